// Generated from the declarations in api/src/classes. To update it, run: make generated
#pragma once

#include <solv-cpp/runtime.hpp>

/// Loads package metadata, queries it and plans installs. Start with a `Pool`.
namespace solv {

class System;
class Plan;
class Step;
class Report;
class Link;
class Lock;
class LockedPackage;
class Pool;
class Repo;
class XSolvable;
class Dep;
class Selection;
class Job;
class Solver;
class Transaction;
class TransactionClass;
class Problem;
class Explanation;
class Solution;
class Solutionelement;
class XRule;
class Ruleinfo;
class Decision;
class Decisionset;
class Alternative;
class Dataiterator;
class Datamatch;
class Datapos;
class XRepodata;
class Chksum;
class SolvFp;
class Solvsig;
class Pool_solvable_iterator;
class Pool_repo_iterator;
class Repo_solvable_iterator;

inline constexpr int ID_NUM_INTERNAL = 205;  ///< The number of predefined ids, and so the id of the first new string.
inline constexpr int SOLVID_META = -1;  ///< In place of a solvable's id: the repository's own attributes.
inline constexpr int SOLVID_POS = -2;  ///< Stands for a position in libsolv's C interface. Use a `Datapos`.
inline constexpr int REL_GT = 1;  ///< Higher versions. The three comparisons can be or-ed.
inline constexpr int REL_EQ = 2;  ///< That version.
inline constexpr int REL_LT = 4;  ///< Lower versions.
inline constexpr int REL_AND = 16;  ///< Both sides hold.
inline constexpr int REL_OR = 17;  ///< Either side holds.
inline constexpr int REL_WITH = 18;  ///< One package provides both sides.
inline constexpr int REL_WITHOUT = 28;  ///< One package provides the left side but not the right.
inline constexpr int REL_COND = 22;  ///< The left side holds if the right side does.
inline constexpr int REL_UNLESS = 29;  ///< The left side holds and the right side does not.
inline constexpr int REL_ELSE = 26;  ///< The condition and the other branch of `REL_COND` or `REL_UNLESS`.
inline constexpr int REL_NAMESPACE = 19;  ///< A question that `Pool.set_namespaceproviders` answers.
inline constexpr int REL_ARCH = 20;  ///< The left side, from a package of the architecture on the right.
inline constexpr int REL_MULTIARCH = 25;  ///< Debian's `name:any` and `name:arch`.
inline constexpr int REL_KIND = 24;  ///< The left side, from a package whose name has the right side as its prefix.
inline constexpr int REL_FILECONFLICT = 21;  ///< A path with a digest of its content.
inline constexpr int REL_COMPAT = 23;  ///< An offered version that is compatible back to the one on the right.
inline constexpr int REL_CONDA = 30;  ///< A conda match spec.
inline constexpr int REL_ERROR = 27;  ///< A dependency that could not be parsed.
inline constexpr int ID_NULL = 0;  ///< <NULL>
inline constexpr int ID_EMPTY = 1;  ///< 
inline constexpr int SOLVABLE_NAME = 2;  ///< solvable:name
inline constexpr int SOLVABLE_ARCH = 3;  ///< solvable:arch
inline constexpr int SOLVABLE_EVR = 4;  ///< solvable:evr
inline constexpr int SOLVABLE_VENDOR = 5;  ///< solvable:vendor
inline constexpr int SOLVABLE_PROVIDES = 6;  ///< solvable:provides
inline constexpr int SOLVABLE_OBSOLETES = 7;  ///< solvable:obsoletes
inline constexpr int SOLVABLE_CONFLICTS = 8;  ///< solvable:conflicts
inline constexpr int SOLVABLE_REQUIRES = 9;  ///< solvable:requires
inline constexpr int SOLVABLE_RECOMMENDS = 10;  ///< solvable:recommends
inline constexpr int SOLVABLE_SUGGESTS = 11;  ///< solvable:suggests
inline constexpr int SOLVABLE_SUPPLEMENTS = 12;  ///< solvable:supplements
inline constexpr int SOLVABLE_ENHANCES = 13;  ///< solvable:enhances
inline constexpr int RPM_RPMDBID = 14;  ///< rpm:dbid
inline constexpr int SOLVABLE_PREREQMARKER = 15;  ///< solvable:prereqmarker
inline constexpr int SOLVABLE_FILEMARKER = 16;  ///< solvable:filemarker
inline constexpr int NAMESPACE_INSTALLED = 17;  ///< namespace:installed
inline constexpr int NAMESPACE_MODALIAS = 18;  ///< namespace:modalias
inline constexpr int NAMESPACE_SPLITPROVIDES = 19;  ///< namespace:splitprovides
inline constexpr int NAMESPACE_LANGUAGE = 20;  ///< namespace:language
inline constexpr int NAMESPACE_FILESYSTEM = 21;  ///< namespace:filesystem
inline constexpr int NAMESPACE_OTHERPROVIDERS = 22;  ///< namespace:otherproviders
inline constexpr int SYSTEM_SYSTEM = 23;  ///< system:system
inline constexpr int ARCH_SRC = 24;  ///< src
inline constexpr int ARCH_NOSRC = 25;  ///< nosrc
inline constexpr int ARCH_NOARCH = 26;  ///< noarch
inline constexpr int ARCH_ALL = 27;  ///< all
inline constexpr int ARCH_ANY = 28;  ///< any
inline constexpr int REPOSITORY_SOLVABLES = 29;  ///< repository:solvables
inline constexpr int REPOSITORY_DELTAINFO = 30;  ///< repository:deltainfo
inline constexpr int REPOSITORY_EXTERNAL = 31;  ///< repository:external
inline constexpr int REPOSITORY_KEYS = 32;  ///< repository:keys
inline constexpr int REPOSITORY_LOCATION = 33;  ///< repository:location
inline constexpr int REPOKEY_TYPE_VOID = 34;  ///< repokey:type:void
inline constexpr int REPOKEY_TYPE_CONSTANT = 35;  ///< repokey:type:constant
inline constexpr int REPOKEY_TYPE_CONSTANTID = 36;  ///< repokey:type:constantid
inline constexpr int REPOKEY_TYPE_ID = 37;  ///< repokey:type:id
inline constexpr int REPOKEY_TYPE_NUM = 38;  ///< repokey:type:num
inline constexpr int REPOKEY_TYPE_DIR = 39;  ///< repokey:type:dir
inline constexpr int REPOKEY_TYPE_STR = 40;  ///< repokey:type:str
inline constexpr int REPOKEY_TYPE_BINARY = 41;  ///< repokey:type:binary
inline constexpr int REPOKEY_TYPE_IDARRAY = 42;  ///< repokey:type:idarray
inline constexpr int REPOKEY_TYPE_REL_IDARRAY = 43;  ///< repokey:type:relidarray
inline constexpr int REPOKEY_TYPE_DIRSTRARRAY = 44;  ///< repokey:type:dirstrarray
inline constexpr int REPOKEY_TYPE_DIRNUMNUMARRAY = 45;  ///< repokey:type:dirnumnumarray
inline constexpr int REPOKEY_TYPE_MD5 = 46;  ///< repokey:type:md5
inline constexpr int REPOKEY_TYPE_SHA1 = 47;  ///< repokey:type:sha1
inline constexpr int REPOKEY_TYPE_SHA224 = 48;  ///< repokey:type:sha224
inline constexpr int REPOKEY_TYPE_SHA256 = 49;  ///< repokey:type:sha256
inline constexpr int REPOKEY_TYPE_SHA384 = 50;  ///< repokey:type:sha384
inline constexpr int REPOKEY_TYPE_SHA512 = 51;  ///< repokey:type:sha512
inline constexpr int REPOKEY_TYPE_FIXARRAY = 52;  ///< repokey:type:fixarray
inline constexpr int REPOKEY_TYPE_FLEXARRAY = 53;  ///< repokey:type:flexarray
inline constexpr int REPOKEY_TYPE_DELETED = 54;  ///< repokey:type:deleted
inline constexpr int SOLVABLE_SUMMARY = 55;  ///< solvable:summary
inline constexpr int SOLVABLE_DESCRIPTION = 56;  ///< solvable:description
inline constexpr int SOLVABLE_DISTRIBUTION = 57;  ///< solvable:distribution
inline constexpr int SOLVABLE_AUTHORS = 58;  ///< solvable:authors
inline constexpr int SOLVABLE_PACKAGER = 59;  ///< solvable:packager
inline constexpr int SOLVABLE_GROUP = 60;  ///< solvable:group
inline constexpr int SOLVABLE_URL = 61;  ///< solvable:url
inline constexpr int SOLVABLE_KEYWORDS = 62;  ///< solvable:keywords
inline constexpr int SOLVABLE_LICENSE = 63;  ///< solvable:license
inline constexpr int SOLVABLE_BUILDTIME = 64;  ///< solvable:buildtime
inline constexpr int SOLVABLE_BUILDHOST = 65;  ///< solvable:buildhost
inline constexpr int SOLVABLE_EULA = 66;  ///< solvable:eula
inline constexpr int SOLVABLE_CPEID = 67;  ///< solvable:cpeid
inline constexpr int SOLVABLE_MESSAGEINS = 68;  ///< solvable:messageins
inline constexpr int SOLVABLE_MESSAGEDEL = 69;  ///< solvable:messagedel
inline constexpr int SOLVABLE_INSTALLSIZE = 70;  ///< solvable:installsize
inline constexpr int SOLVABLE_DISKUSAGE = 71;  ///< solvable:diskusage
inline constexpr int SOLVABLE_FILELIST = 72;  ///< solvable:filelist
inline constexpr int SOLVABLE_INSTALLTIME = 73;  ///< solvable:installtime
inline constexpr int SOLVABLE_MEDIADIR = 74;  ///< solvable:mediadir
inline constexpr int SOLVABLE_MEDIAFILE = 75;  ///< solvable:mediafile
inline constexpr int SOLVABLE_MEDIANR = 76;  ///< solvable:medianr
inline constexpr int SOLVABLE_MEDIABASE = 77;  ///< solvable:mediabase
inline constexpr int SOLVABLE_DOWNLOADSIZE = 78;  ///< solvable:downloadsize
inline constexpr int SOLVABLE_SOURCEARCH = 79;  ///< solvable:sourcearch
inline constexpr int SOLVABLE_SOURCENAME = 80;  ///< solvable:sourcename
inline constexpr int SOLVABLE_SOURCEEVR = 81;  ///< solvable:sourceevr
inline constexpr int SOLVABLE_ISVISIBLE = 82;  ///< solvable:isvisible
inline constexpr int SOLVABLE_TRIGGERS = 83;  ///< solvable:triggers
inline constexpr int SOLVABLE_CHECKSUM = 84;  ///< solvable:checksum
inline constexpr int SOLVABLE_PKGID = 85;  ///< solvable:pkgid
inline constexpr int SOLVABLE_HDRID = 86;  ///< solvable:hdrid
inline constexpr int SOLVABLE_LEADSIGID = 87;  ///< solvable:leadsigid
inline constexpr int SOLVABLE_PATCHCATEGORY = 88;  ///< solvable:patchcategory
inline constexpr int SOLVABLE_HEADEREND = 89;  ///< solvable:headerend
inline constexpr int SOLVABLE_CHANGELOG = 90;  ///< solvable:changelog
inline constexpr int SOLVABLE_CHANGELOG_AUTHOR = 91;  ///< solvable:changelog:author
inline constexpr int SOLVABLE_CHANGELOG_TIME = 92;  ///< solvable:changelog:time
inline constexpr int SOLVABLE_CHANGELOG_TEXT = 93;  ///< solvable:changelog:text
inline constexpr int SOLVABLE_INSTALLSTATUS = 94;  ///< solvable:installstatus
inline constexpr int SOLVABLE_PREREQ_IGNOREINST = 95;  ///< solvable:prereq_ignoreinst
inline constexpr int SOLVABLE_CATEGORY = 96;  ///< solvable:category
inline constexpr int SOLVABLE_INCLUDES = 97;  ///< solvable:includes
inline constexpr int SOLVABLE_EXTENDS = 98;  ///< solvable:extends
inline constexpr int SOLVABLE_ICON = 99;  ///< solvable:icon
inline constexpr int SOLVABLE_ORDER = 100;  ///< solvable:order
inline constexpr int UPDATE_REBOOT = 101;  ///< update:reboot
inline constexpr int UPDATE_RESTART = 102;  ///< update:restart
inline constexpr int UPDATE_RELOGIN = 103;  ///< update:relogin
inline constexpr int UPDATE_MESSAGE = 104;  ///< update:message
inline constexpr int UPDATE_SEVERITY = 105;  ///< update:severity
inline constexpr int UPDATE_RIGHTS = 106;  ///< update:rights
inline constexpr int UPDATE_COLLECTION = 107;  ///< update:collection
inline constexpr int UPDATE_COLLECTION_NAME = 108;  ///< update:collection:name
inline constexpr int UPDATE_COLLECTION_EVR = 109;  ///< update:collection:evr
inline constexpr int UPDATE_COLLECTION_ARCH = 110;  ///< update:collection:arch
inline constexpr int UPDATE_COLLECTION_FILENAME = 111;  ///< update:collection:filename
inline constexpr int UPDATE_COLLECTION_FLAGS = 112;  ///< update:collection:flags
inline constexpr int UPDATE_REFERENCE = 113;  ///< update:reference
inline constexpr int UPDATE_REFERENCE_TYPE = 114;  ///< update:reference:type
inline constexpr int UPDATE_REFERENCE_HREF = 115;  ///< update:reference:href
inline constexpr int UPDATE_REFERENCE_ID = 116;  ///< update:reference:id
inline constexpr int UPDATE_REFERENCE_TITLE = 117;  ///< update:reference:title
inline constexpr int PRODUCT_REFERENCEFILE = 118;  ///< product:referencefile
inline constexpr int PRODUCT_SHORTLABEL = 119;  ///< product:shortlabel
inline constexpr int PRODUCT_DISTPRODUCT = 120;  ///< product:distproduct
inline constexpr int PRODUCT_DISTVERSION = 121;  ///< product:distversion
inline constexpr int PRODUCT_TYPE = 122;  ///< product:type
inline constexpr int PRODUCT_URL = 123;  ///< product:url
inline constexpr int PRODUCT_URL_TYPE = 124;  ///< product:url:type
inline constexpr int PRODUCT_FLAGS = 125;  ///< product:flags
inline constexpr int PRODUCT_PRODUCTLINE = 126;  ///< product:productline
inline constexpr int PRODUCT_REGISTER_TARGET = 127;  ///< product:regtarget
inline constexpr int PRODUCT_REGISTER_FLAVOR = 128;  ///< product:regflavor
inline constexpr int PRODUCT_REGISTER_RELEASE = 129;  ///< product:regrelease
inline constexpr int PRODUCT_UPDATES_REPOID = 130;  ///< product:updates:repoid
inline constexpr int PRODUCT_UPDATES = 131;  ///< product:updates
inline constexpr int PRODUCT_ENDOFLIFE = 132;  ///< product:endoflife
inline constexpr int SUSETAGS_DATADIR = 133;  ///< susetags:datadir
inline constexpr int SUSETAGS_DESCRDIR = 134;  ///< susetags:descrdir
inline constexpr int SUSETAGS_DEFAULTVENDOR = 135;  ///< susetags:defaultvendor
inline constexpr int SUSETAGS_FILE = 136;  ///< susetags:file
inline constexpr int SUSETAGS_FILE_NAME = 137;  ///< susetags:file:name
inline constexpr int SUSETAGS_FILE_TYPE = 138;  ///< susetags:file:type
inline constexpr int SUSETAGS_FILE_CHECKSUM = 139;  ///< susetags:file:checksum
inline constexpr int SUSETAGS_SHARE_NAME = 140;  ///< susetags:share:name
inline constexpr int SUSETAGS_SHARE_EVR = 141;  ///< susetags:share:evr
inline constexpr int SUSETAGS_SHARE_ARCH = 142;  ///< susetags:share:arch
inline constexpr int REPOSITORY_ADDEDFILEPROVIDES = 143;  ///< repository:addedfileprovides
inline constexpr int REPOSITORY_RPMDBCOOKIE = 144;  ///< repository:rpmdbcookie
inline constexpr int REPOSITORY_FILTEREDFILELIST = 145;  ///< repository:filteredfilelist
inline constexpr int REPOSITORY_TIMESTAMP = 146;  ///< repository:timestamp
inline constexpr int REPOSITORY_EXPIRE = 147;  ///< repository:expire
inline constexpr int REPOSITORY_UPDATES = 148;  ///< repository:updates
inline constexpr int REPOSITORY_DISTROS = 149;  ///< repository:distros
inline constexpr int REPOSITORY_PRODUCT_LABEL = 150;  ///< repository:product:label
inline constexpr int REPOSITORY_PRODUCT_CPEID = 151;  ///< repository:product:cpeid
inline constexpr int REPOSITORY_REPOID = 152;  ///< repository:repoid
inline constexpr int REPOSITORY_KEYWORDS = 153;  ///< repository:keywords
inline constexpr int REPOSITORY_REVISION = 154;  ///< repository:revision
inline constexpr int REPOSITORY_TOOLVERSION = 155;  ///< repository:toolversion
inline constexpr int DELTA_PACKAGE_NAME = 156;  ///< delta:pkgname
inline constexpr int DELTA_PACKAGE_EVR = 157;  ///< delta:pkgevr
inline constexpr int DELTA_PACKAGE_ARCH = 158;  ///< delta:pkgarch
inline constexpr int DELTA_LOCATION_DIR = 159;  ///< delta:locdir
inline constexpr int DELTA_LOCATION_NAME = 160;  ///< delta:locname
inline constexpr int DELTA_LOCATION_EVR = 161;  ///< delta:locevr
inline constexpr int DELTA_LOCATION_SUFFIX = 162;  ///< delta:locsuffix
inline constexpr int DELTA_DOWNLOADSIZE = 163;  ///< delta:downloadsize
inline constexpr int DELTA_CHECKSUM = 164;  ///< delta:checksum
inline constexpr int DELTA_BASE_EVR = 165;  ///< delta:baseevr
inline constexpr int DELTA_SEQ_NAME = 166;  ///< delta:seqname
inline constexpr int DELTA_SEQ_EVR = 167;  ///< delta:seqevr
inline constexpr int DELTA_SEQ_NUM = 168;  ///< delta:seqnum
inline constexpr int DELTA_LOCATION_BASE = 169;  ///< delta:locbase
inline constexpr int REPOSITORY_REPOMD = 170;  ///< repository:repomd
inline constexpr int REPOSITORY_REPOMD_TYPE = 171;  ///< repository:repomd:type
inline constexpr int REPOSITORY_REPOMD_LOCATION = 172;  ///< repository:repomd:location
inline constexpr int REPOSITORY_REPOMD_TIMESTAMP = 173;  ///< repository:repomd:timestamp
inline constexpr int REPOSITORY_REPOMD_CHECKSUM = 174;  ///< repository:repomd:checksum
inline constexpr int REPOSITORY_REPOMD_OPENCHECKSUM = 175;  ///< repository:repomd:openchecksum
inline constexpr int REPOSITORY_REPOMD_SIZE = 176;  ///< repository:repomd:size
inline constexpr int PUBKEY_KEYID = 177;  ///< pubkey:keyid
inline constexpr int PUBKEY_FINGERPRINT = 178;  ///< pubkey:fingerprint
inline constexpr int PUBKEY_EXPIRES = 179;  ///< pubkey:expires
inline constexpr int PUBKEY_SIGNATURES = 180;  ///< pubkey:signatures
inline constexpr int PUBKEY_DATA = 181;  ///< pubkey:data
inline constexpr int PUBKEY_SUBKEYOF = 182;  ///< pubkey:subkeyof
inline constexpr int SIGNATURE_ISSUER = 183;  ///< signature:issuer
inline constexpr int SIGNATURE_TIME = 184;  ///< signature:time
inline constexpr int SIGNATURE_EXPIRES = 185;  ///< signature:expires
inline constexpr int SIGNATURE_DATA = 186;  ///< signature:data
inline constexpr int UPDATE_MODULE = 187;  ///< update:module
inline constexpr int UPDATE_MODULE_NAME = 188;  ///< update:module:name
inline constexpr int UPDATE_MODULE_STREAM = 189;  ///< update:module:stream
inline constexpr int UPDATE_MODULE_VERSION = 190;  ///< update:module:version
inline constexpr int UPDATE_MODULE_CONTEXT = 191;  ///< update:module:context
inline constexpr int UPDATE_MODULE_ARCH = 192;  ///< update:module:arch
inline constexpr int SOLVABLE_BUILDVERSION = 193;  ///< solvable:buildversion
inline constexpr int SOLVABLE_BUILDFLAVOR = 194;  ///< solvable:buildflavor
inline constexpr int UPDATE_STATUS = 195;  ///< update:status
inline constexpr int LIBSOLV_SELF_DESTRUCT_PKG = 196;  ///< libsolv-self-destruct-pkg()
inline constexpr int SOLVABLE_CONSTRAINS = 197;  ///< solvable:constrains
inline constexpr int SOLVABLE_TRACK_FEATURES = 198;  ///< solvable:track_features
inline constexpr int SOLVABLE_ISDEFAULT = 199;  ///< solvable:isdefault
inline constexpr int SOLVABLE_LANGONLY = 200;  ///< solvable:langonly
inline constexpr int UPDATE_COLLECTIONLIST = 201;  ///< update:collectionlist
inline constexpr int SOLVABLE_MULTIARCH = 202;  ///< solvable:multiarch
inline constexpr int SOLVABLE_SIGNATUREDATA = 203;  ///< solvable:signaturedata
inline constexpr int SOLVABLE_ORDERWITHREQUIRES = 204;  ///< solvable:orderwithrequires

/// A machine, an image or a conda environment, with the repositories and settings that its package manager has.
///
/// It plans as that manager would, and installs nothing. The command `solv` gives the same answers.
class System : public Object {
public:
    explicit System(detail::Reference reference) : Object(std::move(reference)) {}


    /// The system at a root, or a conda prefix. Its kind is found, and so is its architecture, unless `arch` names one.
    static ::solv::System at(const std::filesystem::path& root, const std::optional<Text>& arch = {});

    /// A system with nothing installed and no settings, as for an image. Its `kind` is one of `apt`, `dnf`, `zypper`,
    /// `pacman`, `apk` and `conda`; by default it follows from the first repository.
    static ::solv::System empty(const std::optional<Text>& arch = {}, const std::optional<Text>& kind = {});

    /// Offers the packages of a file, a folder or an address, in any format. An apt archive is `URL SUITE COMPONENT...`.
    ///
    /// Those of a `background` repository are not checked. If there are `keys`, one of those files must have signed what
    /// comes from an address; without any, plain http must be `trusted`. `offline` takes only what was fetched before.
    void add_repo(const Text& name, const std::filesystem::path& path, int priority = 0, bool background = false, const std::optional<std::vector<std::filesystem::path>>& keys = {}, bool trusted = false, bool offline = false) const;

    /// Counts the packages of a file or folder as installed, such as dpkg's status file or a conda prefix.
    void add_installed(const std::filesystem::path& path) const;

    /// Says what a conda environment's machine has, such as `__cuda=12.4`, in place of what is detected.
    void add_virtual_package(const Text& spec) const;

    /// Its package manager: `apt`, `dnf`, `zypper`, `pacman`, `apk` or `conda`.
    std::string kind() const;

    /// What the user should know, such as that some lists have not been fetched.
    std::vector<std::string> warnings() const;

    /// All its packages, whatever the settings say about them. Later plans see changes to it.
    ::solv::Pool pool() const;

    /// Plans to install specs such as `curl>=8`, `/usr/bin/env`, `@core`, `?essential` or an `environment.yml`.
    ///
    /// What is null is left to the manager's settings. `exclude` has patterns for names that are not to be taken,
    /// `allow_removal` lets installed packages go that are in the way, and `force` even protected ones.
    /// After `timeout` seconds it raises `solv.Timeout`.
    ::solv::Plan install(const std::vector<std::string>& specs, const std::optional<bool>& recommends = {}, const std::optional<std::vector<std::string>>& exclude = {}, const std::optional<bool>& allow_removal = {}, bool force = false, const std::optional<double>& timeout = {}) const;

    /// Plans to remove packages, and those that need them.
    ::solv::Plan remove(const std::vector<std::string>& specs, bool force = false, const std::optional<double>& timeout = {}) const;

    /// Plans to upgrade these packages, or all. With `security`, only those that have a security update.
    /// The other arguments are those of `install`.
    ::solv::Plan upgrade(const std::optional<std::vector<std::string>>& specs = {}, bool security = false, const std::optional<bool>& recommends = {}, const std::optional<std::vector<std::string>>& exclude = {}, const std::optional<bool>& allow_removal = {}, bool force = false, const std::optional<double>& timeout = {}) const;

    /// Plans to remove the packages that came as dependencies and are no longer needed.
    ::solv::Plan autoremove(const std::optional<double>& timeout = {}) const;

    /// Plans to install what it takes to build these source packages, with build profiles such as `nocheck`.
    /// The other arguments are those of `install`.
    ::solv::Plan build_dep(const std::vector<std::string>& names, const std::optional<std::vector<std::string>>& profiles = {}, const std::optional<bool>& recommends = {}, const std::optional<std::vector<std::string>>& exclude = {}, const std::optional<bool>& allow_removal = {}, bool force = false, const std::optional<double>& timeout = {}) const;

    /// Finds which of these packages, or of all, cannot be installed on an empty system.
    ///
    /// With a `baseline`, only what has changed since is reported. `without` asks what a removal would break, `latest`
    /// checks only the newest of each name, and `build` the build dependencies of source packages. After `timeout`
    /// seconds, the report has what was found until then.
    ::solv::Report check(const std::optional<std::vector<std::string>>& specs = {}, Nullable<::solv::System> baseline = {}, const std::optional<std::vector<std::string>>& without = {}, bool latest = false, bool build = false, const std::optional<std::vector<std::string>>& profiles = {}, bool file_conflicts = false, const std::optional<double>& timeout = {}) const;

    /// What requires or recommends the packages of a spec, by any name or file of theirs, nearest first.
    std::vector<::solv::Link> rdepends(const Text& spec, bool recursive = false) const;

    /// The packages whose name or summary has all the words of a text, in any letter case.
    std::vector<::solv::XSolvable> search(const Text& text) const;

    /// The packages of a name or pattern, with an optional version, newest first.
    std::vector<::solv::XSolvable> info(const Text& spec) const;

    /// The packages that satisfy a dependency or have a file.
    std::vector<::solv::XSolvable> provides(const Text& dependency) const;
};

/// What a package manager would do, or why it cannot. It prints as the command does.
class Plan : public Object {
public:
    explicit Plan(detail::Reference reference) : Object(std::move(reference)) {}


    /// Why there is no plan. Empty if there is one.
    std::vector<::solv::Explanation> problems() const;

    /// In the order to carry them out. If there are problems, it raises an error with their explanation.
    std::vector<::solv::Step> steps() const;

    /// Why a package is installed, removed, held back or left out. Of several that match, it tells about the first.
    ::solv::Explanation why(const Text& package) const;

    /// What the command prints with `--json`, without the last line end.
    std::string to_json() const;

    /// A graph for Graphviz.
    std::string to_dot() const;

    /// A table of the steps, or the explanations.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Plan& it) { return out << it.to_string(); }
};

/// One package that a plan installs, replaces or removes.
class Step : public Object {
public:
    explicit Step(detail::Reference reference) : Object(std::move(reference)) {}


    /// `install`, `upgrade`, `downgrade`, `reinstall` or `remove`.
    std::string action() const;

    /// The package's name.
    std::string name() const;

    /// Its version.
    std::string version() const;

    /// Its architecture.
    std::string arch() const;

    /// conda's build string.
    std::optional<std::string> build() const;

    /// The name of its repository.
    std::optional<std::string> repo() const;

    /// The full address of its file.
    std::optional<std::string> url() const;

    /// The checksum that the index has, such as `sha256:…`.
    std::optional<std::string> checksum() const;

    /// In bytes.
    std::optional<std::uint64_t> download_size() const;

    /// In bytes.
    std::optional<std::uint64_t> installed_size() const;

    /// The version that was there before.
    std::optional<std::string> replaces() const;

    /// The security advisories that it answers.
    std::vector<std::string> advisories() const;

    /// The package in the system's pool.
    ::solv::XSolvable solvable() const;

    /// Such as `install curl 8.5.0`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Step& it) { return out << it.to_string(); }
};

/// What a check has found. It prints as the command does.
class Report : public Object {
public:
    explicit Report(detail::Reference reference) : Object(std::move(reference)) {}


    /// Whether it is complete, and has found nothing that was not broken before.
    bool ok() const;

    /// False if the time limit has cut it short.
    bool complete() const;

    /// The number of packages that were looked at.
    int checked() const;

    /// The packages that cannot be installed, as `name-version.arch`.
    std::vector<std::string> broken() const;

    /// Those that were broken in the baseline, and are not now.
    std::vector<std::string> mended() const;

    /// One for each root cause, that with the most packages first.
    std::vector<::solv::Explanation> problems() const;

    /// What the command prints with `--json`, without the last line end.
    std::string to_json() const;

    /// The causes, each with the packages that it breaks.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Report& it) { return out << it.to_string(); }
};

/// That one package depends on another.
class Link : public Object {
public:
    explicit Link(detail::Reference reference) : Object(std::move(reference)) {}


    /// The package that has the dependency.
    ::solv::XSolvable solvable() const;

    /// `requires` or `recommends`.
    std::string kind() const;

    /// The dependency.
    std::optional<::solv::Dep> dep() const;

    /// The package that meets it.
    ::solv::XSolvable provider() const;

    /// The number of links up to what was asked about, counting this one.
    int depth() const;

    /// As the command lists it with `--json`.
    std::string to_json() const;
};

/// The exact files of an image, for each architecture: what `solv.lock` holds.
class Lock : public Object {
public:
    explicit Lock(detail::Reference reference) : Object(std::move(reference)) {}


    /// Reads a lock file.
    static ::solv::Lock read(const std::filesystem::path& path);

    /// The lock for a manifest. It keeps what the lock beside that has wherever it can, except for the names in `upgrade`;
    /// an empty list stands for all. Nothing is written yet. If there is no plan, the error has the explanation.
    static ::solv::Lock resolve(const std::filesystem::path& manifest, const std::optional<std::vector<std::string>>& upgrade = {}, bool offline = false, const std::optional<double>& timeout = {});

    /// After `resolve`, a line for each package that differs from the old lock.
    std::vector<std::string> changes() const;

    /// Its architectures.
    std::vector<std::string> arches() const;

    /// The packages of one architecture, or of all.
    std::vector<::solv::LockedPackage> packages(const std::optional<Text>& arch = {}) const;

    /// Replaces its file at one stroke.
    void write() const;

    /// Downloads and verifies its files, and gives their paths. With several architectures, each gets a folder.
    std::vector<std::string> fetch(const std::filesystem::path& folder, const std::optional<Text>& arch = {}) const;

    /// Its text as `urls`, `conda-explicit`, `rpms-lock` or `cyclonedx`.
    std::string export_as(const Text& format, const std::optional<Text>& arch = {}) const;

    /// The text of its file.
    std::string to_json() const;
};

/// One file of a lock.
class LockedPackage : public Object {
public:
    explicit LockedPackage(detail::Reference reference) : Object(std::move(reference)) {}


    /// The package's name.
    std::string name() const;

    /// Its version.
    std::string version() const;

    /// Its architecture.
    std::string arch() const;

    /// conda's build string.
    std::optional<std::string> build() const;

    /// Its repository, as the manifest calls it.
    std::string repo() const;

    /// The full address of its file.
    std::string url() const;

    /// Such as `sha256:…`.
    std::string checksum() const;

    /// In bytes.
    std::optional<std::uint64_t> size() const;

    /// As its metadata has it.
    std::optional<std::string> license() const;

    /// The names of the locked packages that meet its requirements.
    std::vector<std::string> depends() const;
};

/// All that is known about a set of packages: repositories, their packages, and the strings that they share.
///
/// Everything made from a pool keeps it alive. Objects of different pools cannot be mixed.
class Pool : public Object {
public:
    explicit Pool(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int DISTTYPE_RPM = 0;  ///< Fedora, SUSE, Mageia and their relatives.
    static constexpr int DISTTYPE_DEB = 1;  ///< Debian and its relatives.
    static constexpr int DISTTYPE_ARCH = 2;  ///< Arch Linux.
    static constexpr int DISTTYPE_HAIKU = 3;  ///< Haiku.
    static constexpr int DISTTYPE_CONDA = 4;  ///< conda.
    static constexpr int DISTTYPE_APK = 5;  ///< Alpine and OpenWrt.
    static constexpr int POOL_FLAG_PROMOTEEPOCH = 1;  ///< A dependency without an epoch accepts any epoch.
    static constexpr int POOL_FLAG_FORBIDSELFCONFLICTS = 2;  ///< A package that conflicts with something it provides cannot be installed.
    static constexpr int POOL_FLAG_OBSOLETEUSESPROVIDES = 3;  ///< Obsoletes match what packages provide, not just their names.
    static constexpr int POOL_FLAG_IMPLICITOBSOLETEUSESPROVIDES = 4;  ///< A package replaces all providers of its name.
    static constexpr int POOL_FLAG_OBSOLETEUSESCOLORS = 5;  ///< A 32-bit package never obsoletes a 64-bit one, nor the other way round.
    static constexpr int POOL_FLAG_NOINSTALLEDOBSOLETES = 6;  ///< The obsoletes of installed packages are ignored.
    static constexpr int POOL_FLAG_HAVEDISTEPOCH = 7;  ///< A release may end in `:distepoch`, as in Mandriva.
    static constexpr int POOL_FLAG_NOOBSOLETESMULTIVERSION = 8;  ///< The obsoletes of multiversion packages are ignored.
    static constexpr int POOL_FLAG_ADDFILEPROVIDESFILTERED = 9;  ///< `addfileprovides` adds only the usual paths; others are found on demand.
    static constexpr int POOL_FLAG_IMPLICITOBSOLETEUSESCOLORS = 10;  ///< A 32-bit and a 64-bit package of one name can be installed together.
    static constexpr int POOL_FLAG_NOWHATPROVIDESAUX = 11;  ///< Accepted for compatibility. It has no effect.
    static constexpr int POOL_FLAG_WHATPROVIDESWITHDISABLED = 12;  ///< Disabled packages stay in the provider index.
    static constexpr int POOL_FLAG_MULTIARCH = 1000;  ///< Debian's `Multi-Arch` fields decide which architectures go together.

    /// Makes an empty pool that accepts every architecture.
    Pool();

    /// An independent copy, with the same ids, application data and load callback. It takes microseconds: the large
    /// parts are shared until one side changes them.
    ::solv::Pool clone() const;

    /// Releases the pool's memory now, and gives 0. Any further use of the pool or its objects raises an error.
    int free() const;

    /// Does nothing, and gives 0: a pool lives for as long as anything uses it.
    int disown() const;

    /// Any value that the application wants to keep with the pool.
    std::any appdata() const;

    void set_appdata(const std::any& value) const;

    /// Does nothing: the garbage collector sees the application data, and so finds cycles through it.
    void appdata_disown() const;

    /// Why the last call that gave false or null did so.
    std::string errstr() const;

    /// Accepted for compatibility. There is no debug output.
    void set_debuglevel(int level) const;

    /// Accepted for compatibility. There is no debug output.
    void setdebuglevel(int level) const;

    /// Sets whose rules the pool follows, as a `DISTTYPE_` constant. Gives the old type, or -1 if the new one is
    /// unknown. If this is never called, the first Debian file that is read sets the type; otherwise it is rpm.
    int setdisttype(int disttype) const;

    /// Accepts only the packages that a machine of this architecture can run. The default is this machine's.
    void setarch(const std::optional<Text>& arch = {}) const;

    /// Sets a `POOL_FLAG_`, and gives its old value; -1 if there is no such flag.
    int set_flag(int flag, int value) const;

    /// The value of a `POOL_FLAG_`; -1 if there is no such flag.
    int get_flag(int flag) const;

    /// Sets the directory that `REPO_USE_ROOTDIR` puts before paths.
    void set_rootdir(const std::optional<std::filesystem::path>& rootdir) const;

    /// The directory that `REPO_USE_ROOTDIR` puts before paths. The argument is ignored.
    std::optional<std::string> get_rootdir(int flag = 0) const;

    /// Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
    /// has filled it. It is asked once per stub. What it raises reaches the caller of the lookup.
    void set_loadcallback(const std::optional<std::function<bool(const ::solv::XRepodata&)>>& callable) const;

    /// Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
    /// has filled it. It is asked once per stub. What it raises reaches the caller of the lookup.
    void setloadcallback(const std::optional<std::function<bool(const ::solv::XRepodata&)>>& callable) const;

    /// Removes the load callback.
    void clr_loadcallback() const;

    /// Adds an empty repository.
    ::solv::Repo add_repo(const std::optional<Text>& name) const;

    /// The repository that stands for the system as it is now.
    std::optional<::solv::Repo> installed() const;

    void set_installed(Nullable<::solv::Repo> repo) const;

    /// The repositories, to iterate over or to index by id.
    ::solv::Pool_repo_iterator repos() const;

    /// An iterator over the repositories.
    ::solv::Pool_repo_iterator repos_iter() const;

    /// The packages, to iterate over or to index by id.
    ::solv::Pool_solvable_iterator solvables() const;

    /// An iterator over the packages of all repositories.
    ::solv::Pool_solvable_iterator solvables_iter() const;

    /// The ids of the packages that are not disabled.
    std::vector<int> get_considered_list() const;

    /// The ids of the disabled packages.
    std::vector<int> get_disabled_list() const;

    /// Disables all packages but these. They leave the provider index at the next `createwhatprovides`.
    void set_considered_list(const std::vector<int>& q) const;

    /// Disables these packages, and enables all others.
    void set_disabled_list(const std::vector<int>& q) const;

    /// Makes a solver with the default flags.
    ::solv::Solver Solver() const;

    /// Makes a job from its `SOLVER_` bits and the id that they call for. `Selection.jobs` is the usual way.
    ::solv::Job Job(int how, int what) const;

    /// Sets the jobs that come before those of every solve, such as locks.
    void setpooljobs(const std::vector<::solv::Job>& solvejobs) const;

    /// The jobs that come before those of every solve.
    std::vector<::solv::Job> getpooljobs() const;

    /// Two objects are equal if they stand for the same pool.
    bool operator==(const ::solv::Pool& other) const;
    bool operator!=(const ::solv::Pool& it) const { return !(*this == it); }

    /// A pool can be a key.
    int hash() const;

    /// The id of a string; 0 if it is new and `create` is false.
    int str2id(const Text& str, bool create = true) const;

    /// The string with this id. For a relation, the name that it is about.
    std::string id2str(int id) const;

    /// The dependency with this id, in full: `k >= 2`.
    std::string dep2str(int id) const;

    /// The id of the relation that joins two ids by a `REL_` operator; 0 if it is new and `create` is false.
    int rel2id(int name, int evr, int flags, bool create = true) const;

    /// The key for the translation of an attribute, such as `solvable:summary:de`; 0 if it is new and `create` is
    /// false. Without a language, the key itself.
    int id2langid(int id, const std::optional<Text>& lang, bool create = true) const;

    /// The dependency that is just this name; null if the name is new and `create` is false.
    std::optional<::solv::Dep> Dep(const Text& str, bool create = true) const;

    /// Parses one of rpm's rich dependencies, such as `(a >= 2 or b)`; null if it is malformed.
    std::optional<::solv::Dep> parserpmrichdep(const Text& str) const;

    /// The repository with this id, if there is one.
    std::optional<::solv::Repo> id2repo(int id) const;

    /// The package with this id, if there is one.
    std::optional<::solv::XSolvable> id2solvable(int id) const;

    /// The package with this id as `name-version.arch`.
    std::string solvid2str(int solvid) const;

    /// `solvableset2str` for ids.
    std::string solvidset2str(const std::vector<int>& q) const;

    /// A set of packages in few words: consecutive versions of a name become a range, such as `k >= 2 < 4`.
    std::string solvableset2str(const std::vector<::solv::XSolvable>& solvables) const;

    /// The number by which a `SOLVER_SOLVABLE_ONE_OF` job names this list of package ids.
    int towhatprovides(const std::vector<int>& q) const;

    /// Whether a string is an architecture that the pool accepts, or that of source packages.
    bool isknownarch(const DepOrId& id) const;

    /// Parses a conda match spec, such as `python >=3.11,<3.13` or `numpy[version='2.*', build=py312*]`; null if it is
    /// malformed, with the reason in `errstr`.
    std::optional<::solv::Dep> conda_matchspec(const Text& text) const;

    /// Builds the provider index, and forgets the namespace answers. Queries build the index when they need it, so
    /// this call matters only after packages were disabled or the architecture was changed.
    void createwhatprovides() const;

    /// Makes each path that a dependency names a provides entry of the packages that have the file. Call it once all
    /// repositories are loaded.
    void addfileprovides() const;

    /// `addfileprovides`, giving the ids of the paths. Store them as `REPOSITORY_ADDEDFILEPROVIDES` in a cache, and the
    /// next call has less to do.
    std::vector<int> addfileprovides_queue() const;

    /// The ids of the provided names that match a pattern, as the `SEARCH_` flags say. With flags 0, all of them.
    std::vector<int> matchprovidingids(const Text& match, int flags) const;

    /// The packages that satisfy a dependency, by id.
    std::vector<::solv::XSolvable> whatprovides(const DepOrId& dep) const;

    /// Those of the packages that a solver would consider, the one that it would take first. `flags` is ignored.
    std::vector<::solv::XSolvable> best_solvables(const std::vector<::solv::XSolvable>& solvables, int flags = 0) const;

    /// The packages that have this very dependency in the list `keyname`.
    std::vector<::solv::XSolvable> whatcontainsdep(int keyname, const DepOrId& dep, int marker = -1) const;

    /// The packages whose list `keyname` has an entry that overlaps the dependency.
    std::vector<::solv::XSolvable> whatmatchesdep(int keyname, const DepOrId& dep, int marker = -1) const;

    /// The other packages whose list `keyname` has an entry that this package provides.
    std::vector<::solv::XSolvable> whatmatchessolvable(int keyname, const ::solv::XSolvable& pool_solvable, int marker = -1) const;

    /// Says whether the system provides the dependency `ns(evr)`, such as `namespace:language(de)`.
    void set_namespaceproviders(const DepOrId& ns, const DepOrId& evr, bool value = true) const;

    /// Forgets the answers for `ns(evr)`. 0 stands for any namespace or argument.
    void flush_namespaceproviders(const DepOrId& ns, const DepOrId& evr) const;

    /// An empty selection.
    ::solv::Selection Selection() const;

    /// A selection of all packages, whose jobs get the `SOLVER_SET` bits in `setflags`.
    ::solv::Selection Selection_all(int setflags = 0) const;

    /// Selects packages by what a user typed. The `SELECTION_` flags say how the text may be read.
    ::solv::Selection select(const Text& name, int flags) const;

    /// Selects the packages whose list `keyname` has an entry that fits the text, such as `libc >= 2`.
    ::solv::Selection matchdeps(const Text& name, int flags, int keyname, int marker = -1) const;

    /// Selects the packages whose list `keyname` has an entry that overlaps the dependency.
    ::solv::Selection matchdepid(const DepOrId& dep, int flags, int keyname, int marker = -1) const;

    /// Selects the other packages whose list `keyname` has an entry that this package provides.
    ::solv::Selection matchsolvable(const ::solv::XSolvable& solvable, int flags, int keyname, int marker = -1) const;

    /// The text of an attribute, or the string of its id; null if it is missing.
    std::optional<std::string> lookup_str(int entry, int keyname) const;

    /// The id that an attribute holds; 0 if it is missing.
    int lookup_id(int entry, int keyname) const;

    /// The number that an attribute holds; `notfound` if it is missing.
    std::uint64_t lookup_num(int entry, int keyname, std::uint64_t notfound = 0) const;

    /// Whether an attribute is set without a value.
    bool lookup_void(int entry, int keyname) const;

    /// The digest that an attribute holds; null if it is missing.
    std::optional<::solv::Chksum> lookup_checksum(int entry, int keyname) const;

    /// The ids that an attribute holds. A dependency list includes its marker.
    std::vector<int> lookup_idarray(int entry, int keyname) const;

    /// Searches the attributes of all packages.
    ::solv::Dataiterator Dataiterator(int key, const std::optional<Text>& match = {}, int flags = 0) const;

    /// Searches the attributes of the package `p`, or with `SOLVID_META` those of the repositories.
    ::solv::Dataiterator Dataiterator_solvid(int p, int key, const std::optional<Text>& match = {}, int flags = 0) const;

    /// The whole pool as bytes for `from_bytes`, to store it or to send it to another process. That leaves out the
    /// application data, the load callback and the root directory. Stubs stay stubs.
    std::string to_bytes() const;

    /// The pool whose `to_bytes` gave these bytes, in this or an earlier release. It has the same ids.
    static ::solv::Pool from_bytes(const Text& data);
};

/// A named set of packages, made by `Pool.add_repo`.
///
/// The `add_` methods that read a file take a path, a `SolvFp` or the language's own file object, in any compression.
/// When one fails, it gives false, leaves the repository as it was, and puts the file, line and cause in
/// `Pool.errstr`.
class Repo : public Object {
public:
    explicit Repo(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int REPO_REUSE_REPODATA = 1;  ///< Write to the newest repodata instead of a new one.
    static constexpr int REPO_NO_INTERNALIZE = 2;  ///< Leave the attributes pending until `internalize`.
    static constexpr int REPO_LOCALPOOL = 4;  ///< Keep the names of directories out of the pool's strings.
    static constexpr int REPO_USE_LOADING = 8;  ///< In the load callback: fill the stub that it was given.
    static constexpr int REPO_EXTEND_SOLVABLES = 16;  ///< Add to the packages that are there, as file lists do.
    static constexpr int REPO_USE_ROOTDIR = 32;  ///< Put the pool's root directory before the path.
    static constexpr int REPO_NO_LOCATION = 64;  ///< Do not record a package file's path as its location.
    static constexpr int SOLV_ADD_NO_STUBS = 256;  ///< Make no stubs for the extensions that a `.solv` file announces.
    static constexpr int SUSETAGS_RECORD_SHARES = 1024;  ///< Let a later susetags file share the data of packages in this one.
    static constexpr int DEBS_ADD_WITH_PKGID = 256;  ///< For `add_deb`: keep `SOLVABLE_PKGID`, the MD5 of `control.tar`.
    static constexpr int RPM_ADD_WITH_PKGID = 512;  ///< Keep an rpm's `SOLVABLE_PKGID`.
    static constexpr int RPM_ADD_NO_FILELIST = 1024;  ///< Keep neither the files of an rpm nor its disk usage.
    static constexpr int RPM_ADD_NO_RPMLIBREQS = 2048;  ///< Leave out the requirements `rpmlib(...)`.
    static constexpr int RPM_ADD_WITH_SHA1SUM = 4096;  ///< For `add_rpm`: compute the file's SHA-1 checksum.
    static constexpr int RPM_ADD_WITH_SHA256SUM = 8192;  ///< For `add_rpm`: compute the file's SHA-256 checksum.
    static constexpr int RPM_ADD_TRIGGERS = 16384;  ///< For `add_rpm`: keep `SOLVABLE_TRIGGERS`.
    static constexpr int RPM_ADD_WITH_HDRID = 32768;  ///< Keep an rpm's `SOLVABLE_HDRID`.
    static constexpr int RPM_ADD_WITH_LEADSIGID = 65536;  ///< For `add_rpm`: compute `SOLVABLE_LEADSIGID`.
    static constexpr int RPM_ADD_WITH_CHANGELOG = 131072;  ///< Keep an rpm's changelog.
    static constexpr int RPM_ADD_FILTERED_FILELIST = 262144;  ///< Keep only the files that `primary.xml` would.
    static constexpr int RPMDB_KEEP_GPG_PUBKEY = 524288;  ///< For `add_rpmdb`: read the `gpg-pubkey` entries too.
    static constexpr int ARCH_ADD_WITH_PKGID = 256;  ///< For `add_arch_pkg`: keep `SOLVABLE_PKGID`, the MD5 of `.PKGINFO`.
    static constexpr int APK_ADD_INSTALLED_DB = 256;  ///< For `add_apk_repo`: the file is the installed database.
    static constexpr int APK_ADD_WITH_PKGID = 512;  ///< Keep an apk package's `SOLVABLE_PKGID`.
    static constexpr int APK_ADD_WITH_HDRID = 1024;  ///< Keep `SOLVABLE_HDRID`, the digest by which apk knows a package.
    static constexpr int CONDA_ADD_USE_ONLY_TAR_BZ2 = 256;  ///< For `add_conda`: leave out the `.conda` packages.
    static constexpr int CONDA_ADD_WITH_SIGNATUREDATA = 512;  ///< For `add_conda`: keep the packages' signatures.
    static constexpr int ADD_WITH_SUBKEYS = 512;  ///< Add a package `gpg-subkey` for each subkey of a public key.
    static constexpr int ADD_MULTIPLE_PUBKEYS = 1024;  ///< For `add_pubkey`: read all keys of the file.
    static constexpr int ADD_WITH_KEYSIGNATURES = 2048;  ///< Keep others' signatures of a key in `PUBKEY_SIGNATURES`.

    /// The pool.
    ::solv::Pool pool() const;

    /// The id. Repositories are numbered from 1.
    int id() const;

    /// The name, if it was given one.
    std::optional<std::string> name() const;

    /// Candidates from the repository with the highest priority win, whatever their versions.
    int priority() const;

    void set_priority(int value) const;

    /// Decides between equal versions from repositories of equal priority.
    int subpriority() const;

    void set_subpriority(int value) const;

    /// The number of packages.
    int nsolvables() const;

    /// Any value that the application wants to keep with the repository.
    std::any appdata() const;

    void set_appdata(const std::any& value) const;

    /// The repository's own attributes, such as its timestamp.
    ::solv::Datapos meta() const;

    /// The packages, to iterate over or to index by id.
    ::solv::Repo_solvable_iterator solvables() const;

    /// An iterator over the packages.
    ::solv::Repo_solvable_iterator solvables_iter() const;

    /// Whether it has no package.
    bool isempty() const;

    /// Whether its packages have consecutive ids.
    bool iscontiguous() const;

    /// Adds a package with nothing set.
    ::solv::XSolvable add_solvable() const;

    /// Removes the repository and its packages; any further use of them raises an error. With `reuseids`, those of
    /// their ids that are the pool's last come free.
    void free(bool reuseids = false) const;

    /// Removes all packages and repodatas. `reuseids` is as for `free`.
    void empty(bool reuseids = false) const;

    /// Adds a repodata to write attributes to. `REPO_REUSE_REPODATA` gives the newest one instead.
    ::solv::XRepodata add_repodata(int flags = 0) const;

    /// The first repodata, if all later ones are extensions that came from stubs.
    std::optional<::solv::XRepodata> first_repodata() const;

    /// Makes the pending writes to all repodatas visible.
    void internalize() const;

    /// Runs `create_stubs` of the newest repodata, unless that is a stub itself.
    void create_stubs() const;

    /// Selects all of its packages.
    ::solv::Selection Selection(int setflags = 0) const;

    /// Adds an empty repository to which `moveshadow` can move this one's packages.
    ::solv::Repo createshadow(const Text& name) const;

    /// Moves the packages with these ids here. They keep their ids and dependencies, but not their other attributes.
    void moveshadow(const std::vector<int>& q) const;

    /// The name, or `Repo#3` if there is none.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Repo& it) { return out << it.to_string(); }

    /// `<Repo #1 name>`
    std::string repr() const;

    /// The same repository of the same pool.
    bool operator==(const ::solv::Repo& other) const;
    bool operator!=(const ::solv::Repo& it) const { return !(*this == it); }

    /// The id.
    int hash() const;

    /// Reads a file or a repository's folder, in any format and compression, which are recognised by content. Another
    /// folder is searched for repositories and indexes, or else for package files. In an rpm-md folder, each file's
    /// checksum is checked, and file lists and changelogs are read when they are first needed. On failure it raises an
    /// error, and the repository is as it was.
    void load(const std::filesystem::path& path) const;

    /// Reads a `.solv` file, which is many times quicker than the text that it was made from. Long texts and file
    /// lists stay on disk until they are asked for, so the file may be replaced or deleted. If it is overwritten,
    /// asking for them raises an error.
    bool add_solv(const File& fp, int flags = 0) const;

    /// Writes the repository as a `.solv` file, which libsolv can read too. A path is replaced all at once, or not at
    /// all. Gives false on failure, with the reason in `Pool.errstr`.
    bool write(const File& fp) const;

    /// `write`, with the attributes of the first repodata only.
    bool write_first_repodata(const File& fp) const;

    /// Reads a Debian `Packages` or `status` file.
    bool add_debpackages(const File& fp, int flags = 0) const;

    /// Reads dpkg's list of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
    bool add_debdb(int flags = 0) const;

    /// Reads an rpm-md document: primary, or with `REPO_EXTEND_SOLVABLES` filelists, other or susedata. `language` is
    /// that of a translation.
    bool add_rpmmd(const File& fp, const std::optional<Text>& language = {}, int flags = 0) const;

    /// Reads `repomd.xml`, the list of an rpm-md repository's documents, into `meta`.
    bool add_repomdxml(const File& fp, int flags = 0) const;

    /// Reads `updateinfo.xml`. Each advisory becomes a package whose name starts with `patch:`.
    bool add_updateinfoxml(const File& fp, int flags = 0) const;

    /// Reads `deltainfo.xml` or `prestodelta.xml`, the list of delta rpms, into `meta`.
    bool add_deltainfoxml(const File& fp, int flags = 0) const;

    /// Reads a susetags file: `packages`, a list of patterns, or with `REPO_EXTEND_SOLVABLES` an extension such as
    /// `packages.DU`. `defvendor` is the id of the vendor of packages that name none, and `language` that of a
    /// translation.
    bool add_susetags(const File& fp, int defvendor = 0, const std::optional<Text>& language = {}, int flags = 0) const;

    /// Reads the `content` file of a susetags repository into `meta`, and adds the product that it describes.
    bool add_content(const File& fp, int flags = 0) const;

    /// Reads a helix channel, the format of libzypp's solver tests.
    bool add_helix(const File& fp, int flags = 0) const;

    /// Reads the installed products from a folder such as `/etc/products.d`. If that does not exist, they are taken
    /// from zypp's old database, or else from `/etc/*-release`.
    bool add_products(const std::filesystem::path& proddir, int flags = 0) const;

    /// Reads a comps document. Its entries become packages whose names start with `group:`, `category:` or
    /// `environment:`.
    bool add_comps(const File& fp, int flags = 0) const;

    /// Reads appdata. Each desktop application becomes a package whose name starts with `application:`.
    bool add_appdata(const File& fp, int flags = 0) const;

    /// Reads an `.rpm` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    std::optional<::solv::XSolvable> add_rpm(const std::filesystem::path& name, int flags = 0) const;

    /// Reads a `.deb` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    std::optional<::solv::XSolvable> add_deb(const std::filesystem::path& name, int flags = 0) const;

    /// Reads rpm's database of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
    bool add_rpmdb(int flags = 0) const;

    /// `add_rpmdb`. libsolv copies unchanged packages from the earlier `.solv` file `reffp`; here all are read anew.
    bool add_rpmdb_reffp(const std::optional<File>& reffp, int flags = 0) const;

    /// Reads a `synthesis.hdlist.cz` of Mandriva or Mageia.
    bool add_mdk(const File& fp, int flags = 0) const;

    /// Adds an `info.xml` or `files.xml` to the packages of a synthesis. It needs `REPO_EXTEND_SOLVABLES`.
    bool add_mdk_info(const File& fp, int flags = 0) const;

    /// Reads an Arch database such as `core.db`, or with `REPO_EXTEND_SOLVABLES` the file lists in `core.files`.
    bool add_arch_repo(const File& fp, int flags = 0) const;

    /// Reads pacman's list of installed packages, which is the folder `/var/lib/pacman/local`.
    bool add_arch_local(const std::filesystem::path& dir, int flags = 0) const;

    /// Reads an Arch package file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    std::optional<::solv::XSolvable> add_arch_pkg(const std::filesystem::path& name, int flags = 0) const;

    /// Reads an apk index (`APKINDEX.tar.gz` or `packages.adb`) or apk's installed database.
    bool add_apk_repo(const File& fp, int flags = 0) const;

    /// Reads an `.apk` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
    std::optional<::solv::XSolvable> add_apk_pkg(const std::filesystem::path& name, int flags = 0) const;

    /// Reads a conda channel's `repodata.json`. Of a package that is there in both archive formats, the `.conda` one
    /// is kept.
    bool add_conda(const File& fp, int flags = 0) const;

    /// Reads the packages of a CUDF document. The installed ones go to `Pool.installed`, if that is set.
    bool add_cudf(const File& fp, int flags = 0) const;

    /// `add_cudf`, but it gives the jobs for the document's request and `keep` fields, and raises an error on failure.
    std::vector<::solv::Job> add_cudf_problem(const File& fp, int flags = 0) const;

    /// Reads the first OpenPGP key of a file as a package named `gpg-pubkey`, and gives that; null on failure, with
    /// the reason in `Pool.errstr`.
    std::optional<::solv::XSolvable> add_pubkey(const std::filesystem::path& keyfile, int flags = 0) const;

    /// Reads all keys of a binary or armoured keyring.
    bool add_keyring(const File& fp, int flags = 0) const;

    /// Reads as keyrings the files of a folder whose names end in `suffix`, or all of them if that is null.
    bool add_keydir(const std::filesystem::path& keydir, const std::optional<Text>& suffix, int flags = 0) const;

    /// Reads the keys in rpm's database: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
    bool add_rpmdb_pubkeys(int flags = 0) const;

    /// The first key whose id ends in these 8 to 16 hex digits; null if there is none.
    std::optional<::solv::XSolvable> find_pubkey(const Text& keyid) const;

    /// Searches the attributes of its packages.
    ::solv::Dataiterator Dataiterator(int key, const std::optional<Text>& match = {}, int flags = 0) const;

    /// Searches the repository's own attributes.
    ::solv::Dataiterator Dataiterator_meta(int key, const std::optional<Text>& match = {}, int flags = 0) const;
};

/// A package. libsolv calls it a solvable.
///
/// Where a method takes a `marker`, -1 means the ordinary entries of a dependency list, 1 the pre-requires or the file
/// provides, and 0 the whole list with the marker that splits it.
class XSolvable : public Object {
public:
    explicit XSolvable(detail::Reference reference) : Object(std::move(reference)) {}


    /// The package with this id.
    explicit XSolvable(const ::solv::Pool& pool, int id);

    /// The pool.
    ::solv::Pool pool() const;

    /// The id. Packages are numbered from 2 in order of creation; 1 is the system solvable.
    int id() const;

    /// The repository. Only the system solvable has none.
    std::optional<::solv::Repo> repo() const;

    /// The name.
    std::string name() const;

    void set_name(const std::optional<Text>& value) const;

    /// The id of `name`.
    int nameid() const;

    void set_nameid(int value) const;

    /// The version, as `[epoch:]version[-release]`.
    std::string evr() const;

    void set_evr(const std::optional<Text>& value) const;

    /// The id of `evr`.
    int evrid() const;

    void set_evrid(int value) const;

    /// The architecture.
    std::string arch() const;

    void set_arch(const std::optional<Text>& value) const;

    /// The id of `arch`.
    int archid() const;

    void set_archid(int value) const;

    /// The vendor, or `<NULL>`.
    std::string vendor() const;

    void set_vendor(const std::optional<Text>& value) const;

    /// The id of `vendor`.
    int vendorid() const;

    void set_vendorid(int value) const;

    /// Whether it is neither a source package, nor disabled, nor of an architecture that the pool rejects.
    bool installable() const;

    /// Whether it is in the installed repository.
    bool isinstalled() const;

    /// Whether the other package is the same build: name, version, architecture, vendor and build time agree.
    bool identical(const ::solv::XSolvable& s2) const;

    /// -1, 0 or 1, as this package's version is lower than the other's, equal or higher.
    int evrcmp(const ::solv::XSolvable& s2) const;

    /// Removes an attribute. Unless it is a name or a dependency list, that shows after `Repo.internalize`.
    void unset(int keyname) const;

    /// Selects just this package.
    ::solv::Selection Selection(int setflags = 0) const;

    /// `name-version.arch`
    std::string str() const;

    /// As `str()`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::XSolvable& it) { return out << it.to_string(); }

    /// `<Solvable #2 k-1.noarch>`
    std::string repr() const;

    /// The same package of the same pool.
    bool operator==(const ::solv::XSolvable& other) const;
    bool operator!=(const ::solv::XSolvable& it) const { return !(*this == it); }

    /// The id.
    int hash() const;

    /// A dependency list, such as `SOLVABLE_REQUIRES`.
    std::vector<::solv::Dep> lookup_deparray(int keyname, int marker = -1) const;

    /// A list of ids, which may be a dependency list.
    std::vector<int> lookup_idarray(int keyname, int marker = -1) const;

    /// Whether the list `keyname` has an entry that overlaps the dependency. With `SOLVABLE_NAME`, whether the
    /// package itself fits.
    bool matchesdep(int keyname, const DepOrId& id, int marker = -1) const;

    /// Adds an entry to a dependency list, unless it is there. Any other list shows it after `Repo.internalize`.
    void add_deparray(int keyname, const DepOrId& id, int marker = -1) const;

    /// Adds something that the package offers. It offers its own name only if that is added too.
    void add_provides(const DepOrId& id, int marker = -1) const;

    /// Adds something that must be installed with it; with marker 1, before it.
    void add_requires(const DepOrId& id, int marker = -1) const;

    /// Adds a package that it replaces.
    void add_obsoletes(const DepOrId& id) const;

    /// Adds something that must not be installed with it.
    void add_conflicts(const DepOrId& id) const;

    /// Adds something that is installed with it if possible.
    void add_recommends(const DepOrId& id) const;

    /// Adds something that it prefers where there is a choice.
    void add_suggests(const DepOrId& id) const;

    /// Adds a condition under which it is installed if possible.
    void add_supplements(const DepOrId& id) const;

    /// Adds a condition under which it is preferred.
    void add_enhances(const DepOrId& id) const;

    /// The text of an attribute, or the string of its id; null if it is missing.
    std::optional<std::string> lookup_str(int keyname) const;

    /// The id that an attribute holds; 0 if it is missing.
    int lookup_id(int keyname) const;

    /// The number that an attribute holds; `notfound` if it is missing.
    std::uint64_t lookup_num(int keyname, std::uint64_t notfound = 0) const;

    /// Whether an attribute is set without a value.
    bool lookup_void(int keyname) const;

    /// The digest that an attribute holds; null if it is missing.
    std::optional<::solv::Chksum> lookup_checksum(int keyname) const;

    /// The path of the package's file within its repository, or null, and the number of its medium.
    std::tuple<std::optional<std::string>, std::uint32_t> lookup_location() const;

    /// The file name of its source rpm, or else the name of its source; null if that is not known.
    std::optional<std::string> lookup_sourcepkg() const;

    /// Searches the package's attributes.
    ::solv::Dataiterator Dataiterator(int key, const std::optional<Text>& match = {}, int flags = 0) const;
};

/// A dependency: a name, or a relation such as `k >= 2`. Wherever one is wanted, its id will do too.
class Dep : public Object {
public:
    explicit Dep(detail::Reference reference) : Object(std::move(reference)) {}


    /// The dependency with this id.
    explicit Dep(const ::solv::Pool& pool, int id);

    /// The pool.
    ::solv::Pool pool() const;

    /// The id, which is negative for a relation.
    int id() const;

    /// The relation that joins this dependency to another by a `REL_` operator; null if it is new and `create` is
    /// false.
    std::optional<::solv::Dep> Rel(int flags, const DepOrId& evrid, bool create = true) const;

    /// Selects the packages whose own name, version and architecture fit.
    ::solv::Selection Selection_name(int setflags = 0) const;

    /// Selects the providers.
    ::solv::Selection Selection_provides(int setflags = 0) const;

    /// The dependency as the pool's distribution writes it.
    std::string str() const;

    /// As `str()`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Dep& it) { return out << it.to_string(); }

    /// `<Id #205 k>`
    std::string repr() const;

    /// The same pool and the same id.
    bool operator==(const ::solv::Dep& other) const;
    bool operator!=(const ::solv::Dep& it) const { return !(*this == it); }

    /// The id.
    int hash() const;
};

/// A set of packages that remembers how it was chosen, so that it can be turned into jobs.
///
/// Its methods that search combine their result with it as `SELECTION_ADD`, `SELECTION_SUBTRACT` or
/// `SELECTION_FILTER` says. The default is to filter, with `SELECTION_WITH_ALL`.
class Selection : public Object {
public:
    explicit Selection(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int SELECTION_NAME = 1;  ///< Match package names.
    static constexpr int SELECTION_PROVIDES = 2;  ///< Match what packages provide.
    static constexpr int SELECTION_FILELIST = 4;  ///< Match the paths of file lists.
    static constexpr int SELECTION_CANON = 8;  ///< Match a full name, such as `k-3-1.x86_64` or `k_3-1_amd64`.
    static constexpr int SELECTION_DOTARCH = 16;  ///< Accept `k.x86_64`, and in Debian `k:amd64`.
    static constexpr int SELECTION_REL = 32;  ///< Accept `k >= 3`, and in Debian `k (>= 3)`.
    static constexpr int SELECTION_GLOB = 512;  ///< The name may be a shell pattern.
    static constexpr int SELECTION_NOCASE = 2048;  ///< Ignore ASCII case.
    static constexpr int SELECTION_SKIP_KIND = 16384;  ///< Ignore a prefix such as `patch:` in package names.
    static constexpr int SELECTION_MATCH_DEPSTR = 32768;  ///< Compare dependencies as text, not by meaning.
    static constexpr int SELECTION_FLAT = 1024;  ///< Make one job of the result.
    static constexpr int SELECTION_INSTALLED_ONLY = 256;  ///< Find installed packages only.
    static constexpr int SELECTION_SOURCE_ONLY = 4096;  ///< Find source packages only.
    static constexpr int SELECTION_WITH_SOURCE = 8192;  ///< Find source packages too.
    static constexpr int SELECTION_WITH_DISABLED = 65536;  ///< Find disabled packages too.
    static constexpr int SELECTION_WITH_BADARCH = 131072;  ///< Find packages of rejected architectures too.
    static constexpr int SELECTION_WITH_ALL = 204800;  ///< The three `SELECTION_WITH_` flags together.
    static constexpr int SELECTION_ADD = 268435456;  ///< Append the result to the selection.
    static constexpr int SELECTION_SUBTRACT = 536870912;  ///< Take the result out of the selection.
    static constexpr int SELECTION_FILTER = 805306368;  ///< Keep what the selection and the result share.
    static constexpr int SELECTION_FILTER_KEEP_IFEMPTY = 1073741824;  ///< Do not filter by an empty result.
    static constexpr int SELECTION_FILTER_SWAPPED = -2147483648;  ///< Filter the result by the selection instead.

    /// Makes an empty selection.
    explicit Selection(const ::solv::Pool& pool);

    /// The pool.
    ::solv::Pool pool() const;

    /// How the last search found its result, such as `SELECTION_NAME`; 0 if it found nothing.
    std::uint32_t flags() const;

    /// Whether it would make no job.
    bool isempty() const;

    /// The packages, by id.
    std::vector<::solv::XSolvable> solvables() const;

    /// The jobs that do an action, such as `SOLVER_INSTALL`, to the packages. Modifiers may be or-ed in.
    std::vector<::solv::Job> jobs(int flags) const;

    /// An independent copy. The argument is ignored.
    ::solv::Selection clone(int flags = 0) const;

    /// Appends another selection.
    ::solv::Selection add(const ::solv::Selection& lsel) const;

    /// Appends the packages that `how` and `what` stand for in a job.
    ::solv::Selection add_raw(int how, int what) const;

    /// Keeps the packages that the other selection has too.
    ::solv::Selection filter(const ::solv::Selection& lsel) const;

    /// Keeps the packages that the other selection lacks.
    ::solv::Selection subtract(const ::solv::Selection& lsel) const;

    /// Combines it with the result of `Pool.select`.
    ::solv::Selection select(const Text& name, int flags) const;

    /// Combines it with the result of `Pool.matchdeps`.
    ::solv::Selection matchdeps(const Text& name, int flags, int keyname, int marker = -1) const;

    /// Combines it with the result of `Pool.matchdepid`.
    ::solv::Selection matchdepid(const DepOrId& dep, int flags, int keyname, int marker = -1) const;

    /// Combines it with the result of `Pool.matchsolvable`.
    ::solv::Selection matchsolvable(const ::solv::XSolvable& solvable, int flags, int keyname, int marker = -1) const;

    /// Its parts in words, joined by ` + `.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Selection& it) { return out << it.to_string(); }

    /// `<Selection k = 3-1 [setevr]>`
    std::string repr() const;
};

/// One request to the solver: an action, the packages that it is about, and modifiers.
class Job : public Object {
public:
    explicit Job(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int SOLVER_SOLVABLE = 1;  ///< `what` is the id of a package.
    static constexpr int SOLVER_SOLVABLE_NAME = 2;  ///< `what` is a dependency that the packages' own names and versions must fit.
    static constexpr int SOLVER_SOLVABLE_PROVIDES = 3;  ///< `what` is a dependency that the packages provide.
    static constexpr int SOLVER_SOLVABLE_ONE_OF = 4;  ///< `what` is a list from `Pool.towhatprovides`.
    static constexpr int SOLVER_SOLVABLE_REPO = 5;  ///< `what` is the id of a repository.
    static constexpr int SOLVER_SOLVABLE_ALL = 6;  ///< All packages. `what` is ignored.
    static constexpr int SOLVER_SELECTMASK = 255;  ///< The bits of `how` that say how to read `what`.
    static constexpr int SOLVER_SOLVABLE_SELECTMASK = 255;  ///< The same as `SOLVER_SELECTMASK`.
    static constexpr int SOLVER_NOOP = 0;  ///< Do nothing.
    static constexpr int SOLVER_INSTALL = 256;  ///< One of the packages must be present afterwards.
    static constexpr int SOLVER_ERASE = 512;  ///< None of the packages may be present afterwards.
    static constexpr int SOLVER_UPDATE = 768;  ///< Update the installed ones, or update to the packages if none is installed.
    static constexpr int SOLVER_WEAKENDEPS = 1024;  ///< The packages' requirements may be broken if they cannot be met.
    static constexpr int SOLVER_MULTIVERSION = 1280;  ///< The packages may be installed beside other versions of themselves.
    static constexpr int SOLVER_LOCK = 1536;  ///< Neither install nor erase the packages.
    static constexpr int SOLVER_DISTUPGRADE = 1792;  ///< Match the installed packages to what is offered, even by a downgrade.
    static constexpr int SOLVER_VERIFY = 2048;  ///< Repair the dependencies of the installed ones.
    static constexpr int SOLVER_DROP_ORPHANED = 2304;  ///< Erase the installed ones that no repository offers any more.
    static constexpr int SOLVER_USERINSTALLED = 2560;  ///< The user wants the packages for their own sake, so cleaning up spares them.
    static constexpr int SOLVER_ALLOWUNINSTALL = 2816;  ///< The installed ones may be erased to resolve a conflict.
    static constexpr int SOLVER_FAVOR = 3072;  ///< Prefer the packages where there is a choice.
    static constexpr int SOLVER_DISFAVOR = 3328;  ///< Avoid the packages where there is a choice.
    static constexpr int SOLVER_EXCLUDEFROMWEAK = 4096;  ///< Never install the packages just for a weak dependency.
    static constexpr int SOLVER_JOBMASK = 65280;  ///< The bits of `how` that hold the action.
    static constexpr int SOLVER_WEAK = 65536;  ///< Drop the job silently if it cannot be done.
    static constexpr int SOLVER_ESSENTIAL = 131072;  ///< Propose dropping the job only if nothing else helps.
    static constexpr int SOLVER_CLEANDEPS = 262144;  ///< Also erase what only the erased or replaced packages needed.
    static constexpr int SOLVER_FORCEBEST = 1048576;  ///< Insist on the best candidate.
    static constexpr int SOLVER_TARGETED = 2097152;  ///< The packages are what to update to, even if some are installed.
    static constexpr int SOLVER_NOTBYUSER = 4194304;  ///< What the job installs does not count as the user's choice.
    static constexpr int SOLVER_SETEV = 16777216;  ///< The user chose epoch and version, so policy does not question them.
    static constexpr int SOLVER_SETEVR = 33554432;  ///< The user chose epoch, version and release.
    static constexpr int SOLVER_SETARCH = 67108864;  ///< The user chose the architecture.
    static constexpr int SOLVER_SETVENDOR = 134217728;  ///< The user chose the vendor.
    static constexpr int SOLVER_SETREPO = 268435456;  ///< The user chose the repository.
    static constexpr int SOLVER_SETNAME = 1073741824;  ///< The user chose the name.
    static constexpr int SOLVER_NOAUTOSET = 536870912;  ///< Do not infer `SOLVER_SET` bits from the packages.
    static constexpr int SOLVER_SETMASK = 2130706432;  ///< All `SOLVER_SET` bits, and `SOLVER_NOAUTOSET`.

    /// As `pool.Job(how, what)`.
    explicit Job(const ::solv::Pool& pool, int how, int what);

    /// The pool.
    ::solv::Pool pool() const;

    /// An action, a `SOLVER_SOLVABLE` constant that says how to read `what`, and modifiers, or-ed.
    int how() const;

    void set_how(int value) const;

    /// The id of the package, dependency, list or repository that the job is about.
    int what() const;

    void set_what(int value) const;

    /// The packages that the job is about.
    std::vector<::solv::XSolvable> solvables() const;

    /// Whether this is an update that concerns no installed package, so that the user may have meant "install".
    bool isemptyupdate() const;

    /// The request in words, such as `install k`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Job& it) { return out << it.to_string(); }

    /// `<Job install k [weak]>`
    std::string repr() const;

    /// The same pool, `how` and `what`.
    bool operator==(const ::solv::Job& other) const;
    bool operator!=(const ::solv::Job& it) const { return !(*this == it); }
};

/// Plans changes to the installed system. Made by `Pool.Solver`.
///
/// Its methods describe the last solve. Problems, decisions and transactions keep their answers when the pool changes
/// or the solver is used again.
class Solver : public Object {
public:
    explicit Solver(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int SOLVER_FLAG_ALLOW_DOWNGRADE = 1;  ///< A package may be replaced by a lower version.
    static constexpr int SOLVER_FLAG_ALLOW_ARCHCHANGE = 2;  ///< A replacement may have another architecture.
    static constexpr int SOLVER_FLAG_ALLOW_VENDORCHANGE = 3;  ///< A replacement may have another vendor.
    static constexpr int SOLVER_FLAG_ALLOW_NAMECHANGE = 10;  ///< A replacement may have another name. Starts on.
    static constexpr int SOLVER_FLAG_ALLOW_UNINSTALL = 4;  ///< Packages may be erased to resolve a conflict.
    static constexpr int SOLVER_FLAG_DUP_ALLOW_DOWNGRADE = 14;  ///< A distribution upgrade may lower versions. Starts on.
    static constexpr int SOLVER_FLAG_DUP_ALLOW_ARCHCHANGE = 15;  ///< It may change architectures. Starts on.
    static constexpr int SOLVER_FLAG_DUP_ALLOW_VENDORCHANGE = 16;  ///< It may change vendors. Starts on.
    static constexpr int SOLVER_FLAG_DUP_ALLOW_NAMECHANGE = 17;  ///< It may change names. Starts on.
    static constexpr int SOLVER_FLAG_KEEP_ORPHANS = 18;  ///< It must keep the packages that no repository offers.
    static constexpr int SOLVER_FLAG_BREAK_ORPHANS = 19;  ///< It may break the dependencies of such packages.
    static constexpr int SOLVER_FLAG_NO_UPDATEPROVIDE = 5;  ///< Prefer no obsoleter for providing the old name.
    static constexpr int SOLVER_FLAG_NEED_UPDATEPROVIDE = 22;  ///< An obsoleter must provide the old name.
    static constexpr int SOLVER_FLAG_YUM_OBSOLETES = 21;  ///< Taking one successor of a split package takes all.
    static constexpr int SOLVER_FLAG_SPLITPROVIDES = 6;  ///< Install the package to which a file has moved.
    static constexpr int SOLVER_FLAG_IGNORE_RECOMMENDED = 7;  ///< Weak dependencies install nothing.
    static constexpr int SOLVER_FLAG_ADD_ALREADY_RECOMMENDED = 8;  ///< Those of installed packages count.
    static constexpr int SOLVER_FLAG_ONLY_NAMESPACE_RECOMMENDED = 27;  ///< Only namespace ones count.
    static constexpr int SOLVER_FLAG_STRONG_RECOMMENDS = 25;  ///< Revise choices to install a recommendation.
    static constexpr int SOLVER_FLAG_NO_INFARCHCHECK = 9;  ///< An inferior architecture may be installed.
    static constexpr int SOLVER_FLAG_BEST_OBEY_POLICY = 12;  ///< The best update is the best that is allowed.
    static constexpr int SOLVER_FLAG_NO_AUTOTARGET = 13;  ///< An update of nothing installed does nothing.
    static constexpr int SOLVER_FLAG_INSTALL_ALSO_UPDATES = 26;  ///< Install jobs update what is installed.
    static constexpr int SOLVER_FLAG_FOCUS_INSTALLED = 20;  ///< Settle the installed packages before the jobs.
    static constexpr int SOLVER_FLAG_FOCUS_BEST = 24;  ///< Settle the jobs' dependencies before installed packages.
    static constexpr int SOLVER_FLAG_FOCUS_NEW = 29;  ///< The same, for dependencies that nothing installed provides.
    static constexpr int SOLVER_FLAG_STRICT_REPO_PRIORITY = 28;  ///< Never take a name from a lower priority.
    static constexpr int SOLVER_FLAG_URPM_REORDER = 23;  ///< Prefer fitting kernel modules and locales, like urpmi.
    static constexpr int SOLVER_FLAG_NATIVE_CHOICES = 1000;  ///< Among valid plans, choose as apt or conda would.
    static constexpr int SOLVER_RULE_UNKNOWN = 0;  ///< No rule.
    static constexpr int SOLVER_RULE_PKG = 256;  ///< The class of the rules that follow from the packages alone.
    static constexpr int SOLVER_RULE_RPM = 256;  ///< An older name for `SOLVER_RULE_PKG`.
    static constexpr int SOLVER_RULE_PKG_NOT_INSTALLABLE = 257;  ///< The package is disabled, or of the wrong architecture.
    static constexpr int SOLVER_RULE_PKG_NOTHING_PROVIDES_DEP = 258;  ///< The package requires what has no provider.
    static constexpr int SOLVER_RULE_PKG_REQUIRES = 259;  ///< The package requires the dependency.
    static constexpr int SOLVER_RULE_PKG_SELF_CONFLICT = 260;  ///< The package conflicts with what it provides itself.
    static constexpr int SOLVER_RULE_PKG_CONFLICTS = 261;  ///< The package conflicts with what the other one provides.
    static constexpr int SOLVER_RULE_PKG_SAME_NAME = 262;  ///< The two packages are versions of one name.
    static constexpr int SOLVER_RULE_PKG_OBSOLETES = 263;  ///< The package obsoletes the other one.
    static constexpr int SOLVER_RULE_PKG_IMPLICIT_OBSOLETES = 264;  ///< The other package provides this one's name.
    static constexpr int SOLVER_RULE_PKG_INSTALLED_OBSOLETES = 265;  ///< The package is installed and obsoletes the other one.
    static constexpr int SOLVER_RULE_PKG_RECOMMENDS = 266;  ///< The package recommends the dependency.
    static constexpr int SOLVER_RULE_PKG_CONSTRAINS = 267;  ///< The package does not allow that version of the other one.
    static constexpr int SOLVER_RULE_PKG_SUPPLEMENTS = 268;  ///< The package supplements the dependency.
    static constexpr int SOLVER_RULE_UPDATE = 512;  ///< The installed package stays, or is replaced as policy allows.
    static constexpr int SOLVER_RULE_FEATURE = 768;  ///< The installed package stays, or is replaced in any way.
    static constexpr int SOLVER_RULE_JOB = 1024;  ///< A job, or the class of the rules of jobs.
    static constexpr int SOLVER_RULE_JOB_NOTHING_PROVIDES_DEP = 1025;  ///< A job asks for what has no provider.
    static constexpr int SOLVER_RULE_JOB_PROVIDED_BY_SYSTEM = 1026;  ///< A job asks to erase what the system itself provides.
    static constexpr int SOLVER_RULE_JOB_UNKNOWN_PACKAGE = 1027;  ///< A job asks for a name that no package has.
    static constexpr int SOLVER_RULE_JOB_UNSUPPORTED = 1028;  ///< A job cannot be done with that kind of target.
    static constexpr int SOLVER_RULE_DISTUPGRADE = 1280;  ///< The package is not in the repositories to upgrade to.
    static constexpr int SOLVER_RULE_INFARCH = 1536;  ///< The package has an inferior architecture.
    static constexpr int SOLVER_RULE_CHOICE = 1792;  ///< A requirement, limited to the providers that are installed or update something.
    static constexpr int SOLVER_RULE_LEARNT = 2048;  ///< The search derived it from other rules.
    static constexpr int SOLVER_RULE_BEST = 2304;  ///< Only the best candidates will do.
    static constexpr int SOLVER_RULE_YUMOBS = 2560;  ///< Both packages obsolete the dependency, so they come together.
    static constexpr int SOLVER_RULE_RECOMMENDS = 2816;  ///< A strong recommends, without its disfavored providers.
    static constexpr int SOLVER_RULE_BLACK = 3072;  ///< The package may be installed only on a direct request.
    static constexpr int SOLVER_RULE_STRICT_REPO_PRIORITY = 3328;  ///< A repository of higher priority has the package's name.
    static constexpr int SOLVER_REASON_UNRELATED = 0;  ///< The package was never decided, and so is not installed.
    static constexpr int SOLVER_REASON_UNIT_RULE = 1;  ///< A rule left no other way.
    static constexpr int SOLVER_REASON_KEEP_INSTALLED = 2;  ///< It is installed, and nothing spoke against keeping it.
    static constexpr int SOLVER_REASON_RESOLVE_JOB = 3;  ///< It was the best candidate for a job.
    static constexpr int SOLVER_REASON_UPDATE_INSTALLED = 4;  ///< It was the best replacement for an installed package.
    static constexpr int SOLVER_REASON_CLEANDEPS_ERASE = 5;  ///< It is installed, and nothing needs it any more.
    static constexpr int SOLVER_REASON_RESOLVE = 6;  ///< It was the best candidate for a dependency.
    static constexpr int SOLVER_REASON_WEAKDEP = 7;  ///< It is recommended, or supplements something.
    static constexpr int SOLVER_REASON_RESOLVE_ORPHAN = 8;  ///< It is installed, and no repository offers it.
    static constexpr int SOLVER_REASON_UNSOLVABLE = 18;  ///< The last step of a proof: the rule that cannot hold.
    static constexpr int SOLVER_REASON_PREMISE = 19;  ///< What the proof of a learnt rule assumes.
    static constexpr int SOLVER_REASON_RECOMMENDED = 16;  ///< In `describe_weakdep_decision`: the other package recommends it.
    static constexpr int SOLVER_REASON_SUPPLEMENTED = 17;  ///< In `describe_weakdep_decision`: it supplements the other package.
    static constexpr int SOLVER_SOLUTION_JOB = 0;  ///< Drop the job at `jobidx`.
    static constexpr int SOLVER_SOLUTION_POOLJOB = -4;  ///< Drop the pool's job at `jobidx`.
    static constexpr int SOLVER_SOLUTION_DISTUPGRADE = -1;  ///< Have a package that the repositories to upgrade to lack.
    static constexpr int SOLVER_SOLUTION_INFARCH = -2;  ///< Have a package despite its architecture.
    static constexpr int SOLVER_SOLUTION_BEST = -3;  ///< Have a package although there is a better one.
    static constexpr int SOLVER_SOLUTION_BLACK = -5;  ///< Have a package although no job names it.
    static constexpr int SOLVER_SOLUTION_STRICTREPOPRIORITY = -6;  ///< Have a package despite its repository's priority.
    static constexpr int SOLVER_SOLUTION_ERASE = -100;  ///< Erase an installed package.
    static constexpr int SOLVER_SOLUTION_REPLACE = -101;  ///< Replace an installed package against policy.
    static constexpr int SOLVER_SOLUTION_REPLACE_DOWNGRADE = -102;  ///< Replace it by a lower version.
    static constexpr int SOLVER_SOLUTION_REPLACE_ARCHCHANGE = -103;  ///< Replace it by one of another architecture.
    static constexpr int SOLVER_SOLUTION_REPLACE_VENDORCHANGE = -104;  ///< Replace it by one of another vendor.
    static constexpr int SOLVER_SOLUTION_REPLACE_NAMECHANGE = -105;  ///< Replace it by one of another name.
    static constexpr int POLICY_ILLEGAL_DOWNGRADE = 1;  ///< In `illegalreplace`: the version is lower.
    static constexpr int POLICY_ILLEGAL_ARCHCHANGE = 2;  ///< In `illegalreplace`: the architecture changes.
    static constexpr int POLICY_ILLEGAL_VENDORCHANGE = 4;  ///< In `illegalreplace`: the vendor changes.
    static constexpr int POLICY_ILLEGAL_NAMECHANGE = 8;  ///< In `illegalreplace`: the name changes.

    /// The pool.
    ::solv::Pool pool() const;

    /// Sets a `SOLVER_FLAG_`, and gives its old value; -1 if there is no such flag.
    int set_flag(int flag, int value) const;

    /// The value of a `SOLVER_FLAG_`; -1 if there is no such flag.
    int get_flag(int flag) const;

    /// Plans the pool's own jobs and these, and gives the problems. If there are none, `transaction` has the plan.
    ///
    /// Other threads run meanwhile, and a signal handler that raises stops the solve. After `timeout` seconds it
    /// raises `solv.Timeout`. The search for a problem's solutions gets the same time again.
    std::vector<::solv::Problem> solve(const std::vector<::solv::Job>& solvejobs, const std::optional<double>& timeout = {}) const;

    /// The changes to make. If there were problems, it is the plan without all that takes part in one.
    ::solv::Transaction transaction() const;

    /// The best packages that the planned system recommends; with `noselected`, only those that it lacks.
    std::vector<::solv::XSolvable> get_recommended(bool noselected = false) const;

    /// The best packages that the planned system suggests; with `noselected`, only those that it lacks.
    std::vector<::solv::XSolvable> get_suggested(bool noselected = false) const;

    /// The decision about a package.
    ::solv::Decision get_decision(const ::solv::XSolvable& s) const;

    /// The decision about a package, and all earlier ones that it rests on, in the order made.
    std::vector<::solv::Decision> get_decisionlist(const ::solv::XSolvable& s) const;

    /// The learnt rules that `get_decisionlist` uses.
    std::vector<::solv::XRule> get_learnt(const ::solv::XSolvable& s) const;

    /// All decisions in the order made. A positive `filter` keeps those to install, a negative one the others.
    std::vector<::solv::Decision> all_decisions(int filter = 0) const;

    /// `all_decisions` as package ids, negated for "not installed". Without a filter, the first is 1.
    std::vector<int> raw_decisions(int filter = 0) const;

    /// Why a package is installed, kept, held back, replaced, removed or left out.
    ::solv::Explanation why(const ::solv::XSolvable& s) const;

    /// The `reason` and `rule` of `get_decision`.
    std::tuple<int, std::optional<::solv::XRule>> describe_decision(const ::solv::XSolvable& s) const;

    /// The weak dependencies that called for a package: each as `SOLVER_REASON_RECOMMENDED` or
    /// `SOLVER_REASON_SUPPLEMENTED`, the other package, and the dependency.
    std::vector<std::tuple<int, std::optional<::solv::XSolvable>, ::solv::Dep>> describe_weakdep_decision(const ::solv::XSolvable& s) const;

    /// `describe_weakdep_decision` as one flat list of numbers.
    std::vector<int> describe_weakdep_decision_raw(const ::solv::XSolvable& s) const;

    /// Saves the last solve in a folder, as a test case that `solv testsolv` replays. Gives false on failure, with the
    /// reason in `Pool.errstr`.
    bool write_testcase(const std::filesystem::path& dir) const;

    /// The points at which another package would have done as well, oldest first.
    std::vector<::solv::Alternative> alternatives() const;

    /// The number of `alternatives`.
    int alternatives_count() const;

    /// One of the `alternatives`, counted from 1; null if there is none.
    std::optional<::solv::Alternative> get_alternative(int aid) const;
};

/// The changes that turn the installed system into the planned one.
///
/// A *step* is an installed package that goes, or a new one that comes. A `mode` is a sum of the constants from
/// `SOLVER_TRANSACTION_SHOW_ACTIVE` on; without one, the outgoing package reports a replacement.
class Transaction : public Object {
public:
    explicit Transaction(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int SOLVER_TRANSACTION_IGNORE = 0;  ///< Nothing happens to the package, or another step reports it.
    static constexpr int SOLVER_TRANSACTION_ERASE = 16;  ///< It goes without a replacement.
    static constexpr int SOLVER_TRANSACTION_REINSTALLED = 17;  ///< An identical package replaces it.
    static constexpr int SOLVER_TRANSACTION_DOWNGRADED = 18;  ///< A lower version replaces it.
    static constexpr int SOLVER_TRANSACTION_CHANGED = 19;  ///< Another package of the same version replaces it.
    static constexpr int SOLVER_TRANSACTION_UPGRADED = 20;  ///< A higher version replaces it.
    static constexpr int SOLVER_TRANSACTION_OBSOLETED = 21;  ///< A package of another name replaces it.
    static constexpr int SOLVER_TRANSACTION_INSTALL = 32;  ///< It comes and replaces nothing.
    static constexpr int SOLVER_TRANSACTION_REINSTALL = 33;  ///< It replaces an identical package.
    static constexpr int SOLVER_TRANSACTION_DOWNGRADE = 34;  ///< It replaces a higher version.
    static constexpr int SOLVER_TRANSACTION_CHANGE = 35;  ///< It replaces another package of the same version.
    static constexpr int SOLVER_TRANSACTION_UPGRADE = 36;  ///< It replaces a lower version.
    static constexpr int SOLVER_TRANSACTION_OBSOLETES = 37;  ///< It replaces a package of another name.
    static constexpr int SOLVER_TRANSACTION_MULTIINSTALL = 48;  ///< It comes beside its other versions.
    static constexpr int SOLVER_TRANSACTION_MULTIREINSTALL = 49;  ///< It replaces the same version, and leaves the others.
    static constexpr int SOLVER_TRANSACTION_MAXTYPE = 63;  ///< No step type is higher.
    static constexpr int SOLVER_TRANSACTION_ARCHCHANGE = 256;  ///< The type of a class of packages that change their architecture.
    static constexpr int SOLVER_TRANSACTION_VENDORCHANGE = 257;  ///< The type of a class of packages that change their vendor.
    static constexpr int SOLVER_TRANSACTION_KEEP_ORDERDATA = 1;  ///< Accepted by `order` for compatibility. It has no effect.
    static constexpr int SOLVER_TRANSACTION_SHOW_ACTIVE = 1;  ///< The incoming package reports a replacement.
    static constexpr int SOLVER_TRANSACTION_SHOW_ALL = 2;  ///< Every package of a replacement reports it, not just one.
    static constexpr int SOLVER_TRANSACTION_SHOW_OBSOLETES = 4;  ///< A replacement by another name is one change.
    static constexpr int SOLVER_TRANSACTION_SHOW_MULTIINSTALL = 8;  ///< Tell multiversion installations apart.
    static constexpr int SOLVER_TRANSACTION_CHANGE_IS_REINSTALL = 16;  ///< Report a change as a reinstallation.
    static constexpr int SOLVER_TRANSACTION_OBSOLETE_IS_UPGRADE = 512;  ///< Report obsoleting as an upgrade.
    static constexpr int SOLVER_TRANSACTION_MERGE_VENDORCHANGES = 32;  ///< All vendor changes form one class.
    static constexpr int SOLVER_TRANSACTION_MERGE_ARCHCHANGES = 64;  ///< All architecture changes form one class.
    static constexpr int SOLVER_TRANSACTION_RPM_ONLY = 128;  ///< Only what rpm must be told: it erases what is replaced.

    /// The pool.
    ::solv::Pool pool() const;

    /// Whether nothing changes.
    bool isempty() const;

    /// All steps. Until `order` is called, the outgoing packages come first.
    std::vector<::solv::XSolvable> steps() const;

    /// The packages that come.
    std::vector<::solv::XSolvable> newsolvables() const;

    /// The packages that come.
    std::vector<::solv::XSolvable> newpackages() const;

    /// The installed packages that stay.
    std::vector<::solv::XSolvable> keptsolvables() const;

    /// The installed packages that stay.
    std::vector<::solv::XSolvable> keptpackages() const;

    /// What happens to a package, such as `SOLVER_TRANSACTION_UPGRADED`.
    int steptype(const ::solv::XSolvable& s, int mode) const;

    /// What a step replaces or is replaced by: its own name first, and higher versions first.
    std::vector<::solv::XSolvable> allothersolvables(const ::solv::XSolvable& s) const;

    /// The first of `allothersolvables`, or null.
    std::optional<::solv::XSolvable> othersolvable(const ::solv::XSolvable& s) const;

    /// The steps in groups for a summary: by step type, then by change of architecture and of vendor.
    std::vector<::solv::TransactionClass> classify(int mode = 0) const;

    /// By how many KiB the system grows.
    std::int64_t calc_installsizechange() const;

    /// Puts the steps in an order in which they can be carried out one by one. The argument is ignored.
    void order(int flags = 0) const;
};

/// The steps of a transaction that have something in common.
class TransactionClass : public Object {
public:
    explicit TransactionClass(detail::Reference reference) : Object(std::move(reference)) {}


    /// The class of `trans.classify(mode)` with this type and these ids. `count` is ignored.
    explicit TransactionClass(const ::solv::Transaction& trans, int mode, int type, int count, int fromid, int toid);

    /// The transaction.
    ::solv::Transaction transaction() const;

    /// A step type, `SOLVER_TRANSACTION_ARCHCHANGE` or `SOLVER_TRANSACTION_VENDORCHANGE`.
    int type() const;

    /// The number of packages.
    int count() const;

    /// The id of the old architecture or vendor, or 0.
    int fromid() const;

    /// The id of the new architecture or vendor, or 0.
    int toid() const;

    /// The string of `fromid`.
    std::string fromstr() const;

    /// The string of `toid`.
    std::string tostr() const;

    /// The packages, by name and version.
    std::vector<::solv::XSolvable> solvables() const;
};

/// A set of jobs, installed packages and policies that cannot all be satisfied.
class Problem : public Object {
public:
    explicit Problem(detail::Reference reference) : Object(std::move(reference)) {}


    /// The problem with this id in the solver's last solve.
    explicit Problem(const ::solv::Solver& solv, int id);

    /// The solver.
    ::solv::Solver solv() const;

    /// The id. Problems are numbered from 1.
    int id() const;

    /// The rule that is likeliest to tell the user what is wrong.
    std::optional<::solv::XRule> findproblemrule() const;

    /// The rules that cannot all hold. Unless `unfiltered` is set, those of jobs and updates are left out if there
    /// are others.
    std::vector<::solv::XRule> findallproblemrules(int unfiltered = 0) const;

    /// The ways out. They are searched for on the first call, which can take longer than the solve.
    std::vector<::solv::Solution> solutions() const;

    /// The whole story: what was asked, each chain down to the conflict, and the ways out.
    ::solv::Explanation explain() const;

    /// The number of `solutions`.
    int solution_count() const;

    /// The learnt rules that the proof uses.
    std::vector<::solv::XRule> get_learnt() const;

    /// The proof: decisions that each follow from a rule, and last the rule that cannot hold.
    std::vector<::solv::Decision> get_decisionlist() const;

    /// The proof, with like steps put together.
    std::vector<::solv::Decisionset> get_decisionsetlist() const;

    /// The problem in one line.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Problem& it) { return out << it.to_string(); }
};

/// Why a request cannot be met, or why a package is in the plan or not. It prints as a tree.
class Explanation : public Object {
public:
    explicit Explanation(detail::Reference reference) : Object(std::move(reference)) {}


    /// The gist, in one sentence.
    std::string summary() const;

    /// JSON text with the tree, the whole proof and the ways out.
    std::string to_json() const;

    /// The tree as a graph for Graphviz.
    std::string to_dot() const;

    /// The summary, the tree and the ways out, for people.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Explanation& it) { return out << it.to_string(); }
};

/// One way out of a problem. All of its elements must be accepted.
class Solution : public Object {
public:
    explicit Solution(detail::Reference reference) : Object(std::move(reference)) {}


    /// The solution with this id.
    explicit Solution(const ::solv::Problem& p, int id);

    /// The solver.
    ::solv::Solver solv() const;

    /// The id of the problem.
    int problemid() const;

    /// The id. The solutions of a problem are numbered from 1.
    int id() const;

    /// The number of elements, not expanded.
    int element_count() const;

    /// What must be accepted. With `expandreplaces`, a replacement comes as its `replaceelements`.
    std::vector<::solv::Solutionelement> elements(bool expandreplaces = false) const;
};

/// Something that the user must accept: to drop a job, or to allow a change that policy forbids.
class Solutionelement : public Object {
public:
    explicit Solutionelement(detail::Reference reference) : Object(std::move(reference)) {}


    /// The element of a solution that has this type, package `p` and replacement `rp`. For a job, `p` is its place,
    /// counted from 1.
    explicit Solutionelement(const ::solv::Solver& solv, int problemid, int solutionid, int type, int p, int rp);

    /// The solver.
    ::solv::Solver solv() const;

    /// The id of the problem.
    int problemid() const;

    /// The id of the solution.
    int solutionid() const;

    /// Its place in the solution, counted from 1. The parts of an expanded replacement share one.
    int id() const;

    /// A `SOLVER_SOLUTION_` constant.
    int type() const;

    /// The package that it is about; for a replacement, the old one.
    std::optional<::solv::XSolvable> solvable() const;

    /// For a replacement, the new package.
    std::optional<::solv::XSolvable> replacement() const;

    /// The place of the job to drop among the solve's or the pool's jobs, counted from 0; otherwise -1.
    int jobidx() const;

    /// For `SOLVER_SOLUTION_REPLACE`, what policy has against it, as `POLICY_ILLEGAL_` bits; otherwise 0.
    std::uint32_t illegalreplace() const;

    /// For `SOLVER_SOLUTION_REPLACE`, one element for each objection to it. Otherwise just this element.
    std::vector<::solv::Solutionelement> replaceelements() const;

    /// The job that accepts it. Add it to the jobs, or, if `jobidx` is not -1, put it in that place.
    ::solv::Job Job() const;

    /// The element in words, such as `allow deinstallation of a-1.noarch`.
    std::string str() const;

    /// As `str()`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Solutionelement& it) { return out << it.to_string(); }
};

/// A condition on the plan, which the solver has made from a dependency, a job or its policy.
class XRule : public Object {
public:
    explicit XRule(detail::Reference reference) : Object(std::move(reference)) {}


    /// The rule with this id in the solver's last solve.
    explicit XRule(const ::solv::Solver& solv, int id);

    /// The solver.
    ::solv::Solver solv() const;

    /// The id. The first one that is asked for costs a pass over all rules.
    int id() const;

    /// The class of the rule, such as `SOLVER_RULE_PKG` or `SOLVER_RULE_JOB`. `info` tells more.
    int type() const;

    /// Its most telling origin.
    ::solv::Ruleinfo info() const;

    /// All its origins: several dependencies can give one rule.
    std::vector<::solv::Ruleinfo> allinfos() const;

    /// For a learnt rule, the learnt rules that it was derived from.
    std::vector<::solv::XRule> get_learnt() const;

    /// For a learnt rule, its proof, which starts by assuming that the rule is false.
    std::vector<::solv::Decision> get_decisionlist() const;

    /// That proof, with like steps put together.
    std::vector<::solv::Decisionset> get_decisionsetlist() const;

    /// `<Rule #12>`
    std::string repr() const;

    /// The same rule of the same solve.
    bool operator==(const ::solv::XRule& other) const;
    bool operator!=(const ::solv::XRule& it) const { return !(*this == it); }

    /// The id.
    int hash() const;
};

/// One origin of a rule, or one cause of a decision.
class Ruleinfo : public Object {
public:
    explicit Ruleinfo(detail::Reference reference) : Object(std::move(reference)) {}


    /// Puts one together from the ids of a rule, two packages and a dependency, each of which may be 0.
    explicit Ruleinfo(const ::solv::Solver& solv, int rid, int type, int source, int target, int dep_id);

    /// The solver.
    ::solv::Solver solv() const;

    /// A `SOLVER_RULE_` constant, which says what the other attributes mean.
    int type() const;

    /// The package that it is about.
    std::optional<::solv::XSolvable> solvable() const;

    /// The other package.
    std::optional<::solv::XSolvable> othersolvable() const;

    /// The dependency.
    std::optional<::solv::Dep> dep() const;

    /// The id of `dep`, or 0.
    int dep_id() const;

    /// What it says, as a complaint: `package a-1 requires b, but none of the providers can be installed`.
    std::string problemstr() const;

    /// What it says, as a statement: `a-1 requires b`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Ruleinfo& it) { return out << it.to_string(); }
};

/// The solver's choice to have a package or not, or one step of a proof.
class Decision : public Object {
public:
    explicit Decision(detail::Reference reference) : Object(std::move(reference)) {}


    /// Puts one together from the values of its attributes.
    explicit Decision(const ::solv::Solver& solv, int p, int reason, int infoid);

    /// The solver.
    ::solv::Solver solv() const;

    /// The package's id, negated if it is not to be installed; 0 for the last step of a proof.
    int p() const;

    /// The package.
    std::optional<::solv::XSolvable> solvable() const;

    /// A `SOLVER_REASON_` constant.
    int reason() const;

    /// The rule that forced it, or that it was made to satisfy.
    std::optional<::solv::XRule> rule() const;

    /// The id of `rule`, or 0.
    int infoid() const;

    /// Its most telling cause, if it has a rule or is for a weak dependency.
    std::optional<::solv::Ruleinfo> info() const;

    /// All its causes.
    std::vector<::solv::Ruleinfo> allinfos() const;

    /// Why it was made, such as `a-1.noarch requires b`. With `noinfo`, just `reason` in words.
    std::string reasonstr(bool noinfo = false) const;

    /// `install a-1.noarch`, `conflict a-1.noarch` or `unsolvable`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Decision& it) { return out << it.to_string(); }
};

/// Consecutive steps of a proof that decide versions of one name for one cause. Its attributes are the first's.
class Decisionset : public Object {
public:
    explicit Decisionset(detail::Reference reference) : Object(std::move(reference)) {}


    /// Makes an empty set.
    explicit Decisionset(const ::solv::Solver& solv);

    /// The solver.
    ::solv::Solver solv() const;

    /// As `Decision.p`.
    int p() const;

    /// As `Decision.reason`.
    int reason() const;

    /// As `Decision.infoid`.
    int infoid() const;

    /// The sum of 1 for any step, 2 if the rule is about the packages, 4 if it hits them, 8 for several packages, 16
    /// if they are not to be installed, and 32 for the last step.
    int bits() const;

    /// The `type` of `info`.
    int type() const;

    /// The `dep` of `info`.
    std::optional<::solv::Dep> dep() const;

    /// The id of `dep`, or 0.
    int dep_id() const;

    /// The cause.
    ::solv::Ruleinfo info() const;

    /// The decided packages.
    std::vector<::solv::XSolvable> solvables() const;

    /// The steps.
    std::vector<::solv::Decision> decisions() const;

    /// Why they were made. With `noinfo`, just `reason` in words.
    std::string reasonstr(bool noinfo = false) const;

    /// The set in words, such as `conflict lib < 3`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Decisionset& it) { return out << it.to_string(); }
};

/// A point of the search at which another package would have done as well.
class Alternative : public Object {
public:
    explicit Alternative(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int SOLVER_ALTERNATIVE_TYPE_RULE = 1;  ///< The choice was made to satisfy `rule`.
    static constexpr int SOLVER_ALTERNATIVE_TYPE_RECOMMENDS = 2;  ///< It was made because `depsolvable` recommends `dep`.
    static constexpr int SOLVER_ALTERNATIVE_TYPE_SUGGESTS = 3;  ///< Never occurs: a suggestion installs nothing.

    /// The solver.
    ::solv::Solver solv() const;

    /// A `SOLVER_ALTERNATIVE_TYPE_` constant.
    int type() const;

    /// The rule that had to be satisfied, unless the choice was for a recommendation.
    std::optional<::solv::XRule> rule() const;

    /// For a recommendation, the package that makes it.
    std::optional<::solv::XSolvable> depsolvable() const;

    /// For a recommendation, the dependency.
    std::optional<::solv::Dep> dep() const;

    /// The id of `dep`, or 0.
    int dep_id() const;

    /// The package that was taken.
    std::optional<::solv::XSolvable> chosen() const;

    /// The id of `chosen`, or 0.
    int chosen_id() const;

    /// The depth of the search before the choice.
    int level() const;

    /// The candidates, best first.
    std::vector<::solv::XSolvable> choices() const;

    /// The ids of the candidates, negated for those that the search has tried.
    std::vector<int> choices_raw() const;

    /// What it is about, such as `editor, required by mail-1.noarch`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Alternative& it) { return out << it.to_string(); }
};

/// One pass over the attributes that match a search. Each element of a list is a match of its own.
///
/// A search takes a `key`, or 0 for all keys; a pattern, or null for all values; and `SEARCH_` flags.
class Dataiterator : public Object {
public:
    explicit Dataiterator(detail::Reference reference) : Object(std::move(reference)) {}

    static constexpr int SEARCH_STRING = 1;  ///< The text is the pattern. The six modes exclude each other.
    static constexpr int SEARCH_STRINGSTART = 2;  ///< The text starts with the pattern.
    static constexpr int SEARCH_STRINGEND = 3;  ///< The text ends with the pattern.
    static constexpr int SEARCH_SUBSTRING = 4;  ///< The text contains the pattern.
    static constexpr int SEARCH_GLOB = 5;  ///< The whole text fits a shell pattern.
    static constexpr int SEARCH_REGEX = 6;  ///< A POSIX extended regular expression, without back-references, matches within some line.
    static constexpr int SEARCH_NOCASE = 128;  ///< Ignore ASCII case.
    static constexpr int SEARCH_FILES = 131072;  ///< Match files by their full paths, not by their names.
    static constexpr int SEARCH_COMPLETE_FILELIST = 0;  ///< Accepted for compatibility. The whole file list is always searched.
    static constexpr int SEARCH_CHECKSUMS = 262144;  ///< Match digests too, in hexadecimal.

    /// Searches the package `p`, or with 0 all packages of `repo` or the pool, or with `SOLVID_META` the
    /// repositories' own attributes.
    explicit Dataiterator(const ::solv::Pool& pool, Nullable<::solv::Repo> repo, int p, int key, const std::optional<Text>& match, int flags);

    /// Before the first match: searches inside the structures of the list `key`. A second call names the list
    /// around that one.
    void prepend_keyname(int key) const;

    /// Abandons the rest of the package that the last match came from.
    void skip_solvable() const;

    /// The matches, repository by repository and package by package.
    std::optional<::solv::Datamatch> next() const;
    using iterator = Cursor<::solv::Dataiterator, ::solv::Datamatch>;
    iterator begin() const;
    iterator end() const;
};

/// A value that a `Dataiterator` has found. It stays valid when the iterator moves on.
class Datamatch : public Object {
public:
    explicit Datamatch(detail::Reference reference) : Object(std::move(reference)) {}


    /// The pool.
    ::solv::Pool pool() const;

    /// The repository.
    ::solv::Repo repo() const;

    /// The id of the package, or `SOLVID_META` for an attribute of the repository itself.
    int solvid() const;

    /// The package. An attribute of the repository itself has none, and asking raises an error.
    ::solv::XSolvable solvable() const;

    /// The attribute's key.
    int key_id() const;

    /// The string of `key_id`.
    std::string key_idstr() const;

    /// The attribute's `REPOKEY_TYPE_`.
    int type_id() const;

    /// The string of `type_id`.
    std::string type_idstr() const;

    /// The value if it is an id, or the id of a file's directory; otherwise 0.
    int id() const;

    /// The string of `id`, or the path of the directory.
    std::string idstr() const;

    /// The value as a dependency, if it is an id.
    std::optional<::solv::Dep> dep() const;

    /// The value if it is a text. For a file its name, or with `SEARCH_FILES` its path. For an id or digest, the text
    /// that the pattern has matched.
    std::optional<std::string> str() const;

    /// The value if it is binary data or a digest.
    std::optional<std::string> binary() const;

    /// The value if it is a number; the KiB of a disk usage; the length of the list that a structure is in.
    std::uint64_t num() const;

    /// The number of files of a disk usage.
    std::uint32_t num2() const;

    /// The place of the value, which must be a structure.
    ::solv::Datapos pos() const;

    /// The place of the structure that the value is in. See `Dataiterator.prepend_keyname`.
    ::solv::Datapos parentpos() const;

    /// A text, the string of an id, a file's full path, or a digest in hexadecimal; otherwise nothing.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Datamatch& it) { return out << it.to_string(); }
};

/// A place whose attributes can be read: a repository's own data, or a structure that a `Dataiterator` has found.
class Datapos : public Object {
public:
    explicit Datapos(detail::Reference reference) : Object(std::move(reference)) {}


    /// The repository.
    ::solv::Repo repo() const;

    /// The text of an attribute, or the string of its id; null if it is missing.
    std::optional<std::string> lookup_str(int keyname) const;

    /// The id that an attribute holds; 0 if it is missing.
    int lookup_id(int keyname) const;

    /// The number that an attribute holds; `notfound` if it is missing.
    std::uint64_t lookup_num(int keyname, std::uint64_t notfound = 0) const;

    /// Whether an attribute is set without a value.
    bool lookup_void(int keyname) const;

    /// The digest that an attribute holds; null if it is missing.
    std::optional<::solv::Chksum> lookup_checksum(int keyname) const;

    /// The ids that an attribute holds.
    std::vector<int> lookup_idarray(int keyname) const;

    /// At an element of `REPOSITORY_DELTAINFO`: the path of the delta rpm, and the number of its medium.
    std::tuple<std::string, std::uint32_t> lookup_deltalocation() const;

    /// At an element of `REPOSITORY_DELTAINFO`: the sequence that identifies the package to apply it to.
    std::optional<std::string> lookup_deltaseq() const;

    /// Searches the attributes of this place.
    ::solv::Dataiterator Dataiterator(int key, const std::optional<Text>& match = {}, int flags = 0) const;
};

/// A repodata: attributes for the packages of one repository. The newest repodata that has a key decides.
///
/// A `solvid` is the id of a package, `SOLVID_META` for the repository itself, or a handle from `new_handle`. Writes
/// are pending until `internalize`.
class XRepodata : public Object {
public:
    explicit XRepodata(detail::Reference reference) : Object(std::move(reference)) {}


    /// The repodata with this id.
    explicit XRepodata(const ::solv::Repo& repo, int id);

    /// The repository.
    ::solv::Repo repo() const;

    /// The id. The repodatas of a repository are numbered from 1.
    std::uint32_t id() const;

    /// Sets a text.
    void set_str(int solvid, int keyname, const Text& str) const;

    /// Sets a text that many packages share, as one of the pool's strings.
    void set_poolstr(int solvid, int keyname, const Text& str) const;

    /// Sets an id.
    void set_id(int solvid, int keyname, const DepOrId& id) const;

    /// Sets a number.
    void set_num(int solvid, int keyname, std::uint64_t num) const;

    /// Sets a key without a value.
    void set_void(int solvid, int keyname) const;

    /// Sets a digest, which finishes it.
    void set_checksum(int solvid, int keyname, const ::solv::Chksum& chksum) const;

    /// Sets the source package: `name-version-release.arch.rpm`, or any name that does not end in `.rpm`.
    void set_sourcepkg(int solvid, const Text& sourcepkg) const;

    /// Sets the path of a package's file, and the number of its medium unless that is 0.
    void set_location(int solvid, std::uint32_t mediano, const Text& location) const;

    /// Hides a key, in older repodatas too.
    void unset(int solvid, int keyname) const;

    /// Adds an id to the pending list, which will replace the one that was internalized before.
    void add_idarray(int solvid, int keyname, const DepOrId& id) const;

    /// Starts a structure. The result serves as a `solvid` until the next `internalize`.
    int new_handle() const;

    /// Adds a structure to the pending list.
    void add_flexarray(int solvid, int keyname, int handle) const;

    /// The id of a directory in this repodata; 0 if it is new and `create` is false.
    std::uint32_t str2dir(const Text& dir, bool create = true) const;

    /// The path of a directory, or of the file `suf` in it.
    std::string dir2str(int did, const std::optional<Text>& suf = {}) const;

    /// Adds a file, as the id of its directory and its name, to the pending list.
    void add_dirstr(int solvid, int keyname, int dir, const Text& str) const;

    /// Makes the pending writes visible.
    void internalize() const;

    /// Adds a stub repodata for each element of this repodata's `REPOSITORY_EXTERNAL`. The element's `REPOSITORY_KEYS`, pairs
    /// of key and type, say for which keys the load callback is asked.
    void create_stubs() const;

    /// Makes the repodata cover all packages of its repository.
    void extend_to_repo() const;

    /// `<Repodata #1>`
    std::string repr() const;

    /// The same repodata of the same repository.
    bool operator==(const ::solv::XRepodata& other) const;
    bool operator!=(const ::solv::XRepodata& it) const { return !(*this == it); }

    /// The id.
    std::uint32_t hash() const;

    /// The text of an attribute, or the string of its id; null if it is missing.
    std::optional<std::string> lookup_str(int solvid, int keyname) const;

    /// The id that an attribute holds; 0 if it is missing.
    int lookup_id(int solvid, int keyname) const;

    /// The number that an attribute holds; `notfound` if it is missing.
    std::uint64_t lookup_num(int solvid, int keyname, std::uint64_t notfound = 0) const;

    /// Whether an attribute is set without a value.
    bool lookup_void(int solvid, int keyname) const;

    /// The digest that an attribute holds; null if it is missing.
    std::optional<::solv::Chksum> lookup_checksum(int solvid, int keyname) const;

    /// The ids that an attribute holds.
    std::vector<int> lookup_idarray(int solvid, int keyname) const;

    /// Writes the repodata as a `.solv` file that extends the packages of its repository.
    bool write(const File& fp) const;

    /// Replaces the repodata's content by that of a `.solv` file. This is how a load callback fills its stub from a cache.
    bool add_solv(const File& fp, int flags = 0) const;
};

/// A digest: MD5, SHA-1 or SHA-2. Reading its value finishes it, and data that is added later is ignored.
class Chksum : public Object {
public:
    explicit Chksum(detail::Reference reference) : Object(std::move(reference)) {}


    /// Starts a digest of a `REPOKEY_TYPE_` such as `REPOKEY_TYPE_SHA256`. With `hex`, it is finished and has that
    /// value.
    explicit Chksum(int type, const std::optional<Text>& hex = {});

    /// A finished digest with this value; null if the type is unknown or the length is wrong.
    static std::optional<::solv::Chksum> from_bin(int type, const Text& str);

    /// The `REPOKEY_TYPE_` of the algorithm.
    int type() const;

    /// The name of the algorithm, such as `sha256`.
    std::string typestr() const;

    /// Adds data.
    void add(const Text& str) const;

    /// Adds the rest of an open file's content, and rewinds the file.
    void add_fd(int fd) const;

    /// Adds a file's device, inode, size and time of change, or zeros if there is no such file. That is a cheap way
    /// to notice that it has changed.
    void add_stat(const std::filesystem::path& filename) const;

    /// `add_stat` for an open file.
    void add_fstat(int fd) const;

    /// The value as bytes.
    std::string raw() const;

    /// The value in hexadecimal.
    std::string hex() const;

    /// `sha256:` and the value, or `sha256:unfinished`.
    std::string to_string() const;
    friend std::ostream& operator<<(std::ostream& out, const ::solv::Chksum& it) { return out << it.to_string(); }

    /// `<Chksum sha256:unfinished>`
    std::string repr() const;

    /// The same algorithm and value. This finishes both.
    bool operator==(const ::solv::Chksum& other) const;
    bool operator!=(const ::solv::Chksum& it) const { return !(*this == it); }

    /// Adds the rest of a file's content. A `SolvFp` is decompressed if its name says so, and is then rewound.
    void add_fp(const File& fp) const;
};

/// An open file, made by `xfopen`. It is closed when it is collected.
///
/// Readers recognise compression by content. What is written is compressed if the name ends in `.gz`, `.xz`, `.bz2`,
/// `.zst` or `.lz4`.
class SolvFp : public Object {
public:
    explicit SolvFp(detail::Reference reference) : Object(std::move(reference)) {}


    /// The file descriptor; -1 once it is closed.
    int fileno() const;

    /// A new descriptor for the file, which the caller must close; -1 if there can be none.
    int dup() const;

    /// Sets whether the descriptor is closed when another program is started, as it is at first.
    void cloexec(bool state) const;

    /// Writes data, and tells whether that worked.
    bool write(const Text& str) const;

    /// Writes what is buffered, and tells whether that worked.
    bool flush() const;

    /// Closes the file, and tells whether all that was written has arrived.
    bool close() const;
};

/// A detached OpenPGP signature. To check it, add the signed file to its `Chksum`, and pass that to `verify`.
class Solvsig : public Object {
public:
    explicit Solvsig(detail::Reference reference) : Object(std::move(reference)) {}


    /// Reads the first signature of a binary or armoured file.
    explicit Solvsig(const File& fp);

    /// The `REPOKEY_TYPE_` of the digest that was signed; 0 if there is none for it.
    int htype() const;

    /// When it was made, in seconds since 1970.
    std::uint32_t created() const;

    /// When it expires; 0 for never.
    std::uint32_t expires() const;

    /// The id of the key that it names as its maker, as 16 hex digits.
    std::string keyid() const;

    /// A new digest to add the signed file to; null if `htype` is 0.
    std::optional<::solv::Chksum> Chksum() const;

    /// The key of `repo` that has signed the data in `chksum`; null if none has, or if `chksum` is finished. Null too
    /// if the signature has expired, or if the key was revoked or had expired when it signed. A subkey counts if it was read with `ADD_WITH_SUBKEYS`.
    std::optional<::solv::XSolvable> verify(const ::solv::Repo& repo, const ::solv::Chksum& chksum) const;
};

/// One pass over the packages of a pool. It can also be indexed by id.
class Pool_solvable_iterator : public Object {
public:
    explicit Pool_solvable_iterator(detail::Reference reference) : Object(std::move(reference)) {}


    /// As `pool.solvables`.
    explicit Pool_solvable_iterator(const ::solv::Pool& pool);

    /// The packages, by id.
    std::optional<::solv::XSolvable> next() const;
    using iterator = Cursor<::solv::Pool_solvable_iterator, ::solv::XSolvable>;
    iterator begin() const;
    iterator end() const;

    /// The package with this id, or null.
    std::optional<::solv::XSolvable> operator[](int id) const;

    /// One more than the highest id, which is not the number of packages.
    int id_limit() const;
};

/// One pass over the repositories of a pool. It can also be indexed by id.
class Pool_repo_iterator : public Object {
public:
    explicit Pool_repo_iterator(detail::Reference reference) : Object(std::move(reference)) {}


    /// As `pool.repos`.
    explicit Pool_repo_iterator(const ::solv::Pool& pool);

    /// The repositories, by id.
    std::optional<::solv::Repo> next() const;
    using iterator = Cursor<::solv::Pool_repo_iterator, ::solv::Repo>;
    iterator begin() const;
    iterator end() const;

    /// The repository with this id, or null.
    std::optional<::solv::Repo> operator[](int id) const;

    /// One more than the highest id, which is not the number of repositories.
    int id_limit() const;
};

/// One pass over the packages of a repository. It can also be indexed by id.
class Repo_solvable_iterator : public Object {
public:
    explicit Repo_solvable_iterator(detail::Reference reference) : Object(std::move(reference)) {}


    /// As `repo.solvables`.
    explicit Repo_solvable_iterator(const ::solv::Repo& repo);

    /// The packages, by id.
    std::optional<::solv::XSolvable> next() const;
    using iterator = Cursor<::solv::Repo_solvable_iterator, ::solv::XSolvable>;
    iterator begin() const;
    iterator end() const;

    /// The package with this id if it is in the repository, or null.
    std::optional<::solv::XSolvable> operator[](int id) const;

    /// One more than the pool's highest package id.
    int id_limit() const;
};

/// Opens a file; null if that fails. `mode` is as for C's `fopen`, and `r` by default.
inline std::optional<::solv::SolvFp> xfopen(const std::filesystem::path& fn, const std::optional<Text>& mode = {});

/// Opens a copy of a file descriptor; null if that fails. `fn` only names the file in messages and chooses the
/// compression. The descriptor itself says whether it can be read or written, so `mode` is not needed.
inline std::optional<::solv::SolvFp> xfopen_fd(const std::optional<std::filesystem::path>& fn, int fd, const std::optional<Text>& mode = {});

inline std::optional<::solv::SolvFp> xfopen(const std::filesystem::path& fn, const std::optional<Text>& mode) {
    static const std::size_t member_ = detail::find("solv.xfopen");
    return detail::call<std::optional<::solv::SolvFp>>(member_, nullptr, fn, mode);
}

inline std::optional<::solv::SolvFp> xfopen_fd(const std::optional<std::filesystem::path>& fn, int fd, const std::optional<Text>& mode) {
    static const std::size_t member_ = detail::find("solv.xfopen_fd");
    return detail::call<std::optional<::solv::SolvFp>>(member_, nullptr, fn, fd, mode);
}

inline ::solv::System System::at(const std::filesystem::path& root, const std::optional<Text>& arch) {
    static const std::size_t member_ = detail::find("System.at");
    return detail::call<::solv::System>(member_, nullptr, root, arch);
}

inline ::solv::System System::empty(const std::optional<Text>& arch, const std::optional<Text>& kind) {
    static const std::size_t member_ = detail::find("System.empty");
    return detail::call<::solv::System>(member_, nullptr, arch, kind);
}

inline void System::add_repo(const Text& name, const std::filesystem::path& path, int priority, bool background, const std::optional<std::vector<std::filesystem::path>>& keys, bool trusted, bool offline) const {
    static const std::size_t member_ = detail::find("System.add_repo");
    return detail::call<void>(member_, this, name, path, priority, background, keys, trusted, offline);
}

inline void System::add_installed(const std::filesystem::path& path) const {
    static const std::size_t member_ = detail::find("System.add_installed");
    return detail::call<void>(member_, this, path);
}

inline void System::add_virtual_package(const Text& spec) const {
    static const std::size_t member_ = detail::find("System.add_virtual_package");
    return detail::call<void>(member_, this, spec);
}

inline std::string System::kind() const {
    static const std::size_t member_ = detail::find("System.kind");
    return detail::call<std::string>(member_, this);
}

inline std::vector<std::string> System::warnings() const {
    static const std::size_t member_ = detail::find("System.warnings");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline ::solv::Pool System::pool() const {
    static const std::size_t member_ = detail::find("System.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline ::solv::Plan System::install(const std::vector<std::string>& specs, const std::optional<bool>& recommends, const std::optional<std::vector<std::string>>& exclude, const std::optional<bool>& allow_removal, bool force, const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("System.install");
    return detail::call<::solv::Plan>(member_, this, specs, recommends, exclude, allow_removal, force, timeout);
}

inline ::solv::Plan System::remove(const std::vector<std::string>& specs, bool force, const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("System.remove");
    return detail::call<::solv::Plan>(member_, this, specs, force, timeout);
}

inline ::solv::Plan System::upgrade(const std::optional<std::vector<std::string>>& specs, bool security, const std::optional<bool>& recommends, const std::optional<std::vector<std::string>>& exclude, const std::optional<bool>& allow_removal, bool force, const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("System.upgrade");
    return detail::call<::solv::Plan>(member_, this, specs, security, recommends, exclude, allow_removal, force, timeout);
}

inline ::solv::Plan System::autoremove(const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("System.autoremove");
    return detail::call<::solv::Plan>(member_, this, timeout);
}

inline ::solv::Plan System::build_dep(const std::vector<std::string>& names, const std::optional<std::vector<std::string>>& profiles, const std::optional<bool>& recommends, const std::optional<std::vector<std::string>>& exclude, const std::optional<bool>& allow_removal, bool force, const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("System.build_dep");
    return detail::call<::solv::Plan>(member_, this, names, profiles, recommends, exclude, allow_removal, force, timeout);
}

inline ::solv::Report System::check(const std::optional<std::vector<std::string>>& specs, Nullable<::solv::System> baseline, const std::optional<std::vector<std::string>>& without, bool latest, bool build, const std::optional<std::vector<std::string>>& profiles, bool file_conflicts, const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("System.check");
    return detail::call<::solv::Report>(member_, this, specs, baseline, without, latest, build, profiles, file_conflicts, timeout);
}

inline std::vector<::solv::Link> System::rdepends(const Text& spec, bool recursive) const {
    static const std::size_t member_ = detail::find("System.rdepends");
    return detail::call<std::vector<::solv::Link>>(member_, this, spec, recursive);
}

inline std::vector<::solv::XSolvable> System::search(const Text& text) const {
    static const std::size_t member_ = detail::find("System.search");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, text);
}

inline std::vector<::solv::XSolvable> System::info(const Text& spec) const {
    static const std::size_t member_ = detail::find("System.info");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, spec);
}

inline std::vector<::solv::XSolvable> System::provides(const Text& dependency) const {
    static const std::size_t member_ = detail::find("System.provides");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, dependency);
}

inline std::vector<::solv::Explanation> Plan::problems() const {
    static const std::size_t member_ = detail::find("Plan.problems");
    return detail::call<std::vector<::solv::Explanation>>(member_, this);
}

inline std::vector<::solv::Step> Plan::steps() const {
    static const std::size_t member_ = detail::find("Plan.steps");
    return detail::call<std::vector<::solv::Step>>(member_, this);
}

inline ::solv::Explanation Plan::why(const Text& package) const {
    static const std::size_t member_ = detail::find("Plan.why");
    return detail::call<::solv::Explanation>(member_, this, package);
}

inline std::string Plan::to_json() const {
    static const std::size_t member_ = detail::find("Plan.to_json");
    return detail::call<std::string>(member_, this);
}

inline std::string Plan::to_dot() const {
    static const std::size_t member_ = detail::find("Plan.to_dot");
    return detail::call<std::string>(member_, this);
}

inline std::string Plan::to_string() const {
    static const std::size_t member_ = detail::find("Plan.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Step::action() const {
    static const std::size_t member_ = detail::find("Step.action");
    return detail::call<std::string>(member_, this);
}

inline std::string Step::name() const {
    static const std::size_t member_ = detail::find("Step.name");
    return detail::call<std::string>(member_, this);
}

inline std::string Step::version() const {
    static const std::size_t member_ = detail::find("Step.version");
    return detail::call<std::string>(member_, this);
}

inline std::string Step::arch() const {
    static const std::size_t member_ = detail::find("Step.arch");
    return detail::call<std::string>(member_, this);
}

inline std::optional<std::string> Step::build() const {
    static const std::size_t member_ = detail::find("Step.build");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::optional<std::string> Step::repo() const {
    static const std::size_t member_ = detail::find("Step.repo");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::optional<std::string> Step::url() const {
    static const std::size_t member_ = detail::find("Step.url");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::optional<std::string> Step::checksum() const {
    static const std::size_t member_ = detail::find("Step.checksum");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::optional<std::uint64_t> Step::download_size() const {
    static const std::size_t member_ = detail::find("Step.download_size");
    return detail::call<std::optional<std::uint64_t>>(member_, this);
}

inline std::optional<std::uint64_t> Step::installed_size() const {
    static const std::size_t member_ = detail::find("Step.installed_size");
    return detail::call<std::optional<std::uint64_t>>(member_, this);
}

inline std::optional<std::string> Step::replaces() const {
    static const std::size_t member_ = detail::find("Step.replaces");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::vector<std::string> Step::advisories() const {
    static const std::size_t member_ = detail::find("Step.advisories");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline ::solv::XSolvable Step::solvable() const {
    static const std::size_t member_ = detail::find("Step.solvable");
    return detail::call<::solv::XSolvable>(member_, this);
}

inline std::string Step::to_string() const {
    static const std::size_t member_ = detail::find("Step.to_string");
    return detail::call<std::string>(member_, this);
}

inline bool Report::ok() const {
    static const std::size_t member_ = detail::find("Report.ok");
    return detail::call<bool>(member_, this);
}

inline bool Report::complete() const {
    static const std::size_t member_ = detail::find("Report.complete");
    return detail::call<bool>(member_, this);
}

inline int Report::checked() const {
    static const std::size_t member_ = detail::find("Report.checked");
    return detail::call<int>(member_, this);
}

inline std::vector<std::string> Report::broken() const {
    static const std::size_t member_ = detail::find("Report.broken");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline std::vector<std::string> Report::mended() const {
    static const std::size_t member_ = detail::find("Report.mended");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline std::vector<::solv::Explanation> Report::problems() const {
    static const std::size_t member_ = detail::find("Report.problems");
    return detail::call<std::vector<::solv::Explanation>>(member_, this);
}

inline std::string Report::to_json() const {
    static const std::size_t member_ = detail::find("Report.to_json");
    return detail::call<std::string>(member_, this);
}

inline std::string Report::to_string() const {
    static const std::size_t member_ = detail::find("Report.to_string");
    return detail::call<std::string>(member_, this);
}

inline ::solv::XSolvable Link::solvable() const {
    static const std::size_t member_ = detail::find("Link.solvable");
    return detail::call<::solv::XSolvable>(member_, this);
}

inline std::string Link::kind() const {
    static const std::size_t member_ = detail::find("Link.kind");
    return detail::call<std::string>(member_, this);
}

inline std::optional<::solv::Dep> Link::dep() const {
    static const std::size_t member_ = detail::find("Link.dep");
    return detail::call<std::optional<::solv::Dep>>(member_, this);
}

inline ::solv::XSolvable Link::provider() const {
    static const std::size_t member_ = detail::find("Link.provider");
    return detail::call<::solv::XSolvable>(member_, this);
}

inline int Link::depth() const {
    static const std::size_t member_ = detail::find("Link.depth");
    return detail::call<int>(member_, this);
}

inline std::string Link::to_json() const {
    static const std::size_t member_ = detail::find("Link.to_json");
    return detail::call<std::string>(member_, this);
}

inline ::solv::Lock Lock::read(const std::filesystem::path& path) {
    static const std::size_t member_ = detail::find("Lock.read");
    return detail::call<::solv::Lock>(member_, nullptr, path);
}

inline ::solv::Lock Lock::resolve(const std::filesystem::path& manifest, const std::optional<std::vector<std::string>>& upgrade, bool offline, const std::optional<double>& timeout) {
    static const std::size_t member_ = detail::find("Lock.resolve");
    return detail::call<::solv::Lock>(member_, nullptr, manifest, upgrade, offline, timeout);
}

inline std::vector<std::string> Lock::changes() const {
    static const std::size_t member_ = detail::find("Lock.changes");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline std::vector<std::string> Lock::arches() const {
    static const std::size_t member_ = detail::find("Lock.arches");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline std::vector<::solv::LockedPackage> Lock::packages(const std::optional<Text>& arch) const {
    static const std::size_t member_ = detail::find("Lock.packages");
    return detail::call<std::vector<::solv::LockedPackage>>(member_, this, arch);
}

inline void Lock::write() const {
    static const std::size_t member_ = detail::find("Lock.write");
    return detail::call<void>(member_, this);
}

inline std::vector<std::string> Lock::fetch(const std::filesystem::path& folder, const std::optional<Text>& arch) const {
    static const std::size_t member_ = detail::find("Lock.fetch");
    return detail::call<std::vector<std::string>>(member_, this, folder, arch);
}

inline std::string Lock::export_as(const Text& format, const std::optional<Text>& arch) const {
    static const std::size_t member_ = detail::find("Lock.export_as");
    return detail::call<std::string>(member_, this, format, arch);
}

inline std::string Lock::to_json() const {
    static const std::size_t member_ = detail::find("Lock.to_json");
    return detail::call<std::string>(member_, this);
}

inline std::string LockedPackage::name() const {
    static const std::size_t member_ = detail::find("LockedPackage.name");
    return detail::call<std::string>(member_, this);
}

inline std::string LockedPackage::version() const {
    static const std::size_t member_ = detail::find("LockedPackage.version");
    return detail::call<std::string>(member_, this);
}

inline std::string LockedPackage::arch() const {
    static const std::size_t member_ = detail::find("LockedPackage.arch");
    return detail::call<std::string>(member_, this);
}

inline std::optional<std::string> LockedPackage::build() const {
    static const std::size_t member_ = detail::find("LockedPackage.build");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::string LockedPackage::repo() const {
    static const std::size_t member_ = detail::find("LockedPackage.repo");
    return detail::call<std::string>(member_, this);
}

inline std::string LockedPackage::url() const {
    static const std::size_t member_ = detail::find("LockedPackage.url");
    return detail::call<std::string>(member_, this);
}

inline std::string LockedPackage::checksum() const {
    static const std::size_t member_ = detail::find("LockedPackage.checksum");
    return detail::call<std::string>(member_, this);
}

inline std::optional<std::uint64_t> LockedPackage::size() const {
    static const std::size_t member_ = detail::find("LockedPackage.size");
    return detail::call<std::optional<std::uint64_t>>(member_, this);
}

inline std::optional<std::string> LockedPackage::license() const {
    static const std::size_t member_ = detail::find("LockedPackage.license");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::vector<std::string> LockedPackage::depends() const {
    static const std::size_t member_ = detail::find("LockedPackage.depends");
    return detail::call<std::vector<std::string>>(member_, this);
}

inline Pool::Pool() : Object([&] {
    static const std::size_t member_ = detail::find("Pool.Pool");
    return detail::call<::solv::Pool>(member_, nullptr);
}()) {}

inline ::solv::Pool Pool::clone() const {
    static const std::size_t member_ = detail::find("Pool.clone");
    return detail::call<::solv::Pool>(member_, this);
}

inline int Pool::free() const {
    static const std::size_t member_ = detail::find("Pool.free");
    return detail::call<int>(member_, this);
}

inline int Pool::disown() const {
    static const std::size_t member_ = detail::find("Pool.disown");
    return detail::call<int>(member_, this);
}

inline std::any Pool::appdata() const {
    static const std::size_t member_ = detail::find("Pool.appdata");
    return detail::call<std::any>(member_, this);
}

inline void Pool::set_appdata(const std::any& value) const {
    static const std::size_t member_ = detail::find("Pool.set_appdata");
    return detail::call<void>(member_, this, value);
}

inline void Pool::appdata_disown() const {
    static const std::size_t member_ = detail::find("Pool.appdata_disown");
    return detail::call<void>(member_, this);
}

inline std::string Pool::errstr() const {
    static const std::size_t member_ = detail::find("Pool.errstr");
    return detail::call<std::string>(member_, this);
}

inline void Pool::set_debuglevel(int level) const {
    static const std::size_t member_ = detail::find("Pool.set_debuglevel");
    return detail::call<void>(member_, this, level);
}

inline void Pool::setdebuglevel(int level) const {
    static const std::size_t member_ = detail::find("Pool.setdebuglevel");
    return detail::call<void>(member_, this, level);
}

inline int Pool::setdisttype(int disttype) const {
    static const std::size_t member_ = detail::find("Pool.setdisttype");
    return detail::call<int>(member_, this, disttype);
}

inline void Pool::setarch(const std::optional<Text>& arch) const {
    static const std::size_t member_ = detail::find("Pool.setarch");
    return detail::call<void>(member_, this, arch);
}

inline int Pool::set_flag(int flag, int value) const {
    static const std::size_t member_ = detail::find("Pool.set_flag");
    return detail::call<int>(member_, this, flag, value);
}

inline int Pool::get_flag(int flag) const {
    static const std::size_t member_ = detail::find("Pool.get_flag");
    return detail::call<int>(member_, this, flag);
}

inline void Pool::set_rootdir(const std::optional<std::filesystem::path>& rootdir) const {
    static const std::size_t member_ = detail::find("Pool.set_rootdir");
    return detail::call<void>(member_, this, rootdir);
}

inline std::optional<std::string> Pool::get_rootdir(int flag) const {
    static const std::size_t member_ = detail::find("Pool.get_rootdir");
    return detail::call<std::optional<std::string>>(member_, this, flag);
}

inline void Pool::set_loadcallback(const std::optional<std::function<bool(const ::solv::XRepodata&)>>& callable) const {
    static const std::size_t member_ = detail::find("Pool.set_loadcallback");
    return detail::call<void>(member_, this, callable);
}

inline void Pool::setloadcallback(const std::optional<std::function<bool(const ::solv::XRepodata&)>>& callable) const {
    static const std::size_t member_ = detail::find("Pool.setloadcallback");
    return detail::call<void>(member_, this, callable);
}

inline void Pool::clr_loadcallback() const {
    static const std::size_t member_ = detail::find("Pool.clr_loadcallback");
    return detail::call<void>(member_, this);
}

inline ::solv::Repo Pool::add_repo(const std::optional<Text>& name) const {
    static const std::size_t member_ = detail::find("Pool.add_repo");
    return detail::call<::solv::Repo>(member_, this, name);
}

inline std::optional<::solv::Repo> Pool::installed() const {
    static const std::size_t member_ = detail::find("Pool.installed");
    return detail::call<std::optional<::solv::Repo>>(member_, this);
}

inline void Pool::set_installed(Nullable<::solv::Repo> repo) const {
    static const std::size_t member_ = detail::find("Pool.set_installed");
    return detail::call<void>(member_, this, repo);
}

inline ::solv::Pool_repo_iterator Pool::repos() const {
    static const std::size_t member_ = detail::find("Pool.repos");
    return detail::call<::solv::Pool_repo_iterator>(member_, this);
}

inline ::solv::Pool_repo_iterator Pool::repos_iter() const {
    static const std::size_t member_ = detail::find("Pool.repos_iter");
    return detail::call<::solv::Pool_repo_iterator>(member_, this);
}

inline ::solv::Pool_solvable_iterator Pool::solvables() const {
    static const std::size_t member_ = detail::find("Pool.solvables");
    return detail::call<::solv::Pool_solvable_iterator>(member_, this);
}

inline ::solv::Pool_solvable_iterator Pool::solvables_iter() const {
    static const std::size_t member_ = detail::find("Pool.solvables_iter");
    return detail::call<::solv::Pool_solvable_iterator>(member_, this);
}

inline std::vector<int> Pool::get_considered_list() const {
    static const std::size_t member_ = detail::find("Pool.get_considered_list");
    return detail::call<std::vector<int>>(member_, this);
}

inline std::vector<int> Pool::get_disabled_list() const {
    static const std::size_t member_ = detail::find("Pool.get_disabled_list");
    return detail::call<std::vector<int>>(member_, this);
}

inline void Pool::set_considered_list(const std::vector<int>& q) const {
    static const std::size_t member_ = detail::find("Pool.set_considered_list");
    return detail::call<void>(member_, this, q);
}

inline void Pool::set_disabled_list(const std::vector<int>& q) const {
    static const std::size_t member_ = detail::find("Pool.set_disabled_list");
    return detail::call<void>(member_, this, q);
}

inline ::solv::Solver Pool::Solver() const {
    static const std::size_t member_ = detail::find("Pool.Solver");
    return detail::call<::solv::Solver>(member_, this);
}

inline ::solv::Job Pool::Job(int how, int what) const {
    static const std::size_t member_ = detail::find("Pool.Job");
    return detail::call<::solv::Job>(member_, this, how, what);
}

inline void Pool::setpooljobs(const std::vector<::solv::Job>& solvejobs) const {
    static const std::size_t member_ = detail::find("Pool.setpooljobs");
    return detail::call<void>(member_, this, solvejobs);
}

inline std::vector<::solv::Job> Pool::getpooljobs() const {
    static const std::size_t member_ = detail::find("Pool.getpooljobs");
    return detail::call<std::vector<::solv::Job>>(member_, this);
}

inline bool Pool::operator==(const ::solv::Pool& other) const {
    static const std::size_t member_ = detail::find("Pool.operator==");
    return detail::call<bool>(member_, this, other);
}

inline int Pool::hash() const {
    static const std::size_t member_ = detail::find("Pool.hash");
    return detail::call<int>(member_, this);
}

inline int Pool::str2id(const Text& str, bool create) const {
    static const std::size_t member_ = detail::find("Pool.str2id");
    return detail::call<int>(member_, this, str, create);
}

inline std::string Pool::id2str(int id) const {
    static const std::size_t member_ = detail::find("Pool.id2str");
    return detail::call<std::string>(member_, this, id);
}

inline std::string Pool::dep2str(int id) const {
    static const std::size_t member_ = detail::find("Pool.dep2str");
    return detail::call<std::string>(member_, this, id);
}

inline int Pool::rel2id(int name, int evr, int flags, bool create) const {
    static const std::size_t member_ = detail::find("Pool.rel2id");
    return detail::call<int>(member_, this, name, evr, flags, create);
}

inline int Pool::id2langid(int id, const std::optional<Text>& lang, bool create) const {
    static const std::size_t member_ = detail::find("Pool.id2langid");
    return detail::call<int>(member_, this, id, lang, create);
}

inline std::optional<::solv::Dep> Pool::Dep(const Text& str, bool create) const {
    static const std::size_t member_ = detail::find("Pool.Dep");
    return detail::call<std::optional<::solv::Dep>>(member_, this, str, create);
}

inline std::optional<::solv::Dep> Pool::parserpmrichdep(const Text& str) const {
    static const std::size_t member_ = detail::find("Pool.parserpmrichdep");
    return detail::call<std::optional<::solv::Dep>>(member_, this, str);
}

inline std::optional<::solv::Repo> Pool::id2repo(int id) const {
    static const std::size_t member_ = detail::find("Pool.id2repo");
    return detail::call<std::optional<::solv::Repo>>(member_, this, id);
}

inline std::optional<::solv::XSolvable> Pool::id2solvable(int id) const {
    static const std::size_t member_ = detail::find("Pool.id2solvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, id);
}

inline std::string Pool::solvid2str(int solvid) const {
    static const std::size_t member_ = detail::find("Pool.solvid2str");
    return detail::call<std::string>(member_, this, solvid);
}

inline std::string Pool::solvidset2str(const std::vector<int>& q) const {
    static const std::size_t member_ = detail::find("Pool.solvidset2str");
    return detail::call<std::string>(member_, this, q);
}

inline std::string Pool::solvableset2str(const std::vector<::solv::XSolvable>& solvables) const {
    static const std::size_t member_ = detail::find("Pool.solvableset2str");
    return detail::call<std::string>(member_, this, solvables);
}

inline int Pool::towhatprovides(const std::vector<int>& q) const {
    static const std::size_t member_ = detail::find("Pool.towhatprovides");
    return detail::call<int>(member_, this, q);
}

inline bool Pool::isknownarch(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("Pool.isknownarch");
    return detail::call<bool>(member_, this, id);
}

inline std::optional<::solv::Dep> Pool::conda_matchspec(const Text& text) const {
    static const std::size_t member_ = detail::find("Pool.conda_matchspec");
    return detail::call<std::optional<::solv::Dep>>(member_, this, text);
}

inline void Pool::createwhatprovides() const {
    static const std::size_t member_ = detail::find("Pool.createwhatprovides");
    return detail::call<void>(member_, this);
}

inline void Pool::addfileprovides() const {
    static const std::size_t member_ = detail::find("Pool.addfileprovides");
    return detail::call<void>(member_, this);
}

inline std::vector<int> Pool::addfileprovides_queue() const {
    static const std::size_t member_ = detail::find("Pool.addfileprovides_queue");
    return detail::call<std::vector<int>>(member_, this);
}

inline std::vector<int> Pool::matchprovidingids(const Text& match, int flags) const {
    static const std::size_t member_ = detail::find("Pool.matchprovidingids");
    return detail::call<std::vector<int>>(member_, this, match, flags);
}

inline std::vector<::solv::XSolvable> Pool::whatprovides(const DepOrId& dep) const {
    static const std::size_t member_ = detail::find("Pool.whatprovides");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, dep);
}

inline std::vector<::solv::XSolvable> Pool::best_solvables(const std::vector<::solv::XSolvable>& solvables, int flags) const {
    static const std::size_t member_ = detail::find("Pool.best_solvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, solvables, flags);
}

inline std::vector<::solv::XSolvable> Pool::whatcontainsdep(int keyname, const DepOrId& dep, int marker) const {
    static const std::size_t member_ = detail::find("Pool.whatcontainsdep");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, keyname, dep, marker);
}

inline std::vector<::solv::XSolvable> Pool::whatmatchesdep(int keyname, const DepOrId& dep, int marker) const {
    static const std::size_t member_ = detail::find("Pool.whatmatchesdep");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, keyname, dep, marker);
}

inline std::vector<::solv::XSolvable> Pool::whatmatchessolvable(int keyname, const ::solv::XSolvable& pool_solvable, int marker) const {
    static const std::size_t member_ = detail::find("Pool.whatmatchessolvable");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, keyname, pool_solvable, marker);
}

inline void Pool::set_namespaceproviders(const DepOrId& ns, const DepOrId& evr, bool value) const {
    static const std::size_t member_ = detail::find("Pool.set_namespaceproviders");
    return detail::call<void>(member_, this, ns, evr, value);
}

inline void Pool::flush_namespaceproviders(const DepOrId& ns, const DepOrId& evr) const {
    static const std::size_t member_ = detail::find("Pool.flush_namespaceproviders");
    return detail::call<void>(member_, this, ns, evr);
}

inline ::solv::Selection Pool::Selection() const {
    static const std::size_t member_ = detail::find("Pool.Selection");
    return detail::call<::solv::Selection>(member_, this);
}

inline ::solv::Selection Pool::Selection_all(int setflags) const {
    static const std::size_t member_ = detail::find("Pool.Selection_all");
    return detail::call<::solv::Selection>(member_, this, setflags);
}

inline ::solv::Selection Pool::select(const Text& name, int flags) const {
    static const std::size_t member_ = detail::find("Pool.select");
    return detail::call<::solv::Selection>(member_, this, name, flags);
}

inline ::solv::Selection Pool::matchdeps(const Text& name, int flags, int keyname, int marker) const {
    static const std::size_t member_ = detail::find("Pool.matchdeps");
    return detail::call<::solv::Selection>(member_, this, name, flags, keyname, marker);
}

inline ::solv::Selection Pool::matchdepid(const DepOrId& dep, int flags, int keyname, int marker) const {
    static const std::size_t member_ = detail::find("Pool.matchdepid");
    return detail::call<::solv::Selection>(member_, this, dep, flags, keyname, marker);
}

inline ::solv::Selection Pool::matchsolvable(const ::solv::XSolvable& solvable, int flags, int keyname, int marker) const {
    static const std::size_t member_ = detail::find("Pool.matchsolvable");
    return detail::call<::solv::Selection>(member_, this, solvable, flags, keyname, marker);
}

inline std::optional<std::string> Pool::lookup_str(int entry, int keyname) const {
    static const std::size_t member_ = detail::find("Pool.lookup_str");
    return detail::call<std::optional<std::string>>(member_, this, entry, keyname);
}

inline int Pool::lookup_id(int entry, int keyname) const {
    static const std::size_t member_ = detail::find("Pool.lookup_id");
    return detail::call<int>(member_, this, entry, keyname);
}

inline std::uint64_t Pool::lookup_num(int entry, int keyname, std::uint64_t notfound) const {
    static const std::size_t member_ = detail::find("Pool.lookup_num");
    return detail::call<std::uint64_t>(member_, this, entry, keyname, notfound);
}

inline bool Pool::lookup_void(int entry, int keyname) const {
    static const std::size_t member_ = detail::find("Pool.lookup_void");
    return detail::call<bool>(member_, this, entry, keyname);
}

inline std::optional<::solv::Chksum> Pool::lookup_checksum(int entry, int keyname) const {
    static const std::size_t member_ = detail::find("Pool.lookup_checksum");
    return detail::call<std::optional<::solv::Chksum>>(member_, this, entry, keyname);
}

inline std::vector<int> Pool::lookup_idarray(int entry, int keyname) const {
    static const std::size_t member_ = detail::find("Pool.lookup_idarray");
    return detail::call<std::vector<int>>(member_, this, entry, keyname);
}

inline ::solv::Dataiterator Pool::Dataiterator(int key, const std::optional<Text>& match, int flags) const {
    static const std::size_t member_ = detail::find("Pool.Dataiterator");
    return detail::call<::solv::Dataiterator>(member_, this, key, match, flags);
}

inline ::solv::Dataiterator Pool::Dataiterator_solvid(int p, int key, const std::optional<Text>& match, int flags) const {
    static const std::size_t member_ = detail::find("Pool.Dataiterator_solvid");
    return detail::call<::solv::Dataiterator>(member_, this, p, key, match, flags);
}

inline std::string Pool::to_bytes() const {
    static const std::size_t member_ = detail::find("Pool.to_bytes");
    return detail::call<std::string>(member_, this);
}

inline ::solv::Pool Pool::from_bytes(const Text& data) {
    static const std::size_t member_ = detail::find("Pool.from_bytes");
    return detail::call<::solv::Pool>(member_, nullptr, data);
}

inline ::solv::Pool Repo::pool() const {
    static const std::size_t member_ = detail::find("Repo.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline int Repo::id() const {
    static const std::size_t member_ = detail::find("Repo.id");
    return detail::call<int>(member_, this);
}

inline std::optional<std::string> Repo::name() const {
    static const std::size_t member_ = detail::find("Repo.name");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline int Repo::priority() const {
    static const std::size_t member_ = detail::find("Repo.priority");
    return detail::call<int>(member_, this);
}

inline void Repo::set_priority(int value) const {
    static const std::size_t member_ = detail::find("Repo.set_priority");
    return detail::call<void>(member_, this, value);
}

inline int Repo::subpriority() const {
    static const std::size_t member_ = detail::find("Repo.subpriority");
    return detail::call<int>(member_, this);
}

inline void Repo::set_subpriority(int value) const {
    static const std::size_t member_ = detail::find("Repo.set_subpriority");
    return detail::call<void>(member_, this, value);
}

inline int Repo::nsolvables() const {
    static const std::size_t member_ = detail::find("Repo.nsolvables");
    return detail::call<int>(member_, this);
}

inline std::any Repo::appdata() const {
    static const std::size_t member_ = detail::find("Repo.appdata");
    return detail::call<std::any>(member_, this);
}

inline void Repo::set_appdata(const std::any& value) const {
    static const std::size_t member_ = detail::find("Repo.set_appdata");
    return detail::call<void>(member_, this, value);
}

inline ::solv::Datapos Repo::meta() const {
    static const std::size_t member_ = detail::find("Repo.meta");
    return detail::call<::solv::Datapos>(member_, this);
}

inline ::solv::Repo_solvable_iterator Repo::solvables() const {
    static const std::size_t member_ = detail::find("Repo.solvables");
    return detail::call<::solv::Repo_solvable_iterator>(member_, this);
}

inline ::solv::Repo_solvable_iterator Repo::solvables_iter() const {
    static const std::size_t member_ = detail::find("Repo.solvables_iter");
    return detail::call<::solv::Repo_solvable_iterator>(member_, this);
}

inline bool Repo::isempty() const {
    static const std::size_t member_ = detail::find("Repo.isempty");
    return detail::call<bool>(member_, this);
}

inline bool Repo::iscontiguous() const {
    static const std::size_t member_ = detail::find("Repo.iscontiguous");
    return detail::call<bool>(member_, this);
}

inline ::solv::XSolvable Repo::add_solvable() const {
    static const std::size_t member_ = detail::find("Repo.add_solvable");
    return detail::call<::solv::XSolvable>(member_, this);
}

inline void Repo::free(bool reuseids) const {
    static const std::size_t member_ = detail::find("Repo.free");
    return detail::call<void>(member_, this, reuseids);
}

inline void Repo::empty(bool reuseids) const {
    static const std::size_t member_ = detail::find("Repo.empty");
    return detail::call<void>(member_, this, reuseids);
}

inline ::solv::XRepodata Repo::add_repodata(int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_repodata");
    return detail::call<::solv::XRepodata>(member_, this, flags);
}

inline std::optional<::solv::XRepodata> Repo::first_repodata() const {
    static const std::size_t member_ = detail::find("Repo.first_repodata");
    return detail::call<std::optional<::solv::XRepodata>>(member_, this);
}

inline void Repo::internalize() const {
    static const std::size_t member_ = detail::find("Repo.internalize");
    return detail::call<void>(member_, this);
}

inline void Repo::create_stubs() const {
    static const std::size_t member_ = detail::find("Repo.create_stubs");
    return detail::call<void>(member_, this);
}

inline ::solv::Selection Repo::Selection(int setflags) const {
    static const std::size_t member_ = detail::find("Repo.Selection");
    return detail::call<::solv::Selection>(member_, this, setflags);
}

inline ::solv::Repo Repo::createshadow(const Text& name) const {
    static const std::size_t member_ = detail::find("Repo.createshadow");
    return detail::call<::solv::Repo>(member_, this, name);
}

inline void Repo::moveshadow(const std::vector<int>& q) const {
    static const std::size_t member_ = detail::find("Repo.moveshadow");
    return detail::call<void>(member_, this, q);
}

inline std::string Repo::to_string() const {
    static const std::size_t member_ = detail::find("Repo.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Repo::repr() const {
    static const std::size_t member_ = detail::find("Repo.repr");
    return detail::call<std::string>(member_, this);
}

inline bool Repo::operator==(const ::solv::Repo& other) const {
    static const std::size_t member_ = detail::find("Repo.operator==");
    return detail::call<bool>(member_, this, other);
}

inline int Repo::hash() const {
    static const std::size_t member_ = detail::find("Repo.hash");
    return detail::call<int>(member_, this);
}

inline void Repo::load(const std::filesystem::path& path) const {
    static const std::size_t member_ = detail::find("Repo.load");
    return detail::call<void>(member_, this, path);
}

inline bool Repo::add_solv(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_solv");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::write(const File& fp) const {
    static const std::size_t member_ = detail::find("Repo.write");
    return detail::call<bool>(member_, this, fp);
}

inline bool Repo::write_first_repodata(const File& fp) const {
    static const std::size_t member_ = detail::find("Repo.write_first_repodata");
    return detail::call<bool>(member_, this, fp);
}

inline bool Repo::add_debpackages(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_debpackages");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_debdb(int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_debdb");
    return detail::call<bool>(member_, this, flags);
}

inline bool Repo::add_rpmmd(const File& fp, const std::optional<Text>& language, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_rpmmd");
    return detail::call<bool>(member_, this, fp, language, flags);
}

inline bool Repo::add_repomdxml(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_repomdxml");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_updateinfoxml(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_updateinfoxml");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_deltainfoxml(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_deltainfoxml");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_susetags(const File& fp, int defvendor, const std::optional<Text>& language, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_susetags");
    return detail::call<bool>(member_, this, fp, defvendor, language, flags);
}

inline bool Repo::add_content(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_content");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_helix(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_helix");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_products(const std::filesystem::path& proddir, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_products");
    return detail::call<bool>(member_, this, proddir, flags);
}

inline bool Repo::add_comps(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_comps");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_appdata(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_appdata");
    return detail::call<bool>(member_, this, fp, flags);
}

inline std::optional<::solv::XSolvable> Repo::add_rpm(const std::filesystem::path& name, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_rpm");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, name, flags);
}

inline std::optional<::solv::XSolvable> Repo::add_deb(const std::filesystem::path& name, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_deb");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, name, flags);
}

inline bool Repo::add_rpmdb(int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_rpmdb");
    return detail::call<bool>(member_, this, flags);
}

inline bool Repo::add_rpmdb_reffp(const std::optional<File>& reffp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_rpmdb_reffp");
    return detail::call<bool>(member_, this, reffp, flags);
}

inline bool Repo::add_mdk(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_mdk");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_mdk_info(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_mdk_info");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_arch_repo(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_arch_repo");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_arch_local(const std::filesystem::path& dir, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_arch_local");
    return detail::call<bool>(member_, this, dir, flags);
}

inline std::optional<::solv::XSolvable> Repo::add_arch_pkg(const std::filesystem::path& name, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_arch_pkg");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, name, flags);
}

inline bool Repo::add_apk_repo(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_apk_repo");
    return detail::call<bool>(member_, this, fp, flags);
}

inline std::optional<::solv::XSolvable> Repo::add_apk_pkg(const std::filesystem::path& name, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_apk_pkg");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, name, flags);
}

inline bool Repo::add_conda(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_conda");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_cudf(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_cudf");
    return detail::call<bool>(member_, this, fp, flags);
}

inline std::vector<::solv::Job> Repo::add_cudf_problem(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_cudf_problem");
    return detail::call<std::vector<::solv::Job>>(member_, this, fp, flags);
}

inline std::optional<::solv::XSolvable> Repo::add_pubkey(const std::filesystem::path& keyfile, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_pubkey");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, keyfile, flags);
}

inline bool Repo::add_keyring(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_keyring");
    return detail::call<bool>(member_, this, fp, flags);
}

inline bool Repo::add_keydir(const std::filesystem::path& keydir, const std::optional<Text>& suffix, int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_keydir");
    return detail::call<bool>(member_, this, keydir, suffix, flags);
}

inline bool Repo::add_rpmdb_pubkeys(int flags) const {
    static const std::size_t member_ = detail::find("Repo.add_rpmdb_pubkeys");
    return detail::call<bool>(member_, this, flags);
}

inline std::optional<::solv::XSolvable> Repo::find_pubkey(const Text& keyid) const {
    static const std::size_t member_ = detail::find("Repo.find_pubkey");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, keyid);
}

inline ::solv::Dataiterator Repo::Dataiterator(int key, const std::optional<Text>& match, int flags) const {
    static const std::size_t member_ = detail::find("Repo.Dataiterator");
    return detail::call<::solv::Dataiterator>(member_, this, key, match, flags);
}

inline ::solv::Dataiterator Repo::Dataiterator_meta(int key, const std::optional<Text>& match, int flags) const {
    static const std::size_t member_ = detail::find("Repo.Dataiterator_meta");
    return detail::call<::solv::Dataiterator>(member_, this, key, match, flags);
}

inline XSolvable::XSolvable(const ::solv::Pool& pool, int id) : Object([&] {
    static const std::size_t member_ = detail::find("XSolvable.XSolvable");
    return detail::call<::solv::XSolvable>(member_, nullptr, pool, id);
}()) {}

inline ::solv::Pool XSolvable::pool() const {
    static const std::size_t member_ = detail::find("XSolvable.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline int XSolvable::id() const {
    static const std::size_t member_ = detail::find("XSolvable.id");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::Repo> XSolvable::repo() const {
    static const std::size_t member_ = detail::find("XSolvable.repo");
    return detail::call<std::optional<::solv::Repo>>(member_, this);
}

inline std::string XSolvable::name() const {
    static const std::size_t member_ = detail::find("XSolvable.name");
    return detail::call<std::string>(member_, this);
}

inline void XSolvable::set_name(const std::optional<Text>& value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_name");
    return detail::call<void>(member_, this, value);
}

inline int XSolvable::nameid() const {
    static const std::size_t member_ = detail::find("XSolvable.nameid");
    return detail::call<int>(member_, this);
}

inline void XSolvable::set_nameid(int value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_nameid");
    return detail::call<void>(member_, this, value);
}

inline std::string XSolvable::evr() const {
    static const std::size_t member_ = detail::find("XSolvable.evr");
    return detail::call<std::string>(member_, this);
}

inline void XSolvable::set_evr(const std::optional<Text>& value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_evr");
    return detail::call<void>(member_, this, value);
}

inline int XSolvable::evrid() const {
    static const std::size_t member_ = detail::find("XSolvable.evrid");
    return detail::call<int>(member_, this);
}

inline void XSolvable::set_evrid(int value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_evrid");
    return detail::call<void>(member_, this, value);
}

inline std::string XSolvable::arch() const {
    static const std::size_t member_ = detail::find("XSolvable.arch");
    return detail::call<std::string>(member_, this);
}

inline void XSolvable::set_arch(const std::optional<Text>& value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_arch");
    return detail::call<void>(member_, this, value);
}

inline int XSolvable::archid() const {
    static const std::size_t member_ = detail::find("XSolvable.archid");
    return detail::call<int>(member_, this);
}

inline void XSolvable::set_archid(int value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_archid");
    return detail::call<void>(member_, this, value);
}

inline std::string XSolvable::vendor() const {
    static const std::size_t member_ = detail::find("XSolvable.vendor");
    return detail::call<std::string>(member_, this);
}

inline void XSolvable::set_vendor(const std::optional<Text>& value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_vendor");
    return detail::call<void>(member_, this, value);
}

inline int XSolvable::vendorid() const {
    static const std::size_t member_ = detail::find("XSolvable.vendorid");
    return detail::call<int>(member_, this);
}

inline void XSolvable::set_vendorid(int value) const {
    static const std::size_t member_ = detail::find("XSolvable.set_vendorid");
    return detail::call<void>(member_, this, value);
}

inline bool XSolvable::installable() const {
    static const std::size_t member_ = detail::find("XSolvable.installable");
    return detail::call<bool>(member_, this);
}

inline bool XSolvable::isinstalled() const {
    static const std::size_t member_ = detail::find("XSolvable.isinstalled");
    return detail::call<bool>(member_, this);
}

inline bool XSolvable::identical(const ::solv::XSolvable& s2) const {
    static const std::size_t member_ = detail::find("XSolvable.identical");
    return detail::call<bool>(member_, this, s2);
}

inline int XSolvable::evrcmp(const ::solv::XSolvable& s2) const {
    static const std::size_t member_ = detail::find("XSolvable.evrcmp");
    return detail::call<int>(member_, this, s2);
}

inline void XSolvable::unset(int keyname) const {
    static const std::size_t member_ = detail::find("XSolvable.unset");
    return detail::call<void>(member_, this, keyname);
}

inline ::solv::Selection XSolvable::Selection(int setflags) const {
    static const std::size_t member_ = detail::find("XSolvable.Selection");
    return detail::call<::solv::Selection>(member_, this, setflags);
}

inline std::string XSolvable::str() const {
    static const std::size_t member_ = detail::find("XSolvable.str");
    return detail::call<std::string>(member_, this);
}

inline std::string XSolvable::to_string() const {
    static const std::size_t member_ = detail::find("XSolvable.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string XSolvable::repr() const {
    static const std::size_t member_ = detail::find("XSolvable.repr");
    return detail::call<std::string>(member_, this);
}

inline bool XSolvable::operator==(const ::solv::XSolvable& other) const {
    static const std::size_t member_ = detail::find("XSolvable.operator==");
    return detail::call<bool>(member_, this, other);
}

inline int XSolvable::hash() const {
    static const std::size_t member_ = detail::find("XSolvable.hash");
    return detail::call<int>(member_, this);
}

inline std::vector<::solv::Dep> XSolvable::lookup_deparray(int keyname, int marker) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_deparray");
    return detail::call<std::vector<::solv::Dep>>(member_, this, keyname, marker);
}

inline std::vector<int> XSolvable::lookup_idarray(int keyname, int marker) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_idarray");
    return detail::call<std::vector<int>>(member_, this, keyname, marker);
}

inline bool XSolvable::matchesdep(int keyname, const DepOrId& id, int marker) const {
    static const std::size_t member_ = detail::find("XSolvable.matchesdep");
    return detail::call<bool>(member_, this, keyname, id, marker);
}

inline void XSolvable::add_deparray(int keyname, const DepOrId& id, int marker) const {
    static const std::size_t member_ = detail::find("XSolvable.add_deparray");
    return detail::call<void>(member_, this, keyname, id, marker);
}

inline void XSolvable::add_provides(const DepOrId& id, int marker) const {
    static const std::size_t member_ = detail::find("XSolvable.add_provides");
    return detail::call<void>(member_, this, id, marker);
}

inline void XSolvable::add_requires(const DepOrId& id, int marker) const {
    static const std::size_t member_ = detail::find("XSolvable.add_requires");
    return detail::call<void>(member_, this, id, marker);
}

inline void XSolvable::add_obsoletes(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XSolvable.add_obsoletes");
    return detail::call<void>(member_, this, id);
}

inline void XSolvable::add_conflicts(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XSolvable.add_conflicts");
    return detail::call<void>(member_, this, id);
}

inline void XSolvable::add_recommends(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XSolvable.add_recommends");
    return detail::call<void>(member_, this, id);
}

inline void XSolvable::add_suggests(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XSolvable.add_suggests");
    return detail::call<void>(member_, this, id);
}

inline void XSolvable::add_supplements(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XSolvable.add_supplements");
    return detail::call<void>(member_, this, id);
}

inline void XSolvable::add_enhances(const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XSolvable.add_enhances");
    return detail::call<void>(member_, this, id);
}

inline std::optional<std::string> XSolvable::lookup_str(int keyname) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_str");
    return detail::call<std::optional<std::string>>(member_, this, keyname);
}

inline int XSolvable::lookup_id(int keyname) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_id");
    return detail::call<int>(member_, this, keyname);
}

inline std::uint64_t XSolvable::lookup_num(int keyname, std::uint64_t notfound) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_num");
    return detail::call<std::uint64_t>(member_, this, keyname, notfound);
}

inline bool XSolvable::lookup_void(int keyname) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_void");
    return detail::call<bool>(member_, this, keyname);
}

inline std::optional<::solv::Chksum> XSolvable::lookup_checksum(int keyname) const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_checksum");
    return detail::call<std::optional<::solv::Chksum>>(member_, this, keyname);
}

inline std::tuple<std::optional<std::string>, std::uint32_t> XSolvable::lookup_location() const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_location");
    return detail::call<std::tuple<std::optional<std::string>, std::uint32_t>>(member_, this);
}

inline std::optional<std::string> XSolvable::lookup_sourcepkg() const {
    static const std::size_t member_ = detail::find("XSolvable.lookup_sourcepkg");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline ::solv::Dataiterator XSolvable::Dataiterator(int key, const std::optional<Text>& match, int flags) const {
    static const std::size_t member_ = detail::find("XSolvable.Dataiterator");
    return detail::call<::solv::Dataiterator>(member_, this, key, match, flags);
}

inline Dep::Dep(const ::solv::Pool& pool, int id) : Object([&] {
    static const std::size_t member_ = detail::find("Dep.Dep");
    return detail::call<::solv::Dep>(member_, nullptr, pool, id);
}()) {}

inline ::solv::Pool Dep::pool() const {
    static const std::size_t member_ = detail::find("Dep.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline int Dep::id() const {
    static const std::size_t member_ = detail::find("Dep.id");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::Dep> Dep::Rel(int flags, const DepOrId& evrid, bool create) const {
    static const std::size_t member_ = detail::find("Dep.Rel");
    return detail::call<std::optional<::solv::Dep>>(member_, this, flags, evrid, create);
}

inline ::solv::Selection Dep::Selection_name(int setflags) const {
    static const std::size_t member_ = detail::find("Dep.Selection_name");
    return detail::call<::solv::Selection>(member_, this, setflags);
}

inline ::solv::Selection Dep::Selection_provides(int setflags) const {
    static const std::size_t member_ = detail::find("Dep.Selection_provides");
    return detail::call<::solv::Selection>(member_, this, setflags);
}

inline std::string Dep::str() const {
    static const std::size_t member_ = detail::find("Dep.str");
    return detail::call<std::string>(member_, this);
}

inline std::string Dep::to_string() const {
    static const std::size_t member_ = detail::find("Dep.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Dep::repr() const {
    static const std::size_t member_ = detail::find("Dep.repr");
    return detail::call<std::string>(member_, this);
}

inline bool Dep::operator==(const ::solv::Dep& other) const {
    static const std::size_t member_ = detail::find("Dep.operator==");
    return detail::call<bool>(member_, this, other);
}

inline int Dep::hash() const {
    static const std::size_t member_ = detail::find("Dep.hash");
    return detail::call<int>(member_, this);
}

inline Selection::Selection(const ::solv::Pool& pool) : Object([&] {
    static const std::size_t member_ = detail::find("Selection.Selection");
    return detail::call<::solv::Selection>(member_, nullptr, pool);
}()) {}

inline ::solv::Pool Selection::pool() const {
    static const std::size_t member_ = detail::find("Selection.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline std::uint32_t Selection::flags() const {
    static const std::size_t member_ = detail::find("Selection.flags");
    return detail::call<std::uint32_t>(member_, this);
}

inline bool Selection::isempty() const {
    static const std::size_t member_ = detail::find("Selection.isempty");
    return detail::call<bool>(member_, this);
}

inline std::vector<::solv::XSolvable> Selection::solvables() const {
    static const std::size_t member_ = detail::find("Selection.solvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<::solv::Job> Selection::jobs(int flags) const {
    static const std::size_t member_ = detail::find("Selection.jobs");
    return detail::call<std::vector<::solv::Job>>(member_, this, flags);
}

inline ::solv::Selection Selection::clone(int flags) const {
    static const std::size_t member_ = detail::find("Selection.clone");
    return detail::call<::solv::Selection>(member_, this, flags);
}

inline ::solv::Selection Selection::add(const ::solv::Selection& lsel) const {
    static const std::size_t member_ = detail::find("Selection.add");
    return detail::call<::solv::Selection>(member_, this, lsel);
}

inline ::solv::Selection Selection::add_raw(int how, int what) const {
    static const std::size_t member_ = detail::find("Selection.add_raw");
    return detail::call<::solv::Selection>(member_, this, how, what);
}

inline ::solv::Selection Selection::filter(const ::solv::Selection& lsel) const {
    static const std::size_t member_ = detail::find("Selection.filter");
    return detail::call<::solv::Selection>(member_, this, lsel);
}

inline ::solv::Selection Selection::subtract(const ::solv::Selection& lsel) const {
    static const std::size_t member_ = detail::find("Selection.subtract");
    return detail::call<::solv::Selection>(member_, this, lsel);
}

inline ::solv::Selection Selection::select(const Text& name, int flags) const {
    static const std::size_t member_ = detail::find("Selection.select");
    return detail::call<::solv::Selection>(member_, this, name, flags);
}

inline ::solv::Selection Selection::matchdeps(const Text& name, int flags, int keyname, int marker) const {
    static const std::size_t member_ = detail::find("Selection.matchdeps");
    return detail::call<::solv::Selection>(member_, this, name, flags, keyname, marker);
}

inline ::solv::Selection Selection::matchdepid(const DepOrId& dep, int flags, int keyname, int marker) const {
    static const std::size_t member_ = detail::find("Selection.matchdepid");
    return detail::call<::solv::Selection>(member_, this, dep, flags, keyname, marker);
}

inline ::solv::Selection Selection::matchsolvable(const ::solv::XSolvable& solvable, int flags, int keyname, int marker) const {
    static const std::size_t member_ = detail::find("Selection.matchsolvable");
    return detail::call<::solv::Selection>(member_, this, solvable, flags, keyname, marker);
}

inline std::string Selection::to_string() const {
    static const std::size_t member_ = detail::find("Selection.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Selection::repr() const {
    static const std::size_t member_ = detail::find("Selection.repr");
    return detail::call<std::string>(member_, this);
}

inline Job::Job(const ::solv::Pool& pool, int how, int what) : Object([&] {
    static const std::size_t member_ = detail::find("Job.Job");
    return detail::call<::solv::Job>(member_, nullptr, pool, how, what);
}()) {}

inline ::solv::Pool Job::pool() const {
    static const std::size_t member_ = detail::find("Job.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline int Job::how() const {
    static const std::size_t member_ = detail::find("Job.how");
    return detail::call<int>(member_, this);
}

inline void Job::set_how(int value) const {
    static const std::size_t member_ = detail::find("Job.set_how");
    return detail::call<void>(member_, this, value);
}

inline int Job::what() const {
    static const std::size_t member_ = detail::find("Job.what");
    return detail::call<int>(member_, this);
}

inline void Job::set_what(int value) const {
    static const std::size_t member_ = detail::find("Job.set_what");
    return detail::call<void>(member_, this, value);
}

inline std::vector<::solv::XSolvable> Job::solvables() const {
    static const std::size_t member_ = detail::find("Job.solvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline bool Job::isemptyupdate() const {
    static const std::size_t member_ = detail::find("Job.isemptyupdate");
    return detail::call<bool>(member_, this);
}

inline std::string Job::to_string() const {
    static const std::size_t member_ = detail::find("Job.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Job::repr() const {
    static const std::size_t member_ = detail::find("Job.repr");
    return detail::call<std::string>(member_, this);
}

inline bool Job::operator==(const ::solv::Job& other) const {
    static const std::size_t member_ = detail::find("Job.operator==");
    return detail::call<bool>(member_, this, other);
}

inline ::solv::Pool Solver::pool() const {
    static const std::size_t member_ = detail::find("Solver.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline int Solver::set_flag(int flag, int value) const {
    static const std::size_t member_ = detail::find("Solver.set_flag");
    return detail::call<int>(member_, this, flag, value);
}

inline int Solver::get_flag(int flag) const {
    static const std::size_t member_ = detail::find("Solver.get_flag");
    return detail::call<int>(member_, this, flag);
}

inline std::vector<::solv::Problem> Solver::solve(const std::vector<::solv::Job>& solvejobs, const std::optional<double>& timeout) const {
    static const std::size_t member_ = detail::find("Solver.solve");
    return detail::call<std::vector<::solv::Problem>>(member_, this, solvejobs, timeout);
}

inline ::solv::Transaction Solver::transaction() const {
    static const std::size_t member_ = detail::find("Solver.transaction");
    return detail::call<::solv::Transaction>(member_, this);
}

inline std::vector<::solv::XSolvable> Solver::get_recommended(bool noselected) const {
    static const std::size_t member_ = detail::find("Solver.get_recommended");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, noselected);
}

inline std::vector<::solv::XSolvable> Solver::get_suggested(bool noselected) const {
    static const std::size_t member_ = detail::find("Solver.get_suggested");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, noselected);
}

inline ::solv::Decision Solver::get_decision(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.get_decision");
    return detail::call<::solv::Decision>(member_, this, s);
}

inline std::vector<::solv::Decision> Solver::get_decisionlist(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.get_decisionlist");
    return detail::call<std::vector<::solv::Decision>>(member_, this, s);
}

inline std::vector<::solv::XRule> Solver::get_learnt(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.get_learnt");
    return detail::call<std::vector<::solv::XRule>>(member_, this, s);
}

inline std::vector<::solv::Decision> Solver::all_decisions(int filter) const {
    static const std::size_t member_ = detail::find("Solver.all_decisions");
    return detail::call<std::vector<::solv::Decision>>(member_, this, filter);
}

inline std::vector<int> Solver::raw_decisions(int filter) const {
    static const std::size_t member_ = detail::find("Solver.raw_decisions");
    return detail::call<std::vector<int>>(member_, this, filter);
}

inline ::solv::Explanation Solver::why(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.why");
    return detail::call<::solv::Explanation>(member_, this, s);
}

inline std::tuple<int, std::optional<::solv::XRule>> Solver::describe_decision(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.describe_decision");
    return detail::call<std::tuple<int, std::optional<::solv::XRule>>>(member_, this, s);
}

inline std::vector<std::tuple<int, std::optional<::solv::XSolvable>, ::solv::Dep>> Solver::describe_weakdep_decision(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.describe_weakdep_decision");
    return detail::call<std::vector<std::tuple<int, std::optional<::solv::XSolvable>, ::solv::Dep>>>(member_, this, s);
}

inline std::vector<int> Solver::describe_weakdep_decision_raw(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Solver.describe_weakdep_decision_raw");
    return detail::call<std::vector<int>>(member_, this, s);
}

inline bool Solver::write_testcase(const std::filesystem::path& dir) const {
    static const std::size_t member_ = detail::find("Solver.write_testcase");
    return detail::call<bool>(member_, this, dir);
}

inline std::vector<::solv::Alternative> Solver::alternatives() const {
    static const std::size_t member_ = detail::find("Solver.alternatives");
    return detail::call<std::vector<::solv::Alternative>>(member_, this);
}

inline int Solver::alternatives_count() const {
    static const std::size_t member_ = detail::find("Solver.alternatives_count");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::Alternative> Solver::get_alternative(int aid) const {
    static const std::size_t member_ = detail::find("Solver.get_alternative");
    return detail::call<std::optional<::solv::Alternative>>(member_, this, aid);
}

inline ::solv::Pool Transaction::pool() const {
    static const std::size_t member_ = detail::find("Transaction.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline bool Transaction::isempty() const {
    static const std::size_t member_ = detail::find("Transaction.isempty");
    return detail::call<bool>(member_, this);
}

inline std::vector<::solv::XSolvable> Transaction::steps() const {
    static const std::size_t member_ = detail::find("Transaction.steps");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<::solv::XSolvable> Transaction::newsolvables() const {
    static const std::size_t member_ = detail::find("Transaction.newsolvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<::solv::XSolvable> Transaction::newpackages() const {
    static const std::size_t member_ = detail::find("Transaction.newpackages");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<::solv::XSolvable> Transaction::keptsolvables() const {
    static const std::size_t member_ = detail::find("Transaction.keptsolvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<::solv::XSolvable> Transaction::keptpackages() const {
    static const std::size_t member_ = detail::find("Transaction.keptpackages");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline int Transaction::steptype(const ::solv::XSolvable& s, int mode) const {
    static const std::size_t member_ = detail::find("Transaction.steptype");
    return detail::call<int>(member_, this, s, mode);
}

inline std::vector<::solv::XSolvable> Transaction::allothersolvables(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Transaction.allothersolvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this, s);
}

inline std::optional<::solv::XSolvable> Transaction::othersolvable(const ::solv::XSolvable& s) const {
    static const std::size_t member_ = detail::find("Transaction.othersolvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, s);
}

inline std::vector<::solv::TransactionClass> Transaction::classify(int mode) const {
    static const std::size_t member_ = detail::find("Transaction.classify");
    return detail::call<std::vector<::solv::TransactionClass>>(member_, this, mode);
}

inline std::int64_t Transaction::calc_installsizechange() const {
    static const std::size_t member_ = detail::find("Transaction.calc_installsizechange");
    return detail::call<std::int64_t>(member_, this);
}

inline void Transaction::order(int flags) const {
    static const std::size_t member_ = detail::find("Transaction.order");
    return detail::call<void>(member_, this, flags);
}

inline TransactionClass::TransactionClass(const ::solv::Transaction& trans, int mode, int type, int count, int fromid, int toid) : Object([&] {
    static const std::size_t member_ = detail::find("TransactionClass.TransactionClass");
    return detail::call<::solv::TransactionClass>(member_, nullptr, trans, mode, type, count, fromid, toid);
}()) {}

inline ::solv::Transaction TransactionClass::transaction() const {
    static const std::size_t member_ = detail::find("TransactionClass.transaction");
    return detail::call<::solv::Transaction>(member_, this);
}

inline int TransactionClass::type() const {
    static const std::size_t member_ = detail::find("TransactionClass.type");
    return detail::call<int>(member_, this);
}

inline int TransactionClass::count() const {
    static const std::size_t member_ = detail::find("TransactionClass.count");
    return detail::call<int>(member_, this);
}

inline int TransactionClass::fromid() const {
    static const std::size_t member_ = detail::find("TransactionClass.fromid");
    return detail::call<int>(member_, this);
}

inline int TransactionClass::toid() const {
    static const std::size_t member_ = detail::find("TransactionClass.toid");
    return detail::call<int>(member_, this);
}

inline std::string TransactionClass::fromstr() const {
    static const std::size_t member_ = detail::find("TransactionClass.fromstr");
    return detail::call<std::string>(member_, this);
}

inline std::string TransactionClass::tostr() const {
    static const std::size_t member_ = detail::find("TransactionClass.tostr");
    return detail::call<std::string>(member_, this);
}

inline std::vector<::solv::XSolvable> TransactionClass::solvables() const {
    static const std::size_t member_ = detail::find("TransactionClass.solvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline Problem::Problem(const ::solv::Solver& solv, int id) : Object([&] {
    static const std::size_t member_ = detail::find("Problem.Problem");
    return detail::call<::solv::Problem>(member_, nullptr, solv, id);
}()) {}

inline ::solv::Solver Problem::solv() const {
    static const std::size_t member_ = detail::find("Problem.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Problem::id() const {
    static const std::size_t member_ = detail::find("Problem.id");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XRule> Problem::findproblemrule() const {
    static const std::size_t member_ = detail::find("Problem.findproblemrule");
    return detail::call<std::optional<::solv::XRule>>(member_, this);
}

inline std::vector<::solv::XRule> Problem::findallproblemrules(int unfiltered) const {
    static const std::size_t member_ = detail::find("Problem.findallproblemrules");
    return detail::call<std::vector<::solv::XRule>>(member_, this, unfiltered);
}

inline std::vector<::solv::Solution> Problem::solutions() const {
    static const std::size_t member_ = detail::find("Problem.solutions");
    return detail::call<std::vector<::solv::Solution>>(member_, this);
}

inline ::solv::Explanation Problem::explain() const {
    static const std::size_t member_ = detail::find("Problem.explain");
    return detail::call<::solv::Explanation>(member_, this);
}

inline int Problem::solution_count() const {
    static const std::size_t member_ = detail::find("Problem.solution_count");
    return detail::call<int>(member_, this);
}

inline std::vector<::solv::XRule> Problem::get_learnt() const {
    static const std::size_t member_ = detail::find("Problem.get_learnt");
    return detail::call<std::vector<::solv::XRule>>(member_, this);
}

inline std::vector<::solv::Decision> Problem::get_decisionlist() const {
    static const std::size_t member_ = detail::find("Problem.get_decisionlist");
    return detail::call<std::vector<::solv::Decision>>(member_, this);
}

inline std::vector<::solv::Decisionset> Problem::get_decisionsetlist() const {
    static const std::size_t member_ = detail::find("Problem.get_decisionsetlist");
    return detail::call<std::vector<::solv::Decisionset>>(member_, this);
}

inline std::string Problem::to_string() const {
    static const std::size_t member_ = detail::find("Problem.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Explanation::summary() const {
    static const std::size_t member_ = detail::find("Explanation.summary");
    return detail::call<std::string>(member_, this);
}

inline std::string Explanation::to_json() const {
    static const std::size_t member_ = detail::find("Explanation.to_json");
    return detail::call<std::string>(member_, this);
}

inline std::string Explanation::to_dot() const {
    static const std::size_t member_ = detail::find("Explanation.to_dot");
    return detail::call<std::string>(member_, this);
}

inline std::string Explanation::to_string() const {
    static const std::size_t member_ = detail::find("Explanation.to_string");
    return detail::call<std::string>(member_, this);
}

inline Solution::Solution(const ::solv::Problem& p, int id) : Object([&] {
    static const std::size_t member_ = detail::find("Solution.Solution");
    return detail::call<::solv::Solution>(member_, nullptr, p, id);
}()) {}

inline ::solv::Solver Solution::solv() const {
    static const std::size_t member_ = detail::find("Solution.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Solution::problemid() const {
    static const std::size_t member_ = detail::find("Solution.problemid");
    return detail::call<int>(member_, this);
}

inline int Solution::id() const {
    static const std::size_t member_ = detail::find("Solution.id");
    return detail::call<int>(member_, this);
}

inline int Solution::element_count() const {
    static const std::size_t member_ = detail::find("Solution.element_count");
    return detail::call<int>(member_, this);
}

inline std::vector<::solv::Solutionelement> Solution::elements(bool expandreplaces) const {
    static const std::size_t member_ = detail::find("Solution.elements");
    return detail::call<std::vector<::solv::Solutionelement>>(member_, this, expandreplaces);
}

inline Solutionelement::Solutionelement(const ::solv::Solver& solv, int problemid, int solutionid, int type, int p, int rp) : Object([&] {
    static const std::size_t member_ = detail::find("Solutionelement.Solutionelement");
    return detail::call<::solv::Solutionelement>(member_, nullptr, solv, problemid, solutionid, type, p, rp);
}()) {}

inline ::solv::Solver Solutionelement::solv() const {
    static const std::size_t member_ = detail::find("Solutionelement.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Solutionelement::problemid() const {
    static const std::size_t member_ = detail::find("Solutionelement.problemid");
    return detail::call<int>(member_, this);
}

inline int Solutionelement::solutionid() const {
    static const std::size_t member_ = detail::find("Solutionelement.solutionid");
    return detail::call<int>(member_, this);
}

inline int Solutionelement::id() const {
    static const std::size_t member_ = detail::find("Solutionelement.id");
    return detail::call<int>(member_, this);
}

inline int Solutionelement::type() const {
    static const std::size_t member_ = detail::find("Solutionelement.type");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XSolvable> Solutionelement::solvable() const {
    static const std::size_t member_ = detail::find("Solutionelement.solvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline std::optional<::solv::XSolvable> Solutionelement::replacement() const {
    static const std::size_t member_ = detail::find("Solutionelement.replacement");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline int Solutionelement::jobidx() const {
    static const std::size_t member_ = detail::find("Solutionelement.jobidx");
    return detail::call<int>(member_, this);
}

inline std::uint32_t Solutionelement::illegalreplace() const {
    static const std::size_t member_ = detail::find("Solutionelement.illegalreplace");
    return detail::call<std::uint32_t>(member_, this);
}

inline std::vector<::solv::Solutionelement> Solutionelement::replaceelements() const {
    static const std::size_t member_ = detail::find("Solutionelement.replaceelements");
    return detail::call<std::vector<::solv::Solutionelement>>(member_, this);
}

inline ::solv::Job Solutionelement::Job() const {
    static const std::size_t member_ = detail::find("Solutionelement.Job");
    return detail::call<::solv::Job>(member_, this);
}

inline std::string Solutionelement::str() const {
    static const std::size_t member_ = detail::find("Solutionelement.str");
    return detail::call<std::string>(member_, this);
}

inline std::string Solutionelement::to_string() const {
    static const std::size_t member_ = detail::find("Solutionelement.to_string");
    return detail::call<std::string>(member_, this);
}

inline XRule::XRule(const ::solv::Solver& solv, int id) : Object([&] {
    static const std::size_t member_ = detail::find("XRule.XRule");
    return detail::call<::solv::XRule>(member_, nullptr, solv, id);
}()) {}

inline ::solv::Solver XRule::solv() const {
    static const std::size_t member_ = detail::find("XRule.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int XRule::id() const {
    static const std::size_t member_ = detail::find("XRule.id");
    return detail::call<int>(member_, this);
}

inline int XRule::type() const {
    static const std::size_t member_ = detail::find("XRule.type");
    return detail::call<int>(member_, this);
}

inline ::solv::Ruleinfo XRule::info() const {
    static const std::size_t member_ = detail::find("XRule.info");
    return detail::call<::solv::Ruleinfo>(member_, this);
}

inline std::vector<::solv::Ruleinfo> XRule::allinfos() const {
    static const std::size_t member_ = detail::find("XRule.allinfos");
    return detail::call<std::vector<::solv::Ruleinfo>>(member_, this);
}

inline std::vector<::solv::XRule> XRule::get_learnt() const {
    static const std::size_t member_ = detail::find("XRule.get_learnt");
    return detail::call<std::vector<::solv::XRule>>(member_, this);
}

inline std::vector<::solv::Decision> XRule::get_decisionlist() const {
    static const std::size_t member_ = detail::find("XRule.get_decisionlist");
    return detail::call<std::vector<::solv::Decision>>(member_, this);
}

inline std::vector<::solv::Decisionset> XRule::get_decisionsetlist() const {
    static const std::size_t member_ = detail::find("XRule.get_decisionsetlist");
    return detail::call<std::vector<::solv::Decisionset>>(member_, this);
}

inline std::string XRule::repr() const {
    static const std::size_t member_ = detail::find("XRule.repr");
    return detail::call<std::string>(member_, this);
}

inline bool XRule::operator==(const ::solv::XRule& other) const {
    static const std::size_t member_ = detail::find("XRule.operator==");
    return detail::call<bool>(member_, this, other);
}

inline int XRule::hash() const {
    static const std::size_t member_ = detail::find("XRule.hash");
    return detail::call<int>(member_, this);
}

inline Ruleinfo::Ruleinfo(const ::solv::Solver& solv, int rid, int type, int source, int target, int dep_id) : Object([&] {
    static const std::size_t member_ = detail::find("Ruleinfo.Ruleinfo");
    return detail::call<::solv::Ruleinfo>(member_, nullptr, solv, rid, type, source, target, dep_id);
}()) {}

inline ::solv::Solver Ruleinfo::solv() const {
    static const std::size_t member_ = detail::find("Ruleinfo.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Ruleinfo::type() const {
    static const std::size_t member_ = detail::find("Ruleinfo.type");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XSolvable> Ruleinfo::solvable() const {
    static const std::size_t member_ = detail::find("Ruleinfo.solvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline std::optional<::solv::XSolvable> Ruleinfo::othersolvable() const {
    static const std::size_t member_ = detail::find("Ruleinfo.othersolvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline std::optional<::solv::Dep> Ruleinfo::dep() const {
    static const std::size_t member_ = detail::find("Ruleinfo.dep");
    return detail::call<std::optional<::solv::Dep>>(member_, this);
}

inline int Ruleinfo::dep_id() const {
    static const std::size_t member_ = detail::find("Ruleinfo.dep_id");
    return detail::call<int>(member_, this);
}

inline std::string Ruleinfo::problemstr() const {
    static const std::size_t member_ = detail::find("Ruleinfo.problemstr");
    return detail::call<std::string>(member_, this);
}

inline std::string Ruleinfo::to_string() const {
    static const std::size_t member_ = detail::find("Ruleinfo.to_string");
    return detail::call<std::string>(member_, this);
}

inline Decision::Decision(const ::solv::Solver& solv, int p, int reason, int infoid) : Object([&] {
    static const std::size_t member_ = detail::find("Decision.Decision");
    return detail::call<::solv::Decision>(member_, nullptr, solv, p, reason, infoid);
}()) {}

inline ::solv::Solver Decision::solv() const {
    static const std::size_t member_ = detail::find("Decision.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Decision::p() const {
    static const std::size_t member_ = detail::find("Decision.p");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XSolvable> Decision::solvable() const {
    static const std::size_t member_ = detail::find("Decision.solvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline int Decision::reason() const {
    static const std::size_t member_ = detail::find("Decision.reason");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XRule> Decision::rule() const {
    static const std::size_t member_ = detail::find("Decision.rule");
    return detail::call<std::optional<::solv::XRule>>(member_, this);
}

inline int Decision::infoid() const {
    static const std::size_t member_ = detail::find("Decision.infoid");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::Ruleinfo> Decision::info() const {
    static const std::size_t member_ = detail::find("Decision.info");
    return detail::call<std::optional<::solv::Ruleinfo>>(member_, this);
}

inline std::vector<::solv::Ruleinfo> Decision::allinfos() const {
    static const std::size_t member_ = detail::find("Decision.allinfos");
    return detail::call<std::vector<::solv::Ruleinfo>>(member_, this);
}

inline std::string Decision::reasonstr(bool noinfo) const {
    static const std::size_t member_ = detail::find("Decision.reasonstr");
    return detail::call<std::string>(member_, this, noinfo);
}

inline std::string Decision::to_string() const {
    static const std::size_t member_ = detail::find("Decision.to_string");
    return detail::call<std::string>(member_, this);
}

inline Decisionset::Decisionset(const ::solv::Solver& solv) : Object([&] {
    static const std::size_t member_ = detail::find("Decisionset.Decisionset");
    return detail::call<::solv::Decisionset>(member_, nullptr, solv);
}()) {}

inline ::solv::Solver Decisionset::solv() const {
    static const std::size_t member_ = detail::find("Decisionset.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Decisionset::p() const {
    static const std::size_t member_ = detail::find("Decisionset.p");
    return detail::call<int>(member_, this);
}

inline int Decisionset::reason() const {
    static const std::size_t member_ = detail::find("Decisionset.reason");
    return detail::call<int>(member_, this);
}

inline int Decisionset::infoid() const {
    static const std::size_t member_ = detail::find("Decisionset.infoid");
    return detail::call<int>(member_, this);
}

inline int Decisionset::bits() const {
    static const std::size_t member_ = detail::find("Decisionset.bits");
    return detail::call<int>(member_, this);
}

inline int Decisionset::type() const {
    static const std::size_t member_ = detail::find("Decisionset.type");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::Dep> Decisionset::dep() const {
    static const std::size_t member_ = detail::find("Decisionset.dep");
    return detail::call<std::optional<::solv::Dep>>(member_, this);
}

inline int Decisionset::dep_id() const {
    static const std::size_t member_ = detail::find("Decisionset.dep_id");
    return detail::call<int>(member_, this);
}

inline ::solv::Ruleinfo Decisionset::info() const {
    static const std::size_t member_ = detail::find("Decisionset.info");
    return detail::call<::solv::Ruleinfo>(member_, this);
}

inline std::vector<::solv::XSolvable> Decisionset::solvables() const {
    static const std::size_t member_ = detail::find("Decisionset.solvables");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<::solv::Decision> Decisionset::decisions() const {
    static const std::size_t member_ = detail::find("Decisionset.decisions");
    return detail::call<std::vector<::solv::Decision>>(member_, this);
}

inline std::string Decisionset::reasonstr(bool noinfo) const {
    static const std::size_t member_ = detail::find("Decisionset.reasonstr");
    return detail::call<std::string>(member_, this, noinfo);
}

inline std::string Decisionset::to_string() const {
    static const std::size_t member_ = detail::find("Decisionset.to_string");
    return detail::call<std::string>(member_, this);
}

inline ::solv::Solver Alternative::solv() const {
    static const std::size_t member_ = detail::find("Alternative.solv");
    return detail::call<::solv::Solver>(member_, this);
}

inline int Alternative::type() const {
    static const std::size_t member_ = detail::find("Alternative.type");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XRule> Alternative::rule() const {
    static const std::size_t member_ = detail::find("Alternative.rule");
    return detail::call<std::optional<::solv::XRule>>(member_, this);
}

inline std::optional<::solv::XSolvable> Alternative::depsolvable() const {
    static const std::size_t member_ = detail::find("Alternative.depsolvable");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline std::optional<::solv::Dep> Alternative::dep() const {
    static const std::size_t member_ = detail::find("Alternative.dep");
    return detail::call<std::optional<::solv::Dep>>(member_, this);
}

inline int Alternative::dep_id() const {
    static const std::size_t member_ = detail::find("Alternative.dep_id");
    return detail::call<int>(member_, this);
}

inline std::optional<::solv::XSolvable> Alternative::chosen() const {
    static const std::size_t member_ = detail::find("Alternative.chosen");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}

inline int Alternative::chosen_id() const {
    static const std::size_t member_ = detail::find("Alternative.chosen_id");
    return detail::call<int>(member_, this);
}

inline int Alternative::level() const {
    static const std::size_t member_ = detail::find("Alternative.level");
    return detail::call<int>(member_, this);
}

inline std::vector<::solv::XSolvable> Alternative::choices() const {
    static const std::size_t member_ = detail::find("Alternative.choices");
    return detail::call<std::vector<::solv::XSolvable>>(member_, this);
}

inline std::vector<int> Alternative::choices_raw() const {
    static const std::size_t member_ = detail::find("Alternative.choices_raw");
    return detail::call<std::vector<int>>(member_, this);
}

inline std::string Alternative::to_string() const {
    static const std::size_t member_ = detail::find("Alternative.to_string");
    return detail::call<std::string>(member_, this);
}

inline Dataiterator::Dataiterator(const ::solv::Pool& pool, Nullable<::solv::Repo> repo, int p, int key, const std::optional<Text>& match, int flags) : Object([&] {
    static const std::size_t member_ = detail::find("Dataiterator.Dataiterator");
    return detail::call<::solv::Dataiterator>(member_, nullptr, pool, repo, p, key, match, flags);
}()) {}

inline void Dataiterator::prepend_keyname(int key) const {
    static const std::size_t member_ = detail::find("Dataiterator.prepend_keyname");
    return detail::call<void>(member_, this, key);
}

inline void Dataiterator::skip_solvable() const {
    static const std::size_t member_ = detail::find("Dataiterator.skip_solvable");
    return detail::call<void>(member_, this);
}

inline std::optional<::solv::Datamatch> Dataiterator::next() const {
    static const std::size_t member_ = detail::find("Dataiterator.next");
    return detail::call<std::optional<::solv::Datamatch>>(member_, this);
}
inline Dataiterator::iterator Dataiterator::begin() const { return iterator(*this); }
inline Dataiterator::iterator Dataiterator::end() const { return {}; }

inline ::solv::Pool Datamatch::pool() const {
    static const std::size_t member_ = detail::find("Datamatch.pool");
    return detail::call<::solv::Pool>(member_, this);
}

inline ::solv::Repo Datamatch::repo() const {
    static const std::size_t member_ = detail::find("Datamatch.repo");
    return detail::call<::solv::Repo>(member_, this);
}

inline int Datamatch::solvid() const {
    static const std::size_t member_ = detail::find("Datamatch.solvid");
    return detail::call<int>(member_, this);
}

inline ::solv::XSolvable Datamatch::solvable() const {
    static const std::size_t member_ = detail::find("Datamatch.solvable");
    return detail::call<::solv::XSolvable>(member_, this);
}

inline int Datamatch::key_id() const {
    static const std::size_t member_ = detail::find("Datamatch.key_id");
    return detail::call<int>(member_, this);
}

inline std::string Datamatch::key_idstr() const {
    static const std::size_t member_ = detail::find("Datamatch.key_idstr");
    return detail::call<std::string>(member_, this);
}

inline int Datamatch::type_id() const {
    static const std::size_t member_ = detail::find("Datamatch.type_id");
    return detail::call<int>(member_, this);
}

inline std::string Datamatch::type_idstr() const {
    static const std::size_t member_ = detail::find("Datamatch.type_idstr");
    return detail::call<std::string>(member_, this);
}

inline int Datamatch::id() const {
    static const std::size_t member_ = detail::find("Datamatch.id");
    return detail::call<int>(member_, this);
}

inline std::string Datamatch::idstr() const {
    static const std::size_t member_ = detail::find("Datamatch.idstr");
    return detail::call<std::string>(member_, this);
}

inline std::optional<::solv::Dep> Datamatch::dep() const {
    static const std::size_t member_ = detail::find("Datamatch.dep");
    return detail::call<std::optional<::solv::Dep>>(member_, this);
}

inline std::optional<std::string> Datamatch::str() const {
    static const std::size_t member_ = detail::find("Datamatch.str");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::optional<std::string> Datamatch::binary() const {
    static const std::size_t member_ = detail::find("Datamatch.binary");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline std::uint64_t Datamatch::num() const {
    static const std::size_t member_ = detail::find("Datamatch.num");
    return detail::call<std::uint64_t>(member_, this);
}

inline std::uint32_t Datamatch::num2() const {
    static const std::size_t member_ = detail::find("Datamatch.num2");
    return detail::call<std::uint32_t>(member_, this);
}

inline ::solv::Datapos Datamatch::pos() const {
    static const std::size_t member_ = detail::find("Datamatch.pos");
    return detail::call<::solv::Datapos>(member_, this);
}

inline ::solv::Datapos Datamatch::parentpos() const {
    static const std::size_t member_ = detail::find("Datamatch.parentpos");
    return detail::call<::solv::Datapos>(member_, this);
}

inline std::string Datamatch::to_string() const {
    static const std::size_t member_ = detail::find("Datamatch.to_string");
    return detail::call<std::string>(member_, this);
}

inline ::solv::Repo Datapos::repo() const {
    static const std::size_t member_ = detail::find("Datapos.repo");
    return detail::call<::solv::Repo>(member_, this);
}

inline std::optional<std::string> Datapos::lookup_str(int keyname) const {
    static const std::size_t member_ = detail::find("Datapos.lookup_str");
    return detail::call<std::optional<std::string>>(member_, this, keyname);
}

inline int Datapos::lookup_id(int keyname) const {
    static const std::size_t member_ = detail::find("Datapos.lookup_id");
    return detail::call<int>(member_, this, keyname);
}

inline std::uint64_t Datapos::lookup_num(int keyname, std::uint64_t notfound) const {
    static const std::size_t member_ = detail::find("Datapos.lookup_num");
    return detail::call<std::uint64_t>(member_, this, keyname, notfound);
}

inline bool Datapos::lookup_void(int keyname) const {
    static const std::size_t member_ = detail::find("Datapos.lookup_void");
    return detail::call<bool>(member_, this, keyname);
}

inline std::optional<::solv::Chksum> Datapos::lookup_checksum(int keyname) const {
    static const std::size_t member_ = detail::find("Datapos.lookup_checksum");
    return detail::call<std::optional<::solv::Chksum>>(member_, this, keyname);
}

inline std::vector<int> Datapos::lookup_idarray(int keyname) const {
    static const std::size_t member_ = detail::find("Datapos.lookup_idarray");
    return detail::call<std::vector<int>>(member_, this, keyname);
}

inline std::tuple<std::string, std::uint32_t> Datapos::lookup_deltalocation() const {
    static const std::size_t member_ = detail::find("Datapos.lookup_deltalocation");
    return detail::call<std::tuple<std::string, std::uint32_t>>(member_, this);
}

inline std::optional<std::string> Datapos::lookup_deltaseq() const {
    static const std::size_t member_ = detail::find("Datapos.lookup_deltaseq");
    return detail::call<std::optional<std::string>>(member_, this);
}

inline ::solv::Dataiterator Datapos::Dataiterator(int key, const std::optional<Text>& match, int flags) const {
    static const std::size_t member_ = detail::find("Datapos.Dataiterator");
    return detail::call<::solv::Dataiterator>(member_, this, key, match, flags);
}

inline XRepodata::XRepodata(const ::solv::Repo& repo, int id) : Object([&] {
    static const std::size_t member_ = detail::find("XRepodata.XRepodata");
    return detail::call<::solv::XRepodata>(member_, nullptr, repo, id);
}()) {}

inline ::solv::Repo XRepodata::repo() const {
    static const std::size_t member_ = detail::find("XRepodata.repo");
    return detail::call<::solv::Repo>(member_, this);
}

inline std::uint32_t XRepodata::id() const {
    static const std::size_t member_ = detail::find("XRepodata.id");
    return detail::call<std::uint32_t>(member_, this);
}

inline void XRepodata::set_str(int solvid, int keyname, const Text& str) const {
    static const std::size_t member_ = detail::find("XRepodata.set_str");
    return detail::call<void>(member_, this, solvid, keyname, str);
}

inline void XRepodata::set_poolstr(int solvid, int keyname, const Text& str) const {
    static const std::size_t member_ = detail::find("XRepodata.set_poolstr");
    return detail::call<void>(member_, this, solvid, keyname, str);
}

inline void XRepodata::set_id(int solvid, int keyname, const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XRepodata.set_id");
    return detail::call<void>(member_, this, solvid, keyname, id);
}

inline void XRepodata::set_num(int solvid, int keyname, std::uint64_t num) const {
    static const std::size_t member_ = detail::find("XRepodata.set_num");
    return detail::call<void>(member_, this, solvid, keyname, num);
}

inline void XRepodata::set_void(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.set_void");
    return detail::call<void>(member_, this, solvid, keyname);
}

inline void XRepodata::set_checksum(int solvid, int keyname, const ::solv::Chksum& chksum) const {
    static const std::size_t member_ = detail::find("XRepodata.set_checksum");
    return detail::call<void>(member_, this, solvid, keyname, chksum);
}

inline void XRepodata::set_sourcepkg(int solvid, const Text& sourcepkg) const {
    static const std::size_t member_ = detail::find("XRepodata.set_sourcepkg");
    return detail::call<void>(member_, this, solvid, sourcepkg);
}

inline void XRepodata::set_location(int solvid, std::uint32_t mediano, const Text& location) const {
    static const std::size_t member_ = detail::find("XRepodata.set_location");
    return detail::call<void>(member_, this, solvid, mediano, location);
}

inline void XRepodata::unset(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.unset");
    return detail::call<void>(member_, this, solvid, keyname);
}

inline void XRepodata::add_idarray(int solvid, int keyname, const DepOrId& id) const {
    static const std::size_t member_ = detail::find("XRepodata.add_idarray");
    return detail::call<void>(member_, this, solvid, keyname, id);
}

inline int XRepodata::new_handle() const {
    static const std::size_t member_ = detail::find("XRepodata.new_handle");
    return detail::call<int>(member_, this);
}

inline void XRepodata::add_flexarray(int solvid, int keyname, int handle) const {
    static const std::size_t member_ = detail::find("XRepodata.add_flexarray");
    return detail::call<void>(member_, this, solvid, keyname, handle);
}

inline std::uint32_t XRepodata::str2dir(const Text& dir, bool create) const {
    static const std::size_t member_ = detail::find("XRepodata.str2dir");
    return detail::call<std::uint32_t>(member_, this, dir, create);
}

inline std::string XRepodata::dir2str(int did, const std::optional<Text>& suf) const {
    static const std::size_t member_ = detail::find("XRepodata.dir2str");
    return detail::call<std::string>(member_, this, did, suf);
}

inline void XRepodata::add_dirstr(int solvid, int keyname, int dir, const Text& str) const {
    static const std::size_t member_ = detail::find("XRepodata.add_dirstr");
    return detail::call<void>(member_, this, solvid, keyname, dir, str);
}

inline void XRepodata::internalize() const {
    static const std::size_t member_ = detail::find("XRepodata.internalize");
    return detail::call<void>(member_, this);
}

inline void XRepodata::create_stubs() const {
    static const std::size_t member_ = detail::find("XRepodata.create_stubs");
    return detail::call<void>(member_, this);
}

inline void XRepodata::extend_to_repo() const {
    static const std::size_t member_ = detail::find("XRepodata.extend_to_repo");
    return detail::call<void>(member_, this);
}

inline std::string XRepodata::repr() const {
    static const std::size_t member_ = detail::find("XRepodata.repr");
    return detail::call<std::string>(member_, this);
}

inline bool XRepodata::operator==(const ::solv::XRepodata& other) const {
    static const std::size_t member_ = detail::find("XRepodata.operator==");
    return detail::call<bool>(member_, this, other);
}

inline std::uint32_t XRepodata::hash() const {
    static const std::size_t member_ = detail::find("XRepodata.hash");
    return detail::call<std::uint32_t>(member_, this);
}

inline std::optional<std::string> XRepodata::lookup_str(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.lookup_str");
    return detail::call<std::optional<std::string>>(member_, this, solvid, keyname);
}

inline int XRepodata::lookup_id(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.lookup_id");
    return detail::call<int>(member_, this, solvid, keyname);
}

inline std::uint64_t XRepodata::lookup_num(int solvid, int keyname, std::uint64_t notfound) const {
    static const std::size_t member_ = detail::find("XRepodata.lookup_num");
    return detail::call<std::uint64_t>(member_, this, solvid, keyname, notfound);
}

inline bool XRepodata::lookup_void(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.lookup_void");
    return detail::call<bool>(member_, this, solvid, keyname);
}

inline std::optional<::solv::Chksum> XRepodata::lookup_checksum(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.lookup_checksum");
    return detail::call<std::optional<::solv::Chksum>>(member_, this, solvid, keyname);
}

inline std::vector<int> XRepodata::lookup_idarray(int solvid, int keyname) const {
    static const std::size_t member_ = detail::find("XRepodata.lookup_idarray");
    return detail::call<std::vector<int>>(member_, this, solvid, keyname);
}

inline bool XRepodata::write(const File& fp) const {
    static const std::size_t member_ = detail::find("XRepodata.write");
    return detail::call<bool>(member_, this, fp);
}

inline bool XRepodata::add_solv(const File& fp, int flags) const {
    static const std::size_t member_ = detail::find("XRepodata.add_solv");
    return detail::call<bool>(member_, this, fp, flags);
}

inline Chksum::Chksum(int type, const std::optional<Text>& hex) : Object([&] {
    static const std::size_t member_ = detail::find("Chksum.Chksum");
    return detail::call<::solv::Chksum>(member_, nullptr, type, hex);
}()) {}

inline std::optional<::solv::Chksum> Chksum::from_bin(int type, const Text& str) {
    static const std::size_t member_ = detail::find("Chksum.from_bin");
    return detail::call<std::optional<::solv::Chksum>>(member_, nullptr, type, str);
}

inline int Chksum::type() const {
    static const std::size_t member_ = detail::find("Chksum.type");
    return detail::call<int>(member_, this);
}

inline std::string Chksum::typestr() const {
    static const std::size_t member_ = detail::find("Chksum.typestr");
    return detail::call<std::string>(member_, this);
}

inline void Chksum::add(const Text& str) const {
    static const std::size_t member_ = detail::find("Chksum.add");
    return detail::call<void>(member_, this, str);
}

inline void Chksum::add_fd(int fd) const {
    static const std::size_t member_ = detail::find("Chksum.add_fd");
    return detail::call<void>(member_, this, fd);
}

inline void Chksum::add_stat(const std::filesystem::path& filename) const {
    static const std::size_t member_ = detail::find("Chksum.add_stat");
    return detail::call<void>(member_, this, filename);
}

inline void Chksum::add_fstat(int fd) const {
    static const std::size_t member_ = detail::find("Chksum.add_fstat");
    return detail::call<void>(member_, this, fd);
}

inline std::string Chksum::raw() const {
    static const std::size_t member_ = detail::find("Chksum.raw");
    return detail::call<std::string>(member_, this);
}

inline std::string Chksum::hex() const {
    static const std::size_t member_ = detail::find("Chksum.hex");
    return detail::call<std::string>(member_, this);
}

inline std::string Chksum::to_string() const {
    static const std::size_t member_ = detail::find("Chksum.to_string");
    return detail::call<std::string>(member_, this);
}

inline std::string Chksum::repr() const {
    static const std::size_t member_ = detail::find("Chksum.repr");
    return detail::call<std::string>(member_, this);
}

inline bool Chksum::operator==(const ::solv::Chksum& other) const {
    static const std::size_t member_ = detail::find("Chksum.operator==");
    return detail::call<bool>(member_, this, other);
}

inline void Chksum::add_fp(const File& fp) const {
    static const std::size_t member_ = detail::find("Chksum.add_fp");
    return detail::call<void>(member_, this, fp);
}

inline int SolvFp::fileno() const {
    static const std::size_t member_ = detail::find("SolvFp.fileno");
    return detail::call<int>(member_, this);
}

inline int SolvFp::dup() const {
    static const std::size_t member_ = detail::find("SolvFp.dup");
    return detail::call<int>(member_, this);
}

inline void SolvFp::cloexec(bool state) const {
    static const std::size_t member_ = detail::find("SolvFp.cloexec");
    return detail::call<void>(member_, this, state);
}

inline bool SolvFp::write(const Text& str) const {
    static const std::size_t member_ = detail::find("SolvFp.write");
    return detail::call<bool>(member_, this, str);
}

inline bool SolvFp::flush() const {
    static const std::size_t member_ = detail::find("SolvFp.flush");
    return detail::call<bool>(member_, this);
}

inline bool SolvFp::close() const {
    static const std::size_t member_ = detail::find("SolvFp.close");
    return detail::call<bool>(member_, this);
}

inline Solvsig::Solvsig(const File& fp) : Object([&] {
    static const std::size_t member_ = detail::find("Solvsig.Solvsig");
    return detail::call<::solv::Solvsig>(member_, nullptr, fp);
}()) {}

inline int Solvsig::htype() const {
    static const std::size_t member_ = detail::find("Solvsig.htype");
    return detail::call<int>(member_, this);
}

inline std::uint32_t Solvsig::created() const {
    static const std::size_t member_ = detail::find("Solvsig.created");
    return detail::call<std::uint32_t>(member_, this);
}

inline std::uint32_t Solvsig::expires() const {
    static const std::size_t member_ = detail::find("Solvsig.expires");
    return detail::call<std::uint32_t>(member_, this);
}

inline std::string Solvsig::keyid() const {
    static const std::size_t member_ = detail::find("Solvsig.keyid");
    return detail::call<std::string>(member_, this);
}

inline std::optional<::solv::Chksum> Solvsig::Chksum() const {
    static const std::size_t member_ = detail::find("Solvsig.Chksum");
    return detail::call<std::optional<::solv::Chksum>>(member_, this);
}

inline std::optional<::solv::XSolvable> Solvsig::verify(const ::solv::Repo& repo, const ::solv::Chksum& chksum) const {
    static const std::size_t member_ = detail::find("Solvsig.verify");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, repo, chksum);
}

inline Pool_solvable_iterator::Pool_solvable_iterator(const ::solv::Pool& pool) : Object([&] {
    static const std::size_t member_ = detail::find("Pool_solvable_iterator.Pool_solvable_iterator");
    return detail::call<::solv::Pool_solvable_iterator>(member_, nullptr, pool);
}()) {}

inline std::optional<::solv::XSolvable> Pool_solvable_iterator::next() const {
    static const std::size_t member_ = detail::find("Pool_solvable_iterator.next");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}
inline Pool_solvable_iterator::iterator Pool_solvable_iterator::begin() const { return iterator(*this); }
inline Pool_solvable_iterator::iterator Pool_solvable_iterator::end() const { return {}; }

inline std::optional<::solv::XSolvable> Pool_solvable_iterator::operator[](int id) const {
    static const std::size_t member_ = detail::find("Pool_solvable_iterator.operator[]");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, id);
}

inline int Pool_solvable_iterator::id_limit() const {
    static const std::size_t member_ = detail::find("Pool_solvable_iterator.id_limit");
    return detail::call<int>(member_, this);
}

inline Pool_repo_iterator::Pool_repo_iterator(const ::solv::Pool& pool) : Object([&] {
    static const std::size_t member_ = detail::find("Pool_repo_iterator.Pool_repo_iterator");
    return detail::call<::solv::Pool_repo_iterator>(member_, nullptr, pool);
}()) {}

inline std::optional<::solv::Repo> Pool_repo_iterator::next() const {
    static const std::size_t member_ = detail::find("Pool_repo_iterator.next");
    return detail::call<std::optional<::solv::Repo>>(member_, this);
}
inline Pool_repo_iterator::iterator Pool_repo_iterator::begin() const { return iterator(*this); }
inline Pool_repo_iterator::iterator Pool_repo_iterator::end() const { return {}; }

inline std::optional<::solv::Repo> Pool_repo_iterator::operator[](int id) const {
    static const std::size_t member_ = detail::find("Pool_repo_iterator.operator[]");
    return detail::call<std::optional<::solv::Repo>>(member_, this, id);
}

inline int Pool_repo_iterator::id_limit() const {
    static const std::size_t member_ = detail::find("Pool_repo_iterator.id_limit");
    return detail::call<int>(member_, this);
}

inline Repo_solvable_iterator::Repo_solvable_iterator(const ::solv::Repo& repo) : Object([&] {
    static const std::size_t member_ = detail::find("Repo_solvable_iterator.Repo_solvable_iterator");
    return detail::call<::solv::Repo_solvable_iterator>(member_, nullptr, repo);
}()) {}

inline std::optional<::solv::XSolvable> Repo_solvable_iterator::next() const {
    static const std::size_t member_ = detail::find("Repo_solvable_iterator.next");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this);
}
inline Repo_solvable_iterator::iterator Repo_solvable_iterator::begin() const { return iterator(*this); }
inline Repo_solvable_iterator::iterator Repo_solvable_iterator::end() const { return {}; }

inline std::optional<::solv::XSolvable> Repo_solvable_iterator::operator[](int id) const {
    static const std::size_t member_ = detail::find("Repo_solvable_iterator.operator[]");
    return detail::call<std::optional<::solv::XSolvable>>(member_, this, id);
}

inline int Repo_solvable_iterator::id_limit() const {
    static const std::size_t member_ = detail::find("Repo_solvable_iterator.id_limit");
    return detail::call<int>(member_, this);
}

}  // namespace solv

template <>
struct std::hash<solv::Pool> {
    std::size_t operator()(const solv::Pool& it) const { return std::size_t(it.hash()); }
};

template <>
struct std::hash<solv::Repo> {
    std::size_t operator()(const solv::Repo& it) const { return std::size_t(it.hash()); }
};

template <>
struct std::hash<solv::XSolvable> {
    std::size_t operator()(const solv::XSolvable& it) const { return std::size_t(it.hash()); }
};

template <>
struct std::hash<solv::Dep> {
    std::size_t operator()(const solv::Dep& it) const { return std::size_t(it.hash()); }
};

template <>
struct std::hash<solv::XRule> {
    std::size_t operator()(const solv::XRule& it) const { return std::size_t(it.hash()); }
};

template <>
struct std::hash<solv::XRepodata> {
    std::size_t operator()(const solv::XRepodata& it) const { return std::size_t(it.hash()); }
};
