//! Looking after a root: its repositories, what they offer, and what is to be installed or removed.

mod available;
mod installed;
pub(crate) mod migration;
mod plan;
mod repositories;
mod search;
mod select;
mod update;

pub(crate) use available::{Available, Offer};
pub(crate) use installed::{FORMAT, Installed, Record};
pub(crate) use plan::{Incoming, Plan};
pub use repositories::Repository;
pub use search::{Filter, Package};
pub(crate) use update::{Checked, Checker};

use crate::{Result, Root};

/// What the next commit will do.
#[derive(Default)]
pub struct Selection {
    /// Each comes after those that it depends on, as far as cycles allow.
    pub installs: Vec<Package>,
    /// Without those that are only replaced by another version.
    pub removals: Vec<Package>,
    /// The ids of those whose later version an upgrade cannot take.
    pub kept_back: Vec<String>,
}

/// Collects requests, and commits them. It holds no lock between calls.
pub struct Manager {
    pub(crate) root: Root,
    pub(crate) requests: plan::Requests,
    pub(crate) selection: Selection,
}

/// The state of a root at one moment.
pub(crate) struct Database {
    pub(crate) available: Available,
    pub(crate) installed: Installed,
}

impl Manager {
    /// With nothing selected.
    pub fn new(root: Root) -> Self {
        Self { root, requests: plan::Requests::default(), selection: Selection::default() }
    }

    /// What the requests so far come to.
    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    pub(crate) fn database(&self) -> Result<Database> {
        Ok(Database { available: Available::read(&self.root)?, installed: Installed::read(&self.root)? })
    }

    /// For those who only read. One who cannot undo an interrupted commit is shown the state before it.
    fn view(&self) -> Result<Database> {
        if crate::commit::is_pending(&self.root) || migration::is_due(&self.root) {
            _ = self.root.exclusive();
        }
        self.database()
    }
}
