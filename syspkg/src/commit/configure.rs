//! A package's questions, and the commands that get the answers.

use std::collections::HashMap;
use std::process::{Command, Stdio};

use crate::form::{Answers, language};
use crate::keys::unsigned_part;
use crate::manage::Record;
use crate::meta::Meta;
use crate::{Activity, Code, Fault, Form, Manager, Observer, Result, Root};

pub(super) fn ask(
    root: &Root,
    meta: &Meta,
    with_terms: bool,
    earlier: Option<&Record>,
    observer: &mut dyn Observer,
) -> Result<Answers> {
    let (id, language) = (&meta.summary.id, language());
    let earlier = earlier.map(|record| record.stored_answers(root)).transpose()?;
    let inputs = meta.postinst.env.iter().map(|field| field.input(&language, earlier.as_ref())).collect();
    let terms = Some(meta.eula.as_str()).filter(|terms| with_terms && !terms.is_empty());
    Form { id, name: meta.summary.texts(&language).0, terms, inputs }
        .fill(observer)
        .map_err(|error| error.of_package(id, Fault::Permission))
}

/// Runs the commands of each package that is not configured. A failure does not hold up the other packages.
pub(super) fn run_commands(root: &Root, packages: Vec<(Record, &Meta)>, observer: &mut dyn Observer) -> Result<()> {
    let (waiting, mut first_failure) =
        (Vec::from_iter(packages.into_iter().filter(|(record, _)| !record.configured)), None);
    let count = waiting.len();
    for (index, (record, meta)) in waiting.into_iter().enumerate() {
        let outcome = Activity::Configure.nth(observer, index, count, |_| {
            meta.postinst.commands.iter().try_for_each(|command| run(root, command, &record.answers))?;
            Record { configured: true, ..record }.store(root)
        });
        if let Err(error) =
            outcome.map_err(|error| error.recoded(Code::Io).of_package(&meta.summary.id, Fault::Configuration))
        {
            if first_failure.is_none() { first_failure = Some(error) } else { observer.warn(error) }
        }
    }
    first_failure.map_or(Ok(()), Err)
}

/// Answers go into the environment, where no shell takes them for syntax.
fn run(root: &Root, command: &str, answers: &Answers) -> Result<()> {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", command]).current_dir(&root.path).stdin(Stdio::null()).env("SYSPKG_ROOT", &root.path);
    let status = shell
        .envs(answers.iter().map(|(name, answer)| (format!("SYSPKG_{name}"), answer)))
        .status()
        .map_err(Code::Io.about("/bin/sh"))?;
    let failure =
        || Code::Io.because(format!("it is installed, but `{command}` has failed ({status}); reconf runs it again"));
    status.success().then_some(()).ok_or_else(failure)
}

impl Manager {
    /// Asks the questions of installed packages again, and runs their commands. Without ids, it takes the packages
    /// whose commands have failed or were interrupted.
    ///
    /// # Errors
    /// If one is not installed, a form is declined, or a command fails.
    pub fn reconfigure(&self, ids: &[String], observer: &mut dyn Observer) -> Result<()> {
        let _lock = self.root.exclusive()?;
        let installed = self.database()?.installed;
        let named = |id| installed.0.get(id).ok_or_else(|| Code::NotFound.because(format!("{id} is not installed")));
        let unfinished = installed.0.values().filter(|record| ids.is_empty() && !record.configured).map(Ok);
        let records = dependencies_first(ids.iter().map(named).chain(unfinished).collect::<Result<_>>()?);
        let metas =
            records.iter().map(|record| Meta::parse(unsigned_part(&record.metajson))).collect::<Result<Vec<_>>>()?;
        let mut packages = Vec::new();
        for (record, meta) in records.into_iter().zip(&metas) {
            packages.push((
                Record {
                    answers: ask(&self.root, meta, false, Some(record), observer)?,
                    configured: false,
                    ..record.clone()
                },
                meta,
            ));
        }
        observer.go_on()?;
        for (record, _) in &packages {
            record.store(&self.root).and_then(|()| record.store_answers(&self.root))?;
        }
        run_commands(&self.root, packages, observer)
    }
}

fn dependencies_first(records: Vec<&Record>) -> Vec<&Record> {
    let mut unseen = HashMap::<_, _>::from_iter(records.iter().map(|&record| (&record.offer.summary.id, record)));
    let mut ordered = Vec::new();
    for start in records {
        let mut path = Vec::from_iter(unseen.remove(&start.offer.summary.id));
        while let Some(last) = path.last() {
            match last.offer.summary.depends.iter().find_map(|needed| unseen.remove(&needed.id)) {
                Some(needed) => path.push(needed),
                None => ordered.extend(path.pop()),
            }
        }
    }
    ordered
}
