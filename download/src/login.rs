//! Logins: finding them, and keeping them out of sight.

use crate::Url;

/// An address without its user and password, and without a conda token (`/t/TOKEN`).
pub fn without_login(address: &str) -> String {
    let Some((scheme, rest)) = address.split_once("://").filter(|it| it.0 != "file") else { return address.into() };
    let (authority, path) = rest.split_at(rest.find('/').unwrap_or(rest.len()));
    let path = path.strip_prefix("/t/").map_or(path, |rest| rest.find('/').map_or("", |slash| &rest[slash..]));
    format!("{scheme}://{}{path}", authority.rsplit('@').next().unwrap_or(authority))
}

/// Adds the user and password that a netrc text has for an address. As in apt_auth.conf(5), a machine may have a scheme, a
/// port and a path. Without a scheme it is for `usual_scheme`, if that is given.
pub fn with_login(netrc: &str, address: &str, usual_scheme: Option<&str>) -> String {
    let Some(mut url) = Url::parse(address).ok().filter(|url| url.username().is_empty()) else { return address.into() };
    let (scheme, host, path) = (url.scheme(), url.host_str().unwrap_or_default(), url.path());
    let with_port = format!("{host}:{}", url.port_or_known_default().unwrap_or_default());
    let applies = |machine: &str| {
        let (own_scheme, place) = machine.split_once("://").unwrap_or((usual_scheme.unwrap_or(scheme), machine));
        let (authority, start) = place.split_at(place.find('/').unwrap_or(place.len()));
        own_scheme == scheme && [host, &with_port].contains(&authority) && path.starts_with(start)
    };
    let lines = netrc.lines().filter(|line| !line.trim_start().starts_with('#'));
    let words: Vec<_> = lines.flat_map(str::split_whitespace).collect();
    let mut entries = words.split(|word| ["machine", "default"].contains(word));
    let entry = entries.find(|entry| entry.first().is_some_and(|machine| applies(machine)));
    for pair in entry.map_or(&[][..], |entry| &entry[1..]).chunks_exact(2) {
        let value = pair[1].replace('%', "%25");
        _ = match pair[0] {
            "login" => url.set_username(&value),
            "password" => url.set_password(Some(&value)),
            _ => Ok(()),
        };
    }
    url.into()
}
