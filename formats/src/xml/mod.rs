//! Reading XML as metadata uses it: elements, attributes and text. Handlers get UTF-8.
//!
//! The structure must be well-formed. A document type declaration is skipped, so no entity is ever fetched or
//! expanded beyond the five predefined ones. One thread decompresses and cuts tokens, and another runs the handler.

mod delivery;
mod encoding;
mod piece;
mod structure;
mod tag;

use delivery::Delivery;
pub(crate) use encoding::encoding_of;
use encoding::{START_LEN, check_utf8};
use encoding_rs_io::DecodeReaderBytesBuilder;
use piece::Piece;
use structure::Tokeniser;
pub use tag::Tag;

use crate::io::{Blocks, LONGEST_UNIT, pipeline};
use crate::{Error, Input, Result};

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
pub trait Handler: Send {
    /// What the handler remembers about an open element.
    type Element: Copy + Send;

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
pub fn read_xml<H: Handler>(input: &mut Input<'_>, handler: &mut H) -> Result<()> {
    input.named(|input| match encoding_of(input.peek(START_LEN)?)? {
        encoding if encoding == encoding_rs::UTF_8 => read_utf8(input, handler),
        other => {
            let decoded = DecodeReaderBytesBuilder::new().encoding(Some(other)).build(input);
            read_utf8(&mut Input::plain("", decoded), handler)
        }
    })
}

fn read_utf8<H: Handler>(input: &mut Input<'_>, handler: &mut H) -> Result<()> {
    let mut blocks = Blocks::new(input);
    let (mut tokeniser, mut delivery) = (Tokeniser::new(H::FORMAT, H::NAMESPACES), Delivery::new(handler));
    let read = |piece: &mut Piece| {
        let more = blocks.next(&mut piece.block, |text| memchr::memrchr(b'<', text))?;
        check_utf8(&piece.block)?;
        tokeniser.cut(piece, more);
        Ok(more && piece.fault.is_none())
    };
    pipeline(read, |_| Ok(()), |piece| delivery.deliver(piece))
}

fn too_long() -> Error {
    Error::invalid(format!("a comment or text is longer than {} MiB", LONGEST_UNIT >> 20))
}
