//! The stanzas of source packages, which are searched in their lists from the start.

use solv_formats::Input;

use crate::config::Config;
use crate::hashes::Hashes;
use crate::sources::{Index, Kind, read_sources};
use crate::tags::{Reader, Section};
use crate::{Error, Result};
use solv_formats::debian::listed_files;

pub struct SourceRecords {
    indexes: Vec<Index>,
    /// How many of them were opened. The reader belongs to the last of those.
    opened: usize,
    reader: Option<Reader>,
    current: Option<SourceRecord>,
}

pub struct SourceRecord {
    pub section: Section,
    pub index: Index,
}

#[derive(Clone)]
pub struct SourceFile {
    pub path: String,
    pub kind: String,
    pub hashes: Hashes,
}

impl SourceRecords {
    pub fn new(config: &Config) -> Result<Self> {
        let indexes: Vec<_> =
            Index::all(&read_sources(config)?).filter(|index| index.target.kind == Kind::Sources).collect();
        if indexes.is_empty() {
            return Err(Error::new("No source packages are known: the sources have no 'deb-src' entry"));
        }
        Ok(Self { indexes, opened: 0, reader: None, current: None })
    }

    pub fn current(&self) -> Option<&SourceRecord> {
        self.current.as_ref()
    }

    pub fn restart(&mut self) {
        (self.opened, self.reader, self.current) = (0, None, None);
    }

    /// Moves on to the next record that is wanted. After the last one, it restarts and gives false.
    pub fn advance(&mut self, is_wanted: impl Fn(&SourceRecord) -> bool) -> Result<bool> {
        loop {
            if let Some(section) = self.reader.as_mut().map_or(Ok(None), Reader::next)? {
                self.current =
                    Some(SourceRecord { section, index: self.indexes[self.opened - 1].clone() }).filter(&is_wanted);
                if self.current.is_some() {
                    return Ok(true);
                }
            } else if let Some(index) = self.indexes.get(self.opened) {
                self.reader = index.stored().map(Input::open).transpose()?.map(Reader::new);
                self.opened += 1;
            } else {
                self.restart();
                return Ok(false);
            }
        }
    }
}

impl SourceRecord {
    pub fn binaries(&self) -> Vec<String> {
        self.section
            .value("Binary")
            .split(',')
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .collect()
    }

    pub fn is_or_builds(&self, name: &str) -> bool {
        self.section.value("Package") == name || self.section.value("Binary").split(',').any(|own| own.trim() == name)
    }

    pub fn files(&self) -> Vec<SourceFile> {
        let fields = [
            ("SHA512", "Checksums-Sha512"),
            ("SHA256", "Checksums-Sha256"),
            ("SHA1", "Checksums-Sha1"),
            ("MD5Sum", "Files"),
        ];
        let (fields, folder) =
            (fields.map(|(kind, name)| (kind, self.section.value(name))), self.section.value("Directory"));
        let file = |(name, hashes): (&str, _)| SourceFile {
            path: if folder.is_empty() { name.into() } else { format!("{}/{name}", folder.trim_end_matches('/')) },
            kind: kind_of(name).into(),
            hashes,
        };
        listed_files(fields.iter().map(|(kind, lines)| (*kind, &**lines))).into_iter().map(file).collect()
    }
}

/// `dsc`, `tar` or `diff`, which Debian's own changes count as however they are packed.
fn kind_of(name: &str) -> &str {
    let mut extensions = name.rsplit('.').skip_while(|word| ["gz", "bz2", "xz", "lzma", "zst"].contains(word));
    match (extensions.next().unwrap_or_default(), extensions.next()) {
        ("tar", Some("debian")) => "diff",
        (kind, _) => kind,
    }
}
