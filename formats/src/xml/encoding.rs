//! The character sets of XML documents.

use bstr::ByteSlice;

use crate::error::excerpt;
use crate::io::Block;
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Utf8,
    Latin1,
}

impl Encoding {
    pub(super) fn declared_in(document: &[u8]) -> Result<Self> {
        let declaration = document.trim_ascii_start().strip_prefix(b"<?xml").and_then(|rest| rest.split_once_str("?>"));
        let setting = declaration.and_then(|(declaration, _)| declaration.split_once_str("encoding"));
        let name = setting.and_then(|(_, rest)| rest.split(|byte| b"\"'".contains(byte)).nth(1)).unwrap_or(b"utf-8");
        match &name.to_ascii_lowercase()[..] {
            b"utf-8" | b"utf8" | b"us-ascii" | b"ascii" => Ok(Self::Utf8),
            b"iso-8859-1" | b"iso_8859-1" | b"latin1" | b"latin-1" => Ok(Self::Latin1),
            _ => Err(Error::invalid(format!("unsupported encoding {}; convert it to UTF-8", excerpt(name))).at_line(1)),
        }
    }

    pub(super) fn make_utf8(self, block: &mut Block) -> Result<()> {
        match self {
            Self::Latin1 => block.text = block.text.iter().copied().map(char::from).collect::<String>().into(),
            Self::Utf8 => {
                if let Err(error) = str::from_utf8(&block.text) {
                    let message = "the text is not UTF-8, and no other encoding is declared";
                    return Err(Error::invalid(message).at_line(block.line_at(error.valid_up_to())));
                }
            }
        }
        Ok(())
    }
}
