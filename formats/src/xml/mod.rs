//! Reading XML as metadata uses it: elements, attributes and text, in UTF-8 or ISO-8859-1.
//!
//! The structure must be well-formed. A document type declaration is skipped, so no entity is ever fetched or
//! expanded beyond the five predefined ones. One thread decompresses and checks the encoding, the other parses.

mod encoding;
mod parser;
mod tag;

use encoding::Encoding;
use parser::Parser;
pub use tag::Tag;

use crate::io::{Block, Blocks, pipeline};
use crate::{Input, Result};

/// How deep elements may lie within each other.
pub const MAX_DEPTH: usize = 4096;

/// What a reader wants of an element.
pub enum Want<E> {
    /// Neither its content nor its end. An error if it is the root.
    Nothing,
    /// Its child elements.
    Children(E),
    /// Its text, which is not trimmed.
    Text(E),
}

/// The meaning of one kind of document.
pub trait Handler {
    /// What the handler remembers about an open element.
    type Element: Copy;

    /// What such documents are called, for messages.
    const FORMAT: &str;

    /// Namespaces, and the prefixes that [`Tag::name`] is to have for them, whichever the document has chosen.
    const NAMESPACES: &[(&str, &str)] = &[];

    /// An element starts. The root has no parent.
    fn start(&mut self, parent: Option<Self::Element>, tag: &Tag<'_>) -> Result<Want<Self::Element>>;

    /// An element that was wanted ends.
    fn end(&mut self, element: Self::Element, text: &[u8]) -> Result<()>;
}

/// Reads one document.
///
/// # Errors
/// If it cannot be read or is not well-formed, and those of the handler. All get the file and line.
pub fn read_xml(input: &mut Input<'_>, handler: &mut impl Handler) -> Result<()> {
    input.named(|input| {
        let (mut blocks, mut encoding, mut parser) = (Blocks::new(input), None, Parser::new(handler));
        let produce = |(block, more): &mut (Block, bool)| {
            *more = blocks.next(block, |text| memchr::memrchr(b'<', text))?;
            let known = encoding.map_or_else(|| Encoding::declared_in(&block.text), Ok)?;
            encoding.insert(known).make_utf8(block).map(|()| *more)
        };
        pipeline(produce, |(block, more)| parser.feed(block, *more))
    })
}
