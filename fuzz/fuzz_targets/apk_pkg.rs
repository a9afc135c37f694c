#![no_main]

use solv_formats::{ApkFlags, add_apk_pkg};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| {
        add_apk_pkg(pool, repo, input, "file".as_ref(), flags, ApkFlags::all())
    });
});
