//! The pool: its lock, its settings and its repositories.

mod ids;
mod queries;

use std::path::Path;
use std::sync::Arc;

use bstr::BStr;
use parking_lot::{RwLock, RwLockReadGuard, RwLockWriteGuard};
use solv_api_macros::{class, members};
use solv_core::{DistType, PoolFlag, SolvableId, SolvableSet};

use super::{Job, PoolRepos, PoolSolvables, Repo, Solver};
use crate::convert::{Callback, Fork};
use crate::error::{Attempt, ensure};
use crate::state::{Checked, FlagValues, State};
use crate::table::constants;
use crate::{Constant, Foreign, Host, Slot, Text};

/// All that is known about a set of packages: repositories, their packages, and the strings that they share.
///
/// Everything made from a pool keeps it alive. Objects of different pools cannot be mixed.
#[class]
#[derive(Clone)]
pub(crate) struct Pool(Arc<RwLock<State>>);

pub(super) const CONSTANTS: &[Constant] = constants! {
    DISTTYPE_RPM = DistType::Rpm, "Fedora, SUSE, Mageia and their relatives.";
    DISTTYPE_DEB = DistType::Deb, "Debian and its relatives.";
    DISTTYPE_ARCH = DistType::Arch, "Arch Linux.";
    DISTTYPE_HAIKU = DistType::Haiku, "Haiku.";
    DISTTYPE_CONDA = DistType::Conda, "conda.";
    DISTTYPE_APK = DistType::Apk, "Alpine and OpenWrt.";
    POOL_FLAG_PROMOTEEPOCH = 1, "A dependency without an epoch accepts any epoch.";
    POOL_FLAG_FORBIDSELFCONFLICTS = 2, "A package that conflicts with something it provides cannot be installed.";
    POOL_FLAG_OBSOLETEUSESPROVIDES = 3, "Obsoletes match what packages provide, not just their names.";
    POOL_FLAG_IMPLICITOBSOLETEUSESPROVIDES = 4, "A package replaces all providers of its name.";
    POOL_FLAG_OBSOLETEUSESCOLORS = 5, "A 32-bit package never obsoletes a 64-bit one, nor the other way round.";
    POOL_FLAG_NOINSTALLEDOBSOLETES = 6, "The obsoletes of installed packages are ignored.";
    POOL_FLAG_HAVEDISTEPOCH = 7, "A release may end in `:distepoch`, as in Mandriva.";
    POOL_FLAG_NOOBSOLETESMULTIVERSION = 8, "The obsoletes of multiversion packages are ignored.";
    POOL_FLAG_ADDFILEPROVIDESFILTERED = 9, "`addfileprovides` adds only the usual paths; others are found on demand.";
    POOL_FLAG_IMPLICITOBSOLETEUSESCOLORS = 10, "A 32-bit and a 64-bit package of one name can be installed together.";
    POOL_FLAG_NOWHATPROVIDESAUX = 11, "Accepted for compatibility. It has no effect.";
    POOL_FLAG_WHATPROVIDESWITHDISABLED = 12, "Disabled packages stay in the provider index.";
    POOL_FLAG_MULTIARCH = FlagValues::FIRST_OWN, "Debian's `Multi-Arch` fields decide which architectures go together.";
};

impl From<State> for Pool {
    fn from(state: State) -> Self {
        Self(Arc::new(RwLock::new(state)))
    }
}

impl PartialEq for Pool {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Pool {
    #[inline]
    pub(crate) fn read(&self) -> Attempt<RwLockReadGuard<'_, State>> {
        let state = self.0.read();
        ensure!(!state.is_freed, "the pool has been freed");
        Ok(state)
    }

    #[inline]
    pub(crate) fn write(&self) -> Attempt<RwLockWriteGuard<'_, State>> {
        let state = self.0.write();
        ensure!(!state.is_freed, "the pool has been freed");
        Ok(state)
    }

    /// Fails unless an argument, which is a `what`, belongs to this pool.
    pub(crate) fn check_same(&self, other: &Self, what: &str) -> Attempt<()> {
        ensure!(self == other, "the {what} belongs to another pool");
        Ok(())
    }

    fn solvables_where(&self, disabled: bool) -> Attempt<Vec<SolvableId>> {
        let state = self.read()?;
        Ok(state.solvables().filter(|&id| state.is_disabled(id) == disabled).collect())
    }
}

#[members]
impl Pool {
    /// Makes an empty pool that accepts every architecture.
    fn new() -> Self {
        State::default().into()
    }

    /// An independent copy, with the same ids, application data and load callback. It takes microseconds: the large
    /// parts are shared until one side changes them.
    #[name("clone")]
    fn fork(&self) -> Attempt<Fork> {
        Ok(Fork(self.read()?.detached_copy().into()))
    }

    /// Releases the pool's memory now, and gives 0. Any further use of the pool or its objects raises an error.
    fn free(&self, host: &mut dyn Host) -> Attempt<i32> {
        let old = std::mem::replace(&mut *self.0.write(), State { is_freed: true, ..State::default() });
        for slot in old.repos().map(Slot::repo_appdata).chain([Slot::POOL_APPDATA, Slot::LOAD_CALLBACK]) {
            host.keep(slot, None)?;
        }
        Ok(0)
    }

    /// Does nothing, and gives 0: a pool lives for as long as anything uses it.
    fn disown(&self) -> i32 {
        0
    }

    /// Any value that the application wants to keep with the pool.
    #[get]
    fn appdata(&self) -> Attempt<Slot> {
        self.read().map(|_| Slot::POOL_APPDATA)
    }

    #[set]
    fn set_appdata(&self, host: &mut dyn Host, value: Foreign) -> Attempt<()> {
        Ok(host.keep(self.appdata()?, Some(value))?)
    }

    /// Does nothing: the garbage collector sees the application data, and so finds cycles through it.
    fn appdata_disown(&self) {}

    /// Why the last call that gave false or null did so.
    #[get]
    fn errstr(&self) -> Attempt<Text> {
        Ok(Text::new(self.read()?.last_error.as_deref().unwrap_or("no error")))
    }

    /// Accepted for compatibility. There is no debug output.
    #[alias("setdebuglevel")]
    fn set_debuglevel(&self, _level: i32) {}

    /// Sets whose rules the pool follows, as a `DISTTYPE_` constant. Gives the old type, or -1 if the new one is
    /// unknown. If this is never called, the first Debian file that is read sets the type; otherwise it is rpm.
    fn setdisttype(&self, disttype: i32) -> Attempt<i32> {
        let mut state = self.write()?;
        let old = state.dist_type() as i32;
        Ok(DistType::ALL.get(disttype as usize).map(|&new| state.set_dist_type(new)).map_or(-1, |()| old))
    }

    /// Accepts only the packages that a machine of this architecture can run. The default is this machine's.
    fn setarch(&self, #[default(None)] arch: Option<&BStr>) -> Attempt<()> {
        let machine = solv_formats::platform::machine();
        self.write()?.set_arch(arch.map_or(machine.as_bytes(), |arch| arch));
        Ok(())
    }

    /// Sets a `POOL_FLAG_`, and gives its old value; -1 if there is no such flag.
    fn set_flag(&self, flag: i32, value: i32) -> Attempt<i32> {
        let old = self.get_flag(flag)?;
        if let Some(known) = FlagValues::flag_or_own(&PoolFlag::ALL, PoolFlag::MultiArch as usize, flag) {
            let mut state = self.write()?;
            state.set_flag(known, value != 0);
            state.flag_values.set(flag, value);
        }
        Ok(old)
    }

    /// The value of a `POOL_FLAG_`; -1 if there is no such flag.
    fn get_flag(&self, flag: i32) -> Attempt<i32> {
        let state = self.read()?;
        Ok(FlagValues::flag_or_own(&PoolFlag::ALL, PoolFlag::MultiArch as usize, flag)
            .map_or(-1, |known| state.flag_values.get(flag, state.flag(known))))
    }

    /// Sets the directory that `REPO_USE_ROOTDIR` puts before paths.
    fn set_rootdir(&self, rootdir: Option<&Path>) -> Attempt<()> {
        self.write()?.root_dir = rootdir.map(Path::to_owned);
        Ok(())
    }

    /// The directory that `REPO_USE_ROOTDIR` puts before paths. The argument is ignored.
    fn get_rootdir(&self, #[default(0)] _flag: i32) -> Attempt<Option<Text>> {
        Ok(self.read()?.root_dir.as_ref().map(|dir| Text::new(dir.as_os_str().as_encoded_bytes())))
    }

    /// Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
    /// has filled it. It is asked once per stub. What it raises reaches the caller of the lookup.
    #[alias("setloadcallback")]
    fn set_loadcallback(&self, host: &mut dyn Host, callable: Option<Callback>) -> Attempt<()> {
        self.read().map(drop)?;
        Ok(host.keep(Slot::LOAD_CALLBACK, callable.map(|Callback(function)| function))?)
    }

    /// Removes the load callback.
    fn clr_loadcallback(&self, host: &mut dyn Host) -> Attempt<()> {
        self.set_loadcallback(host, None)
    }

    /// Adds an empty repository.
    fn add_repo(&self, name: Option<&BStr>) -> Attempt<Repo> {
        let mut state = self.write()?;
        let id = match name {
            Some(name) => state.add_repo(name),
            None => state.add_unnamed_repo(),
        };
        Ok(Repo::of(self, &state, id))
    }

    /// The repository that stands for the system as it is now.
    #[get]
    fn installed(&self) -> Attempt<Option<Repo>> {
        let state = self.read()?;
        Ok(state.installed().map(|id| Repo::of(self, &state, id)))
    }

    #[set]
    fn set_installed(&self, repo: Option<&Repo>) -> Attempt<()> {
        let mut state = self.write()?;
        let id = repo.map(|repo| repo.id_in(self, &state)).transpose()?;
        state.set_installed(id);
        Ok(())
    }

    /// The repositories, to iterate over or to index by id.
    #[get]
    fn repos(&self) -> Attempt<PoolRepos> {
        PoolRepos::new(self)
    }

    /// An iterator over the repositories.
    fn repos_iter(&self) -> Attempt<PoolRepos> {
        self.repos()
    }

    /// The packages, to iterate over or to index by id.
    #[get]
    fn solvables(&self) -> Attempt<PoolSolvables> {
        PoolSolvables::new(self)
    }

    /// An iterator over the packages of all repositories.
    fn solvables_iter(&self) -> Attempt<PoolSolvables> {
        self.solvables()
    }

    /// The ids of the packages that are not disabled.
    fn get_considered_list(&self) -> Attempt<Vec<SolvableId>> {
        self.solvables_where(false)
    }

    /// The ids of the disabled packages.
    fn get_disabled_list(&self) -> Attempt<Vec<SolvableId>> {
        self.solvables_where(true)
    }

    /// Disables all packages but these. They leave the provider index at the next `createwhatprovides`.
    fn set_considered_list(&self, q: Vec<i32>) -> Attempt<()> {
        let mut state = self.write()?;
        let considered = state.checked_solvables(&q)?.into_iter().chain([SolvableId::SYSTEM]).collect();
        state.set_considered(Some(considered));
        Ok(())
    }

    /// Disables these packages, and enables all others.
    fn set_disabled_list(&self, q: Vec<i32>) -> Attempt<()> {
        let mut state = self.write()?;
        let disabled: SolvableSet = state.checked_solvables(&q)?.into_iter().collect();
        let others = state.solvables().filter(|&id| !disabled.contains(id)).chain([SolvableId::SYSTEM]).collect();
        state.set_considered((!q.is_empty()).then_some(others));
        Ok(())
    }

    /// Makes a solver with the default flags.
    #[name("Solver")]
    fn new_solver(&self) -> Attempt<Solver> {
        Solver::of(self)
    }

    /// Makes a job from its `SOLVER_` bits and the id that they call for. `Selection.jobs` is the usual way.
    #[name("Job")]
    fn new_job(&self, how: i32, what: i32) -> Attempt<Job> {
        Job::new(self, how, what)
    }

    /// Sets the jobs that come before those of every solve, such as locks.
    fn setpooljobs(&self, solvejobs: Vec<&Job>) -> Attempt<()> {
        let mut state = self.write()?;
        let jobs = Job::decode_all(&solvejobs, self, &state)?;
        state.set_jobs(jobs);
        Ok(())
    }

    /// The jobs that come before those of every solve.
    fn getpooljobs(&self) -> Attempt<Vec<Job>> {
        let state = self.read()?;
        Ok(state.jobs().iter().map(|job| Job::of(self, &state, job)).collect())
    }

    /// Two objects are equal if they stand for the same pool.
    #[protocol(Eq)]
    fn equals(&self, other: &Self) -> bool {
        self == other
    }

    /// A pool can be a key.
    #[protocol(Hash)]
    fn hash(&self) -> usize {
        Arc::as_ptr(&self.0).addr() / align_of::<State>()
    }
}
