//! Reading the records of a file into a batch.

use solv_core::building::Batch;
use solv_core::store::{Attributes, DirId, DiskUsage, MAX_NESTING, ValueType, varint};
use solv_core::{DepKind, Id, Pool, Solvable, SolvableId, known};

use super::Storage;
use super::ids::{FileIds, out_of_range};
use super::pages::Pages;
use super::stream::{item, number, terminated};
use super::tables::{Key, Role, Tables};
use crate::{Error, Result};

const SIZE_KEYS: [Id; 3] = [known::SOLVABLE_INSTALLSIZE, known::SOLVABLE_DOWNLOADSIZE, known::DELTA_DOWNLOADSIZE];

/// Values and structures that take no bytes cost time all the same. No real file has this many for each of its bytes.
const STEPS_PER_BYTE: usize = 64;

#[cold]
pub(super) fn cut_short() -> Error {
    Error::invalid("a record is damaged or cut short")
}

/// The buffers for one package.
#[derive(Default)]
pub(super) struct Package {
    lists: [Vec<Id>; 8],
    attributes: Attributes,
}

pub(super) struct Records<'r, 'p> {
    pub(super) batch: &'r mut Batch<'p>,
    ids: &'r FileIds,
    tables: &'r Tables,
    /// What is left of the block of id arrays.
    pub(super) id_block: &'r [u8],
    /// Only there if some vertical values cannot stay on disk.
    pub(super) pages: Option<&'r Pages>,
    pub(super) sizes_in_kib: bool,
    steps_left: usize,
}

impl<'r, 'p> Records<'r, 'p> {
    pub(super) fn new(batch: &'r mut Batch<'p>, ids: &'r FileIds, tables: &'r Tables) -> Self {
        Self { batch, ids, tables, id_block: &tables.id_block, pages: None, sizes_in_kib: false, steps_left: 1 << 20 }
    }

    /// Allows for the work that these many bytes, which have been read, may cause.
    pub(super) fn credit(&mut self, bytes: usize) {
        self.steps_left = self.steps_left.saturating_add(bytes * STEPS_PER_BYTE);
    }

    #[inline]
    fn keys_of(&mut self, schema: u32) -> Result<impl Iterator<Item = &'r Key> + use<'r>> {
        let tables = self.tables;
        let schema = tables.schemata.get(schema as usize).ok_or_else(|| out_of_range("schema", schema))?;
        let too_many = || Error::invalid("the file has far more values than bytes");
        // Each key is compared with the earlier ones, which shows only in an absurdly long schema.
        let steps = 1 + schema.len() + schema.len().pow(2) / 64;
        self.steps_left = self.steps_left.checked_sub(steps).ok_or_else(too_many)?;
        Ok(schema.iter())
    }

    /// Starts a record.
    #[inline]
    pub(super) fn keys(&mut self, bytes: &mut &[u8]) -> Result<impl Iterator<Item = &'r Key> + use<'r>> {
        self.keys_of(number(bytes).ok_or_else(cut_short)?)
    }

    /// Reads a package's record. One that extends a package cannot change that package's own fields.
    pub(super) fn package(
        &mut self,
        bytes: &mut &[u8],
        buffers: &mut Package,
        extended: Option<SolvableId>,
    ) -> Result<()> {
        let (mut solvable, Package { lists, attributes }) = (Solvable::default(), buffers);
        lists.iter_mut().for_each(Vec::clear);
        attributes.clear();
        for key in self.keys(bytes)? {
            match key.role {
                Role::Attribute => self.value(bytes, key, attributes, 0)?,
                Role::Field(field) => solvable.set_field(field, self.string(bytes)?),
                Role::Deps(kind) => self.id_list(bytes, key, FileIds::pending, |id| lists[kind as usize].push(id))?,
                Role::RpmdbId => solvable.rpmdb_id = number(bytes).ok_or_else(cut_short)?,
                Role::Misplaced => return Err(self.misplaced(key)),
            }
        }
        let id = extended.unwrap_or_else(|| self.batch.push(solvable, lists.each_ref().map(Vec::as_slice)));
        self.batch.write(id, attributes);
        Ok(())
    }

    fn misplaced(&self, key: &Key) -> Error {
        Error::invalid(format!("the key '{}' has the wrong type or storage", self.batch.str(key.name)))
    }

    #[inline(always)]
    fn id(&mut self, bytes: &mut &[u8]) -> Result<Id> {
        self.ids.get(self.batch, number(bytes).ok_or_else(cut_short)?)
    }

    #[inline]
    fn string(&mut self, bytes: &mut &[u8]) -> Result<Id> {
        let id = self.id(bytes)?;
        if id.is_relation() { Err(Error::invalid("a package's name or version is not a string")) } else { Ok(id) }
    }

    fn dir(&self, number: u32) -> Result<DirId> {
        if (number as usize) < self.tables.dirs.limit() {
            Ok(DirId(number))
        } else {
            Err(out_of_range("directory", number))
        }
    }

    #[inline(always)]
    fn id_list(
        &mut self,
        bytes: &mut &[u8],
        key: &Key,
        get: impl Fn(&FileIds, &mut Pool, u32) -> Result<Id>,
        mut push: impl FnMut(Id),
    ) -> Result<()> {
        let (mut previous, mut more, in_block) = (0u32, true, key.storage == Storage::IdBlock);
        while more {
            let next;
            (next, more) = if in_block { item(&mut self.id_block) } else { item(bytes) }.ok_or_else(cut_short)?;
            previous = match next {
                0 if key.is_sorted => {
                    DepKind::from_key(key.name).and_then(DepKind::marker).filter(|_| more).map(&mut push);
                    previous = 0;
                    continue;
                }
                _ if key.is_sorted => previous.saturating_add(next - 1),
                // Near the previous id, even numbers count up from it and odd ones down.
                _ if in_block && next / 2 < previous && next % 2 == 0 => previous + next / 2,
                _ if in_block && next / 2 < previous => previous - next.div_ceil(2),
                _ => next,
            };
            if previous != 0 {
                push(get(self.ids, self.batch, previous)?);
            }
        }
        Ok(())
    }

    /// Reads the value of a key that lies within `depth` structures.
    #[inline(always)]
    pub(super) fn value(&mut self, bytes: &mut &[u8], key: &Key, out: &mut Attributes, depth: usize) -> Result<()> {
        let name = key.name;
        match key.value_type {
            _ if key.storage == Storage::Vertical => self.vertical(bytes, key, out)?,
            ValueType::Str => out.set_str(name, terminated(bytes).ok_or_else(cut_short)?),
            ValueType::Void => out.set_void(name),
            ValueType::Id => out.set_id(name, self.id(bytes)?),
            ValueType::Num => {
                let unit = if self.sizes_in_kib && SIZE_KEYS.contains(&name) { 1024 } else { 1 };
                out.set_num(name, varint::read(bytes).ok_or_else(cut_short)?.saturating_mul(unit));
            }
            ValueType::Deleted => out.unset(name),
            ValueType::Constant => out.set_constant(name, key.size),
            ValueType::ConstantId => out.set_constant_id(name, self.ids.get(self.batch, key.size)?),
            ValueType::Dir => out.set_dir(name, self.dir(number(bytes).ok_or_else(cut_short)?)?),
            ValueType::Binary => out.set_binary(name, varint::read_bytes(bytes).ok_or_else(cut_short)?),
            ValueType::Checksum(kind) => {
                out.set_checksum(name, kind, bytes.split_off(..kind.digest_len()).ok_or_else(cut_short)?);
            }
            _ => *bytes = self.list(bytes, key, out, depth)?,
        }
        Ok(())
    }

    #[inline(always)]
    fn vertical(&mut self, bytes: &mut &[u8], key: &Key, out: &mut Attributes) -> Result<()> {
        let (offset, len) = number(bytes).zip(number(bytes)).ok_or_else(cut_short)?;
        if u64::from(offset) + u64::from(len) > key.size.into() {
            return Err(Error::invalid("a value lies outside the vertical data"));
        }
        let offset = key.vertical_start + u64::from(offset);
        match self.pages {
            _ if len == 0 => {}
            Some(pages) if !key.value_type.can_stay_on_disk() => {
                self.fetch(pages.value(offset, len as usize)?, key, out)?
            }
            // A length comes before the bytes, so only they are the value.
            _ if key.value_type == ValueType::Binary => {
                let own = (1..=5).map(|prefix| len.saturating_sub(prefix)).find(|&own| own + varint_len(own) == len);
                let own = own.ok_or_else(cut_short)?;
                out.set_on_disk(key.name, key.value_type, offset + u64::from(len - own), own);
            }
            _ => out.set_on_disk(key.name, key.value_type, offset, len),
        }
        Ok(())
    }

    #[cold]
    fn fetch(&mut self, mut bytes: &[u8], key: &Key, out: &mut Attributes) -> Result<()> {
        self.value(&mut bytes, &Key { storage: Storage::InCore, ..*key }, out, 0)
    }

    /// Gives the bytes that follow.
    #[inline(never)]
    fn list<'b>(&mut self, mut bytes: &'b [u8], key: &Key, out: &mut Attributes, depth: usize) -> Result<&'b [u8]> {
        let name = key.name;
        match key.value_type {
            ValueType::Ids => {
                out.set_ids(name, []);
                self.id_list(&mut bytes, key, FileIds::get, |id| out.add_id(name, id))?;
            }
            ValueType::Files => while self.file(&mut bytes, name, out)? {},
            ValueType::DiskUsage => while self.disk_usage(&mut bytes, name, out)? {},
            _ => {
                let (count, schema) = list_head(&mut bytes, key)?;
                (0..count).try_for_each(|_| self.structure(&mut bytes, key, schema, out, depth))?;
            }
        }
        Ok(bytes)
    }

    /// Reads one element, and tells whether another follows.
    fn file(&self, bytes: &mut &[u8], name: Id, out: &mut Attributes) -> Result<bool> {
        let ((dir, more), file) = varint::read_item(bytes).zip(terminated(bytes)).ok_or_else(cut_short)?;
        out.add_file(name, self.dir(dir)?, file);
        Ok(more)
    }

    /// Reads one element, and tells whether another follows.
    fn disk_usage(&self, bytes: &mut &[u8], name: Id, out: &mut Attributes) -> Result<bool> {
        let parts = number(bytes).zip(number(bytes)).zip(varint::read_item(bytes));
        let ((dir, kib), (files, more)) = parts.ok_or_else(cut_short)?;
        out.add_disk_usage(name, DiskUsage { dir: self.dir(dir)?, kib, files });
        Ok(more)
    }

    /// Reads one element of a list of structures. It names its own schema unless the list has one for all.
    pub(super) fn structure(
        &mut self,
        bytes: &mut &[u8],
        list: &Key,
        schema: Option<u32>,
        parent: &mut Attributes,
        depth: usize,
    ) -> Result<()> {
        if depth == MAX_NESTING {
            return Err(solv_core::Error::NestedTooDeeply.into());
        }
        let mut element = Attributes::default();
        for key in self.keys_of(schema.or_else(|| number(bytes)).ok_or_else(cut_short)?)? {
            self.value(bytes, key, &mut element, depth + 1)?;
        }
        match schema {
            Some(_) => self.batch.add_uniform_structure(parent, list.name, &element),
            None => self.batch.add_structure(parent, list.name, &element),
        }
        Ok(())
    }
}

/// The length of a list of structures, and their schema if they share one.
pub(super) fn list_head(bytes: &mut &[u8], key: &Key) -> Result<(u32, Option<u32>)> {
    let count = number(bytes).ok_or_else(cut_short)?;
    let is_uniform = key.value_type == ValueType::FixArray && count > 0;
    Ok((count, is_uniform.then(|| number(bytes).ok_or_else(cut_short)).transpose()?))
}

fn varint_len(number: u32) -> u32 {
    number.max(1).ilog2() / 7 + 1
}
