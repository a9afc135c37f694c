//! rpm-md repositories, and the lists of their mirrors.

use std::fs;
use std::path::Path;

use solv_formats::Input;
use solv_formats::debian::hashes::{Hash, Hashes};
use solv_formats::xml::{Handler, Tag, Want, read_xml};

use super::{Index, Layout, Visit, read, sha256};
use crate::archive::{LARGEST_LIST, LARGEST_RELEASE};
use crate::{Error, Kind};

/// The documents that a plan can need.
const WANTED: [&str; 6] = ["primary", "filelists", "group", "group_gz", "modules", "updateinfo"];
const MOST_MIRRORS: usize = 10;

/// An element with text, wherever it is: its name, `type` or `href`, and text.
type Item = (String, String, String);

/// Both documents are small and flat enough to be read as a list of the elements that matter.
#[derive(Default)]
struct Items(Vec<Item>);

impl Handler for Items {
    type Element = ();
    const FORMAT: &'static str = "repomd.xml or a metalink";

    fn start(&mut self, _: Option<()>, tag: &Tag<'_>) -> solv_formats::Result<Want<()>> {
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let name = text(tag.name());
        let has_text = ["checksum", "timestamp", "hash", "url"].contains(&name.as_str());
        self.0.push((name, text(tag.get("type").or(tag.get("href")).unwrap_or_default()), String::new()));
        Ok(if has_text { Want::Text(()) } else { Want::Children(()) })
    }

    fn end(&mut self, (): (), text: &[u8]) -> solv_formats::Result<()> {
        self.0.last_mut().into_iter().for_each(|item| item.2 += String::from_utf8_lossy(text).trim());
        Ok(())
    }
}

fn items(name: &str, path: &Path) -> Result<Vec<Item>, Error> {
    let mut items = Items::default();
    read_xml(&mut Input::plain(name, &read(path)?[..]), &mut items)?;
    Ok(items.0)
}

pub(super) struct Mirrors {
    pub(super) urls: Vec<String>,
    /// The SHA-256 of each `repomd.xml` that a metalink allows.
    hashes: Vec<String>,
}

pub(super) fn mirrors(visit: &Visit) -> Result<Mirrors, Error> {
    let (url, mut hashes) = (&visit.repository.url, Vec::new());
    let list = || visit.fetch(url, LARGEST_RELEASE)?.ok_or_else(|| visit.missing("the list of mirrors"));
    let urls: Vec<String> = match visit.repository.layout {
        Layout::Metalink => {
            let items = items("the metalink", &list()?)?;
            hashes.extend(items.iter().filter(|it| it.0 == "hash" && it.1 == "sha256").map(|it| it.2.to_lowercase()));
            items.into_iter().filter(|it| it.0 == "url").map(|it| it.2).collect()
        }
        Layout::Mirrorlist => {
            String::from_utf8_lossy(&read(&list()?)?).lines().map(|line| line.trim().into()).collect()
        }
        _ => vec![url.clone()],
    };
    let usable = urls.iter().filter(|url| url.starts_with("http") || url.starts_with("file:")).take(MOST_MIRRORS);
    Ok(Mirrors {
        urls: usable.map(|url| url.trim_end_matches("repodata/repomd.xml").trim_end_matches('/').into()).collect(),
        hashes,
    })
}

pub(super) fn indexes(visit: &Visit) -> Result<Vec<Index>, Error> {
    let (Mirrors { urls, hashes }, mut failure) = (mirrors(visit)?, None);
    for url in urls {
        // A metalink vouches for what its mirrors serve.
        let transport =
            if hashes.is_empty() || url.starts_with("file:") { visit.check_transport(&url) } else { Ok(()) };
        match transport.and_then(|()| from_mirror(visit, &url, &hashes)) {
            Ok(index) => return Ok(vec![index]),
            Err(error) => _ = failure.get_or_insert(error.about(&url)),
        }
    }
    Err(failure.unwrap_or_else(|| Error::new(Kind::NotFound, "it lists no mirrors")))
}

fn from_mirror(visit: &Visit, url: &str, hashes: &[String]) -> Result<Index, Error> {
    let address = format!("{url}/repodata/repomd.xml");
    let repomd = visit.fetch(&address, LARGEST_RELEASE)?.ok_or_else(|| visit.missing("repodata/repomd.xml"))?;
    if !hashes.is_empty() && !hashes.contains(&sha256(&read(&repomd)?)) {
        return Err(Error::untrusted("repomd.xml does not have the checksum that the metalink gives"));
    }
    let (signed, items) = (visit.check_signature(&repomd, &format!("{address}.asc"))?, items("repomd.xml", &repomd)?);
    let times = items.iter().filter(|it| it.0 == "timestamp").filter_map(|it| it.2.split('.').next()?.parse().ok());
    visit.check_time(signed.map(|signed| times.max().unwrap_or(signed)))?;

    let (folder, mut kept) = (visit.folder.join("repodata"), vec!["repomd.xml"]);
    fs::create_dir_all(&folder).map_err(Error::at(&folder))?;
    let is_same = fs::read(folder.join("repomd.xml")).ok() == Some(read(&repomd)?);
    for document in
        items.chunk_by(|_, next| next.0 != "data").filter(|it| it[0].0 == "data" && WANTED.contains(&it[0].1.as_str()))
    {
        let field = |name| {
            document
                .iter()
                .find(|it| it.0 == name)
                .ok_or_else(|| Error::untrusted(format!("repomd.xml has no {name} for {}", document[0].1)))
        };
        let ((_, location, _), (_, kind, digest)) = (field("location")?, field("checksum")?);
        let is_plain = |name: &&str| !name.is_empty() && !name.starts_with('.') && !name.contains(['/', '\\']);
        let name = location
            .strip_prefix("repodata/")
            .filter(is_plain)
            .ok_or_else(|| Error::untrusted(format!("the location {location} is not in repodata")))?;
        let kind = [("sha", "SHA1"), ("md5", "MD5Sum")]
            .iter()
            .find(|it| it.0 == kind)
            .map_or(kind.to_uppercase(), |it| it.1.into());
        let expected = Hashes(vec![Hash::new(&kind, digest)]);
        if visit.has_keys() && !expected.is_usable() {
            return Err(Error::untrusted(format!("repomd.xml has only a weak hash for {name}")));
        }
        // Loading checks it once more.
        if !is_same || !folder.join(name).is_file() {
            visit.fetcher.fetch_checked(&format!("{url}/{location}"), &folder.join(name), &expected, LARGEST_LIST)?;
        }
        kept.push(name);
    }
    if !is_same {
        visit.accept(&repomd, "repodata/repomd.xml")?;
        let entries = solv_formats::folder_entries(&folder)?;
        entries
            .iter()
            .filter(|path| !kept.iter().any(|name| path.ends_with(name)))
            .for_each(|path| _ = fs::remove_file(path));
    }
    Ok(Index::new("", folder, url))
}
