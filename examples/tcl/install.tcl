# Prints the plan for an image as JSON: tclsh install.tcl examples/repo/Packages notepad
package require solv

set system [solv::System_empty amd64]
$system add_repo main [lindex $argv 0]
puts [[$system install [lrange $argv 1 end]] to_json]
