//! What we need to know of a certificate.

use std::collections::BTreeSet;
use std::fmt;
use std::path::Path;

use ring::digest::{SHA256, digest};
use ring::signature::{ECDSA_P256_SHA256_ASN1, UnparsedPublicKey};
use serde::{Deserialize, Serialize};
use x509_parser::nom::Parser;
use x509_parser::oid_registry::{OID_EC_P256, OID_X509_EXT_BASIC_CONSTRAINTS};
use x509_parser::prelude::{BasicConstraints, FromDer, X509CertificateParser};

use super::pem_block;
use crate::{Code, Result, files};

/// The SHA-256 sum of a key's SubjectPublicKeyInfo. It outlasts the certificates for that key.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct KeyHash(String);

impl KeyHash {
    /// The hashes in a list of revocations, where they stand end to end.
    ///
    /// # Errors
    /// If the last one is cut short.
    pub fn split(bytes: &[u8]) -> Result<Vec<Self>> {
        let (whole, []) = bytes.as_chunks::<32>() else {
            return Err(Code::Invalid.because("the list of revoked keys is cut short"));
        };
        Ok(whole.iter().map(|hash| Self(hex::encode(hash))).collect())
    }

    pub(crate) fn parse(text: &str) -> Option<Self> {
        Self::split(&hex::decode(text).ok().filter(|bytes| bytes.len() == 32)?).ok()?.pop()
    }

    /// Those of a file that has one in each line, or is missing.
    pub(super) fn read_all(path: &Path) -> Result<BTreeSet<Self>> {
        let parse = |word| {
            Self::parse(word)
                .ok_or_else(|| Code::Invalid.because(format!("{}: '{word}' is no key hash", path.display())))
        };
        files::read_text(path)?.unwrap_or_default().split_whitespace().map(parse).collect()
    }

    pub(super) fn add_all(path: &Path, more: impl IntoIterator<Item = Self>) -> Result<()> {
        let mut all = Self::read_all(path)?;
        if more.into_iter().filter(|hash| all.insert(hash.clone())).count() == 0 {
            return Ok(());
        }
        files::replace(path, String::from_iter(all.iter().map(|hash| format!("{hash}\n"))), files::PUBLIC)
    }

    pub(crate) fn bytes(&self) -> Vec<u8> {
        hex::decode(&self.0).unwrap_or_default()
    }
}

impl fmt::Display for KeyHash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The certificate of a repository or of a maintainer.
#[derive(Clone)]
pub struct Certificate {
    /// Its common name.
    pub name: String,
    /// Its key.
    pub key_hash: KeyHash,
    pub(super) country: String,
    pub(crate) is_authority: bool,
    pub(super) key_info: Vec<u8>,
    pub(super) der: Vec<u8>,
    key: Vec<u8>,
    signed_part: Vec<u8>,
    signature: Vec<u8>,
    lifetime: std::ops::RangeInclusive<time::OffsetDateTime>,
}

impl Certificate {
    /// The last certificate of a text, which in a signed document is the signer's.
    ///
    /// # Errors
    /// If there is none, or it has no name or another kind of key.
    pub fn from_pem(text: &str) -> Result<Self> {
        let block = text.rfind("-----BEGIN CERTIFICATE-----").and_then(|start| pem::parse(&text[start..]).ok());
        Self::from_der(block.ok_or_else(|| Code::Invalid.because("there is no certificate"))?.into_contents())
    }

    pub(super) fn from_der(der: Vec<u8>) -> Result<Self> {
        let (_, parsed) = X509CertificateParser::new()
            .with_deep_parse_extensions(false)
            .parse(&der)
            .map_err(Code::Invalid.about("the certificate is malformed"))?;
        let (subject, key_info, validity) = (parsed.subject(), parsed.public_key(), parsed.validity());
        if key_info.algorithm.parameters.as_ref().and_then(|curve| curve.as_oid().ok()) != Some(OID_EC_P256) {
            return Err(Code::Invalid.because("the certificate's key is not on the curve P-256"));
        }
        // Only this extension matters. Parsing all would build a global table that leak checkers report.
        let constraints = parsed.iter_extensions().find(|extension| extension.oid == OID_X509_EXT_BASIC_CONSTRAINTS);
        let constraints = constraints.and_then(|extension| BasicConstraints::from_der(extension.value).ok());
        let name = subject.iter_common_name().next().and_then(|name| name.as_str().ok());
        Ok(Self {
            name: name.ok_or_else(|| Code::Invalid.because("the certificate has no common name"))?.into(),
            country: subject.iter_country().next().and_then(|country| country.as_str().ok()).unwrap_or_default().into(),
            key_hash: KeyHash(hex::encode(digest(&SHA256, key_info.raw))),
            is_authority: constraints.is_some_and(|(_, constraints)| constraints.ca),
            key_info: key_info.raw.into(),
            key: key_info.subject_public_key.data.to_vec(),
            signed_part: parsed.tbs_certificate.as_ref().into(),
            signature: parsed.signature_value.data.to_vec(),
            lifetime: validity.not_before.to_datetime()..=validity.not_after.to_datetime(),
            der: der.clone(),
        })
    }

    /// As a block of text.
    pub fn pem(&self) -> String {
        pem_block("CERTIFICATE", &self.der)
    }

    pub(crate) fn is_current(&self) -> bool {
        self.lifetime.contains(&time::OffsetDateTime::now_utc())
    }

    pub(super) fn has_signed(&self, message: &[u8], signature: &[u8]) -> bool {
        UnparsedPublicKey::new(&ECDSA_P256_SHA256_ASN1, &self.key).verify(message, signature).is_ok()
    }

    pub(crate) fn has_issued(&self, other: &Self) -> bool {
        self.has_signed(&other.signed_part, &other.signature)
    }
}
