//! Keeps the packages on offer between runs, as a pickled pool.
//!
//! A file's name is a digest of the sources' paths, then a digest of their state. It appears by a rename and has a
//! checksum, so a run sees a whole pool or reads the sources again. No fault of the cache is an error.

use std::fmt::Write as _;
use std::io::Write;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, fs};

use solv_core::Pool;
use solv_core::store::ChecksumKind;
use solv_formats::digest::digest_of;
use solv_formats::{Output, Result, folder_entries, pool_from_bytes, pool_to_bytes};

use super::sources::Source;

/// The files of other sources go when they are this old.
const LIFETIME: Duration = Duration::from_secs(30 * 24 * 3600);

pub(super) struct Cache<'a> {
    sources: &'a [Source],
}

impl<'a> Cache<'a> {
    pub(super) fn of(sources: &'a [Source]) -> Self {
        Self { sources }
    }

    pub(super) fn get_or_make(&self, make: impl FnOnce() -> Result<Pool>) -> Result<Pool> {
        let Some(path) = self.path() else { return make() };
        if let Some(pool) = fs::read(&path).ok().and_then(|bytes| pool_from_bytes(&bytes).ok()) {
            return Ok(pool);
        }
        let pool = make()?;
        // A source may have changed while it was read.
        if self.path().as_ref() == Some(&path) {
            _ = store(&pool, &path);
        }
        Ok(pool)
    }

    /// `None` if there is no home for it, or a source is missing or a pipe.
    fn path(&self) -> Option<PathBuf> {
        let set = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
        let home = set("XDG_CACHE_HOME").or_else(|| Some(set("HOME")?.join(".cache")))?;
        let (mut paths, mut state) = (String::new(), format!("{} {:?}", env!("CARGO_PKG_VERSION"), self.sources));
        for source in self.sources {
            write!(paths, "{:?}", std::path::absolute(&source.path).ok()?).ok()?;
            describe(&source.path, &mut state)?;
        }
        Some(home.join("solv").join(format!("{}-{}.pool", digest(&paths)?, digest(&state)?)))
    }
}

fn digest(text: &str) -> Option<String> {
    Some(hex::encode(&digest_of(ChecksumKind::Sha256, text.as_bytes()).ok()?[..12]))
}

/// The time of the last change of status cannot be set back, as that of the content can.
fn describe(top: &Path, state: &mut String) -> Option<()> {
    let mut paths = vec![top.to_owned()];
    while let Some(path) = paths.pop() {
        let metadata = path.metadata().ok().filter(|metadata| metadata.is_file() || metadata.is_dir())?;
        write!(state, "{:?}", (&path, metadata.ino(), metadata.len(), metadata.ctime(), metadata.ctime_nsec())).ok()?;
        if metadata.is_dir() {
            paths.extend(folder_entries(&path).ok().filter(|_| path == top || !path.is_symlink())?);
        }
    }
    Some(())
}

fn store(pool: &Pool, path: &Path) -> Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut output = Output::replace(path)?;
    output.write_all(&pool_to_bytes(pool)?)?;
    output.finish()?;
    let sources = |path: &Path| Some(path.file_name()?.to_str()?.strip_suffix(".pool")?.split_once('-')?.0.to_owned());
    let age = |path: &Path| SystemTime::now().duration_since(path.metadata().ok()?.modified().ok()?).ok();
    for other in folder_entries(folder)?.iter().filter(|other| *other != path && sources(other).is_some()) {
        if sources(other) == sources(path) || age(other) > Some(LIFETIME) {
            fs::remove_file(other)?;
        }
    }
    Ok(())
}
