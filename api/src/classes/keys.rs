//! OpenPGP keys and signatures.

use std::path::Path;
use std::sync::Arc;

use bstr::BStr;
use solv_api_macros::{class, members};
use solv_core::Id;
use solv_formats::{self as formats, Input, KeyOptions, Signature};

use super::file::FileArg;
use super::transfer::NATIVE_FILE;
use super::{Chksum, Repo, Solvable};
use crate::error::{Attempt, failed};
use crate::table::constants;
use crate::{Constant, Host};

pub(super) const CONSTANTS: &[Constant] = constants! {
    ADD_WITH_SUBKEYS = KeyOptions::SUBKEYS.bits(), "Add a package `gpg-subkey` for each subkey of a public key.";
    ADD_MULTIPLE_PUBKEYS = KeyOptions::ALL_KEYS.bits(), "For `add_pubkey`: read all keys of the file.";
    ADD_WITH_KEYSIGNATURES = KeyOptions::SIGNATURES.bits(), "Keep others' signatures of a key in `PUBKEY_SIGNATURES`.";
};

fn key_options(flags: i32) -> KeyOptions {
    KeyOptions::from_bits_truncate(flags as u32)
}

#[members(KEYS)]
impl Repo {
    /// Reads the first OpenPGP key of a file as a package named `gpg-pubkey`, and gives that; null on failure, with
    /// the reason in `Pool.errstr`.
    fn add_pubkey(&self, keyfile: &Path, #[default(0)] flags: i32) -> Attempt<Option<Solvable>> {
        let options = key_options(flags);
        self.read_package((keyfile, flags), |pool, repo, input, path, flags| {
            formats::add_pubkey(pool, repo, input, path, flags, options)
        })
    }

    /// Reads all keys of a binary or armoured keyring.
    fn add_keyring(&self, host: &mut dyn Host, fp: FileArg<'_>, #[default(0)] flags: i32) -> Attempt<bool> {
        let options = key_options(flags);
        self.read_from(host, (fp, flags), |pool, repo, input, flags| {
            formats::add_keyring(pool, repo, input, flags, options)
        })
    }

    /// Reads as keyrings the files of a folder whose names end in `suffix`, or all of them if that is null.
    fn add_keydir(
        &self,
        host: &mut dyn Host,
        keydir: &Path,
        suffix: Option<&BStr>,
        #[default(0)] flags: i32,
    ) -> Attempt<bool> {
        let options = key_options(flags);
        self.read_folder(host, (keydir, flags), |pool, repo, folder, flags| {
            formats::add_keydir(pool, repo, folder, suffix.unwrap_or_default(), flags, options)
        })
    }

    /// Reads the keys in rpm's database: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
    fn add_rpmdb_pubkeys(&self, host: &mut dyn Host, #[default(0)] flags: i32) -> Attempt<bool> {
        let options = key_options(flags);
        self.read_rpmdb(host, flags, |pool, repo, database, flags| {
            formats::add_rpmdb_pubkeys(pool, repo, database, flags, options)
        })
    }

    /// The first key whose id ends in these 8 to 16 hex digits; null if there is none.
    fn find_pubkey(&self, keyid: &BStr) -> Attempt<Option<Solvable>> {
        let state = self.read()?;
        Ok(formats::find_pubkeys(&state, self.id, keyid)?.first().map(|&id| Solvable::of(&self.pool, &state, id)))
    }
}

/// A detached OpenPGP signature. To check it, add the signed file to its `Chksum`, and pass that to `verify`.
#[class]
#[derive(Clone)]
pub(crate) struct Solvsig(Arc<Signature>);

#[members]
impl Solvsig {
    /// Reads the first signature of a binary or armoured file.
    fn new(host: &mut dyn Host, fp: FileArg<'_>) -> Attempt<Self> {
        let signature = match fp {
            FileArg::Ours(file) => file.open()?.input().and_then(Signature::read),
            FileArg::Path(path) => Input::open(path).and_then(|mut input| Signature::read(&mut input)),
            FileArg::Native(file) => Signature::read(&mut Input::new(NATIVE_FILE, host.read(file)?.as_slice())),
        };
        Ok(Self(signature.map_err(failed)?.into()))
    }

    /// The `REPOKEY_TYPE_` of the digest that was signed; 0 if there is none for it.
    #[get]
    fn htype(&self) -> Id {
        self.0.checksum_kind().map_or(Id::NULL, |kind| kind.id())
    }

    /// When it was made, in seconds since 1970.
    #[get]
    fn created(&self) -> u32 {
        self.0.created()
    }

    /// When it expires; 0 for never.
    #[get]
    fn expires(&self) -> u32 {
        self.0.expires().map_or(0, |time| time.try_into().unwrap_or(u32::MAX))
    }

    /// The id of the key that it names as its maker, as 16 hex digits.
    #[get]
    fn keyid(&self) -> String {
        self.0.key_id()
    }

    /// A new digest to add the signed file to; null if `htype` is 0.
    #[name("Chksum")]
    fn new_chksum(&self) -> Option<Chksum> {
        Some(Chksum::running(self.0.checksum_kind()?, self.0.hasher()?))
    }

    /// The key of `repo` that has signed the data in `chksum`; null if none has, or if `chksum` is finished. Null too
    /// if the signature has expired, or if the key was revoked or had expired when it signed. A subkey counts if it was read with `ADD_WITH_SUBKEYS`.
    fn verify(&self, repo: &Repo, chksum: &Chksum) -> Attempt<Option<Solvable>> {
        let Some(hasher) = chksum.copy_if_running() else { return Ok(None) };
        let state = repo.read()?;
        Ok(self.0.verify(&state, repo.id, &*hasher)?.map(|id| Solvable::of(&repo.pool, &state, id)))
    }
}
