use std::path::Path;

use solv_api::generate;

fn assert_current(file: &str, text: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(file);
    if std::env::var_os("SOLV_REGENERATE").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    let is_current = std::fs::read_to_string(path).is_ok_and(|committed| committed == text);
    assert!(is_current, "{file} is out of date. Run: SOLV_REGENERATE=1 cargo test -p solv-api");
}

#[test]
fn python_stubs_are_current() {
    assert_current("bindings-python/python/solv/__init__.pyi", &generate::python::stubs());
}

#[test]
fn reference_page_is_current() {
    assert_current("docs/reference.md", &generate::reference());
}
