//! The phase that makes rattler's choices, for [`SolverFlag::NativeChoices`] on conda.
//!
//! Where two packages cannot both have their newest version, the one that is decided first does. Going breadth first
//! gives that to the one which is nearer to the request.

use super::{Next, Search, Step};
use crate::solver::{Reason, SolverFlag};
use crate::{DepKind, DistType, SolvableSet};

impl Search<'_, '_> {
    /// Serves the requirements of the requested packages as written, then those of their providers, and so on.
    pub(super) fn resolve_breadth_first(&mut self) -> Step<Next> {
        let pool = &self.task.pool;
        if !self.task.flag(SolverFlag::NativeChoices) || pool.dist_type() != DistType::Conda || self.is_trial {
            return Ok(Next::Continue);
        }
        let mut queue = std::collections::VecDeque::from(self.requested());
        let mut seen: SolvableSet = queue.iter().copied().collect();
        while let Some(id) = queue.pop_front() {
            for &dep in pool.deps(id, DepKind::Requires) {
                if let Some(rule) = self.rule_for(id, dep)
                    && let Some(candidates) = self.candidates(rule)
                    && !self.pick(candidates, Reason::Resolve, rule, false)?
                {
                    return Ok(Next::GoRound);
                }
                queue.extend(pool.each_provider(dep).filter(|&other| self.is_incoming(other) && seen.insert(other)));
            }
        }
        Ok(Next::Continue)
    }
}
