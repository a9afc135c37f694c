---@meta solv
-- Generated from the declarations in api/src/classes. To update it, run: make generated

--- Loads package metadata, queries it and plans installs. Start with a `Pool`.
---@class solv
---@field _VERSION string
---@field Error string Marks the message of a careless use of the library, or of bad input.
---@field Timeout string Marks the message when the time limit of a solve has passed.
---@field annotations fun(): string The text of this file.
---@field ID_NUM_INTERNAL integer # The number of predefined ids, and so the id of the first new string.
---@field SOLVID_META integer # In place of a solvable's id: the repository's own attributes.
---@field SOLVID_POS integer # Stands for a position in libsolv's C interface. Use a `Datapos`.
---@field REL_GT integer # Higher versions. The three comparisons can be or-ed.
---@field REL_EQ integer # That version.
---@field REL_LT integer # Lower versions.
---@field REL_AND integer # Both sides hold.
---@field REL_OR integer # Either side holds.
---@field REL_WITH integer # One package provides both sides.
---@field REL_WITHOUT integer # One package provides the left side but not the right.
---@field REL_COND integer # The left side holds if the right side does.
---@field REL_UNLESS integer # The left side holds and the right side does not.
---@field REL_ELSE integer # The condition and the other branch of `REL_COND` or `REL_UNLESS`.
---@field REL_NAMESPACE integer # A question that `Pool.set_namespaceproviders` answers.
---@field REL_ARCH integer # The left side, from a package of the architecture on the right.
---@field REL_MULTIARCH integer # Debian's `name:any` and `name:arch`.
---@field REL_KIND integer # The left side, from a package whose name has the right side as its prefix.
---@field REL_FILECONFLICT integer # A path with a digest of its content.
---@field REL_COMPAT integer # An offered version that is compatible back to the one on the right.
---@field REL_CONDA integer # A conda match spec.
---@field REL_ERROR integer # A dependency that could not be parsed.
---@field ID_NULL integer # <NULL>
---@field ID_EMPTY integer # 
---@field SOLVABLE_NAME integer # solvable:name
---@field SOLVABLE_ARCH integer # solvable:arch
---@field SOLVABLE_EVR integer # solvable:evr
---@field SOLVABLE_VENDOR integer # solvable:vendor
---@field SOLVABLE_PROVIDES integer # solvable:provides
---@field SOLVABLE_OBSOLETES integer # solvable:obsoletes
---@field SOLVABLE_CONFLICTS integer # solvable:conflicts
---@field SOLVABLE_REQUIRES integer # solvable:requires
---@field SOLVABLE_RECOMMENDS integer # solvable:recommends
---@field SOLVABLE_SUGGESTS integer # solvable:suggests
---@field SOLVABLE_SUPPLEMENTS integer # solvable:supplements
---@field SOLVABLE_ENHANCES integer # solvable:enhances
---@field RPM_RPMDBID integer # rpm:dbid
---@field SOLVABLE_PREREQMARKER integer # solvable:prereqmarker
---@field SOLVABLE_FILEMARKER integer # solvable:filemarker
---@field NAMESPACE_INSTALLED integer # namespace:installed
---@field NAMESPACE_MODALIAS integer # namespace:modalias
---@field NAMESPACE_SPLITPROVIDES integer # namespace:splitprovides
---@field NAMESPACE_LANGUAGE integer # namespace:language
---@field NAMESPACE_FILESYSTEM integer # namespace:filesystem
---@field NAMESPACE_OTHERPROVIDERS integer # namespace:otherproviders
---@field SYSTEM_SYSTEM integer # system:system
---@field ARCH_SRC integer # src
---@field ARCH_NOSRC integer # nosrc
---@field ARCH_NOARCH integer # noarch
---@field ARCH_ALL integer # all
---@field ARCH_ANY integer # any
---@field REPOSITORY_SOLVABLES integer # repository:solvables
---@field REPOSITORY_DELTAINFO integer # repository:deltainfo
---@field REPOSITORY_EXTERNAL integer # repository:external
---@field REPOSITORY_KEYS integer # repository:keys
---@field REPOSITORY_LOCATION integer # repository:location
---@field REPOKEY_TYPE_VOID integer # repokey:type:void
---@field REPOKEY_TYPE_CONSTANT integer # repokey:type:constant
---@field REPOKEY_TYPE_CONSTANTID integer # repokey:type:constantid
---@field REPOKEY_TYPE_ID integer # repokey:type:id
---@field REPOKEY_TYPE_NUM integer # repokey:type:num
---@field REPOKEY_TYPE_DIR integer # repokey:type:dir
---@field REPOKEY_TYPE_STR integer # repokey:type:str
---@field REPOKEY_TYPE_BINARY integer # repokey:type:binary
---@field REPOKEY_TYPE_IDARRAY integer # repokey:type:idarray
---@field REPOKEY_TYPE_REL_IDARRAY integer # repokey:type:relidarray
---@field REPOKEY_TYPE_DIRSTRARRAY integer # repokey:type:dirstrarray
---@field REPOKEY_TYPE_DIRNUMNUMARRAY integer # repokey:type:dirnumnumarray
---@field REPOKEY_TYPE_MD5 integer # repokey:type:md5
---@field REPOKEY_TYPE_SHA1 integer # repokey:type:sha1
---@field REPOKEY_TYPE_SHA224 integer # repokey:type:sha224
---@field REPOKEY_TYPE_SHA256 integer # repokey:type:sha256
---@field REPOKEY_TYPE_SHA384 integer # repokey:type:sha384
---@field REPOKEY_TYPE_SHA512 integer # repokey:type:sha512
---@field REPOKEY_TYPE_FIXARRAY integer # repokey:type:fixarray
---@field REPOKEY_TYPE_FLEXARRAY integer # repokey:type:flexarray
---@field REPOKEY_TYPE_DELETED integer # repokey:type:deleted
---@field SOLVABLE_SUMMARY integer # solvable:summary
---@field SOLVABLE_DESCRIPTION integer # solvable:description
---@field SOLVABLE_DISTRIBUTION integer # solvable:distribution
---@field SOLVABLE_AUTHORS integer # solvable:authors
---@field SOLVABLE_PACKAGER integer # solvable:packager
---@field SOLVABLE_GROUP integer # solvable:group
---@field SOLVABLE_URL integer # solvable:url
---@field SOLVABLE_KEYWORDS integer # solvable:keywords
---@field SOLVABLE_LICENSE integer # solvable:license
---@field SOLVABLE_BUILDTIME integer # solvable:buildtime
---@field SOLVABLE_BUILDHOST integer # solvable:buildhost
---@field SOLVABLE_EULA integer # solvable:eula
---@field SOLVABLE_CPEID integer # solvable:cpeid
---@field SOLVABLE_MESSAGEINS integer # solvable:messageins
---@field SOLVABLE_MESSAGEDEL integer # solvable:messagedel
---@field SOLVABLE_INSTALLSIZE integer # solvable:installsize
---@field SOLVABLE_DISKUSAGE integer # solvable:diskusage
---@field SOLVABLE_FILELIST integer # solvable:filelist
---@field SOLVABLE_INSTALLTIME integer # solvable:installtime
---@field SOLVABLE_MEDIADIR integer # solvable:mediadir
---@field SOLVABLE_MEDIAFILE integer # solvable:mediafile
---@field SOLVABLE_MEDIANR integer # solvable:medianr
---@field SOLVABLE_MEDIABASE integer # solvable:mediabase
---@field SOLVABLE_DOWNLOADSIZE integer # solvable:downloadsize
---@field SOLVABLE_SOURCEARCH integer # solvable:sourcearch
---@field SOLVABLE_SOURCENAME integer # solvable:sourcename
---@field SOLVABLE_SOURCEEVR integer # solvable:sourceevr
---@field SOLVABLE_ISVISIBLE integer # solvable:isvisible
---@field SOLVABLE_TRIGGERS integer # solvable:triggers
---@field SOLVABLE_CHECKSUM integer # solvable:checksum
---@field SOLVABLE_PKGID integer # solvable:pkgid
---@field SOLVABLE_HDRID integer # solvable:hdrid
---@field SOLVABLE_LEADSIGID integer # solvable:leadsigid
---@field SOLVABLE_PATCHCATEGORY integer # solvable:patchcategory
---@field SOLVABLE_HEADEREND integer # solvable:headerend
---@field SOLVABLE_CHANGELOG integer # solvable:changelog
---@field SOLVABLE_CHANGELOG_AUTHOR integer # solvable:changelog:author
---@field SOLVABLE_CHANGELOG_TIME integer # solvable:changelog:time
---@field SOLVABLE_CHANGELOG_TEXT integer # solvable:changelog:text
---@field SOLVABLE_INSTALLSTATUS integer # solvable:installstatus
---@field SOLVABLE_PREREQ_IGNOREINST integer # solvable:prereq_ignoreinst
---@field SOLVABLE_CATEGORY integer # solvable:category
---@field SOLVABLE_INCLUDES integer # solvable:includes
---@field SOLVABLE_EXTENDS integer # solvable:extends
---@field SOLVABLE_ICON integer # solvable:icon
---@field SOLVABLE_ORDER integer # solvable:order
---@field UPDATE_REBOOT integer # update:reboot
---@field UPDATE_RESTART integer # update:restart
---@field UPDATE_RELOGIN integer # update:relogin
---@field UPDATE_MESSAGE integer # update:message
---@field UPDATE_SEVERITY integer # update:severity
---@field UPDATE_RIGHTS integer # update:rights
---@field UPDATE_COLLECTION integer # update:collection
---@field UPDATE_COLLECTION_NAME integer # update:collection:name
---@field UPDATE_COLLECTION_EVR integer # update:collection:evr
---@field UPDATE_COLLECTION_ARCH integer # update:collection:arch
---@field UPDATE_COLLECTION_FILENAME integer # update:collection:filename
---@field UPDATE_COLLECTION_FLAGS integer # update:collection:flags
---@field UPDATE_REFERENCE integer # update:reference
---@field UPDATE_REFERENCE_TYPE integer # update:reference:type
---@field UPDATE_REFERENCE_HREF integer # update:reference:href
---@field UPDATE_REFERENCE_ID integer # update:reference:id
---@field UPDATE_REFERENCE_TITLE integer # update:reference:title
---@field PRODUCT_REFERENCEFILE integer # product:referencefile
---@field PRODUCT_SHORTLABEL integer # product:shortlabel
---@field PRODUCT_DISTPRODUCT integer # product:distproduct
---@field PRODUCT_DISTVERSION integer # product:distversion
---@field PRODUCT_TYPE integer # product:type
---@field PRODUCT_URL integer # product:url
---@field PRODUCT_URL_TYPE integer # product:url:type
---@field PRODUCT_FLAGS integer # product:flags
---@field PRODUCT_PRODUCTLINE integer # product:productline
---@field PRODUCT_REGISTER_TARGET integer # product:regtarget
---@field PRODUCT_REGISTER_FLAVOR integer # product:regflavor
---@field PRODUCT_REGISTER_RELEASE integer # product:regrelease
---@field PRODUCT_UPDATES_REPOID integer # product:updates:repoid
---@field PRODUCT_UPDATES integer # product:updates
---@field PRODUCT_ENDOFLIFE integer # product:endoflife
---@field SUSETAGS_DATADIR integer # susetags:datadir
---@field SUSETAGS_DESCRDIR integer # susetags:descrdir
---@field SUSETAGS_DEFAULTVENDOR integer # susetags:defaultvendor
---@field SUSETAGS_FILE integer # susetags:file
---@field SUSETAGS_FILE_NAME integer # susetags:file:name
---@field SUSETAGS_FILE_TYPE integer # susetags:file:type
---@field SUSETAGS_FILE_CHECKSUM integer # susetags:file:checksum
---@field SUSETAGS_SHARE_NAME integer # susetags:share:name
---@field SUSETAGS_SHARE_EVR integer # susetags:share:evr
---@field SUSETAGS_SHARE_ARCH integer # susetags:share:arch
---@field REPOSITORY_ADDEDFILEPROVIDES integer # repository:addedfileprovides
---@field REPOSITORY_RPMDBCOOKIE integer # repository:rpmdbcookie
---@field REPOSITORY_FILTEREDFILELIST integer # repository:filteredfilelist
---@field REPOSITORY_TIMESTAMP integer # repository:timestamp
---@field REPOSITORY_EXPIRE integer # repository:expire
---@field REPOSITORY_UPDATES integer # repository:updates
---@field REPOSITORY_DISTROS integer # repository:distros
---@field REPOSITORY_PRODUCT_LABEL integer # repository:product:label
---@field REPOSITORY_PRODUCT_CPEID integer # repository:product:cpeid
---@field REPOSITORY_REPOID integer # repository:repoid
---@field REPOSITORY_KEYWORDS integer # repository:keywords
---@field REPOSITORY_REVISION integer # repository:revision
---@field REPOSITORY_TOOLVERSION integer # repository:toolversion
---@field DELTA_PACKAGE_NAME integer # delta:pkgname
---@field DELTA_PACKAGE_EVR integer # delta:pkgevr
---@field DELTA_PACKAGE_ARCH integer # delta:pkgarch
---@field DELTA_LOCATION_DIR integer # delta:locdir
---@field DELTA_LOCATION_NAME integer # delta:locname
---@field DELTA_LOCATION_EVR integer # delta:locevr
---@field DELTA_LOCATION_SUFFIX integer # delta:locsuffix
---@field DELTA_DOWNLOADSIZE integer # delta:downloadsize
---@field DELTA_CHECKSUM integer # delta:checksum
---@field DELTA_BASE_EVR integer # delta:baseevr
---@field DELTA_SEQ_NAME integer # delta:seqname
---@field DELTA_SEQ_EVR integer # delta:seqevr
---@field DELTA_SEQ_NUM integer # delta:seqnum
---@field DELTA_LOCATION_BASE integer # delta:locbase
---@field REPOSITORY_REPOMD integer # repository:repomd
---@field REPOSITORY_REPOMD_TYPE integer # repository:repomd:type
---@field REPOSITORY_REPOMD_LOCATION integer # repository:repomd:location
---@field REPOSITORY_REPOMD_TIMESTAMP integer # repository:repomd:timestamp
---@field REPOSITORY_REPOMD_CHECKSUM integer # repository:repomd:checksum
---@field REPOSITORY_REPOMD_OPENCHECKSUM integer # repository:repomd:openchecksum
---@field REPOSITORY_REPOMD_SIZE integer # repository:repomd:size
---@field PUBKEY_KEYID integer # pubkey:keyid
---@field PUBKEY_FINGERPRINT integer # pubkey:fingerprint
---@field PUBKEY_EXPIRES integer # pubkey:expires
---@field PUBKEY_SIGNATURES integer # pubkey:signatures
---@field PUBKEY_DATA integer # pubkey:data
---@field PUBKEY_SUBKEYOF integer # pubkey:subkeyof
---@field SIGNATURE_ISSUER integer # signature:issuer
---@field SIGNATURE_TIME integer # signature:time
---@field SIGNATURE_EXPIRES integer # signature:expires
---@field SIGNATURE_DATA integer # signature:data
---@field UPDATE_MODULE integer # update:module
---@field UPDATE_MODULE_NAME integer # update:module:name
---@field UPDATE_MODULE_STREAM integer # update:module:stream
---@field UPDATE_MODULE_VERSION integer # update:module:version
---@field UPDATE_MODULE_CONTEXT integer # update:module:context
---@field UPDATE_MODULE_ARCH integer # update:module:arch
---@field SOLVABLE_BUILDVERSION integer # solvable:buildversion
---@field SOLVABLE_BUILDFLAVOR integer # solvable:buildflavor
---@field UPDATE_STATUS integer # update:status
---@field LIBSOLV_SELF_DESTRUCT_PKG integer # libsolv-self-destruct-pkg()
---@field SOLVABLE_CONSTRAINS integer # solvable:constrains
---@field SOLVABLE_TRACK_FEATURES integer # solvable:track_features
---@field SOLVABLE_ISDEFAULT integer # solvable:isdefault
---@field SOLVABLE_LANGONLY integer # solvable:langonly
---@field UPDATE_COLLECTIONLIST integer # update:collectionlist
---@field SOLVABLE_MULTIARCH integer # solvable:multiarch
---@field SOLVABLE_SIGNATUREDATA integer # solvable:signaturedata
---@field SOLVABLE_ORDERWITHREQUIRES integer # solvable:orderwithrequires
solv = {}

--- Opens a file; null if that fails. `mode` is as for C's `fopen`, and `r` by default.
---@param fn string
---@param mode? (string|nil)
---@return (solv.SolvFp|nil)
function solv.xfopen(fn, mode) end

--- Opens a copy of a file descriptor; null if that fails. `fn` only names the file in messages and chooses the
--- compression. The descriptor itself says whether it can be read or written, so `mode` is not needed.
---@param fn (string|nil)
---@param fd integer
---@param mode? (string|nil)
---@return (solv.SolvFp|nil)
function solv.xfopen_fd(fn, fd, mode) end

--- A machine, an image or a conda environment, with the repositories and settings that its package manager has.
---
--- It plans as that manager would, and installs nothing. The command `solv` gives the same answers.
---@class solv.System
---@field kind string # Its package manager: `apt`, `dnf`, `zypper`, `pacman`, `apk` or `conda`.
---@field warnings string[] # What the user should know, such as that some lists have not been fetched.
---@field pool solv.Pool # All its packages, whatever the settings say about them. Later plans see changes to it.
solv.System = {}

--- The system at a root, or a conda prefix. Its kind is found, and so is its architecture, unless `arch` names one.
---@param root string
---@param arch? (string|nil)
---@return solv.System
function solv.System.at(root, arch) end

--- A system with nothing installed and no settings, as for an image. Its `kind` is one of `apt`, `dnf`, `zypper`,
--- `pacman`, `apk` and `conda`; by default it follows from the first repository.
---@param arch? (string|nil)
---@param kind? (string|nil)
---@return solv.System
function solv.System.empty(arch, kind) end

--- Offers the packages of a file, a folder or an address, in any format. An apt archive is `URL SUITE COMPONENT...`.
---
--- Those of a `background` repository are not checked. If there are `keys`, one of those files must have signed what
--- comes from an address; without any, plain http must be `trusted`. `offline` takes only what was fetched before.
---@param name string
---@param path string
---@param priority? integer
---@param background? boolean
---@param keys? (string[]|nil)
---@param trusted? boolean
---@param offline? boolean
function solv.System:add_repo(name, path, priority, background, keys, trusted, offline) end

--- Counts the packages of a file or folder as installed, such as dpkg's status file or a conda prefix.
---@param path string
function solv.System:add_installed(path) end

--- Says what a conda environment's machine has, such as `__cuda=12.4`, in place of what is detected.
---@param spec string
function solv.System:add_virtual_package(spec) end

--- Plans to install specs such as `curl>=8`, `/usr/bin/env`, `@core`, `?essential` or an `environment.yml`.
---
--- What is null is left to the manager's settings. `exclude` has patterns for names that are not to be taken,
--- `allow_removal` lets installed packages go that are in the way, and `force` even protected ones.
--- After `timeout` seconds it raises `solv.Timeout`.
---@param specs string[]
---@param recommends? (boolean|nil)
---@param exclude? (string[]|nil)
---@param allow_removal? (boolean|nil)
---@param force? boolean
---@param timeout? (number|nil)
---@return solv.Plan
function solv.System:install(specs, recommends, exclude, allow_removal, force, timeout) end

--- Plans to remove packages, and those that need them.
---@param specs string[]
---@param force? boolean
---@param timeout? (number|nil)
---@return solv.Plan
function solv.System:remove(specs, force, timeout) end

--- Plans to upgrade these packages, or all. With `security`, only those that have a security update.
--- The other arguments are those of `install`.
---@param specs? (string[]|nil)
---@param security? boolean
---@param recommends? (boolean|nil)
---@param exclude? (string[]|nil)
---@param allow_removal? (boolean|nil)
---@param force? boolean
---@param timeout? (number|nil)
---@return solv.Plan
function solv.System:upgrade(specs, security, recommends, exclude, allow_removal, force, timeout) end

--- Plans to remove the packages that came as dependencies and are no longer needed.
---@param timeout? (number|nil)
---@return solv.Plan
function solv.System:autoremove(timeout) end

--- Plans to install what it takes to build these source packages, with build profiles such as `nocheck`.
--- The other arguments are those of `install`.
---@param names string[]
---@param profiles? (string[]|nil)
---@param recommends? (boolean|nil)
---@param exclude? (string[]|nil)
---@param allow_removal? (boolean|nil)
---@param force? boolean
---@param timeout? (number|nil)
---@return solv.Plan
function solv.System:build_dep(names, profiles, recommends, exclude, allow_removal, force, timeout) end

--- Finds which of these packages, or of all, cannot be installed on an empty system.
---
--- With a `baseline`, only what has changed since is reported. `without` asks what a removal would break, `latest`
--- checks only the newest of each name, and `build` the build dependencies of source packages. After `timeout`
--- seconds, the report has what was found until then.
---@param specs? (string[]|nil)
---@param baseline? (solv.System|nil)
---@param without? (string[]|nil)
---@param latest? boolean
---@param build? boolean
---@param profiles? (string[]|nil)
---@param file_conflicts? boolean
---@param timeout? (number|nil)
---@return solv.Report
function solv.System:check(specs, baseline, without, latest, build, profiles, file_conflicts, timeout) end

--- What requires or recommends the packages of a spec, by any name or file of theirs, nearest first.
---@param spec string
---@param recursive? boolean
---@return solv.Link[]
function solv.System:rdepends(spec, recursive) end

--- The packages whose name or summary has all the words of a text, in any letter case.
---@param text string
---@return solv.XSolvable[]
function solv.System:search(text) end

--- The packages of a name or pattern, with an optional version, newest first.
---@param spec string
---@return solv.XSolvable[]
function solv.System:info(spec) end

--- The packages that satisfy a dependency or have a file.
---@param dependency string
---@return solv.XSolvable[]
function solv.System:provides(dependency) end

--- What a package manager would do, or why it cannot. It prints as the command does.
---@class solv.Plan
---@field problems solv.Explanation[] # Why there is no plan. Empty if there is one.
---@field steps solv.Step[] # In the order to carry them out. If there are problems, it raises an error with their explanation.
solv.Plan = {}

--- Why a package is installed, removed, held back or left out. Of several that match, it tells about the first.
---@param package string
---@return solv.Explanation
function solv.Plan:why(package) end

--- What the command prints with `--json`, without the last line end.
---@return string
function solv.Plan:to_json() end

--- A graph for Graphviz.
---@return string
function solv.Plan:to_dot() end

--- One package that a plan installs, replaces or removes.
---@class solv.Step
---@field action string # `install`, `upgrade`, `downgrade`, `reinstall` or `remove`.
---@field name string # The package's name.
---@field version string # Its version.
---@field arch string # Its architecture.
---@field build (string|nil) # conda's build string.
---@field repo (string|nil) # The name of its repository.
---@field url (string|nil) # The full address of its file.
---@field checksum (string|nil) # The checksum that the index has, such as `sha256:…`.
---@field download_size (integer|nil) # In bytes.
---@field installed_size (integer|nil) # In bytes.
---@field replaces (string|nil) # The version that was there before.
---@field advisories string[] # The security advisories that it answers.
---@field solvable solv.XSolvable # The package in the system's pool.
solv.Step = {}

--- What a check has found. It prints as the command does.
---@class solv.Report
---@field ok boolean # Whether it is complete, and has found nothing that was not broken before.
---@field complete boolean # False if the time limit has cut it short.
---@field checked integer # The number of packages that were looked at.
---@field broken string[] # The packages that cannot be installed, as `name-version.arch`.
---@field mended string[] # Those that were broken in the baseline, and are not now.
---@field problems solv.Explanation[] # One for each root cause, that with the most packages first.
solv.Report = {}

--- What the command prints with `--json`, without the last line end.
---@return string
function solv.Report:to_json() end

--- That one package depends on another.
---@class solv.Link
---@field solvable solv.XSolvable # The package that has the dependency.
---@field kind string # `requires` or `recommends`.
---@field dep (solv.Dep|nil) # The dependency.
---@field provider solv.XSolvable # The package that meets it.
---@field depth integer # The number of links up to what was asked about, counting this one.
solv.Link = {}

--- As the command lists it with `--json`.
---@return string
function solv.Link:to_json() end

--- The exact files of an image, for each architecture: what `solv.lock` holds.
---@class solv.Lock
---@field changes string[] # After `resolve`, a line for each package that differs from the old lock.
---@field arches string[] # Its architectures.
solv.Lock = {}

--- Reads a lock file.
---@param path string
---@return solv.Lock
function solv.Lock.read(path) end

--- The lock for a manifest. It keeps what the lock beside that has wherever it can, except for the names in `upgrade`;
--- an empty list stands for all. Nothing is written yet. If there is no plan, the error has the explanation.
---@param manifest string
---@param upgrade? (string[]|nil)
---@param offline? boolean
---@param timeout? (number|nil)
---@return solv.Lock
function solv.Lock.resolve(manifest, upgrade, offline, timeout) end

--- The packages of one architecture, or of all.
---@param arch? (string|nil)
---@return solv.LockedPackage[]
function solv.Lock:packages(arch) end

--- Replaces its file at one stroke.
function solv.Lock:write() end

--- Downloads and verifies its files, and gives their paths. With several architectures, each gets a folder.
---@param folder string
---@param arch? (string|nil)
---@return string[]
function solv.Lock:fetch(folder, arch) end

--- Its text as `urls`, `conda-explicit`, `rpms-lock` or `cyclonedx`.
---@param format string
---@param arch? (string|nil)
---@return string
function solv.Lock:export_as(format, arch) end

--- The text of its file.
---@return string
function solv.Lock:to_json() end

--- One file of a lock.
---@class solv.LockedPackage
---@field name string # The package's name.
---@field version string # Its version.
---@field arch string # Its architecture.
---@field build (string|nil) # conda's build string.
---@field repo string # Its repository, as the manifest calls it.
---@field url string # The full address of its file.
---@field checksum string # Such as `sha256:…`.
---@field size (integer|nil) # In bytes.
---@field license (string|nil) # As its metadata has it.
---@field depends string[] # The names of the locked packages that meet its requirements.
solv.LockedPackage = {}

--- All that is known about a set of packages: repositories, their packages, and the strings that they share.
---
--- Everything made from a pool keeps it alive. Objects of different pools cannot be mixed.
---@class solv.Pool
---@field DISTTYPE_RPM integer # Fedora, SUSE, Mageia and their relatives.
---@field DISTTYPE_DEB integer # Debian and its relatives.
---@field DISTTYPE_ARCH integer # Arch Linux.
---@field DISTTYPE_HAIKU integer # Haiku.
---@field DISTTYPE_CONDA integer # conda.
---@field DISTTYPE_APK integer # Alpine and OpenWrt.
---@field POOL_FLAG_PROMOTEEPOCH integer # A dependency without an epoch accepts any epoch.
---@field POOL_FLAG_FORBIDSELFCONFLICTS integer # A package that conflicts with something it provides cannot be installed.
---@field POOL_FLAG_OBSOLETEUSESPROVIDES integer # Obsoletes match what packages provide, not just their names.
---@field POOL_FLAG_IMPLICITOBSOLETEUSESPROVIDES integer # A package replaces all providers of its name.
---@field POOL_FLAG_OBSOLETEUSESCOLORS integer # A 32-bit package never obsoletes a 64-bit one, nor the other way round.
---@field POOL_FLAG_NOINSTALLEDOBSOLETES integer # The obsoletes of installed packages are ignored.
---@field POOL_FLAG_HAVEDISTEPOCH integer # A release may end in `:distepoch`, as in Mandriva.
---@field POOL_FLAG_NOOBSOLETESMULTIVERSION integer # The obsoletes of multiversion packages are ignored.
---@field POOL_FLAG_ADDFILEPROVIDESFILTERED integer # `addfileprovides` adds only the usual paths; others are found on demand.
---@field POOL_FLAG_IMPLICITOBSOLETEUSESCOLORS integer # A 32-bit and a 64-bit package of one name can be installed together.
---@field POOL_FLAG_NOWHATPROVIDESAUX integer # Accepted for compatibility. It has no effect.
---@field POOL_FLAG_WHATPROVIDESWITHDISABLED integer # Disabled packages stay in the provider index.
---@field POOL_FLAG_MULTIARCH integer # Debian's `Multi-Arch` fields decide which architectures go together.
---@overload fun(): solv.Pool
---@field appdata any # Any value that the application wants to keep with the pool.
---@field errstr string # Why the last call that gave false or null did so.
---@field installed (solv.Repo|nil) # The repository that stands for the system as it is now.
---@field repos solv.Pool_repo_iterator # The repositories, to iterate over or to index by id.
---@field solvables solv.Pool_solvable_iterator # The packages, to iterate over or to index by id.
solv.Pool = {}

--- An independent copy, with the same ids, application data and load callback. It takes microseconds: the large
--- parts are shared until one side changes them.
---@return solv.Pool
function solv.Pool:clone() end

--- Releases the pool's memory now, and gives 0. Any further use of the pool or its objects raises an error.
---@return integer
function solv.Pool:free() end

--- Does nothing, and gives 0: a pool lives for as long as anything uses it.
---@return integer
function solv.Pool:disown() end

--- Does nothing: the garbage collector sees the application data, and so finds cycles through it.
function solv.Pool:appdata_disown() end

--- Accepted for compatibility. There is no debug output.
---@param level integer
function solv.Pool:set_debuglevel(level) end

--- Accepted for compatibility. There is no debug output.
---@param level integer
function solv.Pool:setdebuglevel(level) end

--- Sets whose rules the pool follows, as a `DISTTYPE_` constant. Gives the old type, or -1 if the new one is
--- unknown. If this is never called, the first Debian file that is read sets the type; otherwise it is rpm.
---@param disttype integer
---@return integer
function solv.Pool:setdisttype(disttype) end

--- Accepts only the packages that a machine of this architecture can run. The default is this machine's.
---@param arch? (string|nil)
function solv.Pool:setarch(arch) end

--- Sets a `POOL_FLAG_`, and gives its old value; -1 if there is no such flag.
---@param flag integer
---@param value integer
---@return integer
function solv.Pool:set_flag(flag, value) end

--- The value of a `POOL_FLAG_`; -1 if there is no such flag.
---@param flag integer
---@return integer
function solv.Pool:get_flag(flag) end

--- Sets the directory that `REPO_USE_ROOTDIR` puts before paths.
---@param rootdir (string|nil)
function solv.Pool:set_rootdir(rootdir) end

--- The directory that `REPO_USE_ROOTDIR` puts before paths. The argument is ignored.
---@param flag? integer
---@return (string|nil)
function solv.Pool:get_rootdir(flag) end

--- Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
--- has filled it. It is asked once per stub. What it raises reaches the caller of the lookup.
---@param callable ((fun(stub: solv.XRepodata): boolean?)|nil)
function solv.Pool:set_loadcallback(callable) end

--- Sets the function that loads a stub when its data is first needed. It gets the stub, and returns true if it
--- has filled it. It is asked once per stub. What it raises reaches the caller of the lookup.
---@param callable ((fun(stub: solv.XRepodata): boolean?)|nil)
function solv.Pool:setloadcallback(callable) end

--- Removes the load callback.
function solv.Pool:clr_loadcallback() end

--- Adds an empty repository.
---@param name (string|nil)
---@return solv.Repo
function solv.Pool:add_repo(name) end

--- An iterator over the repositories.
---@return solv.Pool_repo_iterator
function solv.Pool:repos_iter() end

--- An iterator over the packages of all repositories.
---@return solv.Pool_solvable_iterator
function solv.Pool:solvables_iter() end

--- The ids of the packages that are not disabled.
---@return integer[]
function solv.Pool:get_considered_list() end

--- The ids of the disabled packages.
---@return integer[]
function solv.Pool:get_disabled_list() end

--- Disables all packages but these. They leave the provider index at the next `createwhatprovides`.
---@param q integer[]
function solv.Pool:set_considered_list(q) end

--- Disables these packages, and enables all others.
---@param q integer[]
function solv.Pool:set_disabled_list(q) end

--- Makes a solver with the default flags.
---@return solv.Solver
function solv.Pool:Solver() end

--- Makes a job from its `SOLVER_` bits and the id that they call for. `Selection.jobs` is the usual way.
---@param how integer
---@param what integer
---@return solv.Job
function solv.Pool:Job(how, what) end

--- Sets the jobs that come before those of every solve, such as locks.
---@param solvejobs solv.Job[]
function solv.Pool:setpooljobs(solvejobs) end

--- The jobs that come before those of every solve.
---@return solv.Job[]
function solv.Pool:getpooljobs() end

--- The id of a string; 0 if it is new and `create` is false.
---@param str string
---@param create? boolean
---@return integer
function solv.Pool:str2id(str, create) end

--- The string with this id. For a relation, the name that it is about.
---@param id integer
---@return string
function solv.Pool:id2str(id) end

--- The dependency with this id, in full: `k >= 2`.
---@param id integer
---@return string
function solv.Pool:dep2str(id) end

--- The id of the relation that joins two ids by a `REL_` operator; 0 if it is new and `create` is false.
---@param name integer
---@param evr integer
---@param flags integer
---@param create? boolean
---@return integer
function solv.Pool:rel2id(name, evr, flags, create) end

--- The key for the translation of an attribute, such as `solvable:summary:de`; 0 if it is new and `create` is
--- false. Without a language, the key itself.
---@param id integer
---@param lang (string|nil)
---@param create? boolean
---@return integer
function solv.Pool:id2langid(id, lang, create) end

--- The dependency that is just this name; null if the name is new and `create` is false.
---@param str string
---@param create? boolean
---@return (solv.Dep|nil)
function solv.Pool:Dep(str, create) end

--- Parses one of rpm's rich dependencies, such as `(a >= 2 or b)`; null if it is malformed.
---@param str string
---@return (solv.Dep|nil)
function solv.Pool:parserpmrichdep(str) end

--- The repository with this id, if there is one.
---@param id integer
---@return (solv.Repo|nil)
function solv.Pool:id2repo(id) end

--- The package with this id, if there is one.
---@param id integer
---@return (solv.XSolvable|nil)
function solv.Pool:id2solvable(id) end

--- The package with this id as `name-version.arch`.
---@param solvid integer
---@return string
function solv.Pool:solvid2str(solvid) end

--- `solvableset2str` for ids.
---@param q integer[]
---@return string
function solv.Pool:solvidset2str(q) end

--- A set of packages in few words: consecutive versions of a name become a range, such as `k >= 2 < 4`.
---@param solvables solv.XSolvable[]
---@return string
function solv.Pool:solvableset2str(solvables) end

--- The number by which a `SOLVER_SOLVABLE_ONE_OF` job names this list of package ids.
---@param q integer[]
---@return integer
function solv.Pool:towhatprovides(q) end

--- Whether a string is an architecture that the pool accepts, or that of source packages.
---@param id (solv.Dep|integer)
---@return boolean
function solv.Pool:isknownarch(id) end

--- Parses a conda match spec, such as `python >=3.11,<3.13` or `numpy[version='2.*', build=py312*]`; null if it is
--- malformed, with the reason in `errstr`.
---@param text string
---@return (solv.Dep|nil)
function solv.Pool:conda_matchspec(text) end

--- Builds the provider index, and forgets the namespace answers. Queries build the index when they need it, so
--- this call matters only after packages were disabled or the architecture was changed.
function solv.Pool:createwhatprovides() end

--- Makes each path that a dependency names a provides entry of the packages that have the file. Call it once all
--- repositories are loaded.
function solv.Pool:addfileprovides() end

--- `addfileprovides`, giving the ids of the paths. Store them as `REPOSITORY_ADDEDFILEPROVIDES` in a cache, and the
--- next call has less to do.
---@return integer[]
function solv.Pool:addfileprovides_queue() end

--- The ids of the provided names that match a pattern, as the `SEARCH_` flags say. With flags 0, all of them.
---@param match string
---@param flags integer
---@return integer[]
function solv.Pool:matchprovidingids(match, flags) end

--- The packages that satisfy a dependency, by id.
---@param dep (solv.Dep|integer)
---@return solv.XSolvable[]
function solv.Pool:whatprovides(dep) end

--- Those of the packages that a solver would consider, the one that it would take first. `flags` is ignored.
---@param solvables solv.XSolvable[]
---@param flags? integer
---@return solv.XSolvable[]
function solv.Pool:best_solvables(solvables, flags) end

--- The packages that have this very dependency in the list `keyname`.
---@param keyname integer
---@param dep (solv.Dep|integer)
---@param marker? integer
---@return solv.XSolvable[]
function solv.Pool:whatcontainsdep(keyname, dep, marker) end

--- The packages whose list `keyname` has an entry that overlaps the dependency.
---@param keyname integer
---@param dep (solv.Dep|integer)
---@param marker? integer
---@return solv.XSolvable[]
function solv.Pool:whatmatchesdep(keyname, dep, marker) end

--- The other packages whose list `keyname` has an entry that this package provides.
---@param keyname integer
---@param pool_solvable solv.XSolvable
---@param marker? integer
---@return solv.XSolvable[]
function solv.Pool:whatmatchessolvable(keyname, pool_solvable, marker) end

--- Says whether the system provides the dependency `ns(evr)`, such as `namespace:language(de)`.
---@param ns (solv.Dep|integer)
---@param evr (solv.Dep|integer)
---@param value? boolean
function solv.Pool:set_namespaceproviders(ns, evr, value) end

--- Forgets the answers for `ns(evr)`. 0 stands for any namespace or argument.
---@param ns (solv.Dep|integer)
---@param evr (solv.Dep|integer)
function solv.Pool:flush_namespaceproviders(ns, evr) end

--- An empty selection.
---@return solv.Selection
function solv.Pool:Selection() end

--- A selection of all packages, whose jobs get the `SOLVER_SET` bits in `setflags`.
---@param setflags? integer
---@return solv.Selection
function solv.Pool:Selection_all(setflags) end

--- Selects packages by what a user typed. The `SELECTION_` flags say how the text may be read.
---@param name string
---@param flags integer
---@return solv.Selection
function solv.Pool:select(name, flags) end

--- Selects the packages whose list `keyname` has an entry that fits the text, such as `libc >= 2`.
---@param name string
---@param flags integer
---@param keyname integer
---@param marker? integer
---@return solv.Selection
function solv.Pool:matchdeps(name, flags, keyname, marker) end

--- Selects the packages whose list `keyname` has an entry that overlaps the dependency.
---@param dep (solv.Dep|integer)
---@param flags integer
---@param keyname integer
---@param marker? integer
---@return solv.Selection
function solv.Pool:matchdepid(dep, flags, keyname, marker) end

--- Selects the other packages whose list `keyname` has an entry that this package provides.
---@param solvable solv.XSolvable
---@param flags integer
---@param keyname integer
---@param marker? integer
---@return solv.Selection
function solv.Pool:matchsolvable(solvable, flags, keyname, marker) end

--- The text of an attribute, or the string of its id; null if it is missing.
---@param entry integer
---@param keyname integer
---@return (string|nil)
function solv.Pool:lookup_str(entry, keyname) end

--- The id that an attribute holds; 0 if it is missing.
---@param entry integer
---@param keyname integer
---@return integer
function solv.Pool:lookup_id(entry, keyname) end

--- The number that an attribute holds; `notfound` if it is missing.
---@param entry integer
---@param keyname integer
---@param notfound? integer
---@return integer
function solv.Pool:lookup_num(entry, keyname, notfound) end

--- Whether an attribute is set without a value.
---@param entry integer
---@param keyname integer
---@return boolean
function solv.Pool:lookup_void(entry, keyname) end

--- The digest that an attribute holds; null if it is missing.
---@param entry integer
---@param keyname integer
---@return (solv.Chksum|nil)
function solv.Pool:lookup_checksum(entry, keyname) end

--- The ids that an attribute holds. A dependency list includes its marker.
---@param entry integer
---@param keyname integer
---@return integer[]
function solv.Pool:lookup_idarray(entry, keyname) end

--- Searches the attributes of all packages.
---@param key integer
---@param match? (string|nil)
---@param flags? integer
---@return solv.Dataiterator
function solv.Pool:Dataiterator(key, match, flags) end

--- Searches the attributes of the package `p`, or with `SOLVID_META` those of the repositories.
---@param p integer
---@param key integer
---@param match? (string|nil)
---@param flags? integer
---@return solv.Dataiterator
function solv.Pool:Dataiterator_solvid(p, key, match, flags) end

--- The whole pool as bytes for `from_bytes`, to store it or to send it to another process. That leaves out the
--- application data, the load callback and the root directory. Stubs stay stubs.
---@return string
function solv.Pool:to_bytes() end

--- The pool whose `to_bytes` gave these bytes, in this or an earlier release. It has the same ids.
---@param data string
---@return solv.Pool
function solv.Pool.from_bytes(data) end

--- A named set of packages, made by `Pool.add_repo`.
---
--- The `add_` methods that read a file take a path, a `SolvFp` or the language's own file object, in any compression.
--- When one fails, it gives false, leaves the repository as it was, and puts the file, line and cause in
--- `Pool.errstr`.
---@class solv.Repo
---@field REPO_REUSE_REPODATA integer # Write to the newest repodata instead of a new one.
---@field REPO_NO_INTERNALIZE integer # Leave the attributes pending until `internalize`.
---@field REPO_LOCALPOOL integer # Keep the names of directories out of the pool's strings.
---@field REPO_USE_LOADING integer # In the load callback: fill the stub that it was given.
---@field REPO_EXTEND_SOLVABLES integer # Add to the packages that are there, as file lists do.
---@field REPO_USE_ROOTDIR integer # Put the pool's root directory before the path.
---@field REPO_NO_LOCATION integer # Do not record a package file's path as its location.
---@field SOLV_ADD_NO_STUBS integer # Make no stubs for the extensions that a `.solv` file announces.
---@field SUSETAGS_RECORD_SHARES integer # Let a later susetags file share the data of packages in this one.
---@field DEBS_ADD_WITH_PKGID integer # For `add_deb`: keep `SOLVABLE_PKGID`, the MD5 of `control.tar`.
---@field RPM_ADD_WITH_PKGID integer # Keep an rpm's `SOLVABLE_PKGID`.
---@field RPM_ADD_NO_FILELIST integer # Keep neither the files of an rpm nor its disk usage.
---@field RPM_ADD_NO_RPMLIBREQS integer # Leave out the requirements `rpmlib(...)`.
---@field RPM_ADD_WITH_SHA1SUM integer # For `add_rpm`: compute the file's SHA-1 checksum.
---@field RPM_ADD_WITH_SHA256SUM integer # For `add_rpm`: compute the file's SHA-256 checksum.
---@field RPM_ADD_TRIGGERS integer # For `add_rpm`: keep `SOLVABLE_TRIGGERS`.
---@field RPM_ADD_WITH_HDRID integer # Keep an rpm's `SOLVABLE_HDRID`.
---@field RPM_ADD_WITH_LEADSIGID integer # For `add_rpm`: compute `SOLVABLE_LEADSIGID`.
---@field RPM_ADD_WITH_CHANGELOG integer # Keep an rpm's changelog.
---@field RPM_ADD_FILTERED_FILELIST integer # Keep only the files that `primary.xml` would.
---@field RPMDB_KEEP_GPG_PUBKEY integer # For `add_rpmdb`: read the `gpg-pubkey` entries too.
---@field ARCH_ADD_WITH_PKGID integer # For `add_arch_pkg`: keep `SOLVABLE_PKGID`, the MD5 of `.PKGINFO`.
---@field APK_ADD_INSTALLED_DB integer # For `add_apk_repo`: the file is the installed database.
---@field APK_ADD_WITH_PKGID integer # Keep an apk package's `SOLVABLE_PKGID`.
---@field APK_ADD_WITH_HDRID integer # Keep `SOLVABLE_HDRID`, the digest by which apk knows a package.
---@field CONDA_ADD_USE_ONLY_TAR_BZ2 integer # For `add_conda`: leave out the `.conda` packages.
---@field CONDA_ADD_WITH_SIGNATUREDATA integer # For `add_conda`: keep the packages' signatures.
---@field ADD_WITH_SUBKEYS integer # Add a package `gpg-subkey` for each subkey of a public key.
---@field ADD_MULTIPLE_PUBKEYS integer # For `add_pubkey`: read all keys of the file.
---@field ADD_WITH_KEYSIGNATURES integer # Keep others' signatures of a key in `PUBKEY_SIGNATURES`.
---@field pool solv.Pool # The pool.
---@field id integer # The id. Repositories are numbered from 1.
---@field name (string|nil) # The name, if it was given one.
---@field priority integer # Candidates from the repository with the highest priority win, whatever their versions.
---@field subpriority integer # Decides between equal versions from repositories of equal priority.
---@field nsolvables integer # The number of packages.
---@field appdata any # Any value that the application wants to keep with the repository.
---@field meta solv.Datapos # The repository's own attributes, such as its timestamp.
---@field solvables solv.Repo_solvable_iterator # The packages, to iterate over or to index by id.
solv.Repo = {}

--- An iterator over the packages.
---@return solv.Repo_solvable_iterator
function solv.Repo:solvables_iter() end

--- Whether it has no package.
---@return boolean
function solv.Repo:isempty() end

--- Whether its packages have consecutive ids.
---@return boolean
function solv.Repo:iscontiguous() end

--- Adds a package with nothing set.
---@return solv.XSolvable
function solv.Repo:add_solvable() end

--- Removes the repository and its packages; any further use of them raises an error. With `reuseids`, those of
--- their ids that are the pool's last come free.
---@param reuseids? boolean
function solv.Repo:free(reuseids) end

--- Removes all packages and repodatas. `reuseids` is as for `free`.
---@param reuseids? boolean
function solv.Repo:empty(reuseids) end

--- Adds a repodata to write attributes to. `REPO_REUSE_REPODATA` gives the newest one instead.
---@param flags? integer
---@return solv.XRepodata
function solv.Repo:add_repodata(flags) end

--- The first repodata, if all later ones are extensions that came from stubs.
---@return (solv.XRepodata|nil)
function solv.Repo:first_repodata() end

--- Makes the pending writes to all repodatas visible.
function solv.Repo:internalize() end

--- Runs `create_stubs` of the newest repodata, unless that is a stub itself.
function solv.Repo:create_stubs() end

--- Selects all of its packages.
---@param setflags? integer
---@return solv.Selection
function solv.Repo:Selection(setflags) end

--- Adds an empty repository to which `moveshadow` can move this one's packages.
---@param name string
---@return solv.Repo
function solv.Repo:createshadow(name) end

--- Moves the packages with these ids here. They keep their ids and dependencies, but not their other attributes.
---@param q integer[]
function solv.Repo:moveshadow(q) end

--- `<Repo #1 name>`
---@return string
function solv.Repo:repr() end

--- Reads a file or a repository's folder, in any format and compression, which are recognised by content. Another
--- folder is searched for repositories and indexes, or else for package files. In an rpm-md folder, each file's
--- checksum is checked, and file lists and changelogs are read when they are first needed. On failure it raises an
--- error, and the repository is as it was.
---@param path string
function solv.Repo:load(path) end

--- Reads a `.solv` file, which is many times quicker than the text that it was made from. Long texts and file
--- lists stay on disk until they are asked for, so the file may be replaced or deleted. If it is overwritten,
--- asking for them raises an error.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_solv(fp, flags) end

--- Writes the repository as a `.solv` file, which libsolv can read too. A path is replaced all at once, or not at
--- all. Gives false on failure, with the reason in `Pool.errstr`.
---@param fp (string|solv.SolvFp|file*)
---@return boolean
function solv.Repo:write(fp) end

--- `write`, with the attributes of the first repodata only.
---@param fp (string|solv.SolvFp|file*)
---@return boolean
function solv.Repo:write_first_repodata(fp) end

--- Reads a Debian `Packages` or `status` file.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_debpackages(fp, flags) end

--- Reads dpkg's list of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
---@param flags? integer
---@return boolean
function solv.Repo:add_debdb(flags) end

--- Reads an rpm-md document: primary, or with `REPO_EXTEND_SOLVABLES` filelists, other or susedata. `language` is
--- that of a translation.
---@param fp (string|solv.SolvFp|file*)
---@param language? (string|nil)
---@param flags? integer
---@return boolean
function solv.Repo:add_rpmmd(fp, language, flags) end

--- Reads `repomd.xml`, the list of an rpm-md repository's documents, into `meta`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_repomdxml(fp, flags) end

--- Reads `updateinfo.xml`. Each advisory becomes a package whose name starts with `patch:`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_updateinfoxml(fp, flags) end

--- Reads `deltainfo.xml` or `prestodelta.xml`, the list of delta rpms, into `meta`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_deltainfoxml(fp, flags) end

--- Reads a susetags file: `packages`, a list of patterns, or with `REPO_EXTEND_SOLVABLES` an extension such as
--- `packages.DU`. `defvendor` is the id of the vendor of packages that name none, and `language` that of a
--- translation.
---@param fp (string|solv.SolvFp|file*)
---@param defvendor? integer
---@param language? (string|nil)
---@param flags? integer
---@return boolean
function solv.Repo:add_susetags(fp, defvendor, language, flags) end

--- Reads the `content` file of a susetags repository into `meta`, and adds the product that it describes.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_content(fp, flags) end

--- Reads a helix channel, the format of libzypp's solver tests.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_helix(fp, flags) end

--- Reads the installed products from a folder such as `/etc/products.d`. If that does not exist, they are taken
--- from zypp's old database, or else from `/etc/*-release`.
---@param proddir string
---@param flags? integer
---@return boolean
function solv.Repo:add_products(proddir, flags) end

--- Reads a comps document. Its entries become packages whose names start with `group:`, `category:` or
--- `environment:`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_comps(fp, flags) end

--- Reads appdata. Each desktop application becomes a package whose name starts with `application:`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_appdata(fp, flags) end

--- Reads an `.rpm` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
---@param name string
---@param flags? integer
---@return (solv.XSolvable|nil)
function solv.Repo:add_rpm(name, flags) end

--- Reads a `.deb` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
---@param name string
---@param flags? integer
---@return (solv.XSolvable|nil)
function solv.Repo:add_deb(name, flags) end

--- Reads rpm's database of installed packages: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
---@param flags? integer
---@return boolean
function solv.Repo:add_rpmdb(flags) end

--- `add_rpmdb`. libsolv copies unchanged packages from the earlier `.solv` file `reffp`; here all are read anew.
---@param reffp ((string|solv.SolvFp|file*)|nil)
---@param flags? integer
---@return boolean
function solv.Repo:add_rpmdb_reffp(reffp, flags) end

--- Reads a `synthesis.hdlist.cz` of Mandriva or Mageia.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_mdk(fp, flags) end

--- Adds an `info.xml` or `files.xml` to the packages of a synthesis. It needs `REPO_EXTEND_SOLVABLES`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_mdk_info(fp, flags) end

--- Reads an Arch database such as `core.db`, or with `REPO_EXTEND_SOLVABLES` the file lists in `core.files`.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_arch_repo(fp, flags) end

--- Reads pacman's list of installed packages, which is the folder `/var/lib/pacman/local`.
---@param dir string
---@param flags? integer
---@return boolean
function solv.Repo:add_arch_local(dir, flags) end

--- Reads an Arch package file, and gives its package; null on failure, with the reason in `Pool.errstr`.
---@param name string
---@param flags? integer
---@return (solv.XSolvable|nil)
function solv.Repo:add_arch_pkg(name, flags) end

--- Reads an apk index (`APKINDEX.tar.gz` or `packages.adb`) or apk's installed database.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_apk_repo(fp, flags) end

--- Reads an `.apk` file, and gives its package; null on failure, with the reason in `Pool.errstr`.
---@param name string
---@param flags? integer
---@return (solv.XSolvable|nil)
function solv.Repo:add_apk_pkg(name, flags) end

--- Reads a conda channel's `repodata.json`. Of a package that is there in both archive formats, the `.conda` one
--- is kept.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_conda(fp, flags) end

--- Reads the packages of a CUDF document. The installed ones go to `Pool.installed`, if that is set.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_cudf(fp, flags) end

--- `add_cudf`, but it gives the jobs for the document's request and `keep` fields, and raises an error on failure.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return solv.Job[]
function solv.Repo:add_cudf_problem(fp, flags) end

--- Reads the first OpenPGP key of a file as a package named `gpg-pubkey`, and gives that; null on failure, with
--- the reason in `Pool.errstr`.
---@param keyfile string
---@param flags? integer
---@return (solv.XSolvable|nil)
function solv.Repo:add_pubkey(keyfile, flags) end

--- Reads all keys of a binary or armoured keyring.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.Repo:add_keyring(fp, flags) end

--- Reads as keyrings the files of a folder whose names end in `suffix`, or all of them if that is null.
---@param keydir string
---@param suffix (string|nil)
---@param flags? integer
---@return boolean
function solv.Repo:add_keydir(keydir, suffix, flags) end

--- Reads the keys in rpm's database: this machine's, or with `REPO_USE_ROOTDIR` that under the root.
---@param flags? integer
---@return boolean
function solv.Repo:add_rpmdb_pubkeys(flags) end

--- The first key whose id ends in these 8 to 16 hex digits; null if there is none.
---@param keyid string
---@return (solv.XSolvable|nil)
function solv.Repo:find_pubkey(keyid) end

--- Searches the attributes of its packages.
---@param key integer
---@param match? (string|nil)
---@param flags? integer
---@return solv.Dataiterator
function solv.Repo:Dataiterator(key, match, flags) end

--- Searches the repository's own attributes.
---@param key integer
---@param match? (string|nil)
---@param flags? integer
---@return solv.Dataiterator
function solv.Repo:Dataiterator_meta(key, match, flags) end

--- A package. libsolv calls it a solvable.
---
--- Where a method takes a `marker`, -1 means the ordinary entries of a dependency list, 1 the pre-requires or the file
--- provides, and 0 the whole list with the marker that splits it.
---@class solv.XSolvable
---@overload fun(pool: solv.Pool, id: integer): solv.XSolvable
---@field pool solv.Pool # The pool.
---@field id integer # The id. Packages are numbered from 2 in order of creation; 1 is the system solvable.
---@field repo (solv.Repo|nil) # The repository. Only the system solvable has none.
---@field name string # The name.
---@field nameid integer # The id of `name`.
---@field evr string # The version, as `[epoch:]version[-release]`.
---@field evrid integer # The id of `evr`.
---@field arch string # The architecture.
---@field archid integer # The id of `arch`.
---@field vendor string # The vendor, or `<NULL>`.
---@field vendorid integer # The id of `vendor`.
solv.XSolvable = {}

--- Whether it is neither a source package, nor disabled, nor of an architecture that the pool rejects.
---@return boolean
function solv.XSolvable:installable() end

--- Whether it is in the installed repository.
---@return boolean
function solv.XSolvable:isinstalled() end

--- Whether the other package is the same build: name, version, architecture, vendor and build time agree.
---@param s2 solv.XSolvable
---@return boolean
function solv.XSolvable:identical(s2) end

--- -1, 0 or 1, as this package's version is lower than the other's, equal or higher.
---@param s2 solv.XSolvable
---@return integer
function solv.XSolvable:evrcmp(s2) end

--- Removes an attribute. Unless it is a name or a dependency list, that shows after `Repo.internalize`.
---@param keyname integer
function solv.XSolvable:unset(keyname) end

--- Selects just this package.
---@param setflags? integer
---@return solv.Selection
function solv.XSolvable:Selection(setflags) end

--- `name-version.arch`
---@return string
function solv.XSolvable:str() end

--- `<Solvable #2 k-1.noarch>`
---@return string
function solv.XSolvable:repr() end

--- A dependency list, such as `SOLVABLE_REQUIRES`.
---@param keyname integer
---@param marker? integer
---@return solv.Dep[]
function solv.XSolvable:lookup_deparray(keyname, marker) end

--- A list of ids, which may be a dependency list.
---@param keyname integer
---@param marker? integer
---@return integer[]
function solv.XSolvable:lookup_idarray(keyname, marker) end

--- Whether the list `keyname` has an entry that overlaps the dependency. With `SOLVABLE_NAME`, whether the
--- package itself fits.
---@param keyname integer
---@param id (solv.Dep|integer)
---@param marker? integer
---@return boolean
function solv.XSolvable:matchesdep(keyname, id, marker) end

--- Adds an entry to a dependency list, unless it is there. Any other list shows it after `Repo.internalize`.
---@param keyname integer
---@param id (solv.Dep|integer)
---@param marker? integer
function solv.XSolvable:add_deparray(keyname, id, marker) end

--- Adds something that the package offers. It offers its own name only if that is added too.
---@param id (solv.Dep|integer)
---@param marker? integer
function solv.XSolvable:add_provides(id, marker) end

--- Adds something that must be installed with it; with marker 1, before it.
---@param id (solv.Dep|integer)
---@param marker? integer
function solv.XSolvable:add_requires(id, marker) end

--- Adds a package that it replaces.
---@param id (solv.Dep|integer)
function solv.XSolvable:add_obsoletes(id) end

--- Adds something that must not be installed with it.
---@param id (solv.Dep|integer)
function solv.XSolvable:add_conflicts(id) end

--- Adds something that is installed with it if possible.
---@param id (solv.Dep|integer)
function solv.XSolvable:add_recommends(id) end

--- Adds something that it prefers where there is a choice.
---@param id (solv.Dep|integer)
function solv.XSolvable:add_suggests(id) end

--- Adds a condition under which it is installed if possible.
---@param id (solv.Dep|integer)
function solv.XSolvable:add_supplements(id) end

--- Adds a condition under which it is preferred.
---@param id (solv.Dep|integer)
function solv.XSolvable:add_enhances(id) end

--- The text of an attribute, or the string of its id; null if it is missing.
---@param keyname integer
---@return (string|nil)
function solv.XSolvable:lookup_str(keyname) end

--- The id that an attribute holds; 0 if it is missing.
---@param keyname integer
---@return integer
function solv.XSolvable:lookup_id(keyname) end

--- The number that an attribute holds; `notfound` if it is missing.
---@param keyname integer
---@param notfound? integer
---@return integer
function solv.XSolvable:lookup_num(keyname, notfound) end

--- Whether an attribute is set without a value.
---@param keyname integer
---@return boolean
function solv.XSolvable:lookup_void(keyname) end

--- The digest that an attribute holds; null if it is missing.
---@param keyname integer
---@return (solv.Chksum|nil)
function solv.XSolvable:lookup_checksum(keyname) end

--- The path of the package's file within its repository, or null, and the number of its medium.
---@return (string|nil)
---@return integer
function solv.XSolvable:lookup_location() end

--- The file name of its source rpm, or else the name of its source; null if that is not known.
---@return (string|nil)
function solv.XSolvable:lookup_sourcepkg() end

--- Searches the package's attributes.
---@param key integer
---@param match? (string|nil)
---@param flags? integer
---@return solv.Dataiterator
function solv.XSolvable:Dataiterator(key, match, flags) end

--- A dependency: a name, or a relation such as `k >= 2`. Wherever one is wanted, its id will do too.
---@class solv.Dep
---@overload fun(pool: solv.Pool, id: integer): solv.Dep
---@field pool solv.Pool # The pool.
---@field id integer # The id, which is negative for a relation.
solv.Dep = {}

--- The relation that joins this dependency to another by a `REL_` operator; null if it is new and `create` is
--- false.
---@param flags integer
---@param evrid (solv.Dep|integer)
---@param create? boolean
---@return (solv.Dep|nil)
function solv.Dep:Rel(flags, evrid, create) end

--- Selects the packages whose own name, version and architecture fit.
---@param setflags? integer
---@return solv.Selection
function solv.Dep:Selection_name(setflags) end

--- Selects the providers.
---@param setflags? integer
---@return solv.Selection
function solv.Dep:Selection_provides(setflags) end

--- The dependency as the pool's distribution writes it.
---@return string
function solv.Dep:str() end

--- `<Id #205 k>`
---@return string
function solv.Dep:repr() end

--- A set of packages that remembers how it was chosen, so that it can be turned into jobs.
---
--- Its methods that search combine their result with it as `SELECTION_ADD`, `SELECTION_SUBTRACT` or
--- `SELECTION_FILTER` says. The default is to filter, with `SELECTION_WITH_ALL`.
---@class solv.Selection
---@field SELECTION_NAME integer # Match package names.
---@field SELECTION_PROVIDES integer # Match what packages provide.
---@field SELECTION_FILELIST integer # Match the paths of file lists.
---@field SELECTION_CANON integer # Match a full name, such as `k-3-1.x86_64` or `k_3-1_amd64`.
---@field SELECTION_DOTARCH integer # Accept `k.x86_64`, and in Debian `k:amd64`.
---@field SELECTION_REL integer # Accept `k >= 3`, and in Debian `k (>= 3)`.
---@field SELECTION_GLOB integer # The name may be a shell pattern.
---@field SELECTION_NOCASE integer # Ignore ASCII case.
---@field SELECTION_SKIP_KIND integer # Ignore a prefix such as `patch:` in package names.
---@field SELECTION_MATCH_DEPSTR integer # Compare dependencies as text, not by meaning.
---@field SELECTION_FLAT integer # Make one job of the result.
---@field SELECTION_INSTALLED_ONLY integer # Find installed packages only.
---@field SELECTION_SOURCE_ONLY integer # Find source packages only.
---@field SELECTION_WITH_SOURCE integer # Find source packages too.
---@field SELECTION_WITH_DISABLED integer # Find disabled packages too.
---@field SELECTION_WITH_BADARCH integer # Find packages of rejected architectures too.
---@field SELECTION_WITH_ALL integer # The three `SELECTION_WITH_` flags together.
---@field SELECTION_ADD integer # Append the result to the selection.
---@field SELECTION_SUBTRACT integer # Take the result out of the selection.
---@field SELECTION_FILTER integer # Keep what the selection and the result share.
---@field SELECTION_FILTER_KEEP_IFEMPTY integer # Do not filter by an empty result.
---@field SELECTION_FILTER_SWAPPED integer # Filter the result by the selection instead.
---@overload fun(pool: solv.Pool): solv.Selection
---@field pool solv.Pool # The pool.
---@field flags integer # How the last search found its result, such as `SELECTION_NAME`; 0 if it found nothing.
solv.Selection = {}

--- Whether it would make no job.
---@return boolean
function solv.Selection:isempty() end

--- The packages, by id.
---@return solv.XSolvable[]
function solv.Selection:solvables() end

--- The jobs that do an action, such as `SOLVER_INSTALL`, to the packages. Modifiers may be or-ed in.
---@param flags integer
---@return solv.Job[]
function solv.Selection:jobs(flags) end

--- An independent copy. The argument is ignored.
---@param flags? integer
---@return solv.Selection
function solv.Selection:clone(flags) end

--- Appends another selection.
---@param lsel solv.Selection
---@return self
function solv.Selection:add(lsel) end

--- Appends the packages that `how` and `what` stand for in a job.
---@param how integer
---@param what integer
---@return self
function solv.Selection:add_raw(how, what) end

--- Keeps the packages that the other selection has too.
---@param lsel solv.Selection
---@return self
function solv.Selection:filter(lsel) end

--- Keeps the packages that the other selection lacks.
---@param lsel solv.Selection
---@return self
function solv.Selection:subtract(lsel) end

--- Combines it with the result of `Pool.select`.
---@param name string
---@param flags integer
---@return self
function solv.Selection:select(name, flags) end

--- Combines it with the result of `Pool.matchdeps`.
---@param name string
---@param flags integer
---@param keyname integer
---@param marker? integer
---@return self
function solv.Selection:matchdeps(name, flags, keyname, marker) end

--- Combines it with the result of `Pool.matchdepid`.
---@param dep (solv.Dep|integer)
---@param flags integer
---@param keyname integer
---@param marker? integer
---@return self
function solv.Selection:matchdepid(dep, flags, keyname, marker) end

--- Combines it with the result of `Pool.matchsolvable`.
---@param solvable solv.XSolvable
---@param flags integer
---@param keyname integer
---@param marker? integer
---@return self
function solv.Selection:matchsolvable(solvable, flags, keyname, marker) end

--- `<Selection k = 3-1 [setevr]>`
---@return string
function solv.Selection:repr() end

--- One request to the solver: an action, the packages that it is about, and modifiers.
---@class solv.Job
---@field SOLVER_SOLVABLE integer # `what` is the id of a package.
---@field SOLVER_SOLVABLE_NAME integer # `what` is a dependency that the packages' own names and versions must fit.
---@field SOLVER_SOLVABLE_PROVIDES integer # `what` is a dependency that the packages provide.
---@field SOLVER_SOLVABLE_ONE_OF integer # `what` is a list from `Pool.towhatprovides`.
---@field SOLVER_SOLVABLE_REPO integer # `what` is the id of a repository.
---@field SOLVER_SOLVABLE_ALL integer # All packages. `what` is ignored.
---@field SOLVER_SELECTMASK integer # The bits of `how` that say how to read `what`.
---@field SOLVER_SOLVABLE_SELECTMASK integer # The same as `SOLVER_SELECTMASK`.
---@field SOLVER_NOOP integer # Do nothing.
---@field SOLVER_INSTALL integer # One of the packages must be present afterwards.
---@field SOLVER_ERASE integer # None of the packages may be present afterwards.
---@field SOLVER_UPDATE integer # Update the installed ones, or update to the packages if none is installed.
---@field SOLVER_WEAKENDEPS integer # The packages' requirements may be broken if they cannot be met.
---@field SOLVER_MULTIVERSION integer # The packages may be installed beside other versions of themselves.
---@field SOLVER_LOCK integer # Neither install nor erase the packages.
---@field SOLVER_DISTUPGRADE integer # Match the installed packages to what is offered, even by a downgrade.
---@field SOLVER_VERIFY integer # Repair the dependencies of the installed ones.
---@field SOLVER_DROP_ORPHANED integer # Erase the installed ones that no repository offers any more.
---@field SOLVER_USERINSTALLED integer # The user wants the packages for their own sake, so cleaning up spares them.
---@field SOLVER_ALLOWUNINSTALL integer # The installed ones may be erased to resolve a conflict.
---@field SOLVER_FAVOR integer # Prefer the packages where there is a choice.
---@field SOLVER_DISFAVOR integer # Avoid the packages where there is a choice.
---@field SOLVER_EXCLUDEFROMWEAK integer # Never install the packages just for a weak dependency.
---@field SOLVER_JOBMASK integer # The bits of `how` that hold the action.
---@field SOLVER_WEAK integer # Drop the job silently if it cannot be done.
---@field SOLVER_ESSENTIAL integer # Propose dropping the job only if nothing else helps.
---@field SOLVER_CLEANDEPS integer # Also erase what only the erased or replaced packages needed.
---@field SOLVER_FORCEBEST integer # Insist on the best candidate.
---@field SOLVER_TARGETED integer # The packages are what to update to, even if some are installed.
---@field SOLVER_NOTBYUSER integer # What the job installs does not count as the user's choice.
---@field SOLVER_SETEV integer # The user chose epoch and version, so policy does not question them.
---@field SOLVER_SETEVR integer # The user chose epoch, version and release.
---@field SOLVER_SETARCH integer # The user chose the architecture.
---@field SOLVER_SETVENDOR integer # The user chose the vendor.
---@field SOLVER_SETREPO integer # The user chose the repository.
---@field SOLVER_SETNAME integer # The user chose the name.
---@field SOLVER_NOAUTOSET integer # Do not infer `SOLVER_SET` bits from the packages.
---@field SOLVER_SETMASK integer # All `SOLVER_SET` bits, and `SOLVER_NOAUTOSET`.
---@overload fun(pool: solv.Pool, how: integer, what: integer): solv.Job
---@field pool solv.Pool # The pool.
---@field how integer # An action, a `SOLVER_SOLVABLE` constant that says how to read `what`, and modifiers, or-ed.
---@field what integer # The id of the package, dependency, list or repository that the job is about.
solv.Job = {}

--- The packages that the job is about.
---@return solv.XSolvable[]
function solv.Job:solvables() end

--- Whether this is an update that concerns no installed package, so that the user may have meant "install".
---@return boolean
function solv.Job:isemptyupdate() end

--- `<Job install k [weak]>`
---@return string
function solv.Job:repr() end

--- Plans changes to the installed system. Made by `Pool.Solver`.
---
--- Its methods describe the last solve. Problems, decisions and transactions keep their answers when the pool changes
--- or the solver is used again.
---@class solv.Solver
---@field SOLVER_FLAG_ALLOW_DOWNGRADE integer # A package may be replaced by a lower version.
---@field SOLVER_FLAG_ALLOW_ARCHCHANGE integer # A replacement may have another architecture.
---@field SOLVER_FLAG_ALLOW_VENDORCHANGE integer # A replacement may have another vendor.
---@field SOLVER_FLAG_ALLOW_NAMECHANGE integer # A replacement may have another name. Starts on.
---@field SOLVER_FLAG_ALLOW_UNINSTALL integer # Packages may be erased to resolve a conflict.
---@field SOLVER_FLAG_DUP_ALLOW_DOWNGRADE integer # A distribution upgrade may lower versions. Starts on.
---@field SOLVER_FLAG_DUP_ALLOW_ARCHCHANGE integer # It may change architectures. Starts on.
---@field SOLVER_FLAG_DUP_ALLOW_VENDORCHANGE integer # It may change vendors. Starts on.
---@field SOLVER_FLAG_DUP_ALLOW_NAMECHANGE integer # It may change names. Starts on.
---@field SOLVER_FLAG_KEEP_ORPHANS integer # It must keep the packages that no repository offers.
---@field SOLVER_FLAG_BREAK_ORPHANS integer # It may break the dependencies of such packages.
---@field SOLVER_FLAG_NO_UPDATEPROVIDE integer # Prefer no obsoleter for providing the old name.
---@field SOLVER_FLAG_NEED_UPDATEPROVIDE integer # An obsoleter must provide the old name.
---@field SOLVER_FLAG_YUM_OBSOLETES integer # Taking one successor of a split package takes all.
---@field SOLVER_FLAG_SPLITPROVIDES integer # Install the package to which a file has moved.
---@field SOLVER_FLAG_IGNORE_RECOMMENDED integer # Weak dependencies install nothing.
---@field SOLVER_FLAG_ADD_ALREADY_RECOMMENDED integer # Those of installed packages count.
---@field SOLVER_FLAG_ONLY_NAMESPACE_RECOMMENDED integer # Only namespace ones count.
---@field SOLVER_FLAG_STRONG_RECOMMENDS integer # Revise choices to install a recommendation.
---@field SOLVER_FLAG_NO_INFARCHCHECK integer # An inferior architecture may be installed.
---@field SOLVER_FLAG_BEST_OBEY_POLICY integer # The best update is the best that is allowed.
---@field SOLVER_FLAG_NO_AUTOTARGET integer # An update of nothing installed does nothing.
---@field SOLVER_FLAG_INSTALL_ALSO_UPDATES integer # Install jobs update what is installed.
---@field SOLVER_FLAG_FOCUS_INSTALLED integer # Settle the installed packages before the jobs.
---@field SOLVER_FLAG_FOCUS_BEST integer # Settle the jobs' dependencies before installed packages.
---@field SOLVER_FLAG_FOCUS_NEW integer # The same, for dependencies that nothing installed provides.
---@field SOLVER_FLAG_STRICT_REPO_PRIORITY integer # Never take a name from a lower priority.
---@field SOLVER_FLAG_URPM_REORDER integer # Prefer fitting kernel modules and locales, like urpmi.
---@field SOLVER_FLAG_NATIVE_CHOICES integer # Among valid plans, choose as apt or conda would.
---@field SOLVER_RULE_UNKNOWN integer # No rule.
---@field SOLVER_RULE_PKG integer # The class of the rules that follow from the packages alone.
---@field SOLVER_RULE_RPM integer # An older name for `SOLVER_RULE_PKG`.
---@field SOLVER_RULE_PKG_NOT_INSTALLABLE integer # The package is disabled, or of the wrong architecture.
---@field SOLVER_RULE_PKG_NOTHING_PROVIDES_DEP integer # The package requires what has no provider.
---@field SOLVER_RULE_PKG_REQUIRES integer # The package requires the dependency.
---@field SOLVER_RULE_PKG_SELF_CONFLICT integer # The package conflicts with what it provides itself.
---@field SOLVER_RULE_PKG_CONFLICTS integer # The package conflicts with what the other one provides.
---@field SOLVER_RULE_PKG_SAME_NAME integer # The two packages are versions of one name.
---@field SOLVER_RULE_PKG_OBSOLETES integer # The package obsoletes the other one.
---@field SOLVER_RULE_PKG_IMPLICIT_OBSOLETES integer # The other package provides this one's name.
---@field SOLVER_RULE_PKG_INSTALLED_OBSOLETES integer # The package is installed and obsoletes the other one.
---@field SOLVER_RULE_PKG_RECOMMENDS integer # The package recommends the dependency.
---@field SOLVER_RULE_PKG_CONSTRAINS integer # The package does not allow that version of the other one.
---@field SOLVER_RULE_PKG_SUPPLEMENTS integer # The package supplements the dependency.
---@field SOLVER_RULE_UPDATE integer # The installed package stays, or is replaced as policy allows.
---@field SOLVER_RULE_FEATURE integer # The installed package stays, or is replaced in any way.
---@field SOLVER_RULE_JOB integer # A job, or the class of the rules of jobs.
---@field SOLVER_RULE_JOB_NOTHING_PROVIDES_DEP integer # A job asks for what has no provider.
---@field SOLVER_RULE_JOB_PROVIDED_BY_SYSTEM integer # A job asks to erase what the system itself provides.
---@field SOLVER_RULE_JOB_UNKNOWN_PACKAGE integer # A job asks for a name that no package has.
---@field SOLVER_RULE_JOB_UNSUPPORTED integer # A job cannot be done with that kind of target.
---@field SOLVER_RULE_DISTUPGRADE integer # The package is not in the repositories to upgrade to.
---@field SOLVER_RULE_INFARCH integer # The package has an inferior architecture.
---@field SOLVER_RULE_CHOICE integer # A requirement, limited to the providers that are installed or update something.
---@field SOLVER_RULE_LEARNT integer # The search derived it from other rules.
---@field SOLVER_RULE_BEST integer # Only the best candidates will do.
---@field SOLVER_RULE_YUMOBS integer # Both packages obsolete the dependency, so they come together.
---@field SOLVER_RULE_RECOMMENDS integer # A strong recommends, without its disfavored providers.
---@field SOLVER_RULE_BLACK integer # The package may be installed only on a direct request.
---@field SOLVER_RULE_STRICT_REPO_PRIORITY integer # A repository of higher priority has the package's name.
---@field SOLVER_REASON_UNRELATED integer # The package was never decided, and so is not installed.
---@field SOLVER_REASON_UNIT_RULE integer # A rule left no other way.
---@field SOLVER_REASON_KEEP_INSTALLED integer # It is installed, and nothing spoke against keeping it.
---@field SOLVER_REASON_RESOLVE_JOB integer # It was the best candidate for a job.
---@field SOLVER_REASON_UPDATE_INSTALLED integer # It was the best replacement for an installed package.
---@field SOLVER_REASON_CLEANDEPS_ERASE integer # It is installed, and nothing needs it any more.
---@field SOLVER_REASON_RESOLVE integer # It was the best candidate for a dependency.
---@field SOLVER_REASON_WEAKDEP integer # It is recommended, or supplements something.
---@field SOLVER_REASON_RESOLVE_ORPHAN integer # It is installed, and no repository offers it.
---@field SOLVER_REASON_UNSOLVABLE integer # The last step of a proof: the rule that cannot hold.
---@field SOLVER_REASON_PREMISE integer # What the proof of a learnt rule assumes.
---@field SOLVER_REASON_RECOMMENDED integer # In `describe_weakdep_decision`: the other package recommends it.
---@field SOLVER_REASON_SUPPLEMENTED integer # In `describe_weakdep_decision`: it supplements the other package.
---@field SOLVER_SOLUTION_JOB integer # Drop the job at `jobidx`.
---@field SOLVER_SOLUTION_POOLJOB integer # Drop the pool's job at `jobidx`.
---@field SOLVER_SOLUTION_DISTUPGRADE integer # Have a package that the repositories to upgrade to lack.
---@field SOLVER_SOLUTION_INFARCH integer # Have a package despite its architecture.
---@field SOLVER_SOLUTION_BEST integer # Have a package although there is a better one.
---@field SOLVER_SOLUTION_BLACK integer # Have a package although no job names it.
---@field SOLVER_SOLUTION_STRICTREPOPRIORITY integer # Have a package despite its repository's priority.
---@field SOLVER_SOLUTION_ERASE integer # Erase an installed package.
---@field SOLVER_SOLUTION_REPLACE integer # Replace an installed package against policy.
---@field SOLVER_SOLUTION_REPLACE_DOWNGRADE integer # Replace it by a lower version.
---@field SOLVER_SOLUTION_REPLACE_ARCHCHANGE integer # Replace it by one of another architecture.
---@field SOLVER_SOLUTION_REPLACE_VENDORCHANGE integer # Replace it by one of another vendor.
---@field SOLVER_SOLUTION_REPLACE_NAMECHANGE integer # Replace it by one of another name.
---@field POLICY_ILLEGAL_DOWNGRADE integer # In `illegalreplace`: the version is lower.
---@field POLICY_ILLEGAL_ARCHCHANGE integer # In `illegalreplace`: the architecture changes.
---@field POLICY_ILLEGAL_VENDORCHANGE integer # In `illegalreplace`: the vendor changes.
---@field POLICY_ILLEGAL_NAMECHANGE integer # In `illegalreplace`: the name changes.
---@field pool solv.Pool # The pool.
solv.Solver = {}

--- Sets a `SOLVER_FLAG_`, and gives its old value; -1 if there is no such flag.
---@param flag integer
---@param value integer
---@return integer
function solv.Solver:set_flag(flag, value) end

--- The value of a `SOLVER_FLAG_`; -1 if there is no such flag.
---@param flag integer
---@return integer
function solv.Solver:get_flag(flag) end

--- Plans the pool's own jobs and these, and gives the problems. If there are none, `transaction` has the plan.
---
--- Other threads run meanwhile, and a signal handler that raises stops the solve. After `timeout` seconds it
--- raises `solv.Timeout`. The search for a problem's solutions gets the same time again.
---@param solvejobs solv.Job[]
---@param timeout? (number|nil)
---@return solv.Problem[]
function solv.Solver:solve(solvejobs, timeout) end

--- The changes to make. If there were problems, it is the plan without all that takes part in one.
---@return solv.Transaction
function solv.Solver:transaction() end

--- The best packages that the planned system recommends; with `noselected`, only those that it lacks.
---@param noselected? boolean
---@return solv.XSolvable[]
function solv.Solver:get_recommended(noselected) end

--- The best packages that the planned system suggests; with `noselected`, only those that it lacks.
---@param noselected? boolean
---@return solv.XSolvable[]
function solv.Solver:get_suggested(noselected) end

--- The decision about a package.
---@param s solv.XSolvable
---@return solv.Decision
function solv.Solver:get_decision(s) end

--- The decision about a package, and all earlier ones that it rests on, in the order made.
---@param s solv.XSolvable
---@return solv.Decision[]
function solv.Solver:get_decisionlist(s) end

--- The learnt rules that `get_decisionlist` uses.
---@param s solv.XSolvable
---@return solv.XRule[]
function solv.Solver:get_learnt(s) end

--- All decisions in the order made. A positive `filter` keeps those to install, a negative one the others.
---@param filter? integer
---@return solv.Decision[]
function solv.Solver:all_decisions(filter) end

--- `all_decisions` as package ids, negated for "not installed". Without a filter, the first is 1.
---@param filter? integer
---@return integer[]
function solv.Solver:raw_decisions(filter) end

--- Why a package is installed, kept, held back, replaced, removed or left out.
---@param s solv.XSolvable
---@return solv.Explanation
function solv.Solver:why(s) end

--- The `reason` and `rule` of `get_decision`.
---@param s solv.XSolvable
---@return integer
---@return (solv.XRule|nil)
function solv.Solver:describe_decision(s) end

--- The weak dependencies that called for a package: each as `SOLVER_REASON_RECOMMENDED` or
--- `SOLVER_REASON_SUPPLEMENTED`, the other package, and the dependency.
---@param s solv.XSolvable
---@return [integer, (solv.XSolvable|nil), solv.Dep][]
function solv.Solver:describe_weakdep_decision(s) end

--- `describe_weakdep_decision` as one flat list of numbers.
---@param s solv.XSolvable
---@return integer[]
function solv.Solver:describe_weakdep_decision_raw(s) end

--- Saves the last solve in a folder, as a test case that `solv testsolv` replays. Gives false on failure, with the
--- reason in `Pool.errstr`.
---@param dir string
---@return boolean
function solv.Solver:write_testcase(dir) end

--- The points at which another package would have done as well, oldest first.
---@return solv.Alternative[]
function solv.Solver:alternatives() end

--- The number of `alternatives`.
---@return integer
function solv.Solver:alternatives_count() end

--- One of the `alternatives`, counted from 1; null if there is none.
---@param aid integer
---@return (solv.Alternative|nil)
function solv.Solver:get_alternative(aid) end

--- The changes that turn the installed system into the planned one.
---
--- A *step* is an installed package that goes, or a new one that comes. A `mode` is a sum of the constants from
--- `SOLVER_TRANSACTION_SHOW_ACTIVE` on; without one, the outgoing package reports a replacement.
---@class solv.Transaction
---@field SOLVER_TRANSACTION_IGNORE integer # Nothing happens to the package, or another step reports it.
---@field SOLVER_TRANSACTION_ERASE integer # It goes without a replacement.
---@field SOLVER_TRANSACTION_REINSTALLED integer # An identical package replaces it.
---@field SOLVER_TRANSACTION_DOWNGRADED integer # A lower version replaces it.
---@field SOLVER_TRANSACTION_CHANGED integer # Another package of the same version replaces it.
---@field SOLVER_TRANSACTION_UPGRADED integer # A higher version replaces it.
---@field SOLVER_TRANSACTION_OBSOLETED integer # A package of another name replaces it.
---@field SOLVER_TRANSACTION_INSTALL integer # It comes and replaces nothing.
---@field SOLVER_TRANSACTION_REINSTALL integer # It replaces an identical package.
---@field SOLVER_TRANSACTION_DOWNGRADE integer # It replaces a higher version.
---@field SOLVER_TRANSACTION_CHANGE integer # It replaces another package of the same version.
---@field SOLVER_TRANSACTION_UPGRADE integer # It replaces a lower version.
---@field SOLVER_TRANSACTION_OBSOLETES integer # It replaces a package of another name.
---@field SOLVER_TRANSACTION_MULTIINSTALL integer # It comes beside its other versions.
---@field SOLVER_TRANSACTION_MULTIREINSTALL integer # It replaces the same version, and leaves the others.
---@field SOLVER_TRANSACTION_MAXTYPE integer # No step type is higher.
---@field SOLVER_TRANSACTION_ARCHCHANGE integer # The type of a class of packages that change their architecture.
---@field SOLVER_TRANSACTION_VENDORCHANGE integer # The type of a class of packages that change their vendor.
---@field SOLVER_TRANSACTION_KEEP_ORDERDATA integer # Accepted by `order` for compatibility. It has no effect.
---@field SOLVER_TRANSACTION_SHOW_ACTIVE integer # The incoming package reports a replacement.
---@field SOLVER_TRANSACTION_SHOW_ALL integer # Every package of a replacement reports it, not just one.
---@field SOLVER_TRANSACTION_SHOW_OBSOLETES integer # A replacement by another name is one change.
---@field SOLVER_TRANSACTION_SHOW_MULTIINSTALL integer # Tell multiversion installations apart.
---@field SOLVER_TRANSACTION_CHANGE_IS_REINSTALL integer # Report a change as a reinstallation.
---@field SOLVER_TRANSACTION_OBSOLETE_IS_UPGRADE integer # Report obsoleting as an upgrade.
---@field SOLVER_TRANSACTION_MERGE_VENDORCHANGES integer # All vendor changes form one class.
---@field SOLVER_TRANSACTION_MERGE_ARCHCHANGES integer # All architecture changes form one class.
---@field SOLVER_TRANSACTION_RPM_ONLY integer # Only what rpm must be told: it erases what is replaced.
---@field pool solv.Pool # The pool.
solv.Transaction = {}

--- Whether nothing changes.
---@return boolean
function solv.Transaction:isempty() end

--- All steps. Until `order` is called, the outgoing packages come first.
---@return solv.XSolvable[]
function solv.Transaction:steps() end

--- The packages that come.
---@return solv.XSolvable[]
function solv.Transaction:newsolvables() end

--- The packages that come.
---@return solv.XSolvable[]
function solv.Transaction:newpackages() end

--- The installed packages that stay.
---@return solv.XSolvable[]
function solv.Transaction:keptsolvables() end

--- The installed packages that stay.
---@return solv.XSolvable[]
function solv.Transaction:keptpackages() end

--- What happens to a package, such as `SOLVER_TRANSACTION_UPGRADED`.
---@param s solv.XSolvable
---@param mode integer
---@return integer
function solv.Transaction:steptype(s, mode) end

--- What a step replaces or is replaced by: its own name first, and higher versions first.
---@param s solv.XSolvable
---@return solv.XSolvable[]
function solv.Transaction:allothersolvables(s) end

--- The first of `allothersolvables`, or null.
---@param s solv.XSolvable
---@return (solv.XSolvable|nil)
function solv.Transaction:othersolvable(s) end

--- The steps in groups for a summary: by step type, then by change of architecture and of vendor.
---@param mode? integer
---@return solv.TransactionClass[]
function solv.Transaction:classify(mode) end

--- By how many KiB the system grows.
---@return integer
function solv.Transaction:calc_installsizechange() end

--- Puts the steps in an order in which they can be carried out one by one. The argument is ignored.
---@param flags? integer
function solv.Transaction:order(flags) end

--- The steps of a transaction that have something in common.
---@class solv.TransactionClass
---@overload fun(trans: solv.Transaction, mode: integer, type: integer, count: integer, fromid: integer, toid: integer): solv.TransactionClass
---@field transaction solv.Transaction # The transaction.
---@field type integer # A step type, `SOLVER_TRANSACTION_ARCHCHANGE` or `SOLVER_TRANSACTION_VENDORCHANGE`.
---@field count integer # The number of packages.
---@field fromid integer # The id of the old architecture or vendor, or 0.
---@field toid integer # The id of the new architecture or vendor, or 0.
---@field fromstr string # The string of `fromid`.
---@field tostr string # The string of `toid`.
solv.TransactionClass = {}

--- The packages, by name and version.
---@return solv.XSolvable[]
function solv.TransactionClass:solvables() end

--- A set of jobs, installed packages and policies that cannot all be satisfied.
---@class solv.Problem
---@overload fun(solv: solv.Solver, id: integer): solv.Problem
---@field solv solv.Solver # The solver.
---@field id integer # The id. Problems are numbered from 1.
solv.Problem = {}

--- The rule that is likeliest to tell the user what is wrong.
---@return (solv.XRule|nil)
function solv.Problem:findproblemrule() end

--- The rules that cannot all hold. Unless `unfiltered` is set, those of jobs and updates are left out if there
--- are others.
---@param unfiltered? integer
---@return solv.XRule[]
function solv.Problem:findallproblemrules(unfiltered) end

--- The ways out. They are searched for on the first call, which can take longer than the solve.
---@return solv.Solution[]
function solv.Problem:solutions() end

--- The whole story: what was asked, each chain down to the conflict, and the ways out.
---@return solv.Explanation
function solv.Problem:explain() end

--- The number of `solutions`.
---@return integer
function solv.Problem:solution_count() end

--- The learnt rules that the proof uses.
---@return solv.XRule[]
function solv.Problem:get_learnt() end

--- The proof: decisions that each follow from a rule, and last the rule that cannot hold.
---@return solv.Decision[]
function solv.Problem:get_decisionlist() end

--- The proof, with like steps put together.
---@return solv.Decisionset[]
function solv.Problem:get_decisionsetlist() end

--- Why a request cannot be met, or why a package is in the plan or not. It prints as a tree.
---@class solv.Explanation
---@field summary string # The gist, in one sentence.
solv.Explanation = {}

--- JSON text with the tree, the whole proof and the ways out.
---@return string
function solv.Explanation:to_json() end

--- The tree as a graph for Graphviz.
---@return string
function solv.Explanation:to_dot() end

--- One way out of a problem. All of its elements must be accepted.
---@class solv.Solution
---@overload fun(p: solv.Problem, id: integer): solv.Solution
---@field solv solv.Solver # The solver.
---@field problemid integer # The id of the problem.
---@field id integer # The id. The solutions of a problem are numbered from 1.
solv.Solution = {}

--- The number of elements, not expanded.
---@return integer
function solv.Solution:element_count() end

--- What must be accepted. With `expandreplaces`, a replacement comes as its `replaceelements`.
---@param expandreplaces? boolean
---@return solv.Solutionelement[]
function solv.Solution:elements(expandreplaces) end

--- Something that the user must accept: to drop a job, or to allow a change that policy forbids.
---@class solv.Solutionelement
---@overload fun(solv: solv.Solver, problemid: integer, solutionid: integer, type: integer, p: integer, rp: integer): solv.Solutionelement
---@field solv solv.Solver # The solver.
---@field problemid integer # The id of the problem.
---@field solutionid integer # The id of the solution.
---@field id integer # Its place in the solution, counted from 1. The parts of an expanded replacement share one.
---@field type integer # A `SOLVER_SOLUTION_` constant.
---@field solvable (solv.XSolvable|nil) # The package that it is about; for a replacement, the old one.
---@field replacement (solv.XSolvable|nil) # For a replacement, the new package.
---@field jobidx integer # The place of the job to drop among the solve's or the pool's jobs, counted from 0; otherwise -1.
solv.Solutionelement = {}

--- For `SOLVER_SOLUTION_REPLACE`, what policy has against it, as `POLICY_ILLEGAL_` bits; otherwise 0.
---@return integer
function solv.Solutionelement:illegalreplace() end

--- For `SOLVER_SOLUTION_REPLACE`, one element for each objection to it. Otherwise just this element.
---@return solv.Solutionelement[]
function solv.Solutionelement:replaceelements() end

--- The job that accepts it. Add it to the jobs, or, if `jobidx` is not -1, put it in that place.
---@return solv.Job
function solv.Solutionelement:Job() end

--- The element in words, such as `allow deinstallation of a-1.noarch`.
---@return string
function solv.Solutionelement:str() end

--- A condition on the plan, which the solver has made from a dependency, a job or its policy.
---@class solv.XRule
---@overload fun(solv: solv.Solver, id: integer): solv.XRule
---@field solv solv.Solver # The solver.
---@field id integer # The id. The first one that is asked for costs a pass over all rules.
---@field type integer # The class of the rule, such as `SOLVER_RULE_PKG` or `SOLVER_RULE_JOB`. `info` tells more.
solv.XRule = {}

--- Its most telling origin.
---@return solv.Ruleinfo
function solv.XRule:info() end

--- All its origins: several dependencies can give one rule.
---@return solv.Ruleinfo[]
function solv.XRule:allinfos() end

--- For a learnt rule, the learnt rules that it was derived from.
---@return solv.XRule[]
function solv.XRule:get_learnt() end

--- For a learnt rule, its proof, which starts by assuming that the rule is false.
---@return solv.Decision[]
function solv.XRule:get_decisionlist() end

--- That proof, with like steps put together.
---@return solv.Decisionset[]
function solv.XRule:get_decisionsetlist() end

--- `<Rule #12>`
---@return string
function solv.XRule:repr() end

--- One origin of a rule, or one cause of a decision.
---@class solv.Ruleinfo
---@overload fun(solv: solv.Solver, rid: integer, type: integer, source: integer, target: integer, dep_id: integer): solv.Ruleinfo
---@field solv solv.Solver # The solver.
---@field type integer # A `SOLVER_RULE_` constant, which says what the other attributes mean.
---@field solvable (solv.XSolvable|nil) # The package that it is about.
---@field othersolvable (solv.XSolvable|nil) # The other package.
---@field dep (solv.Dep|nil) # The dependency.
---@field dep_id integer # The id of `dep`, or 0.
solv.Ruleinfo = {}

--- What it says, as a complaint: `package a-1 requires b, but none of the providers can be installed`.
---@return string
function solv.Ruleinfo:problemstr() end

--- The solver's choice to have a package or not, or one step of a proof.
---@class solv.Decision
---@overload fun(solv: solv.Solver, p: integer, reason: integer, infoid: integer): solv.Decision
---@field solv solv.Solver # The solver.
---@field p integer # The package's id, negated if it is not to be installed; 0 for the last step of a proof.
---@field solvable (solv.XSolvable|nil) # The package.
---@field reason integer # A `SOLVER_REASON_` constant.
---@field rule (solv.XRule|nil) # The rule that forced it, or that it was made to satisfy.
---@field infoid integer # The id of `rule`, or 0.
solv.Decision = {}

--- Its most telling cause, if it has a rule or is for a weak dependency.
---@return (solv.Ruleinfo|nil)
function solv.Decision:info() end

--- All its causes.
---@return solv.Ruleinfo[]
function solv.Decision:allinfos() end

--- Why it was made, such as `a-1.noarch requires b`. With `noinfo`, just `reason` in words.
---@param noinfo? boolean
---@return string
function solv.Decision:reasonstr(noinfo) end

--- Consecutive steps of a proof that decide versions of one name for one cause. Its attributes are the first's.
---@class solv.Decisionset
---@overload fun(solv: solv.Solver): solv.Decisionset
---@field solv solv.Solver # The solver.
---@field p integer # As `Decision.p`.
---@field reason integer # As `Decision.reason`.
---@field infoid integer # As `Decision.infoid`.
---@field bits integer # The sum of 1 for any step, 2 if the rule is about the packages, 4 if it hits them, 8 for several packages, 16 if they are not to be installed, and 32 for the last step.
---@field type integer # The `type` of `info`.
---@field dep (solv.Dep|nil) # The `dep` of `info`.
---@field dep_id integer # The id of `dep`, or 0.
solv.Decisionset = {}

--- The cause.
---@return solv.Ruleinfo
function solv.Decisionset:info() end

--- The decided packages.
---@return solv.XSolvable[]
function solv.Decisionset:solvables() end

--- The steps.
---@return solv.Decision[]
function solv.Decisionset:decisions() end

--- Why they were made. With `noinfo`, just `reason` in words.
---@param noinfo? boolean
---@return string
function solv.Decisionset:reasonstr(noinfo) end

--- A point of the search at which another package would have done as well.
---@class solv.Alternative
---@field SOLVER_ALTERNATIVE_TYPE_RULE integer # The choice was made to satisfy `rule`.
---@field SOLVER_ALTERNATIVE_TYPE_RECOMMENDS integer # It was made because `depsolvable` recommends `dep`.
---@field SOLVER_ALTERNATIVE_TYPE_SUGGESTS integer # Never occurs: a suggestion installs nothing.
---@field solv solv.Solver # The solver.
---@field type integer # A `SOLVER_ALTERNATIVE_TYPE_` constant.
---@field rule (solv.XRule|nil) # The rule that had to be satisfied, unless the choice was for a recommendation.
---@field depsolvable (solv.XSolvable|nil) # For a recommendation, the package that makes it.
---@field dep (solv.Dep|nil) # For a recommendation, the dependency.
---@field dep_id integer # The id of `dep`, or 0.
---@field chosen (solv.XSolvable|nil) # The package that was taken.
---@field chosen_id integer # The id of `chosen`, or 0.
---@field level integer # The depth of the search before the choice.
solv.Alternative = {}

--- The candidates, best first.
---@return solv.XSolvable[]
function solv.Alternative:choices() end

--- The ids of the candidates, negated for those that the search has tried.
---@return integer[]
function solv.Alternative:choices_raw() end

--- One pass over the attributes that match a search. Each element of a list is a match of its own.
---
--- A search takes a `key`, or 0 for all keys; a pattern, or null for all values; and `SEARCH_` flags.
---@class solv.Dataiterator
---@field SEARCH_STRING integer # The text is the pattern. The six modes exclude each other.
---@field SEARCH_STRINGSTART integer # The text starts with the pattern.
---@field SEARCH_STRINGEND integer # The text ends with the pattern.
---@field SEARCH_SUBSTRING integer # The text contains the pattern.
---@field SEARCH_GLOB integer # The whole text fits a shell pattern.
---@field SEARCH_REGEX integer # A POSIX extended regular expression, without back-references, matches within some line.
---@field SEARCH_NOCASE integer # Ignore ASCII case.
---@field SEARCH_FILES integer # Match files by their full paths, not by their names.
---@field SEARCH_COMPLETE_FILELIST integer # Accepted for compatibility. The whole file list is always searched.
---@field SEARCH_CHECKSUMS integer # Match digests too, in hexadecimal.
---@overload fun(pool: solv.Pool, repo: (solv.Repo|nil), p: integer, key: integer, match: (string|nil), flags: integer): solv.Dataiterator
---@overload fun(): (solv.Datamatch|nil)
solv.Dataiterator = {}

--- Before the first match: searches inside the structures of the list `key`. A second call names the list
--- around that one.
---@param key integer
function solv.Dataiterator:prepend_keyname(key) end

--- Abandons the rest of the package that the last match came from.
function solv.Dataiterator:skip_solvable() end

--- A value that a `Dataiterator` has found. It stays valid when the iterator moves on.
---@class solv.Datamatch
---@field pool solv.Pool # The pool.
---@field repo solv.Repo # The repository.
---@field solvid integer # The id of the package, or `SOLVID_META` for an attribute of the repository itself.
---@field solvable solv.XSolvable # The package. An attribute of the repository itself has none, and asking raises an error.
---@field key_id integer # The attribute's key.
---@field key_idstr string # The string of `key_id`.
---@field type_id integer # The attribute's `REPOKEY_TYPE_`.
---@field type_idstr string # The string of `type_id`.
---@field id integer # The value if it is an id, or the id of a file's directory; otherwise 0.
---@field idstr string # The string of `id`, or the path of the directory.
---@field dep (solv.Dep|nil) # The value as a dependency, if it is an id.
---@field str (string|nil) # The value if it is a text. For a file its name, or with `SEARCH_FILES` its path. For an id or digest, the text that the pattern has matched.
---@field binary (string|nil) # The value if it is binary data or a digest.
---@field num integer # The value if it is a number; the KiB of a disk usage; the length of the list that a structure is in.
---@field num2 integer # The number of files of a disk usage.
solv.Datamatch = {}

--- The place of the value, which must be a structure.
---@return solv.Datapos
function solv.Datamatch:pos() end

--- The place of the structure that the value is in. See `Dataiterator.prepend_keyname`.
---@return solv.Datapos
function solv.Datamatch:parentpos() end

--- A place whose attributes can be read: a repository's own data, or a structure that a `Dataiterator` has found.
---@class solv.Datapos
---@field repo solv.Repo # The repository.
solv.Datapos = {}

--- The text of an attribute, or the string of its id; null if it is missing.
---@param keyname integer
---@return (string|nil)
function solv.Datapos:lookup_str(keyname) end

--- The id that an attribute holds; 0 if it is missing.
---@param keyname integer
---@return integer
function solv.Datapos:lookup_id(keyname) end

--- The number that an attribute holds; `notfound` if it is missing.
---@param keyname integer
---@param notfound? integer
---@return integer
function solv.Datapos:lookup_num(keyname, notfound) end

--- Whether an attribute is set without a value.
---@param keyname integer
---@return boolean
function solv.Datapos:lookup_void(keyname) end

--- The digest that an attribute holds; null if it is missing.
---@param keyname integer
---@return (solv.Chksum|nil)
function solv.Datapos:lookup_checksum(keyname) end

--- The ids that an attribute holds.
---@param keyname integer
---@return integer[]
function solv.Datapos:lookup_idarray(keyname) end

--- At an element of `REPOSITORY_DELTAINFO`: the path of the delta rpm, and the number of its medium.
---@return string
---@return integer
function solv.Datapos:lookup_deltalocation() end

--- At an element of `REPOSITORY_DELTAINFO`: the sequence that identifies the package to apply it to.
---@return (string|nil)
function solv.Datapos:lookup_deltaseq() end

--- Searches the attributes of this place.
---@param key integer
---@param match? (string|nil)
---@param flags? integer
---@return solv.Dataiterator
function solv.Datapos:Dataiterator(key, match, flags) end

--- A repodata: attributes for the packages of one repository. The newest repodata that has a key decides.
---
--- A `solvid` is the id of a package, `SOLVID_META` for the repository itself, or a handle from `new_handle`. Writes
--- are pending until `internalize`.
---@class solv.XRepodata
---@overload fun(repo: solv.Repo, id: integer): solv.XRepodata
---@field repo solv.Repo # The repository.
---@field id integer # The id. The repodatas of a repository are numbered from 1.
solv.XRepodata = {}

--- Sets a text.
---@param solvid integer
---@param keyname integer
---@param str string
function solv.XRepodata:set_str(solvid, keyname, str) end

--- Sets a text that many packages share, as one of the pool's strings.
---@param solvid integer
---@param keyname integer
---@param str string
function solv.XRepodata:set_poolstr(solvid, keyname, str) end

--- Sets an id.
---@param solvid integer
---@param keyname integer
---@param id (solv.Dep|integer)
function solv.XRepodata:set_id(solvid, keyname, id) end

--- Sets a number.
---@param solvid integer
---@param keyname integer
---@param num integer
function solv.XRepodata:set_num(solvid, keyname, num) end

--- Sets a key without a value.
---@param solvid integer
---@param keyname integer
function solv.XRepodata:set_void(solvid, keyname) end

--- Sets a digest, which finishes it.
---@param solvid integer
---@param keyname integer
---@param chksum solv.Chksum
function solv.XRepodata:set_checksum(solvid, keyname, chksum) end

--- Sets the source package: `name-version-release.arch.rpm`, or any name that does not end in `.rpm`.
---@param solvid integer
---@param sourcepkg string
function solv.XRepodata:set_sourcepkg(solvid, sourcepkg) end

--- Sets the path of a package's file, and the number of its medium unless that is 0.
---@param solvid integer
---@param mediano integer
---@param location string
function solv.XRepodata:set_location(solvid, mediano, location) end

--- Hides a key, in older repodatas too.
---@param solvid integer
---@param keyname integer
function solv.XRepodata:unset(solvid, keyname) end

--- Adds an id to the pending list, which will replace the one that was internalized before.
---@param solvid integer
---@param keyname integer
---@param id (solv.Dep|integer)
function solv.XRepodata:add_idarray(solvid, keyname, id) end

--- Starts a structure. The result serves as a `solvid` until the next `internalize`.
---@return integer
function solv.XRepodata:new_handle() end

--- Adds a structure to the pending list.
---@param solvid integer
---@param keyname integer
---@param handle integer
function solv.XRepodata:add_flexarray(solvid, keyname, handle) end

--- The id of a directory in this repodata; 0 if it is new and `create` is false.
---@param dir string
---@param create? boolean
---@return integer
function solv.XRepodata:str2dir(dir, create) end

--- The path of a directory, or of the file `suf` in it.
---@param did integer
---@param suf? (string|nil)
---@return string
function solv.XRepodata:dir2str(did, suf) end

--- Adds a file, as the id of its directory and its name, to the pending list.
---@param solvid integer
---@param keyname integer
---@param dir integer
---@param str string
function solv.XRepodata:add_dirstr(solvid, keyname, dir, str) end

--- Makes the pending writes visible.
function solv.XRepodata:internalize() end

--- Adds a stub repodata for each element of this repodata's `REPOSITORY_EXTERNAL`. The element's `REPOSITORY_KEYS`, pairs
--- of key and type, say for which keys the load callback is asked.
function solv.XRepodata:create_stubs() end

--- Makes the repodata cover all packages of its repository.
function solv.XRepodata:extend_to_repo() end

--- `<Repodata #1>`
---@return string
function solv.XRepodata:repr() end

--- The text of an attribute, or the string of its id; null if it is missing.
---@param solvid integer
---@param keyname integer
---@return (string|nil)
function solv.XRepodata:lookup_str(solvid, keyname) end

--- The id that an attribute holds; 0 if it is missing.
---@param solvid integer
---@param keyname integer
---@return integer
function solv.XRepodata:lookup_id(solvid, keyname) end

--- The number that an attribute holds; `notfound` if it is missing.
---@param solvid integer
---@param keyname integer
---@param notfound? integer
---@return integer
function solv.XRepodata:lookup_num(solvid, keyname, notfound) end

--- Whether an attribute is set without a value.
---@param solvid integer
---@param keyname integer
---@return boolean
function solv.XRepodata:lookup_void(solvid, keyname) end

--- The digest that an attribute holds; null if it is missing.
---@param solvid integer
---@param keyname integer
---@return (solv.Chksum|nil)
function solv.XRepodata:lookup_checksum(solvid, keyname) end

--- The ids that an attribute holds.
---@param solvid integer
---@param keyname integer
---@return integer[]
function solv.XRepodata:lookup_idarray(solvid, keyname) end

--- Writes the repodata as a `.solv` file that extends the packages of its repository.
---@param fp (string|solv.SolvFp|file*)
---@return boolean
function solv.XRepodata:write(fp) end

--- Replaces the repodata's content by that of a `.solv` file. This is how a load callback fills its stub from a cache.
---@param fp (string|solv.SolvFp|file*)
---@param flags? integer
---@return boolean
function solv.XRepodata:add_solv(fp, flags) end

--- A digest: MD5, SHA-1 or SHA-2. Reading its value finishes it, and data that is added later is ignored.
---@class solv.Chksum
---@overload fun(type: integer, hex?: (string|nil)): solv.Chksum
---@field type integer # The `REPOKEY_TYPE_` of the algorithm.
solv.Chksum = {}

--- A finished digest with this value; null if the type is unknown or the length is wrong.
---@param type integer
---@param str string
---@return (solv.Chksum|nil)
function solv.Chksum.from_bin(type, str) end

--- The name of the algorithm, such as `sha256`.
---@return string
function solv.Chksum:typestr() end

--- Adds data.
---@param str string
function solv.Chksum:add(str) end

--- Adds the rest of an open file's content, and rewinds the file.
---@param fd integer
function solv.Chksum:add_fd(fd) end

--- Adds a file's device, inode, size and time of change, or zeros if there is no such file. That is a cheap way
--- to notice that it has changed.
---@param filename string
function solv.Chksum:add_stat(filename) end

--- `add_stat` for an open file.
---@param fd integer
function solv.Chksum:add_fstat(fd) end

--- The value as bytes.
---@return string
function solv.Chksum:raw() end

--- The value in hexadecimal.
---@return string
function solv.Chksum:hex() end

--- `<Chksum sha256:unfinished>`
---@return string
function solv.Chksum:repr() end

--- Adds the rest of a file's content. A `SolvFp` is decompressed if its name says so, and is then rewound.
---@param fp (string|solv.SolvFp|file*)
function solv.Chksum:add_fp(fp) end

--- An open file, made by `xfopen`. It is closed when it is collected.
---
--- Readers recognise compression by content. What is written is compressed if the name ends in `.gz`, `.xz`, `.bz2`,
--- `.zst` or `.lz4`.
---@class solv.SolvFp
solv.SolvFp = {}

--- The file descriptor; -1 once it is closed.
---@return integer
function solv.SolvFp:fileno() end

--- A new descriptor for the file, which the caller must close; -1 if there can be none.
---@return integer
function solv.SolvFp:dup() end

--- Sets whether the descriptor is closed when another program is started, as it is at first.
---@param state boolean
function solv.SolvFp:cloexec(state) end

--- Writes data, and tells whether that worked.
---@param str string
---@return boolean
function solv.SolvFp:write(str) end

--- Writes what is buffered, and tells whether that worked.
---@return boolean
function solv.SolvFp:flush() end

--- Closes the file, and tells whether all that was written has arrived.
---@return boolean
function solv.SolvFp:close() end

--- A detached OpenPGP signature. To check it, add the signed file to its `Chksum`, and pass that to `verify`.
---@class solv.Solvsig
---@overload fun(fp: (string|solv.SolvFp|file*)): solv.Solvsig
---@field htype integer # The `REPOKEY_TYPE_` of the digest that was signed; 0 if there is none for it.
---@field created integer # When it was made, in seconds since 1970.
---@field expires integer # When it expires; 0 for never.
---@field keyid string # The id of the key that it names as its maker, as 16 hex digits.
solv.Solvsig = {}

--- A new digest to add the signed file to; null if `htype` is 0.
---@return (solv.Chksum|nil)
function solv.Solvsig:Chksum() end

--- The key of `repo` that has signed the data in `chksum`; null if none has, or if `chksum` is finished. Null too
--- if the signature has expired, or if the key was revoked or had expired when it signed. A subkey counts if it was read with `ADD_WITH_SUBKEYS`.
---@param repo solv.Repo
---@param chksum solv.Chksum
---@return (solv.XSolvable|nil)
function solv.Solvsig:verify(repo, chksum) end

--- One pass over the packages of a pool. It can also be indexed by id.
---@class solv.Pool_solvable_iterator
---@overload fun(pool: solv.Pool): solv.Pool_solvable_iterator
---@overload fun(): (solv.XSolvable|nil)
---@field [integer] (solv.XSolvable|nil)
solv.Pool_solvable_iterator = {}

--- One pass over the repositories of a pool. It can also be indexed by id.
---@class solv.Pool_repo_iterator
---@overload fun(pool: solv.Pool): solv.Pool_repo_iterator
---@overload fun(): (solv.Repo|nil)
---@field [integer] (solv.Repo|nil)
solv.Pool_repo_iterator = {}

--- One pass over the packages of a repository. It can also be indexed by id.
---@class solv.Repo_solvable_iterator
---@overload fun(repo: solv.Repo): solv.Repo_solvable_iterator
---@overload fun(): (solv.XSolvable|nil)
---@field [integer] (solv.XSolvable|nil)
solv.Repo_solvable_iterator = {}

return solv
