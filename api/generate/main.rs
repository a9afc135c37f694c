//! Writes the files that describe the interface, from the table of `solv-api`.
//!
//! They are committed, so that no library carries a generator and no build needs one. This test keeps them current.

mod cpp;
mod lua;
mod python;
mod reference;
mod ruby;

/// What each generated file says about itself.
const NOTICE: &str = "Generated from the declarations in api/src/classes. To update it, run: make generated";

#[test]
fn generated_files_are_current() {
    for (file, text) in [
        ("bindings-cpp/include/solv.hpp", cpp::header()),
        ("bindings-lua/types/solv.lua", lua::annotations()),
        ("bindings-python/python/solv/__init__.pyi", python::stubs()),
        ("bindings-ruby/sig/solv.rbs", ruby::signatures()),
        ("docs/reference.md", reference::reference()),
    ] {
        let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file);
        let is_current = || std::fs::read_to_string(&path).is_ok_and(|committed| committed == text);
        if std::env::var_os("SOLV_REGENERATE").is_some() && !is_current() {
            std::fs::write(&path, &text).unwrap();
        }
        assert!(is_current(), "{file} is out of date. Run: make generated");
    }
}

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
