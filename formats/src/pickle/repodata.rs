//! The repodatas of a pickled pool.

use solv_core::building::{Batch, LoadFlags};
use solv_core::store::{
    Attributes, DirId, Dirs, DiskUsage, Entry, MAX_NESTING, Record, Repodata, RepodataState, Value, ValueType,
};
use solv_core::{Pool, RepoId, SolvableId};

use super::codec::{Decoder, Encoder, damaged};
use crate::Result;

const STATES: [RepodataState; 4] =
    [RepodataState::Ready, RepodataState::Stub, RepodataState::Failed, RepodataState::Loading];

pub(super) fn write(out: &mut Encoder, pool: &Pool, repo: RepoId) -> Result<()> {
    out.index(pool.repodatas(repo).count());
    for (_, repodata) in pool.repodatas(repo) {
        write_head(out, repodata, pool.solvable_limit());
        write_record(out, repodata.record(Entry::Meta))?;
        for index in repodata.range().filter(|&index| index < pool.solvable_limit()) {
            write_record(out, repodata.record(Entry::Solvable(SolvableId::from_index(index))))?;
        }
    }
    Ok(())
}

fn write_head(out: &mut Encoder, repodata: &Repodata, solvable_limit: usize) {
    out.index(STATES.iter().take_while(|&&state| state != repodata.state()).count());
    [repodata.was_stub(), repodata.is_extension(), repodata.has_local_pool()]
        .into_iter()
        .for_each(|flag| out.flag(flag));
    [repodata.range().start, repodata.range().end].into_iter().for_each(|index| out.index(index.min(solvable_limit)));
    out.list(2..repodata.dirs().limit() as u32, |out, number| {
        out.option(repodata.dirs().split(DirId(number)), |out, (parent, name)| {
            out.number(parent.0.into());
            out.bytes(name);
        });
    });
}

fn write_record(out: &mut Encoder, record: Option<Record<'_>>) -> Result<()> {
    let values = record.into_iter().flat_map(Record::values).collect::<Result<Vec<_>, _>>()?;
    out.index(values.len());
    for (key, value) in values {
        out.id(key);
        out.id(value.value_type().id());
        match value {
            Value::Void | Value::Deleted => {}
            Value::Constant(number) | Value::Dir(DirId(number), _) => out.number(number.into()),
            Value::Num(number) => out.number(number),
            Value::Id(id) | Value::ConstantId(id) => out.id(id),
            Value::Str(text) => out.bytes(text),
            Value::Binary(bytes) | Value::Checksum(_, bytes) => out.bytes(bytes),
            Value::Ids(ids) => out.list(ids, Encoder::id),
            Value::Files(files) => out.list(files, |out, (dir, name)| {
                out.number(dir.0.into());
                out.bytes(name);
            }),
            Value::DiskUsage(list) => out.list(list, |out, DiskUsage { dir, kib, files }| {
                [dir.0, kib, files].into_iter().for_each(|number| out.number(number.into()));
            }),
            Value::Structures(mut list) => {
                out.index(list.count());
                list.try_for_each(|element| write_record(out, Some(element)))?;
            }
        }
    }
    Ok(())
}

pub(super) fn read(input: &mut Decoder<'_>, pool: &mut Pool, repo: RepoId) -> Result<()> {
    for _ in 0..input.len()? {
        let (state, was_stub, mut flags) = (input.one_of(&STATES)?, input.flag()?, LoadFlags::empty());
        flags.set(LoadFlags::EXTEND_SOLVABLES, input.flag()?);
        flags.set(LoadFlags::LOCAL_POOL, input.flag()?);
        let range = input.number()?..input.number()?;
        if range.end > pool.solvable_limit() {
            return Err(damaged());
        }
        let (mut batch, mut attributes) = (pool.batch_with(repo, flags)?, Attributes::default());
        batch.set_storage(read_dirs(input)?, None);
        batch.cover(range.clone());
        read_record(input, &mut batch, &mut attributes, 0)?;
        batch.write_meta(&attributes);
        for id in range.map(SolvableId::from_index) {
            read_record(input, &mut batch, &mut attributes, 0)?;
            batch.write(id, &attributes);
        }
        let repodata = batch.commit().ok_or_else(damaged)?;
        // Nobody is loading anything into the copy.
        if was_stub {
            pool.set_repodata_state(repodata, RepodataState::Stub);
        }
        if state != RepodataState::Loading {
            pool.set_repodata_state(repodata, state);
        }
    }
    Ok(())
}

fn read_dirs(input: &mut Decoder<'_>) -> Result<Dirs> {
    let mut dirs = Dirs::default();
    for _ in 0..input.len()? {
        let dir = input.option(|input| Ok((DirId(input.number()?), input.bytes()?)))?;
        dirs.push(dir).then_some(()).ok_or_else(damaged)?;
    }
    Ok(dirs)
}

fn read_record(input: &mut Decoder<'_>, batch: &mut Batch<'_>, out: &mut Attributes, depth: usize) -> Result<()> {
    out.clear();
    for _ in 0..input.len()? {
        let key = input.id(batch)?;
        match ValueType::from_id(input.any_id()?).ok_or_else(damaged)? {
            ValueType::Void => out.set_void(key),
            ValueType::Deleted => out.unset(key),
            ValueType::Constant => out.set_constant(key, input.number()?),
            ValueType::Dir => out.set_dir(key, DirId(input.number()?)),
            ValueType::Num => out.set_num(key, input.number()?),
            ValueType::Id => out.set_id(key, input.id(batch)?),
            ValueType::ConstantId => out.set_constant_id(key, input.id(batch)?),
            ValueType::Str => out.set_str(key, input.bytes()?),
            ValueType::Binary => out.set_binary(key, input.bytes()?),
            ValueType::Checksum(kind) => out.set_checksum(key, kind, input.bytes()?),
            ValueType::Ids => out.set_ids(key, input.list::<_, Vec<_>>(|input| input.id(batch))?),
            ValueType::Files => input.list(|input| {
                out.add_file(key, DirId(input.number()?), input.bytes()?);
                Ok(())
            })?,
            ValueType::DiskUsage => input.list(|input| {
                let (dir, kib, files) = (DirId(input.number()?), input.number()?, input.number()?);
                out.add_disk_usage(key, DiskUsage { dir, kib, files });
                Ok(())
            })?,
            ValueType::FixArray | ValueType::FlexArray if depth == MAX_NESTING => return Err(damaged()),
            list @ (ValueType::FixArray | ValueType::FlexArray) => {
                let add = if list == ValueType::FixArray { Batch::add_uniform_structure } else { Batch::add_structure };
                let mut element = Attributes::default();
                for _ in 0..input.len()? {
                    read_record(input, batch, &mut element, depth + 1)?;
                    add(batch, out, key, &element);
                }
            }
        }
    }
    Ok(())
}
