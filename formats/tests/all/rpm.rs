//! `.rpm` files, which are put together here.

use std::collections::BTreeMap;

use solv_core::building::LoadFlags;
use solv_core::store::ChecksumKind;
use solv_core::{Pool, RepoId, known};
use solv_formats::digest::digest_of;
use solv_formats::{Input, Result, RpmOptions, add_rpm};

use crate::support::{MAIN, damaged_copies, empty_pool, load, outline, refusal};

/// Type, count and data, by tag.
#[derive(Clone, Default)]
pub struct Header(BTreeMap<u32, (u32, usize, Vec<u8>)>);

impl Header {
    pub fn named(name: &str) -> Self {
        Self::default().text(1000, name).text(1001, "1").text(1002, "2").text(1022, "noarch")
    }

    fn raw(mut self, tag: u32, kind: u32, count: usize, data: Vec<u8>) -> Self {
        self.0.insert(tag, (kind, count, data));
        self
    }

    pub fn text(self, tag: u32, text: impl AsRef<[u8]>) -> Self {
        self.raw(tag, 6, 1, [text.as_ref(), b"\0"].concat())
    }

    fn texts(self, tag: u32, texts: &[&str]) -> Self {
        self.raw(tag, 8, texts.len(), (texts.join("\0") + "\0").into())
    }

    pub fn numbers(self, tag: u32, numbers: &[u32]) -> Self {
        self.raw(tag, 4, numbers.len(), numbers.iter().flat_map(|number| number.to_be_bytes()).collect())
    }

    fn deps(self, [names, versions, flags]: [u32; 3], deps: &[(&str, u32, &str)]) -> Self {
        self.texts(names, &deps.iter().map(|dep| dep.0).collect::<Vec<_>>())
            .texts(versions, &deps.iter().map(|dep| dep.2).collect::<Vec<_>>())
            .numbers(flags, &deps.iter().map(|dep| dep.1).collect::<Vec<_>>())
    }

    pub fn blob(&self) -> Vec<u8> {
        let (mut table, mut data) = (Vec::new(), Vec::<u8>::new());
        for (&tag, (kind, count, bytes)) in &self.0 {
            table.extend([tag, *kind, data.len() as u32, *count as u32].map(u32::to_be_bytes).as_flattened());
            data.extend(bytes);
        }
        [[self.0.len() as u32, data.len() as u32].map(u32::to_be_bytes).concat(), table, data].concat()
    }

    fn file_with(&self, signature: Self) -> Vec<u8> {
        let stored = |header: &Self| [&[0x8e, 0xad, 0xe8, 1, 0, 0, 0, 0][..], &header.blob()].concat();
        let rest = [&stored(self)[..], b"payload"].concat();
        let mut file = [&[0xed, 0xab, 0xee, 0xdb][..], &[0; 75], &[5], &[0; 16]].concat();
        file.extend(stored(&signature.numbers(1000, &[rest.len() as u32])));
        file.resize(file.len().next_multiple_of(8), 0);
        [file, rest].concat()
    }

    fn file(&self) -> Vec<u8> {
        self.file_with(Self::default())
    }
}

fn read(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_rpm(pool, repo, input, "noarch/a-1-2.noarch.rpm".as_ref(), flags, RpmOptions::empty()).map(drop)
}

fn read_with(file: &[u8], options: RpmOptions) -> Pool {
    let mut pool = empty_pool();
    add_rpm(&mut pool, MAIN, &mut Input::new("test", file), "".as_ref(), LoadFlags::NO_LOCATION, options).unwrap();
    pool
}

#[track_caller]
fn assert_has(header: &Header, options: RpmOptions, expected: &str) {
    let found = outline(&read_with(&header.file(), options)).remove(1);
    assert!(found.contains(expected), "{found}");
}

fn with_dependencies() -> Header {
    let requires = [("sh", 0x200, ""), ("b", 12, "0:2"), ("(c or d)", 0, ""), ("b", 12, "2"), ("rpmlib(X)", 0, "")];
    Header::named("a")
        .deps([1049, 1050, 1048], &[&requires[..], &[("rm", 0x400, ""), ("rm", 0x800, "")]].concat())
        .deps([1156, 1157, 1158], &[("strong", 1 << 27, ""), ("weak", 0, "")])
        .deps([1066, 1067, 1068], &[("t", 0, ""), ("t", 0, "")])
}

fn with_files() -> Header {
    with_dependencies()
        .texts(1118, &["/usr/bin/", "/usr/share/"])
        .texts(1117, &["a", "link", "doc"])
        .numbers(1116, &[0, 0, 1])
        .numbers(1028, &[2048, 2048, 4096])
        .numbers(1030, &[0o100_755, 0o100_755, 0o40_755])
        .numbers(1096, &[1, 1, 2])
}

#[test]
fn a_package_has_its_texts_and_its_place() {
    let header = Header::named("a").numbers(1003, &[3]).text(1004, b"caf\xe9").text(1044, "b-1-2.src.rpm");
    let file =
        header.text(1005, "Text\n\nAuthors:\n--------\n  Me").raw(5009, 5, 1, (5u64 << 32).to_be_bytes().into()).file();
    let expected = format!(
        "name a; arch noarch; evr 3:1-2; provides a = 3:1-2; summary café; description Text; authors Me; \
         installsize 21474836480; sourcename b; sourceevr; sourcearch src; mediadir; mediafile; downloadsize {}; \
         headerend {}",
        file.len(),
        file.len() - 7
    );
    assert_eq!(outline(&load(read, file).unwrap())[1], expected);
}

#[test]
fn dependencies_keep_their_repeats() {
    let requires = "requires b >= 2; requires (c or d); requires b >= 2; requires solvable:prereqmarker; requires sh; \
                    requires rm; requires rm; recommends strong; suggests weak; prereq_ignoreinst sh; triggers t; down";
    assert_has(&with_dependencies(), RpmOptions::NO_RPMLIB_REQUIRES | RpmOptions::TRIGGERS, requires);
    assert_has(&with_dependencies(), RpmOptions::empty(), "requires rpmlib(X)");
    let provides = Header::named("a").deps([1047, 1113, 1112], &[("a", 8, "1-2"), ("z", 0, "")]);
    assert_has(&provides, RpmOptions::empty(), "evr 1-2; provides a = 1-2; provides z; down");
}

#[test]
fn hard_links_take_room_once() {
    assert_has(&with_files(), RpmOptions::empty(), "diskusage /usr/bin 3 2; diskusage /usr/share 0 1");
    let files = |options| {
        let pool = read_with(&with_files().file(), options);
        pool.lookup_files(pool.repo_solvables(MAIN).next().unwrap()).unwrap()
    };
    assert_eq!(files(RpmOptions::empty()), ["/usr/bin/a", "/usr/bin/link", "/usr/share/doc"]);
    assert_eq!(files(RpmOptions::FILTERED_FILE_LIST), ["/usr/bin/a", "/usr/bin/link"]);
    assert!(files(RpmOptions::NO_FILE_LIST).is_empty());
}

#[test]
fn a_source_package_provides_nothing() {
    let source = Header::named("a").numbers(1106, &[1]);
    assert_has(&source, RpmOptions::empty(), "arch src; evr 1-2; downloadsize");
    assert_has(&source.numbers(1051, &[0]), RpmOptions::empty(), "arch nosrc");
}

#[test]
fn digests_and_changelogs_come_on_request() {
    let header = Header::named("a").numbers(1080, &[7]).texts(1081, &["Me"]).texts(1082, &["- new"]);
    assert_has(&header, RpmOptions::CHANGELOG, "changelog:time 7; changelog:author Me; changelog:text - new");
    let file = header.file_with(Header::default().text(273, "ab".repeat(32)));
    let pool = read_with(&file, RpmOptions::all());
    let digest = |key| pool.lookup_checksum(pool.repo_solvables(MAIN).next().unwrap(), key).unwrap().unwrap().1;
    assert_eq!(digest(known::SOLVABLE_CHECKSUM), digest_of(ChecksumKind::Sha256, &file[..]).unwrap());
    assert_eq!((digest(known::SOLVABLE_PKGID), digest(known::SOLVABLE_HDRID)), (&[0xab; 16][..], &[0xab; 32][..]));
}

#[test]
fn faults_are_named() {
    let a = Header::named("a");
    for (header, message) in [
        (Header::default(), "package has no name"),
        (a.clone().text(1124, "drpm"), "is delta rpm"),
        (a.clone().texts(1133, &["b"]), "is patch rpm"),
        (with_files().numbers(1048, &[0]), "bad header: the lists that belong to tag 1049 differ in length"),
        (with_files().numbers(1116, &[0, 0, 2]), "bad header: a file lies in a directory that is not listed"),
        (a.clone().raw(1049, 8, u32::MAX as usize, vec![]), "bad header: the value of tag 1049 lies outside it"),
    ] {
        assert_eq!(refusal(read, header.file()), format!("test: {message}"));
    }
    assert_eq!(refusal(read, "Package: a"), "test: not a rpm");
}

#[test]
fn a_cut_file_is_refused_unless_it_is_just_the_headers() {
    let file = with_files().file();
    for len in (4..file.len()).filter(|&len| len != file.len() - 7) {
        assert!(refusal(read, &file[..len]).starts_with("test: unexpected EOF"), "{len}");
    }
    load(read, &file[..file.len() - 7]).unwrap();
}

#[test]
fn damage_causes_no_panic() {
    let refused = damaged_copies(&with_files().file(), 1000).filter(|file| load(read, file).is_err()).count();
    assert!(refused > 100);
}
