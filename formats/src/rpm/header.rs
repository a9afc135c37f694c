//! An rpm header: a table of tags whose values lie in one block of data. Numbers are big-endian.
//!
//! A tag of another type than the one asked for counts as missing. A value that leaves the data is an error.

use crate::{Error, Result};

const MOST_ENTRIES: u32 = 0xffff;
const MOST_DATA: u32 = (256 << 20) - 1;

const U16: u32 = 3;
const U32: u32 = 4;
const U64: u32 = 5;
const STRING: u32 = 6;
const BYTES: u32 = 7;
const STRINGS: u32 = 8;
const TRANSLATIONS: u32 = 9;

/// The numbers of the tags, apart from those of dependencies.
pub(crate) mod tag {
    pub const DB_MD5: u32 = 261;
    pub const SHA1: u32 = 269;
    pub const SIGNATURE_LONG_SIZE: u32 = 270;
    pub const SHA256: u32 = 273;
    pub const SIGNATURE_SIZE: u32 = 1000;
    pub const SIGNATURE_MD5: u32 = 1004;

    pub const NAME: u32 = 1000;
    pub const VERSION: u32 = 1001;
    pub const RELEASE: u32 = 1002;
    pub const EPOCH: u32 = 1003;
    pub const SUMMARY: u32 = 1004;
    pub const DESCRIPTION: u32 = 1005;
    pub const BUILD_TIME: u32 = 1006;
    pub const BUILD_HOST: u32 = 1007;
    pub const INSTALL_TIME: u32 = 1008;
    pub const SIZE: u32 = 1009;
    pub const DISTRIBUTION: u32 = 1010;
    pub const VENDOR: u32 = 1011;
    pub const LICENSE: u32 = 1014;
    pub const PACKAGER: u32 = 1015;
    pub const GROUP: u32 = 1016;
    pub const URL: u32 = 1020;
    pub const ARCH: u32 = 1022;
    pub const FILE_SIZES: u32 = 1028;
    pub const FILE_MODES: u32 = 1030;
    pub const SOURCE_RPM: u32 = 1044;
    pub const NO_SOURCE: u32 = 1051;
    pub const NO_PATCH: u32 = 1052;
    pub const CHANGELOG_TIMES: u32 = 1080;
    pub const CHANGELOG_AUTHORS: u32 = 1081;
    pub const CHANGELOG_TEXTS: u32 = 1082;
    pub const FILE_DEVICES: u32 = 1095;
    pub const FILE_INODES: u32 = 1096;
    pub const SOURCE_PACKAGE: u32 = 1106;
    pub const DIR_INDEXES: u32 = 1116;
    pub const BASE_NAMES: u32 = 1117;
    pub const DIR_NAMES: u32 = 1118;
    pub const PAYLOAD_FORMAT: u32 = 1124;
    pub const PATCHES_NAME: u32 = 1133;
    pub const DIST_EPOCH: u32 = 1218;
    pub const LONG_FILE_SIZES: u32 = 5008;
    pub const LONG_SIZE: u32 = 5009;
}

pub(crate) struct Header<'a> {
    /// Tag, type, offset and count.
    entries: &'a [[[u8; 4]; 4]],
    data: &'a [u8],
}

/// A value's type, its count, and the data from its start on.
type Found<'a> = (u32, usize, &'a [u8]);

fn out_of_bounds(tag: u32) -> Error {
    Error::invalid(format!("bad header: the value of tag {tag} lies outside it"))
}

impl<'a> Header<'a> {
    /// The lengths of the table and the data that follow these counts.
    pub(super) fn lengths(counts: &[u8; 8]) -> Result<(usize, usize)> {
        let counts = u64::from_be_bytes(*counts);
        let (entries, data) = ((counts >> 32) as u32, counts as u32);
        if entries > MOST_ENTRIES || data > MOST_DATA {
            return Err(Error::invalid(format!("bad header: it claims {entries} tags and {data} bytes")));
        }
        Ok((entries as usize * 16, data as usize))
    }

    /// `blob` starts with the counts.
    pub(crate) fn parse(blob: &'a [u8]) -> Result<Self> {
        let too_short = || Error::invalid("bad header: it is shorter than it claims");
        let (counts, rest) = blob.split_first_chunk().ok_or_else(too_short)?;
        let (table_len, data_len) = Self::lengths(counts)?;
        let (table, data) = rest.get(..table_len + data_len).ok_or_else(too_short)?.split_at(table_len);
        Ok(Self { entries: table.as_chunks().0.as_chunks().0, data })
    }

    pub(super) fn has(&self, tag: u32) -> bool {
        self.entries.iter().any(|entry| entry[0] == tag.to_be_bytes())
    }

    /// Of entries with the same tag, the last counts.
    fn find(&self, tag: u32) -> Result<Option<Found<'a>>> {
        let Some(entry) = self.entries.iter().rfind(|entry| entry[0] == tag.to_be_bytes()) else { return Ok(None) };
        let [_, kind, offset, count] = entry.map(u32::from_be_bytes);
        Ok(Some((kind, count as usize, self.data.get(offset as usize..).ok_or_else(|| out_of_bounds(tag))?)))
    }

    /// Numbers of any width; none if the tag is missing.
    pub(super) fn numbers(&self, tag: u32) -> Result<Vec<u64>> {
        let (width, count, data) = match self.find(tag)? {
            Some((U16, count, data)) => (2, count, data),
            Some((U32, count, data)) => (4, count, data),
            Some((U64, count, data)) => (8, count, data),
            _ => return Ok(Vec::new()),
        };
        let numbers = data.get(..count.saturating_mul(width)).ok_or_else(|| out_of_bounds(tag))?.chunks(width);
        Ok(numbers.map(|bytes| bytes.iter().fold(0, |number, &byte| number << 8 | u64::from(byte))).collect())
    }

    /// A number other than 0.
    pub(crate) fn number(&self, tag: u32) -> Result<Option<u64>> {
        Ok(self.numbers(tag)?.first().copied().filter(|&number| number != 0))
    }

    pub(super) fn bytes(&self, tag: u32) -> Result<Option<&'a [u8]>> {
        let Some((BYTES, count, data)) = self.find(tag)? else { return Ok(None) };
        data.get(..count).map(Some).ok_or_else(|| out_of_bounds(tag))
    }

    /// A string, or the first of its translations.
    pub(crate) fn string(&self, tag: u32) -> Result<Option<&'a [u8]>> {
        let Some((STRING | TRANSLATIONS, _, data)) = self.find(tag)? else { return Ok(None) };
        memchr::memchr(0, data).map(|len| Some(&data[..len])).ok_or_else(|| out_of_bounds(tag))
    }

    /// A list of strings; none if the tag is missing.
    pub(super) fn strings(&self, tag: u32) -> Result<Vec<&'a [u8]>> {
        let Some((STRINGS, count, data)) = self.find(tag)? else { return Ok(Vec::new()) };
        let mut next = 0;
        let ends = memchr::memchr_iter(0, data).take(count);
        let strings: Vec<_> = ends.map(|end| &data[std::mem::replace(&mut next, end + 1)..end]).collect();
        if strings.len() == count { Ok(strings) } else { Err(out_of_bounds(tag)) }
    }

    pub(crate) fn name(&self) -> Result<&'a [u8]> {
        self.string(tag::NAME)?.filter(|name| !name.is_empty()).ok_or_else(|| Error::invalid("package has no name"))
    }
}

/// The error for lists that should be equally long.
pub(super) fn uneven(tag: u32) -> Error {
    Error::invalid(format!("bad header: the lists that belong to tag {tag} differ in length"))
}
