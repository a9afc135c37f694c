//! Taking requests. Each call plans all of them anew, and changes nothing if that fails.

use std::path::PathBuf;

use super::plan::{Request, Requests};
use super::repositories::Source;
use super::{Checked, Checker, Database, Manager, Offer, Plan, Selection};
use crate::address::{Address, Fetcher};
use crate::form::language;
use crate::keys::{Trust, unsigned_part};
use crate::meta::{Fields, is_id};
use crate::{Certificate, Code, Result, files};

/// What a call of `remove` has found to do at once.
#[derive(Default)]
struct Dismissed {
    sources: Vec<Source>,
    certificates: Vec<PathBuf>,
}

impl Database {
    pub(crate) fn selection(&self, plan: &Plan) -> Selection {
        let describe = |offer: &Offer| self.describe(offer.clone(), &language());
        Selection {
            installs: plan.incoming.iter().map(|incoming| describe(&incoming.offer)).collect(),
            kept_back: plan.kept_back.clone(),
            removals: plan.removed.iter().map(|id| describe(&self.installed.0[id].offer)).collect(),
        }
    }
}

fn require_names(names: &[String]) -> Result<()> {
    if names.is_empty() || names.iter().any(String::is_empty) {
        Err(Code::Invalid.because("a name is missing"))
    } else {
        Ok(())
    }
}

impl Manager {
    fn adopt(&mut self, requests: Requests, database: &Database) -> Result<()> {
        self.selection = database.selection(&requests.plan(database)?);
        self.requests = requests;
        Ok(())
    }

    /// Selects packages to install, upgrade or install again, by id or by the address of a metajson. Unless they are
    /// to come `alone`, what they depend on is selected too.
    ///
    /// # Errors
    /// [`Code::NotFound`], with an explanation, if one is unknown or not trusted, or cannot be installed.
    pub fn install(&mut self, names: &[String], alone: bool) -> Result<()> {
        require_names(names)?;
        let _lock = self.root.exclusive()?;
        let (database, mut requests) = (self.database()?, self.requests.clone());
        for name in names {
            let is_by_id = is_id(name) && (database.available.place(name).is_some() || !name.ends_with(".json"));
            let given = (!is_by_id)
                .then(|| self.fetch_given(name, &database).map_err(|error| error.recoded(Code::NotFound)))
                .transpose()?;
            let id = given.as_ref().map_or(name, |given| &given.offer.summary.id).clone();
            requests.by_id.insert(
                id,
                Request::Install { given: given.map(|given| Box::new((given.offer, given.document))), alone },
            );
        }
        self.adopt(requests, &database)
    }

    /// Its signer must be trusted, or one of the repositories must vouch for it.
    fn fetch_given(&self, name: &str, database: &Database) -> Result<Checked> {
        let (address, trust) = (Address::new(name)?, Trust::of(&self.root)?);
        let (document, checker) = (
            Fetcher::default().text(&address)?,
            Checker { root: &self.root, trust: &trust, repository: None, is_unlisted: true },
        );
        let mut outcome = checker.check(&address, document.clone());
        for known in &database.available.repositories {
            if outcome.as_ref().is_err_and(|error| error.code == Code::NotFound) {
                outcome = Checker { repository: Some((&known.address, &known.authority(&self.root)?)), ..checker }
                    .check(&address, document.clone());
            }
        }
        outcome?.ok_or_else(|| Code::NotFound.because(format!("{address} has no payload for {}", self.root.arch)))
    }

    /// Selects each installed package that has a later version, as far as the others allow.
    ///
    /// # Errors
    /// If the caller is no administrator, or another instance is running.
    pub fn upgrade(&mut self) -> Result<()> {
        let _lock = self.root.exclusive()?;
        self.adopt(Requests { upgrades_all: true, ..self.requests.clone() }, &self.database()?)
    }

    /// Selects packages to remove, and at once drops repositories and trusted certificates. A name is an id, a common
    /// name or an address. That of a metajson stands for the package and for its signer.
    ///
    /// Unless packages are to go `alone`, those that depend on them go too, and so do those that only they needed.
    ///
    /// # Errors
    /// [`Code::NotFound`] for a name that is none of these, and [`Code::Malformed`] for a package that is not installed.
    pub fn remove(&mut self, names: &[String], alone: bool) -> Result<()> {
        let _lock = self.root.exclusive()?;
        let dismissed = self.select_removals(names, alone)?;
        dismissed.certificates.iter().try_for_each(|path| files::remove(path))?;
        if dismissed.sources.is_empty() { Ok(()) } else { Source::delete(&self.root, &dismissed.sources) }
    }

    /// Selects as [`remove`](Self::remove) does, but only lists the repositories and certificates that it would drop.
    ///
    /// # Errors
    /// As for that.
    pub fn preview_removal(&mut self, names: &[String], alone: bool) -> Result<Vec<String>> {
        let _lock = self.root.exclusive()?;
        let Dismissed { sources, certificates } = self.select_removals(names, alone)?;
        let repositories = sources.iter().map(|source| source.address.to_string());
        Ok(repositories.chain(certificates.iter().map(|path| path.display().to_string())).collect())
    }

    fn select_removals(&mut self, names: &[String], alone: bool) -> Result<Dismissed> {
        require_names(names)?;
        let (database, mut requests, mut dismissed) = (self.database()?, self.requests.clone(), Dismissed::default());
        for name in names {
            requests.by_id.extend(
                self.resolve_removal(name, &database, &mut dismissed)?.map(|id| (id, Request::Remove { alone })),
            );
        }
        self.adopt(requests, &database).map(|()| dismissed)
    }

    /// Gives the package that a name stands for, if it stands for one.
    fn resolve_removal(&self, name: &str, database: &Database, dismissed: &mut Dismissed) -> Result<Option<String>> {
        let (records, trust) = (&database.installed.0, Trust::of(&self.root)?);
        if records.contains_key(name) {
            return Ok(Some(name.into()));
        }
        if database.available.place(name).is_some() {
            return Err(Code::Malformed.because(format!("{name} is not installed")));
        }
        let (sources, certificates) = (self.sources_named(name)?, trust.files(|certificate| certificate.name == name));
        if !sources.is_empty() || !certificates.is_empty() {
            dismissed.sources.extend(sources);
            dismissed.certificates.extend(certificates);
            return Ok(None);
        }
        let unknown = || Code::NotFound.because(format!("{name} is no package, repository or trusted certificate"));
        let address = Address::new(name).map_err(|_| unknown())?;
        let stored =
            records.values().find(|record| record.offer.address == address).map(|record| Ok(record.metajson.clone()));
        let document = stored.unwrap_or_else(|| Fetcher::default().text(&address)).map_err(|_| unknown())?;
        let signer = Certificate::from_pem(&document).map_err(|_| unknown())?;
        let certificates = trust.files(|certificate| certificate.key_hash == signer.key_hash);
        let id =
            Fields::parse(unsigned_part(&document)).and_then(|fields| fields.summary()).ok().map(|summary| summary.id);
        match id.as_ref().filter(|id| !records.contains_key(*id)) {
            Some(id) if certificates.is_empty() => Err(Code::Malformed.because(format!("{id} is not installed"))),
            None if certificates.is_empty() && id.is_none() => Err(unknown()),
            _ => {
                dismissed.certificates.extend(certificates);
                Ok(id.filter(|id| records.contains_key(id)))
            }
        }
    }
}
