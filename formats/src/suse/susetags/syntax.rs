//! Lines of `=Tag: value`, and blocks from `+Tag:` to `-Tag:`. A tag may have a language, as in `=Sum.de:`.

use bstr::ByteSlice;

use crate::error::excerpt;
use crate::io::{LONGEST_UNIT, read_lines};
use crate::{Error, Input, Result};

/// The lines in these blocks are one text. In others, each is a value.
const TEXTS: [&[u8; 3]; 5] = [b"Des", b"Eul", b"Ins", b"Del", b"Aut"];
const LONGEST_LANGUAGE: usize = 5;

pub(super) struct Tagged<'a> {
    pub(super) tag: [u8; 3],
    pub(super) language: Option<&'a [u8]>,
    pub(super) value: &'a [u8],
}

impl<'a> Tagged<'a> {
    /// `head` is the tag with its language.
    fn new(head: &'a [u8], value: &'a [u8]) -> Self {
        let (tag, language) = head.split_once_str(".").map_or((head, None), |(tag, language)| (tag, Some(language)));
        let language = language.map(|language| &language[..language.len().min(LONGEST_LANGUAGE)]);
        Self { tag: tag.try_into().unwrap_or_default(), language, value }
    }
}

struct Open {
    head: Vec<u8>,
    /// The lines so far, if they are one text.
    text: Option<Vec<u8>>,
}

impl Open {
    fn ends_with(&self, line: &[u8]) -> bool {
        let head = line.strip_prefix(b"-").and_then(|rest| rest.trim_ascii_end().strip_suffix(b":"));
        head.is_some_and(|head| head == self.head || Some(head) == self.head.get(..3))
    }
}

pub(super) fn read_tagged(input: &mut Input<'_>, mut take: impl FnMut(Tagged<'_>) -> Result<()>) -> Result<()> {
    let mut open: Option<Open> = None;
    read_lines(input, |line| match &mut open {
        None => outside_block(line, &mut take).map(|block| open = block),
        Some(block) if block.ends_with(line) => match open.take() {
            Some(Open { head, text: Some(text) }) if !text.is_empty() => {
                take(Tagged::new(&head, &text[..text.len() - 1]))
            }
            _ => Ok(()),
        },
        Some(Open { text: Some(text), .. }) if text.len() > LONGEST_UNIT => {
            Err(Error::invalid(format!("a text is longer than {} MiB", LONGEST_UNIT >> 20)))
        }
        Some(Open { text: Some(text), .. }) => {
            text.extend_from_slice(line);
            text.push(b'\n');
            Ok(())
        }
        Some(_) if line.trim_ascii().is_empty() => Ok(()),
        Some(block) => take(Tagged::new(&block.head, line)),
    })?;
    let unclosed = |block: Open| Error::invalid(format!("the file ends within the block {}", excerpt(&block.head)));
    open.map_or(Ok(()), |block| Err(unclosed(block).in_file(input.name())))
}

/// Gives the block that the line opens.
fn outside_block(line: &[u8], take: &mut impl FnMut(Tagged<'_>) -> Result<()>) -> Result<Option<Open>> {
    match (line.split_once_str(":"), line.trim_ascii_start()) {
        (_, [] | [b'#', ..]) => Ok(None),
        (Some(([b'=', head @ ..], value)), _) => {
            take(Tagged::new(head, value.strip_prefix(b" ").unwrap_or(value))).map(|()| None)
        }
        (Some(([b'+', head @ ..], _)), _) => {
            Ok(Some(Open { head: head.into(), text: TEXTS.contains(&&Tagged::new(head, b"").tag).then(Vec::new) }))
        }
        _ => Err(Error::invalid(format!("bad line {}", excerpt(line)))),
    }
}
