#![no_main]

use solv_formats::testcase::add_testtags;

libfuzzer_sys::fuzz_target!(|data: &[u8]| solv_fuzz::read(data, |pool, repo, input, _| add_testtags(
    pool, repo, input
)));
