//! The repositories that are configured, and where their lists are kept.

mod syntax;

use std::path::PathBuf;
use std::sync::Arc;

pub use syntax::{read_line, read_sources};

use crate::apt::uri::{quote, shown_uri, uri_to_filename};
use solv_formats::debian::Paragraph;

/// The compressions that a list may be offered or kept in, from the most compact on.
pub const SUFFIXES: [&str; 6] = [".xz", ".zst", ".bz2", ".gz", ".lz4", ""];

/// One suite at one address.
pub struct Repository {
    /// It ends in `/`.
    pub uri: String,
    /// That of a flat repository ends in `/`.
    pub suite: String,
    /// Under their names in a `.sources` file.
    pub options: Paragraph,
    pub targets: Vec<Target>,
    /// The folder for all lists.
    pub lists: PathBuf,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    /// The architecture is empty in a flat repository.
    Packages(String),
    Sources,
    Translation(String),
}

/// A list that a repository may have.
#[derive(Clone, PartialEq)]
pub struct Target {
    pub kind: Kind,
    /// Empty in a flat repository.
    pub component: String,
}

impl Kind {
    pub fn label(&self) -> &'static str {
        match self {
            Self::Packages(_) => "Debian Package Index",
            Self::Sources => "Debian Source Index",
            Self::Translation(_) => "Debian Translation Index",
        }
    }

    pub fn file_name(&self) -> String {
        match self {
            Self::Packages(_) => "Packages".into(),
            Self::Sources => "Sources".into(),
            Self::Translation(language) => format!("Translation-{language}"),
        }
    }
}

impl Target {
    /// Its name in the Release file.
    pub fn key(&self) -> String {
        let (component, name) = (&self.component, self.kind.file_name());
        match &self.kind {
            _ if component.is_empty() => name,
            Kind::Packages(arch) => format!("{component}/binary-{arch}/{name}"),
            Kind::Sources => format!("{component}/source/{name}"),
            Kind::Translation(_) => format!("{component}/i18n/{name}"),
        }
    }
}

impl Repository {
    /// The address of a file that is named relative to the Release file.
    pub fn uri_of(&self, key: &str) -> String {
        match &*quote(&self.suite, "+~") {
            "/" => format!("{}{key}", self.uri),
            flat if flat.ends_with('/') => format!("{}{flat}{key}", self.uri),
            suite => format!("{}dists/{suite}/{key}", self.uri),
        }
    }

    /// Where such a file is kept, if it is not compressed.
    pub fn list(&self, key: &str) -> PathBuf {
        self.lists.join(uri_to_filename(&self.uri_of(key)))
    }

    /// Where it is, in whatever compression.
    pub fn stored(&self, key: &str) -> Option<PathBuf> {
        SUFFIXES.iter().rev().map(|suffix| self.list(&format!("{key}{suffix}"))).find(|path| path.is_file())
    }

    pub fn stored_release(&self) -> Option<PathBuf> {
        self.stored("InRelease").or_else(|| self.stored("Release"))
    }

    /// A signature is only ever stored after it was checked.
    pub fn is_signed(&self) -> bool {
        self.stored("InRelease").or_else(|| self.stored("Release.gpg")).is_some()
    }

    pub fn is_trusted(&self) -> bool {
        self.options.flag("Trusted").unwrap_or_else(|| self.is_signed())
    }

    /// The address, for people.
    pub fn site(&self) -> String {
        shown_uri(self.uri.trim_end_matches('/'))
    }

    pub fn describe(&self, Target { kind, component }: &Target) -> String {
        let (site, suite, name) = (self.site(), &self.suite, kind.file_name());
        match kind {
            _ if component.is_empty() => format!("{site} {suite} {name}"),
            Kind::Packages(arch) => format!("{site} {suite}/{component} {arch} {name}"),
            _ => format!("{site} {suite}/{component} {name}"),
        }
    }
}

/// A list of a repository.
#[derive(Clone)]
pub struct Index {
    pub repository: Arc<Repository>,
    pub target: Target,
}

impl Index {
    pub fn all(repositories: &[Arc<Repository>]) -> impl Iterator<Item = Self> {
        repositories.iter().flat_map(|repository| {
            repository.targets.iter().map(|target| Self { repository: Arc::clone(repository), target: target.clone() })
        })
    }

    pub fn list(&self) -> PathBuf {
        self.repository.list(&self.target.key())
    }

    pub fn stored(&self) -> Option<PathBuf> {
        self.repository.stored(&self.target.key())
    }

    pub fn archive_uri(&self, path: &str) -> String {
        format!("{}{}", self.repository.uri, quote(path, "+~#?"))
    }
}
