//! Times as Release files and HTTP have them, in seconds since 1970.

use std::time::SystemTime;

use time::macros::format_description;
use time::{PrimitiveDateTime, UtcDateTime};

/// The present.
pub fn now() -> i64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_secs() as i64)
}

/// Such as `Mon, 01 Jan 2024 00:00:00 GMT`.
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
