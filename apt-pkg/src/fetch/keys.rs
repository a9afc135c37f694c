//! Checking the signatures of a Release file. The `pgp` crate does all cryptography.

use std::path::PathBuf;

use bstr::ByteSlice;
use pgp::composed::{Deserializable, DetachedSignature, SignedPublicKey, SignedPublicSubKey};
use pgp::crypto::hash::HashAlgorithm;
use pgp::packet::{Signature, SignatureType};
use pgp::types::{KeyDetails, Tag, VerifyingKey};

use crate::config::{Config, parts};
use crate::error::InFile;
use crate::strings::now;
use crate::{Error, Result};

const ARMOUR: &str = "-----BEGIN PGP ";

/// The keys that may sign one repository.
pub(super) struct Keyring {
    keys: Vec<SignedPublicKey>,
    /// If there are any, only these count. A primary key stands for its subkeys too, unless `!` follows it.
    fingerprints: Vec<String>,
}

/// All keys or signatures of a binary file, or of any number of armoured blocks. Those of unknown kinds are left out.
fn parse<T: Deserializable>(bytes: &[u8]) -> Result<Vec<T>> {
    let is_binary = bytes.first().is_some_and(|&first| first >= 0x80 && first != 0xef);
    let blocks = if is_binary { vec![bytes] } else { bytes.find_iter(ARMOUR).map(|start| &bytes[start..]).collect() };
    let mut all = Vec::new();
    for block in blocks {
        all.extend(T::from_reader_many(block).map_err(|_| Error::new("the OpenPGP data is malformed"))?.0.flatten());
    }
    Ok(all)
}

impl Keyring {
    /// `signed_by` is a key itself, or lists keyrings and fingerprints. Without keyrings, the trusted ones are taken.
    pub(super) fn new(config: &Config, signed_by: &str) -> Result<Self> {
        if signed_by.contains(ARMOUR) {
            let lines = signed_by.lines().map(str::trim).map(|line| if line == "." { "" } else { line });
            return Ok(Self { keys: parse(&bstr::join("\n", lines)).in_file("Signed-By")?, fingerprints: Vec::new() });
        }
        let words = signed_by.split([',', ' ', '\t', '\n']).filter(|word| !word.is_empty());
        let (paths, fingerprints): (Vec<_>, Vec<_>) = words.partition(|word| word.starts_with('/'));
        let mut paths: Vec<_> = paths.into_iter().map(PathBuf::from).collect();
        let is_usual = paths.is_empty();
        if is_usual {
            paths = parts(&config.path("Dir::Etc::trustedparts"), &["gpg", "asc"])?;
            paths.extend(Some(config.path("Dir::Etc::trusted")).filter(|path| path.is_file()));
        }
        let mut keys = Vec::new();
        for path in paths {
            let read = std::fs::read(&path).in_file(&path).and_then(|bytes| parse(&bytes).in_file(&path));
            // One bad file among the trusted ones must not stop all repositories.
            keys.extend(if is_usual { read.unwrap_or_default() } else { read? });
        }
        Ok(Self { keys, fingerprints: fingerprints.into_iter().map(str::to_lowercase).collect() })
    }

    /// One good signature is enough.
    pub(super) fn verify(&self, text: &[u8], signatures: &[u8]) -> Result<()> {
        let mut reasons = Vec::new();
        for DetachedSignature { signature } in parse(signatures)? {
            let Err(reason) = self.check(text, &signature) else { return Ok(()) };
            let by_fingerprint =
                signature.issuer_fingerprint().first().map(|print| hex::encode_upper(print.as_bytes()));
            let signer = by_fingerprint.or_else(|| signature.issuer_key_id().first().map(hex::encode_upper));
            reasons.push(format!("the signature by {} {reason}", signer.as_deref().unwrap_or("an unnamed key")));
        }
        Err(Error(if reasons.is_empty() { "it has no signature that can be read".into() } else { reasons.join("; ") }))
    }

    fn check(&self, text: &[u8], signature: &Signature) -> Result<(), &'static str> {
        use HashAlgorithm::{Sha3_256, Sha3_512, Sha224, Sha256, Sha384, Sha512};
        if !matches!(signature.hash_alg(), Some(Sha224 | Sha256 | Sha384 | Sha512 | Sha3_256 | Sha3_512)) {
            return Err("uses a weak digest");
        }
        if has_passed(created(signature), signature.signature_expiration_time().and_then(|time| time.as_secs())) {
            return Err("has expired");
        }
        // A key may be in several keyrings, of which one has its revocation or its renewal.
        let mut verdicts = Vec::new();
        for key in &self.keys {
            if self.is_signer(&key.primary_key, key, signature) {
                verdicts.push(signed(&key.primary_key, signature, text).and_then(|()| primary_is_valid(key)));
            }
            for subkey in key.public_subkeys.iter().filter(|subkey| self.is_signer(&subkey.key, key, signature)) {
                let is_valid = || primary_is_valid(key).and_then(|()| subkey_is_valid(key, subkey));
                verdicts.push(signed(&subkey.key, signature, text).and_then(|()| is_valid()));
            }
        }
        let decisive = [Err(REVOKED), Ok(())].into_iter().find(|verdict| verdicts.contains(verdict));
        decisive.or(verdicts.pop()).unwrap_or(Err("is from a key that is not trusted (NO_PUBKEY)"))
    }

    fn is_signer(&self, key: &impl KeyDetails, owner: &SignedPublicKey, signature: &Signature) -> bool {
        let [own, primary] = [key.fingerprint(), owner.fingerprint()].map(|print| hex::encode(print.as_bytes()));
        let is_listed = |listed: &String| *listed == primary || listed.trim_end_matches('!') == own;
        (signature.issuer_fingerprint().contains(&&key.fingerprint())
            || signature.issuer_key_id().contains(&&key.legacy_key_id()))
            && (self.fingerprints.is_empty() || self.fingerprints.iter().any(is_listed))
    }
}

const REVOKED: &str = "is from a key that was revoked";

fn created(signature: &Signature) -> u32 {
    signature.created().map_or(0, |time| time.as_secs())
}

fn has_passed(start: u32, lifetime: Option<u32>) -> bool {
    lifetime.is_some_and(|seconds| seconds > 0 && i64::from(start) + i64::from(seconds) < now())
}

fn signed(key: &impl VerifyingKey, signature: &Signature, text: &[u8]) -> Result<(), &'static str> {
    let is_of_document = matches!(signature.typ(), Some(SignatureType::Binary | SignatureType::Text));
    signature.verify(key, text).ok().filter(|()| is_of_document).ok_or("does not match the file (BADSIG)")
}

fn is_current(key: &impl KeyDetails, binding: Option<&Signature>) -> Result<(), &'static str> {
    let lifetime = binding.and_then(Signature::key_expiration_time).and_then(|time| time.as_secs());
    if has_passed(key.created_at().as_secs(), lifetime) {
        Err("is from a key that has expired (EXPKEYSIG)")
    } else {
        Ok(())
    }
}

fn primary_is_valid(SignedPublicKey { primary_key: key, details, .. }: &SignedPublicKey) -> Result<(), &'static str> {
    if details.revocation_signatures.iter().any(|revocation| revocation.verify_key(key).is_ok()) {
        return Err(REVOKED);
    }
    let of_users = details.users.iter().flat_map(|user| {
        user.signatures.iter().filter(|own| {
            own.typ() != Some(SignatureType::CertRevocation)
                && own.verify_certification(key, Tag::UserId, &user.id).is_ok()
        })
    });
    let direct = details
        .direct_signatures
        .iter()
        .filter(|own| own.key_expiration_time().is_some() && own.verify_key(key).is_ok());
    is_current(key, of_users.chain(direct).max_by_key(|own| created(own)))
}

fn subkey_is_valid(owner: &SignedPublicKey, subkey: &SignedPublicSubKey) -> Result<(), &'static str> {
    let (primary, key) = (&owner.primary_key, &subkey.key);
    let genuine = subkey.signatures.iter().filter(|own| own.verify_subkey_binding(primary, key).is_ok());
    if genuine.clone().any(|own| own.typ() == Some(SignatureType::SubkeyRevocation)) {
        return Err(REVOKED);
    }
    let agrees = |own: &&Signature| {
        own.embedded_signature().is_some_and(|back| back.verify_primary_key_binding(key, primary).is_ok())
    };
    let binding = genuine.max_by_key(|own| created(own)).filter(|own| own.key_flags().sign()).filter(agrees);
    is_current(key, Some(binding.ok_or("is from a subkey that may not sign")?))
}
