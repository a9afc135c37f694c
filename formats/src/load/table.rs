//! The formats that `load` knows. In each list, the first that fits is taken.

use std::path::Path;

use solv_core::building::LoadFlags;
use solv_core::{Pool, RepoId};

use super::{Parts, Start};
use crate::{ApkFlags, ArchFlags, CondaFlags, apk, arch, conda, cudf};
use crate::{
    Input, Result, RpmDatabase, RpmOptions, SusetagsOptions, add_appdata, debian, mdk, rpm, rpmdb, rpmmd, solv, suse,
    testcase,
};

const NEW: LoadFlags = LoadFlags::empty();
const EXTEND: LoadFlags = LoadFlags::EXTEND_SOLVABLES;

/// What a file is to the folder in which it is found.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Role {
    /// It lists packages.
    Index,
    /// It lists advisories, which plans can do without.
    Advisories,
    /// It adds to the packages of an index.
    Extension,
    /// It is one package, which an index would list. It is read if there is no index.
    Package,
    /// It is read only if there are no packages, like a key.
    Other,
}

type ReadFile = fn(&mut Pool, RepoId, &mut Input<'_>, &Path) -> Result<()>;

pub(super) struct FileFormat {
    pub(super) role: Role,
    pub(super) fits: fn(&Start<'_>) -> bool,
    /// All or nothing. It gets the file both open and by its path.
    pub(super) read: ReadFile,
}

const fn file(role: Role, fits: fn(&Start<'_>) -> bool, read: ReadFile) -> FileFormat {
    FileFormat { role, fits, read }
}

#[rustfmt::skip]
pub(super) const FILES: &[FileFormat] = &[
    // Binary
    file(Role::Index, |it| it.bytes.starts_with(solv::MAGIC),
        |pool, repo, input, _| solv::add_solv(pool, repo, input, NEW)),
    file(Role::Package, |it| rpm::recognises(it.bytes),
        |pool, repo, input, path| rpm::add_rpm(pool, repo, input, path, NEW, RpmOptions::empty()).map(drop)),
    file(Role::Package, |it| debian::archive::recognises(it.bytes),
        |pool, repo, input, path| debian::add_deb(pool, repo, input, path, NEW, false).map(drop)),
    file(Role::Index, is_rpmdb, |pool, repo, input, path| {
        let is_at_path = input.seekable().is_some() && path.is_file();
        add_rpmdb(pool, repo, if is_at_path { RpmDatabase::open(path) } else { RpmDatabase::copy_of(input) })
    }),
    file(Role::Index, |it| apk::is_index(it.bytes),
        |pool, repo, input, _| apk::add_apk_repo(pool, repo, input, NEW, ApkFlags::empty())),
    file(Role::Package, |it| apk::is_package(it.bytes),
        |pool, repo, input, path| apk::add_apk_pkg(pool, repo, input, path, NEW, ApkFlags::empty()).map(drop)),
    file(Role::Package, |it| arch::is_package(it.bytes),
        |pool, repo, input, path| arch::add_arch_pkg(pool, repo, input, path, NEW, ArchFlags::empty()).map(drop)),
    file(Role::Extension, |it| arch::is_database(it.bytes) && it.is_called(".files"),
        |pool, repo, input, _| arch::add_arch_repo(pool, repo, input, EXTEND)),
    file(Role::Index, |it| arch::is_database(it.bytes),
        |pool, repo, input, _| arch::add_arch_repo(pool, repo, input, NEW)),

    // XML
    file(Role::Index, |it| it.has_root(&["metadata", "rpmmd", "patterns", "products"]),
        |pool, repo, input, _| rpmmd::add_rpmmd(pool, repo, input, None, NEW)),
    file(Role::Extension, |it| it.has_root(&["filelists", "otherdata", "susedata", "diskusagedata"]),
        |pool, repo, input, _| rpmmd::add_rpmmd(pool, repo, input, None, EXTEND)),
    file(Role::Index, |it| it.has_root(&["repomd"]),
        |pool, repo, input, path| rpmmd::add_listed(pool, repo, input, path, Parts::default())),
    file(Role::Other, |it| it.has_root(&["suseinfo"]),
        |pool, repo, input, _| rpmmd::add_repomdxml(pool, repo, input, NEW)),
    file(Role::Advisories, |it| it.has_root(&["updates", "update"]),
        |pool, repo, input, _| rpmmd::add_updateinfoxml(pool, repo, input, NEW)),
    file(Role::Other, |it| it.has_root(&["deltainfo", "prestodelta"]),
        |pool, repo, input, _| rpmmd::add_deltainfoxml(pool, repo, input, NEW)),
    file(Role::Other, |it| it.has_root(&["comps"]), |pool, repo, input, _| rpmmd::add_comps(pool, repo, input, NEW)),
    file(Role::Other, |it| it.has_root(&["application", "applications", "component", "components"]),
        |pool, repo, input, _| add_appdata(pool, repo, input, NEW)),
    file(Role::Index, |it| it.has_root(&["channel"]), |pool, repo, input, _| suse::add_helix(pool, repo, input, NEW)),
    file(Role::Package, |it| it.has_root(&["product"]), suse::add_product),
    file(Role::Extension, |it| it.has_root(&["media_info"]),
        |pool, repo, input, _| mdk::add_mdk_info(pool, repo, input, EXTEND)),

    // Text
    file(Role::Index, |it| mdk::recognises(it.text()), |pool, repo, input, _| mdk::add_mdk(pool, repo, input, NEW)),
    file(Role::Extension, |it| is_tags(it) && suse::extension_language(it.path).is_some() && !has_tag(it, DEPENDENCY_TAGS),
        |pool, repo, input, path| {
            let language = suse::extension_language(path).map(str::as_bytes);
            suse::add_susetags(pool, repo, input, SusetagsOptions { language, ..Default::default() }, EXTEND)
        }),
    file(Role::Index, |it| is_tags(it) && has_tag(it, SUSETAGS_ONLY),
        |pool, repo, input, _| suse::add_susetags(pool, repo, input, SusetagsOptions::default(), NEW)),
    file(Role::Other, is_content, |pool, repo, input, _| suse::add_content(pool, repo, input, NEW)),
    file(Role::Index, is_tags, |pool, repo, input, _| testcase::add_testtags(pool, repo, input)),
    file(Role::Index, |it| conda::recognises(it.text()) || it.is_called("repodata") && it.text().starts_with(b"{"),
        |pool, repo, input, _| conda::add_conda(pool, repo, input, NEW, CondaFlags::empty())),
    file(Role::Index, |it| it.has_field("P") && it.has_field("V"),
        |pool, repo, input, _| apk::add_apk_repo(pool, repo, input, NEW, ApkFlags::empty())),
    file(Role::Index, |it| cudf::recognises(it.lines()),
        |pool, repo, input, _| cudf::add_cudf(pool, repo, input, NEW).map(drop)),

    // Debian comes last, because other formats have stanzas too.
    file(Role::Index, is_debian, |pool, repo, input, _| debian::add_debpackages(pool, repo, input, NEW)),

    // Any text may stand before an armoured key.
    #[cfg(feature = "openpgp")]
    file(Role::Other, |it| [it.bytes, it.text()].into_iter().any(crate::openpgp::recognises),
        |pool, repo, input, _| crate::add_keyring(pool, repo, input, NEW, crate::KeyOptions::empty())),
];

pub(super) struct FolderFormat {
    pub(super) fits: fn(&Path) -> bool,
    /// It may fail half-way.
    pub(super) read: fn(&mut Pool, RepoId, &Path) -> Result<()>,
}

#[rustfmt::skip]
pub(super) const FOLDERS: &[FolderFormat] = &[
    FolderFormat { fits: |dir| rpmmd::find_repomd(dir).is_some(),
        read: |pool, repo, dir| rpmmd::add_rpmmd_folder(pool, repo, dir, Parts::default()) },
    FolderFormat { fits: |dir| suse::find_descriptions(dir).is_some(),
        read: |pool, repo, dir| suse::add_susetags_folder(pool, repo, dir, Parts::default()) },

    FolderFormat { fits: |dir| dir.join("var/lib/dpkg/status").is_file(),
        read: |pool, repo, dir| debian::add_debdb(pool, repo, dir, NEW) },
    FolderFormat { fits: |dir| rpmdb::file_in(&rpmdb::rpmdb_folder(dir)).is_some(),
        read: |pool, repo, dir| add_rpmdb(pool, repo, RpmDatabase::open(&rpmdb::rpmdb_folder(dir))) },
    FolderFormat { fits: |dir| rpmdb::file_in(dir).is_some(),
        read: |pool, repo, dir| add_rpmdb(pool, repo, RpmDatabase::open(dir)) },
    FolderFormat { fits: arch::is_local_database, read: |pool, repo, dir| arch::add_arch_local(pool, repo, dir, NEW) },
    FolderFormat { fits: |dir| arch::is_local_database(&dir.join(arch::LOCAL_DATABASE)),
        read: |pool, repo, dir| arch::add_arch_local(pool, repo, &dir.join(arch::LOCAL_DATABASE), NEW) },
    FolderFormat { fits: |dir| apk::installed_file(dir).is_some(), read: apk::add_installed },
    FolderFormat { fits: |dir| dir.join("conda-meta").is_dir(), read: conda::add_prefix },
    FolderFormat { fits: |dir| conda::index_in(dir).is_some(), read: conda::add_folder },
];

/// A new SQLite database may have even its tables in the log beside it.
fn is_rpmdb(start: &Start<'_>) -> bool {
    rpmdb::recognises(start.bytes) && (!rpmdb::is_other_sqlite(start.bytes) || start.is_called("rpmdb"))
}

fn add_rpmdb(pool: &mut Pool, repo: RepoId, database: Result<RpmDatabase>) -> Result<()> {
    rpmdb::add_rpmdb(pool, repo, &database?, NEW, RpmOptions::empty())
}

/// Testtags are a dialect of susetags, which lacks these tags.
const SUSETAGS_ONLY: &str = "Pat Dlt Loc Cks Siz Src Grp Lic Des Dir Shr Lan Eul Kwd";
const DEPENDENCY_TAGS: &str = "Prv Req Prq";

fn has_tag(start: &Start<'_>, tags: &str) -> bool {
    start.lines().any(|line| match line {
        [b'=' | b'+', a, b, c, b':' | b'.', ..] => tags.split(' ').any(|tag| tag.as_bytes() == [*a, *b, *c]),
        _ => false,
    })
}

fn is_content(start: &Start<'_>) -> bool {
    let is_key = |line: &[u8], key: &str| line.split(u8::is_ascii_whitespace).next() == Some(key.as_bytes());
    start.lines().next().is_some_and(|line| is_key(line, "CONTENTSTYLE") || is_key(line, "PRODUCT"))
}

fn is_tags(start: &Start<'_>) -> bool {
    start.lines().next().is_some_and(|line| matches!(line, [b'=', _, _, _, b':', ..]))
}

/// Lists of sources and of translations have a `Package` field too. An empty component has an empty index.
fn is_debian(start: &Start<'_>) -> bool {
    let is_other = start.has_field("Binary") || start.has_field("Description-md5") && !start.has_field("Version");
    start.has_field("Package") && !is_other || start.text().is_empty() && start.is_called("Packages")
}
