#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| solv_fuzz::read(data, solv_formats::add_content));
