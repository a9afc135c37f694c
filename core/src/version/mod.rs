//! Version order. Each distribution type has its own, in a module of its own.
//!
//! Most share the frame `[epoch:]version[-release]`, called an *evr*, and differ in how they compare one part.
//! apk and conda have no such frame, and compare the whole string.

mod apk;
pub(crate) mod conda;
mod deb;
mod haiku;
mod rpm;

use std::cmp::Ordering;

use crate::{Comparison, DistType};

/// A version order, with the pool flags that bend it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scheme {
    /// Whose rules apply.
    pub dist: DistType,
    /// An epoch on the left is ignored when the right side has none.
    pub promote_epoch: bool,
    /// A release may end in `:distepoch`, which only breaks ties.
    pub dist_epoch: bool,
}

/// How an offered version stands to a wanted one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Match {
    /// Plainly lower, equal or higher.
    Plain(Ordering),
    /// Epoch and version are equal, and only the left side names a release.
    OnlyLeftHasRelease,
    /// Epoch and version are equal, and only the right side names a release.
    OnlyRightHasRelease,
}

/// The parts of `[epoch:]version[-release]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Evr<'a> {
    /// The leading digits, if a colon follows them.
    pub epoch: Option<&'a [u8]>,
    /// What lies between the other two.
    pub version: &'a [u8],
    /// What follows the last dash.
    pub release: Option<&'a [u8]>,
}

impl<'a> Evr<'a> {
    /// Splits a version string. Every string is valid.
    pub fn parse(text: &'a [u8]) -> Self {
        let rest = without_epoch(text);
        let epoch = (rest.len() < text.len()).then(|| &text[..text.len() - rest.len() - 1]);
        match rest.iter().rposition(|&byte| byte == b'-') {
            Some(dash) => Self { epoch, version: &rest[..dash], release: Some(&rest[dash + 1..]) },
            None => Self { epoch, version: rest, release: None },
        }
    }
}

/// The `version[-release]` of a version string.
pub fn without_epoch(text: &[u8]) -> &[u8] {
    let mut rest = text;
    let digits = take_while(&mut rest, u8::is_ascii_digit);
    match rest {
        [b':', rest @ ..] if !digits.is_empty() => rest,
        _ => text,
    }
}

impl Scheme {
    /// The plain order of a distribution type.
    pub fn new(dist: DistType) -> Self {
        Self { dist, promote_epoch: false, dist_epoch: false }
    }

    /// The full order, by which packages are ranked. Except in Debian, no release is less than any release.
    pub fn compare(self, left: &[u8], right: &[u8]) -> Ordering {
        if !self.has_frame() {
            return self.parts(left, right);
        }
        let (left, right) = (Evr::parse(left), Evr::parse(right));
        self.epoch_and_version(left, right).then_with(|| match (left.release, right.release) {
            (Some(left), Some(right)) => self.releases(left, right),
            (left, right) if self.dist == DistType::Deb => {
                self.releases(left.unwrap_or_default(), right.unwrap_or_default())
            }
            (left, right) => left.is_some().cmp(&right.is_some()),
        })
    }

    /// The order of epoch and version alone.
    pub fn compare_without_release(self, left: &[u8], right: &[u8]) -> Ordering {
        if self.has_frame() {
            self.epoch_and_version(Evr::parse(left), Evr::parse(right))
        } else {
            self.parts(left, right)
        }
    }

    /// The comparison that dependencies use. Except in Debian, a side without a release stands for all releases.
    pub fn matching(self, left: &[u8], right: &[u8]) -> Match {
        if self.dist == DistType::Deb || !self.has_frame() {
            return Match::Plain(self.compare(left, right));
        }
        let (left, right) = (Evr::parse(left), Evr::parse(right));
        let [left_release, right_release] = [left, right].map(|evr| evr.release.filter(|release| !release.is_empty()));
        match (self.epoch_and_version(left, right), left_release, right_release) {
            (Ordering::Equal, Some(left), Some(right)) => Match::Plain(self.releases(left, right)),
            (Ordering::Equal, Some(_), None) => Match::OnlyLeftHasRelease,
            (Ordering::Equal, None, Some(_)) => Match::OnlyRightHasRelease,
            (order, ..) => Match::Plain(order),
        }
    }

    fn has_frame(self) -> bool {
        !matches!(self.dist, DistType::Apk | DistType::Conda)
    }

    fn epoch_and_version(self, left: Evr, right: Evr) -> Ordering {
        let epochs = match (left.epoch, right.epoch) {
            (_, None) if self.promote_epoch => Ordering::Equal,
            (left, right) => compare_numbers(left.unwrap_or_default(), right.unwrap_or_default()),
        };
        epochs.then_with(|| self.parts(left.version, right.version))
    }

    fn releases(self, left: &[u8], right: &[u8]) -> Ordering {
        if !self.dist_epoch {
            return self.parts(left, right);
        }
        let [mut left, mut right] = [left, right].map(|release| release.splitn(2, |&byte| byte == b':'));
        let mut next_parts = || left.next().zip(right.next()).map_or(Ordering::Equal, |(a, b)| self.parts(a, b));
        next_parts().then_with(next_parts)
    }

    fn parts(self, left: &[u8], right: &[u8]) -> Ordering {
        match self.dist {
            _ if left == right => Ordering::Equal,
            DistType::Deb => deb::compare(left, right),
            DistType::Rpm | DistType::Arch => rpm::compare(left, right),
            DistType::Haiku => haiku::compare(left, right),
            DistType::Apk => apk::compare(left, right),
            DistType::Conda => conda::compare(left, right),
        }
    }
}

impl Match {
    /// Whether an offered and a wanted range meet, given that their versions stand to each other like this.
    pub fn ranges_meet(self, offered: Comparison, wanted: Comparison) -> bool {
        match self {
            Self::Plain(Ordering::Less) => wanted.contains(Comparison::LESS) || offered.contains(Comparison::GREATER),
            Self::Plain(Ordering::Equal) => offered.intersects(wanted),
            Self::Plain(Ordering::Greater) => {
                wanted.contains(Comparison::GREATER) || offered.contains(Comparison::LESS)
            }
            Self::OnlyRightHasRelease => offered.contains(Comparison::EQUAL),
            Self::OnlyLeftHasRelease => wanted.contains(Comparison::EQUAL),
        }
    }
}

/// Splits off the longest prefix whose bytes pass `test`.
fn take_while<'a>(text: &mut &'a [u8], test: impl Fn(&u8) -> bool) -> &'a [u8] {
    let (taken, rest) = text.split_at(text.iter().position(|byte| !test(byte)).unwrap_or(text.len()));
    *text = rest;
    taken
}

/// Compares two runs of digits of any length. An empty run is 0.
fn compare_numbers(mut left: &[u8], mut right: &[u8]) -> Ordering {
    take_while(&mut left, |&digit| digit == b'0');
    take_while(&mut right, |&digit| digit == b'0');
    left.len().cmp(&right.len()).then_with(|| left.iter().cmp(right))
}

/// Splits the leading digits off both sides and compares them as numbers.
fn take_numbers(left: &mut &[u8], right: &mut &[u8]) -> Ordering {
    compare_numbers(take_while(left, u8::is_ascii_digit), take_while(right, u8::is_ascii_digit))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `chain` alternates versions and `<` or `=`.
    fn assert_chain(dist: DistType, chain: &str) {
        let words: Vec<_> = chain.split(' ').collect();
        for step in words.windows(3).step_by(2) {
            let right = if step[1] == "<" { Ordering::Less } else { Ordering::Equal };
            let [a, b] = [step[0], step[2]].map(str::as_bytes);
            assert_eq!(Scheme::new(dist).compare(a, b), right, "{step:?}");
            assert_eq!(Scheme::new(dist).compare(b, a), right.reverse(), "{step:?} reversed");
        }
    }

    #[test]
    fn rpm_order() {
        assert_chain(DistType::Rpm, "2~rc < 2 = 2. = 0:2 < 2- < 2-0 < 2^git < 2.b < 2.0 = 2_00 < 2.9 < 2.10 < 1:1");
    }

    #[test]
    fn debian_order_is_dpkg_s() {
        assert_chain(DistType::Deb, "2~~ < 2~ < 2 = 2-0 < 2-1 < 2a = 2a0 < 2+ < 2. = 2.0 < 2.10 < 1:0");
    }

    #[test]
    fn haiku_order() {
        assert_chain(
            DistType::Haiku,
            "2~alpha < 2~beta1 < 2~beta2 < 2 < 2-1 < 2. < 2.0 = 2.00 < 2.9 < 2.10 < 2_0 < 2a",
        );
    }

    #[test]
    fn apk_order() {
        assert_chain(
            DistType::Apk,
            "2_alpha < 2_rc = 2_rc0 < 2_rc2 < 2? < 2 = 02 < 2-r2 < 2-r10 < 2~ab < 2_git < 2_p1",
        );
        assert_chain(DistType::Apk, "2_p1 < 2a < 2.0 < 2.010 < 2.02 < 2.2 < 2.10 < 10");
        assert_chain(DistType::Apk, "2.3 < ~2.4 = 2.4.7-r1 = ~2 < 3");
    }

    #[test]
    fn conda_order() {
        assert_chain(
            DistType::Conda,
            "2.0* < 2.0dev < 2.0_ < 2.0a = 2.0A0 < 2.0rc1 < 2+cpu < 2 = 2.0 = 0!2_0 = 2+0 < 2+1 < 2.0.post1",
        );
        assert_chain(DistType::Conda, "2.0.post1 < 2.0.1 = 2-0-1 < 2.0post < 2.9 < 2.10 < 1!1");
    }

    #[test]
    fn a_missing_release_matches_any() {
        assert_eq!(Scheme::new(DistType::Rpm).matching(b"2-5", b"2"), Match::OnlyLeftHasRelease);
        assert_eq!(Scheme::new(DistType::Deb).matching(b"2-5", b"2"), Match::Plain(Ordering::Greater));
    }
}
