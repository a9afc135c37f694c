//! Jobs, and libsolv's encoding of one as two integers.

use std::sync::Arc;

use parking_lot::Mutex;
use solv_api_macros::{class, members};
use solv_core::selection::Element;
use solv_core::{Action, JobFlags, SolvableId, Target};

use super::{Pool, Solvable};
use crate::Constant;
use crate::error::Attempt;
use crate::state::{Checked, State};
use crate::table::constants;

/// One request to the solver: an action, the packages that it is about, and modifiers.
#[class]
#[derive(Clone)]
pub(crate) struct Job {
    pub(crate) pool: Pool,
    encoded: Arc<Mutex<Encoded>>,
}

#[derive(Clone)]
struct Encoded {
    how: i32,
    what: What,
    /// Of the pool when `what` was set. It tells whether the packages are still the same.
    generation: u32,
}

#[derive(Clone)]
enum What {
    Number(i32),
    /// A list that has no number yet.
    List(Arc<[SolvableId]>),
}

const SOLVABLE: i32 = 1;
const NAME: i32 = 2;
const PROVIDES: i32 = 3;
const ONE_OF: i32 = 4;
const REPO: i32 = 5;
const ALL: i32 = 6;
const SELECT_MASK: i32 = 0xff;
const ACTION_MASK: i32 = 0xff00;

/// By the second byte of `how`.
const ACTIONS: [Action; 17] = {
    use Action::*;
    [
        Noop,
        Install,
        Erase,
        Update,
        WeakenDeps,
        Multiversion,
        Lock,
        DistUpgrade,
        Verify,
        DropOrphaned,
        UserInstalled,
        AllowUninstall,
        Favor,
        Disfavor,
        Blacklist,
        Unknown(15),
        ExcludeFromWeak,
    ]
};

pub(super) const CONSTANTS: &[Constant] = constants! {
    SOLVER_SOLVABLE = SOLVABLE, "`what` is the id of a package.";
    SOLVER_SOLVABLE_NAME = NAME, "`what` is a dependency that the packages' own names and versions must fit.";
    SOLVER_SOLVABLE_PROVIDES = PROVIDES, "`what` is a dependency that the packages provide.";
    SOLVER_SOLVABLE_ONE_OF = ONE_OF, "`what` is a list from `Pool.towhatprovides`.";
    SOLVER_SOLVABLE_REPO = REPO, "`what` is the id of a repository.";
    SOLVER_SOLVABLE_ALL = ALL, "All packages. `what` is ignored.";
    SOLVER_SELECTMASK = SELECT_MASK, "The bits of `how` that say how to read `what`.";
    SOLVER_SOLVABLE_SELECTMASK = SELECT_MASK, "The same as `SOLVER_SELECTMASK`.";
    SOLVER_NOOP = 0x000, "Do nothing.";
    SOLVER_INSTALL = 0x100, "One of the packages must be present afterwards.";
    SOLVER_ERASE = 0x200, "None of the packages may be present afterwards.";
    SOLVER_UPDATE = 0x300, "Update the installed ones, or update to the packages if none is installed.";
    SOLVER_WEAKENDEPS = 0x400, "The packages' requirements may be broken if they cannot be met.";
    SOLVER_MULTIVERSION = 0x500, "The packages may be installed beside other versions of themselves.";
    SOLVER_LOCK = 0x600, "Neither install nor erase the packages.";
    SOLVER_DISTUPGRADE = 0x700, "Match the installed packages to what is offered, even by a downgrade.";
    SOLVER_VERIFY = 0x800, "Repair the dependencies of the installed ones.";
    SOLVER_DROP_ORPHANED = 0x900, "Erase the installed ones that no repository offers any more.";
    SOLVER_USERINSTALLED = 0xa00, "The user wants the packages for their own sake, so cleaning up spares them.";
    SOLVER_ALLOWUNINSTALL = 0xb00, "The installed ones may be erased to resolve a conflict.";
    SOLVER_FAVOR = 0xc00, "Prefer the packages where there is a choice.";
    SOLVER_DISFAVOR = 0xd00, "Avoid the packages where there is a choice.";
    SOLVER_EXCLUDEFROMWEAK = 0x1000, "Never install the packages just for a weak dependency.";
    SOLVER_JOBMASK = ACTION_MASK, "The bits of `how` that hold the action.";
    SOLVER_WEAK = JobFlags::WEAK.bits(), "Drop the job silently if it cannot be done.";
    SOLVER_ESSENTIAL = JobFlags::ESSENTIAL.bits(), "Propose dropping the job only if nothing else helps.";
    SOLVER_CLEANDEPS = JobFlags::CLEANDEPS.bits(), "Also erase what only the erased or replaced packages needed.";
    SOLVER_FORCEBEST = JobFlags::FORCE_BEST.bits(), "Insist on the best candidate.";
    SOLVER_TARGETED = JobFlags::TARGETED.bits(), "The packages are what to update to, even if some are installed.";
    SOLVER_NOTBYUSER = JobFlags::NOT_BY_USER.bits(), "What the job installs does not count as the user's choice.";
    SOLVER_SETEV = JobFlags::SET_EV.bits(), "The user chose epoch and version, so policy does not question them.";
    SOLVER_SETEVR = JobFlags::SET_EVR.bits(), "The user chose epoch, version and release.";
    SOLVER_SETARCH = JobFlags::SET_ARCH.bits(), "The user chose the architecture.";
    SOLVER_SETVENDOR = JobFlags::SET_VENDOR.bits(), "The user chose the vendor.";
    SOLVER_SETREPO = JobFlags::SET_REPO.bits(), "The user chose the repository.";
    SOLVER_SETNAME = JobFlags::SET_NAME.bits(), "The user chose the name.";
    SOLVER_NOAUTOSET = JobFlags::NO_AUTOSET.bits(), "Do not infer `SOLVER_SET` bits from the packages.";
    SOLVER_SETMASK = JobFlags::SET_MASK.bits(), "All `SOLVER_SET` bits, and `SOLVER_NOAUTOSET`.";
};

impl Encoded {
    /// All bits of `how` but those of the target become the element's flags.
    fn element(&self, state: &State) -> Attempt<Element> {
        let number = match &self.what {
            What::Number(number) => *number,
            What::List(_) => 0,
        };
        let mut generation = self.generation;
        let target = match (self.how & SELECT_MASK, &self.what) {
            (SOLVABLE, _) => Target::Solvable(state.checked_solvable(number)?),
            (NAME, _) => Target::Name(state.checked_id(number)?),
            (PROVIDES, _) => Target::Provides(state.checked_id(number)?),
            (ONE_OF, What::List(ids)) => Target::OneOf(ids.clone()),
            (ONE_OF, _) => {
                let ids;
                (ids, generation) = state.lists.get(number)?;
                Target::OneOf(ids)
            }
            (REPO, _) => Target::Repo(state.checked_repo(number)?),
            (ALL, _) => Target::All,
            _ => Target::Unspecified(state.checked_id(number)?),
        };
        state.check_target(&target, generation)?;
        Ok(Element { target, flags: JobFlags::from_bits_retain((self.how & !SELECT_MASK) as u32) })
    }
}

impl Job {
    /// The job for a target of `core`, which is the pool or a snapshot of it. `how` lacks the target's bits.
    pub(crate) fn with_target(pool: &Pool, core: &solv_core::Pool, how: i32, target: &Target) -> Self {
        let number = |raw: u32| What::Number(raw as i32);
        let (select, what) = match target {
            Target::Solvable(id) => (SOLVABLE, number(id.index() as u32)),
            Target::Name(dep) => (NAME, number(dep.raw())),
            Target::Provides(dep) => (PROVIDES, number(dep.raw())),
            Target::OneOf(ids) => (ONE_OF, What::List(ids.clone())),
            Target::Repo(id) => (REPO, number(id.index() as u32)),
            Target::All => (ALL, number(0)),
            Target::Unspecified(dep) => (0, number(dep.raw())),
        };
        let encoded = Encoded { how: how | select, what, generation: core.generation() };
        Self { pool: pool.clone(), encoded: Arc::new(encoded.into()) }
    }

    pub(crate) fn of(pool: &Pool, core: &solv_core::Pool, job: &solv_core::Job) -> Self {
        let action = match job.action {
            Action::Unknown(number) => number.into(),
            known => ACTIONS.iter().position(|&action| action == known).unwrap_or_default() as i32,
        };
        Self::with_target(pool, core, action << 8 | job.flags.bits() as i32, &job.target)
    }

    /// The element that `how` and `what` stand for now.
    pub(crate) fn element(state: &State, how: i32, what: i32) -> Attempt<Element> {
        Encoded { how, what: What::Number(what), generation: state.generation() }.element(state)
    }

    fn decode(&self, state: &State) -> Attempt<solv_core::Job> {
        let encoded = self.encoded.lock();
        let number = ((encoded.how & ACTION_MASK) >> 8) as u8;
        let action = ACTIONS.get(usize::from(number)).copied().unwrap_or(Action::Unknown(number));
        match encoded.element(state) {
            Ok(Element { target, flags }) => {
                Ok(solv_core::Job { action, target, flags: flags - JobFlags::from_bits_retain(ACTION_MASK as u32) })
            }
            // Scripts drop a job by clearing `how`, and leave `what` as it is.
            Err(_) if action == Action::Noop => Ok(solv_core::Job::noop()),
            Err(error) => Err(error),
        }
    }

    pub(crate) fn decode_all(jobs: &[&Self], pool: &Pool, state: &State) -> Attempt<Vec<solv_core::Job>> {
        jobs.iter().map(|job| pool.check_same(&job.pool, "job").and_then(|()| job.decode(state))).collect()
    }

    fn ask<T>(&self, question: impl FnOnce(&solv_core::Pool, &solv_core::Job) -> T) -> Attempt<T> {
        let state = self.pool.read()?;
        Ok(question(&state, &self.decode(&state)?))
    }
}

#[members]
impl Job {
    /// As `pool.Job(how, what)`.
    pub(crate) fn new(pool: &Pool, how: i32, what: i32) -> Attempt<Self> {
        let state = pool.read()?;
        let encoded = Encoded { how, what: What::Number(what), generation: state.generation() };
        let job = Self { pool: pool.clone(), encoded: Arc::new(encoded.into()) };
        // With 0, `what` may be about to be set.
        if what != 0 {
            job.decode(&state)?;
        }
        Ok(job)
    }

    /// The pool.
    #[get]
    fn pool(&self) -> Pool {
        self.pool.clone()
    }

    /// An action, a `SOLVER_SOLVABLE` constant that says how to read `what`, and modifiers, or-ed.
    #[get]
    fn how(&self) -> i32 {
        self.encoded.lock().how
    }

    #[set]
    fn set_how(&self, value: i32) {
        self.encoded.lock().how = value;
    }

    /// The id of the package, dependency, list or repository that the job is about.
    #[get]
    fn what(&self) -> Attempt<i32> {
        let (mut state, encoded) = (self.pool.write()?, self.encoded.lock());
        Ok(match &encoded.what {
            What::Number(number) => *number,
            What::List(ids) => state.lists.number((ids.clone(), encoded.generation)),
        })
    }

    #[set]
    fn set_what(&self, value: i32) -> Attempt<()> {
        let (state, mut encoded) = (self.pool.read()?, self.encoded.lock());
        (encoded.what, encoded.generation) = (What::Number(value), state.generation());
        Ok(())
    }

    /// The packages that the job is about.
    fn solvables(&self) -> Attempt<Vec<Solvable>> {
        self.pool.found(|state| Ok(state.target_solvables(&self.encoded.lock().element(state)?.target).into_owned()))
    }

    /// Whether this is an update that concerns no installed package, so that the user may have meant "install".
    #[predicate]
    fn isemptyupdate(&self) -> Attempt<bool> {
        let state = self.pool.read()?;
        state.complete(state.is_empty_update(&self.decode(&state)?))
    }

    /// The request in words, such as `install k`.
    #[protocol(Str)]
    fn text(&self) -> Attempt<String> {
        self.ask(solv_core::Pool::job_text)
    }

    /// `<Job install k [weak]>`
    #[protocol(Repr)]
    fn repr(&self) -> Attempt<String> {
        self.ask(|pool, job| format!("<Job {}>", pool.job_text_with_flags(job)))
    }

    /// The same pool, `how` and `what`.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> Attempt<bool> {
        Ok(self.pool == other.pool && self.how() == other.how() && self.what()? == other.what()?)
    }
}
