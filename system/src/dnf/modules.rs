//! Modules: sets of packages that come in several *streams*, of which at most one is active.
//!
//! The packages of the other streams are hidden. So are ordinary packages that have the name of one in an active stream.

use std::collections::BTreeMap;

use hashbrown::{HashMap, HashSet};
use solv_core::{Pool, SolvableId};
use solv_formats::Result;
use solv_formats::rpmmd::open_document;

use crate::Source;
use crate::ini::{Root, scalar, scalars, yaml};
use crate::manager::Repos;
use crate::policy::{Policy, Unless, name_of};

struct Stream {
    module: String,
    name: String,
    /// Other modules, each with the streams that would do. Without any, its default does.
    requires: Vec<(String, Vec<String>)>,
    /// As `name-epoch:version-release.arch`.
    packages: Vec<String>,
}

#[derive(Default)]
struct Catalogue {
    streams: Vec<Stream>,
    defaults: BTreeMap<String, String>,
}

impl Catalogue {
    fn read(&mut self, source: &Source) -> Result<()> {
        let Some(input) = open_document(&source.path, &["modules"])? else { return Ok(()) };
        let name = input.name().to_owned();
        for document in yaml(&std::io::read_to_string(input)?, name)? {
            let data = &document["data"];
            let text = |key: &str| scalar(&data[key]);
            match (document["document"].as_str(), text("stream")) {
                (Some("modulemd-defaults"), Some(stream)) => {
                    self.defaults.extend(text("module").map(|it| (it, stream)))
                }
                (Some("modulemd"), Some(name)) => {
                    let needs = data["dependencies"][0]["requires"].as_hash().into_iter().flatten();
                    let requires =
                        needs.filter_map(|(module, streams)| Some((scalar(module)?, scalars(streams)))).collect();
                    let packages = scalars(&data["artifacts"]["rpms"]);
                    self.streams.push(Stream { module: text("name").unwrap_or_default(), name, requires, packages });
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The active stream of each module: the one that is enabled, or that another needs, or else the default.
    fn active(&self, root: Option<&Root>) -> Result<BTreeMap<String, Option<String>>> {
        let mut active = BTreeMap::new();
        for (root, path) in root
            .iter()
            .flat_map(|root| root.files("etc/dnf/modules.d", ".module").into_iter().map(move |it| (root, it)))
        {
            for section in root.sections(&path)? {
                match section.first_word("state") {
                    Some("enabled") => {
                        _ = active.insert(section.name.clone(), section.first_word("stream").map(String::from))
                    }
                    Some("disabled") => _ = active.insert(section.name, None),
                    _ => {}
                }
            }
        }
        let needs_of = |active: &BTreeMap<String, Option<String>>| -> Vec<_> {
            let is_active =
                |stream: &&Stream| active.get(&stream.module).is_some_and(|it| it.as_ref() == Some(&stream.name));
            let needs = self.streams.iter().filter(is_active).flat_map(|stream| &stream.requires);
            needs.filter(|(module, streams)| !active.contains_key(module) && !streams.is_empty()).cloned().collect()
        };
        while let Some((module, streams)) = needs_of(&active).pop() {
            let default = self.defaults.get(&module).filter(|it| streams.contains(it));
            active.insert(module, default.or(streams.first()).cloned());
        }
        self.defaults
            .iter()
            .for_each(|(module, stream)| _ = active.entry(module.clone()).or_insert(Some(stream.clone())));
        Ok(active)
    }
}

fn full_name(pool: &Pool, id: SolvableId) -> String {
    let [name, evr, arch] =
        [pool.solvable(id).name, pool.solvable(id).evr, pool.solvable(id).arch].map(|it| pool.str(it));
    format!("{name}-{}{evr}.{arch}", if evr.contains(&b':') { "" } else { "0:" })
}

fn name_in(full_name: &str) -> Option<&str> {
    full_name.rsplitn(3, '-').nth(2)
}

pub(super) fn hide_inactive(
    pool: &Pool,
    repos: &Repos,
    root: Option<&Root>,
    has_hotfixes: impl Fn(&Source) -> bool,
    policy: &mut Policy,
) -> Result<()> {
    let mut catalogue = Catalogue::default();
    repos.iter().try_for_each(|(_, source)| catalogue.read(source))?;
    if catalogue.streams.is_empty() {
        return Ok(());
    }
    let active = catalogue.active(root)?;
    let (mut shown, mut hidden, mut taken) = (HashSet::new(), HashMap::new(), HashMap::new());
    for stream in &catalogue.streams {
        let is_active = |module: &String, name: &String| active.get(module).is_some_and(|it| it.as_ref() == Some(name));
        let is_met = |(module, streams): &(String, Vec<String>)| {
            streams.is_empty() || module == "platform" || streams.iter().any(|it| is_active(module, it))
        };
        if is_active(&stream.module, &stream.name) && stream.requires.iter().all(is_met) {
            shown.extend(&stream.packages);
            let binaries = stream.packages.iter().filter(|it| !it.ends_with(".src"));
            taken.extend(binaries.filter_map(|it| Some((name_in(it)?, stream))));
        } else {
            hidden.extend(stream.packages.iter().map(|it| (it, stream)));
        }
    }
    let listed = catalogue.streams.iter().flat_map(|stream| &stream.packages);
    let names: HashSet<_> = listed.filter_map(|full| pool.find_str(name_in(full)?)).collect();
    for (repo, source) in repos {
        let concerned = pool.repo_solvables(*repo).filter(|&id| names.contains(&pool.solvable(id).name));
        for (id, full) in concerned.map(|id| (id, full_name(pool, id))).filter(|(_, it)| !shown.contains(it)) {
            let reason = match (hidden.get(&full), taken.get(name_of(pool, id).as_str())) {
                (Some(it), _) => format!(
                    "belongs to the module {}:{}, which is not enabled in etc/dnf/modules.d",
                    it.module, it.name
                ),
                (None, Some(it)) if !has_hotfixes(source) => {
                    format!("is hidden by the module {}:{}", it.module, it.name)
                }
                _ => continue,
            };
            policy.exclude(pool, [id], reason, Unless::Never);
        }
    }
    Ok(())
}
