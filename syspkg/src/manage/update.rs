//! Fetching what the repositories offer.
//!
//! A list or a metajson that cannot be had or is bad gives a warning. Its last good copy stays, if that is still
//! trusted. A list that is older than the last one is bad, and so is a metajson that is not the one that its list names.

use std::collections::{BTreeMap, HashMap};

use super::available::{Draft, Known};
use super::repositories::Source;
use super::{Available, Installed, Manager, Offer};
use crate::address::{Address, Fetcher};
use crate::keys::{Authority, Signed, Trust};
use crate::list::{date_text, parse_date};
use crate::meta::{Meta, Screenshot};
use crate::observer::Step;
use crate::{Activity, Code, Error, Observer, Result, Root, files};

const BATCH_LEN: usize = 512;

/// Where a metajson is, and its hash if a list gives that.
type Wanted<'a> = (Address, Option<&'a str>);

/// A metajson that has passed all checks.
pub(crate) struct Checked {
    pub(crate) offer: Offer,
    pub(crate) meta: Meta,
    pub(crate) document: String,
}

/// What it takes to check metajsons from one place.
#[derive(Clone, Copy)]
pub(crate) struct Checker<'a> {
    pub(crate) root: &'a Root,
    pub(crate) trust: &'a Trust,
    pub(crate) repository: Option<(&'a Address, &'a Authority)>,
    pub(crate) is_unlisted: bool,
}

impl Checker<'_> {
    /// `None` if it has no payload for this root.
    pub(crate) fn check(self, address: &Address, document: String) -> Result<Option<Checked>> {
        let check = || {
            let Signed { body, signer } = Signed::open(&document)?;
            self.trust.accepts(&signer, self.repository.map(|(_, authority)| authority))?;
            Ok((Meta::parse(body)?, signer.name))
        };
        let (meta, maintainer) = check().map_err(|error: Error| error.about(address))?;
        let Some(payload) = meta.payload(&self.root.arch) else { return Ok(None) };
        let offer = Offer {
            download: address.join(&meta.summary.reference(payload))?,
            summary: meta.summary.clone(),
            address: address.clone(),
            repository: self.repository.map(|(address, _)| address.clone()),
            is_unlisted: self.is_unlisted,
            maintainer,
            attachments: 0..0,
        };
        Ok(Some(Checked { offer, meta, document }))
    }
}

struct Update<'a> {
    fetcher: Fetcher,
    old: &'a Available,
    old_offers: HashMap<Address, Offer>,
    draft: Draft,
    /// By id: the highest version so far, with its paths as lines.
    best: BTreeMap<String, (Offer, String)>,
}

#[derive(Default)]
struct Fetched {
    checked: Option<Checked>,
    images: Vec<Vec<u8>>,
    warnings: Vec<Error>,
}

impl Manager {
    /// Fetches the lists and their metajsons, and those of the installed packages that were added by their address.
    ///
    /// # Errors
    /// If the caller is no administrator, another instance is running, or the database cannot be written.
    pub fn update(&self, observer: &mut dyn Observer) -> Result<()> {
        let (root, _lock) = (&self.root, self.root.exclusive()?);
        // An update is also the cure for a damaged index.
        let (old, installed) =
            (Available::read(root).map_err(|error| observer.warn(error)).unwrap_or_default(), Installed::read(root)?);
        let old_offers =
            old.ids().filter_map(|id| old.get(id).ok()?).map(|offer| (offer.address.clone(), offer)).collect();
        let mut update = Update {
            fetcher: Fetcher::default(),
            old: &old,
            old_offers,
            draft: Draft::new(root)?,
            best: BTreeMap::new(),
        };
        let (sources, trust, mut repositories) = (Source::all(root)?, Trust::of(root)?, Vec::new());
        // One key may sign several lists, and what one of them revokes counts for all.
        let mut lists = Vec::new();
        for (index, source) in sources.iter().enumerate() {
            let list = Activity::GetList.nth(observer, index, sources.len(), |_| {
                let (list, known) = (source.fetch(&update.fetcher)?, old.known(&source.address));
                let since = known.and_then(|known| known.date.as_deref()).map(parse_date).transpose()?;
                since.map_or(Ok(()), |date| list.require_since(date)).map_err(|error| error.about(&source.address))?;
                Ok(list)
            });
            list.iter().try_for_each(|list| list.authority.remember(root))?;
            lists.push(list.map_err(|error| observer.warn(error)).ok());
        }
        let unlisted = |repository: Option<&Address>| {
            let offers = installed.0.values().map(|record| &record.offer);
            Vec::from_iter(
                offers
                    .filter(|offer| offer.is_unlisted && offer.repository.as_ref() == repository)
                    .map(|offer| (offer.address.clone(), None)),
            )
        };
        let direct = Checker { root, trust: &trust, repository: None, is_unlisted: true };
        for (index, (Source { address, .. }, list)) in sources.iter().zip(lists).enumerate() {
            let fresh = list.as_ref().map(|list| Known {
                address: address.clone(),
                certificate: list.authority.certificate.pem(),
                date: list.date.map(date_text),
            });
            let Some(known) = fresh.or_else(|| old.known(address).cloned()) else { continue };
            let authority = known.authority(root)?;
            let vouched = Checker { repository: Some((address, &authority)), ..direct };
            let listed = Checker { is_unlisted: false, ..vouched };
            Activity::GetMeta.nth(observer, index, sources.len(), |step| {
                let Some(list) = list else { return update.keep_all(listed, address) };
                let addresses = list.references.iter().filter_map(|it| {
                    Some((address.join(it).map_err(|error| step.observer.warn(error)).ok()?, list.hash_of(it)))
                });
                update.add_all(listed, &Vec::from_iter(addresses), step)?;
                update.add_all(vouched, &unlisted(Some(address)), step)
            })?;
            repositories.push(known);
        }
        if let addresses @ [_, ..] = &unlisted(None)[..] {
            Activity::GetMeta.alone(observer, |step| update.add_all(direct, addresses, step))?;
        }
        Activity::CleanMeta
            .alone(observer, |_| update.draft.publish(root, repositories, &Vec::from_iter(update.best.into_values())))
    }
}

impl Update<'_> {
    fn last_good(&self, checker: Checker<'_>, old: &Offer) -> Option<Checked> {
        checker.check(&old.address, self.old.document(&old.summary.id).ok()?).ok()?
    }

    fn old_images(&self, old: &Offer) -> impl Iterator<Item = Vec<u8>> {
        old.attachments.clone().filter_map(|number| std::fs::read(self.old.attachment(number)).ok())
    }

    /// Takes a repository's packages over from the last update, without asking its server again.
    fn keep_all(&mut self, checker: Checker<'_>, repository: &Address) -> Result<()> {
        for old in
            Vec::from_iter(self.old_offers.values().filter(|old| old.repository.as_ref() == Some(repository)).cloned())
        {
            let images: Vec<_> = self.old_images(&old).collect();
            self.last_good(checker, &old).map_or(Ok(()), |checked| self.add(checked, &images, checker.root))?;
        }
        Ok(())
    }

    fn add_all(&mut self, checker: Checker<'_>, addresses: &[Wanted<'_>], step: &mut Step<'_>) -> Result<()> {
        for (batch, done) in addresses.chunks(BATCH_LEN).zip((0..).step_by(BATCH_LEN)) {
            step.advance(done, addresses.len() as u64);
            for Fetched { checked, images, warnings } in
                solv_core::parallel::map_waiting(batch, |wanted| self.fetch(checker, wanted))
            {
                warnings.into_iter().for_each(|warning| step.observer.warn(warning));
                checked.map_or(Ok(()), |checked| self.add(checked, &images, checker.root))?;
            }
        }
        Ok(())
    }

    fn fetch(&self, checker: Checker<'_>, (address, hash): &Wanted<'_>) -> Fetched {
        let (old, mut fetched) = (self.old_offers.get(address), Fetched::default());
        let admit = |document: String| {
            let is_named = hash.map(|hash| files::sha256(document.as_bytes()) == hash);
            let checked = checker.check(address, document)?;
            let number = |offer: &Offer| offer.summary.version.number();
            let goes_back = checked.as_ref().zip(old).is_some_and(|(new, old)| number(&new.offer) < number(old));
            match is_named {
                Some(false) => Err(Code::Refused.because(format!("{address} is not the file that the list names"))),
                None if goes_back => Err(Code::Refused.because(format!("{address} is older than it was before"))),
                _ => Ok(checked),
            }
        };
        fetched.checked = self.fetcher.text(address).and_then(admit).unwrap_or_else(|error| {
            fetched.warnings.push(error);
            self.last_good(checker, old?)
        });
        for screenshot in fetched.checked.iter().flat_map(|checked| &checked.meta.screenshots) {
            fetched.images.extend(self.image(address, screenshot, old).map_err(|error| fetched.warnings.push(error)));
        }
        fetched
    }

    fn image(
        &self,
        metajson: &Address,
        Screenshot { url, sha256 }: &Screenshot,
        old: Option<&Offer>,
    ) -> Result<Vec<u8>> {
        let is_it = |bytes: &Vec<u8>| files::sha256(bytes).eq_ignore_ascii_case(sha256);
        let mut kept = old.into_iter().flat_map(|old| self.old_images(old));
        kept.find(is_it).map(Ok).unwrap_or_else(|| {
            let address = metajson.join(url)?;
            Some(self.fetcher.bytes(&address)?)
                .filter(is_it)
                .ok_or_else(|| Code::Malformed.because(format!("{address} is not the image that was signed")))
        })
    }

    /// Of two with one id, the higher version counts, or else the first.
    fn add(&mut self, Checked { mut offer, meta, document }: Checked, images: &[Vec<u8>], root: &Root) -> Result<()> {
        let id = offer.summary.id.clone();
        if self.best.get(&id).is_none_or(|(other, _)| other.summary.version.number() < offer.summary.version.number()) {
            self.draft.add_document(&id, &document, self.old)?;
            offer.attachments = self.draft.add_attachments(images)?;
            let paths = meta.payload(&root.arch).into_iter().flat_map(|payload| &payload.files);
            self.best.insert(id, (offer, paths.flat_map(|path| ["/", path, "\n"]).collect()));
        }
        Ok(())
    }
}
