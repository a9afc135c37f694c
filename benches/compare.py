"""Compares our answers with those of libsolv's published builds, on random cases and on real indexes.

Exits with 1 if any differ, or if a build or an index cannot be had.
"""

import argparse
import subprocess
import sys
import time
from pathlib import Path

from fetch import Unavailable
from rows import LIBSOLV_DEBIAN, LIBSOLV_RPM, ROWS, SOLV, Side
from run import add_places, environment, link_command, trial


def random_answers(side: Side, seeds: range, options: argparse.Namespace) -> list[str | None]:
    """None for a case on which the process dies, as libsolv does when one of its assertions fails."""
    lines: list[str | None] = []
    while rest := seeds[len(lines) :]:
        command = [sys.executable, str(Path(__file__).with_name("random_cases.py")), str(rest.start), str(len(rest))]
        done = subprocess.run(command, env=environment(side, options), stdout=subprocess.PIPE, text=True, check=False)
        lines += done.stdout.splitlines()
        if done.returncode >= 0:
            done.check_returncode()
        else:
            lines.append(None)
    return lines


def random_cases_agree(options: argparse.Namespace) -> bool:
    seeds = range(int(options.seed) * options.cases, (int(options.seed) + 1) * options.cases)
    pairs = zip(random_answers(LIBSOLV_RPM, seeds, options), random_answers(SOLV, seeds, options), strict=True)
    compared = [(theirs, ours) for theirs, ours in pairs if theirs or not ours]
    differing = [(theirs, ours) for theirs, ours in compared if theirs != ours or not ours]
    for theirs, ours in differing[:5]:
        print(f"libsolv: {theirs}\nsolv:    {ours}")
    agreeing, lost = len(compared) - len(differing), len(seeds) - len(compared)
    print(f"Random cases from seed {seeds.start}: {agreeing} of {len(compared)} agree; libsolv died on {lost} more")
    return agreeing > lost and not differing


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
