//! The indexes of Mandriva and Mageia: `synthesis.hdlist.cz`, and `info.xml` and `files.xml`, which add to it.

mod info;
mod synthesis;

use bstr::ByteSlice;
pub use info::add_mdk_info;
pub use synthesis::add_mdk;

use crate::error::excerpt;
use crate::{Error, Result};

/// Whether this is the start of a synthesis.
pub(crate) fn recognises(start: &[u8]) -> bool {
    let tag = start.strip_prefix(b"@").and_then(|rest| rest.split_once_str("@"));
    tag.is_some_and(|(tag, _)| !tag.is_empty() && tag.iter().all(u8::is_ascii_lowercase))
}

/// What names a package in all three files.
struct FullName<'a> {
    name: &'a [u8],
    /// `version-release[:distepoch]`
    version: Vec<u8>,
    arch: &'a [u8],
}

impl<'a> FullName<'a> {
    /// Parses `name-version-release[-DISTTAG DISTEPOCH].arch`.
    fn parse(text: &'a [u8], dist_tag: &[u8], dist_epoch: &[u8]) -> Result<Self> {
        let malformed = || Error::invalid(format!("expected name-version-release.arch, found {}", excerpt(text)));
        let (mut front, arch) = text.rsplit_once_str(".").ok_or_else(malformed)?;
        if let Some((before, last)) = front.rsplit_once_str("-")
            && !dist_tag.is_empty()
            && last.starts_with(dist_tag)
        {
            front = before;
        }
        let dash = memchr::memrchr_iter(b'-', front).nth(1).filter(|&dash| dash > 0).ok_or_else(malformed)?;
        let colon = if dist_epoch.is_empty() { &b""[..] } else { b":" };
        Ok(Self { name: &front[..dash], version: [&front[dash + 1..], colon, dist_epoch].concat(), arch })
    }
}
