//! Guesses at the mistake behind a problem.

use bstr::ByteSlice;

use super::Fact;
use super::words::{fault_in, listed, packages};
use crate::solver::RuleKind;
use crate::{Id, Pool, RelKind};

/// The most names that are suggested.
const SUGGESTIONS: usize = 3;

pub(super) fn notes<'a>(pool: &Pool, mut facts: impl Iterator<Item = &'a Fact> + Clone) -> Vec<String> {
    use RuleKind::*;
    let missing =
        facts.clone().filter(|fact| matches!(fact.info.kind, JobUnknownPackage | JobNothingProvides | NothingProvides));
    let readable = missing.filter(|fact| fault_in(pool, fact.info.dep).is_none());
    let mut unknown = readable.filter(|fact| pool.name_providers(pool.base_name(fact.info.dep)).is_empty());
    let about_name = unknown.next().and_then(|fact| {
        let name = pool.base_name(fact.info.dep);
        let near = || fact.info.job.map(|_| pool.similar_names(pool.str(name))).filter(|names| !names.is_empty());
        unusable(pool, name).or_else(|| Some(format!("Did you mean {}?", listed(&near()?, "or"))))
    });
    let mismatch = pool.foreign_dist_type().map(|dist| {
        format!("The pool has {} packages, but its distribution type is {}.", dist.name(), pool.dist_type().name())
    });
    let about_extra = facts.find_map(|fact| extra_needs(pool, fact));
    about_name.into_iter().chain(about_extra).chain(mismatch).collect()
}

/// The rules of a conda extra have only the spec that asks for it as their origin, so this says what it stands for.
fn extra_needs(pool: &Pool, fact: &Fact) -> Option<String> {
    let spec = pool.operands(fact.info.dep, RelKind::COND).map_or(fact.info.dep, |(spec, _)| spec);
    let mut extras =
        std::iter::successors(pool.operands(spec, RelKind::EXTRA), |it| pool.operands(it.0, RelKind::EXTRA));
    extras.find_map(|(spec, extra)| {
        let id = fact.literals.iter().filter_map(|it| it.negative()).find(|id| pool.providers(spec).contains(id))?;
        let needs: Vec<_> = pool.extra_requirements(id, extra).map(|dep| pool.display(dep).to_string()).collect();
        let owner = packages(pool, [id], "and");
        (!needs.is_empty()).then(|| format!("The extra {} of {owner} needs {}.", pool.str(extra), needs.join(", ")))
    })
}

/// Says why a package of this name, if there is one, does not count.
fn unusable(pool: &Pool, name: Id) -> Option<String> {
    let id = pool.rule_cache().first_named(pool, name)?;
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
