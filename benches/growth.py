"""Made-up pools of any size, in the shapes whose cost would grow with its square if nothing were done about it."""

import random
import tempfile
from collections.abc import Iterable

import solv
from common import new_pool, plan, requests
from solv import Job
from trial import Trial


class Workbench:
    def __init__(self, trial: Trial) -> None:
        self.pool = new_pool(solv.Pool.DISTTYPE_DEB, "amd64")
        self.repo = self.pool.add_repo("made up")
        self.names = [f"p{number}" for number in range(int(trial.settings["size"]))]

    def add(self, name: str, version: str = "1", **lists: Iterable[solv.Dep]) -> None:
        package = self.repo.add_solvable()
        package.name, package.evr, package.arch = name, version, "amd64"
        package.add_deparray(solv.SOLVABLE_PROVIDES, self.dep(name, version))
        for kind, deps in lists.items():
            for dep in deps:
                package.add_deparray(getattr(solv, f"SOLVABLE_{kind.upper()}"), dep)

    def dep(self, name: str, version: str | None = None) -> solv.Dep:
        plain = self.pool.Dep(name)
        assert plain is not None
        dep = plain.Rel(solv.REL_EQ, self.pool.str2id(version)) if version else plain
        assert dep is not None
        return dep

    def jobs(self, names: Iterable[str], how: int = Job.SOLVER_INSTALL) -> list[Job]:
        self.pool.createwhatprovides()
        return requests(self.pool, names, how)


def list_solutions(trial: Trial, pool: solv.Pool, jobs: list[Job]) -> None:
    with trial.timed():
        solver = pool.Solver()
        solutions = [solution for problem in solver.solve(jobs) for solution in problem.solutions()]
    trial.answer([[element.str() for element in solution.elements()] for solution in solutions])


def erased_base(trial: Trial) -> None:
    bench = Workbench(trial)
    bench.add("base")
    for name in bench.names:
        bench.add(name, requires=[bench.dep("base")])
    bench.pool.installed = bench.repo
    list_solutions(trial, bench.pool, bench.jobs(["base"], Job.SOLVER_ERASE))


def broken_packages(trial: Trial) -> Workbench:
    """A third lack a dependency, a third need one that does, and a third share such a one."""
    bench = Workbench(trial)
    bench.add("shared", requires=[bench.dep("gone")])
    for number, name in enumerate(bench.names):
        bench.add(f"lib{name}", requires=[bench.dep(f"gone{number}")])
        bench.add(name, requires=[bench.dep([f"gone{number}", f"lib{name}", "shared"][number % 3])])
    return bench


def broken_jobs(trial: Trial) -> None:
    bench = broken_packages(trial)
    list_solutions(trial, bench.pool, bench.jobs(bench.names))


def explained_jobs(trial: Trial) -> None:
    bench = broken_packages(trial)
    jobs = bench.jobs(bench.names)
    with trial.timed():
        trial.answer([str(problem.explain()) for problem in bench.pool.Solver().solve(jobs)])


def exclusive_providers(trial: Trial) -> None:
    bench = Workbench(trial)
    service = [bench.dep("service")]
    for name in bench.names:
        bench.add(name, provides=service, conflicts=service)
    bench.add("app", requires=service)
    plan(trial, bench.pool, bench.jobs(["app"]))


def nightlies(trial: Trial) -> Workbench:
    bench = Workbench(trial)
    for night in range(len(bench.names)):
        bench.add("app", f"1.{night}", requires=[bench.dep("lib", f"1.{night}")])
        bench.add("lib", f"1.{night}")
    return bench


def nightly_pairs(trial: Trial) -> None:
    bench = nightlies(trial)
    plan(trial, bench.pool, bench.jobs(["app"]))


def checked_pairs(trial: Trial) -> None:
    system = solv.System.empty("amd64")
    with tempfile.NamedTemporaryFile() as file:
        nightlies(trial).repo.write(file.name)
        system.pool.setdisttype(solv.Pool.DISTTYPE_DEB)
        system.pool.add_repo("nightly").load(file.name)
    with trial.timed():
        trial.answer(len(system.check().broken))


def dense_cycles(trial: Trial) -> None:
    bench, chance = Workbench(trial), random.Random(trial.settings["seed"])
    for name in bench.names:
        bench.add(name, requires=[bench.dep(other) for other in chance.sample(bench.names, 5)])
    solver = bench.pool.Solver()
    solver.solve(bench.jobs(bench.names))
    with trial.timed():
        transaction = solver.transaction()
        transaction.order()
    trial.answer([step.id for step in transaction.steps()])


def add_and_query(trial: Trial) -> None:
    bench = Workbench(trial)
    with trial.timed():
        for name in bench.names:
            bench.add(name)
            bench.pool.createwhatprovides()
            trial.answer([package.id for package in bench.pool.whatprovides(bench.dep(name, "1"))])
