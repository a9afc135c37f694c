"""Compares our answers with those of libsolv's published builds, on random cases and on real indexes.

Exits with 1 if any differ, or if a build or an index cannot be had.
"""

import argparse
import subprocess
import sys
import time
from pathlib import Path

from fetch import Unavailable
from rows import LIBSOLV_DEBIAN, LIBSOLV_RPM, ROWS, SOLV
from run import add_places, environment, link_command, trial


def random_cases_agree(options: argparse.Namespace) -> bool:
    first = int(options.seed) * options.cases
    command = [sys.executable, str(Path(__file__).with_name("random_cases.py")), str(first), str(options.cases)]
    theirs, ours = (
        subprocess.check_output(command, env=environment(side, options), text=True).splitlines()
        for side in (LIBSOLV_RPM, SOLV)
    )
    differing = [pair for pair in zip(theirs, ours, strict=True) if pair[0] != pair[1]]
    for their_line, our_line in differing[:5]:
        print(f"libsolv: {their_line}\nsolv:    {our_line}")
    print(f"Random cases from seed {first}: {len(ours) - len(differing)} of {options.cases} agree")
    return len(ours) == options.cases and not differing


def real_index_agrees(options: argparse.Namespace) -> bool:
    verdicts = []
    for row in (row for row in ROWS if row.other is LIBSOLV_DEBIAN):
        verdicts.append(trial(row, row.other, options).answers == trial(row, row.ours, options).answers)
        print(f"{row.title}: {'the same answers' if verdicts[-1] else 'ANSWERS DIFFER'}", flush=True)
    return all(verdicts)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    add_places(parser)
    parser.add_argument("--cases", type=int, default=5000)
    parser.add_argument("--seed", default=str(int(time.time()) % 100_000), help="a number; a new one by default")
    options = parser.parse_args()
    print(f"Seed {options.seed}")
    link_command(options)
    try:
        return 0 if all([random_cases_agree(options), real_index_agrees(options)]) else 1
    except Unavailable as reason:
        print(f"Cannot compare: {reason}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
