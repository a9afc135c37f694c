#![no_main]

use solv_core::building::LoadFlags;
use solv_formats::{Input, add_arch_repo};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| {
        add_arch_repo(pool, repo, input, flags)?;
        _ = add_arch_repo(pool, repo, &mut Input::new("files", data), LoadFlags::EXTEND_SOLVABLES);
        Ok(())
    });
});
