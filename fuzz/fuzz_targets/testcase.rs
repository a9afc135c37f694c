#![no_main]

use solv_formats::testcase::Script;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // A test case names files to read. Without a slash, plain or escaped, they lie in its empty folder.
    if data.iter().any(|byte| b"/\\".contains(byte)) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.t");
    std::fs::write(&path, data).unwrap();
    if let Ok(mut script) = Script::open(path) {
        while script.next_block().is_some() {}
        solv_fuzz::touch(&script.pool);
    }
});
