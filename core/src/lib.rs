//! A pool of packages, queries over it, and a dependency solver that gives libsolv's answers.
//!
//! ```
//! use solv_core::{Action, Job, Package, Pool, Solver, Target};
//!
//! let mut pool = Pool::new();
//! let main = pool.add_repo("main");
//! pool.add_package(main, Package::new("codec", "1.4"))?;
//! pool.add_package(main, Package::new("codec", "2.0"))?;
//! pool.add_package(main, Package::new("player", "3.1").requires("codec < 2"))?;
//!
//! let jobs = [Job::new(Action::Install, Target::Name(pool.intern("player")))];
//! let plan = Solver::new(&pool).solve(&pool, &jobs)?.transaction()?;
//! let steps: Vec<_> = plan.steps().iter().map(|&id| pool.display(id).to_string()).collect();
//! assert_eq!(steps, ["player-3.1.noarch", "codec-1.4.noarch"]);
//! # Ok::<(), solv_core::Error>(())
//! ```
//!
//! # Concepts
//!
//! - A [`Pool`] holds everything that is known. It *interns* strings and dependencies: each has one small [`Id`].
//! - A [`Solvable`] is one version of one package, known by its [`SolvableId`]. Its version is called its *evr*, for
//!   epoch, version and release. It has a list of dependencies of each [`DepKind`].
//! - A dependency is a name, or a [`Relation`] between two ids, such as `codec < 2`. The packages that satisfy it are
//!   its [*providers*](Pool::providers).
//! - Each package belongs to a [`Repo`]. One of these can be [the installed system](Pool::set_installed).
//! - All else about a package, such as its size or files, is an *attribute*. A repository keeps those in one or more
//!   *repodata*: see [`store`].
//! - A [`Job`] asks for something, such as installing one of some packages. A [`Selection`] makes jobs from what a
//!   user has typed.
//! - A [`Solver`] turns jobs into an [`Outcome`]. That has either a [`Transaction`], which is the plan, or *problems*,
//!   each with an [`Explanation`] and [`Solution`]s.
//!
//! The crate `solv-formats` fills a pool from files, through [`building`].

#![forbid(unsafe_code)]

pub mod dataiterator;
mod error;
mod glob;
mod graph;
mod id;
pub mod image;
mod intern;
mod interrupt;
mod job;
pub mod known;
pub mod parallel;
mod pool;
mod relation;
pub mod selection;
pub mod solver;
mod sort;
pub mod store;
mod text;
pub mod transaction;
pub mod version;

pub use error::{Error, Fault, Result};
pub use glob::Glob;
pub use id::{Id, RepoId, SolvableId, SolvableSet};
pub use interrupt::Interrupt;
pub use job::{Action, Job, JobFlags, Target};
pub use pool::building::Package;
pub use pool::{ArchScore, DepKind, DistType, Field, Pool, PoolFlag, Repo, Shown, Solvable, building};
pub use relation::{Comparison, RelKind, Relation};
pub use selection::{SelectFlags, Selection};
pub use solver::{Explanation, InstallCheck, Outcome, ProblemId, Solution, Solver, SolverFlag};
pub use text::one_line;
pub use transaction::Transaction;
