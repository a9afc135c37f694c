//! How the library talks to its user.

use crate::{Error, Form};

/// What is being done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "`text` says what each is")]
pub enum Activity {
    GenerateKeys,
    GenerateCertificate,
    GeneratePayloads,
    CheckPayloads,
    DownloadPayloads,
    GetList,
    GetMeta,
    CleanMeta,
    GenerateCatalogue,
    Remove,
    Unpack,
    Configure,
}

impl Activity {
    /// In English.
    pub fn text(self) -> &'static str {
        match self {
            Self::GenerateKeys => "Making keys",
            Self::GenerateCertificate => "Making the certificate",
            Self::GeneratePayloads => "Packing",
            Self::CheckPayloads => "Checking",
            Self::DownloadPayloads => "Downloading",
            Self::GetList => "Fetching a list",
            Self::GetMeta => "Fetching descriptions",
            Self::CleanMeta => "Tidying up",
            Self::GenerateCatalogue => "Making the catalogue",
            Self::Remove => "Removing",
            Self::Unpack => "Unpacking",
            Self::Configure => "Configuring",
        }
    }
}

/// How far a step has come.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    /// What the step does.
    pub activity: Activity,
    /// Its number, from 1.
    pub step: usize,
    /// How many such steps there are, or 0 if it stands alone.
    pub steps: usize,
    /// It equals `total` when the step is done, and only then.
    pub done: u64,
    /// `None` if the step has failed.
    pub total: Option<u64>,
}

/// Is told what happens, and is asked for consent. All calls come on the caller's thread.
pub trait Observer {
    /// A step has begun, moved on, or ended.
    fn progress(&mut self, _progress: Progress) {}

    /// Something was passed over, and the work goes on.
    fn warn(&mut self, _warning: Error) {}

    /// Something that the user should know, and that is no fault: where an edited file has been kept.
    fn note(&mut self, _text: &str) {}

    /// All questions have been asked, and nothing has changed yet.
    ///
    /// # Errors
    /// To stop the commit or the reconfiguration.
    fn go_on(&mut self) -> crate::Result<()> {
        Ok(())
    }

    /// The answer to each input, where `None` takes the default. Nothing at all declines the terms or the form.
    fn ask(&mut self, _form: &Form<'_>) -> Option<Vec<Option<String>>> {
        None
    }
}

/// A step that is under way.
pub(crate) struct Step<'a> {
    pub(crate) observer: &'a mut dyn Observer,
    progress: Progress,
}

impl Step<'_> {
    pub(crate) fn advance(&mut self, done: u64, total: u64) {
        if done < total {
            (self.progress.done, self.progress.total) = (done, Some(total));
            self.observer.progress(self.progress);
        }
    }
}

impl Activity {
    /// Reports the start and the end of some work.
    pub(crate) fn alone<T>(
        self,
        observer: &mut dyn Observer,
        work: impl FnOnce(&mut Step<'_>) -> crate::Result<T>,
    ) -> crate::Result<T> {
        self.nth(observer, 0, 0, work)
    }

    /// The same for one of several steps, counted from 0.
    pub(crate) fn nth<T>(
        self,
        observer: &mut dyn Observer,
        index: usize,
        steps: usize,
        work: impl FnOnce(&mut Step<'_>) -> crate::Result<T>,
    ) -> crate::Result<T> {
        let mut step =
            Step { observer, progress: Progress { activity: self, step: index + 1, steps, done: 0, total: None } };
        step.advance(0, 1);
        let (outcome, total) = (work(&mut step), step.progress.total);
        let end = if outcome.is_ok() {
            Progress { done: total.unwrap_or(1), ..step.progress }
        } else {
            Progress { total: None, ..step.progress }
        };
        step.observer.progress(end);
        outcome
    }
}
