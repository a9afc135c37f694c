//! Guesses at the mistake behind a problem.

use bstr::ByteSlice;

use super::Fact;
use super::words::listed;
use crate::solver::RuleKind;
use crate::{Id, Pool};

/// The most names that are suggested.
const SUGGESTIONS: usize = 3;

pub(super) fn notes(pool: &Pool, facts: &[Fact]) -> Vec<String> {
    use RuleKind::*;
    let missing =
        facts.iter().filter(|fact| matches!(fact.info.kind, JobUnknownPackage | JobNothingProvides | NothingProvides));
    let mut unknown = missing.filter(|fact| pool.name_providers(pool.base_name(fact.info.dep)).is_empty());
    let about_name = unknown.next().and_then(|fact| {
        let name = pool.base_name(fact.info.dep);
        let near =
            || Some(pool.similar_names(pool.str(name))).filter(|names| fact.info.job.is_some() && !names.is_empty());
        unusable(pool, name).or_else(|| Some(format!("Did you mean {}?", listed(&near()?, "or"))))
    });
    let mismatch = pool.foreign_dist_type().map(|dist| {
        format!("The pool has {} packages, but its distribution type is {}.", dist.name(), pool.dist_type().name())
    });
    about_name.into_iter().chain(mismatch).collect()
}

/// Says why a package of this name, if there is one, does not count.
fn unusable(pool: &Pool, name: Id) -> Option<String> {
    let id = pool
        .solvables()
        .filter(|&id| pool.solvable(id).name == name)
        .min_by_key(|&id| pool.solvable(id).is_source())?;
    let reason = match pool.solvable(id) {
        solvable if solvable.is_source() => "is a source package",
        _ if pool.is_disabled(id) => "is disabled",
        _ if pool.has_bad_arch(id) => "has an architecture that the pool does not accept",
        _ => "does not provide its own name",
    };
    Some(format!("There is {}, but it {reason}.", pool.display(id)))
}

impl Pool {
    /// The names of up to three usable packages that someone who typed this may have meant, likeliest first.
    pub fn similar_names(&self, typed: &[u8]) -> Vec<String> {
        let typed = typed.to_str_lossy().to_lowercase();
        let allowed = (typed.len() / 4).clamp(1, 3);
        let names = self.indexed_solvables().iter().map(|id| self.str(self.solvable(id).name));
        let mut near: Vec<_> = (names.filter(|name| name.len().abs_diff(typed.len()) <= allowed && name.len() <= 256))
            .map(|name| (strsim::osa_distance(&typed, &name.to_str_lossy().to_lowercase()), name))
            .filter(|&(distance, _)| distance <= allowed)
            .collect();
        near.sort();
        near.dedup();
        near.iter()
            .take_while(|(distance, _)| *distance == near[0].0)
            .take(SUGGESTIONS)
            .map(|(_, name)| name.to_string())
            .collect()
    }
}
