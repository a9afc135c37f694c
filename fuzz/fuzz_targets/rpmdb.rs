#![no_main]

use solv_formats::{RpmDatabase, RpmOptions, add_rpmdb};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| {
        add_rpmdb(pool, repo, &RpmDatabase::copy_of(input)?, flags, RpmOptions::all())
    });
});
