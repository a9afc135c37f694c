//! What apt's configuration and the environment say about reaching a host.

use std::fs;
use std::path::PathBuf;
use std::time::Duration;

use solv_download::{Proxy, Settings};

use crate::config::{Config, parts};
use crate::strings::{Uri, is_in_domains, truth};

/// What is said for a host overrules what is said for its scheme, and https falls back on http.
pub(super) fn settings(config: &Config, uri: &Uri<'_>) -> Settings {
    let (host, schemes) = (uri.host(), [uri.scheme, "http"]);
    let find = |name: &str| {
        let keys = |scheme| {
            [format!("{scheme}::{name}::{host}"), format!("{scheme}::{host}::{name}"), format!("{scheme}::{name}")]
        };
        schemes.into_iter().flat_map(keys).find_map(|key| config.find(&format!("Acquire::{key}")))
    };
    let usual = Settings::default();
    let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
    let of_environment = schemes.into_iter().find_map(|scheme| variable(&format!("{scheme}_proxy")));
    Settings {
        proxy: match find("Proxy").or(of_environment.as_deref()) {
            _ if variable("no_proxy").is_some_and(|domains| is_in_domains(host, &domains)) => Proxy::Direct,
            None | Some("DIRECT" | "false") => Proxy::Direct,
            Some(address) => Proxy::Through(address.into()),
        },
        timeout: find("Timeout")
            .and_then(|seconds| seconds.parse::<u32>().ok())
            .filter(|&seconds| seconds > 0)
            .map_or(usual.timeout, |seconds| Duration::from_secs(seconds.into())),
        retries: config.number("Acquire::Retries").and_then(|count| count.try_into().ok()).unwrap_or(usual.retries),
        authorities: find("CaInfo").map(PathBuf::from),
        verifies_peer: find("Verify-Peer").and_then(truth).unwrap_or(true),
        identity: ["SslCert", "SslKey"].into_iter().filter_map(find).map(PathBuf::from).collect(),
    }
}

/// Adds the user and password that apt_auth.conf(5) has for an address. An entry is for https unless it says otherwise.
pub(super) fn with_login(config: &Config, address: &str) -> String {
    let more = parts(&config.path("Dir::Etc::netrcparts"), &["conf"]).unwrap_or_default();
    let texts =
        [config.path("Dir::Etc::netrc")].into_iter().chain(more).filter_map(|path| fs::read_to_string(path).ok());
    solv_download::with_login(&texts.collect::<Vec<_>>().join("\n"), address, Some("https"))
}
