//! Keeping the tables in a file, so that the next process need not read the lists.
//!
//! The file is only a copy. One that is damaged, or stems from other lists or other code, is passed over and replaced.

use std::fs::{File, Permissions};
use std::hash::{BuildHasher, Hash, Hasher};
use std::io::{self, Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use bytemuck::{Pod, cast_slice, cast_slice_mut};
use solv_core::{Id, Pool};

use super::{PackageFile, Tables, new_pool};

/// Raise it with each change to the tables or to their meaning.
const LAYOUT: u32 = 1;

fn hasher() -> impl Hasher {
    foldhash::quality::FixedState::default().build_hasher()
}

/// Changes with anything that the tables depend on.
pub(super) fn stamp(files: &[PackageFile], archs: &[String]) -> u64 {
    let mut hasher = hasher();
    (LAYOUT, env!("CARGO_PKG_VERSION"), archs).hash(&mut hasher);
    for PackageFile { path, about, .. } in files {
        (path, about.ino(), about.len(), about.mtime(), about.mtime_nsec(), about.ctime(), about.ctime_nsec())
            .hash(&mut hasher);
    }
    hasher.finish()
}

fn parts<'a>(strings: &'a [u8], tables: &'a Tables) -> [&'a [u8]; 7] {
    let Tables { packages, versions, dependencies, provides, origins, groups } = tables;
    [
        strings,
        cast_slice(packages),
        cast_slice(versions),
        cast_slice(dependencies),
        cast_slice(provides),
        cast_slice(origins),
        cast_slice(groups),
    ]
}

fn checksum(parts: [&[u8]; 7]) -> u64 {
    let mut hasher = hasher();
    parts.hash(&mut hasher);
    hasher.finish()
}

pub(super) fn write(path: &Path, stamp: u64, pool: &Pool, tables: &Tables) -> io::Result<()> {
    let mut replacement = solv_formats::io::Replacement::new_in(path.parent().unwrap_or(path))?;
    let file = replacement.file();
    let own = (new_pool().string_limit()..pool.string_limit()).map(|index| pool.str(Id::from_raw(index as u32)));
    let strings = bstr::join("\0", own);
    let parts = parts(&strings, tables);
    file.write_all(cast_slice(&[stamp, checksum(parts)]))?;
    for part in parts {
        file.write_all(&(part.len() as u64).to_ne_bytes())?;
        file.write_all(part)?;
    }
    file.set_permissions(Permissions::from_mode(0o644))?;
    replacement.commit(path)
}

fn number(file: &mut File) -> Option<u64> {
    let mut bytes = [0; 8];
    file.read_exact(&mut bytes).ok().map(|()| u64::from_ne_bytes(bytes))
}

fn part<T: Pod>(file: &mut File) -> Option<Vec<T>> {
    let len = number(file).filter(|&len| file.metadata().is_ok_and(|about| len <= about.len()))?;
    let mut rows = vec![T::zeroed(); len as usize / size_of::<T>()];
    file.read_exact(cast_slice_mut(&mut rows)).ok().map(|()| rows)
}

pub(super) fn read(path: &Path, stamp: u64) -> Option<(Pool, Tables)> {
    let file = &mut File::open(path).ok()?;
    number(file).filter(|&own| own == stamp)?;
    let (expected, strings) = (number(file)?, part::<u8>(file)?);
    let (packages, versions, dependencies) = (part(file)?, part(file)?, part(file)?);
    let tables =
        Tables { packages, versions, dependencies, provides: part(file)?, origins: part(file)?, groups: part(file)? };
    (checksum(parts(&strings, &tables)) == expected).then_some(())?;
    let mut pool = new_pool();
    let mut distinct = pool.distinct();
    strings.split(|&byte| byte == 0).for_each(|text| _ = distinct.intern(text));
    Some((pool, tables))
}
