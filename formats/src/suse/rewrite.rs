//! The dependencies that SUSE spelt as plain names before rpm had a syntax for them.
//!
//! | List | Name | Meaning |
//! |---|---|---|
//! | provides | `locale(p:de;fr)` | supplements `p` and one of the languages |
//! | provides | `p:/path` | supplements the update of a `p` that had this path |
//! | supplements | `modalias(p:m)`, `filesystem(f)`, `language(de;fr)` | a question to that namespace |
//! | supplements | `packageand(a:b)` | both packages |
//! | conflicts | `otherproviders(x)` | all other providers of `x` |

use bstr::ByteSlice;
use solv_core::building::Draft;
use solv_core::{DepKind, Id, Pool, RelKind, Result, known};

/// Rewrites the supplements and conflicts of a package, and adds the supplements that its provides and its `freshens`
/// stand for.
///
/// # Errors
/// As [`Pool::relate`].
pub fn rewrite_package(pool: &mut Pool, draft: &mut Draft, freshens: &[Id]) -> Result<()> {
    for at in 0..draft.deps(DepKind::Provides).len() {
        let supplement = rewrite_dep(pool, DepKind::Provides, draft.deps(DepKind::Provides)[at])?;
        draft.deps_mut(DepKind::Supplements).extend(supplement);
    }
    for kind in [DepKind::Supplements, DepKind::Conflicts] {
        for dep in draft.deps_mut(kind) {
            *dep = rewrite_dep(pool, kind, *dep)?.unwrap_or(*dep);
        }
    }
    let supplements = draft.deps_mut(DepKind::Supplements);
    if supplements.is_empty() || freshens.is_empty() {
        supplements.extend(freshens);
        return Ok(());
    }
    let either = [&supplements[..], freshens].map(|list| joined(pool, RelKind::OR, list, |_, &dep| Ok(dep)));
    let both = joined(pool, RelKind::AND, either, |_, side| Ok(side?.unwrap_or_default()))?;
    *supplements = both.into_iter().collect();
    Ok(())
}

/// What an entry of a supplements or conflicts list becomes, or the supplement that a provides entry stands for.
/// `None` if it is nothing special.
///
/// # Errors
/// As [`Pool::relate`].
#[inline]
pub fn rewrite_dep(pool: &mut Pool, kind: DepKind, dep: Id) -> Result<Option<Id>> {
    match kind {
        DepKind::Supplements => match argument(pool, dep, "packageand(") {
            Some(names) => all_packages(pool, &names),
            None => supplement(pool, dep),
        },
        _ if dep.is_relation() => Ok(None),
        DepKind::Provides => match argument(pool, dep, "locale(") {
            Some(text) => locale(pool, &text),
            None => split_provides(pool, dep),
        },
        DepKind::Conflicts => {
            let name = argument(pool, dep, "otherproviders(");
            name.map(|name| question(pool, known::NAMESPACE_OTHERPROVIDERS, &name)).transpose()
        }
        _ => Ok(None),
    }
}

#[inline]
fn argument(pool: &Pool, dep: Id, opening: &str) -> Option<Vec<u8>> {
    let rest = pool.str(dep).strip_prefix(opening.as_bytes()).filter(|_| !dep.is_relation())?;
    Some(rest.strip_suffix(b")").unwrap_or(rest).to_vec()).filter(|text| !text.is_empty())
}

fn question(pool: &mut Pool, namespace: Id, argument: &[u8]) -> Result<Id> {
    let argument = pool.intern(argument);
    pool.relate(namespace, RelKind::NAMESPACE, argument)
}

/// The dependencies that `make` gives for some items, nested to the left.
fn joined<T>(
    pool: &mut Pool,
    kind: RelKind,
    items: impl IntoIterator<Item = T>,
    make: impl Fn(&mut Pool, T) -> Result<Id>,
) -> Result<Option<Id>> {
    items.into_iter().try_fold(None, |left, item| {
        let right = make(pool, item)?;
        left.map_or(Ok(right), |left| pool.relate(left, kind, right)).map(Some)
    })
}

fn any_language(pool: &mut Pool, list: &[u8]) -> Result<Option<Id>> {
    let languages = list.split_str(";").filter(|language| !language.is_empty());
    joined(pool, RelKind::OR, languages, |pool, language| question(pool, known::NAMESPACE_LANGUAGE, language))
}

fn with_package(pool: &mut Pool, package: Option<Id>, dep: Option<Id>) -> Result<Option<Id>> {
    package.zip(dep).map_or(Ok(dep), |(package, dep)| pool.relate(package, RelKind::AND, dep).map(Some))
}

fn locale(pool: &mut Pool, text: &[u8]) -> Result<Option<Id>> {
    let split = text.split_once_str(":").filter(|(package, _)| !package.is_empty());
    let package = split.map(|(package, _)| pool.intern(package));
    let languages = any_language(pool, split.map_or(text, |(_, languages)| languages))?;
    with_package(pool, package, languages)
}

fn split_provides(pool: &mut Pool, dep: Id) -> Result<Option<Id>> {
    let text: &[u8] = pool.str(dep);
    let Some(colon) = text.find_byte(b':').filter(|&colon| colon > 0 && text[colon + 1..].starts_with(b"/")) else {
        return Ok(None);
    };
    let text = text[..text.rfind_not_byteset("/").map_or(0, |last| last + 1).max(colon + 2)].to_vec();
    let (package, path) = (pool.intern(&text[..colon]), pool.intern(&text[colon + 1..]));
    let both = pool.relate(package, RelKind::WITH, path)?;
    pool.relate(known::NAMESPACE_SPLITPROVIDES, RelKind::NAMESPACE, both).map(Some)
}

fn all_packages(pool: &mut Pool, mut list: &[u8]) -> Result<Option<Id>> {
    let names = std::iter::from_fn(|| {
        let kind = if list.starts_with(b"pattern:") { "pattern:".len() } else { 0 };
        let end = list[kind..].find_byte(b':').map_or(list.len(), |colon| kind + colon);
        let name = list.split_off(..end)?;
        (list.split_off_first().is_some() || !name.is_empty()).then_some(name)
    });
    joined(pool, RelKind::AND, names.filter(|name| !name.is_empty()), |pool, name| Ok(pool.intern(name)))
}

fn supplement(pool: &mut Pool, dep: Id) -> Result<Option<Id>> {
    if let Some(relation) = pool.relation(dep) {
        if !matches!(relation.kind, RelKind::AND | RelKind::OR | RelKind::COND | RelKind::UNLESS | RelKind::ELSE) {
            return Ok(None);
        }
        return match (supplement(pool, relation.left)?, supplement(pool, relation.right)?) {
            (None, None) => Ok(None),
            (left, right) => {
                pool.relate(left.unwrap_or(relation.left), relation.kind, right.unwrap_or(relation.right)).map(Some)
            }
        };
    }
    if let Some(text) = argument(pool, dep, "modalias(") {
        let split = text.split_once_str(":").filter(|(package, alias)| !package.is_empty() && alias.contains(&b':'));
        let package = split.map(|(package, _)| pool.intern(package));
        let alias = question(pool, known::NAMESPACE_MODALIAS, split.map_or(&text, |(_, alias)| alias))?;
        with_package(pool, package, Some(alias))
    } else if let Some(name) = argument(pool, dep, "filesystem(") {
        question(pool, known::NAMESPACE_FILESYSTEM, &name).map(Some)
    } else {
        argument(pool, dep, "language(").map_or(Ok(None), |list| any_language(pool, &list))
    }
}
