//! Priorities and pins, as in apt_preferences(5), and the candidate that follows from them.

use std::path::Path;

use regex::bytes::{Regex, RegexBuilder};
use solv_core::Glob;
use solv_formats::debian::restrictions::arch_matches;
use solv_formats::debian::{Paragraph, paragraphs};
use solv_formats::{Error, Input, Result};

use super::config::{Config, parts};
use super::files::PackageFile;

const DEFAULT_RELEASE: i32 = 990;
const ALLOWS_DOWNGRADE: i32 = 1000;

/// A glob or a `/regular expression/`. Case is ignored.
enum Pattern {
    Glob(Glob),
    Regex(Regex),
}

impl Pattern {
    fn new(text: &str) -> Result<Self> {
        let Some(expression) = text.strip_prefix('/').and_then(|rest| rest.strip_suffix('/')) else {
            return Ok(Self::Glob(Glob::new(text.as_bytes(), true)));
        };
        RegexBuilder::new(expression)
            .unicode(false)
            .case_insensitive(true)
            .build()
            .map(Self::Regex)
            .map_err(|error| Error::invalid(error.to_string()))
    }

    fn matches(&self, text: impl AsRef<[u8]>) -> bool {
        match self {
            Self::Glob(glob) => glob.matches(text.as_ref()),
            Self::Regex(regex) => regex.is_match(text.as_ref()),
        }
    }
}

/// What a `Pin` field selects.
pub struct Pin(Selects);

enum Selects {
    Version(Pattern),
    Site(Pattern),
    /// All must hold. Each has the letter of a property of the file, or `*` for its suite or code name.
    Release(Vec<(char, Pattern)>),
}

impl Pin {
    pub fn new(kind: &str, data: &str) -> Result<Self> {
        let condition = |text: &str| {
            let text = text.trim();
            let (letter, value) = match text.split_once('=') {
                Some((key, value)) => (key.to_ascii_lowercase().parse().unwrap_or_default(), value.trim_matches('"')),
                None => (if text.starts_with(|c: char| c.is_ascii_digit()) { 'v' } else { '*' }, text),
            };
            Ok((letter, Pattern::new(value)?))
        };
        Ok(Self(match kind.to_ascii_lowercase().as_str() {
            "version" => Selects::Version(Pattern::new(data)?),
            "origin" => Selects::Site(Pattern::new(data.trim_matches('"'))?),
            "release" => Selects::Release(data.split(',').map(condition).collect::<Result<_>>()?),
            _ => return Err(Error::invalid(format!("'{kind}' is no kind of pin"))),
        }))
    }

    pub fn selects_file(&self, file: &PackageFile) -> bool {
        let holds = |(letter, pattern): &(char, Pattern)| match letter {
            '*' => pattern.matches(file.archive()) || pattern.matches(file.field("Codename")),
            'a' => pattern.matches(file.archive()),
            'b' => pattern.matches(file.arch()),
            'c' => pattern.matches(file.component()),
            'l' => pattern.matches(file.field("Label")),
            'n' => pattern.matches(file.field("Codename")),
            'o' => pattern.matches(file.field("Origin")),
            'v' => pattern.matches(file.field("Version")),
            _ => false,
        };
        match &self.0 {
            Selects::Version(_) => false,
            Selects::Site(site) => !file.is_status() && site.matches(file.site()),
            Selects::Release(conditions) => conditions.iter().all(holds),
        }
    }

    /// Whether it selects a version that these files have.
    pub fn selects<'a>(&self, version: &[u8], mut files: impl Iterator<Item = &'a PackageFile>) -> bool {
        match &self.0 {
            Selects::Version(pattern) => pattern.matches(version),
            _ => files.any(|file| self.selects_file(file)),
        }
    }
}

/// The packages that a word of a `Package` field names.
pub struct Names {
    pattern: Pattern,
    /// The one name, unless it is a pattern or names a source.
    pub plain: Option<String>,
    is_source: bool,
    arch: Option<String>,
}

impl Names {
    pub fn matches(&self, [name, source]: [&[u8]; 2], arch: &str, native: &str) -> bool {
        self.pattern.matches(if self.is_source { source } else { name })
            && arch_matches(self.arch.as_deref().unwrap_or(native), arch)
    }
}

/// A pin with its priority. Among those that apply, the first counts.
pub struct Preference {
    /// `None` if it is for all packages, and so ranks whole files.
    pub names: Option<Names>,
    pub pin: Pin,
    pub priority: i32,
    /// The file and line, or the option, that it comes from.
    pub origin: String,
}

impl Preference {
    /// `name` may be a pattern, may start with `src:` and may end in an architecture.
    pub fn new(name: &str, pin: Pin, priority: i32, origin: String) -> Result<Self> {
        let is_general = matches!(name, "" | "*") && !matches!(pin.0, Selects::Version(_));
        let (is_source, name) = name.strip_prefix("src:").map_or((false, name), |name| (true, name));
        let (name, arch) = name
            .rsplit_once(':')
            .filter(|_| !name.ends_with('/'))
            .map_or((name, None), |(name, arch)| (name, Some(arch.into())));
        let is_plain = !is_source && !name.starts_with('/') && !Glob::is_pattern(name.as_bytes());
        let names = Names { pattern: Pattern::new(name)?, plain: is_plain.then(|| name.into()), is_source, arch };
        Ok(Self { names: (!is_general).then_some(names), pin, priority, origin })
    }

    /// That of `APT::Default-Release`, which comes before all others.
    pub fn of_default_release(config: &Config, files: &[PackageFile]) -> Result<Option<Self>> {
        let Some(release) = config.find("APT::Default-Release") else { return Ok(None) };
        let pin = Pin::new("release", release)?;
        if !release.contains('=') && !files.iter().any(|file| pin.selects_file(file)) {
            return Err(Error::invalid(format!(
                "APT::Default-Release is '{release}', but the sources have no such release"
            )));
        }
        Self::new("*", pin, DEFAULT_RELEASE, format!("APT::Default-Release \"{release}\"")).map(Some)
    }

    /// Those of all configured files.
    pub fn read_all(config: &Config) -> Result<Vec<Self>> {
        let mut all = Self::read_file(&config.path("Dir::Etc::preferences"))?;
        all.extend(Self::read_folder(&config.path("Dir::Etc::preferencesparts"))?);
        Ok(all)
    }

    pub fn read_folder(folder: &Path) -> Result<Vec<Self>> {
        let files: Vec<_> =
            parts(folder, &["", "pref"])?.iter().map(|path| Self::read_file(path)).collect::<Result<_>>()?;
        Ok(files.into_iter().flatten().collect())
    }

    /// The file may be missing.
    pub fn read_file(path: &Path) -> Result<Vec<Self>> {
        let mut all = Vec::new();
        if path.is_file() {
            paragraphs(Input::open(path)?, |stanza| Self::of_stanza(&stanza, path).map(|more| all.extend(more)))?;
        }
        Ok(all)
    }

    fn of_stanza(stanza: &Paragraph, path: &Path) -> Result<Vec<Self>> {
        let names = stanza.get("Package").ok_or_else(|| Error::invalid("the stanza names no package"))?;
        let pin = stanza.value("Pin");
        let (kind, data) = pin.split_once(char::is_whitespace).unwrap_or((pin, ""));
        // apt passes over any other, so files that have them are in use.
        let kind = kind.to_ascii_lowercase();
        if !(kind == "release" || kind == "origin" || kind == "version" && names != "*") {
            return Ok(Vec::new());
        }
        let priority = match stanza.value("Pin-Priority") {
            "never" => Some(i16::MIN),
            text => text.split([' ', '\t', '#']).next().and_then(|number| number.parse().ok()).filter(|&it| it != 0),
        };
        let priority = priority
            .ok_or_else(|| Error::invalid("Pin-Priority must be a number from -32768 to 32767, other than 0"))?;
        let origin = format!("{}, line {}", path.display(), stanza.line);
        names
            .split_whitespace()
            .map(|name| Self::new(name, Pin::new(&kind, data.trim())?, priority.into(), origin.clone()))
            .collect()
    }
}

/// The priority of a file, and the preference that has given it.
pub fn rank_file<'a>(preferences: &'a [Preference], file: &PackageFile) -> (i32, Option<&'a Preference>) {
    match preferences.iter().find(|it| it.names.is_none() && it.pin.selects_file(file)) {
        Some(preference) => (preference.priority, Some(preference)),
        None if file.is_status() || file.has_flag("NotAutomatic") && file.has_flag("ButAutomaticUpgrades") => {
            (100, None)
        }
        None if file.has_flag("NotAutomatic") => (1, None),
        None => (500, None),
    }
}

/// The version that apt would install, of these with their priorities, which go from the oldest to the newest.
pub fn candidate<T: Copy>(versions: impl Iterator<Item = (T, i32)>, is_downgrade: impl Fn(T) -> bool) -> Option<T> {
    let eligible = versions.filter(|&(id, priority)| priority >= ALLOWS_DOWNGRADE || priority > 0 && !is_downgrade(id));
    eligible.max_by_key(|&(_, priority)| priority).map(|(id, _)| id)
}
