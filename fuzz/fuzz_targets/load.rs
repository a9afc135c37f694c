#![no_main]

use solv_core::Pool;

// The file lies alone in a folder, which is all that a repomd.xml can then refer to.
libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (dir, mut pool) = (tempfile::tempdir().unwrap(), Pool::new());
    let (path, repo) = (dir.path().join("repodata/download"), pool.add_repo("fuzz"));
    std::fs::create_dir(dir.path().join("repodata")).and_then(|()| std::fs::write(&path, data)).unwrap();
    match solv_formats::load(&mut pool, repo, path) {
        Ok(()) => solv_fuzz::touch(&pool),
        Err(error) => assert!(error.file().is_some() && pool.repo(repo).is_empty(), "{error}"),
    }
});
