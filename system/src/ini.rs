//! The settings files of dnf, zypper and pacman. Each value remembers its place, so that an explanation can name it.

use std::path::{Path, PathBuf};

use solv_formats::{Error, InFile, Result};

#[derive(Clone)]
pub(crate) struct Setting {
    pub(crate) key: String,
    pub(crate) value: String,
    /// Such as `exclude in etc/dnf/dnf.conf, line 3`.
    pub(crate) origin: String,
}

impl Setting {
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        self.value.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty())
    }

    pub(crate) fn invalid(&self, expected: &str) -> Error {
        Error::invalid(format!("{}: expected {expected}, found '{}'", self.origin, self.value))
    }
}

#[derive(Clone, Default)]
pub(crate) struct Section {
    pub(crate) name: String,
    pub(crate) settings: Vec<Setting>,
}

impl Section {
    pub(crate) fn all<'a>(&'a self, keys: &'a [&str]) -> impl Iterator<Item = &'a Setting> {
        self.settings.iter().filter(|setting| keys.contains(&setting.key.as_str()))
    }

    /// The last one counts.
    pub(crate) fn get(&self, key: &str) -> Option<&Setting> {
        self.settings.iter().rfind(|setting| setting.key == key)
    }

    pub(crate) fn first_word(&self, key: &str) -> Option<&str> {
        self.get(key)?.words().next()
    }

    pub(crate) fn flag(&self, key: &str, default: bool) -> Result<bool> {
        self.get(key)
            .map_or(Ok(default), |it| solv_formats::debian::truth(&it.value).ok_or_else(|| it.invalid("yes or no")))
    }

    pub(crate) fn number(&self, key: &str, default: i32) -> Result<i32> {
        self.get(key).map_or(Ok(default), |it| it.value.parse().map_err(|_| it.invalid("a number")))
    }
}

/// The folder that a system lies in.
#[derive(Clone)]
pub(crate) struct Root(pub(crate) PathBuf);

impl Root {
    /// An absolute path of the system's is below the root too.
    pub(crate) fn join(&self, path: impl AsRef<Path>) -> PathBuf {
        self.0.join(path.as_ref().strip_prefix("/").unwrap_or(path.as_ref()))
    }

    /// A path as the system itself would name it, for messages.
    pub(crate) fn shown(&self, path: &Path) -> String {
        path.strip_prefix(&self.0).unwrap_or(path).display().to_string()
    }

    /// The files of a folder that end like this, in order. The folder may be missing.
    pub(crate) fn files(&self, folder: &str, end: &str) -> Vec<PathBuf> {
        let entries = solv_formats::folder_entries(&self.join(folder)).unwrap_or_default();
        entries.into_iter().filter(|path| path.is_file() && path.to_string_lossy().ends_with(end)).collect()
    }

    /// The lines of a file that say something, without blanks around them, each with its place.
    pub(crate) fn lines(&self, path: &Path) -> Result<Vec<(String, String)>> {
        let text = text_of(path)?;
        let lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty() && !line.starts_with('#'));
        Ok(lines
            .map(|(line, number): (_, u64)| (line.into(), format!("{}, line {number}", self.shown(path))))
            .collect())
    }

    /// The sections of a file. The first has no name, and holds what comes before any heading. An indented line without
    /// `=` continues a value.
    pub(crate) fn sections(&self, path: &Path) -> Result<Vec<Section>> {
        let mut sections = vec![Section::default()];
        for (raw, number) in text_of(path)?.lines().zip(1..) {
            let (line, last) = (raw.trim(), sections.len() - 1);
            let (key, value) = line.split_once('=').unwrap_or((line, ""));
            let continues = raw.starts_with([' ', '\t']) && (key == line || key.contains([':', '/']));
            match (line.strip_prefix('['), sections[last].settings.last_mut()) {
                _ if line.is_empty() || line.starts_with(['#', ';']) => {}
                (Some(heading), _) => {
                    let malformed = || Error::invalid("a ']' is missing").at_line(number).in_file(path.display());
                    let name = heading.split_once(']').ok_or_else(malformed)?.0.trim().into();
                    sections.push(Section { name, settings: Vec::new() });
                }
                (None, Some(earlier)) if continues => earlier.value.extend(["\n", line]),
                (None, _) => {
                    let (key, value) = (key.trim().to_owned(), value.trim().into());
                    let origin = format!("{key} in {}, line {number}", self.shown(path));
                    sections[last].settings.push(Setting { key, value, origin });
                }
            }
        }
        Ok(sections)
    }

    /// All settings under one heading in these files.
    pub(crate) fn section(&self, paths: impl IntoIterator<Item = PathBuf>, name: &str) -> Result<Section> {
        let mut merged = Section::default();
        for path in paths {
            merged
                .settings
                .extend(self.sections(&path)?.into_iter().filter(|it| it.name == name).flat_map(|it| it.settings));
        }
        Ok(merged)
    }
}

/// A file that is missing is empty.
pub(crate) fn text_of(path: &Path) -> Result<String> {
    match std::fs::read(path) {
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => Ok(String::new()),
        bytes => Ok(encoding_rs::UTF_8.decode(&bytes.in_file(path)?).0.into_owned()),
    }
}

/// The documents of a YAML text.
pub(crate) fn yaml(text: &str, name: impl std::fmt::Display) -> Result<Vec<yaml_rust2::Yaml>> {
    let at_line = |error: yaml_rust2::ScanError| Error::invalid(error.info()).at_line(error.marker().line() as u64);
    yaml_rust2::YamlLoader::load_from_str(text).map_err(|error| at_line(error).in_file(name))
}

/// A scalar as it is written, whatever type YAML gives it.
pub(crate) fn scalar(value: &yaml_rust2::Yaml) -> Option<String> {
    use yaml_rust2::Yaml::*;
    match value {
        String(text) | Real(text) => Some(text.clone()),
        Integer(number) => Some(number.to_string()),
        Boolean(truth) => Some(truth.to_string()),
        _ => None,
    }
}

/// The scalars of a list.
pub(crate) fn scalars(list: &yaml_rust2::Yaml) -> Vec<String> {
    list.as_vec().into_iter().flatten().filter_map(scalar).collect()
}
