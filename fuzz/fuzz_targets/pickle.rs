#![no_main]

use solv_formats::{pool_from_bytes, pool_to_bytes};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    // With a right checksum at the end, changes reach the parser.
    let mut bytes = data[..data.len().saturating_sub(4)].to_vec();
    bytes.extend(crc32fast::hash(&bytes).to_be_bytes());
    if let Ok(pool) = pool_from_bytes(&bytes) {
        solv_fuzz::touch(&pool);
        if let Ok(again) = pool_to_bytes(&pool) {
            pool_from_bytes(&again).expect("a pool that was written can be read");
        }
    }
});
