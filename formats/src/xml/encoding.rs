//! The character sets of XML documents.

use bstr::ByteSlice;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::excerpt;
use crate::io::Block;
use crate::{Error, Result};

/// Enough for a declaration.
pub(super) const START_LEN: usize = 256;

/// The encoding of a document that starts like this: as XML has it, by its first bytes, or else as it declares.
pub(crate) fn encoding_of(start: &[u8]) -> Result<&'static Encoding> {
    let declaration = start.trim_ascii_start().strip_prefix(b"<?xml").and_then(|rest| rest.split_once_str("?>"));
    let setting = declaration.and_then(|(declaration, _)| declaration.split_once_str("encoding"));
    let label = setting.and_then(|(_, rest)| rest.split(|byte| b"\"'".contains(byte)).nth(1));
    match (start, label) {
        ([0xff, 0xfe, 1..=255, ..] | [b'<', 0, 1..=255, 0, ..], _) => Ok(UTF_16LE),
        ([0xfe, 0xff, ..] | [0, b'<', 0, ..], _) => Ok(UTF_16BE),
        (_, None) => Ok(UTF_8),
        // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
        (_, Some(label)) => Encoding::for_label_no_replacement(&label.to_ascii_lowercase().replace("latin-", "latin"))
            .map(Encoding::output_encoding)
            .ok_or_else(|| {
                Error::invalid(format!("unknown encoding {}; convert it to UTF-8", excerpt(label))).at_line(1)
            }),
    }
}

pub(super) fn check_utf8(block: &Block) -> Result<()> {
    str::from_utf8(&block.text).map(drop).map_err(|error| {
        Error::invalid("the text is not UTF-8, and no other encoding is declared")
            .at_line(block.line_at(error.valid_up_to()))
    })
}
