"""Gets the peers and the data, from the sources that this machine's apt, pip and micromamba are set up for."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import derive


class Unavailable(Exception):
    """A part cannot be had on this machine."""


def run(*command: str | Path, folder: Path | None = None, **variables: str) -> bytes:
    try:
        done = subprocess.run(command, cwd=folder, env=os.environ | variables, capture_output=True, check=True)
    except FileNotFoundError:
        raise Unavailable(f"it needs {command[0]}") from None
    except subprocess.CalledProcessError as failure:
        raise Unavailable(f"{command[0]} failed: {failure.stderr.decode(errors='replace').strip()}") from None
    return done.stdout


def debian_arch() -> str:
    return run("dpkg", "--print-architecture").decode().strip()


def libsolv_debian(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as downloads:
        packages = ["python3-solv", "libsolv-tools", "libsolv1", "libsolvext1"]
        run("apt-get", "download", *packages, folder=Path(downloads))
        for package in Path(downloads).iterdir():
            run("dpkg", "--extract", package, folder)
    # The same layout as that of the other peers: modules at the top, programs in bin, libraries in lib.
    shutil.copytree(folder / "usr/lib/python3/dist-packages", folder, dirs_exist_ok=True)
    (folder / "bin").symlink_to("usr/bin")
    (folder / "lib").symlink_to(next(folder.rglob("libsolv.so.1")).parent.relative_to(folder))


def wheel(requirement: str) -> Callable[[Path], object]:
    return lambda folder: run(sys.executable, "-m", "pip", "install", "--only-binary=:all:", "-t", folder, requirement)


def libsolv_conda(folder: Path) -> None:
    folder.rmdir()
    run("micromamba", "create", "--yes", "--prefix", folder, "--channel", "conda-forge", "libsolv=0.7.39")


def debian_data(folder: Path) -> None:
    indexes = run("apt-get", "indextargets", "--format", "$(FILENAME)", "Identifier: Packages").decode().split()
    if not indexes:
        raise Unavailable("apt has no package lists: run `apt-get update`")
    (folder / "Packages").write_bytes(run("/usr/lib/apt/apt-helper", "cat-file", max(indexes, key=os.path.getsize)))
    installed = (stanza for stanza in derive.stanzas(Path("/var/lib/dpkg/status")) if " ok installed\n" in stanza)
    (folder / "status").write_text("".join(f"{stanza}\n\n" for stanza in installed), "utf-8")
    peer = get(folder.parent, "libsolv-debian")
    cache = run(peer / "bin/deb2solv", "-r", folder / "Packages", LD_LIBRARY_PATH=str(peer / "lib"))
    (folder / "Packages.solv").write_bytes(cache)


def conda_data(folder: Path) -> None:
    with tempfile.TemporaryDirectory() as cache:
        run("micromamba", "search", "--channel", "conda-forge", "--platform", "linux-64", "zlib", CONDA_PKGS_DIRS=cache)
        for state in Path(cache).rglob("*.state.json"):
            subdir = json.loads(state.read_text())["url"].split("/")[-2]
            shutil.copy(str(state).replace(".state.json", ".json"), folder / f"{subdir}.json")
    versions = {"__glibc": "2.36", "__linux": "6.1", "__unix": "0"}
    records = {name: {"name": name, "version": version, "build": "0"} for name, version in versions.items()}
    (folder / "machine.json").write_text(json.dumps({"packages": records}))


def from_debian(make: Callable[[Path, Path], None]) -> Callable[[Path], None]:
    return lambda folder: make(get(folder.parent, "debian") / "Packages", folder)


PARTS: dict[str, Callable[[Path], object]] = {
    "libsolv-debian": libsolv_debian,
    "libsolv-rpm": wheel("solv==0.7.39.post1"),
    "libsolv-conda": libsolv_conda,
    "rattler": wheel("py-rattler==0.30.*"),
    "debian": debian_data,
    "conda": conda_data,
    "rpm": from_debian(derive.rpm_repository),
    "tenfold": from_debian(derive.tenfold),
}


def get(store: Path, name: str) -> Path:
    """The folder of a part, which is made once."""
    folder, finished = store / name, store / f"{name}.done"
    if not finished.exists():
        print(f"Getting {name}", file=sys.stderr)
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        PARTS[name](folder)
        finished.touch()
    return folder
