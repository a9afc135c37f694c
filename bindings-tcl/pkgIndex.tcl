# Tcl 8 and 9 need a library each.
apply {{dir} {
    set prefix [expr {[package vsatisfies [package provide Tcl] 9-] ? "tcl9" : ""}]
    set library [file join $dir ${prefix}solv[info sharedlibextension]]
    if {[file exists $library]} {
        package ifneeded solv 0.1.0 [list load $library Solv]
    }
}} $dir
