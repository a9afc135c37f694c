//! Transactions and their classes.

use std::sync::Arc;

use parking_lot::Mutex;
use solv_api_macros::{class, members};
use solv_core::transaction::{ClassKind, StepMode as Mode, StepType as Step};
use solv_core::{Id, SolvableId};

use super::run::interruptible;
use crate::classes::{Pool, Solvable};
use crate::error::{Attempt, Stop, failed};
use crate::state::Checked;
use crate::table::constants;
use crate::{Constant, Host, Text, stubs};

/// The changes that turn the installed system into the planned one.
///
/// A *step* is an installed package that goes, or a new one that comes. A `mode` is a sum of the constants from
/// `SOLVER_TRANSACTION_SHOW_ACTIVE` on; without one, the outgoing package reports a replacement.
#[class]
#[derive(Clone)]
pub(crate) struct Transaction {
    pub(crate) pool: Pool,
    changes: Arc<Mutex<Arc<Changes>>>,
}

type Changes = solv_core::Transaction;

const ARCH_CHANGE: i32 = 0x100;
const VENDOR_CHANGE: i32 = 0x101;

pub(crate) const CONSTANTS: &[Constant] = constants! {
    SOLVER_TRANSACTION_IGNORE = Step::Ignore, "Nothing happens to the package, or another step reports it.";
    SOLVER_TRANSACTION_ERASE = Step::Erase, "It goes without a replacement.";
    SOLVER_TRANSACTION_REINSTALLED = Step::Reinstalled, "An identical package replaces it.";
    SOLVER_TRANSACTION_DOWNGRADED = Step::Downgraded, "A lower version replaces it.";
    SOLVER_TRANSACTION_CHANGED = Step::Changed, "Another package of the same version replaces it.";
    SOLVER_TRANSACTION_UPGRADED = Step::Upgraded, "A higher version replaces it.";
    SOLVER_TRANSACTION_OBSOLETED = Step::Obsoleted, "A package of another name replaces it.";
    SOLVER_TRANSACTION_INSTALL = Step::Install, "It comes and replaces nothing.";
    SOLVER_TRANSACTION_REINSTALL = Step::Reinstall, "It replaces an identical package.";
    SOLVER_TRANSACTION_DOWNGRADE = Step::Downgrade, "It replaces a higher version.";
    SOLVER_TRANSACTION_CHANGE = Step::Change, "It replaces another package of the same version.";
    SOLVER_TRANSACTION_UPGRADE = Step::Upgrade, "It replaces a lower version.";
    SOLVER_TRANSACTION_OBSOLETES = Step::Obsoletes, "It replaces a package of another name.";
    SOLVER_TRANSACTION_MULTIINSTALL = Step::MultiInstall, "It comes beside its other versions.";
    SOLVER_TRANSACTION_MULTIREINSTALL = Step::MultiReinstall, "It replaces the same version, and leaves the others.";
    SOLVER_TRANSACTION_MAXTYPE = 0x3f, "No step type is higher.";
    SOLVER_TRANSACTION_ARCHCHANGE = ARCH_CHANGE, "The type of a class of packages that change their architecture.";
    SOLVER_TRANSACTION_VENDORCHANGE = VENDOR_CHANGE, "The type of a class of packages that change their vendor.";
    SOLVER_TRANSACTION_KEEP_ORDERDATA = 1, "Accepted by `order` for compatibility. It has no effect.";
    SOLVER_TRANSACTION_SHOW_ACTIVE = Mode::SHOW_ACTIVE.bits(), "The incoming package reports a replacement.";
    SOLVER_TRANSACTION_SHOW_ALL = Mode::SHOW_ALL.bits(), "Every package of a replacement reports it, not just one.";
    SOLVER_TRANSACTION_SHOW_OBSOLETES = Mode::SHOW_OBSOLETES.bits(), "A replacement by another name is one change.";
    SOLVER_TRANSACTION_SHOW_MULTIINSTALL = Mode::SHOW_MULTIINSTALL.bits(), "Tell multiversion installations apart.";
    SOLVER_TRANSACTION_CHANGE_IS_REINSTALL = Mode::CHANGE_IS_REINSTALL.bits(), "Report a change as a reinstallation.";
    SOLVER_TRANSACTION_OBSOLETE_IS_UPGRADE = Mode::OBSOLETE_IS_UPGRADE.bits(), "Report obsoleting as an upgrade.";
    SOLVER_TRANSACTION_MERGE_VENDORCHANGES = Mode::MERGE_VENDOR_CHANGES.bits(), "All vendor changes form one class.";
    SOLVER_TRANSACTION_MERGE_ARCHCHANGES = Mode::MERGE_ARCH_CHANGES.bits(), "All architecture changes form one class.";
    SOLVER_TRANSACTION_RPM_ONLY = Mode::RPM_ONLY.bits(), "Only what rpm must be told: it erases what is replaced.";
};

impl Transaction {
    pub(super) fn of(pool: &Pool, changes: Changes) -> Self {
        Self { pool: pool.clone(), changes: Arc::new(Arc::new(changes).into()) }
    }

    fn changes(&self) -> Attempt<Arc<Changes>> {
        self.pool.read().map(|_| self.changes.lock().clone())
    }

    fn solvables(&self, ids: impl FnOnce(&Changes) -> Vec<SolvableId>) -> Attempt<Vec<Solvable>> {
        let changes = self.changes()?;
        Ok(Solvable::all_of(&self.pool, changes.pool(), ids(&changes)))
    }

    /// `None` for a package that was added after the solve, to which nothing happens.
    fn id_of(&self, solvable: &Solvable) -> Attempt<Option<SolvableId>> {
        solvable.id_in_snapshot(&self.pool, self.changes()?.pool())
    }

    /// Runs work that reads attributes, which may have to be loaded first.
    fn with_attributes<T>(&self, mut work: impl FnMut(&Changes) -> Attempt<T>) -> Attempt<T> {
        let changes = self.changes()?;
        let stub = match work(&changes) {
            Err(Stop::NeedsLoad(stub)) => stub,
            result => return result,
        };
        let later = stubs::caught_up(&self.pool, changes.pool(), stub)?;
        *self.changes.lock() = Changes::clone(&changes).on(later).into();
        self.with_attributes(work)
    }
}

#[members]
impl Transaction {
    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// Whether nothing changes.
    #[predicate]
    fn isempty(&self) -> Attempt<bool> {
        Ok(self.changes()?.is_empty())
    }

    /// All steps. Until `order` is called, the outgoing packages come first.
    fn steps(&self) -> Attempt<Vec<Solvable>> {
        self.solvables(|changes| changes.steps().to_vec())
    }

    /// The packages that come.
    #[alias("newpackages")]
    fn newsolvables(&self) -> Attempt<Vec<Solvable>> {
        self.solvables(|changes| changes.incoming().collect())
    }

    /// The installed packages that stay.
    #[alias("keptpackages")]
    fn keptsolvables(&self) -> Attempt<Vec<Solvable>> {
        self.solvables(|changes| changes.kept().collect())
    }

    /// What happens to a package, such as `SOLVER_TRANSACTION_UPGRADED`.
    fn steptype(&self, s: &Solvable, mode: i32) -> Attempt<i32> {
        let (changes, mode) = (self.changes()?, Mode::from_bits_truncate(mode as u32));
        Ok(self.id_of(s)?.map_or(Step::Ignore, |id| changes.step_type(id, mode)) as i32)
    }

    /// What a step replaces or is replaced by: its own name first, and higher versions first.
    fn allothersolvables(&self, s: &Solvable) -> Attempt<Vec<Solvable>> {
        let id = self.id_of(s)?;
        self.solvables(|changes| id.map_or(Vec::new(), |id| changes.partners(id).to_vec()))
    }

    /// The first of `allothersolvables`, or null.
    fn othersolvable(&self, s: &Solvable) -> Attempt<Option<Solvable>> {
        Ok(self.allothersolvables(s)?.into_iter().next())
    }

    /// The steps in groups for a summary: by step type, then by change of architecture and of vendor.
    fn classify(&self, #[default(0)] mode: i32) -> Attempt<Vec<TransactionClass>> {
        let classes = self.changes()?.classify(Mode::from_bits_truncate(mode as u32));
        Ok(classes
            .into_iter()
            .map(|class| TransactionClass { transaction: self.clone(), class: class.into() })
            .collect())
    }

    /// By how many KiB the system grows.
    fn calc_installsizechange(&self) -> Attempt<i64> {
        self.with_attributes(|changes| Ok(changes.install_size_change()?))
    }

    /// Puts the steps in an order in which they can be carried out one by one. The argument is ignored.
    fn order(&self, host: &mut dyn Host, #[default(0)] _flags: i32) -> Attempt<()> {
        let ordered = self.with_attributes(|changes| {
            let mut copy = changes.clone();
            interruptible(host, None, |interrupt| copy.order(interrupt)).map(|()| copy)
        })?;
        *self.changes.lock() = ordered.into();
        Ok(())
    }
}

/// The steps of a transaction that have something in common.
#[class]
#[derive(Clone)]
pub(crate) struct TransactionClass {
    pub(crate) transaction: Transaction,
    class: Arc<solv_core::transaction::Class>,
}

impl TransactionClass {
    fn string(&self, id: Id) -> Attempt<Text> {
        Ok(Text::new(self.transaction.changes()?.pool().str(id)))
    }
}

#[members]
impl TransactionClass {
    /// The class of `trans.classify(mode)` with this type and these ids. `count` is ignored.
    fn new(trans: &Transaction, mode: i32, r#type: i32, _count: i32, fromid: i32, toid: i32) -> Attempt<Self> {
        let changes = trans.changes()?;
        let (from, to) = (changes.pool().checked_id(fromid)?, changes.pool().checked_id(toid)?);
        let found =
            trans.classify(mode)?.into_iter().find(|it| (it.r#type(), it.fromid(), it.toid()) == (r#type, from, to));
        found.ok_or_else(|| failed("the transaction has no such class"))
    }

    /// The transaction.
    #[get]
    fn transaction(&self) -> Transaction {
        self.transaction.clone()
    }

    /// A step type, `SOLVER_TRANSACTION_ARCHCHANGE` or `SOLVER_TRANSACTION_VENDORCHANGE`.
    #[get]
    fn r#type(&self) -> i32 {
        match self.class.kind {
            ClassKind::Step(step) => step as i32,
            ClassKind::ArchChange => ARCH_CHANGE,
            ClassKind::VendorChange => VENDOR_CHANGE,
        }
    }

    /// The number of packages.
    #[get]
    fn count(&self) -> usize {
        self.class.solvables.len()
    }

    /// The id of the old architecture or vendor, or 0.
    #[get]
    fn fromid(&self) -> Id {
        self.class.from
    }

    /// The id of the new architecture or vendor, or 0.
    #[get]
    fn toid(&self) -> Id {
        self.class.to
    }

    /// The string of `fromid`.
    #[get]
    fn fromstr(&self) -> Attempt<Text> {
        self.string(self.class.from)
    }

    /// The string of `toid`.
    #[get]
    fn tostr(&self) -> Attempt<Text> {
        self.string(self.class.to)
    }

    /// The packages, by name and version.
    fn solvables(&self) -> Attempt<Vec<Solvable>> {
        self.transaction.solvables(|_| self.class.solvables.clone())
    }
}
