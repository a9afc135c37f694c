//! Evaluating a supplements or enhances entry against a set of packages.

use crate::{Id, Pool, RelKind, Relation, SolvableId, known};

/// A dependency as the evaluation sees it.
pub(crate) enum Condition {
    And(Id, Id),
    Or(Id, Id),
    /// `then if test [else otherwise]`, or with `negated`, `then unless test [else otherwise]`.
    Branch {
        then: Id,
        test: Id,
        otherwise: Option<Id>,
        negated: bool,
    },
    /// `namespace:splitprovides(name with path)`, with its argument.
    Split(Id),
    Leaf,
}

impl Condition {
    #[inline]
    pub(crate) fn of(pool: &Pool, dep: Id) -> Self {
        let Some(Relation { left, kind, right }) = pool.relation(dep) else {
            return Self::Leaf;
        };
        match kind {
            RelKind::AND => Self::And(left, right),
            RelKind::OR => Self::Or(left, right),
            RelKind::COND | RelKind::UNLESS => {
                let (test, otherwise) =
                    pool.operands(right, RelKind::ELSE).map_or((right, None), |(a, b)| (a, Some(b)));
                Self::Branch { then: left, test, otherwise, negated: kind == RelKind::UNLESS }
            }
            RelKind::NAMESPACE if left == known::NAMESPACE_SPLITPROVIDES => Self::Split(right),
            _ => Self::Leaf,
        }
    }
}

/// The installed packages that have the name and the path of a split provides.
pub(crate) fn split_owners(pool: &Pool, argument: Id) -> impl Iterator<Item = SolvableId> + '_ {
    let name = pool.operands(argument, RelKind::WITH).map(|(name, _)| name);
    pool.each_provider(argument).filter(move |&id| pool.is_installed(id) && Some(pool.solvable(id).name) == name)
}

/// Whether some choice among the packages that pass `has` might fulfil the dependency.
pub(crate) fn is_possible(pool: &Pool, dep: Id, splits: bool, has: &impl Fn(SolvableId) -> bool) -> bool {
    match Condition::of(pool, dep) {
        Condition::And(a, b) => is_possible(pool, a, splits, has) && is_possible(pool, b, splits, has),
        Condition::Or(a, b) => is_possible(pool, a, splits, has) || is_possible(pool, b, splits, has),
        Condition::Branch { .. } => true,
        Condition::Split(argument) => splits && split_owners(pool, argument).any(has),
        Condition::Leaf => pool.each_provider(dep).any(has),
    }
}

/// Whether the dependency holds, given what `leaf` says of its leaves.
pub(crate) fn evaluate(pool: &Pool, dep: Id, leaf: &impl Fn(Id) -> bool) -> bool {
    let holds = |operand| evaluate(pool, operand, leaf);
    match Condition::of(pool, dep) {
        Condition::And(a, b) => holds(a) && holds(b),
        Condition::Or(a, b) => holds(a) || holds(b),
        Condition::Branch { then, test, negated, .. } if holds(test) != negated => holds(then),
        Condition::Branch { otherwise, negated, .. } => otherwise.map_or(!negated, holds),
        Condition::Split(_) | Condition::Leaf => leaf(dep),
    }
}

/// Whether the dependency holds, and a leaf that is `special` has a part in that.
pub(crate) fn holds_through(pool: &Pool, dep: Id, leaf: &impl Fn(Id) -> bool, special: &impl Fn(Id) -> bool) -> bool {
    let through = |operand| holds_through(pool, operand, leaf, special);
    evaluate(pool, dep, leaf)
        && match Condition::of(pool, dep) {
            Condition::And(a, b) | Condition::Or(a, b) => through(a) || through(b),
            Condition::Branch { then, otherwise: None, .. } => through(then),
            Condition::Branch { then, test, otherwise: Some(otherwise), negated } => {
                through(if evaluate(pool, test, leaf) != negated { then } else { otherwise }) || through(test)
            }
            Condition::Split(_) | Condition::Leaf => special(dep),
        }
}

pub(crate) fn is_namespace(pool: &Pool, dep: Id) -> bool {
    pool.operands(dep, RelKind::NAMESPACE).is_some()
}

/// Whether `dep` is one of these namespace dependencies. One with a null argument stands for its whole namespace.
pub(crate) fn is_among_namespaces(pool: &Pool, dep: Id, list: &[Id]) -> bool {
    let namespace = |id| pool.operands(id, RelKind::NAMESPACE);
    namespace(dep)
        .is_some_and(|(name, _)| list.iter().any(|&other| other == dep || namespace(other) == Some((name, Id::NULL))))
}
