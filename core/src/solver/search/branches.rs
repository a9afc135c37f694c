//! Branches: the free decisions that had alternatives, and the last phase, which reconsiders them.
//!
//! Say app needs ant or bee, and cat or dog, and cat needs bee. Ant is picked, then cat, which forces bee. Now ant may
//! be superfluous, so the search goes back and picks bee in the first place.

use super::{Native, Next, Search, Step};
use crate::solver::{Literal, RuleId};
use crate::{Id, SolvableId};

/// What a choice among candidates had to satisfy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// A rule.
    Rule(RuleId),
    /// A package and one of its recommends.
    Recommends(SolvableId, Id),
}

pub(crate) struct Branch {
    /// The level that the decision was made from.
    pub(crate) level: usize,
    pub(crate) cause: Cause,
    /// Best first, each with whether it has been tried.
    pub(crate) candidates: Vec<(SolvableId, bool)>,
}

impl Branch {
    pub(crate) fn those(&self, tried: bool) -> impl Iterator<Item = SolvableId> + Clone + '_ {
        self.candidates.iter().filter(move |candidate| candidate.1 == tried).map(|&(id, _)| id)
    }
}

impl Search<'_, '_> {
    pub(super) fn record_branch(&mut self, ranked: Vec<SolvableId>, cause: Cause) {
        if ranked.len() > 1 {
            let candidates = ranked.into_iter().enumerate().map(|(rank, id)| (id, rank == 0)).collect();
            self.branches.push(Branch { level: self.trail.level(), cause, candidates });
        }
    }

    /// Goes back to the oldest branch that has a promising untried candidate, and chooses that. As in libsolv, the new
    /// plan is not compared with the old one.
    pub(super) fn minimise(&mut self) -> Step<Next> {
        // apt never reconsiders.
        let mut branches = 0..if self.native() == Some(Native::Apt) { 0 } else { self.branches.len() };
        let Some((at, proposed)) = branches.find_map(|at| Some((at, self.proposal(at)?))) else {
            return Ok(Next::Continue);
        };
        self.branches.truncate(at + 1);
        let branch = &mut self.branches[at];
        branch.candidates.iter_mut().for_each(|(id, tried)| *tried |= *id == proposed);
        let replaced = *self.trail.opener(branch.level + 1);
        self.trail.undo_to(branch.level);
        self.decide(Literal::present(proposed), replaced.reason, replaced.rule)?;
        Ok(Next::GoRound)
    }

    /// An untried candidate that is in the plan anyway, or one that is recommended while the tried one is not.
    fn proposal(&mut self, at: usize) -> Option<SolvableId> {
        let (task, branch) = (self.task, &self.branches[at]);
        if let present_anyway @ Some(_) = branch.those(false).find(|&id| self.trail.is_chosen(id)) {
            return present_anyway;
        }
        let untried: Vec<_> = branch.those(false).filter(|&id| task.favor_rank(id) >= 0).collect();
        let is_present_choice =
            |&id: &SolvableId| self.trail.is_chosen(id) && self.trail.level_of(id) == branch.level + 1;
        let present: Vec<_> = branch.those(true).filter(is_present_choice).collect();
        let wanted = untried.into_iter().find(|&id| self.ranking().is_wanted(id))?;
        let gives_way = |id| {
            task.favor_rank(id) <= task.favor_rank(wanted)
                && !self.continues_the_system(id)
                && !self.ranking().is_wanted(id)
        };
        present.into_iter().any(gives_way).then_some(wanted)
    }
}
