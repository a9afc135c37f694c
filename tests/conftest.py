import os
import subprocess
from pathlib import Path

import pytest

from fixtures import gnupg as gnupg
from fixtures import server as server
from scratch import Signer

TOP = Path(__file__).resolve().parents[1]


def pytest_addoption(parser):
    parser.addoption(
        "--systems", type=int, default=3, help="how many random systems each package manager is asked about"
    )
    parser.addoption("--first-seed", type=int, default=0)


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs `solv` in a scratch folder, with a cache and a home of its own."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("HOME", str(tmp_path))

    def run(*words, status=0):
        done = subprocess.run([run.path, *words], capture_output=True, text=True)
        assert status in (None, done.returncode), done.stdout + done.stderr
        return done

    run.path = TOP / os.environ.get("SOLV", "target/debug/solv")
    return run


@pytest.fixture(scope="session")
def owner(gnupg):
    return Signer(gnupg, "owner")
