//! The options of a query, and what they say about a package or a name.

use crate::{Glob, JobFlags, Pool, SolvableId};

bitflags::bitflags! {
    /// How to read a query, which packages it may find, and what to do with the result. The values are libsolv's.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
    pub struct SelectFlags: u32 {
        /// Match package names.
        const NAME = 1;
        /// Match what packages provide.
        const PROVIDES = 1 << 1;
        /// Match the paths of file lists.
        const FILELIST = 1 << 2;
        /// Match a package's full name, such as `k-3-1.x86_64` or `k_3-1_amd64`.
        const CANON = 1 << 3;
        /// Accept an architecture after the name: `k.x86_64`, and in Debian `k:amd64`.
        const DOTARCH = 1 << 4;
        /// Accept a comparison after the name: `k >= 3`, and in Debian `k (>= 3)`.
        const REL = 1 << 5;
        /// Find installed packages only.
        const INSTALLED_ONLY = 1 << 8;
        /// The name may be a shell pattern.
        const GLOB = 1 << 9;
        /// Make one element of the result.
        const FLAT = 1 << 10;
        /// Ignore ASCII case.
        const NOCASE = 1 << 11;
        /// Find source packages only.
        const SOURCE_ONLY = 1 << 12;
        /// Find source packages too.
        const WITH_SOURCE = 1 << 13;
        /// Ignore a prefix such as `patch:` in package names.
        const SKIP_KIND = 1 << 14;
        /// Compare dependencies as text, not by meaning.
        const MATCH_DEPSTR = 1 << 15;
        /// Find disabled packages too.
        const WITH_DISABLED = 1 << 16;
        /// Find packages of unacceptable architectures too.
        const WITH_BADARCH = 1 << 17;
        /// Find all kinds of uninstallable packages too.
        const WITH_ALL = Self::WITH_SOURCE.bits() | Self::WITH_DISABLED.bits() | Self::WITH_BADARCH.bits();
        /// Append the result to the selection.
        const ADD = 1 << 28;
        /// Take the result out of the selection.
        const SUBTRACT = 2 << 28;
        /// Keep what the selection and the result share. Its bits are those of `ADD` and `SUBTRACT`.
        const FILTER = 3 << 28;
        /// Do not filter by an empty result.
        const FILTER_KEEP_IFEMPTY = 1 << 30;
        /// Filter the result by the selection, so that the elements are the result's.
        const FILTER_SWAPPED = 1 << 31;
    }
}

impl SelectFlags {
    /// Whether a query may find this package.
    pub(super) fn admits(self, pool: &Pool, id: SolvableId) -> bool {
        self.contains(self.needed_for(pool, id))
            && (pool.solvable(id).is_source() || !self.contains(Self::SOURCE_ONLY))
            && (pool.is_installed(id) || !self.contains(Self::INSTALLED_ONLY))
    }

    /// Whether a query may find this package only thanks to a `WITH_` flag.
    pub(super) fn admits_as_extra(self, pool: &Pool, id: SolvableId) -> bool {
        self.admits(pool, id) && !self.needed_for(pool, id).is_empty()
    }

    /// The `WITH_` flags without which the package is not found.
    pub(super) fn needed_for(self, pool: &Pool, id: SolvableId) -> Self {
        let mut needed = Self::empty();
        if pool.solvable(id).is_source() {
            needed.set(Self::WITH_SOURCE, !self.contains(Self::SOURCE_ONLY));
            needed.set(Self::WITH_DISABLED, pool.is_disabled(id));
        } else if !pool.is_installed(id) {
            needed.set(Self::WITH_DISABLED, pool.is_disabled(id));
            needed.set(Self::WITH_BADARCH, pool.has_bad_arch(id));
        }
        needed
    }

    pub(super) fn globs(self, text: &[u8]) -> bool {
        self.contains(Self::GLOB) && Glob::is_pattern(text)
    }
}

/// A text to look for, read as the flags say.
pub(super) enum Pattern<'a> {
    Exact(&'a [u8]),
    AnyCase(&'a [u8]),
    Glob(Glob),
}

impl<'a> Pattern<'a> {
    pub(super) fn new(text: &'a [u8], flags: SelectFlags) -> Self {
        match flags.contains(SelectFlags::NOCASE) {
            any_case if flags.globs(text) => Self::Glob(Glob::new(text, any_case)),
            true => Self::AnyCase(text),
            false => Self::Exact(text),
        }
    }

    pub(super) fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    #[inline]
    pub(super) fn matches(&self, text: &[u8]) -> bool {
        match self {
            Self::Exact(wanted) => *wanted == text,
            Self::AnyCase(wanted) => wanted.eq_ignore_ascii_case(text),
            Self::Glob(glob) => glob.matches(text),
        }
    }
}

/// ` [weak,setevr]` for those of `flags` that are in `named`; ` [?]` if there are only others.
pub(super) fn labels(flags: JobFlags, named: JobFlags) -> String {
    const LABELS: [(JobFlags, &str); 13] = [
        (JobFlags::WEAK, "weak"),
        (JobFlags::ESSENTIAL, "essential"),
        (JobFlags::CLEANDEPS, "cleandeps"),
        (JobFlags::OR_UPDATE, "orupdate"),
        (JobFlags::FORCE_BEST, "forcebest"),
        (JobFlags::TARGETED, "targeted"),
        (JobFlags::SET_EV, "setev"),
        (JobFlags::SET_EVR, "setevr"),
        (JobFlags::SET_ARCH, "setarch"),
        (JobFlags::SET_VENDOR, "setvendor"),
        (JobFlags::SET_REPO, "setrepo"),
        (JobFlags::SET_NAME, "setname"),
        (JobFlags::NO_AUTOSET, "noautoset"),
    ];
    let labels: Vec<_> = LABELS.iter().filter(|(flag, _)| (flags & named).contains(*flag)).map(|it| it.1).collect();
    match labels.as_slice() {
        _ if flags.is_empty() => String::new(),
        [] => " [?]".into(),
        _ => format!(" [{}]", labels.join(",")),
    }
}
