"""Solves seeded random cases, and prints one line of answers for each: `random_cases.py FIRST-SEED COUNT`.

It uses only what libsolv's module has too, so the lines must be the same with either.
"""

import sys
from random import Random

import solv
from solv import Job, Selection

NAMES = "abcdefghij"
LISTS = {"requires": 2.0, "provides": 0.5, "conflicts": 0.3, "obsoletes": 0.2, "recommends": 0.4, "supplements": 0.2}
COMPARISONS = [solv.REL_EQ, solv.REL_LT, solv.REL_GT | solv.REL_EQ]
ACTIONS = [Job.SOLVER_INSTALL] * 4 + [Job.SOLVER_ERASE, Job.SOLVER_UPDATE, Job.SOLVER_DISTUPGRADE, Job.SOLVER_LOCK]
ACTIONS += [Job.SOLVER_MULTIVERSION, Job.SOLVER_FAVOR, Job.SOLVER_DISFAVOR, Job.SOLVER_VERIFY]
MODIFIERS = [0] * 4 + [Job.SOLVER_CLEANDEPS, Job.SOLVER_FORCEBEST, Job.SOLVER_WEAK]
LIBSOLV_FLAGS = range(1, 30)


def dependency(pool: solv.Pool, random: Random, may_be_rich: bool) -> int:
    if may_be_rich and random.random() < 0.2:
        operator = random.choice([solv.REL_OR, solv.REL_OR, solv.REL_AND])
        return pool.rel2id(dependency(pool, random, False), dependency(pool, random, False), operator)
    name, version = pool.str2id(random.choice(NAMES + "vw")), pool.str2id(random.choice("123"))
    return pool.rel2id(name, version, random.choice(COMPARISONS)) if random.random() < 0.4 else name


def add_package(pool: solv.Pool, repo: solv.Repo, name: str, random: Random) -> solv.XSolvable:
    package = repo.add_solvable()
    package.name, package.evr = name, random.choice("123")
    package.arch, package.vendor = random.choice(["x86_64", "x86_64", "noarch", "i686"]), random.choice("xxxy")
    package.add_provides(pool.rel2id(package.nameid, package.evrid, solv.REL_EQ))
    for kind, usual_length in LISTS.items():
        for _ in range(int(usual_length * random.random() + random.random())):
            getattr(package, f"add_{kind}")(dependency(pool, random, kind not in ("provides", "obsoletes")))
    # Without build times, libsolv tells twins apart by an exclusive or of their requirements, which may collide.
    attributes = repo.add_repodata(solv.Repo.REPO_REUSE_REPODATA)
    attributes.set_num(package.id, solv.SOLVABLE_BUILDTIME, random.choice([1, 1, 2]))
    attributes.internalize()
    return package


def random_pool(random: Random) -> solv.Pool:
    pool = solv.Pool()
    pool.setdisttype(solv.Pool.DISTTYPE_RPM)
    pool.setarch("x86_64")
    system = pool.installed = pool.add_repo("system")
    for name in random.sample(NAMES, random.randrange(6)):
        add_package(pool, system, name, random)
    for label in ["main", "extra"]:
        repo = pool.add_repo(label)
        repo.priority = random.choice([0, 0, 1])
        for name in random.choices(NAMES, k=12):
            add_package(pool, repo, name, random)
    pool.createwhatprovides()
    return pool


def crowd(pool: solv.Pool, random: Random) -> None:
    """Adds many versions of one name, and many providers of another that conflict with it."""
    repo, name, shared = pool.add_repo("crowd"), random.choice(NAMES), pool.str2id(random.choice("vw"))
    for number in range(70):
        add_package(pool, repo, name, random)
        package = add_package(pool, repo, f"p{number}", random)
        package.add_provides(shared)
        if random.random() < 0.8:
            package.add_conflicts(shared)
    pool.createwhatprovides()


def answers(random: Random) -> object:
    pool, jobs = random_pool(random), []
    if random.random() < 0.1:
        crowd(pool, random)
    for _ in range(random.choice([1, 1, 2, 2, 3, 3, 12])):
        action = random.choice(ACTIONS)
        takes_all = action in (Job.SOLVER_UPDATE, Job.SOLVER_DISTUPGRADE) and random.random() < 0.5
        selection = pool.Selection_all() if takes_all else pool.select(random.choice(NAMES), Selection.SELECTION_NAME)
        jobs += selection.jobs(action | random.choice(MODIFIERS))
    solver = pool.Solver()
    for flag in random.sample(LIBSOLV_FLAGS, random.randrange(4)):
        solver.set_flag(flag, 1 - solver.get_flag(flag))
    problems = [
        (str(problem), [[element.str() for element in solution.elements()] for solution in problem.solutions()])
        for problem in solver.solve(jobs)
    ]
    transaction = solver.transaction()
    transaction.order()
    return problems, [step.id for step in transaction.steps()]


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    for seed in range(first, first + count):
        print(seed, answers(Random(seed)), flush=True)
