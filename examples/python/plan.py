"""Searches a Debian repository, or plans an install from it. Nothing is ever installed.

python plan.py search editor
python plan.py install notepad
python plan.py install studio      # conflicts with an installed package
"""

import argparse
import os
import sys
from collections.abc import Iterable
from pathlib import Path

import solv
from solv import Dataiterator, Job, Selection, Transaction

SAMPLE = Path(__file__).resolve().parent.parent / "repo"

ANY_SPELLING = (
    Selection.SELECTION_NAME
    | Selection.SELECTION_PROVIDES
    | Selection.SELECTION_GLOB
    | Selection.SELECTION_DOTARCH
    | Selection.SELECTION_REL
)
VERBS = {
    Transaction.SOLVER_TRANSACTION_INSTALL: "install",
    Transaction.SOLVER_TRANSACTION_ERASE: "remove",
    Transaction.SOLVER_TRANSACTION_UPGRADE: "upgrade",
    Transaction.SOLVER_TRANSACTION_DOWNGRADE: "downgrade",
    Transaction.SOLVER_TRANSACTION_REINSTALL: "reinstall",
    Transaction.SOLVER_TRANSACTION_CHANGE: "change",
}


def add_repo(pool: solv.Pool, index: Path, cache: Path | None) -> solv.Repo:
    """Reads an index, or its cached `.solv` file if the index has not changed since that was written."""
    repo = pool.add_repo(index.name)
    identity = solv.Chksum(solv.REPOKEY_TYPE_SHA256)
    identity.add_stat(index)
    cached = cache / f"{index.name}-{identity.hex()[:16]}.solv" if cache else None
    if cached and repo.add_solv(cached):
        return repo
    if not repo.add_debpackages(index):
        raise solv.Error(pool.errstr)
    if cached:
        cached.parent.mkdir(parents=True, exist_ok=True)
        if not repo.write(cached):
            print(f"warning: {pool.errstr}", file=sys.stderr)
    return repo


def load(indexes: Iterable[Path], status: Path, arch: str | None, cache: Path | None = None) -> solv.Pool:
    pool = solv.Pool()
    pool.setdisttype(solv.Pool.DISTTYPE_DEB)
    pool.setarch(arch)
    pool.installed = add_repo(pool, status, cache)
    for index in indexes:
        add_repo(pool, index, cache)
    return pool


def search(pool: solv.Pool, text: str) -> bool:
    flags = Dataiterator.SEARCH_SUBSTRING | Dataiterator.SEARCH_NOCASE
    keys = (solv.SOLVABLE_NAME, solv.SOLVABLE_SUMMARY)
    found = {match.solvable for key in keys for match in pool.Dataiterator(key, text, flags)}
    for package in sorted(found, key=str):
        mark = " [installed]" if package.isinstalled() else ""
        print(f"{package}{mark}: {package.lookup_str(solv.SOLVABLE_SUMMARY)}")
    return bool(found)


def install(pool: solv.Pool, specs: Iterable[str]) -> bool:
    jobs: list[Job] = []
    for spec in specs:
        selection = pool.select(spec, ANY_SPELLING)
        if selection.isempty():
            print(f"Nothing matches {spec!r}.")
            return False
        jobs += selection.jobs(Job.SOLVER_INSTALL)

    solver = pool.Solver()
    problems = solver.solve(jobs, timeout=60)
    for problem in problems:
        print_problem(problem)
    if not problems:
        print_transaction(solver.transaction())
    return not problems


def print_problem(problem: solv.Problem) -> None:
    print(f"Problem {problem.id}: {problem}")
    # An installed package and its twin in the repository give the same line.
    for reason in dict.fromkeys(str(rule.info()) for rule in problem.findallproblemrules()):
        print(f"  because {reason}")
    for solution in problem.solutions():
        print(f"  Solution {solution.id}:", "; ".join(map(str, solution.elements(True))))


def print_transaction(transaction: Transaction) -> None:
    transaction.order()
    for package in transaction.steps():
        if verb := VERBS.get(transaction.steptype(package, Transaction.SOLVER_TRANSACTION_SHOW_ACTIVE)):
            old = transaction.othersolvable(package)
            print(f"{verb:9} {package}" + (f" (from {old.evr})" if old else ""))
    print("Nothing to do." if transaction.isempty() else f"Disk space: {transaction.calc_installsizechange():+} KiB")


def main() -> int:
    cache_home = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache"))
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("command", choices=["search", "install"])
    parser.add_argument("words", nargs="+", help="the text to search for, or the packages to install")
    parser.add_argument("--repo", type=Path, action="append", help="a Packages file; may be repeated")
    parser.add_argument("--status", type=Path, default=SAMPLE / "status", help="dpkg's list of installed packages")
    parser.add_argument("--arch", default="amd64")
    parser.add_argument("--cache", type=Path, default=cache_home / "solv-example", help="where to keep .solv files")
    args = parser.parse_args()
    try:
        pool = load(args.repo or [SAMPLE / "Packages"], args.status, args.arch, args.cache)
        succeeded = search(pool, " ".join(args.words)) if args.command == "search" else install(pool, args.words)
    except (solv.Error, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0 if succeeded else 1


if __name__ == "__main__":
    sys.exit(main())
