local t, h, solv = require("luaunit"), require("helpers"), require("solv")
local fails = t.assertErrorMsgContains

TestCareless = {}

function TestCareless:testObjectsOutliveTheirPoolAndSolver()
  local pool = h.pool()
  local package, problem = h.find(pool, "words"), pool:Solver():solve(h.jobs(pool, "studio"))[1]
  pool = nil
  collectgarbage()
  t.assertEquals(package.name, "words")
  t.assertEquals(tostring(problem:solutions()[1]:elements()[1]), "allow deinstallation of jukebox-3.1-1.amd64")
end

function TestCareless:testUseAfterFree()
  local pool = h.pool()
  local package = h.find(pool, "words")
  pool.repos[2]:free(true)
  fails(solv.Error, function() return package.name end)
  pool:free()
  pool:free()
  t.assertErrorMsgMatches(".*careless.lua:%d+: solv.Error: .*freed", function() pool:add_repo("late") end)
end

function TestCareless:testWrongArguments()
  local pool = h.pool()
  local solver, repo = pool:Solver(), pool.installed
  fails("argument 'id' of Pool.id2str() must be of type int", pool.id2str, pool, 2.5)
  fails("out of range", pool.id2str, pool, 1e30)
  fails("needs the argument 'id'", pool.id2str, pool)
  fails("takes at most", pool.id2str, pool, table.unpack({}, 1, 500))
  fails("use a colon", pool.add_repo, "r")
  fails("must be a Pool", pool.add_repo, repo, "r")
  fails("must be of type bool", pool.Dep, pool, "new", 0)
  for _, list in ipairs({ 5, { pool }, { io.stdout }, { nil, 1 }, { {} } }) do
    fails("must be of type [Job]", solver.solve, solver, list)
  end
  fails("must be of type file", repo.add_solv, repo, solv.xfopen("/no/such/file"))
  fails(solv.Error, solver.solve, solver, h.jobs(h.pool(), "words"))
  fails("Repo.nsolvables cannot be set", function() repo.nsolvables = 1 end)
  local closed = io.tmpfile()
  closed:close()
  fails("closed file", repo.add_solv, repo, closed)
end

function TestCareless:testAFinaliserMayUseACollectedObject()
  local holder = setmetatable({}, { __gc = function(it) self.risen = it end })
  holder.pool = solv.Pool()
  holder.dep, holder = holder.pool:Dep("a"), nil
  collectgarbage()
  fails("needs a Pool", solv.Pool.add_repo, self.risen.pool, "r")
  fails("needs a Dep", solv.Dep.str, self.risen.dep)
end

function TestCareless:testCollectionUnderStress()
  debug.sethook(function() collectgarbage() end, "cr")
  local ran, name, kept = pcall(function()
    local solver = h.pool():Solver()
    solver.pool.appdata = { "kept" }
    solver:solve(h.jobs(solver.pool, "words"))
    local package = solver:transaction():newsolvables()[1]
    return package.name, solv.Selection(package.pool).pool:clone().appdata
  end)
  debug.sethook()
  t.assertEquals({ ran, name, kept }, { true, "words", { "kept" } })
end

function TestCareless:testCyclesThroughAppdataAreCollected()
  local weak = setmetatable({ solv.Pool() }, { __mode = "v" })
  weak[1].appdata = weak[1]
  collectgarbage()
  t.assertNil(weak[1])
end

function TestCareless:testAMillionObjectsLeaveMemoryFlat()
  local pool, ballast = h.pool(), ("x"):rep(1000000)
  for _, mode in ipairs({ "incremental", "generational" }) do
    collectgarbage(mode)
    local most = 0
    for _ = 1, 500000 do
      local _, _ = pool:id2solvable(2), pool:id2repo(1)
      most = math.max(most, collectgarbage("count"))
    end
    t.assertTrue(most * 1024 < 6 * #ballast, ("%s: %d KiB"):format(mode, most // 1))
  end
end
