"""Measures solv beside its peers, and prints the table of docs/performance.md.

Exits with 1 if the two sides of a row answer differently. A missed target is only reported.
"""

import argparse
import json
import os
import subprocess
import sys
from pathlib import Path
from statistics import median

import chart
from fetch import Unavailable, debian_arch, get
from rows import ROWS, Row, Side
from trial import Outcome


def add_places(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--command", type=Path, required=True, help="the solv command")
    parser.add_argument("--store", type=lambda path: Path(path).resolve(), required=True, help="for peers and data")


def link_command(options: argparse.Namespace) -> None:
    options.store.mkdir(parents=True, exist_ok=True)
    (options.store / "installcheck").unlink(missing_ok=True)
    (options.store / "installcheck").symlink_to(options.command.resolve())


def environment(side: Side, options: argparse.Namespace) -> dict[str, str]:
    if not side.peer:
        return os.environ | {"XDG_CACHE_HOME": str(options.store / "cache")}
    peer = get(options.store, side.peer)
    return os.environ | {"PYTHONPATH": str(peer), "LD_LIBRARY_PATH": str(peer / "lib")}


def trial(row: Row, side: Side, options: argparse.Namespace, run: int = 0) -> Outcome:
    settings = {
        "seed": str(int(options.seed) + run),
        "installcheck": str(options.store / "installcheck"),
    } | side.settings
    ecosystem = row.workload.partition(".")[0]
    if ecosystem == "rpm":
        settings["rpm"] = os.pathsep.join(options.rpm or [str(get(options.store, "rpm"))])
    elif ecosystem != "growth":
        settings["data"] = str(get(options.store, settings.get("data", ecosystem)))
    if ecosystem == "debian":
        settings["arch"] = debian_arch()
    if side.peer:
        settings["installcheck"] = str(get(options.store, side.peer) / "bin/installcheck")
    # Linux starts a process with the peak memory of the one that it replaces, so a small shell stands between.
    script = ["sh", "-c", '"$@"; exit', "sh", sys.executable, str(Path(__file__).with_name("trial.py"))]
    printed = subprocess.check_output([*script, row.workload, json.dumps(settings)], env=environment(side, options))
    return Outcome(**json.loads(printed))


def measure(row: Row, options: argparse.Namespace) -> tuple[float, bool]:
    """Prints a row. Gives its ratio, and whether the answers agree. The sides take turns, so that noise hits both."""
    pairs = [(trial(row, row.other, options, run), trial(row, row.ours, options, run)) for run in range(options.runs)]
    their_time, our_time = (median(outcome.seconds for outcome in side) for side in zip(*pairs, strict=True))
    their_peak, our_peak = (median(outcome.peak_kib for outcome in side) for side in zip(*pairs, strict=True))
    ratios = [theirs.seconds / ours.seconds for theirs, ours in pairs]
    ratio, worst = median(ratios), max(ratios) if row.is_growth else min(ratios)
    memory = their_peak / our_peak if row.is_growth else our_peak / their_peak
    agree = row.is_growth or all(theirs.answers == ours.answers for theirs, ours in pairs)
    if not row.holds(ratio, memory):
        print(f"'{row.title}' misses its target of {row.target}x", file=sys.stderr)
    cells = [row.title, row.other.name, f"{their_time * 1000:,.0f}", f"{our_time * 1000:,.0f}"]
    cells += [f"{ratio:.1f}x" if agree else "THE ANSWERS DIFFER", f"{worst:.1f}x", f"{memory:.2f}x"]
    print(f"| {' | '.join(cells)} |", flush=True)
    return ratio, agree


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="measure only the rows that have one of these in their title")
    add_places(parser)
    parser.add_argument("--rpm", action="append", help="an x86_64 rpm-md repository, instead of one made from Debian's")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--seed", default="0", help="that of the first run; each run takes the next")
    parser.add_argument("--chart", type=Path, help="where to write an SVG chart")
    options = parser.parse_args()

    link_command(options)
    print("| Work | Against | Its ms | Our ms | Ratio | Worst | Memory |\n|---|---|--:|--:|--:|--:|--:|")
    bars, all_agree = [], True
    for row in ROWS:
        if options.words and not any(word.lower() in row.title.lower() for word in options.words):
            continue
        try:
            ratio, agree = measure(row, options)
        except (Unavailable, subprocess.CalledProcessError) as reason:
            print(f"Skipped '{row.title}' against {row.other.name}: {reason}", file=sys.stderr)
            all_agree &= isinstance(reason, Unavailable)
            continue
        all_agree &= agree
        if row.other.peer and not row.workload.startswith("growth."):
            bars.append((row.title, row.other.name, ratio))
    if options.chart:
        options.chart.write_text(chart.draw(bars))
    return 0 if all_agree else 1


if __name__ == "__main__":
    sys.exit(main())
