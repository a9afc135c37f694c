"""Steps that the Debian and rpm workloads share. They use only what libsolv's module has too."""

from collections.abc import Iterable

import solv
from trial import Trial


def new_pool(disttype: int, arch: str) -> solv.Pool:
    pool = solv.Pool()
    pool.setdisttype(disttype)
    pool.setarch(arch)
    return pool


def opened(path: str) -> solv.SolvFp:
    if (file := solv.xfopen(path)) is None:
        raise FileNotFoundError(path)
    return file


def names(source: solv.Pool | solv.Repo) -> list[str]:
    return [package.name or "" for package in source.solvables_iter()]


def answer_contents(trial: Trial, pool: solv.Pool) -> None:
    for package in pool.solvables_iter():
        needs = [str(dep) for dep in package.lookup_deparray(solv.SOLVABLE_REQUIRES)]
        trial.answer((str(package), package.lookup_str(solv.SOLVABLE_SUMMARY), needs))


def requests(pool: solv.Pool, wanted: Iterable[str], how: int = solv.Job.SOLVER_INSTALL) -> list[solv.Job]:
    return [job for name in wanted for job in pool.select(name, solv.Selection.SELECTION_NAME).jobs(how)]


def plan(trial: Trial, pool: solv.Pool, jobs: list[solv.Job]) -> None:
    with trial.timed():
        solver = pool.Solver()
        problems, transaction = solver.solve(jobs), solver.transaction()
    trial.answer([str(problem) for problem in problems] or sorted(step.id for step in transaction.steps()))


def plan_each(trial: Trial, pool: solv.Pool, count: int) -> None:
    for name in trial.sample(names(pool), count):
        plan(trial, pool, requests(pool, [name]))


def find(trial: Trial, pool: solv.Pool, key: int, pattern: str, flags: int) -> None:
    with trial.timed():
        hits = [hit.solvid for hit in pool.Dataiterator(key, pattern, flags)]
    trial.answer(hits)
