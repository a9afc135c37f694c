//! Helix, the XML of Red Carpet's channels and of libzypp's solver tests.

use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::{DepKind, Field, Id, Pool, RelKind, RepoId, known};

use super::spelling::{operator, prefixed};
use super::{List, complete_package};
use crate::error::excerpt;
use crate::text::{intern_evr, leading_number};
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Error, Input, Result};

/// Reads a helix channel.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_helix(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (draft, freshens, prefix, versions, buffer) = Default::default();
    let mut reader = Reader { batch: pool.batch_with(repo, flags)?, draft, freshens, prefix, versions, buffer };
    read_xml(input, &mut reader)?;
    reader.batch.commit();
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Package,
    Update,
}

#[derive(Clone, Copy)]
enum Element {
    Channel,
    Subchannel,
    Package {
        is_source: bool,
    },
    History,
    Update,
    Field(Field),
    BuildTime,
    /// The epoch, version or release.
    VersionPart(Level, usize),
    Lists,
    List(List),
}

struct Reader<'p> {
    batch: Batch<'p>,
    draft: Draft,
    freshens: Vec<Id>,
    prefix: Vec<u8>,
    /// By level.
    versions: [[Option<Vec<u8>>; 3]; 2],
    buffer: Vec<u8>,
}

impl Handler for Reader<'_> {
    type Element = Element;
    const FORMAT: &'static str = "a helix channel";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        use Element::{BuildTime, Channel, History, Lists, Package, Subchannel, Update, VersionPart};
        let level = if matches!(parent, Some(Update)) { Level::Update } else { Level::Package };
        Ok(match (parent, tag.name()) {
            (Some(Element::List(list)), b"dep") => self.add_dependency(list, tag).map(|()| Want::Nothing)?,
            (None, b"channel") => Want::Children(Channel),
            (Some(Channel), b"subchannel") => Want::Children(Subchannel),
            (Some(Subchannel), kind) => self.start_package(kind).map_or(Want::Nothing, Want::Children),
            (Some(Package { .. }), b"name") => Want::Text(Element::Field(Field::Name)),
            (Some(Package { .. }), b"vendor") => Want::Text(Element::Field(Field::Vendor)),
            (Some(Package { .. }), b"buildtime") => Want::Text(BuildTime),
            (Some(Package { .. }), b"history") => Want::Children(History),
            (Some(Package { .. }), b"deps") => Want::Children(Lists),
            (Some(History), b"update") => Want::Children(Update),
            (Some(Package { .. } | Update), b"arch") => Want::Text(Element::Field(Field::Arch)),
            (Some(Package { .. } | Update), b"epoch") => Want::Text(VersionPart(level, 0)),
            (Some(Package { .. } | Update), b"version") => Want::Text(VersionPart(level, 1)),
            (Some(Package { .. } | Update), b"release") => Want::Text(VersionPart(level, 2)),
            (Some(Package { .. } | Lists), name) if let Some(list) = List::named(name) => {
                Want::Children(Element::List(list))
            }
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        match element {
            Element::Field(Field::Name) => solvable.name = prefixed(&mut self.batch, &self.prefix, text),
            Element::Field(field) => solvable.set_field(field, self.batch.intern(text)),
            Element::BuildTime if leading_number(text) != 0 => {
                attributes.set_num(known::SOLVABLE_BUILDTIME, leading_number(text));
            }
            Element::VersionPart(level, part) if !text.is_empty() => {
                self.versions[level as usize][part] = Some(text.into())
            }
            Element::Update => {
                let (evr, newest) = (self.take_version(Level::Update), &mut self.draft.solvable.evr);
                if newest.is_null() || !evr.is_null() && self.batch.compare_versions(evr, *newest).is_gt() {
                    *newest = evr;
                }
            }
            Element::Package { is_source } => self.end_package(is_source)?,
            _ => {}
        }
        Ok(())
    }
}

impl Reader<'_> {
    fn start_package(&mut self, kind: &[u8]) -> Option<Element> {
        self.prefix = match kind {
            b"package" | b"srcpackage" => Vec::new(),
            b"selection" | b"pattern" | b"atom" | b"patch" | b"product" | b"application" => [kind, b":"].concat(),
            _ => return None,
        };
        Some(Element::Package { is_source: kind == b"srcpackage" })
    }

    fn take_version(&mut self, level: Level) -> Id {
        let parts = std::mem::take(&mut self.versions[level as usize]);
        intern_evr(&mut self.batch, parts.each_ref().map(Option::as_deref), &mut self.buffer)
    }

    fn add_dependency(&mut self, list: List, tag: &Tag<'_>) -> Result<()> {
        self.batch.check_room()?;
        let mut dep = match (tag.get("kind"), tag.require("name")?) {
            (None | Some(b"package"), name) => self.batch.intern(name),
            (Some(kind), name) => self.batch.intern([kind, b":", name].concat()),
        };
        if let Some(name) = tag.get("op") {
            let kind =
                comparison(name).ok_or_else(|| Error::invalid(format!("unknown relation: {}", excerpt(name))))?;
            let parts = ["epoch", "version", "release"].map(|name| tag.get(name));
            let evr = intern_evr(&mut self.batch, parts, &mut self.buffer);
            dep = self.batch.relate(dep, kind, evr.or_empty())?;
        }
        let is_early = matches!((list, tag.get("pre")), (List::Own(DepKind::Requires), Some([b'1', ..])));
        if is_early { List::Prerequires } else { list }.of(&mut self.draft, &mut self.freshens).push(dep);
        Ok(())
    }

    fn end_package(&mut self, is_source: bool) -> Result<()> {
        let (own, solvable) = (self.take_version(Level::Package), &mut self.draft.solvable);
        if solvable.evr.is_null() {
            solvable.evr = own;
        }
        if is_source && !solvable.is_source() {
            solvable.arch = known::ARCH_SRC;
        }
        complete_package(&mut self.batch, &mut self.draft, &std::mem::take(&mut self.freshens))?;
        add_kernel_flavor(&mut self.batch, &mut self.draft)?;
        self.batch.add(&mut self.draft);
        Ok(())
    }
}

fn comparison(name: &[u8]) -> Option<RelKind> {
    operator(name).or_else(|| match &name.to_ascii_lowercase()[..] {
        b"gt" => Some(RelKind::GT),
        b"ge" | b"gte" => Some(RelKind::GE),
        b"lt" => Some(RelKind::LT),
        b"le" | b"lte" => Some(RelKind::LE),
        b"eq" => Some(RelKind::EQ),
        b"ne" => Some(RelKind::NE),
        b"(any)" => Some(RelKind(RelKind::NE.0 | RelKind::EQ.0)),
        _ => None,
    })
}

/// Old kernels of all flavors have the same symbols, so `kernel(x)` becomes `kernel(FLAVOR:x)`.
fn add_kernel_flavor(pool: &mut Pool, draft: &mut Draft) -> Result<()> {
    let versioned = draft.deps(DepKind::Provides).iter().filter(|dep| dep.is_relation());
    let mut names = versioned.chain(draft.deps(DepKind::Requires)).chain(&draft.prerequires);
    let Some(flavor) = names.find_map(|&dep| pool.str(dep).strip_prefix(b"kernel-")).map(<[u8]>::to_vec) else {
        return Ok(());
    };
    for list in [List::Own(DepKind::Provides), List::Own(DepKind::Requires), List::Prerequires] {
        for dep in list.of(draft, &mut Vec::new()) {
            if let Some(rest) = pool.str(*dep).strip_prefix(b"kernel(").filter(|rest| !rest.contains(&b':')) {
                let name = pool.intern([b"kernel(", &flavor[..], b":", rest].concat());
                *dep = pool.relation(*dep).map_or(Ok(name), |old| pool.relate(name, old.kind, old.right))?;
            }
        }
    }
    Ok(())
}
