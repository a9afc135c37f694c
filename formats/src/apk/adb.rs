//! ADB, the container of apk 3: a schema name, then blocks, of which the first holds a tree of values.
//!
//! A value is 32 bits: a kind in the top four, and a number or an offset into the block. All is little-endian.

use std::cell::Cell;
use std::io::{self, Read};

use crate::{Error, Result};

pub(super) const MAGIC: &[u8] = b"ADB";
/// No offset reaches further.
const LARGEST_BLOCK: u64 = 1 << 28;
/// Values may be shared, so a small file could stand for a huge list. Real ones grow less than threefold.
const MOST_GROWTH: usize = 32;

pub(super) type Schema = [u8; 4];

/// An ADB file, of which the schema has been read.
pub(super) struct Container<'a> {
    pub(super) schema: Schema,
    rest: Box<dyn Read + 'a>,
}

impl<'a> Container<'a> {
    pub(super) fn open(mut file: impl Read + 'a) -> Result<Self> {
        let magic = take(&mut file)?;
        let method = match &magic {
            b"ADB." => return Ok(Self { schema: take(&mut file)?, rest: Box::new(file) }),
            b"ADBd" => 1,
            b"ADBc" => take::<2>(&mut file)?[0],
            _ => return Err(malformed("unknown compression")),
        };
        let mut rest: Box<dyn Read> = match method {
            0 => Box::new(file),
            1 => Box::new(flate2::read::DeflateDecoder::new(file)),
            2 => Box::new(zstd::Decoder::new(file)?),
            _ => return Err(malformed("unknown compression")),
        };
        if &take(&mut rest)? != b"ADB." {
            return Err(malformed("it does not expand to ADB data"));
        }
        Ok(Self { schema: take(&mut rest)?, rest })
    }

    pub(super) fn first_block(&mut self) -> Result<Vec<u8>> {
        let head = u32::from_le_bytes(take(&mut self.rest)?);
        let (kind, len) = match (head >> 30, head & 0x3fff_ffff) {
            (3, kind) => {
                (kind, take::<4>(&mut self.rest).and(take(&mut self.rest)).map(u64::from_le_bytes)?.checked_sub(16))
            }
            (kind, size) => (kind, u64::from(size).checked_sub(4)),
        };
        let len = len.filter(|_| kind == 0).ok_or_else(|| malformed("the first block holds no values"))?;
        if len > LARGEST_BLOCK {
            return Err(malformed("the first block is larger than 256 MiB"));
        }
        let mut block = Vec::new();
        if ((&mut self.rest).take(len).read_to_end(&mut block)? as u64) < len {
            return Err(malformed("it is cut short"));
        }
        Ok(block)
    }

    /// Reads on, so that damage to compressed data shows.
    pub(super) fn check_rest(mut self) -> Result<()> {
        Ok(io::copy(&mut self.rest, &mut io::sink()).map(drop)?)
    }
}

pub(super) fn schema_at_start(start: &[u8]) -> Option<Schema> {
    // zstd gives nothing before a whole block of its own is there, and only a package is likely to have a long one.
    let is_cut = start.starts_with(b"ADBc\x02").then_some(super::v3::PACKAGE);
    Container::open(start).ok().map(|container| container.schema).or(is_cut)
}

fn take<const N: usize>(reader: &mut impl Read) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    match reader.read_exact(&mut bytes) {
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => Err(malformed("it is cut short")),
        result => Ok(result.map(|()| bytes)?),
    }
}

pub(super) fn malformed(cause: &str) -> Error {
    Error::invalid(format!("bad apk 3 file: {cause}"))
}

/// How many more bytes may be read from the values of one file.
pub(super) struct Budget(Cell<usize>);

impl Budget {
    pub(super) fn for_block(block: &[u8]) -> Self {
        Self(Cell::new(block.len().saturating_mul(MOST_GROWTH) + (1 << 20)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    word: u32,
    block: &'a [u8],
    budget: &'a Budget,
}

impl<'a> Value<'a> {
    pub(super) fn root(block: &'a [u8], budget: &'a Budget) -> Result<Self> {
        let start = Self { word: 0, block, budget };
        Ok(Self { word: start.integer_at(4, 4)? as u32, ..start })
    }

    pub(super) fn is_null(self) -> bool {
        self.word == 0
    }

    /// The kind, and the number or offset.
    fn parts(self) -> (u32, usize) {
        (self.word >> 28, (self.word & 0x0fff_ffff) as usize)
    }

    fn slice(self, start: usize, len: usize) -> Result<&'a [u8]> {
        let bytes = self.block.get(start..).and_then(|rest| rest.get(..len));
        let bytes = bytes.ok_or_else(|| malformed("a value lies outside its block"))?;
        let left = self.budget.0.get().checked_sub(len);
        self.budget.0.set(left.ok_or_else(|| malformed("its shared values expand too far"))?);
        Ok(bytes)
    }

    fn integer_at(self, start: usize, len: usize) -> Result<u64> {
        Ok(self.slice(start, len)?.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)))
    }

    /// Null is 0.
    pub(super) fn number(self) -> Result<u64> {
        match self.parts() {
            (0, 0) => Ok(0),
            (1, number) => Ok(number as u64),
            (2, at) => self.integer_at(at, 4),
            (3, at) => self.integer_at(at, 8),
            _ => Err(malformed("expected a number")),
        }
    }

    /// Null is empty.
    pub(super) fn bytes(self) -> Result<&'a [u8]> {
        match self.parts() {
            (0, 0) => Ok(&[]),
            (kind @ 8..=10, at) => {
                let width = 1 << (kind - 8);
                self.slice(at + width, self.integer_at(at, width)? as usize)
            }
            _ => Err(malformed("expected a string")),
        }
    }

    pub(super) fn text(self) -> Result<&'a [u8]> {
        Some(self.bytes()?).filter(|text| !text.contains(&0)).ok_or_else(|| malformed("a string has a NUL byte"))
    }

    /// The slots of an array or object, from number 1 on. Null has none.
    pub(super) fn slots(self) -> Result<impl Iterator<Item = Self>> {
        let words = match self.parts() {
            (0, 0) => &[],
            (13 | 14, at) => {
                self.slice(at + 4, (self.integer_at(at, 4)? as usize).saturating_sub(1).saturating_mul(4))?
            }
            _ => return Err(malformed("expected an array or object")),
        };
        Ok(words.as_chunks().0.iter().map(move |&word| Self { word: u32::from_le_bytes(word), ..self }))
    }

    /// The first slots. Those that are missing are null.
    pub(super) fn first_slots<const N: usize>(self) -> Result<[Self; N]> {
        let mut slots = self.slots()?;
        Ok([(); N].map(|()| slots.next().unwrap_or(Self { word: 0, ..self })))
    }
}
