#![no_main]

use solv_core::building::LoadFlags;
use solv_formats::{Input, add_rpmmd};

// The document is read twice: as packages, and as their extension.
libfuzzer_sys::fuzz_target!(|data: &[u8]| solv_fuzz::read(data, |pool, repo, input, flags| {
    add_rpmmd(pool, repo, input, None, flags)?;
    _ = add_rpmmd(pool, repo, &mut Input::new("extension", data), Some(b"de"), LoadFlags::EXTEND_SOLVABLES);
    Ok(())
}));
