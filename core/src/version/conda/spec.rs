//! Match specs as people and indexes write them: `python >=3.11`, `numpy=2.1=py312*`, `b[version='>=2', build=x]`.

use bstr::ByteSlice;
use smallvec::SmallVec;

use crate::version::take_while;
use crate::{Error, Result};

type Text = SmallVec<[u8; 64]>;
type Field<'a> = (&'a [u8], &'a [u8]);

/// A match spec in its normal form.
pub(crate) struct MatchSpec {
    /// In lower case.
    pub(crate) name: Text,
    /// The text of a [`Constraint`](super::Constraint). Empty if any package of that name will do.
    pub(crate) constraint: Text,
}

impl MatchSpec {
    /// Channels are dropped, in either syntax: a package does not know its channel.
    pub(crate) fn parse(whole: &[u8]) -> Result<Self> {
        let malformed =
            |cause| Error::BadMatchSpec { spec: whole[..whole.len().min(200)].as_bstr().to_string(), cause };
        let (text, fields) =
            split_brackets(whole.trim_ascii()).ok_or_else(|| malformed("expected [key=value, ...]"))?;
        let mut rest = text.rfind_byte(b':').map_or(text, |colon| &text[colon + 1..]);
        let mut name = Text::from_slice(take_while(&mut rest, |byte| !b" =<>!~".contains(byte)));
        if name.is_empty() {
            return Err(malformed("it names no package"));
        }
        name.make_ascii_lowercase();

        let (version, mut build) = split_build(rest.trim_ascii());
        let (mut constraint, mut others) = (normal_version(version, build.is_some()), Vec::new());
        for (key, value) in fields {
            match key {
                b"version" => constraint = without_spaces(value),
                b"build" => build = Some(value),
                b"channel" | b"subdir" | b"name" => {}
                _ => others.extend([b" [", key, b"=", value, b"]"].concat()),
            }
        }
        if constraint.is_empty() && (build.is_some() || !others.is_empty()) {
            constraint.push(b'*');
        }
        if let Some(build) = build {
            constraint.push(b' ');
            constraint.extend_from_slice(build);
        }
        constraint.extend_from_slice(&others);
        Ok(Self { name, constraint })
    }
}

/// The text before `[key=value, ...]`, and those pairs. Other brackets belong to a pattern.
fn split_brackets(text: &[u8]) -> Option<(&[u8], Vec<Field<'_>>)> {
    let Some(open) = memchr::memchr_iter(b'[', text).find(|&at| take_key(&mut &text[at + 1..]).is_some()) else {
        return Some((text, Vec::new()));
    };
    let (mut rest, mut fields) = (text[open + 1..].strip_suffix(b"]")?, Vec::new());
    while !rest.is_empty() {
        let key = take_key(&mut rest)?;
        let value;
        (value, rest) = match rest.trim_ascii_start() {
            [quote @ (b'\'' | b'"'), rest @ ..] => rest.split_once_str(&[*quote])?,
            rest => rest.split_at(rest.find_byteset(b", ").unwrap_or(rest.len())),
        };
        fields.push((key, value.trim_ascii()));
        take_while(&mut rest, |byte| b", ".contains(byte));
    }
    Some((&text[..open], fields))
}

/// Takes `key=`.
fn take_key<'a>(text: &mut &'a [u8]) -> Option<&'a [u8]> {
    *text = text.trim_ascii_start();
    let key = take_while(text, |&byte| byte.is_ascii_alphanumeric() || byte == b'_');
    *text = text.trim_ascii_start().strip_prefix(b"=")?;
    (!key.is_empty()).then_some(key)
}

/// The last word is a build if a space or `=` sets it off, and it is not the operand of an operator.
fn split_build(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    let mut end = text.len();
    while let Some(at @ 1..) = text[..end].iter().rposition(|byte| b" -=,|<>~".contains(byte)) {
        match (text[at], b"=!|,<>~".contains(&text[at - 1])) {
            (b' ', true) => end = at,
            (b' ' | b'=', false) if at + 1 < text.len() => return (&text[..at], Some(&text[at + 1..])),
            _ => break,
        }
    }
    (text, None)
}

/// `=1.2` means `1.2*`, but exactly 1.2 if a build follows.
fn normal_version(version: &[u8], has_build: bool) -> Text {
    match version {
        [b'=', b'=', exact @ ..] if !has_build => without_spaces(exact),
        [b'=', b'=', ..] => without_spaces(version),
        [b'=', exact @ ..] if has_build => without_spaces(exact),
        [b'=', start @ ..] if start.find_byteset(b"=,|").is_none() => {
            let mut text = without_spaces(start);
            text.push(b'*');
            text
        }
        _ => without_spaces(version),
    }
}

fn without_spaces(text: &[u8]) -> Text {
    text.iter().copied().filter(|&byte| byte != b' ').collect()
}
