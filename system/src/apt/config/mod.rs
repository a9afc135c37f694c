//! apt's configuration: an ordered tree of texts, whose keys ignore case.

mod defaults;
mod syntax;

use std::path::{Path, PathBuf};

pub use defaults::{config_at, init_config, init_system};
pub use syntax::{read_file, read_folder};

use solv_formats::Result;
use solv_formats::debian::truth;

/// A node stays valid when it is cut from the tree.
#[derive(Clone, Copy, PartialEq)]
pub struct NodeId(usize);

pub const ROOT: NodeId = NodeId(0);

#[derive(Clone)]
pub struct Node {
    /// Empty for an item of a list.
    pub tag: String,
    pub value: String,
    pub children: Vec<NodeId>,
    parent: NodeId,
}

#[derive(Clone)]
pub struct Config {
    nodes: Vec<Node>,
}

impl Default for Config {
    fn default() -> Self {
        Self { nodes: vec![Node { tag: String::new(), value: String::new(), children: Vec::new(), parent: ROOT }] }
    }
}

impl std::ops::Index<NodeId> for Config {
    type Output = Node;

    fn index(&self, id: NodeId) -> &Node {
        &self.nodes[id.0]
    }
}

impl Config {
    fn child(&self, parent: NodeId, tag: &str) -> Option<NodeId> {
        self[parent].children.iter().copied().find(|&id| !tag.is_empty() && self[id].tag.eq_ignore_ascii_case(tag))
    }

    pub fn lookup(&self, base: NodeId, key: &str) -> Option<NodeId> {
        key.split("::").try_fold(base, |parent, tag| self.child(parent, tag))
    }

    /// A key that ends in `::` gets a new item each time.
    pub fn create(&mut self, base: NodeId, key: &str) -> NodeId {
        key.split("::").fold(base, |parent, tag| {
            self.child(parent, tag).unwrap_or_else(|| {
                let id = NodeId(self.nodes.len());
                self.nodes.push(Node { tag: tag.into(), value: String::new(), children: Vec::new(), parent });
                self.nodes[parent.0].children.push(id);
                id
            })
        })
    }

    pub fn set(&mut self, base: NodeId, key: &str, value: &str) {
        let id = self.create(base, key);
        self.nodes[id.0].value = value.into();
    }

    /// The key itself stays.
    pub fn clear(&mut self, base: NodeId, key: &str) {
        if let Some(id) = self.lookup(base, key) {
            self.nodes[id.0].value.clear();
            self.nodes[id.0].children.clear();
        }
    }

    /// A node and those above it, up to but without `base`.
    fn ancestry(&self, base: NodeId, id: NodeId) -> impl Iterator<Item = &Node> {
        let ids = std::iter::successors(Some(id), |&id| Some(self[id].parent));
        ids.take_while(move |&id| id != base && id != ROOT).map(|id| &self[id])
    }

    pub fn key_of(&self, base: NodeId, id: NodeId) -> String {
        let mut tags: Vec<_> = self.ancestry(base, id).map(|node| node.tag.as_str()).collect();
        tags.reverse();
        tags.join("::")
    }

    /// All that lies below a node, each parent before its children.
    pub fn descendants(&self, top: NodeId) -> Vec<NodeId> {
        let (mut found, mut stack) = (Vec::new(), vec![top]);
        while let Some(id) = stack.pop() {
            found.extend((id != top).then_some(id));
            stack.extend(self[id].children.iter().rev());
        }
        found
    }

    pub fn dump(&self, base: NodeId) -> String {
        let line = |id| format!("{} \"{}\";\n", self.key_of(base, id), self[id].value);
        self.descendants(base).into_iter().map(line).collect()
    }

    /// An empty value counts as none.
    pub fn find_under(&self, base: NodeId, key: &str) -> Option<&str> {
        self.lookup(base, key).map(|id| self[id].value.as_str()).filter(|value| !value.is_empty())
    }

    /// The values above a relative path go before it, until it is absolute. `RootDir` goes before everything.
    pub fn file_under(&self, base: NodeId, key: &str) -> Option<String> {
        let id = self.lookup(base, key).filter(|&id| !self[id].value.is_empty())?;
        let mut path = String::new();
        for part in self.ancestry(ROOT, id).map(|node| node.value.as_str()).filter(|part| !part.is_empty()) {
            path = if path.is_empty() { part.into() } else { format!("{}/{path}", part.trim_end_matches('/')) };
            if ["/", "./", "../", "~/"].iter().any(|start| path.starts_with(start)) {
                break;
            }
        }
        Some(match self.find("RootDir") {
            _ if path.starts_with("/dev/null") => "/dev/null".into(),
            Some(root) => format!("{}/{}", root.trim_end_matches('/'), path.trim_start_matches('/')),
            None => path,
        })
    }

    pub fn find(&self, key: &str) -> Option<&str> {
        self.find_under(ROOT, key)
    }

    pub fn is_on(&self, key: &str, default: bool) -> bool {
        self.find(key).and_then(truth).unwrap_or(default)
    }

    pub fn number(&self, key: &str) -> Option<i64> {
        self.find(key).and_then(integer)
    }

    /// Empty if the key is not set.
    pub fn path(&self, key: &str) -> PathBuf {
        self.file_under(ROOT, key).unwrap_or_default().into()
    }

    /// The items of a list.
    pub fn list(&self, key: &str) -> impl Iterator<Item = &str> {
        let children = self.lookup(ROOT, key).into_iter().flat_map(|id| &self[id].children);
        children.map(|&id| self[id].value.as_str()).filter(|value| !value.is_empty())
    }

    /// A list, which the key's own value overrides with items between commas.
    pub fn words(&self, key: &str) -> Vec<String> {
        let own = self.find(key).map(|value| value.split(',').map(|word| word.trim().to_owned()).collect());
        own.unwrap_or_else(|| self.list(key).map(String::from).collect())
    }
}

/// The number that a text starts with, in C's notation.
pub fn integer(text: &str) -> Option<i64> {
    let text = text.trim_start();
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (radix, digits) = match unsigned.strip_prefix("0x").or_else(|| unsigned.strip_prefix("0X")) {
        Some(digits) => (16, digits),
        None => (if unsigned.starts_with('0') { 8 } else { 10 }, unsigned),
    };
    let number = i64::from_str_radix(digits.split(|digit: char| !digit.is_digit(radix)).next()?, radix).ok()?;
    Some(if text.starts_with('-') { -number } else { number })
}

/// The files of a folder such as `apt.conf.d` that have one of these extensions, in order. The folder may be missing.
pub fn parts(folder: &Path, extensions: &[&str]) -> Result<Vec<PathBuf>> {
    let counts = |path: &PathBuf| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_tidy = !name.starts_with('.') && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-.:".contains(c));
        is_tidy && extensions.contains(&name.rsplit_once('.').map_or("", |(_, extension)| extension)) && path.is_file()
    };
    let entries = if folder.is_dir() { solv_formats::folder_entries(folder)? } else { Vec::new() };
    Ok(entries.into_iter().filter(counts).collect())
}
