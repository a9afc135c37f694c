//! Reading a file, section by section.

use std::sync::Arc;

use solv_core::building::{Batch, LoadFlags};
use solv_core::store::{Attributes, Source, ValueType, varint};
use solv_core::{DistType, Pool, RepoId, SolvableId, known};

use super::ids::FileIds;
use super::pages::Pages;
use super::records::{Package, Records, cut_short, list_head};
use super::stream::{Stream, truncated};
use super::tables::{Header, Key, Tables};
use super::{DIST_TYPE_KEY, FLAG_SIZES_IN_BYTES, Storage};
use crate::{Error, Input, Result};

/// libsolv reads further ahead than a file says it must, so a file may say a little too little.
const SLACK: usize = 16 << 10;

/// Reads a `.solv` file into a new repodata, or into the stub that is being loaded, and stops at its last byte.
///
/// If the input is a plain file, its large values stay there until they are asked for. The file may be deleted or
/// replaced. If it is overwritten, asking for them fails.
///
/// # Errors
/// If the file cannot be read, is damaged or cut short, or cannot extend this repository. That is then as it was.
pub fn add_solv(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    input.named(|input| read(pool, repo, &mut Stream::new(input), flags))
}

/// The bytes that an application has put at the start of a `.solv` file, to tell whether its cache is current.
///
/// # Errors
/// If the file cannot be read, or is no `.solv` file.
pub fn solv_user_data(input: &mut Input<'_>) -> Result<Vec<u8>> {
    input.named(|input| Ok(Header::read(&mut Stream::new(input))?.user_data))
}

fn read(pool: &mut Pool, repo: RepoId, stream: &mut Stream<'_, '_>, flags: LoadFlags) -> Result<()> {
    let header = Header::read(stream)?;
    let extends = flags.contains(LoadFlags::EXTEND_SOLVABLES);
    let extended = extends.then(|| first_extended(pool, repo, header.solvables)).transpose()?;
    let mut batch = pool.batch_with(repo, flags - LoadFlags::REUSE_REPODATA - LoadFlags::NO_INTERNALIZE)?;
    batch.check_room()?;
    let ids = FileIds::read(stream, &header, &mut batch, flags.contains(LoadFlags::LOCAL_POOL))?;
    let tables = Tables::read(stream, &header, &ids, &mut batch)?;
    let (look_ahead, left) = (stream.number()? as usize + SLACK, stream.number()? as usize);
    let section = Section { look_ahead, left, packages: header.solvables, extended };

    let bytes = left.min(stream.file_len());
    batch.reserve((header.solvables as usize).min(bytes / 16), bytes / 4, 2 * bytes);
    let mut records = Records::new(&mut batch, &ids, &tables);
    records.sizes_in_kib = header.flags & FLAG_SIZES_IN_BYTES == 0;
    let must_fetch = |key: &Key| key.storage == Storage::Vertical && !key.value_type.can_stay_on_disk();
    let (dist, pages) = if tables.keys.iter().any(must_fetch) {
        let (in_core, pages) = (stream.take(left)?.to_vec(), Pages::read(stream, tables.vertical_len)?);
        records.pages = Some(&pages);
        (section.read(&mut Stream::new(&mut Input::plain("", &in_core[..])), records)?, pages)
    } else {
        (section.read(stream, records)?, Pages::read(stream, tables.vertical_len)?)
    };

    ids.resolve(batch.deps_mut());
    batch.set_storage(tables.dirs, Some(Arc::new(pages) as Arc<dyn Source>));
    if extends {
        let range = batch.repo(repo).range();
        batch.cover(range);
    }
    let repodata = batch.commit();
    dist.into_iter().for_each(|dist| pool.suggest_dist_type(dist));
    let stub_parent = repodata.filter(|_| !flags.intersects(LoadFlags::NO_STUBS | LoadFlags::USE_LOADING));
    Ok(stub_parent.map_or(Ok(()), |repodata| pool.create_stubs(repodata))?)
}

/// The records of an extension carry no identity: they belong to the repository's packages in order.
fn first_extended(pool: &Pool, repo: RepoId, count: u32) -> Result<usize> {
    let repo = pool.repo(repo);
    if count != 0 && count as usize != repo.len() {
        Err(Error::invalid(format!("the file extends {count} packages, but the repository has {}", repo.len())))
    } else if count != 0 && !repo.is_contiguous() {
        Err(Error::invalid("the repository cannot be extended, because its ids have holes"))
    } else {
        Ok(repo.range().start)
    }
}

/// The in-core data. It is read in pieces, for which the file gives the greatest length.
struct Section {
    look_ahead: usize,
    left: usize,
    packages: u32,
    extended: Option<usize>,
}

impl Section {
    #[inline]
    fn piece<'r, 'p, T>(
        &mut self,
        stream: &mut Stream<'_, '_>,
        records: &mut Records<'r, 'p>,
        parse: impl FnOnce(&mut Records<'r, 'p>, &mut &[u8]) -> Result<T>,
    ) -> Result<T> {
        let len = self.look_ahead.min(self.left);
        let mut rest = stream.peek(len)?.get(..len).ok_or_else(truncated)?;
        let parsed = parse(records, &mut rest)?;
        let used = len - rest.len();
        self.left -= used;
        records.credit(used);
        stream.consume(used);
        Ok(parsed)
    }

    fn read(mut self, stream: &mut Stream<'_, '_>, mut records: Records<'_, '_>) -> Result<Option<DistType>> {
        let (records, mut meta, mut dist) = (&mut records, Attributes::default(), None);
        for key in self.piece(stream, records, Records::keys)? {
            match key.value_type {
                ValueType::FlexArray if key.name == known::REPOSITORY_SOLVABLES => {
                    self.read_packages(stream, records, key)?
                }
                ValueType::FixArray | ValueType::FlexArray => {
                    let (count, schema) = self.piece(stream, records, |_, bytes| list_head(bytes, key))?;
                    for _ in 0..count {
                        self.piece(stream, records, |records, bytes| {
                            records.structure(bytes, key, schema, &mut meta, 0)
                        })?;
                    }
                }
                ValueType::Str if key.storage == Storage::InCore && records.batch.str(key.name) == DIST_TYPE_KEY => {
                    dist = self.piece(stream, records, |_, bytes| {
                        varint::read_terminated(bytes).map(DistType::from_name).ok_or_else(cut_short)
                    })?;
                }
                _ => self.piece(stream, records, |records, bytes| records.value(bytes, key, &mut meta, 0))?,
            }
        }
        if self.left != 0 || self.packages != 0 || !records.id_block.is_empty() {
            return Err(Error::invalid("the records do not have the declared number or size"));
        }
        records.batch.write_meta(&meta);
        Ok(dist)
    }

    fn read_packages(&mut self, stream: &mut Stream<'_, '_>, records: &mut Records<'_, '_>, key: &Key) -> Result<()> {
        let (count, _) = self.piece(stream, records, |_, bytes| list_head(bytes, key))?;
        if count != std::mem::take(&mut self.packages) {
            return Err(Error::invalid("the number of packages is not the one in the header"));
        }
        if count as usize > Batch::MOST_PACKAGES {
            return Err(solv_core::Error::TooManyPackages.into());
        }
        let mut buffers = Package::default();
        for at in 0..count as usize {
            let extended = self.extended.map(|first| SolvableId::from_index(first + at));
            self.piece(stream, records, |records, bytes| records.package(bytes, &mut buffers, extended))?;
        }
        Ok(())
    }
}
