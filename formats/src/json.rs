//! Reading JSON as a stream: the caller asks for what it expects next, and no more than a token is held.

use crate::error::excerpt;
use crate::io::{Block, Blocks, LONGEST_UNIT};
use crate::scan::{any_of, len_until, up_to};
use crate::{Error, Input, Result};

/// How deep arrays and objects may lie within a value that is skipped.
const MAX_DEPTH: usize = 128;

pub(crate) struct Json<'i, 'a> {
    blocks: Blocks<'i, 'a>,
    block: Block,
    has_more: bool,
    text: Vec<u8>,
    at: usize,
    line: u64,
    /// The last string that had escapes.
    unescaped: Vec<u8>,
    /// Whether a string has had a NUL since this was last cleared. No text in a pool can.
    pub(crate) has_seen_nul: bool,
    /// No comma comes before the first element.
    just_opened: bool,
    /// What was read since [`Self::record`]: from earlier blocks, and from this place in `text` on.
    recording: Option<(Vec<u8>, usize)>,
}

impl<'i, 'a> Json<'i, 'a> {
    pub(crate) fn new(input: &'i mut Input<'a>) -> Self {
        Self {
            blocks: Blocks::new(input),
            block: Block::default(),
            has_more: true,
            text: Vec::new(),
            at: 0,
            line: 1,
            unescaped: Vec::new(),
            has_seen_nul: false,
            just_opened: false,
            recording: None,
        }
    }

    pub(crate) fn line(&self) -> u64 {
        self.line
    }

    /// An error about what comes next.
    #[cold]
    pub(crate) fn expected(&self, what: &str) -> Error {
        let found = if self.at < self.text.len() { excerpt(&self.text[self.at..]) } else { "the end".into() };
        Error::invalid(format!("expected {what}, found {found}")).at_line(self.line)
    }

    /// Adds text, unless there is none left. Doubling an unfinished token keeps the search for its end linear.
    #[cold]
    fn refill(&mut self) -> Result<bool> {
        if let Some((recorded, start)) = &mut self.recording {
            recorded.extend_from_slice(&self.text[std::mem::take(start)..self.at]);
            if recorded.len() > LONGEST_UNIT {
                return Err(self.expected(&format!("a value of at most {} MiB", LONGEST_UNIT >> 20)));
            }
        }
        self.text.drain(..std::mem::take(&mut self.at));
        let kept = self.text.len();
        if kept > LONGEST_UNIT {
            return Err(self.expected(&format!("a value of at most {} MiB", LONGEST_UNIT >> 20)));
        }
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

    /// The first byte of the next token, or 0 at the end.
    #[inline(always)]
    pub(crate) fn peek(&mut self) -> Result<u8> {
        match self.text.get(self.at) {
            Some(&byte @ b'!'..) => Ok(byte),
            _ => self.skip_space(),
        }
    }

    fn skip_space(&mut self) -> Result<u8> {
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

    #[inline(always)]
    fn take(&mut self, byte: u8) -> Result<bool> {
        let is_there = self.peek()? == byte;
        if is_there {
            self.at += 1;
        }
        Ok(is_there)
    }

    /// Takes a `{` or `[` if it comes next.
    #[inline]
    pub(crate) fn open(&mut self, bracket: u8) -> Result<bool> {
        self.just_opened = self.take(bracket)?;
        Ok(self.just_opened)
    }

    /// Whether another element or member comes before this closing bracket.
    #[inline(always)]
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

    /// What `classify` makes of a member's name. Its value comes next.
    #[inline(always)]
    pub(crate) fn key<K>(&mut self, classify: impl FnOnce(&[u8]) -> K) -> Result<K> {
        let key = classify(self.string()?);
        if self.take(b':')? { Ok(key) } else { Err(self.expected("':'")) }
    }

    #[inline(always)]
    pub(crate) fn string(&mut self) -> Result<&[u8]> {
        if self.peek()? != b'"' {
            return Err(self.expected("a string"));
        }
        let start = self.at + 1;
        let end = start + plain_len(&self.text[start..]);
        if self.text.get(end) != Some(&b'"') {
            return self.unusual_string();
        }
        self.at = end + 1;
        Ok(&self.text[start..end])
    }

    /// One that has escapes or more than ASCII, or goes on in the next block.
    #[cold]
    fn unusual_string(&mut self) -> Result<&[u8]> {
        let len = self.string_token_len()?.ok_or_else(|| self.expected("a string with a closing quote"))?;
        let content = &self.text[self.at + 1..self.at + len - 1];
        unescape(content, &mut self.unescaped)
            .map_err(|cause| Error::invalid(format!("the string {} {cause}", excerpt(content))).at_line(self.line))?;
        self.at += len;
        self.has_seen_nul |= self.unescaped.contains(&0);
        Ok(&self.unescaped)
    }

    /// Reads on until the string ends.
    fn string_token_len(&mut self) -> Result<Option<usize>> {
        loop {
            let len = string_len(&self.text[self.at..]);
            if len.is_some() || !self.refill()? {
                return Ok(len);
            }
        }
    }

    /// The text of a number, `true`, `false` or `null`.
    #[inline]
    pub(crate) fn literal(&mut self) -> Result<&[u8]> {
        self.peek()?;
        let is_end = |byte: &u8| !byte.is_ascii_alphanumeric() && !matches!(byte, b'+' | b'-' | b'.');
        let len = loop {
            match self.text[self.at..].iter().position(is_end) {
                Some(len) => break len,
                None if self.refill()? => {}
                None => break self.text.len(),
            }
        };
        let word = &self.text[self.at..self.at + len];
        if !is_number(word) && !matches!(word, b"true" | b"false" | b"null") {
            return Err(self.expected("a value"));
        }
        self.at += len;
        Ok(&self.text[self.at - len..self.at])
    }

    /// Checks and passes over any value.
    #[inline]
    pub(crate) fn skip(&mut self) -> Result<()> {
        self.skip_within(0)
    }

    fn skip_within(&mut self, depth: usize) -> Result<()> {
        let (opening, closing) = match self.peek()? {
            b'"' => return self.string().map(drop),
            b'{' | b'[' if depth == MAX_DEPTH => return Err(self.expected(&format!("at most {MAX_DEPTH} levels"))),
            b'{' => (b'{', b'}'),
            b'[' => (b'[', b']'),
            _ => return self.literal().map(drop),
        };
        self.open(opening)?;
        while self.has_next(closing)? {
            if opening == b'{' {
                self.key(|_| ())?;
            }
            self.skip_within(depth + 1)?;
        }
        Ok(())
    }

    /// Runs `read`, and gives the tokens that it took, without the white space between them.
    pub(crate) fn record(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<Vec<u8>> {
        self.recording = Some((Vec::new(), self.at));
        read(self)?;
        let (earlier, start) = self.recording.take().unwrap_or_default();
        Ok(compact(&[&earlier, &self.text[start..self.at]].concat()))
    }

    pub(crate) fn check_end(&mut self) -> Result<()> {
        if self.peek()? == 0 { Ok(()) } else { Err(self.expected("the end of the file")) }
    }
}

/// The length of a start that is printable ASCII without quotes and backslashes.
#[inline(always)]
fn plain_len(text: &[u8]) -> usize {
    // A byte beyond ASCII is its own mark.
    len_until(text, |bytes| bytes | up_to(bytes, b' ' - 1) | any_of(bytes, b"\"\\"))
}

/// Mostly no token is cut here, and then the block need not be copied.
fn after_last_object(text: &[u8]) -> Option<usize> {
    Some(memchr::memrchr(b'}', text).map_or(text.len(), |at| at + 1))
}

/// Well-formed JSON without the white space between its tokens.
fn compact(mut text: &[u8]) -> Vec<u8> {
    let mut tokens = Vec::new();
    while let rest @ [first, ..] = text.trim_ascii_start() {
        let (token, after) = rest.split_at(if *first == b'"' { string_len(rest).unwrap_or(rest.len()) } else { 1 });
        tokens.extend_from_slice(token);
        text = after;
    }
    tokens
}

/// With both quotes.
fn string_len(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += memchr::memchr2(b'"', b'\\', text.get(at..)?)?;
        if text[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}

fn is_number(word: &[u8]) -> bool {
    let digits = word.strip_prefix(b"-").unwrap_or(word);
    digits.first().is_some_and(u8::is_ascii_digit)
        && (digits.iter().all(u8::is_ascii_digit) || str::from_utf8(word).is_ok_and(|it| it.parse::<f64>().is_ok()))
}

fn unescape(content: &[u8], out: &mut Vec<u8>) -> Result<(), &'static str> {
    const BAD_ESCAPE: &str = "has a bad escape";
    let mut rest = str::from_utf8(content).map_err(|_| "is not in UTF-8")?;
    if content.iter().any(|&byte| byte < b' ') {
        return Err("has a line break or control character");
    }
    out.clear();
    while let Some(at) = rest.find('\\') {
        out.extend_from_slice(&rest.as_bytes()[..at]);
        rest = &rest[at..];
        let units: Vec<_> = std::iter::from_fn(|| take_code_unit(&mut rest)).collect();
        if units.is_empty() {
            let place = rest[1..].chars().next().and_then(|letter| "\"\\/bfnrt".find(letter)).ok_or(BAD_ESCAPE)?;
            out.push(b"\"\\/\x08\x0c\n\r\t"[place]);
            rest = &rest[2..];
        }
        out.extend_from_slice(String::from_utf16_lossy(&units).as_bytes());
    }
    out.extend_from_slice(rest.as_bytes());
    Ok(())
}

/// Takes `\uXXXX`.
fn take_code_unit(text: &mut &str) -> Option<u16> {
    let (hex, rest) = text.strip_prefix("\\u")?.split_at_checked(4)?;
    u16::from_str_radix(hex, 16).ok().filter(|_| !hex.starts_with('+')).inspect(|_| *text = rest)
}
