"""Locks, from repositories on loopback. A failure must name its cause and leave the old lock as it was."""

import base64
import json
import os
import shutil
import signal
import subprocess
import threading
import time
from pathlib import Path

import msgpack
import pytest

import repositories
import solv
from repositories import Package, run, sha256, write
from scratch import Signer
from webserver import Server

PACKAGES = [Package("app", 1, [["lib>=1"]]), Package("lib", 1, [["base"]]), Package("base"), Package("other")]
NEWER = [Package("lib", 2, [["base>=2"]]), Package("base", 2), Package("other", 2)]
LATER = "Tue, 02 Jan 2024 00:00:00 UTC"


def manifest(kind="apt", packages=("app",), **repos):
    arch = {"apt": "amd64", "conda": "linux-64"}.get(kind, "x86_64")
    text = f'kind = "{kind}"\narches = ["{arch}"]\npackages = {json.dumps(packages)}\n'
    for name, fields in repos.items():
        text += f"[repos.{name}]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in fields.items())
    write(Path("solv.toml"), text)


def locked():
    return " ".join(f"{package.name}{package.version[0]}" for package in solv.Lock.read("solv.lock").packages())


def refused(command, cause, *words):
    before = Path("solv.lock").read_bytes()
    assert cause in command(*(words or ["lock"]), status=2).stderr
    assert Path("solv.lock").read_bytes() == before


@pytest.fixture
def signed(command, server, owner):
    """A signed apt archive, whose `app` is locked."""
    owner.sign(repositories.apt(server.folder, PACKAGES, Date=LATER))
    write(Path("owner.gpg"), owner.public())
    repo = {"url": server.url, "suite": "stable", "keys": ["owner.gpg"]}
    manifest(main=repo)
    assert "amd64: + app 1-1\n" in command("lock").stdout
    return repo


def accept_debs(root, files):
    write(root / "var/lib/dpkg/status", "")
    run("dpkg", f"--root={root}", f"--log={root}/log", "--force-not-root", "--force-bad-path", "--install", *files)


def accept_rpms(root, files):
    write(root / "etc/dnf/dnf.conf", "[main]\nplugins=0\n")
    (root / "etc/yum.repos.d").mkdir()
    done = run("dnf", "--installroot", root, "--releasever", "9", "--assumeno", "install", *files, check=False)
    assert "Install  3 Packages" in done.stdout, done.stderr
    run("rpm", "--dbpath", root / "rpm", "--test", "--install", *files)


def accept_alpms(root, files):
    settings = write(root / "pacman.conf", "[options]\nArchitecture = x86_64\nSigLevel = Never\n")
    run("pacman", "--config", settings, "--root", root, "--dbpath", root, "-U", "--print", *files)


def accept_conda(root, _):
    write(Path("explicit.txt"), solv.Lock.read("solv.lock").export_as("conda-explicit"))
    run(
        "micromamba",
        "create",
        "--yes",
        "--no-rc",
        "--root-prefix",
        root,
        "--prefix",
        root / "env",
        "--file",
        "explicit.txt",
    )
    assert all((root / "env" / name).exists() for name in ("app", "lib", "base"))


@pytest.mark.parametrize(
    ("kind", "publish", "accept"),
    [
        ("apt", repositories.apt, accept_debs),
        ("dnf", repositories.rpm, accept_rpms),
        ("pacman", repositories.pacman, accept_alpms),
        ("conda", repositories.conda, accept_conda),
    ],
)
def test_the_native_tool_accepts_the_files(command, server, tmp_path, kind, publish, accept):
    publish(server.folder, PACKAGES)
    manifest(kind, main={"url": server.url} | ({"suite": "stable"} if kind == "apt" else {}))
    command("lock")
    command("fetch", "--to", "files")
    assert locked() == "app1 base1 lib1"
    files = sorted((tmp_path / "files").iterdir())
    assert {f"sha256:{sha256(file.read_bytes())}" for file in files} == {
        it.checksum for it in solv.Lock.read("solv.lock").packages()
    }
    accept(tmp_path / "root", files)
    place = f"main={server.url}" + " stable" * (kind == "apt")
    assert "To install (3)" in command("install", "app", "--repo", place).stdout


def test_what_is_locked_stays_until_it_is_upgraded(command, server, owner, signed):
    first = Path("solv.lock").read_bytes()
    owner.sign(repositories.apt(server.folder, NEWER, "updates"))
    updates = signed | {"suite": "updates"}
    manifest(main=signed, updates=updates)
    command("lock")
    assert Path("solv.lock").read_bytes() == first
    manifest(packages=["app", "other"], main=signed, updates=updates)
    assert "+ other 2-1" in command("lock", "--check", status=1).stdout
    assert Path("solv.lock").read_bytes() == first
    command("lock")
    assert locked() == "app1 base1 lib1 other2"
    assert "base 1-1 -> 2-1" in command("lock", "--upgrade", "lib").stdout
    assert locked() == "app1 base2 lib2 other2"
    command("lock", "--check")
    refused(command, "no locked package matches lip", "lock", "--upgrade", "lip")


def test_a_request_without_a_plan_leaves_the_lock(command, signed):
    manifest(packages=["apq"], main=signed)
    assert "Did you mean app?" in command("lock", status=1).stdout
    assert locked() == "app1 base1 lib1"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("suite =", "suit =", "line 6: unknown field `suit`"),
        ('["app"]', '"app"', "line 3: invalid type"),
        ('"apt"', '"atp"', "line 1: 'atp' is none of"),
        ('"amd64"', '"amd46"', "'amd46' is no architecture"),
    ],
)
def test_a_mistake_in_the_manifest(command, signed, old, new, message):
    write(Path("solv.toml"), Path("solv.toml").read_text().replace(old, new))
    refused(command, message)


def test_a_wrong_signature_and_an_unknown_key(command, server, signed, gnupg):
    release = server.folder / "dists/stable/InRelease"
    write(release, release.read_text().replace("Suite: stable", "Suite: forged"))
    refused(command, "BADSIG")
    release.unlink()
    refused(command, "not signed")
    Signer(gnupg, "stranger").sign(repositories.apt(server.folder, PACKAGES, Date=LATER))
    refused(command, "NO_PUBKEY")


@pytest.mark.parametrize(("fields", "cause"), [({}, "rolled back"), ({"Date": LATER, "Valid_Until": LATER}, "expired")])
def test_an_old_index(command, server, owner, signed, fields, cause):
    (server.folder / "dists/stable/InRelease").unlink()
    owner.sign(repositories.apt(server.folder, PACKAGES, **fields))
    refused(command, cause)


def test_wrong_checksums(command, server, owner, signed):
    deb = next(server.folder.rglob("lib_*.deb"))
    write(deb, deb.read_bytes().replace(b"a test", b"forged"))
    refused(command, "Hash Sum mismatch", "fetch", "--to", "files")
    assert sorted(os.listdir("files")) == ["app_1-1_amd64.deb", "base_1-1_amd64.deb"]
    (server.folder / "dists/stable/InRelease").unlink()
    owner.sign(repositories.apt(server.folder, [Package("app", more="Section: new\n")], Date=LATER))
    packages = server.folder / "dists/stable/main/binary-amd64/Packages.gz"
    good = packages.read_bytes()
    write(packages, good[::-1])
    refused(command, "Hash Sum mismatch")
    write(packages, good)
    refused(command, "another checksum than the lock")


def test_a_download_that_is_cut_short_goes_on(command, server, signed):
    server.faults["lib_1-1_amd64.deb"] = ["cut"]
    command("fetch", "--to", "files")
    assert [("range" in headers) for path, headers in server.requests if "lib_" in path] == [False, True]
    server.requests.clear()
    command("fetch", "--to", "files")
    assert not server.requests


def test_a_404_and_offline_runs(command, server, signed):
    shutil.rmtree(server.folder)
    server.requests.clear()
    command("lock", "--check", "--offline")
    refused(command, "offline", "fetch", "--offline", "--to", "files")
    assert not server.requests
    refused(command, "404", "fetch", "--to", "files")
    refused(command, "404")


def test_an_index_that_has_not_changed_is_not_sent_again(command, server):
    repositories.conda(server.folder, PACKAGES)
    manifest("conda", main={"url": server.url})
    command("lock")
    server.requests.clear()
    command("lock", "--check")
    assert [("if-none-match" in headers) for path, headers in server.requests if path.endswith(".json")] == [True] * 2


def test_a_login_reaches_neither_the_lock_nor_a_message_nor_another_host(command, server):
    repositories.apt(server.folder, PACKAGES)
    with Server(server.folder) as other:
        server.elsewhere = other.url
        manifest(main={"url": server.url.replace("//", "//user:secret@") + "/moved", "suite": "stable"})
        command("lock")
        command("fetch", "--to", "files")
        assert {headers.get("authorization") for _, headers in other.requests} == {None}
        assert {headers["authorization"] for _, headers in server.requests} == {
            f"Basic {base64.b64encode(b'user:secret').decode()}"
        }
        shutil.rmtree(server.folder)
        assert "secret" not in Path("solv.lock").read_text() + command("lock", status=2).stderr


def test_plain_http_needs_keys_or_trust(command, server, monkeypatch):
    repositories.pacman(server.folder, PACKAGES)
    monkeypatch.setenv("http_proxy", server.url)
    monkeypatch.setenv("HTTP_PROXY", server.url)
    manifest("pacman", main={"url": "http://origin.invalid"})
    assert "plain http is refused" in command("lock", status=2).stderr
    assert not server.requests
    manifest("pacman", main={"url": "http://origin.invalid", "trusted": True})
    command("lock")
    with pytest.raises(solv.Error, match="plain http is refused"):
        solv.System.empty().add_repo("main", "http://origin.invalid/main.db")


@pytest.mark.parametrize("key", ["mirrorlist", "metalink"])
def test_a_dead_mirror_is_passed_over(command, server, key):
    digest = sha256(repositories.rpm(server.folder / "one", PACKAGES).read_bytes())
    urls = [f"{server.url}/{name}" for name in ("dead", "one", "two")]
    links = "".join(f"<url>{url}/repodata/repomd.xml</url>" for url in urls)
    metalink = f'<metalink><files><file><verification><hash type="sha256">{digest}</hash></verification>'
    write(server.folder / "metalink", f"{metalink}<resources>{links}</resources></file></files></metalink>")
    write(server.folder / "mirrorlist", "# mirrors\n" + "\n".join(urls))
    manifest("dnf", main={key: f"{server.url}/{key}"})
    command("lock")
    (server.folder / "one").rename(server.folder / "two")
    command("lock", "--check")
    command("fetch", "--to", "files")
    assert (
        f'- url: "{urls[1]}/app-1-1.x86_64.rpm"\n    repoid: "main"'
        in command("export", "--format", "rpms-lock").stdout
    )


def test_signed_rpm_and_pacman_indexes(command, server, owner):
    write(Path("owner.gpg"), owner.public())
    for kind, publish, suffix in [("dnf", repositories.rpm, ".asc"), ("pacman", repositories.pacman, ".sig")]:
        index = publish(server.folder / kind, PACKAGES)
        manifest(kind, main={"url": f"{server.url}/{kind}", "keys": ["owner.gpg"]})
        assert "not signed" in command("lock", status=2).stderr
        owner.gpg("-u", owner.name, "-o", f"{index}{suffix}", "--detach-sign", index)
        command("lock")
        write(index, index.read_bytes() + b" ")
        refused(command, "BADSIG")


def test_apk_gets_checksums_of_whole_files(command, server):
    run("openssl", "genrsa", "-out", "key", "2048")
    run("openssl", "rsa", "-in", "key", "-pubout", "-out", "key.pub")
    repositories.apk(server.folder, PACKAGES, "key", time=2)
    manifest("apk", main={"url": server.url, "keys": ["key.pub"]})
    command("lock")
    app = server.folder / "x86_64/app-1-r0.apk"
    assert solv.Lock.read("solv.lock").packages()[0].checksum == f"sha256:{sha256(app.read_bytes())}"
    write(app, app.read_bytes()[:-1] + b"!")
    refused(command, "not the package that the index describes", "lock", "--upgrade")
    repositories.apk(server.folder, PACKAGES, "key", time=1)
    refused(command, "rolled back")
    repositories.apk(server.folder, PACKAGES)
    refused(command, "not signed")


def test_only_the_shards_that_are_needed_are_fetched(command, server):
    def packed(value):
        # A zstd frame with one raw block.
        data = msgpack.packb(value)
        return b"\x28\xb5\x2f\xfd\x00\x58" + (len(data) << 3 | 1).to_bytes(3, "little") + data

    shards = {}
    for file, record in repositories.conda(server.folder, PACKAGES).items():
        shard = packed({"packages": {file: record | {"sha256": bytes.fromhex(record["sha256"])}}})
        write(server.folder / f"noarch/shards/{sha256(shard)}.msgpack.zst", shard)
        shards[record["name"]] = bytes.fromhex(sha256(shard))
    for subdir, own in {"noarch": shards, "linux-64": {}}.items():
        (server.folder / subdir / "repodata.json").unlink()
        index = {"info": {"base_url": "", "shards_base_url": "./shards/"}, "shards": own}
        write(server.folder / subdir / "repodata_shards.msgpack.zst", packed(index))
    manifest("conda", main={"url": server.url})
    command("lock")
    assert (locked(), sum("/shards/" in path for path, _ in server.requests)) == ("app1 base1 lib1", 3)
    command("fetch", "--to", "files")
    assert "To install (1)" in command("install", "other", "--repo", server.url).stdout


def test_a_kill_leaves_no_bad_file_under_a_good_name(command, server, signed):
    server.faults["lib_1-1_amd64.deb"] = ["silence", "cut"]
    with subprocess.Popen([command.path, "fetch", "--to", "files"]) as process:
        while server.faults["lib_1-1_amd64.deb"] and process.poll() is None:
            time.sleep(0.01)
        process.kill()
    assert "lib_1-1_amd64.deb" not in os.listdir("files")
    assert Path("files/.lib_1-1_amd64.deb.partial").stat().st_size
    command("fetch", "--to", "files")
    assert len(os.listdir("files")) == 3


def test_a_kill_while_the_lock_is_written_leaves_the_old_one(command, signed):
    manifest(packages=["app", "other"], main=signed)
    # The kernel kills a process that writes past this size.
    killed = subprocess.run(["sh", "-c", 'ulimit -c 0; ulimit -f 1; exec "$0" lock', command.path], capture_output=True)
    assert killed.returncode < 0
    assert locked() == "app1 base1 lib1"


def test_runs_at_once(command, signed):
    first = Path("solv.lock").read_bytes()
    shutil.rmtree("cache")
    for words in (["lock", "--upgrade"], ["fetch", "--to", "files"]):
        processes = [subprocess.Popen([command.path, *words]) for _ in range(4)]
        assert [process.wait() for process in processes] == [0] * 4
    assert (Path("solv.lock").read_bytes(), len(os.listdir("files"))) == (first, 3)


@pytest.mark.parametrize("name", ["..%2Fout.deb", "..", ""])
def test_nothing_is_written_outside_the_folder(command, signed, name):
    write(Path("solv.lock"), Path("solv.lock").read_text().replace("app_1-1_amd64.deb", name))
    refused(command, "would not be in the folder", "fetch", "--to", "files")


def test_the_bill_of_materials_has_the_graph(command, signed):
    bom = json.loads(command("export", "--format", "cyclonedx").stdout)
    app, _, lib = (component["purl"] for component in bom["components"])
    assert app == "pkg:deb/debian/app@1-1?arch=amd64"
    assert {"ref": app, "dependsOn": [lib]} in bom["dependencies"]


def test_the_example_works_offline_from_python(command, tmp_path):
    shutil.copytree(Path(__file__).resolve().parents[1] / "examples/image", tmp_path / "image")
    lock = solv.Lock.resolve("image/solv.toml", offline=True)
    assert (lock.changes, lock.to_json()) == ([], Path("image/solv.lock").read_text())
    assert len(lock.fetch("files")) == len(lock.packages())


@pytest.mark.parametrize("call", ["resolve", "add_repo"])
def test_ctrl_c_stops_a_download(command, server, call):
    dropped = threading.Event()

    def drip(handler):
        handler.send_response(200)
        handler.end_headers()
        os.kill(os.getpid(), signal.SIGUSR1)
        try:
            for _ in range(500):
                handler.wfile.write(b"#\n")
                server.closing.wait(0.02)
        except OSError:
            dropped.set()

    server.faults["InRelease"] = [drip]
    manifest(main={"url": server.url, "suite": "stable"})
    before = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        if call == "resolve":
            solv.Lock.resolve("solv.toml")
        else:
            solv.System.empty("amd64").add_repo("main", f"{server.url} stable main")
    signal.signal(signal.SIGUSR1, before)
    assert dropped.wait(10)
