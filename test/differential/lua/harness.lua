-- Runs original quests as EQEmu does, with every call of its API sent to the runner.
-- They get a fresh set of globals with no `io`, no `debug`, no loaders and only the clock of `os`.

local encode, decode = dofile((arg[0]:gsub("harness%.lua$", "json.lua")))
local MOST_STEPS = 2e7
local SAFE = "assert error ipairs pcall rawequal rawget rawset select tonumber tostring type unpack xpcall getmetatable setmetatable"

local setup, globals, script, registered, now
local objects = setmetatable({}, { __mode = "k" })
local chunks = {}
local revive

local function describe(value)
  if type(value) == "userdata" then return objects[value] end
  registered[#registered + 1] = value
  return { ["function"] = #registered }
end

local function receive()
  local line = io.read("*l")
  return line and decode(line, revive) or os.exit(0)
end

local function send(message)
  io.write(encode(message, describe), "\n")
  io.flush()
end

local function ask(kind, name, on, ...)
  send({ kind = kind, name = name, on = on, args = { n = select("#", ...), ... } })
  local reply = receive()
  if reply.error then error(reply.error, 0) end
  return reply.value
end

local Object = newproxy(true)

getmetatable(Object).__index = function(object, key)
  local known = objects[object]
  if key == "valid" then return known.name ~= nil end
  if key == "null" then return known.name == nil end
  if setup.properties[key] and known["$"] == "HateEntry" then return ask("method", setup.properties[key], object) end
  local call = function(self, ...)
    -- As after a dot for a colon: EQEmu binds no method without its object.
    if not objects[self or false] then error("No matching overload found for " .. key, 2) end
    return ask("method", key, self, ...)
  end
  for _, class in ipairs(setup.lineages[known["$"]]) do
    local added = globals[class][key]
    if added and key == "HasItem" and setup.hasUsualHasItem then
      return function(self, id, trade)
        for slot = 1, trade and 4 or 0 do if trade["item" .. slot]:GetID() == id then return true end end
        return call(self, id)
      end
    end
    if added then return added end
  end
  return call
end
getmetatable(Object).__metatable = false

local function entries(items)
  return setmetatable({}, { __index = function(_, key)
    local position = 0
    return key == "entries" and function() position = position + 1; return items[position] end or nil
  end })
end

function revive(value)
  if value["$entries"] then return entries(value["$entries"]) end
  if not value["$"] then return value end
  local object = newproxy(Object)
  objects[object] = value
  return object
end

local function copy(library)
  local own = {}
  for key, value in pairs(library) do own[key] = value end
  return own
end

local function remote(kind)
  return setmetatable({}, { __index = function(_, name) return function(...) return ask(kind, name, nil, ...) end end })
end

-- Lua leaves the order of `pairs` open. This is the one that converted scripts have.
local function orderedPairs(subject)
  local keys, position = {}, 0
  for key in pairs(subject) do keys[#keys + 1] = key end
  table.sort(keys, function(a, b)
    if type(a) ~= type(b) then return type(a) < type(b) end
    return (type(a) == "number" or type(a) == "string") and a < b
  end)
  return function()
    repeat position = position + 1 until keys[position] == nil or rawget(subject, keys[position]) ~= nil
    if keys[position] ~= nil then return keys[position], rawget(subject, keys[position]) end
  end
end

local function random(...)
  local draw, count, low, high = ask("random"), select("#", ...), ...
  if count == 0 then return draw end
  if count == 1 then low, high = 1, low end
  low, high = math.modf(low), (math.modf(high))
  if low > high then error("interval is empty", 2) end
  return low + math.floor(draw * (high - low + 1))
end

local function compile(source)
  if source.text:byte() == 27 then error("precompiled code", 0) end
  return assert(loadstring((source.text:gsub("^#[^\n]*", "")), "=" .. source.path))
end

local function newGlobals()
  local G, loaded = { pairs = orderedPairs, next = next, print = function() end, eq = remote("eq"), bit = remote("bit") }, {}
  for name in SAFE:gmatch("%S+") do G[name] = _G[name] end
  for name, values in pairs(setup.constants) do G[name] = copy(values) end
  for _, name in ipairs({ "string", "table", "math", "coroutine" }) do G[name] = copy(_G[name]) end
  for class, name in pairs(setup.classes) do
    G[class] = setmetatable(G[class] or {}, { __call = function(_, ...) return ask("new", name, nil, ...) end })
  end
  G.string.dump, G.math.random, G.math.randomseed = nil, random, function() end
  G.Random = { Int = function(low, high) return random(math.min(low, high), math.max(low, high)) end }
  G.eq.clock = function() return now end
  G.os = {
    time = function(fields) return fields and os.time(fields) or math.floor(now) end,
    date = function(format, time) return os.date(format, time or now) end,
    difftime = os.difftime,
  }
  function G.require(name)
    if loaded[name] == nil and (name == "bit" or (_G[name] and G[name])) then loaded[name] = G[name] end
    if loaded[name] == nil then
      chunks[name] = chunks[name] or compile(ask("require", name))
      loaded[name] = setfenv(chunks[name], G)(name) or true
    end
    return loaded[name]
  end
  getmetatable("").__index = G.string
  return G
end

local function load(request)
  globals, registered = newGlobals(), {}
  for _, source in ipairs(request.startUp) do setfenv(compile(source), globals)() end
  script = setmetatable({}, { __index = globals })
  setfenv(compile(request.load), script)()
end

local function fire(request)
  local handler = registered[request.registered] or script[request.handler]
  return handler and tonumber((handler(request.event)))
end

while true do
  local request = receive()
  setup, now = request.setup or setup, request.now
  debug.sethook(function() error("too many steps") end, "", MOST_STEPS)
  local succeeded, result = pcall(request.load and load or fire, request)
  debug.sethook()
  send({ done = true, result = succeeded and result or nil, error = not succeeded and tostring(result) or nil })
end
