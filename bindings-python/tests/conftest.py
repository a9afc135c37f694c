from pathlib import Path

import pytest

import solv

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture
def examples():
    return EXAMPLES


@pytest.fixture
def pool():
    """The sample repository: libbase, libcodec and jukebox are installed, and nine packages are on offer."""
    pool = solv.Pool()
    pool.setarch("amd64")
    for name in ("status", "Packages"):
        assert pool.add_repo(name).add_debpackages(EXAMPLES / "repo" / name), pool.errstr
    pool.installed = pool.repos[1]
    return pool
