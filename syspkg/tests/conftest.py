import ssl
import tempfile
from pathlib import Path

import pytest
import trustme

from webserver import Server
from workshop import Workshop, put


@pytest.fixture
def bare(monkeypatch):
    # Unlike pytest's own folders, another user can enter this one.
    with tempfile.TemporaryDirectory() as folder:
        Path(folder).chmod(0o755)
        shop = Workshop(Path(folder))
        settings = {"SYSPKG_HOME": shop.home, "SYSPKG_ROOT": shop.root, "LC_ALL": "C", "no_proxy": "*", "NO_PROXY": "*"}
        for name, value in settings.items():
            monkeypatch.setenv(name, str(value))
        yield shop


@pytest.fixture
def shop(bare):
    bare.found()
    return bare


@pytest.fixture
def https(bare, monkeypatch, request):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    if cipher := getattr(request, "param", None):
        tls.maximum_version = ssl.TLSVersion.TLSv1_2
        tls.set_ciphers(cipher)
    monkeypatch.setenv("SSL_CERT_FILE", str(put(bare.folder / "ca.pem", authority.cert_pem.bytes())))
    monkeypatch.delenv("SSL_CERT_DIR", raising=False)
    with Server(bare.served, tls) as server:
        yield server
