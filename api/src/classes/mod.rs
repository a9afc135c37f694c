//! The list of classes. Each is a struct that is cheap to clone; a clone is the same object to a script.

mod alpine_arch;
mod checksum;
mod conda_cudf;
mod datapos;
mod dep;
mod file;
mod iterators;
mod job;
mod keys;
mod lookup;
mod module;
mod package_files;
mod pool;
mod repo;
mod repodata;
mod search;
mod selection;
mod solvable;
mod solver;
mod suse;
mod system;
mod transfer;

pub(crate) use checksum::Chksum;
pub(crate) use datapos::Datapos;
pub(crate) use dep::{Dep, DepOrId};
pub(crate) use file::SolvFp;
pub(crate) use iterators::{PoolRepos, PoolSolvables, RepoSolvables};
pub(crate) use job::Job;
use keys::Solvsig;
pub use module::MODULE;
pub(crate) use pool::Pool;
pub(crate) use repo::Repo;
pub(crate) use repodata::Repodata;
pub(crate) use search::{Dataiterator, Datamatch};
pub(crate) use selection::Selection;
pub(crate) use solvable::Solvable;
use solver::constants::{FLAGS, OTHERS, REASON_TYPES, RULE_TYPES};
use solver::{
    Alternative, Decision, Decisionset, Explanation, Problem, Rule, Ruleinfo, Solution, Solutionelement, Solver,
    Transaction, TransactionClass,
};
use system::{Link, Lock, LockedPackage, Plan, Report, Step, System};

use crate::convert::{IntoValue, Typed, Wrapped};
use crate::error::Attempt;
use crate::{Class, Type, Value};

/// Each line gives a struct, its blocks of members, its constants, and the way from it to its pool.
macro_rules! classes {
    ($($class:ident [$($block:ident),+] $(+ $constants:ident $(:: $more:ident)*)* $(, |$it:ident| $pool:expr)?;)*) => {
        /// A class, as a position in [`CLASSES`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[expect(missing_docs, reason = "the table has the text")]
        pub enum ClassId {
            $($class),*
        }

        /// All classes.
        pub static CLASSES: &[Class] = &[$(Class {
            name: $class::NAME,
            doc: $class::DOC,
            constants: &[$($constants $(:: $more)*),*],
            members: &[$($class::$block),+],
        }),*];

        /// With a tag of one byte, each move of an object would be a slow unaligned copy.
        #[derive(Clone)]
        #[repr(u64)]
        enum Any {
            $($class($class)),*
        }

        impl Object {
            /// The class.
            #[inline]
            pub fn class(&self) -> ClassId {
                match self.0 {
                    $(Any::$class(_) => ClassId::$class),*
                }
            }

            #[inline]
            pub(crate) fn pool(&self) -> Option<&Pool> {
                match &self.0 {
                    $($(Any::$class($it) => Some($pool),)?)*
                    _ => None,
                }
            }
        }

        $(
            impl From<$class> for Object {
                #[inline]
                fn from(object: $class) -> Self {
                    Self(Any::$class(object))
                }
            }

            impl Typed for $class {
                const TYPE: Type = Type::Class(ClassId::$class);
            }

            impl Wrapped for $class {
                #[inline]
                fn downcast(object: &Object) -> Option<&Self> {
                    if let Any::$class(object) = &object.0 { Some(object) } else { None }
                }
            }

            impl IntoValue for $class {
                #[inline]
                fn into_value(self) -> Attempt<Value> {
                    Ok(Value::Object(self.into()))
                }
            }
        )*
    };
}

classes! {
    System [MEMBERS], |it| &it.pool;
    Plan [MEMBERS], |it| &it.pool;
    Step [MEMBERS], |it| &it.plan.pool;
    Report [MEMBERS];
    Link [MEMBERS], |it| &it.pool;
    Lock [MEMBERS];
    LockedPackage [MEMBERS];
    Pool [MEMBERS, IDS, CONDA, QUERIES, LOOKUPS, SEARCHES, FILES] + pool::CONSTANTS, |it| it;
    Repo [MEMBERS, FILES, SUSE, PACKAGE_FILES, ALPINE_ARCH, CONDA_CUDF, KEYS, SEARCHES] + repo::CONSTANTS
        + package_files::CONSTANTS + alpine_arch::CONSTANTS + conda_cudf::CONSTANTS + keys::CONSTANTS, |it| &it.pool;
    Solvable [MEMBERS, DEPENDENCIES, LOOKUPS, SEARCHES], |it| &it.pool;
    Dep [MEMBERS], |it| &it.pool;
    Selection [MEMBERS] + selection::CONSTANTS, |it| &it.pool;
    Job [MEMBERS] + job::CONSTANTS, |it| &it.pool;
    Solver [MEMBERS] + FLAGS + RULE_TYPES + REASON_TYPES + OTHERS, |it| it.own_pool();
    Transaction [MEMBERS] + solver::transaction::CONSTANTS, |it| &it.pool;
    TransactionClass [MEMBERS], |it| &it.transaction.pool;
    Problem [MEMBERS], |it| it.run.pool();
    Explanation [MEMBERS];
    Solution [MEMBERS], |it| it.run().pool();
    Solutionelement [MEMBERS], |it| it.solution.run().pool();
    Rule [MEMBERS], |it| it.run.pool();
    Ruleinfo [MEMBERS], |it| it.run.pool();
    Decision [MEMBERS], |it| it.run.pool();
    Decisionset [MEMBERS], |it| it.run.pool();
    Alternative [MEMBERS] + solver::ALTERNATIVE_TYPES, |it| it.run.pool();
    Dataiterator [MEMBERS] + search::CONSTANTS, |it| &it.pool;
    Datamatch [MEMBERS], |it| it.own_pool();
    Datapos [MEMBERS, LOOKUPS, SEARCHES], |it| &it.repo.pool;
    Repodata [MEMBERS, LOOKUPS, FILES], |it| &it.repo.pool;
    Chksum [MEMBERS, FILES];
    SolvFp [MEMBERS];
    Solvsig [MEMBERS];
    PoolSolvables [MEMBERS], |it| &it.pool;
    PoolRepos [MEMBERS], |it| &it.pool;
    RepoSolvables [MEMBERS], |it| &it.repo.pool;
}

/// An object of any class. It keeps its pool alive, and a clone of it is the same object.
#[derive(Clone)]
pub struct Object(Any);

impl Object {
    /// Whether it belongs to a pool, and so its wrapper needs that pool's anchor.
    #[inline]
    pub fn has_pool(&self) -> bool {
        self.pool().is_some()
    }

    /// Why a member of this object has just given false or null, if that was a failure.
    pub fn take_failure(&self) -> Option<String> {
        // Mostly it was none, and then no writer's lock is needed.
        let pool = self.pool().filter(|pool| pool.read().is_ok_and(|state| state.has_just_failed))?;
        let mut state = pool.write().ok()?;
        state.has_just_failed = false;
        state.last_error.clone()
    }

    /// About how many bytes its pool has grown by since the last call. A collector that goes by the size of its own heap
    /// should hear of them after [detached](crate::Host::detached) work.
    pub fn take_growth(&self) -> usize {
        const BYTES_PER_PACKAGE: usize = 768;
        let Some(mut state) = self.pool().and_then(|pool| pool.write().ok()) else { return 0 };
        let now = state.solvable_limit();
        now.saturating_sub(std::mem::replace(&mut state.weighed_packages, now)) * BYTES_PER_PACKAGE
    }
}

impl ClassId {
    /// The description of the class.
    pub fn class(self) -> &'static Class {
        &CLASSES[self as usize]
    }
}
