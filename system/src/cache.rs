//! Keeps the packages on offer between runs, as the image of a pool.
//!
//! A file's name is a digest of the sources' paths, then a digest of their state. It appears by a rename and has a
//! checksum, so a run sees a whole pool or reads the sources again. No fault of the cache is an error.

use std::fmt::Write as _;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use solv_core::Pool;
use solv_core::store::ChecksumKind;
use solv_formats::digest::digest_of;
use solv_formats::platform::{changed, inode};
use solv_formats::{Output, Result, folder_entries, read_image, write_image};

use crate::{Kind, Source};

/// Rises whenever a reader comes to make something else of the same file.
const READERS_REVISION: u32 = 6;
/// A pool goes when it has not been used for this long, or when those that were used since have this many bytes.
const LIFETIME: Duration = Duration::from_secs(30 * 24 * 3600);
const MOST_BYTES: u64 = 1 << 30;
/// A temporary file of this age is what a run has left when it was stopped.
const WRITING_TIME: Duration = Duration::from_secs(600);

pub(crate) struct Cache<'a> {
    sources: &'a [Source],
    kind: Option<Kind>,
}

impl<'a> Cache<'a> {
    pub(crate) fn of(sources: &'a [Source], kind: Option<Kind>) -> Self {
        Self { sources, kind }
    }

    pub(crate) fn get_or_make(&self, make: impl FnOnce() -> Result<Pool>) -> Result<Pool> {
        let Some(path) = self.path() else { return make() };
        let stored = File::open(&path).ok().and_then(|file| read_image(&file).ok());
        let is_stored = stored.is_some();
        let mut pool = stored.map_or_else(make, Ok)?;
        if is_stored {
            _ = File::open(&path).and_then(|file| file.set_modified(SystemTime::now()));
        } else if self.path().as_ref() == Some(&path) {
            // No source has changed while it was read.
            _ = store(&mut pool, &path);
        }
        sweep(&path);
        Ok(pool)
    }

    /// `None` if there is no home for it, or a source is missing or a pipe.
    fn path(&self) -> Option<PathBuf> {
        let home = solv_download::cache_folder()?;
        let mut state = format!("{} {READERS_REVISION} {:?}", env!("CARGO_PKG_VERSION"), (self.sources, self.kind));
        let mut paths = String::new();
        for source in self.sources {
            write!(paths, "{:?}", std::path::absolute(&source.path).ok()?).ok()?;
            describe(&source.path, &mut state)?;
        }
        Some(home.join(format!("{}-{}.pool", digest(&paths)?, digest(&state)?)))
    }
}

fn digest(text: &str) -> Option<String> {
    Some(hex::encode(&digest_of(ChecksumKind::Sha256, text.as_bytes()).ok()?[..12]))
}

fn describe(top: &Path, state: &mut String) -> Option<()> {
    let mut paths = vec![top.to_owned()];
    while let Some(path) = paths.pop() {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file() || metadata.is_dir())?;
        write!(state, "{:?}", (&path, inode(&metadata), metadata.len(), changed(&metadata))).ok()?;
        if metadata.is_dir() {
            paths.extend(folder_entries(&path).ok().filter(|_| path == top || !path.is_symlink())?);
        }
    }
    Some(())
}

fn store(pool: &mut Pool, path: &Path) -> Result<()> {
    fs::create_dir_all(path.parent().unwrap_or(path))?;
    let mut output = Output::replace(path)?;
    write_image(pool, &mut output)?;
    output.finish()
}

/// Removes earlier states of the sources that are in use, other pools that are too old or too many, and leftovers.
fn sweep(current: &Path) {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let sources = |path: &Path| name(path).split_once('-').map(|(sources, _)| sources.to_owned());
    let about = |path: PathBuf| {
        let metadata = path.metadata().ok()?;
        Some((metadata.modified().ok()?.elapsed().unwrap_or_default(), metadata.len(), path))
    };
    let entries = folder_entries(current.parent().unwrap_or(current)).unwrap_or_default();
    let (mut files, mut total): (Vec<_>, _) = (entries.into_iter().filter_map(about).collect(), 0);
    files.sort();
    for (age, len, path) in files {
        let is_pool = name(&path).ends_with(".pool");
        let is_stale = match is_pool {
            true => sources(&path) == sources(current) || age > LIFETIME || total + len > MOST_BYTES,
            false => name(&path).starts_with(solv_formats::io::Replacement::PREFIX) && age > WRITING_TIME,
        };
        if is_stale && path != current {
            _ = fs::remove_file(path);
        } else if is_pool {
            total += len;
        }
    }
}
