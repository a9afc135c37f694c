//! The solver's switches.

/// A switch of the [`Solver`](crate::Solver).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SolverFlag {
    /// An installed package may be replaced by a lower version.
    AllowDowngrade,
    /// An installed package may be replaced by one of another architecture class.
    AllowArchChange,
    /// An installed package may be replaced by one of another vendor class.
    AllowVendorChange,
    /// Installed packages may be erased to resolve a conflict.
    AllowUninstall,
    /// A package that provides and obsoletes an installed name is not preferred to other obsoleters.
    NoUpdateProvide,
    /// `namespace:splitprovides` supplements work: a package follows a file that moved to it.
    SplitProvides,
    /// Recommends and supplements install nothing.
    IgnoreRecommended,
    /// The weak dependencies of installed packages count as well as those of new ones.
    AddAlreadyRecommended,
    /// A package of an inferior architecture may be installed although a better one exists.
    NoInfarchCheck,
    /// An installed package may be replaced by one that obsoletes it.
    AllowNameChange,
    /// A multiversion package still replaces what its obsoletes name.
    KeepExplicitObsoletes,
    /// The best update is the best one that the other flags allow.
    BestObeyPolicy,
    /// An update job that selects no installed package does nothing.
    NoAutoTarget,
    /// [`AllowDowngrade`](Self::AllowDowngrade) for a distribution upgrade.
    DupAllowDowngrade,
    /// [`AllowArchChange`](Self::AllowArchChange) for a distribution upgrade.
    DupAllowArchChange,
    /// [`AllowVendorChange`](Self::AllowVendorChange) for a distribution upgrade.
    DupAllowVendorChange,
    /// [`AllowNameChange`](Self::AllowNameChange) for a distribution upgrade.
    DupAllowNameChange,
    /// A distribution upgrade must keep the packages that no repository offers.
    KeepOrphans,
    /// A distribution upgrade may break the dependencies of such packages.
    BreakOrphans,
    /// Settle the installed packages before the jobs.
    FocusInstalled,
    /// When a package was split, taking one successor takes them all.
    YumObsoletes,
    /// An update of another name must provide the old name too.
    NeedUpdateProvide,
    /// Prefer the kernel modules and locales that fit the system, as urpmi does.
    UrpmReorder,
    /// Settle the dependencies of the jobs before the installed packages.
    FocusBest,
    /// Revise earlier choices to install what is recommended.
    StrongRecommends,
    /// An install job updates a package that is installed already.
    InstallAlsoUpdates,
    /// Only weak dependencies on a namespace install anything.
    OnlyNamespaceRecommended,
    /// Never take a name from a repository of lower priority.
    StrictRepoPriority,
    /// Like [`FocusBest`](Self::FocusBest), but only for dependencies that no installed package provides.
    FocusNew,
    /// Among valid plans, choose as the distribution's own tool does.
    NativeChoices,
}

impl SolverFlag {
    /// All flags: libsolv's in the order of their numbers, which start at 1, and then our own.
    pub const ALL: [Self; 30] = [
        Self::AllowDowngrade,
        Self::AllowArchChange,
        Self::AllowVendorChange,
        Self::AllowUninstall,
        Self::NoUpdateProvide,
        Self::SplitProvides,
        Self::IgnoreRecommended,
        Self::AddAlreadyRecommended,
        Self::NoInfarchCheck,
        Self::AllowNameChange,
        Self::KeepExplicitObsoletes,
        Self::BestObeyPolicy,
        Self::NoAutoTarget,
        Self::DupAllowDowngrade,
        Self::DupAllowArchChange,
        Self::DupAllowVendorChange,
        Self::DupAllowNameChange,
        Self::KeepOrphans,
        Self::BreakOrphans,
        Self::FocusInstalled,
        Self::YumObsoletes,
        Self::NeedUpdateProvide,
        Self::UrpmReorder,
        Self::FocusBest,
        Self::StrongRecommends,
        Self::InstallAlsoUpdates,
        Self::OnlyNamespaceRecommended,
        Self::StrictRepoPriority,
        Self::FocusNew,
        Self::NativeChoices,
    ];

    /// The flags that start on, whatever the pool.
    pub const ON_BY_DEFAULT: [Self; 5] = [
        Self::AllowNameChange,
        Self::DupAllowDowngrade,
        Self::DupAllowArchChange,
        Self::DupAllowVendorChange,
        Self::DupAllowNameChange,
    ];
}
