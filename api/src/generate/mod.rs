//! Writes the files that describe the interface, from the table. A test keeps the committed ones current.

pub mod python;
mod reference;

pub use reference::reference;

/// What each generated file says about itself.
const NOTICE: &str = "Generated from the declarations in api/src/classes. \
    To update it, run: SOLV_REGENERATE=1 cargo test -p solv-api";

/// A doc comment without its line breaks, for a table cell.
fn one_line(doc: &str) -> String {
    doc.split_whitespace().collect::<Vec<_>>().join(" ")
}
