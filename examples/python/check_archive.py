"""Finds the packages of an archive that cannot be installed, on a Dask cluster.

pip install 'dask[distributed]'
python check_archive.py --arch amd64 Packages                      # on this machine's cores
python check_archive.py --scheduler tcp://HOST:8786 --arch x86_64 baseos/ appstream/
"""

import argparse
import sys
from pathlib import Path

from distributed import Client, LocalCluster

import solv

PACKAGES_PER_TASK = 500


def check(pool: solv.Pool, ids: list[int]) -> list[str]:
    """Runs on a worker. Its threads share one pool, and with it the rules that earlier solves have made."""
    solver = pool.Solver()
    solver.set_flag(solv.Solver.SOLVER_FLAG_IGNORE_RECOMMENDED, 1)
    install = solv.Job.SOLVER_INSTALL | solv.Job.SOLVER_SOLVABLE
    return [str(problem.explain()) for id_ in ids for problem in solver.solve([pool.Job(install, id_)])]


def check_archive(client: Client, pool: solv.Pool) -> list[str]:
    # Ids are the same in each copy of a pool, so a task carries only numbers.
    ids = [package.id for package in pool.solvables_iter() if package.installable()]
    shares = [ids[start : start + PACKAGES_PER_TASK] for start in range(0, len(ids), PACKAGES_PER_TASK)]
    remote_pool = client.scatter(pool, broadcast=True, hash=False)
    tasks = [client.submit(check, remote_pool, share) for share in shares]
    return [report for reports in client.gather(tasks) for report in reports]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("repos", nargs="+", type=Path, help="index files or repository folders")
    parser.add_argument("--arch", required=True)
    parser.add_argument("--scheduler", help="the address of a running cluster, whose workers have solv")
    args = parser.parse_args()

    pool = solv.Pool()
    pool.setarch(args.arch)
    try:
        for path in args.repos:
            pool.add_repo(path.name).load(path)
    except (solv.Error, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    # File lists are loaded on demand, so take what dependencies need from them while they are at hand.
    pool.addfileprovides()

    with Client(args.scheduler or LocalCluster(host="127.0.0.1", dashboard_address=None)) as client:
        reports = check_archive(client, pool)
        if client.cluster:
            client.cluster.close()
    print("\n\n".join(reports) or "Every package can be installed.")
    return 1 if reports else 0


if __name__ == "__main__":
    sys.exit(main())
