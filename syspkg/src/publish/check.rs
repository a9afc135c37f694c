//! Checking what has been published, without asking whom to trust.

use std::fs::File;
use std::io::{Read, Seek};

use super::is_json;
use crate::address::{Address, Fetcher, LARGEST_DOCUMENT, text_of};
use crate::keys::{Signed, unsigned_part};
use crate::list::List;
use crate::meta::{Meta, SIGNATURE_FIELD};
use crate::payload::Payload;
use crate::{Activity, Code, Observer, Result};

fn load(fetcher: &Fetcher, address: &Address, limit: u64) -> Result<File> {
    let mut file = tempfile::tempfile().map_err(Code::Io.about("a temporary file"))?;
    let recode = |error: crate::Error| {
        if error.code == Code::TooLarge { error.recoded(Code::Invalid) } else { error.recoded(Code::NotFound) }
    };
    fetcher.fetch(address, limit, &mut file, &mut |_| {}).map(|()| file).map_err(recode)
}

/// Checks a metajson with all its payloads, a payload alone, or a list. Gives a line for each thing that is sound.
///
/// # Errors
/// [`Code::NotFound`] if a file cannot be had, [`Code::Denied`] if it is none of these, [`Code::Malformed`] with the
/// index of a bad field, and [`Code::Invalid`] for a bad payload or list.
pub fn check(address: &str, observer: &mut dyn Observer) -> Result<String> {
    let (address, fetcher, mut start) = (Address::new(address)?, Fetcher::default(), Vec::new());
    let mut file = load(&fetcher, &address, u64::MAX)?;
    file.rewind()
        .and_then(|()| (&file).take(LARGEST_DOCUMENT).read_to_end(&mut start))
        .map_err(Code::Io.about(&address))?;
    if start.starts_with(b"PK") {
        let Payload { files, isize, sha256, .. } =
            Payload::describe("any", &file).map_err(Code::Invalid.about(&address))?;
        return Ok(format!("A payload of {} files and {isize} bytes, with the SHA-256 sum {sha256}\n", files.len()));
    }
    match text_of(start) {
        Ok(text) if is_json(&text) => {
            check_package(&address, &text, &fetcher, observer).map_err(|error| error.about(&address))
        }
        Ok(text) if text.contains("-----BEGIN SYSPKG SIGNATURE-----") => {
            let List { references, authority, .. } = List::open(&text).map_err(Code::Invalid.about(&address))?;
            Ok(format!(
                "A list of {} packages and {} revoked keys, signed by {}\n",
                references.len(),
                authority.revoked.len(),
                authority.certificate.name
            ))
        }
        _ => Err(Code::Denied.because(format!("{address} is no metajson, payload or signed list"))),
    }
}

fn check_package(address: &Address, text: &str, fetcher: &Fetcher, observer: &mut dyn Observer) -> Result<String> {
    let signed = Signed::open(text).map_err(|error| error.recoded(Code::Malformed).at(SIGNATURE_FIELD));
    let (Meta { summary, payloads, .. }, signer) = match (Meta::parse(unsigned_part(text)), signed) {
        (Err(a), Err(b)) => return Err(if a.index < b.index { a } else { b }),
        (meta, signed) => (meta?, signed?.signer),
    };
    let mut report =
        format!("{} {}, signed by {} with the key {}\n", summary.id, summary.version, signer.name, signer.key_hash);
    for (index, payload) in payloads.iter().enumerate() {
        let place = address.join(&summary.reference(payload))?;
        Activity::CheckPayloads.nth(observer, index, payloads.len(), |_| {
            let file = load(fetcher, &place, payload.size)?;

            payload.open(&file).and_then(|mut archive| archive.test()).map_err(Code::Invalid.about(&place))
        })?;
        report += &format!("{}: {} files, {} bytes, at {place}\n", payload.arch, payload.files.len(), payload.isize);
    }
    Ok(report)
}
