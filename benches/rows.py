"""The table: what is measured, against what, and the ratio that we hold ourselves to."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Side:
    """One way of running a workload. `peer` is the folder that holds another solver."""

    name: str
    peer: str | None = None
    settings: dict[str, str] = field(default_factory=dict)


SOLV = Side("solv", settings={"solver": "solv"})
ONE_THREAD = Side("one thread", settings={"threads": "1"})
TWO_THREADS = Side("two threads", settings={"threads": "2"})
TENFOLD = Side("ten times the packages", settings={"data": "tenfold"})
LIBSOLV_DEBIAN = Side("libsolv", "libsolv-debian")
LIBSOLV_RPM = Side("libsolv", "libsolv-rpm")
LIBSOLV_CONDA = Side("libsolv", "libsolv-conda", {"solver": "libsolv"})
RATTLER = Side("py-rattler", "rattler", {"solver": "rattler"})

MOST_MEMORY = 1.25


@dataclass(frozen=True)
class Row:
    """The ratio is the time of `other` over that of `ours`."""

    workload: str
    title: str
    other: Side
    target: float
    ours: Side = SOLV

    @property
    def is_growth(self) -> bool:
        return self.other is TENFOLD

    def holds(self, ratio: float, memory: float) -> bool:
        if self.is_growth:
            return max(ratio, memory) <= self.target
        return ratio >= self.target and (memory <= MOST_MEMORY or self.other.name != "libsolv")


ROWS = [
    Row("debian.load", "Debian: load the index", LIBSOLV_DEBIAN, 3),
    Row("debian.load_cache", "Debian: load a .solv file", LIBSOLV_DEBIAN, 2),
    Row("debian.first_installs", "Debian: first install on a pool", LIBSOLV_DEBIAN, 1.5),
    Row("debian.installs", "Debian: 500 installs", LIBSOLV_DEBIAN, 10),
    Row("debian.desktop", "Debian: a whole desktop", LIBSOLV_DEBIAN, 2),
    Row("debian.system", "Debian: change an installed system", LIBSOLV_DEBIAN, 3),
    Row("debian.search", "Debian: searches", LIBSOLV_DEBIAN, 4),
    Row("debian.walk", "Debian: read each package in Python", LIBSOLV_DEBIAN, 3),
    Row("debian.installcheck", "Debian: installcheck", LIBSOLV_DEBIAN, 5),
    Row("rpm.load", "rpm: load with file lists", LIBSOLV_RPM, 3),
    Row("rpm.installs", "rpm: 500 installs", LIBSOLV_RPM, 3),
    Row("rpm.files", "rpm: file searches", LIBSOLV_RPM, 4),
    Row("conda.load", "conda: load", LIBSOLV_CONDA, 4),
    Row("conda.environments", "conda: five environments", LIBSOLV_CONDA, 3),
    Row("conda.first_plan", "conda: from JSON to a first plan", RATTLER, 1.2),
    Row("debian.installs_on_a_new_pool", "Two threads: 500 installs on a new pool", ONE_THREAD, 1.7, TWO_THREADS),
    Row("debian.installs_on_a_used_pool", "Two threads: 500 installs on a used pool", ONE_THREAD, 1.7, TWO_THREADS),
    Row("debian.load_only", "Growth: load", TENFOLD, 12),
    Row("debian.index_only", "Growth: index", TENFOLD, 12),
    Row("debian.one_install", "Growth: one install", TENFOLD, 12),
    Row("debian.installcheck", "Growth: installcheck", TENFOLD, 12),
]
