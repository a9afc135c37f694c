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
    /// The answer depends on this stub. Load it, or mark it as failed, and ask again.
    #[error("data area {} of repository {} is not loaded", .0.number, .0.repo)]
    NeedsLoad(crate::store::AreaId),
    /// A value that was left on disk cannot be had, for this reason.
    #[error("{0}")]
    Unreadable(String),
    /// A reader was told to fill the stub that is being loaded, but there is none.
    #[error("no data area of the repository is being loaded")]
    NoStubLoading,
    /// The area has not made this handle since it was last internalized.
    #[error("the data area has no such handle")]
    UnknownHandle,
    /// A structure would lie within itself, or deeper than [`MAX_NESTING`](crate::store::MAX_NESTING).
    #[error("a structure cannot lie within itself, or more than {} deep", crate::store::MAX_NESTING)]
    NestedTooDeeply,
    /// A search pattern cannot be used.
    #[error("bad regular expression '{pattern}': {cause}")]
    BadPattern {
        /// The pattern.
        pattern: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A conda match spec cannot be parsed.
    #[error("bad match spec '{spec}': {cause}")]
    BadMatchSpec {
        /// The spec, or its start.
        spec: String,
        /// What is wrong with it.
        cause: &'static str,
    },
    /// A conda match spec asks for a field that records do not have, or that is not kept.
    #[error("bad match spec '{spec}': unknown key '{key}'")]
    UnknownSpecKey {
        /// The spec, or its start.
        spec: String,
        /// The key.
        key: String,
    },
    /// One file has more than [`Batch::MOST_PACKAGES`](crate::Batch::MOST_PACKAGES).
    #[error("it has more than {} packages", crate::Batch::MOST_PACKAGES)]
    TooManyPackages,
    /// The pool is close to the size that its 32-bit ids can address.
    #[error("the pool is full: it holds 3 GiB of strings, or a billion packages or dependencies")]
    PoolFull,
    /// The caller's time limit has passed.
    #[error("the time limit was reached")]
    Timeout,
    /// The caller asked for the work to stop.
    #[error("interrupted")]
    Interrupted,
}
