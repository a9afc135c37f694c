"""Measures checks and locks: their growth, and their speed beside dose3's and apt's. Prints a table."""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from fetch import debian_arch, get

Words = list[str | Path]
IMAGE = ["systemd", "apt", "curl", "openssh-server", "python3"]


def measure(words: Words, runs: int, **variables: str) -> tuple[float, int]:
    """The median time, and the peak memory in KiB. A first run fills the caches."""
    results = []
    for _ in range(runs + (runs > 1)):
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=subprocess.DEVNULL, env=os.environ | variables)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode > 1:
            raise SystemExit(f"{words} failed")
        results.append((time.perf_counter() - start, usage.ru_maxrss))
    return median(seconds for seconds, _ in results[-runs:]), results[-1][1]


def row(title: str, against: str, theirs: tuple[float, int], ours: tuple[float, int], is_growth: bool = False) -> None:
    memory = theirs[1] / ours[1] if is_growth else ours[1] / theirs[1]
    times = f"{theirs[0] * 1000:,.0f} | {ours[0] * 1000:,.0f}"
    print(f"| {title} | {against} | {times} | {theirs[0] / ours[0]:.1f}x | {memory:.2f}x |", flush=True)


def versions(count: int) -> str:
    return "".join(f"Package: nightly\nVersion: {number}\nArchitecture: all\n\n" for number in range(count))


def dependants(count: int) -> str:
    users = (f"Package: p{number}\nVersion: 1\nArchitecture: all\nDepends: base\n\n" for number in range(count))
    return "Package: base\nVersion: 1\nArchitecture: all\nDepends: gone\n\n" + "".join(users)


def growth(command: Path, folder: Path, title: str, make: Callable[[int], str]) -> None:
    sizes = []
    for count in (5000, 500):
        (folder / f"index{count}").write_text(make(count))
        sizes.append(measure([command, "check", "--repo", folder / f"index{count}"], 5))
    row(f"Growth: check {title}", "5,000 of them", sizes[0], sizes[1], is_growth=True)


def lock(command: Path, folder: Path, index: Path) -> None:
    """Both plan for an empty root, from one flat repository whose index they have cached."""
    for name in (
        "repo",
        "etc/apt/preferences.d",
        "etc/apt/apt.conf.d",
        "var/lib/dpkg",
        "var/lib/apt/lists/partial",
        "var/cache/apt",
    ):
        (folder / name).mkdir(parents=True)
    shutil.copy(index, folder / "repo/Packages")
    (folder / "var/lib/dpkg/status").touch()
    (folder / "etc/apt/sources.list").write_text(f"deb [trusted=yes] copy:{folder}/repo ./\n")
    settings = {"Dir": folder, "Dir::State::status": folder / "var/lib/dpkg/status", "APT::Sandbox::User": "root"}
    (folder / "apt.conf").write_text("".join(f'{key} "{value}";\n' for key, value in settings.items()))
    measure(["apt-get", "update", "-qq"], 1, APT_CONFIG=str(folder / "apt.conf"))
    request = f'kind = "apt"\narches = ["{debian_arch()}"]\npackages = {json.dumps(IMAGE)}\n'
    (folder / "solv.toml").write_text(f'{request}[repos.main]\nurl = "repo/Packages"\n')
    theirs = measure(["apt-get", "--simulate", "install", *IMAGE], 5, APT_CONFIG=str(folder / "apt.conf"))
    ours = measure([command, "lock", "--upgrade", "--manifest", folder / "solv.toml"], 5)
    row("Debian: lock an image", "apt-get --simulate", theirs, ours)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--command", type=Path, required=True, help="the solv command")
    parser.add_argument("--store", type=Path, required=True, help="for the data")
    parser.add_argument("--sources", type=Path, help="Debian's Sources index, to check beside dose-builddebcheck")
    options = parser.parse_args()
    command, index = options.command, get(options.store.resolve(), "debian") / "Packages"
    print("| Work | Against | Its ms | Our ms | Ratio | Memory |\n|---|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        os.environ["XDG_CACHE_HOME"] = f"{name}/cache"
        growth(command, Path(name), "500 versions of one name", versions)
        growth(command, Path(name), "500 packages on a broken base", dependants)
        check: Words = [command, "check", "--repo", index]
        without = measure([*check, "--without", "libgcc-s1"], 5)
        row("Debian: check", "the same without libgcc-s1", without, measure(check, 5), is_growth=True)
        lock(command, Path(name), index)
        if options.sources:
            dose: Words = ["dose-builddebcheck", f"--deb-native-arch={debian_arch()}", index, options.sources]
            ours = measure([*check, "--build", "--repo", options.sources], 5)
            row("Debian: check --build", "dose-builddebcheck", measure(dose, 1), ours)
        else:
            print("Skipped 'check --build': it needs --sources", file=sys.stderr)


if __name__ == "__main__":
    main()
