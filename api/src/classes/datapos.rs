//! Places in the attribute store.

use std::sync::Arc;

use parking_lot::RwLockReadGuard;
use solv_api_macros::{class, members};
use solv_core::store::Subject;

use super::Repo;
use crate::error::Attempt;
use crate::state::State;

/// A place whose attributes can be read: a repository's own data, or a structure that a `Dataiterator` has found.
#[class]
#[derive(Clone)]
pub(crate) struct Datapos {
    pub(crate) repo: Repo,
    subject: Arc<Subject>,
}

impl Datapos {
    pub(crate) fn of(repo: &Repo, subject: impl Into<Subject>) -> Self {
        Self { repo: repo.clone(), subject: Arc::new(subject.into()) }
    }

    pub(crate) fn subject(&self) -> Subject {
        *self.subject
    }

    pub(crate) fn read(&self) -> Attempt<RwLockReadGuard<'_, State>> {
        self.repo.read()
    }
}

#[members]
impl Datapos {
    /// The repository.
    #[get]
    fn repo(&self) -> Repo {
        self.repo.clone()
    }
}
