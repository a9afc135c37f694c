//! Haiku's order: text and numbers alternate, and a `~` starts a pre-release.

use std::cmp::Ordering;

use bstr::ByteSlice;

use super::{compare_numbers, take_while};

pub(super) fn compare(left: &[u8], right: &[u8]) -> Ordering {
    let [(left, left_pre), (right, right_pre)] =
        [left, right].map(|text| text.split_once_str("~").map_or((text, None), |(main, pre)| (main, Some(pre))));
    compare_parts(left, right).then_with(|| match (left_pre, right_pre) {
        (Some(left), Some(right)) => compare_parts(left, right),
        (left, right) => left.is_none().cmp(&right.is_none()),
    })
}

/// Punctuation counts, and an absent number is less than 0.
fn compare_parts<'a>(mut left: &'a [u8], mut right: &'a [u8]) -> Ordering {
    while !left.is_empty() || !right.is_empty() {
        let [left_text, right_text] = [&mut left, &mut right].map(|it| take_while(it, |byte| !byte.is_ascii_digit()));
        let [a, b] = [&mut left, &mut right].map(|it| take_while(it, u8::is_ascii_digit));
        let order = left_text.cmp(right_text).then(b.is_empty().cmp(&a.is_empty())).then(compare_numbers(a, b));
        if order.is_ne() {
            return order;
        }
    }
    Ordering::Equal
}
