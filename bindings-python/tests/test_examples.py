"""The examples and the programs in the manual run, and agree with the type stubs."""

import re
import subprocess
import sys

import pytest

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


def test_an_archive_is_checked_on_a_local_cluster(examples, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    for arch, needs in {"amd64": "lib", "arm64": "gone"}.items():
        folder = tmp_path / f"dists/one/main/binary-{arch}"
        folder.mkdir(parents=True)
        head = f"Version: 1\nArchitecture: {arch}\n"
        (folder / "Packages").write_text(f"Package: lib\n{head}\nPackage: app\n{head}Depends: {needs}\n")
    words = [tmp_path.as_uri(), "--suites", "one", "--arches", "amd64", "arm64"]
    status, output = run(examples / "python" / "check_archive.py", *words)
    assert status == 1, output
    assert "== one amd64\nChecked 2: all can be installed." in output
    assert "== one arm64\n1 package cannot be installed, as nothing provides gone: app" in output


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_programs_in_the_manual(examples, tmp_path, page):
    blocks = re.findall(r"```python\n(.*?)```", (examples.parent / page).read_text(), re.S)
    (tmp_path / "examples").symlink_to(examples)
    status, output = run("-c", "\n".join(blocks), cwd=tmp_path)
    assert status == 0, output
    assert "quickspell" in output


def test_the_conflict_in_the_readme(examples):
    pool = solv.Pool()
    pool.setarch("amd64")
    pool.add_repo("main").load(examples / "repo" / "Packages")
    wanted = [pool.select(name, solv.Selection.SELECTION_NAME) for name in ("studio", "jukebox")]
    (problem,) = pool.Solver().solve([job for one in wanted for job in one.jobs(solv.Job.SOLVER_INSTALL)])
    readme = (examples.parent / "README.md").read_text()
    assert str(problem) in readme
    system = solv.System.empty("amd64")
    system.add_repo("main", examples / "repo" / "Packages")
    assert str(system.install(["studio", "jukebox"])) in readme


def test_the_stubs_are_true(tmp_path):
    status, output = run("-m", "mypy.stubtest", "solv", cwd=tmp_path)
    assert status == 0, output
