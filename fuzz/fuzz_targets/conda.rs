#![no_main]

use solv_formats::{CondaFlags, add_conda};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| {
        add_conda(pool, repo, input, flags, CondaFlags::from_bits_truncate((data.len() as u32) << 8))
    });
});
