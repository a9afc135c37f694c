"""Repositories of real, tiny packages, for each kind of system."""

import base64
import bz2
import gzip
import hashlib
import io
import json
import shutil
import subprocess
import tarfile
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import pytest


@dataclass
class Package:
    """A requirement is a list of alternatives, each a name or `name>=version`."""

    name: str
    version: int = 1
    requires: list[list[str]] = field(default_factory=list)
    recommends: list[str] = field(default_factory=list)
    provides: list[str] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)
    obsoletes: list[str] = field(default_factory=list)
    is_foreign: bool = False
    more: str = ""


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def run(*words, check=True, **options):
    if not shutil.which(words[0]):
        pytest.skip(f"it needs {words[0]}; `make native` installs what it can")
    done = subprocess.run(words, capture_output=True, text=True, stdin=subprocess.DEVNULL, **options)
    assert not (check and done.returncode), done.stdout + done.stderr
    return done


def tar(files, time=0):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for name, content in files.items():
            content = content.encode() if isinstance(content, str) else content
            member = tarfile.TarInfo(name)
            member.size, member.mtime = len(content), time
            archive.addfile(member, io.BytesIO(content))
    return buffer.getvalue()


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def control(package):
    def bounded(text):
        return text.replace(">=", " (>= ") + ")" if ">=" in text else text

    fields = {
        "Package": package.name,
        "Version": f"{package.version}-1",
        "Architecture": "i386" if package.is_foreign else "amd64",
        "Multi-Arch": "same",
        "Maintainer": "Tests <tests@example.org>",
        "Description": "a test",
        "Depends": ", ".join(" | ".join(map(bounded, choices)) for choices in package.requires),
        "Recommends": ", ".join(package.recommends),
        "Provides": ", ".join(package.provides),
        "Conflicts": ", ".join(package.conflicts + package.obsoletes),
        "Replaces": ", ".join(package.obsoletes),
    }
    return "".join(f"{key}: {value}\n" for key, value in fields.items() if value) + package.more


def apt(folder, packages, suite="stable", **release):
    """Gives the path of the Release file."""
    indexes = {"amd64": "", "i386": ""}
    for package in packages:
        arch = "i386" if package.is_foreign else "amd64"
        members = {
            "debian-binary": b"2.0\n",
            "control.tar": tar({"./control": control(package)}),
            "data.tar": tar({f"./{package.name}": ""}),
        }
        deb = b"!<arch>\n" + b"".join(
            f"{name:16}{0:<12}{0:<6}{0:<6}{644:<8}{len(data):<10}`\n".encode() + data for name, data in members.items()
        )
        name = f"pool/{suite}/{package.name}_{package.version}-1_{arch}.deb"
        write(folder / name, deb)
        indexes[arch] += f"{control(package)}Filename: {name}\nSize: {len(deb)}\nSHA256: {sha256(deb)}\n\n"
    fields = {"Suite": suite, "Codename": suite, "Date": "Mon, 01 Jan 2024 00:00:00 UTC", "Components": "main"}
    fields |= {"Architectures": "amd64 i386"} | {key.replace("_", "-"): value for key, value in release.items()}
    text = "".join(f"{key}: {value}\n" for key, value in fields.items()) + "SHA256:\n"
    for arch, index in indexes.items():
        for suffix, content in {"": index.encode(), ".gz": gzip.compress(index.encode(), mtime=0)}.items():
            write(folder / f"dists/{suite}/main/binary-{arch}/Packages{suffix}", content)
            text += f" {sha256(content)} {len(content)} main/binary-{arch}/Packages{suffix}\n"
    return write(folder / f"dists/{suite}/Release", text)


def rpms(folder, packages):
    """Builds them as subpackages, whose names must differ within one spec."""
    folder.mkdir(parents=True, exist_ok=True)
    batches = {}
    for package in packages:
        earlier = sum(key[0] == package.is_foreign and package.name in names for key, names in batches.items())
        batches.setdefault((package.is_foreign, earlier), {})[package.name] = package
    for (is_foreign, _), batch in batches.items():
        spec = "Name: tests\nVersion: 1\nRelease: 1\nSummary: -\nLicense: MIT\n%description\n"
        for name, package in batch.items():
            choices = [" or ".join(each).replace(">=", " >= ") for each in package.requires]
            lists = {"Requires": [f"({each})" if " or " in each else each for each in choices]}
            lists |= {
                key.title(): getattr(package, key) for key in ("recommends", "provides", "conflicts", "obsoletes")
            }
            spec += f"%package -n {name}\nVersion: {package.version}\nSummary: -\nVendor: Tests\n"
            spec += "".join(f"{key}: {entry}\n" for key, entries in lists.items() for entry in entries)
            spec += f"%description -n {name}\n%files -n {name}\n"
        with tempfile.TemporaryDirectory() as top:
            target = "i686" if is_foreign else "x86_64"
            options = ["--define", f"_topdir {top}", "--dbpath", top, "--target", target]
            run("rpmbuild", *options, "-bb", write(Path(top, "tests.spec"), spec))
            for built in Path(top).rglob("*.rpm"):
                shutil.move(built, folder / built.name)
    return sorted(folder.glob("*.rpm"))


def rpm(folder, packages, *options):
    rpms(folder, packages)
    run("createrepo_c", "--no-database", *options, folder)
    return folder / "repodata/repomd.xml"


def alpm_description(package, **more):
    fields = {
        "NAME": [package.name],
        "VERSION": [f"{package.version}-1"],
        "ARCH": ["x86_64"],
        "DEPENDS": [choices[0] for choices in package.requires],
        "PROVIDES": package.provides,
        "CONFLICTS": package.conflicts,
        "REPLACES": package.obsoletes,
    } | {key: [value] for key, value in more.items()}
    return "".join(f"%{key}%\n" + "".join(f"{it}\n" for it in items) + "\n" for key, items in fields.items() if items)


def pacman(folder, packages, name="main"):
    entries = {}
    for package in packages:
        about = f"pkgname = {package.name}\npkgver = {package.version}-1\narch = x86_64\n"
        about += "".join(f"depend = {choices[0]}\n" for choices in package.requires)
        file, content = f"{package.name}-{package.version}-1-x86_64.pkg.tar.gz", gzip.compress(tar({".PKGINFO": about}))
        write(folder / file, content)
        more = {"FILENAME": file, "CSIZE": len(content), "SHA256SUM": sha256(content)}
        entries[f"{package.name}-{package.version}-1/desc"] = alpm_description(package, **more)
    return write(folder / f"{name}.db", gzip.compress(tar(entries)))


def conda_record(package):
    return {
        "name": package.name,
        "version": str(package.version),
        "build": "0",
        "build_number": 0,
        "subdir": "noarch",
        "license": "MIT",
        "depends": [choices[0].replace(">=", " >=") for choices in package.requires],
        "constrains": [f"{name} <0" for name in package.conflicts],
    }


def conda(folder, packages):
    records = {}
    for package in packages:
        files = {"info/index.json": json.dumps(conda_record(package)), "info/files": f"{package.name}\n"}
        file, content = f"{package.name}-{package.version}-0.tar.bz2", bz2.compress(tar(files | {package.name: ""}))
        write(folder / "noarch" / file, content)
        records[file] = conda_record(package) | {"size": len(content), "sha256": sha256(content)}
    for subdir, own in {"noarch": records, "linux-64": {}}.items():
        write(folder / subdir / "repodata.json", json.dumps({"info": {"subdir": subdir}, "packages": own}))
    return records


def apk(folder, packages, key=None, time=0):
    """`key` is the path of a private RSA key."""

    def stream(files):
        # Only the last stream of a file ends its archive.
        whole = tar(files)
        return gzip.compress(whole[: sum(512 + -(-len(it) // 512) * 512 for it in files.values())])

    index = ""
    for package in packages:
        data = gzip.compress(tar({package.name: ""}))
        head = stream(
            {".PKGINFO": f"pkgname = {package.name}\npkgver = {package.version}-r0\ndatahash = {sha256(data)}\n"}
        )
        write(folder / f"x86_64/{package.name}-{package.version}-r0.apk", head + data)
        index += (
            f"C:Q1{base64.b64encode(hashlib.sha1(head).digest()).decode()}\nP:{package.name}\nV:{package.version}-r0\n"
        )
        index += f"A:x86_64\nS:{len(head + data)}\nD:{' '.join(choices[0] for choices in package.requires)}\n\n"
    path = write(folder / "x86_64/APKINDEX.tar.gz", gzip.compress(tar({"APKINDEX": index}, time)))
    if key:
        signature = subprocess.check_output(["openssl", "dgst", "-sha1", "-sign", key, path])
        write(path, stream({".SIGN.RSA.tests.rsa.pub": signature}) + path.read_bytes())
    return path
