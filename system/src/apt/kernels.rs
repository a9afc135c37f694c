//! The kernels that apt keeps from being removed as unneeded.

use solv_core::DistType;
use solv_core::version::Scheme;

use super::config::Config;

/// What `uname -r` says under the kernel of a package, if it is a versioned image.
fn release_of(name: &str) -> Option<&str> {
    let release = ["linux-image-", "kfreebsd-image-", "gnumach-image-"].iter().find_map(|it| name.strip_prefix(it))?;
    let is_image = release.starts_with(|c: char| c.is_ascii_digit())
        && !release.ends_with("-dbg")
        && !release.ends_with("-dbgsym");
    is_image.then_some(release)
}

/// The release of the running kernel.
pub fn running() -> Option<String> {
    Some(std::fs::read_to_string("/proc/sys/kernel/osrelease").ok()?.trim().into())
}

/// Patterns for the packages of the running kernel and the newest one, and of the one before if those are the same.
/// `installed` are names with their versions.
pub fn kept(config: &Config, installed: impl Iterator<Item = (String, String)>, running: Option<&str>) -> Vec<String> {
    if !config.is_on("APT::Protect-Kernels", true) {
        return Vec::new();
    }
    let mut images: Vec<_> =
        installed.filter_map(|(name, version)| Some((release_of(&name)?.to_owned(), version))).collect();
    images.sort_by(|a, b| Scheme::new(DistType::Deb).compare(b.1.as_bytes(), a.1.as_bytes()));
    let booted = images.iter().find(|(release, _)| Some(release.as_str()) == running);
    let mut versions = Vec::new();
    for (_, version) in booted.into_iter().chain(&images) {
        versions.extend((versions.len() < 2 && !versions.contains(&version)).then_some(version));
    }
    let releases = images.iter().filter(|(_, version)| versions.contains(&version)).map(|it| regex::escape(&it.0));
    let families: Vec<_> = config.list("APT::VersionedKernelPackages").chain(["linux-image"]).collect();
    releases.flat_map(|release| families.iter().map(move |family| format!("^{family}-{release}$"))).collect()
}
