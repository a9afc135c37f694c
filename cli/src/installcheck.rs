//! `solv installcheck`: lists the packages that cannot be installed on an empty system.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;

use solv_core::solver::RuleKind;
use solv_core::{
    Action, DistType, InstallCheck, Interrupt, Job, Outcome, Pool, RelKind, RepoId, SolvableId, Solver, SolverFlag,
    Target, one_line,
};
use solv_formats::{Compression, Error, Result, with_deferred};

use crate::FAILURE;
use crate::convert::stdin;

/// The exit status when all is installable, but some package is obsoleted by another.
const OBSOLETED: u8 = 2;

#[derive(clap::Args)]
#[command(
    override_usage = "solv installcheck ARCH [--withsrc] [--withobsoletes] [--exclude 'WORD...'] REPO... [--nocheck REPO...]"
)]
pub(crate) struct Args {
    /// The machine's architecture, such as x86_64 or amd64
    arch: String,
    /// Repositories and options, read from left to right. Those after --nocheck only serve to meet dependencies.
    /// A repository is a file or folder of any format. A filelists.xml may follow its primary.xml
    #[arg(required = true, trailing_var_arg = true, allow_hyphen_values = true, value_name = "REPO")]
    rest: Vec<OsString>,
}

#[derive(Default)]
struct Options {
    with_sources: bool,
    with_obsoletes: bool,
    /// A package is not reported if its full name contains one of these words.
    excluded: String,
    /// The id from which packages are not checked.
    unchecked_from: Option<usize>,
}

impl Options {
    fn checks(&self, id: SolvableId) -> bool {
        self.unchecked_from.is_none_or(|limit| id.index() < limit)
    }
}

pub(crate) fn run(args: &Args, out: &mut dyn Write) -> Result<u8> {
    let mut pool = Pool::new();
    pool.set_arch(&args.arch);
    let options = read_arguments(&mut pool, &args.rest)?;
    with_deferred(&mut pool, |pool| pool.check_packages_loaded(|_| true))?;
    with_deferred(&mut pool, Pool::add_file_provides)?;
    let candidates = candidates(&pool, &options);
    let has_obsoleted = options.with_obsoletes && report_obsoleted(&pool, &candidates, &options, out)?;

    let mut solver = Solver::new(&pool);
    solver.set_flag(SolverFlag::IgnoreRecommended, true);
    let jobs = base_jobs(&mut pool)?;
    let check = InstallCheck::new(solver, &pool, &candidates, &jobs, &mut Interrupt::never())?;
    let mut status = if has_obsoleted { OBSOLETED } else { 0 };
    for id in check.suspects().iter().copied() {
        let name = one_line(pool.display(id));
        if !options.excluded.split_whitespace().any(|word| name.contains(word))
            && let outcome = check.examine(id, &mut Interrupt::never())?
            && outcome.problems().len() > 0
        {
            writeln!(out, "can't install {name}:")?;
            report_problems(&outcome, out)?;
            status = FAILURE;
        }
    }
    Ok(status)
}

fn read_arguments(pool: &mut Pool, arguments: &[OsString]) -> Result<Options> {
    let (mut options, mut arguments) = (Options::default(), arguments.iter().peekable());
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("--withsrc") => options.with_sources = true,
            Some("--withobsoletes") => options.with_obsoletes = true,
            Some("--nocheck") => _ = options.unchecked_from.get_or_insert(pool.solvable_limit()),
            Some("--exclude") => {
                let words = arguments.next().ok_or_else(|| Error::invalid("--exclude needs a list of words"))?;
                options.excluded = words.to_string_lossy().into_owned();
            }
            _ => {
                let repo = pool.add_repo(argument.as_encoded_bytes());
                load(pool, repo, argument.as_ref())?;
                if let Some(files) = arguments.next_if(|next| {
                    ends_in(argument.as_ref(), "primary.xml") && ends_in(next.as_ref(), "filelists.xml")
                }) {
                    load(pool, repo, files.as_ref())?;
                }
            }
        }
    }
    Ok(options)
}

fn ends_in(path: &Path, suffix: &str) -> bool {
    let name = if Compression::from_extension(path).is_some() { path.file_stem() } else { path.file_name() };
    name.is_some_and(|name| name.as_encoded_bytes().ends_with(suffix.as_bytes()))
}

fn load(pool: &mut Pool, repo: RepoId, path: &Path) -> Result<()> {
    if path == "-" { solv_formats::load_input(pool, repo, &mut stdin()) } else { solv_formats::load(pool, repo, path) }
}

/// A package of another architecture is left out if its name exists in the machine's own.
fn candidates(pool: &Pool, options: &Options) -> Vec<SolvableId> {
    let is_native = |id| Some(pool.solvable(id).arch) == pool.native_arch();
    let is_wanted =
        |id| is_native(id) || pool.solvable(id).arch == pool.dist_type().noarch() || !pool.namesakes(id).any(is_native);
    let is_candidate = |&id: &SolvableId| {
        if pool.solvable(id).is_source() { options.with_sources } else { pool.is_installable(id) && is_wanted(id) }
    };
    pool.solvables().take_while(|&id| options.checks(id)).filter(is_candidate).collect()
}

/// An rpm system has the machine's own rpm, so nothing may need another one.
fn base_jobs(pool: &mut Pool) -> Result<Vec<Job>> {
    let Some((name, arch)) = pool.find_str("rpm").zip(pool.native_arch()).filter(|_| pool.dist_type() != DistType::Deb)
    else {
        return Ok(Vec::new());
    };
    let target = Target::Name(pool.relate(name, RelKind::ARCH, arch)?);
    Ok(if pool.target_solvables(&target).is_empty() { Vec::new() } else { vec![Job::new(Action::Install, target)] })
}

fn report_obsoleted(
    pool: &Pool,
    candidates: &[SolvableId],
    options: &Options,
    out: &mut dyn Write,
) -> io::Result<bool> {
    let mut found = false;
    for &id in candidates {
        for old in pool.obsoleted_by(id).filter(|&old| options.checks(old) && !pool.identical(id, old)) {
            let [old, new] = [old, id].map(|id| one_line(pool.display(id)));
            writeln!(out, "can't install {old}:\n  package is obsoleted by {new}")?;
            found = true;
        }
    }
    Ok(found)
}

fn report_problems(outcome: &Outcome, out: &mut dyn Write) -> io::Result<()> {
    use RuleKind::*;
    let pool = outcome.pool();
    for info in
        outcome.problems().flat_map(|problem| outcome.problem_rules(problem)).flat_map(|rule| outcome.rule_infos(rule))
    {
        if !matches!(info.kind, Job | JobUnknownPackage | JobProvidedBySystem | JobUnsupported | DistUpgrade) {
            writeln!(out, "  {}", one_line(outcome.info_as_problem(&info)))?;
        }
        if let (NothingProvides, Some(relation)) =
            (info.kind, pool.relation(info.dep).filter(|relation| !relation.left.is_relation()))
        {
            pool.each_provider(relation.left)
                .try_for_each(|id| writeln!(out, "    (we have {})", one_line(pool.display(id))))?;
        }
    }
    Ok(())
}
