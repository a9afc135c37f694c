//! Writes the files that describe the interface, from the table.
//!
//! A test keeps the committed ones current. The others are printed by the module that they describe, once it is built.

pub mod cpp;
pub mod lua;
pub mod python;
mod reference;
pub mod ruby;

pub use reference::reference;

/// What each generated file says about itself.
const NOTICE: &str = "Generated from the declarations in api/src/classes. \
    To update it, run: SOLV_REGENERATE=1 cargo test -p solv-api";

/// The same, for a file that is not committed.
const BUILT_NOTICE: &str = concat!("Generated from the declarations of solv ", env!("CARGO_PKG_VERSION"), ".");

/// A doc comment without its line breaks, for a table cell.
fn one_line(doc: &str) -> String {
    doc.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn indented(indent: &str, text: &str) -> String {
    text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("{indent}{line}\n") }).collect()
}

/// A doc comment as lines that start with `mark`.
fn commented(mark: &str, doc: &str) -> String {
    doc.lines().map(|line| format!("{mark} {line}").trim_end().to_owned() + "\n").collect()
}
