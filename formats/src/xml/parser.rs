//! The structure of a document.
//!
//! Blocks end before a `<`, so none ends within a tag or a text. Only the constructs that may have a `<` inside can
//! be cut, and these wait for the following blocks.

use bstr::ByteSlice;

use super::tag::unescape;
use super::{Handler, MAX_DEPTH, Tag, Want};
use crate::error::excerpt;
use crate::io::{Block, LONGEST_UNIT};
use crate::{Error, Result};

struct Open<E> {
    /// Where its name starts in `Parser::names`.
    name_start: usize,
    want: Want<E>,
}

/// A prefix of the document's own choosing.
struct Binding {
    prefix: Vec<u8>,
    /// What the handler calls its namespace, if it knows it.
    usual: Option<&'static str>,
    depth: usize,
}

pub(super) struct Parser<'h, H: Handler> {
    handler: &'h mut H,
    open: Vec<Open<H::Element>>,
    /// The names of the open elements, end to end.
    names: Vec<u8>,
    bindings: Vec<Binding>,
    /// The text so far of the element that wants it.
    text: Vec<u8>,
    has_root: bool,
    /// What was cut, and the length at which it is worth another try.
    waiting: Block,
    retry_at: usize,
}

impl<'h, H: Handler> Parser<'h, H> {
    pub(super) fn new(handler: &'h mut H) -> Self {
        let (open, names, bindings, text) = Default::default();
        Self { handler, open, names, bindings, text, has_root: false, waiting: Block::default(), retry_at: 0 }
    }

    pub(super) fn feed(&mut self, block: &mut Block, more: bool) -> Result<()> {
        if !self.waiting.text.is_empty() {
            self.waiting.text.append(&mut block.text);
            if more && self.waiting.text.len() < self.retry_at {
                return Ok(());
            }
            std::mem::swap(&mut self.waiting, block);
        }
        let mut rest = &block.text[..];
        let result = self.parse(&mut rest).and_then(|()| self.check_rest(rest, more));
        let line = || block.line_at(block.text.len() - rest.len());
        result.map_err(|error| error.at_line(line()))?;
        if !rest.is_empty() {
            (self.waiting, self.retry_at) = (Block { text: rest.to_vec(), first_line: line() }, 2 * rest.len());
        }
        Ok(())
    }

    fn check_rest(&self, rest: &[u8], more: bool) -> Result<()> {
        let message = if rest.len().max(self.text.len()) > LONGEST_UNIT {
            format!("a comment or text is longer than {} MiB", LONGEST_UNIT >> 20)
        } else if more {
            return Ok(());
        } else if !rest.is_empty() {
            format!("the file ends within {}", excerpt(rest))
        } else if let Some(open) = self.open.last() {
            format!("the file ends within the element {}", excerpt(&self.names[open.name_start..]))
        } else if !self.has_root {
            format!("this is not {}: it has no element", H::FORMAT)
        } else {
            return Ok(());
        };
        Err(Error::invalid(message))
    }

    /// Leaves `rest` at the first construct that is incomplete or in error.
    fn parse(&mut self, rest: &mut &[u8]) -> Result<()> {
        let mut tag = Tag::new();
        loop {
            *rest = match *rest {
                [] => return Ok(()),
                [b'<', b'/', after @ ..] => self.end_tag(after)?,
                [b'<', b'!' | b'?', ..] => match self.special(rest)? {
                    Some(after) => after,
                    None => return Ok(()),
                },
                [b'<', after @ ..] => {
                    let after = tag.parse(after)?;
                    self.start(&mut tag)?;
                    after
                }
                text => self.characters(text)?,
            };
        }
    }

    #[inline]
    fn characters<'a>(&mut self, text: &'a [u8]) -> Result<&'a [u8]> {
        let until_tag = |text: &'a [u8]| text.split_at(memchr::memchr(b'<', text).unwrap_or(text.len()));
        match (self.open.last().map(|open| &open.want), text.trim_ascii_start()) {
            (Some(Want::Text(_)), _) => {
                let (text, after) = until_tag(text);
                unescape(text, &mut self.text).map(|()| after)
            }
            (_, after @ ([] | [b'<', ..])) => Ok(after),
            (Some(_), text) => Ok(until_tag(text).1),
            (None, text) => Err(Error::invalid(format!("this is not XML: {} is outside any element", excerpt(text)))),
        }
    }

    /// Passes a comment, processing instruction, CDATA section or document type. `None` if its end is missing.
    fn special<'a>(&mut self, text: &'a [u8]) -> Result<Option<&'a [u8]>> {
        let between = |opening: &str, closing: &str| text[opening.len()..].split_once_str(closing);
        let parts = if text.starts_with(b"<?") {
            between("<?", "?>")
        } else if text.starts_with(b"<!--") {
            between("<!--", "-->")
        } else if text.starts_with(b"<![CDATA[") {
            let wanted = matches!(self.open.last(), Some(Open { want: Want::Text(_), .. }));
            between("<![CDATA[", "]]>").inspect(|(content, _)| self.text.extend(content.iter().filter(|_| wanted)))
        } else if text.get(..9).is_some_and(|start| start.eq_ignore_ascii_case(b"<!DOCTYPE")) && !self.has_root {
            let has_subset = text.find_byteset("[>").is_some_and(|at| text[at] == b'[');
            if has_subset { between("", "]").and_then(|(_, rest)| rest.split_once_str(">")) } else { between("", ">") }
        } else {
            return Err(Error::invalid(format!("malformed or incomplete markup {}", excerpt(text))));
        };
        Ok(parts.map(|(_, after)| after))
    }

    #[inline]
    fn start(&mut self, tag: &mut Tag<'_>) -> Result<()> {
        if tag.declares_namespace || !self.bindings.is_empty() {
            self.apply_namespaces(tag);
        }
        let want = match self.open.last().map(|open| &open.want) {
            Some(&Want::Children(parent)) => self.handler.start(Some(parent), tag)?,
            Some(_) => Want::Nothing,
            None => self.start_root(tag)?,
        };
        if tag.is_empty {
            return self.close(want);
        }
        if self.open.len() == MAX_DEPTH {
            return Err(Error::invalid(format!("elements are nested more than {MAX_DEPTH} deep")));
        }
        self.open.push(Open { name_start: self.names.len(), want });
        self.names.extend_from_slice(tag.written_name);
        Ok(())
    }

    fn start_root(&mut self, tag: &Tag<'_>) -> Result<Want<H::Element>> {
        if std::mem::replace(&mut self.has_root, true) {
            return Err(Error::invalid(format!("a second root element, {}", excerpt(tag.name()))));
        }
        match self.handler.start(None, tag)? {
            Want::Nothing => {
                Err(Error::invalid(format!("this is not {}: its root is {}", H::FORMAT, excerpt(tag.name()))))
            }
            want => Ok(want),
        }
    }

    fn apply_namespaces(&mut self, tag: &mut Tag<'_>) {
        for (name, uri) in tag.attributes() {
            let Some(prefix) = name.strip_prefix(b"xmlns:").or((name == b"xmlns").then_some(b"")) else { continue };
            let usual = H::NAMESPACES.iter().find(|(known, _)| known.as_bytes() == uri).map(|&(_, usual)| usual);
            let is_unusual = usual.is_some_and(|usual| usual.as_bytes() != prefix);
            if (is_unusual || !self.bindings.is_empty()) && self.bindings.len() < MAX_DEPTH {
                self.bindings.push(Binding { prefix: prefix.to_vec(), usual, depth: self.open.len() });
            }
        }
        let (prefix, local_name) = tag.written_name.split_once_str(":").unwrap_or((b"", tag.written_name));
        if let Some(usual) = self.bindings.iter().rfind(|binding| binding.prefix == prefix).and_then(|last| last.usual)
        {
            tag.rename(usual, local_name);
        }
    }

    #[inline]
    fn end_tag<'a>(&mut self, text: &'a [u8]) -> Result<&'a [u8]> {
        let Some(Open { name_start, want }) = self.open.pop() else {
            return Err(Error::invalid(format!("the end tag {} closes nothing", excerpt(text))));
        };
        let name = &self.names[name_start..];
        let Some(after) = text.strip_prefix(name).and_then(|rest| rest.trim_ascii_start().strip_prefix(b">")) else {
            return Err(Error::invalid(format!("expected the end of {}, found {}", excerpt(name), excerpt(text))));
        };
        self.names.truncate(name_start);
        self.close(want).map(|()| after)
    }

    #[inline]
    fn close(&mut self, want: Want<H::Element>) -> Result<()> {
        while self.bindings.pop_if(|binding| binding.depth == self.open.len()).is_some() {}
        match want {
            Want::Nothing => Ok(()),
            Want::Children(element) => self.handler.end(element, b""),
            Want::Text(element) => self.handler.end(element, &self.text).map(|()| self.text.clear()),
        }
    }
}
