//! Dependencies in test cases: words and operators with spaces between, as in `a >= 1 & (b | c)`.
//!
//! Comparisons bind tightest. All other operators have equal precedence and nest to the right.

use std::fmt::Write;

use bstr::ByteSlice;
use solv_core::{Id, Pool, RelKind, Relation, known};

use crate::error::excerpt;
use crate::{Error, Result};

const OPERATORS: [(&str, RelKind); 22] = [
    ("=", RelKind::EQ),
    ("<", RelKind::LT),
    (">", RelKind::GT),
    ("<=", RelKind::LE),
    (">=", RelKind::GE),
    ("<>", RelKind::NE),
    ("<=>", RelKind(7)),
    ("&", RelKind::AND),
    ("|", RelKind::OR),
    ("+", RelKind::WITH),
    ("-", RelKind::WITHOUT),
    (".", RelKind::ARCH),
    ("compat >=", RelKind::COMPAT),
    ("<IF>", RelKind::COND),
    ("<UNLESS>", RelKind::UNLESS),
    ("<ELSE>", RelKind::ELSE),
    ("<NAMESPACE>", RelKind::NAMESPACE),
    ("<MULTIARCH>", RelKind::MULTIARCH),
    ("<FILECONFLICT>", RelKind::FILECONFLICT),
    ("<KIND>", RelKind::KIND),
    ("<ERROR>", RelKind::ERROR),
    ("<CONDA>", RelKind::CONDA),
];

const LONGEST_OPERATOR: usize = "<FILECONFLICT>".len();

pub(super) fn operator_text(kind: RelKind) -> String {
    OPERATORS
        .iter()
        .find(|(_, known)| *known == kind)
        .map_or_else(|| format!("<{}>", kind.0), |(text, _)| (*text).into())
}

pub(super) fn parse_operator(word: &[u8]) -> Option<RelKind> {
    let numbered = || word.strip_prefix(b"<")?.strip_suffix(b">")?.to_str().ok()?.parse().ok().map(RelKind);
    OPERATORS.iter().find(|(text, _)| text.as_bytes() == word).map(|&(_, kind)| kind).or_else(numbered)
}

/// Reads a dependency.
///
/// # Errors
/// If it is malformed or too large.
pub fn parse_dep(pool: &mut Pool, text: &[u8]) -> Result<Id> {
    let mut parser = Parser { pool, whole: text, rest: text, depth: 0 };
    let dep = parser.chain()?;
    // Old SUSE metadata has names that end in a stray parenthesis.
    if parser.rest.iter().all(|&byte| byte == b')' || byte <= b' ') { Ok(dep) } else { Err(parser.malformed()) }
}

struct Parser<'a> {
    pool: &'a mut Pool,
    whole: &'a [u8],
    rest: &'a [u8],
    depth: usize,
}

impl<'a> Parser<'a> {
    fn malformed(&self) -> Error {
        Error::invalid(format!("bad dependency {}", excerpt(self.whole)))
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let after = self.rest.trim_ascii_start().strip_prefix(prefix.as_bytes());
        after.inspect(|after| self.rest = after).is_some()
    }

    /// A word ends at a blank, or at a `)` that it did not open.
    fn word(&mut self) -> &'a [u8] {
        let (text, mut open) = (self.rest.trim_ascii_start(), 0);
        let end = text.iter().position(|&byte| {
            open += i64::from(byte == b'(') - i64::from(byte == b')');
            byte <= b' ' || open < 0
        });
        let (word, rest) = text.split_at(end.unwrap_or(text.len()));
        self.rest = rest;
        word
    }

    /// The longest operator that stands here. It needs no space after it.
    fn operator(&mut self) -> Option<RelKind> {
        let text = self.rest.trim_ascii_start();
        let (kind, len) =
            (1..=text.len().min(LONGEST_OPERATOR)).rev().find_map(|len| Some((parse_operator(&text[..len])?, len)))?;
        self.rest = &text[len..];
        Some(kind)
    }

    fn chain(&mut self) -> Result<Id> {
        let mut earlier = Vec::new();
        let mut last = self.operand(true)?;
        while let Some(kind) = self.operator() {
            if kind.comparison().is_some() {
                let version = self.version()?;
                last = self.pool.relate(last, kind, version)?;
            } else {
                earlier.push((last, kind));
                last = self.operand(true)?;
            }
        }
        Ok(earlier.into_iter().try_rfold(last, |right, (left, kind)| self.pool.relate(left, kind, right))?)
    }

    fn version(&mut self) -> Result<Id> {
        let version = self.operand(false)?;
        if !self.skip("compat >= ") {
            return Ok(version);
        }
        let oldest = self.operand(false)?;
        Ok(self.pool.relate(version, RelKind::COMPAT, oldest)?)
    }

    /// What follows an opening parenthesis.
    fn group(&mut self) -> Result<Id> {
        self.depth += 1;
        if self.depth > Relation::MAX_OPERATORS {
            return Err(solv_core::Error::DependencyTooLarge.into());
        }
        let dep = self.chain()?;
        self.depth -= 1;
        if self.skip(")") { Ok(dep) } else { Err(self.malformed()) }
    }

    fn operand(&mut self, is_name: bool) -> Result<Id> {
        if self.skip("(") {
            return self.group();
        }
        let start = self.rest.trim_ascii_start();
        match self.word() {
            b"" => Err(self.malformed()),
            b"<NULL>" => Ok(Id::NULL),
            word if word.starts_with(b"namespace:")
                && let Some(open) = word.find_byte(b'(') =>
            {
                let namespace = self.pool.intern(unescaped(&word[..open]));
                self.rest = &start[open + 1..];
                let argument = self.group()?;
                Ok(self.pool.relate(namespace, RelKind::NAMESPACE, argument)?)
            }
            word if is_name && let Some(name @ [_, ..]) = word.strip_suffix(b":any") => {
                let name = self.pool.intern(unescaped(name));
                Ok(self.pool.relate(name, RelKind::MULTIARCH, known::ARCH_ANY)?)
            }
            word => Ok(self.pool.intern(unescaped(word))),
        }
    }
}

/// Resolves `\HH`. `\00` stands for nothing.
pub(super) fn unescaped(mut word: &[u8]) -> Vec<u8> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let mut bytes = Vec::with_capacity(word.len());
    while let Some(&byte) = word.split_off_first() {
        if let (b'\\', [high, low, rest @ ..]) = (byte, word)
            && let Some((high, low)) = digit(high).zip(digit(low))
        {
            bytes.extend(Some((high * 16 + low) as u8).filter(|&byte| byte != 0));
            word = rest;
        } else {
            bytes.push(byte);
        }
    }
    bytes
}

/// A string as one word. Plain pairs of parentheses, as in `perl(Foo)`, stay if nothing else needs an escape.
pub(super) fn escaped(text: &[u8], is_name: bool) -> String {
    if text.is_empty() {
        return "\\00".into();
    }
    let is_utf8 = text.is_utf8();
    let is_special = |at: usize| match text[at] {
        b'[' | b'(' | b'<' | b'=' | b'>' | b'!' => at == 0,
        b':' => text[..at] == *b"namespace" || is_name && text[at..] == *b":any",
        byte => byte <= b' ' || byte == b'\\' || !is_utf8 && !byte.is_ascii(),
    };
    let mut parentheses = text.iter().filter(|byte| b"()".contains(byte));
    let are_pairs =
        parentheses.clone().count() % 2 == 0 && b"()".iter().cycle().zip(&mut parentheses).all(|(a, b)| a == b);
    let is_plain = are_pairs && !(0..text.len()).any(is_special);
    let mut word = Vec::with_capacity(text.len());
    for (at, &byte) in text.iter().enumerate() {
        if !is_plain && (is_special(at) || b"()".contains(&byte)) {
            word.extend(format!("\\{byte:02x}").bytes());
        } else {
            word.push(byte);
        }
    }
    word.to_str_lossy().into_owned()
}

/// A dependency in the form that [`parse_dep`] reads.
pub fn dep_text(pool: &Pool, dep: Id) -> String {
    let mut text = String::new();
    write_dep(pool, dep, true, &|_| false, &mut text);
    text
}

fn write_dep(pool: &Pool, dep: Id, is_name: bool, needs_group: &dyn Fn(RelKind) -> bool, text: &mut String) {
    let Some(Relation { left, kind, right }) = pool.relation(dep) else {
        return text.push_str(&if dep.is_null() { "<NULL>".into() } else { escaped(pool.str(dep), is_name) });
    };
    let is_word = !left.is_relation() && left > Id::EMPTY;
    if is_word && kind == RelKind::MULTIARCH && right == known::ARCH_ANY && is_name {
        _ = write!(text, "{}:any", escaped(pool.str(left), false));
    } else if is_word
        && kind == RelKind::NAMESPACE
        && let Some(name) = pool.str(left).strip_prefix(b"namespace:")
    {
        _ = write!(text, "namespace:{}(", escaped(name, false));
        write_dep(pool, right, true, &|_| false, text);
        text.push(')');
    } else {
        let (grouped, compares) = (needs_group(kind), kind.comparison().is_some());
        let binds_tighter = |inner: RelKind| !compares && inner.comparison().is_some();
        let continues =
            |inner| inner == kind && matches!(kind, RelKind::AND | RelKind::OR) || compares && inner == RelKind::COMPAT;
        text.push_str(if grouped { "(" } else { "" });
        write_dep(pool, left, is_name || grouped, &|inner| !binds_tighter(inner) || kind == RelKind::COMPAT, text);
        _ = write!(text, " {} ", operator_text(kind));
        let right_is_name = !compares && (is_name || grouped);
        write_dep(pool, right, right_is_name, &|inner| !binds_tighter(inner) && !continues(inner), text);
        text.push_str(if grouped { ")" } else { "" });
    }
}
