//! Adding packages to a pool.
//!
//! [`Pool::add_package`](crate::Pool::add_package) adds one [`Package`]. The rest is for readers of files, which add
//! many, quickly, and all or none:
//!
//! - A [`Draft`] is the package that is being read. One draft is used again and again.
//! - A [`Batch`] takes drafts, and changes the repository only when it is committed. Their attributes become one
//!   *repodata*, the store for what one file has said.
//! - A [`DetachedBatch`] takes drafts on another thread, without the pool, and is then attached to a batch. Its ids are
//!   provisional: they come from a [`DeferredInterner`], and an [`IdMap`] later gives the real ones.
//! - A [`DistinctInterner`] is a shortcut for files whose strings are known to have no repeats.
//!
//! Parsers are written against [`Intern`], so that they work with a pool and without.

mod batch;
mod deferred;
mod detached;
mod distinct;
mod draft;
mod interning;
mod package;
mod parse_cache;

pub use batch::Batch;
pub use deferred::{DeferredInterner, IdMap};
pub use detached::DetachedBatch;
pub use distinct::DistinctInterner;
pub use draft::Draft;
pub use interning::Intern;
pub use package::Package;

pub use super::file_lists::is_standard_path;
pub use super::file_provides::PathsOnDemand;
pub use super::locations::split_location;
pub use super::packages::Part;
pub use super::repodata::{LoadFlags, STUB_PREFIX_KEY};
