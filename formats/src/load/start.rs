//! The start of a file, by which its format is told.

use std::path::Path;

use bstr::ByteSlice;

pub(super) struct Start<'a> {
    /// Decompressed.
    pub(super) bytes: &'a [u8],
    /// Only for content that says nothing.
    pub(super) path: &'a Path,
}

impl Start<'_> {
    /// Enough for a licence in a comment, or a long first stanza.
    pub(super) const LEN: usize = 64 << 10;

    /// What follows a byte order mark and white space.
    pub(super) fn text(&self) -> &[u8] {
        self.bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(self.bytes).trim_ascii_start()
    }

    /// The lines that are neither empty nor comments.
    pub(super) fn lines(&self) -> impl Iterator<Item = &[u8]> {
        self.text().lines().filter(|line| !matches!(line.trim_ascii_start(), [] | [b'#', ..]))
    }

    /// Whether the lines up to the first empty one have this field, in any letter case.
    pub(super) fn has_field(&self, name: &str) -> bool {
        let is_empty = |line: &&[u8]| line.trim_ascii().is_empty();
        let lines = self.text().lines().skip_while(|line| is_empty(line) || line.starts_with(b"#"));
        let mut fields = lines.take_while(|line| !is_empty(line)).filter_map(|line| line.split_once_str(":"));
        fields.any(|(field, _)| field.eq_ignore_ascii_case(name.as_bytes()))
    }

    /// The name of an XML document's root element, without its prefix.
    pub(super) fn xml_root(&self) -> Option<&[u8]> {
        let mut rest = self.text();
        loop {
            let tag = rest.trim_ascii_start().strip_prefix(b"<")?;
            let closing = match tag {
                [b'!', b'-', b'-', ..] => "-->",
                [b'!', ..] if tag.find_byteset("[>").is_some_and(|at| tag[at] == b'[') => "]>",
                [b'!' | b'?', ..] => ">",
                _ => return tag[..tag.find_byteset(" \t\r\n/>")?].rsplit_str(":").next(),
            };
            rest = tag.split_once_str(closing)?.1;
        }
    }

    /// Whether it is XML with one of these root elements.
    pub(super) fn has_root(&self, names: &[&str]) -> bool {
        self.xml_root().is_some_and(|root| names.iter().any(|name| name.as_bytes() == root))
    }

    /// Whether the file's name contains this text.
    pub(super) fn is_called(&self, part: &str) -> bool {
        self.path.file_name().is_some_and(|name| name.as_encoded_bytes().contains_str(part))
    }
}
