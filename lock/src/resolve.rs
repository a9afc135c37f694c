//! From a manifest and the old lock to the new one.

use std::collections::{BTreeSet, HashMap};
use std::fmt;

use solv_core::building::LoadFlags;
use solv_core::parallel::map_waiting;
use solv_core::{Action, DepKind, Glob, Interrupt, Pool, SolvableId, SolvableSet, known};
use solv_download::{Fetcher, check_apk_package};
use solv_formats::debian::hashes::Hashes;
use solv_formats::{ApkFlags, Error, InFile, Input, Result, add_apk_repo};
use solv_system::{Kind, Plan, Request, Source, Step, System, spelled_arch};

use crate::{Lock, Manifest, Package, Update, absolute};

/// A lock must not depend on the machine that makes it, so it is for these, unless the manifest says otherwise.
const VIRTUAL_PACKAGES: [(&str, &str); 5] =
    [("linux", "__linux=4.18"), ("linux", "__glibc=2.28"), ("osx", "__osx=13.0"), ("win", "__win=10"), ("", "__cuda=")];

/// An architecture for which there is no plan. It prints as the explanation.
pub struct Unsolvable {
    /// As the manifest has it.
    pub arch: String,
    /// It has the problems.
    pub plan: Box<Plan>,
}

impl fmt::Display for Unsolvable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "There is no plan for {}.\n{}", self.arch, self.plan)
    }
}

/// The manifest's system for one architecture.
struct Image<'a> {
    manifest: &'a Manifest,
    system: System,
    /// Each with the place of its repository in the manifest.
    sources: Vec<(Source, usize)>,
    locked: &'a [Package],
}

fn name_of(pool: &Pool, id: SolvableId) -> String {
    pool.str(pool.solvable(id).name).to_string()
}

impl Manifest {
    /// Keeps what is locked wherever it can, except for the names or patterns in `upgrade`. An empty list stands for all.
    ///
    /// # Errors
    /// If an index or the old lock cannot be read or is refused, or `interrupt` says so.
    pub fn resolve(
        &self,
        upgrade: Option<&[String]>,
        fetcher: &Fetcher,
        interrupt: &mut Interrupt,
    ) -> Result<Result<Update, Unsolvable>> {
        let path = Self::lock_path(&self.path);
        let old = if path.exists() { Lock::read(&path)? } else { Lock::default() };
        let globs: Vec<_> =
            upgrade.into_iter().flatten().map(|name| (name, Glob::new(name.as_bytes(), false))).collect();
        if let Some((name, _)) =
            globs.iter().find(|(_, glob)| !old.arches.values().flatten().any(|it| glob.matches(it.name.as_bytes())))
        {
            return Err(Error::invalid(format!("no locked package matches {name}")).in_file(path.display()));
        }
        let moves = |name: &str| {
            upgrade.is_some_and(<[_]>::is_empty) || globs.iter().any(|(_, glob)| glob.matches(name.as_bytes()))
        };
        let mut lock = Lock::new(path, self.kind.name(), self.recommends);
        for arch in &self.arches {
            let mut image = Image::new(self, arch, old.arches.get(arch).map_or(&[], Vec::as_slice), fetcher)?;
            let mut request = Request {
                exclude: self.exclude.clone(),
                recommends: self.recommends,
                ..Request::install(&self.packages)
            };
            if !globs.is_empty() {
                // What is named goes where a fresh lock would have it, and takes along what must follow.
                let fresh = image.system.plan(&request, interrupt)?;
                let was_locked =
                    |step: &&Step| image.locked.iter().any(|it| it.name == step.package.name && moves(&it.name));
                request.exact.extend(
                    fresh.steps().unwrap_or_default().iter().filter(was_locked).map(|step| (Action::Install, step.id)),
                );
            }
            request.preferred = image.still_offered(|name| !moves(name))?;
            if old.recommends == self.recommends {
                request.declined = image.declined(&request.preferred);
            }
            let plan = image.system.plan(&request, interrupt)?;
            if !plan.problems().is_empty() {
                return Ok(Err(Unsolvable { arch: arch.clone(), plan: Box::new(plan) }));
            }
            lock.arches.insert(arch.clone(), image.packages(&plan, &lock, &moves, fetcher)?);
        }
        Ok(Ok(Update::new(&old, lock)))
    }
}

impl<'a> Image<'a> {
    fn new(manifest: &'a Manifest, arch: &str, locked: &'a [Package], fetcher: &Fetcher) -> Result<Self> {
        let mut system = System::empty(Some(arch), Some(manifest.kind));
        // With several channels, each may need names that only another's packages lead to.
        let only = if manifest.repos.len() == 1 { &manifest.packages[..] } else { &[] };
        let fetched =
            map_waiting(&manifest.repos, |(remote, _)| remote.sources(Some(manifest.kind), Some(arch), only, fetcher));
        let mut sources = Vec::new();
        for (place, own) in fetched.into_iter().enumerate() {
            sources.extend(own?.into_iter().map(|source| (source, place)));
        }
        system.add_repos(sources.iter().map(|(source, _)| source.clone()).collect())?;
        let usual = VIRTUAL_PACKAGES
            .iter()
            .filter(|(start, _)| spelled_arch(arch, Kind::Conda).starts_with(start))
            .map(|it| it.1);
        manifest.virtuals.iter().map(String::as_str).chain(usual).for_each(|text| system.add_virtual_package(text));
        system.prepare()?;
        Ok(Self { manifest, system, sources, locked })
    }

    fn source_of(&self, pool: &Pool, id: SolvableId) -> Option<&(Source, usize)> {
        let name = pool.repo_of(id)?.name()?;
        self.sources.iter().find(|(source, _)| source.name == *name)
    }

    fn repo_of(&self, pool: &Pool, id: SolvableId) -> &'a str {
        self.source_of(pool, id).map_or("", |&(_, place)| &self.manifest.repos[place].0.name)
    }

    /// The locked packages, each as the very same file if that is on offer.
    fn still_offered(&mut self, stays: impl Fn(&str) -> bool) -> Result<Vec<SolvableId>> {
        let (pool, mut ids) = (self.system.pool().clone(), Vec::new());
        for locked in self.locked.iter().filter(|it| stays(&it.name)) {
            let (providers, mut copies) =
                (pool.find_str(&locked.name).map_or(&[][..], |name| pool.name_providers(name)), Vec::new());
            for &id in providers.iter().filter(|&&id| pool.str(pool.solvable(id).evr) == locked.version.as_str()) {
                let own = self.system.details(id)?;
                if (&*own.name, &*own.arch, &*own.version, own.build.as_deref()) == locked.identity() {
                    copies.push((
                        self.repo_of(&pool, id) != locked.repo,
                        own.checksum.as_ref() != Some(&locked.checksum),
                        id,
                    ));
                }
            }
            ids.extend(copies.into_iter().min().map(|(.., id)| id));
        }
        Ok(ids)
    }

    /// What locked packages recommend and have done without, in repositories that the lock does not use. So adding a
    /// repository adds no package.
    fn declined(&self, kept: &[SolvableId]) -> Vec<SolvableId> {
        let pool = self.system.pool();
        let recommended =
            kept.iter().flat_map(|&id| pool.deps(id, DepKind::Recommends)).flat_map(|&dep| pool.each_provider(dep));
        let supplements_kept = |&id: &SolvableId| {
            pool.deps(id, DepKind::Supplements)
                .iter()
                .flat_map(|&dep| pool.each_provider(dep))
                .any(|it| kept.contains(&it))
        };
        let used: BTreeSet<_> = self.locked.iter().map(|it| it.repo.as_str()).collect();
        let is_new = |&id: &SolvableId| !used.contains(self.repo_of(pool, id));
        recommended.chain(pool.solvables().filter(supplements_kept)).filter(is_new).collect()
    }

    fn package(&self, pool: &Pool, step: &Step, members: &SolvableSet) -> Result<Package> {
        let (own, repo) =
            (step.package.clone(), self.source_of(pool, step.id).map(|&(_, place)| &self.manifest.repos[place]));
        let url =
            own.url.ok_or_else(|| Error::invalid(format!("its repository does not say which file {} is", own.name)))?;
        let folder = format!("{}/", absolute(".", &self.manifest.path).trim_end_matches('/'));
        let relative = url.strip_prefix(&folder).filter(|_| repo.is_some_and(|it| it.1)).map(String::from);
        let needed = pool.requirements(step.id).flat_map(|dep| pool.providers_for(step.id, dep).into_owned());
        let depends: BTreeSet<_> =
            needed.filter(|&id| id != step.id && members.contains(id)).map(|id| name_of(pool, id)).collect();
        let licenses: Vec<_> =
            pool.lookup_ids(step.id, known::SOLVABLE_LICENSE)?.into_iter().map(|it| pool.str(it).to_string()).collect();
        let license = Some(licenses.join(" AND ")).filter(|it| !it.is_empty());
        Ok(Package {
            license: license
                .or(pool.lookup_str(step.id, known::SOLVABLE_LICENSE)?.map(|it| it.to_string()))
                .filter(|it| !it.is_empty()),
            location: own.location.filter(|_| repo.is_some_and(|it| it.0.mirrors.is_some())),
            repo: self.repo_of(pool, step.id).into(),
            url: relative.unwrap_or(url),
            checksum: own.checksum.unwrap_or_default(),
            depends: depends.into_iter().collect(),
            size: own.download_size,
            name: own.name,
            version: own.version,
            arch: own.arch,
            build: own.build,
        })
    }

    fn packages(
        &self,
        plan: &Plan,
        lock: &Lock,
        moves: &dyn Fn(&str) -> bool,
        fetcher: &Fetcher,
    ) -> Result<Vec<Package>> {
        let (members, mut packages) = (plan.steps()?.iter().map(|step| step.id).collect(), Vec::new());
        for step in plan.steps()? {
            let mut new = self.package(plan.pool(), step, &members)?;
            let is_same = |old: &&Package| {
                old.identity() == new.identity()
                    && old.repo == new.repo
                    && (old.url == new.url || old.location.is_some() && old.location == new.location)
            };
            match self.locked.iter().find(is_same) {
                Some(old) if old.checksum == new.checksum || !new.hashes().is_usable() && !moves(&new.name) => {
                    (new.url, new.checksum, new.size) = (old.url.clone(), old.checksum.clone(), old.size);
                }
                Some(_) if !moves(&new.name) => {
                    let message = format!(
                        "{} {} now has another checksum than the lock; `solv lock --upgrade {0}` accepts that",
                        new.name, new.version
                    );
                    return Err(Error::invalid(message));
                }
                _ => {}
            }
            packages.push(new);
        }
        let is_complete = packages.iter().all(|it| it.hashes().is_usable());
        let identities =
            if is_complete || self.manifest.kind != Kind::Apk { HashMap::new() } else { self.apk_identities()? };
        let completed = map_waiting(&packages, |package| self.with_checksum(package, lock, &identities, fetcher));
        packages = completed.into_iter().collect::<Result<_>>()?;
        packages.sort_by(|a, b| a.identity().cmp(&b.identity()));
        Ok(packages)
    }

    /// By repository, name and version, the digest of a package's control stream.
    fn apk_identities(&self) -> Result<HashMap<[String; 3], Vec<u8>>> {
        let mut pool = Pool::new();
        for (source, _) in &self.sources {
            let repo = pool.add_repo(&source.name);
            add_apk_repo(&mut pool, repo, &mut Input::open(&source.path)?, LoadFlags::empty(), ApkFlags::WITH_HDRID)?;
        }
        let key =
            |id| [self.repo_of(&pool, id).into(), name_of(&pool, id), pool.str(pool.solvable(id).evr).to_string()];
        Ok(pool
            .solvables()
            .filter_map(|id| Some((key(id), pool.lookup_checksum(id, known::SOLVABLE_HDRID).ok()??.1.to_vec())))
            .collect())
    }

    /// Where the index has no strong checksum of the whole file, it is fetched, checked as far as can be, and hashed.
    fn with_checksum(
        &self,
        package: &Package,
        lock: &Lock,
        identities: &HashMap<[String; 3], Vec<u8>>,
        fetcher: &Fetcher,
    ) -> Result<Package> {
        if package.hashes().is_usable() {
            return Ok(package.clone());
        }
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("package");
        lock.fetch_one(package, &path, Some(self.manifest), "", fetcher)?;
        if let Some(identity) = identities.get(&[&package.repo, &package.name, &package.version].map(String::clone)) {
            check_apk_package(&path, identity).map_err(|error| Error::from(error).in_file(&package.url))?;
        }
        let hashes = Hashes::of(std::fs::File::open(&path)?, |kind| kind == "SHA256").in_file(&path)?;
        Ok(Package { checksum: hashes.0[0].to_string().to_lowercase(), size: hashes.size(), ..package.clone() })
    }
}
