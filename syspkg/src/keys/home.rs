//! A publisher's own keys, certificates and revocations.

use std::collections::BTreeSet;
use std::path::PathBuf;

use rcgen::{
    BasicConstraints, CertificateParams, DistinguishedName, DnType, DnValue, IsCa, Issuer, KeyPair, KeyUsagePurpose,
    PublicKeyData, SubjectPublicKeyInfo,
};
use time::{Duration, OffsetDateTime};

use super::signature::trailer;
use super::{Certificate, KeyHash};
use crate::address::{Address, Fetcher};
use crate::files::{self, PRIVATE, PUBLIC};
use crate::{Activity, Code, Observer, Result};

/// What a certificate is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// Signing packages.
    Maintainer,
    /// Signing lists, and the certificates of maintainers.
    Repository,
}

impl Role {
    fn name(self) -> &'static str {
        if self == Self::Maintainer { "maintainer" } else { "repository" }
    }

    fn parameters(self, name: &str, country: &str) -> Result<CertificateParams> {
        let (mut parameters, now) = (CertificateParams::default(), OffsetDateTime::now_utc());
        parameters.distinguished_name = DistinguishedName::new();
        parameters.distinguished_name.push(DnType::CommonName, name);
        if !country.is_empty() {
            let country = country.try_into().map_err(Code::Invalid.about("the country"))?;
            parameters.distinguished_name.push(DnType::CountryName, DnValue::PrintableString(country));
        }
        parameters.key_usages = vec![KeyUsagePurpose::DigitalSignature];
        let years = if self == Self::Maintainer { 10 } else { 30 };
        // A day's slack is for clocks that are behind.
        (parameters.not_before, parameters.not_after) = (now - Duration::DAY, now + Duration::days(365 * years));
        parameters.is_ca = IsCa::ExplicitNoCa;
        if self == Self::Repository {
            parameters.is_ca = IsCa::Ca(BasicConstraints::Constrained(0));
            parameters.key_usages.push(KeyUsagePurpose::KeyCertSign);
        }
        Ok(parameters)
    }
}

/// The folder that holds them.
pub struct Home(PathBuf);

fn read_certificate(address: &str) -> Result<Certificate> {
    let text = Fetcher::default().text(&Address::new(address)?).map_err(|error| error.recoded(Code::Malformed))?;
    Certificate::from_pem(&text).map_err(Code::Malformed.about(address))
}

impl Home {
    /// `$SYSPKG_HOME`, or else `~/.config/syspkg`.
    pub fn from_environment() -> Self {
        let named = std::env::var_os("SYSPKG_HOME").filter(|folder| !folder.is_empty());
        Self(named.map_or_else(|| std::env::home_dir().unwrap_or_default().join(".config/syspkg"), PathBuf::from))
    }

    fn file(&self, role: Role, extension: &str) -> PathBuf {
        self.0.join(role.name()).with_extension(extension)
    }

    fn key(&self, role: Role) -> Result<Option<KeyPair>> {
        let path = self.file(role, "key");
        files::read_text(&path)?
            .map(|text| KeyPair::from_pem(&text).map_err(Code::Crypto.about(path.display())))
            .transpose()
    }

    fn identity(&self, role: Role) -> Result<(Certificate, KeyPair)> {
        let path = self.file(role, "crt");
        let absent = || {
            Code::Invalid.because(format!("{} has no {} certificate: make one first", self.0.display(), role.name()))
        };
        let (text, key) = files::read_text(&path)?.zip(self.key(role)?).ok_or_else(absent)?;
        let certificate = Certificate::from_pem(&text).map_err(Code::Crypto.about(path.display()))?;
        if certificate.key_info != key.subject_public_key_info() {
            return Err(Code::Crypto.because(format!("{} is not for the key beside it", path.display())));
        }
        Ok((certificate, key))
    }

    /// Makes a self-signed certificate. A key that is there already is kept, since others may rely on it.
    ///
    /// # Errors
    /// If the name is empty or too long, the country is not two letters, or the files cannot be written.
    pub fn certify(&self, role: Role, name: &str, country: &str, observer: &mut dyn Observer) -> Result<Certificate> {
        if !(1..=64).contains(&name.chars().count()) || name.contains(char::is_control) {
            return Err(Code::Invalid.because("a name has 1 to 64 printable characters"));
        }
        if country.len() != 2 || !country.bytes().all(|byte| byte.is_ascii_alphabetic()) {
            return Err(Code::Invalid.because("a country code has two letters"));
        }
        let generate = || {
            let key = KeyPair::generate_for(&rcgen::PKCS_ECDSA_P256_SHA256)
                .map_err(Code::Crypto.about("no key can be made"))?;
            files::replace(&self.file(role, "key"), key.serialize_pem(), PRIVATE).map(|()| key)
        };
        let key = Activity::GenerateKeys.nth(observer, 0, 2, |_| self.key(role)?.map_or_else(generate, Ok))?;
        Activity::GenerateCertificate.nth(observer, 1, 2, |_| {
            let made = role.parameters(name, &country.to_ascii_uppercase())?.self_signed(&key);
            self.store(role, Certificate::from_der(made.map_err(Code::Crypto.about("signing fails"))?.der().to_vec())?)
        })
    }

    fn store(&self, role: Role, certificate: Certificate) -> Result<Certificate> {
        files::replace(&self.file(role, "crt"), certificate.pem(), PUBLIC).map(|()| certificate)
    }

    /// Takes the maintainer's certificate that a repository has signed.
    ///
    /// # Errors
    /// If it cannot be read, or is not for the maintainer's key.
    pub fn import(&self, address: &str) -> Result<Certificate> {
        let certificate = read_certificate(address).map_err(|error| error.recoded(Code::Invalid))?;
        if self.key(Role::Maintainer)?.is_none_or(|key| key.subject_public_key_info() != certificate.key_info) {
            return Err(
                Code::Crypto.because(format!("{address} is not for the maintainer's key in {}", self.0.display()))
            );
        }
        self.store(Role::Maintainer, certificate)
    }

    /// Issues a maintainer's certificate anew, in the repository's name.
    ///
    /// # Errors
    /// If there is no repository certificate, or the other is no valid one of a maintainer.
    pub fn sign(&self, address: &str) -> Result<Certificate> {
        let ((own, key), theirs) = (self.identity(Role::Repository)?, read_certificate(address)?);
        if theirs.is_authority || !(theirs.has_issued(&theirs) || own.has_issued(&theirs)) {
            return Err(Code::Malformed
                .because(format!("{address} is no maintainer's certificate, signed by itself or by you")));
        }
        if self.revoked()?.contains(&theirs.key_hash) {
            return Err(Code::Malformed.because(format!("{address} is for a key that you have revoked")));
        }
        let parameters = Role::Maintainer.parameters(&theirs.name, &theirs.country)?;
        let issuer = Issuer::new(Role::Repository.parameters(&own.name, &own.country)?, key);
        let issue = || parameters.signed_by(&SubjectPublicKeyInfo::from_der(&theirs.key_info)?, &issuer);
        Certificate::from_der(issue().map_err(Code::Crypto.about("signing fails"))?.der().to_vec())
    }

    /// Notes that a maintainer's key no longer counts. The next build of a list publishes that.
    ///
    /// # Errors
    /// If there is no repository certificate, or it has not issued the other.
    pub fn revoke(&self, address: &str) -> Result<Certificate> {
        let ((own, _), theirs) = (self.identity(Role::Repository)?, read_certificate(address)?);
        if theirs.is_authority || !own.has_issued(&theirs) {
            return Err(
                Code::Malformed.because(format!("{address} is no maintainer's certificate that you have signed"))
            );
        }
        KeyHash::add_all(&self.0.join("revoked"), [theirs.key_hash.clone()]).map(|()| theirs)
    }

    pub(crate) fn revoked(&self) -> Result<BTreeSet<KeyHash>> {
        KeyHash::read_all(&self.0.join("revoked"))
    }

    /// What must follow a text to make it a signed document.
    ///
    /// # Errors
    /// [`Code::Crypto`] without a certificate and its key.
    pub fn trailer(&self, role: Role, body: &str) -> Result<String> {
        let (certificate, key) = self.identity(role).map_err(|error| error.recoded(Code::Crypto))?;
        trailer(body, &certificate, &key)
    }
}
