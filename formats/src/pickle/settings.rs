//! The settings of a pickled pool.

use solv_core::building::PathsOnDemand;
use solv_core::{Action, DistType, Job, JobFlags, Pool, PoolFlag, RelKind, Target};

use super::codec::{Decoder, Encoder, damaged};
use crate::Result;

/// An action is stored as its position here. Any other is the length of this list, and then its own number.
const ACTIONS: [Action; 16] = [
    Action::Noop,
    Action::Install,
    Action::Erase,
    Action::Update,
    Action::WeakenDeps,
    Action::Multiversion,
    Action::Lock,
    Action::DistUpgrade,
    Action::Verify,
    Action::DropOrphaned,
    Action::UserInstalled,
    Action::AllowUninstall,
    Action::Favor,
    Action::Disfavor,
    Action::Blacklist,
    Action::ExcludeFromWeak,
];

pub(super) fn write(out: &mut Encoder, pool: &Pool) {
    out.option(pool.chosen_dist_type(), |out, dist| out.index(dist as usize));
    out.list(PoolFlag::ALL.into_iter().filter(|&flag| pool.flag(flag)), |out, flag| out.index(flag as usize));
    out.option(pool.arch_policy(), |out, policy| out.bytes(policy));
    out.option(pool.installed(), |out, repo| out.index(repo.index()));
    let considered = pool.considered().map(|set| set.iter().take_while(|id| id.index() < pool.solvable_limit()));
    out.option(considered, |out, ids| out.list(ids.collect::<Vec<_>>().into_iter(), Encoder::solvable));
    out.list(pool.vendor_classes().iter(), |out, class| out.list(class.iter(), |out, pattern| out.bytes(pattern)));
    let mut answers: Vec<_> = pool.namespace_answers().collect();
    answers.sort_unstable();
    out.list(answers.into_iter(), |out, (dep, providers)| {
        out.id(dep);
        out.list(providers.iter().copied(), Encoder::solvable);
    });
    let paths = if let PathsOnDemand::Only(paths) = pool.paths_on_demand() { Some(paths) } else { None };
    out.option(paths, |out, paths| out.list(paths.iter().copied(), Encoder::id));
    out.list(pool.jobs().iter(), write_job);
}

pub(super) fn read(input: &mut Decoder<'_>, pool: &mut Pool) -> Result<()> {
    if let Some(dist) = input.option(|input| input.one_of(&DistType::ALL))? {
        pool.set_dist_type(dist);
    }
    for _ in 0..input.len()? {
        pool.set_flag(input.one_of(&PoolFlag::ALL)?, true);
    }
    pool.set_arch_policy(input.option(Decoder::bytes)?);
    pool.set_installed(input.option(|input| input.repo(pool))?);
    pool.set_considered(input.option(|input| input.list(|input| input.solvable(pool)))?);
    for _ in 0..input.len()? {
        pool.add_vendor_class(input.list(|input| Ok(input.bytes()?.into()))?);
    }
    for _ in 0..input.len()? {
        let (namespace, argument) = pool.operands(input.id(pool)?, RelKind::NAMESPACE).ok_or_else(damaged)?;
        pool.set_namespace_providers(namespace, argument, input.list(|input| input.solvable(pool))?)?;
    }
    let paths = input.option(|input| input.list(|input| input.id(pool)))?;
    pool.set_paths_on_demand(paths.map_or(PathsOnDemand::All, PathsOnDemand::Only));
    pool.set_jobs(input.list(|input| read_job(input, pool))?);
    Ok(())
}

fn write_job(out: &mut Encoder, job: &Job) {
    out.index(ACTIONS.iter().take_while(|&&action| action != job.action).count());
    if let Action::Unknown(number) = job.action {
        out.number(number.into());
    }
    out.number(job.flags.bits().into());
    let tagged = |out: &mut Encoder, tag, write: &dyn Fn(&mut Encoder)| {
        out.number(tag);
        write(out);
    };
    match &job.target {
        Target::Unspecified(dep) => tagged(out, 0, &|out| out.id(*dep)),
        Target::Solvable(id) => tagged(out, 1, &|out| out.solvable(*id)),
        Target::Name(dep) => tagged(out, 2, &|out| out.id(*dep)),
        Target::Provides(dep) => tagged(out, 3, &|out| out.id(*dep)),
        Target::OneOf(ids) => tagged(out, 4, &|out| out.list(ids.iter().copied(), Encoder::solvable)),
        Target::Repo(repo) => tagged(out, 5, &|out| out.index(repo.index())),
        Target::All => out.number(6),
    }
}

fn read_job(input: &mut Decoder<'_>, pool: &Pool) -> Result<Job> {
    let action = match ACTIONS.get(input.number::<usize>()?) {
        Some(&action) => action,
        None => Action::Unknown(input.number()?),
    };
    let flags = JobFlags::from_bits_retain(input.number()?);
    let target = match input.number::<u8>()? {
        0 => Target::Unspecified(input.id(pool)?),
        1 => Target::Solvable(input.solvable(pool)?),
        2 => Target::Name(input.id(pool)?),
        3 => Target::Provides(input.id(pool)?),
        4 => Target::OneOf(input.list(|input| input.solvable(pool))?),
        5 => Target::Repo(input.any_repo()?),
        6 => Target::All,
        _ => return Err(damaged()),
    };
    Ok(Job { action, target, flags })
}
