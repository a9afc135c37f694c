//! Groups of facts in words.

use bstr::BStr;

use super::super::{Outcome, RuleInfo};
use super::Fact;
use super::clash::Aside;
use crate::solver::RuleKind;
use crate::sort::sort_by;
use crate::{Action, DistType, Id, Job, Pool, SolvableId, Target};

/// The most items of a list that are spelt out.
const LONGEST_LIST: usize = 4;
/// The most ranges of versions that are.
const MOST_RANGES: usize = 3;

/// `a, b and c`, or `a, b, c and 9 more`.
pub(super) fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        _ if items.len() > LONGEST_LIST => {
            format!("{} {conjunction} {} more", items[..LONGEST_LIST - 1].join(", "), items.len() + 1 - LONGEST_LIST)
        }
        [earlier @ .., last] => format!("{} {conjunction} {last}", earlier.join(", ")),
    }
}

pub(super) fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = hashbrown::HashSet::new();
    items.into_iter().filter(|item| seen.insert(item.clone())).collect()
}

/// Packages by name, with their versions folded: `a 1, 2 or b 1.0 to 1.9 (40 builds)`.
pub(super) fn packages(pool: &Pool, ids: impl IntoIterator<Item = SolvableId>, conjunction: &str) -> String {
    // The architecture is worth a word only where there is a choice of it.
    let mut ambiguities = hashbrown::HashMap::new();
    let mut label = |id| {
        let own = pool.solvable(id);
        let is_rival = |other: SolvableId| ![own.arch, pool.dist_type().noarch()].contains(&pool.solvable(other).arch);
        let is_ambiguous = own.arch != pool.dist_type().noarch()
            && Some(own.arch) != pool.native_arch()
            && *ambiguities.entry((own.name, own.arch)).or_insert_with(|| pool.namesakes(id).any(is_rival));
        if is_ambiguous {
            format!("{}.{}", pool.str(own.name), pool.str(own.arch))
        } else {
            pool.str(own.name).to_string()
        }
    };
    let mut ids = distinct(ids);
    sort_by(&mut ids, |a, b| pool.compare_solvables(a, b));
    let mut labelled: Vec<_> = ids.into_iter().map(|id| (label(id), id)).collect();
    labelled.sort_by(|a, b| a.0.cmp(&b.0));
    let group = |group: &[(String, SolvableId)]| {
        format!("{} {}", group[0].0, versions(pool, &group.iter().map(|&(_, id)| id).collect::<Vec<_>>()))
    };
    listed(&labelled.chunk_by(|a, b| a.0 == b.0).map(group).collect::<Vec<_>>(), conjunction)
}

/// The versions of packages of one name that are in order. A range has no gaps.
fn versions(pool: &Pool, ids: &[SolvableId]) -> String {
    let version = |&id: &SolvableId| pool.solvable(id).evr;
    let own = distinct(ids.iter().map(version));
    let is_conda = pool.dist_type() == DistType::Conda;
    let builds = if is_conda && ids.len() > own.len() { format!(" ({} builds)", ids.len()) } else { String::new() };
    if own.len() <= 2 {
        return own.iter().map(|&it| pool.str(it).to_string()).collect::<Vec<_>>().join(", ") + &builds;
    }
    let mut all = distinct(own.iter().copied().chain(pool.namesakes(ids[0]).map(|id| version(&id))));
    sort_by(&mut all, |a, b| pool.compare_versions(a, b));
    let is_own: hashbrown::HashSet<_> = own.iter().collect();
    let runs: Vec<_> = all.split(|it| !is_own.contains(it)).filter(|run| !run.is_empty()).collect();
    let range = |run: &&[Id]| match **run {
        [first, _, .., last] => format!("{} to {}", pool.str(first), pool.str(last)),
        _ => run.iter().map(|&it| pool.str(it).to_string()).collect::<Vec<_>>().join(", "),
    };
    let count = if builds.is_empty() { format!(" ({} versions)", own.len()) } else { builds };
    match runs.len() {
        ..=MOST_RANGES => runs.iter().map(range).collect::<Vec<_>>().join(", ") + &count,
        _ => format!("in some versions{count}"),
    }
}

/// A job in everyday words.
pub(super) fn request(pool: &Pool, job: &Job) -> String {
    let target = match &job.target {
        &Target::Name(dep) | &Target::Provides(dep) => pool.display(dep).to_string(),
        Target::OneOf(ids) if !ids.is_empty() => packages(pool, ids.iter().copied(), "or"),
        &Target::Solvable(id) if pool.is_installed(id) == (job.action == Action::Erase) => pool.display(id).to_string(),
        _ => return pool.job_text(job).replace("deinstall", "remove"),
    };
    match job.action {
        Action::Install => format!("install {target}"),
        Action::Erase => format!("remove {target}"),
        _ => pool.job_text(job),
    }
}

/// Why a dependency, or one of its alternatives, could not be read.
pub(super) fn fault_in(pool: &Pool, dep: Id) -> Option<&BStr> {
    pool.alternatives(dep).into_iter().find_map(|dep| pool.fault_of(dep))
}

pub(super) struct Words<'a> {
    pub(super) outcome: &'a Outcome,
    pub(super) pool: &'a Pool,
    pub(super) facts: &'a [Fact],
}

/// What the facts of one line have between them.
struct Parts {
    subjects: String,
    others: String,
    offers: Vec<SolvableId>,
    deps: String,
}

impl Words<'_> {
    fn parts(&self, facts: &[&Fact]) -> Parts {
        let pool = self.pool;
        let mut deps = distinct(facts.iter().map(|fact| fact.info.dep));
        let bound = |dep: Id| pool.relation(dep).map_or(Id::EMPTY, |relation| relation.right);
        sort_by(&mut deps, |a, b| pool.scheme().compare(pool.str(bound(a)), pool.str(bound(b))));
        let deps: Vec<_> = deps.into_iter().map(|dep| pool.display(dep).to_string()).collect();
        Parts {
            subjects: packages(pool, facts.iter().filter_map(|fact| fact.info.solvable), "and"),
            others: packages(
                pool,
                facts.iter().filter_map(|fact| fact.info.other).filter(|&id| id != SolvableId::SYSTEM),
                "and",
            ),
            offers: distinct(facts.iter().flat_map(|fact| &fact.literals).filter_map(|literal| literal.positive())),
            deps: match deps.as_slice() {
                [_, _, _, ..] => format!("{}, depending on the version", listed(&deps, "or")),
                _ => deps.join(" or "),
            },
        }
    }

    /// Facts of one kind, about one name. At the end of a chain, the line also names the packages that it leads to.
    pub(super) fn line(&self, facts: &[usize], is_last: bool) -> String {
        use RuleKind::*;
        let facts: Vec<_> = facts.iter().map(|&at| &self.facts[at]).collect();
        let (pool, info) = (self.pool, &facts[0].info);
        let Parts { subjects, others, offers, deps } = self.parts(&facts);
        let aside = |lead: &str, text: &str| if text.is_empty() { String::new() } else { format!("{lead}{text}") };
        let met_by =
            if is_last { aside(", met by ", &packages(pool, offers.iter().copied(), "or")) } else { String::new() };
        let job = info.job.map(|job| request(pool, &self.outcome.jobs()[job])).unwrap_or_default();
        match info.kind {
            Job if facts.iter().all(|fact| fact.literals.len() == 1) => format!("you asked to {job}"),
            Job => format!("you asked to {job}{met_by}"),
            JobUnknownPackage | JobNothingProvides => format!("you asked to {job}, but {}", self.shortage(info.dep)),
            NothingProvides if let Some(fault) = fault_in(pool, info.dep) => {
                format!("{subjects} has metadata that cannot be read: {fault}")
            }
            NothingProvides => format!("{subjects} requires {deps}, but {}", self.shortage(info.dep)),
            Requires if offers.is_empty() => {
                format!("{subjects} requires {deps}, which rules out {}", self.ruled_out(&facts))
            }
            Requires => format!("{subjects} requires {deps}{met_by}"),
            Recommends => format!("{subjects} recommends {deps}{met_by}"),
            Supplements => format!("{subjects} supplements {deps}"),
            Conflicts if others.is_empty() => format!("{subjects} conflicts with {deps}"),
            Conflicts if self.is_about_owned_name(info) => format!("{subjects} and {others} both provide {deps}"),
            Conflicts => format!("{subjects} conflicts with {deps}, which is {others}"),
            Obsoletes | InstalledObsoletes => format!("{subjects} obsoletes {deps}{}", aside(", which is ", &others)),
            ImplicitObsoletes => format!("{subjects} cannot be installed beside {others}, which provides its name"),
            Constrains => format!("{subjects} allows only {deps}, and so not {others}"),
            SameName => self.dispute(&facts),
            Update | Feature => self.installed(info.solvable, &offers),
            Best if info.job.is_some() => format!("you asked for the best candidate to {job}{met_by}"),
            Best => format!("you asked for the best update of {subjects}{met_by}"),
            Infarch => format!("{subjects} is not of the best architecture on offer"),
            DistUpgrade => format!("{subjects} is not in the repositories to upgrade to"),
            Blacklist => format!("{subjects} can only be installed by asking for that version"),
            StrictPriority => format!("{subjects} is hidden by a repository of higher priority"),
            _ => listed(&distinct(facts.iter().map(|fact| fact.text.clone())), "and"),
        }
    }

    fn is_about_owned_name(&self, info: &RuleInfo) -> bool {
        let owns = |id| self.pool.versioned_provides(id).any(|(name, _)| name == info.dep);
        self.pool.dist_type() == DistType::Apk && info.solvable.is_some_and(owns)
    }

    fn ruled_out(&self, facts: &[&Fact]) -> String {
        let others = facts.iter().flat_map(|fact| {
            fact.literals.iter().filter_map(|literal| literal.negative()).filter(|&id| Some(id) != fact.info.solvable)
        });
        Some(packages(self.pool, others, "and")).filter(|text| !text.is_empty()).unwrap_or("itself".into())
    }

    fn installed(&self, installed: Option<SolvableId>, offers: &[SolvableId]) -> String {
        let pool = self.pool;
        let own = packages(pool, installed, "and");
        match packages(pool, offers.iter().copied().filter(|&id| Some(id) != installed), "or") {
            _ if installed.is_some_and(|id| pool.rule_cache().held(pool).contains(id)) => {
                format!("{own} is installed, and on hold")
            }
            updates if updates.is_empty() => format!("{own} is installed, and has no update"),
            updates => format!("{own} is installed, and can only be replaced by {updates}"),
        }
    }

    fn dispute(&self, facts: &[&Fact]) -> String {
        let all = facts[0].info.solvable.into_iter().flat_map(|id| self.pool.namesakes(id).chain([id]));
        format!("only one version can be installed, of {}", packages(self.pool, all, "and"))
    }

    /// That nothing satisfies a dependency, and what comes closest.
    fn shortage(&self, dep: Id) -> String {
        let (pool, name) = (self.pool, self.pool.base_name(dep));
        let is_single = pool.relation(dep).is_some_and(|relation| !relation.kind.is_boolean());
        match pool.name_providers(name) {
            providers @ [_, ..] if is_single => {
                format!("there is only {}", packages(pool, providers.iter().copied(), "and"))
            }
            _ if pool.name_providers(name).is_empty() || dep.is_relation() => "nothing provides it".into(),
            providers => format!(
                "no package has that name; it is provided by {}",
                packages(pool, providers.iter().copied(), "and")
            ),
        }
    }

    /// The line that stands for several that are not shown.
    pub(super) fn more_about(&self, ids: &[SolvableId]) -> String {
        if ids.is_empty() {
            "and more of the same".into()
        } else {
            format!("and more of the same for {}", packages(self.pool, ids.iter().copied(), "and"))
        }
    }

    /// What was asked for, and the root cause.
    pub(super) fn problem_summary(&self, cause: &str) -> String {
        let mut jobs = distinct(self.facts.iter().filter_map(|fact| fact.info.job));
        jobs.sort_unstable();
        let mut requests = distinct(jobs.iter().map(|&job| request(self.pool, &self.outcome.jobs()[job])));
        if requests.iter().all(|request| request.starts_with("install ")) {
            requests.iter_mut().skip(1).for_each(|request| request.replace_range(.."install ".len(), ""));
        }
        let requests = listed(&requests, "and");
        format!("Cannot {}: {cause}.", if requests.is_empty() { "keep the installed packages" } else { &requests },)
    }

    pub(super) fn root_cause(&self) -> String {
        self.root_cause_among(&Aside::default())
    }

    pub(super) fn root_cause_among(&self, aside: &Aside) -> String {
        use RuleKind::*;
        let pool = self.pool;
        let rank = |kind| match kind {
            JobUnknownPackage | JobNothingProvides | JobProvidedBySystem | JobUnsupported | NotInstallable
            | SelfConflict => 0,
            Conflicts | Obsoletes | InstalledObsoletes | ImplicitObsoletes => 1,
            NothingProvides => 2,
            Infarch | DistUpgrade | Blacklist | StrictPriority => 3,
            SameName | Constrains => 4,
            _ => 5,
        };
        let Some(first) =
            self.facts.iter().filter(|fact| !aside.is_about(fact)).min_by_key(|fact| rank(fact.info.kind))
        else {
            return "nothing calls for it".into();
        };
        let name = |id: Option<SolvableId>| pool.str(id.map_or(Id::NULL, |id| pool.solvable(id).name));
        let (subject, other, dep) = (name(first.info.solvable), name(first.info.other), pool.display(first.info.dep));
        match first.info.kind {
            JobUnknownPackage => format!("there is no package {dep}"),
            JobNothingProvides => format!("nothing provides {dep}"),
            NothingProvides if fault_in(pool, first.info.dep).is_some() => {
                format!("the metadata of {subject} cannot be read")
            }
            NothingProvides => format!("nothing provides {dep}, which {subject} needs"),
            Conflicts if first.info.other.is_some_and(|id| id != SolvableId::SYSTEM) => {
                format!("{subject} conflicts with {other}")
            }
            Obsoletes | InstalledObsoletes | ImplicitObsoletes if first.info.other.is_some() => {
                format!("{subject} replaces {other}")
            }
            SameName | Constrains => format!("different versions of {other} are needed"),
            kind if rank(kind) < 5 => first.text.clone(),
            _ => self.ruled_out_by_job(),
        }
    }

    fn ruled_out_by_job(&self) -> String {
        let by_job = self
            .facts
            .iter()
            .filter(|fact| fact.info.kind == RuleKind::Job)
            .filter_map(|fact| fact.literals.first()?.negative());
        match packages(self.pool, by_job, "or") {
            needed if needed.is_empty() => "the requirements contradict each other".into(),
            needed => format!("{needed} is needed"),
        }
    }
}
