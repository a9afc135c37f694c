//! The fields that list dependencies, such as `a (>= 1), b:any | c`.

use solv_core::{Id, Intern, Parcel, RelKind};

use crate::error::excerpt;
use crate::scan::positions;
use crate::{Error, Result};

/// The bytes that end a name or version.
const SEPARATORS: [bool; 256] = {
    let (mut table, separators, mut at) = ([false; 256], b" \t\r\n,|()[]<=>", 0);
    while at < separators.len() {
        table[separators[at] as usize] = true;
        at += 1;
    }
    table
};

/// Appends the entries of a field like `Depends` to `list`. Alternatives nest to the right.
///
/// Architecture and profile restrictions are errors: only source packages may have them.
#[inline]
pub(super) fn parse_relations(parcel: &mut Parcel, text: &[u8], list: &mut Vec<Id>) -> Result<()> {
    let mut next = 0;
    for end in positions(text, b',').chain([text.len()]) {
        let text = text[std::mem::replace(&mut next, end + 1)..end].trim_ascii_start();
        if !text.is_empty() {
            list.push(parcel.parsed(text, |parcel| entry(parcel, text))?);
        }
    }
    Ok(())
}

fn entry(pool: &mut impl Intern, whole: &[u8]) -> Result<Id> {
    let (mut text, malformed) = (whole, || Error::invalid(format!("bad dependency {}", excerpt(whole))));
    let mut earlier = Vec::new();
    loop {
        let dep = alternative(pool, &mut text)?.ok_or_else(malformed)?;
        if take(&mut text, b'|') {
            earlier.push(dep);
        } else if text.is_empty() {
            return Ok(earlier.iter().try_rfold(dep, |right, &left| pool.relate(left, RelKind::OR, right))?);
        } else {
            return Err(malformed());
        }
    }
}

#[inline]
fn take(text: &mut &[u8], wanted: u8) -> bool {
    *text = text.trim_ascii_start();
    text.first() == Some(&wanted) && text.split_off_first().is_some()
}

#[inline]
fn word<'a>(text: &mut &'a [u8]) -> Option<&'a [u8]> {
    *text = text.trim_ascii_start();
    let len = text.iter().position(|&byte| SEPARATORS[usize::from(byte)]).unwrap_or(text.len());
    text.split_off(..len).filter(|_| len > 0)
}

/// The obsolete `<` and `>` include equality, and no operator at all means it.
#[inline]
fn operator(text: &mut &[u8]) -> RelKind {
    let (kind, rest) = match text.trim_ascii_start() {
        [b'<', b'<', rest @ ..] => (RelKind::LT, rest),
        [b'>', b'>', rest @ ..] => (RelKind::GT, rest),
        [b'<', b'=', rest @ ..] | [b'<', rest @ ..] => (RelKind::LE, rest),
        [b'>', b'=', rest @ ..] | [b'>', rest @ ..] => (RelKind::GE, rest),
        [b'=', rest @ ..] | rest => (RelKind::EQ, rest),
    };
    *text = rest;
    kind
}

#[inline]
fn alternative(pool: &mut impl Intern, text: &mut &[u8]) -> Result<Option<Id>> {
    let Some(name) = word(text) else { return Ok(None) };
    let dep = match name.iter().position(|&byte| byte == b':') {
        None => pool.intern(name),
        Some(colon) if colon == 0 || colon + 1 == name.len() => return Ok(None),
        Some(colon) => {
            let (name, arch) = (pool.intern(&name[..colon]), pool.intern(&name[colon + 1..]));
            pool.relate(name, RelKind::MULTIARCH, arch)?
        }
    };
    if !take(text, b'(') {
        return Ok(Some(dep));
    }
    let kind = operator(text);
    let Some(version) = word(text).filter(|_| take(text, b')')) else { return Ok(None) };
    let version = pool.intern(version);
    Ok(Some(pool.relate(dep, kind, version)?))
}
