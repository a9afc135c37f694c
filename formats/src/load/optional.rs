//! The files that plans can do without: advisories, deltas, products, patterns and appdata.
//!
//! If one is damaged, it leaves a stub that can never be filled. So the calls that need it fail, and no others.

use solv_core::building::STUB_PREFIX_KEY;
use solv_core::store::{Attributes, RepodataState, ValueType};
use solv_core::{Id, Pool, RepoId, known};

use super::deferred::{FAULT_KEY, add_stub, fault_of};
use crate::io::interrupt;
use crate::{Error, Result};

/// What a kind of file would add.
#[derive(Clone, Copy)]
pub(crate) struct Optional {
    /// What the names of its packages start with.
    prefix: Option<&'static str>,
    /// The attributes that only it has.
    keys: &'static [Id],
}

impl Optional {
    pub(crate) const ADVISORIES: Self = Self {
        prefix: Some("patch:"),
        keys: &[
            known::SOLVABLE_PATCHCATEGORY,
            known::UPDATE_COLLECTION,
            known::UPDATE_REFERENCE,
            known::UPDATE_SEVERITY,
        ],
    };
    pub(crate) const DELTAS: Self = Self { prefix: None, keys: &[known::REPOSITORY_DELTAINFO] };
    pub(crate) const PRODUCTS: Self = Self { prefix: Some("product:"), keys: &[] };
    pub(crate) const PATTERNS: Self = Self { prefix: Some("pattern:"), keys: &[] };
    pub(crate) const APPLICATIONS: Self = Self { prefix: Some("application:"), keys: &[] };

    /// Runs a reader, which must leave nothing behind if it fails.
    pub(crate) fn read(self, pool: &mut Pool, repo: RepoId, read: impl FnOnce(&mut Pool) -> Result<()>) -> Result<()> {
        read(pool).or_else(|fault| self.leave_stub(pool, repo, &fault))
    }

    pub(crate) fn leave_stub(self, pool: &mut Pool, repo: RepoId, fault: &Error) -> Result<()> {
        // An interrupted reader says nothing about its file.
        interrupt::check()?;
        let mut stub = Attributes::default();
        stub.set_ids(known::REPOSITORY_KEYS, self.keys.iter().flat_map(|&key| [key, ValueType::Void.id()]));
        stub.set_str(pool.intern(FAULT_KEY), fault.to_string());
        if let Some(prefix) = self.prefix {
            stub.set_str(pool.intern(STUB_PREFIX_KEY), prefix);
        }
        add_stub(pool, repo, &stub)
    }
}

/// What is wrong with each damaged file that has left a stub in a repository. From now on, these count as empty.
pub fn take_faults(pool: &mut Pool, repo: RepoId) -> Vec<Error> {
    let faults: Vec<_> = pool.repodatas(repo).filter_map(|(id, _)| Some((id, fault_of(pool, id)?))).collect();
    faults.iter().for_each(|&(stub, _)| pool.set_repodata_state(stub, RepodataState::Failed));
    faults.into_iter().map(|(_, fault)| fault).collect()
}
