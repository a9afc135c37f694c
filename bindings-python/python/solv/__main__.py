"""The `solv` command."""

import signal
import sys

import solv


def main() -> int:
    # Python's handler would only run once the command has finished.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    called_as = "solv" if __name__ == "__main__" else sys.argv[0]
    return solv._run_command([called_as, *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
