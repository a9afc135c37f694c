//! Channels: their addresses, and where their indexes are on this machine.

use std::path::{Path, PathBuf};

use solv_formats::debian::hashes::md5;

use crate::Source;
use crate::apt::uri::shown_uri;
use crate::source::file_url;
use solv_download::local_path;

const USUAL_ALIAS: &str = "https://conda.anaconda.org";
const DEFAULTS: [&str; 2] = ["https://repo.anaconda.com/pkgs/main", "https://repo.anaconda.com/pkgs/r"];

pub(crate) fn addresses(channel: &str, alias: Option<&str>) -> Vec<String> {
    match channel.trim_end_matches('/') {
        "defaults" => DEFAULTS.map(String::from).into(),
        url if url.contains("://") => vec![url.into()],
        path if path.starts_with(['/', '.']) || Path::new(path).is_absolute() => {
            vec![file_url(&std::path::absolute(path).unwrap_or_default())]
        }
        name => vec![format!("{}/{name}", alias.unwrap_or(USUAL_ALIAS).trim_end_matches('/'))],
    }
}

/// The indexes of these channels for a platform, in order, and the names of those that are not on this machine.
pub(super) fn channel_sources(
    channels: &[String],
    platform: &str,
    alias: Option<&str>,
    caches: &[PathBuf],
) -> (Vec<Source>, Vec<String>) {
    let of_mamba = std::env::var_os("MAMBA_ROOT_PREFIX").map(|folder| Path::new(&folder).join("pkgs"));
    let usual = [of_mamba, super::at_home(".conda/pkgs"), super::at_home(".mamba/pkgs")];
    let caches: Vec<_> = caches.iter().cloned().chain(usual.into_iter().flatten()).collect();
    let (mut sources, mut missing) = (Vec::<Source>::new(), Vec::new());
    for (url, place) in channels.iter().flat_map(|channel| addresses(channel, alias)).zip(0..) {
        for subdir in [platform, "noarch"] {
            let full = format!("{}/{subdir}", shown_uri(&url));
            let short = format!("{}/{subdir}", url.rsplit('/').next().unwrap_or_default());
            let name = if sources.iter().any(|it| it.name == short) { full.clone() } else { short };
            // conda and mamba name a cached index by a hash of its folder's address.
            let cached = caches
                .iter()
                .map(|cache| cache.join(format!("cache/{}.json", &md5(format!("{full}/").as_bytes())[..8])));
            let own = local_path(&full).map(|folder| folder.join("repodata.json"));
            match own.clone().into_iter().chain(cached).find(|path| path.is_file()) {
                _ if sources.iter().any(|it| it.url.as_ref() == Some(&url) && it.name.ends_with(subdir)) => {}
                Some(path) => {
                    sources.push(Source { name, path, url: Some(url.clone()), priority: -place, ..Source::default() })
                }
                None if own.is_some() && subdir != "noarch" => {}
                None => missing.push(name),
            }
        }
    }
    (sources, missing)
}

/// Whether a source is what `channel::` stands for: a name or an address, perhaps with a platform behind it.
pub(crate) fn is_of_channel(source: &Source, channel: &str) -> bool {
    let (base, channel) = (source.base_url(true), channel.trim_end_matches('/'));
    let subdir = source.name.rsplit('/').next().unwrap_or_default();
    let forms = [base.trim_end_matches('/').into(), format!("{base}{subdir}"), source.name.clone()];
    let is_default = channel == "defaults" && DEFAULTS.contains(&forms[0].as_str());
    is_default
        || forms
            .iter()
            .any(|form: &String| form == channel || form.ends_with(&format!("/{}", channel.trim_start_matches('/'))))
}
