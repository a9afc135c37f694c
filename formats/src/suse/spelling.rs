//! How susetags and content files spell words, versions and dependencies.

use solv_core::store::Attributes;
use solv_core::{Id, Pool, RelKind, known};

use crate::error::excerpt;
use crate::{Error, Result, parse_rich_dependency};

pub(super) fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Exactly as many words as `form` names.
pub(super) fn fields<'a, const N: usize>(text: &'a [u8], form: &str) -> Result<[&'a [u8]; N]> {
    let mut words = words(text);
    let fields = [(); N].map(|()| words.next().unwrap_or_default());
    if words.next().is_some() || fields[N - 1].is_empty() {
        return Err(Error::invalid(format!("expected {form}, found {}", excerpt(text))));
    }
    Ok(fields)
}

fn without_zero_epoch(evr: &[u8]) -> &[u8] {
    evr.strip_prefix(b"0:").filter(|rest| !rest.is_empty()).unwrap_or(evr)
}

/// A release of `-` stands for none.
pub(super) fn evr(pool: &mut Pool, version: &[u8], release: &[u8]) -> Id {
    let version = without_zero_epoch(version);
    if matches!(release, b"" | b"-") { pool.intern(version) } else { pool.intern([version, release].join(&b'-')) }
}

pub(super) fn operator(symbol: &[u8]) -> Option<RelKind> {
    Some(match symbol {
        b">" => RelKind::GT,
        b"=" | b"==" => RelKind::EQ,
        b">=" => RelKind::GE,
        b"<" => RelKind::LT,
        b"!=" | b"<>" => RelKind::NE,
        b"<=" => RelKind::LE,
        _ => return None,
    })
}

pub(super) fn prefixed(pool: &mut Pool, prefix: &[u8], name: &[u8]) -> Id {
    if prefix.is_empty() { pool.intern(name) } else { pool.intern([prefix, name].concat()) }
}

pub(super) fn versioned(pool: &mut Pool, name: Id, kind: RelKind, evr: &[u8]) -> Result<Id> {
    let evr = pool.intern(without_zero_epoch(evr));
    Ok(pool.relate(name, kind, evr)?)
}

/// A path, a rich dependency, `NAME` or `NAME OP EVR`. The prefix goes before a name.
pub(super) fn dependency(pool: &mut Pool, prefix: &[u8], text: &[u8]) -> Result<Id> {
    let (mut words, text) = (words(text), text.trim_ascii_start());
    match (text.first(), [(); 4].map(|()| words.next())) {
        (Some(b'/'), _) => Ok(pool.intern(text)),
        (Some(b'('), _) => parse_rich_dependency(pool, text),
        (_, [Some(name), None, ..]) => Ok(prefixed(pool, prefix, name)),
        (_, [Some(name), Some(symbol), Some(evr), None]) => {
            let kind = operator(symbol).ok_or_else(|| Error::invalid(format!("unknown relation: {}", excerpt(symbol))));
            let name = prefixed(pool, prefix, name);
            versioned(pool, name, kind?, evr)
        }
        _ => Err(Error::invalid(format!("bad dependency: {}", excerpt(text)))),
    }
}

pub(super) fn add_product_url(pool: &mut Pool, attributes: &mut Attributes, purpose: &[u8], url: &[u8]) {
    attributes.add_id(known::PRODUCT_URL, pool.intern(url));
    attributes.add_id(known::PRODUCT_URL_TYPE, pool.intern(purpose));
}
