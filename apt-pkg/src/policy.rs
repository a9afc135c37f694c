//! Priorities and pins, as in apt_preferences(5), and the candidate that follows from them.

use std::path::Path;
use std::sync::Arc;

use hashbrown::HashMap;
use regex::bytes::{Regex, RegexBuilder};
use solv_core::Glob;
use solv_formats::Input;

use crate::cache::{Cache, PackageFile, PackageId, VersionId};
use crate::config::{Config, parts};
use crate::strings::compare_versions;
use crate::tags::{Paragraph, paragraphs};
use crate::{Error, Result};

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
        RegexBuilder::new(expression).unicode(false).case_insensitive(true).build().map(Self::Regex).map_err(Error::new)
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
            _ => return Err(Error(format!("'{kind}' is no kind of pin"))),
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

    pub fn selects(&self, cache: &Cache, id: VersionId) -> bool {
        match &self.0 {
            Selects::Version(pattern) => pattern.matches(cache.bytes(cache[id].text)),
            _ => cache.origins_of(id).iter().any(|&origin| self.selects_file(cache.file_of(origin))),
        }
    }
}

pub struct Policy {
    pub cache: Arc<Cache>,
    pub of_files: Vec<i32>,
    of_versions: HashMap<VersionId, i32>,
    /// The pins for all packages. The first that selects a file counts.
    general: Vec<(Pin, i32)>,
}

impl Policy {
    /// A policy without pins, other than `APT::Default-Release`.
    pub fn new(cache: Arc<Cache>, config: &Config) -> Result<Self> {
        let mut policy = Self { cache, of_files: Vec::new(), of_versions: HashMap::new(), general: Vec::new() };
        if let Some(release) = config.find("APT::Default-Release") {
            let pin = Pin::new("release", release)?;
            if !release.contains('=') && !policy.cache.files.iter().any(|file| pin.selects_file(file)) {
                return Err(Error(format!(
                    "APT::Default-Release is '{release}', but the sources have no such release"
                )));
            }
            policy.general.push((pin, DEFAULT_RELEASE));
        }
        policy.rank_files();
        Ok(policy)
    }

    /// Gives each file its priority anew.
    pub fn rank_files(&mut self) {
        let priority = |file: &PackageFile| match self.general.iter().find(|(pin, _)| pin.selects_file(file)) {
            Some(&(_, priority)) => priority,
            None if file.is_status() || file.has_flag("NotAutomatic") && file.has_flag("ButAutomaticUpgrades") => 100,
            None if file.has_flag("NotAutomatic") => 1,
            None => 500,
        };
        self.of_files = self.cache.files.iter().map(priority).collect();
    }

    pub fn read_preferences(&mut self, config: &Config) -> Result<()> {
        self.read_file(&config.path("Dir::Etc::preferences"))?;
        self.read_folder(&config.path("Dir::Etc::preferencesparts"))
    }

    pub fn read_folder(&mut self, folder: &Path) -> Result<()> {
        parts(folder, &["", "pref"])?.iter().try_for_each(|path| self.read_file(path))
    }

    /// The file may be missing.
    pub fn read_file(&mut self, path: &Path) -> Result<()> {
        if path.is_file() {
            paragraphs(Input::open(path)?, |stanza| self.add_stanza(&stanza))?;
            self.rank_files();
        }
        Ok(())
    }

    fn add_stanza(&mut self, stanza: &Paragraph) -> Result<()> {
        let names = stanza.get("Package").ok_or_else(|| Error::new("the stanza names no package"))?;
        let Some(pin) = stanza.get("Pin") else { return Ok(()) };
        let (kind, data) = pin.split_once(char::is_whitespace).unwrap_or((pin, ""));
        // apt passes over these, so files that have them are in use.
        let is_version = kind.eq_ignore_ascii_case("version");
        if is_version && names == "*"
            || !is_version && !["release", "origin"].iter().any(|known| kind.eq_ignore_ascii_case(known))
        {
            return Ok(());
        }
        let priority = match stanza.value("Pin-Priority") {
            "never" => Some(i16::MIN),
            text => text
                .split([' ', '\t', '#'])
                .next()
                .and_then(|number| number.parse().ok())
                .filter(|&priority| priority != 0),
        };
        let priority =
            priority.ok_or_else(|| Error::new("Pin-Priority must be a number from -32768 to 32767, other than 0"))?;
        names.split_whitespace().try_for_each(|name| self.add_pin(name, Pin::new(kind, data.trim())?, priority.into()))
    }

    /// `name` may be a pattern, may start with `src:` and may end in an architecture. An earlier pin wins.
    pub fn add_pin(&mut self, name: &str, pin: Pin, priority: i32) -> Result<()> {
        if matches!(name, "" | "*") && !matches!(pin.0, Selects::Version(_)) {
            self.general.push((pin, priority));
            return Ok(());
        }
        let cache = &*self.cache;
        let (is_source, name) = name.strip_prefix("src:").map_or((false, name), |name| (true, name));
        let (name, arch) = name.rsplit_once(':').filter(|_| !name.ends_with('/')).unwrap_or((name, &cache.archs[0]));
        let pattern = Pattern::new(name)?;
        let is_plain = !is_source && !name.starts_with('/') && !Glob::is_pattern(name.as_bytes());
        let packages: Vec<_> = if is_plain { cache.named(name).collect() } else { cache.package_ids().collect() };
        for &id in packages.into_iter().flat_map(|package| cache.versions_of(package)) {
            let package = &cache[cache[id].package];
            if pattern.matches(cache.bytes(if is_source { cache[id].source } else { package.name }))
                && crate::arch::matches(arch, &cache.str(package.arch))
                && pin.selects(cache, id)
            {
                self.of_versions.entry(id).or_insert(priority);
            }
        }
        Ok(())
    }

    pub fn pin_version(&mut self, id: VersionId, priority: i32) {
        self.of_versions.insert(id, priority);
    }

    pub fn priority(&self, id: VersionId) -> i32 {
        let cache = &*self.cache;
        let of_origin =
            |&origin| match cache.file_of(origin).is_status() && cache[cache[id].package].current() != Some(id) {
                // Only its configuration files are left.
                true => -1,
                false => self.of_files[cache[origin].file as usize],
            };
        self.of_versions.get(&id).copied().or_else(|| cache.origins_of(id).iter().map(of_origin).max()).unwrap_or(0)
    }

    pub fn candidate(&self, package: PackageId) -> Option<VersionId> {
        let (cache, text) = (&*self.cache, |id: VersionId| self.cache.bytes(self.cache[id].text));
        let is_downgrade =
            |id| cache[package].current().is_some_and(|current| compare_versions(text(id), text(current)).is_lt());
        let ranked = cache.versions_of(package).iter().rev().map(|&id| (id, self.priority(id)));
        let eligible =
            ranked.filter(|&(id, priority)| priority >= ALLOWS_DOWNGRADE || priority > 0 && !is_downgrade(id));
        eligible.max_by_key(|&(_, priority)| priority).map(|(id, _)| id)
    }

    /// The version that the pins for this very package rank highest.
    pub fn pinned(&self, package: PackageId) -> Option<VersionId> {
        let pinned = self.cache.versions_of(package).iter().rev().filter_map(|id| self.of_versions.get_key_value(id));
        pinned.max_by_key(|&(_, priority)| priority).map(|(&id, _)| id)
    }
}
