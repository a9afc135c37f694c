//! The `.solv` format.

use std::fs;
use std::io::Read;

use solv_core::building::LoadFlags;
use solv_core::store::{Entry, RepodataId};
use solv_core::{DepKind, DistType, Error, Pool, SolvableId, known};
use solv_formats::solv::solv_user_data;
use solv_formats::{Content, Input, add_debpackages, add_solv, write_solv};

use crate::rpmmd::{DOCUMENT, PRIMARY};
use crate::support::{MAIN, content, damaged_copies, empty_pool, fixture, load, outline, random_pool, refusal, values};

fn written(pool: &Pool, what: Content) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_solv(pool, what, &mut bytes).unwrap();
    bytes
}

/// The content with each side of each dependency list sorted, since a file has its own order.
fn unordered(pool: &Pool) -> Vec<Vec<String>> {
    let list_of = |line: &str| {
        let is_it = |kind: &DepKind| line.as_bytes().starts_with(&pool.str(kind.key())["solvable:".len()..]);
        DepKind::ALL.into_iter().find(is_it).filter(|_| !line.ends_with("marker"))
    };
    let mut all = content(pool, MAIN);
    for values in &mut all {
        values.chunk_by_mut(|a, b| list_of(a).is_some() && list_of(a) == list_of(b)).for_each(<[String]>::sort);
    }
    all
}

#[test]
fn random_pools_survive() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for seed in 0..60 {
        let original = random_pool(seed, 30);
        let bytes = written(&original, Content::Repo(MAIN));
        fs::write(&file, &bytes).unwrap();
        let (streamed, mut paged) = (load(add_solv, &bytes).unwrap(), empty_pool());
        add_solv(&mut paged, MAIN, &mut Input::open(&file).unwrap(), LoadFlags::LOCAL_POOL).unwrap();
        assert!(unordered(&streamed) == unordered(&original), "seed {seed}");
        assert!(content(&paged, MAIN) == content(&streamed, MAIN), "seed {seed}");
        assert!(written(&paged, Content::Repo(MAIN)) == bytes, "seed {seed}");
    }
}

/// This file was written by the first release. It must stay readable, and must never be made anew.
#[test]
fn the_first_release_is_still_read_and_written() {
    let (stored, fresh) = (fs::read(fixture("editor.solv")).unwrap(), load(PRIMARY, DOCUMENT).unwrap());
    assert_eq!(unordered(&load(add_solv, &stored).unwrap()), unordered(&fresh));
    assert_eq!(written(&fresh, Content::Repo(MAIN)), stored);
}

#[test]
fn dependencies_come_back_by_falling_use() {
    let text = "Package: p\nDepends: rare, often (>= 1), also-rare, often\n\nPackage: q\nDepends: often\n";
    let pool = load(add_solv, written(&load(add_debpackages, text).unwrap(), Content::Repo(MAIN))).unwrap();
    assert!(outline(&pool)[1].contains("requires often; requires also-rare; requires rare; requires often >= 1"));
    assert_eq!((pool.chosen_dist_type(), outline(&pool)[0].as_str()), (Some(DistType::Deb), ""));
}

/// What our writer never makes: user data, plain strings, sizes in KiB, an id block, a fixarray and a vertical id.
fn version_9() -> Vec<u8> {
    let strings = "\0solvable:name\0repokey:type:id\0solvable:requires\0repokey:type:idarray\0repository:solvables\0\
        repokey:type:flexarray\0solvable:installsize\0repokey:type:num\0a\0b\0c\0repokey:type:fixarray\0";
    let words = |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
    let keys = [2, 3, 0, 1, 4, 5, 0, 4, 6, 7, 1, 2, 8, 9, 0, 2, 11, 13, 0, 2, 12, 3, 1, 3];
    let schemata = [11, 0x41, 0x42, 0x44, 0x45, 6, 3, 4];
    let id_block = [4, 0x80, 0, 3, 0x40 | 10, 0x40 | 4, 1];
    let in_core = [11, 11, 2, 1, 1, 10, 3, 2, 3, 7, 8, 0, 1];
    let head =
        [&b"SOLV"[..], &words(&[9, 14, 0, 0, 1, 7, 4, 16 | 32, 2]), b"hi", &words(&[strings.len() as u32])].concat();
    [&head[..], strings.as_bytes(), &keys, &schemata, &id_block, &in_core, &words(&[32768, 2]), &[10]].concat()
}

#[test]
fn version_9_is_read() {
    let package =
        "name a; requires a; requires c; requires b; installsize 3072; b; installsize 7168; b; installsize 8192; c a";
    assert_eq!(outline(&load(add_solv, version_9()).unwrap())[1..], [package]);
    assert_eq!(solv_user_data(&mut Input::new("test", &version_9()[..])).unwrap(), b"hi");
}

#[test]
fn an_extension_adds_to_the_same_packages() {
    let (mut full, mut pool) = (load(PRIMARY, DOCUMENT).unwrap(), empty_pool());
    let repodata = full.add_repodata(MAIN, LoadFlags::empty()).unwrap();
    let editor = Entry::Solvable(SolvableId::from_index(2));
    full.write_attributes(repodata, editor, |attributes, pool| {
        attributes.set_id(known::SOLVABLE_URL, pool.intern("url"))
    })
    .unwrap();
    full.internalize(MAIN);
    let extension = written(&full, Content::Extension(repodata));
    let mut add = |bytes: &[u8], flags| add_solv(&mut pool, MAIN, &mut Input::new("test", bytes), flags);
    let mismatch = add(&extension, LoadFlags::EXTEND_SOLVABLES).unwrap_err();
    assert_eq!(mismatch.to_string(), "test: the file extends 1 packages, but the repository has 0");
    add(&written(&full, Content::FirstRepodata(MAIN)), LoadFlags::empty()).unwrap();
    add(&extension, LoadFlags::EXTEND_SOLVABLES | LoadFlags::LOCAL_POOL).unwrap();
    assert_eq!(unordered(&pool), unordered(&full));
    assert!(pool.repodata(RepodataId { repo: MAIN, number: 2 }).is_extension());
}

#[test]
fn reading_stops_at_the_last_byte() {
    let (file, stored) = (tempfile::NamedTempFile::new().unwrap(), fs::read(fixture("editor.solv")).unwrap());
    let bytes = [&stored[..], &stored, b"cookie"].concat();
    fs::write(&file, &bytes).unwrap();
    for mut input in [Input::open(&file).unwrap(), Input::new("test", &bytes[..])] {
        let (mut pool, mut rest) = (empty_pool(), String::new());
        (0..2).for_each(|_| add_solv(&mut pool, MAIN, &mut input, LoadFlags::empty()).unwrap());
        input.read_to_string(&mut rest).unwrap();
        assert_eq!((rest.as_str(), &outline(&pool)[1]), ("cookie", &outline(&pool)[2]));
    }
}

#[test]
fn large_values_stay_on_disk() {
    let (file, mut pool) = (tempfile::NamedTempFile::new().unwrap(), empty_pool());
    fs::copy(fixture("editor.solv"), &file).unwrap();
    add_solv(&mut pool, MAIN, &mut Input::open(&file).unwrap(), LoadFlags::empty()).unwrap();
    fs::write(&file, "").unwrap();
    let lookup = |key| pool.lookup_str(SolvableId::from_index(2), key).map(|text| text.unwrap().to_string());
    assert_eq!(lookup(known::SOLVABLE_SUMMARY).unwrap(), "café & more");
    assert!(matches!(lookup(known::SOLVABLE_DESCRIPTION), Err(Error::Unreadable(_))));
}

#[test]
fn a_file_that_is_overwritten_gives_no_other_values() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let bytes = |digit: &str| {
        written(
            &load(add_debpackages, format!("Package: a\nMD5sum: {}", digit.repeat(32))).unwrap(),
            Content::Repo(MAIN),
        )
    };
    fs::write(&file, bytes("1")).unwrap();
    let mut pool = empty_pool();
    add_solv(&mut pool, MAIN, &mut Input::open(&file).unwrap(), LoadFlags::empty()).unwrap();
    fs::write(&file, bytes("2")).unwrap();
    assert!(matches!(values(&pool, SolvableId::from_index(2)), Err(Error::Unreadable(_))));
}

#[test]
fn a_cut_file_fails_at_once() {
    let (file, stored) = (tempfile::NamedTempFile::new().unwrap(), fs::read(fixture("editor.solv")).unwrap());
    for len in 0..stored.len() {
        refusal(add_solv, &stored[..len]);
        fs::write(&file, &stored[..len]).unwrap();
        assert!(add_solv(&mut empty_pool(), MAIN, &mut Input::open(&file).unwrap(), LoadFlags::empty()).is_err());
    }
}

#[test]
fn huge_counts_are_refused() {
    for (at, count) in (8..44).step_by(4).filter(|&at| at != 32).flat_map(|at| [(at, (1 << 29) - 1), (at, u32::MAX)]) {
        let mut bytes = fs::read(fixture("editor.solv")).unwrap();
        bytes[at..at + 4].copy_from_slice(&count.to_be_bytes());
        refusal(add_solv, bytes);
    }
}

#[test]
fn a_damaged_file_is_refused_or_usable() {
    let mut loaded = 0;
    for original in
        [fs::read(fixture("editor.solv")).unwrap(), version_9(), written(&random_pool(7, 3), Content::Repo(MAIN))]
    {
        for mut pool in damaged_copies(&original, 1500).filter_map(|copy| load(add_solv, copy).ok()) {
            _ = (pool.add_file_provides(), write_solv(&pool, Content::Repo(MAIN), &mut Vec::new()));
            pool.index_providers();
            pool.solvables().for_each(|id| _ = values(&pool, id));
            loaded += 1;
        }
    }
    assert!((100..4000).contains(&loaded), "{loaded}");
}
