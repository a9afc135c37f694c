//! rpm's order, which Arch shares: runs of digits and of letters, with all other bytes as separators.

use std::cmp::Ordering;

use super::{take_numbers, take_while};

/// What can stand at a position, in ascending order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Token {
    Tilde,
    End,
    Caret,
    Letters,
    Digits,
}

/// Skips separators, and tells what comes next.
fn peek(text: &mut &[u8]) -> Token {
    loop {
        match text.first() {
            None => return Token::End,
            Some(b'~') => return Token::Tilde,
            Some(b'^') => return Token::Caret,
            Some(b'0'..=b'9') => return Token::Digits,
            Some(b'a'..=b'z' | b'A'..=b'Z') => return Token::Letters,
            Some(_) => *text = &text[1..],
        }
    }
}

pub(super) fn compare(mut left: &[u8], mut right: &[u8]) -> Ordering {
    loop {
        let order = match (peek(&mut left), peek(&mut right)) {
            (a, b) if a != b || a == Token::End => return a.cmp(&b),
            (Token::Digits, _) => take_numbers(&mut left, &mut right),
            (Token::Letters, _) => {
                take_while(&mut left, u8::is_ascii_alphabetic).cmp(take_while(&mut right, u8::is_ascii_alphabetic))
            }
            _ => {
                (left, right) = (&left[1..], &right[1..]);
                continue;
            }
        };
        if order.is_ne() {
            return order;
        }
    }
}
