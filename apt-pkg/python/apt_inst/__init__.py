"""python-apt's module for `.deb` files. Start with a `DebFile`."""

from apt_pkg import Error
from apt_pkg._apt_pkg import _inst

__all__ = ["ArArchive", "ArMember", "DebFile", "Error", "TarFile", "TarMember"]

ArArchive, ArMember, DebFile = _inst.ArArchive, _inst.ArMember, _inst.DebFile
TarFile, TarMember = _inst.TarFile, _inst.TarMember
