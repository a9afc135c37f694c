import io
import tarfile
from pathlib import Path

import pytest

import solv

FIXTURES = Path(__file__).resolve().parents[2] / "formats/tests/fixtures"


def test_conda_match_specs():
    pool = solv.Pool()
    assert pool.add_repo("channel").add_conda(FIXTURES / "repodata.json")
    assert [str(s) for s in pool.whatprovides(pool.conda_matchspec("editor=2[build=py*]"))] == ["editor-2.0-py_0"]
    assert pool.conda_matchspec(">=2") is None
    assert pool.errstr == "bad match spec '>=2': it names no package"


def test_a_cudf_problem_is_solved():
    pool = solv.Pool()
    pool.installed, offered = pool.add_repo("system"), pool.add_repo("offered")
    document = b"package: a\nversion: 1\ninstalled: true\n\npackage: a\nversion: 2\n\nrequest:\ninstall: a > 1\n"
    jobs = offered.add_cudf_problem(io.BytesIO(document))
    assert (pool.installed.nsolvables, offered.nsolvables) == (1, 1)
    solver = pool.Solver()
    assert not solver.solve(jobs)
    assert [str(s) for s in solver.transaction().newsolvables()] == ["a-2.any"]
    with pytest.raises(solv.Error, match="line 1: the package has no version"):
        offered.add_cudf_problem(io.BytesIO(b"package: b\n"))


@pytest.mark.parametrize(("method", "arch"), [("add_arch_pkg", "any"), ("add_apk_pkg", "noarch")])
def test_package_files(tmp_path, method, arch):
    with tarfile.open(tmp_path / "editor", "w:gz") as archive:
        archive.add(FIXTURES / "PKGINFO", ".PKGINFO")
    read = getattr(solv.Pool().add_repo("files"), method)
    assert str(read(tmp_path / "editor")) == f"editor-2.0-1.{arch}"
    assert read(FIXTURES / "PKGINFO") is None
