//! Why a download failed.

use std::error::Error as Cause;
use std::io;

use reqwest::StatusCode;

/// A failed download. An address that it names has no login.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    /// What callers tell apart.
    pub kind: Kind,
    message: String,
    has_address: bool,
    /// Whether there is no such file. Object stores forbid what they do not have.
    pub(crate) is_absent: bool,
}

/// The kinds of failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// The address is malformed.
    BadAddress,
    /// There was no connection, or no answer in time.
    Unreachable,
    /// The handshake failed, or the server's certificate is not trusted.
    Tls,
    /// The server has no such file, or its redirects lead nowhere.
    NotFound,
    /// The server will not give it.
    Refused,
    /// The server has trouble of its own.
    Overloaded,
    /// The answer broke off.
    CutShort,
    /// The file is larger than the request allows.
    TooLarge,
    /// The watcher said to stop.
    Cancelled,
    /// The file has a wrong signature, hash or date.
    Untrusted,
    /// The file is malformed.
    Invalid,
    /// It would have to be fetched, and the run is offline.
    Offline,
    /// The sink failed.
    Sink(io::ErrorKind),
}

impl Kind {
    /// Whether another try may succeed.
    pub fn is_transient(self) -> bool {
        matches!(self, Self::Unreachable | Self::Overloaded | Self::CutShort)
    }
}

impl Error {
    pub(crate) fn new(kind: Kind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), has_address: false, is_absent: false }
    }

    /// A file that is refused for this reason.
    pub fn untrusted(reason: impl ToString) -> Self {
        Self::new(Kind::Untrusted, reason.to_string())
    }

    pub(crate) fn rolled_back() -> Self {
        Self::untrusted(
            "the index is older than one that was seen before: it was rolled back, or the mirror lags behind",
        )
    }

    pub(crate) fn at(path: &std::path::Path) -> impl Fn(io::Error) -> Self {
        move |error| Self::new(Kind::Sink(error.kind()), format!("{}: {error}", path.display()))
    }

    /// Names the address, unless a more exact one is named already.
    pub(crate) fn about(self, url: &str) -> Self {
        let message =
            if self.has_address { self.message } else { format!("{}: {}", crate::without_login(url), self.message) };
        Self { message, has_address: true, ..self }
    }

    pub(crate) fn of_file(error: io::Error) -> Self {
        let is_absent = matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory);
        Self { is_absent, ..Self::new(if is_absent { Kind::NotFound } else { Kind::Invalid }, error.to_string()) }
    }

    pub(crate) fn of_sink(error: io::Error) -> Self {
        Self::new(Kind::Sink(error.kind()), format!("it cannot be stored: {error}"))
    }
}

/// An error and its causes. `io::Error::source` would pass over the error that it wraps.
fn chain<'a>(error: &'a (dyn Cause + 'static)) -> impl Iterator<Item = &'a (dyn Cause + 'static)> {
    std::iter::successors(Some(error), |&error| match error.downcast_ref::<io::Error>() {
        Some(wrapper) => wrapper.get_ref().map(|inner| inner as _),
        None => error.source(),
    })
}

pub(crate) fn root(error: &(dyn Cause + 'static)) -> String {
    chain(error).last().unwrap_or(error).to_string()
}

impl From<reqwest::Error> for Error {
    fn from(error: reqwest::Error) -> Self {
        let error = error.without_url();
        let kind = match &error {
            error if error.is_builder() => Kind::BadAddress,
            error if error.is_redirect() => Kind::NotFound,
            error if chain(error).any(<dyn Cause>::is::<rustls::Error>) => Kind::Tls,
            _ => Kind::Unreachable,
        };
        Self::new(kind, root(&error))
    }
}

impl From<solv_formats::Error> for Error {
    fn from(error: solv_formats::Error) -> Self {
        Self::new(Kind::Invalid, error.to_string())
    }
}

impl From<Error> for solv_formats::Error {
    fn from(error: Error) -> Self {
        Self::invalid(error.to_string())
    }
}

impl From<StatusCode> for Error {
    fn from(status: StatusCode) -> Self {
        let kind = match status.as_u16() {
            404 | 410 => Kind::NotFound,
            408 | 429 | 500.. => Kind::Overloaded,
            _ => Kind::Refused,
        };
        Self { is_absent: matches!(status.as_u16(), 403 | 404 | 410), ..Self::new(kind, status.to_string()) }
    }
}
