# Generated from the declarations in api/src/classes. To update it, run: make generated
"""Loads package metadata, queries it and plans installs. Start with a `Pool`."""

import builtins
import os
from collections.abc import Callable, Iterable
from typing import IO, Any, ClassVar, Final, TypeAlias

from typing_extensions import Self, disjoint_base

__version__: Final[str]

_Path: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
_File: TypeAlias = _Path | SolvFp | IO[bytes] | IO[str]

def _run_command(args: list[str]) -> int: ...

class Error(Exception):
    """A careless use of the library, or bad input."""

class Timeout(Error):
    """The time limit of a solve has passed."""

@disjoint_base
class _Object: ...

# Methods such as `Pool.Dep` and `Dep.str` hide these names within their classes.
_System: TypeAlias = System
_Plan: TypeAlias = Plan
_Step: TypeAlias = Step
_Report: TypeAlias = Report
_Link: TypeAlias = Link
_Lock: TypeAlias = Lock
_LockedPackage: TypeAlias = LockedPackage
_Pool: TypeAlias = Pool
_Repo: TypeAlias = Repo
_XSolvable: TypeAlias = XSolvable
_Dep: TypeAlias = Dep
_Selection: TypeAlias = Selection
_Job: TypeAlias = Job
_Solver: TypeAlias = Solver
_Transaction: TypeAlias = Transaction
_TransactionClass: TypeAlias = TransactionClass
_Problem: TypeAlias = Problem
_Explanation: TypeAlias = Explanation
_Solution: TypeAlias = Solution
_Solutionelement: TypeAlias = Solutionelement
_XRule: TypeAlias = XRule
_Ruleinfo: TypeAlias = Ruleinfo
_Decision: TypeAlias = Decision
_Decisionset: TypeAlias = Decisionset
_Alternative: TypeAlias = Alternative
_Dataiterator: TypeAlias = Dataiterator
_Datamatch: TypeAlias = Datamatch
_Datapos: TypeAlias = Datapos
_XRepodata: TypeAlias = XRepodata
_Chksum: TypeAlias = Chksum
_SolvFp: TypeAlias = SolvFp
_Solvsig: TypeAlias = Solvsig
_Pool_solvable_iterator: TypeAlias = Pool_solvable_iterator
_Pool_repo_iterator: TypeAlias = Pool_repo_iterator
_Repo_solvable_iterator: TypeAlias = Repo_solvable_iterator

ID_NUM_INTERNAL: Final = 205
SOLVID_META: Final = -1
SOLVID_POS: Final = -2
REL_GT: Final = 1
REL_EQ: Final = 2
REL_LT: Final = 4
REL_AND: Final = 16
REL_OR: Final = 17
REL_WITH: Final = 18
REL_WITHOUT: Final = 28
REL_COND: Final = 22
REL_UNLESS: Final = 29
REL_ELSE: Final = 26
REL_NAMESPACE: Final = 19
REL_ARCH: Final = 20
REL_MULTIARCH: Final = 25
REL_KIND: Final = 24
REL_FILECONFLICT: Final = 21
REL_COMPAT: Final = 23
REL_CONDA: Final = 30
REL_ERROR: Final = 27
ID_NULL: Final = 0
ID_EMPTY: Final = 1
SOLVABLE_NAME: Final = 2
SOLVABLE_ARCH: Final = 3
SOLVABLE_EVR: Final = 4
SOLVABLE_VENDOR: Final = 5
SOLVABLE_PROVIDES: Final = 6
SOLVABLE_OBSOLETES: Final = 7
SOLVABLE_CONFLICTS: Final = 8
SOLVABLE_REQUIRES: Final = 9
SOLVABLE_RECOMMENDS: Final = 10
SOLVABLE_SUGGESTS: Final = 11
SOLVABLE_SUPPLEMENTS: Final = 12
SOLVABLE_ENHANCES: Final = 13
RPM_RPMDBID: Final = 14
SOLVABLE_PREREQMARKER: Final = 15
SOLVABLE_FILEMARKER: Final = 16
NAMESPACE_INSTALLED: Final = 17
NAMESPACE_MODALIAS: Final = 18
NAMESPACE_SPLITPROVIDES: Final = 19
NAMESPACE_LANGUAGE: Final = 20
NAMESPACE_FILESYSTEM: Final = 21
NAMESPACE_OTHERPROVIDERS: Final = 22
SYSTEM_SYSTEM: Final = 23
ARCH_SRC: Final = 24
ARCH_NOSRC: Final = 25
ARCH_NOARCH: Final = 26
ARCH_ALL: Final = 27
ARCH_ANY: Final = 28
REPOSITORY_SOLVABLES: Final = 29
REPOSITORY_DELTAINFO: Final = 30
REPOSITORY_EXTERNAL: Final = 31
REPOSITORY_KEYS: Final = 32
REPOSITORY_LOCATION: Final = 33
REPOKEY_TYPE_VOID: Final = 34
REPOKEY_TYPE_CONSTANT: Final = 35
REPOKEY_TYPE_CONSTANTID: Final = 36
REPOKEY_TYPE_ID: Final = 37
REPOKEY_TYPE_NUM: Final = 38
REPOKEY_TYPE_DIR: Final = 39
REPOKEY_TYPE_STR: Final = 40
REPOKEY_TYPE_BINARY: Final = 41
REPOKEY_TYPE_IDARRAY: Final = 42
REPOKEY_TYPE_REL_IDARRAY: Final = 43
REPOKEY_TYPE_DIRSTRARRAY: Final = 44
REPOKEY_TYPE_DIRNUMNUMARRAY: Final = 45
REPOKEY_TYPE_MD5: Final = 46
REPOKEY_TYPE_SHA1: Final = 47
REPOKEY_TYPE_SHA224: Final = 48
REPOKEY_TYPE_SHA256: Final = 49
REPOKEY_TYPE_SHA384: Final = 50
REPOKEY_TYPE_SHA512: Final = 51
REPOKEY_TYPE_FIXARRAY: Final = 52
REPOKEY_TYPE_FLEXARRAY: Final = 53
REPOKEY_TYPE_DELETED: Final = 54
SOLVABLE_SUMMARY: Final = 55
SOLVABLE_DESCRIPTION: Final = 56
SOLVABLE_DISTRIBUTION: Final = 57
SOLVABLE_AUTHORS: Final = 58
SOLVABLE_PACKAGER: Final = 59
SOLVABLE_GROUP: Final = 60
SOLVABLE_URL: Final = 61
SOLVABLE_KEYWORDS: Final = 62
SOLVABLE_LICENSE: Final = 63
SOLVABLE_BUILDTIME: Final = 64
SOLVABLE_BUILDHOST: Final = 65
SOLVABLE_EULA: Final = 66
SOLVABLE_CPEID: Final = 67
SOLVABLE_MESSAGEINS: Final = 68
SOLVABLE_MESSAGEDEL: Final = 69
SOLVABLE_INSTALLSIZE: Final = 70
SOLVABLE_DISKUSAGE: Final = 71
SOLVABLE_FILELIST: Final = 72
SOLVABLE_INSTALLTIME: Final = 73
SOLVABLE_MEDIADIR: Final = 74
SOLVABLE_MEDIAFILE: Final = 75
SOLVABLE_MEDIANR: Final = 76
SOLVABLE_MEDIABASE: Final = 77
SOLVABLE_DOWNLOADSIZE: Final = 78
SOLVABLE_SOURCEARCH: Final = 79
SOLVABLE_SOURCENAME: Final = 80
SOLVABLE_SOURCEEVR: Final = 81
SOLVABLE_ISVISIBLE: Final = 82
SOLVABLE_TRIGGERS: Final = 83
SOLVABLE_CHECKSUM: Final = 84
SOLVABLE_PKGID: Final = 85
SOLVABLE_HDRID: Final = 86
SOLVABLE_LEADSIGID: Final = 87
SOLVABLE_PATCHCATEGORY: Final = 88
SOLVABLE_HEADEREND: Final = 89
SOLVABLE_CHANGELOG: Final = 90
SOLVABLE_CHANGELOG_AUTHOR: Final = 91
SOLVABLE_CHANGELOG_TIME: Final = 92
SOLVABLE_CHANGELOG_TEXT: Final = 93
SOLVABLE_INSTALLSTATUS: Final = 94
SOLVABLE_PREREQ_IGNOREINST: Final = 95
SOLVABLE_CATEGORY: Final = 96
SOLVABLE_INCLUDES: Final = 97
SOLVABLE_EXTENDS: Final = 98
SOLVABLE_ICON: Final = 99
SOLVABLE_ORDER: Final = 100
UPDATE_REBOOT: Final = 101
UPDATE_RESTART: Final = 102
UPDATE_RELOGIN: Final = 103
UPDATE_MESSAGE: Final = 104
UPDATE_SEVERITY: Final = 105
UPDATE_RIGHTS: Final = 106
UPDATE_COLLECTION: Final = 107
UPDATE_COLLECTION_NAME: Final = 108
UPDATE_COLLECTION_EVR: Final = 109
UPDATE_COLLECTION_ARCH: Final = 110
UPDATE_COLLECTION_FILENAME: Final = 111
UPDATE_COLLECTION_FLAGS: Final = 112
UPDATE_REFERENCE: Final = 113
UPDATE_REFERENCE_TYPE: Final = 114
UPDATE_REFERENCE_HREF: Final = 115
UPDATE_REFERENCE_ID: Final = 116
UPDATE_REFERENCE_TITLE: Final = 117
PRODUCT_REFERENCEFILE: Final = 118
PRODUCT_SHORTLABEL: Final = 119
PRODUCT_DISTPRODUCT: Final = 120
PRODUCT_DISTVERSION: Final = 121
PRODUCT_TYPE: Final = 122
PRODUCT_URL: Final = 123
PRODUCT_URL_TYPE: Final = 124
PRODUCT_FLAGS: Final = 125
PRODUCT_PRODUCTLINE: Final = 126
PRODUCT_REGISTER_TARGET: Final = 127
PRODUCT_REGISTER_FLAVOR: Final = 128
PRODUCT_REGISTER_RELEASE: Final = 129
PRODUCT_UPDATES_REPOID: Final = 130
PRODUCT_UPDATES: Final = 131
PRODUCT_ENDOFLIFE: Final = 132
SUSETAGS_DATADIR: Final = 133
SUSETAGS_DESCRDIR: Final = 134
SUSETAGS_DEFAULTVENDOR: Final = 135
SUSETAGS_FILE: Final = 136
SUSETAGS_FILE_NAME: Final = 137
SUSETAGS_FILE_TYPE: Final = 138
SUSETAGS_FILE_CHECKSUM: Final = 139
SUSETAGS_SHARE_NAME: Final = 140
SUSETAGS_SHARE_EVR: Final = 141
SUSETAGS_SHARE_ARCH: Final = 142
REPOSITORY_ADDEDFILEPROVIDES: Final = 143
REPOSITORY_RPMDBCOOKIE: Final = 144
REPOSITORY_FILTEREDFILELIST: Final = 145
REPOSITORY_TIMESTAMP: Final = 146
REPOSITORY_EXPIRE: Final = 147
REPOSITORY_UPDATES: Final = 148
REPOSITORY_DISTROS: Final = 149
REPOSITORY_PRODUCT_LABEL: Final = 150
REPOSITORY_PRODUCT_CPEID: Final = 151
REPOSITORY_REPOID: Final = 152
REPOSITORY_KEYWORDS: Final = 153
REPOSITORY_REVISION: Final = 154
REPOSITORY_TOOLVERSION: Final = 155
DELTA_PACKAGE_NAME: Final = 156
DELTA_PACKAGE_EVR: Final = 157
DELTA_PACKAGE_ARCH: Final = 158
DELTA_LOCATION_DIR: Final = 159
DELTA_LOCATION_NAME: Final = 160
DELTA_LOCATION_EVR: Final = 161
DELTA_LOCATION_SUFFIX: Final = 162
DELTA_DOWNLOADSIZE: Final = 163
DELTA_CHECKSUM: Final = 164
DELTA_BASE_EVR: Final = 165
DELTA_SEQ_NAME: Final = 166
DELTA_SEQ_EVR: Final = 167
DELTA_SEQ_NUM: Final = 168
DELTA_LOCATION_BASE: Final = 169
REPOSITORY_REPOMD: Final = 170
REPOSITORY_REPOMD_TYPE: Final = 171
REPOSITORY_REPOMD_LOCATION: Final = 172
REPOSITORY_REPOMD_TIMESTAMP: Final = 173
REPOSITORY_REPOMD_CHECKSUM: Final = 174
REPOSITORY_REPOMD_OPENCHECKSUM: Final = 175
REPOSITORY_REPOMD_SIZE: Final = 176
PUBKEY_KEYID: Final = 177
PUBKEY_FINGERPRINT: Final = 178
PUBKEY_EXPIRES: Final = 179
PUBKEY_SIGNATURES: Final = 180
PUBKEY_DATA: Final = 181
PUBKEY_SUBKEYOF: Final = 182
SIGNATURE_ISSUER: Final = 183
SIGNATURE_TIME: Final = 184
SIGNATURE_EXPIRES: Final = 185
SIGNATURE_DATA: Final = 186
UPDATE_MODULE: Final = 187
UPDATE_MODULE_NAME: Final = 188
UPDATE_MODULE_STREAM: Final = 189
UPDATE_MODULE_VERSION: Final = 190
UPDATE_MODULE_CONTEXT: Final = 191
UPDATE_MODULE_ARCH: Final = 192
SOLVABLE_BUILDVERSION: Final = 193
SOLVABLE_BUILDFLAVOR: Final = 194
UPDATE_STATUS: Final = 195
LIBSOLV_SELF_DESTRUCT_PKG: Final = 196
SOLVABLE_CONSTRAINS: Final = 197
SOLVABLE_TRACK_FEATURES: Final = 198
SOLVABLE_ISDEFAULT: Final = 199
SOLVABLE_LANGONLY: Final = 200
UPDATE_COLLECTIONLIST: Final = 201
SOLVABLE_MULTIARCH: Final = 202
SOLVABLE_SIGNATUREDATA: Final = 203
SOLVABLE_ORDERWITHREQUIRES: Final = 204

def xfopen(fn: _Path, mode: builtins.str | None = None) -> _SolvFp | None:
    """Opens a file; null if that fails. `mode` is as for C's `fopen`, and `r` by default."""

def xfopen_fd(fn: _Path | None, fd: int, mode: builtins.str | None = None) -> _SolvFp | None:
    """Opens a copy of a file descriptor; null if that fails. `fn` only names the file in messages and chooses the
    compression. The descriptor itself says whether it can be read or written, so `mode` is not needed."""

class System(_Object):
    """A machine, an image or a conda environment, with the repositories and settings that its package manager has.

    It plans as that manager would, and installs nothing. The command `solv` gives the same answers."""
    @staticmethod
    def at(root: _Path, arch: builtins.str | None = None) -> _System:
        """The system at a root, or a conda prefix. Its kind is found, and so is its architecture, unless `arch` names one."""
    @staticmethod
    def empty(arch: builtins.str | None = None, kind: builtins.str | None = None) -> _System:
        """A system with nothing installed and no settings, as for an image. Its `kind` is one of `apt`, `dnf`, `zypper`,
        `pacman`, `apk` and `conda`; by default it follows from the first repository."""
    def add_repo(self, name: builtins.str, path: _Path, priority: int = 0, background: bool = False, keys: Iterable[_Path] | None = None, trusted: bool = False, offline: bool = False) -> None:
        """Offers the packages of a file, a folder or an address, in any format. An apt archive is `URL SUITE COMPONENT...`.

        Those of a `background` repository are not checked. If there are `keys`, one of those files must have signed what
        comes from an address; without any, plain http must be `trusted`. `offline` takes only what was fetched before."""
    def add_installed(self, path: _Path) -> None:
        """Counts the packages of a file or folder as installed, such as dpkg's status file or a conda prefix."""
    def add_virtual_package(self, spec: builtins.str) -> None:
        """Says what a conda environment's machine has, such as `__cuda=12.4`, in place of what is detected."""
    @property
    def kind(self) -> builtins.str:
        """Its package manager: `apt`, `dnf`, `zypper`, `pacman`, `apk` or `conda`."""
    @property
    def warnings(self) -> list[builtins.str]:
        """What the user should know, such as that some lists have not been fetched."""
    @property
    def pool(self) -> _Pool:
        """All its packages, whatever the settings say about them. Later plans see changes to it."""
    def install(self, specs: Iterable[builtins.str], recommends: bool | None = None, exclude: Iterable[builtins.str] | None = None, allow_removal: bool | None = None, force: bool = False, timeout: float | None = None) -> _Plan:
        """Plans to install specs such as `curl>=8`, `/usr/bin/env`, `@core`, `?essential` or an `environment.yml`.

        What is null is left to the manager's settings. `exclude` has patterns for names that are not to be taken,
        `allow_removal` lets installed packages go that are in the way, and `force` even protected ones.
        After `timeout` seconds it raises `solv.Timeout`."""
    def remove(self, specs: Iterable[builtins.str], force: bool = False, timeout: float | None = None) -> _Plan:
        """Plans to remove packages, and those that need them."""
    def upgrade(self, specs: Iterable[builtins.str] | None = None, security: bool = False, recommends: bool | None = None, exclude: Iterable[builtins.str] | None = None, allow_removal: bool | None = None, force: bool = False, timeout: float | None = None) -> _Plan:
        """Plans to upgrade these packages, or all. With `security`, only those that have a security update.
        The other arguments are those of `install`."""
    def autoremove(self, timeout: float | None = None) -> _Plan:
        """Plans to remove the packages that came as dependencies and are no longer needed."""
    def build_dep(self, names: Iterable[builtins.str], profiles: Iterable[builtins.str] | None = None, recommends: bool | None = None, exclude: Iterable[builtins.str] | None = None, allow_removal: bool | None = None, force: bool = False, timeout: float | None = None) -> _Plan:
        """Plans to install what it takes to build these source packages, with build profiles such as `nocheck`.
        The other arguments are those of `install`."""
    def check(self, specs: Iterable[builtins.str] | None = None, baseline: _System | None = None, without: Iterable[builtins.str] | None = None, latest: bool = False, build: bool = False, profiles: Iterable[builtins.str] | None = None, file_conflicts: bool = False, timeout: float | None = None) -> _Report:
        """Finds which of these packages, or of all, cannot be installed on an empty system.

        With a `baseline`, only what has changed since is reported. `without` asks what a removal would break, `latest`
        checks only the newest of each name, and `build` the build dependencies of source packages. After `timeout`
        seconds, the report has what was found until then."""
    def rdepends(self, spec: builtins.str, recursive: bool = False) -> list[_Link]:
        """What requires or recommends the packages of a spec, by any name or file of theirs, nearest first."""
    def search(self, text: builtins.str) -> list[_XSolvable]:
        """The packages whose name or summary has all the words of a text, in any letter case."""
    def info(self, spec: builtins.str) -> list[_XSolvable]:
        """The packages of a name or pattern, with an optional version, newest first."""
    def provides(self, dependency: builtins.str) -> list[_XSolvable]:
        """The packages that satisfy a dependency or have a file."""

class Plan(_Object):
    """What a package manager would do, or why it cannot. It prints as the command does."""
    @property
    def problems(self) -> list[_Explanation]:
        """Why there is no plan. Empty if there is one."""
    @property
    def steps(self) -> list[_Step]:
        """In the order to carry them out. If there are problems, it raises an error with their explanation."""
    def why(self, package: builtins.str) -> _Explanation:
        """Why a package is installed, removed, held back or left out. Of several that match, it tells about the first."""
    def to_json(self) -> builtins.str:
        """What the command prints with `--json`, without the last line end."""
    def to_dot(self) -> builtins.str:
        """A graph for Graphviz."""

class Step(_Object):
    """One package that a plan installs, replaces or removes."""
    @property
    def action(self) -> builtins.str:
        """`install`, `upgrade`, `downgrade`, `reinstall` or `remove`."""
    @property
    def name(self) -> builtins.str:
        """The package's name."""
    @property
    def version(self) -> builtins.str:
        """Its version."""
    @property
    def arch(self) -> builtins.str:
        """Its architecture."""
    @property
    def build(self) -> builtins.str | None:
        """conda's build string."""
    @property
    def repo(self) -> builtins.str | None:
        """The name of its repository."""
    @property
    def url(self) -> builtins.str | None:
        """The full address of its file."""
    @property
    def checksum(self) -> builtins.str | None:
        """The checksum that the index has, such as `sha256:…`."""
    @property
    def download_size(self) -> int | None:
        """In bytes."""
    @property
    def installed_size(self) -> int | None:
        """In bytes."""
    @property
    def replaces(self) -> builtins.str | None:
        """The version that was there before."""
    @property
    def advisories(self) -> list[builtins.str]:
        """The security advisories that it answers."""
    @property
    def solvable(self) -> _XSolvable:
        """The package in the system's pool."""

class Report(_Object):
    """What a check has found. It prints as the command does."""
    @property
    def ok(self) -> bool:
        """Whether it is complete, and has found nothing that was not broken before."""
    @property
    def complete(self) -> bool:
        """False if the time limit has cut it short."""
    @property
    def checked(self) -> int:
        """The number of packages that were looked at."""
    @property
    def broken(self) -> list[builtins.str]:
        """The packages that cannot be installed, as `name-version.arch`."""
    @property
    def mended(self) -> list[builtins.str]:
        """Those that were broken in the baseline, and are not now."""
    @property
    def problems(self) -> list[_Explanation]:
        """One for each root cause, that with the most packages first."""
    def to_json(self) -> builtins.str:
        """What the command prints with `--json`, without the last line end."""

class Link(_Object):
    """That one package depends on another."""
    @property
    def solvable(self) -> _XSolvable:
        """The package that has the dependency."""
    @property
    def kind(self) -> builtins.str:
        """`requires` or `recommends`."""
    @property
    def dep(self) -> _Dep | None:
        """The dependency."""
    @property
    def provider(self) -> _XSolvable:
        """The package that meets it."""
    @property
    def depth(self) -> int:
        """The number of links up to what was asked about, counting this one."""
    def to_json(self) -> builtins.str:
        """As the command lists it with `--json`."""

class Lock(_Object):
    """The exact files of an image, for each architecture: what `solv.lock` holds."""
    @staticmethod
    def read(path: _Path) -> _Lock:
        """Reads a lock file."""
    @staticmethod
    def resolve(manifest: _Path, upgrade: Iterable[builtins.str] | None = None, offline: bool = False, timeout: float | None = None) -> _Lock:
        """The lock for a manifest. It keeps what the lock beside that has wherever it can, except for the names in `upgrade`;
        an empty list stands for all. Nothing is written yet. If there is no plan, the error has the explanation."""
    @property
    def changes(self) -> list[builtins.str]:
        """After `resolve`, a line for each package that differs from the old lock."""
    @property
    def arches(self) -> list[builtins.str]:
        """Its architectures."""
    def packages(self, arch: builtins.str | None = None) -> list[_LockedPackage]:
        """The packages of one architecture, or of all."""
    def write(self) -> None:
        """Replaces its file at one stroke."""
    def fetch(self, folder: _Path, arch: builtins.str | None = None) -> list[builtins.str]:
        """Downloads and verifies its files, and gives their paths. With several architectures, each gets a folder."""
    def export_as(self, format: builtins.str, arch: builtins.str | None = None) -> builtins.str:
        """Its text as `urls`, `conda-explicit`, `rpms-lock` or `cyclonedx`."""
    def to_json(self) -> builtins.str:
        """The text of its file."""

class LockedPackage(_Object):
    """One file of a lock."""
    @property
    def name(self) -> builtins.str:
        """The package's name."""
    @property
    def version(self) -> builtins.str:
        """Its version."""
    @property
    def arch(self) -> builtins.str:
        """Its architecture."""
    @property
    def build(self) -> builtins.str | None:
        """conda's build string."""
    @property
    def repo(self) -> builtins.str:
        """Its repository, as the manifest calls it."""
    @property
    def url(self) -> builtins.str:
        """The full address of its file."""
    @property
    def checksum(self) -> builtins.str:
        """Such as `sha256:…`."""
    @property
    def size(self) -> int | None:
        """In bytes."""
    @property
    def license(self) -> builtins.str | None:
        """As its metadata has it."""
    @property
    def depends(self) -> list[builtins.str]:
        """The names of the locked packages that meet its requirements."""

class Pool(_Object):
    """All that is known about a set of packages: repositories, their packages, and the strings that they share.

    Everything made from a pool keeps it alive. Objects of different pools cannot be mixed."""
    DISTTYPE_RPM: Final = 0
    """Fedora, SUSE, Mageia and their relatives."""
    DISTTYPE_DEB: Final = 1
    """Debian and its relatives."""
    DISTTYPE_ARCH: Final = 2
    """Arch Linux."""
    DISTTYPE_HAIKU: Final = 3
    """Haiku."""
    DISTTYPE_CONDA: Final = 4
    """conda."""
    DISTTYPE_APK: Final = 5
    """Alpine and OpenWrt."""
    POOL_FLAG_PROMOTEEPOCH: Final = 1
    """A dependency without an epoch accepts any epoch."""
    POOL_FLAG_FORBIDSELFCONFLICTS: Final = 2
    """A package that conflicts with something it provides cannot be installed."""
    POOL_FLAG_OBSOLETEUSESPROVIDES: Final = 3
    """Obsoletes match what packages provide, not just their names."""
    POOL_FLAG_IMPLICITOBSOLETEUSESPROVIDES: Final = 4
    """A package replaces all providers of its name."""
    POOL_FLAG_OBSOLETEUSESCOLORS: Final = 5
    """A 32-bit package never obsoletes a 64-bit one, nor the other way round."""
    POOL_FLAG_NOINSTALLEDOBSOLETES: Final = 6
    """The obsoletes of installed packages are ignored."""
    POOL_FLAG_HAVEDISTEPOCH: Final = 7
    """A release may end in `:distepoch`, as in Mandriva."""
    POOL_FLAG_NOOBSOLETESMULTIVERSION: Final = 8
    """The obsoletes of multiversion packages are ignored."""
    POOL_FLAG_ADDFILEPROVIDESFILTERED: Final = 9
    """`addfileprovides` adds only the usual paths; others are found on demand."""
    POOL_FLAG_IMPLICITOBSOLETEUSESCOLORS: Final = 10
    """A 32-bit and a 64-bit package of one name can be installed together."""
    POOL_FLAG_NOWHATPROVIDESAUX: Final = 11
    """Accepted for compatibility. It has no effect."""
    POOL_FLAG_WHATPROVIDESWITHDISABLED: Final = 12
    """Disabled packages stay in the provider index."""
    POOL_FLAG_MULTIARCH: Final = 1000
    """Debian's `Multi-Arch` fields decide which architectures go together."""
    def __copy__(self, /) -> Self: ...
    def __deepcopy__(self, memo: dict[int, Any], /) -> Self: ...
    def __init__(self) -> None:
        """Makes an empty pool that accepts every architecture."""
    def clone(self) -> _Pool:
        """An independent copy, with the same ids, application data and load callback. It takes microseconds: the large
        parts are shared until one side changes them."""
    def free(self) -> int:
        """Releases the pool's memory now, and gives 0. Any further use of the pool or its objects raises an error."""
    def disown(self) -> int:
        """Does nothing, and gives 0: a pool lives for as long as anything uses it."""
    @property
    def appdata(self) -> Any:
        """Any value that the application wants to keep with the pool."""
    @appdata.setter
    def appdata(self, value: Any) -> None: ...
    def appdata_disown(self) -> None:
        """Does nothing: the garbage collector sees the application data, and so finds cycles through it."""
    @property
    def errstr(self) -> builtins.str:
        """Why the last call that gave false or null did so."""
    def set_debuglevel(self, level: int) -> None:
        """Accepted for compatibility. There is no debug output."""
    def setdebuglevel(self, level: int) -> None:
        """Accepted for compatibility. There is no debug output."""
    def setdisttype(self, disttype: int) -> int:
        """Sets whose rules the pool follows, as a `DISTTYPE_` constant. Gives the old type, or -1 if the new one is
        unknown. If this is never called, the first Debian file that is read sets the type; otherwise it is rpm."""
    def setarch(self, arch: builtins.str | None = None) -> None:
        """Accepts only the packages that a machine of this architecture can run. The default is this machine's."""
    def set_flag(self, flag: int, value: int) -> int:
        """Sets a `POOL_FLAG_`, and gives its old value; -1 if there is no such flag."""
    def get_flag(self, flag: int) -> int:
        """The value of a `POOL_FLAG_`; -1 if there is no such flag."""
    def set_rootdir(self, rootdir: _Path | None) -> None:
        """Sets the directory that `REPO_USE_ROOTDIR` puts before paths."""
    def get_rootdir(self, flag: int = 0) -> builtins.str | None:
        """The directory that `REPO_USE_ROOTDIR` puts before paths. The argument is ignored."""
    def set_loadcallback(self, callable: Callable[[_XRepodata], object] | None) -> None:
        """Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
        has filled it. It is asked once per stub. What it raises reaches the caller of the lookup."""
    def setloadcallback(self, callable: Callable[[_XRepodata], object] | None) -> None:
        """Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
        has filled it. It is asked once per stub. What it raises reaches the caller of the lookup."""
    def clr_loadcallback(self) -> None:
        """Removes the load callback."""
    def add_repo(self, name: builtins.str | None) -> _Repo:
        """Adds an empty repository."""
    @property
    def installed(self) -> _Repo | None:
        """The repository that stands for the system as it is now."""
    @installed.setter
    def installed(self, repo: _Repo | None) -> None: ...
    @property
    def repos(self) -> _Pool_repo_iterator:
        """The repositories, to iterate over or to index by id."""
    def repos_iter(self) -> _Pool_repo_iterator:
        """An iterator over the repositories."""
    @property
    def solvables(self) -> _Pool_solvable_iterator:
        """The packages, to iterate over or to index by id."""
    def solvables_iter(self) -> _Pool_solvable_iterator:
        """An iterator over the packages of all repositories."""
    def get_considered_list(self) -> list[int]:
        """The ids of the packages that are not disabled."""
    def get_disabled_list(self) -> list[int]:
        """The ids of the disabled packages."""
    def set_considered_list(self, q: Iterable[int]) -> None:
        """Disables all packages but these. They leave the provider index at the next `createwhatprovides`."""
    def set_disabled_list(self, q: Iterable[int]) -> None:
        """Disables these packages, and enables all others."""
    def Solver(self) -> _Solver:
        """Makes a solver with the default flags."""
    def Job(self, how: int, what: int) -> _Job:
        """Makes a job from its `SOLVER_` bits and the id that they call for. `Selection.jobs` is the usual way."""
    def setpooljobs(self, solvejobs: Iterable[_Job]) -> None:
        """Sets the jobs that come before those of every solve, such as locks."""
    def getpooljobs(self) -> list[_Job]:
        """The jobs that come before those of every solve."""
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int:
        """A pool can be a key."""
    def str2id(self, str: builtins.str, create: bool = True) -> int:
        """The id of a string; 0 if it is new and `create` is false."""
    def id2str(self, id: int) -> builtins.str:
        """The string with this id. For a relation, the name that it is about."""
    def dep2str(self, id: int) -> builtins.str:
        """The dependency with this id, in full: `k >= 2`."""
    def rel2id(self, name: int, evr: int, flags: int, create: bool = True) -> int:
        """The id of the relation that joins two ids by a `REL_` operator; 0 if it is new and `create` is false."""
    def id2langid(self, id: int, lang: builtins.str | None, create: bool = True) -> int:
        """The key for the translation of an attribute, such as `solvable:summary:de`; 0 if it is new and `create` is
        false. Without a language, the key itself."""
    def Dep(self, str: builtins.str, create: bool = True) -> _Dep | None:
        """The dependency that is just this name; null if the name is new and `create` is false."""
    def parserpmrichdep(self, str: builtins.str) -> _Dep | None:
        """Parses one of rpm's rich dependencies, such as `(a >= 2 or b)`; null if it is malformed."""
    def id2repo(self, id: int) -> _Repo | None:
        """The repository with this id, if there is one."""
    def id2solvable(self, id: int) -> _XSolvable | None:
        """The package with this id, if there is one."""
    def solvid2str(self, solvid: int) -> builtins.str:
        """The package with this id as `name-version.arch`."""
    def solvidset2str(self, q: Iterable[int]) -> builtins.str:
        """`solvableset2str` for ids."""
    def solvableset2str(self, solvables: Iterable[_XSolvable]) -> builtins.str:
        """A set of packages in few words: consecutive versions of a name become a range, such as `k >= 2 < 4`."""
    def towhatprovides(self, q: Iterable[int]) -> int:
        """The number by which a `SOLVER_SOLVABLE_ONE_OF` job names this list of package ids."""
    def isknownarch(self, id: _Dep | int) -> bool:
        """Whether a string is an architecture that the pool accepts, or that of source packages."""
    def conda_matchspec(self, text: builtins.str) -> _Dep | None:
        """Parses a conda match spec, such as `python >=3.11,<3.13` or `numpy[version='2.*', build=py312*]`; null if it is
        malformed, with the reason in `errstr`."""
    def createwhatprovides(self) -> None:
        """Builds the provider index, and forgets the namespace answers. Queries build the index when they need it, so
        this call matters only after packages were disabled or the architecture was changed."""
    def addfileprovides(self) -> None:
        """Makes each path that a dependency names a provides entry of the packages that have the file. Call it once all
        repositories are loaded."""
    def addfileprovides_queue(self) -> list[int]:
        """`addfileprovides`, giving the ids of the paths. Store them as `REPOSITORY_ADDEDFILEPROVIDES` in a cache, and the
        next call has less to do."""
    def matchprovidingids(self, match: builtins.str, flags: int) -> list[int]:
        """The ids of the provided names that match a pattern, as the `SEARCH_` flags say. With flags 0, all of them."""
    def whatprovides(self, dep: _Dep | int) -> list[_XSolvable]:
        """The packages that satisfy a dependency, by id."""
    def best_solvables(self, solvables: Iterable[_XSolvable], flags: int = 0) -> list[_XSolvable]:
        """Those of the packages that a solver would consider, the one that it would take first. `flags` is ignored."""
    def whatcontainsdep(self, keyname: int, dep: _Dep | int, marker: int = -1) -> list[_XSolvable]:
        """The packages that have this very dependency in the list `keyname`."""
    def whatmatchesdep(self, keyname: int, dep: _Dep | int, marker: int = -1) -> list[_XSolvable]:
        """The packages whose list `keyname` has an entry that overlaps the dependency."""
    def whatmatchessolvable(self, keyname: int, pool_solvable: _XSolvable, marker: int = -1) -> list[_XSolvable]:
        """The other packages whose list `keyname` has an entry that this package provides."""
    def set_namespaceproviders(self, ns: _Dep | int, evr: _Dep | int, value: bool = True) -> None:
        """Says whether the system provides the dependency `ns(evr)`, such as `namespace:language(de)`."""
    def flush_namespaceproviders(self, ns: _Dep | int, evr: _Dep | int) -> None:
        """Forgets the answers for `ns(evr)`. 0 stands for any namespace or argument."""
    def Selection(self) -> _Selection:
        """An empty selection."""
    def Selection_all(self, setflags: int = 0) -> _Selection:
        """A selection of all packages, whose jobs get the `SOLVER_SET` bits in `setflags`."""
    def select(self, name: builtins.str, flags: int) -> _Selection:
        """Selects packages by what a user typed. The `SELECTION_` flags say how the text may be read."""
    def matchdeps(self, name: builtins.str, flags: int, keyname: int, marker: int = -1) -> _Selection:
        """Selects the packages whose list `keyname` has an entry that fits the text, such as `libc >= 2`."""
    def matchdepid(self, dep: _Dep | int, flags: int, keyname: int, marker: int = -1) -> _Selection:
        """Selects the packages whose list `keyname` has an entry that overlaps the dependency."""
    def matchsolvable(self, solvable: _XSolvable, flags: int, keyname: int, marker: int = -1) -> _Selection:
        """Selects the other packages whose list `keyname` has an entry that this package provides."""
    def lookup_str(self, entry: int, keyname: int) -> builtins.str | None:
        """The text of an attribute, or the string of its id; null if it is missing."""
    def lookup_id(self, entry: int, keyname: int) -> int:
        """The id that an attribute holds; 0 if it is missing."""
    def lookup_num(self, entry: int, keyname: int, notfound: int = 0) -> int:
        """The number that an attribute holds; `notfound` if it is missing."""
    def lookup_void(self, entry: int, keyname: int) -> bool:
        """Whether an attribute is set without a value."""
    def lookup_checksum(self, entry: int, keyname: int) -> _Chksum | None:
        """The digest that an attribute holds; null if it is missing."""
    def lookup_idarray(self, entry: int, keyname: int) -> list[int]:
        """The ids that an attribute holds. A dependency list includes its marker."""
    def Dataiterator(self, key: int, match: builtins.str | None = None, flags: int = 0) -> _Dataiterator:
        """Searches the attributes of all packages."""
    def Dataiterator_solvid(self, p: int, key: int, match: builtins.str | None = None, flags: int = 0) -> _Dataiterator:
        """Searches the attributes of the package `p`, or with `SOLVID_META` those of the repositories."""
    def to_bytes(self) -> bytes:
        """The whole pool as bytes for `from_bytes`, to store it or to send it to another process. That leaves out the
        application data, the load callback and the root directory. Stubs stay stubs."""
    @staticmethod
    def from_bytes(data: bytes | bytearray | memoryview | builtins.str) -> _Pool:
        """The pool whose `to_bytes` gave these bytes, in this or an earlier release. It has the same ids."""

class Repo(_Object):
    """A named set of packages, made by `Pool.add_repo`.

    The `add_` methods that read a file take a path, a `SolvFp` or the language's own file object, in any compression.
    When one fails, it gives false, leaves the repository as it was, and puts the file, line and cause in
    `Pool.errstr`."""
    REPO_REUSE_REPODATA: Final = 1
    """Write to the newest repodata instead of a new one."""
    REPO_NO_INTERNALIZE: Final = 2
    """Leave the attributes pending until `internalize`."""
    REPO_LOCALPOOL: Final = 4
    """Keep the names of directories out of the pool's strings."""
    REPO_USE_LOADING: Final = 8
    """In the load callback: fill the stub that it was given."""
    REPO_EXTEND_SOLVABLES: Final = 16
    """Add to the packages that are there, as file lists do."""
    REPO_USE_ROOTDIR: Final = 32
    """Put the pool's root directory before the path."""
    REPO_NO_LOCATION: Final = 64
    """Do not record a package file's path as its location."""
    SOLV_ADD_NO_STUBS: Final = 256
    """Make no stubs for the extensions that a `.solv` file announces."""
    SUSETAGS_RECORD_SHARES: Final = 1024
    """Let a later susetags file share the data of packages in this one."""
    DEBS_ADD_WITH_PKGID: Final = 256
    """For `add_deb`: keep `SOLVABLE_PKGID`, the MD5 of `control.tar`."""
    RPM_ADD_WITH_PKGID: Final = 512
    """Keep an rpm's `SOLVABLE_PKGID`."""
    RPM_ADD_NO_FILELIST: Final = 1024
    """Keep neither the files of an rpm nor its disk usage."""
    RPM_ADD_NO_RPMLIBREQS: Final = 2048
    """Leave out the requirements `rpmlib(...)`."""
    RPM_ADD_WITH_SHA1SUM: Final = 4096
    """For `add_rpm`: compute the file's SHA-1 checksum."""
    RPM_ADD_WITH_SHA256SUM: Final = 8192
    """For `add_rpm`: compute the file's SHA-256 checksum."""
    RPM_ADD_TRIGGERS: Final = 16384
    """For `add_rpm`: keep `SOLVABLE_TRIGGERS`."""
    RPM_ADD_WITH_HDRID: Final = 32768
    """Keep an rpm's `SOLVABLE_HDRID`."""
    RPM_ADD_WITH_LEADSIGID: Final = 65536
    """For `add_rpm`: compute `SOLVABLE_LEADSIGID`."""
    RPM_ADD_WITH_CHANGELOG: Final = 131072
    """Keep an rpm's changelog."""
    RPM_ADD_FILTERED_FILELIST: Final = 262144
    """Keep only the files that `primary.xml` would."""
    RPMDB_KEEP_GPG_PUBKEY: Final = 524288
    """For `add_rpmdb`: read the `gpg-pubkey` entries too."""
    ARCH_ADD_WITH_PKGID: Final = 256
    """For `add_arch_pkg`: keep `SOLVABLE_PKGID`, the MD5 of `.PKGINFO`."""
    APK_ADD_INSTALLED_DB: Final = 256
    """For `add_apk_repo`: the file is the installed database."""
    APK_ADD_WITH_PKGID: Final = 512
    """Keep an apk package's `SOLVABLE_PKGID`."""
    APK_ADD_WITH_HDRID: Final = 1024
    """Keep `SOLVABLE_HDRID`, the digest by which apk knows a package."""
    CONDA_ADD_USE_ONLY_TAR_BZ2: Final = 256
    """For `add_conda`: leave out the `.conda` packages."""
    CONDA_ADD_WITH_SIGNATUREDATA: Final = 512
    """For `add_conda`: keep the packages' signatures."""
    ADD_WITH_SUBKEYS: Final = 512
    """Add a package `gpg-subkey` for each subkey of a public key."""
    ADD_MULTIPLE_PUBKEYS: Final = 1024
    """For `add_pubkey`: read all keys of the file."""
    ADD_WITH_KEYSIGNATURES: Final = 2048
    """Keep others' signatures of a key in `PUBKEY_SIGNATURES`."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    @property
    def id(self) -> int:
        """The id. Repositories are numbered from 1."""
    @property
    def name(self) -> builtins.str | None:
        """The name, if it was given one."""
    @property
    def priority(self) -> int:
        """Candidates from the repository with the highest priority win, whatever their versions."""
    @priority.setter
    def priority(self, value: int) -> None: ...
    @property
    def subpriority(self) -> int:
        """Decides between equal versions from repositories of equal priority."""
    @subpriority.setter
    def subpriority(self, value: int) -> None: ...
    @property
    def nsolvables(self) -> int:
        """The number of packages."""
    @property
    def appdata(self) -> Any:
        """Any value that the application wants to keep with the repository."""
    @appdata.setter
    def appdata(self, value: Any) -> None: ...
    @property
    def meta(self) -> _Datapos:
        """The repository's own attributes, such as its timestamp."""
    @property
    def solvables(self) -> _Repo_solvable_iterator:
        """The packages, to iterate over or to index by id."""
    def solvables_iter(self) -> _Repo_solvable_iterator:
        """An iterator over the packages."""
    def isempty(self) -> bool:
        """Whether it has no package."""
    def iscontiguous(self) -> bool:
        """Whether its packages have consecutive ids."""
    def add_solvable(self) -> _XSolvable:
        """Adds a package with nothing set."""
    def free(self, reuseids: bool = False) -> None:
        """Removes the repository and its packages; any further use of them raises an error. With `reuseids`, those of
        their ids that are the pool's last come free."""
    def empty(self, reuseids: bool = False) -> None:
        """Removes all packages and repodatas. `reuseids` is as for `free`."""
    def add_repodata(self, flags: int = 0) -> _XRepodata:
        """Adds a repodata to write attributes to. `REPO_REUSE_REPODATA` gives the newest one instead."""
    def first_repodata(self) -> _XRepodata | None:
        """The first repodata, if all later ones are extensions that came from stubs."""
    def internalize(self) -> None:
        """Makes the pending writes to all repodatas visible."""
    def create_stubs(self) -> None:
        """Runs `create_stubs` of the newest repodata, unless that is a stub itself."""
    def Selection(self, setflags: int = 0) -> _Selection:
        """Selects all of its packages."""
    def createshadow(self, name: builtins.str) -> _Repo:
        """Adds an empty repository to which `moveshadow` can move this one's packages."""
    def moveshadow(self, q: Iterable[int]) -> None:
        """Moves the packages with these ids here. They keep their ids and dependencies, but not their other attributes."""
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int:
        """The id."""
    def load(self, path: _Path) -> None:
        """Reads a file or a repository's folder, in any format and compression, which are recognised by content. Another
        folder is searched for repositories and indexes, or else for package files. In an rpm-md folder, each file's
        checksum is checked, and file lists and changelogs are read when they are first needed. On failure it raises an
        error, and the repository is as it was."""
    def add_solv(self, fp: _File, flags: int = 0) -> bool:
        """Reads a `.solv` file, which is many times quicker than the text that it was made from. Long texts and file
        lists stay on disk until they are asked for, so the file may be replaced or deleted. If it is overwritten,
        asking for them raises an error."""
    def write(self, fp: _File) -> bool:
        """Writes the repository as a `.solv` file, which libsolv can read too. A path is replaced all at once, or not at
        all. Gives false on failure, with the reason in `Pool.errstr`."""
    def write_first_repodata(self, fp: _File) -> bool:
        """`write`, with the attributes of the first repodata only."""
    def add_debpackages(self, fp: _File, flags: int = 0) -> bool:
        """Reads a Debian `Packages` or `status` file."""
    def add_debdb(self, flags: int = 0) -> bool:
        """Reads dpkg's list of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root."""
    def add_rpmmd(self, fp: _File, language: builtins.str | None = None, flags: int = 0) -> bool:
        """Reads an rpm-md document: primary, or with `REPO_EXTEND_SOLVABLES` filelists, other or susedata. `language` is
        that of a translation."""
    def add_repomdxml(self, fp: _File, flags: int = 0) -> bool:
        """Reads `repomd.xml`, the list of an rpm-md repository's documents, into `meta`."""
    def add_updateinfoxml(self, fp: _File, flags: int = 0) -> bool:
        """Reads `updateinfo.xml`. Each advisory becomes a package whose name starts with `patch:`."""
    def add_deltainfoxml(self, fp: _File, flags: int = 0) -> bool:
        """Reads `deltainfo.xml` or `prestodelta.xml`, the list of delta rpms, into `meta`."""
    def add_susetags(self, fp: _File, defvendor: int = 0, language: builtins.str | None = None, flags: int = 0) -> bool:
        """Reads a susetags file: `packages`, a list of patterns, or with `REPO_EXTEND_SOLVABLES` an extension such as
        `packages.DU`. `defvendor` is the id of the vendor of packages that name none, and `language` that of a
        translation."""
    def add_content(self, fp: _File, flags: int = 0) -> bool:
        """Reads the `content` file of a susetags repository into `meta`, and adds the product that it describes."""
    def add_helix(self, fp: _File, flags: int = 0) -> bool:
        """Reads a helix channel, the format of libzypp's solver tests."""
    def add_products(self, proddir: _Path, flags: int = 0) -> bool:
        """Reads the installed products from a folder such as `/etc/products.d`. If that does not exist, they are taken
        from zypp's old database, or else from `/etc/*-release`."""
    def add_comps(self, fp: _File, flags: int = 0) -> bool:
        """Reads a comps document. Its entries become packages whose names start with `group:`, `category:` or
        `environment:`."""
    def add_appdata(self, fp: _File, flags: int = 0) -> bool:
        """Reads appdata. Each desktop application becomes a package whose name starts with `application:`."""
    def add_rpm(self, name: _Path, flags: int = 0) -> _XSolvable | None:
        """Reads an `.rpm` file, and gives its package; null on failure, with the reason in `Pool.errstr`."""
    def add_deb(self, name: _Path, flags: int = 0) -> _XSolvable | None:
        """Reads a `.deb` file, and gives its package; null on failure, with the reason in `Pool.errstr`."""
    def add_rpmdb(self, flags: int = 0) -> bool:
        """Reads rpm's database of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root."""
    def add_rpmdb_reffp(self, reffp: _File | None, flags: int = 0) -> bool:
        """`add_rpmdb`. libsolv copies unchanged packages from the earlier `.solv` file `reffp`; here all are read anew."""
    def add_mdk(self, fp: _File, flags: int = 0) -> bool:
        """Reads a `synthesis.hdlist.cz` of Mandriva or Mageia."""
    def add_mdk_info(self, fp: _File, flags: int = 0) -> bool:
        """Adds an `info.xml` or `files.xml` to the packages of a synthesis. It needs `REPO_EXTEND_SOLVABLES`."""
    def add_arch_repo(self, fp: _File, flags: int = 0) -> bool:
        """Reads an Arch database such as `core.db`, or with `REPO_EXTEND_SOLVABLES` the file lists in `core.files`."""
    def add_arch_local(self, dir: _Path, flags: int = 0) -> bool:
        """Reads pacman's list of installed packages, which is the folder `/var/lib/pacman/local`."""
    def add_arch_pkg(self, name: _Path, flags: int = 0) -> _XSolvable | None:
        """Reads an Arch package file, and gives its package; null on failure, with the reason in `Pool.errstr`."""
    def add_apk_repo(self, fp: _File, flags: int = 0) -> bool:
        """Reads an apk index (`APKINDEX.tar.gz` or `packages.adb`) or apk's installed database."""
    def add_apk_pkg(self, name: _Path, flags: int = 0) -> _XSolvable | None:
        """Reads an `.apk` file, and gives its package; null on failure, with the reason in `Pool.errstr`."""
    def add_conda(self, fp: _File, flags: int = 0) -> bool:
        """Reads a conda channel's `repodata.json`. Of a package that is there in both archive formats, the `.conda` one
        is kept."""
    def add_cudf(self, fp: _File, flags: int = 0) -> bool:
        """Reads the packages of a CUDF document. The installed ones go to `Pool.installed`, if that is set."""
    def add_cudf_problem(self, fp: _File, flags: int = 0) -> list[_Job]:
        """`add_cudf`, but it gives the jobs for the document's request and `keep` fields, and raises an error on failure."""
    def add_pubkey(self, keyfile: _Path, flags: int = 0) -> _XSolvable | None:
        """Reads the first OpenPGP key of a file as a package named `gpg-pubkey`, and gives that; null on failure, with
        the reason in `Pool.errstr`."""
    def add_keyring(self, fp: _File, flags: int = 0) -> bool:
        """Reads all keys of a binary or armoured keyring."""
    def add_keydir(self, keydir: _Path, suffix: builtins.str | None, flags: int = 0) -> bool:
        """Reads as keyrings the files of a folder whose names end in `suffix`, or all of them if that is null."""
    def add_rpmdb_pubkeys(self, flags: int = 0) -> bool:
        """Reads the keys in rpm's database: this machine's, or with `REPO_USE_ROOTDIR` that under the root."""
    def find_pubkey(self, keyid: builtins.str) -> _XSolvable | None:
        """The first key whose id ends in these 8 to 16 hex digits; null if there is none."""
    def Dataiterator(self, key: int, match: builtins.str | None = None, flags: int = 0) -> _Dataiterator:
        """Searches the attributes of its packages."""
    def Dataiterator_meta(self, key: int, match: builtins.str | None = None, flags: int = 0) -> _Dataiterator:
        """Searches the repository's own attributes."""

class XSolvable(_Object):
    """A package. libsolv calls it a solvable.

    Where a method takes a `marker`, -1 means the ordinary entries of a dependency list, 1 the pre-requires or the file
    provides, and 0 the whole list with the marker that splits it."""
    def __init__(self, pool: _Pool, id: int) -> None:
        """The package with this id."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    @property
    def id(self) -> int:
        """The id. Packages are numbered from 2 in order of creation; 1 is the system solvable."""
    @property
    def repo(self) -> _Repo | None:
        """The repository. Only the system solvable has none."""
    @property
    def name(self) -> builtins.str:
        """The name."""
    @name.setter
    def name(self, value: builtins.str | None) -> None: ...
    @property
    def nameid(self) -> int:
        """The id of `name`."""
    @nameid.setter
    def nameid(self, value: int) -> None: ...
    @property
    def evr(self) -> builtins.str:
        """The version, as `[epoch:]version[-release]`."""
    @evr.setter
    def evr(self, value: builtins.str | None) -> None: ...
    @property
    def evrid(self) -> int:
        """The id of `evr`."""
    @evrid.setter
    def evrid(self, value: int) -> None: ...
    @property
    def arch(self) -> builtins.str:
        """The architecture."""
    @arch.setter
    def arch(self, value: builtins.str | None) -> None: ...
    @property
    def archid(self) -> int:
        """The id of `arch`."""
    @archid.setter
    def archid(self, value: int) -> None: ...
    @property
    def vendor(self) -> builtins.str:
        """The vendor, or `<NULL>`."""
    @vendor.setter
    def vendor(self, value: builtins.str | None) -> None: ...
    @property
    def vendorid(self) -> int:
        """The id of `vendor`."""
    @vendorid.setter
    def vendorid(self, value: int) -> None: ...
    def installable(self) -> bool:
        """Whether it is neither a source package, nor disabled, nor of an architecture that the pool rejects."""
    def isinstalled(self) -> bool:
        """Whether it is in the installed repository."""
    def identical(self, s2: _XSolvable) -> bool:
        """Whether the other package is the same build: name, version, architecture, vendor and build time agree."""
    def evrcmp(self, s2: _XSolvable) -> int:
        """-1, 0 or 1, as this package's version is lower than the other's, equal or higher."""
    def unset(self, keyname: int) -> None:
        """Removes an attribute. Unless it is a name or a dependency list, that shows after `Repo.internalize`."""
    def Selection(self, setflags: int = 0) -> _Selection:
        """Selects just this package."""
    def str(self) -> builtins.str:
        """`name-version.arch`"""
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int:
        """The id."""
    def lookup_deparray(self, keyname: int, marker: int = -1) -> list[_Dep]:
        """A dependency list, such as `SOLVABLE_REQUIRES`."""
    def lookup_idarray(self, keyname: int, marker: int = -1) -> list[int]:
        """A list of ids, which may be a dependency list."""
    def matchesdep(self, keyname: int, id: _Dep | int, marker: int = -1) -> bool:
        """Whether the list `keyname` has an entry that overlaps the dependency. With `SOLVABLE_NAME`, whether the
        package itself fits."""
    def add_deparray(self, keyname: int, id: _Dep | int, marker: int = -1) -> None:
        """Adds an entry to a dependency list, unless it is there. Any other list shows it after `Repo.internalize`."""
    def add_provides(self, id: _Dep | int, marker: int = -1) -> None:
        """Adds something that the package offers. It offers its own name only if that is added too."""
    def add_requires(self, id: _Dep | int, marker: int = -1) -> None:
        """Adds something that must be installed with it; with marker 1, before it."""
    def add_obsoletes(self, id: _Dep | int) -> None:
        """Adds a package that it replaces."""
    def add_conflicts(self, id: _Dep | int) -> None:
        """Adds something that must not be installed with it."""
    def add_recommends(self, id: _Dep | int) -> None:
        """Adds something that is installed with it if possible."""
    def add_suggests(self, id: _Dep | int) -> None:
        """Adds something that it prefers where there is a choice."""
    def add_supplements(self, id: _Dep | int) -> None:
        """Adds a condition under which it is installed if possible."""
    def add_enhances(self, id: _Dep | int) -> None:
        """Adds a condition under which it is preferred."""
    def lookup_str(self, keyname: int) -> builtins.str | None:
        """The text of an attribute, or the string of its id; null if it is missing."""
    def lookup_id(self, keyname: int) -> int:
        """The id that an attribute holds; 0 if it is missing."""
    def lookup_num(self, keyname: int, notfound: int = 0) -> int:
        """The number that an attribute holds; `notfound` if it is missing."""
    def lookup_void(self, keyname: int) -> bool:
        """Whether an attribute is set without a value."""
    def lookup_checksum(self, keyname: int) -> _Chksum | None:
        """The digest that an attribute holds; null if it is missing."""
    def lookup_location(self) -> list[Any]:
        """The path of the package's file within its repository, or null, and the number of its medium."""
    def lookup_sourcepkg(self) -> builtins.str | None:
        """The file name of its source rpm, or else the name of its source; null if that is not known."""
    def Dataiterator(self, key: int, match: builtins.str | None = None, flags: int = 0) -> _Dataiterator:
        """Searches the package's attributes."""

class Dep(_Object):
    """A dependency: a name, or a relation such as `k >= 2`. Wherever one is wanted, its id will do too."""
    def __init__(self, pool: _Pool, id: int) -> None:
        """The dependency with this id."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    @property
    def id(self) -> int:
        """The id, which is negative for a relation."""
    def Rel(self, flags: int, evrid: _Dep | int, create: bool = True) -> _Dep | None:
        """The relation that joins this dependency to another by a `REL_` operator; null if it is new and `create` is
        false."""
    def Selection_name(self, setflags: int = 0) -> _Selection:
        """Selects the packages whose own name, version and architecture fit."""
    def Selection_provides(self, setflags: int = 0) -> _Selection:
        """Selects the providers."""
    def str(self) -> builtins.str:
        """The dependency as the pool's distribution writes it."""
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int:
        """The id."""

class Selection(_Object):
    """A set of packages that remembers how it was chosen, so that it can be turned into jobs.

    Its methods that search combine their result with it as `SELECTION_ADD`, `SELECTION_SUBTRACT` or
    `SELECTION_FILTER` says. The default is to filter, with `SELECTION_WITH_ALL`."""
    SELECTION_NAME: Final = 1
    """Match package names."""
    SELECTION_PROVIDES: Final = 2
    """Match what packages provide."""
    SELECTION_FILELIST: Final = 4
    """Match the paths of file lists."""
    SELECTION_CANON: Final = 8
    """Match a full name, such as `k-3-1.x86_64` or `k_3-1_amd64`."""
    SELECTION_DOTARCH: Final = 16
    """Accept `k.x86_64`, and in Debian `k:amd64`."""
    SELECTION_REL: Final = 32
    """Accept `k >= 3`, and in Debian `k (>= 3)`."""
    SELECTION_GLOB: Final = 512
    """The name may be a shell pattern."""
    SELECTION_NOCASE: Final = 2048
    """Ignore ASCII case."""
    SELECTION_SKIP_KIND: Final = 16384
    """Ignore a prefix such as `patch:` in package names."""
    SELECTION_MATCH_DEPSTR: Final = 32768
    """Compare dependencies as text, not by meaning."""
    SELECTION_FLAT: Final = 1024
    """Make one job of the result."""
    SELECTION_INSTALLED_ONLY: Final = 256
    """Find installed packages only."""
    SELECTION_SOURCE_ONLY: Final = 4096
    """Find source packages only."""
    SELECTION_WITH_SOURCE: Final = 8192
    """Find source packages too."""
    SELECTION_WITH_DISABLED: Final = 65536
    """Find disabled packages too."""
    SELECTION_WITH_BADARCH: Final = 131072
    """Find packages of rejected architectures too."""
    SELECTION_WITH_ALL: Final = 204800
    """The three `SELECTION_WITH_` flags together."""
    SELECTION_ADD: Final = 268435456
    """Append the result to the selection."""
    SELECTION_SUBTRACT: Final = 536870912
    """Take the result out of the selection."""
    SELECTION_FILTER: Final = 805306368
    """Keep what the selection and the result share."""
    SELECTION_FILTER_KEEP_IFEMPTY: Final = 1073741824
    """Do not filter by an empty result."""
    SELECTION_FILTER_SWAPPED: Final = -2147483648
    """Filter the result by the selection instead."""
    def __init__(self, pool: _Pool) -> None:
        """Makes an empty selection."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    @property
    def flags(self) -> int:
        """How the last search found its result, such as `SELECTION_NAME`; 0 if it found nothing."""
    def isempty(self) -> bool:
        """Whether it would make no job."""
    def solvables(self) -> list[_XSolvable]:
        """The packages, by id."""
    def jobs(self, flags: int) -> list[_Job]:
        """The jobs that do an action, such as `SOLVER_INSTALL`, to the packages. Modifiers may be or-ed in."""
    def clone(self, flags: int = 0) -> _Selection:
        """An independent copy. The argument is ignored."""
    def add(self, lsel: _Selection) -> Self:
        """Appends another selection."""
    def add_raw(self, how: int, what: int) -> Self:
        """Appends the packages that `how` and `what` stand for in a job."""
    def filter(self, lsel: _Selection) -> Self:
        """Keeps the packages that the other selection has too."""
    def subtract(self, lsel: _Selection) -> Self:
        """Keeps the packages that the other selection lacks."""
    def select(self, name: builtins.str, flags: int) -> Self:
        """Combines it with the result of `Pool.select`."""
    def matchdeps(self, name: builtins.str, flags: int, keyname: int, marker: int = -1) -> Self:
        """Combines it with the result of `Pool.matchdeps`."""
    def matchdepid(self, dep: _Dep | int, flags: int, keyname: int, marker: int = -1) -> Self:
        """Combines it with the result of `Pool.matchdepid`."""
    def matchsolvable(self, solvable: _XSolvable, flags: int, keyname: int, marker: int = -1) -> Self:
        """Combines it with the result of `Pool.matchsolvable`."""

class Job(_Object):
    """One request to the solver: an action, the packages that it is about, and modifiers."""
    SOLVER_SOLVABLE: Final = 1
    """`what` is the id of a package."""
    SOLVER_SOLVABLE_NAME: Final = 2
    """`what` is a dependency that the packages' own names and versions must fit."""
    SOLVER_SOLVABLE_PROVIDES: Final = 3
    """`what` is a dependency that the packages provide."""
    SOLVER_SOLVABLE_ONE_OF: Final = 4
    """`what` is a list from `Pool.towhatprovides`."""
    SOLVER_SOLVABLE_REPO: Final = 5
    """`what` is the id of a repository."""
    SOLVER_SOLVABLE_ALL: Final = 6
    """All packages. `what` is ignored."""
    SOLVER_SELECTMASK: Final = 255
    """The bits of `how` that say how to read `what`."""
    SOLVER_SOLVABLE_SELECTMASK: Final = 255
    """The same as `SOLVER_SELECTMASK`."""
    SOLVER_NOOP: Final = 0
    """Do nothing."""
    SOLVER_INSTALL: Final = 256
    """One of the packages must be present afterwards."""
    SOLVER_ERASE: Final = 512
    """None of the packages may be present afterwards."""
    SOLVER_UPDATE: Final = 768
    """Update the installed ones, or update to the packages if none is installed."""
    SOLVER_WEAKENDEPS: Final = 1024
    """The packages' requirements may be broken if they cannot be met."""
    SOLVER_MULTIVERSION: Final = 1280
    """The packages may be installed beside other versions of themselves."""
    SOLVER_LOCK: Final = 1536
    """Neither install nor erase the packages."""
    SOLVER_DISTUPGRADE: Final = 1792
    """Match the installed packages to what is offered, even by a downgrade."""
    SOLVER_VERIFY: Final = 2048
    """Repair the dependencies of the installed ones."""
    SOLVER_DROP_ORPHANED: Final = 2304
    """Erase the installed ones that no repository offers any more."""
    SOLVER_USERINSTALLED: Final = 2560
    """The user wants the packages for their own sake, so cleaning up spares them."""
    SOLVER_ALLOWUNINSTALL: Final = 2816
    """The installed ones may be erased to resolve a conflict."""
    SOLVER_FAVOR: Final = 3072
    """Prefer the packages where there is a choice."""
    SOLVER_DISFAVOR: Final = 3328
    """Avoid the packages where there is a choice."""
    SOLVER_EXCLUDEFROMWEAK: Final = 4096
    """Never install the packages just for a weak dependency."""
    SOLVER_JOBMASK: Final = 65280
    """The bits of `how` that hold the action."""
    SOLVER_WEAK: Final = 65536
    """Drop the job silently if it cannot be done."""
    SOLVER_ESSENTIAL: Final = 131072
    """Propose dropping the job only if nothing else helps."""
    SOLVER_CLEANDEPS: Final = 262144
    """Also erase what only the erased or replaced packages needed."""
    SOLVER_FORCEBEST: Final = 1048576
    """Insist on the best candidate."""
    SOLVER_TARGETED: Final = 2097152
    """The packages are what to update to, even if some are installed."""
    SOLVER_NOTBYUSER: Final = 4194304
    """What the job installs does not count as the user's choice."""
    SOLVER_SETEV: Final = 16777216
    """The user chose epoch and version, so policy does not question them."""
    SOLVER_SETEVR: Final = 33554432
    """The user chose epoch, version and release."""
    SOLVER_SETARCH: Final = 67108864
    """The user chose the architecture."""
    SOLVER_SETVENDOR: Final = 134217728
    """The user chose the vendor."""
    SOLVER_SETREPO: Final = 268435456
    """The user chose the repository."""
    SOLVER_SETNAME: Final = 1073741824
    """The user chose the name."""
    SOLVER_NOAUTOSET: Final = 536870912
    """Do not infer `SOLVER_SET` bits from the packages."""
    SOLVER_SETMASK: Final = 2130706432
    """All `SOLVER_SET` bits, and `SOLVER_NOAUTOSET`."""
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __init__(self, pool: _Pool, how: int, what: int) -> None:
        """As `pool.Job(how, what)`."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    @property
    def how(self) -> int:
        """An action, a `SOLVER_SOLVABLE` constant that says how to read `what`, and modifiers, or-ed."""
    @how.setter
    def how(self, value: int) -> None: ...
    @property
    def what(self) -> int:
        """The id of the package, dependency, list or repository that the job is about."""
    @what.setter
    def what(self, value: int) -> None: ...
    def solvables(self) -> list[_XSolvable]:
        """The packages that the job is about."""
    def isemptyupdate(self) -> bool:
        """Whether this is an update that concerns no installed package, so that the user may have meant "install"."""
    def __eq__(self, value: object, /) -> bool: ...

class Solver(_Object):
    """Plans changes to the installed system. Made by `Pool.Solver`.

    Its methods describe the last solve. Problems, decisions and transactions keep their answers when the pool changes
    or the solver is used again."""
    SOLVER_FLAG_ALLOW_DOWNGRADE: Final = 1
    """A package may be replaced by a lower version."""
    SOLVER_FLAG_ALLOW_ARCHCHANGE: Final = 2
    """A replacement may have another architecture."""
    SOLVER_FLAG_ALLOW_VENDORCHANGE: Final = 3
    """A replacement may have another vendor."""
    SOLVER_FLAG_ALLOW_NAMECHANGE: Final = 10
    """A replacement may have another name. Starts on."""
    SOLVER_FLAG_ALLOW_UNINSTALL: Final = 4
    """Packages may be erased to resolve a conflict."""
    SOLVER_FLAG_DUP_ALLOW_DOWNGRADE: Final = 14
    """A distribution upgrade may lower versions. Starts on."""
    SOLVER_FLAG_DUP_ALLOW_ARCHCHANGE: Final = 15
    """It may change architectures. Starts on."""
    SOLVER_FLAG_DUP_ALLOW_VENDORCHANGE: Final = 16
    """It may change vendors. Starts on."""
    SOLVER_FLAG_DUP_ALLOW_NAMECHANGE: Final = 17
    """It may change names. Starts on."""
    SOLVER_FLAG_KEEP_ORPHANS: Final = 18
    """It must keep the packages that no repository offers."""
    SOLVER_FLAG_BREAK_ORPHANS: Final = 19
    """It may break the dependencies of such packages."""
    SOLVER_FLAG_NO_UPDATEPROVIDE: Final = 5
    """Prefer no obsoleter for providing the old name."""
    SOLVER_FLAG_NEED_UPDATEPROVIDE: Final = 22
    """An obsoleter must provide the old name."""
    SOLVER_FLAG_YUM_OBSOLETES: Final = 21
    """Taking one successor of a split package takes all."""
    SOLVER_FLAG_SPLITPROVIDES: Final = 6
    """Install the package to which a file has moved."""
    SOLVER_FLAG_IGNORE_RECOMMENDED: Final = 7
    """Weak dependencies install nothing."""
    SOLVER_FLAG_ADD_ALREADY_RECOMMENDED: Final = 8
    """Those of installed packages count."""
    SOLVER_FLAG_ONLY_NAMESPACE_RECOMMENDED: Final = 27
    """Only namespace ones count."""
    SOLVER_FLAG_STRONG_RECOMMENDS: Final = 25
    """Revise choices to install a recommendation."""
    SOLVER_FLAG_NO_INFARCHCHECK: Final = 9
    """An inferior architecture may be installed."""
    SOLVER_FLAG_BEST_OBEY_POLICY: Final = 12
    """The best update is the best that is allowed."""
    SOLVER_FLAG_NO_AUTOTARGET: Final = 13
    """An update of nothing installed does nothing."""
    SOLVER_FLAG_INSTALL_ALSO_UPDATES: Final = 26
    """Install jobs update what is installed."""
    SOLVER_FLAG_FOCUS_INSTALLED: Final = 20
    """Settle the installed packages before the jobs."""
    SOLVER_FLAG_FOCUS_BEST: Final = 24
    """Settle the jobs' dependencies before installed packages."""
    SOLVER_FLAG_FOCUS_NEW: Final = 29
    """The same, for dependencies that nothing installed provides."""
    SOLVER_FLAG_STRICT_REPO_PRIORITY: Final = 28
    """Never take a name from a lower priority."""
    SOLVER_FLAG_URPM_REORDER: Final = 23
    """Prefer fitting kernel modules and locales, like urpmi."""
    SOLVER_FLAG_NATIVE_CHOICES: Final = 1000
    """Among valid plans, choose as apt or conda would."""
    SOLVER_RULE_UNKNOWN: Final = 0
    """No rule."""
    SOLVER_RULE_PKG: Final = 256
    """The class of the rules that follow from the packages alone."""
    SOLVER_RULE_RPM: Final = 256
    """An older name for `SOLVER_RULE_PKG`."""
    SOLVER_RULE_PKG_NOT_INSTALLABLE: Final = 257
    """The package is disabled, or of the wrong architecture."""
    SOLVER_RULE_PKG_NOTHING_PROVIDES_DEP: Final = 258
    """The package requires what has no provider."""
    SOLVER_RULE_PKG_REQUIRES: Final = 259
    """The package requires the dependency."""
    SOLVER_RULE_PKG_SELF_CONFLICT: Final = 260
    """The package conflicts with what it provides itself."""
    SOLVER_RULE_PKG_CONFLICTS: Final = 261
    """The package conflicts with what the other one provides."""
    SOLVER_RULE_PKG_SAME_NAME: Final = 262
    """The two packages are versions of one name."""
    SOLVER_RULE_PKG_OBSOLETES: Final = 263
    """The package obsoletes the other one."""
    SOLVER_RULE_PKG_IMPLICIT_OBSOLETES: Final = 264
    """The other package provides this one's name."""
    SOLVER_RULE_PKG_INSTALLED_OBSOLETES: Final = 265
    """The package is installed and obsoletes the other one."""
    SOLVER_RULE_PKG_RECOMMENDS: Final = 266
    """The package recommends the dependency."""
    SOLVER_RULE_PKG_CONSTRAINS: Final = 267
    """The package does not allow that version of the other one."""
    SOLVER_RULE_PKG_SUPPLEMENTS: Final = 268
    """The package supplements the dependency."""
    SOLVER_RULE_UPDATE: Final = 512
    """The installed package stays, or is replaced as policy allows."""
    SOLVER_RULE_FEATURE: Final = 768
    """The installed package stays, or is replaced in any way."""
    SOLVER_RULE_JOB: Final = 1024
    """A job, or the class of the rules of jobs."""
    SOLVER_RULE_JOB_NOTHING_PROVIDES_DEP: Final = 1025
    """A job asks for what has no provider."""
    SOLVER_RULE_JOB_PROVIDED_BY_SYSTEM: Final = 1026
    """A job asks to erase what the system itself provides."""
    SOLVER_RULE_JOB_UNKNOWN_PACKAGE: Final = 1027
    """A job asks for a name that no package has."""
    SOLVER_RULE_JOB_UNSUPPORTED: Final = 1028
    """A job cannot be done with that kind of target."""
    SOLVER_RULE_DISTUPGRADE: Final = 1280
    """The package is not in the repositories to upgrade to."""
    SOLVER_RULE_INFARCH: Final = 1536
    """The package has an inferior architecture."""
    SOLVER_RULE_CHOICE: Final = 1792
    """A requirement, limited to the providers that are installed or update something."""
    SOLVER_RULE_LEARNT: Final = 2048
    """The search derived it from other rules."""
    SOLVER_RULE_BEST: Final = 2304
    """Only the best candidates will do."""
    SOLVER_RULE_YUMOBS: Final = 2560
    """Both packages obsolete the dependency, so they come together."""
    SOLVER_RULE_RECOMMENDS: Final = 2816
    """A strong recommends, without its disfavored providers."""
    SOLVER_RULE_BLACK: Final = 3072
    """The package may be installed only on a direct request."""
    SOLVER_RULE_STRICT_REPO_PRIORITY: Final = 3328
    """A repository of higher priority has the package's name."""
    SOLVER_REASON_UNRELATED: Final = 0
    """The package was never decided, and so is not installed."""
    SOLVER_REASON_UNIT_RULE: Final = 1
    """A rule left no other way."""
    SOLVER_REASON_KEEP_INSTALLED: Final = 2
    """It is installed, and nothing spoke against keeping it."""
    SOLVER_REASON_RESOLVE_JOB: Final = 3
    """It was the best candidate for a job."""
    SOLVER_REASON_UPDATE_INSTALLED: Final = 4
    """It was the best replacement for an installed package."""
    SOLVER_REASON_CLEANDEPS_ERASE: Final = 5
    """It is installed, and nothing needs it any more."""
    SOLVER_REASON_RESOLVE: Final = 6
    """It was the best candidate for a dependency."""
    SOLVER_REASON_WEAKDEP: Final = 7
    """It is recommended, or supplements something."""
    SOLVER_REASON_RESOLVE_ORPHAN: Final = 8
    """It is installed, and no repository offers it."""
    SOLVER_REASON_UNSOLVABLE: Final = 18
    """The last step of a proof: the rule that cannot hold."""
    SOLVER_REASON_PREMISE: Final = 19
    """What the proof of a learnt rule assumes."""
    SOLVER_REASON_RECOMMENDED: Final = 16
    """In `describe_weakdep_decision`: the other package recommends it."""
    SOLVER_REASON_SUPPLEMENTED: Final = 17
    """In `describe_weakdep_decision`: it supplements the other package."""
    SOLVER_SOLUTION_JOB: Final = 0
    """Drop the job at `jobidx`."""
    SOLVER_SOLUTION_POOLJOB: Final = -4
    """Drop the pool's job at `jobidx`."""
    SOLVER_SOLUTION_DISTUPGRADE: Final = -1
    """Have a package that the repositories to upgrade to lack."""
    SOLVER_SOLUTION_INFARCH: Final = -2
    """Have a package despite its architecture."""
    SOLVER_SOLUTION_BEST: Final = -3
    """Have a package although there is a better one."""
    SOLVER_SOLUTION_BLACK: Final = -5
    """Have a package although no job names it."""
    SOLVER_SOLUTION_STRICTREPOPRIORITY: Final = -6
    """Have a package despite its repository's priority."""
    SOLVER_SOLUTION_ERASE: Final = -100
    """Erase an installed package."""
    SOLVER_SOLUTION_REPLACE: Final = -101
    """Replace an installed package against policy."""
    SOLVER_SOLUTION_REPLACE_DOWNGRADE: Final = -102
    """Replace it by a lower version."""
    SOLVER_SOLUTION_REPLACE_ARCHCHANGE: Final = -103
    """Replace it by one of another architecture."""
    SOLVER_SOLUTION_REPLACE_VENDORCHANGE: Final = -104
    """Replace it by one of another vendor."""
    SOLVER_SOLUTION_REPLACE_NAMECHANGE: Final = -105
    """Replace it by one of another name."""
    POLICY_ILLEGAL_DOWNGRADE: Final = 1
    """In `illegalreplace`: the version is lower."""
    POLICY_ILLEGAL_ARCHCHANGE: Final = 2
    """In `illegalreplace`: the architecture changes."""
    POLICY_ILLEGAL_VENDORCHANGE: Final = 4
    """In `illegalreplace`: the vendor changes."""
    POLICY_ILLEGAL_NAMECHANGE: Final = 8
    """In `illegalreplace`: the name changes."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    def set_flag(self, flag: int, value: int) -> int:
        """Sets a `SOLVER_FLAG_`, and gives its old value; -1 if there is no such flag."""
    def get_flag(self, flag: int) -> int:
        """The value of a `SOLVER_FLAG_`; -1 if there is no such flag."""
    def solve(self, solvejobs: Iterable[_Job], timeout: float | None = None) -> list[_Problem]:
        """Plans the pool's own jobs and these, and gives the problems. If there are none, `transaction` has the plan.

        Other threads run meanwhile, and a signal handler that raises stops the solve. After `timeout` seconds it
        raises `solv.Timeout`. The search for a problem's solutions gets the same time again."""
    def transaction(self) -> _Transaction:
        """The changes to make. If there were problems, it is the plan without all that takes part in one."""
    def get_recommended(self, noselected: bool = False) -> list[_XSolvable]:
        """The best packages that the planned system recommends; with `noselected`, only those that it lacks."""
    def get_suggested(self, noselected: bool = False) -> list[_XSolvable]:
        """The best packages that the planned system suggests; with `noselected`, only those that it lacks."""
    def get_decision(self, s: _XSolvable) -> _Decision:
        """The decision about a package."""
    def get_decisionlist(self, s: _XSolvable) -> list[_Decision]:
        """The decision about a package, and all earlier ones that it rests on, in the order made."""
    def get_learnt(self, s: _XSolvable) -> list[_XRule]:
        """The learnt rules that `get_decisionlist` uses."""
    def all_decisions(self, filter: int = 0) -> list[_Decision]:
        """All decisions in the order made. A positive `filter` keeps those to install, a negative one the others."""
    def raw_decisions(self, filter: int = 0) -> list[int]:
        """`all_decisions` as package ids, negated for "not installed". Without a filter, the first is 1."""
    def why(self, s: _XSolvable) -> _Explanation:
        """Why a package is installed, kept, held back, replaced, removed or left out."""
    def describe_decision(self, s: _XSolvable) -> list[Any]:
        """The `reason` and `rule` of `get_decision`."""
    def describe_weakdep_decision(self, s: _XSolvable) -> list[tuple[int, _XSolvable | None, _Dep]]:
        """The weak dependencies that called for a package: each as `SOLVER_REASON_RECOMMENDED` or
        `SOLVER_REASON_SUPPLEMENTED`, the other package, and the dependency."""
    def describe_weakdep_decision_raw(self, s: _XSolvable) -> list[int]:
        """`describe_weakdep_decision` as one flat list of numbers."""
    def write_testcase(self, dir: _Path) -> bool:
        """Saves the last solve in a folder, as a test case that `solv testsolv` replays. Gives false on failure, with the
        reason in `Pool.errstr`."""
    def alternatives(self) -> list[_Alternative]:
        """The points at which another package would have done as well, oldest first."""
    def alternatives_count(self) -> int:
        """The number of `alternatives`."""
    def get_alternative(self, aid: int) -> _Alternative | None:
        """One of the `alternatives`, counted from 1; null if there is none."""

class Transaction(_Object):
    """The changes that turn the installed system into the planned one.

    A *step* is an installed package that goes, or a new one that comes. A `mode` is a sum of the constants from
    `SOLVER_TRANSACTION_SHOW_ACTIVE` on; without one, the outgoing package reports a replacement."""
    SOLVER_TRANSACTION_IGNORE: Final = 0
    """Nothing happens to the package, or another step reports it."""
    SOLVER_TRANSACTION_ERASE: Final = 16
    """It goes without a replacement."""
    SOLVER_TRANSACTION_REINSTALLED: Final = 17
    """An identical package replaces it."""
    SOLVER_TRANSACTION_DOWNGRADED: Final = 18
    """A lower version replaces it."""
    SOLVER_TRANSACTION_CHANGED: Final = 19
    """Another package of the same version replaces it."""
    SOLVER_TRANSACTION_UPGRADED: Final = 20
    """A higher version replaces it."""
    SOLVER_TRANSACTION_OBSOLETED: Final = 21
    """A package of another name replaces it."""
    SOLVER_TRANSACTION_INSTALL: Final = 32
    """It comes and replaces nothing."""
    SOLVER_TRANSACTION_REINSTALL: Final = 33
    """It replaces an identical package."""
    SOLVER_TRANSACTION_DOWNGRADE: Final = 34
    """It replaces a higher version."""
    SOLVER_TRANSACTION_CHANGE: Final = 35
    """It replaces another package of the same version."""
    SOLVER_TRANSACTION_UPGRADE: Final = 36
    """It replaces a lower version."""
    SOLVER_TRANSACTION_OBSOLETES: Final = 37
    """It replaces a package of another name."""
    SOLVER_TRANSACTION_MULTIINSTALL: Final = 48
    """It comes beside its other versions."""
    SOLVER_TRANSACTION_MULTIREINSTALL: Final = 49
    """It replaces the same version, and leaves the others."""
    SOLVER_TRANSACTION_MAXTYPE: Final = 63
    """No step type is higher."""
    SOLVER_TRANSACTION_ARCHCHANGE: Final = 256
    """The type of a class of packages that change their architecture."""
    SOLVER_TRANSACTION_VENDORCHANGE: Final = 257
    """The type of a class of packages that change their vendor."""
    SOLVER_TRANSACTION_KEEP_ORDERDATA: Final = 1
    """Accepted by `order` for compatibility. It has no effect."""
    SOLVER_TRANSACTION_SHOW_ACTIVE: Final = 1
    """The incoming package reports a replacement."""
    SOLVER_TRANSACTION_SHOW_ALL: Final = 2
    """Every package of a replacement reports it, not just one."""
    SOLVER_TRANSACTION_SHOW_OBSOLETES: Final = 4
    """A replacement by another name is one change."""
    SOLVER_TRANSACTION_SHOW_MULTIINSTALL: Final = 8
    """Tell multiversion installations apart."""
    SOLVER_TRANSACTION_CHANGE_IS_REINSTALL: Final = 16
    """Report a change as a reinstallation."""
    SOLVER_TRANSACTION_OBSOLETE_IS_UPGRADE: Final = 512
    """Report obsoleting as an upgrade."""
    SOLVER_TRANSACTION_MERGE_VENDORCHANGES: Final = 32
    """All vendor changes form one class."""
    SOLVER_TRANSACTION_MERGE_ARCHCHANGES: Final = 64
    """All architecture changes form one class."""
    SOLVER_TRANSACTION_RPM_ONLY: Final = 128
    """Only what rpm must be told: it erases what is replaced."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    def isempty(self) -> bool:
        """Whether nothing changes."""
    def steps(self) -> list[_XSolvable]:
        """All steps. Until `order` is called, the outgoing packages come first."""
    def newsolvables(self) -> list[_XSolvable]:
        """The packages that come."""
    def newpackages(self) -> list[_XSolvable]:
        """The packages that come."""
    def keptsolvables(self) -> list[_XSolvable]:
        """The installed packages that stay."""
    def keptpackages(self) -> list[_XSolvable]:
        """The installed packages that stay."""
    def steptype(self, s: _XSolvable, mode: int) -> int:
        """What happens to a package, such as `SOLVER_TRANSACTION_UPGRADED`."""
    def allothersolvables(self, s: _XSolvable) -> list[_XSolvable]:
        """What a step replaces or is replaced by: its own name first, and higher versions first."""
    def othersolvable(self, s: _XSolvable) -> _XSolvable | None:
        """The first of `allothersolvables`, or null."""
    def classify(self, mode: int = 0) -> list[_TransactionClass]:
        """The steps in groups for a summary: by step type, then by change of architecture and of vendor."""
    def calc_installsizechange(self) -> int:
        """By how many KiB the system grows."""
    def order(self, flags: int = 0) -> None:
        """Puts the steps in an order in which they can be carried out one by one. The argument is ignored."""

class TransactionClass(_Object):
    """The steps of a transaction that have something in common."""
    def __init__(self, trans: _Transaction, mode: int, type: int, count: int, fromid: int, toid: int) -> None:
        """The class of `trans.classify(mode)` with this type and these ids. `count` is ignored."""
    @property
    def transaction(self) -> _Transaction:
        """The transaction."""
    @property
    def type(self) -> int:
        """A step type, `SOLVER_TRANSACTION_ARCHCHANGE` or `SOLVER_TRANSACTION_VENDORCHANGE`."""
    @property
    def count(self) -> int:
        """The number of packages."""
    @property
    def fromid(self) -> int:
        """The id of the old architecture or vendor, or 0."""
    @property
    def toid(self) -> int:
        """The id of the new architecture or vendor, or 0."""
    @property
    def fromstr(self) -> builtins.str:
        """The string of `fromid`."""
    @property
    def tostr(self) -> builtins.str:
        """The string of `toid`."""
    def solvables(self) -> list[_XSolvable]:
        """The packages, by name and version."""

class Problem(_Object):
    """A set of jobs, installed packages and policies that cannot all be satisfied."""
    def __init__(self, solv: _Solver, id: int) -> None:
        """The problem with this id in the solver's last solve."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def id(self) -> int:
        """The id. Problems are numbered from 1."""
    def findproblemrule(self) -> _XRule | None:
        """The rule that is likeliest to tell the user what is wrong."""
    def findallproblemrules(self, unfiltered: int = 0) -> list[_XRule]:
        """The rules that cannot all hold. Unless `unfiltered` is set, those of jobs and updates are left out if there
        are others."""
    def solutions(self) -> list[_Solution]:
        """The ways out. They are searched for on the first call, which can take longer than the solve."""
    def explain(self) -> _Explanation:
        """The whole story: what was asked, each chain down to the conflict, and the ways out."""
    def solution_count(self) -> int:
        """The number of `solutions`."""
    def get_learnt(self) -> list[_XRule]:
        """The learnt rules that the proof uses."""
    def get_decisionlist(self) -> list[_Decision]:
        """The proof: decisions that each follow from a rule, and last the rule that cannot hold."""
    def get_decisionsetlist(self) -> list[_Decisionset]:
        """The proof, with like steps put together."""

class Explanation(_Object):
    """Why a request cannot be met, or why a package is in the plan or not. It prints as a tree."""
    @property
    def summary(self) -> builtins.str:
        """The gist, in one sentence."""
    def to_json(self) -> builtins.str:
        """JSON text with the tree, the whole proof and the ways out."""
    def to_dot(self) -> builtins.str:
        """The tree as a graph for Graphviz."""

class Solution(_Object):
    """One way out of a problem. All of its elements must be accepted."""
    def __init__(self, p: _Problem, id: int) -> None:
        """The solution with this id."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def problemid(self) -> int:
        """The id of the problem."""
    @property
    def id(self) -> int:
        """The id. The solutions of a problem are numbered from 1."""
    def element_count(self) -> int:
        """The number of elements, not expanded."""
    def elements(self, expandreplaces: bool = False) -> list[_Solutionelement]:
        """What must be accepted. With `expandreplaces`, a replacement comes as its `replaceelements`."""

class Solutionelement(_Object):
    """Something that the user must accept: to drop a job, or to allow a change that policy forbids."""
    def __init__(self, solv: _Solver, problemid: int, solutionid: int, type: int, p: int, rp: int) -> None:
        """The element of a solution that has this type, package `p` and replacement `rp`. For a job, `p` is its place,
        counted from 1."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def problemid(self) -> int:
        """The id of the problem."""
    @property
    def solutionid(self) -> int:
        """The id of the solution."""
    @property
    def id(self) -> int:
        """Its place in the solution, counted from 1. The parts of an expanded replacement share one."""
    @property
    def type(self) -> int:
        """A `SOLVER_SOLUTION_` constant."""
    @property
    def solvable(self) -> _XSolvable | None:
        """The package that it is about; for a replacement, the old one."""
    @property
    def replacement(self) -> _XSolvable | None:
        """For a replacement, the new package."""
    @property
    def jobidx(self) -> int:
        """The place of the job to drop among the solve's or the pool's jobs, counted from 0; otherwise -1."""
    def illegalreplace(self) -> int:
        """For `SOLVER_SOLUTION_REPLACE`, what policy has against it, as `POLICY_ILLEGAL_` bits; otherwise 0."""
    def replaceelements(self) -> list[_Solutionelement]:
        """For `SOLVER_SOLUTION_REPLACE`, one element for each objection to it. Otherwise just this element."""
    def Job(self) -> _Job:
        """The job that accepts it. Add it to the jobs, or, if `jobidx` is not -1, put it in that place."""
    def str(self) -> builtins.str:
        """The element in words, such as `allow deinstallation of a-1.noarch`."""

class XRule(_Object):
    """A condition on the plan, which the solver has made from a dependency, a job or its policy."""
    def __init__(self, solv: _Solver, id: int) -> None:
        """The rule with this id in the solver's last solve."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def id(self) -> int:
        """The id. The first one that is asked for costs a pass over all rules."""
    @property
    def type(self) -> int:
        """The class of the rule, such as `SOLVER_RULE_PKG` or `SOLVER_RULE_JOB`. `info` tells more."""
    def info(self) -> _Ruleinfo:
        """Its most telling origin."""
    def allinfos(self) -> list[_Ruleinfo]:
        """All its origins: several dependencies can give one rule."""
    def get_learnt(self) -> list[_XRule]:
        """For a learnt rule, the learnt rules that it was derived from."""
    def get_decisionlist(self) -> list[_Decision]:
        """For a learnt rule, its proof, which starts by assuming that the rule is false."""
    def get_decisionsetlist(self) -> list[_Decisionset]:
        """That proof, with like steps put together."""
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int:
        """The id."""

class Ruleinfo(_Object):
    """One origin of a rule, or one cause of a decision."""
    def __init__(self, solv: _Solver, rid: int, type: int, source: int, target: int, dep_id: int) -> None:
        """Puts one together from the ids of a rule, two packages and a dependency, each of which may be 0."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def type(self) -> int:
        """A `SOLVER_RULE_` constant, which says what the other attributes mean."""
    @property
    def solvable(self) -> _XSolvable | None:
        """The package that it is about."""
    @property
    def othersolvable(self) -> _XSolvable | None:
        """The other package."""
    @property
    def dep(self) -> _Dep | None:
        """The dependency."""
    @property
    def dep_id(self) -> int:
        """The id of `dep`, or 0."""
    def problemstr(self) -> builtins.str:
        """What it says, as a complaint: `package a-1 requires b, but none of the providers can be installed`."""

class Decision(_Object):
    """The solver's choice to have a package or not, or one step of a proof."""
    def __init__(self, solv: _Solver, p: int, reason: int, infoid: int) -> None:
        """Puts one together from the values of its attributes."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def p(self) -> int:
        """The package's id, negated if it is not to be installed; 0 for the last step of a proof."""
    @property
    def solvable(self) -> _XSolvable | None:
        """The package."""
    @property
    def reason(self) -> int:
        """A `SOLVER_REASON_` constant."""
    @property
    def rule(self) -> _XRule | None:
        """The rule that forced it, or that it was made to satisfy."""
    @property
    def infoid(self) -> int:
        """The id of `rule`, or 0."""
    def info(self) -> _Ruleinfo | None:
        """Its most telling cause, if it has a rule or is for a weak dependency."""
    def allinfos(self) -> list[_Ruleinfo]:
        """All its causes."""
    def reasonstr(self, noinfo: bool = False) -> builtins.str:
        """Why it was made, such as `a-1.noarch requires b`. With `noinfo`, just `reason` in words."""

class Decisionset(_Object):
    """Consecutive steps of a proof that decide versions of one name for one cause. Its attributes are the first's."""
    def __init__(self, solv: _Solver) -> None:
        """Makes an empty set."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def p(self) -> int:
        """As `Decision.p`."""
    @property
    def reason(self) -> int:
        """As `Decision.reason`."""
    @property
    def infoid(self) -> int:
        """As `Decision.infoid`."""
    @property
    def bits(self) -> int:
        """The sum of 1 for any step, 2 if the rule is about the packages, 4 if it hits them, 8 for several packages, 16
        if they are not to be installed, and 32 for the last step."""
    @property
    def type(self) -> int:
        """The `type` of `info`."""
    @property
    def dep(self) -> _Dep | None:
        """The `dep` of `info`."""
    @property
    def dep_id(self) -> int:
        """The id of `dep`, or 0."""
    def info(self) -> _Ruleinfo:
        """The cause."""
    def solvables(self) -> list[_XSolvable]:
        """The decided packages."""
    def decisions(self) -> list[_Decision]:
        """The steps."""
    def reasonstr(self, noinfo: bool = False) -> builtins.str:
        """Why they were made. With `noinfo`, just `reason` in words."""

class Alternative(_Object):
    """A point of the search at which another package would have done as well."""
    SOLVER_ALTERNATIVE_TYPE_RULE: Final = 1
    """The choice was made to satisfy `rule`."""
    SOLVER_ALTERNATIVE_TYPE_RECOMMENDS: Final = 2
    """It was made because `depsolvable` recommends `dep`."""
    SOLVER_ALTERNATIVE_TYPE_SUGGESTS: Final = 3
    """Never occurs: a suggestion installs nothing."""
    @property
    def solv(self) -> _Solver:
        """The solver."""
    @property
    def type(self) -> int:
        """A `SOLVER_ALTERNATIVE_TYPE_` constant."""
    @property
    def rule(self) -> _XRule | None:
        """The rule that had to be satisfied, unless the choice was for a recommendation."""
    @property
    def depsolvable(self) -> _XSolvable | None:
        """For a recommendation, the package that makes it."""
    @property
    def dep(self) -> _Dep | None:
        """For a recommendation, the dependency."""
    @property
    def dep_id(self) -> int:
        """The id of `dep`, or 0."""
    @property
    def chosen(self) -> _XSolvable | None:
        """The package that was taken."""
    @property
    def chosen_id(self) -> int:
        """The id of `chosen`, or 0."""
    @property
    def level(self) -> int:
        """The depth of the search before the choice."""
    def choices(self) -> list[_XSolvable]:
        """The candidates, best first."""
    def choices_raw(self) -> list[int]:
        """The ids of the candidates, negated for those that the search has tried."""

class Dataiterator(_Object):
    """One pass over the attributes that match a search. Each element of a list is a match of its own.

    A search takes a `key`, or 0 for all keys; a pattern, or null for all values; and `SEARCH_` flags."""
    SEARCH_STRING: Final = 1
    """The text is the pattern. The six modes exclude each other."""
    SEARCH_STRINGSTART: Final = 2
    """The text starts with the pattern."""
    SEARCH_STRINGEND: Final = 3
    """The text ends with the pattern."""
    SEARCH_SUBSTRING: Final = 4
    """The text contains the pattern."""
    SEARCH_GLOB: Final = 5
    """The whole text fits a shell pattern."""
    SEARCH_REGEX: Final = 6
    """A POSIX extended regular expression, without back-references, matches within some line."""
    SEARCH_NOCASE: Final = 128
    """Ignore ASCII case."""
    SEARCH_FILES: Final = 131072
    """Match files by their full paths, not by their names."""
    SEARCH_COMPLETE_FILELIST: Final = 0
    """Accepted for compatibility. The whole file list is always searched."""
    SEARCH_CHECKSUMS: Final = 262144
    """Match digests too, in hexadecimal."""
    def __init__(self, pool: _Pool, repo: _Repo | None, p: int, key: int, match: builtins.str | None, flags: int) -> None:
        """Searches the package `p`, or with 0 all packages of `repo` or the pool, or with `SOLVID_META` the
        repositories' own attributes."""
    def prepend_keyname(self, key: int) -> None:
        """Before the first match: searches inside the structures of the list `key`. A second call names the list
        around that one."""
    def skip_solvable(self) -> None:
        """Abandons the rest of the package that the last match came from."""
    def __iter__(self) -> Self: ...
    def __next__(self) -> _Datamatch: ...

class Datamatch(_Object):
    """A value that a `Dataiterator` has found. It stays valid when the iterator moves on."""
    @property
    def pool(self) -> _Pool:
        """The pool."""
    @property
    def repo(self) -> _Repo:
        """The repository."""
    @property
    def solvid(self) -> int:
        """The id of the package, or `SOLVID_META` for an attribute of the repository itself."""
    @property
    def solvable(self) -> _XSolvable:
        """The package. An attribute of the repository itself has none, and asking raises an error."""
    @property
    def key_id(self) -> int:
        """The attribute's key."""
    @property
    def key_idstr(self) -> builtins.str:
        """The string of `key_id`."""
    @property
    def type_id(self) -> int:
        """The attribute's `REPOKEY_TYPE_`."""
    @property
    def type_idstr(self) -> builtins.str:
        """The string of `type_id`."""
    @property
    def id(self) -> int:
        """The value if it is an id, or the id of a file's directory; otherwise 0."""
    @property
    def idstr(self) -> builtins.str:
        """The string of `id`, or the path of the directory."""
    @property
    def dep(self) -> _Dep | None:
        """The value as a dependency, if it is an id."""
    @property
    def str(self) -> builtins.str | None:
        """The value if it is a text. For a file its name, or with `SEARCH_FILES` its path. For an id or digest, the text
        that the pattern has matched."""
    @property
    def binary(self) -> bytes | None:
        """The value if it is binary data or a digest."""
    @property
    def num(self) -> int:
        """The value if it is a number; the KiB of a disk usage; the length of the list that a structure is in."""
    @property
    def num2(self) -> int:
        """The number of files of a disk usage."""
    def pos(self) -> _Datapos:
        """The place of the value, which must be a structure."""
    def parentpos(self) -> _Datapos:
        """The place of the structure that the value is in. See `Dataiterator.prepend_keyname`."""

class Datapos(_Object):
    """A place whose attributes can be read: a repository's own data, or a structure that a `Dataiterator` has found."""
    @property
    def repo(self) -> _Repo:
        """The repository."""
    def lookup_str(self, keyname: int) -> builtins.str | None:
        """The text of an attribute, or the string of its id; null if it is missing."""
    def lookup_id(self, keyname: int) -> int:
        """The id that an attribute holds; 0 if it is missing."""
    def lookup_num(self, keyname: int, notfound: int = 0) -> int:
        """The number that an attribute holds; `notfound` if it is missing."""
    def lookup_void(self, keyname: int) -> bool:
        """Whether an attribute is set without a value."""
    def lookup_checksum(self, keyname: int) -> _Chksum | None:
        """The digest that an attribute holds; null if it is missing."""
    def lookup_idarray(self, keyname: int) -> list[int]:
        """The ids that an attribute holds."""
    def lookup_deltalocation(self) -> list[Any]:
        """At an element of `REPOSITORY_DELTAINFO`: the path of the delta rpm, and the number of its medium."""
    def lookup_deltaseq(self) -> builtins.str | None:
        """At an element of `REPOSITORY_DELTAINFO`: the sequence that identifies the package to apply it to."""
    def Dataiterator(self, key: int, match: builtins.str | None = None, flags: int = 0) -> _Dataiterator:
        """Searches the attributes of this place."""

class XRepodata(_Object):
    """A repodata: attributes for the packages of one repository. The newest repodata that has a key decides.

    A `solvid` is the id of a package, `SOLVID_META` for the repository itself, or a handle from `new_handle`. Writes
    are pending until `internalize`."""
    def __init__(self, repo: _Repo, id: int) -> None:
        """The repodata with this id."""
    @property
    def repo(self) -> _Repo:
        """The repository."""
    @property
    def id(self) -> int:
        """The id. The repodatas of a repository are numbered from 1."""
    def set_str(self, solvid: int, keyname: int, str: builtins.str) -> None:
        """Sets a text."""
    def set_poolstr(self, solvid: int, keyname: int, str: builtins.str) -> None:
        """Sets a text that many packages share, as one of the pool's strings."""
    def set_id(self, solvid: int, keyname: int, id: _Dep | int) -> None:
        """Sets an id."""
    def set_num(self, solvid: int, keyname: int, num: int) -> None:
        """Sets a number."""
    def set_void(self, solvid: int, keyname: int) -> None:
        """Sets a key without a value."""
    def set_checksum(self, solvid: int, keyname: int, chksum: _Chksum) -> None:
        """Sets a digest, which finishes it."""
    def set_sourcepkg(self, solvid: int, sourcepkg: builtins.str) -> None:
        """Sets the source package: `name-version-release.arch.rpm`, or any name that does not end in `.rpm`."""
    def set_location(self, solvid: int, mediano: int, location: builtins.str) -> None:
        """Sets the path of a package's file, and the number of its medium unless that is 0."""
    def unset(self, solvid: int, keyname: int) -> None:
        """Hides a key, in older repodatas too."""
    def add_idarray(self, solvid: int, keyname: int, id: _Dep | int) -> None:
        """Adds an id to the pending list, which will replace the one that was internalized before."""
    def new_handle(self) -> int:
        """Starts a structure. The result serves as a `solvid` until the next `internalize`."""
    def add_flexarray(self, solvid: int, keyname: int, handle: int) -> None:
        """Adds a structure to the pending list."""
    def str2dir(self, dir: builtins.str, create: bool = True) -> int:
        """The id of a directory in this repodata; 0 if it is new and `create` is false."""
    def dir2str(self, did: int, suf: builtins.str | None = None) -> builtins.str:
        """The path of a directory, or of the file `suf` in it."""
    def add_dirstr(self, solvid: int, keyname: int, dir: int, str: builtins.str) -> None:
        """Adds a file, as the id of its directory and its name, to the pending list."""
    def internalize(self) -> None:
        """Makes the pending writes visible."""
    def create_stubs(self) -> None:
        """Adds a stub repodata for each element of this repodata's `REPOSITORY_EXTERNAL`. The element's `REPOSITORY_KEYS`, pairs
        of key and type, say for which keys the load callback is asked."""
    def extend_to_repo(self) -> None:
        """Makes the repodata cover all packages of its repository."""
    def __eq__(self, value: object, /) -> bool: ...
    def __hash__(self) -> int:
        """The id."""
    def lookup_str(self, solvid: int, keyname: int) -> builtins.str | None:
        """The text of an attribute, or the string of its id; null if it is missing."""
    def lookup_id(self, solvid: int, keyname: int) -> int:
        """The id that an attribute holds; 0 if it is missing."""
    def lookup_num(self, solvid: int, keyname: int, notfound: int = 0) -> int:
        """The number that an attribute holds; `notfound` if it is missing."""
    def lookup_void(self, solvid: int, keyname: int) -> bool:
        """Whether an attribute is set without a value."""
    def lookup_checksum(self, solvid: int, keyname: int) -> _Chksum | None:
        """The digest that an attribute holds; null if it is missing."""
    def lookup_idarray(self, solvid: int, keyname: int) -> list[int]:
        """The ids that an attribute holds."""
    def write(self, fp: _File) -> bool:
        """Writes the repodata as a `.solv` file that extends the packages of its repository."""
    def add_solv(self, fp: _File, flags: int = 0) -> bool:
        """Replaces the repodata's content by that of a `.solv` file. This is how a load callback fills its stub from a cache."""

class Chksum(_Object):
    """A digest: MD5, SHA-1 or SHA-2. Reading its value finishes it, and data that is added later is ignored."""
    __hash__: ClassVar[None]  # type: ignore[assignment]
    def __init__(self, type: int, hex: builtins.str | None = None) -> None:
        """Starts a digest of a `REPOKEY_TYPE_` such as `REPOKEY_TYPE_SHA256`. With `hex`, it is finished and has that
        value."""
    @staticmethod
    def from_bin(type: int, str: bytes | bytearray | memoryview | builtins.str) -> _Chksum | None:
        """A finished digest with this value; null if the type is unknown or the length is wrong."""
    @property
    def type(self) -> int:
        """The `REPOKEY_TYPE_` of the algorithm."""
    def typestr(self) -> builtins.str:
        """The name of the algorithm, such as `sha256`."""
    def add(self, str: bytes | bytearray | memoryview | builtins.str) -> None:
        """Adds data."""
    def add_fd(self, fd: int) -> None:
        """Adds the rest of an open file's content, and rewinds the file."""
    def add_stat(self, filename: _Path) -> None:
        """Adds a file's device, inode, size and time of change, or zeros if there is no such file. That is a cheap way
        to notice that it has changed."""
    def add_fstat(self, fd: int) -> None:
        """`add_stat` for an open file."""
    def raw(self) -> bytes:
        """The value as bytes."""
    def hex(self) -> builtins.str:
        """The value in hexadecimal."""
    def __eq__(self, value: object, /) -> bool: ...
    def add_fp(self, fp: _File) -> None:
        """Adds the rest of a file's content. A `SolvFp` is decompressed if its name says so, and is then rewound."""

class SolvFp(_Object):
    """An open file, made by `xfopen`. It is closed when it is collected.

    Readers recognise compression by content. What is written is compressed if the name ends in `.gz`, `.xz`, `.bz2`,
    `.zst` or `.lz4`."""
    def fileno(self) -> int:
        """The file descriptor; -1 once it is closed."""
    def dup(self) -> int:
        """A new descriptor for the file, which the caller must close; -1 if there can be none."""
    def cloexec(self, state: bool) -> None:
        """Sets whether the descriptor is closed when another program is started, as it is at first."""
    def write(self, str: bytes | bytearray | memoryview | builtins.str) -> bool:
        """Writes data, and tells whether that worked."""
    def flush(self) -> bool:
        """Writes what is buffered, and tells whether that worked."""
    def close(self) -> bool:
        """Closes the file, and tells whether all that was written has arrived."""

class Solvsig(_Object):
    """A detached OpenPGP signature. To check it, add the signed file to its `Chksum`, and pass that to `verify`."""
    def __init__(self, fp: _File) -> None:
        """Reads the first signature of a binary or armoured file."""
    @property
    def htype(self) -> int:
        """The `REPOKEY_TYPE_` of the digest that was signed; 0 if there is none for it."""
    @property
    def created(self) -> int:
        """When it was made, in seconds since 1970."""
    @property
    def expires(self) -> int:
        """When it expires; 0 for never."""
    @property
    def keyid(self) -> builtins.str:
        """The id of the key that it names as its maker, as 16 hex digits."""
    def Chksum(self) -> _Chksum | None:
        """A new digest to add the signed file to; null if `htype` is 0."""
    def verify(self, repo: _Repo, chksum: _Chksum) -> _XSolvable | None:
        """The key of `repo` that has signed the data in `chksum`; null if none has, or if `chksum` is finished. Null too
        if the signature has expired, or if the key was revoked or had expired when it signed. A subkey counts if it was read with `ADD_WITH_SUBKEYS`."""

class Pool_solvable_iterator(_Object):
    """One pass over the packages of a pool. It can also be indexed by id."""
    def __init__(self, pool: _Pool) -> None:
        """As `pool.solvables`."""
    def __iter__(self) -> Self: ...
    def __next__(self) -> _XSolvable: ...
    def __getitem__(self, key: int, /) -> _XSolvable | None: ...
    def __len__(self) -> int:
        """One more than the highest id, which is not the number of packages."""

class Pool_repo_iterator(_Object):
    """One pass over the repositories of a pool. It can also be indexed by id."""
    def __init__(self, pool: _Pool) -> None:
        """As `pool.repos`."""
    def __iter__(self) -> Self: ...
    def __next__(self) -> _Repo: ...
    def __getitem__(self, key: int, /) -> _Repo | None: ...
    def __len__(self) -> int:
        """One more than the highest id, which is not the number of repositories."""

class Repo_solvable_iterator(_Object):
    """One pass over the packages of a repository. It can also be indexed by id."""
    def __init__(self, repo: _Repo) -> None:
        """As `repo.solvables`."""
    def __iter__(self) -> Self: ...
    def __next__(self) -> _XSolvable: ...
    def __getitem__(self, key: int, /) -> _XSolvable | None: ...
    def __len__(self) -> int:
        """One more than the pool's highest package id."""
