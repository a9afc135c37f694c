//! The fields that list dependencies, such as `a (>= 1), b:any | c`.

use bstr::ByteSlice;
use solv_core::building::{DetachedBatch, Intern};
use solv_core::{Id, RelKind};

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
/// If one is malformed, the list is as it was, and the field is one for [`parse_odd_relations`].
#[inline]
pub(super) fn parse_relations(detached: &mut DetachedBatch, text: &[u8], list: &mut Vec<Id>) -> Result<()> {
    let (mut next, old_len) = (0, list.len());
    for end in positions(text, b',').chain([text.len()]) {
        let text = text[std::mem::replace(&mut next, end + 1)..end].trim_ascii_start();
        if !text.is_empty() {
            let dep =
                detached.parsed(text, |detached| entry(detached, text)).inspect_err(|_| list.truncate(old_len))?;
            list.push(dep);
        }
    }
    Ok(())
}

/// The entries of a field with an alternative that apt accepts but cannot satisfy, such as `a (=> 1)`. `odd` says what
/// takes the place of each such alternative, if anything.
///
/// # Errors
/// If apt refuses the field too. That includes architecture and profile restrictions, which only sources may have.
#[cold]
pub(super) fn parse_odd_relations(
    detached: &mut DetachedBatch,
    mut text: &[u8],
    mut odd: impl FnMut(&mut DetachedBatch, &[u8]) -> Result<Option<Id>>,
) -> Result<Vec<Id>> {
    let (mut list, mut choices, mut entry) = (Vec::new(), Vec::new(), text);
    loop {
        while choices.is_empty() && take(&mut text, b',') {}
        if choices.is_empty() && text.is_empty() {
            return Ok(list);
        }
        if choices.is_empty() {
            entry = text.trim_ascii_start();
        }
        let written = take_as_apt_does(&mut text).ok_or_else(|| malformed(entry))?;
        let mut rest = written;
        choices.push(match Alternative::take(&mut rest).filter(|_| rest.trim_ascii().is_empty()) {
            Some(alternative) => Some(alternative.intern(detached)?),
            None => odd(detached, written)?,
        });
        if !take(&mut text, b'|') {
            let readable: Vec<_> = choices.drain(..).flatten().collect();
            list.extend(readable.split_last().map(|(&last, earlier)| any_of(detached, earlier, last)).transpose()?);
        }
    }
}

/// Takes a name, and any text in parentheses that is more than an operator. A comma, a bar or nothing must follow.
fn take_as_apt_does<'a>(text: &mut &'a [u8]) -> Option<&'a [u8]> {
    let start = text.trim_ascii_start();
    *text = &start[start.find_byteset(b" \t\r\n,|()[]<").unwrap_or(start.len())..];
    let has_name = text.len() < start.len();
    if take(text, b'(') {
        operator(text);
        let version;
        (version, *text) = text.split_once_str(")")?;
        version.trim_ascii().first()?;
    }
    (has_name && matches!(text.trim_ascii_start(), [] | [b',' | b'|', ..])).then(|| &start[..start.len() - text.len()])
}

pub(super) fn malformed(text: &[u8]) -> Error {
    Error::invalid(format!("bad dependency {}", excerpt(text)))
}

fn any_of(pool: &mut impl Intern, earlier: &[Id], last: Id) -> Result<Id> {
    Ok(earlier.iter().try_rfold(last, |right, &left| pool.relate(left, RelKind::OR, right))?)
}

fn entry(pool: &mut impl Intern, whole: &[u8]) -> Result<Id> {
    let (mut text, mut earlier) = (whole, Vec::new());
    loop {
        let dep = Alternative::take(&mut text).ok_or_else(|| malformed(whole))?.intern(pool)?;
        if take(&mut text, b'|') {
            earlier.push(dep);
        } else if text.is_empty() {
            return any_of(pool, &earlier, dep);
        } else {
            return Err(malformed(whole));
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
