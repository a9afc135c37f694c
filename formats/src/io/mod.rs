//! How all readers take their input, and all writers give their output.
//!
//! An [`Input`] yields the bytes of a file or stream, decompressed. [`Blocks`] cuts text into pieces that a reader
//! can parse in place, and deals with byte order marks, line ends, line numbers and limits. [`pipeline`] shares the
//! reading, parsing and storing of such pieces among the cores.

mod archive;
mod blocks;
mod compression;
mod input;
pub(crate) mod interrupt;
mod lines;
mod output;
mod pipeline;
mod replacement;
mod zchunk;

pub(crate) use archive::{Archive, first_paths};
pub use blocks::{Block, Blocks, LONGEST_UNIT, after_last_line};
pub use compression::Compression;
pub use input::Input;
pub use interrupt::{StopSignal, interruptible};
pub use lines::read_lines;
pub(crate) use lines::read_placed_lines;
pub use output::Output;
pub use pipeline::pipeline;
pub use replacement::Replacement;
