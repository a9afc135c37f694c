//! How installed packages keep each other on the system.

use crate::solver::clauses::{clauses_of, is_complex, is_triggered, offers};
use crate::solver::condition::Condition;
use crate::{Id, Pool, SolvableId};

/// The lists of providers that a requires or recommends entry asks for one of, given the installed packages.
pub(super) fn demands(pool: &Pool, dep: Id) -> Vec<Vec<SolvableId>> {
    if !is_complex(pool, dep) {
        return vec![pool.providers(dep).into_owned()];
    }
    let clauses = clauses_of(pool, dep);
    clauses
        .iter()
        .filter(|clause| is_triggered(clause, |id| pool.is_installed(id)))
        .map(|clause| offers(clause).collect())
        .collect()
}

/// The packages that can help a supplements entry to hold. Those of a condition do not count.
pub(super) fn mentioned(pool: &Pool, dep: Id) -> Vec<SolvableId> {
    let both = |a, b: Option<Id>| [mentioned(pool, a), b.map(|b| mentioned(pool, b)).unwrap_or_default()].concat();
    match Condition::of(pool, dep) {
        Condition::And(a, b) => both(a, Some(b)),
        Condition::Branch { then, otherwise, .. } => both(then, otherwise),
        Condition::Split(_) => Vec::new(),
        Condition::Or(..) | Condition::Leaf => pool.providers(dep).into_owned(),
    }
}
