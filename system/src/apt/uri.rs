//! Addresses as apt writes them, and the names of the files that it keeps them in.

use bstr::ByteSlice;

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
