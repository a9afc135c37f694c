"""`OrderList`, for programs that run dpkg in an order of their own."""

from collections.abc import Iterator
from typing import Final

from ._apt_pkg import DepCache, Package, Version, config


class OrderList:
    """A list of packages, each with flags. Each ordering puts a package after those that it needs, as far as cycles
    allow, and otherwise goes by descending score."""

    FLAG_ADDED: Final = 1
    FLAG_ADD_PENDING: Final = 2
    FLAG_ADD_PENDIG: Final = 2
    """As python-apt spells it, unlike its manual."""
    FLAG_IMMEDIATE: Final = 4
    FLAG_LOOP: Final = 8
    FLAG_UNPACKED: Final = 16
    FLAG_CONFIGURED: Final = 32
    FLAG_REMOVED: Final = 64
    FLAG_STATES_MASK: Final = FLAG_UNPACKED | FLAG_CONFIGURED | FLAG_REMOVED
    FLAG_IN_LIST: Final = 128
    FLAG_AFTER: Final = 256

    def __init__(self, depcache: DepCache) -> None:
        if not isinstance(depcache, DepCache):
            raise TypeError("expected a DepCache")
        self._marks = depcache
        self._packages: list[Package] = []
        self._flags: dict[int, int] = {}

    def __len__(self) -> int:
        return len(self._packages)

    def __getitem__(self, index: int) -> Package:
        return self._packages[index]

    def append(self, pkg: Package) -> None:
        self._packages.append(self._own(pkg))

    def score(self, pkg: Package) -> int:
        if self._marks.marked_delete(pkg):
            return config.find_i("OrderList::Score::Delete", 100)
        version = self._after(pkg)
        merits = [
            ("Essential", 200, pkg.essential),
            ("Immediate", 10, self.is_flag(pkg, self.FLAG_IMMEDIATE)),
            ("PreDepends", 50, version is not None and "PreDepends" in version.depends_list),
        ]
        return sum(config.find_i(f"OrderList::Score::{name}", usual) for name, usual, applies in merits if applies)

    def flag(self, pkg: Package, flag: int, unset_flags: int = 0) -> None:
        flags = self._flags.get(self._own(pkg).id, 0)
        self._flags[pkg.id] = flags & ~self._known(unset_flags) | self._known(flag)

    def is_flag(self, pkg: Package, flag: int) -> bool:
        return self._flags.get(self._own(pkg).id, 0) & self._known(flag) == flag

    def wipe_flags(self, flags: int) -> None:
        kept = ~self._known(flags)
        self._flags = {number: own & kept for number, own in self._flags.items()}

    def is_missing(self, pkg: Package) -> bool:
        """The list knows of no archives, so it misses none."""
        self._own(pkg)
        return False

    def is_now(self, pkg: Package) -> bool:
        return not self.is_flag(pkg, self.FLAG_UNPACKED) and not self.is_flag(pkg, self.FLAG_CONFIGURED)

    def order_critical(self) -> None:
        self._order("PreDepends")

    def order_unpack(self) -> None:
        self._order("PreDepends", "Conflicts", "Breaks", "Depends")

    def order_configure(self) -> None:
        self._order("PreDepends", "Depends")

    def _own(self, pkg: Package) -> Package:
        """Raises for another cache's."""
        self._marks.marked_keep(pkg)
        return pkg

    def _known(self, flags: int) -> int:
        if not 0 <= flags < 2 * self.FLAG_AFTER:
            raise ValueError(f"{flags} has a bit that is no flag")
        return flags

    def _after(self, pkg: Package) -> Version | None:
        if self._marks.marked_delete(pkg):
            return None
        return pkg.current_ver if self._marks.marked_keep(pkg) else self._marks.get_candidate_ver(pkg)

    def _before(self, pkg: Package, kinds: tuple[str, ...]) -> Iterator[int]:
        """The ids of the packages that have to be dealt with first."""
        version = self._after(pkg)
        for kind in kinds:
            for group in version.depends_list.get(kind, []) if version else []:
                for target in (target for choice in group for target in choice.all_targets()):
                    other = target.parent_pkg
                    present = other.current_ver if kind in ("Conflicts", "Breaks") else self._after(other)
                    if present and present.id == target.id:
                        yield other.id

    def _order(self, *kinds: str) -> None:
        ranked = sorted(self._packages, key=lambda pkg: (-self.score(pkg), pkg.name))
        waiting = {pkg.id: pkg for pkg in ranked}
        self._packages = []
        for start in ranked:
            path = [(start, self._before(start, kinds))] if waiting.pop(start.id, None) else []
            while path:
                if needed := next((waiting.pop(number) for number in path[-1][1] if number in waiting), None):
                    path.append((needed, self._before(needed, kinds)))
                else:
                    self._packages.append(path.pop()[0])
                    self.flag(self._packages[-1], self.FLAG_ADDED | self.FLAG_IN_LIST)
