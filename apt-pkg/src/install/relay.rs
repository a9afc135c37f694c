//! Running a program while its status lines are read and its output is copied to a log.
//!
//! Packages' scripts may hold a dialogue, so the output goes through a terminal of our own, and what the user types is
//! passed on to that. It uses no thread, because callers fork before they install.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::{AsFd, AsRawFd};
use std::process::{Command, ExitStatus};

use bstr::ByteSlice;
use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, OptionalActions, Termios};

use crate::child::{self, Setup};
use crate::config::Config;

/// A daemon that a script has started may keep our pipes open, so the program's end is looked for this often.
const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 50_000_000 };

/// The user's terminal, while it passes each key on as it is.
struct Keyboard(Termios);

impl Keyboard {
    fn take(own: &File) -> io::Result<Self> {
        let usual = termios::tcgetattr(io::stdin())?;
        termios::tcsetattr(own, OptionalActions::Now, &usual)?;
        termios::tcsetwinsize(own, termios::tcgetwinsize(io::stdin())?)?;
        let mut raw = usual.clone();
        raw.make_raw();
        raw.output_modes = usual.output_modes;
        termios::tcsetattr(io::stdin(), OptionalActions::Now, &raw)?;
        Ok(Self(usual))
    }
}

impl Drop for Keyboard {
    fn drop(&mut self) {
        _ = termios::tcsetattr(io::stdin(), OptionalActions::Now, &self.0);
    }
}

/// Our end of a new terminal, and the program's.
fn new_terminal() -> io::Result<(File, File)> {
    let ours = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC)?;
    pty::grantpt(&ours).and_then(|()| pty::unlockpt(&ours))?;
    let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
    let theirs = rustix::fs::open(pty::ptsname(&ours, Vec::new())?, flags, Mode::empty())?;
    Ok((ours.into(), theirs.into()))
}

/// `complete` adds the arguments, given the number of the descriptor for status lines.
pub(super) fn run(
    program: &str,
    config: &Config,
    complete: impl FnOnce(&mut Command, i32),
    mut log: Option<&mut File>,
    hear: &mut dyn FnMut(&str),
) -> io::Result<ExitStatus> {
    let (reader, writer) = io::pipe()?;
    let (ours, theirs) =
        (log.is_some() && config.is_on("DPkg::Use-Pty", true)).then(new_terminal).and_then(Result::ok).unzip();
    let is_dialogue = io::stdin().is_terminal() && io::stdout().is_terminal();
    let keyboard = theirs.as_ref().filter(|_| is_dialogue).map(Keyboard::take).transpose()?;
    let number = writer.as_raw_fd();
    let setup = Setup { descriptor: Some((writer.into(), number)), takes_terminal: keyboard.is_some() };
    let mut command = child::command(program, config, setup)?;
    complete(&mut command, number);
    if let Some(terminal) = theirs {
        if keyboard.is_some() {
            command.stdin(terminal.try_clone()?);
        }
        command.stdout(terminal.try_clone()?).stderr(terminal);
    }
    let mut child = command.spawn()?;
    drop(command);

    let keys = keyboard.as_ref().map(|_| io::stdin().as_fd().try_clone_to_owned().map(File::from)).transpose()?;
    let mut to_program = ours.as_ref().map(File::try_clone).transpose()?;
    let (mut sources, mut lines) = ([Some(File::from(std::os::fd::OwnedFd::from(reader))), ours, keys], Vec::new());
    let mut has_ended = false;
    while sources[..2].iter().any(Option::is_some) {
        let arrivals = read_ready(&mut sources, has_ended)?;
        if has_ended && arrivals.iter().all(Vec::is_empty) {
            break;
        }
        let [status, output, typed] = arrivals;
        lines.extend(status);
        let whole = lines.rfind_byte(b'\n').map_or(0, |at| at + 1);
        lines.drain(..whole).as_slice().lines().for_each(|line| hear(&line.to_str_lossy()));
        _ = io::stdout().write_all(&output).and_then(|()| io::stdout().flush());
        _ = log.as_mut().map(|log| log.write_all(&output));
        _ = to_program.as_mut().map(|terminal| terminal.write_all(&typed));
        has_ended = child.try_wait()?.is_some();
    }
    child.wait()
}

/// What each source has now. One that has ended is dropped.
fn read_ready(sources: &mut [Option<File>; 3], at_once: bool) -> io::Result<[Vec<u8>; 3]> {
    let mut polled: Vec<_> = sources.iter().flatten().map(|file| PollFd::new(file, PollFlags::IN)).collect();
    rustix::io::retry_on_intr(|| poll(&mut polled, Some(&if at_once { Timespec::default() } else { PATIENCE })))?;
    let mut are_ready = Vec::from_iter(polled.iter().map(|it| !it.revents().is_empty())).into_iter();
    Ok(sources.each_mut().map(|source| {
        let Some(file) = source.as_mut().filter(|_| are_ready.next() == Some(true)) else { return Vec::new() };
        let mut bytes = vec![0; 16 << 10];
        // A terminal whose other end is closed gives an error.
        let len = file.read(&mut bytes).unwrap_or(0);
        source.take_if(|_| len == 0);
        bytes.truncate(len);
        bytes
    }))
}
