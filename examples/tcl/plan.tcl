#!/usr/bin/env tclsh
# Searches a Debian repository, or plans an install from it. Nothing is ever installed.
#
#   tclsh plan.tcl search editor
#   tclsh plan.tcl install notepad
#   tclsh plan.tcl install studio      ;# conflicts with an installed package

package require solv

set sample [file normalize [file join [file dirname [info script]] .. repo]]
set anySpelling [expr {
    $solv::Selection_SELECTION_NAME | $solv::Selection_SELECTION_PROVIDES | $solv::Selection_SELECTION_GLOB |
    $solv::Selection_SELECTION_DOTARCH | $solv::Selection_SELECTION_REL
}]
set verbs [dict create \
    $solv::Transaction_SOLVER_TRANSACTION_INSTALL install \
    $solv::Transaction_SOLVER_TRANSACTION_ERASE remove \
    $solv::Transaction_SOLVER_TRANSACTION_UPGRADE upgrade \
    $solv::Transaction_SOLVER_TRANSACTION_DOWNGRADE downgrade \
    $solv::Transaction_SOLVER_TRANSACTION_REINSTALL reinstall \
    $solv::Transaction_SOLVER_TRANSACTION_CHANGE change]

# Reads an index, or its cached .solv file if the index has not changed since that was written.
proc addRepo {pool index cache} {
    set repo [$pool add_repo [file tail $index]]
    set identity [solv::new_Chksum $solv::REPOKEY_TYPE_SHA256]
    $identity add_stat $index
    set cached [file join $cache [format %s-%.16s.solv [file tail $index] [$identity hex]]]
    $identity -delete
    if {[$repo add_solv $cached]} {
        return $repo
    }
    if {![$repo add_debpackages $index]} {
        throw {SOLV ERROR} [$pool cget -errstr]
    }
    file mkdir $cache
    if {![$repo write $cached]} {
        puts stderr "warning: [$pool cget -errstr]"
    }
    return $repo
}

proc fill {pool options} {
    $pool setdisttype $solv::Pool_DISTTYPE_DEB
    $pool setarch [dict get $options -arch]
    $pool configure -installed [addRepo $pool [dict get $options -status] [dict get $options -cache]]
    foreach index [dict get $options -repos] {
        addRepo $pool $index [dict get $options -cache]
    }
}

proc search {pool words} {
    set flags [expr {$solv::Dataiterator_SEARCH_SUBSTRING | $solv::Dataiterator_SEARCH_NOCASE}]
    set found {}
    foreach key [list $solv::SOLVABLE_NAME $solv::SOLVABLE_SUMMARY] {
        solv::iter match [$pool Dataiterator $key [join $words] $flags] {
            set package [$match cget -solvable]
            dict set found $package [$package str]
        }
    }
    dict for {package label} [lsort -stride 2 -index 1 $found] {
        set mark [expr {[$package isinstalled] ? " \[installed\]" : ""}]
        puts "$label$mark: [$package lookup_str $solv::SOLVABLE_SUMMARY]"
    }
    return [expr {[dict size $found] > 0}]
}

proc install {pool specs} {
    foreach spec $specs {
        set selection [$pool select $spec $::anySpelling]
        if {[$selection isempty]} {
            puts "Nothing matches '$spec'."
            return false
        }
        lappend jobs {*}[$selection jobs $solv::Job_SOLVER_INSTALL]
    }

    set solver [$pool Solver]
    set problems [$solver solve $jobs 60]
    foreach problem $problems {
        printProblem $problem
    }
    if {[llength $problems]} {
        return false
    }
    printTransaction [$solver transaction]
    return true
}

proc printProblem {problem} {
    puts "Problem [$problem cget -id]: [$problem str]"
    # An installed package and its twin in the repository give the same line.
    set reasons {}
    foreach rule [$problem findallproblemrules] {
        dict set reasons [[$rule info] str] {}
    }
    foreach reason [dict keys $reasons] {
        puts "  because $reason"
    }
    foreach solution [$problem solutions] {
        puts "  Solution [$solution cget -id]: [join [lmap element [$solution elements true] {$element str}] {; }]"
    }
}

proc printTransaction {transaction} {
    $transaction order
    foreach package [$transaction steps] {
        set type [$transaction steptype $package $solv::Transaction_SOLVER_TRANSACTION_SHOW_ACTIVE]
        if {![dict exists $::verbs $type]} continue
        set old [$transaction othersolvable $package]
        set origin [expr {$old eq "NULL" ? "" : " (from [$old cget -evr])"}]
        puts [format "%-9s %s%s" [dict get $::verbs $type] [$package str] $origin]
    }
    if {[$transaction isempty]} {
        puts "Nothing to do."
    } else {
        puts [format "Disk space: %+d KiB" [$transaction calc_installsizechange]]
    }
}

proc main {words} {
    set cacheHome [expr {[info exists ::env(XDG_CACHE_HOME)] ? $::env(XDG_CACHE_HOME) : "$::env(HOME)/.cache"}]
    set options [dict create \
        -repos [list $::sample/Packages] -status $::sample/status -arch amd64 -cache $cacheHome/solv-example]
    while {[dict exists $options [lindex $words 0]]} {
        set words [lassign $words option value]
        dict set options $option $value
    }
    set words [lassign $words command]
    if {$command ni {search install} || ![llength $words]} {
        puts stderr "usage: $::argv0 ?-repos FILES? ?-status FILE? ?-arch ARCH? ?-cache DIR? search|install WORD ..."
        return 2
    }

    set pool [solv::new_Pool]
    try {
        fill $pool $options
        return [expr {[$command $pool $words] ? 0 : 1}]
    } trap SOLV message - trap POSIX message {
        puts stderr "error: $message"
        return 2
    } finally {
        $pool free
    }
}

exit [main $argv]
