//! Making packages and lists, and checking them.

mod catalogue;
mod check;
mod package;

use std::os::unix::fs::PermissionsExt;

pub use check::check;

use crate::address::{Address, Fetcher};
use crate::list::List;
use crate::{Activity, Code, Home, Observer, Result, files};

const EXPIRES: &str = "expires=";
const USUAL_DAYS: u16 = 90;

fn is_json(text: &str) -> bool {
    text.trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n']).starts_with(['{', '['])
}

/// Signs a metajson or a list, in place.
///
/// For a metajson, each of `words` is `arch=folder`, `arch=file.zip` or `arch=address`, and makes a payload.
/// For a list, they may name an HTML file for a catalogue, and give `key=value` for its texts. `expires=DAYS` says how
/// long the list is valid.
///
/// # Errors
/// If a field or one of `words` is bad, which the error's index then names, or if the work fails.
pub fn build(home: &Home, file: &str, words: &[String], observer: &mut dyn Observer) -> Result<()> {
    let (address, fetcher) = (Address::new(file)?, Fetcher::default());
    let path = address.path().ok_or_else(|| Code::NotFound.because(format!("{address} is no local file")))?;
    let text = fetcher.text(&address)?;
    let mode = path.metadata().map_or(files::PUBLIC, |about| about.permissions().mode());
    if is_json(&text) || path.extension().is_some_and(|extension| extension == "json") {
        let signed = package::build(home, &address, &text, words, observer).map_err(|error| error.about(file))?;
        return files::replace(&path, signed, mode);
    }
    let (lives, words): (Vec<_>, Vec<_>) = words.iter().cloned().partition(|word| word.starts_with(EXPIRES));
    let (page, life) = (catalogue::Page::from_words(&words)?, life(lives.last())?);
    let signed = List::sign(&text, home, life, |references| hashes(&address, references, &fetcher, observer))
        .map_err(|error| error.about(file))?;
    let list = List::open(&signed)?;
    files::replace(&path, signed, mode)?;
    page.map_or(Ok(()), |page| Activity::GenerateCatalogue.alone(observer, |step| page.write(&list, &address, step)))
}

fn life(word: Option<&String>) -> Result<time::Duration> {
    let days = word.map_or(Some(USUAL_DAYS), |word| word[EXPIRES.len()..].parse().ok().filter(|&days| days > 0));
    let days =
        days.ok_or_else(|| Code::Invalid.because(format!("{EXPIRES} takes a number of days, from 1 to 65535")))?;
    Ok(time::Duration::days(days.into()))
}

/// A metajson that cannot be had gets a warning and no hash, so that no user takes it.
fn hashes(
    list: &Address,
    references: &[&str],
    fetcher: &Fetcher,
    observer: &mut dyn Observer,
) -> Result<Vec<Option<String>>> {
    let addresses = references.iter().map(|reference| list.join(reference)).collect::<Result<Vec<_>>>()?;
    let hashes =
        solv_core::parallel::map_waiting(&addresses, |it| fetcher.bytes(it).map(|bytes| files::sha256(&bytes)));
    Ok(hashes.into_iter().map(|hash| hash.map_err(|error| observer.warn(error)).ok()).collect())
}
