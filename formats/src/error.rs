//! The one error type of all readers and writers.

use std::fmt;

/// The result of reading or writing.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failed read or write. It prints as `FILE: line N: CAUSE`, as far as these are known.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    file: Option<String>,
    line: Option<u64>,
    cause: Cause,
}

/// What went wrong.
#[derive(Debug, thiserror::Error)]
pub enum Cause {
    /// The operating system refused, or compressed data is damaged.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The pool refused. [`NeedsLoad`](solv_core::Error::NeedsLoad) is reported before anything is written.
    #[error(transparent)]
    Pool(#[from] solv_core::Error),
    /// The data breaks the rules of its format, or a limit.
    #[error("{0}")]
    Invalid(String),
}

impl Error {
    /// An error for data that breaks the rules of its format.
    #[cold]
    pub fn invalid(message: impl Into<String>) -> Self {
        Cause::Invalid(message.into()).into()
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, name: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| name.to_string());
        self
    }

    /// Names the line, unless one is named already.
    #[must_use]
    pub fn at_line(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// The name of the file.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line, counted from 1 in the decompressed text.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// What went wrong.
    pub fn cause(&self) -> &Cause {
        &self.0.cause
    }
}

impl<C: Into<Cause>> From<C> for Error {
    #[cold]
    fn from(cause: C) -> Self {
        Self(Box::new(Details { file: None, line: None, cause: cause.into() }))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.file().map_or(Ok(()), |file| write!(f, "{file}: "))?;
        self.line().map_or(Ok(()), |line| write!(f, "line {line}: "))?;
        self.cause().fmt(f)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match self.cause() {
            Cause::Io(error) => Some(error),
            Cause::Pool(error) => Some(error),
            Cause::Invalid(_) => None,
        }
    }
}

/// The start of some input, fit to stand in a message.
pub fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 60;
    let start = String::from_utf8_lossy(&text[..text.len().min(LONGEST)]).replace(char::is_control, " ");
    format!("'{start}{}'", if text.len() > LONGEST { "..." } else { "" })
}

/// Names the file that a failure is about.
pub trait InFile<T> {
    /// Unless one is named already.
    ///
    /// # Errors
    /// The one that this result has.
    fn in_file(self, path: impl AsRef<std::path::Path>) -> Result<T>;
}

impl<T, E: Into<Error>> InFile<T> for Result<T, E> {
    fn in_file(self, path: impl AsRef<std::path::Path>) -> Result<T> {
        self.map_err(|error| error.into().in_file(path.as_ref().display()))
    }
}
