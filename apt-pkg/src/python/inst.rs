//! The classes of the module `apt_inst`.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::Read;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use pyo3::exceptions::PyLookupError;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList};
use tar::EntryType;

use super::{FileName, file_of};
use crate::archive::{self, Member, Stretch};
use crate::error::InFile;

#[pymodule(name = "apt_inst", gil_used = false)]
pub(super) mod module {
    #[pymodule_export]
    use super::{ArArchive, ArMember, DebFile, TarFile, TarMember};
}

fn open(file: &Bound<'_, PyAny>) -> PyResult<Stretch> {
    Ok(match file.extract::<FileName>() {
        Ok(path) => Stretch::whole(path.display().to_string(), File::open(&*path).in_file(&*path)?)?,
        Err(_) => Stretch::whole(file.getattr("name").map_or("the file".into(), |it| it.to_string()), file_of(file)?)?,
    })
}

fn no_member(name: &FileName) -> PyErr {
    PyLookupError::new_err(format!("there is no member named '{}'", name.display()))
}

fn or_current(folder: Option<&FileName>) -> &Path {
    folder.map(|folder| &**folder).filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

#[pyclass(module = "apt_inst", frozen, subclass)]
pub(super) struct ArArchive(Vec<Member>);

impl ArArchive {
    fn find(&self, name: &FileName) -> PyResult<&Member> {
        self.0.iter().find(|member| member.name == name.as_os_str().as_bytes()).ok_or_else(|| no_member(name))
    }
}

#[pymethods]
impl ArArchive {
    #[new]
    fn new(file: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(archive::members(&open(file)?)?))
    }

    fn getmember(&self, name: FileName) -> PyResult<ArMember> {
        self.find(&name).cloned().map(ArMember)
    }

    fn getmembers(&self) -> Vec<ArMember> {
        self.0.iter().cloned().map(ArMember).collect()
    }

    fn getnames(&self) -> Vec<&OsStr> {
        self.0.iter().map(|member| OsStr::from_bytes(&member.name)).collect()
    }

    /// The compression is told by the content, so `comp` is not needed.
    #[pyo3(signature = (name, comp = None))]
    #[expect(unused_variables)]
    fn gettar(&self, name: FileName, comp: Option<&str>) -> PyResult<TarFile> {
        Ok(TarFile(self.find(&name)?.content.clone()))
    }

    fn extractdata(&self, name: FileName) -> PyResult<Vec<u8>> {
        Ok(self.find(&name)?.content.to_vec()?)
    }

    #[pyo3(signature = (name, target = None))]
    fn extract(&self, name: FileName, target: Option<FileName>) -> PyResult<bool> {
        Ok(self.find(&name)?.extract(or_current(target.as_ref()))?)
    }

    #[pyo3(signature = (target = None))]
    fn extractall(&self, target: Option<FileName>) -> PyResult<bool> {
        self.0.iter().try_fold(true, |all, member| Ok(member.extract(or_current(target.as_ref()))? && all))
    }

    fn __getitem__(&self, name: FileName) -> PyResult<ArMember> {
        self.getmember(name)
    }

    fn __contains__(&self, name: FileName) -> bool {
        self.find(&name).is_ok()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        PyList::new(py, self.getmembers())?.try_iter()
    }
}

#[pyclass(module = "apt_inst", frozen)]
pub(super) struct ArMember(Member);

#[pymethods]
impl ArMember {
    #[getter]
    fn name(&self) -> &OsStr {
        OsStr::from_bytes(&self.0.name)
    }

    #[getter]
    fn mtime(&self) -> u64 {
        self.0.mtime
    }

    #[getter]
    fn uid(&self) -> u32 {
        self.0.uid
    }

    #[getter]
    fn gid(&self) -> u32 {
        self.0.gid
    }

    #[getter]
    fn mode(&self) -> u32 {
        self.0.mode
    }

    #[getter]
    fn size(&self) -> u64 {
        self.0.content.len
    }

    #[getter]
    fn start(&self) -> u64 {
        self.0.content.start
    }

    fn __repr__(&self) -> String {
        format!("<apt_inst.ArMember object: name:'{}'>", self.name().display())
    }
}

#[pyclass(module = "apt_inst", frozen, subclass, extends = ArArchive, get_all)]
pub(super) struct DebFile {
    control: Py<TarFile>,
    data: Py<TarFile>,
    debian_binary: Vec<u8>,
}

#[pymethods]
impl DebFile {
    #[new]
    fn new(file: &Bound<'_, PyAny>) -> PyResult<PyClassInitializer<Self>> {
        let whole = open(file)?;
        let members = archive::members(&whole)?;
        let part = |start: &str| {
            let is_it = |name: &[u8]| {
                let ends = ["", ".gz", ".xz", ".zst", ".bz2", ".lzma", ".lz4"];
                name.strip_prefix(start.as_bytes()).is_some_and(|end| ends.iter().any(|known| known.as_bytes() == end))
            };
            let found = members.iter().find(|member| is_it(&member.name));
            found.map(|member| member.content.clone()).ok_or(format!("missing {start}")).in_file(&whole.name)
        };
        let own = Self {
            debian_binary: part("debian-binary")?.to_vec()?,
            control: Py::new(file.py(), TarFile(part("control.tar")?))?,
            data: Py::new(file.py(), TarFile(part("data.tar")?))?,
        };
        Ok(PyClassInitializer::from(ArArchive(members)).add_subclass(own))
    }
}

#[pyclass(module = "apt_inst", frozen, subclass)]
pub(super) struct TarFile(Stretch);

impl TarFile {
    /// Calls `visit` for each member, or for the one of this name.
    fn visit(
        &self,
        only: Option<&FileName>,
        mut visit: impl FnMut(TarMember, Vec<u8>) -> PyResult<()>,
    ) -> PyResult<()> {
        let (wanted, mut is_found) = (only.map(|name| without_dot(name.as_os_str().as_bytes())), false);
        self.0.for_each_entry(|entry| {
            let member = TarMember::of(entry).in_file(&self.0.name)?;
            if wanted.as_ref().is_none_or(|name| *name == member.name) {
                let mut content = Vec::new();
                if entry.read_to_end(&mut content).in_file(&self.0.name)? as u64 != member.size {
                    Err(format!("{} is cut short", member.name.display())).in_file(&self.0.name)?;
                }
                is_found = true;
                visit(member, content)?;
            }
            PyResult::Ok(wanted.is_none() || !is_found)
        })?;
        only.filter(|_| !is_found).map_or(Ok(()), |name| Err(no_member(name)))
    }
}

#[pymethods]
impl TarFile {
    /// The compression is told by the content, so `comp` is not needed.
    #[new]
    #[pyo3(signature = (file, min = 0, max = None, comp = None))]
    #[expect(unused_variables)]
    fn new(file: &Bound<'_, PyAny>, min: u64, max: Option<u64>, comp: Option<&str>) -> PyResult<Self> {
        let whole = open(file)?;
        let rest = whole.len.saturating_sub(min);
        Ok(Self(whole.part(min, max.filter(|&len| len > 0).map_or(rest, |len| len.min(rest)))?))
    }

    #[pyo3(signature = (rootdir = None))]
    fn extractall(&self, py: Python<'_>, rootdir: Option<FileName>) -> PyResult<bool> {
        Ok(py.detach(|| self.0.unpack(or_current(rootdir.as_ref()))).map(|()| true)?)
    }

    fn extractdata(&self, member: FileName) -> PyResult<Vec<u8>> {
        let mut found = Vec::new();
        self.visit(Some(&member), |_, content| {
            found = content;
            Ok(())
        })?;
        Ok(found)
    }

    #[pyo3(signature = (callback, member = None))]
    fn go(&self, callback: &Bound<'_, PyAny>, member: Option<FileName>) -> PyResult<bool> {
        let only = member.as_ref().filter(|name| !name.as_os_str().is_empty());
        self.visit(only, |member, content| callback.call1((member, content)).map(drop)).map(|()| true)
    }
}

/// Names are shown without the `./` that dpkg puts before them.
fn without_dot(name: &[u8]) -> OsString {
    OsStr::from_bytes(name.strip_prefix(b"./").filter(|rest| !rest.is_empty()).unwrap_or(name)).into()
}

#[pyclass(module = "apt_inst", frozen)]
pub(super) struct TarMember {
    #[pyo3(get)]
    name: OsString,
    #[pyo3(get)]
    linkname: OsString,
    #[pyo3(get)]
    size: u64,
    #[pyo3(get)]
    mode: u32,
    #[pyo3(get)]
    mtime: u64,
    #[pyo3(get)]
    uid: u64,
    #[pyo3(get)]
    gid: u64,
    #[pyo3(get)]
    major: u32,
    #[pyo3(get)]
    minor: u32,
    kind: EntryType,
}

impl TarMember {
    fn of(entry: &tar::Entry<'_, impl Read>) -> std::io::Result<Self> {
        let header = entry.header();
        // Writers leave the numbers blank that mean nothing to them.
        Ok(Self {
            name: without_dot(&entry.path_bytes()),
            linkname: without_dot(&entry.link_name_bytes().unwrap_or_default()),
            size: entry.size(),
            mode: header.mode()?,
            mtime: header.mtime().unwrap_or(0),
            uid: header.uid().unwrap_or(0),
            gid: header.gid().unwrap_or(0),
            major: header.device_major().ok().flatten().unwrap_or(0),
            minor: header.device_minor().ok().flatten().unwrap_or(0),
            kind: header.entry_type(),
        })
    }
}

#[pymethods]
impl TarMember {
    fn isblk(&self) -> bool {
        self.kind.is_block_special()
    }

    fn ischr(&self) -> bool {
        self.kind.is_character_special()
    }

    fn isdev(&self) -> bool {
        self.isblk() || self.ischr() || self.isfifo()
    }

    fn isdir(&self) -> bool {
        self.kind.is_dir()
    }

    fn isfifo(&self) -> bool {
        self.kind.is_fifo()
    }

    fn isfile(&self) -> bool {
        self.kind.is_file()
    }

    fn islnk(&self) -> bool {
        self.kind.is_hard_link()
    }

    fn isreg(&self) -> bool {
        self.isfile()
    }

    fn issym(&self) -> bool {
        self.kind.is_symlink()
    }

    fn __repr__(&self) -> String {
        format!("<apt_inst.TarMember object: name:'{}'>", self.name.display())
    }
}
