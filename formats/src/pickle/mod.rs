//! A whole pool as bytes, to store it or to send it to another process.
//!
//! The copy has the same ids, packages, attributes and settings. The bytes are [`MAGIC`], the format's version, the
//! body, and a CRC-32 of all that. Numbers are varints, and texts and lists come behind their length. The body has:
//!
//! 1. the strings and the relations, in order of their ids;
//! 2. the repositories and then the packages, in order of their ids, holes included;
//! 3. the repodatas of each repository;
//! 4. the settings.

mod codec;
mod image;
mod repodata;
mod settings;

use codec::{Decoder, Encoder, damaged};
pub use image::{read_image, write_image};
use solv_core::{DepKind, Field, Id, Pool, RelKind, RepoId, Solvable, SolvableId};

use crate::digest::crc32;
use crate::{Error, Result};

/// The first bytes of a pickled pool.
pub const MAGIC: &[u8; 8] = b"SOLVPOOL";

/// Rises with each change of the body. All earlier versions stay readable.
const VERSION: u64 = 1;

/// The bytes for [`pool_from_bytes`]. Values on disk are read in, and pending attributes count as internalized.
/// Stubs stay stubs.
///
/// # Errors
/// If a value that was left on disk cannot be read.
pub fn pool_to_bytes(pool: &Pool) -> Result<Vec<u8>> {
    let mut internalized = pool.clone();
    pool.repos().for_each(|repo| internalized.internalize(repo));
    let (pool, mut out) = (&internalized, Encoder(MAGIC.to_vec()));
    out.number(VERSION);
    write_ids(&mut out, pool);
    write_packages(&mut out, pool);
    pool.repos().try_for_each(|repo| repodata::write(&mut out, pool, repo))?;
    settings::write(&mut out, pool);
    out.0.extend(crc32(&out.0).to_be_bytes());
    Ok(out.0)
}

/// The pool that [`pool_to_bytes`] was given, in this or an earlier release.
///
/// # Errors
/// If the bytes are something else, damaged, or from a later release with another format.
pub fn pool_from_bytes(bytes: &[u8]) -> Result<Pool> {
    let mut input = Decoder(bytes.strip_prefix(MAGIC).ok_or_else(|| Error::invalid("not a pickled pool"))?);
    let version: u64 = input.number()?;
    if version != VERSION {
        return Err(Error::invalid(format!("the pickled pool has format {version}, which needs a later release")));
    }
    let (body, sum) = input.0.split_last_chunk().ok_or_else(damaged)?;
    if u32::from_be_bytes(*sum) != crc32(&bytes[..bytes.len() - sum.len()]) {
        return Err(damaged());
    }
    let (mut pool, mut input) = (Pool::new(), Decoder(body));
    read_ids(&mut input, &mut pool)?;
    read_packages(&mut input, &mut pool)?;
    for repo in pool.repos().collect::<Vec<_>>() {
        repodata::read(&mut input, &mut pool, repo)?;
    }
    settings::read(&mut input, &mut pool)?;
    if input.0.is_empty() { Ok(pool) } else { Err(damaged()) }
}

fn write_ids(out: &mut Encoder, pool: &Pool) {
    out.list(1..pool.string_limit() as u32, |out, index| out.bytes(pool.str(Id::from_raw(index))));
    out.list((1..pool.relation_limit()).filter_map(|index| pool.relation(Id::of_relation(index))), |out, relation| {
        out.id(relation.left);
        out.number(relation.kind.0.into());
        out.id(relation.right);
    });
}

fn read_ids(input: &mut Decoder<'_>, pool: &mut Pool) -> Result<()> {
    let (mut distinct, strings) = (pool.distinct(), input.len()?);
    for index in 1..=strings {
        (distinct.intern(input.bytes()?).index() == index).then_some(()).ok_or_else(damaged)?;
    }
    for index in 1..=input.len()? {
        let (left, kind, right) = (input.any_id()?, RelKind(input.number()?), input.any_id()?);
        let exists = |id: Id| if id.is_relation() { (1..index).contains(&id.index()) } else { id.index() <= strings };
        if !exists(left) || !exists(right) || distinct.relate(left, kind, right)?.index() != index {
            return Err(damaged());
        }
    }
    Ok(())
}

fn write_packages(out: &mut Encoder, pool: &Pool) {
    out.list(1..pool.repo_limit(), |out, index| {
        out.option(pool.get_repo(RepoId::from_index(index)), |out, repo| {
            out.option(repo.name(), |out, name| out.bytes(name));
            [repo.priority(), repo.subpriority()].into_iter().for_each(|rank| out.number(rank.cast_unsigned().into()));
        });
    });
    let ids: Vec<_> = (SolvableId::SYSTEM.index() + 1..pool.solvable_limit()).map(SolvableId::from_index).collect();
    out.list(ids.chunk_by(|&a, &b| pool.solvable(a).repo() == pool.solvable(b).repo()), |out, run| {
        out.option(pool.solvable(run[0]).repo(), |out, repo| out.index(repo.index()));
        out.list(run.iter().copied(), |out, id| {
            Field::ALL.into_iter().for_each(|field| out.id(pool.solvable(id).field(field)));
            out.number(pool.solvable(id).rpmdb_id.into());
            DepKind::ALL.into_iter().for_each(|kind| out.list(pool.deps(id, kind).iter().copied(), Encoder::id));
        });
    });
}

/// Holes are made as they came about: by removing what was there.
fn read_packages(input: &mut Decoder<'_>, pool: &mut Pool) -> Result<()> {
    for _ in 0..input.len()? {
        if !input.flag()? {
            let removed = pool.add_unnamed_repo();
            pool.remove_repo(removed, false);
            continue;
        }
        let repo = if input.flag()? { pool.add_repo(input.bytes()?) } else { pool.add_unnamed_repo() };
        pool.set_priority(repo, input.number::<u32>()?.cast_signed());
        pool.set_subpriority(repo, input.number::<u32>()?.cast_signed());
    }
    let (holes, mut lists) = (pool.add_unnamed_repo(), <[Vec<Id>; 8]>::default());
    for _ in 0..input.len()? {
        let repo = input.option(|input| input.repo(pool))?.unwrap_or(holes);
        let mut batch = pool.batch(repo);
        for _ in 0..input.len()? {
            let mut solvable = Solvable::default();
            for field in Field::ALL {
                solvable.set_field(field, input.id(&batch)?);
            }
            solvable.rpmdb_id = input.number()?;
            for list in &mut lists {
                list.clear();
                (0..input.len()?).try_for_each(|_| input.id(&batch).map(|dep| list.push(dep)))?;
            }
            batch.push(solvable, lists.each_ref().map(Vec::as_slice));
        }
        batch.commit();
    }
    pool.clear_repo(holes, false);
    pool.remove_repo(holes, true);
    Ok(())
}
