"""What python-apt's old manual names, and version 2.6 no longer has."""

import io
from collections.abc import Iterable, Sequence

from ._apt_pkg import TagSection
from ._helpers import Tag, TagRemove, TagRename, TagRewrite

__all__ = ["rewrite_section"]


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
