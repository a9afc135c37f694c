//! A package pool, queries over it, and a dependency solver that gives libsolv's answers.

#![forbid(unsafe_code)]

mod error;
mod glob;
mod graph;
mod id;
mod intern;
mod interrupt;
mod job;
pub mod known;
pub mod parallel;
mod pool;
mod relation;
pub mod search;
mod selection;
mod solver;
mod sort;
pub mod store;
mod text;
mod transaction;
pub mod version;

pub use error::{Error, Result};
pub use glob::Glob;
pub use id::{Id, RepoId, SolvableId, SolvableSet};
pub use interrupt::Interrupt;
pub use job::{Action, Job, JobFlags, Target};
pub use pool::*;
pub use relation::{Comparison, RelKind, Relation};
pub use selection::{DepList, Element, Query, SelectFlags, Selection};
pub use solver::*;
pub use text::one_line;
pub use transaction::*;
