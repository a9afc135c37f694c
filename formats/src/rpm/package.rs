//! The package that a header describes.

use solv_core::building::{Batch, Draft};
use solv_core::store::{Attributes, ChecksumKind};
use solv_core::{DepKind, Id, Pool, SolvableId, known};

use super::header::{Header, tag};
use super::{RpmOptions, dependencies, files};
use crate::rpmmd::set_description;
use crate::text::{intern_evr, unhex, utf8_or_latin1};
use crate::{Result, suse};

/// All that the header says, for [`add`].
pub(crate) fn read(batch: &mut Batch<'_>, header: &Header<'_>, file: &str, options: RpmOptions) -> Result<Draft> {
    batch.check_room()?;
    let mut draft = Draft::default();
    draft.solvable.name = batch.intern(header.name()?);
    draft.solvable.arch = arch(batch, header)?;
    draft.solvable.evr = evr(batch, header)?;
    draft.solvable.vendor = header.string(tag::VENDOR)?.map_or(Id::NULL, |vendor| batch.intern(vendor));
    dependencies::read(batch, (header, file), &mut draft, options)?;
    suse::rewrite_package(batch, &mut draft, &[])?;
    read_details(batch, header, &mut draft)?;
    dependencies::read_extras(batch, header, &mut draft, options)?;
    if !options.contains(RpmOptions::NO_FILE_LIST) {
        files::read(batch, header, &mut draft, options)?;
    }
    if options.contains(RpmOptions::CHANGELOG) {
        read_changelog(batch, header, &mut draft.attributes)?;
    }
    Ok(draft)
}

/// Unlike [`Batch::add`], this keeps a dependency as often as the header lists it.
pub(crate) fn add(batch: &mut Batch<'_>, draft: &Draft) -> SolvableId {
    let id = batch.push(draft.solvable, DepKind::ALL.map(|kind| draft.deps(kind)));
    batch.write(id, &draft.attributes);
    id
}

fn arch(pool: &mut Pool, header: &Header<'_>) -> Result<Id> {
    let is_source =
        !header.has(tag::SOURCE_RPM) && (header.has(tag::SOURCE_PACKAGE) || header.strings(tag::DIR_NAMES)? == [b""]);
    Ok(match header.string(tag::ARCH)? {
        _ if is_source && (header.has(tag::NO_SOURCE) || header.has(tag::NO_PATCH)) => known::ARCH_NOSRC,
        _ if is_source => known::ARCH_SRC,
        Some(arch) => pool.intern(arch),
        None => known::ARCH_NOARCH,
    })
}

fn evr(pool: &mut Pool, header: &Header<'_>) -> Result<Id> {
    let epoch = header.number(tag::EPOCH)?.map(|epoch| epoch.to_string().into_bytes());
    let dist_epoch = header.string(tag::DIST_EPOCH)?.filter(|text| !text.is_empty());
    let release = header.string(tag::RELEASE)?.map(|release| bstr::join(":", [release].iter().chain(&dist_epoch)));
    let parts = [epoch.as_deref(), header.string(tag::VERSION)?, release.as_deref()];
    Ok(intern_evr(pool, parts, &mut Vec::new()).or_empty())
}

fn read_details(pool: &mut Pool, header: &Header<'_>, draft: &mut Draft) -> Result<()> {
    let Draft { solvable, attributes, .. } = draft;
    let size = if header.has(tag::LONG_SIZE) { tag::LONG_SIZE } else { tag::SIZE };
    for (key, tag) in [
        (known::SOLVABLE_SUMMARY, tag::SUMMARY),
        (known::SOLVABLE_DESCRIPTION, tag::DESCRIPTION),
        (known::SOLVABLE_GROUP, tag::GROUP),
        (known::SOLVABLE_LICENSE, tag::LICENSE),
        (known::SOLVABLE_URL, tag::URL),
        (known::SOLVABLE_DISTRIBUTION, tag::DISTRIBUTION),
        (known::SOLVABLE_PACKAGER, tag::PACKAGER),
        (known::SOLVABLE_BUILDTIME, tag::BUILD_TIME),
        (known::SOLVABLE_BUILDHOST, tag::BUILD_HOST),
        (known::SOLVABLE_INSTALLTIME, tag::INSTALL_TIME),
        (known::SOLVABLE_INSTALLSIZE, size),
        (known::SOLVABLE_SOURCENAME, tag::SOURCE_RPM),
    ] {
        match (tag, header.string(tag)?) {
            (tag::BUILD_TIME | tag::INSTALL_TIME | tag::SIZE | tag::LONG_SIZE, _) => {
                header.number(tag)?.into_iter().for_each(|number| attributes.set_num(key, number));
            }
            (_, None) => {}
            (tag::SUMMARY, Some(text)) => attributes.set_str(key, utf8_or_latin1(text)),
            (tag::DESCRIPTION, Some(text)) => set_description(attributes, key, &utf8_or_latin1(text)),
            (tag::URL | tag::BUILD_HOST, Some(text)) => attributes.set_str(key, text),
            (tag::SOURCE_RPM, Some(text)) => attributes.set_source_package(pool, solvable, text),
            (_, Some(text)) => attributes.set_id(key, pool.intern(text)),
        }
    }
    Ok(())
}

fn read_changelog(batch: &mut Batch<'_>, header: &Header<'_>, attributes: &mut Attributes) -> Result<()> {
    let (authors, texts) = (header.strings(tag::CHANGELOG_AUTHORS)?, header.strings(tag::CHANGELOG_TEXTS)?);
    let (times, mut entry) = (header.numbers(tag::CHANGELOG_TIMES)?, Attributes::default());
    if authors.len() != times.len() || texts.len() != times.len() {
        return Err(super::header::uneven(tag::CHANGELOG_TIMES));
    }
    for ((time, author), text) in times.into_iter().zip(authors).zip(texts) {
        entry.clear();
        if time != 0 {
            entry.set_num(known::SOLVABLE_CHANGELOG_TIME, time);
        }
        entry.set_str(known::SOLVABLE_CHANGELOG_AUTHOR, utf8_or_latin1(author));
        entry.set_str(known::SOLVABLE_CHANGELOG_TEXT, utf8_or_latin1(text));
        batch.add_structure(attributes, known::SOLVABLE_CHANGELOG, &entry);
    }
    Ok(())
}

/// Sets the digests that identify a package, from a file's signature or a database's header.
pub(crate) fn read_ids(header: &Header<'_>, md5_tag: u32, draft: &mut Draft, options: RpmOptions) -> Result<()> {
    let (mut first, mut second) = ([0; 64], [0; 64]);
    let sha1 = header.string(tag::SHA1)?.and_then(|hex| unhex(hex, &mut first));
    let sha256 = header.string(tag::SHA256)?.and_then(|hex| unhex(hex, &mut second));
    // Format 6 has neither MD5 nor SHA-1.
    let package_id = header.bytes(md5_tag)?.filter(|md5| md5.len() == 16).or_else(|| sha256?.get(..16));
    for (option, key, digest) in [
        (RpmOptions::PACKAGE_ID, known::SOLVABLE_PKGID, package_id),
        (RpmOptions::HEADER_ID, known::SOLVABLE_HDRID, sha1.or(sha256)),
    ] {
        let Some(digest) = digest.filter(|_| options.contains(option)) else { continue };
        if let Some(kind) = ChecksumKind::ALL.into_iter().find(|kind| kind.digest_len() == digest.len()) {
            draft.attributes.set_checksum(key, kind, digest);
        }
    }
    Ok(())
}
