//! A system that zypper manages.

use std::sync::Arc;

use solv_core::{Action, Comparison, DepKind, Glob, Job, Pool, SolvableId, SolverFlag, Target};
use solv_formats::debian::{Paragraph, paragraphs};
use solv_formats::{Error, Input, Result};

use crate::ini::{Root, Section};
use crate::manager::{Layout, Manager, Repos};
use crate::policy::{Policy, Unless, name_of};
use crate::rpm::{Variables, database};
use crate::{Kind, Source};
use solv_download::local_path;

#[derive(Default)]
pub(crate) struct Zypper {
    root: Option<Root>,
    main: Section,
}

pub(crate) fn find(root: &Root, _: Option<&str>) -> Result<Option<Layout>> {
    let Some(installed) = database(root).filter(|_| root.join("etc/zypp/repos.d").is_dir()) else { return Ok(None) };
    let drop_ins =
        ["usr/etc/zypp/zypp.conf.d", "etc/zypp/zypp.conf.d"].into_iter().flat_map(|it| root.files(it, ".conf"));
    let main = root.section(
        ["usr/etc/zypp/zypp.conf", "etc/zypp/zypp.conf"].map(|it| root.join(it)).into_iter().chain(drop_ins),
        "main",
    )?;
    let variables = Variables::read(root, &["etc/zypp/vars.d"], false)?;
    let cache = root.join(main.first_word("cachedir").unwrap_or("var/cache/zypp")).join("raw");
    let (mut sources, mut missing) = (Vec::new(), Vec::new());
    for path in root.files(main.first_word("reposdir").unwrap_or("etc/zypp/repos.d"), ".repo") {
        for section in root.sections(&path)?.into_iter().skip(1) {
            if !section.flag("enabled", true)? {
                continue;
            }
            let inner = section.first_word("path").unwrap_or_default().trim_matches('/');
            let url = section
                .first_word("baseurl")
                .map(|url| format!("{}/{inner}", variables.expand(url).trim_end_matches('/')));
            let priority = Some(section.number("priority", 99)?).filter(|&it| it != 0).unwrap_or(99).saturating_neg();
            let places =
                [Some(cache.join(section.name.replace('/', "_")).join(inner)), url.as_deref().and_then(local_path)];
            let url = url.map(|url| url.replacen("dir:", "file:", 1));
            match places.into_iter().flatten().find(|path| path.is_dir()) {
                Some(path) => sources.push(Source { name: section.name, path, url, priority, ..Source::default() }),
                None => missing.push(section.name),
            }
        }
    }
    let arch = main.first_word("arch").map(String::from);
    let manager = Arc::new(Zypper { root: Some(root.clone()), main });
    Ok(Some(Layout {
        kind: Kind::Zypper,
        manager,
        sources,
        missing,
        refresh: "zypper refresh",
        installed: vec![installed],
        arch,
    }))
}

impl Manager for Zypper {
    fn describe(&self, pool: &mut Pool, _: &Repos, policy: &mut Policy) -> Result<()> {
        let main = &self.main;
        (policy.flags, policy.install_upgrades) = (vec![SolverFlag::SplitProvides], true);
        policy.flags.extend(main.flag("solver.allowVendorChange", false)?.then_some(SolverFlag::AllowVendorChange));
        policy.recommends = !main.flag("solver.onlyRequires", false)?;
        policy.cleans_up = main.flag("solver.cleandepsOnRemove", false)?;
        policy.installs_best = true;
        pool.add_vendor_class(vec!["suse*".into(), "opensuse".into()]);
        let mut side_by_side = Vec::from_iter(main.all(&["multiversion"]).flat_map(|it| it.words()).map(String::from));
        if let Some(root) = &self.root {
            for path in root.files("etc/zypp/multiversion.d", "") {
                side_by_side.extend(root.lines(&path)?.into_iter().map(|(line, _)| line));
            }
            for path in root.files("etc/zypp/vendors.d", "") {
                let vendors =
                    root.section([path], "main")?.get("vendors").map(|it| it.value.clone()).unwrap_or_default();
                pool.add_vendor_class(vendors.split(',').map(|vendor| format!("{}*", vendor.trim()).into()).collect());
            }
            let own = root.section([root.join("etc/zypp/zypper.conf")], "solver")?;
            policy.recommends = own.flag("installRecommends", policy.recommends)?;
            let names: Vec<_> =
                root.lines(&root.join("var/lib/zypp/AutoInstalled"))?.into_iter().map(|it| it.0).collect();
            policy.automatic = pool.installed_solvables().filter(|&id| names.contains(&name_of(pool, id))).collect();
            apply_locks(root, pool, policy)?;
        }
        policy.side_by_side =
            side_by_side.iter().filter_map(|it| pool.find_str(it.trim_start_matches("provides:"))).collect();
        Ok(())
    }
}

/// A locked package is neither installed nor removed.
fn apply_locks(root: &Root, pool: &Pool, policy: &mut Policy) -> Result<()> {
    let path = root.join("etc/zypp/locks");
    if !path.is_file() {
        return Ok(());
    }
    paragraphs(Input::open(&path)?, |lock| {
        let (ids, origin) = (locked(pool, &lock)?, format!("locked by {}, line {}", root.shown(&path), lock.line));
        policy.exclude(pool, ids.iter().copied(), format!("is {origin}"), Unless::Never);
        policy.protect(pool, ids.iter().copied(), origin);
        policy.jobs.extend(
            ids.into_iter().filter(|&id| pool.is_installed(id)).map(|id| Job::new(Action::Lock, Target::Solvable(id))),
        );
        Ok(())
    })
}

type Matcher = Box<dyn Fn(&[u8]) -> bool>;

/// The packages that a query of locks(5) finds.
fn locked(pool: &Pool, lock: &Paragraph) -> Result<Vec<SolvableId>> {
    let all = |key: &'static str| lock.fields.iter().filter(move |(own, _)| own == key).map(|(_, value)| value.trim());
    let ignores_case = lock.flag("case_sensitive") != Some(true);
    let matcher = |text: &str| -> Result<Matcher> {
        let pattern = match lock.value("match_type") {
            "regex" => text.into(),
            "exact" => format!("^{}$", regex::escape(text)),
            "glob" => {
                let glob = Glob::new(text.as_bytes(), ignores_case);
                return Ok(Box::new(move |text| glob.matches(text)));
            }
            _ => regex::escape(text),
        };
        let regex = regex::bytes::RegexBuilder::new(&pattern).unicode(false).case_insensitive(ignores_case).build();
        let regex = regex.map_err(|error| Error::invalid(error.to_string()))?;
        Ok(Box::new(move |text| regex.is_match(text)))
    };
    let names: Vec<_> = all("solvable_name")
        .chain(all("query_string"))
        .filter(|it| !it.is_empty())
        .map(matcher)
        .collect::<Result<_>>()?;
    let provided: Vec<_> = all("solvable_provides").map(matcher).collect::<Result<_>>()?;
    let (symbols, version) = lock.value("version").rsplit_once(' ').unwrap_or(("=", lock.value("version")));
    let wanted = if symbols == "!=" { !Comparison::EQUAL } else { Comparison::from_symbols(symbols.as_bytes()) };
    let fits = |&id: &SolvableId| {
        let (own, full_name) = (pool.solvable(id), name_of(pool, id));
        let (kind, name) = full_name.split_once(':').unwrap_or(("package", &full_name));
        let is_among = |key, own: &[u8]| all(key).next().is_none() || all(key).any(|it| it.as_bytes() == own);
        let provides = |matches: &dyn Fn(&[u8]) -> bool| {
            pool.deps(id, DepKind::Provides).iter().any(|&dep| matches(pool.str(dep)))
        };
        let evr = pool.str(own.evr).to_string();
        let evr = if version.contains('-') { &evr } else { evr.split('-').next().unwrap_or(&evr) };
        let order = [Comparison::LESS, Comparison::EQUAL, Comparison::GREATER]
            [(pool.scheme().compare(evr.as_bytes(), version.as_bytes()) as i8 + 1) as usize];
        (names.is_empty() && provided.is_empty()
            || names.iter().any(|it| it(name.as_bytes()))
            || provided.iter().any(|it| provides(it)))
            && is_among("type", kind.as_bytes())
            && is_among("repo", pool.repo_of(id).and_then(|repo| repo.name()).map_or(&[], |name| name))
            && (version.is_empty() || wanted.contains(order))
    };
    Ok(pool.solvables().filter(fits).collect())
}
