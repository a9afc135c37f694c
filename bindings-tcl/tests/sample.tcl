package require tcltest 2.5
package require solv
namespace import -force tcltest::*

set root [file dirname [file dirname [file dirname [file normalize [info script]]]]]
set url https://example.org/words

# libbase, libcodec and jukebox are installed, and nine packages are on offer.
proc samplePool {} {
    set pool [solv::new_Pool]
    $pool setarch amd64
    foreach name {status Packages} {
        if {![[$pool add_repo $name] add_debpackages $::root/examples/repo/$name]} {error [$pool cget -errstr]}
    }
    $pool configure -installed [$pool id2repo 1]
    return $pool
}

# A test with a fresh $pool and its package $words.
proc poolTest {name description body args} {
    set setup {set pool [samplePool]; set words [find $pool words]}
    uplevel 1 [list test $name $description -setup $setup -body $body -cleanup {catch {$pool free}} {*}$args]
}

proc selection {pool name} {$pool select $name $solv::Selection_SELECTION_NAME}
proc find {pool name} {lindex [[selection $pool $name] solvables] end}
proc jobs {pool args} {concat {*}[lmap name $args {[selection $pool $name] jobs $solv::Job_SOLVER_INSTALL}]}
proc urlOf {package} {$package lookup_str $solv::SOLVABLE_URL}

proc errorCode {script} {
    expr {[catch {uplevel 1 $script} -> options] == 1 ? [dict get $options -errorcode] : "no error"}
}

proc slurp {path} {
    set channel [open $path]
    try {read $channel} finally {close $channel}
}

# Jobs to seat 31 pigeons in 30 holes. The proof that they fail is exponentially long.
proc endlessJobs {pool} {
    set index [file tempfile]
    set rest "Version: 1\nArchitecture: all\n"
    for {set pigeon 0} {$pigeon <= 30} {incr pigeon} {
        puts $index "Package: pigeon$pigeon\nDepends: seat$pigeon\n$rest"
        lappend names pigeon$pigeon
        for {set hole 0} {$hole < 30} {incr hole} {
            puts $index "Package: p${pigeon}h$hole\nProvides: seat$pigeon, hole$hole\nConflicts: hole$hole\n$rest"
        }
    }
    seek $index 0
    [$pool add_repo loft] add_debpackages $index
    close $index
    jobs $pool {*}$names
}

# Announces URLs that only the load callback can supply.
proc addStub {pool callback} {
    set data [[$pool id2repo 2] add_repodata]
    $data extend_to_repo
    set stub [$data new_handle]
    $data add_idarray $stub $solv::REPOSITORY_KEYS $solv::SOLVABLE_URL
    $data add_idarray $stub $solv::REPOSITORY_KEYS $solv::REPOKEY_TYPE_STR
    $data add_flexarray $solv::SOLVID_META $solv::REPOSITORY_EXTERNAL $stub
    $data internalize
    $data create_stubs
    $pool set_loadcallback $callback
}

proc fill {stub} {
    $stub set_str [[find [[$stub cget -repo] cget -pool] words] cget -id] $solv::SOLVABLE_URL $::url
    $stub internalize
    return true
}
