"""Updates from a server on loopback. Each failure must name its cause and leave the old lists as they were."""

import hashlib
import ssl

import pytest
import trustme

import apt_pkg
import solv
from scratch import Signer, publish, stanza, write
from webserver import Server

LATER = "Tue, 02 Jan 2024 00:00:00 UTC"
LIST = "dists/stable/main/binary-amd64/Packages.xz"


@pytest.fixture
def release(system, server, owner):
    """The system has version 1. The server has version 2, whose Release file is not signed yet."""
    write(system.root / "etc/apt/trusted.gpg.d/owner.gpg", owner.public())
    system.use(f"deb {server.url} stable main")
    signed = owner.sign(publish(server.folder, [stanza("zed", "1")]))
    assert system.update()
    signed.unlink()
    return publish(server.folder, [stanza("zed", "2")], Date=LATER)


def refused(system, cause):
    before = system.stored()
    with pytest.raises(apt_pkg.Error, match=f"^E:Failed to fetch http.*{cause}"):
        system.update()
    assert system.stored() == before
    assert system.offered() == ["zed 1"]


@pytest.mark.parametrize("how", [Signer.sign, Signer.sign_apart])
def test_a_good_signed_repository(system, release, owner, how):
    how(owner, release)
    system.update()
    assert system.offered() == ["zed 2"]
    sources = apt_pkg.SourceList()
    sources.read_main_list()
    assert sources.list[0].is_trusted


def test_lists_that_are_current_are_not_fetched_again(system, server, release, owner):
    owner.sign(release)
    system.update()
    server.requests.clear()
    system.update()
    assert [path for path, _ in server.requests] == ["/dists/stable/InRelease"]


def test_a_wrong_signature(system, release, owner):
    signed = owner.sign(release)
    write(signed, signed.read_text().replace("Suite: stable", "Suite: forged"))
    refused(system, "does not match the file")


def test_a_wrong_detached_signature(system, release, owner):
    owner.sign_apart(release)
    write(release, release.read_text() + "Label: forged\n")
    refused(system, "does not match the file")


@pytest.mark.parametrize(("before", "after"), [("Suite: forged\n\n", ""), ("", "\nSuite: forged\n")])
def test_text_outside_the_signature(system, release, owner, before, after):
    signed = owner.sign(release)
    write(signed, before + signed.read_text() + after)
    refused(system, "no signed file|unsigned follows")


def test_no_signature(system, release):
    refused(system, "not signed")
    apt_pkg.config["Acquire::AllowInsecureRepositories"] = "true"
    refused(system, "not signed")


def test_an_unknown_key(system, release, stranger):
    stranger.sign(release)
    refused(system, f"{stranger.fingerprint} is from a key that is not trusted")


def test_one_good_signature_among_others_is_enough(system, release, owner, stranger):
    stranger.sign(release, "-u", owner.name)
    system.update()
    assert system.offered() == ["zed 2"]


def test_a_weak_digest(system, release, owner):
    owner.sign(release, "--digest-algo", "SHA1")
    refused(system, "weak digest")


def test_expired_and_revoked_keys(system, release, gnupg):
    old, lost = Signer(gnupg, "elder", at="20200101T000000", lifetime="1y"), Signer(gnupg, "loser")
    write(system.root / "etc/apt/trusted.gpg.d/both.asc", old.public("--armor") + lost.public("--armor"))
    old.sign(release)
    refused(system, "key that has expired")
    lost.sign(release)
    lost.revoke()
    write(system.root / "etc/apt/trusted.gpg", lost.public())
    refused(system, "revoked")


def test_solvsig_judges_a_key_as_it_was_when_it_signed(tmp_path, gnupg):
    text = write(tmp_path / "Release", "text")

    def verifies(signer):
        keys = solv.Pool().add_repo("keys")
        assert keys.add_pubkey(write(tmp_path / "key", signer.public("--armor")))
        signature = solv.Solvsig(tmp_path / "Release.gpg")
        digest = signature.Chksum()
        digest.add_fp(text)
        return signature.verify(keys, digest) is not None

    past, lost = Signer(gnupg, "past", at="20200101T000000", lifetime="1y"), Signer(gnupg, "mislaid")
    past.base[-1] = "20200601T000000!"
    past.sign_apart(text)
    assert verifies(past)
    past.base[-1] = "20200102T000000!"
    past.gpg("--quick-set-expire", past.fingerprint, "7d")
    assert not verifies(past)
    lost.sign_apart(text)
    assert verifies(lost)
    lost.revoke()
    assert not verifies(lost)


def test_signed_by_replaces_the_trusted_keys(system, server, release, owner, stranger):
    keyring = write(system.root / "stranger.gpg", stranger.public())
    owner.sign(release)
    for signed_by in [keyring, stranger.fingerprint, f"{owner.fingerprint}!"]:
        system.use(f"deb [signed-by={signed_by}] {server.url} stable main")
        refused(system, "not trusted")
    stranger.sign(release)
    system.use("")
    block = "".join(f"\n {line or '.'}" for line in stranger.public("--armor").decode().splitlines())
    entry = f"Types: deb\nURIs: {server.url}\nSuites: stable\nComponents: main\nSigned-By:{block}\n"
    write(system.root / "etc/apt/sources.list.d/own.sources", entry)
    system.update()
    assert system.offered() == ["zed 2"]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"Date": LATER, "Valid_Until": LATER}, "expired on Tue, 02 Jan 2024"),
        ({"Date": "Fri, 01 Jan 2100 00:00:00 UTC"}, "not valid until"),
        ({"Date": LATER, "Valid_Until": "soon"}, "is no time"),
        ({"Date": LATER, "Origin": "Other"}, "Origin has changed"),
        ({"Date": LATER, "NotAutomatic": "yes"}, "NotAutomatic has changed"),
    ],
)
def test_a_release_that_is_out_of_date_or_of_another_origin(system, server, release, owner, fields, cause):
    owner.sign(publish(server.folder, [stanza("zed", "2")], **fields))
    refused(system, cause)


def test_a_release_can_name_its_next_signer(system, server, release, owner, stranger):
    write(system.root / "etc/apt/trusted.gpg.d/stranger.gpg", stranger.public())
    write(system.root / "etc/apt/trusted.gpg.d/cut.asc", stranger.public("--armor")[:90])
    lasting = {"Date": LATER, "Valid_Until": "Fri, 01 Jan 2100 00:00:00 UTC"}
    owner.sign(publish(server.folder, [stanza("zed", "1")], Signed_By=owner.fingerprint, **lasting))
    system.update()
    stranger.sign(publish(server.folder, [stanza("zed", "2")], **lasting))
    refused(system, "not trusted")


def test_one_entry_cannot_waive_the_checks_for_another(system, server):
    system.use(f"deb {server.url} stable main\ndeb-src [trusted=yes] {server.url} stable main")
    with pytest.raises(apt_pkg.Error, match=r"line 2: an earlier entry .* has another Trusted"):
        system.update()


@pytest.mark.parametrize("date", ["Sun, 01 Jan 2023 00:00:00 UTC", ""])
def test_an_older_release_is_passed_over(system, server, release, owner, date):
    owner.sign(publish(server.folder, [stanza("zed", "0")], Date=date))
    system.update()
    assert system.offered() == ["zed 1"]


@pytest.mark.parametrize(
    ("change", "cause"), [(lambda data: data[::-1], "Hash Sum"), (lambda data: 2 * data, "more than")]
)
def test_a_wrong_hash(system, server, release, owner, change, cause):
    owner.sign(release)
    write(server.folder / LIST, change((server.folder / LIST).read_bytes()))
    refused(system, f"Packages.xz.*{cause}")


def test_a_download_cut_short(system, server, release, owner):
    owner.sign(release)
    server.faults["Packages.xz"] = ["cut"]
    refused(system, "Packages.xz.*broke off")


def test_retries_go_on_where_it_broke_off(system, server, release, owner):
    owner.sign(release)
    apt_pkg.config["Acquire::Retries"] = "2"
    server.faults["Packages.xz"] = ["cut", 503]
    system.update()
    assert system.offered() == ["zed 2"]
    assert server.requests[-1][1]["range"] == f"bytes={(server.folder / LIST).stat().st_size // 2}-"


def test_a_silent_server(system, server, release):
    apt_pkg.config["Acquire::http::Timeout"] = "1"
    server.faults["InRelease"] = ["silence"]
    refused(system, "timed out")


def test_a_404(system, server, release, owner):
    owner.sign(release)
    (server.folder / LIST).unlink()
    refused(system, r"Packages is not found \(404\)")
    release.unlink()
    release.with_name("InRelease").unlink()
    refused(system, "404 Not Found, and there is no Release file either")


def test_a_redirect(system, server, release, owner):
    owner.sign(release)
    system.use(f"deb {server.url}/moved stable main")
    system.update()
    assert system.offered() == ["zed 2"]
    server.elsewhere = "/moved"
    with pytest.raises(apt_pkg.Error, match="too many redirects"):
        system.update()


def test_lists_by_hash(system, server, release, owner):
    owner.sign(publish(server.folder, [stanza("zed", "2")], Date=LATER, Acquire_By_Hash="yes"))
    packed = server.folder / LIST
    write(packed.parent / "by-hash/SHA256" / hashlib.sha256(packed.read_bytes()).hexdigest(), packed.read_bytes())
    write(packed, "a mirror that is half updated")
    system.update()
    assert system.offered() == ["zed 2"]


def test_a_proxy_and_a_login(system, server, release, owner):
    owner.sign(release)
    apt_pkg.config["Acquire::http::Proxy::origin.invalid"] = server.url
    write(system.root / "etc/apt/auth.conf", "machine http://origin.invalid login me password s%41t\n")
    system.use("deb http://origin.invalid stable main")
    system.update()
    path, headers = server.requests[-1]
    assert (path, headers["authorization"]) == (f"http://origin.invalid/{LIST}", "Basic bWU6cyU0MXQ=")


def test_https(system, server, release, owner):
    owner.sign(release)
    authority, tls = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    with Server(server.folder, tls) as secure:
        system.use(f"deb {secure.url} stable main")
        with pytest.raises(apt_pkg.Error, match="certificate"):
            system.update()
        apt_pkg.config["Acquire::https::CaInfo"] = str(write(system.root / "ca.pem", authority.cert_pem.bytes()))
        system.update()
        assert system.offered() == ["zed 2"]
        secure.elsewhere = server.url
        system.use(f"deb {secure.url}/moved stable main")
        with pytest.raises(apt_pkg.Error, match="away from https"):
            system.update()


def test_a_pulse_can_cancel_and_an_exit_comes_through(system, server, release):
    class Impatient:
        def pulse(self, fetcher):
            self.seen = [worker.current_item.shortdesc for worker in fetcher.workers]
            return False

    class Faulty:
        def start(self):
            raise SystemExit("mine")

    server.faults["InRelease"], progress = ["silence"], Impatient()
    with pytest.raises(apt_pkg.Error, match="cancelled"):
        system.update(progress)
    assert progress.seen == ["InRelease"]
    with pytest.raises(SystemExit, match="mine"):
        system.update(Faulty())


def test_a_disc(system, tmp_path):
    publish(tmp_path / "disc", [stanza("zed")])
    write(tmp_path / "disc/.disk/info", "Zed 1 [amd64]\n")
    apt_pkg.config["Acquire::cdrom::mount"] = str(tmp_path / "disc")
    (system.root / "etc/apt").mkdir(parents=True)
    assert apt_pkg.Cdrom().add(None)
    assert apt_pkg.Cdrom().ident(None) in (system.root / "var/lib/apt/cdroms.list").read_text()
    cache, marks = system.open()
    marks.mark_install(cache["zed"])
    apt_pkg.config["Acquire::cdrom::mount"] = str(tmp_path / "empty")
    with pytest.raises(apt_pkg.Error, match="mount the disc 'Zed 1 _amd64_'"):
        marks.commit(None, None)
    apt_pkg.config["Acquire::cdrom::mount"] = str(tmp_path / "disc")
    marks.commit(None, None)
    assert system.dpkg_calls()[0] == "--unpack zed"
