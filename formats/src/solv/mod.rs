//! libsolv's binary cache format, versions 8 and 9.
//!
//! A file is a header, then tables of strings, relations, directories, keys and schemata, then the *in-core* data:
//! one record for the repository, whose last value is the list of the packages' records. Large values follow as
//! *vertical* data in compressed pages, which are read only when they are asked for.

mod compress;
mod ids;
mod layout;
mod numbering;
mod pages;
mod read;
mod records;
mod sources;
mod stream;
mod tables;
mod write;

pub use layout::{Layout, LayoutKey, solv_layout};
pub use read::{add_solv, solv_user_data};
pub use write::{Content, write_solv};

/// The first bytes of a `.solv` file.
pub const MAGIC: &[u8; 4] = b"SOLV";

/// An attribute of the repository with the name of the distribution type. libsolv keeps it like any other.
const DIST_TYPE_KEY: &str = "repository:disttype";

const FLAG_FRONT_CODED: u32 = 4;
const FLAG_SIZES_IN_BYTES: u32 = 8;
const FLAG_USER_DATA: u32 = 16;
const FLAG_ID_BLOCK: u32 = 32;

/// Where the values of a key lie.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Storage {
    /// In the record, like `InCore`. It marks a package's own fields.
    Solvable = 1,
    InCore = 2,
    Vertical = 3,
    IdBlock = 4,
}
