//! Text in blocks that end where the format allows it.

use std::cell::Cell;
use std::io::Read;

use super::Input;
use crate::{Error, Result};

/// Small enough to stay in the processor's cache between reading and parsing.
const BLOCK_LEN: usize = 128 << 10;

/// The most bytes that must be held at once: one line, stanza, tag or text.
pub const LONGEST_UNIT: usize = 64 << 20;

/// A piece of text. Its lines end in `\n` alone, and it has no byte order mark.
#[derive(Default)]
pub struct Block {
    /// The text.
    pub text: Vec<u8>,
    /// The number of the line that it starts in.
    pub first_line: u64,
    /// The length of all blocks before it.
    pub offset: u64,
    /// The offset that was last asked about, and the number of line ends before it.
    counted: Cell<(usize, u64)>,
}

impl Block {
    pub(crate) fn new(text: Vec<u8>, first_line: u64) -> Self {
        Self { text, first_line, ..Self::default() }
    }

    /// The number of the line that has the byte at this offset. Asking in order takes one pass in all.
    pub fn line_at(&self, offset: usize) -> u64 {
        let offset = offset.min(self.text.len());
        let (start, before) = Some(self.counted.get()).filter(|&(start, _)| start <= offset).unwrap_or_default();
        let ends = before + memchr::memchr_iter(b'\n', &self.text[start..offset]).count() as u64;
        self.counted.set((offset, ends));
        self.first_line + ends
    }
}

/// For [`Blocks::next`]: cuts behind the last complete line.
pub fn after_last_line(text: &[u8]) -> Option<usize> {
    memchr::memrchr(b'\n', text).map(|at| at + 1)
}

/// Cuts an input into blocks of text.
pub struct Blocks<'i, 'a> {
    input: &'i mut Input<'a>,
    /// What was read beyond the last block.
    rest: Vec<u8>,
    next_line: u64,
    next_offset: u64,
    started: bool,
    ended: bool,
    /// Whether a `\r` alone ends a line. It does if the first block has no other line ends.
    ends_lines_with_cr: Option<bool>,
}

impl<'i, 'a> Blocks<'i, 'a> {
    /// Starts at the input's present position, which counts as line 1.
    pub fn new(input: &'i mut Input<'a>) -> Self {
        Self {
            input,
            rest: Vec::new(),
            next_line: 1,
            next_offset: 0,
            started: false,
            ended: false,
            ends_lines_with_cr: None,
        }
    }

    /// Fills `block`, and tells whether more will follow. `cut` gives the length of the longest start of a text that
    /// can be parsed without what follows, if there is one. The last block takes all that is left.
    ///
    /// # Errors
    /// If reading fails, the text has a NUL or is in UTF-16 or UTF-32, or there is no cut within
    /// [`LONGEST_UNIT`] bytes.
    pub fn next(&mut self, block: &mut Block, mut cut: impl FnMut(&[u8]) -> Option<usize>) -> Result<bool> {
        (block.first_line, block.offset) = (self.next_line, self.next_offset);
        block.counted.take();
        block.text.clear();
        block.text.append(&mut self.rest);
        loop {
            self.read_more(&mut block.text)?;
            if self.ended {
                break;
            }
            if let Some(len) = cut(&block.text).filter(|&len| len > 0) {
                self.rest.extend_from_slice(&block.text[len..]);
                block.text.truncate(len);
                break;
            }
            if block.text.len() > LONGEST_UNIT {
                let message = format!("what starts here is longer than {} MiB", LONGEST_UNIT >> 20);
                return Err(Error::invalid(message).at_line(self.next_line));
            }
        }
        if let Some(at) = memchr::memchr(0, &block.text) {
            return Err(Error::invalid("this is not text: it has a NUL byte").at_line(block.line_at(at)));
        }
        self.next_line = block.line_at(block.text.len());
        self.next_offset += block.text.len() as u64;
        Ok(!self.ended)
    }

    /// At least doubles a text that had no cut, which keeps the search for one linear.
    fn read_more(&mut self, text: &mut Vec<u8>) -> Result<()> {
        if !std::mem::replace(&mut self.started, true) {
            self.skip_byte_order_mark()?;
        }
        let (old_len, wanted) = (text.len(), text.len().max(BLOCK_LEN));
        text.reserve(wanted + 1);
        self.ended = self.input.take(wanted as u64).read_to_end(text)? < wanted;
        if text.ends_with(b"\r") && self.input.peek(1)? == b"\n" {
            text.pop();
        }
        drop_carriage_returns(text, old_len);
        let added = &mut text[old_len..];
        let has_only_cr = || added.contains(&b'\r') && !added.trim_ascii_end().contains(&b'\n');
        if *self.ends_lines_with_cr.get_or_insert_with(has_only_cr) {
            added.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        Ok(())
    }

    fn skip_byte_order_mark(&mut self) -> Result<()> {
        match self.input.peek(4)? {
            [0xef, 0xbb, 0xbf, ..] => Ok(self.input.read_exact(&mut [0; 3])?),
            [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, 0, 0xfe, 0xff] | [_, 0, _, 0] | [0, b' '..=b'~', 0, _] => {
                Err(Error::invalid("the text is in UTF-16 or UTF-32; convert it to UTF-8"))
            }
            _ => Ok(()),
        }
    }
}

/// Turns each `\r\n` from `start` on into `\n`.
fn drop_carriage_returns(text: &mut Vec<u8>, start: usize) {
    let (mut read, mut write) = (start, start);
    while let Some(len) = memchr::memchr(b'\r', &text[read..]) {
        let kept = len + usize::from(text.get(read + len + 1) != Some(&b'\n'));
        text.copy_within(read..read + kept, write);
        (read, write) = (read + len + 1, write + kept);
    }
    text.drain(write..read);
}
