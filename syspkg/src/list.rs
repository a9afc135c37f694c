//! A repository's list: the addresses of metajsons with their hashes, its dates, the keys that it has revoked, and its
//! signature.

use std::collections::HashMap;

use time::format_description::well_known::Rfc3339;
use time::{Duration, OffsetDateTime};

use crate::keys::{Authority, Signed, pem_block, unsigned_part};
use crate::{Code, Home, KeyHash, Result, Role};

const REVOKED: &str = "SYSPKG REVOKED KEYS";
/// Starts the lines that signing adds. To a reader that does not know them, they are comments.
const ADDED: &str = "#syspkg ";

pub struct List {
    pub references: Vec<String>,
    pub authority: Authority,
    /// When it was signed. A list of format 1 has no dates and no hashes.
    pub date: Option<OffsetDateTime>,
    expiry: Option<OffsetDateTime>,
    /// By reference: the SHA-256 sum of its metajson.
    hashes: HashMap<String, String>,
}

/// The part that the owner writes, and the block of revocations.
fn split(body: &str) -> (&str, &str) {
    body.split_at(body.find(&format!("-----BEGIN {REVOKED}-----")).unwrap_or(body.len()))
}

fn references(own: &str) -> impl Iterator<Item = &str> {
    own.trim_start_matches('\u{feff}').lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'))
}

pub fn date_text(date: OffsetDateTime) -> String {
    date.format(&Rfc3339).unwrap_or_default()
}

pub fn parse_date(text: &str) -> Result<OffsetDateTime> {
    OffsetDateTime::parse(text, &Rfc3339).map_err(Code::Invalid.about(format!("the date '{text}'")))
}

impl List {
    pub fn open(document: &str) -> Result<Self> {
        let Signed { body, signer } = Signed::open(document)?;
        if !signer.is_authority || !signer.is_current() {
            return Err(Code::Invalid.because("it is not signed with a current certificate of a repository"));
        }
        let (own, block) = split(body);
        let revoked = (!block.is_empty())
            .then(|| pem::parse(block))
            .transpose()
            .map_err(Code::Invalid.about("its revoked keys"))?;
        let revoked = KeyHash::split(revoked.as_ref().map_or(&[], |block| block.contents()))?;
        let added = |key: &'static str| own.lines().filter_map(move |line| line.strip_prefix(ADDED)?.strip_prefix(key));
        let [date, expiry] = ["date ", "expires "].map(|key| added(key).next().map(parse_date).transpose());
        let hashes = added("sha256 ").filter_map(|line| line.split_once(' '));
        let list = Self {
            references: references(own).map(String::from).collect(),
            authority: Authority::new(signer, revoked),
            date: date?,
            expiry: expiry?,
            hashes: hashes.map(|(hash, reference)| (reference.into(), hash.into())).collect(),
        };
        match list.expiry.filter(|&expiry| expiry < OffsetDateTime::now_utc()) {
            Some(expiry) => {
                Err(Code::Refused.because(format!("it expired on {}; its owner must build it again", expiry.date())))
            }
            None => Ok(list),
        }
    }

    /// Fails if a list with this date has been seen before, and this one is older.
    pub fn require_since(&self, known: OffsetDateTime) -> Result<()> {
        let refusal = || Code::Refused.because(format!("it is older than the list of {}", date_text(known)));
        (self.date >= Some(known)).then_some(()).ok_or_else(refusal)
    }

    /// The hash that a metajson must have, unless the list has none at all. An empty one fits no file.
    pub fn hash_of(&self, reference: &str) -> Option<&str> {
        self.date.map(|_| self.hashes.get(reference).map_or("", String::as_str))
    }

    /// The document with new dates, the hashes that `hash_all` finds, today's revocations and a new signature.
    pub fn sign(
        document: &str,
        home: &Home,
        life: Duration,
        hash_all: impl FnOnce(&[&str]) -> Result<Vec<Option<String>>>,
    ) -> Result<String> {
        let own = split(unsigned_part(document)).0;
        let mut body: String = own.split_inclusive('\n').filter(|line| !line.starts_with(ADDED)).collect();
        body.extend((!body.is_empty() && !body.ends_with('\n')).then_some('\n'));
        let (references, now) = (Vec::from_iter(references(own)), OffsetDateTime::now_utc());
        body += &format!("{ADDED}date {}\n{ADDED}expires {}\n", date_text(now), date_text(now + life));
        for (reference, hash) in references.iter().zip(hash_all(&references)?) {
            body.extend(hash.map(|hash| format!("{ADDED}sha256 {hash} {reference}\n")));
        }
        let revoked: Vec<_> = home.revoked()?.iter().flat_map(KeyHash::bytes).collect();
        body.extend((!revoked.is_empty()).then(|| pem_block(REVOKED, &revoked)));
        Ok(format!("{body}{}", home.trailer(Role::Repository, &body)?))
    }
}
