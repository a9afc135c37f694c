//! python-apt's `apt_pkg`, on solv's core.
//!
//! Only `python` knows of Python. The other modules build on each other in this order:
//!
//! 1. `solv-system` has the configuration, the sources and the pins. `strings`, `tags` and `lock` are small helpers.
//! 2. `fetch` brings the lists up to date.
//! 3. `cache` reads the lists and dpkg's status. It never changes afterwards.
//! 4. `policy` picks a candidate for each package, and `depcache` holds the marks.
//! 5. `install` fetches the archives of the marked packages and runs dpkg.
//!
//! `archive` reads `.deb` files, for the module `apt_inst`.

mod archive;
mod cache;
mod child;
mod command_line;
mod depcache;
mod error;
mod fetch;
mod hooks;
mod install;
mod lock;
mod policy;
mod python;
mod strings;
mod tags;

use error::{Error, Result};
use solv_formats::debian::{hashes, restrictions as relations};
use solv_system::apt::{arch, config, sources};
