//! The packages that depend on others.

use hashbrown::HashMap;
use serde_json::{Value, json};
use solv_core::{DepKind, Id, Pool, SolvableId, SolvableSet};
use solv_formats::Result;
use solv_formats::explanation::package_json;

use crate::System;

/// That one package depends on another.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    /// The one that has the dependency.
    pub dependant: SolvableId,
    /// `requires` or `recommends`.
    pub kind: &'static str,
    /// As it is written.
    pub dependency: Id,
    /// The one that meets it.
    pub provider: SolvableId,
    /// How many links lie between `dependant` and what was asked about, counting this one.
    pub depth: usize,
}

impl Link {
    /// The dependant, with the rest as further keys.
    pub fn to_json(&self, pool: &Pool) -> Value {
        let mut value = package_json(pool, self.dependant);
        value["kind"] = json!(self.kind);
        value["dependency"] = json!(pool.display(self.dependency).to_string());
        value["provider"] = package_json(pool, self.provider);
        value["depth"] = json!(self.depth);
        value
    }
}

impl System {
    /// What requires or recommends the packages of a spec, by any name or file of theirs, nearest first. Each dependant
    /// comes once. A recursive search goes on from those that require. `None` if the spec matches nothing.
    pub fn dependants(&mut self, spec: &str, is_recursive: bool) -> Result<Option<Vec<Link>>> {
        let named = Some(self.named(spec)?).filter(|ids| !ids.is_empty()).map_or_else(|| self.providers(spec), Ok)?;
        let (pool, mut links) = (self.pool(), Vec::new());
        let mut wanted: SolvableSet = named.iter().copied().collect();
        let (mut reached, mut listed) = (wanted.clone(), wanted.clone());
        for depth in 1.. {
            let (mut next, mut met) = (SolvableSet::default(), HashMap::new());
            for dependant in pool
                .solvables()
                .filter(|&id| !reached.contains(id) && (pool.is_installed(id) || pool.is_installable(id)))
            {
                let kinds = [("requires", DepKind::Requires), ("recommends", DepKind::Recommends)].into_iter();
                let link = kinds
                    .flat_map(|(kind, list)| pool.deps(dependant, list).iter().map(move |&dep| (kind, dep)))
                    .find_map(|(kind, dependency)| {
                        let find = || {
                            pool.providers_for(dependant, dependency).iter().copied().find(|&id| wanted.contains(id))
                        };
                        let provider = (*met.entry((dependency, pool.solvable(dependant).arch)).or_insert_with(find))?;
                        Some(Link { dependant, kind, dependency, provider, depth })
                    });
                next.extend(link.filter(|link| link.kind == "requires").map(|_| dependant));
                links.extend(link.filter(|_| listed.insert(dependant)));
            }
            if !is_recursive || next.is_empty() {
                break;
            }
            reached.union_with(&next);
            wanted = next;
        }
        links.sort_by_key(|link| (link.depth, pool.str(pool.solvable(link.dependant).name)));
        Ok((!named.is_empty()).then_some(links))
    }
}
