//! The documents that describe packages: primary, filelists, other, susedata, patterns and products.
//!
//! An element with a `pkgid` makes no package. It adds to the one with that checksum, and is skipped if there is none.

use bstr::ByteSlice;
use hashbrown::HashMap;
use solv_core::building::{Batch, DeferredInterner, Draft, LoadFlags};
use solv_core::store::{Attributes, ChecksumKind, DiskUsage, RepodataState};
use solv_core::{DepKind, Field, Id, Pool, RepoId, SolvableId, known};

use super::details::{DirCache, dependency, set_description, set_disk_usage};
use crate::text::{checksum_kind, intern_evr, leading_number, set_hex_checksum, unhex};
use crate::unreadable::Place;
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Input, Result, suse};

/// Reads a primary, filelists, other or susedata document, or a list of patterns or products.
///
/// `language` is that of texts that do not name their own. With [`LoadFlags::EXTEND_SOLVABLES`], the document may add
/// to packages that the repository has. Without it, file lists count as filtered.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_rpmmd(
    pool: &mut Pool,
    repo: RepoId,
    input: &mut Input<'_>,
    language: Option<&[u8]>,
    flags: LoadFlags,
) -> Result<()> {
    let extends = flags.contains(LoadFlags::EXTEND_SOLVABLES);
    let mut state = State::default();
    // Two repositories in one may have the same package, and a stub is about its own.
    let stub = pool
        .repodatas(repo)
        .rfind(|(_, repodata)| repodata.state() == RepodataState::Loading && repodata.is_extension());
    let own = stub.filter(|_| flags.contains(LoadFlags::USE_LOADING)).map_or(0..0, |(_, repodata)| repodata.range());
    let (covered, others): (Vec<_>, _) =
        pool.repo_solvables(repo).filter(|_| extends).partition(|id| own.contains(&id.index()));
    for id in covered.into_iter().chain(others) {
        if let Some((_, digest)) = pool.lookup_checksum(id, known::SOLVABLE_CHECKSUM)? {
            state.by_checksum.entry(digest.to_vec()).or_insert(id);
        }
    }
    let mut batch = pool.batch_with(repo, flags)?;
    let file = &input.name().to_owned();
    read_xml(input, &mut Reader { batch: &mut batch, file, language, state: &mut state })?;
    if state.has_attributes && !extends {
        let mut meta = Attributes::default();
        meta.set_void(known::REPOSITORY_FILTEREDFILELIST);
        batch.write_meta(&meta);
    }
    batch.commit();
    Ok(())
}

/// How many entries of a dependency list are interned together, at most.
const MOST_NOTED: usize = 1024;

#[derive(Clone, Copy)]
enum Element {
    Wrapper,
    Package,
    Format,
    Field(Field),
    Checksum(ChecksumKind),
    Str(Id),
    StrUnlessEmpty(Id),
    Id(Id),
    IdUnlessEmpty(Id),
    IdInList(Id),
    Description(Id),
    SourceRpm,
    File,
    Changelog,
    ProductUrl(&'static str),
    Deps(List),
    Patterns(Id),
    DiskUsage,
    Dirs,
}

#[derive(Clone, Copy)]
enum List {
    Own(DepKind),
    Freshens,
    Ordering,
}

#[derive(Default)]
struct State {
    by_checksum: HashMap<Vec<u8>, SolvableId>,
    has_attributes: bool,
    dirs: DirCache,
    buffer: Vec<u8>,
    /// The rest is about the package that is being read.
    draft: Draft,
    extended: Option<SolvableId>,
    name_prefix: &'static [u8],
    digest: Option<Vec<u8>>,
    /// The entries of the open list that are still to be interned, each with whether it is a pre-require.
    entries: Vec<(Id, bool)>,
    notes: DeferredInterner,
    /// The requirements for entries that cannot be read.
    stand_ins: Vec<Id>,
    freshens: Vec<Id>,
    disk_usage: Vec<DiskUsage>,
    changelog_entry: Attributes,
}

struct Reader<'r, 'p> {
    batch: &'r mut Batch<'p>,
    file: &'r str,
    language: Option<&'r [u8]>,
    state: &'r mut State,
}

impl Handler for Reader<'_, '_> {
    type Element = Element;
    const FORMAT: &'static str = "rpm-md package metadata";
    const NAMESPACES: &'static [(&'static str, &'static str)] = &[
        ("http://linux.duke.edu/metadata/rpm", "rpm"),
        ("http://linux.duke.edu/metadata/common", ""),
        ("http://linux.duke.edu/metadata/filelists", ""),
        ("http://linux.duke.edu/metadata/other", ""),
    ];

    #[inline]
    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        match (parent, tag.name()) {
            (Some(Element::Deps(list)), b"rpm:entry") => {
                let State { notes, entries, buffer, stand_ins, .. } = self.state;
                match dependency(notes, tag, buffer) {
                    Ok(entry) => entries.push(entry),
                    Err(fault) => {
                        let kind = if let List::Own(kind) = list { kind } else { DepKind::Suggests };
                        let place = Place { file: self.file, line: Some(tag.line()) };
                        self.batch.check_room()?;
                        stand_ins.extend(place.stand_in(self.batch, kind, fault)?);
                    }
                }
                if entries.len() == MOST_NOTED {
                    self.add_entries(list)?;
                }
            }
            (Some(Element::Package | Element::Format), b"file") => return Ok(Want::Text(Element::File)),
            (Some(Element::Package | Element::Format), _) => return self.start_property(tag),
            (None | Some(Element::Wrapper), _) => return Ok(self.start_outer(tag)),
            (Some(Element::DiskUsage), b"dirs") => return Ok(Want::Children(Element::Dirs)),
            (Some(Element::Dirs), b"dir") => self.add_disk_usage(tag)?,
            (Some(Element::Patterns(key)), b"item") => {
                self.batch.check_room()?;
                if let Some(name) = tag.get("pattern") {
                    self.state.draft.attributes.add_id(key, self.batch.intern([b"pattern:", name].concat()));
                }
            }
            _ => {}
        }
        Ok(Want::Nothing)
    }

    #[inline]
    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let (batch, state) = (&mut *self.batch, &mut *self.state);
        batch.check_room()?;
        let Draft { solvable, attributes, .. } = &mut state.draft;
        match element {
            Element::File => {
                let slash = text.iter().rposition(|&byte| byte == b'/');
                let (dir, name) = slash.map_or((&b""[..], text), |at| (&text[..at], &text[at + 1..]));
                attributes.add_file(known::SOLVABLE_FILELIST, state.dirs.get(batch, dir), name);
            }
            Element::Package => self.end_package()?,
            Element::Field(Field::Name) => solvable.name = batch.intern([state.name_prefix, text].concat()),
            Element::Field(field) => solvable.set_field(field, batch.intern(text)),
            Element::Checksum(kind) => {
                set_hex_checksum(attributes, known::SOLVABLE_CHECKSUM, kind, text)?;
                state.digest = unhex(text.trim_ascii(), &mut [0; 64]).map(<[u8]>::to_vec);
            }
            Element::StrUnlessEmpty(_) | Element::IdUnlessEmpty(_) | Element::IdInList(_) if text.is_empty() => {}
            Element::Description(_) | Element::ProductUrl(_) if text.is_empty() => {}
            Element::Str(key) | Element::StrUnlessEmpty(key) => attributes.set_str(key, text),
            Element::Id(key) | Element::IdUnlessEmpty(key) => attributes.set_id(key, batch.intern(text)),
            Element::IdInList(key) => attributes.add_id(key, batch.intern(text)),
            Element::Description(key) => set_description(attributes, key, text),
            Element::SourceRpm => attributes.set_source_package(batch, solvable, text),
            Element::ProductUrl(purpose) => {
                attributes.add_id(known::PRODUCT_URL, batch.intern(text));
                attributes.add_id(known::PRODUCT_URL_TYPE, batch.intern(purpose));
            }
            Element::Changelog => {
                state.changelog_entry.set_str(known::SOLVABLE_CHANGELOG_TEXT, text);
                batch.add_structure(attributes, known::SOLVABLE_CHANGELOG, &state.changelog_entry);
            }
            Element::DiskUsage => set_disk_usage(attributes, batch.dirs(), &mut std::mem::take(&mut state.disk_usage)),
            Element::Deps(list) => self.add_entries(list)?,
            Element::Wrapper | Element::Format | Element::Patterns(_) | Element::Dirs => {}
        }
        Ok(())
    }
}

impl Reader<'_, '_> {
    fn start_outer(&mut self, tag: &Tag<'_>) -> Want<Element> {
        let state = &mut *self.state;
        state.name_prefix = match tag.name() {
            b"rpmmd" | b"metadata" | b"filelists" | b"otherdata" | b"susedata" | b"diskusagedata" | b"patterns"
            | b"products" => return Want::Children(Element::Wrapper),
            b"package" => b"",
            b"pattern" => b"pattern:",
            b"product" => b"product:",
            b"patch" => b"patch:",
            _ => return Want::Nothing,
        };
        if let Some(pkgid) = tag.get("pkgid") {
            state.extended = unhex(pkgid, &mut [0; 64]).and_then(|digest| state.by_checksum.get(digest).copied());
            let Some(id) = state.extended else { return Want::Nothing };
            state.draft.solvable = *self.batch.solvable(id);
        }
        if let Some(kind) = tag.get("type").filter(|kind| tag.name() == b"product" && !kind.is_empty()) {
            state.draft.attributes.set_str(known::PRODUCT_TYPE, kind);
        }
        Want::Children(Element::Package)
    }

    fn start_property(&mut self, tag: &Tag<'_>) -> Result<Want<Element>> {
        self.batch.check_room()?;
        Ok(Want::Text(match tag.name() {
            b"name" => Element::Field(Field::Name),
            b"arch" => Element::Field(Field::Arch),
            b"vendor" | b"rpm:vendor" => Element::Field(Field::Vendor),
            b"checksum" => Element::Checksum(checksum_kind(tag.require("type")?)?),
            b"summary" => Element::Str(self.translated(known::SOLVABLE_SUMMARY, tag)),
            b"category" => Element::Str(self.translated(known::SOLVABLE_CATEGORY, tag)),
            b"description" => Element::Description(self.translated(known::SOLVABLE_DESCRIPTION, tag)),
            b"eula" => Element::StrUnlessEmpty(self.translated(known::SOLVABLE_EULA, tag)),
            b"url" => Element::StrUnlessEmpty(known::SOLVABLE_URL),
            b"order" => Element::StrUnlessEmpty(known::SOLVABLE_ORDER),
            b"rpm:buildhost" => Element::StrUnlessEmpty(known::SOLVABLE_BUILDHOST),
            b"packager" => Element::IdUnlessEmpty(known::SOLVABLE_PACKAGER),
            b"rpm:license" => Element::Id(known::SOLVABLE_LICENSE),
            b"rpm:group" => Element::Id(known::SOLVABLE_GROUP),
            b"distribution" => Element::Id(known::SOLVABLE_DISTRIBUTION),
            b"keyword" => Element::IdInList(known::SOLVABLE_KEYWORDS),
            b"flag" => Element::IdInList(known::PRODUCT_FLAGS),
            b"rpm:sourcerpm" => Element::SourceRpm,
            b"release-notes-url" => Element::ProductUrl("releasenotes"),
            b"update-url" => Element::ProductUrl("update"),
            b"optional-url" => Element::ProductUrl("optional"),
            b"changelog" => self.start_changelog(tag),
            _ => {
                self.read_attributes(tag);
                return Ok(self.start_container(tag.name()).map_or(Want::Nothing, Want::Children));
            }
        }))
    }

    fn start_container(&mut self, name: &[u8]) -> Option<Element> {
        let kind = match name {
            b"format" => return Some(Element::Format),
            b"diskusage" => return Some(Element::DiskUsage),
            b"includes" => return Some(Element::Patterns(known::SOLVABLE_INCLUDES)),
            b"extends" => return Some(Element::Patterns(known::SOLVABLE_EXTENDS)),
            b"rpm:orderwithrequires" => return Some(Element::Deps(List::Ordering)),
            b"rpm:freshens" => {
                self.state.freshens.clear();
                return Some(Element::Deps(List::Freshens));
            }
            b"rpm:requires" => {
                self.state.draft.prerequires.clear();
                DepKind::Requires
            }
            b"rpm:provides" => DepKind::Provides,
            b"rpm:conflicts" => DepKind::Conflicts,
            b"rpm:obsoletes" => DepKind::Obsoletes,
            b"rpm:recommends" => DepKind::Recommends,
            b"rpm:suggests" => DepKind::Suggests,
            b"rpm:supplements" => DepKind::Supplements,
            b"rpm:enhances" => DepKind::Enhances,
            _ => return None,
        };
        self.state.draft.deps_mut(kind).clear();
        Some(Element::Deps(List::Own(kind)))
    }

    /// The elements whose attributes say everything.
    fn read_attributes(&mut self, tag: &Tag<'_>) {
        let State { draft: Draft { solvable, attributes, .. }, buffer, extended, .. } = self.state;
        let mut set_number = |key, name, least| {
            if let Some(number) = tag.get(name).map(leading_number).filter(|&number| number >= least) {
                attributes.set_num(key, number);
            }
        };
        match tag.name() {
            b"version" if extended.is_none() => {
                solvable.evr = intern_evr(self.batch, ["epoch", "ver", "rel"].map(|name| tag.get(name)), buffer);
            }
            b"time" => set_number(known::SOLVABLE_BUILDTIME, "build", 1),
            b"rpm:header-range" => set_number(known::SOLVABLE_HEADEREND, "end", 1),
            b"size" => {
                set_number(known::SOLVABLE_INSTALLSIZE, "installed", 0);
                set_number(known::SOLVABLE_DOWNLOADSIZE, "package", 0);
            }
            b"uservisible" => attributes.set_void(known::SOLVABLE_ISVISIBLE),
            b"location" if let Some(path) = tag.get("href") => {
                let base = tag.get("xml:base");
                let medium = base.and_then(|base| base.strip_prefix(b"media:")?.rsplit_once_str("#"));
                let medium = medium.map_or(0, |(_, number)| leading_number(number) as u32);
                attributes.set_location(self.batch, solvable, medium, path);
                if let Some(base) = base {
                    attributes.set_id(known::SOLVABLE_MEDIABASE, self.batch.intern(base));
                }
            }
            _ => {}
        }
    }

    fn translated(&mut self, key: Id, tag: &Tag<'_>) -> Id {
        let language = tag.get("lang").or(self.language).filter(|language| *language != b"en");
        self.batch.language_key(key, language.unwrap_or_default())
    }

    fn start_changelog(&mut self, tag: &Tag<'_>) -> Element {
        let entry = &mut self.state.changelog_entry;
        entry.clear();
        if let Some(date) = tag.get("date") {
            entry.set_num(known::SOLVABLE_CHANGELOG_TIME, leading_number(date));
        }
        if let Some(author) = tag.get("author") {
            entry.set_str(known::SOLVABLE_CHANGELOG_AUTHOR, author);
        }
        Element::Changelog
    }

    fn add_entries(&mut self, list: List) -> Result<()> {
        let State { draft, freshens, notes, entries, .. } = self.state;
        self.batch.check_room()?;
        let translation = notes.enter(self.batch)?;
        for (dep, is_pre) in entries.drain(..).map(|(dep, is_pre)| (translation.real(dep), is_pre)) {
            match list {
                List::Own(DepKind::Requires) if is_pre => draft.prerequires.push(dep),
                List::Own(kind) => draft.deps_mut(kind).push(dep),
                List::Freshens => freshens.push(dep),
                List::Ordering => draft.attributes.add_id(known::SOLVABLE_ORDERWITHREQUIRES, dep),
            }
        }
        Ok(())
    }

    fn add_disk_usage(&mut self, tag: &Tag<'_>) -> Result<()> {
        self.batch.check_room()?;
        let name = tag.require("name")?;
        let is_in_sources = !name.starts_with(b"/") && self.state.draft.solvable.is_source();
        let dir = self.state.dirs.get(self.batch, if is_in_sources { b"/usr/src" } else { name });
        let [kib, files] =
            ["size", "count"].map(|name| tag.get(name).map_or(0, leading_number).min(u32::MAX.into()) as u32);
        self.state.disk_usage.push(DiskUsage { dir, kib, files });
        Ok(())
    }

    fn end_package(&mut self) -> Result<()> {
        let State { draft, extended, freshens, digest, by_checksum, has_attributes, stand_ins, .. } = self.state;
        draft.deps_mut(DepKind::Requires).append(stand_ins);
        *has_attributes |= !draft.attributes.is_empty();
        let (freshens, digest) = (std::mem::take(freshens), digest.take());
        if let Some(id) = extended.take() {
            self.batch.write(id, &draft.attributes);
            draft.clear();
            return Ok(());
        }
        suse::complete_package(self.batch, draft, &freshens)?;
        let id = self.batch.add(draft);
        if let Some(digest) = digest {
            by_checksum.entry(digest).or_insert(id);
        }
        Ok(())
    }
}
