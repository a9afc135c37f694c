//! Reading the header, and the tables that records refer to.

use solv_core::known::is_own_key;
use solv_core::store::{DirId, Dirs, ValueType, varint};
use solv_core::{DepKind, Field, Id, Pool, known};

use super::compress::expand;
use super::ids::{FileIds, out_of_range};
use super::stream::Stream;
use super::{FLAG_ID_BLOCK, FLAG_USER_DATA, MAGIC, Storage};
use crate::{Error, Result};

const COUNT_LIMIT: u32 = 1 << 29;
const CHUNK_LEN: usize = 64 << 10;

/// The counts of strings, directories, keys and schemata include the unstored ones at the start.
pub(super) struct Header {
    pub(super) strings: u32,
    pub(super) relations: u32,
    pub(super) dirs: u32,
    pub(super) solvables: u32,
    keys: u32,
    schemata: u32,
    pub(super) flags: u32,
    pub(super) user_data: Vec<u8>,
}

impl Header {
    pub(super) fn read(stream: &mut Stream<'_, '_>) -> Result<Self> {
        if !stream.peek(MAGIC.len())?.starts_with(MAGIC) {
            return Err(Error::invalid("not a SOLV file"));
        }
        stream.consume(MAGIC.len());
        let version = stream.u32()?;
        if !matches!(version, 8 | 9) {
            return Err(Error::invalid(format!("unsupported SOLV version {version}")));
        }
        let mut count = || match stream.u32()? {
            COUNT_LIMIT.. => Err(Error::invalid("a count in the header is too large")),
            count => Ok(count),
        };
        let [strings, relations, dirs, solvables, keys, schemata] =
            [count()?, count()?, count()?, count()?, count()?, count()?];
        let flags = stream.u32()?;
        let user_len = if flags & FLAG_USER_DATA == 0 { 0 } else { stream.u32()? as usize };
        let user_data = stream.take(user_len)?.to_vec();
        Ok(Self { strings, relations, dirs, solvables, keys, schemata, flags, user_data })
    }
}

/// What a key is to a package.
#[derive(Clone, Copy)]
pub(super) enum Role {
    Attribute,
    Field(Field),
    Deps(DepKind),
    RpmdbId,
    /// One of its own fields, but with the wrong type or storage.
    Misplaced,
}

impl Role {
    fn of(name: Id, value_type: ValueType, storage: Storage) -> Self {
        match (Field::from_key(name), DepKind::from_key(name), value_type) {
            _ if !is_own_key(name) => Self::Attribute,
            _ if storage == Storage::Vertical => Self::Misplaced,
            (Some(field), _, ValueType::Id) => Self::Field(field),
            (_, Some(kind), ValueType::Ids) => Self::Deps(kind),
            (None, None, ValueType::Num) => Self::RpmdbId,
            _ => Self::Misplaced,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Key {
    pub(super) name: Id,
    pub(super) role: Role,
    pub(super) value_type: ValueType,
    /// Whether a list of ids is stored as ascending differences.
    pub(super) is_sorted: bool,
    pub(super) storage: Storage,
    /// The value of a constant, or the length of the key's vertical data.
    pub(super) size: u32,
    pub(super) vertical_start: u64,
}

pub(super) struct Tables {
    pub(super) dirs: Dirs,
    /// Key 0 is left out.
    pub(super) keys: Vec<Key>,
    pub(super) schemata: Vec<Vec<Key>>,
    pub(super) id_block: Vec<u8>,
    pub(super) vertical_len: u64,
}

impl Tables {
    pub(super) fn read(stream: &mut Stream<'_, '_>, header: &Header, ids: &FileIds, pool: &mut Pool) -> Result<Self> {
        let dirs = read_dirs(stream, header, ids, pool)?;
        let (mut keys, mut vertical_len) = (Vec::new(), 0);
        for _ in 1..header.keys {
            let key = keys.push_mut(read_key(stream, ids, pool, vertical_len)?);
            vertical_len += if key.storage == Storage::Vertical { u64::from(key.size) } else { 0 };
        }
        let _capacity = stream.number()?;
        let mut schemata = vec![Vec::new()];
        for _ in 1..header.schemata {
            schemata.push(read_schema(stream, &keys)?);
        }
        let id_block = if header.flags & FLAG_ID_BLOCK == 0 { Vec::new() } else { read_id_block(stream)? };
        Ok(Self { dirs, keys, schemata, id_block, vertical_len })
    }
}

/// An entry is the name of a directory, or, counted from the end of the strings, the parent of those that follow.
fn read_dirs(stream: &mut Stream<'_, '_>, header: &Header, ids: &FileIds, pool: &Pool) -> Result<Dirs> {
    let (mut dirs, mut parent) = (Dirs::default(), DirId::TOP);
    for _ in 2..header.dirs {
        let entry = stream.number()?;
        let dir = match entry.checked_sub(header.strings) {
            None => Some((parent, ids.text(pool, entry)?)),
            Some(next) => {
                parent = DirId(next);
                None
            }
        };
        if !dirs.push(dir) {
            return Err(Error::invalid("a directory occurs twice, or before its parent"));
        }
    }
    Ok(dirs)
}

fn read_key(stream: &mut Stream<'_, '_>, ids: &FileIds, pool: &mut Pool, vertical_start: u64) -> Result<Key> {
    let (name, type_name) = (ids.get(pool, stream.number()?)?, ids.get(pool, stream.number()?)?);
    let is_sorted = type_name == known::REPOKEY_TYPE_REL_IDARRAY;
    let Some(value_type) = ValueType::from_id(type_name).or(is_sorted.then_some(ValueType::Ids)) else {
        return Err(Error::invalid(format!("unsupported data type '{}'", pool.str(type_name))));
    };
    let size = stream.number()?;
    let storage = match (stream.number()?, value_type) {
        (1 | 2, _) => Storage::InCore,
        (3, _) if !matches!(value_type, ValueType::FixArray | ValueType::FlexArray) => Storage::Vertical,
        (4, ValueType::Ids) if !is_sorted => Storage::IdBlock,
        (other, _) => return Err(Error::invalid(format!("unsupported storage type {other} for '{}'", pool.str(name)))),
    };
    if name.is_relation() {
        return Err(Error::invalid("the name of a key is not a string"));
    }
    Ok(Key { name, role: Role::of(name, value_type, storage), value_type, is_sorted, storage, size, vertical_start })
}

fn read_schema(stream: &mut Stream<'_, '_>, keys: &[Key]) -> Result<Vec<Key>> {
    let mut schema = Vec::new();
    loop {
        let (key, more) = stream.parse(5, varint::read_item)?;
        match key as usize {
            0 if !more => {}
            number if (1..=keys.len()).contains(&number) && schema.len() < keys.len() => schema.push(keys[number - 1]),
            _ => return Err(out_of_range("key", key)),
        }
        if !more {
            return Ok(schema);
        }
    }
}

fn read_id_block(stream: &mut Stream<'_, '_>) -> Result<Vec<u8>> {
    let (mut block, items) = (Vec::new(), stream.number()? as usize);
    let damaged = || Error::invalid("the block of id arrays is damaged");
    let mut more = items != 0;
    while more {
        let &[flags, high, low] = stream.take(3)? else { return Err(damaged()) };
        let len = usize::from(u16::from_be_bytes([high, low]));
        let stored = stream.take(if len == 0 { CHUNK_LEN } else { len })?;
        block.extend(if flags & 0x40 == 0 {
            stored.to_vec()
        } else {
            expand(stored, CHUNK_LEN).ok_or_else(damaged)?
        });
        if block.len() / 5 > items {
            return Err(damaged());
        }
        more = flags & 0x80 == 0;
    }
    Ok(block)
}
