//! What can go wrong in this crate.

/// The result of an operation that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refused or abandoned operation. The pool stays usable after each of them.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A dependency has more than [`Relation::MAX_OPERATORS`](crate::Relation::MAX_OPERATORS) operators.
    #[error("the dependency has more than {} operators", crate::Relation::MAX_OPERATORS)]
    DependencyTooLarge,
    /// The normal form of this boolean dependency is too large to be turned into rules.
    #[error("the dependency {0} expands to too many rules")]
    TooManyClauses(String),
    /// The caller's time limit has passed.
    #[error("the time limit was reached")]
    Timeout,
    /// The caller asked for the work to stop.
    #[error("interrupted")]
    Interrupted,
}
