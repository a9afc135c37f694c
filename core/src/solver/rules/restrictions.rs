//! The rules that follow from blacklist and disfavor jobs.

use hashbrown::HashSet;

use super::{Origin, Rules, absent_unless};
use crate::Action;
use crate::solver::task::{Task, selected};
use crate::solver::{Literal, SolverFlag};

/// Forbids the blacklisted packages, except of a name that has a blacklisted version installed already.
pub(super) fn add_blacklist(task: &Task, rules: &mut Rules) {
    let pool = &task.pool;
    let jobs = task.jobs.iter().filter(|job| job.action == Action::Blacklist);
    let listed: Vec<_> = jobs.flat_map(|job| selected(pool, &job.target).into_owned()).collect();
    let accepted: HashSet<_> =
        listed.iter().filter(|&&id| pool.is_installed(id)).map(|&id| pool.solvable(id).name).collect();
    for id in listed.into_iter().filter(|&id| !accepted.contains(&pool.solvable(id).name)) {
        rules.push(Origin::Blacklist(id), absent_unless(id, []), false);
    }
}

/// Replaces each strong recommends that a disfavored package could satisfy by a copy without those packages.
pub(super) fn limit_recommends(task: &Task, rules: &mut Rules) {
    if !task.flag(SolverFlag::StrongRecommends) || task.marks.favor.is_empty() {
        return;
    }
    let is_disfavored = |literal: Literal| literal.positive().is_some_and(|id| task.favor_rank(id) < 0);
    let concerned = |&rule: &_| rules.is_strong_recommends(rule) && rules.clause(rule).iter().any(is_disfavored);
    for rule in rules.stored_rules().filter(concerned).collect::<Vec<_>>() {
        rules.switch(rule, false);
        let rest: Vec<_> = rules.clause(rule).iter().filter(|&literal| !is_disfavored(literal)).collect();
        if rest.iter().any(|literal| literal.is_positive()) {
            rules.push(Origin::LimitedRecommends(rule), rest, false);
        }
    }
}
