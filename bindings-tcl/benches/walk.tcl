# The cost of crossing the binding: tclsh walk.tcl PACKAGES. It also runs with libsolv's package on TCLLIBPATH.

package require solv

# Linux counts it in nanoseconds.
proc cpuSeconds {} {
    set file [open /proc/self/schedstat]
    try {expr {[lindex [read $file] 0] / 1e9}} finally {close $file}
}

proc walk {pool} {
    solv::iter package [$pool solvables_iter] {
        set requires [$package lookup_deparray $solv::SOLVABLE_REQUIRES]
        lappend rows [list [$package cget -name] [$package cget -evr] [$package cget -arch] [llength $requires]]
    }
    return $rows
}

set pool [solv::new_Pool]
if {![[$pool add_repo main] add_debpackages [solv::xfopen [lindex $argv 0]]]} {
    error [$pool cget -errstr]
}

lassign [list [clock microseconds] [cpuSeconds]] start cpu
set rows [walk $pool]
puts [format "%d packages in %.3f s, %.3f s of CPU" \
    [llength $rows] [expr {([clock microseconds] - $start) / 1e6}] [expr {[cpuSeconds] - $cpu}]]
