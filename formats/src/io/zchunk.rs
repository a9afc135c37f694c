//! zchunk: zstd in chunks that share a dictionary, behind an index with the digest of each.

use std::io::{self, Cursor, Read};

use solv_core::store::ChecksumKind;
use zstd::zstd_safe::DCtx;

use crate::digest::hasher;

pub(super) const MAGIC: &[u8; 5] = b"\0ZCK1";
/// For the header and for each chunk. zchunk's own tool ends a chunk at 10 MiB.
const LARGEST_PART: u64 = 256 << 20;

const HAS_STREAMS: u64 = 1;
const HAS_OPTIONS: u64 = 2;
/// The stream that holds the content.
const MAIN_STREAM: u64 = 1;

fn damaged(message: impl Into<String>) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, message.into())
}

/// Seven bits to a byte, the lowest first. The last byte has its high bit set.
fn number(from: &mut impl Read) -> io::Result<u64> {
    let mut number = 0;
    for shift in (0..63).step_by(7) {
        let mut byte = [0];
        from.read_exact(&mut byte)?;
        number |= u64::from(byte[0] & 0x7f) << shift;
        if byte[0] & 0x80 != 0 {
            return Ok(number);
        }
    }
    Err(damaged("a number is too large"))
}

fn bytes(from: &mut impl Read, len: u64) -> io::Result<Vec<u8>> {
    if len > LARGEST_PART {
        return Err(damaged(format!("a part is larger than {} MiB", LARGEST_PART >> 20)));
    }
    let mut bytes = Vec::new();
    if from.take(len).read_to_end(&mut bytes)? as u64 != len {
        return Err(damaged("unexpected end of file"));
    }
    Ok(bytes)
}

/// An algorithm, and how many of its bytes are stored.
fn digest_type(from: &mut impl Read) -> io::Result<(ChecksumKind, u64)> {
    match number(from)? {
        0 => Ok((ChecksumKind::Sha1, 20)),
        1 => Ok((ChecksumKind::Sha256, 32)),
        2 => Ok((ChecksumKind::Sha512, 64)),
        3 => Ok((ChecksumKind::Sha512, 16)),
        other => Err(damaged(format!("unknown digest type {other}"))),
    }
}

/// Checks the header's digest. Gives what follows the digest of the data, which those of the chunks make redundant.
fn read_header(data: &mut impl Read) -> io::Result<Cursor<Vec<u8>>> {
    // The magic number and two numbers fit in this, and no file is shorter.
    let start = bytes(data, MAGIC.len() as u64 + 18)?;
    let mut rest = &start[MAGIC.len()..];
    let ((kind, digest_len), len) = (digest_type(&mut rest)?, number(&mut rest)?);
    let mut digest = hasher(kind);
    digest.update(&start[..start.len() - rest.len()]);
    let mut data = rest.chain(data);
    let (expected, mut header) = (bytes(&mut data, digest_len)?, Cursor::new(bytes(&mut data, len)?));
    digest.update(header.get_ref());
    if !digest.finalize().starts_with(&expected) {
        return Err(damaged("the header has a wrong digest"));
    }
    header.set_position(digest_len);
    Ok(header)
}

/// The entries of the chunks that are still to come.
struct Index {
    entries: Cursor<Vec<u8>>,
    left: u64,
    has_streams: bool,
    digest: (ChecksumKind, u64),
    /// `None` if the chunks are not compressed.
    zstd: Option<DCtx<'static>>,
}

impl Index {
    /// Also reads the first chunk, which is the dictionary.
    fn read(data: &mut impl Read) -> io::Result<Self> {
        let mut header = read_header(data)?;
        let flags = number(&mut header)?;
        if flags & !(HAS_STREAMS | HAS_OPTIONS) != 0 {
            return Err(damaged(format!("unknown flags {flags:#x}")));
        }
        let zstd = match number(&mut header)? {
            0 => None,
            2 => Some(DCtx::create()),
            other => return Err(damaged(format!("unknown compression {other}"))),
        };
        for _ in 0..if flags & HAS_OPTIONS != 0 { number(&mut header)? } else { 0 } {
            let (_id, len) = (number(&mut header)?, number(&mut header)?);
            bytes(&mut header, len)?;
        }
        let (_len, digest, left) = (number(&mut header)?, digest_type(&mut header)?, number(&mut header)?);
        let mut index = Self { entries: header, left, has_streams: flags & HAS_STREAMS != 0, digest, zstd };
        if let (Some((_, dictionary)), Some(zstd)) = (index.next_chunk(data)?, &mut index.zstd) {
            zstd.load_dictionary(&dictionary).map_err(|_| damaged("bad dictionary"))?;
        }
        Ok(index)
    }

    /// Whether the next chunk belongs to the main stream, and its bytes.
    fn next_chunk(&mut self, data: &mut impl Read) -> io::Result<Option<(bool, Vec<u8>)>> {
        let Some(left) = self.left.checked_sub(1) else {
            return if data.read(&mut [0])? == 0 { Ok(None) } else { Err(damaged("data follows the last chunk")) };
        };
        self.left = left;
        let (entry, (kind, digest_len)) = (&mut self.entries, self.digest);
        let stream = if self.has_streams { number(entry)? } else { MAIN_STREAM };
        let (expected, stored_len, len) = (bytes(entry, digest_len)?, number(entry)?, number(entry)?);
        let stored = bytes(data, stored_len)?;
        let mut digest = hasher(kind);
        digest.update(&stored);
        if !stored.is_empty() && !digest.finalize().starts_with(&expected) {
            return Err(damaged("a chunk has a wrong digest"));
        }
        let content = match &mut self.zstd {
            Some(context) if !stored.is_empty() => {
                let mut decoder = zstd::Decoder::with_context(&stored[..], context);
                let mut content = bytes(&mut decoder, len)?;
                decoder.take(1).read_to_end(&mut content)?;
                content
            }
            _ => stored,
        };
        if content.len() as u64 != len {
            return Err(damaged("a chunk has a wrong size"));
        }
        Ok(Some((stream == MAIN_STREAM, content)))
    }
}

/// Gives the content of a zchunk file.
pub(super) struct Decoder<R> {
    data: R,
    index: Option<Index>,
    chunk: Cursor<Vec<u8>>,
    has_failed: bool,
}

impl<R: Read> Decoder<R> {
    pub(super) fn new(data: R) -> Self {
        Self { data, index: None, chunk: Cursor::default(), has_failed: false }
    }

    /// Tells whether there was another chunk.
    fn advance(&mut self) -> io::Result<bool> {
        let index = match &mut self.index {
            Some(index) => index,
            none => none.insert(Index::read(&mut self.data)?),
        };
        let Some((is_content, bytes)) = index.next_chunk(&mut self.data)? else { return Ok(false) };
        self.chunk = Cursor::new(if is_content { bytes } else { Vec::new() });
        Ok(true)
    }
}

impl<R: Read> Read for Decoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // Reading on after an error would leave out a chunk.
        while !self.has_failed {
            let len = self.chunk.read(buffer)?;
            if len > 0 || buffer.is_empty() || !self.advance().inspect_err(|_| self.has_failed = true)? {
                return Ok(len);
            }
        }
        Err(damaged("an earlier read has failed"))
    }
}
