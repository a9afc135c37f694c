//! The C interface. It converts arguments and results; all logic is in `solv-syspkg`.
//!
//! # Safety
//! For every function: a pointer is null or valid for its type, a text ends in a NUL, a list of texts ends in a null,
//! and a context comes from `syspkg_new` and is used by one thread at a time. Null is refused wherever it has no meaning.

#![expect(non_camel_case_types, reason = "the names are C's")]
#![expect(clippy::missing_safety_doc, reason = "it is the same for all, and stated above")]

mod callbacks;
mod context;
mod functions;
mod standalone;
mod types;

pub use functions::*;
pub use standalone::*;
pub use types::*;
