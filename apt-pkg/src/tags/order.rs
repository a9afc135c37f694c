//! The customary order of the fields of a stanza.

pub const PACKAGE_ORDER: &str = "\
    Package Package-Type Architecture Subarchitecture Version Kernel-Version Built-Using Static-Built-Using \
    Built-For-Profiles Auto-Built-Package Multi-Arch Status Priority Build-Essential Protected Important Essential \
    Installer-Menu-Item Section Source Origin Phased-Update-Percentage Maintainer Original-Maintainer Bugs \
    Config-Version Conffiles Triggers-Awaited Triggers-Pending Installed-Size Provides Pre-Depends Depends \
    Recommends Suggests Conflicts Breaks Replaces Enhances Filename MSDOS-Filename Size MD5sum SHA1 SHA256 SHA512 \
    Homepage Description Description-md5 Tag Task";

pub const SOURCE_ORDER: &str = "\
    Package Source Format Binary Architecture Version Priority Section Origin Maintainer Original-Maintainer \
    Uploaders Dm-Upload-Allowed Standards-Version Build-Depends Build-Depends-Arch Build-Depends-Indep \
    Build-Conflicts Build-Conflicts-Arch Build-Conflicts-Indep Testsuite Testsuite-Triggers Homepage Description \
    Vcs-Browser Vcs-Browse Vcs-Arch Vcs-Bzr Vcs-Cvs Vcs-Darcs Vcs-Git Vcs-Hg Vcs-Mtn Vcs-Svn Directory Package-List \
    Files Checksums-Md5 Checksums-Sha1 Checksums-Sha256 Checksums-Sha512";
