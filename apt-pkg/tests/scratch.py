"""A scratch system, and repositories for it. Nothing here touches the machine's packages."""

import hashlib
import lzma
import subprocess
from pathlib import Path

import apt_pkg


def stanza(name, version="1", **fields):
    usual = {"Package": name, "Version": version, "Architecture": "amd64", "Description": f"about {name}"}
    return usual | {key.replace("_", "-"): value for key, value in fields.items()}


def control(stanzas):
    return "".join("".join(f"{key}: {value}\n" for key, value in each.items()) + "\n" for each in stanzas)


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def deb(path, fields, files):
    """A real package. `files` may have scripts under `DEBIAN/`."""
    tree = path.with_suffix(".tree")
    write(tree / "DEBIAN/control", control([fields | {"Maintainer": "Nobody <nobody@example.org>"}]))
    for name, content in files.items():
        write(tree / name, content).chmod(0o755)
    subprocess.run(["dpkg-deb", "--root-owner-group", "--build", tree, path], check=True, capture_output=True)
    return path


def publish(folder, stanzas, suite="stable", more=None, files=None, **fields):
    """Writes an unsigned repository, and gives its Release file. With `files` by name, its packages are real."""
    entries = []
    for each in stanzas:
        name = f"pool/{each['Package']}_{each['Version']}.deb"
        own = {f"usr/share/{each['Package']}": each["Version"]} | (files or {}).get(each["Package"], {})
        content = (write(folder / name, name * 50) if files is None else deb(folder / name, each, own)).read_bytes()
        entries.append(each | {"Filename": name, "Size": len(content), "SHA256": hashlib.sha256(content).hexdigest()})
    lists = {"main/binary-amd64/Packages": control(entries).encode()} | (more or {})
    packed = {f"{name}.xz": lzma.compress(content) for name, content in lists.items()}
    for name, content in packed.items():
        write(folder / "dists" / suite / name, content)
    sums = "".join(
        f"\n {hashlib.sha256(data).hexdigest()} {len(data)} {name}" for name, data in (lists | packed).items()
    )
    head = {"Suite": suite, "Date": "Mon, 1 Jan 2024 0:00:00 UTC", "Architectures": "amd64", "Components": "main"}
    head |= {key.replace("_", "-"): value for key, value in fields.items()}
    return write(folder / "dists" / suite / "Release", control([head | {"SHA256": sums}]))


class System:
    def __init__(self, root):
        self.root = root
        self.lists = root / "var/lib/apt/lists"
        self.lists.mkdir(parents=True)
        self.install()
        dpkg = write(root / "dpkg", f'#!/bin/sh\necho "$*" >>{root}/dpkg.log\ntest ! -e {root}/dpkg.fails\n')
        dpkg.chmod(0o755)
        settings = {"Dir": root, "Dir::Bin::dpkg": dpkg, "APT::Architecture": "amd64", "Acquire::Languages": "none"}
        settings |= {"Acquire::http::Proxy": "DIRECT", "Acquire::Retries": 0}
        self.conf = write(root / "apt.conf", "".join(f'{key} "{value}";\n' for key, value in settings.items()))

    def install(self, *stanzas):
        write(self.root / "var/lib/dpkg/status", control({"Status": "install ok installed"} | each for each in stanzas))

    def use(self, line):
        write(self.root / "etc/apt/sources.list", line + "\n")

    def update(self, progress=None):
        sources = apt_pkg.SourceList()
        sources.read_main_list()
        return apt_pkg.Cache(None).update(progress, sources)

    def offer(self, *stanzas, **options):
        publish(self.root / "repo", stanzas, **options)
        self.use(f"deb [trusted=yes] file:{self.root}/repo stable main")
        self.update()

    def open(self):
        cache = apt_pkg.Cache(None)
        return cache, apt_pkg.DepCache(cache)

    def offered(self):
        cache = apt_pkg.Cache(None)
        return sorted(f"{pkg.name} {version.ver_str}" for pkg in cache.packages for version in pkg.version_list)

    def stored(self):
        return {path.name: path.read_bytes() for path in self.lists.iterdir() if path.is_file()}

    def dpkg_calls(self):
        """Each as its action and the names of its packages. It starts with the descriptor for status lines."""
        lines = [line.split()[2:] for line in (self.root / "dpkg.log").read_text().splitlines()]
        kept = [[word for word in line if word not in ("--force-depends", "--auto-deconfigure")] for line in lines]
        return [" ".join(Path(word).name.split("_")[0].split(":")[0] for word in line) for line in kept]


class Signer:
    """A key that GnuPG makes and uses, so that our checks meet another implementation's output."""

    def __init__(self, home, name, *, at=None, lifetime="never", with_subkey=False):
        self.base = ["gpg", "--homedir", home, "--batch", "--yes", "--passphrase", "", "--pinentry-mode", "loopback"]
        self.base += ["--faked-system-time", f"{at}!"] if at else []
        self.home, self.name = home, name
        self.gpg("--quick-generate-key", name, "ed25519", "cert" if with_subkey else "sign", lifetime)
        listing = self.gpg("--with-colons", "--list-keys", name).decode()
        self.fingerprint = next(line.split(":")[9] for line in listing.splitlines() if line.startswith("fpr"))
        if with_subkey:
            self.gpg("--quick-add-key", self.fingerprint, "ed25519", "sign")

    def gpg(self, *arguments, stdin=None):
        return subprocess.run([*self.base, *arguments], input=stdin, capture_output=True, check=True).stdout

    def public(self, *options):
        return self.gpg(*options, "--export", self.fingerprint)

    def sign(self, release, *options):
        return write(release.with_name("InRelease"), self.gpg("-u", self.name, *options, "-o-", "--clearsign", release))

    def sign_apart(self, release):
        write(release.with_name("Release.gpg"), self.gpg("-u", self.name, "-o-", "--armor", "--detach-sign", release))

    def revoke(self):
        certificate = (self.home / "openpgp-revocs.d" / f"{self.fingerprint}.rev").read_bytes()
        self.gpg("--import", stdin=certificate.replace(b":-----BEGIN", b"-----BEGIN"))
