//! `.deb` files: an `ar` archive of `debian-binary`, `control.tar` and `data.tar`.

use std::io::Read;
use std::path::Path;

use solv_core::building::{Batch, LoadFlags};
use solv_core::store::{Attributes, ChecksumKind};
use solv_core::{DistType, Pool, RepoId, SolvableId, known};

use super::package::add_packages;
use crate::digest::digest_of;
use crate::{Error, Input, Result};

const MAGIC: &[u8] = b"!<arch>\n";
const MEMBER_HEAD_LEN: usize = 60;
/// For `control.tar`, both as stored and unpacked. It lists a digest of each file, so it can be large.
const LARGEST_CONTROL: u64 = 256 << 20;

pub(crate) fn recognises(start: &[u8]) -> bool {
    start.strip_prefix(MAGIC).is_some_and(|rest| rest.starts_with(b"debian-binary"))
}

/// Reads a `.deb` file, whose location is to be `location`. The package id is the MD5 of `control.tar` as stored.
///
/// A pool without a distribution type becomes a Debian one.
///
/// # Errors
/// If the file cannot be read, or is malformed or cut. The repository is then as it was.
pub fn add_deb(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    location: &Path,
    flags: LoadFlags,
    with_package_id: bool,
) -> Result<SolvableId> {
    let (control_tar, size) = input.named(read_archive)?;
    let control = input.named(|_| control_file(&control_tar))?;
    let mut batch = pool.batch_with(repo, flags)?;
    let id = add_control(&mut batch, &mut Input::plain(format!("{}: control", input.name()), &control[..]))?;
    let mut attributes = Attributes::default();
    if !flags.contains(LoadFlags::NO_LOCATION) {
        attributes.set_location(&batch, batch.solvable(id), 0, location.as_os_str().as_encoded_bytes());
    }
    attributes.set_num(known::SOLVABLE_DOWNLOADSIZE, size);
    if with_package_id {
        attributes.set_checksum(
            known::SOLVABLE_PKGID,
            ChecksumKind::Md5,
            &digest_of(ChecksumKind::Md5, &control_tar[..])?,
        );
    }
    batch.write(id, &attributes);
    batch.commit();
    pool.suggest_dist_type(DistType::Deb);
    Ok(id)
}

/// The member `control.tar`, and the size of the archive. Skipping to the end shows whether the file is whole.
fn read_archive(input: &mut Input<'_>) -> Result<(Vec<u8>, u64)> {
    if !recognises(input.peek(MEMBER_HEAD_LEN)?) {
        return Err(Error::invalid("not a deb package"));
    }
    let (mut size, mut control, mut members) = (input.skip(MAGIC.len() as u64)?, Vec::new(), 0);
    while members < 2 || !input.peek(1)?.is_empty() {
        let mut head = Vec::new();
        input.append_to(&mut head, MEMBER_HEAD_LEN)?;
        let len = str::from_utf8(&head[48..58]).ok().and_then(|digits| digits.trim_ascii().parse::<u64>().ok());
        let len = len.filter(|_| head.ends_with(b"`\n"));
        let len = len.ok_or_else(|| Error::invalid(format!("bad archive member at byte {size}")))?;
        // Members with an underscore may stand anywhere, and mean nothing.
        let counts = !head.starts_with(b"_");
        members += usize::from(counts);
        if counts && members == 2 {
            if !head.starts_with(b"control.tar") {
                return Err(Error::invalid("control.tar is not second entry"));
            }
            input.append_to(&mut control, within_limit(len)?)?;
        } else if input.skip(len)? < len {
            return Err(Error::invalid("unexpected EOF"));
        }
        size += MEMBER_HEAD_LEN as u64 + len + input.skip(len % 2)?;
    }
    Ok((control, size))
}

fn within_limit(len: u64) -> Result<usize> {
    if len > LARGEST_CONTROL {
        return Err(Error::invalid(format!("control.tar is larger than {} MiB", LARGEST_CONTROL >> 20)));
    }
    Ok(len as usize)
}

fn control_file(stored: &[u8]) -> Result<Vec<u8>> {
    let mut unpacked = Vec::new();
    let result = Input::new("control.tar", stored).take(LARGEST_CONTROL + 1).read_to_end(&mut unpacked);
    within_limit(result.map_err(|error| Error::invalid(format!("control.tar decompression error: {error}")))? as u64)?;
    let damaged = |error| Error::invalid(format!("control.tar is damaged: {error}"));
    for entry in tar::Archive::new(&unpacked[..]).entries().map_err(damaged)? {
        let entry = entry.map_err(damaged)?;
        if matches!(&*entry.path_bytes(), b"./control" | b"control") {
            let content = unpacked.get(entry.raw_file_position() as usize..);
            let content = content.and_then(|rest| rest.get(..entry.size() as usize));
            return content.map(<[u8]>::to_vec).ok_or_else(|| Error::invalid("control.tar is cut"));
        }
    }
    Err(Error::invalid("control.tar contains no control file"))
}

fn add_control(batch: &mut Batch<'_>, control: &mut Input<'_>) -> Result<SolvableId> {
    let first = batch.solvable_limit();
    add_packages(batch, control)?;
    match batch.solvable_limit() - first {
        1 => Ok(SolvableId::from_index(first)),
        count => Err(Error::invalid(format!("it describes {count} packages instead of one")).in_file(control.name())),
    }
}
