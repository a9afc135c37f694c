//! apk's order: `1.2.3a_rc1~hash-r4`. A leading `~` makes a version *fuzzy*: equal to all that start with it.
//!
//! The order is total, except for fuzzy versions and for suffixes that apk does not know.

use std::cmp::Ordering;

use super::{compare_numbers, take_while};

/// In ascending order. The first four come before the version that they are attached to.
const SUFFIXES: [&[u8]; 9] = [b"alpha", b"beta", b"pre", b"rc", b"cvs", b"svn", b"git", b"hg", b"p"];
const PRE_RELEASES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
enum Token<'a> {
    Invalid,
    End,
    Revision(&'a [u8]),
    Hash(&'a [u8]),
    /// The place of the word in [`SUFFIXES`], and the digits after it.
    Suffix(Option<usize>, &'a [u8]),
    Letter(u8),
    Number(&'a [u8]),
}

impl<'a> Token<'a> {
    fn take(text: &mut &'a [u8], is_first: bool) -> Self {
        let (all, is_hex) = (*text, |byte: &u8| matches!(byte, b'0'..=b'9' | b'a'..=b'f'));
        let mut run_after = |skipped: usize, test: fn(&u8) -> bool| {
            *text = &all[skipped..];
            take_while(text, test)
        };
        match all {
            [] => Self::End,
            [b'0'..=b'9', ..] if is_first => Self::Number(run_after(0, u8::is_ascii_digit)),
            [b'.', b'0'..=b'9', ..] => Self::Number(run_after(1, u8::is_ascii_digit)),
            [b'-', b'r', b'0'..=b'9', ..] => Self::Revision(run_after(2, u8::is_ascii_digit)),
            [b'~', digit, ..] if is_hex(digit) => Self::Hash(run_after(1, is_hex)),
            [b'_', b'a'..=b'z', ..] => {
                let word = run_after(1, u8::is_ascii_lowercase);
                Self::Suffix(SUFFIXES.iter().position(|&known| known == word), take_while(text, u8::is_ascii_digit))
            }
            [letter @ b'a'..=b'z', rest @ ..] => {
                *text = rest;
                Self::Letter(*letter)
            }
            _ => Self::Invalid,
        }
    }

    /// Decides between tokens of different kinds.
    fn rank(self) -> u8 {
        match self {
            Self::Suffix(Some(..PRE_RELEASES), _) => 0,
            Self::Invalid => 1,
            Self::End => 2,
            Self::Revision(_) => 3,
            Self::Hash(_) => 4,
            Self::Suffix(..) => 5,
            Self::Letter(_) => 6,
            Self::Number(_) => 7,
        }
    }
}

pub(super) fn compare<'a>(mut left: &'a [u8], mut right: &'a [u8]) -> Ordering {
    let [left_is_fuzzy, right_is_fuzzy] =
        [&mut left, &mut right].map(|text| text.strip_prefix(b"~").inspect(|&rest| *text = rest).is_some());
    let mut is_first = true;
    loop {
        let order = match (Token::take(&mut left, is_first), Token::take(&mut right, is_first)) {
            (Token::End, Token::End) | (Token::Invalid, Token::Invalid) => return Ordering::Equal,
            (Token::End, _) if left_is_fuzzy => return Ordering::Equal,
            (_, Token::End) if right_is_fuzzy => return Ordering::Equal,
            // With a leading zero, a number is a decimal fraction.
            (Token::Number(a), Token::Number(b)) if !is_first && (a[0] == b'0' || b[0] == b'0') => a.cmp(b),
            (Token::Number(a), Token::Number(b)) | (Token::Revision(a), Token::Revision(b)) => compare_numbers(a, b),
            (Token::Hash(a), Token::Hash(b)) => a.cmp(b),
            (Token::Letter(a), Token::Letter(b)) => a.cmp(&b),
            (Token::Suffix(word, a), Token::Suffix(other, b)) => word.cmp(&other).then(compare_numbers(a, b)),
            (a, b) => a.rank().cmp(&b.rank()),
        };
        if order.is_ne() {
            return order;
        }
        is_first = false;
    }
}
