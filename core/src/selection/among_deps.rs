//! Searches the packages' dependency lists.

use std::sync::atomic::{AtomicBool, Ordering};

use crate::building::Part;
use crate::known::is_own_key;
use crate::{DepKind, Id, Pool, Relation, Result, SolvableId, Target, known};

/// A part of one of a package's dependency lists. The key [`known::SOLVABLE_NAME`] means the package itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DepList {
    /// The attribute key of the list.
    pub key: Id,
    /// Which side of its marker.
    pub part: Part,
}

impl From<DepKind> for DepList {
    fn from(kind: DepKind) -> Self {
        Self { key: kind.key(), part: Part::All }
    }
}

impl DepList {
    pub(super) fn is_name(self) -> bool {
        self.key == known::SOLVABLE_NAME
    }

    /// Whether an entry of a package's list passes `test`.
    #[inline]
    pub(super) fn any(self, pool: &Pool, id: SolvableId, test: impl Fn(Id) -> bool) -> Result<bool> {
        // Most lists have no such entry at all, and then the marker need not be found.
        let in_part = |entries: &[Id]| {
            let first = entries.iter().position(|&entry| test(entry));
            first.is_some_and(|at| self.part.of(entries).iter().any(|&entry| entry == entries[at] || test(entry)))
        };
        Ok(match DepKind::from_key(self.key) {
            Some(kind) => in_part(pool.deps(id, kind)),
            None => !is_own_key(self.key) && in_part(&pool.lookup_ids(id, self.key)?),
        })
    }
}

/// A quick test for overlap with one dependency, for use on many entries.
pub(super) struct Overlap<'a> {
    pool: &'a Pool,
    query: Id,
    /// Entries overlap only if they share a name. This marks the query's names, and the relations that have one.
    marks: Vec<bool>,
}

/// Strings and relations take turns, so that finding a mark needs no branch.
#[inline]
fn place(dep: Id) -> usize {
    dep.raw().rotate_left(1) as usize
}

impl<'a> Overlap<'a> {
    pub(super) fn new(pool: &'a Pool, query: Id) -> Self {
        let mut overlap = Self { pool, query, marks: vec![false; 2 * pool.string_limit().max(pool.relation_limit())] };
        overlap.mark_names(query);
        // A relation is younger than its operands, so one pass reaches all.
        for id in (1..pool.relation_limit()).map(Id::of_relation) {
            if let Some(Relation { left, kind, right }) = pool.relation(id) {
                overlap.marks[place(id)] =
                    overlap.marks[place(left)] | (overlap.marks[place(right)] && kind.is_boolean());
            }
        }
        overlap
    }

    fn mark_names(&mut self, mut dep: Id) {
        while let Some(relation) = self.pool.relation(dep) {
            if relation.kind.is_boolean() {
                self.mark_names(relation.right);
            }
            dep = relation.left;
        }
        self.marks[place(dep)] = true;
    }

    #[inline]
    pub(super) fn with(&self, entry: Id) -> bool {
        self.marks[place(entry)] && self.pool.deps_overlap(entry, self.query)
    }
}

impl Pool {
    /// The installed and installable packages whose list has this very dependency, ascending.
    ///
    /// # Errors
    /// If the list is an attribute that has not been loaded. The same holds for the other searches.
    pub fn what_contains_dep(&self, list: DepList, dep: Id) -> Result<Vec<SolvableId>> {
        self.usable_with_entry(list, |entry| entry == dep)
    }

    /// The installed and installable packages whose list has an entry that overlaps the dependency, ascending.
    pub fn what_matches_dep(&self, list: DepList, dep: Id) -> Result<Vec<SolvableId>> {
        if list.is_name() {
            return Ok(self.target_solvables(&Target::Name(dep)).into_owned());
        }
        let overlap = Overlap::new(self, dep);
        self.usable_with_entry(list, |entry| overlap.with(entry))
    }

    /// The other installed and installable packages whose list has an entry that `provider` provides, ascending.
    pub fn what_matches_solvable(&self, list: DepList, provider: SolvableId) -> Result<Vec<SolvableId>> {
        let mut found = self.usable_with_entry(list, |entry| self.providers(entry).contains(&provider))?;
        found.retain(|&id| id != provider);
        Ok(found)
    }

    /// Whether a package's list has an entry that overlaps the dependency.
    pub fn matches_dep(&self, id: SolvableId, list: DepList, dep: Id) -> Result<bool> {
        if list.is_name() {
            return Ok(self.name_matches(id, dep));
        }
        list.any(self, id, |entry| self.deps_overlap(entry, dep))
    }

    /// The strings that some package provides, ascending.
    pub fn provided_names(&self) -> impl Iterator<Item = Id> + '_ {
        (1..self.string_limit() as u32).map(Id::from_raw).filter(|&name| !self.name_providers(name).is_empty())
    }

    fn usable_with_entry(&self, list: DepList, test: impl Fn(Id) -> bool + Sync) -> Result<Vec<SolvableId>> {
        let failed = AtomicBool::new(false);
        let found = self.solvables_where(|id| {
            let has_entry = list.any(self, id, &test).inspect_err(|_| failed.store(true, Ordering::Relaxed));
            has_entry.unwrap_or(false) && (self.is_installed(id) || self.is_installable(id))
        });
        // Which error is reported must not depend on the threads.
        if failed.into_inner() {
            self.solvables().try_for_each(|id| list.any(self, id, &test).map(drop))?;
        }
        Ok(found)
    }
}
