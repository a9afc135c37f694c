//! Version locks: the list of dnf 4's plugin, and dnf 5's TOML file.

use hashbrown::HashMap;
use solv_core::{Pool, SolvableId, SolvableSet};
use solv_formats::{Error, Result};

use crate::ini::{Root, text_of};
use crate::policy::{Policy, Unless, named_like};
use crate::rpm::matching;

/// The versions that a lock allows, the packages that it is about, and its place.
type Lock = (Vec<SolvableId>, Vec<SolvableId>, String);

pub(super) fn apply(root: &Root, pool: &Pool, policy: &mut Policy) -> Result<()> {
    // A version is allowed if any lock for its name allows it.
    let (mut allowed, mut locked) = (SolvableSet::default(), HashMap::new());
    for (versions, subjects, origin) in of_plugin(root, pool, policy)?.into_iter().chain(of_dnf5(root, pool)?) {
        allowed.extend(versions);
        locked.extend(subjects.into_iter().map(|id| (id, origin.clone())));
    }
    for (id, origin) in locked.into_iter().filter(|&(id, _)| !allowed.contains(id)) {
        policy.exclude(pool, [id], format!("is ruled out by the version lock in {origin}"), Unless::Never);
    }
    Ok(())
}

fn of_plugin(root: &Root, pool: &Pool, policy: &mut Policy) -> Result<Vec<Lock>> {
    let settings = root.section([root.join("etc/dnf/plugins/versionlock.conf")], "main")?;
    let path = root.join(settings.first_word("locklist").unwrap_or("etc/dnf/plugins/versionlock.list"));
    let mut locks = Vec::new();
    for (entry, origin) in if settings.flag("enabled", true)? { root.lines(&path)? } else { Vec::new() } {
        if let Some(pattern) = entry.strip_prefix('!') {
            policy.exclude(pool, matching(pool, pattern), format!("is ruled out by {origin}"), Unless::Never);
        } else {
            let name = entry.rsplitn(3, '-').last().unwrap_or_default();
            locks.push((matching(pool, &entry), named_like(pool, name.rsplit(':').next().unwrap_or(name)), origin));
        }
    }
    Ok(locks)
}

fn of_dnf5(root: &Root, pool: &Pool) -> Result<Vec<Lock>> {
    let path = root.join("etc/dnf/versionlock.toml");
    let table: toml::Table =
        text_of(&path)?.parse().map_err(|error| Error::invalid(format!("{error}")).in_file(path.display()))?;
    let list = |value: Option<&toml::Value>| value.and_then(toml::Value::as_array).cloned().unwrap_or_default();
    let text = |value: &toml::Value, key| value.get(key).and_then(toml::Value::as_str).unwrap_or_default().to_owned();
    let holds = |id: SolvableId, condition: &toml::Value| {
        let (own, wanted) = (pool.solvable(id), text(condition, "value"));
        let evr = pool.str(own.evr).to_string();
        let order = match &*text(condition, "key") {
            "arch" => pool.str(own.arch).cmp(wanted.as_bytes().into()),
            "epoch" => pool.scheme().compare(evr.split_once(':').map_or("0", |it| it.0).as_bytes(), wanted.as_bytes()),
            _ => pool.scheme().compare(evr.as_bytes(), wanted.as_bytes()),
        };
        let comparator = text(condition, "comparator");
        if comparator == "!=" {
            order.is_ne()
        } else {
            comparator.contains(["<", "=", ">"][(order as i8 + 1) as usize])
        }
    };
    let lock = |entry: toml::Value| {
        let (subjects, conditions) = (named_like(pool, &text(&entry, "name")), list(entry.get("conditions")));
        let allowed = subjects.iter().copied().filter(|&id| conditions.iter().all(|it| holds(id, it))).collect();
        (allowed, subjects, root.shown(&path))
    };
    Ok(list(table.get("packages")).into_iter().map(lock).collect())
}
