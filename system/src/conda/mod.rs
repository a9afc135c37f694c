//! A conda environment.

mod channels;
mod virtuals;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use channels::channel_sources;
pub(crate) use channels::{addresses, is_of_channel};
use solv_core::building::Part;
use solv_core::{DepKind, Pool, SolvableId, SolverFlag};
use solv_formats::{Error, Result};
pub(crate) use virtuals::{add_virtual_packages, platform};
use yaml_rust2::Yaml;

use crate::Kind;
use crate::ini::{Root, scalar, scalars, text_of, yaml};
use crate::manager::{Layout, Manager, Repos};
use crate::policy::{Namesakes, Policy, Unless, name_of, version_of};

#[derive(Default)]
pub(crate) struct Conda {
    /// Where it says that a channel hides the packages of later ones.
    strict_priority: Option<String>,
    leaves_out_pip: bool,
    /// Match specs, each with its place.
    pins: Vec<(String, String)>,
    /// The names that the user has asked for, if the history is known.
    requested: Vec<String>,
}

fn at_home(path: &str) -> Option<PathBuf> {
    std::env::home_dir().map(|home| home.join(path))
}

/// The `.condarc` files with their content, the one that counts most first.
struct Settings(Vec<(PathBuf, Yaml)>);

impl Settings {
    fn read(prefix: &Root) -> Result<Self> {
        let base = prefix.0.parent().filter(|folder| folder.ends_with("envs")).and_then(Path::parent);
        let paths = [
            std::env::var_os("CONDARC").map(PathBuf::from),
            Some(prefix.join(".condarc")),
            at_home(".condarc"),
            at_home(".conda/.condarc"),
            at_home(".config/conda/.condarc"),
            base.map(|base| base.join(".condarc")),
            Some("/etc/conda/.condarc".into()),
        ];
        let read = |path: PathBuf| Ok(yaml(&text_of(&path)?, path.display())?.pop().map(|content| (path, content)));
        paths.into_iter().flatten().map(read).filter_map(Result::transpose).collect::<Result<_>>().map(Self)
    }

    /// A value with its place. A variable such as `CONDA_CHANNEL_PRIORITY` comes first.
    fn value(&self, key: &str) -> Option<(String, String)> {
        let variable = format!("CONDA_{}", key.to_uppercase());
        let of_file =
            |(path, content): &(PathBuf, Yaml)| Some((scalar(&content[key])?, format!("{key} in {}", path.display())));
        std::env::var(&variable).ok().map(|value| (value, variable)).or_else(|| self.0.iter().find_map(of_file))
    }

    /// Lists are joined.
    fn list(&self, key: &str) -> Vec<(String, String)> {
        let variable = format!("CONDA_{}", key.to_uppercase());
        let own = std::env::var(&variable).unwrap_or_default();
        let own = own.split(',').filter(|it| !it.is_empty()).map(|it| (it.to_owned(), variable.clone()));
        let of_files = self.0.iter().flat_map(|(path, content)| {
            scalars(&content[key]).into_iter().map(move |it| (it, format!("{key} in {}", path.display())))
        });
        own.chain(of_files).collect()
    }
}

pub(crate) fn find(prefix: &Root, arch: Option<&str>) -> Result<Option<Layout>> {
    if !prefix.join("conda-meta").is_dir() {
        return Ok(None);
    }
    let settings = Settings::read(prefix)?;
    let mut installed = Pool::new();
    let repo = installed.add_unnamed_repo();
    solv_formats::load(&mut installed, repo, &prefix.0)?;
    let named =
        arch.map(|arch| crate::arch::spelled(arch, Kind::Conda).into()).or_else(|| Some(settings.value("subdir")?.0));
    let platform = named.map_or_else(|| platform(&installed, None), Ok)?;

    let mut channels: Vec<_> = settings.list("channels").into_iter().map(|(channel, _)| channel).collect();
    channels.extend(channels.is_empty().then(|| "conda-forge".into()));
    let priority = settings.value("channel_priority");
    let is_ranked = priority.as_ref().is_none_or(|(value, _)| !["disabled", "false"].contains(&value.as_str()));
    let own_caches = settings.list("pkgs_dirs").into_iter().map(|(folder, _)| PathBuf::from(folder));
    let caches: Vec<_> = own_caches.chain(["pkgs", "../../pkgs"].map(|path| prefix.join(path))).collect();
    let alias = settings.value("channel_alias").map(|(alias, _)| alias);
    let (mut sources, missing) = channel_sources(&channels, &platform, alias.as_deref(), &caches);
    sources.iter_mut().filter(|_| !is_ranked).for_each(|source| (source.cost, source.priority) = (-source.priority, 0));

    let mut pins = prefix.lines(&prefix.join("conda-meta/pinned"))?;
    pins.extend(settings.list("pinned_packages"));
    let manager = Arc::new(Conda {
        strict_priority: priority.filter(|(value, _)| value == "strict").map(|(_, origin)| origin),
        leaves_out_pip: settings
            .value("add_pip_as_python_dependency")
            .is_some_and(|(value, _)| value.eq_ignore_ascii_case("false")),
        pins,
        requested: requested(&text_of(&prefix.join("conda-meta/history"))?),
    });
    let installed = vec![prefix.0.clone()];
    Ok(Some(Layout {
        kind: Kind::Conda,
        manager,
        sources,
        missing,
        refresh: "conda search",
        installed,
        arch: Some(platform),
    }))
}

/// The names that the history has asked for and not removed. Its lines are like `# update specs: ['a', "b >=1"]`.
fn requested(history: &str) -> Vec<String> {
    let mut names = Vec::new();
    for (action, list) in history.lines().filter_map(|line| line.strip_prefix('#')?.split_once("specs:")) {
        let specs = yaml(list, "").ok().and_then(|mut all| all.pop()).map(|list| scalars(&list)).unwrap_or_default();
        for name in specs.iter().map(|spec| crate::plan::name_in(spec).to_owned()) {
            names.retain(|known| *known != name);
            names.extend(Some(name).filter(|_| action.trim() != "remove"));
        }
    }
    names
}

/// The channels and the specs of an `environment.yml`. What it leaves to pip is not ours.
pub(crate) fn read_environment(path: &Path) -> Result<(Vec<String>, Vec<String>)> {
    let content = yaml(&text_of(path)?, path.display())?.pop().unwrap_or(Yaml::Null);
    if !content["dependencies"].is_array() {
        return Err(Error::invalid("it has no list of dependencies").in_file(path.display()));
    }
    Ok((
        scalars(&content["channels"]).into_iter().filter(|it| it != "nodefaults").collect(),
        scalars(&content["dependencies"]),
    ))
}

impl Manager for Conda {
    fn describe(&self, pool: &mut Pool, _: &Repos, policy: &mut Policy) -> Result<()> {
        policy.flags = vec![SolverFlag::NativeChoices, SolverFlag::AllowDowngrade];
        let namesakes = Namesakes::new(pool);
        let pythons = namesakes.of(pool, "python");
        if !self.leaves_out_pip && !namesakes.of(pool, "pip").is_empty() {
            let pip = pool.intern("pip");
            let offered: Vec<_> = pythons.iter().copied().filter(|&id| !pool.is_installed(id)).collect();
            offered.into_iter().for_each(|id| pool.add_dep(id, DepKind::Requires, pip, Part::All));
        }
        let minor = |id| version_of(pool, id).split('.').take(2).collect::<Vec<_>>().join(".");
        if let Some(own) = pythons.iter().find(|&&id| pool.is_installed(id)).map(|&id| minor(id)) {
            let reason = format!("is not of the environment's Python {own}, which stays unless python is asked for");
            policy.exclude(pool, pythons.iter().copied().filter(|&id| minor(id) != own), reason, Unless::Named);
        }
        for (spec, origin) in &self.pins {
            let dep = pool.conda_match_spec(spec.as_bytes()).map_err(|error| Error::from(error).in_file(origin))?;
            let allowed = pool.providers(dep);
            let others =
                namesakes.of(pool, crate::plan::name_in(spec)).iter().copied().filter(|id| !allowed.contains(id));
            policy.exclude(pool, others, format!("is ruled out by the pin {spec} in {origin}"), Unless::Never);
        }
        if let Some(origin) = &self.strict_priority {
            let reason: Arc<str> = format!("is hidden by an earlier channel, because of {origin}").into();
            for group in namesakes.groups(pool) {
                let best = group.iter().filter(|&&id| !pool.is_installed(id)).map(|&id| pool.rank(id)).max();
                policy.exclude(
                    pool,
                    group.iter().copied().filter(|&id| Some(pool.rank(id)) < best),
                    Arc::clone(&reason),
                    Unless::Tagged,
                );
            }
        }
        let is_automatic =
            |&id: &SolvableId| !self.requested.is_empty() && !self.requested.contains(&name_of(pool, id));
        policy.automatic = pool.installed_solvables().filter(is_automatic).collect();
        policy.cleans_up = true;
        Ok(())
    }
}
