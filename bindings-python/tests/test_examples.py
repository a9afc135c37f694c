"""The examples and the programs in the manual run, and agree with the type stubs."""

import re
import subprocess
import sys

import pytest
from distributed import Client, LocalCluster

import solv


def run(*args, cwd=None):
    done = subprocess.run([sys.executable, *args], capture_output=True, text=True, cwd=cwd)
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize(
    ("words", "status", "line"),
    [
        (["search", "EDITOR"], 0, "studio-7.0-1.amd64: video editor"),
        (["install", "notepad"], 0, "upgrade   libbase-2.1-1.amd64 (from 2.0-1)"),
        (["install", "studio"], 1, "  Solution 2: do not ask to install studio"),
        (["install", "nothing"], 1, "Nothing matches 'nothing'."),
    ],
)
def test_plan_gives_the_same_answer_from_its_cache(examples, tmp_path, words, status, line):
    first, cached = (run(examples / "python" / "plan.py", "--cache", tmp_path, *words) for _ in range(2))
    assert first == cached
    assert first[0] == status
    assert line in first[1].splitlines()
    assert len(list(tmp_path.glob("*.solv"))) == 2


def test_demo(examples):
    status, output = run(examples / "python" / "demo.py")
    assert status == 0, output
    assert "allow deinstallation of jukebox" in output


def test_an_archive_is_checked_on_a_local_cluster(examples, tmp_path):
    chain = "".join(f"Package: p{n}\nVersion: 1\nDepends: p{n // 2}\n\n" for n in range(1200))
    (tmp_path / "Packages").write_text(chain + "Package: stray\nVersion: 1\nDepends: p7, gone\n")
    status, output = run(examples / "python" / "check_archive.py", "--arch", "amd64", tmp_path / "Packages")
    assert status == 1, output
    assert re.findall(r"^Cannot install (\w+)", output, re.M) == ["stray"]
    assert "gone" in output


def test_each_worker_gets_the_pool_once(examples, monkeypatch):
    monkeypatch.syspath_prepend(examples / "python")
    import check_archive

    monkeypatch.setattr(check_archive, "PACKAGES_PER_TASK", 1)
    pool = solv.Pool()
    pool.setarch("amd64")
    pool.add_repo("main").load(examples / "repo" / "Packages")

    def pools_received(dask_worker):
        return sum(isinstance(value, solv.Pool) for value in dask_worker.data.values())

    with (
        LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        kept, scatter = [], client.scatter
        monkeypatch.setattr(client, "scatter", lambda *a, **k: kept.append(scatter(*a, **k)) or kept[-1])
        reports = check_archive.check_archive(client, pool)
        assert list(client.run(pools_received).values()) == [1, 1]
    assert reports == check_archive.check(pool, [package.id for package in pool.solvables if package.installable()])


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_programs_in_the_manual(examples, tmp_path, page):
    blocks = re.findall(r"```python\n(.*?)```", (examples.parent / page).read_text(), re.S)
    (tmp_path / "examples").symlink_to(examples)
    status, output = run("-c", "\n".join(blocks), cwd=tmp_path)
    assert status == 0, output
    assert "quickspell-1.0-3.amd64" in output


def test_the_conflict_in_the_readme(examples):
    pool = solv.Pool()
    pool.setarch("amd64")
    pool.add_repo("main").load(examples / "repo" / "Packages")
    wanted = [pool.select(name, solv.Selection.SELECTION_NAME) for name in ("studio", "jukebox")]
    (problem,) = pool.Solver().solve([job for one in wanted for job in one.jobs(solv.Job.SOLVER_INSTALL)])
    readme = (examples.parent / "README.md").read_text()
    assert str(problem) in readme
    assert str(problem.explain()) in readme


def test_the_stubs_are_true(tmp_path):
    status, output = run("-m", "mypy.stubtest", "solv", cwd=tmp_path)
    assert status == 0, output
