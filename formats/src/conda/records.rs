//! The structure of a `repodata.json`: which records it has, and which of them count.

use std::ops::Range;

use hashbrown::HashMap;

use super::CondaFlags;
use super::places::Places;
use crate::error::excerpt;
use crate::json::Json;
use crate::{Error, Input, Result};

/// A piece is handed on when it has this many bytes.
const PIECE_LEN: usize = 64 << 10;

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
            "sha256" Sha256, "size" Size, "timestamp" Timestamp, "fn" File, "subdir" Subdir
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

    /// `file` is where the record's file name lies.
    fn read_members(&mut self, json: &mut Json<'_, '_>, file: &mut Range<usize>) -> Result<()> {
        if !json.open(b'{')? {
            return Err(json.expected("a package's record"));
        }
        while json.has_next(b'}')? {
            match json.key(Key::from_name)? {
                Some((Key::File, _)) if json.peek()? == b'"' => *file = self.store(json.string()?),
                Some((key, name)) => self.read_value(json, key, name)?,
                None => json.skip()?,
            }
        }
        Ok(())
    }

    /// A value of the wrong type is an error if plans depend on it. Real indexes have odd licences and sizes.
    #[inline]
    fn read_value(&mut self, json: &mut Json<'_, '_>, key: Key, name: &str) -> Result<()> {
        let wrong = |json: &Json<'_, '_>, kind| Err(json.expected(&format!("{kind} for '{name}'")));
        match (key, json.peek()?) {
            (_, b'n') => json.skip()?,
            (Key::Depends | Key::Constrains | Key::Feature, b'[') => {
                json.open(b'[')?;
                while json.has_next(b']')? {
                    self.push(key, json.string()?.trim_ascii());
                }
            }
            (Key::Depends | Key::Constrains, _) => return wrong(json, "a list"),
            (Key::Feature, b'"') => json.string()?.split(|it| b" \t,".contains(it)).for_each(|it| self.push(key, it)),
            (_, b'"') => self.push(key, json.string()?),
            (Key::BuildNumber | Key::Size | Key::Timestamp, b'-' | b'0'..=b'9') => self.push(key, json.literal()?),
            (Key::BuildNumber, _) => return wrong(json, "a number"),
            (Key::Name | Key::Version | Key::Build | Key::Feature, _) => return wrong(json, "a string"),
            _ => json.skip()?,
        }
        Ok(())
    }
}

/// Where in the document the reader stands.
#[derive(Clone, Copy)]
enum Position {
    Start,
    TopLevel,
    /// In an object or list of records, which ends with this bracket.
    Records(u8),
}

pub(super) struct RecordReader<'i, 'a> {
    json: Json<'i, 'a>,
    options: CondaFlags,
    position: Position,
    /// `None` before the first member of the top level.
    has_known_member: Option<bool>,
    subdir: Option<Vec<u8>>,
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
            subdir: None,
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
        while piece.bytes.len() + piece.values.len() + piece.heads.len() < PIECE_LEN {
            match self.position {
                Position::Start if self.json.open(b'{')? => self.position = Position::TopLevel,
                Position::Start => return Err(self.json.expected("a JSON object")),
                Position::Records(closing) if self.json.has_next(closing)? => self.record(piece, closing == b'}')?,
                Position::Records(_) => self.position = Position::TopLevel,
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
        *self.has_known_member.get_or_insert(false) |= matches!(&name[..], b"info" | b"packages" | b"packages.conda");
        match (&name[..], self.json.peek()?) {
            (_, b'n') => self.json.skip(),
            (b"packages.conda", _) if self.options.contains(CondaFlags::ONLY_TAR_BZ2) => self.json.skip(),
            (b"packages" | b"packages.conda", opening @ (b'{' | b'[')) => {
                self.position = Position::Records(if opening == b'{' { b'}' } else { b']' });
                self.json.open(opening).map(drop)
            }
            (b"packages" | b"packages.conda", _) => Err(self.json.expected("an object or list of records")),
            (b"info", b'{') => self.info(),
            (b"signatures", b'{') if self.options.contains(CondaFlags::WITH_SIGNATURES) => self.read_signatures(),
            _ => self.json.skip(),
        }
    }

    fn info(&mut self) -> Result<()> {
        self.json.open(b'{')?;
        while self.json.has_next(b'}')? {
            if !self.json.key(|name| name == b"subdir")? || self.json.peek()? != b'"' {
                self.json.skip()?;
                continue;
            }
            let subdir = self.json.string()?.to_vec();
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
            self.signatures.insert(self.json.key(<[u8]>::to_vec)?, self.json.record(Json::skip)?);
        }
        Ok(())
    }

    fn record(&mut self, piece: &mut Piece, has_key: bool) -> Result<()> {
        let mut file = if has_key { self.json.key(|name| piece.store(name))? } else { 0..0 };
        self.json.peek()?;
        let (line, first_value) = (self.json.line(), piece.values.len());
        let mut read = |json: &mut Json<'_, '_>| piece.read_members(json, &mut file);
        let keeps_text = self.options.contains(CondaFlags::WITH_SIGNATURES);
        let text = if keeps_text { self.json.record(read).map(Some) } else { read(&mut self.json).map(|()| None) }?;
        if let Some(subdir) = &self.subdir {
            piece.push(Key::Subdir, subdir);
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
