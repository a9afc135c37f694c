//! Hands a handler the elements and texts that it wants.

use super::piece::{Markup, Piece, Token};
use super::tag::unescape;
use super::{Handler, Tag, Want};
use crate::error::excerpt;
use crate::io::LONGEST_UNIT;
use crate::scan::{any_of, len_until};
use crate::{Error, Result};

pub(super) struct Delivery<'h, H: Handler> {
    handler: &'h mut H,
    open: Vec<Want<H::Element>>,
    /// The text so far of the element that wants it.
    text: Vec<u8>,
}

impl<'h, H: Handler> Delivery<'h, H> {
    pub(super) fn new(handler: &'h mut H) -> Self {
        Self { handler, open: Vec::new(), text: Vec::new() }
    }

    pub(super) fn deliver(&mut self, piece: &mut Piece) -> Result<()> {
        let (block, bytes) = (&piece.block, &piece.block.text[..]);
        let at = |offset| move |error: Error| error.at_line(block.line_at(offset));
        for &Token { text, markup } in &piece.tokens {
            let wants_text = matches!(self.open.last(), Some(Want::Text(_)));
            let mut is_plain = false;
            if wants_text {
                // Most texts stand alone and have no references, and need not be copied.
                let has_no_reference =
                    || len_until(&bytes[text.range().start..], |it| any_of(it, b"&<")) == text.range().len();
                is_plain = matches!(markup, Markup::End) && self.text.is_empty() && has_no_reference();
                if !is_plain {
                    unescape(text.of(bytes), &mut self.text).map_err(at(text.range().start))?;
                }
            }
            let result = match markup {
                Markup::Start { name, attributes, is_empty } => {
                    self.start(&Tag::new(block, text.range().end, name, attributes.of(&piece.attributes)), is_empty)
                }
                Markup::End => self.open.pop().map_or(Ok(()), |want| self.end(want, is_plain.then(|| text.of(bytes)))),
                Markup::CharacterData(data) if wants_text => self.extend_text(data.of(bytes)),
                Markup::CharacterData(_) | Markup::Other => self.extend_text(b""),
            };
            result.map_err(at(text.range().end))?;
        }
        piece.fault.take().map_or(Ok(()), Err)
    }

    fn extend_text(&mut self, more: &[u8]) -> Result<()> {
        self.text.extend_from_slice(more);
        if self.text.len() > LONGEST_UNIT { Err(super::too_long()) } else { Ok(()) }
    }

    #[inline]
    fn start(&mut self, tag: &Tag<'_>, is_empty: bool) -> Result<()> {
        let want = match self.open.last() {
            Some(&Want::Children(parent)) => self.handler.start(Some(parent), tag)?,
            Some(_) => Want::Nothing,
            None => self.start_root(tag)?,
        };
        if is_empty {
            return self.end(want, Some(b""));
        }
        self.open.push(want);
        Ok(())
    }

    #[cold]
    fn start_root(&mut self, tag: &Tag<'_>) -> Result<Want<H::Element>> {
        match self.handler.start(None, tag)? {
            Want::Nothing => {
                Err(Error::invalid(format!("this is not {}: its root is {}", H::FORMAT, excerpt(tag.name()))))
            }
            want => Ok(want),
        }
    }

    /// `plain` is the whole text, unless that was gathered.
    #[inline]
    fn end(&mut self, want: Want<H::Element>, plain: Option<&[u8]>) -> Result<()> {
        match want {
            Want::Nothing => Ok(()),
            Want::Children(element) => self.handler.end(element, b""),
            Want::Text(element) => self.handler.end(element, plain.unwrap_or(&self.text)).map(|()| self.text.clear()),
        }
    }
}
