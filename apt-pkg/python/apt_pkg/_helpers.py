"""The parts of the interface that only combine others."""

import gettext as _gettext
import os
import tempfile
from typing import Any, ClassVar

from . import _apt_pkg
from ._apt_pkg import DepCache, Group

__all__ = [
    "ActionGroup",
    "GroupList",
    "SystemLock",
    "Tag",
    "TagRemove",
    "TagRename",
    "TagRewrite",
    "gettext",
    "init",
    "md5sum",
    "open_maybe_clear_signed_file",
    "sha1sum",
    "sha256sum",
    "sha512sum",
]

GroupList = list[Group]


def init() -> None:
    """Reads the configuration, and finds dpkg's state."""
    _apt_pkg.init_config()
    _apt_pkg.init_system()


def gettext(msg: str, domain: str = "python-apt") -> str:
    return _gettext.dgettext(domain, msg)


def md5sum(object: Any) -> str:
    return _apt_pkg.Hashes(object).hashes.find("MD5Sum").hashvalue


def sha1sum(object: Any) -> str:
    return _apt_pkg.Hashes(object).hashes.find("SHA1").hashvalue


def sha256sum(object: Any) -> str:
    return _apt_pkg.Hashes(object).hashes.find("SHA256").hashvalue


def sha512sum(object: Any) -> str:
    return _apt_pkg.Hashes(object).hashes.find("SHA512").hashvalue


def open_maybe_clear_signed_file(file: str | bytes | os.PathLike[str]) -> int:
    """A descriptor for a file's text without its inline signature, which is not checked."""
    with tempfile.TemporaryFile() as text:
        text.write(_apt_pkg._signed_text(file))
        text.seek(0)
        return os.dup(text.fileno())


class ActionGroup:
    """Has nothing to put off: what follows from the marks is only ever worked out when it is asked for."""

    def __init__(self, depcache: DepCache) -> None:
        if not isinstance(depcache, DepCache):
            raise TypeError("expected a DepCache")

    def release(self) -> None:
        pass

    def __enter__(self) -> "ActionGroup":
        return self

    def __exit__(self, *_exception: object) -> None:
        self.release()


class SystemLock:
    """Keeps other package managers out while it is entered."""

    def __enter__(self) -> "SystemLock":
        _apt_pkg.pkgsystem_lock()
        return self

    def __exit__(self, *_exception: object) -> None:
        _apt_pkg.pkgsystem_unlock()


class Tag:
    """A change for `TagSection.write`."""

    REMOVE: ClassVar = 0
    RENAME: ClassVar = 1
    REWRITE: ClassVar = 2

    action: ClassVar[int]
    name: str = ""
    data: str = ""

    def __init__(self, name: str, data: str) -> None:
        if not name or (not data and self.action != self.REMOVE):
            raise ValueError("a name or a value is empty")
        self.name, self.data = name, data


class TagRemove(Tag):
    action = Tag.REMOVE

    def __init__(self, name: str) -> None:
        super().__init__(name, "")


class TagRename(Tag):
    action = Tag.RENAME

    def __init__(self, old_name: str, new_name: str) -> None:
        super().__init__(old_name, new_name)


class TagRewrite(Tag):
    action = Tag.REWRITE
