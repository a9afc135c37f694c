"""Workloads on Debian's index."""

import multiprocessing
import resource
import subprocess
from concurrent.futures import ThreadPoolExecutor

import solv
from common import answer_contents, find, names, new_pool, opened, plan, plan_each, requests
from solv import Dataiterator, Job, Selection
from trial import Trial


def read(trial: Trial, *files: str) -> solv.Pool:
    pool = new_pool(solv.Pool.DISTTYPE_DEB, trial.settings["arch"])
    for file in files or ["Packages"]:
        if not pool.add_repo(file).add_debpackages(opened(trial.file(file))):
            raise RuntimeError(pool.errstr)
    return pool


def ready(pool: solv.Pool) -> solv.Pool:
    # libsolv takes more of Replaces as obsoletes than it should, which would make the plans differ.
    for package in pool.solvables_iter():
        package.unset(solv.SOLVABLE_OBSOLETES)
    pool.createwhatprovides()
    return pool


def load(trial: Trial) -> None:
    with trial.timed():
        pool = read(trial)
        pool.createwhatprovides()
    answer_contents(trial, pool)


def load_only(trial: Trial) -> None:
    with trial.timed():
        pool = read(trial)
    trial.answer(len(pool.solvables))


def index_only(trial: Trial) -> None:
    pool = read(trial)
    with trial.timed():
        pool.createwhatprovides()


def load_cache(trial: Trial) -> None:
    with trial.timed():
        pool = new_pool(solv.Pool.DISTTYPE_DEB, trial.settings["arch"])
        if not pool.add_repo("cache").add_solv(opened(trial.file("Packages.solv"))):
            raise RuntimeError(pool.errstr)
        pool.createwhatprovides()
    answer_contents(trial, pool)


def cached_system(trial: Trial) -> "solv.System":
    system = solv.System.empty(trial.settings["arch"])
    system.add_repo("main", trial.file("Packages"))
    return system


def first_answer(trial: Trial) -> None:
    """Each side starts from its own cache. libsolv knows nothing of apt's choices, so the plans differ."""
    if trial.settings.get("solver") == "solv":
        filling = multiprocessing.get_context("fork").Process(target=cached_system, args=[trial])
        filling.start()
        filling.join()
        with trial.timed():
            trial.answer(bool(cached_system(trial).install(["gimp"]).steps))
        return
    with trial.timed():
        pool = new_pool(solv.Pool.DISTTYPE_DEB, trial.settings["arch"])
        pool.add_repo("main").add_solv(opened(trial.file("Packages.solv")))
        pool.createwhatprovides()
        solver = pool.Solver()
        solver.solve(requests(pool, ["gimp"]))
        trial.answer(bool(solver.transaction().steps()))


def refreshes(trial: Trial) -> None:
    """Only the plans of the last five rounds are timed."""
    system, rounds = cached_system(trial), int(trial.settings["rounds"])
    for number in range(rounds):
        old = next(system.pool.repos_iter())
        system.add_repo(f"round {number}", trial.file("Packages"))
        old.free()
        if number >= rounds - 5:
            with trial.timed():
                trial.answer(len(system.install(["gimp"]).steps))


def installs(trial: Trial) -> None:
    plan_each(trial, ready(read(trial)), 500)


def share_installs(trial: Trial, pool: solv.Pool) -> None:
    def solve(jobs: list[Job]) -> int:
        solver = pool.Solver()
        return len(solver.solve(jobs)) + solver.transaction().calc_installsizechange()

    threads = int(trial.settings["threads"])
    wanted = [requests(pool, [name]) for name in trial.sample(names(pool), 500)]
    with trial.timed(), ThreadPoolExecutor(threads) as workers:
        trial.answer(sum(workers.map(lambda first: sum(map(solve, wanted[first::threads])), range(threads))))


def installs_on_a_new_pool(trial: Trial) -> None:
    share_installs(trial, ready(read(trial)))


def installs_on_a_used_pool(trial: Trial) -> None:
    """Other installs have been planned on it, so it has made its rules."""
    pool = ready(read(trial))
    for name in names(pool)[::500]:
        pool.Solver().solve(requests(pool, [name]))
    share_installs(trial, pool)


def first_installs(trial: Trial) -> None:
    for name in trial.sample(names(read(trial)), 5):
        pool = ready(read(trial))
        plan(trial, pool, requests(pool, [name]))
        pool.free()


def one_install(trial: Trial) -> None:
    pool = ready(read(trial))
    plan(trial, pool, requests(pool, ["gimp"]))


def desktop(trial: Trial) -> None:
    pool = ready(read(trial))
    for _ in range(5):
        plan(trial, pool, requests(pool, ["gnome", "kde-full", "libreoffice", "texlive-full", "octave", "maven"]))


def system(trial: Trial) -> None:
    pool = read(trial, "status", "Packages")
    installed = next(pool.repos_iter())
    pool.installed = installed
    ready(pool)
    plan(trial, pool, pool.Selection_all().jobs(Job.SOLVER_UPDATE))
    plan(trial, pool, pool.Selection_all().jobs(Job.SOLVER_DISTUPGRADE))
    plan_each(trial, pool, 100)
    for name in trial.sample(names(installed), 30):
        plan(trial, pool, requests(pool, [name], Job.SOLVER_ERASE | Job.SOLVER_CLEANDEPS))


def search(trial: Trial) -> None:
    pool = ready(read(trial))
    for words in ["compiler", "Audio", "fourier", "web server"]:
        find(trial, pool, solv.SOLVABLE_DESCRIPTION, words, Dataiterator.SEARCH_SUBSTRING | Dataiterator.SEARCH_NOCASE)
    for expression in ["^Python .* library$", "games?"]:
        find(trial, pool, solv.SOLVABLE_SUMMARY, expression, Dataiterator.SEARCH_REGEX)
    by_glob = Selection.SELECTION_NAME | Selection.SELECTION_PROVIDES | Selection.SELECTION_GLOB
    with trial.timed():
        selections = [pool.select(glob, by_glob) for glob in ["ruby-*", "lib[x-z]*-dev", "*zip*", "x-terminal-*"]]
        users = [pool.whatmatchesdep(solv.SOLVABLE_REQUIRES, pool.str2id(name)) for name in ["perl", "libc6", "dpkg"]]
    trial.answer([[package.id for package in found] for found in users + [each.solvables() for each in selections]])


def walk(trial: Trial) -> None:
    pool = ready(read(trial))
    with trial.timed():
        table = [
            (package.name, package.evr, package.arch, len(package.lookup_deparray(solv.SOLVABLE_REQUIRES)))
            for package in pool.solvables_iter()
        ]
    trial.answer(table)


def installcheck(trial: Trial) -> None:
    command = [trial.settings["installcheck"], trial.settings["arch"], trial.file("Packages")]
    with trial.timed(resource.RUSAGE_CHILDREN):
        check = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=False)
    if check.returncode not in (0, 1):
        raise RuntimeError(f"installcheck ended with {check.returncode}")
    trial.answer([line for line in check.stdout.splitlines() if not line.startswith(" ")])
