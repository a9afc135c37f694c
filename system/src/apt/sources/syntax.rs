//! The two syntaxes of sources.list(5). A line is turned into the stanza that says the same.

use std::path::Path;
use std::sync::Arc;

use solv_formats::Input;

use super::{Kind, Repository, Target};
use crate::apt::arch;
use crate::apt::config::{Config, parts};
use solv_formats::debian::{Paragraph, paragraphs};
use solv_formats::{Error, InFile, Result};

/// What all entries for one repository must agree on.
const SHARED_OPTIONS: [&str; 10] = [
    "Trusted",
    "Signed-By",
    "Allow-Insecure",
    "Allow-Weak",
    "Allow-Downgrade-To-Insecure",
    "Check-Valid-Until",
    "Valid-Until-Min",
    "Valid-Until-Max",
    "Check-Date",
    "By-Hash",
];

pub fn read_sources(config: &Config) -> Result<Vec<Arc<Repository>>> {
    let mut sources = Sources::new(config);
    let main = Some(config.path("Dir::Etc::sourcelist")).filter(|path| path.is_file());
    for path in main.into_iter().chain(parts(&config.path("Dir::Etc::sourceparts"), &["list", "sources"])?) {
        if path.extension().is_some_and(|extension| extension == "sources") {
            paragraphs(Input::open(&path)?, |entry| sources.add(&entry))?;
        } else {
            sources.add_lines(&path)?;
        }
    }
    Ok(sources.finish())
}

/// The repository of one line.
pub fn read_line(config: &Config, line: &str) -> Result<Vec<Arc<Repository>>> {
    let mut sources = Sources::new(config);
    sources.add_line(line).map(|()| sources.finish())
}

/// The words of a line up to its comment. Blanks within brackets or quotes do not separate.
fn words(line: &str) -> Result<Vec<String>> {
    let (mut words, mut closer) = (vec![String::new()], None);
    for c in line.chars() {
        match (c, closer) {
            ('#', None) => break,
            ('"', None) => closer = Some('"'),
            ('"', Some('"')) => closer = None,
            (_, None) if c.is_whitespace() => words.push(String::new()),
            _ => {
                closer = if c == '[' { closer.or(Some(']')) } else { closer.filter(|&closer| closer != c) };
                words.last_mut().into_iter().for_each(|word| word.push(c));
            }
        }
    }
    words.retain(|word| !word.is_empty());
    closer.map_or(Ok(words), |closer| Err(Error::invalid(format!("a {closer} is missing"))))
}

fn entry_of(kind: &str, mut rest: &[String]) -> Result<Paragraph> {
    let mut fields = Vec::new();
    if let Some(options) = rest.first().and_then(|word| word.strip_prefix('[')?.strip_suffix(']')) {
        for option in options.split_whitespace() {
            let (key, value) =
                option.split_once('=').ok_or_else(|| Error::invalid(format!("the option {option} has no value")))?;
            let change = if key.ends_with('+') {
                "-Add"
            } else if key.ends_with('-') {
                "-Remove"
            } else {
                ""
            };
            let name = match key.trim_end_matches(['+', '-']) {
                "arch" => "Architectures",
                "lang" => "Languages",
                same => same,
            };
            fields.push((format!("{name}{change}"), value.into()));
        }
        rest = &rest[1..];
    }
    let [uri, suite, components @ ..] = rest else { return Err(Error::invalid("an address and a suite are needed")) };
    let own = [
        ("Types", kind.into()),
        ("URIs", uri.replace(' ', "%20")),
        ("Suites", suite.clone()),
        ("Components", components.join(" ")),
    ];
    fields.extend(own.map(|(name, value)| (name.to_owned(), value)));
    Ok(Paragraph { fields, line: 0 })
}

struct Sources<'a> {
    config: &'a Config,
    archs: Vec<String>,
    repositories: Vec<Repository>,
}

impl<'a> Sources<'a> {
    fn new(config: &'a Config) -> Self {
        Self { config, archs: arch::configured(config), repositories: Vec::new() }
    }

    fn finish(self) -> Vec<Arc<Repository>> {
        self.repositories.into_iter().map(Arc::new).collect()
    }

    fn add_line(&mut self, line: &str) -> Result<()> {
        words(line)?.split_first().map_or(Ok(()), |(kind, rest)| self.add(&entry_of(kind, rest)?))
    }

    fn add_lines(&mut self, path: &Path) -> Result<()> {
        let bytes = std::fs::read(path).in_file(path)?;
        for (line, number) in String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').lines().zip(1..) {
            self.add_line(line).map_err(|error| error.at_line(number)).in_file(path)?;
        }
        Ok(())
    }

    fn add(&mut self, entry: &Paragraph) -> Result<()> {
        if entry.flag("Enabled") == Some(false) {
            return Ok(());
        }
        if let Some(name) = ["Types", "URIs", "Suites"].into_iter().find(|name| entry.value(name).is_empty()) {
            return Err(Error::invalid(format!("the entry has no {name}")));
        }
        for uri in entry.value("URIs").split_whitespace() {
            for suite in entry.words("Suites") {
                let targets = self.targets(entry, suite)?;
                let repository = self.repository(uri, suite, entry)?;
                for target in targets {
                    repository.targets.extend((!repository.targets.contains(&target)).then_some(target));
                }
            }
        }
        Ok(())
    }

    fn repository(&mut self, uri: &str, suite: &str, entry: &Paragraph) -> Result<&mut Repository> {
        if !uri.contains(':') {
            return Err(Error::invalid(format!("{uri} is no address")));
        }
        let [mut uri, suite] = [uri, suite].map(|text| text.replace("$(ARCH)", &self.archs[0]));
        uri.extend((!uri.ends_with('/')).then_some('/'));
        if uri.starts_with("cdrom:") {
            uri = uri.replace("%20", " ");
        }
        let at =
            self.repositories.iter().position(|known| known.uri == uri && known.suite == suite).unwrap_or_else(|| {
                let lists = self.config.path("Dir::State::lists");
                self.repositories.push(Repository {
                    uri,
                    suite,
                    options: Paragraph::default(),
                    targets: Vec::new(),
                    lists,
                });
                self.repositories.len() - 1
            });
        let repository = &mut self.repositories[at];
        for name in SHARED_OPTIONS {
            let (earlier, own) = (repository.options.get(name), entry.get(name));
            // One entry must not waive the checks for another.
            let waives = name == "Trusted" || name.starts_with("Allow-");
            if !repository.targets.is_empty() && earlier != own && (waives || earlier.and(own).is_some()) {
                return Err(Error::invalid(format!(
                    "an earlier entry for {} {} has another {name}",
                    repository.site(),
                    repository.suite
                )));
            }
            repository.options.fields.extend(own.map(|value| (name.into(), value.into())));
        }
        Ok(repository)
    }

    fn targets(&self, entry: &Paragraph, suite: &str) -> Result<Vec<Target>> {
        let mut components: Vec<_> = entry.words("Components").collect();
        let mut archs = chosen(entry, "Architectures", self.archs.iter().cloned());
        archs.extend((!entry.words("Architectures-Remove").any(|arch| arch == "all")).then(|| "all".into()));
        match (suite.ends_with('/'), components.is_empty()) {
            (true, true) => (components, archs) = (vec![""], vec![String::new()]),
            (true, false) => return Err(Error::invalid(format!("{suite} is a path, and takes no component"))),
            (false, true) => return Err(Error::invalid(format!("the suite {suite} needs a component"))),
            (false, false) => {}
        }
        let mut kinds = Vec::new();
        for name in entry.words("Types") {
            match name {
                "deb" => {
                    kinds.extend(archs.iter().cloned().map(Kind::Packages));
                    kinds.extend(chosen(entry, "Languages", languages(self.config)).into_iter().map(Kind::Translation));
                }
                "deb-src" => kinds.push(Kind::Sources),
                _ => return Err(Error::invalid(format!("the type '{name}' is not known"))),
            }
        }
        let of_component = |component: &str| {
            Vec::from_iter(kinds.iter().map(|kind| Target { kind: kind.clone(), component: component.into() }))
        };
        Ok(components.into_iter().flat_map(of_component).collect())
    }
}

/// A list that an entry can replace, add to and remove from.
fn chosen(entry: &Paragraph, name: &str, usual: impl Iterator<Item = String>) -> Vec<String> {
    let mut items: Vec<_> =
        if entry.get(name).is_some() { entry.words(name).map(String::from).collect() } else { usual.collect() };
    items.extend(entry.words(&format!("{name}-Add")).map(String::from));
    items.retain(|item| item != "none" && !entry.words(&format!("{name}-Remove")).any(|removed| removed == item));
    items
}

/// The languages of descriptions, with the preferred one first.
fn languages(config: &Config) -> impl Iterator<Item = String> {
    let named = Some(config.words("Acquire::Languages")).filter(|named| !named.is_empty());
    let variable = |name| std::env::var(name).ok().filter(|value| !value.is_empty());
    let locale = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(variable).unwrap_or_default();
    let expanded = move |language: String| {
        let own =
            [['.', '@', '.'], ['.', '@', '_']].map(|ends| locale.split(ends).next().unwrap_or_default().to_owned());
        if language == "environment" { own.to_vec() } else { vec![language] }
    };
    let named = named.unwrap_or_else(|| vec!["environment".into(), "en".into()]);
    named
        .into_iter()
        .take_while(|language| language != "none")
        .flat_map(expanded)
        .filter(|language| !["", "C", "POSIX"].contains(&&**language))
}
