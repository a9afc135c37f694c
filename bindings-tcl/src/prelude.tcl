# The part of the package that is simpler in Tcl. It runs in the namespace ::solv.

# Like foreach, over an iterator. The loop runs in the caller, so break, continue and return work as they do there.
proc iter {name iterator body} {
    set advance [format {[set ::solv::Item [%s __next__]] ne "NULL"} [list $iterator]]
    set loop [list while $advance "set [list $name] \$::solv::Item; $body"]
    # Tcl compiles a script, but not a pure list, and the compiled loop is twice as fast.
    tailcall eval "$loop\n"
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
