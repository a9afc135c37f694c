//! The small spellings that several formats share.

use std::borrow::Cow;

use solv_core::Id;
use solv_core::building::Intern;
use solv_core::store::{Attributes, ChecksumKind};

use crate::error::excerpt;
use crate::{Error, Result};

/// The leading decimal digits, or 0 if there are none.
pub(crate) fn leading_number(text: &[u8]) -> u64 {
    let digits = text.trim_ascii_start().iter().take_while(|byte| byte.is_ascii_digit());
    digits.fold(0u64, |number, digit| number.saturating_mul(10).saturating_add(u64::from(digit - b'0')))
}

/// UTF-8 as it is, and any other text converted from ISO-8859-1.
pub(crate) fn utf8_or_latin1(text: &[u8]) -> Cow<'_, [u8]> {
    match str::from_utf8(text) {
        Ok(_) => text.into(),
        Err(_) => text.iter().copied().map(char::from).collect::<String>().into_bytes().into(),
    }
}

/// The bytes that at most 128 hex digits stand for.
pub(crate) fn unhex<'a>(digits: &[u8], bytes: &'a mut [u8; 64]) -> Option<&'a [u8]> {
    let bytes = bytes.get_mut(..digits.len() / 2).filter(|_| !digits.starts_with(b"0x"))?;
    hex::decode_to_slice(digits, bytes).ok().map(|()| &*bytes)
}

pub(crate) fn checksum_kind(name: &[u8]) -> Result<ChecksumKind> {
    ChecksumKind::from_name(name).ok_or_else(|| Error::invalid(format!("unknown checksum type: {}", excerpt(name))))
}

pub(crate) fn set_hex_checksum(attributes: &mut Attributes, key: Id, kind: ChecksumKind, hex: &[u8]) -> Result<()> {
    let mut bytes = [0; 64];
    let digest = unhex(hex.trim_ascii(), &mut bytes).filter(|digest| digest.len() == kind.digest_len());
    let invalid = || Error::invalid(format!("invalid {} checksum {}", kind.name(), excerpt(hex)));
    attributes.set_checksum(key, kind, digest.ok_or_else(invalid)?);
    Ok(())
}

/// Interns `[epoch:]version[-release]`, or gives the null id if no part is there.
///
/// A zero epoch is left out, unless the version would then seem to have one.
pub(crate) fn intern_evr(
    pool: &mut impl Intern,
    [epoch, version, release]: [Option<&[u8]>; 3],
    text: &mut Vec<u8>,
) -> Id {
    let version = version.unwrap_or_default();
    let digits = version.iter().take_while(|byte| byte.is_ascii_digit()).count();
    let epoch = epoch.filter(|epoch| !matches!(*epoch, b"" | b"0"));
    text.clear();
    if let Some(epoch) = epoch.or((digits > 0 && version.get(digits) == Some(&b':')).then_some(b"0")) {
        text.extend_from_slice(epoch);
        text.push(b':');
    }
    text.extend_from_slice(version);
    if let Some(release) = release {
        text.push(b'-');
        text.extend_from_slice(release);
    }
    if text.is_empty() { Id::NULL } else { pool.intern(text) }
}

/// Seconds since 1970, from that number itself or from `YYYY-MM-DD[ HH:MM:SS]` in UTC. Any text may follow a date.
pub(crate) fn timestamp(text: &[u8]) -> Option<u64> {
    if text.iter().all(u8::is_ascii_digit) {
        return Some(leading_number(text)).filter(|&seconds| seconds != 0);
    }
    let mut parts = text.split(|byte| !byte.is_ascii_digit()).map_while(|part| str::from_utf8(part).ok());
    let year = parts.next()?.parse().ok()?;
    let mut numbers = parts.map_while(|part| part.parse::<u8>().ok());
    let [month, day, hour, minute, second] = [(); 5].map(|()| numbers.next().unwrap_or(0));
    let date = time::Date::from_calendar_date(year, month.try_into().ok()?, day).ok()?;
    date.with_hms(hour, minute, second).ok()?.as_utc().unix_timestamp().try_into().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates() {
        assert_eq!(timestamp(b"1970-01-01 00:00:01"), Some(1));
        assert_eq!(timestamp(b"2024-02-29 12:30:05 UTC"), Some(1_709_209_805));
        assert_eq!(timestamp(b"2000-03-01"), Some(951_868_800));
        assert_eq!(timestamp(b"1234"), Some(1234));
        assert_eq!(timestamp(b"2024-13-01"), None);
        assert_eq!(timestamp(b"2023-02-31"), None);
        assert_eq!(timestamp(b"soon"), None);
    }
}
