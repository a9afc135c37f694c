"""Prints the plan for an image as JSON: python install.py examples/repo/Packages notepad"""

import sys

import solv

system = solv.System.empty("amd64")
system.add_repo("main", sys.argv[1])
print(system.install(sys.argv[2:]).to_json())
