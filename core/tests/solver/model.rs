//! Random package universes with whole numbers as versions, and what it means for a set of packages to work.

use fastrand::Rng;
use solv_core::building::Draft;
use solv_core::{Action, DepKind, Id, Job, Pool, RelKind, SolvableId, Target};

/// A set of packages: bit `n` stands for `packages[n]`.
pub type Set = u64;

#[derive(Clone, Debug)]
pub enum Dep {
    /// A name with a version from the first to the second.
    Range(usize, u8, u8),
    And(Box<Dep>, Box<Dep>),
    Or(Box<Dep>, Box<Dep>),
    If(Box<Dep>, Box<Dep>),
}

#[derive(Clone, Debug)]
pub struct Package {
    pub name: usize,
    pub version: u8,
    pub installed: bool,
    pub arch: &'static str,
    /// Another name that it provides, in its own version.
    pub alias: Option<usize>,
    pub requires: Vec<Dep>,
    pub conflicts: Vec<Dep>,
    /// Ranges of other names. They match no alias.
    pub obsoletes: Vec<Dep>,
    pub recommends: Vec<Dep>,
    pub supplements: Vec<Dep>,
}

#[derive(Debug)]
pub struct Universe {
    pub packages: Vec<Package>,
    /// The names to have, and those not to have.
    pub wanted: Vec<usize>,
    pub unwanted: Vec<usize>,
    pub names: usize,
}

const NEWEST: u8 = 3;
/// The machine runs the first two, and prefers the first.
const ARCHES: [&str; 3] = ["amd64", "x32", "ppc"];

fn range(rng: &mut Rng, names: usize) -> Dep {
    let (name, bound) = (rng.usize(..=names), rng.u8(1..=NEWEST));
    match rng.u8(..5) {
        0 => Dep::Range(name, bound, NEWEST),
        1 => Dep::Range(name, 1, bound),
        2 => Dep::Range(name, bound, bound),
        _ => Dep::Range(name, 1, NEWEST),
    }
}

fn dep(rng: &mut Rng, names: usize) -> Dep {
    let join = match rng.u8(..12) {
        0 => Dep::And,
        1 | 2 => Dep::Or,
        3 => Dep::If,
        _ => return range(rng, names),
    };
    join(Box::new(dep(rng, names)), Box::new(range(rng, names)))
}

impl Package {
    fn obsoletes(&self, other: &Self) -> bool {
        let covers = |dep: &Dep| matches!(*dep, Dep::Range(name, low, high) if name == other.name && (low..=high).contains(&other.version));
        self.obsoletes.iter().any(covers)
    }
}

impl Universe {
    /// Up to three versions of each name. The last name is only ever an alias.
    pub fn random(seed: u64, names: usize) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let mut packages = Vec::new();
        for name in 0..names {
            for version in 1..=rng.u8(1..=NEWEST) {
                packages.push(Package {
                    name,
                    version,
                    installed: false,
                    arch: ARCHES[usize::from(rng.u8(..4) == 0) + usize::from(rng.u8(..4) == 0)],
                    alias: (rng.u8(..4) == 0).then_some(names),
                    requires: (0..rng.u8(..3)).map(|_| dep(rng, names)).collect(),
                    conflicts: (0..rng.u8(..5) / 4).map(|_| range(rng, names)).collect(),
                    obsoletes: Vec::from_iter(
                        Some(range(rng, names))
                            .filter(|dep| rng.u8(..6) == 0 && !matches!(*dep, Dep::Range(other, ..) if other == name)),
                    ),
                    recommends: (0..rng.u8(..3) / 2).map(|_| dep(rng, names)).collect(),
                    supplements: (0..rng.u8(..5) / 4)
                        .map(|_| Dep::And(Box::new(range(rng, names)), Box::new(dep(rng, names))))
                        .collect(),
                });
            }
        }
        let mut some_names = |count| (0..count).map(|_| rng.usize(..names)).collect();
        let (wanted, unwanted) = (some_names(1 + seed % 2), some_names(seed % 3 / 2));
        let mut universe = Self { packages, wanted, unwanted, names };
        // The solver tolerates a broken system and the model does not, so install only what works.
        let all = universe.all();
        let system = (0..20).map(|_| rng.u64(..) & rng.u64(..) & all).find(|&set| universe.works(set)).unwrap_or(0);
        universe.packages.iter_mut().enumerate().for_each(|(at, package)| package.installed = system >> at & 1 == 1);
        universe
    }

    pub fn all(&self) -> Set {
        (1 << self.packages.len()) - 1
    }

    fn members(&self, set: Set) -> impl Iterator<Item = (usize, &Package)> {
        self.packages.iter().enumerate().filter(move |(at, _)| set >> at & 1 == 1)
    }

    pub fn holds(&self, dep: &Dep, set: Set) -> bool {
        match dep {
            Dep::Range(name, low, high) => self.members(set).any(|(_, package)| {
                (package.name == *name || package.alias == Some(*name)) && (*low..=*high).contains(&package.version)
            }),
            Dep::And(a, b) => self.holds(a, set) && self.holds(b, set),
            Dep::Or(a, b) => self.holds(a, set) || self.holds(b, set),
            Dep::If(a, b) => self.holds(a, set) || !self.holds(b, set),
        }
    }

    /// Every package runs here, every requirement is met, no conflict is, and nothing is obsolete or there twice.
    pub fn works(&self, set: Set) -> bool {
        self.members(set).all(|(at, package)| {
            let others = set & !(1 << at);
            package.arch != ARCHES[2]
                && package.requires.iter().all(|dep| self.holds(dep, set))
                && !package.conflicts.iter().any(|dep| self.holds(dep, others))
                && self.members(others).all(|(_, other)| other.name != package.name && !package.obsoletes(other))
        })
    }

    /// The jobs are done, and every other installed name is there in the same or a higher version, or has a successor.
    pub fn answers_the_request(&self, set: Set) -> bool {
        let has =
            |name, lowest| self.members(set).any(|(_, package)| package.name == name && package.version >= lowest);
        let mut kept =
            self.packages.iter().filter(|package| package.installed && !self.unwanted.contains(&package.name));
        self.wanted.iter().all(|&name| has(name, 1))
            && !self.unwanted.iter().any(|&name| has(name, 1))
            && kept.all(|package| {
                has(package.name, package.version) || self.members(set).any(|(_, new)| new.obsoletes(package))
            })
    }

    pub fn id(at: usize) -> SolvableId {
        SolvableId::from_index(at + 2)
    }

    pub fn set_of(&self, is_member: impl Fn(SolvableId) -> bool) -> Set {
        (0..self.packages.len()).filter(|&at| is_member(Self::id(at))).map(|at| 1 << at).sum()
    }

    pub fn pool(&self) -> Pool {
        let mut pool = Pool::new();
        let repos = [pool.add_repo("available"), pool.add_repo("system")];
        pool.set_installed(Some(repos[1]));
        pool.set_arch_policy(Some(ARCHES[..2].join(">").as_bytes()));
        for package in &self.packages {
            let (mut batch, mut draft) = (pool.batch(repos[usize::from(package.installed)]), Draft::default());
            draft.solvable.name = name_id(&mut batch, package.name);
            draft.solvable.evr = batch.intern(package.version.to_string());
            draft.solvable.arch = batch.intern(package.arch);
            let provides = [package.name]
                .into_iter()
                .chain(package.alias)
                .map(|name| Dep::Range(name, package.version, package.version));
            for (kind, deps) in [
                (DepKind::Provides, &provides.collect()),
                (DepKind::Requires, &package.requires),
                (DepKind::Conflicts, &package.conflicts),
                (DepKind::Obsoletes, &package.obsoletes),
                (DepKind::Recommends, &package.recommends),
                (DepKind::Supplements, &package.supplements),
            ] {
                draft.deps_mut(kind).extend(deps.iter().map(|dep| dep_id(&mut batch, dep)));
            }
            batch.add(&mut draft);
            batch.commit();
        }
        pool
    }

    pub fn jobs(&self, pool: &mut Pool) -> Vec<Job> {
        let actions = self
            .wanted
            .iter()
            .map(|name| (Action::Install, name))
            .chain(self.unwanted.iter().map(|name| (Action::Erase, name)));
        actions.map(|(action, &name)| Job::new(action, Target::Name(name_id(pool, name)))).collect()
    }
}

pub fn name_id(pool: &mut Pool, name: usize) -> Id {
    pool.intern(format!("p{name}"))
}

fn dep_id(pool: &mut Pool, dep: &Dep) -> Id {
    let mut compare = |name, kind, version: u8| (name_id(pool, name), kind, pool.intern(version.to_string()));
    let (left, kind, right) = match *dep {
        Dep::Range(name, 1, NEWEST) => return name_id(pool, name),
        Dep::Range(name, low, high) if low == high => compare(name, RelKind::EQ, low),
        Dep::Range(name, 1, high) => compare(name, RelKind::LE, high),
        Dep::Range(name, low, _) => compare(name, RelKind::GE, low),
        Dep::And(ref a, ref b) => (dep_id(pool, a), RelKind::AND, dep_id(pool, b)),
        Dep::Or(ref a, ref b) => (dep_id(pool, a), RelKind::OR, dep_id(pool, b)),
        Dep::If(ref a, ref b) => (dep_id(pool, a), RelKind::COND, dep_id(pool, b)),
    };
    pool.relate(left, kind, right).unwrap()
}
