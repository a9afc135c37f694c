//! Readers and writers of package metadata.
//!
//! The features `openpgp` and `sqlite` are on by default. Without them there are no keys and signatures, and an rpm database
//! in SQLite is an error.

#![forbid(unsafe_code)]

mod apk;
mod appdata;
mod arch;
mod conda;
mod cudf;
pub mod debian;
pub mod digest;
mod error;
pub mod explanation;
pub mod io;
mod json;
mod load;
mod mdk;
#[cfg(feature = "openpgp")]
mod openpgp;
pub mod pickle;
mod pkginfo;
pub mod platform;
mod rich;
mod rpm;
mod rpmdb;
pub mod rpmmd;
mod scan;
pub mod solv;
pub mod suse;
pub mod testcase;
mod text;
mod unreadable;
pub mod xml;

pub use apk::{ApkFlags, add_apk_pkg, add_apk_repo, parse_apk_dependency};
pub use appdata::{add_appdata, add_appdata_folder};
pub use arch::{ArchFlags, add_arch_local, add_arch_pkg, add_arch_repo};
pub use conda::{CondaFlags, add_conda};
pub use cudf::{CudfProblem, add_cudf};
pub use debian::{add_deb, add_debdb, add_debpackages};
pub use error::{Cause, Error, InFile, Result, excerpt};
pub use io::{Compression, Input, Output};
pub use load::{Parts, When, folder_entries, load, load_deferred, load_input, take_faults, with_deferred};
pub use mdk::{add_mdk, add_mdk_info};
#[cfg(feature = "openpgp")]
pub use openpgp::{
    KeyOptions, Keyring, Moment, Refusal, Signature, add_keydir, add_keyring, add_pubkey, add_rpmdb_pubkeys,
    find_pubkeys,
};
pub use pickle::{pool_from_bytes, pool_to_bytes, read_image, write_image};
pub use rich::parse_rich_dependency;
pub use rpm::{RpmOptions, add_rpm};
pub use rpmdb::{RpmDatabase, add_rpmdb, rpmdb_folder};
pub use rpmmd::{add_comps, add_deltainfoxml, add_repomdxml, add_rpmmd, add_updateinfoxml};
pub use solv::{Content, add_solv, write_solv};
pub use suse::{
    SusetagsOptions, add_automatic_patterns, add_automatic_products, add_content, add_helix, add_products, add_susetags,
};
