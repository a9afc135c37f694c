use std::io::Read;

use solv_core::building::LoadFlags;
use solv_core::store::ChecksumKind;
use solv_core::{DistType, Pool, RepoId, known};
use solv_formats::digest::digest_of;
use solv_formats::{ApkFlags, Input, Result, add_apk_pkg, add_apk_repo};

use crate::archives::{gzip, recognised, tar, text_of};
use crate::support::{MAIN, damaged_copies, load, outline, plan, refusal};

fn read_list(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_apk_repo(pool, repo, input, flags, ApkFlags::WITH_HDRID)
}

fn read_package(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_apk_pkg(pool, repo, input, "editor.apk".as_ref(), flags, ApkFlags::WITH_HDRID).map(drop)
}

/// A gzip stream with one file, and without the end of an archive.
fn segment(path: &str, content: &[u8]) -> Vec<u8> {
    let archive = tar(&[(path, content)]);
    gzip(&archive[..archive.len() - 1024])
}

#[test]
fn an_index_in_version_2() {
    let index = [segment(".SIGN.RSA.key", b"x"), gzip(&tar(&[("APKINDEX", &text_of("APKINDEX"))]))].concat();
    let pool = load(read_list, &index).unwrap();
    assert_eq!(
        outline(&pool)[1..],
        [
            "name editor; arch x86_64; evr 2.0-r1; provides cmd:editor=2.0-r1; provides editor=2.0-r1; \
             conflicts old<2; requires words~4; requires so:libc.so.1; requires spell>~1.2; \
             hdrid 000102030405060708090a0b0c0d0e0f10111213; downloadsize 10; summary Edits text; \
             description Edits text; license MIT; sourcename editors",
            "name words; arch noarch; evr 4.1-r0; provides words=4.1-r0; supplements b & a=1 & editor; sourcename",
        ]
    );
    assert_eq!(outline(&load(read_list, text_of("APKINDEX")).unwrap()), outline(&pool));
    let [editor, words] = pool.solvables().collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(*pool.providers(pool.requirements(editor).next().unwrap()), [words]);
    assert_eq!(recognised(&index).repo(MAIN).len(), 2);
    refusal(read_list, &index[..index.len() - 5]);
}

#[test]
fn a_package_in_version_2_signed_or_not() {
    let control = segment(".PKGINFO", &[&text_of("PKGINFO")[..], b"datahash = 00\n"].concat());
    for signature in [segment(".SIGN.RSA.key", b"x"), Vec::new()] {
        let file = [signature, control.clone(), gzip(&tar(&[("usr/bin/editor", b"")]))].concat();
        let pool = load(read_package, &file).unwrap();
        let id = pool.solvables().next().unwrap();
        assert_eq!(pool.display(id).to_string(), "editor-2.0-1.noarch");
        let sha1 = digest_of(ChecksumKind::Sha1, &control[..]).unwrap();
        assert_eq!(pool.lookup_checksum(id, known::SOLVABLE_HDRID).unwrap().unwrap().1, sha1);
        assert_eq!(recognised(&file).dist_type(), DistType::Apk);
    }
}

#[test]
fn only_a_description_keeps_its_final_blanks() {
    let pool = load(read_list, "P:a \r\nT:Text \r\n \r\nP:b").unwrap();
    let first = pool.solvables().next().unwrap();
    assert_eq!((pool.display(first).to_string(), pool.repo(MAIN).len()), ("a.noarch".into(), 2));
    assert_eq!(*pool.lookup_str(first, known::SOLVABLE_SUMMARY).unwrap().unwrap(), "Text ");
}

#[test]
fn faults_in_version_2_are_named() {
    for (bytes, message) in [
        (b"P:a\nV:1\nP:b\n".into(), "line 3: a second name for one package: 'b'"),
        (b"P:a\nC:Q1AAAA\n".into(), "line 2: invalid checksum 'Q1AAAA'"),
        (b"V:1\n\n".into(), "line 2: package has no name"),
        (b"<html>".into(), "line 1: expected 'X:value', found '<html>'"),
        (Vec::new(), "not an apk index: the file is empty"),
        (tar(&[("DESCRIPTION", b"")]), "not an apk index: the archive has no APKINDEX"),
    ] {
        assert_eq!(refusal(read_list, bytes), format!("test: {message}"));
    }
}

/// The block of values of a file in version 3.
struct Block(Vec<u8>);

impl Block {
    fn new() -> Self {
        Self(vec![0; 8])
    }

    fn put(&mut self, kind: u32, head: usize, bytes: &[u8]) -> u32 {
        let value = kind << 28 | self.0.len() as u32;
        self.0.extend([&(head as u32).to_le_bytes(), bytes].concat());
        value
    }

    fn text(&mut self, bytes: impl AsRef<[u8]>) -> u32 {
        self.put(10, bytes.as_ref().len(), bytes.as_ref())
    }

    fn slots(&mut self, values: &[u32]) -> u32 {
        self.put(14, values.len() + 1, &values.iter().flat_map(|value| value.to_le_bytes()).collect::<Vec<_>>())
    }

    /// `editor`, which needs `words~4` this many times and conflicts with `old`.
    fn editor(&mut self, times: usize) -> u32 {
        let [name, version, words, four, old] = ["editor", "2.0-r1", "words", "4", "old"].map(|text| self.text(text));
        let mut depends = vec![self.slots(&[words, four, 1 << 28 | 8]); times];
        depends.push(self.slots(&[old, 0, 1 << 28 | 16]));
        let mut record = [0; 15];
        [record[0], record[1], record[11], record[14]] = [name, version, 1 << 28 | 20, self.slots(&depends)];
        self.slots(&record)
    }

    fn with_root(mut self, slots: &[u32]) -> Vec<u8> {
        let root = self.slots(slots);
        self.0[4..8].copy_from_slice(&root.to_le_bytes());
        self.0
    }
}

fn with_len(block: &[u8]) -> Vec<u8> {
    [&(block.len() as u32 + 4).to_le_bytes(), block].concat()
}

fn adb(schema: &[u8], block: &[u8]) -> Vec<u8> {
    [b"ADB.", schema, &with_len(block)].concat()
}

fn index_v3(packages: usize, dependencies: usize) -> Vec<u8> {
    let mut block = Block::new();
    let record = block.editor(dependencies);
    let list = block.slots(&vec![record; packages]);
    adb(b"indx", &block.with_root(&[0, list]))
}

#[test]
fn version_3_in_each_schema_and_compression() {
    let (mut package, mut database) = (Block::new(), Block::new());
    let record = package.editor(1);
    let package = package.with_root(&[record]);
    let entry = database.text(with_len(&package));
    let list = database.slots(&[entry]);
    let (plain, mut deflated) = (index_v3(1, 1), b"ADBd".to_vec());
    flate2::read::DeflateEncoder::new(&plain[..], flate2::Compression::fast()).read_to_end(&mut deflated).unwrap();
    let zstd = [&b"ADBc\x02\x00"[..], &zstd::encode_all(&plain[..], 1).unwrap()].concat();

    let editor = "name editor; arch noarch; evr 2.0-r1; provides editor=2.0-r1; conflicts old; requires words~4; \
        installsize 20";
    for file in [plain, deflated, zstd, adb(b"idb\0", &database.with_root(&[list]))] {
        assert_eq!(outline(&recognised(&file))[1..], [format!("{editor}; sourcename")]);
        refusal(read_list, &file[..file.len() - 3]);
    }
    assert_eq!(outline(&recognised(&adb(b"pckg", &package)))[1..], [format!("{editor}; mediafile test; sourcename")]);
}

#[test]
fn damage_in_version_3_costs_little() {
    assert_eq!(refusal(read_list, index_v3(3000, 3000)), "test: bad apk 3 file: its shared values expand too far");
    assert_eq!(refusal(read_list, b"ADB.indx\xff\xff\xff\x0f"), "test: bad apk 3 file: it is cut short");
    let whole = index_v3(2, 2);
    let refused = damaged_copies(&whole, 500).filter(|copy| load(read_list, copy).is_err());
    assert!(refused.inspect(|copy| _ = refusal(read_list, copy)).count() > 100);
}

/// An index of packages in short: `name version; p:provided; ...`.
fn index(packages: &[&str]) -> Pool {
    let stanza = |short: &&str| format!("P:{}\n\n", short.replacen(' ', "\nV:", 1).replace("; ", "\n"));
    load(read_list, packages.iter().map(stanza).collect::<String>()).unwrap()
}

#[test]
fn the_provider_priority_counts_after_the_version() {
    let mut pool = index(&["app 1; D:sh", "a 1; p:sh; k:1", "b 1; p:sh; k:9", "b 2; p:sh; k:5", "c 1; p:sh; k:3"]);
    assert_eq!(plan(&mut pool, &["app"]), "app-1.noarch b-2.noarch");
}

#[test]
fn a_name_with_a_version_has_one_provider() {
    let mut pool = index(&["a 1; p:cmd:mail=1 mta", "b 2; p:cmd:mail=2", "c 1; p:mta", "app 1; D:mta>=1"]);
    assert!(plan(&mut pool, &["a", "b"]).starts_with("Cannot install"));
    assert_eq!(plan(&mut pool, &["a", "c"]), "a-1.noarch c-1.noarch");
    assert!(plan(&mut pool, &["app"]).starts_with("Cannot install"));
}

#[test]
fn install_if_can_ask_for_an_absence() {
    let mut pool = index(&["app 1", "slim 1", "app-doc 1; i:app=1 !slim"]);
    assert_eq!(plan(&mut pool, &["app"]), "app-1.noarch app-doc-1.noarch");
    assert_eq!(plan(&mut pool, &["app", "slim"]), "app-1.noarch slim-1.noarch");
}
