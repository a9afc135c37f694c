# The part of the package that is simpler in Tcl. It runs in the namespace ::solv.

# Like foreach, over an iterator. The loop runs in the caller, so break, continue and return work as they do there.
proc iter {name iterator body} {
    tailcall while "\[[list ::solv::Advance $iterator $name]\]" $body
}

proc Advance {iterator name} {
    set next [$iterator __next__]
    if {$next eq "NULL"} {
        return 0
    }
    upvar 1 $name item
    set item $next
    return 1
}

# As a procedure, this turns a stray break or continue into an error.
proc Call {prefix argument} {
    uplevel #0 [list {*}$prefix $argument]
}

proc Read {channel} {
    chan configure $channel -translation binary -blocking 1
    chan read $channel
}

proc Write {channel bytes} {
    chan configure $channel -translation binary
    chan puts -nonewline $channel $bytes
    chan flush $channel
}
