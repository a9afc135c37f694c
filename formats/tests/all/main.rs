//! Tests of the public interface.

mod apk;
mod arch;
mod archives;
mod conda;
mod cudf;
mod deb;
mod debian;
mod dependencies;
mod input;
mod load;
mod mdk;
mod openpgp;
mod pickle;
mod rpm;
mod rpmdb;
mod rpmmd;
mod solv;
mod support;
mod suse;
mod unreadable;
mod zchunk;
