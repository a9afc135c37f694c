"""A publisher and a user, in scratch folders, on the installed command and library."""

import hashlib
import json
import os
import struct
import subprocess
import zipfile
import zlib
from pathlib import Path

PROJECT = Path(__file__).parents[2]
PREFIX = PROJECT / "target/syspkg"


def put(path, content):
    """A `Path` makes a link, and None a folder."""
    path.parent.mkdir(parents=True, exist_ok=True)
    if content is None:
        path.mkdir()
    elif isinstance(content, Path):
        path.symlink_to(content)
    else:
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def png(width, height, pixel):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    head = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0))
    rows = chunk(b"IDAT", zlib.compress((b"\0" + bytes(pixel) * width) * height))
    return b"\x89PNG\r\n\x1a\n" + head + rows + chunk(b"IEND", b"")


def compile_c(source, program, *options):
    environment = os.environ | {"PKG_CONFIG_PATH": str(PREFIX / "lib/pkgconfig")}
    flags = subprocess.check_output(
        ["pkg-config", "--cflags", "--libs", *options, "syspkg"], env=environment, text=True
    )
    flags = flags.replace("-lsyspkg", "-l:libsyspkg.a") if options else f"{flags} -Wl,-rpath,{PREFIX}/lib"
    subprocess.run(["cc", "-g", "-Wall", "-Wextra", "-Werror", source, *flags.split(), "-o", program], check=True)
    return program


class Workshop:
    """`SYSPKG_HOME` and `SYSPKG_ROOT` must lie in its folder."""

    def __init__(self, folder):
        self.folder, self.root, self.home, self.served = folder, folder / "root", folder / "home", folder / "served"
        self.served.mkdir()
        self.list = self.served / "list"

    def attempt(self, *words, stdin="", **variables):
        command = [PREFIX / "bin/syspkg", *words]
        environment = os.environ | {name: str(value) for name, value in variables.items()}
        return subprocess.run(command, input=stdin, env=environment, capture_output=True, text=True)

    def run(self, *words, **options):
        done = self.attempt(*words, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def refusal(self, *words, **options):
        done = self.attempt(*words, **options)
        assert done.returncode == 1, done.stdout + done.stderr
        return done.stderr

    def found(self):
        """Makes a repository, and a maintainer whom it vouches for."""
        self.run("cert", "--repo", "Test repository", "NL")
        self.run("cert", "Test maintainer", "NL")
        self.run("cert", put(self.folder / "signed.crt", self.run("cert", "--sign", self.home / "maintainer.crt")))

    def describe(self, id_, version="1.0.0", **fields):
        usual = {"id": id_, "description": [["en", id_.title(), f"About {id_}"]], "version": version}
        usual |= {"url": f"{id_}-$VERSION-$ARCH.zip", "category": "tools"}
        return put(self.served / f"{id_}.json", json.dumps(usual | fields, indent=2))

    def package(self, id_, version="1.0.0", files=None, **fields):
        tree = put(self.folder / f"tree-{id_}-{version}", None)
        for path, content in ({f"bin/{id_}": version} if files is None else files).items():
            put(tree / path, content)
        metajson = self.describe(id_, version, **fields)
        self.run("build", metajson, f"any={tree}")
        return metajson

    def forge(self, id_, entries, **claims):
        """Signs a payload that `build` would not make."""
        path = self.served / f"{id_}-1.0.0-any.zip"
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in entries.items():
                entry = zipfile.ZipInfo(name)
                entry.external_attr = (0o120777 if isinstance(content, Path) else 0o100644) << 16
                archive.writestr(entry, str(content), zipfile.ZIP_DEFLATED)
        data = path.read_bytes()
        payload = {"arch": "any", "size": len(data), "isize": 1000, "sha256": hashlib.sha256(data).hexdigest()}
        self.run("build", self.describe(id_, payloads=[payload | {"files": list(entries)} | claims]))

    def publish(self, *words):
        put(self.list, "".join(f"{path.name}\n" for path in sorted(self.served.glob("*.json"))))
        self.run("build", self.list, *words)

    def offer(self, address=None):
        self.publish()
        self.attempt("addrepo", address or self.list)
        self.run("update")

    def installed(self):
        return [" ".join(line.split()[:2]) for line in self.attempt("search", "--installed").stdout.splitlines()]

    def tree(self, with_state=False):
        """All that is in the root, but for what an update changes."""

        def content(path):
            return path.readlink() if path.is_symlink() else path.read_bytes() if path.is_file() else None

        own = ("var/lib/syspkg/a",) if with_state else ("etc", "var")
        named = {str(path.relative_to(self.root)): path for path in self.root.rglob("*")}
        return {name: content(path) for name, path in named.items() if not name.startswith(own)}
