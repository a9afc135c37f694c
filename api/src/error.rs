//! How a call fails.

/// The result of a call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed call. Each variant is one kind of exception in the host.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// `solv.Error`: a careless use, or bad input.
    #[error("{0}")]
    Failed(String),
    /// `solv.Timeout`, which is a kind of `solv.Error`.
    #[error("the time limit was reached")]
    Timeout,
    /// The host's error for a wrong type or number of arguments.
    #[error("{0}")]
    Type(String),
    /// The host's error for a number that is out of range.
    #[error("{0}")]
    Range(String),
    /// The host has raised an exception in a callback or a signal handler, and the binding has kept it.
    #[error("the host raised an exception")]
    Raised,
}

/// How a member's body fails. [`Member::call`](crate::Member::call) deals with all but the first.
#[derive(Debug)]
pub(crate) enum Stop {
    Error(Error),
    /// The argument at this position has the wrong type.
    WrongType(usize),
    /// The argument at this position is too large or too small.
    OutOfRange(usize),
    /// The member can be run again when this stub has been loaded.
    NeedsLoad(solv_core::store::RepodataId),
    /// The member can be run again when another thread has finished.
    Busy,
}

/// The result of a member's body.
pub(crate) type Attempt<T> = std::result::Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<solv_core::Error> for Stop {
    fn from(error: solv_core::Error) -> Self {
        match error {
            solv_core::Error::Timeout => Error::Timeout.into(),
            solv_core::Error::NeedsLoad(stub) => Self::NeedsLoad(stub),
            other => failed(other),
        }
    }
}

/// A `solv.Error` with this message.
#[cold]
pub(crate) fn failed(message: impl ToString) -> Stop {
    Error::Failed(message.to_string()).into()
}

/// Fails with a `solv.Error` unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($message:tt)*) => {
        if !$condition {
            return Err(crate::error::failed(format_args!($($message)*)));
        }
    };
}
pub(crate) use ensure;
