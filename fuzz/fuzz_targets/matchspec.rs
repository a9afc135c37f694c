#![no_main]

use std::hint::black_box;

use solv_core::building::Draft;
use solv_core::version::Scheme;
use solv_core::{DistType, Pool};

// The first line is a match spec, and the others are the versions of its package.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let mut lines = data.split(|&byte| byte == b'\n');
    let (spec, mut pool) = (lines.next().unwrap_or_default(), Pool::new());
    let (Ok(dep), repo) = (pool.conda_match_spec(spec), pool.add_repo("fuzz")) else { return };
    let (mut batch, mut draft, mut last) = (pool.batch(repo), Draft::default(), spec);
    for version in lines {
        for scheme in DistType::ALL.map(Scheme::new) {
            assert_eq!(scheme.compare(last, version), scheme.compare(version, last).reverse(), "{scheme:?}");
        }
        (draft.solvable.name, draft.solvable.evr, last) = (batch.base_name(dep), batch.intern(version), version);
        draft.provide_self(&mut batch).unwrap();
        batch.add(&mut draft);
    }
    batch.commit();
    black_box(pool.providers(dep));
});
