//! Readers and writers of package metadata.

#![forbid(unsafe_code)]

mod error;
pub mod io;
mod rich;
pub mod suse;

pub use error::{Cause, Error, Result};
pub use io::{Compression, Input, Output};
pub use rich::parse_rich_dependency;
