//! libsolv's test cases: a pool, jobs and the expected result, as text.
//!
//! This is the format of bug reports against libsolv, zypper and dnf. A [`Script`] reads one block at a time,
//! [`results`] gives the lines to compare with the expected ones, and [`write()`] saves a solve as a test case.

mod dependency;
mod hashes;
mod notation;
mod results;
mod script;
mod selections;
mod tags;
mod writer;

pub use dependency::{dep_text, parse_dep};
pub use notation::{job_text, package_text, parse_job, parse_package};
pub use results::{ResultKinds, results};
pub use script::{Block, Script};
pub use tags::{add_testtags, write_testtags};
pub use writer::write;
