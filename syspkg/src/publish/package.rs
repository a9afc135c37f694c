//! Making the payloads of a package, and signing its metajson.

use std::fs::{File, Permissions};
use std::io;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use solv_formats::io::Replacement;

use crate::address::{Address, Fetcher};
use crate::keys::unsigned_part;
use crate::meta::{Fields, Screenshot, Summary};
use crate::observer::Step;
use crate::payload::{Payload, is_arch, pack};
use crate::{Activity, Code, Error, Home, Image, Observer, Result, Role, files};

/// Gives the signed document. No payload is replaced before all have been made and that is ready.
pub(super) fn build(
    home: &Home,
    address: &Address,
    text: &str,
    specs: &[String],
    observer: &mut dyn Observer,
) -> Result<String> {
    let (mut fields, fetcher) = (Fields::parse(unsigned_part(text))?, Fetcher::default());
    let (summary, folder) =
        (fields.summary()?, address.path().map(|path| files::folder_of(&path).to_owned()).unwrap_or_default());
    let sources = specs
        .iter()
        .enumerate()
        .map(|(index, spec)| source_of(spec).map_err(|error| error.at(index)))
        .collect::<Result<Vec<_>>>()?;

    // Those of other architectures stay, unless they are of another version.
    let mut payloads: Vec<Payload> =
        if specs.is_empty() { fields.meta()?.payloads } else { fields.optional("payloads").unwrap_or_default() };
    payloads.retain(|old| old.version.as_ref().is_none_or(|version| *version == summary.version));
    let mut made = Vec::new();
    for (index, (arch, source)) in sources.iter().enumerate() {
        let make = |_: &mut Step<'_>| make_payload(arch, source, &folder, &fetcher).map_err(|error| error.at(index));
        let (payload, file) = Activity::GeneratePayloads.nth(observer, index, sources.len(), make)?;
        made.extend(payload.url.is_none().then(|| (file, zip_path(&folder, &summary, arch))));
        payloads.retain(|old| old.arch != *arch);
        payloads.push(Payload { version: Some(summary.version.clone()), ..payload });
    }
    fields.set("payloads", &payloads)?;
    let mut screenshots: Vec<Screenshot> = fields.optional("screenshots")?;
    if !screenshots.is_empty() {
        screenshots.iter_mut().try_for_each(|screenshot| hash_screenshot(screenshot, address, &fetcher))?;
        fields.set("screenshots", &screenshots)?;
    }
    fields.meta()?;

    let body = fields.to_json()?;
    let trailer = home.trailer(Role::Maintainer, &body)?;
    for (mut file, path) in made {
        let shared = file.file().set_permissions(Permissions::from_mode(files::PUBLIC));
        shared.and_then(|()| file.commit(&path)).map_err(Error::writing(&path))?;
    }
    Ok(body + &trailer)
}

fn zip_path(folder: &Path, Summary { id, version, .. }: &Summary, arch: &str) -> PathBuf {
    folder.join(format!("{id}-{version}-{arch}.zip"))
}

fn source_of(spec: &str) -> Result<(&str, Address)> {
    let parts = spec.split_once('=').filter(|(arch, _)| is_arch(arch));
    let (arch, source) = parts.ok_or_else(|| Code::Invalid.because(format!("'{spec}' is not like arch=folder")))?;
    let source = Address::new(source)?;
    match source.path() {
        Some(path) if !path.exists() => Err(Code::Invalid.because(format!("there is no {source}"))),
        _ => Ok((arch, source)),
    }
}

fn make_payload(arch: &str, source: &Address, folder: &Path, fetcher: &Fetcher) -> Result<(Payload, Replacement)> {
    let inside = |path: &Path| io::Result::Ok(folder.canonicalize()?.starts_with(path.canonicalize()?));
    if source.path().is_some_and(|path| inside(&path).unwrap_or(false)) {
        return Err(Code::Invalid.because(format!("{source} holds the metajson, so its payload would hold itself")));
    }
    let mut temporary = Replacement::new_in(folder).map_err(Error::writing(folder))?;
    let file: &mut File = temporary.file();
    match source.path() {
        Some(path) if path.is_dir() => pack(&path, file)?,
        Some(_) => fetcher.fetch(source, u64::MAX, file, &mut |_| {}).map_err(|error| error.recoded(Code::Io))?,
        None => fetcher.fetch(source, u64::MAX, file, &mut |_| {}).map_err(|error| error.recoded(Code::Denied))?,
    }
    let payload = Payload::describe(arch, file).map_err(Code::Io.about(source))?;
    Ok((Payload { url: source.path().is_none().then(|| source.as_str().into()), ..payload }, temporary))
}

/// One that is elsewhere and has a hash already is left alone.
fn hash_screenshot(screenshot: &mut Screenshot, metajson: &Address, fetcher: &Fetcher) -> Result<()> {
    let address = metajson.join(&screenshot.url)?;
    if screenshot.sha256.is_empty() || address.path().is_some() {
        let bytes = fetcher.bytes(&address).map_err(|error| error.recoded(Code::Io))?;
        Image::decode(&bytes).map_err(Code::Io.about(address))?;
        screenshot.sha256 = files::sha256(&bytes);
    }
    Ok(())
}
