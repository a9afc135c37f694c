//! python-apt's `apt_pkg`, on solv's core.
//!
//! Only `python` knows of Python. The other modules build on each other in this order:
//!
//! 1. `config`, and the small things: `strings`, `hashes`, `relations`, `tags`, `lock`.
//! 2. `sources` says which repositories there are, and `fetch` brings their lists up to date.
//! 3. `cache` reads the lists and dpkg's status. It never changes afterwards.
//! 4. `policy` picks a candidate for each package, and `depcache` holds the marks.
//! 5. `install` fetches the archives of the marked packages and runs dpkg.

mod arch;
mod cache;
mod config;
mod depcache;
mod error;
mod fetch;
mod hashes;
mod hooks;
mod install;
mod lock;
mod policy;
mod python;
mod relations;
mod sources;
mod strings;
mod tags;

use error::{Error, Result};
