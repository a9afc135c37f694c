//! apt's ways of writing sizes, times, truth values and addresses.

use std::cmp::Ordering;
use std::time::SystemTime;

use bstr::ByteSlice;
use solv_core::version::Scheme;
use solv_core::{Comparison, DistType};
use time::macros::format_description;
use time::{PrimitiveDateTime, UtcDateTime};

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

pub fn now() -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as i64)
}

pub fn rfc1123(seconds: i64) -> Option<String> {
    let form =
        format_description!("[weekday repr:short], [day] [month repr:short] [year] [hour]:[minute]:[second] GMT");
    UtcDateTime::from_unix_timestamp(seconds).ok()?.format(form).ok()
}

/// Reads the three forms of HTTP. The weekday is not looked at, and the time must be UTC.
pub fn parse_time(text: &str) -> Option<i64> {
    let mut words: Vec<_> = text.split_whitespace().skip(1).collect();
    words.pop_if(|zone| ["GMT", "UTC", "Z", "+0000", "-0000"].contains(zone));
    let (day, month, year, clock) = match words[..] {
        [month, day, clock, year] if clock.contains(':') => (day, month, year.to_owned(), clock),
        [day, month, year, clock] => (day, month, year.to_owned(), clock),
        [date, clock] => {
            let [day, month, year] = date.split('-').collect::<Vec<_>>()[..] else { return None };
            (day, month, format!("{}{year}", if year < "69" { 20 } else { 19 }), clock)
        }
        _ => return None,
    };
    let form = format_description!(
        "[day padding:none] [month repr:short case_sensitive:false] [year] [hour padding:none]:[minute]:[second]"
    );
    Some(PrimitiveDateTime::parse(&format!("{day} {month} {year} {clock}"), form).ok()?.as_utc().unix_timestamp())
}

pub fn truth(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "1" | "yes" | "true" | "with" | "on" | "enable" => Some(true),
        "0" | "no" | "false" | "without" | "off" | "disable" | "" => Some(false),
        _ => None,
    }
}

pub fn quote(text: &str, also: &str) -> String {
    let is_plain = |byte: u8| byte.is_ascii_graphic() && byte != b'%' && !also.as_bytes().contains(&byte);
    text.bytes().map(|byte| if is_plain(byte) { char::from(byte).into() } else { format!("%{byte:02x}") }).collect()
}

pub fn dequote(text: &str) -> String {
    let (mut rest, mut plain) = (text.as_bytes(), Vec::new());
    while let Some(&first) = rest.split_off_first() {
        let escaped = rest.get(..2).filter(|_| first == b'%').and_then(|digits| hex::decode(digits).ok());
        rest = &rest[if escaped.is_some() { 2 } else { 0 }..];
        plain.extend(escaped.unwrap_or_else(|| vec![first]));
    }
    plain.to_str_lossy().into()
}

/// The parts of an address, which may also be `file:/path` or `cdrom:[label]/path`.
pub struct Uri<'a> {
    pub scheme: &'a str,
    /// With the port, without the user.
    pub authority: &'a str,
    pub path: &'a str,
}

impl<'a> Uri<'a> {
    pub fn split(uri: &'a str) -> Self {
        let (scheme, rest) = uri.split_once(':').unwrap_or(("", uri));
        let rest = rest.strip_prefix("//").unwrap_or(rest);
        let (authority, path) = match rest.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
            Some(labelled) if scheme == "cdrom" => labelled,
            _ => rest.split_at(rest.find('/').unwrap_or(rest.len())),
        };
        Self { scheme, authority: authority.rsplit('@').next().unwrap_or_default(), path }
    }

    pub fn host(&self) -> &'a str {
        self.authority
            .rsplit_once(':')
            .filter(|(_, port)| port.parse::<u16>().is_ok())
            .map_or(self.authority, |it| it.0)
    }
}

/// An address without its user and password, for people to read.
pub fn shown_uri(uri: &str) -> String {
    match Uri::split(uri) {
        Uri { scheme: scheme @ ("http" | "https"), authority, path } => format!("{scheme}://{authority}{path}"),
        _ => uri.into(),
    }
}

pub fn uri_to_filename(uri: &str) -> String {
    let Uri { authority, path, .. } = Uri::split(uri);
    quote(&format!("{}{path}", authority.replace(['[', ']'], "")), "!\"#$&*<=>@[\\]^_{|}~").replace('/', "_")
}

pub fn is_in_domains(host: &str, domains: &str) -> bool {
    let host = format!(".{}", host.to_ascii_lowercase());
    domains.split(',').any(|domain| host.ends_with(&format!(".{}", domain.trim_matches([' ', '.']).to_lowercase())))
}
