# Prints the plan for an image as JSON: ruby install.rb examples/repo/Packages notepad
require "solv"

system = Solv::System.empty("amd64")
system.add_repo("main", ARGV.shift)
puts system.install(ARGV).to_json
