import pytest

import apt_pkg
from fixtures import gnupg as gnupg
from fixtures import server as server
from scratch import Signer, System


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


@pytest.fixture(scope="session")
def owner(gnupg):
    return Signer(gnupg, "owner", with_subkey=True)


@pytest.fixture(scope="session")
def stranger(gnupg):
    return Signer(gnupg, "stranger")
