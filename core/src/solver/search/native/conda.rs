//! The phase that makes rattler's choices on conda.
//!
//! Where two packages cannot both have their newest version, the one that is decided first does. Going breadth first
//! gives that to the one which is nearer to the request.

use super::Native;
use crate::solver::Reason;
use crate::solver::search::{Next, Search, Step};
use crate::{DepKind, SolvableSet};

impl Search<'_, '_> {
    /// Serves the requirements of the requested packages as written, then those of their providers, and so on.
    pub(in crate::solver::search) fn resolve_as_conda(&mut self) -> Step<Next> {
        let pool = &self.task.pool;
        if self.native() != Some(Native::Conda) {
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
