//! The whole stanzas of packages, and their descriptions. They are read from the lists when asked for.

use std::fs::File;
use std::io::Read;
use std::os::unix::fs::FileExt;
use std::path::Path;
use std::sync::Arc;

use bstr::ByteSlice;
use hashbrown::HashMap;
use solv_formats::debian::read_stanzas;
use solv_formats::io::{Block, Blocks, after_last_line};
use solv_formats::{Compression, Input};

use super::{Cache, OriginId, PackageFile, VersionId};
use crate::Result;
use crate::error::InFile;
use crate::hashes::{Hash, Hashes, KINDS, SIZE, md5};
use crate::tags::Section;

/// Where a stanza starts.
#[derive(Clone, Copy)]
pub struct Place {
    pub file: u32,
    pub offset: u64,
}

/// By the MD5 sum of a description: its stanza in the most preferred language.
pub(super) type Translations = HashMap<Box<[u8]>, Place>;

pub struct Description {
    pub md5: String,
    pub places: Vec<Place>,
}

/// A list's text as offsets count it: decompressed, with plain line ends.
enum Content {
    InFile(File),
    InMemory(Vec<u8>),
}

impl Content {
    fn open(path: &Path, about: &std::fs::Metadata) -> Result<Self> {
        let file = File::open(path).in_file(path)?;
        if file.metadata().is_ok_and(|now| (now.len(), now.modified().ok()) != (about.len(), about.modified().ok())) {
            return Err("it has changed since the cache was opened").in_file(path);
        }
        let mut start = Vec::new();
        (&file).take(64 << 10).read_to_end(&mut start).in_file(path)?;
        if Compression::from_content(&start).is_none()
            && !start.contains(&b'\r')
            && !start.starts_with("\u{feff}".as_bytes())
        {
            return Ok(Self::InFile(file));
        }
        let (mut text, mut block) = (Vec::new(), Block::default());
        Input::open(path)?.named(|input| {
            let mut blocks = Blocks::new(input);
            while blocks.next(&mut block, after_last_line).inspect(|_| text.extend_from_slice(&block.text))? {}
            Ok(())
        })?;
        Ok(Self::InMemory(text))
    }

    fn stanza(&self, offset: u64) -> std::io::Result<Section> {
        let file = match self {
            Self::InMemory(text) => return Ok(Section::take(text.get(offset as usize..).unwrap_or_default()).0),
            Self::InFile(file) => file,
        };
        let mut buffer = vec![0; 4 << 10];
        loop {
            let len = file.read_at(&mut buffer, offset)?;
            if len < buffer.len() || buffer.contains_str("\n\n") {
                return Ok(Section::take(&buffer[..len]).0);
            }
            buffer.resize(2 * len, 0);
        }
    }
}

pub struct Records {
    pub cache: Arc<Cache>,
    contents: HashMap<u32, Content>,
}

impl Records {
    /// dpkg's status is read at once, because the next run of dpkg replaces it.
    pub fn new(cache: Arc<Cache>) -> Self {
        let status = cache.files.iter().zip(0..).filter(|(file, _)| file.is_status());
        let read = |file: &PackageFile| match Content::open(&file.path, &file.about).ok()? {
            Content::InFile(open) => {
                let mut text = vec![0; file.about.len() as usize];
                open.read_exact_at(&mut text, 0).ok().map(|()| Content::InMemory(text))
            }
            whole => Some(whole),
        };
        Self { contents: status.filter_map(|(file, number)| Some((number, read(file)?))).collect(), cache }
    }

    /// Closes the lists. They are opened again when they are needed.
    pub fn close(&mut self) {
        self.contents.retain(|_, content| matches!(content, Content::InMemory(_)));
    }

    pub fn read(&mut self, Place { file: number, offset }: Place) -> Result<Section> {
        let file = &self.cache.files[number as usize];
        if !self.contents.contains_key(&number) {
            self.contents.insert(number, Content::open(&file.path, &file.about)?);
        }
        self.contents[&number].stanza(offset).in_file(&file.path)
    }

    fn description_md5(&mut self, id: VersionId) -> Result<Option<String>> {
        let record = self.read(self.cache.place(self.cache.origins_of(id)[0]))?;
        let computed = || record.get("Description").map(|text| md5(&[text, b"\n"].concat()));
        Ok(record.get("Description-md5").map(|given| given.to_str_lossy().into()).or_else(computed))
    }

    /// The description of a version in the best language that there is. Versions with the same one share the first's.
    pub fn description(&mut self, id: VersionId) -> Result<Option<Description>> {
        let (cache, Some(md5)) = (Arc::clone(&self.cache), self.description_md5(id)?) else { return Ok(None) };
        let earlier = cache.versions_of(cache[id].package).iter().copied().filter(|&other| other < id);
        let first =
            earlier.filter(|&other| self.description_md5(other).is_ok_and(|own| own.as_ref() == Some(&md5))).min();
        let own = || cache.origins_of(first.unwrap_or(id)).iter().map(|&origin| cache.place(origin)).collect();
        let places = cache.translations()?.get(md5.as_bytes()).map_or_else(own, |&place| vec![place]);
        Ok(Some(Description { md5, places }))
    }
}

impl Cache {
    pub fn place(&self, id: OriginId) -> Place {
        Place { file: self[id].file, offset: self[id].offset }
    }

    fn translations(&self) -> Result<&Translations> {
        let read = || {
            let mut places = Translations::new();
            for (list, file) in self.files.iter().zip(0..).filter(|(list, _)| list.language().is_some()) {
                let is_md5 = |name: &[u8]| name.eq_ignore_ascii_case(b"Description-md5").then_some(());
                read_stanzas(&mut Input::open(&list.path)?, is_md5, |stanza| {
                    let place = Place { file, offset: stanza.offset() };
                    Ok(stanza.fields().for_each(|md5| _ = places.entry(md5.raw().into()).or_insert(place)))
                })?;
            }
            Ok(places)
        };
        self.translations.get_or_init(read).as_ref().map_err(Clone::clone)
    }
}

/// What a package's stanza says of its archive.
pub fn archive_hashes(record: &Section) -> Hashes {
    let fields = KINDS.map(|(kind, _)| (kind, kind)).into_iter().chain([(SIZE, "Size")]);
    Hashes(fields.filter_map(|(kind, field)| Some(Hash::new(kind, record.get(field)?.to_str_lossy()))).collect())
}
