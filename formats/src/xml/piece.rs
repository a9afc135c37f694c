//! A block of a document, cut into tokens.

use std::ops::Range;

use crate::Error;
use crate::io::Block;

/// A part of a piece's text, or of its attributes.
#[derive(Clone, Copy, Default)]
pub(super) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    #[inline]
    pub(super) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    #[inline]
    pub(super) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(super) fn of<T>(self, items: &[T]) -> &[T] {
        &items[self.range()]
    }
}

#[derive(Clone, Copy)]
pub(super) enum Markup {
    Start {
        name: Span,
        attributes: Span,
        is_empty: bool,
    },
    End,
    CharacterData(Span),
    /// A comment, a declaration, or the end of the piece.
    Other,
}

pub(super) struct Token {
    /// The text before the markup, with its references still in it.
    pub(super) text: Span,
    pub(super) markup: Markup,
}

#[derive(Default)]
pub(super) struct Piece {
    /// Behind its own text come the names and values that had to be rewritten.
    pub(super) block: Block,
    pub(super) tokens: Vec<Token>,
    /// Names and values.
    pub(super) attributes: Vec<[Span; 2]>,
    /// What is wrong with the text after the last token. A fault that the handler finds before it comes first.
    pub(super) fault: Option<Error>,
}

/// A text that is being cut, and what is to be appended to it.
pub(super) struct Source<'a> {
    pub(super) text: &'a [u8],
    pub(super) rewritten: Vec<u8>,
}

impl Source<'_> {
    /// Where `part` lies, given the `rest` that follows it.
    #[inline]
    pub(super) fn span(&self, part: &[u8], rest: &[u8]) -> Span {
        let end = self.text.len() - rest.len();
        Span::new(end - part.len()..end)
    }

    pub(super) fn get(&self, span: Span) -> &[u8] {
        let Range { start, end } = span.range();
        match start.checked_sub(self.text.len()) {
            Some(start) => &self.rewritten[start..end - self.text.len()],
            None => span.of(self.text),
        }
    }

    pub(super) fn add(&mut self, bytes: &[u8]) -> Span {
        let start = self.text.len() + self.rewritten.len();
        self.rewritten.extend_from_slice(bytes);
        Span::new(start..start + bytes.len())
    }
}
