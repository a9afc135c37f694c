//! AppData and AppStream: descriptions of desktop applications, which become packages named `application:NAME`.

use std::path::Path;

use bstr::ByteSlice;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::{DepKind, Id, Pool, RepoId, known};

use crate::load::Optional;
use crate::suse::add_package;
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Input, Result, folder_entries};

/// Reads the description of one application, or a catalogue of them.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_appdata(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let mut batch = pool.batch_with(repo, flags)?;
    read_xml(input, &mut Reader { batch: &mut batch, file_name: None, app: Application::default() })?;
    batch.commit();
    Ok(())
}

/// Reads the `*.appdata.xml` and `*.metainfo.xml` files of a folder such as `/usr/share/metainfo`, if it exists.
///
/// A file that cannot be read fails only the calls that may need it: see [`take_faults`](crate::take_faults).
///
/// # Errors
/// If the folder cannot be read.
pub fn add_appdata_folder(pool: &mut Pool, repo: RepoId, dir: &Path, flags: LoadFlags) -> Result<()> {
    let (mut batch, mut faults) = (pool.batch_with(repo, flags)?, Vec::new());
    for path in if dir.exists() { folder_entries(dir)? } else { Vec::new() } {
        let name = path.file_name().unwrap_or_default().as_encoded_bytes();
        if name.ends_with(b".appdata.xml") || name.ends_with(b".metainfo.xml") {
            let mut reader = Reader { batch: &mut batch, file_name: Some(name), app: Application::default() };
            faults.extend(Input::open(&path).and_then(|mut input| read_xml(&mut input, &mut reader)).err());
        }
    }
    batch.commit();
    faults.iter().try_for_each(|fault| Optional::APPLICATIONS.leave_stub(pool, repo, fault))
}

#[derive(Clone, Copy)]
enum Element {
    Catalogue,
    Application,
    /// A component that is no application.
    Other,
    Identifier,
    Name,
    Package,
    Str(Id),
    IdInList(Id),
    Keywords,
    Description,
    Paragraph,
    List {
        is_numbered: bool,
    },
    Item {
        is_numbered: bool,
    },
}

#[derive(Default)]
struct Application {
    draft: Draft,
    identifier: Option<Vec<u8>>,
    description: Vec<u8>,
    /// How many items the present list has had.
    items: usize,
}

struct Reader<'r, 'p> {
    batch: &'r mut Batch<'p>,
    file_name: Option<&'r [u8]>,
    app: Application,
}

impl Handler for Reader<'_, '_> {
    type Element = Element;
    const FORMAT: &'static str = "appdata";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        use Element::*;
        self.batch.check_room()?;
        Ok(match (parent, tag.name()) {
            (Some(_), _) if tag.get("xml:lang").is_some() => Want::Nothing,
            (None, b"applications" | b"components") => Want::Children(Catalogue),
            (None | Some(Catalogue), b"application" | b"component") => {
                Want::Children(if matches!(tag.get("type"), None | Some(b"desktop")) { Application } else { Other })
            }
            (Some(Application), b"id") => Want::Text(Identifier),
            (Some(Application), b"name") => Want::Text(Name),
            (Some(Application), b"pkgname") => Want::Text(Package),
            (Some(Application), b"summary") => Want::Text(Str(known::SOLVABLE_SUMMARY)),
            (Some(Application), b"url") => Want::Text(Str(known::SOLVABLE_URL)),
            (Some(Application), b"product_license" | b"project_license") => {
                Want::Text(IdInList(known::SOLVABLE_LICENSE))
            }
            (Some(Application), b"project_group") => Want::Text(IdInList(known::SOLVABLE_GROUP)),
            (Some(Application), b"extends") => Want::Text(IdInList(known::SOLVABLE_EXTENDS)),
            (Some(Application), b"keywords") => Want::Children(Keywords),
            (Some(Application), b"description") => Want::Children(Description),
            (Some(Keywords), b"keyword") => Want::Text(IdInList(known::SOLVABLE_KEYWORDS)),
            (Some(Description), b"p") => Want::Text(Paragraph),
            (Some(Description), name @ (b"ul" | b"ol")) => Want::Children(List { is_numbered: name == b"ol" }),
            (Some(List { is_numbered }), b"li") => Want::Text(Item { is_numbered }),
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let (batch, app) = (&mut *self.batch, &mut self.app);
        match element {
            Element::Identifier => app.identifier = Some(text.into()),
            Element::Name => app.draft.solvable.name = batch.intern([b"application:", text].concat()),
            Element::Package => app.link(batch, text, text),
            Element::Str(key) => app.draft.attributes.set_str(key, text),
            Element::IdInList(key) => app.draft.attributes.add_id(key, batch.intern(text)),
            Element::Paragraph => app.add_text("\n\n", "", text),
            Element::List { .. } => app.items = 0,
            Element::Item { is_numbered } => {
                app.items += 1;
                let bullet = if is_numbered { format!("{:2}. ", app.items) } else { "  - ".into() };
                app.add_text(if app.items == 1 { "\n\n" } else { "\n" }, &bullet, text);
            }
            Element::Description if !app.description.is_empty() => {
                app.draft.attributes.set_str(known::SOLVABLE_DESCRIPTION, std::mem::take(&mut app.description));
            }
            Element::Application => app.end(batch, self.file_name)?,
            Element::Catalogue | Element::Other | Element::Keywords | Element::Description => {}
        }
        Ok(())
    }
}

impl Application {
    /// Each run of white space becomes a space, or a line break if it has one.
    fn add_text(&mut self, separator: &str, bullet: &str, text: &[u8]) {
        let mut lead = [if self.description.is_empty() { "" } else { separator }, bullet].concat();
        for line in text.split_str("\n").filter(|line| !line.trim_ascii().is_empty()) {
            let words = line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
            self.description.extend(lead.bytes().chain(bstr::join(" ", words)));
            lead = if bullet.is_empty() { "\n" } else { "\n    " }.into();
        }
    }

    fn link(&mut self, pool: &mut Pool, required: &[u8], owner: &[u8]) {
        self.draft.deps_mut(DepKind::Requires).push(pool.intern(required));
        self.draft.deps_mut(DepKind::Provides).push(pool.intern([b"application-appdata(", owner, b")"].concat()));
    }

    fn end(&mut self, batch: &mut Batch<'_>, file_name: Option<&[u8]>) -> Result<()> {
        let identifier = self.identifier.take();
        let stem = identifier.as_deref().map(|name| name.strip_suffix(b".desktop").unwrap_or(name));
        if let Some(stem) = stem.filter(|_| self.draft.solvable.name.is_null()) {
            self.draft.solvable.name = batch.intern([b"application:", stem].concat());
        }
        let own_file = identifier.as_ref().map(|name| match name.strip_suffix(b".desktop") {
            Some(stem) => [stem, b".appdata.xml"].concat(),
            None => name.clone(),
        });
        if let Some(file) = file_name.or(own_file.as_deref()).filter(|_| self.draft.deps(DepKind::Requires).is_empty())
        {
            self.link(batch, &[b"appdata(", file, b")"].concat(), file);
        }
        self.draft.attributes.set_id(known::SOLVABLE_CATEGORY, batch.intern("desktop"));
        add_package(batch, &mut self.draft).map(drop)
    }
}
