//! The configured repositories. Each is pinned to the key that it had when it was added.

use super::Manager;
use crate::address::{Address, Fetcher};
use crate::list::List;
use crate::{Activity, Certificate, Code, KeyHash, Observer, Result, Root, files};

/// A line of `etc/syspkg/repos`.
#[derive(Clone)]
pub(super) struct Source {
    pub(super) key: KeyHash,
    pub(super) address: Address,
    /// As it is written.
    line: String,
}

/// A configured repository.
pub struct Repository {
    /// Where its list is.
    pub address: String,
    /// Its name and the number of its packages, or why its list cannot be used.
    pub state: Result<(String, usize)>,
}

impl Source {
    pub(super) fn all(root: &Root) -> Result<Vec<Self>> {
        let text = files::read_text(&root.repos())?.unwrap_or_default();
        let parse = |(line, number): (&str, usize)| {
            let (key, address) = line.trim().split_once(' ').unwrap_or_default();
            let both = KeyHash::parse(key).zip(Address::new(address.trim()).ok());
            let malformed = || {
                Code::Io
                    .because(format!("{}: line {number}: expected a key hash and an address", root.repos().display()))
            };
            both.map(|(key, address)| Self { key, address, line: line.into() }).ok_or_else(malformed)
        };
        text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty() && !line.starts_with('#')).map(parse).collect()
    }

    pub(super) fn fetch(&self, fetcher: &Fetcher) -> Result<List> {
        let list = List::open(&fetcher.text(&self.address)?).map_err(|error| error.about(&self.address))?;
        if list.authority.certificate.key_hash != self.key {
            return Err(
                Code::Refused.because(format!("{} is signed with another key than when it was added", self.address))
            );
        }
        Ok(list)
    }

    /// Other lines of the file stay as they are.
    pub(super) fn delete(root: &Root, sources: &[Self]) -> Result<()> {
        let text = files::read_text(&root.repos())?.unwrap_or_default();
        let kept = text.lines().filter(|line| !sources.iter().any(|source| source.line == *line));
        files::replace(&root.repos(), String::from_iter(kept.flat_map(|line| [line, "\n"])), files::PUBLIC)
    }
}

impl Manager {
    /// Adds a repository whose list is soundly signed, and gives the certificate that it is now pinned to.
    ///
    /// # Errors
    /// If it is there already, its list cannot be had or is bad, or the caller is no administrator.
    pub fn add_repository(&self, address: &str, observer: &mut dyn Observer) -> Result<Certificate> {
        let (address, _lock) = (Address::new(address)?, self.root.exclusive()?);
        if Source::all(&self.root)?.iter().any(|source| source.address == address) {
            return Err(Code::Exists.because(format!("{address} has been added already")));
        }
        let list = Activity::GetList.alone(observer, |_| {
            List::open(&Fetcher::default().text(&address).map_err(|error| error.recoded(Code::NotFound))?)
                .map_err(Code::NotFound.about(&address))
        })?;
        let (old, certificate) =
            (files::read_text(&self.root.repos())?.unwrap_or_default(), list.authority.certificate);
        let gap = if old.is_empty() || old.ends_with('\n') { "" } else { "\n" };
        files::replace(
            &self.root.repos(),
            format!("{old}{gap}{} {}\n", certificate.key_hash, address.as_str()),
            files::PUBLIC,
        )?;
        Ok(certificate)
    }

    /// Those at this address or with this name. A name that no update has brought yet is looked up in the list.
    pub(super) fn sources_named(&self, name: &str) -> Result<Vec<Source>> {
        let (mut sources, available, fetcher) =
            (Source::all(&self.root)?, super::Available::read(&self.root)?, Fetcher::default());
        if let Some(source) =
            sources.iter().find(|source| Address::new(name).is_ok_and(|address| address == source.address))
        {
            return Ok(vec![source.clone()]);
        }
        sources.retain(|source| {
            let authority = available
                .known(&source.address)
                .map_or_else(|| source.fetch(&fetcher).map(|list| list.authority), |known| known.authority(&self.root));
            authority.is_ok_and(|authority| authority.certificate.name == name)
        });
        Ok(sources)
    }

    /// Drops a repository, by its address or its name. What was installed from it stays.
    ///
    /// # Errors
    /// If there is no such repository, or the caller is no administrator.
    pub fn delete_repository(&self, name: &str) -> Result<()> {
        let _lock = self.root.exclusive()?;
        match &self.sources_named(name)?[..] {
            [] => Err(Code::NotFound.because(format!("there is no repository {name}"))),
            sources => Source::delete(&self.root, sources),
        }
    }

    /// The repositories, each with what its list says now.
    ///
    /// # Errors
    /// [`Code::NotFound`] if there are none.
    pub fn repositories(&self, observer: &mut dyn Observer) -> Result<Vec<Repository>> {
        let (sources, fetcher) = (Source::all(&self.root)?, Fetcher::default());
        let describe = |(index, source): (usize, &Source)| {
            let list = Activity::GetList.nth(observer, index, sources.len(), |_| source.fetch(&fetcher));
            Repository {
                address: source.address.to_string(),
                state: list.map(|list| (list.authority.certificate.name, list.references.len())),
            }
        };
        let all: Vec<_> = sources.iter().enumerate().map(describe).collect();
        if all.is_empty() { Err(Code::NotFound.because("no repository has been added")) } else { Ok(all) }
    }
}
