//! Finding packages, and what is known about them.

use std::io::BufRead;

use bstr::ByteSlice;
use serde_json::{Value, json};
use solv_core::{Glob, Pool, SelectFlags, Selection, SolvableId, known};
use solv_formats::{InFile, Input, Result, with_deferred};

use crate::policy::{name_of, version_of};
use crate::source::Content;
use crate::system::Prepared;
use crate::{Kind, System};

/// The ways to spell a package by its name.
pub(crate) const BY_NAME: SelectFlags = SelectFlags::NAME.union(SelectFlags::CANON).union(SelectFlags::DOTARCH);
pub(crate) const BY_CONTENT: SelectFlags = SelectFlags::PROVIDES.union(SelectFlags::FILELIST);

pub(crate) fn select(pool: &mut Pool, spec: &str, flags: SelectFlags) -> Result<Selection> {
    with_deferred(pool, |pool| pool.select(spec, flags | SelectFlags::REL | SelectFlags::GLOB))
}

/// A package, with all that it takes to fetch it.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "most names say it all")]
pub struct Details {
    pub name: String,
    pub version: String,
    pub arch: String,
    /// conda's build string.
    pub build: Option<String>,
    pub repo: Option<String>,
    /// The path of its file in the repository.
    pub location: Option<String>,
    /// The full address of its file.
    pub url: Option<String>,
    /// Such as `sha256:…`.
    pub checksum: Option<String>,
    /// In bytes.
    pub download_size: Option<u64>,
    /// In bytes.
    pub installed_size: Option<u64>,
}

impl Details {
    pub(crate) fn of(pool: &Pool, prepared: &Prepared, id: SolvableId) -> Result<Self> {
        let text = |key| pool.lookup_str(id, key).map(|text| text.map(|text| text.to_string()));
        let (name, version) = (name_of(pool, id), version_of(pool, id));
        let location = pool.lookup_location(id)?.map(|(path, _)| path.to_string());
        let location = location.or_else(|| (prepared.kind == Kind::Apk).then(|| format!("{name}-{version}.apk")));
        let base = text(known::SOLVABLE_MEDIABASE)?.filter(|base| !base.starts_with("media:"));
        let url = prepared
            .source_of(id)
            .zip(location.as_deref())
            .map(|(source, path)| source.url_of(prepared, base.as_deref(), path));
        let checksum = pool.lookup_checksum(id, known::SOLVABLE_CHECKSUM)?;
        Ok(Self {
            name,
            version,
            arch: pool.str(pool.solvable(id).arch.or_empty()).to_string(),
            build: text(known::SOLVABLE_BUILDFLAVOR)?,
            repo: pool.repo_of(id).and_then(|repo| repo.name()).map(ToString::to_string),
            location,
            url,
            checksum: checksum.map(|(kind, digest)| format!("{}:{}", kind.name(), hex::encode(digest))),
            download_size: pool.lookup_num(id, known::SOLVABLE_DOWNLOADSIZE)?,
            installed_size: pool.lookup_num(id, known::SOLVABLE_INSTALLSIZE)?,
        })
    }

    /// All but the address. What is not known is null.
    pub fn to_json(&self) -> Value {
        let Self { name, version, arch, repo, location, checksum, download_size, installed_size, .. } = self;
        let mut value = json!({
            "name": name, "version": version, "arch": (!arch.is_empty()).then_some(arch), "repo": repo, "location": location,
            "checksum": checksum, "download_size": download_size, "installed_size": installed_size,
        });
        self.build.iter().for_each(|build| value["build"] = json!(build));
        value
    }
}

impl System {
    /// The packages whose name or summary has all these words, in any letter case.
    pub fn search(&mut self, words: &[String]) -> Result<Vec<SolvableId>> {
        self.prepared()?;
        let (pool, mut found) = (self.pool(), Vec::new());
        let lowered: Vec<_> = words.iter().map(|word| word.to_lowercase()).collect();
        for id in pool.solvables().filter(|&id| pool.is_installed(id) || pool.is_installable(id)) {
            let summary = pool.lookup_str(id, known::SOLVABLE_SUMMARY)?.unwrap_or_default();
            let texts = [pool.str(pool.solvable(id).name), &summary].map(|text| text.to_str_lossy().to_lowercase());
            found.extend(lowered.iter().all(|word| texts.iter().any(|text| text.contains(word))).then_some(id));
        }
        pool.sort_newest_first(&mut found);
        Ok(found)
    }

    /// The packages of a name or pattern, with an optional version.
    pub fn named(&mut self, spec: &str) -> Result<Vec<SolvableId>> {
        self.selected(spec, BY_NAME)
    }

    /// The packages that satisfy a dependency or have a file.
    pub fn providers(&mut self, dependency: &str) -> Result<Vec<SolvableId>> {
        let (found, prepared) = (self.selected(dependency, BY_CONTENT)?, self.prepared()?);
        if found.is_empty() && dependency.starts_with('/') {
            owners(self.pool(), &prepared, dependency)
        } else {
            Ok(found)
        }
    }

    fn selected(&mut self, spec: &str, flags: SelectFlags) -> Result<Vec<SolvableId>> {
        self.prepared()?;
        let selection = select(self.pool_mut(), spec, flags)?;
        let mut found: Vec<_> =
            selection.solvables(self.pool()).iter().filter(|&id| id != SolvableId::SYSTEM).collect();
        self.pool().sort_newest_first(&mut found);
        Ok(found)
    }

    /// All that it takes to fetch a package.
    pub fn details(&mut self, id: SolvableId) -> Result<Details> {
        let prepared = self.prepared()?;
        Details::of(self.pool(), &prepared, id)
    }

    /// Says that no package matches a spec, and what may have been meant.
    pub fn no_match(&mut self, spec: &str) -> Result<String> {
        Ok(no_match(&*self.prepared()?, "package", spec))
    }
}

pub(crate) fn no_match(prepared: &Prepared, what: &str, spec: &str) -> String {
    let near = prepared.pool.similar_names(spec.as_bytes());
    let has_contents = prepared.other_sources.iter().any(|it| it.content() == Content::DebianContents);
    let hint = match near.first() {
        _ if spec.starts_with('/') && prepared.kind == Kind::Apt && !has_contents => {
            "; Debian lists files only in its Contents index, which apt-file fetches and --repo can name".into()
        }
        Some(name) if name != spec => format!("; did you mean {}?", near.join(" or ")),
        _ => String::new(),
    };
    format!("no {what} matches {spec}{hint}")
}

/// Hands over each path of Debian's `Contents` indexes, without its first `/`, and the names of the packages that have it.
pub(crate) fn for_each_content(
    prepared: &Prepared,
    mut each: impl FnMut(&[u8], &mut dyn Iterator<Item = &[u8]>),
) -> Result<()> {
    for source in prepared.other_sources.iter().filter(|it| it.content() == Content::DebianContents) {
        let (mut reader, mut line) = (std::io::BufReader::new(Input::open(&source.path)?), Vec::new());
        while reader.read_until(b'\n', &mut line).in_file(&source.path)? > 0 {
            let whole = line.trim_ascii();
            if let Some(gap) = whole.rfind_byteset(b" \t") {
                each(
                    whole[..gap].trim_ascii(),
                    &mut whole[gap + 1..].split_str(",").filter_map(|it| it.rsplit_str("/").next()),
                );
            }
            line.clear();
        }
    }
    Ok(())
}

pub(crate) fn packages_named<'a>(pool: &'a Pool, name: &[u8]) -> impl Iterator<Item = SolvableId> + use<'a> {
    let own = move |name| pool.name_providers(name).iter().copied().filter(move |&id| pool.solvable(id).name == name);
    pool.find_str(name).into_iter().flat_map(own)
}

/// The packages that `Contents` lists for a path or a pattern.
pub(crate) fn owners(pool: &Pool, prepared: &Prepared, path: &str) -> Result<Vec<SolvableId>> {
    let (glob, mut found) =
        (Glob::new(path.trim_start_matches('/').as_bytes(), false), solv_core::SolvableSet::default());
    for_each_content(prepared, |path, names| {
        if glob.matches(path) {
            found.extend(names.flat_map(|name| packages_named(pool, name)));
        }
    })?;
    Ok(found.iter().collect())
}
