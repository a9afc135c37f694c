//! Tests of the public interface.

mod apk;
mod arch;
mod archives;
mod conda;
mod cudf;
mod debian;
mod dependencies;
mod input;
mod load;
mod pickle;
mod rpmmd;
mod solv;
mod support;
mod suse;
