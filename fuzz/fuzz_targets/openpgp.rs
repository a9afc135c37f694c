#![no_main]

use std::sync::LazyLock;

use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId};
use solv_formats::{Input, KeyOptions, Signature, add_keyring};

static KEYS: LazyLock<(Pool, RepoId)> = LazyLock::new(|| {
    let (mut pool, ring) = (Pool::new(), include_bytes!("../../formats/tests/fixtures/keys/ring.gpg"));
    let repo = pool.add_repo("keys");
    add_keyring(&mut pool, repo, &mut Input::new("ring", &ring[..]), LoadFlags::empty(), KeyOptions::all()).unwrap();
    (pool, repo)
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    solv_fuzz::read(data, |pool, repo, input, flags| add_keyring(pool, repo, input, flags, KeyOptions::all()));
    if let Ok(signature) = Signature::read(&mut Input::new("input", data))
        && let Some(mut hasher) = signature.hasher()
    {
        hasher.update(b"signed\n");
        let signer = signature.verify(&KEYS.0, KEYS.1, &*hasher).unwrap();
        assert!(signer.is_none() || signature.created() == 1_700_000_500, "a changed signature verifies");
    }
});
