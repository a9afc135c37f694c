local solv = require("solv")
local helpers = {}

-- The sample repository: libbase, libcodec and jukebox are installed, and nine packages are on offer.
function helpers.pool()
  local pool = solv.Pool()
  pool:setarch("amd64")
  for _, name in ipairs({ "status", "Packages" }) do
    assert(pool:add_repo(name):add_debpackages("examples/repo/" .. name))
  end
  pool.installed = pool.repos[1]
  return pool
end

function helpers.find(pool, name)
  return pool:select(name, solv.Selection.SELECTION_NAME):solvables()[1]
end

function helpers.jobs(pool, name)
  return pool:select(name, solv.Selection.SELECTION_NAME | solv.Selection.SELECTION_GLOB):jobs(solv.Job.SOLVER_INSTALL)
end

function helpers.read(path)
  local file <close> = assert(io.open(path))
  return file:read("a")
end

return helpers
