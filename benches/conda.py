"""Workloads on conda-forge, for each solver in `conda_solvers`."""

import random
import re
from pathlib import Path

from conda_solvers import SOLVERS, CondaSolver, Rattler, Solv
from trial import Trial

ENVIRONMENTS = [
    ["python 3.12.*", "numpy", "pandas", "scikit-learn"],
    ["python 3.10.*", "scipy", "matplotlib"],
    ["jupyterlab"],
    ["r-base", "cmake"],
    ["python 3.9.*", "numpy >=2.2"],
]


def open_channel(trial: Trial, solver: CondaSolver) -> None:
    solver.open({subdir: trial.file(f"{subdir}.json") for subdir in ["linux-64", "noarch"]}, trial.file("machine.json"))


def load(trial: Trial) -> None:
    solver = SOLVERS[trial.settings["solver"]]()
    with trial.timed():
        open_channel(trial, solver)
    trial.answer(solver.can_install(ENVIRONMENTS[0]))


def first_plan(trial: Trial) -> None:
    solver = SOLVERS[trial.settings["solver"]]()
    with trial.timed():
        open_channel(trial, solver)
        trial.answer(solver.can_install(ENVIRONMENTS[0]))


def environments(trial: Trial) -> None:
    solver = SOLVERS[trial.settings["solver"]]()
    open_channel(trial, solver)
    with trial.timed():
        trial.answer([solver.can_install(specs) for specs in ENVIRONMENTS])


def random_requests(trial: Trial) -> None:
    """A Python and up to four names, with an explanation where there is no plan. Parsing is not timed."""
    solver, chance = SOLVERS[trial.settings["solver"]](), random.Random(trial.settings["seed"])
    assert isinstance(solver, Rattler | Solv)
    open_channel(trial, solver)
    text = Path(trial.file("noarch.json")).read_bytes() + Path(trial.file("linux-64.json")).read_bytes()
    sample = trial.sample((name.decode() for name in re.findall(rb'"name": ?"([^"]+)"', text)), 800)
    for at in range(0, len(sample), 4):
        specs = [f"python 3.{chance.randint(10, 13)}.*", *sample[at : at + chance.randint(1, 4)]]
        solve = solver.prepared(specs)
        with trial.timed():
            trial.answer(solve())
