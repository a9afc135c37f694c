//! A repository's list: the addresses of metajsons, the keys that it has revoked, and its signature.

use crate::keys::{Authority, Signed, pem_block, unsigned_part};
use crate::{Code, Home, KeyHash, Result, Role};

const REVOKED: &str = "SYSPKG REVOKED KEYS";

pub struct List {
    pub references: Vec<String>,
    pub authority: Authority,
}

/// The part that the owner writes, and the block of revocations.
fn split(body: &str) -> (&str, &str) {
    body.split_at(body.find(&format!("-----BEGIN {REVOKED}-----")).unwrap_or(body.len()))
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
        let lines = own.trim_start_matches('\u{feff}').lines().map(str::trim);
        let references = lines.filter(|line| !line.is_empty() && !line.starts_with('#')).map(String::from).collect();
        Ok(Self { references, authority: Authority::new(signer, revoked) })
    }

    /// The document with today's revocations and a new signature.
    pub fn sign(document: &str, home: &Home) -> Result<String> {
        let mut body = split(unsigned_part(document)).0.to_owned();
        body.extend((!body.is_empty() && !body.ends_with('\n')).then_some('\n'));
        let revoked: Vec<_> = home.revoked()?.iter().flat_map(KeyHash::bytes).collect();
        body.extend((!revoked.is_empty()).then(|| pem_block(REVOKED, &revoked)));
        Ok(format!("{body}{}", home.trailer(Role::Repository, &body)?))
    }
}
