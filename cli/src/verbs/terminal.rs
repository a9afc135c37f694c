//! Colour and progress, which appear only on a terminal, and tables.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use clap::builder::styling::Style;
use indicatif::{ProgressBar, ProgressStyle};
use solv_core::one_line;

pub(super) fn painted(text: &str, style: Style) -> String {
    let is_plain = env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_plain || !io::stdout().is_terminal() { text.into() } else { format!("{style}{text}{style:#}") }
}

/// Rows of cells, in columns.
pub(super) fn table(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column| rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| cell.chars().count()).max();
    let widths: Vec<_> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, &width)| format!("{cell:width$}", width = width.min(48)));
        one_line(cells.collect::<Vec<_>>().join("  ").trim_end().replace('\n', " "))
    };
    rows.iter().map(line).collect()
}

/// A bar on standard error that shows itself once the work has lasted a while.
pub(super) struct Progress(ProgressBar);

impl Progress {
    const PATIENCE: Duration = Duration::from_millis(400);
    const FRAME: Duration = Duration::from_millis(100);

    pub(super) fn during<T>(label: &str, steps: usize, work: impl FnOnce(&Self) -> T) -> T {
        let template = if steps > 1 { "{spinner} {msg} {bar:30} {pos}/{len}" } else { "{spinner} {msg} {elapsed}" };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let progress = Self(ProgressBar::hidden().with_style(style).with_message(label.to_owned()));
        progress.0.set_length(steps as u64);
        if !io::stderr().is_terminal() {
            return work(&progress);
        }
        std::thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            let bar = &progress.0;
            scope.spawn(move || {
                if ended.recv_timeout(Self::PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
                    while ended.recv_timeout(Self::FRAME) == Err(RecvTimeoutError::Timeout) {
                        bar.tick();
                    }
                }
                bar.finish_and_clear();
            });
            work(&progress)
        })
    }

    pub(super) fn step(&self) {
        self.0.inc(1);
    }
}
