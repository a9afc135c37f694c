//! `install`, `remove`, `upgrade` and `why`.

use std::io::Write;

use solv_core::{
    Action, DistType, Explanation, Interrupt, Job, JobFlags, Outcome, Pool, SelectFlags, SolvableId, Solver,
    SolverFlag, Target,
};
use solv_formats::{Result, with_deferred};

use super::report::{self, Format};
use super::{BY_CONTENT, BY_NAME, Common, NOTHING, Progress, no_match, select};

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Options {
    #[command(flatten)]
    common: Common,
    /// Print a graph for Graphviz
    #[arg(long, conflicts_with = "json")]
    dot: bool,
    /// Leave out what is only recommended
    #[arg(long)]
    no_recommends: bool,
    /// Remove the installed packages that are in the way. `remove` always may, and so may `install` on Debian
    #[arg(long)]
    allow_removal: bool,
    /// Allow the removal of Essential and Protected packages
    #[arg(long)]
    force: bool,
}

#[derive(clap::Args, Default)]
#[group(required = true, multiple = true)]
pub(crate) struct Wishes {
    /// Ask about the plan that installs these
    #[arg(long, value_name = "SPEC", num_args = 1..)]
    pub(super) install: Vec<String>,
    /// Ask about the plan that removes these
    #[arg(long, value_name = "SPEC", num_args = 1..)]
    pub(super) remove: Vec<String>,
    /// Ask about the plan that upgrades these, or everything
    #[arg(long, value_name = "SPEC", num_args = 0..)]
    pub(super) upgrade: Option<Vec<String>>,
}

pub(crate) struct Request {
    pub(crate) jobs: Vec<Job>,
    pub(crate) may_remove: bool,
    pub(crate) recommends: bool,
}

/// Solves with the distribution's own preferences. Protected packages go only if there is no other way.
pub(crate) fn attempt(pool: &Pool, request: &Request, interrupt: &mut Interrupt) -> solv_core::Result<Outcome> {
    let mut solver = Solver::new(pool);
    solver.set_flag(SolverFlag::NativeChoices, true);
    solver.set_flag(SolverFlag::InstallAlsoUpdates, pool.dist_type() == DistType::Deb);
    solver.set_flag(SolverFlag::IgnoreRecommended, !request.recommends || pool.dist_type() == DistType::Apk);
    let mut sparing = |is_spared: &dyn Fn(SolvableId) -> bool| {
        let removable = pool.installed_solvables().filter(|&id| request.may_remove && !is_spared(id)).collect();
        let jobs = [&request.jobs[..], &[Job::new(Action::AllowUninstall, Target::OneOf(removable))]].concat();
        solver.solve_with(pool, &jobs, None, interrupt)
    };
    let outcome = sparing(&|id| pool.is_protected(id))?;
    let may_help = request.may_remove && pool.installed_solvables().any(|id| pool.is_protected(id));
    if outcome.problems().len() > 0 && may_help { sparing(&|_| false) } else { Ok(outcome) }
}

impl Options {
    fn format(&self) -> Format {
        match self {
            _ if self.dot => Format::Dot,
            _ if self.common.json => Format::Json,
            _ => Format::Text,
        }
    }

    fn reasons(&self, outcome: &Outcome, ids: &[SolvableId]) -> solv_core::Result<Vec<Explanation>> {
        let mut interrupt = self.common.interrupt();
        ids.iter().map(|&id| outcome.why(id, &mut interrupt)).collect()
    }

    /// `None` if there is no plan, which has then been reported.
    fn plan(&self, pool: &mut Pool, wishes: &Wishes, out: &mut dyn Write) -> Result<Option<Outcome>> {
        let Some(jobs) = jobs(pool, wishes)? else { return Ok(None) };
        if wishes.install.is_empty() && wishes.upgrade.is_none() {
            // A removal takes dependants along. It neither installs anything to save them, nor changes their versions.
            pool.set_considered(Some(pool.installed_solvables().collect()));
            pool.index_providers();
        }
        let is_like_apt = pool.dist_type() == DistType::Deb && !wishes.install.is_empty();
        let may_remove = self.allow_removal || is_like_apt || !wishes.remove.is_empty();
        let (request, mut interrupt) =
            (Request { jobs, may_remove, recommends: !self.no_recommends }, self.common.interrupt());
        let (outcome, problems) = Progress::during("Solving", 1, |_| {
            let mut outcome = with_deferred(pool, |pool| attempt(pool, &request, &mut interrupt))?;
            let problems = outcome
                .problems()
                .map(|problem| outcome.explain(problem, &mut interrupt))
                .collect::<Result<Vec<_>, _>>()?;
            Result::<_>::Ok((outcome, problems))
        })?;
        if !problems.is_empty() {
            report::problems(&problems, self.format(), out)?;
        }
        Ok(problems.is_empty().then_some(outcome))
    }
}

/// `None` if a package that has to be installed is not, which has then been reported.
fn jobs(pool: &mut Pool, wishes: &Wishes) -> Result<Option<Vec<Job>>> {
    let mut jobs = Vec::new();
    for spec in &wishes.install {
        let selection = select(pool, spec, BY_NAME | BY_CONTENT)?;
        jobs.extend(selection.jobs(Action::Install, JobFlags::empty()));
        if selection.is_empty() {
            // The explanation of this job says what comes closest.
            jobs.push(Job::new(Action::Install, Target::Name(pool.typed_dependency(spec)?)));
        }
    }
    for (action, specs) in
        [(Action::Erase, &wishes.remove[..]), (Action::Update, wishes.upgrade.as_deref().unwrap_or_default())]
    {
        for spec in specs {
            let selection = select(pool, spec, BY_NAME | SelectFlags::INSTALLED_ONLY)?;
            if selection.is_empty() {
                no_match(pool, "installed package", spec);
                return Ok(None);
            }
            jobs.extend(selection.jobs(action, JobFlags::empty()));
        }
    }
    if wishes.upgrade.as_ref().is_some_and(Vec::is_empty) {
        jobs.push(Job::new(Action::Update, Target::All));
    }
    Ok(Some(jobs))
}

pub(super) fn run(wishes: &Wishes, options: &Options, out: &mut dyn Write) -> Result<u8> {
    let mut pool = options.common.sources.load()?;
    let Some(outcome) = options.plan(&mut pool, wishes, out)? else { return Ok(NOTHING) };
    let mut transaction = outcome.partial_transaction();
    let is_updated = |id| transaction.partner(id).is_some_and(|new| pool.solvable(new).name == pool.solvable(id).name);
    let is_lost = |&id: &SolvableId| pool.is_installed(id) && pool.is_protected(id) && !is_updated(id);
    let refused: Vec<_> = transaction.steps().iter().copied().filter(|id| !options.force && is_lost(id)).collect();
    // The shortest chain is the easiest to follow.
    if let Some(mut refusal) = options.reasons(&outcome, &refused)?.into_iter().min_by_key(|it| it.facts.len()) {
        let mark = if refused.iter().all(|&id| pool.is_essential(id)) { "Essential" } else { "Essential or Protected" };
        refusal.summary = format!("Refusing to remove what is {mark}: {}.", some_names(&pool, &refused));
        refusal.ways_out = vec![vec!["give --force, if the system can do without".into()]];
        report::problems(&[refusal], options.format(), out)?;
        return Ok(NOTHING);
    }
    transaction.order(&mut options.common.interrupt())?;
    report::plan(&transaction, options.format(), out)?;
    Ok(0)
}

fn some_names(pool: &Pool, ids: &[SolvableId]) -> String {
    const SHOWN: usize = 5;
    let mut names: Vec<_> = ids.iter().map(|&id| pool.str(pool.solvable(id).name).to_string()).collect();
    names.sort();
    match names.split_at_checked(SHOWN) {
        Some((first, rest @ [_, _, ..])) => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}

pub(super) fn why(package: &str, wishes: &Wishes, options: &Options, out: &mut dyn Write) -> Result<u8> {
    let mut pool = options.common.sources.load()?;
    let named: Vec<_> = select(&mut pool, package, BY_NAME | BY_CONTENT)?.solvables(&pool).iter().collect();
    if named.is_empty() {
        return Ok(no_match(&pool, "package", package));
    }
    let Some(outcome) = options.plan(&mut pool, wishes, out)? else { return Ok(NOTHING) };
    // Of the versions of one name, the installed one tells the whole story.
    let installed_name = |id| pool.namesakes(id).any(|other| pool.is_installed(other) && named.contains(&other));
    let mut subjects = named.clone();
    subjects.retain(|&id| pool.is_installed(id) || outcome.is_chosen(id) && !installed_name(id));
    if subjects.is_empty() {
        subjects = pool.best_solvables(named);
    }
    report::reasons(&options.reasons(&outcome, &subjects)?, options.format(), out)?;
    Ok(0)
}
