//! The right side of a conda relation: `VERSIONS[ BUILD][ [key=value]]...`, as in `>=1.2,<2|3.* py3*`.
//!
//! Whatever is malformed matches nothing.

use std::cmp::Ordering;

use bstr::ByteSlice;

use super::{compare, is_in_series, starts_with};
use crate::Comparison;
use crate::dataiterator::{MatchMode, Matcher};
use crate::version::take_while;

/// How deep parentheses may lie within each other.
const MAX_DEPTH: usize = 64;
const OPERATOR_BYTES: &[u8] = b"=<>!~";

/// A parsed right side.
pub(crate) struct Constraint<'a> {
    pub(crate) versions: Versions<'a>,
    pub(crate) build: Option<TextPattern<'a>>,
    /// Further fields of the package's record, with what is asked of each.
    pub(crate) fields: Vec<(&'a [u8], &'a [u8])>,
}

impl<'a> Constraint<'a> {
    pub(crate) fn parse(text: &'a [u8]) -> Self {
        let (main, fields) = text.strip_suffix(b"]").and_then(|it| it.split_once_str(" [")).unzip();
        let fields = fields.into_iter().flat_map(|fields| fields.split_str("] ["));
        let fields: Option<Vec<_>> = fields.map(|field| field.split_once_str("=")).collect();
        let main = main.filter(|_| fields.is_some()).unwrap_or(text);
        let (versions, build) = main.split_once_str(" ").map_or((main, None), |(it, build)| (it, Some(build)));
        Self {
            versions: if text.is_empty() { Versions::ALL } else { Versions::parse(versions) },
            build: build.map(|build| TextPattern::new(build.trim_ascii_start())),
            fields: fields.unwrap_or_default(),
        }
    }

    /// Whether a version fits an expression such as `>=2,<4`.
    pub(crate) fn version_fits(version: &[u8], expression: &[u8]) -> bool {
        Versions::parse(expression).contain(version)
    }
}

/// A set of versions.
pub(crate) enum Versions<'a> {
    All(Vec<Self>),
    Any(Vec<Self>),
    Compared(Comparison, &'a [u8]),
    StartingWith(&'a [u8]),
    NotStartingWith(&'a [u8]),
    /// Starting with this version less its last component.
    SameSeries(&'a [u8]),
    Spelled(TextPattern<'a>),
}

impl<'a> Versions<'a> {
    const ALL: Self = Self::All(Vec::new());
    const NONE: Self = Self::Any(Vec::new());

    fn parse(mut text: &'a [u8]) -> Self {
        Self::alternatives(&mut text, 0).filter(|_| text.is_empty()).unwrap_or(Self::NONE)
    }

    fn alternatives(text: &mut &'a [u8], depth: usize) -> Option<Self> {
        let conjunction = |text: &mut &'a [u8]| Self::list(text, b',', Self::All, |text| Self::operand(text, depth));
        Self::list(text, b'|', Self::Any, conjunction)
    }

    fn list(
        text: &mut &'a [u8],
        separator: u8,
        join: fn(Vec<Self>) -> Self,
        item: impl Fn(&mut &'a [u8]) -> Option<Self>,
    ) -> Option<Self> {
        let first = item(text)?;
        if text.first() != Some(&separator) {
            return Some(first);
        }
        let mut items = vec![first];
        while let Some(rest) = text.strip_prefix(&[separator]) {
            *text = rest;
            // libsolv lets a comma at the very end pass.
            if rest.is_empty() && separator == b',' {
                break;
            }
            items.push(item(text)?);
        }
        Some(join(items))
    }

    fn operand(text: &mut &'a [u8], depth: usize) -> Option<Self> {
        if let Some(rest) = text.strip_prefix(b"(") {
            *text = rest;
            let inner = (depth < MAX_DEPTH).then(|| Self::alternatives(text, depth + 1))??;
            *text = text.strip_prefix(b")")?;
            return Some(inner);
        }
        // A regular expression may have operators of its own.
        let regex_end = text.starts_with(b"^").then(|| text.find_byte(b'$'));
        let atom = match regex_end {
            Some(end) => text.split_off(..=end?)?,
            None => take_while(text, |byte| !b"(),|".contains(byte)),
        };
        (!atom.is_empty()).then(|| Self::atom(atom))
    }

    fn atom(text: &'a [u8]) -> Self {
        let mut version = text;
        let operator = take_while(&mut version, |byte| OPERATOR_BYTES.contains(byte));
        if operator.is_empty() {
            return Self::without_operator(text);
        }
        let (stem, has_star) = without_stars(version);
        let at_least = || Self::Compared(Comparison::GREATER | Comparison::EQUAL, stem);
        match operator {
            b"=" | b"==" | b">=" | b"<=" | b"~=" if stem.is_empty() && has_star => Self::ALL,
            _ if stem.is_empty() || stem.find_byteset(b"<=>~").is_some() => Self::NONE,
            b"=" => Self::StartingWith(stem),
            b"==" if has_star => Self::StartingWith(stem),
            b"!=" if has_star => Self::NotStartingWith(stem),
            b"!=" => Self::Compared(Comparison::LESS | Comparison::GREATER, stem),
            // A star after any other operator says nothing, but for this one, which rattler reads so.
            b">" if has_star => at_least(),
            b"==" | b"<" | b"<=" | b">" | b">=" => Self::Compared(Comparison::from_symbols(operator), stem),
            b"~=" => Self::All(vec![at_least(), Self::SameSeries(stem)]),
            _ => Self::NONE,
        }
    }

    fn without_operator(text: &'a [u8]) -> Self {
        match without_stars(text) {
            ([], _) => Self::ALL,
            ([b'^', ..], _) => Self::Spelled(TextPattern::new(text)),
            (stem, _) if stem.contains(&b'*') => Self::Spelled(TextPattern::new(text)),
            (stem, true) => Self::StartingWith(stem),
            _ if text.contains(&b'@') => Self::Spelled(TextPattern::Exact(text)),
            _ => Self::Compared(Comparison::EQUAL, text),
        }
    }

    pub(crate) fn contain(&self, version: &[u8]) -> bool {
        match self {
            Self::All(sets) => sets.iter().all(|set| set.contain(version)),
            Self::Any(sets) => sets.iter().any(|set| set.contain(version)),
            Self::Compared(accepted, other) => accepted.contains(match compare(version, other) {
                Ordering::Less => Comparison::LESS,
                Ordering::Equal => Comparison::EQUAL,
                Ordering::Greater => Comparison::GREATER,
            }),
            Self::StartingWith(prefix) => starts_with(version, prefix),
            Self::NotStartingWith(prefix) => !starts_with(version, prefix),
            Self::SameSeries(other) => is_in_series(version, other),
            Self::Spelled(pattern) => pattern.matches(version),
        }
    }
}

/// `1.2` for `1.2.*`, `1.2*` and `1.2.*.*`, and whether there was a star.
fn without_stars(version: &[u8]) -> (&[u8], bool) {
    let has_star = version.ends_with(b"*");
    (if has_star { &version[..version.rfind_not_byteset(b".*").map_or(0, |last| last + 1)] } else { version }, has_star)
}

/// What a name, a build string or the text of a version must look like.
pub(crate) enum TextPattern<'a> {
    Exact(&'a [u8]),
    /// `None` if it is malformed.
    Wild(Option<Box<Matcher>>),
}

impl<'a> TextPattern<'a> {
    /// `^...$` is a regular expression. Otherwise `*` is the only special character. Letter case does not matter.
    pub(crate) fn new(text: &'a [u8]) -> Self {
        let wild = |pattern: &[u8], mode| Self::Wild(Matcher::new(pattern, mode, true).ok().map(Box::new));
        match text {
            [b'^', .., b'$'] => wild(text, MatchMode::Regex),
            _ if text.contains(&b'*') => {
                let escaped = |&byte: &u8| [b'\\', byte].into_iter().skip(usize::from(!b"?[\\".contains(&byte)));
                wild(&text.iter().flat_map(escaped).collect::<Vec<_>>(), MatchMode::Glob)
            }
            _ => Self::Exact(text),
        }
    }

    pub(crate) fn matches(&self, text: &[u8]) -> bool {
        match self {
            Self::Exact(wanted) => wanted.eq_ignore_ascii_case(text),
            Self::Wild(matcher) => matcher.as_ref().is_some_and(|matcher| matcher.matches(text)),
        }
    }
}
