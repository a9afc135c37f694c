//! A system that pacman manages.

use std::path::Path;
use std::sync::Arc;

use solv_core::{Glob, Pool, SolvableId, SolverFlag, known};
use solv_formats::{Error, Result};

use crate::ini::{Root, Section, text_of};
use crate::manager::{Layout, Manager, Repos};
use crate::policy::{Policy, Unless, name_of, named_like, version_of};
use crate::{Kind, Source};

const DEEPEST_INCLUDE: usize = 10;

#[derive(Default)]
pub(crate) struct Pacman {
    options: Section,
    /// The folder of the installed packages.
    local: Option<std::path::PathBuf>,
}

pub(crate) fn find(root: &Root, _: Option<&str>) -> Result<Option<Layout>> {
    let (config, mut sections) = (root.join("etc/pacman.conf"), vec![Section::default()]);
    read(root, &config, &mut sections, 0)?;
    let (options, repos): (Vec<_>, Vec<_>) =
        sections.into_iter().skip(1).partition(|section| section.name == "options");
    let options = Section { settings: options.into_iter().flat_map(|it| it.settings).collect(), ..Section::default() };
    let database = root.join(options.first_word("DBPath").unwrap_or("var/lib/pacman"));
    if !database.join("local").is_dir() {
        return Ok(None);
    }
    let stored = solv_formats::folder_entries(&database.join("sync")).unwrap_or_default();
    let unlisted =
        stored.iter().filter(|_| !config.is_file()).filter_map(|path| path.file_name()?.to_str()?.strip_suffix(".db"));
    let repos = repos.into_iter().chain(unlisted.map(|name| Section { name: name.into(), settings: Vec::new() }));
    let (mut sources, mut missing) = (Vec::new(), Vec::new());
    for (section, place) in repos.zip(0..) {
        let url = section.all(&["Server"]).next().map(|server| server.value.replace("$repo", &section.name));
        match database.join(format!("sync/{}.db", section.name)) {
            path if path.is_file() => {
                sources.push(Source { name: section.name, path, url, priority: -place, ..Source::default() })
            }
            _ => missing.push(section.name),
        }
    }
    let named = options.all(&["Architecture"]).flat_map(|it| it.words()).collect::<Vec<_>>();
    let arch = (!named.is_empty() && !named.contains(&"auto")).then(|| named.join(":"));
    let (installed, manager) =
        (vec![database.join("local")], Arc::new(Pacman { options, local: Some(database.join("local")) }));
    Ok(Some(Layout { kind: Kind::Pacman, manager, sources, missing, refresh: "pacman -Sy", installed, arch }))
}

/// An included file goes on with the section that includes it.
fn read(root: &Root, path: &Path, sections: &mut Vec<Section>, depth: usize) -> Result<()> {
    if depth == DEEPEST_INCLUDE {
        return Err(Error::invalid("the includes are nested too deeply").in_file(path.display()));
    }
    for section in root.sections(path)? {
        sections.extend((!section.name.is_empty()).then(|| Section { name: section.name, settings: Vec::new() }));
        for mut setting in section.settings {
            setting.value = setting.value.split('#').next().unwrap_or_default().trim_end().into();
            if setting.key != "Include" {
                sections.last_mut().into_iter().for_each(|last| last.settings.push(setting.clone()));
                continue;
            }
            // pacman takes these as paths of the machine that it runs on, so they may have the root in them already.
            let written = Path::new(&setting.value);
            let pattern = if written.starts_with(&root.0) { written.into() } else { root.join(written) };
            let glob = Glob::new(pattern.as_os_str().as_encoded_bytes(), false);
            let files = solv_formats::folder_entries(pattern.parent().unwrap_or(&pattern)).unwrap_or_default();
            files
                .iter()
                .filter(|it| glob.matches(it.as_os_str().as_encoded_bytes()))
                .try_for_each(|it| read(root, it, sections, depth + 1))?;
        }
    }
    Ok(())
}

pub(crate) fn is_in_group(pool: &Pool, id: SolvableId, group: &Glob) -> bool {
    pool.lookup_ids(id, known::SOLVABLE_GROUP).unwrap_or_default().into_iter().any(|name| group.matches(pool.str(name)))
}

impl Manager for Pacman {
    fn describe(&self, pool: &mut Pool, _: &Repos, policy: &mut Policy) -> Result<()> {
        (policy.flags, policy.install_upgrades) = (vec![SolverFlag::NativeChoices, SolverFlag::FocusNew], true);
        let Some(local) = &self.local else { return Ok(()) };
        (policy.installs_best, policy.upgrades_best, policy.is_greedy) = (true, true, true);
        for setting in self.options.all(&["IgnorePkg", "IgnoreGroup", "HoldPkg"]) {
            for word in setting.words() {
                let (glob, reason) = (Glob::new(word.as_bytes(), false), format!("is ignored by {}", setting.origin));
                match &*setting.key {
                    "HoldPkg" => {
                        policy.protect(pool, named_like(pool, word), format!("protected by {}", setting.origin))
                    }
                    "IgnorePkg" => policy.exclude(pool, named_like(pool, word), reason, Unless::Named),
                    _ => policy.exclude(
                        pool,
                        pool.solvables().filter(|&id| is_in_group(pool, id, &glob)),
                        reason,
                        Unless::Named,
                    ),
                }
            }
        }
        for id in pool.installed_solvables() {
            let description = text_of(&local.join(format!("{}-{}/desc", name_of(pool, id), version_of(pool, id))))?;
            policy.automatic.extend(description.contains("%REASON%\n1").then_some(id));
        }
        Ok(())
    }
}
