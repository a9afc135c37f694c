//! Start tags, and the references in attribute values and text.

use super::piece::{Source, Span};
use crate::error::excerpt;
use crate::io::Block;
use crate::scan::{Bytes, any_of, len_until, up_to};
use crate::{Error, Result};

/// A start tag.
pub struct Tag<'a> {
    block: &'a Block,
    /// Where it starts in the block.
    offset: usize,
    name: &'a [u8],
    attributes: &'a [[Span; 2]],
}

impl<'a> Tag<'a> {
    #[inline]
    pub(super) fn new(block: &'a Block, offset: usize, name: Span, attributes: &'a [[Span; 2]]) -> Self {
        Self { block, offset, name: name.of(&block.text), attributes }
    }

    /// The element's name, with its prefix.
    #[inline]
    pub fn name(&self) -> &[u8] {
        self.name
    }

    /// The number of the line that it starts in.
    pub fn line(&self) -> u64 {
        self.block.line_at(self.offset)
    }

    /// The names and values of the attributes, in order.
    #[inline]
    pub fn attributes(&self) -> impl Iterator<Item = (&[u8], &[u8])> {
        let text = &self.block.text[..];
        self.attributes.iter().map(|[name, value]| (name.of(text), value.of(text)))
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
        self.get(name).ok_or_else(|| Error::invalid(format!("{} has no attribute '{name}'", excerpt(self.name))))
    }
}

/// A start tag as it is written.
#[derive(Clone, Copy)]
pub(super) struct StartTag {
    pub(super) name: Span,
    pub(super) attributes: Span,
    pub(super) is_empty: bool,
    pub(super) declares_namespace: bool,
}

/// Reads what follows a `<`, and gives the text after the tag too.
#[inline(always)]
pub(super) fn read_start_tag<'a>(
    source: &mut Source<'a>,
    whole: &'a [u8],
    attributes: &mut Vec<[Span; 2]>,
) -> Result<(StartTag, &'a [u8])> {
    let malformed = || Error::invalid(format!("malformed or incomplete tag {}", excerpt(whole)));
    let (mut text, first, mut declares_namespace) = (whole, attributes.len(), false);
    let name = take_name(source, &mut text).ok_or_else(malformed)?;
    loop {
        text = text.trim_ascii_start();
        if let [b'>', rest @ ..] | [b'/', b'>', rest @ ..] = text {
            let attributes = Span::new(first..attributes.len());
            return Ok((StartTag { name, attributes, is_empty: text[0] == b'/', declares_namespace }, rest));
        }
        declares_namespace |= text.starts_with(b"xmlns");
        let attribute = take_name(source, &mut text).ok_or_else(malformed)?;
        text = text.trim_ascii_start().strip_prefix(b"=").ok_or_else(malformed)?;
        attributes.push([attribute, take_value(source, &mut text)?.ok_or_else(malformed)?]);
    }
}

#[inline(always)]
fn take_until(source: &Source<'_>, text: &mut &[u8], mark: impl Fn(Bytes) -> Bytes) -> Span {
    let (taken, rest) = text.split_at(len_until(text, mark));
    *text = rest;
    source.span(taken, rest)
}

#[inline(always)]
fn take_name(source: &Source<'_>, text: &mut &[u8]) -> Option<Span> {
    let name = take_until(source, text, |bytes| up_to(bytes, b' ') | any_of(bytes, b"\"'&<=/>"));
    (!name.range().is_empty()).then_some(name)
}

#[inline(always)]
fn take_value(source: &mut Source<'_>, text: &mut &[u8]) -> Result<Option<Span>> {
    let [quote @ (b'"' | b'\''), inside @ ..] = text.trim_ascii_start() else { return Ok(None) };
    *text = inside;
    let plain = take_until(source, text, |bytes| up_to(bytes, b' ' - 1) | any_of(bytes, b"\"'&<"));
    if text.split_off_first() == Some(quote) {
        return Ok(Some(plain));
    }
    let Some(end) = memchr::memchr2(*quote, b'<', inside).filter(|&end| inside[end] == *quote) else {
        return Ok(None);
    };
    *text = &inside[end + 1..];
    Ok(Some(source.add(&normalised(&inside[..end])?)))
}

#[cold]
fn normalised(value: &[u8]) -> Result<Vec<u8>> {
    let (spaced, mut plain): (Vec<u8>, _) = (value.iter().map(|&byte| byte.max(b' ')).collect(), Vec::new());
    unescape(&spaced, &mut plain).map(|()| plain)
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
