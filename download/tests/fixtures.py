"""Fixtures for the tests that fetch and verify."""

import subprocess
import tempfile
from pathlib import Path

import pytest

from webserver import Server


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
