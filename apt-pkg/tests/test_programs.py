"""What programs written for python-apt count on."""

import os
import ssl

import pytest
import trustme

import apt_pkg
from scratch import publish, stanza, write
from webserver import Server


def test_paths_and_versions_may_be_bytes(system):
    path = os.fsencode(write(system.root / "caf\udce9", 'A "b";\n'))
    apt_pkg.read_config_file(apt_pkg.config, path)
    with apt_pkg.FileLock(path), apt_pkg.TagFile(path):
        assert apt_pkg.config["A"] == "b" and apt_pkg.version_compare(b"1.0~a", "1.0") < 0


def test_sections_may_be_blank_or_in_another_encoding(tmp_path):
    assert apt_pkg.TagSection("\n").keys() == []
    with open(write(tmp_path / "f", "Name: crème\n\n".encode("latin-1")), encoding="latin-1") as file:
        section = next(apt_pkg.TagFile(file))
    assert section["Name"] == "crème" and "crème" in str(section)
    with pytest.raises(TypeError):
        apt_pkg.TagFile([])


def test_hashes_can_be_subclassed():
    class Named(apt_pkg.Hashes):
        def __init__(self, name, content):
            super().__init__(content)

    assert Named("empty", b"").md5.startswith("d41d8c")


def test_no_descriptor_outlasts_the_records(system):
    system.install(stanza("old"))
    system.offer(stanza("new"))
    before = os.listdir("/dev/fd")
    cache, _ = system.open()
    records = apt_pkg.PackageRecords(cache)
    assert all(records.lookup(cache[name].version_list[0].file_list[0]) for name in ("old", "new"))
    del records
    assert os.listdir("/dev/fd") == before


@pytest.mark.parametrize("is_full", [False, True])
def test_a_phased_update_waits(system, is_full):
    system.install(stanza("slow"), stanza("quick"))
    system.offer(stanza("slow", "2", Phased_Update_Percentage=10), stanza("quick", "2"))
    apt_pkg.config["APT::Get::Never-Include-Phased-Updates"] = "true"
    cache, marks = system.open()
    marks.upgrade(is_full)
    assert [marks.marked_upgrade(cache[name]) for name in ("slow", "quick")] == [False, True]
    marks.mark_install(cache["slow"])
    assert marks.phasing_applied(cache["slow"]) and marks.marked_upgrade(cache["slow"])


def test_only_two_kernels_are_kept(system):
    names = [f"linux-{kind}-0.{number}-amd64" for number in (8, 9, 10) for kind in ("image", "headers")]
    system.install(*(stanza(name, name.split("-")[2]) for name in names))
    apt_pkg.config["APT::VersionedKernelPackages::"] = "linux-.*"
    cache, marks = system.open()
    for name in names:
        marks.mark_auto(cache[name], True)
    assert [name for name in names if marks.is_garbage(cache[name])] == names[:2]


def test_an_order_list_puts_needs_first(system):
    system.offer(stanza("app", Pre_Depends="zlib", Depends="base"), stanza("base"), stanza("zlib"))
    cache, marks = system.open()
    marks.mark_install(cache["app"])
    order = apt_pkg.OrderList(marks)
    for name in ("app", "base", "zlib"):
        order.append(cache[name])
    order.order_critical()
    assert [pkg.name for pkg in order] == ["zlib", "app", "base"]
    order.order_configure()
    assert order[-1].name == "app" and order.score(order[-1]) == 50
    order.flag(order[0], order.FLAG_UNPACKED)
    assert [order.is_now(pkg) for pkg in order] == [False, True, True]


def test_a_package_with_a_weak_hash_fails_its_item(system):
    write(system.root / "repo/Packages", "Package: a\nVersion: 1\nArchitecture: all\nFilename: a.deb\nMD5sum: 00\n\n")
    system.use(f"deb [trusted=yes] copy:{system.root}/repo ./")
    system.update()
    cache, marks = system.open()
    marks.mark_install(cache["a"])
    fetcher = apt_pkg.Acquire()
    apt_pkg.PackageManager(marks).get_archives(fetcher, apt_pkg.SourceList(), apt_pkg.PackageRecords(cache))
    fetcher.run()
    assert fetcher.items[0].status == fetcher.items[0].STAT_ERROR and "securely" in fetcher.items[0].error_text


def test_a_list_of_mirrors(system, server):
    publish(server.folder, [stanza("zed")])
    mirrors = write(system.root / "mirrors", f"# places\n{server.url}/\n{server.url}/empty\tpriority:1\n")
    system.use(f"deb [trusted=yes] mirror+file://{mirrors} stable main")
    system.update()
    cache, marks = system.open()
    marks.mark_install(cache["zed"])
    assert marks.commit(None, None)
    assert [path for path, _ in server.requests[-2:]] == ["/empty/pool/zed_1.deb", "/pool/zed_1.deb"]


def test_an_unchanged_release_file_is_not_fetched_again(system, server):
    os.utime(publish(server.folder, [stanza("zed")]), (1e9, 1e9))
    system.use(f"deb [trusted=yes] {server.url} stable main")
    system.update()
    server.requests.clear()
    system.update()
    assert server.requests[1][1]["if-modified-since"] == "Sun, 09 Sep 2001 01:46:40 GMT"
    assert len(server.requests) == 3 and system.offered() == ["zed 1"]
    publish(server.folder, [stanza("zed", "2")])
    system.update()
    assert system.offered() == ["zed 2"]


def test_no_proxy_overrules_the_configured_proxy(system, server, monkeypatch):
    publish(server.folder, [stanza("zed")])
    system.use(f"deb [trusted=yes] {server.url} stable main")
    with Server(system.root / "nothing") as proxy:
        apt_pkg.config["Acquire::http::Proxy"] = proxy.url
        monkeypatch.setenv("no_proxy", "example.org,127.0.0.1")
        assert system.update() and not proxy.requests


def test_a_client_certificate(system, tmp_path):
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    authority.configure_trust(tls)
    tls.verify_mode, own = ssl.CERT_REQUIRED, authority.issue_cert("client.example.org")
    apt_pkg.config["Acquire::https::CaInfo"] = str(write(tmp_path / "ca", authority.cert_pem.bytes()))
    publish(tmp_path / "served", [stanza("zed")])
    with Server(tmp_path / "served", tls) as server:
        system.use(f"deb [trusted=yes] {server.url} stable main")
        with pytest.raises(apt_pkg.Error):
            system.update()
        for key, pem in [("SslCert", own.cert_chain_pems[0]), ("SslKey", own.private_key_pem)]:
            apt_pkg.config[f"Acquire::https::127.0.0.1::{key}"] = str(write(tmp_path / key, pem.bytes()))
        assert system.update()


def test_the_user_is_asked_for_a_disc_and_a_short_fetch_has_a_pulse(system):
    heard = []

    class Progress:
        def media_change(self, medium, drive):
            heard.append(medium)
            return len(heard) < 2

        def pulse(self, owner):
            heard.append("pulse")

    apt_pkg.config["Acquire::cdrom::mount"] = str(system.root / "drive")
    fetcher = apt_pkg.Acquire(Progress())
    item = apt_pkg.AcquireFile(fetcher, "cdrom:[Disc 1]/a", destdir=system.root)
    fetcher.run(60_000_000)
    assert heard == ["Disc 1", "Disc 1", "pulse"] and item.status == item.STAT_ERROR
