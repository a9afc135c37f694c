//! The one error type. apt's interface has no kinds of error, only texts.

use std::fmt::Display;
use std::path::Path;

pub type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Debug, Clone, thiserror::Error)]
#[error("{0}")]
pub struct Error(pub String);

impl Error {
    pub fn new(message: impl Display) -> Self {
        Self(message.to_string())
    }
}

impl From<solv_formats::Error> for Error {
    fn from(error: solv_formats::Error) -> Self {
        Self::new(error)
    }
}

impl From<solv_core::Error> for Error {
    fn from(error: solv_core::Error) -> Self {
        Self::new(error)
    }
}

pub trait InFile<T> {
    /// Names the file that a failure is about.
    fn in_file(self, path: impl AsRef<Path>) -> Result<T>;
}

impl<T, E: Display> InFile<T> for Result<T, E> {
    fn in_file(self, path: impl AsRef<Path>) -> Result<T> {
        self.map_err(|error| Error(format!("{}: {error}", path.as_ref().display())))
    }
}
