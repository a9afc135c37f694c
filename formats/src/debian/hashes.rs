//! Hashes under apt's names. The size of a file counts as one.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use parking_lot::Mutex;
use solv_core::parallel::on_each_core;
use solv_core::store::ChecksumKind;

use crate::digest::hasher;

/// Hashing this much takes far longer than starting a thread.
const BLOCK_LEN: usize = 2 << 20;

/// The name under which a size counts as a hash.
pub const SIZE: &str = "Checksum-FileSize";

/// The strongest is first.
pub const KINDS: [(&str, ChecksumKind); 4] = [
    ("SHA512", ChecksumKind::Sha512),
    ("SHA256", ChecksumKind::Sha256),
    ("SHA1", ChecksumKind::Sha1),
    ("MD5Sum", ChecksumKind::Md5),
];

/// In hexadecimal.
pub fn md5(bytes: &[u8]) -> String {
    let mut hasher = hasher(ChecksumKind::Md5);
    hasher.update(bytes);
    hex::encode(hasher.finalize())
}

/// One hash of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hash {
    /// One of [`KINDS`], [`SIZE`], or any other name.
    pub kind: String,
    /// Hexadecimal, or a size in decimal.
    pub value: String,
}

impl Hash {
    /// A hash of this kind.
    pub fn new(kind: &str, value: impl ToString) -> Self {
        Self { kind: kind.into(), value: value.to_string() }
    }

    /// `kind:value`, or a bare MD5 sum.
    pub fn parse(text: &str) -> Self {
        let (kind, value) = text.split_once(':').unwrap_or(("MD5Sum", text));
        Self::new(kind, value)
    }

    /// Whether it is of this kind, in any case.
    pub fn is(&self, kind: &str) -> bool {
        self.kind.eq_ignore_ascii_case(kind)
    }

    /// Whether it is strong enough to vouch for a file.
    pub fn is_usable(&self) -> bool {
        self.is("SHA256") || self.is("SHA512")
    }
}

impl fmt::Display for Hash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.kind, self.value)
    }
}

/// What is known of one file.
#[derive(Clone, Debug, Default)]
pub struct Hashes(pub Vec<Hash>);

impl Hashes {
    /// The size of what is left to read, and its hashes of the kinds that are wanted.
    pub fn of(mut reader: impl Read, is_wanted: impl Fn(&str) -> bool) -> io::Result<Self> {
        let wanted = KINDS.into_iter().rev().filter(|(name, _)| is_wanted(name));
        let mut hashers: Vec<_> = wanted.map(|(name, kind)| (name, hasher(kind))).collect();
        let (mut block, mut size, helpers) = (Vec::new(), 0, hashers.len().saturating_sub(1));
        while reader.by_ref().take(BLOCK_LEN as u64).read_to_end(&mut block)? > 0 {
            let waiting = Mutex::new(hashers.iter_mut());
            on_each_core(helpers * (block.len() / BLOCK_LEN), || {
                std::iter::from_fn(|| waiting.lock().next()).for_each(|(_, hasher)| hasher.update(&block));
            });
            size += block.drain(..).len();
        }
        let hashes = hashers.into_iter().map(|(name, hasher)| Hash::new(name, hex::encode(hasher.finalize())));
        Ok(Self(hashes.chain([Hash::new(SIZE, size)]).collect()))
    }

    /// The hash of this kind.
    pub fn find(&self, kind: &str) -> Option<&Hash> {
        self.0.iter().find(|hash| hash.is(kind))
    }

    /// The one that proves the most.
    pub fn strongest(&self) -> Option<&Hash> {
        KINDS.iter().map(|&(name, _)| name).chain([SIZE]).find_map(|kind| self.find(kind))
    }

    /// The size, if it is among them.
    pub fn size(&self) -> Option<u64> {
        self.find(SIZE)?.value.parse().ok()
    }

    /// Whether one is strong enough to vouch for a file.
    pub fn is_usable(&self) -> bool {
        self.0.iter().any(Hash::is_usable)
    }

    /// Adds a hash, unless there is one of its kind.
    pub fn add(&mut self, hash: Hash) {
        self.0.extend(self.find(&hash.kind).is_none().then_some(hash));
    }

    /// Whether they share a hash that is more than a size, and differ in none.
    pub fn agree(&self, other: &Self) -> bool {
        let pairs = || self.0.iter().filter_map(|own| Some((own, other.find(&own.kind)?)));
        pairs().any(|(own, _)| !own.is(SIZE)) && pairs().all(|(a, b)| a.value.eq_ignore_ascii_case(&b.value))
    }

    /// Says how some data differs from what these hashes describe, if it does. One of an unknown kind never matches.
    pub fn mismatch(&self, reader: impl Read) -> io::Result<Option<String>> {
        let found = Self::of(reader, |kind| self.find(kind).is_some())?;
        Ok(self.0.iter().rev().find_map(|wanted| match found.find(&wanted.kind) {
            Some(found) if found.value.eq_ignore_ascii_case(&wanted.value) => None,
            Some(found) => Some(format!("Hash Sum mismatch: expected {wanted}, found {found}")),
            None => Some(format!("Hash Sum mismatch: {} is no known kind of hash", wanted.kind)),
        }))
    }

    /// Whether there are hashes, and the file has them all.
    pub fn describe_file(&self, path: &Path) -> bool {
        !self.0.is_empty() && matches!(File::open(path).and_then(|file| self.mismatch(file)), Ok(None))
    }
}
