"""Plans an install and shows a conflict on the sample repository, then plans one from this machine's package lists.

The machine's files are only read.
"""

import time
from pathlib import Path

from plan import SAMPLE, install, load

APT_LISTS = Path("/var/lib/apt/lists")
DPKG_STATUS = Path("/var/lib/dpkg/status")
CANDIDATES = ("nginx", "tmux", "sqlite3", "cowsay")


def heading(text: str) -> None:
    print(f"\n{text}\n{'-' * len(text)}")


def on_sample() -> None:
    pool = load([SAMPLE / "Packages"], SAMPLE / "status", "amd64")
    heading("Install notepad from the sample repository")
    install(pool, ["notepad"])
    heading("Install studio, which needs a newer codec than the installed jukebox accepts")
    install(pool, ["studio"])


def on_this_machine() -> None:
    indexes = sorted(path for path in APT_LISTS.glob("*_Packages*") if path.suffix != ".diff_Index")
    if not indexes or not DPKG_STATUS.exists():
        print("\nThis machine has no Debian package lists, so there is no real install to plan.")
        return

    start = time.perf_counter()
    pool = load(indexes, DPKG_STATUS, None)
    loaded = time.perf_counter()
    providers = {name: pool.whatprovides(pool.str2id(name)) for name in CANDIDATES}
    absent = (name for name, found in providers.items() if found and not any(p.isinstalled() for p in found))
    name = next(absent, CANDIDATES[0])
    heading(f"Install {name} on this machine (only a plan)")
    install(pool, [name])
    count = sum(repo.nsolvables for repo in pool.repos)
    print(f"Read {count:,} packages in {loaded - start:.2f} s, and planned in {time.perf_counter() - loaded:.3f} s.")


if __name__ == "__main__":
    on_sample()
    on_this_machine()
