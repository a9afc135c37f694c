//! pacman's way with several versions of a name: it takes the first that fits as it meets the name, and never goes back.
//!
//! The solver would find plans that pacman misses. So the versions that pacman would pass over are ruled out beforehand.

use hashbrown::HashMap;
use solv_core::{Id, Pool, SolvableId};

use super::request::{Request, name_in};
use crate::policy::{Reason, compare, name_of, version_of};

/// The versions that a request leaves no chance, each with the reason.
pub(super) fn passed_over(pool: &Pool, request: &Request) -> Vec<(SolvableId, Reason)> {
    let mut choices = Choices { pool, targets: Vec::new(), taken: HashMap::new() };
    let name = |spec: &String| pool.find_str(name_in(spec));
    // A spec with a version may need any repository, so its name is left to the solver.
    let (plain, with_version): (Vec<_>, Vec<_>) = request.install.iter().partition(|spec| name_in(spec) == *spec);
    let free: Vec<_> = with_version.into_iter().filter_map(name).collect();
    choices.targets = plain.into_iter().filter_map(|spec| choices.first_for(name(spec)?)).collect();

    let is_upgraded =
        |id| request.upgrades_all() || request.upgrade.iter().flatten().any(|it| *it == name_of(pool, id));
    let mut old: Vec<_> = pool.installed_solvables().filter(|&id| is_upgraded(id)).collect();
    old.sort_by_key(|&id| pool.str(pool.solvable(id).name));
    let firsts: Vec<_> = old.iter().filter_map(|&id| Some((id, choices.first_for(pool.solvable(id).name)?))).collect();
    choices.targets.extend(firsts.iter().filter(|&&(old, new)| compare(pool, new, old).is_gt()).map(|&(_, new)| new));
    for target in choices.targets.clone() {
        choices.take_with_needs(target);
    }

    // An upgrade looks only at the first repository that has a name, even if that has nothing newer.
    let mut winners = choices.taken;
    firsts.into_iter().for_each(|(_, id)| _ = winners.entry(pool.solvable(id).name).or_insert((id, None)));
    let mut losers = Vec::new();
    for (_, (winner, dependant)) in winners.into_iter().filter(|(name, _)| !free.contains(name)) {
        let reason = Reason::from(match dependant {
            Some(id) => format!("gives way to {}, which {} needs", version_of(pool, winner), name_of(pool, id)),
            None => format!("is hidden by {} in an earlier repository", version_of(pool, winner)),
        });
        let others = pool.namesakes(winner).filter(|&id| id != winner && !pool.is_installed(id));
        losers.extend(others.map(|id| (id, reason.clone())));
    }
    losers
}

struct Choices<'a> {
    pool: &'a Pool,
    /// What the request itself stands for.
    targets: Vec<SolvableId>,
    /// By name: the package, and the one that has brought it in unless it is a target.
    taken: HashMap<Id, (SolvableId, Option<SolvableId>)>,
}

impl Choices<'_> {
    /// The package of a dependency's own name that meets it, from the first repository that has one.
    fn first_for(&self, dep: Id) -> Option<SolvableId> {
        let (pool, name) = (self.pool, self.pool.base_name(dep));
        let offered = pool.each_provider(dep).filter(|&id| !pool.is_installed(id) && pool.solvable(id).name == name);
        offered.max_by(|&a, &b| pool.rank(a).cmp(&pool.rank(b)).then_with(|| compare(pool, a, b)))
    }

    /// Depth first, in the order in which dependencies are written.
    fn take_with_needs(&mut self, target: SolvableId) {
        let (pool, mut needs) = (self.pool, Vec::new());
        let mut next = Some((target, None));
        loop {
            if let Some((id, dependant)) = next.take()
                && self.taken.try_insert(pool.solvable(id).name, (id, dependant)).is_ok()
            {
                let start = needs.len();
                needs.extend(pool.requirements(id).map(|dep| (id, dep)));
                needs[start..].reverse();
            }
            let Some((dependant, dep)) = needs.pop() else { return };
            if !pool.each_provider(dep).any(|id| self.is_present(id)) {
                let target = pool.each_provider(dep).find(|id| self.targets.contains(id));
                next = target.map(|id| (id, None)).or_else(|| Some((self.first_for(dep)?, Some(dependant))));
            }
        }
    }

    fn is_present(&self, id: SolvableId) -> bool {
        let pool = self.pool;
        match self.taken.get(&pool.solvable(id).name) {
            Some(&(taken, _)) => taken == id,
            None => pool.is_installed(id) && !pool.namesakes(id).any(|other| self.targets.contains(&other)),
        }
    }
}
