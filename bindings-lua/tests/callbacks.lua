local t, h, solv = require("luaunit"), require("helpers"), require("solv")

TestCallbacks = {}

-- Announces URLs that only the load callback can supply.
function TestCallbacks:setUp()
  self.pool = h.pool()
  local data = self.pool.repos[2]:add_repodata()
  data:extend_to_repo()
  local stub = data:new_handle()
  data:add_idarray(stub, solv.REPOSITORY_KEYS, solv.SOLVABLE_URL)
  data:add_idarray(stub, solv.REPOSITORY_KEYS, solv.REPOKEY_TYPE_STR)
  data:add_flexarray(solv.SOLVID_META, solv.REPOSITORY_EXTERNAL, stub)
  data:internalize()
  data:create_stubs()
end

function TestCallbacks:url()
  return h.find(self.pool, "words"):lookup_str(solv.SOLVABLE_URL)
end

function TestCallbacks:testAFunctionLoadsAStub()
  self.pool:set_loadcallback(function(stub)
    self.pool:clr_loadcallback()
    collectgarbage()
    stub:set_str(h.find(self.pool, "words").id, solv.SOLVABLE_URL, "here")
    stub:internalize()
    return true
  end)
  collectgarbage()
  t.assertEquals({ coroutine.wrap(self.url)(self), self:url() }, { "here", "here" })
end

function TestCallbacks:testWhatTheCallbackRaisesReachesTheCaller()
  local thrown = {}
  self.pool:set_loadcallback(function() error(thrown) end)
  t.assertIs(select(2, pcall(self.url, self)), thrown)
  t.assertNil(self:url())
end

function TestCallbacks:testTheCallbackCannotYield()
  self.pool:set_loadcallback(coroutine.yield)
  t.assertErrorMsgContains("yield", coroutine.wrap(self.url), self)
end

function TestCallbacks:testTheCallbackMayFreeThePool()
  self.pool:set_loadcallback(function() self.pool:free() end)
  t.assertErrorMsgContains("freed", self.url, self)
end

TestInterrupts = {}

-- Jobs to seat 31 pigeons in 30 holes. The proof that they fail is exponentially long.
function TestInterrupts:setUp()
  local pool = h.pool()
  local repo = pool:add_repo("loft")
  local function add(name)
    local package = repo:add_solvable()
    package.name, package.evr, package.arch = name, "1", "all"
    package:add_provides(package.nameid)
    return package
  end
  for pigeon = 1, 31 do
    add("pigeon" .. pigeon):add_requires(pool:Dep("seat" .. pigeon))
    for hole = 1, 30 do
      local seat = add(("p%dh%d"):format(pigeon, hole))
      seat:add_provides(pool:Dep("seat" .. pigeon))
      seat:add_provides(pool:Dep("hole" .. hole))
      seat:add_conflicts(pool:Dep("hole" .. hole))
    end
  end
  self.solver, self.endless = pool:Solver(), h.jobs(pool, "pigeon*")
end

function TestInterrupts:testATimeLimitLeavesTheSolverUsable()
  t.assertErrorMsgContains(solv.Timeout, self.solver.solve, self.solver, self.endless, 0.05)
  t.assertEquals(self.solver:solve(h.jobs(self.solver.pool, "words")), {})
end

function TestInterrupts:testCtrlCStopsASolve()
  t.assertErrorMsgContains("interrupted!", function()
    local _ <close> = io.popen("sleep 0.3; kill -INT $PPID")
    self.solver:solve(self.endless, 60)
  end)
end

-- In a process of its own, because the interpreter survives only one Ctrl-C.
function TestInterrupts:testCtrlCStopsALoad()
  local program = [[
    local repo = require("solv").Pool():add_repo("slow")
    local ran, message = pcall(function()
      io.popen("sleep 0.3; kill -INT $PPID")
      repo:load("/dev/stdin")
    end)
    print(message:match("interrupted!"), repo:isempty())]]
  local child <close> = io.popen(("{ echo Package: a; sleep 1; } | %s -e '%s'"):format(arg[-1], program))
  t.assertEquals(child:read("l"), "interrupted!\ttrue")
end
