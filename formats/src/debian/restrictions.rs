//! Fields that list dependencies, with their choices kept as written.

use bstr::ByteSlice;
use solv_core::RelKind;

use super::Alternative;
use crate::{Error, excerpt};

/// What the restrictions of a source package's dependencies are judged by.
pub struct Build<'a> {
    /// The architecture that is built for.
    pub arch: &'a str,
    /// The build profiles that are on, such as `nocheck`.
    pub profiles: Vec<String>,
}

/// Hands over each choice, and whether it is the first of its group. Without `build`, restrictions are errors.
pub fn for_each_choice<'a>(
    field: &'a [u8],
    build: Option<&Build<'_>>,
    mut each: impl FnMut(Alternative<'a>, bool),
) -> Result<(), Error> {
    let (mut rest, mut is_first) = (field.trim_ascii(), true);
    while !rest.is_empty() {
        let start = rest;
        let malformed = || Error::invalid(format!("bad dependency {}", excerpt(start.trim_ascii())));
        let choice = Alternative::take(&mut rest).ok_or_else(malformed)?;
        if build.map_or(Some(true), |build| build.admits(&mut rest)).ok_or_else(malformed)? {
            each(choice, std::mem::take(&mut is_first));
        }
        rest = match rest.trim_ascii_start() {
            [b'|', more @ ..] if !more.is_empty() => more,
            [b',', more @ ..] | more @ [] => {
                is_first = true;
                more
            }
            _ => return Err(malformed()),
        };
    }
    Ok(())
}

impl Build<'_> {
    /// Takes `[architectures] <profiles> <profiles>` from a text, and tells whether they hold.
    fn admits(&self, text: &mut &[u8]) -> Option<bool> {
        let fits_arch = bracketed(text, b'[', "]")?.is_none_or(|terms| {
            let is_named = terms.iter().any(|(_, pattern)| arch_matches(pattern, self.arch));
            is_named != terms.iter().any(|&(is_negated, _)| is_negated)
        });
        let mut fits_profiles = None;
        while let Some(terms) = bracketed(text, b'<', ">")? {
            let holds = |&(is_negated, name): &(bool, &str)| self.profiles.iter().any(|own| own == name) != is_negated;
            *fits_profiles.get_or_insert(false) |= terms.iter().all(holds);
        }
        Some(fits_arch && fits_profiles.unwrap_or(true))
    }
}

/// The words between two brackets, each with whether it is negated. `None` if the bracket is not closed.
fn bracketed<'a>(text: &mut &'a [u8], open: u8, close: &str) -> Option<Option<Vec<(bool, &'a str)>>> {
    let Some(opened) = text.trim_ascii_start().strip_prefix(&[open]) else { return Some(None) };
    let inside;
    (inside, *text) = opened.split_once_str(close)?;
    let words = inside.to_str().ok()?.split_whitespace();
    Some(Some(words.map(|word| (word.starts_with('!'), word.trim_start_matches('!'))).collect()))
}

/// A comparison as Python spells it, and as a control file does.
pub fn symbols(kind: RelKind) -> (&'static str, &'static str) {
    match kind {
        RelKind::LT => ("<", "<<"),
        RelKind::GT => (">", ">>"),
        RelKind::LE => ("<=", "<="),
        RelKind::GE => (">=", ">="),
        RelKind::EQ => ("=", "="),
        _ => ("", ""),
    }
}

/// ABI, C library, kernel and processor.
fn tuple(arch: &str) -> [&str; 4] {
    let mut parts = arch.rsplit('-');
    let (abi, processor) = match parts.next().unwrap_or_default() {
        "armhf" => ("eabihf", "arm"),
        "armel" => ("eabi", "arm"),
        "x32" => ("x32", "amd64"),
        "mips64el" => ("abi64", "mips64el"),
        other => ("base", other),
    };
    let kernel = parts.next().unwrap_or("linux");
    [abi, parts.next().unwrap_or("gnu"), kernel, processor]
}

/// Whether an architecture is the one named, or fits a wildcard such as `linux-any`.
pub fn arch_matches(pattern: &str, arch: &str) -> bool {
    if !pattern.split('-').any(|part| part == "any") {
        return tuple(pattern) == tuple(arch);
    }
    pattern.rsplit('-').zip(tuple(arch).into_iter().rev()).all(|(wanted, own)| wanted == "any" || wanted == own)
}
