//! A JSON document that is too large to hold.
//!
//! jiter parses values, but needs each in one piece of memory. So this steps through the outer objects and lists, and
//! reads on until the next value is whole.

use jiter::{Jiter, JiterError, JiterErrorType, JsonErrorType};

use crate::error::excerpt;
use crate::io::{Block, Blocks, LONGEST_UNIT};
use crate::{Error, Input, Result};

pub(crate) type Parsed<T> = Result<T, JiterError>;

pub(crate) struct Json<'i, 'a> {
    blocks: Blocks<'i, 'a>,
    block: Block,
    has_more: bool,
    text: Vec<u8>,
    at: usize,
    line: u64,
    /// jiter's room for strings with escapes.
    tape: Vec<u8>,
    /// No comma comes before the first element.
    just_opened: bool,
}

impl<'i, 'a> Json<'i, 'a> {
    pub(crate) fn new(input: &'i mut Input<'a>) -> Self {
        let (block, text, tape) = Default::default();
        Self { blocks: Blocks::new(input), block, has_more: true, text, at: 0, line: 1, tape, just_opened: false }
    }

    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// An error about what comes next.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Error {
        Error::invalid(format!("expected {what}, found {}", self.upcoming())).at_line(self.line)
    }

    fn upcoming(&self) -> String {
        if self.at < self.text.len() { excerpt(&self.text[self.at..]) } else { "the end".into() }
    }

    /// Adds text, unless there is none left. Doubling an unfinished value keeps the repeated parsing linear.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        self.text.drain(..std::mem::take(&mut self.at));
        let kept = self.text.len();
        while self.has_more && self.text.len() <= 2 * kept {
            self.has_more = self.blocks.next(&mut self.block, after_last_object)?;
            if self.text.is_empty() {
                std::mem::swap(&mut self.text, &mut self.block.text);
            } else {
                self.text.extend_from_slice(&self.block.text);
            }
        }
        Ok(self.text.len() > kept)
    }

    #[inline]
    fn advance(&mut self, len: usize) {
        self.line += memchr::memchr_iter(b'\n', &self.text[self.at..][..len]).count() as u64;
        self.at += len;
    }

    /// The first byte of the next token, or 0 at the end.
    #[inline]
    pub(crate) fn peek(&mut self) -> Result<u8> {
        loop {
            match self.text.get(self.at).copied() {
                Some(b' ' | b'\t' | b'\r') => self.at += 1,
                Some(b'\n') => (self.at, self.line) = (self.at + 1, self.line + 1),
                Some(other) => return Ok(other),
                None if self.refill()? => {}
                None => return Ok(0),
            }
        }
    }

    #[inline]
    fn take(&mut self, byte: u8) -> Result<bool> {
        let is_there = self.peek()? == byte;
        self.at += usize::from(is_there);
        Ok(is_there)
    }

    /// Takes a `{` or `[` if it comes next.
    pub(crate) fn open(&mut self, bracket: u8) -> Result<bool> {
        self.just_opened = self.take(bracket)?;
        Ok(self.just_opened)
    }

    /// Whether another element or member comes before this closing bracket.
    #[inline]
    pub(crate) fn has_next(&mut self, closing: u8) -> Result<bool> {
        let is_first = std::mem::take(&mut self.just_opened);
        if !is_first && self.take(b',')? {
            Ok(true)
        } else if self.take(closing)? {
            Ok(false)
        } else if is_first {
            Ok(true)
        } else {
            Err(self.expected(if closing == b'}' { "',' or '}'" } else { "',' or ']'" }))
        }
    }

    /// What `parse` makes of the next value, which may have `longest` bytes. If the text ends within the value, `parse`
    /// runs again with more.
    #[inline]
    pub(crate) fn value<T>(&mut self, longest: usize, mut parse: impl FnMut(&mut Jiter<'_>) -> Parsed<T>) -> Result<T> {
        self.peek()?;
        loop {
            let text = &self.text[self.at..self.text.len().min(self.at + longest)];
            let mut jiter = Jiter::with_tape(text, std::mem::take(&mut self.tape));
            let (result, len) = (parse(&mut jiter), jiter.current_index());
            self.tape = jiter.into_tape();
            let may_go_on = result.as_ref().map_or_else(is_cut, |_| len == text.len() && text[0] != b'{');
            if may_go_on && text.len() == longest {
                return Err(self.expected(&format!("a value of at most {} MiB", longest >> 20)));
            }
            if !(may_go_on && self.refill()?) {
                return result.inspect(|_| self.advance(len)).map_err(|error| self.locate(&error));
            }
        }
    }

    #[cold]
    fn locate(&mut self, error: &JiterError) -> Error {
        self.advance(error.index.min(self.text.len() - self.at));
        Error::invalid(format!("bad JSON: {}, at {}", error.error_type, self.upcoming())).at_line(self.line)
    }

    /// What `classify` makes of a member's name. Its value comes next.
    #[inline]
    pub(crate) fn key<K>(&mut self, mut classify: impl FnMut(&[u8]) -> K) -> Result<K> {
        let key = self.value(LONGEST_UNIT, |jiter| Ok(classify(jiter.next_str()?.as_bytes())))?;
        if self.take(b':')? { Ok(key) } else { Err(self.expected("':'")) }
    }

    /// Checks and passes over any value. Only its single members or elements need to fit the limit.
    pub(crate) fn skip(&mut self) -> Result<()> {
        let skip = |json: &mut Self| json.value(LONGEST_UNIT, |jiter| jiter.next_skip());
        let (opening, closing) = match self.peek()? {
            b'{' => (b'{', b'}'),
            b'[' => (b'[', b']'),
            _ => return skip(self),
        };
        self.open(opening)?;
        while self.has_next(closing)? {
            if opening == b'{' {
                self.key(|_| ())?;
            }
            skip(self)?;
        }
        Ok(())
    }

    pub(crate) fn check_end(&mut self) -> Result<()> {
        if self.peek()? == 0 { Ok(()) } else { Err(self.expected("the end of the file")) }
    }
}

fn is_cut(error: &JiterError) -> bool {
    use JsonErrorType::*;
    matches!(
        error.error_type,
        JiterErrorType::JsonError(
            EofWhileParsingList | EofWhileParsingObject | EofWhileParsingString | EofWhileParsingValue
        )
    )
}

/// Mostly no value is cut here, and then the block need not be copied.
fn after_last_object(text: &[u8]) -> Option<usize> {
    Some(memchr::memrchr(b'}', text).map_or(text.len(), |at| at + 1))
}

/// The text that has been parsed, without the white space between its tokens.
pub(crate) fn compact(jiter: &Jiter<'_>) -> Vec<u8> {
    let (mut text, mut in_string, mut is_escaped) = (jiter.slice_to_current(0).to_vec(), false, false);
    text.retain(|&byte| {
        in_string ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        in_string || !byte.is_ascii_whitespace()
    });
    text
}
