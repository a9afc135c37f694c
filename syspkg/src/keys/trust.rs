//! Whose signatures count.

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;

use parking_lot::Mutex;

use super::{Certificate, KeyHash, Signed};
use crate::address::{Address, Fetcher};
use crate::files::{self, PUBLIC};
use crate::{Code, Result, Root};

/// A repository, as the one who vouches for maintainers.
pub struct Authority {
    pub certificate: Certificate,
    pub revoked: BTreeSet<KeyHash>,
    /// The certificates that it is known to have issued. Most packages share a few.
    issued: Mutex<HashSet<Vec<u8>>>,
}

impl Authority {
    pub fn new(certificate: Certificate, revoked: impl IntoIterator<Item = KeyHash>) -> Self {
        Self { certificate, revoked: revoked.into_iter().collect(), issued: Mutex::default() }
    }

    /// With all that it has ever been seen to revoke, in any of its lists.
    pub fn remembered(root: &Root, certificate: Certificate) -> Result<Self> {
        KeyHash::read_all(&root.revocations(&certificate.key_hash)).map(|revoked| Self::new(certificate, revoked))
    }

    pub fn remember(&self, root: &Root) -> Result<()> {
        KeyHash::add_all(&root.revocations(&self.certificate.key_hash), self.revoked.iter().cloned())
    }

    fn has_issued(&self, signer: &Certificate) -> bool {
        let is_known = self.issued.lock().contains(&signer.der);
        let is_newly_known = !is_known && self.certificate.is_authority && self.certificate.has_issued(signer);
        self.issued.lock().extend(is_newly_known.then(|| signer.der.clone()));
        (is_known || is_newly_known) && self.certificate.is_current()
    }
}

/// The keys that the administrator trusts directly.
#[derive(Default)]
pub struct Trust(Vec<(PathBuf, Certificate)>);

impl Trust {
    pub fn of(root: &Root) -> Result<Self> {
        let paths = files::entries(&root.trusted())?
            .into_iter()
            .filter(|path| path.extension().is_some_and(|extension| extension == "pem"));
        let read = |path: PathBuf| {
            let certificate = Certificate::from_pem(&files::read_text(&path)?.unwrap_or_default());
            Ok((path.clone(), certificate.map_err(|error| error.about(path.display()))?))
        };
        paths.map(read).collect::<Result<_>>().map(Self)
    }

    pub fn accepts(&self, signer: &Certificate, authority: Option<&Authority>) -> Result<()> {
        let refusal = |code: Code, why| Err(code.because(format!("its signer, {}, {why}", signer.name)));
        if self.0.iter().any(|(_, trusted)| trusted.key_hash == signer.key_hash) {
            Ok(())
        } else if authority.is_some_and(|authority| authority.revoked.contains(&signer.key_hash)) {
            refusal(Code::Denied, "has been revoked")
        } else if !signer.is_current() {
            refusal(Code::Denied, "has a certificate that is expired or not yet valid")
        } else if signer.is_authority {
            refusal(Code::Denied, "is a repository, not a maintainer")
        } else if authority.is_some_and(|authority| authority.has_issued(signer)) {
            Ok(())
        } else {
            refusal(Code::NotFound, "is not trusted")
        }
    }

    /// The files of the certificates that fit.
    pub fn files(&self, fits: impl Fn(&Certificate) -> bool) -> Vec<PathBuf> {
        self.0.iter().filter(|(_, certificate)| fits(certificate)).map(|(path, _)| path.clone()).collect()
    }
}

/// Checks that a document is as it was signed, by someone whom the root trusts or the repository vouches for.
///
/// # Errors
/// [`Code::Invalid`] without a signature, [`Code::Refused`] for a wrong one, [`Code::Denied`] for a signer who is
/// revoked, expired or a repository, and [`Code::NotFound`] for one who is not known.
pub fn check_signature(
    root: &Root,
    document: &str,
    repository: Option<&Certificate>,
    revoked: &[KeyHash],
) -> Result<()> {
    let (signer, trust) = (Signed::open(document)?.signer, Trust::of(root)?);
    // Without a repository the signer stands in. It vouches for nobody, and the revocations still count.
    trust.accepts(&signer, Some(&Authority::new(repository.unwrap_or(&signer).clone(), revoked.iter().cloned())))
}

impl Root {
    /// Trusts a certificate, or the signer of a document, and gives that certificate.
    ///
    /// # Errors
    /// If there is none at the address, the caller is no administrator, or it cannot be stored.
    pub fn trust(&self, address: &str) -> Result<Certificate> {
        self.require_admin()?;
        let text = Fetcher::default().text(&Address::new(address)?).map_err(|error| error.recoded(Code::Invalid))?;
        let is_bare = !text.contains("SYSPKG SIGNATURE");
        let certificate =
            if is_bare { Certificate::from_pem(&text) } else { Signed::open(&text).map(|signed| signed.signer) };
        let certificate = certificate.map_err(Code::Invalid.about(address))?;
        files::replace(&self.trusted().join(format!("{}.pem", certificate.key_hash)), certificate.pem(), PUBLIC)?;
        Ok(certificate)
    }

    /// Stops trusting the certificates with this common name.
    ///
    /// # Errors
    /// If there are none, the caller is no administrator, or they cannot be removed.
    pub fn untrust(&self, name: &str) -> Result<()> {
        self.require_admin()?;
        match &Trust::of(self)?.files(|certificate| certificate.name == name)[..] {
            [] => Err(Code::NotFound.because(format!("no trusted certificate is named {name}"))),
            paths => paths.iter().try_for_each(|path| files::remove(path)),
        }
    }
}
