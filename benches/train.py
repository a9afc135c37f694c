"""Runs our side of the benchmarks on real indexes, to give a profile-guided build its profile: `train.py STORE`."""

import argparse
import sys
from pathlib import Path

from rows import LIBSOLV_CONDA, LIBSOLV_DEBIAN, LIBSOLV_RPM, ROWS
from run import trial

if __name__ == "__main__":
    options = argparse.Namespace(store=Path(sys.argv[1]).resolve(), seed="1000", rpm=None)
    for row in ROWS:
        # The command is not part of the module.
        if row.other in (LIBSOLV_DEBIAN, LIBSOLV_RPM, LIBSOLV_CONDA) and row.workload != "debian.installcheck":
            trial(row, row.ours, options)
