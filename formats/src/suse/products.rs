//! The products that are installed on a system.

use std::fs::Metadata;
use std::path::Path;

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::store::Attributes;
use solv_core::{Field, Id, Pool, RepoId, known};

use super::add_package;
use super::spelling::{add_product_url, prefixed};
use crate::io::{interrupt, read_lines};
use crate::load::Optional;
use crate::platform::{changed, inode};
use crate::text::{intern_evr, leading_number, timestamp};
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Input, Result, folder_entries};

/// Reads the `*.prod` files in `dir`, which is normally `/etc/products.d`. If there is no such folder, it reads what
/// older systems have under `root`: zypp's database, or else the `*-release` files in `/etc`.
///
/// A file that cannot be read fails only the calls that may need its product: see [`take_faults`](crate::take_faults).
///
/// # Errors
/// If the folder cannot be read. The repository is then as it was.
pub fn add_products(pool: &mut Pool, repo: RepoId, dir: &Path, root: &Path, flags: LoadFlags) -> Result<()> {
    type Source = (fn(&[u8]) -> bool, fn(&mut Batch<'_>, &mut Input<'_>, &Path) -> Result<()>);
    let sources: [(_, Source); 3] = [
        (dir.into(), (|name| name.ends_with(b".prod"), read_prod)),
        (root.join("var/lib/zypp/db/products"), (|name| !name.starts_with(b"."), read_zypp_product)),
        (root.join("etc"), (|name| name.ends_with(b"-release") && name != b"lsb-release", read_release)),
    ];
    let (mut batch, mut faults) = (pool.batch_with(repo, flags)?, Vec::new());
    if let Some((dir, (fits, read))) = sources.into_iter().find(|(dir, _)| Path::is_dir(dir)) {
        for path in folder_entries(&dir)?.iter().filter(|path| fits(file_name(path)) && path.is_file()) {
            faults.extend(Input::open(path).and_then(|mut it| it.named(|input| read(&mut batch, input, path))).err());
            interrupt::check()?;
        }
    }
    batch.commit();
    faults.iter().try_for_each(|fault| Optional::PRODUCTS.leave_stub(pool, repo, fault))
}

/// Reads one `*.prod` file, which lies at `path`.
///
/// # Errors
/// If it cannot be read or is malformed. The repository is then as it was.
pub fn add_product(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, path: &Path) -> Result<()> {
    let mut batch = pool.batch(repo);
    input.named(|input| read_prod(&mut batch, input, path))?;
    batch.commit();
    Ok(())
}

fn file_name(path: &Path) -> &[u8] {
    path.file_name().unwrap_or_default().as_encoded_bytes()
}

fn read_prod(batch: &mut Batch<'_>, input: &mut Input<'_>, path: &Path) -> Result<()> {
    let mut draft = read_document(batch, input, false)?;
    if let Some(about) = input.file().and_then(|file| file.metadata().ok()) {
        draft.attributes.set_num(known::SOLVABLE_INSTALLTIME, changed(&about).as_secs());
        draft.attributes.set_str(known::PRODUCT_REFERENCEFILE, file_name(path));
        if is_base(path, &about) {
            draft.attributes.set_str(known::PRODUCT_TYPE, "base");
        }
    }
    add_package(batch, &mut draft).map(drop)
}

/// Whether `baseproduct` links to a file. A copy that cannot keep links has a file with the target's name instead.
fn is_base(path: &Path, about: &Metadata) -> bool {
    const LONGEST_NAME: u64 = 256;
    let link = path.with_file_name("baseproduct");
    let Ok(base) = link.metadata() else { return false };
    let names_it = || std::fs::read(&link).is_ok_and(|text| text.trim_ascii() == file_name(path));
    inode(&base).is_some_and(|it| inode(about) == Some(it))
        || base.is_file() && base.len() <= LONGEST_NAME && names_it()
}

fn read_zypp_product(batch: &mut Batch<'_>, input: &mut Input<'_>, _: &Path) -> Result<()> {
    let mut draft = read_document(batch, input, true)?;
    add_package(batch, &mut draft).map(drop)
}

/// A first line like `My OS 1.2 (X86)`, and perhaps a line `VERSION = 1.2`.
fn read_release(batch: &mut Batch<'_>, input: &mut Input<'_>, _: &Path) -> Result<()> {
    let mut draft = Draft::default();
    read_lines(input, |line| {
        let solvable = &mut draft.solvable;
        if solvable.name.is_null() {
            let (title, rest) = line.split_once_str("(").unwrap_or((line, b""));
            let name = &title[..title.rfind_not_byteset(" .0123456789").map_or(0, |last| last + 1)];
            solvable.name = prefixed(batch, b"product:", name);
            if let Some((arch @ [_, ..], _)) = rest.split_once_str(")").filter(|(arch, _)| !arch.contains(&b' ')) {
                solvable.arch = batch.intern(arch.to_ascii_lowercase());
            }
        } else if let Some((_, evr)) = line.split_once_str("=").filter(|(key, _)| key.trim_ascii() == b"VERSION") {
            solvable.evr = batch.intern(evr.trim_ascii());
        }
        Ok(())
    })?;
    if draft.solvable.name.is_null() { Ok(()) } else { add_package(batch, &mut draft).map(drop) }
}

fn read_document(batch: &mut Batch<'_>, input: &mut Input<'_>, is_from_zypp: bool) -> Result<Draft> {
    let (draft, version, release, url_type) = Default::default();
    let mut reader = Reader { batch, is_from_zypp, draft, version, release, url_type };
    read_xml(input, &mut reader)?;
    let parts = [None, reader.version.as_deref(), reader.release.as_deref()];
    reader.draft.solvable.evr = intern_evr(reader.batch, parts, &mut Vec::new());
    Ok(reader.draft)
}

#[derive(Clone, Copy)]
enum Element {
    Product,
    Register,
    Updates,
    Urls,
    Url,
    Field(Field),
    Version,
    Release,
    Str(Id),
    EndOfLife,
    InstallTime,
}

struct Reader<'r, 'p> {
    batch: &'r mut Batch<'p>,
    is_from_zypp: bool,
    draft: Draft,
    version: Option<Vec<u8>>,
    release: Option<Vec<u8>>,
    url_type: Vec<u8>,
}

impl Reader<'_, '_> {
    fn start_property(&mut self, tag: &Tag<'_>) -> Want<Element> {
        let mut translated = |key| Element::Str(self.batch.language_key(key, tag.get("lang").unwrap_or_default()));
        Want::Text(match tag.name() {
            b"name" => Element::Field(Field::Name),
            b"arch" => Element::Field(Field::Arch),
            b"vendor" => Element::Field(Field::Vendor),
            b"version" if self.is_from_zypp => {
                [self.version, self.release] = ["ver", "rel"].map(|name| tag.get(name).map(Vec::from));
                return Want::Nothing;
            }
            b"version" => Element::Version,
            b"release" => Element::Release,
            b"summary" => translated(known::SOLVABLE_SUMMARY),
            b"description" => translated(known::SOLVABLE_DESCRIPTION),
            b"shortsummary" => Element::Str(known::PRODUCT_SHORTLABEL),
            b"productline" => Element::Str(known::PRODUCT_PRODUCTLINE),
            b"cpeid" => Element::Str(known::SOLVABLE_CPEID),
            b"endoflife" => Element::EndOfLife,
            b"install-time" => Element::InstallTime,
            b"urls" => return Want::Children(Element::Urls),
            b"register" => return Want::Children(Element::Register),
            _ => return Want::Nothing,
        })
    }
}

impl Handler for Reader<'_, '_> {
    type Element = Element;
    const FORMAT: &'static str = "a product file";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        self.batch.check_room()?;
        Ok(match (parent, tag.name()) {
            (None, b"product") => {
                if let Some(kind) = tag.get("type").filter(|kind| self.is_from_zypp && !kind.is_empty()) {
                    self.draft.attributes.set_str(known::PRODUCT_TYPE, kind);
                }
                Want::Children(Element::Product)
            }
            (Some(Element::Product), _) => self.start_property(tag),
            (Some(Element::Register), b"target") => Want::Text(Element::Str(known::PRODUCT_REGISTER_TARGET)),
            (Some(Element::Register), b"release") => Want::Text(Element::Str(known::PRODUCT_REGISTER_RELEASE)),
            (Some(Element::Register), b"flavor") => Want::Text(Element::Str(known::PRODUCT_REGISTER_FLAVOR)),
            (Some(Element::Register), b"updates") => Want::Children(Element::Updates),
            (Some(Element::Updates), b"repository") if let Some(id) = tag.get("repoid") => {
                add_update_repository(self.batch, &mut self.draft.attributes, id);
                Want::Nothing
            }
            (Some(Element::Urls), b"url") if let Some(name) = tag.get("name") => {
                self.url_type = name.into();
                Want::Text(Element::Url)
            }
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let Draft { solvable, attributes, .. } = &mut self.draft;
        match element {
            Element::EndOfLife => attributes.set_num(known::PRODUCT_ENDOFLIFE, timestamp(text).unwrap_or(0)),
            _ if text.is_empty() => {}
            Element::Field(Field::Name) => solvable.name = prefixed(self.batch, b"product:", text),
            Element::Field(field) => solvable.set_field(field, self.batch.intern(text)),
            Element::Version => self.version = Some(text.into()),
            Element::Release => self.release = Some(text.into()),
            Element::Str(key) => attributes.set_str(key, text),
            Element::InstallTime => attributes.set_num(known::SOLVABLE_INSTALLTIME, leading_number(text)),
            Element::Url => add_product_url(self.batch, attributes, &self.url_type, text),
            Element::Product | Element::Register | Element::Updates | Element::Urls => {}
        }
        Ok(())
    }
}

pub(super) fn add_update_repository(batch: &mut Batch<'_>, product: &mut Attributes, id: &[u8]) {
    if !id.is_empty() {
        let mut repository = Attributes::default();
        repository.set_str(known::PRODUCT_UPDATES_REPOID, id);
        batch.add_structure(product, known::PRODUCT_UPDATES, &repository);
    }
}
