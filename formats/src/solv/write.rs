//! Writing a file, in two passes over the records: one counts and one encodes.

use std::io::Write;

use hashbrown::HashMap;
use solv_core::known::is_own_key;
use solv_core::store::{RepodataId, Value, ValueType, varint};
use solv_core::{DepKind, Id, Pool, RepoId, SolvableId, known};

use super::numbering::{Numbering, checked, write_terminated};
use super::pages::write_pages;
use super::sources::{Sources, merged};
use super::{DIST_TYPE_KEY, FLAG_FRONT_CODED, FLAG_SIZES_IN_BYTES, MAGIC, Storage};
use crate::Result;

const VERSION: u32 = 8;

/// The keys whose values are large and rarely needed.
const VERTICAL_KEYS: [Id; 16] = [
    known::SOLVABLE_AUTHORS,
    known::SOLVABLE_DESCRIPTION,
    known::SOLVABLE_MESSAGEDEL,
    known::SOLVABLE_MESSAGEINS,
    known::SOLVABLE_EULA,
    known::SOLVABLE_DISKUSAGE,
    known::SOLVABLE_FILELIST,
    known::SOLVABLE_CHECKSUM,
    known::SOLVABLE_PKGID,
    known::SOLVABLE_HDRID,
    known::SOLVABLE_LEADSIGID,
    known::SOLVABLE_CHANGELOG_AUTHOR,
    known::SOLVABLE_CHANGELOG_TEXT,
    known::SOLVABLE_SIGNATUREDATA,
    known::DELTA_CHECKSUM,
    known::DELTA_SEQ_NUM,
];

/// The starts of the keys whose translations are vertical too.
const VERTICAL_TRANSLATIONS: [&str; 5] =
    ["solvable:summary:", "solvable:description:", "solvable:messageins:", "solvable:messagedel:", "solvable:eula:"];

/// What goes into a `.solv` file. Pending attributes never do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// The packages of a repository, with the attributes of all its repodatas.
    Repo(RepoId),
    /// The packages of a repository, with the attributes of its first repodata.
    FirstRepodata(RepoId),
    /// The attributes of one repodata, as an extension for the same packages.
    Extension(RepodataId),
}

/// Writes a `.solv` file that libsolv can read too, and flushes `out`.
///
/// To replace a file at once or not at all, write to an [`Output::replace`](crate::Output::replace).
///
/// # Errors
/// If `out` fails. Also, before anything is written, if a stub must be loaded or a value cannot be read or stored.
pub fn write_solv(pool: &Pool, content: Content, out: &mut dyn Write) -> Result<()> {
    let mut numbering = Numbering::new(pool);
    let sources = Sources::new(pool, content, numbering.pool.intern(DIST_TYPE_KEY))?;
    let mut writer = Writer { numbering, keys: Vec::new(), key_numbers: HashMap::new(), schemata: HashMap::new() };
    let packages = writer.count(&sources)?;
    let mut dirs = Vec::new();
    let dir_count = writer.numbering.write_dirs(&mut dirs);
    let in_core = writer.encode(&sources, packages)?;

    let (mut head, (strings, relations)) = (MAGIC.to_vec(), writer.numbering.counts());
    head.extend(VERSION.to_be_bytes());
    for count in [strings, relations, dir_count, packages.len(), writer.keys.len() + 1, writer.schemata.len() + 1] {
        head.extend(checked(count)?.to_be_bytes());
    }
    head.extend((FLAG_FRONT_CODED | FLAG_SIZES_IN_BYTES).to_be_bytes());
    writer.numbering.write_ids(&mut head)?;
    head.append(&mut dirs);
    writer.write_tables(&mut head)?;
    let mut pages = Vec::new();
    write_pages(&mut pages, &writer.keys.into_iter().map(|key| key.vertical).collect::<Vec<_>>().concat());
    [head, in_core, pages].iter().try_for_each(|section| out.write_all(section))?;
    Ok(out.flush()?)
}

/// A name, a type and a constant: the file has a key for each combination.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Identity(Id, Id, u32);

const PACKAGES: Identity = Identity(known::REPOSITORY_SOLVABLES, known::REPOKEY_TYPE_FLEXARRAY, 0);

impl Identity {
    fn of(name: Id, value: &Value<'_>) -> Self {
        match *value {
            Value::Ids(_) if is_own_key(name) => Self(name, known::REPOKEY_TYPE_REL_IDARRAY, 0),
            Value::Structures(_) => Self(name, known::REPOKEY_TYPE_FLEXARRAY, 0),
            Value::Constant(number) => Self(name, known::REPOKEY_TYPE_CONSTANT, number),
            Value::ConstantId(id) => Self(name, known::REPOKEY_TYPE_CONSTANTID, id.raw()),
            _ => Self(name, value.value_type().id(), 0),
        }
    }
}

struct Key {
    identity: Identity,
    storage: Storage,
    vertical: Vec<u8>,
    /// For dependencies: how many ids libsolv must make room for.
    room: usize,
}

struct Writer {
    numbering: Numbering,
    keys: Vec<Key>,
    /// Positions in `keys`.
    key_numbers: HashMap<Identity, usize>,
    schemata: HashMap<Vec<usize>, usize>,
}

impl Writer {
    /// The first pass. It gives the packages that get a record: an extension without any data for them has none.
    fn count<'s>(&mut self, sources: &'s Sources<'_>) -> Result<&'s [SolvableId]> {
        self.count_record(&sources.meta()?)?;
        let mut has_data = false;
        for &id in &sources.packages {
            let values = sources.package(id)?;
            has_data |= !values.is_empty();
            self.count_record(&values)?;
        }
        if has_data {
            self.count_key(PACKAGES);
        }
        self.keys.sort_by_key(|Key { identity: Identity(name, ..), .. }| match *name {
            own if is_own_key(own) || own == PACKAGES.0 => own.raw(),
            _ => u32::MAX,
        });
        self.key_numbers = self.keys.iter().enumerate().map(|(at, key)| (key.identity, at)).collect();
        self.numbering.assign(self.keys.len());
        Ok(if has_data { &sources.packages } else { &[] })
    }

    fn count_key(&mut self, identity: Identity) {
        if self.key_numbers.insert(identity, 0).is_some() {
            return;
        }
        let Identity(name, type_name, constant) = identity;
        let constant_id = (type_name == known::REPOKEY_TYPE_CONSTANTID).then_some(Id::from_raw(constant));
        [name, type_name].into_iter().chain(constant_id).for_each(|id| self.numbering.count(id));
        let is_translation = |start: &&str| self.numbering.pool.str(name).starts_with(start.as_bytes());
        let is_large = VERTICAL_KEYS.contains(&name) || VERTICAL_TRANSLATIONS.iter().any(is_translation);
        let storage = match ValueType::from_id(type_name) {
            _ if is_own_key(name) => Storage::Solvable,
            Some(value_type) if is_large && value_type.can_stay_on_disk() => Storage::Vertical,
            _ => Storage::InCore,
        };
        self.keys.push(Key { identity, storage, vertical: Vec::new(), room: 0 });
    }

    fn count_record(&mut self, values: &[(Id, Value<'_>)]) -> Result<()> {
        for &(name, value) in values {
            self.count_key(Identity::of(name, &value));
            let numbering = &mut self.numbering;
            match value {
                Value::Id(_) | Value::Ids(_) => value.ids().for_each(|id| numbering.count(id)),
                Value::Dir(dir, dirs) => numbering.count_dir(dirs, dir)?,
                Value::Files(list) => { list }.try_for_each(|(dir, _)| numbering.count_dir(list.dirs, dir))?,
                Value::DiskUsage(list) => { list }.try_for_each(|usage| numbering.count_dir(list.dirs, usage.dir))?,
                Value::Structures(mut list) => list.try_for_each(|record| self.count_record(&merged([record])?))?,
                _ => {}
            }
        }
        Ok(())
    }

    /// The second pass. It gives the in-core section.
    fn encode(&mut self, sources: &Sources<'_>, packages: &[SolvableId]) -> Result<Vec<u8>> {
        let mut body = Vec::new();
        self.write_record(&mut body, &sources.meta()?, (!packages.is_empty()).then_some(PACKAGES))?;
        if !packages.is_empty() {
            varint::write(&mut body, packages.len() as u64);
        }
        let (lead_len, mut longest_package) = (body.len(), 0);
        for &id in packages {
            let start = body.len();
            self.write_record(&mut body, &sources.package(id)?, None)?;
            longest_package = longest_package.max(body.len() - start);
        }
        let mut section = Vec::new();
        varint::write(&mut section, checked(lead_len + longest_package)?.into());
        varint::write(&mut section, checked(body.len())?.into());
        section.append(&mut body);
        Ok(section)
    }

    /// The caller writes the value of `last`.
    fn write_record(&mut self, out: &mut Vec<u8>, values: &[(Id, Value<'_>)], last: Option<Identity>) -> Result<()> {
        let identities = values.iter().map(|(name, value)| Identity::of(*name, value)).chain(last);
        let (schema, next): (Vec<_>, _) =
            (identities.map(|key| self.key_numbers[&key]).collect(), self.schemata.len() + 1);
        let number = if schema.is_empty() { 0 } else { *self.schemata.entry_ref(&schema[..]).or_insert(next) };
        varint::write(out, number as u64);
        for (&(name, value), key) in values.iter().zip(schema) {
            if self.keys[key].storage == Storage::Vertical {
                let mut repodata = std::mem::take(&mut self.keys[key].vertical);
                let start = repodata.len();
                self.write_value(&mut repodata, value)?;
                varint::write(out, start as u64);
                varint::write(out, (repodata.len() - start) as u64);
                self.keys[key].vertical = repodata;
            } else if let Some(kind) = DepKind::from_key(name) {
                self.keys[key].room += self.write_dependencies(out, kind, value.ids().collect()) + 1;
            } else {
                self.write_value(out, value)?;
            }
        }
        Ok(())
    }

    /// Each side of the marker is sorted, and stored as differences plus one. The marker is 0. Gives the length.
    fn write_dependencies(&self, out: &mut Vec<u8>, kind: DepKind, deps: Vec<Id>) -> usize {
        let mut items = Vec::with_capacity(deps.len());
        for (at, side) in deps.splitn(2, |&dep| Some(dep) == kind.marker()).enumerate() {
            items.extend((at > 0).then_some(0));
            let mut numbers: Vec<u32> = side.iter().map(|&dep| self.numbering.id(dep)).collect();
            numbers.sort_unstable();
            items.extend(numbers.iter().scan(0, |last, &number| Some(number - std::mem::replace(last, number) + 1)));
        }
        with_more(items).for_each(|(item, more)| varint::write_item(out, item, more));
        deps.len()
    }

    fn write_value(&mut self, out: &mut Vec<u8>, value: Value<'_>) -> Result<()> {
        let numbering = &self.numbering;
        match value {
            Value::Void | Value::Deleted | Value::Constant(_) | Value::ConstantId(_) => {}
            Value::Id(id) => varint::write(out, numbering.id(id).into()),
            Value::Num(number) => varint::write(out, number),
            Value::Dir(dir, dirs) => varint::write(out, numbering.dir(dirs, dir).into()),
            Value::Str(text) => write_terminated(out, text)?,
            Value::Binary(bytes) => varint::write_bytes(out, bytes),
            Value::Checksum(_, digest) => out.extend_from_slice(digest),
            Value::Ids(ids) if ids.len() == 0 => out.push(0),
            Value::Ids(ids) => with_more(ids).for_each(|(id, more)| varint::write_item(out, numbering.id(id), more)),
            Value::Files(list) => {
                for ((dir, name), more) in with_more(list) {
                    varint::write_item(out, numbering.dir(list.dirs, dir), more);
                    write_terminated(out, name)?;
                }
            }
            Value::DiskUsage(list) => {
                for (usage, more) in with_more(list) {
                    varint::write(out, numbering.dir(list.dirs, usage.dir).into());
                    varint::write(out, usage.kib.into());
                    varint::write_item(out, usage.files, more);
                }
            }
            Value::Structures(mut list) => {
                varint::write(out, list.count() as u64);
                list.try_for_each(|record| self.write_record(out, &merged([record])?, None))?;
            }
        }
        Ok(())
    }

    /// The keys and the schemata.
    fn write_tables(&self, out: &mut Vec<u8>) -> Result<()> {
        checked(self.keys.iter().map(|key| key.vertical.len()).sum())?;
        for key in &self.keys {
            let Identity(name, type_name, constant) = key.identity;
            let size = match type_name {
                known::REPOKEY_TYPE_CONSTANT => constant,
                known::REPOKEY_TYPE_CONSTANTID => self.numbering.id(Id::from_raw(constant)),
                _ => checked(key.vertical.len() + key.room)?,
            };
            let numbers = [self.numbering.id(name), self.numbering.id(type_name), size, key.storage as u32];
            numbers.into_iter().for_each(|number| varint::write(out, number.into()));
        }
        let mut schemata: Vec<_> = self.schemata.iter().collect();
        schemata.sort_unstable_by_key(|&(_, number)| number);
        varint::write(out, schemata.iter().map(|(keys, _)| keys.len() as u64 + 1).sum::<u64>() + 1);
        for (key, more) in schemata.into_iter().flat_map(|(keys, _)| with_more(keys)) {
            varint::write_item(out, *key as u32 + 1, more);
        }
        Ok(())
    }
}

/// Each item, and whether another follows.
fn with_more<T>(items: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, bool)> {
    let mut items = items.into_iter().peekable();
    std::iter::from_fn(move || Some((items.next()?, items.peek().is_some())))
}
