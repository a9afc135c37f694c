//! Serves the load callback. The core only reports which stub it needs; the callback runs here, with no lock held.

use std::thread::{self, ThreadId};
use std::time::Duration;

use solv_core::store::{Entry, RepodataId, RepodataState, Subject};
use solv_core::{Id, known};

use crate::classes::{Pool, Repodata};
use crate::error::{Attempt, Stop, ensure, failed};
use crate::{Host, Slot};

/// The stubs whose callbacks are running.
#[derive(Clone, Default)]
pub(crate) struct Loads(Vec<Load>);

#[derive(Clone)]
struct Load {
    stub: RepodataId,
    thread: ThreadId,
    announced: Vec<Id>,
}

impl Loads {
    /// A stub that is being loaded answers with what it has. That suits its callback, but other threads must wait.
    /// The null key stands for any.
    #[inline]
    pub(crate) fn check_nobody_else_loads(&self, key: Id) -> Attempt<()> {
        let is_awaited =
            |load: &Load| (key.is_null() || load.announced.contains(&key)) && load.thread != thread::current().id();
        if self.0.iter().any(is_awaited) { Err(Stop::Busy) } else { Ok(()) }
    }

    /// Forgets them all, for a copy of the pool, in which they are stubs again.
    pub(crate) fn abandon(&mut self, pool: &mut solv_core::Pool) {
        for Load { stub, .. } in self.0.drain(..) {
            if pool.get_repodata(stub).is_some_and(|repodata| repodata.state() == RepodataState::Loading) {
                pool.set_repodata_state(stub, RepodataState::Stub);
            }
        }
    }
}

/// Asks the callback for a stub, unless `Repo.load` has made it. Afterwards it is a stub no more, so the
/// member that needed it makes progress.
pub(crate) fn load(host: &mut dyn Host, pool: &Pool, stub: RepodataId) -> Attempt<()> {
    if host.run_reader(|| solv_formats::load_deferred(&mut pool.write()?.core, stub).map_err(failed))? {
        return Ok(());
    }
    let Some(repodata) = begin(pool, stub)? else {
        return pause(host);
    };
    let loaded = host.call(Slot::LOAD_CALLBACK, repodata.clone().into());
    // The callback may have freed the repository, or the pool.
    if let Ok(mut state) = pool.write() {
        state.loads.0.retain(|load| load.stub != stub);
        if repodata.check(&state).is_ok() {
            state.set_repodata_state(
                stub,
                if matches!(loaded, Ok(true)) { RepodataState::Ready } else { RepodataState::Failed },
            );
        }
    }
    Ok(loaded.map(drop)?)
}

/// `None` if another thread was quicker.
fn begin(pool: &Pool, stub: RepodataId) -> Attempt<Option<Repodata>> {
    let mut state = pool.write()?;
    if state.get_repodata(stub).is_none_or(|repodata| repodata.state() != RepodataState::Stub) {
        return Ok(None);
    }
    state.set_repodata_state(stub, RepodataState::Loading);
    let announced =
        state.lookup_ids(Subject::InRepodata(stub, Entry::Meta), known::REPOSITORY_KEYS).unwrap_or_default();
    state.loads.0.push(Load { stub, thread: thread::current().id(), announced });
    Ok(Some(Repodata::of(pool, &state, stub)))
}

/// The pool as it is now, for a snapshot that needs a stub. A stub is loaded into the pool, never into a snapshot.
pub(crate) fn caught_up(pool: &Pool, snapshot: &solv_core::Pool, stub: RepodataId) -> Attempt<solv_core::Pool> {
    let state = pool.read()?;
    ensure!(state.generation() == snapshot.generation(), "a repository was freed or emptied since the solve");
    if state.repodata(stub).state() == RepodataState::Stub {
        return Err(Stop::NeedsLoad(stub));
    }
    state.loads.check_nobody_else_loads(Id::NULL)?;
    let mut later = state.core.clone();
    later.set_installed(snapshot.installed());
    later.set_jobs(snapshot.jobs().to_vec());
    Ok(later)
}

/// Lets another thread get on with what it is doing.
pub(crate) fn pause(host: &mut dyn Host) -> Attempt<()> {
    Ok(host.run_detached(|must_stop| {
        thread::sleep(Duration::from_millis(1));
        must_stop();
    })?)
}
