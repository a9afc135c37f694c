"""The error codes of the C interface."""

import base64
import contextlib
import ctypes
import datetime
import fcntl
import hashlib
import os
import subprocess
import sys
from ctypes import POINTER, byref, c_char_p, c_int, c_size_t, c_uint32, c_void_p
from errno import EACCES, EBADF, EEXIST, EFAULT, EINVAL, EIO, ENOENT, ENOMEM, ENOSPC, EPERM
from pathlib import Path

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization

from workshop import PREFIX, put

NOBODY = 65534


class Package(ctypes.Structure):
    _fields_ = (("id", c_char_p), ("texts", c_void_p * 13), ("numbers", c_uint32 * 4), ("err", c_int))


class Context(ctypes.Structure):
    _fields_ = (("cert", c_char_p), ("counts", c_int * 2), ("packages", POINTER(POINTER(Package))))


class Library:
    """`library.name(...)` calls `syspkg_name`, with the context if that takes one."""

    def __init__(self):
        self.c = ctypes.CDLL(str(PREFIX / "lib/libsyspkg.so"))
        self.c.syspkg_new.restype = POINTER(Context)
        self.c.syspkg_crt_new.restype = self.c.syspkg_crl_new.restype = c_void_p
        self.context = self.c.syspkg_new(None, None)

    def __getattr__(self, name):
        def convert(value):
            if isinstance(value, list):
                return (c_char_p * (len(value) + 1))(*map(convert, value))
            return os.fsencode(value) if isinstance(value, str | Path) else value

        alone = name in ("trust", "untrust", "lock", "unlock", "isadmin", "readfileall", "chksig", "crt_new", "crl_new")
        return lambda *values: getattr(self.c, f"syspkg_{name}")(*[self.context][alone:], *map(convert, values))

    def fault(self):
        package = self.context.contents.packages[0].contents
        return package.id.decode(), package.err


@pytest.fixture
def c(bare):
    library = Library()
    yield library
    assert library.free() == 0


@contextlib.contextmanager
def unable_to_write(folder, writable=None):
    """Makes one folder read-only, and another writable. root, whom modes do not bind, becomes nobody meanwhile."""
    folder.mkdir(parents=True, exist_ok=True)
    folder.chmod(0o555)
    is_root = os.geteuid() == 0
    if is_root:
        for path in [writable, *writable.rglob("*")] if writable else []:
            os.chown(path, NOBODY, -1, follow_symlinks=False)
        os.seteuid(NOBODY)
    try:
        yield
    finally:
        if is_root:
            os.seteuid(0)
        folder.chmod(0o755)


def test_null_is_bad_input_everywhere(shop, c):
    calls = {"cert": 3, "sign": 1, "revoke": 1, "build": 3, "check": 1, "gensig": 1, "addrepo": 1, "delrepo": 1}
    calls |= {"which": 1, "install": 2, "remove": 2, "reconf": 1}
    for name, count in (calls | {"trust": 1, "untrust": 1, "readfileall": 3, "chksig": 3}).items():
        assert getattr(c, name)(*[None] * count) == EINVAL, name
    for name in [*calls, "free", "update", "listrepo", "search", "upgrade", "commit"]:
        assert getattr(c.c, f"syspkg_{name}")(*[None] * 5) == EINVAL, name


def test_what_takes_an_administrator(shop, c):
    calls = [
        ("trust", "a"),
        ("untrust", "a"),
        ("addrepo", "a"),
        ("delrepo", "a"),
        ("update",),
        ("upgrade",),
        ("commit",),
    ]
    assert c.isadmin() == 1
    with unable_to_write(shop.root / "var/lib/syspkg"):
        for name, *values in [*calls, ("install", ["abc"], 0), ("remove", ["abc"], 0), ("reconf", ["abc"])]:
            assert getattr(c, name)(*values) == EACCES, name
        assert (c.isadmin(), c.lock(1)) == (0, EPERM)


def test_the_lock(shop, c):
    assert (c.lock(1), c.lock(0), c.update()) == (0, 0, 0)
    assert "another instance" in shop.refusal("update")
    assert c.unlock() == 0
    with open(shop.root / "var/lib/syspkg/lock") as held:
        fcntl.flock(held, fcntl.LOCK_EX | fcntl.LOCK_NB)
        selecting = [c.install(["abc"], 0), c.remove(["abc"], 0), c.upgrade()]
        assert {c.lock(0), c.update(), c.commit(), c.reconf(["abc"]), *selecting} == {EEXIST}


def test_certificates(bare, c):
    request, junk = bare.home / "maintainer.crt", put(bare.folder / "junk", "junk")
    with unable_to_write(bare.home):
        assert c.cert("Name", "NL", 0) == EPERM
    assert [
        c.cert("Name", "Holland", 0),
        c.cert("N" * 65, "NL", 0),
        c.cert("Name", None, 1),
        c.cert(junk, None, 0),
    ] == [EINVAL] * 4
    assert c.gensig("{}") == EFAULT
    assert c.cert("Maintainer", "NL", 0) == 0
    assert (bare.home / "maintainer.key").stat().st_mode & 0o777 == 0o600
    assert [c.sign(request), c.revoke(request)] == [EINVAL] * 2
    assert c.cert("Repository", "NL", 1) == 0
    assert [c.sign(junk), c.sign(bare.home / "repository.crt"), c.revoke(junk), c.revoke(request)] == [EBADF] * 4
    assert c.cert(bare.home / "repository.crt", None, 0) == EFAULT
    put(bare.home / "repository.key", (bare.home / "maintainer.key").read_text())
    assert [c.sign(request), c.revoke(request)] == [EFAULT] * 2
    put(bare.home / "repository.key", "junk")
    assert c.cert("Repository", "NL", 1) == EFAULT


def test_trust(shop, c):
    certificate = shop.home / "maintainer.crt"
    assert [c.trust(put(shop.folder / "junk", "junk")), c.untrust("Nobody"), c.trust(certificate)] == [
        EINVAL,
        ENOENT,
        0,
    ]
    with unable_to_write(shop.root / "etc/syspkg/trusted", writable=shop.root):
        assert [c.trust(certificate), c.untrust("Test maintainer")] == [EPERM] * 2
    assert c.remove([certificate], 0) == 0
    assert c.untrust("Test maintainer") == ENOENT


@pytest.mark.parametrize(
    ("index", "fields"),
    [
        (0, {"id": "../x", "version": "1"}),
        (1, {"description": [["english", "A", "B"]]}),
        (2, {"version": "1.0.1024"}),
        (3, {"url": None}),
        (4, {"category": "misc"}),
        (5, {"depends": 1}),
    ],
)
def test_the_lowest_bad_field_is_named(shop, c, index, fields):
    metajson = shop.describe("hello", **fields)
    assert c.check(metajson) == index << 16 | EBADF
    assert c.build(metajson, 0, None) == (7 if "depends" in fields else index) << 16 | EBADF


def test_build(shop, c, https):
    metajson, tree = shop.describe("hello"), f"any={put(shop.folder / 'tree', None)}"
    assert c.build(shop.folder / "absent.json", 0, None) == ENOENT
    assert c.build(put(shop.folder / "broken.json", "{"), 0, None) == EBADF
    assert c.build(metajson, 0, None) == 5 << 16 | EBADF
    assert c.build(metajson, 2, [tree, "no-arch"]) == 1 << 16 | EINVAL
    assert c.build(metajson, 2, [tree, f"arm={https.url}/absent.zip"]) == 1 << 16 | EACCES
    assert c.build(metajson, 1, [f"any={metajson}"]) == EIO
    with unable_to_write(shop.served):
        assert c.build(metajson, 1, [tree]) == EPERM
    (shop.home / "maintainer.key").unlink()
    assert c.build(metajson, 1, [tree]) == EFAULT
    assert list(shop.served.iterdir()) == [metajson]


def test_check(shop, c):
    metajson, payload = shop.package("hello"), shop.served / "hello-1.0.0-any.zip"
    assert [c.check(metajson), c.check(payload), c.check(shop.folder / "absent")] == [0, 0, ENOENT]
    assert c.check(put(shop.folder / "junk", "junk")) == EACCES
    put(payload, payload.read_bytes()[:-9])
    assert [c.check(payload), c.check(metajson)] == [EINVAL] * 2
    assert b"hello-1.0.0-any.zip" in c.context.contents.cert
    assert c.check(put(metajson, metajson.read_text().replace("About", "Evil"))) == 6 << 16 | EBADF


def test_repositories(shop, c):
    shop.publish()
    assert [
        c.listrepo(),
        c.delrepo("Nothing"),
        c.addrepo(shop.folder / "absent"),
        c.addrepo(shop.home / "repository.crt"),
    ] == [ENOENT] * 4
    assert c.addrepo("http://127.0.0.1/list") == EINVAL
    assert [c.addrepo(shop.list), c.addrepo(shop.list)] == [0, EEXIST]
    with unable_to_write(shop.root / "etc/syspkg", writable=shop.root):
        assert [c.addrepo(f"{shop.served}/../served/list"), c.delrepo(shop.list)] == [EPERM] * 2


def test_selecting(shop, c):
    shop.package("hello", depends=["absent"])
    shop.offer()
    assert [c.install(["nothing"], 0), c.install(["hello"], 0), c.remove(["nothing"], 0), c.reconf(["hello"])] == [
        ENOENT
    ] * 4
    assert [c.search(0, "nothing", None, None), c.search(1, None, None, None), c.which("nothing")] == [ENOENT] * 3
    assert c.remove(["hello"], 0) == EBADF
    assert c.install(["hello"], 1) == 0
    shop.package("hello", "2.0.0")
    shop.offer()
    assert c.commit() == EINVAL


@pytest.mark.parametrize(
    ("id_", "code", "fault"),
    [("lost", ENOENT, -1), ("forged", EBADF, -2), ("intruder", EPERM, -3), ("terms", EPERM, -3), ("fails", EIO, -4)],
)
def test_commit(shop, c, id_, code, fault):
    shop.package("lost", url="absent.zip")
    shop.forge("forged", {"file": "x"}, sha256="0" * 64)
    shop.forge("intruder", {"etc/syspkg/repos": "x"})
    shop.package("terms", eula="There is no callback to accept these.")
    shop.package("fails", postinst={"commands": ["false"]})
    shop.offer()
    assert (c.install([id_], 0), c.commit(), c.fault()) == (0, code, (id_, fault))


def test_a_signer_who_has_lost_trust_since_the_selection(shop, c):
    metajson = shop.package("hello")
    assert [c.trust(metajson), c.install([metajson], 0), c.untrust("Test maintainer"), c.commit()] == [0, 0, 0, EBADF]


def test_a_full_disk(shop, tmp_path):
    shop.package("hello")
    shop.offer()
    source = "#include <errno.h>\nint chmod() { errno = ENOSPC; return -1; }"
    subprocess.run(
        ["cc", "-shared", "-fPIC", "-xc", "-", "-o", tmp_path / "full.so"], input=source, text=True, check=True
    )
    script = "from test_codes import Library; c = Library(); print(c.install(['hello'], 0), c.commit())"
    environment = os.environ | {"LD_PRELOAD": str(tmp_path / "full.so"), "PYTHONPATH": str(Path(__file__).parent)}
    assert subprocess.check_output([sys.executable, "-B", "-c", script], env=environment, text=True) == f"0 {ENOSPC}\n"


def test_chksig(shop, c):
    def signed(body='{"a": 1}'):
        assert c.gensig(body) == 0
        return body + c.context.contents.cert.decode()

    pem = serialization.Encoding.PEM
    own = x509.load_pem_x509_certificate((shop.home / "maintainer.crt").read_bytes())
    key_info = own.public_key().public_bytes(
        serialization.Encoding.DER, serialization.PublicFormat.SubjectPublicKeyInfo
    )
    repository = c_void_p(c.crt_new((shop.home / "repository.crt").read_text()))
    revoked, document = c_void_p(c.crl_new(hashlib.sha256(key_info).digest(), c_size_t(32))), signed()
    assert c.chksig(repository, None, document) == 0
    assert c.chksig(repository, None, "{}") == EINVAL
    assert c.chksig(repository, None, document.replace("1", "2", 1)) == EPERM
    assert c.chksig(repository, revoked, document) == EACCES
    assert c.chksig(None, None, document) == ENOENT
    assert c.chksig(repository, None, shop.publish() or shop.list.read_text()) == EACCES

    # Another implementation agrees on what is signed.
    message, _, block = document.partition("-----BEGIN SYSPKG SIGNATURE-----")
    own.public_key().verify(
        base64.b64decode(block.partition("-----")[0]), message.encode(), own.signature_algorithm_parameters
    )

    key = serialization.load_pem_private_key((shop.home / "repository.key").read_bytes(), None)
    past = [datetime.datetime(year, 1, 1) for year in (2001, 2002)]
    expired = x509.CertificateBuilder(own.issuer, own.subject, own.public_key(), 1, *past).sign(key, hashes.SHA256())
    put(shop.home / "maintainer.crt", expired.public_bytes(pem))
    assert c.chksig(repository, None, signed()) == EACCES
    assert (c.trust(shop.home / "maintainer.crt"), c.chksig(None, revoked, signed())) == (0, 0)


def test_readfileall(bare, c, https, monkeypatch):
    def read(address):
        return c.readfileall(address, byref(c_char_p()), byref(c_size_t()))

    put(bare.served / "file", "content")
    assert [read(f"{https.url}/moved/file"), read(f"file://{bare.served}/file")] == [0, 0]
    https.elsewhere = "/moved"
    assert [read(f"{https.url}/absent"), read(bare.folder / "absent"), read(f"{https.url}/moved/file")] == [ENOENT] * 3
    https.faults["file"] = ["cut"] * 3
    assert read(f"{https.url}/file") == EIO
    os.truncate(put(bare.folder / "huge", ""), 65 << 20)
    assert read(bare.folder / "huge") == ENOMEM
    monkeypatch.setenv("SSL_CERT_FILE", str(put(bare.folder / "nobody.pem", "")))
    assert read(f"{https.url}/file") == EFAULT
    https.__exit__()
    assert read(f"{https.url}/file") == EACCES
