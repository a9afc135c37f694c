//! yum's reading of obsoletes: when a package was split, taking one successor takes them all.

use hashbrown::HashSet;

use super::{Origin, Rules, absent_unless};
use crate::solver::SolverFlag;
use crate::solver::policy::{keep_newest_per_name, keep_unobsoleted};
use crate::solver::task::Task;
use crate::{DepKind, Id, Pool, PoolFlag, SolvableId};

pub(super) fn add(task: &Task, rules: &mut Rules) {
    let pool = &task.pool;
    if !task.flag(SolverFlag::YumObsoletes) {
        return;
    }
    let mut seen = HashSet::new();
    for &installed in &task.installed {
        let entries =
            pool.rule_cache().obsoleters(pool, installed).iter().flat_map(|&id| pool.deps(id, DepKind::Obsoletes));
        for &entry in entries {
            let applies =
                pool.obsoletes_matches(entry).any(|old| pool.is_installed(old) && same_color(pool, installed, old));
            if applies && seen.insert(entry) {
                add_for_entry(pool, rules, entry);
            }
        }
    }
}

fn same_color(pool: &Pool, a: SolvableId, b: SolvableId) -> bool {
    pool.same_slot(a, b) && (!pool.flag(PoolFlag::ObsoleteUsesColors) || pool.colors_match(a, b))
}

fn add_for_entry(pool: &Pool, rules: &mut Rules, entry: Id) {
    let mut successors = Vec::new();
    for old in pool.obsoletes_matches(entry).filter(|&old| pool.is_installed(old)) {
        for id in pool.rule_cache().obsoleters(pool, old).iter().copied().chain(pool.namesakes(old)) {
            if same_color(pool, old, id)
                && pool.deps(id, DepKind::Obsoletes).contains(&entry)
                && !successors.contains(&id)
            {
                successors.push(id);
            }
        }
    }
    let mut leaders = successors.clone();
    keep_newest_per_name(pool, &mut leaders);
    keep_unobsoleted(pool, &mut leaders);
    let group =
        |leader| successors.iter().copied().filter(move |&id| pool.solvable(id).name == pool.solvable(leader).name);
    for &leader in &leaders {
        for id in group(leader).filter(|&id| !pool.is_installed(id)) {
            for &other in leaders.iter().filter(|&&other| other != leader) {
                rules.push(Origin::YumObsoletes(id, entry), absent_unless(id, group(other)), false);
            }
        }
    }
}
