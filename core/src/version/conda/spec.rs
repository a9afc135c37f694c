//! Match specs as people and indexes write them: `python >=3.11`, `numpy=2.1=py312*`, `b[version='>=2', build=x]`.

use std::borrow::Cow;

use bstr::ByteSlice;
use smallvec::SmallVec;

use super::condition;
use crate::building::Intern;
use crate::version::take_while;
use crate::{Error, Id, RelKind, Result};

type Text = SmallVec<[u8; 64]>;

/// A key with its value. A list is one field for each of its items.
type Field<'a> = (&'a [u8], Cow<'a, [u8]>);

/// A match spec in its normal form.
pub(crate) struct MatchSpec<'a> {
    /// In lower case.
    pub(crate) name: Text,
    /// The text of a [`Constraint`](super::Constraint). Empty if any package of that name will do.
    pub(crate) constraint: Text,
    /// The groups of optional dependencies that are asked for (CEP 44).
    extras: Vec<Cow<'a, [u8]>>,
    /// The spec counts only if this holds (CEP 43).
    pub(super) condition: Option<Cow<'a, [u8]>>,
}

fn start_of(text: &[u8]) -> String {
    text[..text.len().min(200)].as_bstr().to_string()
}

pub(super) fn malformed(spec: &[u8], cause: &'static str) -> Error {
    Error::BadMatchSpec { spec: start_of(spec), cause }
}

impl<'a> MatchSpec<'a> {
    /// Channels are dropped, in either syntax: a package does not know its channel.
    pub(crate) fn parse(whole: &'a [u8]) -> Result<Self> {
        let (text, fields) =
            split_brackets(whole.trim_ascii()).ok_or_else(|| malformed(whole, "expected [key=value, ...]"))?;
        let mut rest = text.rfind_byte(b':').map_or(text, |colon| &text[colon + 1..]);
        let mut name = Text::from_slice(take_while(&mut rest, |byte| !b" =<>!~".contains(byte)));
        if name.is_empty() {
            return Err(malformed(whole, "it names no package"));
        }
        name.make_ascii_lowercase();

        let (constraint, build) = version_and_build(rest);
        let mut spec = Self { name, constraint, extras: Vec::new(), condition: None };
        let (mut build, mut others) = (build.map(Cow::Borrowed), Vec::new());
        for (key, value) in fields {
            match key {
                b"version" => spec.constraint = without_spaces(&value),
                b"build" => build = Some(value),
                b"when" => spec.condition = Some(value),
                b"extras" if is_extra_name(&value) => spec.extras.push(value),
                b"extras" => return Err(malformed(whole, "the name of an extra has 1 to 64 of a-z, 0-9, _ . + -")),
                b"channel" | b"namespace" | b"name" => {}
                b"build_number" | b"md5" | b"sha256" | b"fn" | b"subdir" | b"license" | b"flags"
                | b"track_features" => others.extend([b" [", key, b"=", &value, b"]"].concat()),
                _ => return Err(Error::UnknownSpecKey { spec: start_of(whole), key: start_of(key) }),
            }
        }
        if spec.constraint.is_empty() && (build.is_some() || !others.is_empty()) {
            spec.constraint.push(b'*');
        }
        if let Some(build) = build {
            spec.constraint.push(b' ');
            spec.constraint.extend_from_slice(&build);
        }
        spec.constraint.extend_from_slice(&others);
        Ok(spec)
    }

    /// Whether it only tests a package, and asks for nothing else.
    pub(crate) fn is_plain(&self) -> bool {
        self.extras.is_empty() && self.condition.is_none()
    }

    /// The packages that it matches, as a dependency.
    pub(super) fn intern_plain(&self, pool: &mut (impl Intern + ?Sized)) -> Result<Id> {
        let name = pool.intern(&self.name);
        let constraint = match &self.constraint[..] {
            [] if self.name.starts_with(b"^") || self.name.contains(&b'*') => pool.intern(b"*"),
            [] => return Ok(name),
            text => pool.intern(text),
        };
        pool.relate(name, RelKind::CONDA, constraint)
    }

    pub(crate) fn intern(&self, pool: &mut (impl Intern + ?Sized)) -> Result<Id> {
        let mut dep = self.intern_plain(pool)?;
        for extra in &self.extras {
            let extra = pool.intern(extra);
            dep = pool.relate(dep, RelKind::EXTRA, extra)?;
        }
        let Some(text) = &self.condition else { return Ok(dep) };
        let condition = condition::intern(pool, text)?;
        pool.relate(dep, RelKind::COND, condition)
    }
}

fn is_extra_name(name: &[u8]) -> bool {
    let is_allowed = |byte: &u8| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'_' | b'.' | b'+' | b'-');
    (1..=64).contains(&name.len()) && name.iter().all(is_allowed)
}

/// The text before `[key=value, ...]`, and those fields. Brackets within `^...$` belong to that pattern.
fn split_brackets(text: &[u8]) -> Option<(&[u8], Vec<Field<'_>>)> {
    let mut open = 0;
    loop {
        let Some(len) = memchr::memchr2(b'[', b'^', &text[open..]) else { return Some((text, Vec::new())) };
        open += len;
        if text[open] == b'[' {
            break;
        }
        open += text[open..].find_byte(b'$').unwrap_or(text.len() - open);
    }
    let (mut rest, mut fields) = (text[open + 1..].strip_suffix(b"]")?.trim_ascii(), Vec::new());
    while !rest.is_empty() {
        let key = take_key(&mut rest)?;
        match rest.trim_ascii_start().strip_prefix(b"[").filter(|_| matches!(key, b"extras" | b"flags")) {
            None => fields.push((key, take_value(&mut rest)?)),
            Some(mut items) => loop {
                fields.push((key, take_value(&mut items)?));
                if let Some(after) = items.strip_prefix(b"]") {
                    rest = after;
                    take_while(&mut rest, is_gap);
                    break;
                }
            },
        }
    }
    Some((&text[..open], fields))
}

fn is_gap(byte: &u8) -> bool {
    b", ".contains(byte)
}

/// Takes a value that may be quoted, and the gap behind it.
fn take_value<'a>(text: &mut &'a [u8]) -> Option<Cow<'a, [u8]>> {
    *text = text.trim_ascii_start();
    let value = match text.first() {
        Some(b'\'' | b'"') => take_quoted(text)?,
        _ => Some(take_while(text, |byte| !is_gap(byte) && *byte != b']')).filter(|it| !it.is_empty())?.into(),
    };
    take_while(text, is_gap);
    Some(value)
}

/// A backslash escapes a quote or itself. Before anything else it stays, as regular expressions need.
pub(super) fn take_quoted<'a>(text: &mut &'a [u8]) -> Option<Cow<'a, [u8]>> {
    let (quote, mut value) = (*text.split_off_first()?, Vec::new());
    loop {
        let plain = take_while(text, |&byte| byte != quote && byte != b'\\');
        if *text.split_off_first()? == quote {
            return Some(if value.is_empty() { plain.trim_ascii().into() } else { [&value, plain].concat().into() });
        }
        let escaped = if matches!(text.first(), Some(b'\'' | b'"' | b'\\')) { text.split_off_first() } else { None };
        value.extend(plain.iter().chain(escaped.or(Some(&b'\\'))));
    }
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

/// `=1.2` means `1.2*`. Only where an `=` separates the fields, as in `name=1.2=build`, does it mean exactly 1.2.
fn version_and_build(text: &[u8]) -> (Text, Option<&[u8]>) {
    let fields = text.trim_ascii();
    let (version, build) = split_build(fields);
    let has_equals_between = build.is_some() && (text.starts_with(b"=") || fields[version.len()] == b'=');
    let version = match version {
        [b'=', b'=', exact @ ..] if build.is_none() => without_spaces(exact),
        [b'=', b'=', ..] => without_spaces(version),
        [b'=', exact @ ..] if has_equals_between => without_spaces(exact),
        [b'=', start @ ..] if start.find_byteset(b"=,|").is_none() => {
            let mut text = without_spaces(start);
            text.push(b'*');
            text
        }
        _ => without_spaces(version),
    };
    (version, build)
}

fn without_spaces(text: &[u8]) -> Text {
    text.iter().copied().filter(|&byte| byte != b' ').collect()
}
