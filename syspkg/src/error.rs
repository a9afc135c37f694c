//! The one error type. Its code is what the C interface returns.

use std::fmt::Display;
use std::io;
use std::path::Path;

/// The result of any operation.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What kind of thing went wrong. Each function gives these `errno` values a meaning of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Code {
    /// `EINVAL`: bad input.
    Invalid,
    /// `ENOENT`: something is not there.
    NotFound,
    /// `EBADF`: something is damaged or of the wrong kind.
    Malformed,
    /// `EACCES`: the caller is no administrator, or a server cannot be reached.
    Denied,
    /// `EPERM`: a file cannot be written, or a check or the user says no.
    Refused,
    /// `EEXIST`: it is there already, or the database is locked.
    Exists,
    /// `EFAULT`: a key does not fit, or a handshake fails.
    Crypto,
    /// `EIO`: reading or a command fails.
    Io,
    /// `ENOSPC`: the disk is full.
    NoSpace,
    /// `ENOMEM`: a file is too large to be held in memory.
    TooLarge,
}

/// What went wrong with one package of a commit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// Its payload cannot be fetched.
    Download = -1,
    /// Its signature or its payload is bad.
    Format = -2,
    /// It may not or cannot put a file in place, or its terms or form were declined.
    Permission = -3,
    /// It is installed, but one of its commands has failed or has not run.
    Configuration = -4,
}

/// A failure. It prints as a sentence that names the file and the cause.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// Its kind.
    pub code: Code,
    /// The number of the field or the payload that it is about, if the code has one.
    pub index: u16,
    /// The package of a commit that it is about.
    pub package: Option<(String, Fault)>,
    message: String,
}

impl Code {
    /// An error of this kind.
    pub fn because(self, message: impl Display) -> Error {
        Error { code: self, index: 0, package: None, message: message.to_string() }
    }

    /// Turns another error into one of this kind, which names what it is about.
    pub(crate) fn about<E: Display>(self, subject: impl Display) -> impl Fn(E) -> Error {
        move |error| self.because(format!("{subject}: {error}"))
    }
}

impl Error {
    pub(crate) fn recoded(self, code: Code) -> Self {
        Self { code, ..self }
    }

    pub(crate) fn at(self, index: usize) -> Self {
        Self { index: index as u16, ..self }
    }

    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }

    pub(crate) fn of_package(self, id: &str, fault: Fault) -> Self {
        Self { package: Some((id.into(), fault)), ..self.about(id) }
    }

    /// For a failure to change a file.
    pub(crate) fn writing(path: &Path) -> impl Fn(io::Error) -> Self {
        move |error| Code::of_write(error.kind()).about(path.display())(error)
    }
}

impl Code {
    pub(crate) fn of_write(kind: io::ErrorKind) -> Self {
        if matches!(kind, io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded) {
            Self::NoSpace
        } else {
            Self::Refused
        }
    }
}
