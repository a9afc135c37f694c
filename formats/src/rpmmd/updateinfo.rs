//! Advisories. Each becomes a package `patch:ID` that conflicts with the versions that it fixes.

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::store::Attributes;
use solv_core::{DepKind, Id, Pool, RelKind, RepoId, known};

use crate::text::{intern_evr, timestamp};
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Error, Input, Result};

/// Reads an `updateinfo.xml`.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_updateinfoxml(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (draft, collection, item, latest) = Default::default();
    let mut reader = Reader { batch: pool.batch_with(repo, flags)?, draft, collection, item, latest };
    read_xml(input, &mut reader)?;
    reader.batch.commit();
    Ok(())
}

#[derive(Clone, Copy)]
enum Element {
    Updates,
    Update,
    Name,
    Title,
    Str(Id),
    Id(Id),
    References,
    PackageList,
    Collection,
    /// A package or module of a collection.
    Member(Id),
    FileName,
    Suggestion(Id),
}

struct Reader<'p> {
    batch: Batch<'p>,
    draft: Draft,
    collection: Attributes,
    /// The reference, package or module that is being read.
    item: Attributes,
    latest: Option<u64>,
}

impl Reader<'_> {
    fn start_update(&mut self, tag: &Tag<'_>) {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        let [vendor, evr] =
            ["from", "version"].map(|name| tag.get(name).map_or(Id::NULL, |text| self.batch.intern(text)));
        (solvable.vendor, solvable.evr, solvable.arch) = (vendor, evr, known::ARCH_NOARCH);
        if let Some(category) = tag.get("type") {
            attributes.set_str(known::SOLVABLE_PATCHCATEGORY, category);
        }
        if let Some(status) = tag.get("status") {
            attributes.set_id(known::UPDATE_STATUS, self.batch.intern(status));
        }
    }

    fn end_update(&mut self) -> Result<()> {
        if self.draft.solvable.name.is_null() {
            return Err(Error::invalid("the update that ends here has no id"));
        }
        if let Some(time) = self.latest.take() {
            self.draft.attributes.set_num(known::SOLVABLE_BUILDTIME, time);
        }
        self.draft.provide_self(&mut self.batch)?;
        self.batch.add(&mut self.draft);
        Ok(())
    }

    fn set_item_id(&mut self, key: Id, text: Option<&[u8]>) -> Option<Id> {
        text.map(|text| self.batch.intern(text)).inspect(|&id| self.item.set_id(key, id))
    }

    fn add_reference(&mut self, tag: &Tag<'_>) {
        self.item.clear();
        let keys = [known::UPDATE_REFERENCE_HREF, known::UPDATE_REFERENCE_ID, known::UPDATE_REFERENCE_TITLE];
        for (key, name) in keys.into_iter().zip(["href", "id", "title"]) {
            tag.get(name).into_iter().for_each(|text| self.item.set_str(key, text));
        }
        self.set_item_id(known::UPDATE_REFERENCE_TYPE, tag.get("type"));
        self.batch.add_structure(&mut self.draft.attributes, known::UPDATE_REFERENCE, &self.item);
    }

    fn start_package(&mut self, tag: &Tag<'_>) -> Result<()> {
        let evr =
            intern_evr(&mut self.batch, ["epoch", "version", "release"].map(|name| tag.get(name)), &mut Vec::new());
        let name = self.batch.intern(tag.require("name")?);
        self.item.clear();
        self.item.set_id(known::UPDATE_COLLECTION_NAME, name);
        self.item.set_id(known::UPDATE_COLLECTION_EVR, evr);
        let arch = self.set_item_id(known::UPDATE_COLLECTION_ARCH, tag.get("arch"));
        let arches = match arch {
            None | Some(known::ARCH_NOARCH) => vec![None],
            Some(_) => vec![arch, Some(known::ARCH_NOARCH)],
        };
        for arch in arches {
            let left = arch.map_or(Ok(name), |arch| self.batch.relate(name, RelKind::ARCH, arch))?;
            self.draft.deps_mut(DepKind::Conflicts).push(self.batch.relate(left, RelKind::LT, evr)?);
        }
        Ok(())
    }

    fn start_module(&mut self, tag: &Tag<'_>) {
        self.item.clear();
        for (key, name) in [
            (known::UPDATE_MODULE_NAME, "name"),
            (known::UPDATE_MODULE_STREAM, "stream"),
            (known::UPDATE_MODULE_VERSION, "version"),
            (known::UPDATE_MODULE_CONTEXT, "context"),
            (known::UPDATE_MODULE_ARCH, "arch"),
        ] {
            self.set_item_id(key, tag.get(name));
        }
    }
}

impl Handler for Reader<'_> {
    type Element = Element;
    const FORMAT: &'static str = "an updateinfo.xml";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        use Element::*;
        self.batch.check_room()?;
        Ok(match (parent, tag.name()) {
            (None, b"updates") => Want::Children(Updates),
            (None | Some(Updates), b"update") => {
                self.start_update(tag);
                Want::Children(Update)
            }
            (Some(Update), b"id") => Want::Text(Name),
            (Some(Update), b"title") => Want::Text(Title),
            (Some(Update), b"description") => Want::Text(Str(known::SOLVABLE_DESCRIPTION)),
            (Some(Update), b"message") => Want::Text(Str(known::UPDATE_MESSAGE)),
            (Some(Update), b"severity") => Want::Text(Id(known::UPDATE_SEVERITY)),
            (Some(Update), b"rights") => Want::Text(Id(known::UPDATE_RIGHTS)),
            (Some(Update), b"issued" | b"updated") => {
                self.latest = self.latest.max(tag.get("date").and_then(timestamp));
                Want::Nothing
            }
            (Some(Update), b"references") => Want::Children(References),
            (Some(References), b"reference") => {
                self.add_reference(tag);
                Want::Nothing
            }
            (Some(Update), b"pkglist") => Want::Children(PackageList),
            (Some(PackageList), b"collection") => Want::Children(Collection),
            (Some(Collection), b"package") => {
                self.start_package(tag)?;
                Want::Children(Member(known::UPDATE_COLLECTION))
            }
            (Some(Collection), b"module") => {
                self.start_module(tag);
                Want::Children(Member(known::UPDATE_MODULE))
            }
            (Some(Member(known::UPDATE_COLLECTION)), name) => match name {
                b"filename" => Want::Text(FileName),
                b"reboot_suggested" => Want::Text(Suggestion(known::UPDATE_REBOOT)),
                b"restart_suggested" => Want::Text(Suggestion(known::UPDATE_RESTART)),
                b"relogin_suggested" => Want::Text(Suggestion(known::UPDATE_RELOGIN)),
                _ => Want::Nothing,
            },
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let Self { batch, draft: Draft { solvable, attributes, .. }, collection, item, .. } = self;
        match element {
            Element::Update => self.end_update()?,
            Element::Name => solvable.name = batch.intern([b"patch:", text].concat()),
            Element::Title => attributes.set_str(known::SOLVABLE_SUMMARY, text.trim_end_with(|last| last == '\n')),
            Element::Str(key) => attributes.set_str(key, text),
            Element::Id(key) => attributes.set_id(key, batch.intern(text)),
            Element::FileName => item.set_str(known::UPDATE_COLLECTION_FILENAME, text),
            Element::Suggestion(key) if matches!(text, [b'T' | b't' | b'1', ..]) => {
                attributes.set_void(key);
                item.set_void(key);
            }
            Element::Member(key) => {
                batch.add_structure(attributes, key, item);
                batch.add_structure(collection, key, item);
            }
            Element::Collection => {
                batch.add_structure(attributes, known::UPDATE_COLLECTIONLIST, collection);
                collection.clear();
            }
            _ => {}
        }
        Ok(())
    }
}
