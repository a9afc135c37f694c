//! conda's order, and its match specs.
//!
//! A version is `[epoch!]main[+local]`. Main and local consist of *components*, between dots, dashes and underscores,
//! and these of *runs* of digits, stars or other characters. Whatever is missing counts as 0, a local part too. One
//! underscore at the very end is a letter, which puts `1.1_` before `1.1a`. CEP 33 defines this, and CEP 29 match specs.

mod condition;
mod constraint;
mod spec;

use std::cmp::Ordering;

use bstr::ByteSlice;
pub(crate) use constraint::{Constraint, TextPattern};
pub(crate) use spec::MatchSpec;

use super::{compare_numbers, take_numbers, take_while};

struct Version<'a> {
    epoch: &'a [u8],
    main: &'a [u8],
    local: &'a [u8],
}

impl<'a> Version<'a> {
    fn parse(text: &'a [u8]) -> Self {
        let mut rest = text;
        let (epoch, rest) = match (take_while(&mut rest, u8::is_ascii_digit), rest) {
            (epoch @ [_, ..], [b'!', rest @ ..]) => (epoch, rest),
            _ => (&[][..], text),
        };
        match rest.iter().rposition(|&byte| byte == b'+') {
            Some(plus) => Self { epoch, main: &rest[..plus], local: &rest[plus + 1..] },
            None => Self { epoch, main: rest, local: b"" },
        }
    }

    fn starts_with(&self, prefix: &Self) -> bool {
        let starts = |text, prefix| compare_parts(text, prefix, Extent::AsLongAsRight).is_eq();
        compare_numbers(self.epoch, prefix.epoch).is_eq()
            && starts(self.main, prefix.main)
            && starts(self.local, prefix.local)
    }
}

/// The kinds of runs, in ascending order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Run {
    Stars,
    Dev,
    Word,
    Number,
    Post,
}

/// How much of the left side counts.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Whole,
    AsLongAsRight,
}

pub(super) fn compare(left: &[u8], right: &[u8]) -> Ordering {
    let (left, right) = (Version::parse(left), Version::parse(right));
    compare_numbers(left.epoch, right.epoch)
        .then_with(|| compare_parts(left.main, right.main, Extent::Whole))
        .then_with(|| compare_parts(left.local, right.local, Extent::Whole))
}

/// `1.2.3` and `1.2a` start with `1.2`, but `1.20` does not.
fn starts_with(version: &[u8], prefix: &[u8]) -> bool {
    Version::parse(version).starts_with(&Version::parse(prefix))
}

/// `1.3` is in the series of `1.2`, but not in that of `1.2.0`.
fn is_in_series(version: &[u8], member: &[u8]) -> bool {
    let mut series = Version::parse(member);
    series.main = &series.main[..series.main.rfind_byteset(b"._-").unwrap_or(0)];
    Version::parse(version).starts_with(&series)
}

fn compare_parts(mut left: &[u8], mut right: &[u8], extent: Extent) -> Ordering {
    let may_stop = extent == Extent::AsLongAsRight;
    while !(right.is_empty() && (may_stop || left.is_empty())) {
        let (mut a, mut b) = (take_component(&mut left), take_component(&mut right));
        let mut order = take_numbers(&mut a, &mut b);
        while order.is_eq() && !(b.is_empty() && (a.is_empty() || may_stop && right.is_empty())) {
            order = compare_runs(take_run(&mut a), take_run(&mut b));
        }
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}

fn take_component<'a>(text: &mut &'a [u8]) -> &'a [u8] {
    let is_separator = |byte: &u8| matches!(byte, b'.' | b'-' | b'_');
    take_while(text, is_separator);
    let (start, component) = (*text, take_while(text, |byte| !is_separator(byte)));
    let component = if *text == b"_" { start } else { component };
    take_while(text, is_separator);
    component
}

fn take_run<'a>(component: &mut &'a [u8]) -> (Run, &'a [u8]) {
    match component.first() {
        None | Some(b'0'..=b'9') => (Run::Number, take_while(component, u8::is_ascii_digit)),
        Some(b'*') => (Run::Stars, take_while(component, |&byte| byte == b'*')),
        Some(_) => match take_while(component, |&byte| byte != b'*' && !byte.is_ascii_digit()) {
            word if word.eq_ignore_ascii_case(b"dev") => (Run::Dev, word),
            word if word.eq_ignore_ascii_case(b"post") => (Run::Post, word),
            word => (Run::Word, word),
        },
    }
}

fn compare_runs((kind, left): (Run, &[u8]), (other, right): (Run, &[u8])) -> Ordering {
    kind.cmp(&other).then_with(|| match kind {
        Run::Number => compare_numbers(left, right),
        Run::Word => left.iter().map(u8::to_ascii_lowercase).cmp(right.iter().map(u8::to_ascii_lowercase)),
        _ => Ordering::Equal,
    })
}
