//! Reading the strings and relations of a file, which share one range of numbers.

use solv_core::{Id, Pool, RelKind};

use super::FLAG_FRONT_CODED;
use super::stream::{Stream, number, terminated, truncated};
use super::tables::Header;
use crate::{Error, Result};

/// A pool that is not full has room for this many more.
const STRING_BYTES_LIMIT: usize = 1 << 30;
const PIECE_LEN: usize = 64 << 10;

/// What the ids of a file stand for.
pub(super) struct FileIds {
    ids: Vec<Id>,
    /// If there is one, `ids` are its own, and only those that values use enter the real pool.
    local: Option<Pool>,
}

#[cold]
pub(super) fn out_of_range(what: &str, number: u32) -> Error {
    Error::invalid(format!("there is no {what} number {number}"))
}

impl FileIds {
    pub(super) fn read(stream: &mut Stream<'_, '_>, header: &Header, pool: &mut Pool, is_local: bool) -> Result<Self> {
        let (mut ids, mut local) = (vec![Id::NULL], (is_local && header.relations == 0).then(Pool::new));
        let mut distinct = local.as_mut().unwrap_or(pool).distinct();
        let counts = [header.strings, header.relations].map(|count| (count as usize).min(stream.file_len() / 4));
        ids.reserve(counts[0] + counts[1]);
        distinct.reserve(counts[0], counts[1]);
        read_strings(stream, header, |text| ids.push(distinct.intern(text)))?;
        for _ in 0..header.relations {
            let (left, right, kind) =
                stream.parse(11, |bytes| Some((number(bytes)?, number(bytes)?, *bytes.split_off_first()?)))?;
            let operand = |id: u32| ids.get(id as usize).copied().ok_or_else(|| out_of_range("earlier id", id));
            ids.push(distinct.relate(operand(left)?, RelKind(kind), operand(right)?)?);
        }
        Ok(Self { ids, local })
    }

    #[inline]
    fn raw(&self, id: u32) -> Result<Id> {
        self.ids.get(id as usize).copied().ok_or_else(|| out_of_range("id", id))
    }

    #[inline(always)]
    pub(super) fn get(&self, pool: &mut Pool, id: u32) -> Result<Id> {
        let id = self.raw(id)?;
        Ok(self.local.as_ref().map_or(id, |local| shared(pool, local, id)))
    }

    /// What stands in a dependency list until [`resolve`](Self::resolve) has run. Looking ids up one by one would
    /// mostly wait for memory.
    #[inline(always)]
    pub(super) fn pending(&self, pool: &mut Pool, id: u32) -> Result<Id> {
        match self.local {
            None if (id as usize) < self.ids.len() => Ok(Id::of_relation(id as usize)),
            _ => self.get(pool, id),
        }
    }

    /// Markers, and what comes from a local pool, are strings and stay as they are.
    pub(super) fn resolve(&self, deps: &mut [Id]) {
        deps.iter_mut().filter(|dep| dep.is_relation()).for_each(|dep| *dep = self.ids[dep.index()]);
    }

    pub(super) fn text<'a>(&'a self, pool: &'a Pool, id: u32) -> Result<&'a [u8]> {
        Ok(self.local.as_ref().unwrap_or(pool).str(self.raw(id)?))
    }
}

#[cold]
fn shared(pool: &mut Pool, local: &Pool, id: Id) -> Id {
    if id.is_null() { id } else { pool.intern(local.str(id)) }
}

/// With front coding, each string starts with the number of bytes that it shares with the one before.
fn read_strings(stream: &mut Stream<'_, '_>, header: &Header, mut each: impl FnMut(&[u8])) -> Result<()> {
    let is_front_coded = header.flags & FLAG_FRONT_CODED != 0;
    let mut expanded_left = stream.u32()? as usize;
    if expanded_left >= STRING_BYTES_LIMIT {
        return Err(Error::invalid("the strings take 1 GiB or more"));
    }
    let mut stored_left = if is_front_coded { stream.u32()? as usize } else { expanded_left };
    let (mut text, mut count) = (Vec::new(), header.strings.saturating_sub(1));
    let damaged = || Error::invalid("the strings do not have the declared number or size");
    // The bytes are looked at piece by piece. A piece in which no string ends is tried again twice as long.
    let mut piece_len = PIECE_LEN;
    while stored_left > 0 {
        let len = piece_len.min(stored_left);
        let mut rest = stream.peek(len)?.get(..len).ok_or_else(truncated)?;
        while let Some((shared, own)) = next_string(&mut rest, is_front_coded) {
            count = count.checked_sub(1).filter(|_| shared <= text.len()).ok_or_else(damaged)?;
            text.truncate(shared);
            text.extend_from_slice(own);
            expanded_left = expanded_left.checked_sub(text.len() + 1).ok_or_else(damaged)?;
            each(&text);
        }
        let used = len - rest.len();
        if used == 0 && len == stored_left {
            return Err(damaged());
        }
        stream.consume(used);
        (stored_left, piece_len) = (stored_left - used, if used == 0 { 2 * len } else { PIECE_LEN });
    }
    if count == 0 && expanded_left == 0 { Ok(()) } else { Err(damaged()) }
}

#[inline]
fn next_string<'a>(bytes: &mut &'a [u8], is_front_coded: bool) -> Option<(usize, &'a [u8])> {
    let mut rest = *bytes;
    let shared = if is_front_coded { usize::from(*rest.split_off_first()?) } else { 0 };
    let own = terminated(&mut rest)?;
    *bytes = rest;
    Some((shared, own))
}
