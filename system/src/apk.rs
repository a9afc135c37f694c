//! A system that apk manages.

use std::path::PathBuf;
use std::sync::Arc;

use solv_core::store::ChecksumKind;
use solv_core::{Pool, SolvableId, SolverFlag};
use solv_formats::digest::digest_of;
use solv_formats::{Result, parse_apk_dependency};

use crate::ini::Root;
use crate::manager::{Layout, Manager, Repos, has_content};
use crate::policy::{Namesakes, Policy, Unless};
use crate::{Kind, Source};

const CACHES: [&str; 2] = ["etc/apk/cache", "var/cache/apk"];

#[derive(Default)]
pub(crate) struct Apk {
    /// What the user has asked for, each with its place. `None` without a root.
    world: Option<Vec<(String, String)>>,
    /// The names of the tagged repositories, each with its tag and place.
    tags: Vec<[String; 3]>,
}

pub(crate) fn find(root: &Root, arch: Option<&str>) -> Result<Option<Layout>> {
    let databases = ["lib/apk/db/installed", "usr/lib/apk/db/installed"].map(|path| root.join(path));
    let Some(installed) = databases.into_iter().find(|path| has_content(path)) else { return Ok(None) };
    let own_arch = root.lines(&root.join("etc/apk/arch"))?.into_iter().next().map(|(arch, _)| arch);
    let folder =
        arch.or(own_arch.as_deref()).map_or(crate::arch::of_host(Kind::Apk), |it| crate::arch::spelled(it, Kind::Apk));
    let lists: Vec<_> =
        [root.join("etc/apk/repositories")].into_iter().chain(root.files("etc/apk/repositories.d", ".list")).collect();
    let (mut sources, mut missing, mut tags) = (Vec::<Source>::new(), Vec::new(), Vec::new());
    for (line, origin) in lists.iter().map(|path| root.lines(path)).collect::<Result<Vec<_>>>()?.concat() {
        let Some(address) = line.split_whitespace().find(|word| word.contains('/')) else { continue };
        let shown = crate::apt::uri::shown_uri(address.trim_end_matches('/'));
        let short = shown.rsplit('/').next().unwrap_or_default();
        let name = if sources.iter().any(|it| it.name == short) { shown.clone() } else { short.into() };
        tags.extend(
            line.split_whitespace().find(|word| word.starts_with('@')).map(|tag| [name.clone(), tag.into(), origin]),
        );
        match index_of(root, address, folder) {
            _ if sources.iter().any(|it| it.name == name) => {}
            Some(path) => sources.push(Source {
                url: address.contains("://").then(|| format!("{shown}/{folder}")),
                ..Source::new(name, path)
            }),
            None => missing.push(shown),
        }
    }
    if !lists.iter().any(|path| path.is_file()) {
        let cached =
            CACHES.iter().map(|cache| root.files(cache, "")).find(|files| !files.is_empty()).unwrap_or_default();
        sources.extend(
            cached
                .into_iter()
                .filter(|path| path.to_string_lossy().contains("APKINDEX"))
                .map(|path| Source::new("", path)),
        );
    }
    let entries = root.lines(&root.join("etc/apk/world"))?;
    let world = entries
        .iter()
        .flat_map(|(line, origin)| line.split_whitespace().map(move |entry| (entry.into(), origin.clone())));
    let manager = Arc::new(Apk { world: Some(world.collect()), tags });
    Ok(Some(Layout {
        kind: Kind::Apk,
        manager,
        sources,
        missing,
        refresh: "apk update",
        installed: vec![installed],
        arch: own_arch,
    }))
}

/// A cached index has a hash in its name: in apk 2 of the repository's address, and in apk 3 of its own.
fn index_of(root: &Root, address: &str, arch: &str) -> Option<PathBuf> {
    let [v2, v3] =
        ["APKINDEX.tar.gz", "Packages.adb"].map(|name| format!("{}/{arch}/{name}", address.trim_end_matches('/')));
    let hashed = [ChecksumKind::Sha1, ChecksumKind::Sha256]
        .into_iter()
        .flat_map(|kind| [address, &v2, &v3].map(|text| (kind, text)));
    let names = hashed.filter_map(|(kind, text)| {
        Some(format!("APKINDEX.{}.tar.gz", hex::encode(&digest_of(kind, text.as_bytes()).ok()?[..4])))
    });
    let cached = names.flat_map(|name| CACHES.map(|cache| root.join(cache).join(&name)));
    let local =
        [&v2, &v3].into_iter().filter(|path| path.starts_with('/')).flat_map(|path| [root.join(path), path.into()]);
    cached.chain(local).find(|path| path.is_file())
}

impl Manager for Apk {
    fn describe(&self, pool: &mut Pool, repos: &Repos, policy: &mut Policy) -> Result<()> {
        policy.flags = vec![SolverFlag::NativeChoices];
        let Some(world) = &self.world else { return Ok(()) };
        policy.flags.push(SolverFlag::AllowDowngrade);
        policy.cleans_up = true;
        let (namesakes, mut pinned) = (Namesakes::new(pool), Vec::new());
        policy.automatic = pool.installed_solvables().collect();
        for (entry, origin) in world {
            let (spec, tag) = split_tag(entry);
            let dep = parse_apk_dependency(pool, spec.as_bytes()).map_err(|error| error.in_file(origin))?;
            let versions = namesakes.of(pool, &pool.str(dep).to_string());
            let is_barred = |&id: &SolvableId| pool.name_matches(id, dep) == spec.starts_with('!');
            policy.exclude(
                pool,
                versions.iter().copied().filter(is_barred),
                format!("is ruled out by {entry} in {origin}"),
                Unless::Named,
            );
            pool.each_provider(dep).filter(|_| !spec.starts_with('!')).for_each(|id| _ = policy.automatic.remove(id));
            pinned.extend(tag.map(|tag| (tag, pool.base_name(dep))));
        }
        for [name, tag, origin] in &self.tags {
            policy.tags.push((name.clone(), tag.clone()));
            let ids = repos
                .iter()
                .filter(|(_, source)| source.name == *name)
                .flat_map(|&(repo, _)| pool.repo_solvables(repo));
            // What a pinned package needs may come from its repository too, if no other has it.
            let is_used = pinned.iter().any(|(own, _)| own == tag);
            let is_allowed = |id: SolvableId| {
                pinned.contains(&(tag, pool.solvable(id).name))
                    || is_used && pool.namesakes(id).all(|other| other == id || pool.is_installed(other))
            };
            let reason = format!("is in the repository {tag} of {origin}; ask for its name with {tag} behind it");
            policy.exclude(pool, ids.filter(|&id| !is_allowed(id)), reason, Unless::Tagged);
        }
        Ok(())
    }
}

/// `tool>1` and `@edge`, for `tool@edge>1`.
pub(crate) fn split_tag(entry: &str) -> (String, Option<&str>) {
    let Some(start) = entry.find('@').filter(|&start| start > 0) else { return (entry.into(), None) };
    let end = entry[start..].find(['<', '=', '>', '~']).map_or(entry.len(), |len| start + len);
    ([&entry[..start], &entry[end..]].concat(), Some(&entry[start..end]))
}
