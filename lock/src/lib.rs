//! Lock files: from a short [`Manifest`] to the exact files of an image.
//!
//! ```no_run
//! use solv_core::Interrupt;
//! use solv_download::Fetcher;
//! use solv_lock::Manifest;
//!
//! let (manifest, fetcher) = (Manifest::read("solv.toml".as_ref())?, Fetcher::default());
//! if let Ok(update) = manifest.resolve(None, &fetcher, &mut Interrupt::never())? {
//!     update.lock.write()?;
//!     update.lock.fetch("packages".as_ref(), None, Some(&manifest), &fetcher)?;
//! }
//! # Ok::<(), solv_formats::Error>(())
//! ```

#![forbid(unsafe_code)]

mod changes;
mod export;
mod fetch;
mod file;
mod manifest;
mod resolve;

use std::path::Path;

pub use changes::Update;
pub use export::Format;
pub use file::{Lock, Package};
pub use manifest::Manifest;
pub use resolve::Unsolvable;
use solv_formats::{InFile, Result};

fn read_text(path: &Path) -> Result<String> {
    Ok(encoding_rs::UTF_8.decode(&std::fs::read(path).in_file(path)?).0.into_owned())
}

/// An address, or a path from the folder of `file`, as an address.
fn absolute(place: &str, file: &Path) -> String {
    let path = || std::path::absolute(file.with_file_name("").join(place)).unwrap_or_default();
    if place.contains("://") { place.into() } else { solv_system::file_url(&path()) }
}
