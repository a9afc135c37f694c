//! Feature and update rules: an installed package stays, or something takes its place.

use super::rivals::needed_rivals;
use super::{Origin, Rules, present};
use crate::solver::SolverFlag;
use crate::solver::policy::{IllegalChange, update_candidates};
use crate::solver::task::Task;
use crate::{Interrupt, Result, SolvableId, SolvableSet};

pub(super) fn add(task: &Task, rules: &mut Rules, interrupt: &mut Interrupt) -> Result<()> {
    let (mut slots, rivals) = (Vec::new(), needed_rivals(task, &rules.package.scope));
    for id in rules.slots.clone().map(SolvableId::from_index) {
        interrupt.step()?;
        let (mut feature, mut update) =
            if task.pool.is_installed(id) { lists(task, rules, id) } else { Default::default() };
        if let Some(rivals) = rivals.get(&id).filter(|_| !update.is_empty() && !stays_as_it_is(task, id)) {
            let allowed = rivals.iter().filter(|&&rival| task.illegal_changes(id, rival).is_empty());
            update.extend(allowed);
            if !feature.is_empty() {
                feature.extend(rivals);
            }
            rules.contested.insert(id);
        }
        let feature = rules.push(Origin::Feature(id), present(feature), false);
        rules.switch(feature, false);
        slots.push((id, update));
    }
    for (id, update) in slots {
        rules.push(Origin::Update(id), present(update), false);
    }
    Ok(())
}

/// The packages of the feature rule and of the update rule; none for an empty slot.
fn lists(task: &Task, rules: &mut Rules, id: SolvableId) -> (Vec<SolvableId>, Vec<SolvableId>) {
    let pool = &task.pool;
    let with_own = |candidates: Vec<SolvableId>| [vec![id], candidates].concat();
    let unrestricted = update_candidates(task, id, IllegalChange::all());
    let must_go = task.dup.involves(id) && !task.dup.is_keepable(pool, id);
    let keeps_orphan = task.flag(SolverFlag::KeepOrphans) && !task.marks.drop_orphaned.contains(id);
    let mut is_orphan = unrestricted.is_empty() && !task.dup.all;

    let update = if stays_as_it_is(task, id) {
        vec![id]
    } else if must_go
        && unrestricted.iter().all(|&other| pool.is_installed(other) && !task.dup.is_keepable(pool, other))
    {
        rules.orphans.push(id);
        return (Vec::new(), if keeps_orphan { vec![id] } else { Vec::new() });
    } else {
        let all =
            if unrestricted.is_empty() { Vec::new() } else { update_candidates(task, id, task.allowed_changes(id)) };
        let replacing: Vec<_> = all.iter().copied().filter(|&other| replaces(task, other, id)).collect();
        let is_multiversion_orphan = must_go && replacing.is_empty() && !all.is_empty();
        if is_multiversion_orphan || replacing.len() < all.len() && task.updates.covers(id) {
            rules.side_candidates.insert(id, all.clone());
        }
        is_orphan |= is_multiversion_orphan;
        with_own(if is_multiversion_orphan && !keeps_orphan { all } else { replacing })
    };
    rules.orphans.extend(is_orphan.then_some(id));
    let feature = with_own(unrestricted);
    (if feature == update { Vec::new() } else { feature }, update)
}

/// A disabled or held package is neither updated nor erased, unless a job says so outright.
pub(super) fn stays_as_it_is(task: &Task, installed: SolvableId) -> bool {
    task.pool.is_disabled(installed) || task.pool.rule_cache().held(&task.pool).contains(installed)
}

/// A multiversion candidate is mostly installed beside the old package, and so does not take its place.
fn replaces(task: &Task, new: SolvableId, old: SolvableId) -> bool {
    let [a, b] = [new, old].map(|id| task.pool.solvable(id));
    !task.is_multiversion(new)
        || (a.name, a.evr, a.arch) == (b.name, b.evr, b.arch)
        || task.honours_obsoletes_of(new) && task.pool.obsoleted_by(new).any(|hit| hit == old)
}

/// Switches off the requirements of orphans, if the flag allows to break them.
pub(super) fn break_orphans(task: &Task, rules: &mut Rules) {
    if !task.dup.all || !task.flag(SolverFlag::BreakOrphans) {
        return;
    }
    let orphans: SolvableSet =
        rules.orphans.iter().copied().filter(|&id| !task.marks.drop_orphaned.contains(id)).collect();
    let broken: Vec<_> = (rules.stored_rules().filter(|&rule| rules.is_on(rule)))
        .filter(|&rule| {
            rules.clause(rule).exclusion().is_none() && rules.clause(rule).negatives().any(|id| orphans.contains(id))
        })
        .collect();
    broken.iter().for_each(|&rule| rules.switch(rule, false));
    rules.broken_orphan_rules = broken;
}
