//! What lies behind a pool's lock, and the checks for the numbers that scripts pass in.

use std::ops::{Deref, DerefMut};
use std::path::PathBuf;
use std::sync::Arc;

use hashbrown::HashMap;
use solv_core::building::Part;
use solv_core::selection::DepList;
use solv_core::{DepKind, Id, RepoId, SolvableId, Target, known};

use crate::error::{Attempt, ensure, failed};
use crate::stubs::Loads;

/// A core pool, and the state that only libsolv's interface has.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub(crate) core: solv_core::Pool,
    pub(crate) is_freed: bool,
    pub(crate) last_error: Option<String>,
    /// Whether no host has asked for `last_error` yet.
    pub(crate) has_just_failed: bool,
    /// How many packages the host's collector has been told of.
    pub(crate) weighed_packages: usize,
    pub(crate) root_dir: Option<PathBuf>,
    pub(crate) flag_values: FlagValues,
    pub(crate) loads: Loads,
    pub(crate) lists: Lists,
}

impl Deref for State {
    type Target = solv_core::Pool;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &self.core
    }
}

impl DerefMut for State {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.core
    }
}

/// Turns numbers from outside into the ids of a pool, or of a snapshot.
pub(crate) trait Checked {
    fn checked_id(&self, number: i32) -> Attempt<Id>;
    /// The system solvable counts.
    fn checked_solvable(&self, number: i32) -> Attempt<SolvableId>;
    fn checked_solvables(&self, numbers: &[i32]) -> Attempt<Vec<SolvableId>>;
    fn checked_repo(&self, number: i32) -> Attempt<RepoId>;
    /// Markers 1 and -1 stand for that of the key. A negative one means the entries before it.
    fn checked_list(&self, key: i32, marker: i32) -> Attempt<DepList>;
    /// Whether a package is still the one that had its id when the pool was at this generation.
    fn still_has(&self, id: SolvableId, generation: u32) -> bool;
    /// Fails if the target names a package or repository that has gone since that generation.
    fn check_target(&self, target: &Target, generation: u32) -> Attempt<()>;
}

impl Checked for solv_core::Pool {
    #[inline]
    fn checked_id(&self, number: i32) -> Attempt<Id> {
        let id = Id::from_raw(number as u32);
        ensure!(self.has_id(id), "the pool has no string or dependency with the id {number}");
        Ok(id)
    }

    fn checked_solvable(&self, number: i32) -> Attempt<SolvableId> {
        let id = SolvableId::from_index(number as u32 as usize);
        ensure!(self.still_has(id, u32::MAX), "the pool has no solvable with the id {number}");
        Ok(id)
    }

    fn checked_solvables(&self, numbers: &[i32]) -> Attempt<Vec<SolvableId>> {
        numbers.iter().map(|&number| self.checked_solvable(number)).collect()
    }

    fn checked_repo(&self, number: i32) -> Attempt<RepoId> {
        let id = RepoId::from_index(number as u32 as usize);
        ensure!(self.get_repo(id).is_some(), "the pool has no repository with the id {number}");
        Ok(id)
    }

    #[inline]
    fn checked_list(&self, key: i32, marker: i32) -> Attempt<DepList> {
        let key = self.checked_id(key)?;
        let entry = match marker {
            0 => None,
            1 | -1 => DepKind::from_key(key).and_then(DepKind::marker),
            _ => Some(self.checked_id(marker.saturating_abs())?),
        };
        Ok(DepList { key, part: entry.map_or(Part::All, if marker < 0 { Part::Before } else { Part::Behind }) })
    }

    #[inline]
    fn still_has(&self, id: SolvableId, generation: u32) -> bool {
        self.has_solvable(id) && self.solvable(id).generation() <= generation || id == SolvableId::SYSTEM
    }

    fn check_target(&self, target: &Target, generation: u32) -> Attempt<()> {
        let check = |id: &SolvableId| {
            ensure!(self.still_has(*id, generation), "solvable {id} is gone: its repository was freed or emptied");
            Ok(())
        };
        match target {
            Target::Solvable(id) => check(id),
            Target::OneOf(ids) => ids.iter().try_for_each(check),
            Target::Repo(id) if self.get_repo(*id).is_none_or(|repo| repo.generation() > generation) => {
                Err(failed(format_args!("repository {id} has been freed")))
            }
            _ => Ok(()),
        }
    }
}

impl State {
    /// A copy that waits for no load callback of this pool.
    pub(crate) fn detached_copy(&self) -> Self {
        let mut copy = self.clone();
        copy.loads.abandon(&mut copy.core);
        copy
    }

    /// Passes on what a query through the provider index has found, unless that had to do without a file list.
    pub(crate) fn complete<T>(&self, answer: T) -> Attempt<T> {
        self.check_file_lists()?;
        self.loads.check_nobody_else_loads(known::SOLVABLE_FILELIST)?;
        Ok(answer)
    }

    /// Where libsolv reports a failure by its result, the reason goes to `errstr`.
    pub(crate) fn reported<T>(&mut self, result: Result<T, impl ToString>) -> Option<T> {
        result.map_err(|error| (self.last_error, self.has_just_failed) = (Some(error.to_string()), true)).ok()
    }
}

/// A flag is on or off, but gives back the integer that it was set to.
#[derive(Clone, Default)]
pub(crate) struct FlagValues(Vec<(i32, i32)>);

impl FlagValues {
    /// The flag with this number. They count from 1.
    pub(crate) fn flag<F: Copy>(all: &[F], number: i32) -> Option<F> {
        all.get((number as usize).wrapping_sub(1)).copied()
    }

    /// The number of the first flag that libsolv does not have.
    pub(crate) const FIRST_OWN: i32 = 1000;

    /// Like [`flag`](Self::flag), for a list in which our own flags follow so many of libsolv's.
    pub(crate) fn flag_or_own<F: Copy>(all: &[F], shared: usize, number: i32) -> Option<F> {
        let (theirs, own) = all.split_at(shared);
        Self::flag(theirs, number).or_else(|| Self::flag(own, number.checked_sub(Self::FIRST_OWN - 1)?))
    }

    pub(crate) fn get(&self, number: i32, is_on: bool) -> i32 {
        self.0.iter().find(|&&(flag, _)| is_on && flag == number).map_or(is_on.into(), |&(_, value)| value)
    }

    pub(crate) fn set(&mut self, number: i32, value: i32) {
        self.0.retain(|&(flag, _)| flag != number);
        self.0.extend((!matches!(value, 0 | 1)).then_some((number, value)));
    }
}

/// A list of packages, and the pool's generation when it was made.
pub(crate) type List = (Arc<[SolvableId]>, u32);

/// The numbers by which "one of" jobs name their lists. A list gets one only when a script asks for it.
#[derive(Clone, Default)]
pub(crate) struct Lists {
    by_number: Vec<List>,
    numbers: HashMap<List, i32>,
}

impl Lists {
    const EMPTY: i32 = 1;
    const SYSTEM: i32 = 2;
    const FIRST: i32 = 3;

    pub(crate) fn number(&mut self, list: List) -> i32 {
        match *list.0 {
            [] => Self::EMPTY,
            [SolvableId::SYSTEM] => Self::SYSTEM,
            _ => *self.numbers.entry(list).or_insert_with_key(|list| {
                self.by_number.push(list.clone());
                Self::FIRST + self.by_number.len() as i32 - 1
            }),
        }
    }

    pub(crate) fn get(&self, number: i32) -> Attempt<List> {
        let unknown = || failed(format_args!("{number} is not a number that towhatprovides() has given"));
        match number {
            0 | Self::EMPTY => Ok((Arc::default(), 0)),
            Self::SYSTEM => Ok(([SolvableId::SYSTEM].into(), 0)),
            _ => self.by_number.get(number.wrapping_sub(Self::FIRST) as usize).cloned().ok_or_else(unknown),
        }
    }
}
