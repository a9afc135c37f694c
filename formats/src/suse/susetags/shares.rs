//! Packages that take the attributes that they lack from another, mostly the same one for another architecture.

use solv_core::store::{Attributes, Entry, RepodataId, Value};
use solv_core::{Id, Pool, RepoId, SolvableId, known};

use super::Identity;
use crate::Result;

const KEYS: [Id; 3] = [known::SUSETAGS_SHARE_NAME, known::SUSETAGS_SHARE_EVR, known::SUSETAGS_SHARE_ARCH];

/// What is true of one file alone. Lists of files and disk usage are told by their types.
const NOT_SHARED: [Id; 13] = [
    known::SOLVABLE_INSTALLSIZE,
    known::SOLVABLE_DOWNLOADSIZE,
    known::SOLVABLE_MEDIADIR,
    known::SOLVABLE_MEDIAFILE,
    known::SOLVABLE_MEDIANR,
    known::SOLVABLE_MEDIABASE,
    known::SOLVABLE_HEADEREND,
    known::SOLVABLE_SOURCENAME,
    known::SOLVABLE_SOURCEEVR,
    known::SOLVABLE_SOURCEARCH,
    KEYS[0],
    KEYS[1],
    KEYS[2],
];

pub(super) fn record(attributes: &mut Attributes, source: Identity) {
    KEYS.into_iter().zip(source).for_each(|(key, id)| attributes.set_id(key, id));
}

pub(super) fn recorded(pool: &Pool, repo: RepoId) -> Result<Vec<(SolvableId, Identity)>> {
    let mut shares = Vec::new();
    for id in pool.repo_solvables(repo) {
        let [name, evr, arch] = KEYS.map(|key| pool.lookup_id(id, key));
        if let (Some(name), Some(evr), Some(arch)) = (name?, evr?, arch?) {
            shares.push((id, [name, evr, arch]));
        }
    }
    Ok(shares)
}

/// Copies within one repodata, from the second package of each pair to the first.
pub(super) fn copy(
    pool: &mut Pool,
    repodata: RepodataId,
    pairs: impl Iterator<Item = (SolvableId, SolvableId)>,
) -> Result<()> {
    let mut pairs = pairs.peekable();
    if pairs.peek().is_none() {
        return Ok(());
    }
    pool.internalize_repodata(repodata);
    for (id, source) in pairs {
        let [own, source] = [id, source].map(|id| pool.repodata(repodata).record(Entry::Solvable(id)));
        let mut lacking = Attributes::default();
        for (key, value) in source.into_iter().flat_map(|record| record.values().flatten()) {
            if !NOT_SHARED.contains(&key) && own.is_none_or(|own| matches!(own.get(key), Ok(None))) {
                set(&mut lacking, key, value);
            }
        }
        if !lacking.is_empty() {
            pool.write_attributes(repodata, Entry::Solvable(id), |pending, _| *pending = lacking)?;
        }
    }
    pool.internalize_repodata(repodata);
    Ok(())
}

fn set(attributes: &mut Attributes, key: Id, value: Value<'_>) {
    match value {
        Value::Void => attributes.set_void(key),
        Value::Id(id) => attributes.set_id(key, id),
        Value::Num(number) => attributes.set_num(key, number),
        Value::Str(text) => attributes.set_str(key, text),
        Value::Ids(ids) => attributes.set_ids(key, ids),
        _ => {}
    }
}
