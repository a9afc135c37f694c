//! comps: groups of packages, and categories and environments of groups.

use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::{DepKind, Id, Pool, RelKind, RepoId, known};

use crate::suse::add_package;
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Input, Result};

/// Reads a comps document. Its entries become packages whose names start with `group:`, `category:` or `environment:`.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_comps(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (draft, kind) = Default::default();
    let mut reader = Reader { batch: pool.batch_with(repo, flags)?, draft, kind, is_visible: true, is_default: false };
    read_xml(input, &mut reader)?;
    reader.batch.commit();
    Ok(())
}

#[derive(Clone, Copy)]
enum Element {
    Comps,
    Entry,
    Name,
    Str(Id),
    Visible,
    Default,
    Packages,
    Groups,
    Options,
    /// With the package that is its condition.
    Package(DepKind, Option<Id>),
    Group(DepKind),
}

struct Reader<'p> {
    batch: Batch<'p>,
    draft: Draft,
    kind: Vec<u8>,
    is_visible: bool,
    is_default: bool,
}

impl Reader<'_> {
    fn start_property(&mut self, tag: &Tag<'_>) -> Want<Element> {
        let mut translated = |key| Element::Str(self.batch.language_key(key, tag.get("xml:lang").unwrap_or_default()));
        Want::Text(match (tag.name(), &self.kind[..]) {
            (b"id", _) => Element::Name,
            (b"name", _) => translated(known::SOLVABLE_SUMMARY),
            (b"description", _) => translated(known::SOLVABLE_DESCRIPTION),
            (b"display_order", _) => Element::Str(known::SOLVABLE_ORDER),
            (b"langonly" | b"lang_only", b"group") => Element::Str(known::SOLVABLE_LANGONLY),
            (b"uservisible", b"group") => Element::Visible,
            (b"default", b"group") => Element::Default,
            (b"packagelist", _) => return Want::Children(Element::Packages),
            (b"grouplist", _) => return Want::Children(Element::Groups),
            (b"optionlist", b"environment") => return Want::Children(Element::Options),
            _ => return Want::Nothing,
        })
    }
}

impl Handler for Reader<'_> {
    type Element = Element;
    const FORMAT: &'static str = "a comps document";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        self.batch.check_room()?;
        Ok(match (parent, tag.name()) {
            (None, b"comps") => Want::Children(Element::Comps),
            (Some(Element::Comps), kind @ (b"group" | b"category" | b"environment")) => {
                (self.kind, self.is_visible, self.is_default) = (kind.into(), true, false);
                Want::Children(Element::Entry)
            }
            (Some(Element::Entry), _) => self.start_property(tag),
            (Some(Element::Packages), b"packagereq") => Want::Text(match (tag.get("type"), tag.get("requires")) {
                (Some(b"mandatory"), _) => Element::Package(DepKind::Requires, None),
                (Some(b"optional"), _) => Element::Package(DepKind::Suggests, None),
                (Some(b"conditional"), Some(other)) => {
                    Element::Package(DepKind::Recommends, Some(self.batch.intern(other)))
                }
                _ => Element::Package(DepKind::Recommends, None),
            }),
            (Some(Element::Groups), b"groupid") => Want::Text(Element::Group(DepKind::Requires)),
            (Some(Element::Options), b"groupid") => {
                let is_default = tag.get("default").is_some_and(|text| text.eq_ignore_ascii_case(b"true"));
                Want::Text(Element::Group(if is_default { DepKind::Recommends } else { DepKind::Suggests }))
            }
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let Self { batch, draft, .. } = self;
        match element {
            Element::Name => draft.solvable.name = batch.intern([&self.kind[..], b":", text].concat()),
            Element::Str(key) => draft.attributes.set_str(key, text),
            Element::Visible => self.is_visible = !text.trim_ascii().eq_ignore_ascii_case(b"false"),
            Element::Default => self.is_default = text.trim_ascii().eq_ignore_ascii_case(b"true"),
            Element::Package(kind, condition) => {
                let name = batch.intern(text);
                draft
                    .deps_mut(kind)
                    .push(condition.map_or(Ok(name), |other| batch.relate(name, RelKind::COND, other))?);
            }
            Element::Group(kind) => draft.deps_mut(kind).push(batch.intern([b"group:", text].concat())),
            Element::Entry => {
                let flags =
                    [(known::SOLVABLE_ISVISIBLE, self.is_visible), (known::SOLVABLE_ISDEFAULT, self.is_default)];
                flags.into_iter().filter(|&(_, is_set)| is_set).for_each(|(key, _)| draft.attributes.set_void(key));
                add_package(batch, draft)?;
            }
            Element::Comps | Element::Packages | Element::Groups | Element::Options => {}
        }
        Ok(())
    }
}
