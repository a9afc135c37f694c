//! Dependencies and packages as text, in libsolv's spelling.

use std::cmp::Ordering;
use std::fmt::{self, Display, Formatter};

use bstr::ByteSlice;

use super::{DistType, Pool, PoolFlag};
use crate::version::{Evr, Match};
use crate::{Comparison, Id, RelKind, Relation, SolvableId, known};

/// A dependency or package together with its pool, ready to be printed. Bytes that are not UTF-8 print as U+FFFD.
#[derive(Clone, Copy)]
pub struct Shown<'a, T> {
    pool: &'a Pool,
    item: T,
}

impl Display for Shown<'_, Id> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let is_boolean = self.pool.relation(self.item).is_some_and(|relation| relation.kind.is_boolean());
        self.pool.write_dep(f, self.item, is_boolean && self.pool.dist_type() == DistType::Rpm)
    }
}

impl Display for Shown<'_, SolvableId> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (pool, solvable) = (self.pool, self.pool.solvable(self.item));
        pool.str(solvable.name).fmt(f)?;
        if solvable.evr > Id::EMPTY {
            let mut evr = pool.str(solvable.evr);
            if pool.flag(PoolFlag::HaveDistEpoch)
                && let Some(release) = Evr::parse(evr).release
                && let Some(colon) = release.find_byte(b':')
            {
                evr = &evr[..evr.len() - release.len() + colon];
            }
            write!(f, "-{evr}")?;
        }
        if solvable.arch > Id::EMPTY {
            let separator = if pool.dist_type() == DistType::Haiku { '-' } else { '.' };
            write!(f, "{separator}{}", pool.str(solvable.arch))?;
        }
        if pool.dist_type() == DistType::Conda
            && let Ok(Some(flavors)) = pool.lookup(self.item, known::SOLVABLE_BUILDFLAVOR)
        {
            flavors.ids().try_for_each(|flavor| write!(f, "-{}", pool.str(flavor)))?;
        }
        Ok(())
    }
}

impl Pool {
    /// Prints a dependency ([`Id`]) or a package ([`SolvableId`]).
    pub fn display<T>(&self, item: T) -> Shown<'_, T> {
        Shown { pool: self, item }
    }

    fn write_dep(&self, f: &mut Formatter<'_>, dep: Id, parenthesised: bool) -> fmt::Result {
        let Some(Relation { left, kind, right }) = self.relation(dep) else {
            return self.str(dep).fmt(f);
        };
        if let Some(fault) = self.fault_of(dep) {
            return write!(f, "<unreadable: {fault}>");
        }
        if kind == RelKind::EXTRA {
            return write!(f, "{}[extras={}]", self.display(left), self.str(right));
        }
        let operand = |f: &mut Formatter<'_>, operand: Id| {
            let inner = self.relation(operand).map(|relation| relation.kind);
            self.write_dep(f, operand, inner.is_some_and(|inner| needs_parentheses(kind, inner)))
        };
        f.write_str(if parenthesised { "(" } else { "" })?;
        let (first, second) = if kind == RelKind::KIND { (right, left) } else { (left, right) };
        operand(f, first)?;
        if kind != RelKind::FILECONFLICT {
            self.write_operator(f, kind, right)?;
            operand(f, second)?;
        }
        f.write_str(if parenthesised || kind == RelKind::NAMESPACE { ")" } else { "" })
    }

    fn write_operator(&self, f: &mut Formatter<'_>, kind: RelKind, right: Id) -> fmt::Result {
        let dist = self.dist_type();
        let word = |rpm, others| if dist == DistType::Rpm { rpm } else { others };
        f.write_str(match kind {
            RelKind::GT if dist == DistType::Deb => " >> ",
            RelKind::LT if dist == DistType::Deb => " << ",
            RelKind::NE if dist == DistType::Haiku => " != ",
            RelKind::EQ | RelKind::GE | RelKind::LE if dist == DistType::Apk && self.str(right).starts_with(b"~") => {
                Comparison::from_bits_retain(kind.0).symbol().trim_end_matches('=')
            }
            RelKind(1..8) if dist == DistType::Apk => Comparison::from_bits_retain(kind.0).symbol(),
            RelKind(0..8) => return write!(f, " {} ", Comparison::from_bits_retain(kind.0).symbol()),
            RelKind::AND => word(" and ", " & "),
            RelKind::OR => word(" or ", " | "),
            RelKind::WITH => word(" with ", " + "),
            RelKind::WITHOUT => word(" without ", " - "),
            RelKind::COND => word(" if ", " IF "),
            RelKind::UNLESS => word(" unless ", " UNLESS "),
            RelKind::ELSE => word(" else ", " ELSE "),
            RelKind::NAMESPACE => "(",
            RelKind::ARCH => ".",
            RelKind::COMPAT => " compat >= ",
            RelKind::KIND | RelKind::MULTIARCH => ":",
            RelKind::ERROR => " ERROR ",
            RelKind::CONDA => " ",
            _ => " ??? ",
        })
    }

    /// Orders packages by name, then version, then id.
    pub fn compare_solvables(&self, a: SolvableId, b: SolvableId) -> Ordering {
        self.compare_name_and_version(a, b).then(a.cmp(&b))
    }

    pub(crate) fn compare_name_and_version(&self, a: SolvableId, b: SolvableId) -> Ordering {
        let (a, b) = (self.solvable(a), self.solvable(b));
        self.str(a.name).cmp(self.str(b.name)).then_with(|| self.compare_versions(a.evr, b.evr))
    }

    /// A set of packages in few words: consecutive versions of a name become a range, such as `k >= 2 < 4`.
    pub fn set_text(&self, ids: &[SolvableId]) -> String {
        let mut sorted = ids.to_vec();
        crate::sort::sort_by(&mut sorted, |a, b| self.compare_solvables(a, b));
        let mut items = Vec::new();
        for mut rest in sorted.chunk_by(|&a, &b| self.solvable(a).name == self.solvable(b).name) {
            let mut offered = self.providers(self.solvable(rest[0]).name).into_owned();
            crate::sort::sort_by(&mut offered, |a, b| self.compare_solvables(a, b));
            while let Some(&first) = rest.first() {
                let (text, length) = self.range_text(rest, &offered).unwrap_or((self.display(first).to_string(), 1));
                items.push(text);
                rest = &rest[length..];
            }
        }
        items.join(", ")
    }

    /// The longest start of `ids` that a version range picks out of `offered`, if it has two or more packages.
    fn range_text(&self, ids: &[SolvableId], offered: &[SolvableId]) -> Option<(String, usize)> {
        let evr = |at: usize| self.solvable(offered[at]).evr;
        let is_border =
            |at: usize| at == 0 || at == offered.len() || self.compare_versions(evr(at - 1), evr(at)).is_ne();
        let start = offered.iter().position(|&id| id == ids[0]).filter(|&at| is_border(at))?;
        let agreeing = ids.iter().zip(&offered[start..]).take_while(|(a, b)| a == b).count();
        let end = (start + 2..=start + agreeing).rev().find(|&at| is_border(at))?;
        let bound = |operator: &str, at: usize| {
            let full = self.str(evr(at));
            let short = full.find_byte(b'-').map_or(full, |dash| &full[..dash]);
            let enough = self.scheme().matching(short, self.str(evr(at - 1))) == Match::Plain(Ordering::Greater);
            format!(" {operator} {}", if enough { short } else { full })
        };
        let mut text = self.str(self.solvable(ids[0]).name).to_string();
        text.extend((start > 0).then(|| bound(">=", start)));
        text.extend((end < offered.len()).then(|| bound("<", end)));
        Some((text, end - start))
    }
}

fn needs_parentheses(outer: RelKind, inner: RelKind) -> bool {
    let chains = match inner {
        RelKind::AND | RelKind::OR | RelKind::WITH | RelKind::WITHOUT => outer == inner,
        RelKind::ELSE => matches!(outer, RelKind::COND | RelKind::UNLESS),
        _ => false,
    };
    outer.is_boolean() && inner.is_boolean() && !chains
}
