#![no_main]

use solv_formats::{ApkFlags, add_apk_repo};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| add_apk_repo(pool, repo, input, flags, ApkFlags::all()));
});
