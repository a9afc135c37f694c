//! The values that a file is to hold.

use solv_core::known::is_own_key;
use solv_core::store::{Entry, Record, RepodataId, RepodataState, Value};
use solv_core::{DepKind, DistType, Field, Id, Pool, SolvableId, known};

use super::{Content, DIST_TYPE_KEY};
use crate::Result;

pub(super) type Values<'a> = Vec<(Id, Value<'a>)>;

pub(super) struct Sources<'a> {
    pool: &'a Pool,
    repodatas: Vec<RepodataId>,
    pub(super) packages: Vec<SolvableId>,
    has_own_fields: bool,
    has_rpmdb_ids: bool,
    dist_type: Option<(Id, Value<'a>)>,
}

impl<'a> Sources<'a> {
    pub(super) fn new(pool: &'a Pool, content: Content, dist_type_key: Id) -> Result<Self> {
        let (repo, only) = match content {
            Content::Repo(repo) => (repo, None),
            Content::FirstRepodata(repo) => (repo, Some(1)),
            Content::Extension(repodata) => (repodata.repo, Some(repodata.number)),
        };
        let repodatas: Vec<_> =
            pool.repodatas(repo).map(|(id, _)| id).filter(|id| only.is_none_or(|only| only == id.number)).collect();
        if let Some(&stub) = repodatas.iter().find(|&&id| pool.repodata(id).state() == RepodataState::Stub) {
            return Err(solv_core::Error::NeedsLoad(stub).into());
        }
        let has_own_fields = !matches!(content, Content::Extension(_));
        let packages: Vec<_> = pool.repo_solvables(repo).collect();
        let has_rpmdb_ids = packages.iter().any(|&id| pool.solvable(id).rpmdb_id != 0);
        let dist = Some(pool.dist_type()).filter(|&dist| has_own_fields && dist != DistType::Rpm);
        let dist_type = dist.map(|dist| (dist_type_key, Value::Str(dist.name().into())));
        Ok(Self { pool, repodatas, packages, has_own_fields, has_rpmdb_ids, dist_type })
    }

    pub(super) fn meta(&self) -> Result<Values<'a>> {
        let mut values = self.attributes(Entry::Meta)?;
        values.retain(|&(key, _)| key != known::REPOSITORY_SOLVABLES && self.pool.str(key) != DIST_TYPE_KEY);
        values.extend(self.dist_type);
        Ok(values)
    }

    pub(super) fn package(&self, id: SolvableId) -> Result<Values<'a>> {
        let (mut values, solvable) = (Vec::new(), self.pool.solvable(id));
        if self.has_own_fields {
            let fields = Field::ALL.into_iter().filter(|&field| field != Field::Vendor || !solvable.vendor.is_null());
            values.extend(fields.map(|field| (field.key(), Value::Id(solvable.field(field)))));
            let lists = DepKind::ALL.into_iter().map(|kind| (kind.key(), self.pool.deps(id, kind)));
            values.extend(lists.filter(|(_, deps)| !deps.is_empty()).map(|(key, deps)| (key, Value::Ids(deps.into()))));
            values.extend(self.has_rpmdb_ids.then_some((known::RPM_RPMDBID, Value::Num(solvable.rpmdb_id.into()))));
        }
        values.append(&mut self.attributes(Entry::Solvable(id))?);
        Ok(values)
    }

    fn attributes(&self, entry: Entry) -> Result<Values<'a>> {
        merged(self.repodatas.iter().filter_map(|&repodata| self.pool.repodata(repodata).record(entry)))
    }
}

/// The values that count when later records overrule earlier ones, less those that the format cannot hold.
pub(super) fn merged<'a>(records: impl IntoIterator<Item = Record<'a>>) -> Result<Values<'a>> {
    let mut values = Values::new();
    for (at, record) in records.into_iter().enumerate() {
        for entry in record.values() {
            let (key, value) = entry?;
            values.retain(|&(other, _)| at == 0 || other != key);
            let is_nothing = match value {
                Value::Deleted => true,
                Value::Files(mut list) => list.next().is_none(),
                Value::DiskUsage(mut list) => list.next().is_none(),
                Value::Structures(mut list) => list.next().is_none(),
                Value::Checksum(kind, digest) => digest.len() != kind.digest_len(),
                _ => false,
            };
            values.extend((!is_nothing && !is_own_key(key)).then_some((key, value)));
        }
    }
    Ok(values)
}
