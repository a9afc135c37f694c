//! rpm's rich dependencies, such as `(a >= 2 or (b if c))`.

use bstr::ByteSlice;
use solv_core::building::Intern;
use solv_core::{Comparison, Id, RelKind};

use crate::error::excerpt;
use crate::{Error, Result};

/// Parses a rich dependency, which is one parenthesised group. Chains nest to the right.
///
/// # Errors
/// If the text is malformed, or has more operators than a [relation](solv_core::Relation::MAX_OPERATORS) may.
pub fn parse_rich_dependency(pool: &mut impl Intern, text: &[u8]) -> Result<Id> {
    let malformed = |cause: &str| Error::invalid(format!("bad rich dependency {}: {cause}", excerpt(text)));
    if !text.starts_with(b"(") {
        return Err(malformed("it must start with '('"));
    }
    // The operands of all open groups, each with the operator that follows it, and where each group starts among them.
    let (mut chain, mut groups, mut rest) = (Vec::<(Id, RelKind)>::new(), Vec::new(), text);
    loop {
        while take(&mut rest, b'(') {
            groups.push(chain.len());
        }
        let mut operand = simple(pool, &mut rest)?.ok_or_else(|| malformed("a name or version is missing"))?;
        while take(&mut rest, b')') {
            for (left, kind) in chain.drain(groups.pop().unwrap_or_default()..).rev() {
                operand = pool.relate(left, kind, operand)?;
            }
            if groups.is_empty() {
                return if rest.is_empty() { Ok(operand) } else { Err(malformed("text follows the last ')'")) };
            }
        }
        let kind = keyword(&mut rest).ok_or_else(|| malformed("an operator or ')' is missing"))?;
        if let Some(&(_, before)) = chain[groups.last().copied().unwrap_or_default()..].last()
            && before != kind
            && !(kind == RelKind::ELSE && matches!(before, RelKind::COND | RelKind::UNLESS))
        {
            return Err(malformed("different operators need parentheses"));
        }
        chain.push((operand, kind));
    }
}

fn skip_spaces(text: &mut &[u8]) {
    *text = &text[text.find_not_byteset(" ").unwrap_or(text.len())..];
}

fn take(text: &mut &[u8], wanted: u8) -> bool {
    skip_spaces(text);
    text.strip_prefix(&[wanted]).inspect(|rest| *text = rest).is_some()
}

fn keyword(text: &mut &[u8]) -> Option<RelKind> {
    let (word, rest) = text.split_once_str(" ")?;
    *text = rest;
    match word {
        b"and" => Some(RelKind::AND),
        b"or" => Some(RelKind::OR),
        b"with" => Some(RelKind::WITH),
        b"without" => Some(RelKind::WITHOUT),
        b"if" => Some(RelKind::COND),
        b"unless" => Some(RelKind::UNLESS),
        b"else" => Some(RelKind::ELSE),
        _ => None,
    }
}

/// A name or version, which may have parentheses of its own.
fn word<'a>(text: &mut &'a [u8]) -> Option<&'a [u8]> {
    skip_spaces(text);
    let mut depth = 0;
    let end = text.iter().position(|&byte| {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        depth < 0 || byte == b' ' || byte == b','
    });
    text.split_off(..end.unwrap_or(text.len())).filter(|word| !word.is_empty())
}

fn simple(pool: &mut impl Intern, text: &mut &[u8]) -> Result<Option<Id>> {
    let Some(name) = word(text).map(|name| pool.intern(name)) else { return Ok(None) };
    skip_spaces(text);
    let symbols = text.split_off(..text.find_not_byteset("<=>").unwrap_or(text.len())).unwrap_or_default();
    if symbols.is_empty() {
        return Ok(Some(name));
    }
    let Some(version) = word(text) else { return Ok(None) };
    let version = pool.intern(version.strip_prefix(b"0:").filter(|rest| !rest.is_empty()).unwrap_or(version));
    Ok(Some(pool.relate(name, Comparison::from_symbols(symbols).into(), version)?))
}
