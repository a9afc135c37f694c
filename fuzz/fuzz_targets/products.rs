#![no_main]

use std::fs;

use solv_core::Pool;
use solv_core::building::LoadFlags;

// The file takes each place that products are read from, from the last resort to the first choice.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let root = tempfile::tempdir().unwrap();
    for (dir, name) in [("etc", "a-release"), ("var/lib/zypp/db/products", "1"), ("products.d", "a.prod")] {
        let (dir, mut pool) = (root.path().join(dir), Pool::new());
        fs::create_dir_all(&dir).and_then(|()| fs::write(dir.join(name), data)).unwrap();
        let (repo, products) = (pool.add_repo("fuzz"), root.path().join("products.d"));
        match solv_formats::add_products(&mut pool, repo, &products, root.path(), LoadFlags::empty()) {
            Ok(()) => solv_fuzz::touch(&pool),
            Err(error) => assert!(error.file().is_some() && pool.repo(repo).is_empty(), "{error}"),
        }
    }
});
