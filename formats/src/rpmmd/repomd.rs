//! `repomd.xml`, the list of a repository's other documents, and `suseinfo.xml`.

use bstr::ByteSlice;
use solv_core::building::{Batch, LoadFlags};
use solv_core::store::{Attributes, ChecksumKind};
use solv_core::{Id, Pool, RepoId, known};

use crate::text::{checksum_kind, leading_number, set_hex_checksum};
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Input, Result};

/// Reads `repomd.xml` or `suseinfo.xml` into the repository's own attributes.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_repomdxml(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (meta, item, newest) = Default::default();
    let mut reader = Reader { batch: pool.batch_with(repo, flags)?, meta, item, newest };
    read_xml(input, &mut reader)?;
    reader.batch.write_meta(&reader.meta);
    reader.batch.commit();
    Ok(())
}

#[derive(Clone, Copy)]
enum Element {
    Repomd,
    Suseinfo,
    Tags,
    Keywords,
    Data,
    Checksum(Id, ChecksumKind),
    Timestamp,
    Size,
    Revision,
    Expire,
    IdInList(Id),
    Product(Id),
}

struct Reader<'p> {
    batch: Batch<'p>,
    meta: Attributes,
    /// The structure that is being read.
    item: Attributes,
    newest: u64,
}

impl Reader<'_> {
    fn start_item(&mut self, key: Id, value: Option<&[u8]>, element: Element) -> Element {
        self.item.clear();
        if let Some(value) = value {
            self.item.set_id(key, self.batch.intern(value));
        }
        element
    }
}

impl Handler for Reader<'_> {
    type Element = Element;
    const FORMAT: &'static str = "a repomd.xml";
    const NAMESPACES: &'static [(&'static str, &'static str)] = &[("http://linux.duke.edu/metadata/repo", "")];

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        use Element::*;
        self.batch.check_room()?;
        let checksum = |key| Ok(Want::Text(Checksum(key, checksum_kind(tag.require("type")?)?)));
        let cpeid = tag.get("cpeid");
        Ok(match (parent, tag.name()) {
            (None, b"repomd") => {
                for name in tag.get("updates").unwrap_or_default().split_str(",").filter(|name| !name.is_empty()) {
                    self.meta.add_id(known::REPOSITORY_UPDATES, self.batch.intern(name));
                }
                Want::Children(Repomd)
            }
            (None, b"suseinfo") => Want::Children(Suseinfo),
            (Some(Repomd | Suseinfo), b"tags") => Want::Children(Tags),
            (Some(Repomd), b"revision") => Want::Text(Revision),
            (Some(Repomd), b"data") => {
                Want::Children(self.start_item(known::REPOSITORY_REPOMD_TYPE, tag.get("type"), Data))
            }
            (Some(Suseinfo), b"expire") => Want::Text(Expire),
            (Some(Suseinfo), b"keywords") => Want::Children(Keywords),
            (Some(Keywords), b"k") | (Some(Tags), b"content") => Want::Text(IdInList(known::REPOSITORY_KEYWORDS)),
            (Some(Tags), b"repo") => Want::Text(IdInList(known::REPOSITORY_REPOID)),
            (Some(Tags), name @ (b"distro" | b"updates")) => {
                let list = if name == b"distro" { known::REPOSITORY_DISTROS } else { known::REPOSITORY_UPDATES };
                Want::Text(self.start_item(known::REPOSITORY_PRODUCT_CPEID, cpeid, Product(list)))
            }
            (Some(Data), b"location") => {
                self.item.set_str(known::REPOSITORY_REPOMD_LOCATION, tag.require("href")?);
                Want::Nothing
            }
            (Some(Data), b"checksum") => return checksum(known::REPOSITORY_REPOMD_CHECKSUM),
            (Some(Data), b"open-checksum") => return checksum(known::REPOSITORY_REPOMD_OPENCHECKSUM),
            (Some(Data), b"timestamp") => Want::Text(Timestamp),
            (Some(Data), b"size") => Want::Text(Size),
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        let (Self { batch, meta, item, newest }, number) = (self, leading_number(text));
        match element {
            Element::Repomd if *newest != 0 => meta.set_num(known::REPOSITORY_TIMESTAMP, *newest),
            Element::Data => batch.add_structure(meta, known::REPOSITORY_REPOMD, item),
            Element::Checksum(key, kind) => set_hex_checksum(item, key, kind, text)?,
            Element::Product(list) => {
                if !text.is_empty() {
                    item.set_str(known::REPOSITORY_PRODUCT_LABEL, text);
                }
                batch.add_structure(meta, list, item);
            }
            _ if text.is_empty() => {}
            Element::Timestamp if number != 0 => {
                item.set_num(known::REPOSITORY_REPOMD_TIMESTAMP, number);
                *newest = number.max(*newest);
            }
            Element::Size => item.set_num(known::REPOSITORY_REPOMD_SIZE, number),
            Element::Revision => meta.set_str(known::REPOSITORY_REVISION, text),
            Element::Expire if number != 0 => meta.set_num(known::REPOSITORY_EXPIRE, number),
            Element::IdInList(key) => meta.add_id(key, batch.intern(text)),
            _ => {}
        }
        Ok(())
    }
}
