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
        let dep = Alternative::take(&mut text).ok_or_else(malformed)?.intern(pool)?;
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

/// One choice of a dependency: `name:qualifier (operator version)`.
#[derive(Clone, Copy)]
pub struct Alternative<'a> {
    /// The name of a package.
    pub name: &'a [u8],
    /// An architecture, `any` or `native`.
    pub qualifier: Option<&'a [u8]>,
    /// A comparison and a version.
    pub bound: Option<(RelKind, &'a [u8])>,
}

impl<'a> Alternative<'a> {
    /// Takes one from the start of a text, unless that is malformed.
    #[inline]
    pub fn take(text: &mut &'a [u8]) -> Option<Self> {
        let whole = word(text)?;
        let (name, qualifier) = match whole.iter().position(|&byte| byte == b':') {
            None => (whole, None),
            Some(colon) if colon == 0 || colon + 1 == whole.len() => return None,
            Some(colon) => (&whole[..colon], Some(&whole[colon + 1..])),
        };
        let bound =
            if take(text, b'(') { Some((operator(text), word(text).filter(|_| take(text, b')'))?)) } else { None };
        Some(Self { name, qualifier, bound })
    }

    /// Its id in a pool.
    ///
    /// # Errors
    /// As [`Intern::relate`].
    #[inline]
    pub fn intern(self, pool: &mut impl Intern) -> solv_core::Result<Id> {
        let mut dep = pool.intern(self.name);
        if let Some(arch) = self.qualifier.map(|arch| pool.intern(arch)) {
            dep = pool.relate(dep, RelKind::MULTIARCH, arch)?;
        }
        let Some((kind, version)) = self.bound else { return Ok(dep) };
        let version = pool.intern(version);
        pool.relate(dep, kind, version)
    }
}
