local t, h, solv = require("luaunit"), require("helpers"), require("solv")

local function run(command)
  local pipe = assert(io.popen(command .. " 2>&1"))
  local output = pipe:read("a")
  return { status = select(3, pipe:close()), output = output }
end

TestExamples = {}

for words, expected in pairs({
  ["search EDITOR"] = { 0, "studio-7.0-1.amd64: video editor\n" },
  ["install notepad"] = { 0, "upgrade   libbase-2.1-1.amd64 (from 2.0-1)\n" },
  ["install studio"] = { 1, "  Solution 2: do not ask to install studio\n" },
  ["install nothing"] = { 1, "Nothing matches 'nothing'.\n" },
}) do
  TestExamples["test plan " .. words] = function()
    local cache = run("mktemp -d").output:match("%S+")
    local command = ("%s examples/lua/plan.lua --cache %s %s"):format(arg[-1], cache, words)
    local first, cached = run(command), run(command)
    t.assertEquals(select(2, run("rm -rv " .. cache).output:gsub("%.solv", "")), 2)
    t.assertEquals({ cached, first.status }, { first, expected[1] })
    t.assertStrContains(first.output, expected[2])
  end
end

function TestExamples:testTheProgramsInTheManual()
  local blocks, printed = {}, {}
  for block in h.read("docs/lua.md"):gmatch("```lua\n(.-)```") do table.insert(blocks, block) end
  local globals = setmetatable({ print = function(it) printed[tostring(it)] = true end }, { __index = _G })
  assert(load(table.concat(blocks), "lua.md", "t", globals))()
  t.assertTrue(printed["quickspell-1.0-3.amd64"])
end

function TestExamples:testTheAnnotationsAreValidAndTrue()
  local text = h.read((package.searchpath("solv", package.cpath):gsub("solv%.so$", "types/solv.lua")))
  t.assertEquals(text, solv.annotations())
  local function names(class, kind)
    local found = {}
    for name, value in pairs(class) do found[name] = type(value) == kind or nil end
    return found
  end
  local declared = assert(load(text, "solv.lua", "t", {}))()
  t.assertEquals(names(declared, "table"), names(solv, "table"))
  for class in pairs(names(solv, "table")) do
    t.assertEquals(names(declared[class], "function"), names(solv[class], "function"))
    for constant in pairs(names(solv[class], "number")) do
      t.assertStrContains(text, "@field " .. constant .. " integer")
    end
  end
end
