//! Delta rpms, which turn an installed version into a newer package.

use bstr::ByteSlice;
use solv_core::building::{Batch, LoadFlags, split_location};
use solv_core::store::{Attributes, ChecksumKind};
use solv_core::{Id, Pool, RepoId, known};

use crate::text::{checksum_kind, intern_evr, leading_number, set_hex_checksum};
use crate::xml::{Handler, Tag, Want, read_xml};
use crate::{Input, Result};

/// Reads a `deltainfo.xml` or `prestodelta.xml` into the repository's `repository:deltainfo` list.
///
/// # Errors
/// If the file cannot be read or is malformed. The repository is then as it was.
pub fn add_deltainfoxml(pool: &mut Pool, repo: RepoId, input: &mut Input<'_>, flags: LoadFlags) -> Result<()> {
    let (meta, package, delta) = Default::default();
    let mut reader = Reader { batch: pool.batch_with(repo, flags)?, meta, package, delta };
    read_xml(input, &mut reader)?;
    reader.batch.write_meta(&reader.meta);
    reader.batch.commit();
    Ok(())
}

#[derive(Clone, Copy)]
enum Element {
    Root,
    Package,
    Delta,
    FileName,
    Size,
    Checksum(ChecksumKind),
    Sequence,
}

/// The parts of a delta. They are stored in this order, whichever they came in.
#[derive(Default)]
struct Delta {
    location: Option<Vec<u8>>,
    base: Option<Id>,
    size: u64,
    checksum: Option<(ChecksumKind, Vec<u8>)>,
    old_evr: Id,
    sequence: Option<Vec<u8>>,
}

struct Reader<'p> {
    batch: Batch<'p>,
    meta: Attributes,
    /// What all deltas of the present package have in common.
    package: Attributes,
    delta: Delta,
}

impl Reader<'_> {
    fn evr(&mut self, tag: &Tag<'_>, names: [&str; 3]) -> Id {
        intern_evr(&mut self.batch, names.map(|name| tag.get(name)), &mut Vec::new())
    }

    fn start_package(&mut self, tag: &Tag<'_>) -> Result<()> {
        let name = self.batch.intern(tag.require("name")?);
        let evr = self.evr(tag, ["epoch", "version", "release"]);
        self.package.set_id(known::DELTA_PACKAGE_NAME, name);
        self.package.set_id(known::DELTA_PACKAGE_EVR, evr);
        self.package
            .set_id(known::DELTA_PACKAGE_ARCH, tag.get("arch").map_or(Id::NULL, |arch| self.batch.intern(arch)));
        Ok(())
    }

    fn end_delta(&mut self) -> Result<()> {
        let (Delta { location, base, size, checksum, old_evr, sequence }, batch) =
            (std::mem::take(&mut self.delta), &mut self.batch);
        let mut item = self.package.clone();
        if let Some(path) = location {
            set_delta_location(batch, &mut item, &path);
            base.into_iter().for_each(|base| item.set_id(known::DELTA_LOCATION_BASE, base));
        }
        if size != 0 {
            item.set_num(known::DELTA_DOWNLOADSIZE, size);
        }
        if let Some((kind, hex)) = checksum {
            set_hex_checksum(&mut item, known::DELTA_CHECKSUM, kind, &hex)?;
        }
        if let Some((front, number)) = sequence.as_ref().and_then(|text| text.rsplit_once_str("-"))
            && let Some(dash) = memchr::memrchr_iter(b'-', front).nth(1)
        {
            item.set_id(known::DELTA_BASE_EVR, old_evr);
            item.set_id(known::DELTA_SEQ_NAME, batch.intern(&front[..dash]));
            item.set_id(known::DELTA_SEQ_EVR, batch.intern(&front[dash + 1..]));
            item.set_str(known::DELTA_SEQ_NUM, number);
        }
        batch.add_structure(&mut self.meta, known::REPOSITORY_DELTAINFO, &item);
        Ok(())
    }
}

/// `DIR/NAME-EVR.SUFFIX`, where the name ends at the first dash, and the suffix is like `x86_64.drpm` or
/// `x86_64.delta.rpm`.
pub(crate) fn set_delta_location(pool: &mut Pool, item: &mut Attributes, path: &[u8]) {
    let (dir, file) = split_location(path);
    let dots = if file.ends_with(b".delta.rpm") || file.ends_with(b".patch.rpm") { 3 } else { 2 };
    let dot = memchr::memrchr_iter(b'.', file).take(dots).last();
    let (stem, suffix) = dot.map_or((file, None), |dot| (&file[..dot], Some(&file[dot + 1..])));
    let (name, evr) = stem.split_once_str("-").map_or((stem, None), |(name, evr)| (name, Some(evr)));
    for (key, text) in [
        (known::DELTA_LOCATION_DIR, dir),
        (known::DELTA_LOCATION_NAME, Some(name)),
        (known::DELTA_LOCATION_EVR, evr),
        (known::DELTA_LOCATION_SUFFIX, suffix),
    ] {
        text.into_iter().for_each(|text| item.set_id(key, pool.intern(text)));
    }
}

impl Handler for Reader<'_> {
    type Element = Element;
    const FORMAT: &'static str = "a deltainfo.xml";

    fn start(&mut self, parent: Option<Element>, tag: &Tag<'_>) -> Result<Want<Element>> {
        self.batch.check_room()?;
        Ok(match (parent, tag.name()) {
            (None, b"deltainfo" | b"prestodelta") => Want::Children(Element::Root),
            (Some(Element::Root), b"newpackage") => {
                self.start_package(tag)?;
                Want::Children(Element::Package)
            }
            (Some(Element::Package), b"delta") => {
                self.delta.old_evr = self.evr(tag, ["oldepoch", "oldversion", "oldrelease"]);
                Want::Children(Element::Delta)
            }
            (Some(Element::Delta), name @ (b"filename" | b"location")) => {
                self.delta.base = tag.get("xml:base").map(|base| self.batch.intern(base));
                self.delta.location = tag.get("href").map(<[u8]>::to_vec);
                if name == b"filename" { Want::Text(Element::FileName) } else { Want::Nothing }
            }
            (Some(Element::Delta), b"size") => Want::Text(Element::Size),
            (Some(Element::Delta), b"sequence") => Want::Text(Element::Sequence),
            (Some(Element::Delta), b"checksum") => {
                Want::Text(Element::Checksum(checksum_kind(tag.get("type").unwrap_or(b"sha1"))?))
            }
            _ => Want::Nothing,
        })
    }

    fn end(&mut self, element: Element, text: &[u8]) -> Result<()> {
        match element {
            Element::Delta => self.end_delta()?,
            Element::FileName => self.delta.location = Some(text.to_vec()),
            Element::Size => self.delta.size = leading_number(text),
            Element::Checksum(kind) => self.delta.checksum = Some((kind, text.to_vec())),
            Element::Sequence => self.delta.sequence = Some(text.to_vec()),
            Element::Root | Element::Package => {}
        }
        Ok(())
    }
}
