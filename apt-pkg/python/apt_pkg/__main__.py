"""Says whose `apt_pkg` this is, or adds python-apt's `apt` and `aptsources` to this environment.

Those two are python-apt's own work, under the GPL, so they do not come with this package.
"""

import argparse
import shutil
import sysconfig
import tempfile
from pathlib import Path

import apt_inst
import apt_pkg

PACKAGES = ("apt", "aptsources")
FOLDER = "usr/lib/python3/dist-packages"
# The version whose `apt_pkg` ours stands in for. Only its Python files are taken, so the architecture does not matter.
ADDRESS = "https://deb.debian.org/debian/pool/main/p/python-apt/python3-apt_2.6.0_amd64.deb"
HASH = "SHA256:21faa053e5f9a01f89ec7b4e1f77652658f74328ec01f24550d3714e6c13ad20"


def download(address: str, folder: Path) -> Path:
    fetcher = apt_pkg.Acquire()
    item = apt_pkg.AcquireFile(fetcher, address, HASH, destdir=folder)
    fetcher.run()
    if item.status != item.STAT_DONE:
        raise apt_pkg.Error(f"cannot fetch {address}: {item.error_text}")
    return Path(item.destfile)


def add_apt(source: str | None) -> None:
    site = Path(sysconfig.get_path("purelib"))
    with tempfile.TemporaryDirectory() as scratch:
        root = Path("/")
        if source or not (root / FOLDER / "apt").is_dir():
            root, source = Path(scratch), source or ADDRESS
            apt_inst.DebFile(download(source, root) if "://" in source else source).data.extractall(root)
        for name in PACKAGES:
            shutil.copytree(root / FOLDER / name, site / name, dirs_exist_ok=True)
    print(f"Added {' and '.join(PACKAGES)} to {site}, from {source or '/' + FOLDER}")


def main() -> None:
    parser = argparse.ArgumentParser("python -m apt_pkg", description=__doc__)
    parser.add_argument("verb", nargs="?", choices=["add-apt"])
    parser.add_argument("source", nargs="?", help="a python3-apt package, or the address of Debian 12's on a mirror")
    options = parser.parse_args()
    if not options.verb:
        print(f"apt-pkg-rs {apt_pkg.__version__}, in {Path(__file__).parent}")
        return
    try:
        apt_pkg.init_config()
        add_apt(options.source)
    except (apt_pkg.Error, OSError) as error:
        parser.exit(1, f"{error}\n")


if __name__ == "__main__":
    main()
