# Builds the package and installs it: tclsh install.tcl ?DIRECTORY?
#
# The package goes into DIRECTORY/solv. By default that is the first place where this Tcl looks for packages.
# DESTDIR, PROFILE and CARGO_TARGET_DIR in the environment are honoured.

proc setting {name default} {
    expr {[info exists ::env($name)] ? $::env($name) : $default}
}

set here [file dirname [file normalize [info script]]]
set profile [setting PROFILE release]
set target [file normalize [setting CARGO_TARGET_DIR $here/target]]
set destination [setting DESTDIR {}][file normalize [file join [lindex [concat $argv $tcl_pkgPath] 0] solv]]
set suffix [info sharedlibextension]
set tcl9 [expr {[package vsatisfies [package provide Tcl] 9-] ? "tcl9" : ""}]

cd $here
exec cargo build --locked --profile $profile --package solv-tcl --features $tcl9 --target-dir $target >@ stdout 2>@ stderr
file mkdir $destination
file copy -force $target/[expr {$profile eq "dev" ? "debug" : $profile}]/libsolv_tcl$suffix $destination/${tcl9}solv$suffix
file copy -force pkgIndex.tcl $destination
puts "Installed solv in $destination"
