//! What rules mean.

use super::RuleId;
use crate::{Id, SolvableId};

/// What a rule says. S is the package that it is about, O another one, and D a dependency.
///
/// The numbers are libsolv's. They fix the order in which the steps of a proof are listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum RuleKind {
    /// No rule.
    Unknown = 0,
    /// The class of all rules that follow from the packages alone: the next twelve kinds.
    Package = 0x100,
    /// S is disabled, or of the wrong architecture.
    NotInstallable,
    /// S requires D, which has no provider.
    NothingProvides,
    /// S requires D.
    Requires,
    /// S conflicts with D, which it provides.
    SelfConflict,
    /// S conflicts with D, which O provides.
    Conflicts,
    /// S and O are versions of one name.
    SameName,
    /// S obsoletes D, which O matches.
    Obsoletes,
    /// O provides the name of S.
    ImplicitObsoletes,
    /// S is installed and obsoletes D, which O matches.
    InstalledObsoletes,
    /// S recommends D.
    Recommends,
    /// S allows a name only as in D, and O is another version of it.
    Constrains,
    /// S supplements D. This explains decisions, and is never a rule.
    Supplements,
    /// The installed S stays, or is replaced as policy allows.
    Update = 0x200,
    /// The installed S stays, or is replaced in any way.
    Feature = 0x300,
    /// A job. As a class, also the next four kinds.
    Job = 0x400,
    /// A job asks for a provider of D, and there is none.
    JobNothingProvides,
    /// A job asks to erase D, which the system itself provides.
    JobProvidedBySystem,
    /// A job asks for the name D, which no package has.
    JobUnknownPackage,
    /// A job cannot be done with that kind of target.
    JobUnsupported,
    /// S is not in the repositories to upgrade to.
    DistUpgrade = 0x500,
    /// S has an inferior architecture.
    Infarch = 0x600,
    /// A requirement, limited to the providers that are installed or update something.
    Choice = 0x700,
    /// The search derived it from other rules.
    Learnt = 0x800,
    /// Only the best candidates will do, for a job or for the installed S.
    Best = 0x900,
    /// S and O both obsolete D, so they come together.
    YumObsoletes = 0xa00,
    /// A strong recommends, limited to the providers that are not disfavored.
    LimitedRecommends = 0xb00,
    /// S is blacklisted.
    Blacklist = 0xc00,
    /// A repository of higher priority has the name of S.
    StrictPriority = 0xd00,
}

/// Where a rule that is not a package rule comes from. Rules are made, and numbered, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// Off during the solve. It lists candidates, and comes on when a solution gives up the update rule.
    Feature(SolvableId),
    Update(SolvableId),
    Job(usize),
    /// With the name of the package that it forbids.
    Infarch(Id),
    DistUpgrade(Id),
    BestForJob(usize),
    BestForInstalled(SolvableId),
    /// The new package, and the obsoletes entry that it shares with others.
    YumObsoletes(SolvableId, Id),
    Blacklist(SolvableId),
    /// With the package rule that it limits.
    LimitedRecommends(RuleId),
    StrictPriority(Id),
    Choice(RuleId),
    /// With its place among the learnt rules.
    Learnt(usize),
}

/// Rules that are switched, or looked up, together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Group {
    /// The job's own rules, then its best rules.
    Job(usize),
    Infarch(Id),
    DistUpgrade(Id),
    StrictPriority(Id),
    BestForInstalled(SolvableId),
    YumObsoletes(SolvableId),
    Blacklist(SolvableId),
}

impl Origin {
    pub(crate) fn class(self) -> RuleKind {
        match self {
            Self::Feature(_) => RuleKind::Feature,
            Self::Update(_) => RuleKind::Update,
            Self::Job(_) => RuleKind::Job,
            Self::Infarch(_) => RuleKind::Infarch,
            Self::DistUpgrade(_) => RuleKind::DistUpgrade,
            Self::BestForJob(_) | Self::BestForInstalled(_) => RuleKind::Best,
            Self::YumObsoletes(..) => RuleKind::YumObsoletes,
            Self::Blacklist(_) => RuleKind::Blacklist,
            Self::LimitedRecommends(_) => RuleKind::LimitedRecommends,
            Self::StrictPriority(_) => RuleKind::StrictPriority,
            Self::Choice(_) => RuleKind::Choice,
            Self::Learnt(_) => RuleKind::Learnt,
        }
    }

    pub(crate) fn group(self) -> Option<Group> {
        Some(match self {
            Self::Job(job) | Self::BestForJob(job) => Group::Job(job),
            Self::Infarch(name) => Group::Infarch(name),
            Self::DistUpgrade(name) => Group::DistUpgrade(name),
            Self::StrictPriority(name) => Group::StrictPriority(name),
            Self::BestForInstalled(id) => Group::BestForInstalled(id),
            Self::YumObsoletes(id, _) => Group::YumObsoletes(id),
            Self::Blacklist(id) => Group::Blacklist(id),
            _ => return None,
        })
    }
}
