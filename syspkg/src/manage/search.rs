//! Finding packages.

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Database, Manager, Offer};
use crate::form::language;
use crate::keys::unsigned_part;
use crate::meta::Meta;
use crate::{Code, Fault, Result, Summary, Version};

/// Reading this many packages is worth a thread.
const SHARE_LEN: usize = 1024;

/// A package that is available, installed, or both.
#[derive(Clone)]
pub struct Package {
    /// It stays the same until the next update or commit. One that was only named by its address has none.
    pub number: Option<usize>,
    /// Of the available version, or else of the installed one.
    pub summary: Summary,
    /// In the user's language.
    pub name: String,
    /// In the user's language.
    pub description: String,
    /// Where its payload is.
    pub download: String,
    /// Who has signed it.
    pub maintainer: String,
    /// The version and the release that are installed.
    pub installed: Option<(Version, String)>,
    /// The numbers of its logo and its screenshots.
    pub attachments: Range<u32>,
    /// What is wrong with it.
    pub fault: Option<Fault>,
}

/// What a package must meet to be found.
#[derive(Default)]
pub struct Filter<'a> {
    /// Whether it must be installed.
    pub only_installed: bool,
    /// A part of its id, name or description, in any case.
    pub text: Option<&'a str>,
    /// A package that it depends on.
    pub depends: Option<&'a str>,
    /// Its number is one of these.
    pub numbers: Option<&'a [usize]>,
}

impl Database {
    fn number(&self, id: &str) -> Option<usize> {
        let among_installed = || Some(self.available.ids().len() + self.installed.0.keys().position(|own| own == id)?);
        self.available.place(id).or_else(among_installed)
    }

    pub(crate) fn describe(&self, offer: Offer, language: &str) -> Package {
        let (record, (name, description)) = (self.installed.0.get(&offer.summary.id), offer.summary.texts(language));
        Package {
            number: self.number(&offer.summary.id),
            name: name.into(),
            description: description.into(),
            download: offer.download.to_string(),
            maintainer: offer.maintainer,
            installed: record
                .map(|record| (record.offer.summary.version.clone(), record.offer.summary.release.clone())),
            attachments: offer.attachments,
            fault: record.filter(|record| !record.configured).map(|_| Fault::Configuration),
            summary: offer.summary,
        }
    }

    fn find<'a>(
        &'a self,
        ids: impl Iterator<Item = &'a str>,
        fits: impl Fn(&Package) -> bool + Sync,
    ) -> Result<Vec<Package>> {
        let (language, ids) = (language(), Vec::from_iter(BTreeSet::from_iter(ids)));
        let look_at = |id: &&str| {
            let offer = self.available.get(id)?.or_else(|| Some(self.installed.0.get(*id)?.offer.clone()));
            Ok(offer.map(|offer| self.describe(offer, &language)).filter(&fits))
        };
        let shares = solv_core::parallel::map_waiting(&Vec::from_iter(ids.chunks(SHARE_LEN)), |share| {
            share.iter().map(look_at).filter_map(Result::transpose).collect::<Vec<_>>()
        });
        let found = shares.into_iter().flatten().collect::<Result<Vec<_>>>()?;
        if found.is_empty() { Err(Code::NotFound.because("no package matches")) } else { Ok(found) }
    }
}

impl Manager {
    /// How many packages are available, and how many are installed.
    ///
    /// # Errors
    /// If the database cannot be read.
    pub fn counts(&self) -> Result<(usize, usize)> {
        self.view().map(|database| (database.available.ids().len(), database.installed.0.len()))
    }

    /// The packages that meet a filter, by id.
    ///
    /// # Errors
    /// [`Code::NotFound`] if there are none.
    pub fn search(&self, filter: &Filter<'_>) -> Result<Vec<Package>> {
        let (database, text) = (self.view()?, filter.text.map(str::to_lowercase));
        let ids = database
            .available
            .ids()
            .filter(|_| !filter.only_installed)
            .chain(database.installed.0.keys().map(String::as_str));
        database.find(ids, |package| {
            let record = database.installed.0.get(&package.summary.id).filter(|_| filter.only_installed);
            let depends = &record.map_or(&package.summary, |record| &record.offer.summary).depends;
            text.as_ref().is_none_or(|text| {
                [&package.summary.id, &package.name, &package.description]
                    .iter()
                    .any(|own| own.to_lowercase().contains(text))
            }) && filter.depends.is_none_or(|id| depends.iter().any(|needed| needed.id == id))
                && filter.numbers.is_none_or(|numbers| package.number.is_some_and(|own| numbers.contains(&own)))
        })
    }

    /// The packages with a file whose path, from the root and with a `/` before it, has this text in it.
    ///
    /// # Errors
    /// [`Code::NotFound`] if there are none, and [`Code::Invalid`] for an empty text.
    pub fn which(&self, text: &str) -> Result<Vec<Package>> {
        if text.is_empty() || text.contains(char::is_control) {
            return Err(Code::Invalid.because("this is no part of a path"));
        }
        let database = self.view()?;
        let has_it = |path: &String| has_part(path, text);
        let installed = database
            .installed
            .0
            .iter()
            .filter(|(_, record)| record.files.iter().any(has_it))
            .map(|(id, _)| id.as_str());
        database.find(database.available.having_file(text)?.into_iter().chain(installed), |_| true)
    }

    /// The same, each with those of its files. They are the installed version's if that has any.
    ///
    /// # Errors
    /// As [`which`](Self::which).
    pub fn which_files(&self, text: &str) -> Result<Vec<(Package, Vec<String>)>> {
        let (packages, database) = (self.which(text)?, self.view()?);
        let matching =
            |paths: &[String]| Vec::from_iter(paths.iter().filter(|it| has_part(it, text)).map(|it| format!("/{it}")));
        let with_files = |package: Package| {
            let mut paths = database.installed.0.get(&package.summary.id).map_or(Vec::new(), |it| matching(&it.files));
            if paths.is_empty() {
                let meta = Meta::parse(unsigned_part(&database.available.document(&package.summary.id)?))?;
                paths = meta.payload(&self.root.arch).map_or(Vec::new(), |payload| matching(&payload.files));
            }
            Ok((package, paths))
        };
        packages.into_iter().map(with_files).collect()
    }
}

/// `path` is stored without its first slash.
fn has_part(path: &str, text: &str) -> bool {
    path.contains(text) || text.strip_prefix('/').is_some_and(|start| path.starts_with(start))
}
