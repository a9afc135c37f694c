-- Prints the plan for an image as JSON: lua install.lua examples/repo/Packages notepad
local solv = require("solv")

local system = solv.System.empty("amd64")
system:add_repo("main", arg[1])
print(system:install({ select(2, ...) }):to_json())
