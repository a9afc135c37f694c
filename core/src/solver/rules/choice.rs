//! Choice rules steer a requirement towards updating an installed package, instead of pulling in an unrelated one.
//!
//! With lib-1 installed, and lib-2 and compat-1 providing what app needs, the package rule is (¬app compat-1 lib-2)
//! and the choice rule (¬app lib-2). All choice rules are weak.

use std::cell::LazyCell;

use hashbrown::HashMap;

use super::{Origin, RuleId, RuleKind, Rules};
use crate::solver::literal::Clause;
use crate::solver::package::{Compiled, cached};
use crate::solver::policy::{Hints, Ranking, Situation};
use crate::solver::task::Task;
use crate::solver::trail::Trail;
use crate::solver::{Literal, SolverFlag};
use crate::{DistType, Interrupt, Result, SolvableId, SolvableSet};

pub(super) fn add(task: &Task, rules: &mut Rules, interrupt: &mut Interrupt) -> Result<()> {
    if task.installed.is_empty() || task.pool.dist_type() == DistType::Conda {
        return Ok(());
    }
    let is_veto = |&rule: &RuleId| {
        matches!(rules.class(rule), RuleKind::Infarch | RuleKind::DistUpgrade) && rules.clause(rule).is_assertion()
    };
    let vetoed = rules.own_rules().filter(is_veto).map(|rule| rules.clause(rule).head.solvable()).collect();
    let empty = LazyCell::new(|| Trail::new(task.pool.solvable_limit()));
    let mut best_updates = HashMap::new();
    let mut made: Vec<(RuleId, Vec<Literal>)> = Vec::new();
    for origin in rules.active(steerable_rules(task, &rules.package.compiled)) {
        interrupt.step()?;
        let clause = rules.clause(origin);
        let offers_best_update = |installed| {
            let best: &mut Vec<_> = best_updates.entry(installed).or_insert_with(|| {
                let mut list = rules.packages_of(rules.update_rule(installed)).collect();
                Ranking { now: Situation::new(task, rules, &empty), hints: &mut Hints::default() }.choose(&mut list);
                list
            });
            best.is_empty() || best.iter().any(|&id| clause.contains(Literal::present(id)))
        };
        let kept = kept_candidates(task, clause, &vetoed, offers_best_update);
        // If all that can become of the installed packages satisfies the requirement, there is nothing to steer.
        let is_safe = |&(_, installed): &_| {
            rules.packages_of(rules.update_rule(installed)).all(|id| clause.contains(Literal::present(id)))
        };
        if !kept.iter().all(is_safe) {
            let stays =
                |literal: &Literal| literal.positive().is_none_or(|id| kept.iter().any(|&(other, _)| other == id));
            made.push((origin, clause.iter().filter(stays).collect()));
        }
    }
    made.dedup_by(|a, b| a.1 == b.1);
    for (origin, literals) in made {
        let rule = rules.push(Origin::Choice(origin), literals, true);
        rules.choices.push(rule);
    }
    Ok(())
}

/// The rules that offer both a package related to an installed one and an unrelated package.
fn steerable_rules<'a>(task: &Task, compiled: &'a Compiled) -> &'a [u32] {
    cached(&compiled.steerable_rules, || {
        let mut related = HashMap::new();
        let is_steerable = |&index: &u32| {
            let mut seen = [false; 2];
            compiled.clause(index as usize).positives().any(|id| {
                seen[usize::from(*related.entry(id).or_insert_with(|| predecessor(task, id).is_some()))] = true;
                seen == [true; 2]
            })
        };
        compiled.long_rules.iter().copied().filter(is_steerable).collect()
    })
    .as_slice()
}

/// The installed package that a candidate is, or would replace.
fn predecessor(task: &Task, id: SolvableId) -> Option<SolvableId> {
    let pool = &task.pool;
    if pool.is_installed(id) {
        return Some(id);
    }
    pool.implicitly_obsoleted_by(id).chain(pool.predecessors(id)).find(|&old| pool.is_installed(old))
}

/// The candidates that a choice rule keeps, each with its predecessor.
fn kept_candidates(
    task: &Task,
    clause: Clause,
    vetoed: &SolvableSet,
    mut offers_best_update: impl FnMut(SolvableId) -> bool,
) -> Vec<(SolvableId, SolvableId)> {
    let pool = &task.pool;
    let mut kept: Vec<_> = clause.positives().filter_map(|id| Some((id, predecessor(task, id)?))).collect();

    kept.retain(|&(id, old)| id == old || task.illegal_changes(old, id).is_empty() && !vetoed.contains(id));
    if clause.negatives().any(|id| pool.is_installed(id) && !task.updates.covers(id)) {
        return kept;
    }
    // Do not steer towards a version that stands in the way of the update that was asked for.
    let may_downgrade = task.flag(SolverFlag::AllowDowngrade)
        || task.flag(SolverFlag::DupAllowDowngrade) && task.dup.involves_anything();
    kept.retain(|&(id, installed)| {
        let (new, old) = (pool.solvable(id), pool.solvable(installed));
        let is_downgrade = || may_downgrade && new.name == old.name && pool.compare_versions(new.evr, old.evr).is_lt();
        !(task.updates.covers(installed) || is_downgrade()) || offers_best_update(installed)
    });
    kept
}

impl Rules {
    pub(crate) fn choice_rules(&self) -> &[RuleId] {
        &self.choices
    }

    /// The package rule that a choice rule or a limited recommends stands for. Any other rule stands for itself.
    pub(crate) fn unlimited(&self, rule: RuleId) -> RuleId {
        if let Some(Origin::Choice(origin) | Origin::LimitedRecommends(origin)) = self.origin(rule) {
            origin
        } else {
            rule
        }
    }

    /// The candidates that a choice rule leaves out.
    pub(crate) fn left_out(&self, choice: RuleId) -> impl Iterator<Item = SolvableId> + '_ {
        self.clause(self.unlimited(choice))
            .positives()
            .filter(move |&id| !self.clause(choice).contains(Literal::present(id)))
    }

    /// Switches off a choice rule, and all others that avoid the same packages.
    pub(crate) fn break_choice(&mut self, choice: RuleId) {
        let admitted: Vec<_> = self.left_out(choice).collect();
        for at in 0..self.choices.len() {
            let other = self.choices[at];
            if self.clause(self.unlimited(other)).positives().any(|id| admitted.contains(&id)) {
                self.switch(other, false);
            }
        }
    }
}
