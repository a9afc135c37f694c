import subprocess
import tempfile
from pathlib import Path

import pytest

import apt_pkg
from scratch import Signer, System
from webserver import Server


@pytest.fixture
def system(tmp_path, monkeypatch):
    system = System(tmp_path / "root")
    monkeypatch.setenv("APT_CONFIG", str(system.conf))
    for key in apt_pkg.config.list():
        apt_pkg.config.clear(key)
    apt_pkg.init()
    for key in ["State::status", "State::lists", "Etc::sourcelist", "Cache::archives", "Bin::dpkg"]:
        assert apt_pkg.config.find_file(f"Dir::{key}").startswith(str(system.root))
    return system


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path / "served") as server:
        yield server


@pytest.fixture(scope="session")
def gnupg():
    # pytest's own folders are too long for the agent's socket.
    with tempfile.TemporaryDirectory() as home:
        yield Path(home)
        subprocess.run(["gpgconf", "--homedir", home, "--kill", "gpg-agent"], check=True)


@pytest.fixture(scope="session")
def owner(gnupg):
    return Signer(gnupg, "owner", with_subkey=True)


@pytest.fixture(scope="session")
def stranger(gnupg):
    return Signer(gnupg, "stranger")
