#![no_main]

use bstr::ByteSlice;
use solv_system::apt::config::ROOT;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // An include would read whatever file of this machine the input names.
    if !data.contains_str("include") {
        solv_fuzz::with_apt_file("apt.conf", data, |config| match config {
            Ok(config) => _ = std::hint::black_box((config.dump(ROOT), config.path("Dir::State::lists"))),
            Err(error) => assert!(error.to_string().contains("apt.conf"), "{error}"),
        });
    }
});
