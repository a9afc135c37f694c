if {![package vsatisfies [package provide Tcl] 8.6]} return
package ifneeded solv 0.1.0 [list load [file join $dir solv[info sharedlibextension]] Solv]
