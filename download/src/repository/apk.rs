//! apk's repositories. Their files are gzip streams joined together, of which the first is the signature of the next.

use std::io::{self, Read};
use std::path::Path;

use flate2::bufread::GzDecoder;
use rsa::pkcs8::DecodePublicKey;
use rsa::{Pkcs1v15Sign, RsaPublicKey};
use solv_core::store::ChecksumKind;
use solv_formats::digest::digest_of;

use super::{Index, Visit, read, sha256};
use crate::Error;
use crate::archive::{LARGEST_LIST, LARGEST_RELEASE};

/// How the name of a signature starts, its digest, and the DER that says so (RFC 8017, section 9.2).
const SCHEMES: [(&str, ChecksumKind, &[u8]); 3] = [
    (".SIGN.RSA.", ChecksumKind::Sha1, b"\x30\x21\x30\x09\x06\x05\x2b\x0e\x03\x02\x1a\x05\x00\x04\x14"),
    (
        ".SIGN.RSA256.",
        ChecksumKind::Sha256,
        b"\x30\x31\x30\x0d\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x01\x05\x00\x04\x20",
    ),
    (
        ".SIGN.RSA512.",
        ChecksumKind::Sha512,
        b"\x30\x51\x30\x0d\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02\x03\x05\x00\x04\x40",
    ),
];

/// Takes a small stream from the start of a file. Gives the name and content of each file in it.
fn take_stream(bytes: &mut &[u8]) -> io::Result<Vec<(String, Vec<u8>)>> {
    let mut tar = Vec::new();
    GzDecoder::new(bytes).take(LARGEST_RELEASE).read_to_end(&mut tar)?;
    let file = |entry: io::Result<tar::Entry<'_, &[u8]>>| {
        let (mut entry, mut content) = (entry?, Vec::new());
        entry.read_to_end(&mut content)?;
        Ok((entry.path()?.display().to_string(), content))
    };
    tar::Archive::new(&tar[..]).entries()?.map(file).collect()
}

/// Gives the time of the index.
fn check_signature(visit: &Visit, file: &Path) -> Result<Option<i64>, Error> {
    let key = |path: &std::path::PathBuf| {
        RsaPublicKey::from_public_key_pem(String::from_utf8_lossy(&read(path)?).trim())
            .map_err(|error| Error::untrusted(format!("{} is no RSA public key: {error}", path.display())))
    };
    let (keys, bytes) = (visit.repository.keys.iter().map(key).collect::<Result<Vec<_>, _>>()?, read(file)?);
    let mut signed = &bytes[..];
    let signatures = take_stream(&mut signed).unwrap_or_default();
    let is_good = |(name, signature): &(String, Vec<u8>)| {
        let (_, kind, prefix) = SCHEMES.into_iter().find(|(start, ..)| name.starts_with(start))?;
        let digest = digest_of(kind, signed).ok()?;
        let scheme = || Pkcs1v15Sign { hash_len: Some(digest.len()), prefix: prefix.into() };
        Some(keys.iter().any(|key| key.verify(scheme(), &digest, signature).is_ok()))
    };
    match signatures.iter().filter_map(is_good).max() {
        None => Err(Error::untrusted("the repository is not signed")),
        Some(false) => {
            Err(Error::untrusted("the signature is from a key that is not trusted, or does not match the file"))
        }
        Some(true) => {
            let mut archive = tar::Archive::new(GzDecoder::new(signed));
            let times =
                archive.entries().map_err(Error::at(file))?.map_while(|entry| entry.ok()?.header().mtime().ok());
            Ok(times.max().and_then(|time| time.try_into().ok()))
        }
    }
}

pub(super) fn indexes(visit: &Visit, url: &str) -> Result<Vec<Index>, Error> {
    for folder in [format!("{url}/{}", visit.repository.arch), url.into()] {
        if let Some(index) = visit.fetch(&format!("{folder}/APKINDEX.tar.gz"), LARGEST_LIST)? {
            visit.check_time(if visit.has_keys() { check_signature(visit, &index)? } else { None })?;
            return Ok(vec![Index::new("", visit.accept(&index, "APKINDEX.tar.gz")?, &folder)]);
        }
    }
    Err(visit.missing("APKINDEX.tar.gz"))
}

/// Checks a package against what an index says of it: the SHA-1 of its control stream, which has the hash of the rest.
///
/// # Errors
/// If it is another package.
pub fn check_apk_package(path: &Path, identity: &[u8]) -> Result<(), Error> {
    let bytes = read(path)?;
    let mut rest = &bytes[..];
    for _ in ["signature", "control"] {
        let start = rest;
        let files = take_stream(&mut rest).unwrap_or_default();
        let Some((_, about)) = files.iter().find(|(name, _)| name == ".PKGINFO") else { continue };
        let control = digest_of(ChecksumKind::Sha1, &start[..start.len() - rest.len()]).map_err(Error::at(path))?;
        let expected = format!("datahash = {}", sha256(rest));
        if control == identity && String::from_utf8_lossy(about).lines().any(|line| line == expected) {
            return Ok(());
        }
    }
    Err(Error::untrusted("it is not the package that the index describes"))
}
