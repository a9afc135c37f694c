//! Architectures: which ones a machine accepts, and how much it likes them.
//!
//! A *policy* lists names from best to worst. Between two names, `:` starts a worse class, `>` a worse rank within
//! the class, and `=` changes nothing. Moving between classes counts as an architecture change.

use bstr::{BStr, BString, ByteSlice};

use super::{Change, DistType, Pool};
use crate::{Id, SolvableId, known};

/// A machine accepts its own name and all that follow it in the first chain that has it.
const CHAINS: &[&str] = &[
    "x86_64_v4:x86_64_v3:x86_64_v2:x86_64:i686:i586:i486:i386",
    "ia64:i686:i586:i486:i386",
    "s390x:s390",
    "ppc64p7:ppc64:ppc",
    "armv8hl:armv7hl:armv6hl",
    "armv8hcnl:armv8hnl:armv8hl:armv7hnl:armv7hl:armv6hl",
    "armv8l:armv7l:armv6l:armv5tejl:armv5tel:armv5tl:armv5l:armv4tl:armv4l:armv3l",
    "sh4a:sh4",
    "sparc64:sparcv9:sparcv8:sparc",
    "sparc64v:sparc64:sparcv9v:sparcv9:sparcv8:sparc",
    "e2kv6:e2kv5:e2kv4:e2k",
];

/// What Debian calls the machines that the kernel names otherwise.
const DEBIAN_NAMES: &[(&str, &str)] = &[
    ("x86_64", "amd64"),
    ("aarch64", "arm64"),
    ("armv7l", "armhf"),
    ("ppc64le", "ppc64el"),
    ("loongarch64", "loong64"),
];

/// How well an architecture suits the machine. Among real architectures, lower is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ArchScore(u32);

impl ArchScore {
    /// Outside the policy, or there is no policy.
    pub const NONE: Self = Self(0);
    /// Runs anywhere.
    pub const NOARCH: Self = Self(1);
    const CLASS_STEP: u32 = 1 << 16;

    /// Whether this is the score of a real architecture of the policy.
    pub fn is_real(self) -> bool {
        self > Self::NOARCH
    }

    /// The class. [`NONE`](Self::NONE) and [`NOARCH`](Self::NOARCH) share one.
    pub fn class(self) -> u32 {
        self.0 / Self::CLASS_STEP
    }
}

#[derive(Clone)]
pub(super) struct ArchPolicy {
    text: BString,
    scores: Vec<(Id, ArchScore)>,
}

impl Pool {
    /// Accepts the packages that a machine of this architecture can run: for `x86_64` also `i686`, and so on.
    /// A text that is no known machine is taken as a [policy](Self::set_arch_policy).
    pub fn set_arch(&mut self, machine: impl AsRef<[u8]>) {
        let machine = machine.as_ref();
        let mut tails = CHAINS.iter().flat_map(|chain| {
            std::iter::successors(Some(*chain), |tail| tail.split_once(':').map(|(_, rest)| rest)).map(str::as_bytes)
        });
        let chain = tails.find(|tail| tail.split_str(":").next() == Some(machine));
        self.set_arch_policy(Some(chain.unwrap_or(machine)));
    }

    /// Sets the acceptable architectures, as in `x86_64:i686>i586`. With `None`, all are acceptable.
    pub fn set_arch_policy(&mut self, policy: Option<&[u8]>) {
        let policy = policy.map(|text| self.scored(text));
        self.settings_mut(Change::Relations).arch = policy;
    }

    /// The policy in force.
    pub fn arch_policy(&self) -> Option<&BStr> {
        self.settings.arch.as_ref().map(|policy| policy.text.as_bstr())
    }

    /// The machine's own architecture: the first of the policy.
    pub fn native_arch(&self) -> Option<Id> {
        self.settings.arch.as_ref()?.scores.get(1).map(|&(arch, _)| arch)
    }

    pub(super) fn rescore_architectures(&mut self) {
        if let Some(text) = self.arch_policy().map(BStr::to_owned) {
            self.set_arch_policy(Some(&text));
        }
    }

    fn scored(&mut self, text: &[u8]) -> ArchPolicy {
        let mut scores = vec![(self.dist_type().noarch(), ArchScore::NOARCH)];
        let (mut score, mut step) = (1u32, ArchScore::CLASS_STEP);
        for item in text.split_inclusive(|byte| b":>=".contains(byte)) {
            let (name, next_step) = match item {
                [name @ .., b':'] => (name, ArchScore::CLASS_STEP),
                [name @ .., b'>'] => (name, 1),
                [name @ .., b'='] => (name, 0),
                name => (name, 0),
            };
            let arch = self.intern(name);
            if !name.is_empty() && scores.iter().all(|&(scored, _)| scored != arch) {
                score = score.saturating_add(step);
                let debian = DEBIAN_NAMES.iter().find(|(kernel, _)| kernel.as_bytes() == name);
                if let (DistType::Deb, Some((_, debian))) = (self.dist_type(), debian) {
                    scores.push((self.intern(debian), ArchScore(score)));
                }
                scores.push((arch, ArchScore(score)));
            }
            step = next_step;
        }
        ArchPolicy { text: text.into(), scores }
    }

    /// The score of an architecture.
    #[inline]
    pub fn arch_score(&self, arch: Id) -> ArchScore {
        // In conda, the choice of channel folders decides the platform.
        if arch <= Id::EMPTY && self.dist_type() == DistType::Conda {
            return ArchScore::NOARCH;
        }
        let scores = self.settings.arch.as_ref().map_or(&[][..], |policy| &policy.scores);
        scores.iter().find(|&&(scored, _)| scored == arch).map_or(ArchScore::NONE, |&(_, score)| score)
    }

    /// The score of a package's architecture.
    #[inline]
    pub fn arch_score_of(&self, id: SolvableId) -> ArchScore {
        self.arch_score(self.solvable(id).arch)
    }

    /// Whether there is a policy, and it rejects the package's architecture.
    #[inline]
    pub fn has_bad_arch(&self, id: SolvableId) -> bool {
        self.settings.arch.is_some() && self.arch_score_of(id) == ArchScore::NONE
    }

    /// Whether a string makes sense as the `.arch` at the end of a package's name.
    pub fn is_known_arch(&self, arch: Id) -> bool {
        match arch {
            Id::NULL | Id::EMPTY => false,
            known::ARCH_SRC | known::ARCH_NOSRC | known::ARCH_NOARCH => true,
            _ => self.settings.arch.is_none() || self.arch_score(arch) != ArchScore::NONE,
        }
    }

    /// Whether going from one architecture to the other changes the class.
    pub fn is_arch_change(&self, from: Id, to: Id) -> bool {
        ![from, to].contains(&self.dist_type().noarch()) && self.arch_score(from).class() != self.arch_score(to).class()
    }

    /// False only if there is a policy, and one package is 32-bit and the other 64-bit.
    pub fn colors_match(&self, a: SolvableId, b: SolvableId) -> bool {
        let [a, b] = [a, b].map(|id| self.solvable(id).arch);
        let colorless = |arch| matches!(arch, known::ARCH_NOARCH | known::ARCH_ALL | known::ARCH_ANY);
        let is_64_bit = |arch| self.str(arch).contains_str("64") || self.str(arch) == "s390x";
        a == b || self.settings.arch.is_none() || colorless(a) || colorless(b) || is_64_bit(a) == is_64_bit(b)
    }
}
