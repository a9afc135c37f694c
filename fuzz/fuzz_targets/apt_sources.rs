#![no_main]

use solv_system::apt::sources::{Index, read_sources};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for name in ["sources.list", "sources.list.d/own.sources"] {
        solv_fuzz::with_apt_file(name, data, |config| match read_sources(&config.unwrap()) {
            Ok(all) => Index::all(&all).for_each(|it| _ = std::hint::black_box((it.list(), it.archive_uri("a.deb")))),
            Err(error) => assert!(error.to_string().contains(name), "{error}"),
        });
    }
});
