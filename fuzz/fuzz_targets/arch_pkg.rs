#![no_main]

use solv_formats::{ArchFlags, add_arch_pkg};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| {
        add_arch_pkg(pool, repo, input, "file".as_ref(), flags, ArchFlags::all())
    });
});
