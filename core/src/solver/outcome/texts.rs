//! Rules and reasons in words. The wording is libsolv's to the letter, since programs match on it.

use super::{Outcome, Role, RuleInfo};
use crate::SolvableId;
use crate::solver::{Reason, RuleKind};

impl Reason {
    /// The reason in words, to follow "because of".
    pub fn text(self) -> &'static str {
        match self {
            Self::Unrelated => "it is unrelated",
            Self::UnitRule => "an unit rule",
            Self::KeepInstalled => "update/keep installed",
            Self::ResolveJob => "a job rule",
            Self::UpdateInstalled => "update installed",
            Self::CleandepsErase => "cleandeps erase",
            Self::Resolve => "a rule",
            Self::WeakDep => "a weak dependency",
            Self::ResolveOrphan => "orphaned package",
            Self::Unsolvable => "unsolvable",
            Self::Premise => "learnt rule premise",
        }
    }
}

/// The parts of an info as text.
struct Words {
    s: String,
    o: String,
    d: String,
    job: String,
    /// ` provided by O`, if there is an O.
    provided: String,
}

impl Outcome {
    fn words(&self, info: &RuleInfo) -> Words {
        let pool = self.pool();
        let package = |id: Option<SolvableId>| id.map_or("<NULL>".into(), |id| pool.display(id).to_string());
        Words {
            s: package(info.solvable),
            o: package(info.other),
            d: pool.display(info.dep).to_string(),
            job: info.job.and_then(|job| self.jobs().get(job)).map(|job| pool.job_text(job)).unwrap_or_default(),
            provided: info.other.map(|other| format!(" provided by {}", pool.display(other))).unwrap_or_default(),
        }
    }

    /// What a rule says, as a statement.
    pub fn info_text(&self, info: &RuleInfo) -> String {
        use RuleKind::*;
        let (pool, Words { s, o, d, job, provided }) = (self.pool(), self.words(info));
        match info.kind {
            Unknown => "bad rule type".into(),
            Package => "bad pkg rule type".into(),
            NotInstallable => match info.solvable {
                Some(id) if pool.is_disabled(id) => format!("{s} is disabled"),
                Some(id) if pool.has_bad_arch(id) && !pool.solvable(id).is_source() => {
                    format!("{s} does not have a compatible architecture")
                }
                _ => format!("{s} is not installable"),
            },
            NothingProvides => format!("nothing provides {d} needed by {s}"),
            Requires => format!("{s} requires {d}"),
            SelfConflict => format!("{s} conflicts with {d} provided by itself"),
            Conflicts => format!("{s} conflicts with {d}{provided}"),
            SameName => format!("cannot install both {s} and {o}"),
            Obsoletes => format!("{s} obsoletes {d}{provided}"),
            ImplicitObsoletes => format!("{s} implicitly obsoletes {d}{provided}"),
            InstalledObsoletes => format!("installed {s} obsoletes {d}{provided}"),
            Recommends => format!("{s} recommends {d}"),
            Constrains => format!("{s} has constraint {d} conflicting with {o}"),
            Supplements => format!("{s} supplements {d}{provided}"),
            Update => format!("{s} needs to stay installed or be updated"),
            Feature => format!("{s} needs to stay installed or be updated/downgraded"),
            Job => format!("job {job}"),
            JobNothingProvides => format!("nothing provides requested {d}"),
            JobProvidedBySystem => format!("requested {d} is provided by the system"),
            JobUnknownPackage => format!("requested package {d} does not exist"),
            JobUnsupported => format!("unsupported job {job}"),
            DistUpgrade => format!("{s} does not belong to a distupgrade repository"),
            Infarch => format!("{s} has inferior architecture"),
            Choice | LimitedRecommends => {
                format!(
                    "{} (limited version)",
                    self.info_text(&info.limits.map(|rule| self.rule_info(rule)).unwrap_or_default())
                )
            }
            Learnt => "learnt rule".into(),
            Best if info.job.is_some() => format!("best package for job {job}"),
            Best => format!("install best update candidate for {s}"),
            YumObsoletes => format!("both {s} and {o} obsolete {d}"),
            Blacklist => format!("{s} can only be installed by a direct request"),
            StrictPriority => format!("{s} is excluded by strict repo priority"),
        }
    }

    /// What a rule says, as a complaint.
    pub fn info_as_problem(&self, info: &RuleInfo) -> String {
        use RuleKind::*;
        let Words { s, o, d, .. } = self.words(info);
        match info.kind {
            Package => "some dependency problem".into(),
            NotInstallable | SelfConflict | Constrains | Blacklist | StrictPriority => {
                format!("package {}", self.info_text(info))
            }
            NothingProvides | SameName | JobNothingProvides | DistUpgrade | Infarch => self.info_text(info),
            Requires => format!("package {s} requires {d}, but none of the providers can be installed"),
            Conflicts => format!("package {s} conflicts with {d} provided by {o}"),
            Obsoletes => format!("package {s} obsoletes {d} provided by {o}"),
            ImplicitObsoletes => format!("package {s} implicitly obsoletes {d} provided by {o}"),
            InstalledObsoletes => format!("installed package {s} obsoletes {d} provided by {o}"),
            Update => format!("problem with installed package {s}"),
            Job => "conflicting requests".into(),
            JobProvidedBySystem => format!("{d} is provided by the system"),
            JobUnknownPackage => format!("package {d} does not exist"),
            JobUnsupported => "unsupported request".into(),
            Best if info.job.is_some() => "cannot install the best candidate for the job".into(),
            Best => format!("cannot install the best update candidate for package {s}"),
            YumObsoletes => format!("both package {s} and {o} obsolete {d}"),
            Unknown | Recommends | Supplements | Feature | Choice | Learnt | LimitedRecommends => {
                "bad problem rule type".into()
            }
        }
    }

    /// What a rule says, with a pronoun for the decided package or packages.
    pub(super) fn info_as_reason(&self, info: &RuleInfo, role: Option<Role>, plural: bool) -> String {
        use RuleKind::*;
        let info = match role {
            Some(Role::Subject) => *info,
            Some(Role::Object) if info.kind == SameName => RuleInfo { other: info.solvable, ..*info },
            Some(Role::Object) => return self.info_text(&RuleInfo { other: None, ..*info }),
            None => return self.info_text(info),
        };
        let Words { o, d, provided, .. } = self.words(&info);
        let (one, many, rest) = match info.kind {
            DistUpgrade => ("it does", "they do", " not belong to a distupgrade repository".into()),
            Infarch => ("it has", "they have", " inferior architecture".into()),
            Update => ("it needs", "they need", " to stay installed or be updated".into()),
            Feature => ("it needs", "they need", " to stay installed or be updated/downgraded".into()),
            Blacklist => ("it", "they", " can only be installed by a direct request".into()),
            StrictPriority => ("it is", "they are", " excluded by strict repo priority".into()),
            NothingProvides => return format!("nothing provides {d}"),
            Requires => ("it requires", "they require", format!(" {d}")),
            Recommends => ("it recommends", "they recommend", format!(" {d}")),
            Supplements => ("it supplements", "they  supplement", format!(" {d}{provided}")),
            SameName => ("it has", "they have", format!(" the same name as {o}")),
            Conflicts => ("it conflicts", "they conflict", format!(" with {d}{provided}")),
            Obsoletes => ("it obsoletes", "they obsolete", format!(" {d}{provided}")),
            ImplicitObsoletes => ("it implicitly obsoletes", "they implicitly obsolete", format!(" {d}{provided}")),
            InstalledObsoletes => {
                ("it is installed and obsoletes", "they are installed and obsolete", format!(" {d}{provided}"))
            }
            Constrains => ("it has", "they have", format!(" constraint {d} conflicting with {o}")),
            _ => return self.info_text(&info),
        };
        format!("{}{rest}", if plural { many } else { one })
    }
}
