"""Workloads on conda-forge, for each solver in `conda_solvers`."""

from conda_solvers import SOLVERS, CondaSolver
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
