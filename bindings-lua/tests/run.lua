-- Runs all tests. Start it at the root of the repository.
package.path = "bindings-lua/tests/?.lua;" .. package.path
for _, name in ipairs({ "objects", "careless", "callbacks", "examples" }) do require(name) end
os.exit(require("luaunit").LuaUnit.run() == 0, true)
