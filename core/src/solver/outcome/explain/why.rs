//! Why one package is in the plan, or is not.

use hashbrown::HashSet;

use super::super::Outcome;
use super::words::packages;
use super::{Explanation, Fact};
use crate::solver::{Literal, Reason, RuleKind, SolverFlag};
use crate::{DepKind, Interrupt, Result, SolvableId, SolvableSet};

impl Outcome {
    /// Says why a package is installed, kept, held back, replaced, removed or left out.
    ///
    /// # Errors
    /// If `interrupt` says so.
    pub fn why(&self, id: SolvableId, interrupt: &mut Interrupt) -> Result<Explanation> {
        let (pool, name) = (self.pool(), self.named(id));
        let mut because = |summary: String, ids: &[SolvableId]| {
            let subject = ids.first().copied().filter(|&id| !self.is_chosen(id));
            Ok(self.explanation(summary, self.grounds_of(ids, interrupt)?, subject))
        };
        let successor =
            || self.partial_transaction().partner(id).filter(|&new| pool.is_installed(id) && self.is_chosen(new));
        match (pool.is_installed(id), self.is_chosen(id), self.decision(id).reason) {
            (false, true, _) => because(format!("{name} is to be installed."), &[id]),
            (false, false, _) => because(self.left_out_text(id), &[id]),
            (true, true, _) => match self.newest_update(id) {
                Some(new) => self.held_back(id, new, interrupt),
                None => because(format!("{name} stays installed."), &[id]),
            },
            (true, false, _) if let Some(new) = successor() => {
                because(format!("{name} is replaced by {}.", self.named(new)), &[new])
            }
            (true, false, Reason::CleandepsErase) => {
                because(format!("{name} is removed: nothing needs it any more."), &[])
            }
            (true, false, Reason::ResolveOrphan) => {
                because(format!("{name} is removed: no repository offers it."), &[])
            }
            (true, false, _) => because(format!("{name} is removed."), &[id]),
        }
    }

    fn named(&self, id: SolvableId) -> String {
        packages(self.pool(), [id], "and")
    }

    fn newest_update(&self, installed: SolvableId) -> Option<SolvableId> {
        let pool = self.pool();
        let compare =
            |a: &SolvableId, b: &SolvableId| pool.compare_versions(pool.solvable(*a).evr, pool.solvable(*b).evr);
        let offered = pool.namesakes(installed).filter(|&id| !pool.is_installed(id) && pool.same_slot(installed, id));
        offered.max_by(compare).filter(|new| compare(new, &installed).is_gt() && !self.is_chosen(*new))
    }

    fn held_back(&self, installed: SolvableId, new: SolvableId, interrupt: &mut Interrupt) -> Result<Explanation> {
        let pool = self.pool();
        let grounds = self.grounds_of(&[new], interrupt)?;
        // The update is out only because the old version was kept, and not the other way round.
        let was_kept = matches!(self.decision(installed).reason, Reason::KeepInstalled | Reason::UpdateInstalled)
            && self.found.trail.level_of(new) >= self.found.trail.level_of(installed);
        let (cause, facts) = match self.illegal_changes(installed, new).iter().next() {
            _ if pool.rule_cache().held(pool).contains(installed) => ("it is on hold".into(), Vec::new()),
            Some(change) => (format!("policy forbids the {}", change.text(pool, installed, new)), Vec::new()),
            None if !self.task.updates.covers(installed) => ("no job asks to update it".into(), Vec::new()),
            None if was_kept => ("that is not the preferred candidate".into(), Vec::new()),
            None => (self.words_for(&grounds).root_cause(), grounds),
        };
        let summary = format!("{} is not updated to {}: {cause}.", self.named(installed), self.named(new));
        Ok(self.explanation(summary, facts, Some(new)))
    }

    fn left_out_text(&self, id: SolvableId) -> String {
        let (pool, name) = (self.pool(), self.named(id));
        let mut entries = self
            .found
            .trail
            .chosen()
            .iter()
            .flat_map(|other| pool.deps(other, DepKind::Recommends).iter().map(move |&dep| (other, dep)));
        let Some((recommender, dep)) = entries.find(|&(_, dep)| pool.providers(dep).contains(&id)) else {
            let cause = if self.found.trail.entry(id).is_some() { "" } else { ": nothing calls for it" };
            return format!("{name} is not installed{cause}.");
        };
        let cause = match pool.each_provider(dep).find(|&other| self.is_chosen(other)) {
            Some(other) => format!("{} serves instead", self.named(other)),
            None if self.found.trail.entry(id).is_some() => "it cannot be installed".into(),
            None if self.task.flag(SolverFlag::IgnoreRecommended) => "recommendations are ignored".into(),
            None if self.task.marks.exclude_from_weak.contains(id) || self.task.favor_rank(id) < 0 => {
                "a job speaks against it".into()
            }
            None if self.task.replaced_by(recommender).chain([recommender]).any(|old| pool.is_installed(old)) => {
                "that was so before, and it was not taken then".into()
            }
            None => "an installed package obsoletes it".into(),
        };
        format!("{name} is recommended by {}, but {cause}.", self.named(recommender))
    }

    /// The facts that the decisions about these packages rest on.
    fn grounds_of(&self, ids: &[SolvableId], interrupt: &mut Interrupt) -> Result<Vec<Fact>> {
        let (mut facts, mut taken) = (Vec::new(), HashSet::new());
        let (mut stack, mut seen) = (ids.to_vec(), SolvableSet::default());
        while let Some(id) = stack.pop() {
            let Some(entry) = self.found.trail.entry(id).filter(|_| id != SolvableId::SYSTEM && seen.insert(id)) else {
                continue;
            };
            if entry.reason == Reason::WeakDep {
                for info in self.weak_causes(id).into_iter().take(1) {
                    let cause = if info.kind == RuleKind::Recommends { info.solvable } else { info.other };
                    let literals = cause.map(Literal::absent).into_iter().chain([Literal::present(id)]).collect();
                    facts.push(Fact { text: self.info_text(&info), info, literals });
                    stack.extend(cause);
                }
            }
            let Some(rule) = entry.rule else { continue };
            let rules = self.rules().expand(&[rule]).into_iter().map(|rule| self.rules().unlimited(rule));
            for rule in rules.filter(|&rule| taken.insert(rule)) {
                interrupt.step()?;
                facts.push(self.fact(rule));
            }
            // For a chosen package, who needs it is the point, and not what became of the other candidates.
            let matters = |literal: &Literal| {
                !literal.is_positive() || !entry.literal.is_positive() || self.pool().is_installed(literal.solvable())
            };
            let earlier = |&other: &SolvableId| {
                self.found.trail.position(other).is_some_and(|position| Some(position) < self.found.trail.position(id))
            };
            stack.extend(self.rules().clause(rule).iter().filter(matters).map(Literal::solvable).filter(earlier));
        }
        Ok(facts)
    }
}
