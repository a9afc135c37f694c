//! rpm-md, the XML metadata of Fedora's and SUSE's repositories.

mod deltainfo;
mod details;
mod folder;
mod packages;
mod repomd;
mod updateinfo;

pub use deltainfo::add_deltainfoxml;
pub(crate) use details::{DirCache, set_description};
pub(crate) use folder::add_listed;
pub use folder::{add_rpmmd_folder, find_repomd};
pub use packages::add_rpmmd;
pub use repomd::add_repomdxml;
pub use updateinfo::add_updateinfoxml;
