//! Making packages and lists, and checking them.

mod catalogue;
mod check;
mod package;

use std::os::unix::fs::PermissionsExt;

pub use check::check;

use crate::address::{Address, Fetcher};
use crate::list::List;
use crate::{Activity, Code, Home, Observer, Result, files};

fn is_json(text: &str) -> bool {
    text.trim_start_matches(['\u{feff}', ' ', '\t', '\r', '\n']).starts_with(['{', '['])
}

/// Signs a metajson or a list, in place.
///
/// For a metajson, each of `words` is `arch=folder`, `arch=file.zip` or `arch=address`, and makes a payload.
/// For a list, they may name an HTML file for a catalogue, and give `key=value` for its texts.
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
    let (page, signed) = (catalogue::Page::from_words(words)?, List::sign(&text, home)?);
    let list = List::open(&signed)?;
    list.references
        .iter()
        .try_for_each(|reference| address.join(reference).map(drop))
        .map_err(|error| error.about(file))?;
    files::replace(&path, signed, mode)?;
    page.map_or(Ok(()), |page| Activity::GenerateCatalogue.alone(observer, |step| page.write(&list, &address, step)))
}
