//! The structure of a `repodata.json`: which records it has, and which of them count.

use std::ops::Range;

use hashbrown::HashMap;
use jiter::{Jiter, Peek};

use super::CondaFlags;
use super::places::Places;
use crate::error::excerpt;
use crate::json::{Json, Parsed, compact};
use crate::{Error, Input, Result};

/// A piece is handed on when it has this many bytes.
const PIECE_LEN: usize = 64 << 10;

/// The most bytes of one record. Real ones stay below 100 KiB.
const LONGEST_RECORD: usize = 1 << 20;

/// The members of a record that are kept.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Key {
    Name,
    Version,
    Build,
    BuildNumber,
    Depends,
    Constrains,
    Feature,
    License,
    Md5,
    Sha256,
    Size,
    Timestamp,
    File,
    Subdir,
    Flag,
    /// The name of a group of `extra_depends`, which the values of the next key belong to.
    Extra,
    ExtraDepends,
    /// No member: a message that says why the package cannot be installed.
    Fault,
}

impl Key {
    #[inline]
    fn from_name(name: &[u8]) -> Option<(Self, &'static str)> {
        macro_rules! keys {
            ($($name:literal $key:ident),*) => {
                $(if name == $name.as_bytes() { return Some((Self::$key, $name)); })*
            };
        }
        keys!(
            "name" Name, "version" Version, "build" Build, "build_number" BuildNumber, "depends" Depends,
            "requires" Depends, "constrains" Constrains, "track_features" Feature, "license" License, "md5" Md5,
            "sha256" Sha256, "size" Size, "timestamp" Timestamp, "fn" File, "subdir" Subdir,
            "flags" Flag, "extra_depends" Extra, "extra-depends" Extra
        );
        None
    }
}

/// Some records. A list is one value for each element.
#[derive(Default)]
pub(super) struct Piece {
    bytes: Vec<u8>,
    values: Vec<(Key, Range<usize>)>,
    heads: Vec<Head>,
}

pub(super) struct Head {
    /// Which of the file's packages it is.
    pub(super) place: usize,
    /// Whether an earlier record has the same place.
    pub(super) replaces: bool,
    pub(super) line: u64,
    file: Range<usize>,
    values: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Record<'a> {
    pub(super) head: &'a Head,
    piece: &'a Piece,
}

impl<'a> Record<'a> {
    /// Empty if it has no name.
    pub(super) fn file(self) -> &'a [u8] {
        &self.piece.bytes[self.head.file.clone()]
    }

    pub(super) fn values(self) -> impl Iterator<Item = (Key, &'a [u8])> {
        self.piece.values[self.head.values.clone()].iter().map(|(key, at)| (*key, &self.piece.bytes[at.clone()]))
    }
}

impl Piece {
    pub(super) fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.heads.iter().map(|head| Record { head, piece: self })
    }

    #[inline]
    fn store(&mut self, text: &[u8]) -> Range<usize> {
        self.bytes.extend_from_slice(text);
        self.bytes.len() - text.len()..self.bytes.len()
    }

    #[inline]
    fn push(&mut self, key: Key, text: &[u8]) {
        let at = self.store(text);
        self.values.push((key, at));
    }

    fn size(&self) -> usize {
        self.bytes.len() + self.values.len() + self.heads.len()
    }

    /// Gives the place of the file name, if the record has one of its own.
    fn read_members(&mut self, json: &mut Jiter<'_>) -> Parsed<Option<Range<usize>>> {
        let (start, mut file) = (json.peek()?, None);
        if start != Peek::Object {
            return self.pass_over(json, Key::Fault, "an object", "the record").map(|()| None);
        }
        let mut member = json.known_object()?.map(|name| Key::from_name(name.as_bytes()));
        while let Some(known) = member {
            match (known, json.peek()?) {
                (Some((Key::File, _)), Peek::String) => file = Some(self.store(json.known_str()?.as_bytes())),
                (None, next) | (_, next @ Peek::Null) => json.known_skip(next)?,
                (Some((key, name)), next) => self.read_value(json, next, key, name)?,
            }
            member = json.next_key()?.map(|name| Key::from_name(name.as_bytes()));
        }
        Ok(file)
    }

    #[inline]
    fn read_value(&mut self, json: &mut Jiter<'_>, next: Peek, key: Key, name: &str) -> Parsed<()> {
        match (key, next) {
            (Key::Feature, Peek::String) => {
                json.known_str()?.split([' ', '\t', ',']).for_each(|feature| self.push(key, feature.as_bytes()));
            }
            (Key::Depends | Key::Constrains | Key::Feature | Key::Flag, _) => self.read_list(json, key, name)?,
            (Key::Extra, Peek::Object) => {
                let mut group = json.known_object()?;
                while let Some(group_name) = group {
                    self.push(Key::Extra, group_name.as_bytes());
                    self.read_list(json, Key::ExtraDepends, name)?;
                    group = json.next_key()?;
                }
            }
            (Key::Extra, _) => self.pass_over(json, key, "an object", name)?,
            (_, Peek::String) => self.push(key, json.known_str()?.as_bytes()),
            (Key::BuildNumber | Key::Size | Key::Timestamp, _) if next.is_num() => {
                self.push(key, json.known_number_bytes(next)?);
            }
            (Key::BuildNumber, _) => self.pass_over(json, key, "a number", name)?,
            _ => self.pass_over(json, key, "a string", name)?,
        }
        Ok(())
    }

    #[inline]
    fn read_list(&mut self, json: &mut Jiter<'_>, key: Key, name: &str) -> Parsed<()> {
        if json.peek()? != Peek::Array {
            return self.pass_over(json, key, "a list", name);
        }
        let mut element = json.known_array()?;
        while let Some(next) = element {
            match next {
                Peek::String => self.push(key, json.known_str()?.as_bytes().trim_ascii()),
                _ => self.pass_over(json, key, "a list of strings", name)?,
            }
            element = json.array_step()?;
        }
        Ok(())
    }

    /// Skips a value of the wrong type.
    #[cold]
    fn pass_over(&mut self, json: &mut Jiter<'_>, key: Key, expected: &str, name: &str) -> Parsed<()> {
        self.note_fault(key, format!("expected {expected} for '{name}'"));
        json.next_skip()
    }

    /// No text in a pool can have a NUL.
    #[cold]
    fn drop_values_with_nul(&mut self, first: usize) {
        for (key, at) in self.values.split_off(first) {
            match &self.bytes[at.clone()] {
                value if value.contains(&0) => self.note_fault(key, format!("{} has a NUL", excerpt(value))),
                _ => self.values.push((key, at)),
            }
        }
    }

    /// An odd licence or size costs only that value. Real indexes have many.
    fn note_fault(&mut self, key: Key, message: String) {
        if !matches!(key, Key::License | Key::Md5 | Key::Sha256 | Key::Size | Key::Timestamp | Key::File | Key::Subdir)
        {
            self.push(Key::Fault, message.as_bytes());
        }
    }
}

pub(super) fn is_top_level_member(name: &[u8]) -> bool {
    matches!(name, b"info" | b"packages" | b"packages.conda" | b"v3" | b"removed" | b"repodata_version")
}

/// Where in the document the reader stands.
#[derive(Clone, Copy)]
enum Position {
    Start,
    TopLevel,
    /// In `v3`, which has an object of records for each file extension (CEP 48).
    Extensions,
    /// In an object or list of records, which ends with this bracket.
    Records(u8),
}

pub(super) struct RecordReader<'i, 'a> {
    json: Json<'i, 'a>,
    options: CondaFlags,
    position: Position,
    /// `None` before the first member of the top level.
    has_known_member: Option<bool>,
    /// Within `v3`, what the keys of the records leave out, such as `.conda`.
    extension: Option<Vec<u8>>,
    subdir: Option<Vec<u8>>,
    /// Where the files are, if that is not beside the index (CEP 15).
    pub(super) base_url: Option<String>,
    places: Places,
    /// By place.
    has_subdir: Vec<bool>,
    /// For signatures, by place: the file name, and the record as JSON.
    texts: Vec<(Vec<u8>, Vec<u8>)>,
    signatures: HashMap<Vec<u8>, Vec<u8>>,
}

impl<'i, 'a> RecordReader<'i, 'a> {
    pub(super) fn new(input: &'i mut Input<'a>, options: CondaFlags) -> Self {
        Self {
            json: Json::new(input),
            options,
            position: Position::Start,
            has_known_member: None,
            extension: None,
            subdir: None,
            base_url: None,
            places: Places::default(),
            has_subdir: Vec::new(),
            texts: Vec::new(),
            signatures: HashMap::new(),
        }
    }

    /// The platform that the whole file names.
    pub(super) fn subdir(&self) -> Option<&[u8]> {
        self.subdir.as_deref()
    }

    /// The places of the records that came before [`subdir`](Self::subdir) was known, and name none themselves.
    pub(super) fn without_subdir(&self) -> impl Iterator<Item = usize> {
        (0..self.has_subdir.len()).filter(|&place| !self.has_subdir[place])
    }

    /// The place of each signed package, and what a client needs to check it.
    pub(super) fn signature_data(&self) -> impl Iterator<Item = (usize, Vec<u8>)> {
        self.texts.iter().enumerate().filter_map(|(place, (file, record))| {
            Some((
                place,
                [&br#"{"info":"#[..], record, br#","signatures":"#, self.signatures.get(file)?, b"}"].concat(),
            ))
        })
    }

    /// Reads the next records, and tells whether more may follow.
    pub(super) fn fill(&mut self, piece: &mut Piece) -> Result<bool> {
        piece.bytes.clear();
        piece.values.clear();
        piece.heads.clear();
        while piece.size() < PIECE_LEN {
            match self.position {
                Position::Start if self.json.open(b'{')? => self.position = Position::TopLevel,
                Position::Start => return Err(self.json.expected("a JSON object")),
                Position::Records(closing) if self.json.has_next(closing)? => self.record(piece, closing == b'}')?,
                Position::Records(_) if self.extension.take().is_some() => self.position = Position::Extensions,
                Position::Extensions if self.json.has_next(b'}')? => self.extension()?,
                Position::Records(_) | Position::Extensions => self.position = Position::TopLevel,
                Position::TopLevel if self.json.has_next(b'}')? => self.top_level_member()?,
                Position::TopLevel if self.has_known_member == Some(false) => {
                    return Err(Error::invalid("this is not a repodata.json: it has neither 'info' nor 'packages'"));
                }
                Position::TopLevel => return self.json.check_end().map(|()| false),
            }
        }
        Ok(true)
    }

    fn top_level_member(&mut self) -> Result<()> {
        let name = self.json.key(<[u8]>::to_vec)?;
        *self.has_known_member.get_or_insert(false) |= is_top_level_member(&name);
        match (&name[..], self.json.peek()?) {
            (_, b'n') => self.json.skip(),
            (b"packages.conda", _) if self.options.contains(CondaFlags::ONLY_TAR_BZ2) => self.json.skip(),
            (b"packages" | b"packages.conda", _) => self.open_records(),
            (b"v3", b'{') => self.json.open(b'{').map(|_| self.position = Position::Extensions),
            (b"v3", _) => Err(self.json.expected("an object for 'v3'")),
            (b"info", b'{') => self.info(),
            (b"signatures", b'{') if self.options.contains(CondaFlags::WITH_SIGNATURES) => self.read_signatures(),
            _ => self.json.skip(),
        }
    }

    fn extension(&mut self) -> Result<()> {
        let extension = self.json.key(|name| [b".", name].concat())?;
        if self.json.peek()? == b'n' || self.options.contains(CondaFlags::ONLY_TAR_BZ2) && extension != b".tar.bz2" {
            return self.json.skip();
        }
        self.extension = Some(extension);
        self.open_records()
    }

    fn open_records(&mut self) -> Result<()> {
        let opening @ (b'{' | b'[') = self.json.peek()? else {
            return Err(self.json.expected("an object or list of records"));
        };
        self.position = Position::Records(if opening == b'{' { b'}' } else { b']' });
        self.json.open(opening).map(drop)
    }

    fn info(&mut self) -> Result<()> {
        self.json.open(b'{')?;
        while self.json.has_next(b'}')? {
            let (name, is_text) = (self.json.key(<[u8]>::to_vec)?, self.json.peek()? == b'"');
            if is_text && name == b"base_url" {
                self.base_url = Some(self.json.value(LONGEST_RECORD, |json| Ok(json.next_str()?.replace('\0', "")))?);
                continue;
            } else if !is_text || name != b"subdir" {
                self.json.skip()?;
                continue;
            }
            let subdir = self.json.value(LONGEST_RECORD, |json| Ok(json.next_str()?.replace('\0', "").into_bytes()))?;
            if let Some(first) = self.subdir.as_ref().filter(|&first| *first != subdir) {
                let message = format!("subdir mismatch: {} and {}", excerpt(first), excerpt(&subdir));
                return Err(Error::invalid(message).at_line(self.json.line()));
            }
            self.subdir = Some(subdir);
        }
        Ok(())
    }

    fn read_signatures(&mut self) -> Result<()> {
        self.json.open(b'{')?;
        while self.json.has_next(b'}')? {
            let file = self.json.key(<[u8]>::to_vec)?;
            self.signatures
                .insert(file, self.json.value(LONGEST_RECORD, |json| json.next_skip().map(|()| compact(json)))?);
        }
        Ok(())
    }

    fn record(&mut self, piece: &mut Piece, has_key: bool) -> Result<()> {
        let mut file = if has_key { self.json.key(|name| piece.store(name))? } else { 0..0 };
        if let Some(extension) = self.extension.as_ref().filter(|_| has_key) {
            file.end = piece.store(extension).end;
        }
        self.json.peek()?;
        let (line, first_byte, first_value) = (self.json.line(), piece.bytes.len(), piece.values.len());
        let keeps_text = self.options.contains(CondaFlags::WITH_SIGNATURES);
        let (own_file, text) = self.json.value(LONGEST_RECORD, |json| {
            piece.bytes.truncate(first_byte);
            piece.values.truncate(first_value);
            Ok((piece.read_members(json)?, keeps_text.then(|| compact(json))))
        })?;
        file = own_file.unwrap_or(file);
        if memchr::memchr(0, &piece.bytes[first_byte..]).is_some() {
            piece.drop_values_with_nul(first_value);
        }
        if let Some(subdir) = &self.subdir {
            piece.push(Key::Subdir, subdir);
        }
        if piece.bytes[file.clone()].contains(&0) {
            piece.note_fault(Key::Fault, "the file name has a NUL".into());
            file = 0..0;
        }
        let name = &piece.bytes[file.clone()];
        let Some(place) = self.places.assign(name) else { return Ok(()) };
        if let Some(text) = text {
            self.texts.resize(self.places.len(), Default::default());
            self.texts[place] = (name.into(), text);
        }
        let subdir = piece.values[first_value..].iter().rfind(|(key, _)| *key == Key::Subdir);
        let replaces = place < self.has_subdir.len();
        self.has_subdir.resize(self.places.len(), false);
        self.has_subdir[place] = subdir.is_some_and(|(_, text)| !text.is_empty());
        piece.heads.push(Head { place, replaces, line, file, values: first_value..piece.values.len() });
        Ok(())
    }
}
