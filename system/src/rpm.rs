//! What dnf and zypper have in common: rpm's database, variables in settings, and package patterns.

use std::path::PathBuf;

use hashbrown::HashMap;
use solv_core::{Glob, Pool, SolvableId};
use solv_formats::Result;

use crate::ini::{Root, text_of};

pub(crate) fn database(root: &Root) -> Option<PathBuf> {
    let is_filled = |folder: &PathBuf| folder.read_dir().is_ok_and(|mut entries| entries.next().is_some());
    ["usr/lib/sysimage/rpm", "var/lib/rpm", "usr/share/rpm"].map(|path| root.join(path)).into_iter().find(is_filled)
}

/// `$releasever` and its like. `$basearch` and `$arch` stay until the architecture is known.
pub(crate) struct Variables(HashMap<String, String>);

impl Variables {
    /// `folders` have a file for each variable. `is_major` says that the release is known by its first number.
    pub(crate) fn read(root: &Root, folders: &[&str], is_major: bool) -> Result<Self> {
        let release = root.section(["usr/lib/os-release", "etc/os-release"].map(|path| root.join(path)), "")?;
        let version = release.first_word("VERSION_ID").unwrap_or_default().trim_matches(['"', '\'']);
        let (major, minor) = version.split_once('.').unwrap_or((version, ""));
        let own = [
            ("releasever", if is_major { major } else { version }),
            ("releasever_major", major),
            ("releasever_minor", minor),
        ];
        let mut values: HashMap<_, _> = own.map(|(name, value)| (name.to_owned(), value.to_owned())).into();
        for path in folders.iter().flat_map(|folder| root.files(folder, "")) {
            let name = path.file_name().unwrap_or_default().to_string_lossy().into();
            values.insert(name, text_of(&path)?.lines().next().unwrap_or_default().trim().into());
        }
        Ok(Self(values))
    }

    pub(crate) fn expand(&self, text: &str) -> String {
        static VARIABLE: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| {
            regex::Regex::new(r"\$(?:([A-Za-z0-9_]+)|\{([A-Za-z0-9_]+)(?::([-+])([ -|~]*))?\})")
                .expect("it is well-formed")
        });
        let replace = |found: &regex::Captures| {
            let name = found.get(1).or(found.get(2)).map_or("", |name| name.as_str());
            match (self.0.get(name).filter(|value| !value.is_empty()), found.get(3).map(|mark| mark.as_str())) {
                (None, Some("-")) | (Some(_), Some("+")) => found[4].into(),
                (None, Some(_)) => String::new(),
                (Some(value), _) => value.clone(),
                (None, None) => format!("${name}"),
            }
        };
        VARIABLE.replace_all(text, replace).into()
    }
}

/// The packages that a pattern names in any of rpm's forms, from `name` to `name-epoch:version-release.arch`.
pub(crate) fn matching(pool: &Pool, pattern: &str) -> Vec<SolvableId> {
    let glob = Glob::new(pattern.as_bytes(), false);
    let start = pattern.split(['*', '?', '[']).next().unwrap_or_default().as_bytes();
    let fits = |&id: &SolvableId| {
        let own = pool.solvable(id);
        let [name, evr, arch] = [own.name, own.evr, own.arch].map(|text| pool.str(text));
        if !name.starts_with(start) && !start.starts_with(name) {
            return false;
        }
        let evr = evr.to_string();
        let (epoch, rest) = evr.split_once(':').unwrap_or(("0", &evr));
        let version = rest.split('-').next().unwrap_or(rest);
        let forms = [
            name.to_string(),
            format!("{name}-{version}"),
            format!("{name}-{rest}"),
            format!("{name}-{epoch}:{rest}"),
            format!("{epoch}:{name}-{rest}"),
        ];
        forms.iter().any(|form| glob.matches(form.as_bytes()) || glob.matches(format!("{form}.{arch}").as_bytes()))
    };
    pool.solvables().filter(fits).collect()
}
