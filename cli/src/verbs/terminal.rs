//! Colour and progress, which appear only on a terminal.

use std::collections::HashMap;
use std::env;
use std::io::{self, IsTerminal};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::builder::styling::AnsiColor::{Blue, Cyan, Green, Red, Yellow};
use clap::builder::styling::Style;
use indicatif::{MultiProgress, ProgressBar, ProgressStyle};
use solv_download::Fetcher;

pub(super) fn painted(text: &str, style: Style) -> String {
    let is_plain = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_plain || !io::stdout().is_terminal() { text.into() } else { format!("{style}{text}{style:#}") }
}

/// Prints a text with its headings in bold: those of a plan, and the first line of each paragraph.
pub(super) fn write_with_headings(text: &str, out: &mut dyn io::Write) -> io::Result<()> {
    let colors = [("install", Green), ("upgrade", Cyan), ("downgrade", Yellow), ("reinstall", Blue), ("remove", Red)];
    let mut is_first = true;
    for line in text.lines() {
        let color =
            colors.iter().find(|(action, _)| line.strip_prefix("To ").is_some_and(|rest| rest.starts_with(action)));
        let style = color.map(|(_, color)| color.on_default()).or(is_first.then(Style::new));
        writeln!(out, "{}", style.map_or(line.into(), |style| painted(line, style.bold())))?;
        is_first = line.is_empty();
    }
    Ok(())
}

/// Shows a spinner on standard error once the work has lasted a while.
pub(super) fn with_spinner<T>(label: &'static str, work: impl FnOnce() -> T) -> T {
    const PATIENCE: Duration = Duration::from_millis(400);
    const FRAME: Duration = Duration::from_millis(100);
    if !io::stderr().is_terminal() {
        return work();
    }
    std::thread::scope(|scope| {
        let (_running, ended) = mpsc::channel::<()>();
        scope.spawn(move || {
            if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                let spinner = ProgressBar::new_spinner().with_message(label);
                while ended.recv_timeout(FRAME) == Err(RecvTimeoutError::Timeout) {
                    spinner.tick();
                }
                spinner.finish_and_clear();
            }
        });
        work()
    })
}

/// One that shows a bar for each download, if standard error is a terminal.
pub(super) fn fetcher(is_offline: bool) -> Fetcher {
    let (all, bars) = (MultiProgress::new(), Mutex::new(HashMap::<String, ProgressBar>::new()));
    let style = ProgressStyle::with_template("{msg:40!} {bar:24} {decimal_bytes}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let show = move |url: &str, state: Option<(u64, Option<u64>)>| {
        let Ok(mut bars) = bars.lock() else { return };
        let Some((received, size)) = state else {
            return bars.remove(url).iter().for_each(ProgressBar::finish_and_clear);
        };
        let name = || solv_core::one_line(url.rsplit('/').next().unwrap_or(url));
        let bar = bars
            .entry(url.into())
            .or_insert_with(|| all.add(ProgressBar::new(0).with_style(style.clone()).with_message(name())));
        bar.set_length(size.unwrap_or(received));
        bar.set_position(received);
    };
    Fetcher::new(is_offline, io::stderr().is_terminal().then(|| Box::new(show) as _))
}
