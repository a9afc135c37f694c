//! The test case language: one command on each line.
//!
//! `nextjob` ends a *block*. The pool carries over to the next block; jobs, solver flags and namespace answers do not.

use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};

use bstr::{BString, ByteSlice};
use solv_core::building::LoadFlags;
use solv_core::{Action, DepKind, DistType, Id, Job, Pool, PoolFlag, RelKind, Solver, SolverFlag, Target};

use super::dependency::{parse_operator, unescaped};
use super::notation::{flag_name, parse_flags, parse_repo, parse_target, words};
use super::{ResultKinds, add_testtags, parse_dep, parse_job, parse_package, selections};
use crate::error::excerpt;
use crate::{Error, Input, Result, add_helix, add_solv, suse};

/// A test case file, being read.
pub struct Script {
    path: PathBuf,
    lines: Vec<BString>,
    /// The number of lines read so far; `None` after the last block.
    read: Option<usize>,
    /// The pool as the blocks so far have made it.
    pub pool: Pool,
}

/// One solve of a test case.
pub struct Block {
    /// The flags. Unlike in a new solver, multiversion packages do not keep their obsoletes by default.
    pub solver: Solver,
    /// The jobs.
    pub jobs: Vec<Job>,
    /// What the expected result is about.
    pub kinds: ResultKinds,
    /// The expected result, if there is one.
    pub expected: Option<String>,
    /// Another block follows.
    pub has_next: bool,
    /// The next block runs on this one's solver.
    pub next_reuses_solver: bool,
    /// The block needs a feature that we lack, and cannot be judged.
    pub is_unsupported: bool,
    /// What was wrong with the lines that were skipped.
    pub errors: Vec<Error>,
}

impl Script {
    /// Opens a test case. The files that it names are relative to it.
    ///
    /// # Errors
    /// If it cannot be read.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let lines = read_all(Input::open(&path)?)?.lines().map(BString::from).collect();
        Ok(Self { path: path.as_ref().into(), lines, read: Some(0), pool: Pool::new() })
    }

    /// Reads the next block, and leaves the pool ready to solve it.
    pub fn next_block(&mut self) -> Option<Block> {
        let next_line = self.read?;
        self.pool.flush_namespace_providers(None, None);
        let block = Block {
            solver: default_solver(),
            jobs: Vec::new(),
            kinds: ResultKinds::TRANSACTION | ResultKinds::PROBLEMS,
            expected: None,
            has_next: false,
            next_reuses_solver: false,
            is_unsupported: false,
            errors: Vec::new(),
        };
        let mut reader = Reader {
            script: self,
            next_line,
            block,
            is_prepared: false,
            flags_are_reset: false,
            stack: Vec::new(),
            automatic: None,
        };
        reader.read_block();
        let Reader { next_line, block, .. } = reader;
        self.read = block.has_next.then_some(next_line);
        Some(block)
    }
}

pub(super) fn default_solver() -> Solver {
    let mut solver = Solver::new(&Pool::new());
    solver.set_flag(SolverFlag::KeepExplicitObsoletes, false);
    solver
}

fn read_all(mut input: Input) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    input.named(|input| Ok(input.read_to_end(&mut text)?))?;
    Ok(text)
}

struct Reader<'a> {
    script: &'a mut Script,
    next_line: usize,
    block: Block,
    /// File provides and the provider index are up to date.
    is_prepared: bool,
    flags_are_reset: bool,
    /// What `genid` works on.
    stack: Vec<Id>,
    /// The installed names that the user did not ask for.
    automatic: Option<Vec<Id>>,
}

impl Reader<'_> {
    fn read_block(&mut self) {
        while let Some(line) = self.script.lines.get(self.next_line).filter(|_| !self.block.has_next).cloned() {
            self.next_line += 1;
            let number = self.next_line as u64;
            if let Err(error) = self.command(&words(&line)) {
                let is_located = error.file().is_some();
                self.block.errors.push(if is_located {
                    error
                } else {
                    error.in_file(self.script.path.display()).at_line(number)
                });
            }
        }
        let prepared = self.prepare();
        self.block.errors.extend(prepared.err());
        let (pool, jobs) = (&self.script.pool, &mut self.block.jobs);
        jobs.extend(self.stack.iter().rev().map(|&dep| Job::new(Action::Noop, Target::Provides(dep))));
        if let Some(automatic) = &self.automatic {
            let mut names: Vec<_> = pool
                .installed_solvables()
                .map(|id| pool.solvable(id).name)
                .filter(|name| !automatic.contains(name))
                .collect();
            names.sort_by_key(|&name| pool.str(name));
            names.dedup();
            jobs.extend(names.into_iter().map(|name| Job::new(Action::UserInstalled, Target::Name(name))));
        }
    }

    fn command(&mut self, words: &[&[u8]]) -> Result<()> {
        let pool = &mut self.script.pool;
        match words {
            [] | [[b'#', ..], ..] => {}
            [b"repo", name, priority, source @ ..] => self.repo(name, priority, source)?,
            [b"system", arch, types, installed @ ..] => self.system(arch, types, installed.first().copied())?,
            [b"poolflags", flags @ ..] => {
                self.reset_pool_flags();
                set_flags(flags, &PoolFlag::ALL, |flag, on| self.script.pool.set_flag(flag, on))?;
            }
            [b"solverflags", flags @ ..] => {
                set_flags(flags, &SolverFlag::ALL, |flag, on| self.block.solver.set_flag(flag, on))?
            }
            [b"vendorclass", patterns @ ..] => {
                pool.add_vendor_class(patterns.iter().map(|word| unescaped(word).into()).collect())
            }
            [b"disable", target @ ..] => self.disable(target)?,
            [b"namespace", question, providers @ ..] => self.namespace(question, providers)?,
            [b"job", job @ ..] => self.job(job)?,
            [b"autoinst", b"name", name] => self.automatic.get_or_insert_default().push(pool.intern(name)),
            [b"evrcmp", left, right] => {
                let [left, right] = [left, right].map(|version| pool.intern(version));
                let kind =
                    [RelKind::LT, RelKind::EQ, RelKind::GT][(pool.compare_versions(left, right) as isize + 1) as usize];
                self.block.jobs.push(Job::new(Action::Noop, Target::Provides(pool.relate(left, kind, right)?)));
            }
            [b"genid", operation @ ..] => self.generate_id(operation)?,
            [b"feature", features @ ..] => {
                if let Some(missing) =
                    features.iter().find(|&&feature| !matches!(feature, b"complex_deps" | b"testcase_helixrepo"))
                {
                    return Err(self.unsupported("feature", missing));
                }
            }
            [b"result", kinds, file @ ..] => {
                self.block.kinds = parse_flags(kinds, |_| None);
                let text = file.first().map(|name| read_all(self.input(name)?)).transpose()?;
                self.block.expected = text.map(|text| text.to_str_lossy().into_owned());
            }
            [b"nextjob", options @ ..] => {
                (self.block.has_next, self.block.next_reuses_solver) = (true, options == [b"reusesolver"])
            }
            _ => return Err(Error::invalid(format!("cannot parse command {}", excerpt(&words.join(&b' '))))),
        }
        Ok(())
    }

    fn unsupported(&mut self, what: &str, name: &[u8]) -> Error {
        self.block.is_unsupported = true;
        Error::invalid(format!("missing {what} {}", excerpt(name)))
    }

    /// A file beside the test case or, for `<inline>`, the lines that follow and start with `#>`.
    fn input(&mut self, name: &[u8]) -> Result<Input<'static>> {
        if name != b"<inline>" {
            return Input::open(self.script.path.with_file_name("").join(name.to_path_lossy()));
        }
        let name = format!("{}, text from line {}", self.script.path.display(), self.next_line + 1);
        let lines: Vec<_> =
            self.script.lines[self.next_line..].iter().map_while(|line| line.strip_prefix(b"#>")).collect();
        self.next_line += lines.len();
        Ok(Input::new(name, Cursor::new(lines.iter().flat_map(|line| [line, &b"\n"[..]]).collect::<Vec<_>>().concat())))
    }

    fn prepare(&mut self) -> Result<()> {
        if !std::mem::replace(&mut self.is_prepared, true) {
            self.script.pool.add_file_provides()?;
            self.script.pool.index_providers();
        }
        Ok(())
    }

    fn reset_pool_flags(&mut self) {
        if !std::mem::replace(&mut self.flags_are_reset, true) {
            PoolFlag::ALL.into_iter().for_each(|flag| self.script.pool.set_flag(flag, false));
        }
    }

    fn repo(&mut self, name: &[u8], priorities: &[u8], source: &[&[u8]]) -> Result<()> {
        self.reset_pool_flags();
        self.is_prepared = false;
        let repo = self.script.pool.add_repo(name);
        let mut numbers = priorities.split_str(".").map(|number| number.to_str_lossy().parse().unwrap_or(0));
        self.script.pool.set_priority(repo, numbers.next().unwrap_or(0));
        self.script.pool.set_subpriority(repo, numbers.next().unwrap_or(0));
        match source {
            [b"empty", ..] => Ok(()),
            [format @ (b"testtags" | b"solv" | b"helix"), file] => {
                let (input, pool) = (&mut self.input(file)?, &mut self.script.pool);
                match *format {
                    b"solv" => add_solv(pool, repo, input, LoadFlags::NO_STUBS),
                    b"helix" => add_helix(pool, repo, input, LoadFlags::empty()),
                    _ => add_testtags(pool, repo, input),
                }
            }
            [format, _] => Err(self.unsupported("repository format", format)),
            _ => Err(Error::invalid("a repo needs a name, a priority, a format and a file")),
        }
    }

    fn system(&mut self, arch: &[u8], types: &[u8], installed: Option<&[u8]>) -> Result<()> {
        self.is_prepared = false;
        if types != b"*" {
            let dist = types
                .split_str(",")
                .find_map(DistType::from_name)
                .ok_or_else(|| self.unsupported("distribution type", types))?;
            self.script.pool.set_dist_type(dist);
        }
        let pool = &mut self.script.pool;
        match arch {
            b"unset" | b"-" => pool.set_arch_policy(None),
            [b':', policy @ ..] => pool.set_arch_policy(Some(policy)),
            machine => pool.set_arch(machine),
        }
        if let Some(name) = installed {
            pool.set_installed(Some(parse_repo(pool, name)?));
        }
        Ok(())
    }

    fn disable(&mut self, target: &[&[u8]]) -> Result<()> {
        let pool = &mut self.script.pool;
        let target = parse_target(pool, target)?;
        let mut considered = pool.considered().cloned().unwrap_or_else(|| pool.solvables().collect());
        pool.target_solvables(&target).iter().for_each(|&id| _ = considered.remove(id));
        pool.set_considered(Some(considered));
        self.is_prepared = false;
        Ok(())
    }

    fn namespace(&mut self, question: &[u8], providers: &[&[u8]]) -> Result<()> {
        self.prepare()?;
        let pool = &mut self.script.pool;
        let parts = question.strip_suffix(b")").and_then(|question| question.split_once_str("("));
        let (namespace, argument) =
            parts.ok_or_else(|| Error::invalid(format!("bad namespace {}", excerpt(question))))?;
        let [namespace, argument] = [namespace, argument].map(|text| pool.intern(text));
        let providers = providers.iter().map(|text| parse_package(pool, text)).collect::<Result<_>>()?;
        Ok(pool.set_namespace_providers(namespace, argument, providers)?)
    }

    fn job(&mut self, words: &[&[u8]]) -> Result<()> {
        self.prepare()?;
        let (pool, jobs) = (&mut self.script.pool, &mut self.block.jobs);
        if words.get(1).is_some_and(|target| target.starts_with(b"selection")) {
            return selections::add_jobs(pool, words, jobs);
        }
        jobs.push(parse_job(pool, &words.join(&b' '))?);
        Ok(())
    }

    fn generate_id(&mut self, operation: &[&[u8]]) -> Result<()> {
        let pool = &mut self.script.pool;
        let malformed = || Error::invalid(format!("bad genid {}", excerpt(&operation.join(&b' '))));
        let mut pop = || self.stack.pop().ok_or_else(malformed);
        let id = match operation {
            [b"null"] => Id::NULL,
            [b"lit", text @ ..] => pool.intern(text.join(&b' ')),
            [b"dep", text @ ..] => parse_dep(pool, &text.join(&b' '))?,
            [b"op", operator @ ..] => {
                let (right, left) = (pop()?, pop()?);
                pool.relate(left, parse_operator(&operator.join(&b' ')).ok_or_else(malformed)?, right)?
            }
            [b"susedep", key] => {
                let (dep, kind) = (pop()?, pool.find_str(key).and_then(DepKind::from_key).ok_or_else(malformed)?);
                suse::rewrite_dep(pool, kind, dep)?.unwrap_or(if kind == DepKind::Provides { Id::NULL } else { dep })
            }
            _ => return Err(malformed()),
        };
        self.stack.push(id);
        Ok(())
    }
}

/// Sets each named flag, or clears it if a `!` comes first. An unknown one is reported after the others are set.
fn set_flags<F: Copy + std::fmt::Debug>(words: &[&[u8]], known: &[F], mut set: impl FnMut(F, bool)) -> Result<()> {
    let mut result = Ok(());
    for word in words.iter().flat_map(|word| word.split_str(",")).filter(|word| !word.is_empty()) {
        let name = word.strip_prefix(b"!").unwrap_or(word);
        match known.iter().find(|&&flag| flag_name(flag).as_bytes() == name) {
            Some(&flag) => set(flag, name == word),
            None => result = Err(Error::invalid(format!("unknown flag {}", excerpt(name)))),
        }
    }
    result
}
