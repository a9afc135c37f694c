#![no_main]

use std::io::{self, Read};

use solv_core::store::ChecksumKind;
use solv_formats::Input;
use solv_formats::digest::digest_of;

/// Repairs the SHA-256 of a header whose length takes two bytes, so that changes to it get further.
fn repaired(data: &[u8]) -> Option<Vec<u8>> {
    let (lead @ &[.., low, high], rest) = data.split_first_chunk::<8>()?;
    let rest = rest.get(32..)?;
    let header = rest.get(..usize::from(low) | usize::from(high & 0x7f) << 7)?;
    Some([lead, &digest_of(ChecksumKind::Sha256, lead.chain(header)).ok()?[..], rest].concat())
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    for file in [Some(data), repaired(data).as_deref()].into_iter().flatten().filter(|file| file.starts_with(b"\0ZCK1"))
    {
        _ = io::copy(&mut Input::new("input", file), &mut io::sink());
    }
});
