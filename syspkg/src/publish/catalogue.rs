//! A repository as one web page, with a search. All that comes from packages is escaped, and links are web links only.

use std::collections::HashMap;
use std::path::PathBuf;

use base64::prelude::{BASE64_STANDARD, Engine};
use ring::digest::{SHA256, digest};

use crate::address::{Address, Fetcher};
use crate::form::language;
use crate::keys::{Signed, Trust};
use crate::list::List;
use crate::meta::{Meta, Requirement};
use crate::observer::Step;
use crate::{CATEGORIES, Code, Error, Result, files};

const STYLE: &str = include_str!("catalogue.css");
const SCRIPT: &str = include_str!("catalogue.js");

/// The texts that can be replaced, besides the names of the categories.
const LABELS: [&str; 13] = [
    "Repository",
    "Search",
    "Package Size",
    "Installed Size",
    "Download",
    "Homepage",
    "Bugtracker",
    "Maintainer",
    "License",
    "Depends",
    "Suggests",
    "Conflicts",
    "No package matches",
];

pub(super) struct Page {
    path: PathBuf,
    texts: HashMap<String, String>,
    language: String,
}

struct Entry {
    meta: Meta,
    maintainer: String,
    /// Of its metajson, as the list has it.
    reference: String,
}

fn escape(text: &str) -> String {
    let plain = text.replace(|c: char| c.is_control() && !c.is_whitespace(), "");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn size(bytes: u64) -> String {
    let power = bytes.max(1).ilog(1000).min(4);
    let (number, unit) = (bytes as f64 / 1000f64.powi(power as i32), ["B", "kB", "MB", "GB", "TB"][power as usize]);
    format!("{number:.*} {unit}", usize::from(power > 0))
}

fn is_web(address: &str) -> bool {
    address.starts_with("https://") || address.starts_with("http://")
}

/// Where a reference in the document at `base` leads, if that is fit for a link. A relative one stays so.
fn resolve(base: &str, reference: &str) -> Option<String> {
    if is_web(base) {
        return solv_download::Url::parse(base).ok()?.join(reference).ok().map(String::from).filter(|url| is_web(url));
    }
    let is_relative = |text: &str| !text.contains([':', '\\']) && !text.starts_with('/');
    let relative = || format!("./{}{reference}", base.rfind('/').map_or("", |slash| &base[..=slash]));
    if is_web(reference) {
        Some(reference.into())
    } else {
        (is_relative(base) && is_relative(reference)).then(relative)
    }
}

fn link(address: Option<String>, text: &str) -> String {
    address.map_or_else(|| escape(text), |address| format!("<a href=\"{}\">{}</a>", escape(&address), escape(text)))
}

impl Page {
    /// `None` if the words name no page.
    pub(super) fn from_words(words: &[String]) -> Result<Option<Self>> {
        let (mut path, mut texts) = (None, HashMap::new());
        for (index, word) in words.iter().enumerate() {
            let is_key =
                |key: &&str| ["url", "title"].iter().chain(&LABELS).chain(&CATEGORIES).any(|known| known == key);
            match word.split_once('=') {
                Some((key, value)) if is_key(&key) => _ = texts.insert(key.to_owned(), value.to_owned()),
                None if path.is_none() && (word.ends_with(".html") || word.ends_with(".htm")) => {
                    path = Some(word.into())
                }
                _ => {
                    return Err(Code::Invalid
                        .because(format!("'{word}' is neither the page nor a text for it"))
                        .at(index));
                }
            }
        }
        Ok(path.map(|path| Self { path, texts, language: language() }))
    }

    fn text(&self, key: &str) -> String {
        escape(self.texts.get(key).map_or(key, String::as_str))
    }

    /// It leaves out what users would not be offered.
    pub(super) fn write(&self, list: &List, address: &Address, step: &mut Step<'_>) -> Result<()> {
        let (fetcher, mut entries) = (Fetcher::default(), Vec::new());
        for (reference, done) in list.references.iter().zip(0..) {
            step.advance(done, list.references.len() as u64);
            let read = || {
                let text = fetcher.text(&address.join(reference)?)?;
                let Signed { body, signer } = Signed::open(&text)?;
                Trust::default().accepts(&signer, Some(&list.authority))?;
                Ok::<_, Error>(Entry {
                    meta: Meta::parse(body)?,
                    maintainer: signer.name,
                    reference: reference.clone(),
                })
            };
            entries.extend(
                read().map_err(|error| step.observer.warn(error.about(format!("the catalogue lacks {reference}")))),
            );
        }
        entries.sort_by_cached_key(|entry| entry.meta.summary.id.to_lowercase());
        files::replace(&self.path, self.html(&entries, &list.authority.certificate.name), files::PUBLIC)
    }

    fn html(&self, entries: &[Entry], owner: &str) -> String {
        let title = escape(self.texts.get("title").map_or(owner, String::as_str));
        let [style_hash, script_hash] =
            [STYLE, SCRIPT].map(|source| BASE64_STANDARD.encode(digest(&SHA256, source.as_bytes())));
        let policy = format!(
            "default-src 'none'; img-src 'self' https: file:; style-src 'sha256-{style_hash}'; script-src 'sha256-{script_hash}'"
        );
        let command =
            |url: &String| format!("<p>{}: <code>syspkg addrepo {}</code></p>", self.text("Repository"), escape(url));
        let (command, search, nothing) = (
            self.texts.get("url").map(command).unwrap_or_default(),
            self.text("Search"),
            self.text("No package matches"),
        );
        let language = if self.language.starts_with(char::is_lowercase) {
            escape(&self.language.replace('_', "-"))
        } else {
            "en".into()
        };
        let articles: String = entries.iter().map(|entry| self.article(entry, entries)).collect();
        format!(
            r#"<!DOCTYPE html>
<html lang="{language}">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="{policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{STYLE}</style>
<header><h1>{title}</h1>{command}<input type="search" placeholder="{search}" aria-label="{search}"></header>
<main>
{articles}<p role="status" hidden>{nothing}</p>
</main>
<script>{SCRIPT}</script>
</html>
"#
        )
    }

    fn article(&self, Entry { meta, maintainer, reference }: &Entry, all: &[Entry]) -> String {
        let (summary, public) = (&meta.summary, self.texts.get("url").filter(|url| is_web(url)));
        let base = public.and_then(|url| resolve(url, reference)).unwrap_or_else(|| reference.clone());
        let packages =
            |list: &[Requirement]| {
                let is_here = |id: &str| {
                    all.binary_search_by_key(&id.to_lowercase(), |entry| entry.meta.summary.id.to_lowercase()).is_ok()
                };
                Vec::from_iter(list.iter().map(|other| {
                    link(is_here(&other.id).then(|| format!("#{}", other.id)), &String::from(other.clone()))
                }))
                .join(", ")
            };
        let each_payload = |show: &dyn Fn(_) -> String| Vec::from_iter(meta.payloads.iter().map(show)).join(", ");
        let site = |address: &String| link(is_web(address).then(|| address.clone()), address);
        let facts = [
            ("Maintainer", escape(maintainer)),
            ("License", escape(&summary.license)),
            ("Homepage", site(&summary.homepage)),
            ("Bugtracker", site(&summary.bugtracker)),
            ("Depends", packages(&summary.depends)),
            ("Suggests", packages(&summary.suggests)),
            ("Conflicts", packages(&summary.conflicts)),
            ("Download", each_payload(&|payload| link(resolve(&base, &summary.reference(payload)), &payload.arch))),
            ("Package Size", each_payload(&|payload| size(payload.size))),
            ("Installed Size", each_payload(&|payload| size(payload.isize))),
        ];
        let fact = |(label, value): &(&str, String)| format!("<dt>{}</dt><dd>{value}</dd>", self.text(label));
        let facts: String = facts.iter().filter(|(_, value)| !value.is_empty()).map(fact).collect();
        let logo = meta.screenshots.first().and_then(|logo| resolve(&base, &logo.url));
        let logo = logo
            .map(|address| format!("<img src=\"{}\" alt=\"\" loading=\"lazy\">", escape(&address)))
            .unwrap_or_default();
        let (name, text) = summary.texts(&self.language);
        let ([id, name, text, release], category) =
            ([&summary.id, name, text, &summary.release].map(escape), self.text(&summary.category));
        format!(
            "<article id=\"{id}\">{logo}<h2>{name} <small>{id} {release} · {category}</small></h2><p>{text}</p><dl>{facts}</dl></article>\n"
        )
    }
}
