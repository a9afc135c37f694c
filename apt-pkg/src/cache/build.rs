//! Filling the tables from the stanzas of lists and of dpkg's status.

use std::hash::{BuildHasher, Hash, Hasher};

use bstr::ByteSlice;
use bytemuck::Zeroable;
use hashbrown::HashMap;
use solv_core::Pool;
use solv_formats::debian::{Alternative, Field, Stanza, read_stanzas};
use solv_formats::{Error, Input, Result, excerpt};

use super::tables::*;
use super::{PackageFile, new_pool};
use crate::relations;
use crate::strings::{compare_versions, truth};

#[derive(Clone, Copy)]
enum Key {
    Package,
    Version,
    Architecture,
    MultiArch,
    Section,
    Priority,
    Source,
    Size,
    InstalledSize,
    Essential,
    Important,
    Protected,
    Status,
    Provides,
    /// Those of [`Kind::FIELDS`] follow from here.
    FirstRelation,
}

const NAMES: [&str; Key::FirstRelation as usize] = [
    "Package",
    "Version",
    "Architecture",
    "Multi-Arch",
    "Section",
    "Priority",
    "Source",
    "Size",
    "Installed-Size",
    "Essential",
    "Important",
    "Protected",
    "Status",
    "Provides",
];

struct Fields<'a>([Option<Field<'a, usize>>; NAMES.len() + Kind::FIELDS.len()]);

impl<'a> Fields<'a> {
    fn classify(name: &[u8]) -> Option<usize> {
        NAMES
            .into_iter()
            .chain(Kind::FIELDS.map(|(name, _)| name))
            .position(|own| name.eq_ignore_ascii_case(own.as_bytes()))
    }

    fn of(stanza: &Stanza<'a, usize>) -> Self {
        let mut fields = [None; _];
        stanza.fields().for_each(|field| fields[field.key()] = Some(field));
        Self(fields)
    }

    fn get(&self, key: Key) -> &'a [u8] {
        self.0[key as usize].map_or(b"", |field| field.raw().trim_ascii_start())
    }

    fn is_on(&self, key: Key) -> bool {
        self.0[key as usize].is_some() && truth(&self.get(key).to_str_lossy()) == Some(true)
    }

    fn number(&self, key: Key) -> u64 {
        self.get(key).to_str().ok().and_then(|text| text.parse().ok()).unwrap_or(0)
    }

    fn for_each_choice(&self, key: usize, each: impl FnMut(Alternative<'a>, bool)) -> Result<()> {
        let Some(field) = self.0[key] else { return Ok(()) };
        relations::for_each_choice(field.raw(), None, each).map_err(|error| error.at_line(field.line()))
    }
}

pub(super) struct Builder {
    pool: Pool,
    tables: Tables,
    native: Text,
    /// Those that a list may have packages of.
    archs: Vec<Text>,
    /// The versions by package and hash, to find a stanza's twin in another file.
    known: HashMap<(PackageId, u32), Vec<VersionId>>,
}

impl Builder {
    pub(super) fn read(files: &[PackageFile], archs: &[String]) -> Result<(Pool, Tables)> {
        let mut pool = new_pool();
        let archs: Vec<_> = archs.iter().map(|arch| Text(pool.intern(arch).raw())).collect();
        let mut builder = Self { pool, tables: Tables::default(), native: archs[0], archs, known: HashMap::new() };
        for (file, number) in files.iter().zip(0..).filter(|(file, _)| file.has_packages()) {
            let add = |stanza: &Stanza<'_, usize>| {
                builder.add(&Fields::of(stanza), number, stanza.offset(), file.is_status())
            };
            read_stanzas(&mut Input::open(&file.path)?, Fields::classify, add)?;
        }
        Ok((builder.pool, builder.tables))
    }

    fn text(&mut self, text: &[u8]) -> Text {
        Text(self.pool.intern(text).raw())
    }

    fn package(&mut self, name: &[u8], arch: Text) -> PackageId {
        let (name, tables) = (self.text(name), &mut self.tables);
        if let Some(id) = tables.group(name).find(|&id| tables[id].arch == arch) {
            return id;
        }
        let id = PackageId(tables.packages.len() as u32);
        tables.groups.resize(self.pool.string_limit(), NONE);
        let last = tables.group(name).last();
        *last.map_or(&mut tables.groups[name.0 as usize], |last| &mut tables.packages[last.0 as usize].next_in_group) =
            id.0;
        tables.packages.push(Package { name, arch, next_in_group: NONE, current: NONE, ..Package::zeroed() });
        id
    }

    fn target(&mut self, name: &[u8], qualifier: Option<&[u8]>, own_arch: Text) -> PackageId {
        let arch = match qualifier {
            None => own_arch,
            Some(b"native") => self.native,
            Some(arch) => self.text(arch),
        };
        if qualifier == Some(b"any") { self.package(&[name, b":any"].concat(), arch) } else { self.package(name, arch) }
    }

    fn add(&mut self, fields: &Fields<'_>, file: u32, offset: u64, is_status: bool) -> Result<()> {
        let (name, arch) = (fields.get(Key::Package), fields.get(Key::Architecture));
        if name.is_empty() {
            return Err(Error::invalid("the stanza names no package"));
        }
        let arch = if matches!(arch, b"all" | b"") { self.native } else { self.text(arch) };
        if !is_status && !self.archs.contains(&arch) {
            return Ok(());
        }
        let package = self.package(name, arch);
        let is_apt = name == b"apt" && arch == self.native;
        let flag = |is_set: bool, bit| if is_set || is_apt { bit } else { 0 };
        self.tables[package].flags |= flag(fields.is_on(Key::Essential), Package::ESSENTIAL)
            | flag(fields.is_on(Key::Important) || fields.is_on(Key::Protected), Package::IMPORTANT);
        let version = (!fields.get(Key::Version).is_empty()).then(|| self.version(fields, package)).transpose()?;
        self.tables.origins.extend(version.map(|version| Origin { offset, file, version }));
        if is_status { set_status(&mut self.tables[package], fields.get(Key::Status), version) } else { Ok(()) }
    }

    /// Adds the version of a stanza, unless an earlier stanza has described it.
    fn version(&mut self, fields: &Fields<'_>, package: PackageId) -> Result<VersionId> {
        let id = VersionId(self.tables.versions.len() as u32);
        let mut version = self.described(fields, package);
        version.dependencies = self.add_dependencies(fields, id, package)?;
        version.hash = self.hash(&version);

        let Self { known, tables, pool, .. } = self;
        let twins = known.entry((package, version.hash)).or_default();
        let is_twin = |&other: &VersionId| {
            let other = &tables[other];
            compare_versions(pool.str(other.text.id()), pool.str(version.text.id())).is_eq()
                && (other.size == version.size || other.size.min(version.size) == 0)
        };
        if let Some(twin) = twins.iter().copied().find(is_twin) {
            tables.dependencies.truncate(version.dependencies.start as usize);
            tables[twin].size = tables[twin].size.max(version.size);
            return Ok(twin);
        }
        twins.push(id);
        version.provides = self.add_provides(fields, id, &version)?;
        self.tables.versions.push(version);
        Ok(id)
    }

    fn described(&mut self, fields: &Fields<'_>, package: PackageId) -> Version {
        let (text, source) = (self.text(fields.get(Key::Version)), Alternative::take(&mut fields.get(Key::Source)));
        let is = |key, word: &str| fields.get(key).eq_ignore_ascii_case(word.as_bytes());
        let multi_arch =
            Version::MULTI_ARCH_WORDS.into_iter().find(|(word, _)| is(Key::MultiArch, word)).map_or(0, |it| it.1);
        Version {
            package,
            text,
            size: fields.number(Key::Size),
            installed_size: fields.number(Key::InstalledSize).saturating_mul(1024),
            section: self.text(fields.get(Key::Section)),
            source: source.map_or(self.tables[package].name, |source| self.text(source.name)),
            source_version: source.and_then(|source| source.bound).map_or(text, |(_, version)| self.text(version)),
            // An unknown priority is the lowest.
            priority: PRIORITIES.iter().position(|word| is(Key::Priority, word)).unwrap_or(PRIORITIES.len() - 1) as u32,
            multi_arch: if is(Key::Architecture, "all") {
                multi_arch & !Version::SAME | Version::ALL
            } else {
                multi_arch
            },
            ..Version::zeroed()
        }
    }

    fn add_dependencies(&mut self, fields: &Fields<'_>, parent: VersionId, package: PackageId) -> Result<Rows> {
        let (start, arch) = (self.tables.dependencies.len() as u32, self.tables[package].arch);
        for ((_, kind), key) in Kind::FIELDS.into_iter().zip(Key::FirstRelation as usize..) {
            fields.for_each_choice(key, |Alternative { name, qualifier, bound }, is_first| {
                let dependency = Dependency {
                    parent,
                    kind,
                    target: self.target(name, qualifier, arch),
                    version: bound.map_or(Text::EMPTY, |(_, version)| self.text(version)),
                    comparison: bound.map_or(0, |(comparison, _)| comparison.0),
                    continues: u8::from(!is_first),
                    is_qualified: u8::from(qualifier.is_some()),
                };
                self.tables.dependencies.push(dependency);
            })?;
        }
        Ok(Rows { start, end: self.tables.dependencies.len() as u32 })
    }

    fn add_provides(&mut self, fields: &Fields<'_>, provider: VersionId, version: &Version) -> Result<Rows> {
        let (start, arch) = (self.tables.provides.len() as u32, self.tables[version.package].arch);
        let any = version.is(Version::ALLOWED).then_some(&b"any"[..]);
        let mut provide = |name, qualifier, text: &[u8]| {
            let (target, text) = (self.target(name, qualifier, arch), self.text(text));
            // apt drops an entry by which a version provides itself, unless it serves other architectures too.
            if target != version.package || version.is(Version::FOREIGN) || text != Text::EMPTY && text != version.text
            {
                self.tables.provides.push(Provide { provider, target, version: text });
            }
        };
        fields.for_each_choice(Key::Provides as usize, |Alternative { name, qualifier, bound }, _| {
            let forms = [qualifier].into_iter().chain(any.filter(|_| qualifier.is_none()).map(Some));
            forms.for_each(|qualifier| provide(name, qualifier, bound.map_or(b"", |(_, version)| version)));
        })?;
        any.into_iter().for_each(|any| provide(fields.get(Key::Package), Some(any), fields.get(Key::Version)));
        if is_kernel_image(fields.get(Key::Package)) {
            provide(KERNEL.as_bytes(), None, fields.get(Key::Version));
        }
        Ok(Rows { start, end: self.tables.provides.len() as u32 })
    }

    /// dpkg respells versions, as in `0:1`, so those of dependencies count without a zero epoch.
    fn hash(&self, version: &Version) -> u32 {
        let mut hasher = foldhash::fast::FixedState::default().build_hasher();
        (version.installed_size, version.multi_arch).hash(&mut hasher);
        for dep in &self.tables.dependencies[version.dependencies.range()] {
            if dep.kind.requires() || dep.kind.is_negative() {
                let bound = self.pool.str(dep.version.id());
                (dep.kind.0, dep.target, dep.comparison, dep.continues, bound.strip_prefix(b"0:").unwrap_or(bound))
                    .hash(&mut hasher);
            }
        }
        hasher.finish() as u32
    }
}

fn is_kernel_image(name: &[u8]) -> bool {
    let release = ["linux", "kfreebsd", "gnumach"]
        .iter()
        .find_map(|kernel| name.strip_prefix(kernel.as_bytes())?.strip_prefix(b"-image-"));
    let major = release.and_then(|release| release.split_once_str(".")).map(|(major, _)| major);
    major.is_some_and(|major| major.iter().all(u8::is_ascii_digit))
        && !name.ends_with(b"-dbg")
        && !name.ends_with(b"-dbgsym")
}

fn set_status(package: &mut Package, text: &[u8], version: Option<VersionId>) -> Result<()> {
    let mut words = text.fields_with(char::is_whitespace);
    let mut number = |names: &[&str]| {
        let place =
            words.next().and_then(|word| names.iter().position(|name| word.eq_ignore_ascii_case(name.as_bytes())));
        place.map(|place| place as u8).ok_or_else(|| Error::invalid(format!("bad Status {}", excerpt(text))))
    };
    (package.selected_state, package.inst_state) = (number(&status::SELECTIONS)?, number(&status::FLAGS)?);
    package.current_state = number(&status::STATES)?;
    let is_present = !matches!(package.current_state, status::NOT_INSTALLED | status::CONFIG_FILES);
    package.current = version.filter(|_| is_present).map_or(NONE, |version| version.0);
    Ok(())
}
