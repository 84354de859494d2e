-- Just the JSON that the runner speaks. Returns encode and decode.

local byte, char, find, format, gsub, sub = string.byte, string.char, string.find, string.format, string.gsub, string.sub
local ESCAPES = { b = "\b", f = "\f", n = "\n", r = "\r", t = "\t" }
local WORDS = { t = { true, 4 }, f = { false, 5 }, n = { nil, 4 } }

local function encode(value, describe)
  local kind = type(value)
  if kind == "string" then
    return '"' .. gsub(value, '[%c"\\]', function(letter) return format("\\u%04x", byte(letter)) end) .. '"'
  end
  if kind == "boolean" then return tostring(value) end
  if kind == "number" then return value - value == 0 and format("%.17g", value) or '"' .. tostring(value) .. '"' end
  if kind == "userdata" or kind == "function" then return encode(describe(value), describe) end
  if kind ~= "table" then return "null" end
  local parts = {}
  if value.n or #value > 0 then
    for index = 1, value.n or #value do parts[index] = encode(value[index], describe) end
    return "[" .. table.concat(parts, ",") .. "]"
  end
  for key, inner in pairs(value) do parts[#parts + 1] = encode(tostring(key)) .. ":" .. encode(inner, describe) end
  return "{" .. table.concat(parts, ",") .. "}"
end

local function text(source, at)
  local parts = {}
  while true do
    local stop, _, mark = find(source, '(["\\])', at)
    parts[#parts + 1] = sub(source, at, stop - 1)
    if mark == '"' then return table.concat(parts), stop + 1 end
    local code = sub(source, stop + 1, stop + 1)
    parts[#parts + 1] = code == "u" and char(tonumber(sub(source, stop + 2, stop + 5), 16) % 256) or ESCAPES[code] or code
    at = stop + (code == "u" and 6 or 2)
  end
end

local function decode(source, revive, at)
  local first = sub(source, at, at)
  if first == '"' then return text(source, at + 1) end
  if WORDS[first] then return WORDS[first][1], at + WORDS[first][2] end
  if first ~= "{" and first ~= "[" then
    local _, last = find(source, "^[-+.%de]+", at)
    return tonumber(sub(source, at, last)), last + 1
  end
  local result, count = {}, 0
  if find(source, "^[]}]", at + 1) then return result, at + 2 end
  repeat
    count, at = count + 1, at + 1
    local key = count
    if first == "{" then
      key, at = text(source, at + 1)
      at = at + 1
    end
    result[key], at = decode(source, revive, at)
  until sub(source, at, at) ~= ","
  return revive(result), at + 1
end

return encode, function(source, revive) return (decode(source, revive, 1)) end
