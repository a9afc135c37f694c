-- Searches a Debian repository, or plans an install from it. Nothing is ever installed.
--
--   lua plan.lua search editor
--   lua plan.lua install notepad
--   lua plan.lua install studio      -- conflicts with an installed package

local solv = require("solv")
local Dataiterator, Selection, Transaction = solv.Dataiterator, solv.Selection, solv.Transaction

local USAGE = "usage: plan.lua [--repo FILE] [--status FILE] [--arch ARCH] [--cache DIR] search|install WORD..."
local ANY_SPELLING = Selection.SELECTION_NAME | Selection.SELECTION_PROVIDES | Selection.SELECTION_GLOB
  | Selection.SELECTION_DOTARCH | Selection.SELECTION_REL
local VERBS = {
  [Transaction.SOLVER_TRANSACTION_INSTALL] = "install",
  [Transaction.SOLVER_TRANSACTION_ERASE] = "remove",
  [Transaction.SOLVER_TRANSACTION_UPGRADE] = "upgrade",
  [Transaction.SOLVER_TRANSACTION_DOWNGRADE] = "downgrade",
  [Transaction.SOLVER_TRANSACTION_REINSTALL] = "reinstall",
  [Transaction.SOLVER_TRANSACTION_CHANGE] = "change",
}

--- Reads an index, or its cached .solv file if the index has not changed since that was written.
---@param pool solv.Pool
---@param index string
---@param cache string
---@return solv.Repo
local function add_repo(pool, index, cache)
  local repo = pool:add_repo(index:match("[^/]*$"))
  local identity = solv.Chksum(solv.REPOKEY_TYPE_SHA256)
  identity:add_stat(index)
  local cached = ("%s/%s-%s.solv"):format(cache, repo.name, identity:hex():sub(1, 16))
  if repo:add_solv(cached) then return repo end
  if not repo:add_debpackages(index) then error(pool.errstr, 0) end
  os.execute(("mkdir -p -- '%s'"):format((cache:gsub("'", [['\'']]))))
  if not repo:write(cached) then io.stderr:write("warning: ", pool.errstr, "\n") end
  return repo
end

---@param problem solv.Problem
local function print_problem(problem)
  print(("Problem %d: %s"):format(problem.id, problem))
  local said = {} -- An installed package and its twin in the repository give the same line.
  for _, rule in ipairs(problem:findallproblemrules()) do
    local reason = tostring(rule:info())
    if not said[reason] then print("  because " .. reason) end
    said[reason] = true
  end
  for _, solution in ipairs(problem:solutions()) do
    local steps = {}
    for at, element in ipairs(solution:elements(true)) do steps[at] = tostring(element) end
    print(("  Solution %d: %s"):format(solution.id, table.concat(steps, "; ")))
  end
end

---@param transaction solv.Transaction
local function print_transaction(transaction)
  transaction:order()
  for _, package in ipairs(transaction:steps()) do
    local verb = VERBS[transaction:steptype(package, Transaction.SOLVER_TRANSACTION_SHOW_ACTIVE)]
    local old = transaction:othersolvable(package)
    if verb then print(("%-9s %s%s"):format(verb, package, old and (" (from %s)"):format(old.evr) or "")) end
  end
  local space = ("Disk space: %+d KiB"):format(transaction:calc_installsizechange())
  print(transaction:isempty() and "Nothing to do." or space)
end

---@type table<string, fun(pool: solv.Pool, words: string[]): boolean>
local commands = {}

function commands.search(pool, words)
  local flags = Dataiterator.SEARCH_SUBSTRING | Dataiterator.SEARCH_NOCASE
  local lines, seen = {}, {}
  for _, key in ipairs({ solv.SOLVABLE_NAME, solv.SOLVABLE_SUMMARY }) do
    for match in pool:Dataiterator(key, table.concat(words, " "), flags) do
      local package = match.solvable
      if not seen[package.id] then
        local mark = package:isinstalled() and " [installed]" or ""
        table.insert(lines, ("%s%s: %s"):format(package, mark, package:lookup_str(solv.SOLVABLE_SUMMARY) or ""))
      end
      seen[package.id] = true
    end
  end
  table.sort(lines)
  for _, line in ipairs(lines) do print(line) end
  return #lines > 0
end

function commands.install(pool, specs)
  local jobs = {}
  for _, spec in ipairs(specs) do
    local selection = pool:select(spec, ANY_SPELLING)
    if selection:isempty() then
      print(("Nothing matches '%s'."):format(spec))
      return false
    end
    for _, job in ipairs(selection:jobs(solv.Job.SOLVER_INSTALL)) do table.insert(jobs, job) end
  end
  local solver = pool:Solver()
  local problems = solver:solve(jobs, 60)
  for _, problem in ipairs(problems) do print_problem(problem) end
  if #problems == 0 then print_transaction(solver:transaction()) end
  return #problems == 0
end

---@param words string[]
---@return boolean
local function main(words)
  local sample = (arg[0]:match("^(.*)/") or ".") .. "/../repo/"
  local options = {
    ["--repo"] = sample .. "Packages",
    ["--status"] = sample .. "status",
    ["--arch"] = "amd64",
    ["--cache"] = (os.getenv("XDG_CACHE_HOME") or os.getenv("HOME") .. "/.cache") .. "/solv-example",
  }
  while options[words[1]] do
    local name = table.remove(words, 1)
    options[name] = table.remove(words, 1)
  end
  local command = commands[table.remove(words, 1)]
  if not command or #words == 0 then error(USAGE, 0) end

  local pool = solv.Pool()
  pool:setdisttype(solv.Pool.DISTTYPE_DEB)
  pool:setarch(options["--arch"])
  pool.installed = add_repo(pool, options["--status"], options["--cache"])
  add_repo(pool, options["--repo"], options["--cache"])
  return command(pool, words)
end

local ran, result = pcall(main, { ... })
if not ran then io.stderr:write("error: ", result, "\n") end
os.exit(not ran and 2 or result and 0 or 1)
