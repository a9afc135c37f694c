//! Pools to test with, and their content as text.

use std::path::{Path, PathBuf};

use fastrand::Rng;
use solv_core::building::{Batch, Draft, LoadFlags};
use solv_core::dataiterator::{DataIterator, Element, Query, Scope};
use solv_core::store::{Attributes, ChecksumKind, DiskUsage, Subject};
use solv_core::{Action, DepKind, Id, Interrupt, Job, Pool, RelKind, RepoId, SelectFlags, Solver, known};
use solv_formats::{Input, Result};

pub const MAIN: RepoId = RepoId::from_index(1);
pub type Reader = fn(&mut Pool, RepoId, &mut Input<'_>, LoadFlags) -> Result<()>;

pub fn empty_pool() -> Pool {
    let mut pool = Pool::new();
    pool.add_repo("main");
    pool
}

pub fn load(reader: Reader, bytes: impl AsRef<[u8]>) -> Result<Pool> {
    let mut pool = empty_pool();
    reader(&mut pool, MAIN, &mut Input::new("test", bytes.as_ref()), LoadFlags::empty()).map(|()| pool)
}

/// The message for input that must be refused without a trace.
pub fn refusal(reader: Reader, bytes: impl AsRef<[u8]>) -> String {
    let mut pool = empty_pool();
    let error = reader(&mut pool, MAIN, &mut Input::new("test", bytes.as_ref()), LoadFlags::empty()).unwrap_err();
    assert_eq!((pool.solvable_limit(), pool.repodatas(MAIN).count(), pool.chosen_dist_type()), (2, 0, None));
    error.to_string()
}

/// A line for each value, with the keys' usual prefixes left out.
pub fn values(pool: &Pool, subject: impl Into<Subject>) -> solv_core::Result<Vec<String>> {
    let search = DataIterator::new(Scope::One(subject.into()), Query { descend: true, ..Query::default() });
    let lines = search.collect(pool)?.into_iter().map(|found| {
        let value = match &found.element {
            Element::Id(id) => pool.display(*id).to_string(),
            Element::Num(number) => number.to_string(),
            Element::Binary(bytes) => format!("{bytes:?}"),
            Element::Dir(_, path) => path.to_string(),
            Element::DiskUsage(usage, path) => format!("{path} {} {}", usage.kib, usage.files),
            other => other.text(pool).unwrap_or_default().to_string(),
        };
        let line = format!("{} {value}", pool.str(found.key));
        line.trim_start_matches("solvable:").trim_start_matches("repository:").trim_end_matches(' ').to_owned()
    });
    Ok(lines.collect())
}

/// The values of the repository, then those of each package.
pub fn content(pool: &Pool, repo: RepoId) -> Vec<Vec<String>> {
    let subjects = [repo.into()].into_iter().chain(pool.repo_solvables(repo).map(Subject::from));
    subjects.map(|subject| values(pool, subject).unwrap()).collect()
}

/// The same, with `; ` between the values.
pub fn outline(pool: &Pool) -> Vec<String> {
    content(pool, MAIN).iter().map(|values| values.join("; ")).collect()
}

/// The packages of a plan that installs these specs, sorted, or else the explanation.
pub fn plan(pool: &mut Pool, specs: &[&str]) -> String {
    let flags = SelectFlags::NAME | SelectFlags::PROVIDES | SelectFlags::REL;
    let mut jobs = Vec::new();
    for spec in specs {
        let found = pool.select(spec, flags).unwrap();
        assert!(!found.is_empty(), "nothing matches {spec}");
        jobs.extend(found.elements().iter().map(|element| Job::new(Action::Install, element.target.clone())));
    }
    let mut outcome = Solver::new(pool).solve(pool, &jobs).unwrap();
    if let Some(problem) = outcome.problems().next() {
        return outcome.explain(problem, &mut Interrupt::never()).unwrap().to_string();
    }
    let mut chosen: Vec<_> =
        pool.solvables().filter(|&id| outcome.is_chosen(id)).map(|id| pool.display(id).to_string()).collect();
    chosen.sort();
    chosen.join(" ")
}

pub fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

/// Up to `size` packages with dependencies and attributes of all kinds.
pub fn random_pool(seed: u64, size: usize) -> Pool {
    let (mut pool, mut random) = (empty_pool(), Rng::with_seed(seed));
    let mut batch = pool.batch(MAIN);
    for _ in 0..random.usize(1..=size) {
        let mut draft = Draft::default();
        let solvable = &mut draft.solvable;
        [solvable.name, solvable.evr, solvable.arch] = [(); 3].map(|()| batch.intern(word(&mut random)));
        solvable.rpmdb_id = random.u32(..) * u32::from(seed.is_multiple_of(2));
        for _ in 0..random.usize(..12) {
            let dep = dependency(&mut batch, &mut random, 2);
            match DepKind::ALL.get(random.usize(..10)) {
                Some(&kind) => draft.deps_mut(kind).push(dep),
                None => [&mut draft.prerequires, &mut draft.file_provides][random.usize(..2)].push(dep),
            }
        }
        draft.attributes = attributes(&mut batch, &mut random, 2);
        batch.add(&mut draft);
    }
    let meta = attributes(&mut batch, &mut random, 2);
    batch.write_meta(&meta);
    batch.commit();
    pool
}

fn word(random: &mut Rng) -> String {
    (0..random.usize(1..5)).map(|_| ["lib", "a", "é", "-1"][random.usize(..4)]).collect()
}

fn dependency(pool: &mut Pool, random: &mut Rng, depth: u32) -> Id {
    if depth == 0 || random.bool() {
        return pool.intern(word(random));
    }
    let [left, right] = [(); 2].map(|()| dependency(pool, random, depth - 1));
    pool.relate(left, RelKind(random.u8(1..31)), right).unwrap()
}

fn attributes(batch: &mut Batch<'_>, random: &mut Rng, depth: u32) -> Attributes {
    let mut out = Attributes::default();
    for _ in 0..random.usize(..9) {
        // The values of the first three go to the vertical data.
        let keys = [known::SOLVABLE_DESCRIPTION, known::SOLVABLE_FILELIST, known::SOLVABLE_PKGID];
        let key =
            keys.get(random.usize(..9)).copied().unwrap_or_else(|| batch.intern(format!("key{}", random.u8(..6))));
        let dir = batch.dir(format!("{}/{}", if random.bool() { "/usr" } else { "top" }, word(random)).as_bytes());
        let (id, long) = (dependency(batch, random, 1), 1 << random.u32(..16));
        match random.u8(..13) {
            0 => out.set_void(key),
            1 => out.set_constant(key, random.u32(..3)),
            2 => out.set_constant_id(key, id),
            3 => out.set_id(key, id),
            4 => out.set_num(key, random.u64(..) >> random.u32(..64)),
            5 => out.set_dir(key, dir),
            6 => out.set_str(key, word(random).repeat(random.usize(..long))),
            7 => out.set_binary(key, &(0..random.usize(..long)).map(|_| random.u8(..)).collect::<Vec<_>>()),
            8 => out.set_checksum(key, ChecksumKind::Sha1, &[random.u8(..); 20]),
            9 => (0..3).for_each(|_| out.add_id(key, dependency(batch, random, 1))),
            10 => (0..3).for_each(|_| out.add_file(key, dir, word(random).as_bytes())),
            11 => out.add_disk_usage(key, DiskUsage { dir, kib: random.u32(..), files: random.u32(..) }),
            _ if depth == 0 => {}
            _ => {
                let element = attributes(batch, random, depth - 1);
                (0..2).for_each(|_| batch.add_structure(&mut out, key, &element));
            }
        }
    }
    out
}

/// Copies of `bytes` with a few of them changed.
pub fn damaged_copies(bytes: &[u8], count: u64) -> impl Iterator<Item = Vec<u8>> {
    (0..count).map(Rng::with_seed).map(move |mut random| {
        let mut copy = bytes.to_vec();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..copy.len());
            copy[at] = [random.u8(..), copy[at].wrapping_add(1), 0, 0xff][random.usize(..4)];
        }
        copy
    })
}
