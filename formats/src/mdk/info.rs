//! `info.xml` and `files.xml`, which add descriptions and file lists to the packages of a synthesis.

use bstr::ByteSlice;
use hashbrown::HashMap;
use solv_core::building::{Batch, LoadFlags};
use solv_core::store::Attributes;
use solv_core::{Pool, RepoId, SolvableId, known};

use super::FullName;
use crate::rpmmd::DirCache;
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Error, Input, Result};

/// Reads an `info.xml` or `files.xml`. What it says about packages that the repository lacks is skipped.
///
/// # Errors
/// Without [`LoadFlags::EXTEND_SOLVABLES`], or if the file cannot be read or is malformed. The repository is then as
/// it was.
pub fn add_mdk_info(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    if !flags.contains(LoadFlags::EXTEND_SOLVABLES) {
        return Err(Error::invalid("it only adds to packages, so it needs REPO_EXTEND_SOLVABLES").in_file(input.name()));
    }
    let mut packages = HashMap::new();
    for id in pool.repo_solvables(repo) {
        let package = pool.solvable(id);
        let evr: &[u8] = pool.str(package.evr);
        let with_epoch = evr.split_once_str(":").filter(|(epoch, _)| epoch.iter().all(u8::is_ascii_digit));
        let version = with_epoch.map_or(evr, |(_, rest)| rest).to_vec();
        packages
            .entry(FullName { name: pool.str(package.name), version, arch: pool.str(package.arch) }.key())
            .or_insert(id);
    }
    let batch = pool.batch_with(repo, flags)?;
    let mut reader = Reader { batch, packages, attributes: Attributes::default(), dirs: DirCache::default() };
    read_xml(input, &mut reader)?;
    reader.batch.commit();
    Ok(())
}

impl FullName<'_> {
    fn key(&self) -> Vec<u8> {
        bstr::join("\0", [self.name, &self.version, self.arch])
    }
}

#[derive(Clone, Copy)]
enum Element {
    Root,
    Info(SolvableId),
    Files(SolvableId),
}

struct Reader<'p> {
    batch: Batch<'p>,
    packages: HashMap<Vec<u8>, SolvableId>,
    attributes: Attributes,
    dirs: DirCache,
}

impl Reader<'_> {
    fn find(&self, tag: &Tag<'_>) -> Result<Option<SolvableId>> {
        let (file, dist_epoch) = (tag.require("fn")?, tag.get("distepoch").unwrap_or_default());
        // Where the tag is not given, it is what stands between the last dash and the distribution's epoch.
        let implied = || file.rsplit_once_str(".")?.0.rsplit_once_str("-")?.1.strip_suffix(dist_epoch);
        let dist_tag = tag.get("disttag").or_else(|| implied().filter(|_| !dist_epoch.is_empty()));
        Ok(self.packages.get(&FullName::parse(file, dist_tag.unwrap_or_default(), dist_epoch)?.key()).copied())
    }

    fn read_info(&mut self, id: SolvableId, tag: &Tag<'_>) {
        let get = |name| tag.get(name).filter(|text| !text.is_empty());
        if let Some(url) = get("url") {
            self.attributes.set_str(known::SOLVABLE_URL, url);
        }
        if let Some(license) = get("license") {
            self.attributes.set_id(known::SOLVABLE_LICENSE, self.batch.intern(license));
        }
        if let Some(source) = get("sourcerpm") {
            let package = *self.batch.solvable(id);
            self.attributes.set_source_package(&mut self.batch, &package, source);
        }
    }
}

impl Handler for Reader<'_> {
    type Element = Element;
    const FORMAT: &'static str = "urpmi media information";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        self.batch.check_room()?;
        Ok(match (parent, tag.name()) {
            (None, b"media_info") => Want::Children(Element::Root),
            (Some(_), b"files") if let Some(id) = self.find(tag)? => Want::Text(Element::Files(id)),
            (Some(_), b"info") if let Some(id) = self.find(tag)? => {
                self.read_info(id, tag);
                Want::Text(Element::Info(id))
            }
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let (Element::Info(id) | Element::Files(id)) = element else { return Ok(()) };
        if let Element::Files(_) = element {
            for path in text.lines().filter(|line| !line.trim_ascii().is_empty()) {
                let (dir, name) = path.rsplit_once_str("/").unwrap_or((b"", path));
                self.attributes.add_file(known::SOLVABLE_FILELIST, self.dirs.get(&mut self.batch, dir), name);
            }
        } else if !text.is_empty() {
            self.attributes.set_str(known::SOLVABLE_DESCRIPTION, text);
        }
        self.batch.write(id, &self.attributes);
        self.attributes.clear();
        Ok(())
    }
}
