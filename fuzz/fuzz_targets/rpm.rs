#![no_main]

use solv_formats::{RpmOptions, add_rpm};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // The lead's package name is not read, so it can choose the options.
    let options =
        RpmOptions::from_bits_truncate(data.get(10..14).map_or(0, |it| u32::from_le_bytes(it.try_into().unwrap())));
    solv_fuzz::read(data, |pool, repo, input, flags| add_rpm(pool, repo, input, "a.rpm".as_ref(), flags, options));
});
