//! Release files: what a repository says of itself, and the hashes of its lists.

use std::path::Path;

use bstr::ByteSlice;
use hashbrown::HashMap;

use super::hashes::{Hash, Hashes, KINDS, SIZE};
use super::{Paragraph, paragraphs, parse_time};
use crate::{Error, InFile, Input, Result};

/// The first stanza of a Release file.
#[derive(Clone, Default)]
pub struct Release {
    /// All that it says.
    pub fields: Paragraph,
}

impl Release {
    /// Reads a file that is signed inline or not at all. The signature is not checked.
    pub fn read(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).in_file(path)?;
        Self::parse(&path.to_string_lossy(), &clear_text(&bytes).in_file(path)?.map_or(bytes.clone(), |(text, _)| text))
    }

    /// Reads the text without its signature.
    pub fn parse(name: &str, text: &[u8]) -> Result<Self> {
        let mut first = None;
        paragraphs(Input::plain(name, text), |fields| Ok(_ = first.get_or_insert(fields)))?;
        Ok(Self { fields: first.ok_or_else(|| Error::invalid("it is empty")).in_file(name)? })
    }

    /// Its suite, or nothing.
    pub fn suite(&self) -> &str {
        self.fields.get("Suite").or_else(|| self.fields.get("Archive")).unwrap_or_default()
    }

    /// A field that is a time, in seconds since 1970.
    pub fn time(&self, name: &str) -> Result<Option<i64>> {
        let parse =
            |text| parse_time(text).ok_or_else(|| Error::invalid(format!("its {name}, '{text}', is no time in UTC")));
        self.fields.get(name).filter(|text| !text.is_empty()).map(parse).transpose()
    }

    /// One that cannot be read counts as none.
    pub fn date(&self) -> Option<i64> {
        self.time("Date").ok().flatten()
    }

    /// The hashes of each file that it lists.
    pub fn files(&self) -> HashMap<&str, Hashes> {
        listed_files(KINDS.map(|(kind, _)| (kind, self.fields.value(kind)))).into_iter().collect()
    }

    /// Whether packages for all architectures have a list of their own, and are in no other.
    pub fn needs_list_for_all(&self) -> bool {
        self.fields.get("Architectures").is_none_or(|archs| archs.split_whitespace().any(|arch| arch == "all"))
            && self.fields.value("No-Support-for-Architecture-all") != "Packages"
    }
}

/// Joins fields whose lines are `hash size name`, one field for each kind of hash.
pub fn listed_files<'a>(fields: impl IntoIterator<Item = (&'a str, &'a str)>) -> Vec<(&'a str, Hashes)> {
    let (mut files, mut places) = (Vec::<(_, Hashes)>::new(), HashMap::new());
    for (kind, line) in fields.into_iter().flat_map(|(kind, field)| field.lines().map(move |line| (kind, line))) {
        if let [hash, size, name] = line.split_whitespace().collect::<Vec<_>>()[..] {
            let at = *places.entry(name).or_insert(files.len());
            files.extend((at == files.len()).then(|| (name, Hashes::default())));
            files[at].1.add(Hash::new(kind, hash));
            files[at].1.add(Hash::new(SIZE, size));
        }
    }
    files
}

/// The signed text of a file with an inline signature, and that signature. `None` if the file has none.
///
/// Nothing may stand outside the two, or a reader could take it for signed.
pub fn clear_text(file: &[u8]) -> Result<Option<(Vec<u8>, Vec<u8>)>> {
    let lines: Vec<_> = file.trim_ascii_end().lines().map(<[u8]>::trim_ascii_end).collect();
    let [b"-----BEGIN PGP SIGNED MESSAGE-----", rest @ ..] = &lines[..] else { return Ok(None) };
    let place = |wanted: &[u8]| rest.iter().position(|&line| line == wanted);
    match [&b""[..], b"-----BEGIN PGP SIGNATURE-----", b"-----END PGP SIGNATURE-----"].map(place) {
        [Some(gap), Some(begin), Some(end)] if gap < begin && end + 1 == rest.len() => {
            let text = rest[gap + 1..begin].iter().map(|line| line.strip_prefix(b"- ").unwrap_or(line));
            Ok(Some((bstr::join("\n", text), bstr::join("\n", &rest[begin..]))))
        }
        _ => Err(Error::invalid("its signature is incomplete, or something unsigned follows it")),
    }
}
