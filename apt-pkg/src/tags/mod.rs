//! Control files as `TagFile` shows them: byte for byte.
//!
//! `solv_formats` reads what a stanza means, and all that we interpret goes through it. Here nothing is unfolded or
//! refused, `#` starts no comment, and a line of blanks does not end a stanza.

mod order;
mod reader;

use std::borrow::Cow;

use bstr::ByteSlice;
pub use order::{PACKAGE_ORDER, SOURCE_ORDER};
pub use reader::Reader;

/// Where a field lies in its stanza. It ends behind its last newline.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    colon: u32,
    end: u32,
}

/// One stanza.
#[derive(Clone, Default)]
pub struct Section {
    text: Vec<u8>,
    spans: Vec<Span>,
}

pub enum Edit {
    Remove,
    Rewrite(Vec<u8>),
    Rename(String),
}

fn is_empty_line(line: &[u8]) -> bool {
    matches!(line, b"\n" | b"\r\n")
}

impl Section {
    /// Takes the first stanza of a text. Also tells how much of the text it and the empty lines around it take.
    pub fn take(text: &[u8]) -> (Self, usize) {
        let mut lines = text.lines_with_terminator().peekable();
        let skip_empty = |lines: &mut std::iter::Peekable<_>| -> usize {
            std::iter::from_fn(|| lines.next_if(|line: &&[u8]| is_empty_line(line))).map(<[u8]>::len).sum()
        };
        let (first, mut len, mut spans) = (skip_empty(&mut lines), 0, Vec::<Span>::with_capacity(24));
        while let Some(line) = lines.next_if(|line| !is_empty_line(line)) {
            let (start, end) = (len, len + line.len() as u32);
            match line.iter().position(|&byte| byte == b':').filter(|_| !matches!(line[0], b' ' | b'\t')) {
                Some(colon) => spans.push(Span { start, colon: start + colon as u32, end }),
                None => spans.last_mut().into_iter().for_each(|span| span.end = end),
            }
            len = end;
        }
        let end = first + len as usize;
        (Self { text: text[first..end].to_vec(), spans }, end + skip_empty(&mut lines))
    }

    pub fn text(&self) -> &[u8] {
        &self.text
    }

    fn name_at(&self, span: &Span) -> &[u8] {
        self.text[span.start as usize..span.colon as usize].trim_ascii_end()
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &[u8]> {
        self.spans.iter().map(|span| self.name_at(span))
    }

    /// Of two fields with one name, the last counts.
    fn span(&self, name: &[u8]) -> Option<&Span> {
        self.spans.iter().rfind(|span| self.name_at(span).eq_ignore_ascii_case(name))
    }

    /// The whole field, with its name.
    pub fn raw(&self, name: &str) -> Option<&[u8]> {
        self.span(name.as_bytes()).map(|span| &self.text[span.start as usize..span.end as usize])
    }

    pub fn get(&self, name: &str) -> Option<&[u8]> {
        self.span(name.as_bytes()).map(|span| self.text[span.colon as usize + 1..span.end as usize].trim_ascii())
    }

    /// The value, or nothing.
    pub fn value(&self, name: &str) -> Cow<'_, str> {
        self.get(name).unwrap_or_default().to_str_lossy()
    }

    /// The fields that `order` names, then the others, then those that the edits add or rename.
    pub fn rewritten(&self, order: &[String], edits: &[(String, Edit)]) -> Vec<u8> {
        let after_colon = |name: &str| {
            let span = self.span(name.as_bytes())?;
            Some(self.text[span.colon as usize + 1..span.end as usize].trim_ascii_end())
        };
        let find_edit = |name: &str| edits.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(name));
        let is_renamed_to =
            |new: &str, edit: &Edit| matches!(edit, Edit::Rename(name) if name.eq_ignore_ascii_case(new));
        let content = |name: &str| match (edits.iter().rfind(|(_, edit)| is_renamed_to(name, edit)), find_edit(name)) {
            (_, Some((_, Edit::Rewrite(value)))) if value.first().is_none_or(u8::is_ascii_whitespace) => {
                Some(value.clone())
            }
            (_, Some((_, Edit::Rewrite(value)))) => Some([b" ", &value[..]].concat()),
            (Some((old, _)), _) => after_colon(old).map(Vec::from),
            (None, Some(_)) => None,
            (None, None) => after_colon(name).map(Vec::from),
        };
        let added = edits.iter().map(|(name, edit)| if let Edit::Rename(new) = edit { new } else { name });
        let names =
            order.iter().map(Cow::from).chain(self.names().map(<[u8]>::to_str_lossy)).chain(added.map(Cow::from));
        let (mut written, mut out) = (hashbrown::HashSet::new(), Vec::new());
        for name in names.filter(|name| written.insert(name.to_ascii_lowercase())) {
            out.extend(content(&name).into_iter().flat_map(|value| [name.as_bytes(), b":", &value, b"\n"].concat()));
        }
        out
    }
}
