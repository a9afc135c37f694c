//! Debian's order, as deb-version(7) defines it: text and numbers alternate, and an absent number is 0.

use std::cmp::Ordering;

use super::take_numbers;

/// Where a run of text ends, it weighs this much.
const END_OF_TEXT: i32 = 0;

fn weight(text: &[u8]) -> i32 {
    match text.first() {
        None | Some(b'0'..=b'9') => END_OF_TEXT,
        Some(b'~') => -1,
        Some(&letter) if letter.is_ascii_alphabetic() => i32::from(letter),
        Some(&other) => i32::from(other) + 256,
    }
}

pub(super) fn compare(mut left: &[u8], mut right: &[u8]) -> Ordering {
    while !left.is_empty() || !right.is_empty() {
        match (weight(left), weight(right)) {
            (a, b) if a != b => return a.cmp(&b),
            (END_OF_TEXT, _) => match take_numbers(&mut left, &mut right) {
                Ordering::Equal => {}
                order => return order,
            },
            _ => (left, right) = (&left[1..], &right[1..]),
        }
    }
    Ordering::Equal
}
