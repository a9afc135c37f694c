//! Repositories on a disc, which must be mounted at `Acquire::cdrom::mount`.

use std::fs::{self, OpenOptions};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use solv_formats::folder_entries;

use crate::config::{Config, ROOT, read_file};
use crate::error::InFile;
use crate::hashes::md5;
use crate::sources::{Repository, read_line};
use crate::strings::{Uri, dequote};
use crate::{Error, Result};
use solv_formats::debian::Release;

pub struct Disc {
    pub mount: PathBuf,
    /// The same for each copy of a disc.
    pub ident: String,
    /// The suites, each with its components.
    suites: Vec<(String, String)>,
}

impl Disc {
    pub fn mounted(config: &Config) -> Result<Self> {
        let mount = config.path("Acquire::cdrom::mount");
        let (mut content, mut suites) = (fs::read(mount.join(".disk/info")).unwrap_or_default(), Vec::new());
        // `stable` is a link to the suite's real name.
        for folder in folder_entries(&mount.join("dists"))?.into_iter().filter(|folder| !folder.is_symlink()) {
            if let Some(path) =
                ["InRelease", "Release"].map(|name| folder.join(name)).into_iter().find(|path| path.is_file())
            {
                let name = folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
                suites.push((name, Release::read(&path)?.fields.value("Components").to_owned()));
                content.extend(fs::read(&path).in_file(&path)?);
            }
        }
        if suites.is_empty() {
            return Err("there is no Debian repository on this disc").in_file(&mount);
        }

        Ok(Self { mount, ident: md5(&content) + "-2", suites })
    }

    /// The name that it was added under, or else the one that it gives itself.
    pub fn label(&self, config: &Config) -> Option<String> {
        let (mut known, path) = (Config::default(), config.path("Dir::State::cdroms"));
        let added = read_file(&mut known, ROOT, &path, false)
            .ok()
            .and_then(|()| known.find(&format!("CD::{}", self.ident)).map(String::from));
        let own = || Some(tidy(fs::read_to_string(self.mount.join(".disk/info")).ok()?.lines().next()?));
        added.or_else(own).filter(|label| !label.is_empty())
    }

    fn lines(&self, label: &str) -> impl Iterator<Item = String> {
        self.suites.iter().map(move |(suite, components)| format!("deb cdrom:[{}]/ {suite} {components}", tidy(label)))
    }

    /// Notes its name, and gives its repositories. Discs are seldom signed, so they need not be.
    pub fn name(&self, config: &Config, label: &str) -> Result<Vec<Arc<Repository>>> {
        append(&config.path("Dir::State::cdroms"), &format!("CD::{} \"{}\";", self.ident, tidy(label)))?;
        let lenient =
            self.lines(label).map(|line| read_line(config, &line.replacen("deb ", "deb [allow-insecure=yes] ", 1)));
        Ok(lenient.collect::<Result<Vec<_>, _>>()?.concat())
    }

    pub fn add_to_sources(&self, config: &Config, label: &str) -> Result<()> {
        self.lines(label).try_for_each(|line| append(&config.path("Dir::Etc::sourcelist"), &line))
    }
}

fn tidy(label: &str) -> String {
    label.trim().replace(|c: char| c.is_control() || "\"[]#".contains(c), "_")
}

/// Adds a line that the file does not have yet.
fn append(path: &Path, line: &str) -> Result<()> {
    let old = fs::read_to_string(path).unwrap_or_default();
    if old.lines().any(|own| own == line) {
        return Ok(());
    }
    let gap = if old.is_empty() || old.ends_with('\n') { "" } else { "\n" };
    OpenOptions::new()
        .append(true)
        .create(true)
        .open(path)
        .and_then(|mut file| writeln!(file, "{gap}{line}"))
        .in_file(path)
}

/// The file that a `cdrom:` address stands for, if the right disc is there.
pub(super) fn locate(config: &Config, uri: &Uri<'_>) -> Result<PathBuf> {
    let disc = Disc::mounted(config).ok().filter(|disc| disc.label(config).as_deref() == Some(uri.authority));
    let absent = || {
        Error(format!(
            "please mount the disc '{}' at {}",
            uri.authority,
            config.path("Acquire::cdrom::mount").display()
        ))
    };
    Ok(disc.ok_or_else(absent)?.mount.join(dequote(uri.path).trim_start_matches('/')))
}
