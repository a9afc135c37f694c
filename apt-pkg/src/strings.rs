//! apt's ways of writing sizes, times, truth values and addresses.

use std::cmp::Ordering;

use solv_core::version::Scheme;
use solv_core::{Comparison, DistType};
pub use solv_formats::debian::{parse_time, rfc1123, truth};
pub use solv_system::apt::uri::*;

pub fn compare_versions(left: &[u8], right: &[u8]) -> Ordering {
    Scheme::new(DistType::Deb).compare(left, right)
}

/// Whether `version` stands in that relation to `bound`.
pub fn satisfies(version: &[u8], comparison: Comparison, bound: &[u8]) -> bool {
    comparison.contains(match compare_versions(version, bound) {
        Ordering::Less => Comparison::LESS,
        Ordering::Equal => Comparison::EQUAL,
        Ordering::Greater => Comparison::GREATER,
    })
}

pub fn upstream_version(version: &str) -> &str {
    let rest = version.split_once(':').map_or(version, |(_epoch, rest)| rest);
    rest.rsplit_once('-').map_or(rest, |(upstream, _revision)| upstream)
}

/// At most four digits, a blank, and a decimal prefix.
pub fn size(bytes: f64) -> String {
    let (mut number, mut prefixes) = (bytes.abs(), ["", "k", "M", "G", "T", "P", "E", "Z", "Y"].as_slice());
    while number >= 10_000.0 && prefixes.len() > 1 {
        (number, prefixes) = (number / 1000.0, &prefixes[1..]);
    }
    let decimals = usize::from(number < 100.0 && !prefixes[0].is_empty());
    format!("{number:.decimals$} {}", prefixes[0])
}

pub fn duration(seconds: u64) -> String {
    let (days, hours, minutes, rest) = (seconds / 86_400, seconds / 3600, seconds / 60, seconds % 60);
    match seconds {
        ..=60 => format!("{seconds}s"),
        61..=3600 => format!("{minutes}min {rest}s"),
        3601..=86_400 => format!("{hours}h {}min {rest}s", minutes % 60),
        _ => format!("{days}d {}h {}min {rest}s", hours % 24, minutes % 60),
    }
}

pub fn is_in_domains(host: &str, domains: &str) -> bool {
    let host = format!(".{}", host.to_ascii_lowercase());
    domains.split(',').any(|domain| host.ends_with(&format!(".{}", domain.trim_matches([' ', '.']).to_lowercase())))
}
