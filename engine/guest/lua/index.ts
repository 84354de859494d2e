// `questhost/lua`: the parts of Lua that scripts converted by `questhost import` still need.

export { coroutine, pcall, pcallSteps, steps, withoutYield, xpcall } from "./control.ts";
export { callField, entries, eventResult, findi, goods, hasOrOffers, Random, toData, unconverted } from "./eqemu.ts";
export { getmetatable, invoke, operate, rawequal, send, setmetatable, tostring, unbound } from "./metatables.ts";
export { bit, math, mod, range } from "./numbers.ts";
export { string } from "./strings.ts";
export {
  ipairs,
  iterate,
  keyOf,
  len,
  next,
  oneBased,
  pairs,
  rawget,
  rawset,
  table,
  textPairs,
  unpack,
} from "./tables.ts";
export { os } from "./time.ts";
export {
  all,
  and,
  assert,
  collectgarbage,
  error,
  first,
  notNil,
  notText,
  num,
  numeric,
  or,
  select,
  str,
  textual,
  tonumber,
  truthy,
  type,
  values,
} from "./values.ts";
