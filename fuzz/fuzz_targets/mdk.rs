#![no_main]

use solv_core::Pool;
use solv_core::building::LoadFlags;
use solv_formats::{Input, add_mdk, add_mdk_info};

const PACKAGE: &[u8] = b"@info@a-b-1-2-mdv2011.0.i586@3@10@Tools@mdv@2011.0";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if !data.starts_with(b"<") {
        return solv_fuzz::read(data, add_mdk);
    }
    let mut pool = Pool::new();
    let repo = pool.add_repo("fuzz");
    add_mdk(&mut pool, repo, &mut Input::new("synthesis", PACKAGE), LoadFlags::empty()).unwrap();
    let result = add_mdk_info(&mut pool, repo, &mut Input::new("input", data), LoadFlags::EXTEND_SOLVABLES);
    assert_eq!(pool.repodatas(repo).count(), 1 + usize::from(result.is_ok()));
    solv_fuzz::touch(&pool);
});
