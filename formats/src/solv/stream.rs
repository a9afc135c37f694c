//! Binary input, buffered. A length that the file claims is never allocated before the bytes have arrived.

use std::io::Read;

use solv_core::store::varint;

use crate::scan::{any_of, len_until};
use crate::{Error, Input, Result};

const READ_AHEAD: usize = 128 << 10;

pub(super) fn truncated() -> Error {
    Error::invalid("unexpected end of file")
}

pub(super) struct Stream<'i, 'a> {
    input: &'i mut Input<'a>,
    buffer: Vec<u8>,
    /// How much of the buffer is used up.
    start: usize,
}

impl<'i, 'a> Stream<'i, 'a> {
    pub(super) fn new(input: &'i mut Input<'a>) -> Self {
        Self { input, buffer: Vec::new(), start: 0 }
    }

    /// At least the next `len` bytes, unless the input ends first.
    #[inline]
    pub(super) fn peek(&mut self, len: usize) -> Result<&[u8]> {
        if self.buffer.len() - self.start < len {
            self.refill(len)?;
        }
        Ok(&self.buffer[self.start..])
    }

    fn refill(&mut self, len: usize) -> Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        self.buffer.reserve(2 * READ_AHEAD);
        let wanted = (len - self.buffer.len()).saturating_add(READ_AHEAD);
        self.input.take(wanted as u64).read_to_end(&mut self.buffer)?;
        Ok(())
    }

    #[inline]
    pub(super) fn consume(&mut self, len: usize) {
        self.start += len;
    }

    /// Parses something that is at most `longest` bytes long.
    #[inline]
    pub(super) fn parse<T>(&mut self, longest: usize, parse: impl FnOnce(&mut &[u8]) -> Option<T>) -> Result<T> {
        let mut rest = self.peek(longest)?;
        let len = rest.len();
        let failure = || if len < longest { truncated() } else { Error::invalid("a number is too large") };
        let parsed = parse(&mut rest).ok_or_else(failure)?;
        self.start += len - rest.len();
        Ok(parsed)
    }

    pub(super) fn take(&mut self, len: usize) -> Result<&[u8]> {
        self.peek(len)?.get(..len).ok_or_else(truncated)?;
        self.start += len;
        Ok(&self.buffer[self.start - len..self.start])
    }

    pub(super) fn u32(&mut self) -> Result<u32> {
        self.parse(4, |bytes| Some(u32::from_be_bytes(bytes.split_off(..4)?.try_into().ok()?)))
    }

    pub(super) fn number(&mut self) -> Result<u32> {
        self.parse(5, number)
    }

    /// The length of the file that is being read, or 0. Memory may be reserved in proportion to it.
    pub(super) fn file_len(&self) -> usize {
        self.input.file().and_then(|file| file.metadata().ok()).map_or(0, |about| about.len() as usize)
    }

    /// The input, at the first byte that has not been used.
    pub(super) fn release(&mut self) -> &mut Input<'a> {
        self.input.unread(&self.buffer[std::mem::take(&mut self.start)..]);
        self.buffer.clear();
        self.input
    }
}

/// The lengths of ids follow no pattern, so short numbers are read without a branch on their length.
#[inline(always)]
pub(super) fn number(bytes: &mut &[u8]) -> Option<u32> {
    let word = bytes.first_chunk().map_or(u32::MAX, |four| u32::from_be_bytes(*four));
    let ends = !word & 0x8080_8080;
    if ends == 0 {
        return varint::read(bytes)?.try_into().ok();
    }
    let len = ends.leading_zeros() / 8 + 1;
    let groups = word >> (32 - 8 * len);
    *bytes = &bytes[len as usize..];
    Some(groups & 0x7f | groups >> 1 & 0x7f << 7 | groups >> 2 & 0x7f << 14 | groups >> 3 & 0x7f << 21)
}

/// An element of a list, and whether another follows.
#[inline(always)]
pub(super) fn item(bytes: &mut &[u8]) -> Option<(u32, bool)> {
    number(bytes).map(|raw| (raw >> 7 << 6 | raw & 0x3f, raw & 0x40 != 0))
}

/// The bytes before the first NUL, which is dropped.
#[inline(always)]
pub(super) fn terminated<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (text, [_, rest @ ..]) = bytes.split_at(len_until(bytes, |bytes| any_of(bytes, b"\0"))) else { return None };
    *bytes = rest;
    Some(text)
}
