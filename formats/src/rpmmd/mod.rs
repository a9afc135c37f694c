//! rpm-md, the XML metadata of Fedora's and SUSE's repositories.

mod comps;
mod deltainfo;
mod details;
mod folder;
mod packages;
mod repomd;
mod updateinfo;

pub use comps::add_comps;
pub use deltainfo::add_deltainfoxml;
pub(crate) use deltainfo::set_delta_location;
pub(crate) use details::{DirCache, set_description, set_disk_usage};
pub(crate) use folder::add_listed;
pub use folder::{add_rpmmd_folder, find_repomd, open_document};
pub use packages::add_rpmmd;
pub use repomd::add_repomdxml;
pub use updateinfo::add_updateinfoxml;
