//! A lock in the formats of other tools.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use solv_formats::{Error, Result};

use crate::{Lock, Package};

/// What a lock can be exported as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// One address to a line.
    Urls,
    /// For `conda create --file`.
    CondaExplicit,
    /// The `rpms.lock.yaml` of rpm-lockfile-prototype.
    RpmsLock,
    /// A bill of materials, in CycloneDX 1.5.
    CycloneDx,
}

impl Format {
    /// # Errors
    /// If there is none of this name.
    pub fn named(name: &str) -> Result<Self> {
        match name {
            "urls" => Ok(Self::Urls),
            "conda-explicit" => Ok(Self::CondaExplicit),
            "rpms-lock" => Ok(Self::RpmsLock),
            "cyclonedx" => Ok(Self::CycloneDx),
            _ => Err(Error::invalid(format!("'{name}' is none of urls, conda-explicit, rpms-lock and cyclonedx"))),
        }
    }
}

const IN_URL: &AsciiSet = &CONTROLS.add(b' ').add(b'#').add(b'"');
const IN_PURL: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_').remove(b'~').remove(b':');
/// A package URL needs the distribution's name, and the address of a repository mostly has it.
const VENDORS: [&str; 13] = [
    "ubuntu",
    "debian",
    "centos",
    "almalinux",
    "rocky",
    "fedora",
    "redhat",
    "opensuse",
    "mageia",
    "wolfi",
    "alpine",
    "openwrt",
    "manjaro",
];

impl Lock {
    /// The packages of one architecture, or of all.
    ///
    /// # Errors
    /// If the format is not for packages of this kind, or is for one architecture and that is not named.
    pub fn export(&self, format: Format, arch: Option<&str>) -> Result<String> {
        let (arches, refuse) =
            (self.of_arch(arch)?, |message: &str| Err(Error::invalid(message).in_file(self.path.display())));
        match (format, &arches[..], self.kind.as_str()) {
            (Format::Urls, ..) => {
                let urls: BTreeSet<_> = arches.iter().flat_map(|it| it.1).map(|it| self.one_word(it) + "\n").collect();
                Ok(urls.into_iter().collect())
            }
            (Format::CondaExplicit, [(platform, packages)], "conda" | "") => {
                Ok(self.conda_explicit(platform, packages))
            }
            (Format::CondaExplicit, _, "conda" | "") => {
                refuse("conda-explicit is for one platform; name it with --arch")
            }
            (Format::CondaExplicit, ..) => refuse("conda-explicit is only for conda packages"),
            (Format::RpmsLock, _, "dnf" | "zypper" | "") => Ok(self.rpms_lock(&arches)),
            (Format::RpmsLock, ..) => refuse("rpms-lock is only for rpm packages"),
            (Format::CycloneDx, ..) => Ok(solv_system::report::json_text(&self.cyclonedx(&arches)) + "\n"),
        }
    }

    fn one_word(&self, package: &Package) -> String {
        utf8_percent_encode(&self.url_of(package), IN_URL).to_string()
    }

    /// conda installs in this order, so each package follows what it needs.
    fn conda_explicit(&self, platform: &str, packages: &[Package]) -> String {
        let mut text = format!("# platform: {}\n@EXPLICIT\n", solv_core::one_line(platform));
        let mut waiting: BTreeMap<_, _> = packages.iter().map(|it| (it.name.as_str(), it)).collect();
        // Python needs pip only in order to bring it along.
        let mut stack = Vec::from_iter(["pip", "python"].into_iter().find_map(|name| waiting.remove(name)));
        while let Some(package) = stack.pop().or_else(|| waiting.pop_first().map(|it| it.1)) {
            match package.depends.iter().find_map(|name| waiting.remove(name.as_str())) {
                Some(needed) => stack.extend([package, needed]),
                None => _ = writeln!(text, "{}#{}", self.one_word(package), solv_core::one_line(digest(package))),
            }
        }
        text
    }

    /// A JSON string is a YAML string too.
    fn rpms_lock(&self, arches: &[(&str, &[Package])]) -> String {
        let mut text = String::from("---\nlockfileVersion: 1\nlockfileVendor: redhat\narches:\n");
        for (arch, packages) in arches {
            _ = writeln!(text, "- arch: {}\n  packages:{}", json!(arch), if packages.is_empty() { " []" } else { "" });
            for it in *packages {
                _ = writeln!(text, "  - url: {}", json!(self.url_of(it)));
                let fields = [
                    ("repoid", json!(it.repo)),
                    ("size", json!(it.size)),
                    ("checksum", json!(it.checksum)),
                    ("name", json!(it.name)),
                    ("evr", json!(it.version)),
                ];
                fields
                    .iter()
                    .filter(|(_, value)| !value.is_null())
                    .for_each(|(key, value)| _ = writeln!(text, "    {key}: {value}"));
            }
            text += "  source: []\n  module_metadata: []\n";
        }
        text
    }

    fn purl(&self, package: &Package) -> String {
        let (url, encoded) =
            (self.url_of(package).to_lowercase(), |text: &str| utf8_percent_encode(text, IN_PURL).to_string());
        let vendor = |usual: &str| encoded(VENDORS.into_iter().find(|name| url.contains(name)).unwrap_or(usual));
        let (mut version, mut qualifiers) =
            (package.version.as_str(), BTreeMap::from([("arch", package.arch.as_str())]));
        let start = match self.kind.as_str() {
            "apt" => format!("deb/{}", vendor("debian")),
            "pacman" => format!("alpm/{}", vendor("arch")),
            "apk" => format!("apk/{}", vendor("alpine")),
            "conda" => {
                let subdir = package.url.rsplit('/').nth(1).unwrap_or_default();
                let kind = if url.ends_with(".conda") { "conda" } else { "tar.bz2" };
                let build = package.build.as_deref().unwrap_or_default();
                qualifiers =
                    BTreeMap::from([("build", build), ("channel", &package.repo), ("subdir", subdir), ("type", kind)]);
                "conda".into()
            }
            "dnf" | "zypper" => {
                let epoch;
                (epoch, version) = version.split_once(':').unwrap_or(("", version));
                qualifiers.insert("epoch", epoch);
                format!("rpm/{}", vendor(&package.repo.to_lowercase()))
            }
            _ => "generic".into(),
        };
        let qualifiers: Vec<_> = qualifiers
            .into_iter()
            .filter(|it| !it.1.is_empty())
            .map(|(key, value)| format!("{key}={}", encoded(value)))
            .collect();
        format!("pkg:{start}/{}@{}?{}", encoded(&package.name), encoded(version), qualifiers.join("&"))
    }

    /// It has no time and no serial number, so the same lock gives the same bytes.
    fn cyclonedx(&self, arches: &[(&str, &[Package])]) -> Value {
        let (mut components, mut graph) = (BTreeMap::new(), BTreeMap::<_, BTreeSet<_>>::new());
        for (_, packages) in arches {
            for package in *packages {
                let (purl, algorithm) =
                    (self.purl(package), if package.checksum.starts_with("sha512") { "SHA-512" } else { "SHA-256" });
                let needed = packages.iter().filter(|other| package.depends.contains(&other.name));
                graph.entry(purl.clone()).or_default().extend(needed.map(|other| self.purl(other)));
                let component = json!({
                    "type": "library", "bom-ref": purl, "purl": purl, "name": package.name, "version": package.version,
                    "hashes": [{"alg": algorithm, "content": digest(package)}],
                    "licenses": package.license.iter().map(|name| json!({"license": {"name": name}})).collect::<Value>(),
                    "externalReferences": [{"type": "distribution", "url": self.one_word(package)}],
                });
                components.insert(purl, component);
            }
        }
        json!({
            "bomFormat": "CycloneDX", "specVersion": "1.5", "version": 1,
            "components": components.into_values().collect::<Value>(),
            "dependencies": graph.into_iter().map(|(purl, needed)| json!({"ref": purl, "dependsOn": needed})).collect::<Value>(),
        })
    }
}

fn digest(package: &Package) -> &str {
    package.checksum.rsplit(':').next().unwrap_or_default()
}
