"""One run of one workload, in a process of its own: `trial.py MODULE.FUNCTION SETTINGS-AS-JSON`."""

import dataclasses
import hashlib
import importlib
import json
import random
import resource
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path


@dataclasses.dataclass
class Outcome:
    seconds: float
    peak_kib: int
    answers: str


class Trial:
    """What a workload is given. Only what it does within `timed()` counts."""

    def __init__(self, settings: dict[str, str]) -> None:
        self.settings = settings
        self.seconds = 0.0
        self.peak_kib = 0
        self.answers = hashlib.sha256()

    def file(self, name: str) -> str:
        return str(Path(self.settings["data"], name))

    def sample(self, names: Iterable[str], count: int) -> list[str]:
        distinct = sorted(set(names))
        return random.Random(self.settings["seed"]).sample(distinct, min(count, len(distinct)))

    @contextmanager
    def timed(self, whose_memory: int = resource.RUSAGE_SELF) -> Iterator[None]:
        start = time.perf_counter()
        yield
        self.seconds += time.perf_counter() - start
        self.peak_kib = resource.getrusage(whose_memory).ru_maxrss

    def answer(self, value: object) -> None:
        """Notes something on which both sides must agree."""
        self.answers.update(repr(value).encode())


if __name__ == "__main__":
    module, function = sys.argv[1].split(".")
    trial = Trial(json.loads(sys.argv[2]))
    getattr(importlib.import_module(module), function)(trial)
    print(json.dumps(dataclasses.asdict(Outcome(trial.seconds, trial.peak_kib, trial.answers.hexdigest()))))
