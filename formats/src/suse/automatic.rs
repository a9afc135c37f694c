//! The patterns and products that packages announce in their provides, as in `pattern() = base`.

use bstr::ByteSlice;
use hashbrown::HashSet;
use solv_core::building::{Batch, Draft};
use solv_core::store::{Attributes, Entry, Value};
use solv_core::{DepKind, Id, Pool, RelKind, RepoId, SolvableId, known};

use super::products::add_update_repository;
use super::spelling::{add_product_url, prefixed};
use crate::Result;
use crate::text::{timestamp, unhex};

/// Adds `pattern:X` for each package of a repository that provides `pattern() = X`, unless it is there.
///
/// # Errors
/// If an attribute of such a package cannot be read. The repository is then as it was.
pub fn add_automatic_patterns(pool: &mut Pool, repo: RepoId) -> Result<()> {
    add_announced(pool, repo, "pattern()", describe_pattern)
}

/// Adds `product:X` for each package of a repository that provides `product() = X` and `product(X) = VERSION`, unless
/// it is there. Installed packages are left out, because their products have files of their own.
///
/// # Errors
/// As [`add_automatic_patterns`].
pub fn add_automatic_products(pool: &mut Pool, repo: RepoId) -> Result<()> {
    add_announced(pool, repo, "product()", describe_product)
}

/// Fills the draft for a package and the name that it announces, and tells whether there is to be one.
type Describe = fn(&mut Batch<'_>, SolvableId, &Announcement, &[Announcement], &mut Draft) -> Result<bool>;

fn add_announced(pool: &mut Pool, repo: RepoId, marker: &str, describe: Describe) -> Result<()> {
    let Some(marker_id) = pool.find_str(marker) else { return Ok(()) };
    pool.internalize(repo);
    let identity = |solvable: &solv_core::Solvable| (solvable.name, solvable.evr, solvable.arch);
    let mut present: HashSet<_> = pool.repo_solvables(repo).map(|id| identity(pool.solvable(id))).collect();
    let announces =
        |&id: &SolvableId| pool.deps(id, DepKind::Provides).iter().any(|&dep| pool.base_name(dep) == marker_id);
    let packages: Vec<_> = pool.repo_solvables(repo).filter(announces).collect();
    let mut batch = pool.batch(repo);
    for id in packages {
        let (mut draft, all) = (Draft::default(), announcements(&batch, id));
        let Some(name) = all.iter().find(|it| it.key == marker.as_bytes() && !it.value.is_empty()) else { continue };
        let package = batch.solvable(id);
        (draft.solvable.arch, draft.solvable.vendor) = (package.arch, package.vendor);
        if describe(&mut batch, id, name, &all, &mut draft)? && present.insert(identity(&draft.solvable)) {
            draft.provide_self(&mut batch)?;
            batch.add(&mut draft);
        }
    }
    batch.commit();
    Ok(())
}

/// A provides entry `KEY(ARGUMENT)` or `KEY(ARGUMENT) = VALUE`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Announcement {
    key: Vec<u8>,
    /// With `%XX` decoded.
    value: Vec<u8>,
    dep: Id,
}

impl Announcement {
    fn parts(&self) -> (&[u8], &[u8]) {
        self.key.strip_suffix(b")").and_then(|key| key.split_once_str("(")).unwrap_or_default()
    }
}

/// In ascending order, so that the smallest of several values comes first.
fn announcements(pool: &Pool, id: SolvableId) -> Vec<Announcement> {
    let is_ours = |&&dep: &&Id| pool.str(dep).starts_with(b"pattern") || pool.str(dep).starts_with(b"product");
    let announcement = |&dep: &Id| {
        let value = pool.operands(dep, RelKind::EQ).map(|(_, value)| decoded(pool.str(value)));
        Announcement { key: pool.str(dep).to_vec(), value: value.unwrap_or_default(), dep }
    };
    let mut all: Vec<_> = pool.deps(id, DepKind::Provides).iter().filter(is_ours).map(announcement).collect();
    all.sort_unstable();
    all
}

fn decoded(mut text: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let Some(&first) = text.split_off_first() {
        let escaped = text.get(..2).filter(|_| first == b'%').and_then(|hex| Some(unhex(hex, &mut [0; 64])?[0]));
        let escaped = escaped.filter(|&byte| byte != 0).inspect(|_| text = &text[2..]);
        bytes.push(escaped.unwrap_or(first));
    }
    bytes
}

fn inherit(pool: &Pool, id: SolvableId, keys: impl IntoIterator<Item = Id>, to: &mut Attributes) -> Result<()> {
    for key in keys {
        match pool.lookup(id, key)? {
            Some(Value::Num(number)) => to.set_num(key, number),
            Some(Value::Id(id)) => to.set_id(key, id),
            Some(Value::Str(text)) => to.set_str(key, text),
            _ => {}
        }
    }
    Ok(())
}

/// The keys of a package that are one of these, or a translation of one.
fn with_translations(pool: &Pool, id: SolvableId, keys: &[Id]) -> Vec<Id> {
    let repodatas = pool.solvable(id).repo().into_iter().flat_map(|repo| pool.repodatas(repo));
    let values =
        repodatas.filter_map(|(_, repodata)| repodata.record(Entry::Solvable(id))).flat_map(|record| record.values());
    let is_wanted = |&own: &Id| {
        keys.iter().any(|&key| matches!(pool.str(own).strip_prefix(&**pool.str(key)), Some([] | [b':', ..])))
    };
    values.flatten().map(|(key, _)| key).filter(is_wanted).collect()
}

/// Says which package stands behind the draft, and takes its texts and times.
fn link(pool: &mut Pool, id: SolvableId, marker: &str, required: Id, draft: &mut Draft) -> Result<()> {
    let (marker, name) = (pool.intern(marker), pool.solvable(id).name);
    draft.deps_mut(DepKind::Requires).push(required);
    draft.deps_mut(DepKind::Provides).push(pool.relate(marker, RelKind::EQ, name)?);
    let texts = with_translations(pool, id, &[known::SOLVABLE_SUMMARY, known::SOLVABLE_DESCRIPTION]);
    let times = [known::SOLVABLE_BUILDTIME, known::SOLVABLE_INSTALLTIME];
    inherit(pool, id, times.into_iter().chain(texts), &mut draft.attributes)
}

fn set_first(attributes: &mut Attributes, key: Id, text: &[u8]) {
    if !attributes.has(key) {
        attributes.set_str(key, text);
    }
}

fn describe_pattern(
    pool: &mut Batch<'_>,
    id: SolvableId,
    name: &Announcement,
    all: &[Announcement],
    draft: &mut Draft,
) -> Result<bool> {
    let package = *pool.solvable(id);
    (draft.solvable.name, draft.solvable.evr) = (prefixed(pool, b"pattern:", &name.value), package.evr);
    let required = pool.relate(package.name, RelKind::EQ, package.evr)?;
    link(pool, id, "autopattern()", required, draft)?;
    let attributes = &mut draft.attributes;
    for (announcement, value) in all.iter().map(|it| (it, &it.value[..])) {
        match announcement.parts() {
            (b"pattern-visible", b"") if value.is_empty() => attributes.set_void(known::SOLVABLE_ISVISIBLE),
            _ if value.is_empty() => {}
            (b"pattern-visible", b"") => set_first(attributes, known::SOLVABLE_ISVISIBLE, value),
            (b"pattern-category", b"" | b"en") => set_first(attributes, known::SOLVABLE_CATEGORY, value),
            (b"pattern-category", language) => {
                set_first(attributes, pool.language_key(known::SOLVABLE_CATEGORY, language), value);
            }
            (b"pattern-icon", b"") => set_first(attributes, known::SOLVABLE_ICON, value),
            (b"pattern-order", b"") => set_first(attributes, known::SOLVABLE_ORDER, value),
            (b"pattern-includes", b"") => {
                attributes.add_id(known::SOLVABLE_INCLUDES, prefixed(pool, b"pattern:", value))
            }
            (b"pattern-extends", b"") => attributes.add_id(known::SOLVABLE_EXTENDS, prefixed(pool, b"pattern:", value)),
            _ => {}
        }
    }
    inherit(pool, id, with_translations(pool, id, &[known::SOLVABLE_CATEGORY]), attributes)?;
    Ok(!name.value.starts_with(b"."))
}

fn describe_product(
    batch: &mut Batch<'_>,
    id: SolvableId,
    name: &Announcement,
    all: &[Announcement],
    draft: &mut Draft,
) -> Result<bool> {
    let is_version = |it: &&Announcement| it.parts().0 == b"product" && decoded(it.parts().1) == name.value;
    let version = all.iter().filter(is_version).find_map(|it| Some((it.dep, batch.operands(it.dep, RelKind::EQ)?.1)));
    let is_installed = batch.is_installed(id) || batch.lookup_num(id, known::SOLVABLE_INSTALLTIME)?.is_some();
    let Some((required, evr)) = version.filter(|_| !is_installed) else { return Ok(false) };
    (draft.solvable.name, draft.solvable.evr) = (prefixed(batch, b"product:", &name.value), evr);
    link(batch, id, "autoproduct()", required, draft)?;
    inherit(batch, id, [known::SOLVABLE_DISTRIBUTION], &mut draft.attributes)?;
    for announcement in all {
        if let (b"product-obsoletes", other @ [_, ..]) = announcement.parts() {
            let other = prefixed(batch, b"product:", &decoded(other));
            let relation = batch.relation(announcement.dep);
            draft
                .deps_mut(DepKind::Obsoletes)
                .push(relation.map_or(Ok(other), |it| batch.relate(other, it.kind, it.right))?);
        } else {
            set_product_attribute(batch, announcement, &mut draft.attributes);
        }
    }
    Ok(true)
}

fn set_product_attribute(batch: &mut Batch<'_>, announcement: &Announcement, attributes: &mut Attributes) {
    let value = &announcement.value[..];
    match announcement.parts() {
        (b"product-endoflife", b"") if !attributes.has(known::PRODUCT_ENDOFLIFE) => {
            attributes.set_num(known::PRODUCT_ENDOFLIFE, timestamp(value).unwrap_or(0));
        }
        _ if value.is_empty() => {}
        (b"product-label", b"") => set_first(attributes, known::PRODUCT_SHORTLABEL, value),
        (b"product-register-target", b"") => set_first(attributes, known::PRODUCT_REGISTER_TARGET, value),
        (b"product-register-flavor", b"") => set_first(attributes, known::PRODUCT_REGISTER_FLAVOR, value),
        (b"product-type", b"") => set_first(attributes, known::PRODUCT_TYPE, value),
        (b"product-cpeid", b"") => set_first(attributes, known::SOLVABLE_CPEID, value),
        (b"product-flags", b"") => attributes.add_id(known::PRODUCT_FLAGS, batch.intern(value)),
        (b"product-updates-repoid", b"") => add_update_repository(batch, attributes, value),
        (b"product-url", purpose @ [_, ..]) => add_product_url(batch, attributes, purpose, value),
        _ => {}
    }
}
