// Both Lua hosts cross the boundary with plain values only, and keep their objects on the Lua side.

import fengari from "fengari";
import { LuaFactory } from "wasmoon";
import { BareWorld } from "./bare-world.ts";
import type { Workload } from "./workloads.ts";

const PRELUDE = `
  function string.findi(text, word) return text:lower():find(word, 1, true) end

  local Mob = {}
  Mob.__index = Mob
  function Mob:Say(text) speak("say", self.id, text) end
  function Mob:Shout(text) speak("shout", self.id, text) end
  function Mob:Emote(text) speak("emote", self.id, text) end
  function Mob:GetName() return get_name(self.id) end
  function Mob:GetLevel() return get_level(self.id) end
  function Mob:GetX() return get_x(self.id) end
  function Mob:SummonItem(item) summon(self.id, item) end
  eq = { set_timer = set_timer, stop_timer = stop_timer, signal = signal, handin = handin }

  local FIELDS = { say = "message", timer = "timer", signal = "signal" }
  local scripts, mobs = {}, {}
  local function mob(id)
    if not id then return nil end
    mobs[id] = mobs[id] or setmetatable({ id = id }, Mob)
    return mobs[id]
  end
  function add_script(name, source)
    local scope = setmetatable({}, { __index = _G })
    assert(load(source, name, "t", scope))()
    scripts[name] = {}
    for key, handler in pairs(scope) do scripts[name][key:sub(#"event_" + 1)] = handler end
  end
  function fire(name, event, self, other, value)
    local handler = scripts[name][event]
    if not handler then return end
    local e = { self = mob(self), other = mob(other) }
    if value then e[FIELDS[event]] = value end
    handler(e)
  end`;

function apiOf(world: BareWorld) {
  const { mobs } = world;
  return {
    speak: (effect, id, text) => world.speak(effect, mobs[id], text),
    get_name: (id) => mobs[id].name,
    get_level: (id) => mobs[id].level,
    get_x: (id) => mobs[id].x,
    summon: (id, item) => world.move("give", mobs[id], item, 1),
    set_timer: (name, period) => world.setTimer(name, period),
    stop_timer: (name) => world.stopTimer(name),
    signal: (type, value, delay) => world.signal(type, value, delay),
    handin: (wanted) => world.handIn(wanted),
  };
}

export async function wasmoonHost({ scripts }: Workload): Promise<BareWorld> {
  const world = new BareWorld();
  const lua = await new LuaFactory().createEngine({ enableProxy: false });
  for (const [name, fn] of Object.entries(apiOf(world))) lua.global.set(name, fn);
  lua.doStringSync(PRELUDE);
  for (const [name, script] of Object.entries(scripts)) lua.global.call("add_script", name, script.lua);
  world.fire = (event, self, other, value) => lua.global.call("fire", self.name, event, self.id, other?.id, value);
  return world;
}

const { lua, lauxlib, lualib, to_luastring } = fengari;

function push(state, value): void {
  if (typeof value === "string") lua.lua_pushstring(state, to_luastring(value, true));
  else if (typeof value === "number") lua.lua_pushinteger(state, value);
  else if (typeof value === "boolean") lua.lua_pushboolean(state, value);
  else lua.lua_pushnil(state);
}

function read(state, index: number): unknown {
  const type = lua.lua_type(state, index);
  if (type === lua.LUA_TSTRING) return lua.lua_tojsstring(state, index);
  if (type === lua.LUA_TNUMBER) return lua.lua_tonumber(state, index);
  if (type !== lua.LUA_TTABLE) return undefined;
  const table = {};
  for (lua.lua_pushnil(state); lua.lua_next(state, index); lua.lua_pop(state, 1))
    table[read(state, -2)] = read(state, -1);
  return table;
}

export function fengariHost({ scripts }: Workload): BareWorld {
  const world = new BareWorld();
  const state = lauxlib.luaL_newstate();
  lualib.luaL_openlibs(state);
  for (const [name, fn] of Object.entries(apiOf(world))) {
    lua.lua_register(state, to_luastring(name), (called) => {
      push(called, fn(read(called, 1), read(called, 2), read(called, 3)));
      return 1;
    });
  }
  const call = (name: string, ...args: unknown[]): void => {
    lua.lua_getglobal(state, to_luastring(name, true));
    for (const arg of args) push(state, arg);
    if (lua.lua_pcall(state, args.length, 0, 0) !== lua.LUA_OK) throw new Error(lua.lua_tojsstring(state, -1));
  };
  lauxlib.luaL_dostring(state, to_luastring(PRELUDE));
  for (const [name, script] of Object.entries(scripts)) call("add_script", name, script.lua);
  world.fire = (event, self, other, value) => call("fire", self.name, event, self.id, other?.id, value);
  return world;
}
