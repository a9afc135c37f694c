//! The structure of a document.
//!
//! Blocks end before a `<`, so none ends within a tag or a text. Only the constructs that may have a `<` inside can
//! be cut, and these wait for the following blocks.

use bstr::ByteSlice;

use super::MAX_DEPTH;
use super::piece::{Markup, Piece, Source, Span, Token};
use super::tag::{StartTag, read_start_tag};
use crate::error::excerpt;
use crate::io::{Block, LONGEST_UNIT};
use crate::scan::{any_of, len_until};
use crate::{Error, Result};

/// A prefix of the document's own choosing.
struct Binding {
    prefix: Vec<u8>,
    /// What the handler calls its namespace, if it knows it.
    usual: Option<&'static str>,
    depth: usize,
}

/// Cuts a document into tokens, and checks that they are well-formed.
#[derive(Default)]
pub(super) struct Tokeniser {
    format: &'static str,
    namespaces: &'static [(&'static str, &'static str)],
    /// The names of the open elements, end to end, and where each starts.
    names: Vec<u8>,
    open: Vec<usize>,
    bindings: Vec<Binding>,
    has_root: bool,
    /// What was cut, and the length at which it is worth another try.
    waiting: Block,
    retry_at: usize,
}

impl Tokeniser {
    pub(super) fn new(format: &'static str, namespaces: &'static [(&'static str, &'static str)]) -> Self {
        Self { format, namespaces, ..Self::default() }
    }

    /// Fills in the rest of a piece that has its block.
    pub(super) fn cut(&mut self, piece: &mut Piece, more: bool) {
        let Piece { block, tokens, attributes, fault } = piece;
        tokens.clear();
        attributes.clear();
        if !self.waiting.text.is_empty() {
            self.waiting.text.append(&mut block.text);
            if more && self.waiting.text.len() < self.retry_at {
                return;
            }
            std::mem::swap(&mut self.waiting, block);
        }
        let (mut source, mut rest) = (Source { text: &block.text, rewritten: Vec::new() }, &block.text[..]);
        let result = self.read(&mut source, &mut rest, tokens, attributes).and_then(|()| self.check_rest(rest, more));
        let line = || block.line_at(block.text.len() - rest.len());
        *fault = result.err().map(|error| error.at_line(line()));
        if !rest.is_empty() {
            (self.waiting, self.retry_at) = (Block::new(rest.to_vec(), line()), 2 * rest.len());
        }
        let mut rewritten = source.rewritten;
        block.text.append(&mut rewritten);
    }

    fn check_rest(&self, rest: &[u8], more: bool) -> Result<()> {
        let message = if rest.len() > LONGEST_UNIT {
            return Err(super::too_long());
        } else if more {
            return Ok(());
        } else if !rest.is_empty() {
            format!("the file ends within {}", excerpt(rest))
        } else if let Some(&name_start) = self.open.last() {
            format!("the file ends within the element {}", excerpt(&self.names[name_start..]))
        } else if !self.has_root {
            format!("this is not {}: it has no element", self.format)
        } else {
            return Ok(());
        };
        Err(Error::invalid(message))
    }

    /// Leaves `rest` at the first construct that is incomplete or in error.
    fn read<'a>(
        &mut self,
        source: &mut Source<'a>,
        rest: &mut &'a [u8],
        tokens: &mut Vec<Token>,
        attributes: &mut Vec<[Span; 2]>,
    ) -> Result<()> {
        loop {
            let (text, markup) = rest.split_at(len_until(rest, |bytes| any_of(bytes, b"<")));
            if self.open.is_empty() && !text.trim_ascii().is_empty() {
                let stray = excerpt(rest.trim_ascii_start());
                return Err(Error::invalid(format!("this is not XML: {stray} is outside any element")));
            }
            let text = source.span(text, markup);
            *rest = markup;
            let read = match markup {
                [] => None,
                [_, b'/', after @ ..] => Some((Markup::End, self.end_tag(after)?)),
                [_, b'!' | b'?', ..] => self.special(source, markup)?,
                [_, after @ ..] => {
                    let (tag, after) = read_start_tag(source, after, attributes)?;
                    Some((self.start(source, tag, attributes)?, after))
                }
            };
            tokens.push(Token { text, markup: read.map_or(Markup::Other, |(markup, _)| markup) });
            let Some((_, after)) = read else { return Ok(()) };
            *rest = after;
        }
    }

    /// Passes a comment, processing instruction, CDATA section or document type. `None` if its end is missing.
    fn special<'a>(&self, source: &Source<'_>, text: &'a [u8]) -> Result<Option<(Markup, &'a [u8])>> {
        let between = |opening: &str, closing: &str| text[opening.len()..].split_once_str(closing);
        let parts = if text.starts_with(b"<?") {
            between("<?", "?>")
        } else if text.starts_with(b"<!--") {
            between("<!--", "-->")
        } else if let Some(inside) = text.strip_prefix(b"<![CDATA[") {
            let data = |content: &[u8]| Markup::CharacterData(source.span(content, &inside[content.len()..]));
            return Ok(inside.split_once_str("]]>").map(|(content, after)| (data(content), after)));
        } else if text.get(..9).is_some_and(|start| start.eq_ignore_ascii_case(b"<!DOCTYPE")) && !self.has_root {
            let has_subset = text.find_byteset("[>").is_some_and(|at| text[at] == b'[');
            if has_subset { between("", "]").and_then(|(_, rest)| rest.split_once_str(">")) } else { between("", ">") }
        } else {
            return Err(Error::invalid(format!("malformed or incomplete markup {}", excerpt(text))));
        };
        Ok(parts.map(|(_, after)| (Markup::Other, after)))
    }

    #[inline]
    fn start(&mut self, source: &mut Source<'_>, tag: StartTag, attributes: &[[Span; 2]]) -> Result<Markup> {
        let StartTag { mut name, is_empty, .. } = tag;
        let written_name = name.of(source.text);
        if tag.declares_namespace {
            self.bind_namespaces(source, tag.attributes.of(attributes));
        }
        if !self.bindings.is_empty() {
            name = self.usual_name(written_name).map_or(name, |usual| source.add(&usual));
        }
        if self.open.is_empty() && std::mem::replace(&mut self.has_root, true) {
            return Err(Error::invalid(format!("a second root element, {}", excerpt(source.get(name)))));
        }
        if is_empty {
            self.drop_bindings();
        } else if self.open.len() == MAX_DEPTH {
            return Err(Error::invalid(format!("elements are nested more than {MAX_DEPTH} deep")));
        } else {
            self.open.push(self.names.len());
            self.names.extend_from_slice(written_name);
        }
        Ok(Markup::Start { name, attributes: tag.attributes, is_empty })
    }

    fn bind_namespaces(&mut self, source: &Source<'_>, attributes: &[[Span; 2]]) {
        for [name, uri] in attributes.iter().map(|pair| pair.map(|span| source.get(span))) {
            let Some(prefix) = name.strip_prefix(b"xmlns:").or((name == b"xmlns").then_some(b"")) else { continue };
            let usual = self.namespaces.iter().find(|(known, _)| known.as_bytes() == uri).map(|&(_, usual)| usual);
            let is_unusual = usual.is_some_and(|usual| usual.as_bytes() != prefix);
            if (is_unusual || !self.bindings.is_empty()) && self.bindings.len() < MAX_DEPTH {
                self.bindings.push(Binding { prefix: prefix.to_vec(), usual, depth: self.open.len() });
            }
        }
    }

    fn usual_name(&self, written: &[u8]) -> Option<Vec<u8>> {
        let (prefix, local_name) = written.split_once_str(":").unwrap_or((b"", written));
        let usual = self.bindings.iter().rfind(|binding| binding.prefix == prefix)?.usual?;
        Some([usual.as_bytes(), if usual.is_empty() { b"" } else { b":" }, local_name].concat())
    }

    #[inline]
    fn drop_bindings(&mut self) {
        while self.bindings.pop_if(|binding| binding.depth == self.open.len()).is_some() {}
    }

    #[inline]
    fn end_tag<'a>(&mut self, text: &'a [u8]) -> Result<&'a [u8]> {
        let Some(name_start) = self.open.pop() else {
            return Err(Error::invalid(format!("the end tag {} closes nothing", excerpt(text))));
        };
        let name = &self.names[name_start..];
        let Some(after) = text.strip_prefix(name).and_then(|rest| rest.trim_ascii_start().strip_prefix(b">")) else {
            return Err(Error::invalid(format!("expected the end of {}, found {}", excerpt(name), excerpt(text))));
        };
        self.names.truncate(name_start);
        self.drop_bindings();
        Ok(after)
    }
}
