-- What must hold in every Lua, so it is written for 5.1 and needs no library. Start it at the root of the repository.
local solv = require("solv")

local function fails(text, ...)
  local ran, message = pcall(...)
  assert(not ran and tostring(message):find(text, 1, true), tostring(message))
end

local pool = solv.Pool()
pool:setarch("amd64")
for _, name in ipairs({ "status", "Packages" }) do assert(pool:add_repo(name):add_debpackages("examples/repo/" .. name)) end
pool.installed = pool.repos[1]

local function jobs(name) return pool:select(name, solv.Selection.SELECTION_NAME):jobs(solv.Job.SOLVER_INSTALL) end
local solver = pool:Solver()
assert(#solver:solve(jobs("notepad")) == 0 and #solver:transaction():newsolvables() > 1)
assert(tostring(solver:solve(jobs("studio"))[1]:explain()):find("libcodec"))
assert(pool.solvables[2] == pool:id2solvable(2) and pool.solvables[2] ~= pool.solvables[3])

local count = 0
for _ in pool.solvables do count = count + 1 end
assert(count == 12)
if _VERSION == "Lua 5.1" then
  fails("table expected", ipairs, pool.solvables)
else
  local offered = pool.repos[2].solvables
  for _ = 1, 2 do
    for place, package in ipairs(offered) do count = assert(package.id == place + 4) and place end
    assert(count == 9)
  end
  for place in ipairs(pool:Dataiterator(solv.SOLVABLE_NAME)) do count = place end
  assert(count == 12)
  fails("ipairs needs a list or an iterator", function() for _ in ipairs(pool) do end end)
end

fails("/no/such/file: No such file", function() assert(pool:add_repo("absent"):add_solv("/no/such/file")) end)
fails("examples/repo/status", function() assert(pool:add_repo("wrong"):add_solv("examples/repo/status")) end)
assert(select("#", pool.installed:isempty()) == 1)
fails("use a colon", pool.add_repo, "r")

pool.appdata = { "kept" }
collectgarbage()
assert(pool:clone().appdata[1] == "kept")

-- Each of these pools is large, and Lua's own heap is not.
local index = os.tmpname()
local file = assert(io.open(index, "w"))
for number = 1, 5000 do file:write("Package: p", number, "\nVersion: 1\n\n") end
file:close()
local alive = setmetatable({}, { __mode = "v" })
for round = 1, 20 do
  local large = solv.Pool()
  alive[round] = large
  assert(large:add_repo("large"):add_debpackages(index))
end
os.remove(index)
count = 0
for _ in pairs(alive) do count = count + 1 end
assert(count < 5, count .. " dropped pools are left")

local system = solv.System.empty("amd64")
system:add_repo("main", "examples/repo/Packages")
assert(system:install({ "notepad" }).steps[1].action == "install")
print(_VERSION .. ": ok")
