//! The file list of a header, and the disk usage that follows from it.

use bstr::ByteSlice;
use hashbrown::HashSet;
use solv_core::building::{Batch, Draft};
use solv_core::known;
use solv_core::store::DiskUsage;

use super::RpmOptions;
use super::header::{Header, tag, uneven};
use crate::rpmmd::DirCache;
use crate::{Error, Result};

const FILE_TYPE: u64 = 0o170_000;
const REGULAR: u64 = 0o100_000;

pub(super) fn read(batch: &mut Batch<'_>, header: &Header<'_>, draft: &mut Draft, options: RpmOptions) -> Result<()> {
    let (names, paths) = (header.strings(tag::BASE_NAMES)?, header.strings(tag::DIR_NAMES)?);
    let indexes = header.numbers(tag::DIR_INDEXES)?;
    if indexes.len() != names.len() {
        return Err(uneven(tag::BASE_NAMES));
    }
    if indexes.iter().any(|&index| index >= paths.len() as u64) {
        return Err(Error::invalid("bad header: a file lies in a directory that is not listed"));
    }
    let mut cache = DirCache::default();
    let mut dir_of = |path: &[u8]| cache.get(batch, path.strip_suffix(b"/").unwrap_or(path));
    for (path, (kib, files)) in paths.iter().zip(usage_by_dir(header, &indexes, paths.len())?) {
        if files > 0 {
            let is_in_sources = draft.solvable.is_source() && !path.starts_with(b"/");
            let dir = dir_of(if is_in_sources { b"/usr/src" } else { path });
            draft.attributes.add_disk_usage(known::SOLVABLE_DISKUSAGE, DiskUsage { dir, kib, files });
        }
    }
    // Filtering keeps the files that dependencies commonly name.
    let is_filtered = options.contains(RpmOptions::FILTERED_FILE_LIST);
    let keeps_all = |path: &&[u8]| !is_filtered || path.contains_str("bin/") || path.starts_with(b"/etc/");
    let mut dirs: Vec<_> = paths.iter().map(|path| (keeps_all(path), None)).collect();
    for (name, &index) in names.iter().zip(&indexes) {
        let (path, (keeps_all, dir)) = (paths[index as usize], &mut dirs[index as usize]);
        if *keeps_all || (path == b"/usr/lib/" && name == b"sendmail") {
            let dir = *dir.get_or_insert_with(|| dir_of(path));
            draft.attributes.add_file(known::SOLVABLE_FILELIST, dir, name.strip_prefix(b"/").unwrap_or(name));
        }
    }
    Ok(())
}

/// KiB and the number of files for each directory; nothing if the header has no sizes. Hard links take room once.
fn usage_by_dir(header: &Header<'_>, indexes: &[u64], dir_count: usize) -> Result<Vec<(u32, u32)>> {
    let sizes =
        header.numbers(if header.has(tag::LONG_FILE_SIZES) { tag::LONG_FILE_SIZES } else { tag::FILE_SIZES })?;
    let modes = header.numbers(tag::FILE_MODES)?;
    if sizes.len() != indexes.len() || modes.len() != indexes.len() {
        return Ok(Vec::new());
    }
    let (inodes, devices) = (header.numbers(tag::FILE_INODES)?, header.numbers(tag::FILE_DEVICES)?);
    let (mut usage, mut seen) = (vec![(0u32, 0); dir_count], HashSet::new());
    for (at, &index) in indexes.iter().enumerate() {
        let (kib, files) = &mut usage[index as usize];
        *files += 1;
        let takes_room = sizes[at] > 0 && modes[at] & FILE_TYPE == REGULAR;
        if takes_room && inodes.get(at).is_none_or(|inode| seen.insert((inode, devices.get(at)))) {
            *kib = kib.saturating_add((sizes[at] / 1024 + 1).try_into().unwrap_or(u32::MAX));
        }
    }
    Ok(usage)
}
