//! A Berkeley DB hash file, in either byte order. Scanning its pages finds all records without any hashing.

use std::collections::BTreeMap;

use super::{Pages, Store, damaged};
use crate::{Error, Result};

const MAGIC: u32 = 0x0006_1561;
const PAGE_HEAD_LEN: usize = 26;

const OLD_HASH_PAGE: u8 = 2;
const OVERFLOW_PAGE: u8 = 7;
const HASH_PAGE: u8 = 13;

const INLINE_ITEM: u8 = 1;
const OVERFLOW_ITEM: u8 = 3;

pub(super) fn recognises(start: &[u8]) -> bool {
    start.get(12..16).is_some_and(|magic| magic == MAGIC.to_le_bytes() || magic == MAGIC.to_be_bytes())
}

enum Record {
    Inline(Vec<u8>),
    Overflow { page: u32, len: u32 },
}

pub(super) struct Berkeley {
    file: Pages,
    is_big_endian: bool,
    page_len: u64,
    records: BTreeMap<u32, Record>,
}

impl Berkeley {
    pub(super) fn open(file: Pages) -> Result<Self> {
        let head = file.read(0, 36)?;
        let is_big_endian = head[12..16] == MAGIC.to_be_bytes();
        let mut db = Self { file, is_big_endian, page_len: 0, records: BTreeMap::new() };
        db.page_len = db.number(&head[20..24]).into();
        if !db.page_len.is_power_of_two() || !(512..=65536).contains(&db.page_len) {
            return Err(damaged(format_args!("it claims pages of {} bytes", db.page_len)));
        }
        if head[24] != 0 || head[26] & 1 != 0 {
            return Err(Error::invalid("a Berkeley DB with encryption or page checksums cannot be read"));
        }
        for number in 1..=db.number(&head[32..36]) {
            let page = db.page(number)?;
            if matches!(page[25], HASH_PAGE | OLD_HASH_PAGE) {
                db.scan(&page).ok_or_else(|| damaged(format_args!("bad item in page {number}")))?;
            }
        }
        db.file.check_holds(db.records.values().map(|record| match record {
            Record::Inline(_) => 0,
            Record::Overflow { len, .. } => u64::from(*len),
        }))?;
        Ok(db)
    }

    fn number(&self, bytes: &[u8]) -> u32 {
        let push = |number, &byte| number << 8 | u32::from(byte);
        if self.is_big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rfold(0, push) }
    }

    fn page(&self, number: u32) -> Result<Vec<u8>> {
        self.file.read(u64::from(number) * self.page_len, self.page_len)
    }

    /// A page lists the offsets of its keys and values, which fill it from the end.
    fn scan(&mut self, page: &[u8]) -> Option<()> {
        let count = self.number(&page[20..22]) as usize;
        let mut end = page.len();
        for pair in page[PAGE_HEAD_LEN..].get(..2 * count)?.chunks(4) {
            let [key_at, value_at] = [pair.get(..2)?, pair.get(2..4)?].map(|offset| self.number(offset) as usize);
            let [INLINE_ITEM, key @ ..] = page.get(key_at..end).filter(|item| item.len() == 5)? else { return None };
            let record = match page.get(value_at..key_at)? {
                [INLINE_ITEM, blob @ ..] => Record::Inline(blob.into()),
                item @ [OVERFLOW_ITEM, ..] => {
                    Record::Overflow { page: self.number(item.get(4..8)?), len: self.number(item.get(8..12)?) }
                }
                _ => return None,
            };
            if self.records.insert(self.number(key), record).is_some() {
                return None;
            }
            end = value_at;
        }
        Some(())
    }

    /// All pages of a chain but the last are full.
    fn follow(&self, mut next: u32, len: usize) -> Result<Vec<u8>> {
        let mut blob = Vec::new();
        while blob.len() < len {
            let page = self.page(next)?;
            let used = (len - blob.len()).min(page.len() - PAGE_HEAD_LEN);
            let (number, is_last) =
                (std::mem::replace(&mut next, self.number(&page[16..20])), blob.len() + used == len);
            if page[25] != OVERFLOW_PAGE || self.number(&page[22..24]) as usize != used || is_last != (next == 0) {
                return Err(damaged(format_args!("bad overflow page {number}")));
            }
            blob.extend_from_slice(&page[PAGE_HEAD_LEN..][..used]);
        }
        Ok(blob)
    }
}

impl Store for Berkeley {
    /// Number 0 is a counter.
    fn numbers(&self) -> Result<Vec<u32>> {
        Ok(self.records.keys().copied().filter(|&number| number != 0).collect())
    }

    fn blob(&self, number: u32) -> Result<Vec<u8>> {
        match self.records[&number] {
            Record::Inline(ref blob) => Ok(blob.clone()),
            Record::Overflow { page, len } => self.follow(page, len as usize),
        }
    }
}
