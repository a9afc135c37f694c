//! Which keys may sign a Release file.

use std::path::PathBuf;

use solv_formats::{Input, Keyring};

use crate::Result;
use crate::config::{Config, parts};

/// The keys for one repository. `signed_by` is a key itself, or lists keyrings and fingerprints.
///
/// Without keyrings, the trusted ones are taken. If there are fingerprints, only those keys count. A primary key's stands
/// for its subkeys too, unless `!` follows it.
pub(super) fn keyring(config: &Config, signed_by: &str) -> Result<Keyring> {
    let mut keyring = Keyring::default();
    if signed_by.contains("-----BEGIN PGP ") {
        let lines = signed_by.lines().map(str::trim).map(|line| if line == "." { "" } else { line });
        keyring.read(&mut Input::plain("Signed-By", &bstr::join("\n", lines)[..]))?;
        return Ok(keyring);
    }
    let words = signed_by.split([',', ' ', '\t', '\n']).filter(|word| !word.is_empty());
    let (paths, fingerprints): (Vec<_>, Vec<_>) = words.partition(|word| word.starts_with('/'));
    let mut paths: Vec<_> = paths.into_iter().map(PathBuf::from).collect();
    let is_usual = paths.is_empty();
    if is_usual {
        paths = parts(&config.path("Dir::Etc::trustedparts"), &["gpg", "asc"])?;
        paths.extend(Some(config.path("Dir::Etc::trusted")).filter(|path| path.is_file()));
    }
    for path in paths {
        // One bad file among the trusted ones must not stop all repositories.
        if let (Err(error), false) = (Input::open(path).and_then(|mut input| keyring.read(&mut input)), is_usual) {
            return Err(error.into());
        }
    }
    keyring.retain(|own, primary| {
        let names = |it: &&str| it.eq_ignore_ascii_case(primary) || it.trim_end_matches('!').eq_ignore_ascii_case(own);
        fingerprints.is_empty() || fingerprints.iter().any(names)
    });
    Ok(keyring)
}
