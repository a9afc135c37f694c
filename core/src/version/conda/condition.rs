//! The value of a match spec's `when`: specs joined by `and` and `or`, such as `__unix and (python<3.11 or pypy)`.

use super::spec::{MatchSpec, malformed, take_quoted};
use crate::building::Intern;
use crate::{Id, RelKind, Result};

/// How deep parentheses may lie within each other.
const MAX_DEPTH: usize = 64;

/// The operators, with the one that binds least first.
const OPERATORS: [(&[u8], RelKind); 2] = [(b"or", RelKind::OR), (b"and", RelKind::AND)];

pub(super) fn intern(pool: &mut (impl Intern + ?Sized), text: &[u8]) -> Result<Id> {
    let mut parser = Parser { pool, whole: text, rest: text };
    let condition = parser.chain(&OPERATORS, 0)?;
    if parser.rest.trim_ascii().is_empty() { Ok(condition) } else { Err(malformed(text, "expected 'and' or 'or'")) }
}

struct Parser<'a, P: ?Sized> {
    pool: &'a mut P,
    whole: &'a [u8],
    rest: &'a [u8],
}

impl<P: Intern + ?Sized> Parser<'_, P> {
    /// Operands that are joined by the first of the operators, and may hold the others.
    fn chain(&mut self, operators: &[(&[u8], RelKind)], depth: usize) -> Result<Id> {
        let [(word, kind), tighter @ ..] = operators else { return self.operand(depth) };
        let mut left = self.chain(tighter, depth)?;
        while let Some(rest) = after_word(self.rest, word) {
            self.rest = rest;
            let right = self.chain(tighter, depth)?;
            left = self.pool.relate(left, *kind, right)?;
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<Id> {
        let whole = self.whole;
        let unbalanced = || malformed(whole, "its parentheses do not pair up, or lie too deep");
        self.rest = self.rest.trim_ascii_start();
        if let Some(inside) = self.rest.strip_prefix(b"(") {
            self.rest = Some(inside).filter(|_| depth < MAX_DEPTH).ok_or_else(unbalanced)?;
            let inner = self.chain(&OPERATORS, depth + 1)?;
            self.rest = self.rest.trim_ascii_start().strip_prefix(b")").ok_or_else(unbalanced)?;
            return Ok(inner);
        }
        match MatchSpec::parse(take_spec(&mut self.rest))? {
            spec if spec.condition.is_some() => Err(malformed(self.whole, "a condition cannot have a condition")),
            spec => spec.intern_plain(self.pool),
        }
    }
}

fn after_word<'a>(text: &'a [u8], word: &[u8]) -> Option<&'a [u8]> {
    text.trim_ascii_start().strip_prefix(word).filter(|rest| matches!(rest.first(), None | Some(b' ' | b'(')))
}

/// Up to an operator, or a parenthesis that the spec has not opened.
fn take_spec<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let (start, mut depth) = (*text, 0);
    while let Some(&byte) = text.first() {
        let ends_word = byte == b' ' && text.get(1) != Some(&b' ');
        if depth == 0 && (byte == b')' || ends_word && OPERATORS.iter().any(|it| after_word(text, it.0).is_some())) {
            break;
        }
        depth += i32::from(b"([".contains(&byte)) - i32::from(b")]".contains(&byte));
        if matches!(byte, b'\'' | b'"') { _ = take_quoted(text) } else { *text = &text[1..] }
    }
    &start[..start.len() - text.len()]
}
