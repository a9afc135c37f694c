//! Three steps for each piece of an input, shared among the cores.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use solv_core::parallel::on_each_core;

use super::interrupt::Caller;
use crate::{Error, Result};

/// How many pieces may be under way. They even out the pace of the steps.
const MOST_PIECES: usize = 5;

/// Has `read` fill pieces until it returns false with the last one, and hands each to `prepare` and then to `commit`.
///
/// `read` and `commit` see the pieces one at a time and in order, while `prepare` may work on several. Any thread may
/// do any step, and the threads end with the call. The outcome is that of a single thread: the first error in the order
/// of the pieces. Pieces are used again, so `read` must reset them.
///
/// # Errors
/// Those of the three steps.
pub fn pipeline<T: Default + Send>(
    mut read: impl FnMut(&mut T) -> Result<bool> + Send,
    prepare: impl Fn(&mut T) -> Result<()> + Sync,
    mut commit: impl FnMut(&mut T) -> Result<()> + Send,
) -> Result<()> {
    let mut first = Box::default();
    if !read(&mut first)? {
        return prepare(&mut first).and_then(|()| commit(&mut first));
    }
    let board = Board {
        pieces: [Stage::Read(first)].into(),
        read: Some(&mut read),
        commit: Some(&mut commit),
        spares: Vec::new(),
        committed: 0,
        idle: 0,
        has_more: true,
        outcome: None,
    };
    let shared = Shared { board: Mutex::new(board), changed: Condvar::new(), prepare: &prepare };
    let caller = Caller::of_this_thread();
    on_each_core(MOST_PIECES - 1, || Caller::serve(caller.clone(), || shared.work()));
    shared.lock().outcome.take().unwrap_or(Ok(()))
}

type Step<'a, T, R> = &'a mut (dyn FnMut(&mut T) -> Result<R> + Send);

enum Stage<T> {
    Read(Box<T>),
    InWork,
    Prepared(Box<T>),
    Failed(Error),
}

struct Board<'a, T> {
    /// Those under way, in order.
    pieces: VecDeque<Stage<T>>,
    /// A thread takes these two while it runs them.
    read: Option<Step<'a, T, bool>>,
    commit: Option<Step<'a, T, ()>>,
    spares: Vec<Box<T>>,
    /// The number of the first of `pieces`.
    committed: usize,
    /// How many threads are waiting for something to do.
    idle: usize,
    has_more: bool,
    outcome: Option<Result<()>>,
}

enum Job<'a, T> {
    Read(Step<'a, T, bool>, Box<T>),
    Prepare(usize, Box<T>),
    Commit(Step<'a, T, ()>, Box<T>),
}

impl<'a, T: Default> Board<'a, T> {
    /// Later steps go first, which keeps a piece in the cache of one core. But if `read` is what the others are waiting
    /// for, its thread stays at it.
    fn take_job(&mut self, has_just_read: bool) -> Option<Job<'a, T>> {
        let stay = if has_just_read && self.idle > 0 { self.take_read() } else { None };
        stay.or_else(|| self.take_commit()).or_else(|| self.take_prepare()).or_else(|| self.take_read())
    }

    fn take_read(&mut self) -> Option<Job<'a, T>> {
        let read = self.read.take_if(|_| self.has_more && self.pieces.len() < MOST_PIECES)?;
        Some(Job::Read(read, self.spares.pop().unwrap_or_default()))
    }

    fn take_prepare(&mut self) -> Option<Job<'a, T>> {
        let at = self.pieces.iter().position(|stage| matches!(stage, Stage::Read(_)))?;
        let Stage::Read(piece) = std::mem::replace(&mut self.pieces[at], Stage::InWork) else { return None };
        Some(Job::Prepare(self.committed + at, piece))
    }

    /// Or ends the work, if that is next.
    fn take_commit(&mut self) -> Option<Job<'a, T>> {
        self.commit.as_ref()?;
        let first = self.pieces.pop_front_if(|stage| matches!(stage, Stage::Prepared(_) | Stage::Failed(_)));
        self.committed += usize::from(first.is_some());
        match first {
            Some(Stage::Prepared(piece)) => return Some(Job::Commit(self.commit.take()?, piece)),
            Some(Stage::Failed(error)) => self.end(Err(error)),
            _ if self.pieces.is_empty() && !self.has_more => self.end(Ok(())),
            _ => {}
        }
        None
    }

    fn end(&mut self, outcome: Result<()>) {
        (self.has_more, self.commit) = (false, None);
        self.outcome.get_or_insert(outcome);
    }
}

struct Shared<'a, T> {
    board: Mutex<Board<'a, T>>,
    changed: Condvar,
    prepare: &'a (dyn Fn(&mut T) -> Result<()> + Sync),
}

impl<'a, T: Default> Shared<'a, T> {
    fn lock(&self) -> MutexGuard<'_, Board<'a, T>> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self) {
        let (_farewell, mut board, mut has_just_read) = (Farewell(self), self.lock(), false);
        while board.outcome.is_none() {
            if let Some(job) = board.take_job(has_just_read) {
                let others_wait = board.idle > 0;
                drop(board);
                if others_wait {
                    self.changed.notify_one();
                }
                has_just_read = matches!(job, Job::Read(..));
                board = self.run(job);
            } else if board.outcome.is_none() {
                board.idle += 1;
                board = self.changed.wait(board).unwrap_or_else(PoisonError::into_inner);
                (board.idle, has_just_read) = (board.idle - 1, false);
            }
        }
    }

    /// Does a job, and enters its result.
    fn run(&self, job: Job<'a, T>) -> MutexGuard<'_, Board<'a, T>> {
        match job {
            Job::Read(read, mut piece) => {
                let (more, mut board) = (read(&mut piece), self.lock());
                (board.read, board.has_more) = (Some(read), matches!(more, Ok(true)));
                board.pieces.push_back(more.map_or_else(Stage::Failed, |_| Stage::Read(piece)));
                board
            }
            Job::Prepare(number, mut piece) => {
                let (result, mut board) = ((self.prepare)(&mut piece), self.lock());
                let at = number - board.committed;
                board.pieces[at] = result.map_or_else(Stage::Failed, |()| Stage::Prepared(piece));
                board
            }
            Job::Commit(commit, mut piece) => {
                let (result, mut board) = (commit(&mut piece), self.lock());
                board.spares.push(piece);
                match result {
                    Ok(()) => board.commit = Some(commit),
                    failure => board.end(failure),
                }
                board
            }
        }
    }
}

/// When a thread leaves, even by a panic, the others must not wait for it.
struct Farewell<'s, 'a, T: Default>(&'s Shared<'a, T>);

impl<T: Default> Drop for Farewell<'_, '_, T> {
    fn drop(&mut self) {
        self.0.lock().end(Ok(()));
        self.0.changed.notify_all();
    }
}
