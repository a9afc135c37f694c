-- The parts of the module that must be Lua: those that raise errors, and those that pick a member by its name.
-- A "member" here is a Rust function that returns true and its results, or else an error level and the error.
local error, type, tostring, pcall, assert, setmetatable = error, type, tostring, pcall, assert, setmetatable
local callers_caller = ...
local ipairs_step = ipairs({})
local glue = {}

-- It is always called in tail position, so level 2 is the caller of the member.
local function finish(status, ...)
  if status == true then return ... end
  error((...), status)
end

function glue.method(member)
  return function(...) return finish(member(...)) end
end

-- For a class's __call, which gets the class first.
function glue.constructor(member)
  return function(_, ...) return finish(member(...)) end
end

-- For the metamethods to which Lua passes more than the member takes.
function glue.unary(member)
  return function(self) return finish(member(self)) end
end

function glue.equality(is_same_class, member)
  return function(left, right)
    if not is_same_class(left, right) then return false end
    return finish(member(left, right))
  end
end

-- What ipairs gets for 1, 2, 3 and so on. Ids have holes and start later, so by id it would stop at once.
function glue.by_place(class_name, by_id, limit, next)
  if not next then return function() return 2, "ipairs needs a list or an iterator, not a " .. class_name end end
  if not by_id then return function(self) return next(self) end end
  local lists = setmetatable({}, { __mode = "k" })
  return function(self, place)
    if place == 1 then
      lists[self] = {}
      for id = 1, finish(limit(self)) - 1 do lists[self][#lists[self] + 1] = finish(by_id(self, id)) end
    end
    return true, lists[self][place]
  end
end

function glue.index(getters, class, by_id, by_place)
  return function(self, key)
    local getter = getters[key]
    if getter then return finish(getter(self)) end
    if type(key) == "number" then
      if callers_caller() == ipairs_step then return finish(by_place(self, key)) end
      if by_id then return finish(by_id(self, key)) end
    end
    return class[key]
  end
end

function glue.assign(setters, class_name)
  return function(self, key, value)
    local setter = setters[key]
    if setter then return finish(setter(self, value)) end
    error(class_name .. "." .. tostring(key) .. " cannot be set", 2)
  end
end

-- These are called from Rust, which gets what they raise as a value.
function glue.call(callback, argument)
  return pcall(callback, argument)
end

function glue.read(file)
  return pcall(function() return assert(file:read("*a")) end)
end

function glue.write(file, bytes)
  return pcall(function() assert(file:write(bytes)) assert(file:flush()) end)
end

function glue.nothing() end

-- Lets the collector work as if so much had been allocated, unless it is stopped. Lua 5.1 cannot tell whether it is.
local collectgarbage = collectgarbage
local can_tell = pcall(collectgarbage, "isrunning")
function glue.charge(amount)
  if not can_tell or collectgarbage("isrunning") then collectgarbage("step", amount) end
end

function glue.is_file(value)
  return io ~= nil and io.type(value) ~= nil
end

return glue
