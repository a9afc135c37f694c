//! libsolv's numbers for the solver's flags, rule types, reasons and solution types.

use solv_core::SolverFlag as Flag;
use solv_core::solver::{IllegalChange, Reason, RuleKind};

use crate::Constant;
use crate::state::FlagValues;
use crate::table::constants;

pub(crate) const FLAGS: &[Constant] = {
    const fn number(flag: Flag) -> i32 {
        flag as i32 + 1
    }
    constants! {
        SOLVER_FLAG_ALLOW_DOWNGRADE = number(Flag::AllowDowngrade), "A package may be replaced by a lower version.";
        SOLVER_FLAG_ALLOW_ARCHCHANGE = number(Flag::AllowArchChange), "A replacement may have another architecture.";
        SOLVER_FLAG_ALLOW_VENDORCHANGE = number(Flag::AllowVendorChange), "A replacement may have another vendor.";
        SOLVER_FLAG_ALLOW_NAMECHANGE = number(Flag::AllowNameChange), "A replacement may have another name. Starts on.";
        SOLVER_FLAG_ALLOW_UNINSTALL = number(Flag::AllowUninstall), "Packages may be erased to resolve a conflict.";
        SOLVER_FLAG_DUP_ALLOW_DOWNGRADE = number(Flag::DupAllowDowngrade), "A distribution upgrade may lower versions. Starts on.";
        SOLVER_FLAG_DUP_ALLOW_ARCHCHANGE = number(Flag::DupAllowArchChange), "It may change architectures. Starts on.";
        SOLVER_FLAG_DUP_ALLOW_VENDORCHANGE = number(Flag::DupAllowVendorChange), "It may change vendors. Starts on.";
        SOLVER_FLAG_DUP_ALLOW_NAMECHANGE = number(Flag::DupAllowNameChange), "It may change names. Starts on.";
        SOLVER_FLAG_KEEP_ORPHANS = number(Flag::KeepOrphans), "It must keep the packages that no repository offers.";
        SOLVER_FLAG_BREAK_ORPHANS = number(Flag::BreakOrphans), "It may break the dependencies of such packages.";
        SOLVER_FLAG_NO_UPDATEPROVIDE = number(Flag::NoUpdateProvide), "Prefer no obsoleter for providing the old name.";
        SOLVER_FLAG_NEED_UPDATEPROVIDE = number(Flag::NeedUpdateProvide), "An obsoleter must provide the old name.";
        SOLVER_FLAG_YUM_OBSOLETES = number(Flag::YumObsoletes), "Taking one successor of a split package takes all.";
        SOLVER_FLAG_SPLITPROVIDES = number(Flag::SplitProvides), "Install the package to which a file has moved.";
        SOLVER_FLAG_IGNORE_RECOMMENDED = number(Flag::IgnoreRecommended), "Weak dependencies install nothing.";
        SOLVER_FLAG_ADD_ALREADY_RECOMMENDED = number(Flag::AddAlreadyRecommended), "Those of installed packages count.";
        SOLVER_FLAG_ONLY_NAMESPACE_RECOMMENDED = number(Flag::OnlyNamespaceRecommended), "Only namespace ones count.";
        SOLVER_FLAG_STRONG_RECOMMENDS = number(Flag::StrongRecommends), "Revise choices to install a recommendation.";
        SOLVER_FLAG_NO_INFARCHCHECK = number(Flag::NoInfarchCheck), "An inferior architecture may be installed.";
        SOLVER_FLAG_BEST_OBEY_POLICY = number(Flag::BestObeyPolicy), "The best update is the best that is allowed.";
        SOLVER_FLAG_NO_AUTOTARGET = number(Flag::NoAutoTarget), "An update of nothing installed does nothing.";
        SOLVER_FLAG_INSTALL_ALSO_UPDATES = number(Flag::InstallAlsoUpdates), "Install jobs update what is installed.";
        SOLVER_FLAG_FOCUS_INSTALLED = number(Flag::FocusInstalled), "Settle the installed packages before the jobs.";
        SOLVER_FLAG_FOCUS_BEST = number(Flag::FocusBest), "Settle the jobs' dependencies before installed packages.";
        SOLVER_FLAG_FOCUS_NEW = number(Flag::FocusNew), "The same, for dependencies that nothing installed provides.";
        SOLVER_FLAG_STRICT_REPO_PRIORITY = number(Flag::StrictRepoPriority), "Never take a name from a lower priority.";
        SOLVER_FLAG_URPM_REORDER = number(Flag::UrpmReorder), "Prefer fitting kernel modules and locales, like urpmi.";
        SOLVER_FLAG_NATIVE_CHOICES = FlagValues::FIRST_OWN, "Among valid plans, choose as apt or conda would.";
    }
};

/// The constants for an enum of the core's, and a table of each variant beside its number.
macro_rules! numbered {
    ($constants:ident, $table:ident: $enum:ident { $($name:ident = $variant:ident $(as $number:literal)?, $doc:literal;)* }) => {
        pub(crate) const $constants: &[Constant] = constants! {
            $($name = [$($number,)? $enum::$variant as i32][0], $doc;)*
        };
        pub(super) const $table: Numbers<$enum> = Numbers(&[$($enum::$variant),*], $constants);
    };
}

pub(super) struct Numbers<T: 'static>(&'static [T], &'static [Constant]);

impl<T: Copy + PartialEq> Numbers<T> {
    pub(super) fn number(&self, variant: T) -> i32 {
        self.0.iter().position(|&it| it == variant).map_or(0, |at| self.1[at].value)
    }

    pub(super) fn variant(&self, number: i32) -> Option<T> {
        self.1.iter().position(|constant| constant.value == number).map(|at| self.0[at])
    }
}

numbered!(RULE_TYPES, RULE_KINDS: RuleKind {
    SOLVER_RULE_UNKNOWN = Unknown, "No rule.";
    SOLVER_RULE_PKG = Package, "The class of the rules that follow from the packages alone.";
    SOLVER_RULE_RPM = Package, "An older name for `SOLVER_RULE_PKG`.";
    SOLVER_RULE_PKG_NOT_INSTALLABLE = NotInstallable, "The package is disabled, or of the wrong architecture.";
    SOLVER_RULE_PKG_NOTHING_PROVIDES_DEP = NothingProvides, "The package requires what has no provider.";
    SOLVER_RULE_PKG_REQUIRES = Requires, "The package requires the dependency.";
    SOLVER_RULE_PKG_SELF_CONFLICT = SelfConflict, "The package conflicts with what it provides itself.";
    SOLVER_RULE_PKG_CONFLICTS = Conflicts, "The package conflicts with what the other one provides.";
    SOLVER_RULE_PKG_SAME_NAME = SameName, "The two packages are versions of one name.";
    SOLVER_RULE_PKG_OBSOLETES = Obsoletes, "The package obsoletes the other one.";
    SOLVER_RULE_PKG_IMPLICIT_OBSOLETES = ImplicitObsoletes, "The other package provides this one's name.";
    SOLVER_RULE_PKG_INSTALLED_OBSOLETES = InstalledObsoletes, "The package is installed and obsoletes the other one.";
    SOLVER_RULE_PKG_RECOMMENDS = Recommends, "The package recommends the dependency.";
    SOLVER_RULE_PKG_CONSTRAINS = Constrains, "The package does not allow that version of the other one.";
    SOLVER_RULE_PKG_SUPPLEMENTS = Supplements, "The package supplements the dependency.";
    SOLVER_RULE_UPDATE = Update, "The installed package stays, or is replaced as policy allows.";
    SOLVER_RULE_FEATURE = Feature, "The installed package stays, or is replaced in any way.";
    SOLVER_RULE_JOB = Job, "A job, or the class of the rules of jobs.";
    SOLVER_RULE_JOB_NOTHING_PROVIDES_DEP = JobNothingProvides, "A job asks for what has no provider.";
    SOLVER_RULE_JOB_PROVIDED_BY_SYSTEM = JobProvidedBySystem, "A job asks to erase what the system itself provides.";
    SOLVER_RULE_JOB_UNKNOWN_PACKAGE = JobUnknownPackage, "A job asks for a name that no package has.";
    SOLVER_RULE_JOB_UNSUPPORTED = JobUnsupported, "A job cannot be done with that kind of target.";
    SOLVER_RULE_DISTUPGRADE = DistUpgrade, "The package is not in the repositories to upgrade to.";
    SOLVER_RULE_INFARCH = Infarch, "The package has an inferior architecture.";
    SOLVER_RULE_CHOICE = Choice, "A requirement, limited to the providers that are installed or update something.";
    SOLVER_RULE_LEARNT = Learnt, "The search derived it from other rules.";
    SOLVER_RULE_BEST = Best, "Only the best candidates will do.";
    SOLVER_RULE_YUMOBS = YumObsoletes, "Both packages obsolete the dependency, so they come together.";
    SOLVER_RULE_RECOMMENDS = LimitedRecommends, "A strong recommends, without its disfavored providers.";
    SOLVER_RULE_BLACK = Blacklist, "The package may be installed only on a direct request.";
    SOLVER_RULE_STRICT_REPO_PRIORITY = StrictPriority, "A repository of higher priority has the package's name.";
});

numbered!(REASON_TYPES, REASONS: Reason {
    SOLVER_REASON_UNRELATED = Unrelated as 0, "The package was never decided, and so is not installed.";
    SOLVER_REASON_UNIT_RULE = UnitRule as 1, "A rule left no other way.";
    SOLVER_REASON_KEEP_INSTALLED = KeepInstalled as 2, "It is installed, and nothing spoke against keeping it.";
    SOLVER_REASON_RESOLVE_JOB = ResolveJob as 3, "It was the best candidate for a job.";
    SOLVER_REASON_UPDATE_INSTALLED = UpdateInstalled as 4, "It was the best replacement for an installed package.";
    SOLVER_REASON_CLEANDEPS_ERASE = CleandepsErase as 5, "It is installed, and nothing needs it any more.";
    SOLVER_REASON_RESOLVE = Resolve as 6, "It was the best candidate for a dependency.";
    SOLVER_REASON_WEAKDEP = WeakDep as 7, "It is recommended, or supplements something.";
    SOLVER_REASON_RESOLVE_ORPHAN = ResolveOrphan as 8, "It is installed, and no repository offers it.";
    SOLVER_REASON_UNSOLVABLE = Unsolvable as 18, "The last step of a proof: the rule that cannot hold.";
    SOLVER_REASON_PREMISE = Premise as 19, "What the proof of a learnt rule assumes.";
});

pub(super) const RECOMMENDED: i32 = 16;
pub(super) const SUPPLEMENTED: i32 = 17;

/// The types of a solution's elements.
pub(super) mod element {
    pub(crate) const JOB: i32 = 0;
    pub(crate) const DISTUPGRADE: i32 = -1;
    pub(crate) const INFARCH: i32 = -2;
    pub(crate) const BEST: i32 = -3;
    pub(crate) const POOLJOB: i32 = -4;
    pub(crate) const BLACK: i32 = -5;
    pub(crate) const STRICT_PRIORITY: i32 = -6;
    pub(crate) const ERASE: i32 = -100;
    /// The four kinds of replacement count down from here, in the order of the `POLICY_ILLEGAL_` bits.
    pub(crate) const REPLACE: i32 = -101;
}

pub(crate) const OTHERS: &[Constant] = constants! {
    SOLVER_REASON_RECOMMENDED = RECOMMENDED, "In `describe_weakdep_decision`: the other package recommends it.";
    SOLVER_REASON_SUPPLEMENTED = SUPPLEMENTED, "In `describe_weakdep_decision`: it supplements the other package.";
    SOLVER_SOLUTION_JOB = element::JOB, "Drop the job at `jobidx`.";
    SOLVER_SOLUTION_POOLJOB = element::POOLJOB, "Drop the pool's job at `jobidx`.";
    SOLVER_SOLUTION_DISTUPGRADE = element::DISTUPGRADE, "Have a package that the repositories to upgrade to lack.";
    SOLVER_SOLUTION_INFARCH = element::INFARCH, "Have a package despite its architecture.";
    SOLVER_SOLUTION_BEST = element::BEST, "Have a package although there is a better one.";
    SOLVER_SOLUTION_BLACK = element::BLACK, "Have a package although no job names it.";
    SOLVER_SOLUTION_STRICTREPOPRIORITY = element::STRICT_PRIORITY, "Have a package despite its repository's priority.";
    SOLVER_SOLUTION_ERASE = element::ERASE, "Erase an installed package.";
    SOLVER_SOLUTION_REPLACE = element::REPLACE, "Replace an installed package against policy.";
    SOLVER_SOLUTION_REPLACE_DOWNGRADE = element::REPLACE - 1, "Replace it by a lower version.";
    SOLVER_SOLUTION_REPLACE_ARCHCHANGE = element::REPLACE - 2, "Replace it by one of another architecture.";
    SOLVER_SOLUTION_REPLACE_VENDORCHANGE = element::REPLACE - 3, "Replace it by one of another vendor.";
    SOLVER_SOLUTION_REPLACE_NAMECHANGE = element::REPLACE - 4, "Replace it by one of another name.";
    POLICY_ILLEGAL_DOWNGRADE = IllegalChange::DOWNGRADE.bits(), "In `illegalreplace`: the version is lower.";
    POLICY_ILLEGAL_ARCHCHANGE = IllegalChange::ARCH.bits(), "In `illegalreplace`: the architecture changes.";
    POLICY_ILLEGAL_VENDORCHANGE = IllegalChange::VENDOR.bits(), "In `illegalreplace`: the vendor changes.";
    POLICY_ILLEGAL_NAMECHANGE = IllegalChange::NAME.bits(), "In `illegalreplace`: the name changes.";
};
