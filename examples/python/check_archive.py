"""Finds what cannot be installed from each suite and architecture of an apt archive, on a Dask cluster.

pip install 'dask[distributed]'
python check_archive.py https://deb.debian.org/debian --suites bookworm trixie --arches amd64 arm64
python check_archive.py --scheduler tcp://HOST:8786 file:///srv/mirror --suites sid --arches amd64 riscv64
"""

import argparse
import sys

from distributed import Client, LocalCluster

import solv


def check(archive: str, suite: str, arch: str) -> tuple[bool, str]:
    """Runs on a worker, which fetches the index itself. A whole check shares far more work than its parts could."""
    system = solv.System.empty(arch)
    system.add_repo(suite, f"{archive} {suite} main")
    report = system.check()
    return report.ok, f"== {suite} {arch}\n{report}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("archive", help="its address")
    parser.add_argument("--suites", nargs="+", required=True)
    parser.add_argument("--arches", nargs="+", required=True)
    parser.add_argument("--scheduler", help="the address of a running cluster, whose workers have solv")
    args = parser.parse_args()

    with Client(args.scheduler or LocalCluster(host="127.0.0.1", dashboard_address=None)) as client:
        tasks = [client.submit(check, args.archive, suite, arch) for suite in args.suites for arch in args.arches]
        reports = client.gather(tasks)
        if client.cluster:
            client.cluster.close()
    print("\n\n".join(text for _, text in reports))
    return 0 if all(is_clean for is_clean, _ in reports) else 1


if __name__ == "__main__":
    sys.exit(main())
