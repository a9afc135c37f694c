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
SMALL, LARGE = (Side(name, settings={"size": size}) for name, size in [("solv", "500"), ("ten times the size", "5000")])
MEDIUM, LIBSOLV_MEDIUM = (
    Side(*side, settings={"size": "1000"}) for side in [("solv", None), ("libsolv", "libsolv-debian")]
)
FEW_ROUNDS, MANY_ROUNDS = (Side(f"{rounds} of them", settings={"rounds": rounds}) for rounds in ["10", "200"])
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
        return self.other in (TENFOLD, LARGE, MANY_ROUNDS)

    def holds(self, ratio: float, memory: float) -> bool:
        if self.is_growth:
            return max(ratio, memory) <= self.target
        return ratio >= self.target and (memory <= MOST_MEMORY or self.other.name != "libsolv")


SHAPES = {
    "erased_base": "solutions for erasing a base",
    "broken_jobs": "solutions for broken jobs",
    "exclusive_providers": "providers that exclude each other",
    "nightly_pairs": "nightly pairs",
    "dense_cycles": "order dense cycles",
    "add_and_query": "add a package and query",
}

ROWS = [
    Row("debian.load", "Debian: load the index", LIBSOLV_DEBIAN, 3),
    Row("debian.load_cache", "Debian: load a .solv file", LIBSOLV_DEBIAN, 2),
    Row("debian.first_installs", "Debian: first install on a pool", LIBSOLV_DEBIAN, 1.5),
    Row("debian.first_answer", "Debian: from a cache to a first plan", LIBSOLV_DEBIAN, 5),
    Row("debian.installs", "Debian: 500 installs", LIBSOLV_DEBIAN, 25),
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
    Row("conda.first_plan", "conda: from JSON to a first plan", RATTLER, 2),
    Row("conda.random_requests", "conda: 200 random requests", RATTLER, 5),
    Row("debian.installs_on_a_new_pool", "Two threads: 500 installs on a new pool", ONE_THREAD, 1.7, TWO_THREADS),
    Row("debian.installs_on_a_used_pool", "Two threads: 500 installs on a used pool", ONE_THREAD, 1.7, TWO_THREADS),
    Row("debian.load_only", "Growth: load", TENFOLD, 12),
    Row("debian.index_only", "Growth: index", TENFOLD, 12),
    Row("debian.one_install", "Growth: one install", TENFOLD, 12),
    Row("debian.installcheck", "Growth: installcheck", TENFOLD, 12),
    Row("debian.refreshes", "Growth: a plan after 10 refreshes", MANY_ROUNDS, 1.2, FEW_ROUNDS),
    *(Row(f"growth.{name}", f"Growth: {title}", LARGE, 15, SMALL) for name, title in SHAPES.items()),
    *(Row(f"growth.{name}", f"Shape: {title}", LIBSOLV_MEDIUM, 1, MEDIUM) for name, title in SHAPES.items()),
    Row("growth.explained_jobs", "Growth: explain broken jobs", LARGE, 15, SMALL),
    Row("growth.checked_pairs", "Growth: check nightly pairs", LARGE, 15, SMALL),
]
