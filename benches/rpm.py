"""Workloads on rpm-md repositories."""

import os
from pathlib import Path

import solv
from common import answer_contents, find, new_pool, opened, plan_each
from solv import Dataiterator
from trial import Trial


def read(trial: Trial) -> solv.Pool:
    pool = new_pool(solv.Pool.DISTTYPE_RPM, "x86_64")
    for folder in trial.settings["rpm"].split(os.pathsep):
        repo, repodata = pool.add_repo(folder), Path(folder, "repodata")
        parts = [(file, 0) for file in repodata.glob("*primary.xml*")]
        parts += [(file, solv.Repo.REPO_EXTEND_SOLVABLES) for file in repodata.glob("*filelists.xml*")]
        if not parts or not all(repo.add_rpmmd(opened(str(file)), None, flags) for file, flags in parts):
            raise RuntimeError(f"cannot read {repodata}: {pool.errstr}")
    pool.addfileprovides()
    pool.createwhatprovides()
    return pool


def load(trial: Trial) -> None:
    with trial.timed():
        pool = read(trial)
    answer_contents(trial, pool)


def installs(trial: Trial) -> None:
    plan_each(trial, read(trial), 500)


def files(trial: Trial) -> None:
    pool, whole_paths = read(trial), Dataiterator.SEARCH_FILES | Dataiterator.SEARCH_COMPLETE_FILELIST
    for path in ["/usr/bin/bash", "/etc/passwd"]:
        find(trial, pool, solv.SOLVABLE_FILELIST, path, whole_paths | Dataiterator.SEARCH_STRING)
    for glob in ["*/libssl*", "/usr/bin/*sh"]:
        find(trial, pool, solv.SOLVABLE_FILELIST, glob, whole_paths | Dataiterator.SEARCH_GLOB)
