//! Addresses such as `mirror+file:/etc/apt/mirrors/debian.list/dists/...`, where a file lists the real places.

use std::path::Path;

use crate::error::InFile;
use crate::strings::{Uri, dequote};
use crate::{Error, Result};

/// The addresses to try, in order. Any other kind of address stands for itself.
pub(super) fn addresses(address: &str) -> Result<Vec<String>> {
    let Uri { scheme: "mirror+file" | "mirror+copy", path, .. } = Uri::split(address) else {
        return Ok(vec![address.into()]);
    };
    let splits = path.match_indices('/').map(|(slash, _)| (dequote(&path[..slash]), &path[slash..]));
    let found = splits.into_iter().find(|(list, _)| Path::new(list).is_file());
    let (list, rest) = found.ok_or_else(|| Error::new("no part of its path is a list of mirrors"))?;
    let mut text = String::new();
    std::io::Read::read_to_string(&mut solv_formats::Input::open(&list)?, &mut text).in_file(&list)?;
    // A mirror's other tags say which files it lacks. Asking it for one only costs a request.
    let parse = |line: &str| {
        let mut words = line.split_whitespace();
        let mirror = words.next().filter(|word| !word.starts_with('#'))?;
        let priority = words.find_map(|word| word.strip_prefix("priority:")?.parse::<u64>().ok());
        Some((priority.unwrap_or(u64::MAX), format!("{}{rest}", mirror.trim_end_matches('/'))))
    };
    let mut mirrors: Vec<_> = text.trim_start_matches('\u{feff}').lines().filter_map(parse).collect();
    mirrors.sort_by_key(|&(priority, _)| priority);
    Ok(mirrors.into_iter().map(|(_, address)| address).collect())
}
