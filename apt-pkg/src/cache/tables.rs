//! The rows of the cache. They are plain numbers, so that they can be stored as they are.

use std::ops::{Index, IndexMut, Range};

use bytemuck::{Pod, Zeroable};
use solv_core::{Id, RelKind};

macro_rules! table {
    ($id:ident, $row:ident, $field:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
        #[repr(transparent)]
        pub struct $id(pub u32);

        impl Index<$id> for Tables {
            type Output = $row;

            fn index(&self, id: $id) -> &$row {
                &self.$field[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Tables {
            fn index_mut(&mut self, id: $id) -> &mut $row {
                &mut self.$field[id.0 as usize]
            }
        }
    };
}

table!(PackageId, Package, packages);
table!(VersionId, Version, versions);
table!(DepId, Dependency, dependencies);
table!(OriginId, Origin, origins);

#[derive(Default)]
pub struct Tables {
    /// In the order of their first mention.
    pub packages: Vec<Package>,
    pub versions: Vec<Version>,
    pub dependencies: Vec<Dependency>,
    pub provides: Vec<Provide>,
    pub origins: Vec<Origin>,
    /// By the string of a name: its first package.
    pub groups: Vec<u32>,
}

/// Stands for no row.
pub const NONE: u32 = u32::MAX;

impl Tables {
    /// The packages of one name.
    pub fn group(&self, name: Text) -> impl Iterator<Item = PackageId> {
        let row = |number: u32| (number != NONE).then_some(PackageId(number));
        let first = self.groups.get(name.0 as usize).copied().and_then(row);
        std::iter::successors(first, move |&id| row(self[id].next_in_group))
    }
}

/// A string of the cache's pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub struct Text(pub u32);

impl Text {
    pub const EMPTY: Self = Self(Id::EMPTY.raw());

    pub fn id(self) -> Id {
        Id::from_raw(self.0)
    }
}

/// A name in one architecture. `name:any` is a name of its own, which only `Multi-Arch: allowed` provides.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Package {
    pub name: Text,
    pub arch: Text,
    pub next_in_group: u32,
    pub current: u32,
    pub flags: u8,
    /// The three words of dpkg's `Status`, by their numbers in [`status`].
    pub selected_state: u8,
    pub inst_state: u8,
    pub current_state: u8,
}

pub mod status {
    pub const SELECTIONS: [&str; 5] = ["unknown", "install", "hold", "deinstall", "purge"];
    pub const FLAGS: [&str; 4] = ["ok", "reinstreq", "hold", "hold-reinstreq"];
    pub const STATES: [&str; 9] = [
        "not-installed",
        "unpacked",
        "half-configured",
        "",
        "half-installed",
        "config-files",
        "installed",
        "triggers-awaited",
        "triggers-pending",
    ];
    pub const HOLD: u8 = 2;
    pub const NOT_INSTALLED: u8 = 0;
    pub const CONFIG_FILES: u8 = 5;
}

impl Package {
    pub const ESSENTIAL: u8 = 1;
    pub const IMPORTANT: u8 = 2;

    pub fn current(&self) -> Option<VersionId> {
        (self.current != NONE).then_some(VersionId(self.current))
    }

    pub fn has(&self, flags: u8) -> bool {
        self.flags & flags != 0
    }

    /// Whether the system cannot do without it.
    pub fn is_vital(&self) -> bool {
        self.has(Self::ESSENTIAL | Self::IMPORTANT)
    }

    pub fn is_held(&self) -> bool {
        self.selected_state == status::HOLD
    }

    /// Whether dpkg has to install it again before it can do anything else with it.
    pub fn needs_unpacking(&self) -> bool {
        self.current().is_some()
            && (self.inst_state & 1 != 0 || status::STATES[usize::from(self.current_state)] == "half-installed")
    }
}

/// apt has each image of a particular kernel provide this name.
pub const KERNEL: &str = "$kernel";

pub const PRIORITIES: [&str; 6] = ["", "required", "important", "standard", "optional", "extra"];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Version {
    pub size: u64,
    pub installed_size: u64,
    pub package: PackageId,
    pub text: Text,
    pub section: Text,
    pub source: Text,
    pub source_version: Text,
    /// Of all that makes two stanzas with one version number different packages.
    pub hash: u32,
    pub dependencies: Rows,
    pub provides: Rows,
    /// A place in [`PRIORITIES`].
    pub priority: u32,
    pub multi_arch: u32,
}

impl Version {
    pub const ALL: u32 = 1;
    pub const FOREIGN: u32 = 2;
    pub const SAME: u32 = 4;
    pub const ALLOWED: u32 = 8;
    pub const MULTI_ARCH_WORDS: [(&str, u32); 3] =
        [("foreign", Self::FOREIGN), ("same", Self::SAME), ("allowed", Self::ALLOWED)];

    pub fn is(&self, multi_arch: u32) -> bool {
        self.multi_arch & multi_arch != 0
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Rows {
    pub start: u32,
    pub end: u32,
}

impl Rows {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A kind of dependency, by apt's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Pod, Zeroable)]
#[repr(transparent)]
pub struct Kind(pub u8);

impl Kind {
    pub const DEPENDS: Self = Self(1);
    pub const PRE_DEPENDS: Self = Self(2);
    pub const SUGGESTS: Self = Self(3);
    pub const RECOMMENDS: Self = Self(4);
    pub const CONFLICTS: Self = Self(5);
    pub const REPLACES: Self = Self(6);
    pub const BREAKS: Self = Self(8);
    pub const ENHANCES: Self = Self(9);

    /// The fields, in the order in which a version keeps them.
    pub const FIELDS: [(&str, Self); 8] = [
        ("Pre-Depends", Self::PRE_DEPENDS),
        ("Depends", Self::DEPENDS),
        ("Conflicts", Self::CONFLICTS),
        ("Breaks", Self::BREAKS),
        ("Recommends", Self::RECOMMENDS),
        ("Suggests", Self::SUGGESTS),
        ("Replaces", Self::REPLACES),
        ("Enhances", Self::ENHANCES),
    ];

    pub fn name(self) -> &'static str {
        let field = Self::FIELDS.into_iter().find(|&(_, kind)| kind == self).map_or("", |(name, _)| name);
        if self == Self::PRE_DEPENDS { "PreDepends" } else { field }
    }

    pub fn requires(self) -> bool {
        matches!(self, Self::DEPENDS | Self::PRE_DEPENDS)
    }

    pub fn excludes(self) -> bool {
        matches!(self, Self::CONFLICTS | Self::BREAKS)
    }

    pub fn is_negative(self) -> bool {
        self.excludes() || self == Self::REPLACES
    }
}

/// One choice of a dependency.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Dependency {
    pub parent: VersionId,
    pub target: PackageId,
    pub version: Text,
    pub kind: Kind,
    /// 0 if there is no version.
    pub comparison: u8,
    /// 1 if it is a further choice of the row before.
    pub continues: u8,
    /// 1 if it names its architecture.
    pub is_qualified: u8,
}

impl Dependency {
    pub fn comparison(&self) -> RelKind {
        RelKind(self.comparison)
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Provide {
    pub provider: VersionId,
    pub target: PackageId,
    pub version: Text,
}

/// A stanza that describes a version.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Origin {
    pub offset: u64,
    pub file: u32,
    pub version: VersionId,
}
