"""What python-apt's old manual names, and version 2.6 no longer has."""

import io
from collections.abc import Iterable, Sequence

from ._apt_pkg import Acquire, DepCache, Dependency, PackageRecords, TagSection, Version, parse_depends, time_rfc1123
from ._helpers import Tag, TagRemove, TagRename, TagRewrite

__all__ = ["GetAcquire", "ParseDepends", "RewriteSection", "TimeRFC1123", "rewrite_section"]


def rewrite_section(section: TagSection, order: Sequence[str], rewrite_list: Iterable[Sequence[str | None]]) -> str:
    """Each change is a name, its new value or None to remove it, and perhaps a new name."""
    edits: list[Tag] = []
    for name, value, *new_name in rewrite_list:
        if new_name and new_name[0] and value is not None:
            edits += [TagRename(str(name), new_name[0]), TagRewrite(new_name[0], value)]
        else:
            edits.append(TagRemove(str(name)) if value is None else TagRewrite(str(name), value))
    text = io.StringIO()
    section.write(text, order, edits)
    return text.getvalue()


def ParseDepends(depends: str) -> list[list[tuple[str, str, str]]]:
    """As `parse_depends`, with `<<` and `>>` as a control file has them."""
    spelling = {"<": "<<", ">": ">>"}
    return [[(name, version, spelling.get(op, op)) for name, version, op in group] for group in parse_depends(depends)]


GetAcquire = Acquire
RewriteSection = rewrite_section
TimeRFC1123 = time_rfc1123


def add_old_spellings() -> None:
    for owner, name in [
        (DepCache, "get_candidate_ver"),
        (Dependency, "all_targets"),
        (PackageRecords, "lookup"),
        (PackageRecords, "source_pkg"),
        (Version, "file_list"),
    ]:
        setattr(owner, name.title().replace("_", ""), vars(owner)[name])
