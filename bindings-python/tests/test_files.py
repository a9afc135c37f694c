import gzip
import hashlib
import io
import os
import tempfile

import pytest

import solv
from helpers import names

STANZA = b"Package: a\nVersion: 1\nArchitecture: all\n"


@pytest.mark.parametrize("source", [str, os.fsencode, lambda path: path, solv.xfopen, gzip.open])
def test_every_kind_of_file_can_be_read(tmp_path, source):
    path = tmp_path / "no-extension"
    path.write_bytes(gzip.compress(STANZA))
    repo = solv.Pool().add_repo("r")
    assert repo.add_debpackages(source(path))
    assert names(repo.solvables) == ["a"]


def test_a_failed_read_says_where_and_changes_nothing(pool, tmp_path):
    path = tmp_path / "Packages"
    path.write_bytes(STANZA + b"\n" + STANZA + b"Depends: b (>=\n")
    assert pool.installed.add_debpackages(path) is False
    assert f"{path}: line 8" in pool.errstr
    assert pool.installed.nsolvables == 3


def test_what_a_file_object_raises_reaches_the_caller(pool):
    file = io.StringIO()
    file.close()
    with pytest.raises(ValueError, match="closed file"):
        pool.installed.add_debpackages(file)


def test_a_closed_file_is_refused(pool, examples):
    file = solv.xfopen(examples / "repo" / "status")
    assert (file.close(), file.fileno()) == (True, -1)
    with pytest.raises(solv.Error, match="closed"):
        pool.installed.add_debpackages(file)


@pytest.mark.parametrize("name", ["cache.solv", "cache.solv.zst"])
def test_a_repository_survives_a_solv_file(pool, tmp_path, name):
    assert pool.repos[2].write(tmp_path / name)
    again = solv.Pool().add_repo("again")
    assert again.add_solv(tmp_path / name)
    assert names(again.solvables) == names(pool.repos[2].solvables)


def test_writing_to_a_file_object(pool):
    file = io.BytesIO()
    assert pool.installed.write(file)
    file.seek(0)
    assert pool.add_repo("again").add_solv(file)
    assert names(pool.repos[3].solvables) == ["libbase", "libcodec", "jukebox"]


def test_one_descriptor_is_written_and_then_read(pool):
    with tempfile.TemporaryFile() as native:
        file = solv.xfopen_fd(None, native.fileno())
        assert pool.installed.write(file)
        native.seek(0)
        assert pool.add_repo("again").add_solv(file)
    assert pool.repos[3].nsolvables == 3


def test_a_failed_write_is_reported(pool, tmp_path):
    assert pool.installed.write(tmp_path / "no-such-folder" / "cache.solv") is False
    assert "no-such-folder" in pool.errstr


def test_only_the_name_makes_a_digest_decompress(tmp_path):
    packed = gzip.compress(STANZA)
    path = tmp_path / "Packages.gz"
    path.write_bytes(packed)
    with path.open("rb") as native:
        for file, content in ((solv.xfopen(path), STANZA), (solv.xfopen_fd("", native.fileno()), packed)):
            digest = solv.Chksum(solv.REPOKEY_TYPE_SHA256)
            digest.add_fp(file)
            assert digest.hex() == hashlib.sha256(content).hexdigest()
