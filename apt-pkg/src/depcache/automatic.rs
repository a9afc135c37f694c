//! Which packages were installed only because others need them, and which of those nothing needs any more.

use std::io::Write;
use std::path::Path;

use hashbrown::HashSet;
use regex::bytes::RegexBuilder;
use solv_formats::{Input, Output};

use solv_system::apt::kernels;

use super::{DepCache, When};
use crate::Result;
use crate::cache::{Kind, PRIORITIES, PackageId};
use crate::config::Config;
use crate::error::InFile;
use solv_formats::debian::{Paragraph, paragraphs};

const FLAG: &str = "Auto-Installed";

fn read_states(path: &Path) -> Result<Vec<Paragraph>> {
    let mut stanzas = Vec::new();
    if path.is_file() {
        paragraphs(Input::open(path)?, |stanza| {
            stanzas.push(stanza);
            Ok(())
        })?;
    }
    Ok(stanzas)
}

impl DepCache {
    fn package_of(&self, stanza: &Paragraph) -> Option<PackageId> {
        self.cache.find(stanza.value("Package"), stanza.value("Architecture"))
    }

    pub(super) fn read_auto_flags(&mut self, config: &Config) -> Result<()> {
        for stanza in read_states(&config.path("Dir::State::extended_states"))? {
            if let Some(id) = self.package_of(&stanza) {
                self.edit(id).is_auto = stanza.flag(FLAG) == Some(true);
            }
        }
        Ok(())
    }

    /// Removed packages keep their entries, since dpkg may fail to remove them. Fields of other programs stay too.
    pub fn write_auto_flags(&self, config: &Config) -> Result<()> {
        let path = config.path("Dir::State::extended_states");
        let (mut stanzas, mut unlisted) = (read_states(&path)?, HashSet::<_>::from_iter(self.involved()));
        stanzas.retain_mut(|stanza| {
            let is_auto = self.package_of(stanza).is_some_and(|id| unlisted.remove(&id) && self[id].is_auto);
            stanza.fields.retain(|(name, _)| !name.eq_ignore_ascii_case(FLAG));
            stanza.fields.push((FLAG.into(), u8::from(is_auto).to_string()));
            is_auto || stanza.fields.len() > 3
        });
        for id in self.involved().into_iter().filter(|id| unlisted.contains(id) && self[*id].is_auto) {
            let (name, arch) = (self.cache.str(self.cache[id].name), self.cache.str(self.cache[id].arch));
            let fields = [("Package", &*name), ("Architecture", &*arch), (FLAG, "1")];
            stanzas.push(Paragraph { fields: fields.map(|(name, value)| (name.into(), value.into())).into(), line: 0 });
        }
        let line = |(name, value): &(String, String)| format!("{name}: {}\n", value.replace('\n', "\n "));
        let text: String =
            stanzas.iter().flat_map(|stanza| stanza.fields.iter().map(line).chain(["\n".into()])).collect();
        let mut out = Output::replace(&path)?;
        out.write_all(text.as_bytes()).in_file(&path)?;
        Ok(out.finish()?)
    }

    /// Whether a package is there or is coming, although nothing that is to stay leads to it.
    pub fn is_garbage(&self, id: PackageId, config: &Config) -> bool {
        let is_there = self.version(id, When::After).or(self.cache[id].current()).is_some();
        is_there && !self.needed.get_or_init(|| self.needed(config)).contains(&id)
    }

    fn needed(&self, config: &Config) -> HashSet<PackageId> {
        let cache = &*self.cache;
        let named = |&id: &PackageId| {
            Some((cache.str(cache[id].name).into(), cache.str(cache[cache[id].current()?].text).into()))
        };
        let kernels = kernels::kept(config, cache.installed().iter().filter_map(named), kernels::running().as_deref());
        let patterns = config.list("APT::NeverAutoRemove").chain(kernels.iter().map(String::as_str));
        let spared: Vec<_> = patterns.filter_map(|it| RegexBuilder::new(it).unicode(false).build().ok()).collect();
        let is_root = |&id: &PackageId| {
            let (package, name) = (&cache[id], cache.bytes(cache[id].name));
            self.version(id, When::After).is_some_and(|version| {
                !self[id].is_auto
                    || package.is_vital()
                    || package.is_held()
                    || PRIORITIES[cache[version].priority as usize] == "required"
                    || spared.iter().any(|pattern| pattern.is_match(name))
            })
        };
        let [recommends, suggests] =
            ["Recommends", "Suggests"].map(|kind| config.is_on(&format!("APT::AutoRemove::{kind}Important"), true));
        let keeps = |kind: Kind| {
            kind.requires() || recommends && kind == Kind::RECOMMENDS || suggests && kind == Kind::SUGGESTS
        };
        // What is marked for removal still counts while something needs it.
        let shown = |id: PackageId| self.version(id, When::After).or(cache[id].current());

        let mut waiting: Vec<_> = self.involved().into_iter().filter(is_root).collect();
        let mut needed = HashSet::from_iter(waiting.iter().copied());
        while let Some(version) = waiting.pop().and_then(shown) {
            for dep in cache.groups_of(version).flatten().filter(|dep| keeps(dep.kind)) {
                let targets = cache.targets_among(dep, |id| shown(cache[id].package) == Some(id));
                waiting.extend(targets.map(|id| cache[id].package).filter(|&id| needed.insert(id)));
            }
        }
        needed
    }
}
