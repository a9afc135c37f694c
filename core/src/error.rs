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
    #[error("repodata {} of repository {} is not loaded", .0.number, .0.repo)]
    NeedsLoad(crate::store::RepodataId),
    /// A value that was left on disk cannot be had, for this reason.
    #[error(transparent)]
    Unreadable(Fault),
    /// A reader was told to fill the stub that is being loaded, but there is none.
    #[error("no repodata of the repository is being loaded")]
    NoStubLoading,
    /// The repodata has not made this handle since it was last internalized.
    #[error("the repodata has no such handle")]
    UnknownHandle,
    /// A structure would lie within itself, or deeper than [`MAX_NESTING`](crate::store::MAX_NESTING).
    #[error("a structure cannot lie within itself, or more than {} deep", crate::store::MAX_NESTING)]
    NestedTooDeeply,
    /// The jobs cannot all be done, so there is no plan. This is the text of the first problem.
    #[error("there is no plan: {0}")]
    Unsolvable(String),
    /// A dependency of a [`Package`](crate::Package) is malformed.
    #[error("bad dependency '{0}': expected 'name' or 'name >= version', with '|' between alternatives")]
    BadDependency(String),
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
    /// One file has more than [`Batch::MOST_PACKAGES`](crate::building::Batch::MOST_PACKAGES).
    #[error("it has more than {} packages", crate::building::Batch::MOST_PACKAGES)]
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

/// An error from outside this crate, which is the [source](std::error::Error::source) of ours. Two are equal if they
/// read alike.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub struct Fault(#[source] std::sync::Arc<dyn std::error::Error + Send + Sync>);

impl Fault {
    /// Wraps an error, or a message.
    pub fn new(error: impl Into<Box<dyn std::error::Error + Send + Sync>>) -> Self {
        Self(error.into().into())
    }
}

impl PartialEq for Fault {
    fn eq(&self, other: &Self) -> bool {
        self.to_string() == other.to_string()
    }
}

impl Eq for Fault {}
