//! Stubs that need no load callback, because they name the rpm-md document that fills them, or why none can.

use std::path::Path;

use solv_core::building::LoadFlags;
use solv_core::store::{Attributes, ChecksumKind, Entry, RepodataId, RepodataState, Value, ValueType};
use solv_core::{Id, Pool, RepoId, known};

use crate::digest::open_checked;
use crate::{Cause, Error, Result, add_rpmmd};

const PATH_KEY: &str = "repository:deferred:path";
const CHECKSUM_KEY: &str = "repository:deferred:checksum";
pub(super) const FAULT_KEY: &str = "repository:deferred:fault";

/// Adds a stub for one key, which covers the packages of the repository's [last repodata](Pool::last_repodata).
pub(crate) fn defer(
    pool: &mut Pool,
    repo: RepoId,
    (key, value_type): (Id, ValueType),
    path: &Path,
    checksum: Option<(ChecksumKind, &[u8])>,
) -> Result<()> {
    let mut stub = Attributes::default();
    stub.set_ids(known::REPOSITORY_KEYS, [key, value_type.id()]);
    stub.set_str(pool.intern(PATH_KEY), std::path::absolute(path)?.as_os_str().as_encoded_bytes());
    if let Some((kind, digest)) = checksum {
        stub.set_checksum(pool.intern(CHECKSUM_KEY), kind, digest);
    }
    add_stub(pool, repo, &stub)
}

pub(super) fn add_stub(pool: &mut Pool, repo: RepoId, stub: &Attributes) -> Result<()> {
    let (parent, mut meta) = (pool.last_repodata(repo), Attributes::default());
    let mut batch = pool.batch_with(repo, LoadFlags::REUSE_REPODATA)?;
    batch.add_structure(&mut meta, known::REPOSITORY_EXTERNAL, stub);
    batch.write_meta(&meta);
    batch.commit();
    pool.create_stubs(parent)?;
    // A `.solv` file of the repository is to have the data, not this machine's path.
    pool.write_attributes(parent, Entry::Meta, |meta, _| meta.unset(known::REPOSITORY_EXTERNAL))?;
    pool.internalize_repodata(parent);
    Ok(())
}

fn stub_value<'a>(pool: &'a Pool, stub: RepodataId, key: &str) -> Option<Value<'a>> {
    let repodata = pool.get_repodata(stub).filter(|repodata| repodata.state() == RepodataState::Stub)?;
    repodata.record(Entry::Meta)?.get(pool.find_str(key)?).ok()?
}

/// If a stub stands for a damaged file, what is wrong with that.
pub(super) fn fault_of(pool: &Pool, stub: RepodataId) -> Option<Error> {
    Some(Error::invalid(pool.value_str(stub_value(pool, stub, FAULT_KEY)?)?.to_string()))
}

/// Fills a stub that [`load`](super::load) has made, and tells whether it is one.
///
/// # Errors
/// If its file is gone, has changed or is malformed. It then stays a stub, so no answer is given without it.
pub fn load_deferred(pool: &mut Pool, stub: RepodataId) -> Result<bool> {
    fault_of(pool, stub).map_or(Ok(()), Err)?;
    let value = |key| stub_value(pool, stub, key);
    let Some(Value::Str(path)) = value(PATH_KEY) else { return Ok(false) };
    let checksum =
        if let Some(Value::Checksum(kind, digest)) = value(CHECKSUM_KEY) { Some((kind, digest)) } else { None };
    let mut input = open_checked(&bstr::ByteSlice::to_path_lossy(&**path), checksum)?;
    pool.set_repodata_state(stub, RepodataState::Loading);
    let result = add_rpmmd(pool, stub.repo, &mut input, None, LoadFlags::USE_LOADING | LoadFlags::EXTEND_SOLVABLES);
    pool.set_repodata_state(stub, if result.is_ok() { RepodataState::Ready } else { RepodataState::Stub });
    result.map(|()| true)
}

/// Runs `work`, and again after filling each stub of [`load`](super::load) that it turns out to need. Any other stub
/// that it needs counts as empty from then on.
///
/// # Errors
/// Those of `work` and of [`load_deferred`].
pub fn with_deferred<T, E: Into<Error>>(pool: &mut Pool, mut work: impl FnMut(&mut Pool) -> Result<T, E>) -> Result<T> {
    loop {
        let result = work(pool).map_err(Into::into);
        let Err(&Cause::Pool(solv_core::Error::NeedsLoad(stub))) = result.as_ref().map_err(Error::cause) else {
            return result;
        };
        if pool.get_repodata(stub).is_none_or(|repodata| repodata.state() != RepodataState::Stub) {
            return result;
        }
        if !load_deferred(pool, stub)? {
            pool.set_repodata_state(stub, RepodataState::Failed);
        }
    }
}
