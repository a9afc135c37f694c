//! Start tags, and the references in attribute values and text.

use std::ops::Range;

use crate::error::excerpt;
use crate::{Error, Result};

const ENDS_NAME: u8 = 1;
const SPECIAL_IN_VALUE: u8 = 2;

const CLASSES: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < 256 {
        table[byte] = match byte as u8 {
            b'"' | b'\'' | b'&' | b'<' | 0..b' ' => ENDS_NAME | SPECIAL_IN_VALUE,
            b' ' | b'=' | b'/' | b'>' => ENDS_NAME,
            _ => 0,
        };
        byte += 1;
    }
    table
};

/// Takes bytes from the front, up to the first of a class.
#[inline]
fn take_until<'a>(text: &mut &'a [u8], class: u8) -> &'a [u8] {
    let len = text.iter().position(|&byte| CLASSES[usize::from(byte)] & class != 0).unwrap_or(text.len());
    let (taken, rest) = text.split_at(len);
    *text = rest;
    taken
}

enum Text<'a> {
    Plain(&'a [u8]),
    /// In the tag's buffer.
    Decoded(Range<usize>),
}

/// A start tag.
pub struct Tag<'a> {
    pub(super) written_name: &'a [u8],
    name: Text<'a>,
    attributes: Vec<(&'a [u8], Text<'a>)>,
    buffer: Vec<u8>,
    pub(super) is_empty: bool,
    pub(super) declares_namespace: bool,
}

impl<'a> Tag<'a> {
    pub(super) fn new() -> Self {
        let (attributes, buffer) = (Vec::new(), Vec::new());
        Self {
            written_name: b"",
            name: Text::Plain(b""),
            attributes,
            buffer,
            is_empty: false,
            declares_namespace: false,
        }
    }

    /// The element's name, with its prefix.
    #[inline]
    pub fn name(&self) -> &[u8] {
        self.bytes(&self.name)
    }

    /// The names and values of the attributes, in order.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        self.attributes.iter().map(|(name, value)| (*name, self.bytes(value)))
    }

    /// The value of an attribute.
    #[inline]
    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.attributes().find(|&(other, _)| other == name.as_bytes()).map(|(_, value)| value)
    }

    /// The value of an attribute that must be there.
    ///
    /// # Errors
    /// If it is not.
    pub fn require(&self, name: &str) -> Result<&[u8]> {
        let missing = || Error::invalid(format!("{} has no attribute '{name}'", excerpt(self.written_name)));
        self.get(name).ok_or_else(missing)
    }

    #[inline]
    fn bytes<'t>(&'t self, text: &'t Text<'a>) -> &'t [u8] {
        match text {
            Text::Plain(bytes) => bytes,
            Text::Decoded(range) => &self.buffer[range.clone()],
        }
    }

    pub(super) fn rename(&mut self, prefix: &str, local_name: &[u8]) {
        let start = self.buffer.len();
        self.buffer
            .extend(prefix.bytes().chain((!prefix.is_empty()).then_some(b':')).chain(local_name.iter().copied()));
        self.name = Text::Decoded(start..self.buffer.len());
    }

    /// Reads what follows a `<`, and gives the text after the tag.
    #[inline]
    pub(super) fn parse(&mut self, source: &'a [u8]) -> Result<&'a [u8]> {
        let malformed = || Error::invalid(format!("malformed or incomplete tag {}", excerpt(source)));
        let mut text = source;
        self.written_name = take_until(&mut text, ENDS_NAME);
        (self.name, self.declares_namespace) = (Text::Plain(self.written_name), false);
        self.attributes.clear();
        self.buffer.clear();
        loop {
            text = text.trim_ascii_start();
            if let [b'>', rest @ ..] | [b'/', b'>', rest @ ..] = text {
                self.is_empty = text[0] == b'/';
                return if self.written_name.is_empty() { Err(malformed()) } else { Ok(rest) };
            }
            let name = take_until(&mut text, ENDS_NAME);
            text = text.trim_ascii_start().strip_prefix(b"=").filter(|_| !name.is_empty()).ok_or_else(malformed)?;
            let value = self.value(&mut text)?.ok_or_else(malformed)?;
            self.declares_namespace |= name.starts_with(b"xmlns");
            self.attributes.push((name, value));
        }
    }

    #[inline]
    fn value(&mut self, text: &mut &'a [u8]) -> Result<Option<Text<'a>>> {
        let [quote @ (b'"' | b'\''), inside @ ..] = text.trim_ascii_start() else { return Ok(None) };
        *text = inside;
        let plain = take_until(text, SPECIAL_IN_VALUE);
        if text.split_off_first() == Some(quote) {
            return Ok(Some(Text::Plain(plain)));
        }
        let Some(end) = memchr::memchr2(*quote, b'<', inside).filter(|&end| inside[end] == *quote) else {
            return Ok(None);
        };
        *text = &inside[end + 1..];
        let spaced: Vec<u8> = inside[..end].iter().map(|&byte| byte.max(b' ')).collect();
        let start = self.buffer.len();
        unescape(&spaced, &mut self.buffer)?;
        Ok(Some(Text::Decoded(start..self.buffer.len())))
    }
}

/// Appends text with its references replaced.
pub(super) fn unescape(mut text: &[u8], out: &mut Vec<u8>) -> Result<()> {
    while let Some(at) = memchr::memchr(b'&', text) {
        let end = memchr::memchr(b';', &text[at..]).map(|len| at + len);
        let Some((end, character)) = end.and_then(|end| Some((end, reference(&text[at + 1..end])?))) else {
            return Err(Error::invalid(format!("unknown entity or stray '&' at {}", excerpt(&text[at..]))));
        };
        out.extend_from_slice(&text[..at]);
        out.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes());
        text = &text[end + 1..];
    }
    out.extend_from_slice(text);
    Ok(())
}

fn reference(name: &[u8]) -> Option<char> {
    let number = |digits, radix| char::from_u32(u32::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()?);
    match name {
        b"lt" => Some('<'),
        b"gt" => Some('>'),
        b"amp" => Some('&'),
        b"quot" => Some('"'),
        b"apos" => Some('\''),
        [b'#', b'x', digits @ ..] => number(digits, 16),
        [b'#', digits @ ..] => number(digits, 10),
        _ => None,
    }
    .filter(|&character| character != '\0')
}
