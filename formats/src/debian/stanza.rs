//! Debian's control file syntax: stanzas of `Name: value` fields, with empty lines between them.
//!
//! A line of blanks is ambiguous. Some vendors have one within a description, and some editors leave one between two
//! stanzas. It ends a stanza if one of the fields that follow it is a repeat.

use std::borrow::Cow;
use std::ops::Range;

use bstr::ByteSlice;
use hashbrown::HashSet;

use super::names::Names;
use crate::error::excerpt;
use crate::io::{Block, Blocks, pipeline};
use crate::scan::positions;
use crate::{Error, Input, Result};

/// Where a field lies in its block.
struct Span<K> {
    key: K,
    start: u32,
    value_start: u32,
    end: u32,
    is_folded: bool,
}

/// One field of a stanza.
#[derive(Clone, Copy)]
pub struct Field<'a, K> {
    span: &'a Span<K>,
    block: &'a Block,
}

impl<'a, K: Copy> Field<'a, K> {
    /// What its name was classified as.
    pub fn key(&self) -> K {
        self.span.key
    }

    /// The name as written.
    pub fn name(&self) -> &'a [u8] {
        self.block.text[self.span.start as usize..].split_str(":").next().unwrap_or_default().trim_ascii_end()
    }

    /// The value without the blanks around it. A continuation keeps its newline and loses its first character.
    #[inline]
    pub fn value(&self) -> Cow<'a, [u8]> {
        if self.span.is_folded { unfolded(self.raw()).into() } else { self.raw().into() }
    }

    /// The value with its continuation lines as they are.
    #[inline]
    pub fn raw(&self) -> &'a [u8] {
        self.block.text[self.span.value_start as usize..self.span.end as usize].trim_ascii_end()
    }

    /// The number of its first line.
    pub fn line(&self) -> u64 {
        self.block.line_at(self.span.start as usize)
    }
}

fn unfolded(raw: &[u8]) -> Vec<u8> {
    let mut lines = raw.split_str("\n");
    let first = lines.next();
    bstr::join(
        "\n",
        first
            .into_iter()
            .chain(lines.filter(|line| !line.starts_with(b"#")).map(|line| line.get(1..).unwrap_or_default())),
    )
}

/// The fields of one stanza that the reader asked for.
pub struct Stanza<'a, K> {
    spans: &'a [Span<K>],
    block: &'a Block,
    start: usize,
}

impl<'a, K: Copy> Stanza<'a, K> {
    /// The fields, in order.
    pub fn fields(&self) -> impl Iterator<Item = Field<'a, K>> {
        self.spans.iter().map(|span| Field { span, block: self.block })
    }

    /// Where it starts in the text that [`Blocks`] gives.
    pub fn offset(&self) -> u64 {
        self.block.offset + self.start as u64
    }
}

/// A block with its fields found.
pub(super) struct Stanzas<K> {
    names: Names<K>,
    block: Block,
    spans: Vec<Span<K>>,
    /// For each stanza: where it starts in the block, and the index of its first span.
    stanzas: Vec<(usize, usize)>,
}

impl<K: Copy> Default for Stanzas<K> {
    fn default() -> Self {
        Self { names: Names::default(), block: Block::default(), spans: Vec::new(), stanzas: Vec::new() }
    }
}

/// What a continuation line would belong to.
#[derive(PartialEq)]
enum Last {
    Nothing,
    Kept,
    Ignored,
}

impl<K: Copy> Stanzas<K> {
    /// Takes the next block, and tells whether more will follow.
    pub(super) fn read(&mut self, blocks: &mut Blocks<'_, '_>) -> Result<bool> {
        blocks.next(&mut self.block, after_last_stanza)
    }

    /// Finds the fields whose names `classify` knows.
    pub(super) fn scan(&mut self, classify: impl Fn(&[u8]) -> Option<K>) -> Result<()> {
        let Self { names, block, spans, stanzas } = self;
        spans.clear();
        stanzas.clear();
        let (mut next, mut last, mut seen) = (0, Last::Nothing, SeenNames::default());
        for end in positions(&block.text, b'\n').chain([block.text.len()]) {
            let start = std::mem::replace(&mut next, end + 1);
            let line = &block.text[start..end];
            let malformed = || {
                Error::invalid(format!("expected 'Name: value', found {}", excerpt(line))).at_line(block.line_at(start))
            };
            match line.first() {
                None => last = Last::Nothing,
                Some(b' ' | b'\t') if is_blank(line) => {
                    let stanza_start = stanzas.last().map(|&(start, _)| start).filter(|_| last != Last::Nothing);
                    if stanza_start.is_some_and(|first| seen.has_repeat_after(&block.text, first..start)) {
                        last = Last::Nothing;
                    }
                }
                Some(b'#') => {}
                Some(b' ' | b'\t') if last == Last::Nothing => return Err(malformed()),
                Some(b' ' | b'\t') => {
                    if let Some(span) = spans.last_mut().filter(|_| last == Last::Kept) {
                        (span.end, span.is_folded) = (end as u32, true);
                    }
                }
                _ => {
                    let (name_len, key) = names.get(line, &block.text[start..], &classify).ok_or_else(malformed)?;
                    if last == Last::Nothing {
                        stanzas.push((start, spans.len()));
                    }
                    last = if key.is_some() { Last::Kept } else { Last::Ignored };
                    if let Some(key) = key {
                        let value_start = (end - line[name_len + 1..].trim_ascii_start().len()) as u32;
                        spans.push(Span { key, start: start as u32, value_start, end: end as u32, is_folded: false });
                    }
                }
            }
        }
        Ok(())
    }

    /// An error of `each` gets the line of its stanza.
    pub(super) fn try_for_each(&self, mut each: impl FnMut(&Stanza<'_, K>) -> Result<()>) -> Result<()> {
        let ends = self.stanzas.iter().skip(1).map(|&(_, first)| first).chain([self.spans.len()]);
        self.stanzas.iter().zip(ends).try_for_each(|(&(start, first), end)| {
            let stanza = Stanza { spans: &self.spans[first..end], block: &self.block, start };
            each(&stanza).map_err(|error| error.at_line(self.block.line_at(start)))
        })
    }
}

fn is_blank(line: &[u8]) -> bool {
    line.iter().all(u8::is_ascii_whitespace)
}

/// The names of a stanza's fields, in lower case, as far as a line of blanks has made it necessary to look.
#[derive(Default)]
struct SeenNames {
    names: HashSet<Vec<u8>>,
    within: Range<usize>,
}

impl SeenNames {
    /// Whether one of the names of `stanza` comes again, between the line of blanks behind it and the next such line.
    #[cold]
    fn has_repeat_after(&mut self, text: &[u8], stanza: Range<usize>) -> bool {
        let name = |line: &[u8]| {
            let (name, _) = line.split_once_str(":").filter(|_| !matches!(line, [b' ' | b'\t' | b'#', ..]))?;
            Some(name.trim_ascii_end().to_ascii_lowercase())
        };
        if self.within.start != stanza.start {
            *self = Self { names: HashSet::new(), within: stanza.start..stanza.start };
        }
        self.names.extend(text[self.within.end..stanza.end].split_str("\n").filter_map(name));
        self.within.end = stanza.end;
        let following = text[stanza.end..].split_str("\n").skip(1).take_while(|line| !is_blank(line));
        following.filter_map(name).any(|name| self.names.contains(&name))
    }
}

/// Behind an empty line, or a line of blanks before a `Package` field.
fn after_last_stanza(text: &[u8]) -> Option<usize> {
    let ends = memchr::memrchr_iter(b'\n', text);
    let names_package = |at: usize| text[at..].get(..8).is_some_and(|name| name.eq_ignore_ascii_case(b"package:"));
    let separates =
        |&(end, before): &(usize, usize)| end == before + 1 || names_package(end + 1) && is_blank(&text[before..end]);
    ends.clone().zip(ends.skip(1)).find(separates).map(|(end, _)| end + 1)
}

/// Hands each stanza of a control file to `each`, with the fields whose names `classify` knows.
///
/// A line that starts with `#` is a comment.
///
/// # Errors
/// For a line that is none of these and no field, and those of `each`, which get the line of their stanza.
pub fn read_stanzas<K: Copy + Send>(
    input: &mut Input<'_>,
    classify: impl Fn(&[u8]) -> Option<K> + Sync,
    mut each: impl FnMut(&Stanza<'_, K>) -> Result<()> + Send,
) -> Result<()> {
    input.named(|input| {
        let mut blocks = Blocks::new(input);
        pipeline(
            |stanzas: &mut Stanzas<K>| stanzas.read(&mut blocks),
            |stanzas| stanzas.scan(&classify),
            |stanzas| stanzas.try_for_each(&mut each),
        )
    })
}
