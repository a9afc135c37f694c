"""Three conda solvers behind one interface. Each imports its library when it is made, before any clock runs."""

import ctypes
import json
import tempfile
from collections.abc import Callable
from ctypes import c_char_p, c_int, c_void_p
from functools import cached_property
from pathlib import Path
from typing import Any, Protocol


class CondaSolver(Protocol):
    def open(self, subdirs: dict[str, str], machine: str) -> None:
        """Takes the repodata of each subdirectory, and that of the machine's virtual packages."""

    def can_install(self, specs: list[str]) -> bool: ...


class Solv:
    def __init__(self) -> None:
        import solv

        self.pool = solv.Pool()
        self.pool.setdisttype(solv.Pool.DISTTYPE_CONDA)
        self.install = solv.Job.SOLVER_INSTALL | solv.Job.SOLVER_SOLVABLE_PROVIDES

    def open(self, subdirs: dict[str, str], machine: str) -> None:
        for file in [*subdirs.values(), machine]:
            repo = self.pool.add_repo(file)
            if not repo.add_conda(file):
                raise RuntimeError(self.pool.errstr)
        self.pool.installed = repo
        self.pool.createwhatprovides()

    def jobs(self, specs: list[str]) -> list[Any]:
        return [self.pool.Job(self.install, dep.id) for spec in specs if (dep := self.pool.conda_matchspec(spec))]

    def can_install(self, specs: list[str]) -> bool:
        return not self.pool.Solver().solve(self.jobs(specs))

    def prepared(self, specs: list[str]) -> Callable[[], bool]:
        def solve() -> bool:
            solver = self.pool.Solver()
            solver.set_flag(solver.SOLVER_FLAG_NATIVE_CHOICES, 1)
            return not [str(problem.explain()) for problem in solver.solve(self.jobs(specs))[:1]]

        return solve


class Rattler:
    def __init__(self) -> None:
        import asyncio

        import rattler.exceptions

        self.rattler, self.loop = rattler, asyncio.new_event_loop()
        self.scratch = tempfile.TemporaryDirectory()

    def open(self, subdirs: dict[str, str], machine: str) -> None:
        rattler, build, self.subdirs = self.rattler, self.rattler.BuildString("0"), subdirs
        self.repos = [rattler.SparseRepoData(rattler.Channel("conda-forge"), *subdir) for subdir in subdirs.items()]
        self.machine = [
            rattler.GenericVirtualPackage(
                rattler.PackageName(record["name"]), rattler.Version(record["version"]), build
            )
            for record in json.loads(Path(machine).read_text())["packages"].values()
        ]

    def can_install(self, specs: list[str]) -> bool:
        wanted = [self.rattler.MatchSpec(spec) for spec in specs]
        return self.succeeds(self.rattler.solve_with_sparse_repodata(wanted, self.repos, virtual_packages=self.machine))

    def prepared(self, specs: list[str]) -> Callable[[], bool]:
        """A gateway keeps the records that it has parsed."""
        where = {"platforms": list(self.subdirs), "gateway": self.gateway, "virtual_packages": self.machine}
        self.loop.run_until_complete(self.gateway.query([self.channel], list(self.subdirs), specs))
        return lambda: self.succeeds(self.rattler.solve([self.channel], specs, **where))

    @cached_property
    def channel(self) -> Any:
        for subdir, file in self.subdirs.items():
            Path(self.scratch.name, subdir).mkdir()
            Path(self.scratch.name, subdir, "repodata.json").symlink_to(file)
        return self.rattler.Channel(Path(self.scratch.name).as_uri())

    @cached_property
    def gateway(self) -> Any:
        return self.rattler.Gateway(cache_dir=Path(self.scratch.name, "cache"))

    def succeeds(self, solve: Any) -> bool:
        try:
            self.loop.run_until_complete(solve)
        except self.rattler.exceptions.SolverError:
            return False
        return True


class Libsolv:
    """Through its C interface, because its Python module cannot read conda."""

    DISTTYPE_CONDA = 4
    INSTALL_PROVIDER = 0x103

    class Queue(ctypes.Structure):
        _fields_ = (("elements", ctypes.POINTER(c_int)), ("count", c_int), ("alloc", c_void_p), ("left", c_int))

    def __init__(self) -> None:
        self.library = ctypes.CDLL("libsolvext.so.1")
        self.pool = self.function("pool_create", c_void_p)()
        self.function("pool_setdisttype", c_int, c_void_p, c_int)(self.pool, self.DISTTYPE_CONDA)

    def function(self, name: str, result: Any, *parameters: Any) -> Callable[..., Any]:
        return ctypes.CFUNCTYPE(result, *parameters)((name, self.library))

    def open(self, subdirs: dict[str, str], machine: str) -> None:
        for file in [*subdirs.values(), machine]:
            repo = self.function("repo_create", c_void_p, c_void_p, c_char_p)(self.pool, file.encode())
            stream = self.function("solv_xfopen", c_void_p, c_char_p, c_char_p)(file.encode(), b"r")
            if not stream or self.function("repo_add_conda", c_int, c_void_p, c_void_p, c_int)(repo, stream, 0):
                raise RuntimeError(f"cannot read {file}")
        self.function("pool_set_installed", None, c_void_p, c_void_p)(self.pool, repo)
        self.function("pool_createwhatprovides", None, c_void_p)(self.pool)

    def can_install(self, specs: list[str]) -> bool:
        parse = self.function("pool_conda_matchspec", c_int, c_void_p, c_char_p)
        numbers = [number for spec in specs for number in (self.INSTALL_PROVIDER, parse(self.pool, spec.encode()))]
        jobs = self.Queue((c_int * len(numbers))(*numbers), len(numbers))
        solver = self.function("solver_create", c_void_p, c_void_p)(self.pool)
        problems = self.function("solver_solve", c_int, c_void_p, c_void_p)(solver, ctypes.byref(jobs))
        self.function("solver_free", None, c_void_p)(solver)
        return not problems


SOLVERS: dict[str, Callable[[], CondaSolver]] = {"solv": Solv, "rattler": Rattler, "libsolv": Libsolv}
