//! rpm databases, which are put together here.

use std::fs;
use std::path::Path;

use rusqlite::Connection;
use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId};
use solv_formats::{Input, KeyOptions, Result, RpmDatabase, RpmOptions, add_rpmdb, add_rpmdb_pubkeys, folder_entries};

use crate::rpm::Header;
use crate::support::{MAIN, damaged_copies, empty_pool, fixture, load, refusal};

const EXPECTED: [&str; 3] = ["a-1-2.noarch 2", "a-1-2.noarch 4", "z-1-2.noarch 1"];

fn records() -> [(u32, Vec<u8>); 4] {
    let key = Header::named("gpg-pubkey").text(1005, fs::read(fixture("keys/ed.asc")).unwrap());
    [(4, Header::named("a")), (1, Header::named("z")), (3, key), (2, Header::named("a"))].map(|it| (it.0, it.1.blob()))
}

fn ndb() -> Vec<u8> {
    let words =
        |magic: &[u8], words: &[u32]| [magic.to_vec(), words.iter().flat_map(|it| it.to_le_bytes()).collect()].concat();
    let (mut slots, mut blobs) = (words(b"RpmP", &[0, 1, 1, 5, 0, 0, 0]), Vec::new());
    for (number, header) in records() {
        let mut blob = [&words(b"BlbS", &[number, 0, header.len() as u32])[..], &header].concat();
        blob.resize((blob.len() + 12).next_multiple_of(16) - 12, 0);
        blob.extend(words(b"", &[adler2::adler32_slice(&blob), header.len() as u32]));
        blob.extend(b"BlbE");
        slots.extend(words(b"Slot", &[number, 256 + blobs.len() as u32 / 16, blob.len() as u32 / 16]));
        blobs.extend(blob);
    }
    [slots, words(b"Slot", &[0; 3]).repeat(250), blobs].concat()
}

/// Pages of 512 bytes. One hash page holds the counter and the short headers; the key takes a chain of pages.
fn berkeley(is_big_endian: bool) -> Vec<u8> {
    let bytes = |number: usize, len: usize| {
        if is_big_endian { number.to_be_bytes()[8 - len..].to_vec() } else { number.to_le_bytes()[..len].to_vec() }
    };
    let page = |kind: u8, next, count, used, content: &[u8]| {
        let head = [vec![0; 16], bytes(next, 4), bytes(count, 2), bytes(used, 2), vec![0, kind]].concat();
        [&head[..], content, &vec![0; 486 - content.len()]].concat()
    };
    let (mut items, mut chain) = (Vec::new(), Vec::new());
    for (number, blob) in records().into_iter().chain([(0, bytes(5, 4))]) {
        items.push([vec![1], bytes(number as usize, 4)].concat());
        if blob.len() < 200 {
            items.push([vec![1], blob].concat());
            continue;
        }
        items.push([vec![3; 4], bytes(2, 4), bytes(blob.len(), 4)].concat());
        for (at, part) in blob.chunks(486).enumerate() {
            chain.extend(page(7, if (at + 1) * 486 < blob.len() { at + 3 } else { 0 }, 1, part.len(), part));
        }
    }
    let (mut hash, mut end) = (page(13, 0, items.len(), 0, &[]), 512);
    for (at, item) in items.iter().enumerate() {
        end -= item.len();
        hash[end..][..item.len()].copy_from_slice(item);
        hash[26 + 2 * at..][..2].copy_from_slice(&bytes(end, 2));
    }
    let last_page = bytes(1 + chain.len() / 512, 4);
    [vec![0; 12], bytes(0x06_1561, 4), vec![0; 4], bytes(512, 4), vec![0; 8], last_page, vec![0; 476], hash, chain]
        .concat()
}

/// While the connection is open, all is in the log.
fn sqlite(folder: &Path) -> Connection {
    let connection = Connection::open(folder.join("rpmdb.sqlite")).unwrap();
    connection
        .execute_batch("PRAGMA journal_mode=WAL; CREATE TABLE Packages (hnum INTEGER PRIMARY KEY, blob BLOB)")
        .unwrap();
    for record in records() {
        connection.execute("INSERT INTO Packages VALUES (?, ?)", record).unwrap();
    }
    connection
}

fn read(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_rpmdb(pool, repo, &RpmDatabase::copy_of(input)?, flags, RpmOptions::empty())
}

fn listing(pool: &Pool) -> Vec<String> {
    pool.repo_solvables(MAIN).map(|id| format!("{} {}", pool.display(id), pool.solvable(id).rpmdb_id)).collect()
}

fn loaded(path: &Path) -> Vec<String> {
    let mut pool = empty_pool();
    solv_formats::load(&mut pool, MAIN, path).unwrap();
    listing(&pool)
}

#[test]
fn packages_come_in_the_order_of_their_names() {
    for file in [ndb(), berkeley(false), berkeley(true)] {
        assert_eq!(listing(&load(read, file).unwrap()), EXPECTED);
    }
}

#[test]
fn sqlite_is_read_with_its_log_and_left_as_it_is() {
    let check = |folder: &Path| {
        let content = || folder_entries(folder).unwrap().iter().map(|it| fs::read(it).unwrap()).collect::<Vec<_>>();
        let before = content();
        assert_eq!(loaded(folder), EXPECTED);
        assert_eq!(loaded(&folder.join("rpmdb.sqlite")), EXPECTED);
        assert!(content() == before);
        before.len()
    };
    let live = tempfile::tempdir().unwrap();
    let connection = sqlite(live.path());
    assert_eq!(loaded(live.path()), EXPECTED);
    for suffixes in [&["", "-wal"][..], &["", "-wal", "-shm"]] {
        let copy = tempfile::TempDir::with_prefix("odd ?#% name").unwrap();
        for name in suffixes.iter().map(|suffix| format!("rpmdb.sqlite{suffix}")) {
            fs::copy(live.path().join(&name), copy.path().join(&name)).unwrap();
        }
        assert_eq!(check(copy.path()), suffixes.len());
    }
    drop(connection);
    assert_eq!(check(live.path()), 1);
    let whole = fs::read(live.path().join("rpmdb.sqlite")).unwrap();
    assert!(refusal(read, &whole[..whole.len() / 2]).contains("malformed"));
}

#[cfg(unix)]
#[test]
fn a_link_out_of_the_root_is_the_last_choice() {
    let [root, outside] = [(); 2].map(|()| tempfile::tempdir().unwrap());
    let folder = root.path().join("usr/lib/sysimage/rpm");
    [&folder, &root.path().join("var/lib")].iter().for_each(|path| fs::create_dir_all(path).unwrap());
    fs::write(folder.join("Packages.db"), ndb()).unwrap();
    fs::write(outside.path().join("Packages.db"), "RpmP").unwrap();
    std::os::unix::fs::symlink(outside.path(), root.path().join("var/lib/rpm")).unwrap();
    assert_eq!(loaded(root.path()), EXPECTED);
}

#[test]
fn imported_keys_are_read_apart() {
    let (mut pool, database) = (empty_pool(), RpmDatabase::copy_of(&mut Input::new("test", &ndb()[..])).unwrap());
    add_rpmdb_pubkeys(&mut pool, MAIN, &database, LoadFlags::empty(), KeyOptions::empty()).unwrap();
    assert_eq!(listing(&pool), ["gpg-pubkey-5bdf6cd4-6553f100 3"]);
}

#[test]
fn faults_are_named() {
    let mut flipped = ndb();
    flipped[4096 + 30] ^= 1;
    assert_eq!(refusal(read, flipped), "test: record 4: damaged rpm database: wrong checksum");
    let mut circular = berkeley(false);
    circular[2 * 512 + 16] = 2;
    assert_eq!(refusal(read, circular), "test: record 3: damaged rpm database: bad overflow page 2");
    assert_eq!(refusal(read, "Package: a"), "test: not an rpm database");
    for file in [ndb(), berkeley(true)] {
        assert!(refusal(read, &file[..file.len() - 1]).contains("unexpected EOF"));
        assert!(damaged_copies(&file, 300).filter(|file| load(read, file).is_err()).count() > 10);
    }
}
