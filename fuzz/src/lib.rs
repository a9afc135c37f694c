//! What the fuzz targets share. They check more than "no panic": a reader that fails must leave no trace, and what
//! it accepts must be fit for use.

use std::hint::black_box;

use solv_core::building::LoadFlags;
use solv_core::dataiterator::{DataIterator, Query, Scope};
use solv_core::{DepKind, Pool, RepoId};
use solv_formats::{Input, Result};
use solv_system::apt::config::{Config, config_at};

/// Runs a reader on a new pool, and then uses what it loaded.
pub fn read<T>(data: &[u8], reader: impl FnOnce(&mut Pool, RepoId, &mut Input<'_>, LoadFlags) -> Result<T>) {
    let mut pool = Pool::new();
    let repo = pool.add_repo("fuzz");
    match reader(&mut pool, repo, &mut Input::new("input", data), LoadFlags::empty()) {
        Ok(_) => touch(&pool),
        Err(error) => {
            assert!(error.to_string().starts_with("input: "), "the error does not name the file: {error}");
            assert_eq!((pool.solvables().count(), pool.repodatas(repo).count()), (0, 0), "left behind by: {error}");
        }
    }
}

/// Visits each attribute, and prints and resolves each dependency.
pub fn touch(pool: &Pool) {
    for scope in [Scope::Packages, Scope::AllMeta] {
        let mut search = DataIterator::new(scope, Query { descend: true, full_paths: true, ..Query::default() });
        while let Ok(Some(found)) = search.next(pool) {
            black_box(found.element.text(pool));
        }
    }
    for id in pool.solvables() {
        black_box((pool.display(id).to_string(), pool.lookup_location(id).ok(), pool.lookup_source_package(id).ok()));
        for &dep in DepKind::ALL.iter().flat_map(|&kind| pool.deps(id, kind)) {
            black_box((pool.display(dep).to_string(), pool.providers(dep)));
        }
    }
}

/// Runs a reader of apt's settings on a root that has this one file under `etc/apt`.
pub fn with_apt_file(name: &str, data: &[u8], read: impl FnOnce(Result<Config>)) {
    let root = tempfile::tempdir().unwrap();
    let path = root.path().join("etc/apt").join(name);
    std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(path, data)).unwrap();
    read(config_at(root.path()));
}
