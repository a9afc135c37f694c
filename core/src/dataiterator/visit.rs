//! Searching the attributes of one package, repository or structure.

use std::collections::VecDeque;

use super::found::hex;
use super::paths::PathSearch;
use super::{Element, Found, Query};
use crate::known::is_own_key;
use crate::pool::FileFilter;
use crate::store::{Entry, Position, Record, RepodataId, Slot, Subject, Value, ValueType};
use crate::{Id, Pool, RepoId, Result, SolvableId, known};

/// What one search keeps from package to package.
#[derive(Clone, Default)]
pub(super) struct Memory {
    paths: Option<PathSearch>,
    /// The last filtered file list met, and whether it is enough for the pattern.
    filter: Option<(RepodataId, bool)>,
}

pub(super) struct Visit<'a> {
    pub(super) pool: &'a Pool,
    pub(super) query: &'a Query,
    pub(super) memory: &'a mut Memory,
    pub(super) results: &'a mut VecDeque<Found>,
}

/// Where the values that are being looked at belong.
#[derive(Clone, Copy)]
struct Place {
    repo: RepoId,
    owner: Option<SolvableId>,
    repodata: Option<RepodataId>,
    parent: Option<Position>,
}

impl Place {
    fn of(pool: &Pool, subject: Subject) -> Option<Self> {
        let (repo, owner, repodata, parent) = match subject {
            Subject::Solvable(id) => (pool.has_solvable(id).then(|| pool.solvable(id).repo())??, Some(id), None, None),
            Subject::Meta(repo) => (repo, None, None, None),
            Subject::InRepodata(repodata, Entry::Solvable(id)) => (repodata.repo, Some(id), Some(repodata), None),
            Subject::InRepodata(repodata, _) => (repodata.repo, None, Some(repodata), None),
            Subject::Position(at) => (at.repodata.repo, at.owner, Some(at.repodata), Some(at)),
        };
        Some(Self { repo, owner, repodata, parent })
    }

    fn within(self, repodata: RepodataId) -> Self {
        Self { repodata: Some(repodata), ..self }
    }

    fn found(self, key: Id, value_type: ValueType, element: Element) -> Found {
        Found {
            repo: self.repo,
            owner: self.owner,
            repodata: self.repodata,
            parent: self.parent,
            key,
            value_type,
            element,
        }
    }

    fn position(self, record: Record<'_>) -> Option<Position> {
        Some(Position {
            repodata: self.repodata?,
            owner: self.owner,
            layout: record.repodata.layout,
            offset: record.offset,
        })
    }
}

impl<'a> Visit<'a> {
    #[inline]
    pub(super) fn subject(&mut self, subject: Subject) -> Result<()> {
        let Some(place) = Place::of(self.pool, subject) else { return Ok(()) };
        match (self.query.within.split_first(), self.query.key) {
            (Some((&outer, inner)), _) => match self.pool.find_slot(subject, outer)? {
                Some((repodata, slot)) => self.enter(place.within(repodata), slot, inner),
                None => Ok(()),
            },
            (None, Some(key)) => self.one_key(place, subject, key),
            (None, None) => self.all_keys(place, subject),
        }
    }

    #[inline]
    fn one_key(&mut self, place: Place, subject: Subject, key: Id) -> Result<()> {
        let subject = match subject {
            Subject::Solvable(id) if is_own_key(key) => {
                self.own_field(place, id, key);
                return Ok(());
            }
            Subject::Solvable(id) if key == known::SOLVABLE_FILELIST => self.shortest_file_list(id),
            _ => subject,
        };
        self.pool.find_slot(subject, key)?.map_or(Ok(()), |(repodata, slot)| self.slot(place.within(repodata), slot))
    }

    /// A filtered file list answers for a pattern that itself passes the filter, so its extension is not loaded.
    fn shortest_file_list(&mut self, id: SolvableId) -> Subject {
        let path = self.query.matcher.as_ref().and_then(|matcher| matcher.plain_path());
        let Some((path, repodata)) = path.and_then(|path| Some((path, self.pool.filtered_file_list(id)?))) else {
            return id.into();
        };
        self.memory.filter.take_if(|(last, _)| *last != repodata);
        let verdict = || (repodata, FileFilter::of(self.pool, repodata).passes(path));
        let (_, enough) = *self.memory.filter.get_or_insert_with(verdict);
        if enough { Subject::InRepodata(repodata, Entry::Solvable(id)) } else { id.into() }
    }

    fn all_keys(&mut self, place: Place, subject: Subject) -> Result<()> {
        let pool = self.pool;
        let entry = match subject {
            Subject::Solvable(id) => {
                let keys = known::SOLVABLE_NAME.raw()..=known::RPM_RPMDBID.raw();
                keys.for_each(|key| self.own_field(place, id, Id::from_raw(key)));
                Entry::Solvable(id)
            }
            Subject::Meta(_) => Entry::Meta,
            Subject::InRepodata(repodata, entry) => {
                return self.record(place, pool.get_repodata(repodata).and_then(|a| a.record(entry)));
            }
            Subject::Position(at) => {
                return self.record(place, pool.get_repodata(at.repodata).and_then(|a| a.record_at(at)));
            }
        };
        pool.check_loaded(place.repo)?;
        let mut records = pool.repodatas(place.repo).filter_map(|(id, repodata)| Some((id, repodata.record(entry)?)));
        while let Some((repodata, record)) = records.next() {
            for slot in record.slots() {
                if records.clone().all(|(_, newer)| newer.slot(slot.key.name).is_none()) {
                    self.slot(place.within(repodata), slot)?;
                }
            }
        }
        Ok(())
    }

    fn record(&mut self, place: Place, record: Option<Record<'a>>) -> Result<()> {
        record.into_iter().flat_map(Record::slots).try_for_each(|slot| self.slot(place, slot))
    }

    /// Goes into each structure of a list, and from there on through the lists that `path` names.
    fn enter(&mut self, place: Place, slot: Slot<'a>, path: &[Id]) -> Result<()> {
        let Value::Structures(list) = slot.value()? else { return Ok(()) };
        for record in list {
            let place = Place { parent: place.position(record), ..place };
            match (path.split_first(), self.query.key) {
                (Some((&key, rest)), _) => record.slot(key).map_or(Ok(()), |slot| self.enter(place, slot, rest))?,
                (None, Some(key)) => record.slot(key).map_or(Ok(()), |slot| self.slot(place, slot))?,
                (None, None) => self.record(place, Some(record))?,
            }
        }
        Ok(())
    }

    fn own_field(&mut self, place: Place, id: SolvableId, key: Id) {
        if let Some(value) = self.pool.own_value(id, key).filter(|value| value.as_id() != Some(Id::NULL)) {
            self.plain_value(place, key, value);
        }
    }

    #[inline]
    fn slot(&mut self, place: Place, slot: Slot<'a>) -> Result<()> {
        let key = slot.key.name;
        match (slot.value()?, &self.query.matcher) {
            (Value::Structures(list), matcher) => {
                let count = list.count();
                for (record, position) in list.filter_map(|record| Some((record, place.position(record)?))) {
                    if matcher.is_none() || self.query.key == Some(key) {
                        self.push(place, key, slot.key.value_type, Element::Structure { position, count });
                    }
                    if self.query.descend {
                        self.record(Place { parent: Some(position), ..place }, Some(record))?;
                    }
                }
            }
            (Value::Files(files), matcher) => {
                let mut found = |dir, name: &[u8]| {
                    let path = files.dirs.join(dir, name);
                    let element = Element::File { dir, name_start: path.len() - name.len(), path };
                    self.results.push_back(place.found(key, ValueType::Files, element));
                };
                match matcher {
                    Some(matcher) if self.query.full_paths => {
                        let paths = self.memory.paths.get_or_insert_with(|| PathSearch::new(matcher));
                        paths.run(matcher, slot.repodata, files, found);
                    }
                    _ => files.filter(|(_, name)| self.query.accepts(name)).for_each(|(dir, name)| found(dir, name)),
                }
            }
            (value, _) => self.plain_value(place, key, value),
        }
        Ok(())
    }

    #[inline]
    fn plain_value(&mut self, place: Place, key: Id, value: Value<'a>) {
        let (pool, query) = (self.pool, self.query);
        let mut push = |element| self.push(place, key, value.value_type(), element);
        let everything = query.matcher.is_none();
        match value {
            Value::Str(text) if query.accepts(text) => push(Element::Str(text.into())),
            // libsolv cannot tell an empty list from one that holds the null id.
            Value::Ids(ids) if everything && ids.len() == 0 => push(Element::Id(Id::NULL)),
            Value::Id(_) | Value::ConstantId(_) | Value::Ids(_) => {
                value.ids().filter(|&id| everything || query.accepts(pool.str(id))).map(Element::Id).for_each(push);
            }
            Value::Checksum(kind, digest) if everything || query.checksums && query.accepts(&hex(digest)) => {
                push(Element::Checksum(kind, digest.to_vec()));
            }
            _ if !everything => {}
            Value::Void => push(Element::Void),
            Value::Num(number) => push(Element::Num(number)),
            Value::Constant(number) => push(Element::Num(number.into())),
            Value::Binary(bytes) => push(Element::Binary(bytes.to_vec())),
            Value::Dir(dir, dirs) => push(Element::Dir(dir, dirs.path(dir))),
            Value::DiskUsage(list) => list.for_each(|usage| push(Element::DiskUsage(usage, list.dirs.path(usage.dir)))),
            _ => {}
        }
    }

    fn push(&mut self, place: Place, key: Id, value_type: ValueType, element: Element) {
        self.results.push_back(place.found(key, value_type, element));
    }
}
