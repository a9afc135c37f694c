//! The data iterator, which finds the attribute values that match a query.
//!
//! Repositories are visited in ascending order, and within each its packages. Each element of a list is a result of
//! its own. A search for all keys gives a package's own fields first, then its repodatas from the oldest on.
//!
//! ```
//! use solv_core::dataiterator::{MatchMode, Matcher, Query, Scope, DataIterator};
//! use solv_core::{Field, Pool, known};
//!
//! let mut pool = Pool::new();
//! let repo = pool.add_repo("main");
//! let (package, name) = (pool.add_solvable(repo), pool.intern("libsolv"));
//! pool.set_field(package, Field::Name, name);
//!
//! let matcher = Matcher::new(b"SOLV", MatchMode::Substring, true)?;
//! let query = Query { key: Some(known::SOLVABLE_NAME), matcher: Some(matcher), ..Query::default() };
//! let found = DataIterator::new(Scope::Packages, query).collect(&pool)?;
//! assert_eq!(found[0].owner, Some(package));
//! # Ok::<(), solv_core::Error>(())
//! ```

mod ahead;
mod found;
mod matcher;
mod paths;
mod posix;
mod visit;

use std::collections::VecDeque;

use ahead::Ahead;
pub use found::{Element, Found};
pub use matcher::{MatchMode, Matcher};
use visit::{Memory, Visit};

use crate::known::is_own_key;
use crate::store::{RepodataState, Subject};
use crate::{Id, Pool, RepoId, Result, SolvableId};

/// Whose attributes are searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Those of all packages, installable or not.
    Packages,
    /// Those of the packages of one repository.
    Repo(RepoId),
    /// Those of all repositories themselves.
    AllMeta,
    /// Those of one package, repository or structure.
    One(Subject),
}

/// What a search looks for. The default finds everything.
#[derive(Clone, Debug, Default)]
pub struct Query {
    /// The only key to look at.
    pub key: Option<Id>,
    /// What a value's text must match. Values without a text then match nothing, except for structures that `key` names.
    pub matcher: Option<Matcher>,
    /// Whether files are matched by their full paths, rather than by their names.
    pub full_paths: bool,
    /// Whether digests are matched, as lower-case hex.
    pub checksums: bool,
    /// The lists of structures to go into before the search starts, outermost first.
    pub within: Vec<Id>,
    /// Whether the attributes of each structure met are searched too.
    pub descend: bool,
}

impl Query {
    #[inline]
    fn accepts(&self, text: &[u8]) -> bool {
        self.matcher.as_ref().is_none_or(|matcher| matcher.matches(text))
    }
}

/// A search in progress. It does not borrow the pool, which may change between two steps.
#[derive(Clone)]
pub struct DataIterator {
    scope: Scope,
    query: Query,
    /// The indexes of the first repository and package that have not been visited.
    next_repo: usize,
    next_solvable: usize,
    /// What is left of the last visit.
    results: VecDeque<Found>,
    memory: Memory,
    ahead: Ahead,
}

impl DataIterator {
    /// Starts a search.
    pub fn new(scope: Scope, query: Query) -> Self {
        let next_repo = if let Scope::Repo(repo) = scope { repo.index() } else { 0 };
        Self {
            scope,
            query,
            next_repo,
            next_solvable: 0,
            results: VecDeque::new(),
            memory: Memory::default(),
            ahead: Ahead::default(),
        }
    }

    /// What is being looked for.
    pub fn query(&self) -> &Query {
        &self.query
    }

    /// Moves the search inside the structures of a list. Each further call names the list around the last.
    pub fn prepend_key(&mut self, key: Id) {
        self.query.within.insert(0, key);
    }

    /// Abandons the rest of the package that the last result came from.
    pub fn skip_solvable(&mut self) {
        self.results.clear();
    }

    /// The next result.
    ///
    /// # Errors
    /// As [`Pool::lookup`]. The search then stays where it was, so it can go on once a stub is loaded.
    pub fn next(&mut self, pool: &Pool) -> Result<Option<Found>> {
        while self.results.is_empty() {
            let Some(subject) = self.next_subject(pool) else { break };
            if self.skip_other_texts(pool, subject) {
                continue;
            }
            let mut visit = Visit { pool, query: &self.query, memory: &mut self.memory, results: &mut self.results };
            visit.subject(subject).inspect_err(|_| self.results.clear())?;
            match self.scope {
                Scope::Packages | Scope::Repo(_) => self.next_solvable += 1,
                Scope::AllMeta | Scope::One(_) => self.next_repo += 1,
            }
        }
        Ok(self.results.pop_front())
    }

    /// All results that are left. It fails as [`next`](Self::next) does.
    pub fn collect(mut self, pool: &Pool) -> Result<Vec<Found>> {
        std::iter::from_fn(|| self.next(pool).transpose()).collect()
    }

    /// Passes the packages from `subject` on that are certain not to match, and tells whether there were any.
    fn skip_other_texts(&mut self, pool: &Pool, subject: Subject) -> bool {
        let (Scope::Packages | Scope::Repo(_), Subject::Solvable(first)) = (self.scope, subject) else { return false };
        let Query { key: Some(key), matcher: Some(ref matcher), ref within, .. } = self.query else { return false };
        let repo = RepoId::from_index(self.next_repo);
        let mut repodatas = pool.repodatas(repo).map(|(_, repodata)| repodata).filter(|repodata| repodata.has_key(key));
        let (Some(repodata), None) = (repodatas.next(), repodatas.next()) else { return false };
        if !within.is_empty() || is_own_key(key) || repodata.state() != RepodataState::Ready {
            return false;
        }
        let end = pool.repo(repo).range().end;
        self.next_solvable = self.ahead.first(repodata, key, matcher, first.index()..end).unwrap_or(end);
        self.next_solvable > first.index()
    }

    #[inline]
    fn next_subject(&mut self, pool: &Pool) -> Option<Subject> {
        let repo_limit = match self.scope {
            Scope::One(subject) => return (self.next_repo == 0).then_some(subject),
            Scope::Repo(repo) => repo.index() + 1,
            Scope::Packages | Scope::AllMeta => pool.repo_limit(),
        };
        while self.next_repo < repo_limit {
            let id = RepoId::from_index(self.next_repo);
            if let Some(repo) = pool.get_repo(id) {
                if self.scope == Scope::AllMeta {
                    return Some(id.into());
                }
                let rest = repo.range().start.max(self.next_solvable)..repo.range().end;
                if let Some(next) = rest.map(SolvableId::from_index).find(|&at| pool.solvable(at).repo() == Some(id)) {
                    self.next_solvable = next.index();
                    return Some(next.into());
                }
            }
            (self.next_repo, self.next_solvable) = (self.next_repo + 1, 0);
        }
        None
    }
}
