//! A system as its own package manager sees it: apt, dnf, zypper, pacman, apk or conda.
//!
//! ```no_run
//! use solv_core::Interrupt;
//! use solv_system::{Request, System};
//!
//! let mut system = System::at("/", None)?;
//! println!("{}", system.plan(&Request::install(["gimp", "curl>=8"]), &mut Interrupt::never())?);
//! # Ok::<(), solv_formats::Error>(())
//! ```
//!
//! Each manager is a module that answers two questions. Where are its lists and its installed packages? That is a
//! `Layout`. What do its settings and habits say about those packages? That is a `Policy`. All else is common: `plan`
//! turns a [`Request`] into jobs under a policy, and `check` finds what cannot be installed.

#![forbid(unsafe_code)]

mod apk;
#[expect(missing_docs, reason = "these parts are public for apt_pkg alone, and apt's manuals describe them")]
pub mod apt;
mod arch;
mod cache;
mod check;
mod conda;
mod dnf;
mod ini;
mod manager;
mod pacman;
mod plan;
mod policy;
mod query;
mod remote;
pub mod report;
mod rpm;
mod source;
mod system;
mod zypper;

pub use arch::spelled as spelled_arch;
pub use check::{Check, FileConflict, Group, Link, Report};
pub use manager::Kind;
pub use plan::{Change, Plan, Request, Step};
pub use query::Details;
pub use remote::{Mirrors, Remote};
pub use source::{Source, file_url};
pub use system::{System, is_environment};
