#![no_main]

use std::hint::black_box;

use solv_core::Pool;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut pool = Pool::new();
    if let Ok(dep) = solv_formats::parse_rich_dependency(&mut pool, data) {
        black_box((pool.display(dep).to_string(), pool.providers(dep)));
    }
});
