//! `Configuration`, and the functions that fill one.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use parking_lot::{Mutex, MutexGuard};
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;

use super::FileName;
use crate::command_line::{CommandOption, OptionKind};
use crate::config::{self, Config, NodeId, ROOT, integer};
use crate::strings::truth;

static GLOBAL: LazyLock<Arc<Mutex<Config>>> = LazyLock::new(Arc::default);
static HAS_SYSTEM: AtomicBool = AtomicBool::new(false);

/// The global configuration. No Python code may run while this is held.
pub(super) fn global() -> MutexGuard<'static, Config> {
    GLOBAL.lock()
}

/// A copy of it, for work that calls back or lets other threads run.
pub(super) fn snapshot() -> Config {
    global().clone()
}

pub(super) fn require_system() -> PyResult<()> {
    HAS_SYSTEM.load(Ordering::Relaxed).then_some(()).ok_or_else(|| PyValueError::new_err("call apt_pkg.init() first"))
}

#[pyclass(module = "apt_pkg", frozen, subclass, mapping)]
pub(super) struct Configuration {
    tree: Arc<Mutex<Config>>,
    base: NodeId,
}

impl Configuration {
    pub(super) fn global() -> Self {
        Self { tree: Arc::clone(&GLOBAL), base: ROOT }
    }

    fn node(&self, tree: &Config, key: Option<&str>) -> Option<NodeId> {
        key.map_or(Some(self.base), |key| tree.lookup(self.base, key))
    }

    fn children(&self, key: Option<&str>, show: impl Fn(&Config, NodeId) -> String) -> Vec<String> {
        let tree = self.tree.lock();
        self.node(&tree, key).iter().flat_map(|&id| &tree[id].children).map(|&child| show(&tree, child)).collect()
    }
}

#[pymethods]
impl Configuration {
    #[new]
    fn new() -> Self {
        Self { tree: Arc::default(), base: ROOT }
    }

    #[pyo3(signature = (key, default = ""))]
    fn find(&self, key: &str, default: &str) -> String {
        self.tree.lock().find_under(self.base, key).unwrap_or(default).into()
    }

    #[pyo3(signature = (key, default = ""))]
    fn get(&self, key: &str, default: &str) -> String {
        self.find(key, default)
    }

    #[pyo3(signature = (key, default = 0))]
    fn find_i(&self, key: &str, default: i64) -> i64 {
        self.tree.lock().find_under(self.base, key).and_then(integer).unwrap_or(default)
    }

    #[pyo3(signature = (key, default = Flag(false)))]
    fn find_b(&self, key: &str, default: Flag) -> bool {
        self.tree.lock().find_under(self.base, key).and_then(truth).unwrap_or(default.0)
    }

    #[pyo3(signature = (key, default = ""))]
    fn find_file(&self, key: &str, default: &str) -> String {
        self.tree.lock().file_under(self.base, key).unwrap_or_else(|| default.into())
    }

    #[pyo3(signature = (key, default = ""))]
    fn find_dir(&self, key: &str, default: &str) -> String {
        let path = self.find_file(key, default);
        if path.ends_with('/') || path == "/dev/null" { path } else { path + "/" }
    }

    fn set(&self, key: &str, value: &str) {
        self.tree.lock().set(self.base, key, value);
    }

    fn exists(&self, key: &str) -> bool {
        self.tree.lock().lookup(self.base, key).is_some()
    }

    fn clear(&self, key: &str) {
        self.tree.lock().clear(self.base, key);
    }

    #[pyo3(signature = (root = None))]
    fn keys(&self, root: Option<&str>) -> Vec<String> {
        let tree = self.tree.lock();
        let below = |top| root.map(|_| top).into_iter().chain(tree.descendants(top));
        self.node(&tree, root).into_iter().flat_map(below).map(|id| tree.key_of(self.base, id)).collect()
    }

    #[pyo3(signature = (root = None))]
    fn list(&self, root: Option<&str>) -> Vec<String> {
        self.children(root, |tree, id| tree.key_of(self.base, id))
    }

    #[pyo3(signature = (root = None))]
    fn value_list(&self, root: Option<&str>) -> Vec<String> {
        self.children(root, |tree, id| tree[id].value.clone())
    }

    fn subtree(&self, key: &str) -> PyResult<Self> {
        let base = self.tree.lock().lookup(self.base, key).ok_or_else(|| PyKeyError::new_err(key.to_owned()))?;
        Ok(Self { tree: Arc::clone(&self.tree), base })
    }

    fn my_tag(&self) -> String {
        self.tree.lock()[self.base].tag.clone()
    }

    fn dump(&self) -> String {
        self.tree.lock().dump(self.base)
    }

    fn __getitem__(&self, key: &str) -> PyResult<String> {
        self.subtree(key).map(|_| self.find(key, ""))
    }

    fn __setitem__(&self, key: &str, value: &str) {
        self.set(key, value);
    }

    fn __delitem__(&self, key: &str) {
        self.clear(key);
    }

    fn __contains__(&self, key: &str) -> bool {
        self.exists(key)
    }
}

/// A truth value. Old scripts pass numbers.
#[derive(Clone, Copy)]
pub(super) struct Flag(pub(super) bool);

impl FromPyObject<'_, '_> for Flag {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        object.is_truthy().map(Self)
    }
}

#[pyfunction]
pub(super) fn init_config() -> PyResult<()> {
    Ok(config::init_config(&mut global()).map_err(crate::Error::from)?)
}

#[pyfunction]
pub(super) fn init_system() {
    config::init_system(&mut global());
    HAS_SYSTEM.store(true, Ordering::Relaxed);
}

#[pyfunction]
pub(super) fn read_config_file(configuration: &Configuration, filename: FileName) -> PyResult<()> {
    Ok(config::read_file(&mut configuration.tree.lock(), configuration.base, &filename, false)
        .map_err(crate::Error::from)?)
}

#[pyfunction]
pub(super) fn read_config_file_isc(configuration: &Configuration, filename: FileName) -> PyResult<()> {
    Ok(config::read_file(&mut configuration.tree.lock(), configuration.base, &filename, true)
        .map_err(crate::Error::from)?)
}

#[pyfunction]
pub(super) fn read_config_dir(configuration: &Configuration, dirname: FileName) -> PyResult<()> {
    Ok(config::read_folder(&mut configuration.tree.lock(), configuration.base, &dirname).map_err(crate::Error::from)?)
}

#[pyfunction]
pub(super) fn parse_commandline(
    configuration: &Configuration,
    options: Vec<Vec<Option<String>>>,
    argv: Vec<String>,
) -> PyResult<Vec<String>> {
    if argv.is_empty() {
        return Err(PyValueError::new_err("argv must start with the name of the program"));
    }
    let option = |words: &Vec<Option<String>>| {
        let word = |at: usize| words.get(at).cloned().flatten().unwrap_or_default();
        let kind = if word(3).is_empty() { Some(OptionKind::Boolean) } else { OptionKind::from_name(&word(3)) };
        let kind = kind
            .filter(|_| (3..=4).contains(&words.len()))
            .ok_or_else(|| PyValueError::new_err(format!("bad option {words:?}")))?;
        Ok(CommandOption { short: word(0).chars().next(), long: word(1), key: word(2), kind })
    };
    let options = options.iter().map(option).collect::<PyResult<Vec<_>>>()?;
    Ok(crate::command_line::parse_command_line(
        &mut configuration.tree.lock(),
        configuration.base,
        &options,
        argv.get(1..).unwrap_or_default(),
    )?)
}
