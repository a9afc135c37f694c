//! Computing checksums.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek};
use std::path::Path;

use sha2::digest::DynDigest;
use solv_core::store::ChecksumKind;

use crate::{Error, Input, Result};

/// A digest that has seen no data yet.
pub fn hasher(kind: ChecksumKind) -> Box<dyn DynDigest + Send> {
    match kind {
        ChecksumKind::Md5 => Box::new(md5::Md5::default()),
        ChecksumKind::Sha1 => Box::new(sha1::Sha1::default()),
        ChecksumKind::Sha224 => Box::new(sha2::Sha224::default()),
        ChecksumKind::Sha256 => Box::new(sha2::Sha256::default()),
        ChecksumKind::Sha384 => Box::new(sha2::Sha384::default()),
        ChecksumKind::Sha512 => Box::new(sha2::Sha512::default()),
    }
}

/// The digest of all that is left to read.
///
/// # Errors
/// If reading fails.
pub fn digest_of(kind: ChecksumKind, reader: impl Read) -> io::Result<Vec<u8>> {
    let (mut hasher, mut reader) = (hasher(kind), BufReader::with_capacity(64 << 10, reader));
    loop {
        let len = reader.fill_buf().inspect(|block| hasher.update(block))?.len();
        if len == 0 {
            return Ok(hasher.finalize().into_vec());
        }
        reader.consume(len);
    }
}

pub(crate) fn crc32(bytes: &[u8]) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(bytes);
    crc.sum()
}

/// Opens a file, which must have the checksum that the repository's index gives for it, if that gives one.
pub(crate) fn open_checked(path: &Path, expected: Option<(ChecksumKind, &[u8])>) -> Result<Input<'static>> {
    let mut input = Input::open(path)?;
    input.named(|input| input.file().zip(expected).map_or(Ok(()), |(file, expected)| check(file, expected)))?;
    Ok(input)
}

fn check(mut file: &File, (kind, expected): (ChecksumKind, &[u8])) -> Result<()> {
    let found = digest_of(kind, file)?;
    if found != expected {
        let (kind, found, expected) = (kind.name(), hex::encode(found), hex::encode(expected));
        return Err(Error::invalid(format!("its {kind} checksum is {found}, but the repository lists {expected}")));
    }
    Ok(file.rewind()?)
}
