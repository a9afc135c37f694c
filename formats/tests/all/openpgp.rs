//! Keys and signatures that GnuPG made. `ed` has a subkey, and has signed `rsa`, whose life was extended to 20 days.
//! The signed text is `signed` and a newline.

use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId, known};
use solv_formats::{
    Input, KeyOptions, Keyring, Moment, Refusal, Result, Signature, add_keydir, add_keyring, add_pubkey, find_pubkeys,
};

use crate::support::{MAIN, damaged_copies, empty_pool, fixture, load, outline, refusal};

const ED: &str = "gpg-pubkey-5bdf6cd4-6553f100";
const SUBKEY: &str = "gpg-subkey-9a3015fd-6553f1c8";
const RSA: &str = "gpg-pubkey-16538896-6553f22c";

fn bytes(name: &str) -> Vec<u8> {
    std::fs::read(fixture("keys").join(name)).unwrap()
}

fn text(name: &str) -> String {
    String::from_utf8(bytes(name)).unwrap()
}

fn keyring(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_keyring(pool, repo, input, flags, KeyOptions::all())
}

fn first_key(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    add_pubkey(pool, repo, input, "key".as_ref(), flags, KeyOptions::empty()).map(drop)
}

fn names(pool: &Pool) -> Vec<String> {
    pool.repo_solvables(MAIN).map(|id| pool.display(id).to_string()).collect()
}

fn signer(pool: &Pool, signature: &[u8], text: &str) -> Option<String> {
    let signature = Signature::read(&mut Input::new("test", signature)).ok()?;
    let mut hasher = signature.hasher()?;
    hasher.update(text.as_bytes());
    signature.verify(pool, MAIN, &*hasher).unwrap().map(|id| pool.display(id).to_string())
}

#[test]
fn a_keyring_gives_each_key() {
    let pool = load(keyring, bytes("ring.gpg")).unwrap();
    assert_eq!(names(&pool), [ED, SUBKEY, RSA]);
    let lines = outline(&pool);
    assert!(!lines[1].contains("pubkey:expires") && lines[2].contains("pubkey:subkeyof 8af71bd55bdf6cd4"));
    for part in [
        "summary Rsa <rsa@example.org>",
        "signature:issuer 8af71bd55bdf6cd4; signature:time 1700000400",
        "buildtime 1700000100; pubkey:fingerprint 368e4d456de995b077930dfcb21429a916538896",
        "pubkey:keyid b21429a916538896; pubkey:expires 1701728300",
    ] {
        assert!(lines[3].contains(part), "{}", lines[3]);
    }
    let [id] = find_pubkeys(&pool, MAIN, b"5BDF6CD4").unwrap()[..] else { panic!() };
    let description = pool.lookup_str(id, known::SOLVABLE_DESCRIPTION).unwrap().unwrap();
    assert_eq!(names(&load(keyring, &**description).unwrap()), [ED, SUBKEY]);
    assert!(find_pubkeys(&pool, MAIN, b"6cd4").unwrap().is_empty());
}

#[test]
fn armour_reads_alike_however_it_was_saved() {
    let both = text("ed.asc") + "\nA remark.\n" + &text("rsa.asc");
    let without_checksums = both.lines().filter(|line| !line.starts_with('=')).collect::<Vec<_>>().join("\n");
    for text in [format!("\u{feff}{}", both.replace('\n', " \r\n")), format!("Édition\n{both}"), without_checksums] {
        assert_eq!(names(&load(keyring, &text).unwrap()), [ED, SUBKEY, RSA]);
        assert_eq!(names(&load(first_key, &text).unwrap()), [ED]);
    }
}

#[test]
fn a_folder_is_read_whole_or_not_at_all() {
    let mut pool = empty_pool();
    let mut add =
        |suffix| add_keydir(&mut pool, MAIN, &fixture("keys"), suffix, LoadFlags::empty(), KeyOptions::empty());
    assert!(add(&b""[..]).unwrap_err().to_string().ends_with("ed.sig: this is not a public key"));
    add(b".gpg").unwrap();
    assert_eq!(names(&pool), [ED, RSA]);
}

#[test]
fn only_the_signed_text_verifies() {
    let (pool, primaries) = (load(keyring, bytes("ring.gpg")).unwrap(), load(first_key, bytes("ed.asc")).unwrap());
    for (file, key) in [("ed.sig", ED), ("subkey.sig", SUBKEY)] {
        assert_eq!(signer(&pool, &bytes(file), "signed\n").unwrap(), key);
        assert_eq!(signer(&pool, &bytes(file), "signed"), None);
        assert_eq!(signer(&primaries, &bytes(file), "signed\n").is_some(), key == ED);
    }
    let mut changed = bytes("ed.sig");
    *changed.last_mut().unwrap() ^= 1;
    assert_eq!(signer(&pool, &changed, "signed\n"), None);
}

#[test]
fn a_signature_that_matches_may_have_expired() {
    let signature = Signature::read(&mut Input::new("test", &bytes("rsa.sig.asc")[..])).unwrap();
    let mut keys = Keyring::default();
    keys.read(&mut Input::new("test", &bytes("ring.gpg")[..])).unwrap();
    assert_eq!(keys.verify(&signature, b"signed\n", Moment::Signing), Err(Refusal::Expired));
    assert_eq!(keys.verify(&signature, b"signed", Moment::Signing), Err(Refusal::Mismatch));
    assert_eq!((signature.created(), signature.expires()), (1_700_000_500, Some(1_700_086_900)));
}

#[test]
fn what_the_key_has_not_signed_does_not_count() {
    let mut ring = bytes("ring.gpg");
    let user = ring.windows(4).position(|window| window == b"Rsa ").unwrap();
    ring[user] = b'X';
    let subkey_time = ring.windows(5).position(|window| window == b"\x04\x65\x53\xf1\xc8").unwrap();
    ring[subkey_time + 4] = 0;
    let pool = load(keyring, ring).unwrap();
    assert_eq!(names(&pool), [ED, "gpg-pubkey-16538896-6553f164"]);
    assert!(!outline(&pool)[2].contains("pubkey:expires"));
}

#[test]
fn faults_are_named() {
    let (armour, ring) = (text("ed.asc"), bytes("ring.gpg"));
    assert_eq!(refusal(keyring, "text"), "test: unarmor failure: there is no PGP PUBLIC KEY BLOCK");
    assert_eq!(refusal(keyring, &armour[..200]), "test: line 1: unarmor failure: the block has no end");
    let changed = armour.replacen("mDME", "mDMF", 1);
    assert_eq!(refusal(keyring, changed), "test: line 1: unarmor failure: the block has a wrong checksum");
    assert_eq!(refusal(keyring, &ring[..60]), "test: OpenPGP packet 2 is cut");
    assert!(damaged_copies(&ring[..53], 100).filter(|file| load(keyring, file).is_err()).count() > 10);
}
