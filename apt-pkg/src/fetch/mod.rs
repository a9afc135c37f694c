//! A queue of files to fetch.
//!
//! Each host has a worker thread, and the caller's thread only reports what they do. A worker that waits on a silent
//! server is left behind when the run is cancelled. It changes nothing after that.

mod cdrom;
mod item;
mod keys;
mod mirrors;
mod refresh;
mod settings;
mod transfer;
mod update;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

pub use cdrom::Disc;
pub use item::{Item, Job, State, Status};
use parking_lot::Mutex;
pub use refresh::{part, release_item};
use transfer::Worker;
pub use update::update;

use crate::config::Config;
use crate::strings::Uri;

const MOST_WORKERS: usize = 8;

#[derive(Clone, Copy)]
pub enum Event {
    Fetch,
    Done,
    /// Also for an item that was optional. Its status is then [`Status::Done`].
    Fail,
    /// What is stored is current.
    Hit,
}

/// What a worker tells the caller's thread.
enum Message {
    Event(Event, Arc<Item>),
    /// A disc's label, and the way back for whether it has been inserted.
    NeedsDisc(String, mpsc::Sender<bool>),
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub current_bytes: u64,
    pub total_bytes: u64,
    pub fetched_bytes: u64,
    pub current_items: usize,
    pub total_items: usize,
    pub elapsed: Duration,
}

/// Each gives false to cancel the run.
pub trait Progress {
    fn start(&mut self) -> bool;
    fn event(&mut self, event: Event, item: &Arc<Item>) -> bool;
    fn pulse(&mut self, totals: Totals) -> bool;
    /// False only gives up the items on that disc.
    fn change_disc(&mut self, label: &str, drive: &str) -> bool;
    fn stop(&mut self, totals: Totals);
}

#[derive(Default)]
pub struct Queue {
    items: Mutex<Vec<Arc<Item>>>,
}

impl Queue {
    pub fn items(&self) -> Vec<Arc<Item>> {
        self.items.lock().clone()
    }

    pub fn add(&self, item: Item) -> Arc<Item> {
        let item = Arc::new(item);
        self.items.lock().push(Arc::clone(&item));
        item
    }

    pub fn clear(&self) {
        self.items.lock().clear();
    }

    /// The messages of the items that have failed.
    pub fn failures(&self) -> Vec<String> {
        self.items().iter().filter_map(|item| item.failure()).collect()
    }

    fn totals(&self, started: Instant) -> Totals {
        let mut totals = Totals { elapsed: started.elapsed(), ..Totals::default() };
        for item in self.items() {
            let state = item.state.lock();
            totals.total_items += 1;
            totals.current_items += usize::from(!matches!(state.status, Status::Idle | Status::Fetching));
            if !state.is_local {
                totals.total_bytes = totals.total_bytes.saturating_add(state.size);
                totals.current_bytes += state.received;
                totals.fetched_bytes += state.received.saturating_sub(state.resumed_at);
            }
        }
        totals
    }

    /// Fetches the idle items, and tells whether it was allowed to finish. An item that fails says so itself.
    pub fn run(self: &Arc<Self>, config: &Config, progress: &mut dyn Progress, pulse: Duration) -> bool {
        let (started, is_cancelled) = (Instant::now(), Arc::new(AtomicBool::new(false)));
        let (events, inbox) = mpsc::channel();
        let mut goes_on = progress.start();
        for share in self.shares().into_iter().filter(|_| goes_on) {
            let mut worker = Worker::new(config.clone(), Arc::clone(self), events.clone(), Arc::clone(&is_cancelled));
            std::thread::spawn(move || share.iter().for_each(|item| worker.serve(item)));
        }
        drop(events);
        let mut next_pulse = started + pulse;
        while goes_on {
            goes_on = match inbox.recv_timeout(next_pulse.saturating_duration_since(Instant::now())) {
                Ok(Message::Event(event, item)) => progress.event(event, &item),
                Ok(Message::NeedsDisc(label, answer)) => {
                    let drive = config.path("Acquire::cdrom::mount");
                    answer.send(progress.change_disc(&label, &drive.to_string_lossy())).is_ok()
                }
                Err(RecvTimeoutError::Timeout) => true,
                Err(RecvTimeoutError::Disconnected) => break,
            };
            if goes_on && Instant::now() >= next_pulse {
                (goes_on, next_pulse) = (progress.pulse(self.totals(started)), Instant::now() + pulse);
            }
        }
        // Even the shortest run has a pulse. By now there is nothing left to cancel.
        _ = goes_on && progress.pulse(self.totals(started));
        is_cancelled.store(!goes_on, Ordering::Relaxed);
        progress.stop(self.totals(started));
        goes_on
    }

    /// The work for each worker. One host's items stay together.
    fn shares(&self) -> Vec<Vec<Arc<Item>>> {
        let (items, mut hosts, mut shares) = (self.items(), Vec::new(), vec![Vec::new(); MOST_WORKERS]);
        for item in items.iter().filter(|item| item.status() == Status::Idle && !matches!(item.job, Job::Part)) {
            let host = Uri::split(&item.uri).authority;
            hosts.extend((!hosts.contains(&host)).then_some(host));
            shares[hosts.iter().take_while(|&&known| known != host).count() % MOST_WORKERS].push(Arc::clone(item));
        }
        shares.retain(|share| !share.is_empty());
        shares
    }
}
