//! The records of the installed packages, one file each.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::Offer;
use crate::form::Answers;
use crate::root::STATE;
use crate::{Code, Result, Root, commit, files};

/// The version of all files under `var/lib/syspkg`.
pub const FORMAT: u32 = 2;

#[derive(Clone, Serialize, Deserialize)]
pub struct Record {
    pub format: u32,
    pub offer: Offer,
    /// The signed document.
    pub metajson: String,
    /// Its files and links.
    pub files: Vec<String>,
    /// For each of those, its [fingerprint](files::fingerprint) as the package has it.
    #[serde(default)]
    pub fingerprints: BTreeMap<String, String>,
    /// The folders that it needs and that a package has made. The last package to leave one removes it, if it is empty.
    pub folders: Vec<String>,
    /// Whether it is there only because others need it.
    pub auto: bool,
    /// They may be secret, so they have a file of their own. A record that is read has none, unless it is of format 1.
    #[serde(default, skip_serializing)]
    pub answers: Answers,
    /// Whether its commands have succeeded.
    pub configured: bool,
}

/// Reads one of our own files, unless a later version of syspkg has written it.
pub fn parse_stored<'a, T: Deserialize<'a>>(path: &Path, json: &'a str) -> Result<T> {
    #[derive(Deserialize)]
    struct Head {
        format: u32,
    }
    let damaged = Code::Io.about(path.display());
    match serde_json::from_str(json).map_err(&damaged)? {
        Head { format: ..=FORMAT } => serde_json::from_str(json).map_err(&damaged),
        Head { format } => {
            Err(Code::Io.because(format!("{} is in format {format}, which takes a later syspkg", path.display())))
        }
    }
}

impl Record {
    /// Where it is, from the root.
    pub fn path(id: &str) -> String {
        format!("{STATE}/installed/{id}.json")
    }

    /// Where its answers are, from the root. Only the owner can read that file, and it is there only if there are any.
    pub fn answers_path(id: &str) -> String {
        format!("{STATE}/answers/{id}.json")
    }

    pub fn stored_answers(&self, root: &Root) -> Result<Answers> {
        let path = root.path.join(Self::answers_path(&self.offer.summary.id));
        let parse = |json: String| serde_json::from_str(&json).map_err(Code::Io.about(path.display()));
        files::read_text(&path)?.map_or(Ok(Answers::new()), parse)
    }

    pub fn answers_json(&self) -> Result<String> {
        serde_json::to_string_pretty(&self.answers).map_err(|error| Code::Io.because(error))
    }

    pub fn store_answers(&self, root: &Root) -> Result<()> {
        let path = root.path.join(Self::answers_path(&self.offer.summary.id));
        if self.answers.is_empty() { Ok(()) } else { files::replace(&path, self.answers_json()?, files::PRIVATE) }
    }

    pub fn to_json(&self) -> Result<String> {
        serde_json::to_string_pretty(self).map_err(|error| Code::Io.because(error))
    }

    pub fn store(&self, root: &Root) -> Result<()> {
        files::replace(&root.path.join(Self::path(&self.offer.summary.id)), self.to_json()?, files::PUBLIC)
    }
}

/// By id.
pub struct Installed(pub BTreeMap<String, Record>);

impl Installed {
    pub fn read(root: &Root) -> Result<Self> {
        let mut paths = files::entries(&root.state("installed"))?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "json"));
        let mut records = BTreeMap::new();
        for path in commit::as_committed(root, &root.state("installed"), paths)? {
            if let Some(json) = files::read_text(&path)? {
                let record: Record = parse_stored(&path, &json)?;
                records.insert(record.offer.summary.id.clone(), record);
            }
        }
        Ok(Self(records))
    }
}
