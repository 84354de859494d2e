// Lua's own library, as far as `questhost/lua` has it, and what each function returns.

import { CONSTANTS } from "../../api/catalog.ts";
import { type Results, single } from "./analysis/model.ts";
import { BOOLEAN, INTEGER, NIL, NUMBER, plain, STRING, UNKNOWN } from "./analysis/types.ts";
import { classNamed } from "./catalog.ts";

function all(library: string, names: string, results: Results): [string, Results][] {
  return names.split(" ").map((name) => [library + name, results]);
}

function one(bits: number): Results {
  return single(plain(bits));
}

function many(first: number, others: number): Results {
  return { shape: "many", first: plain(first), others: plain(others | NIL) };
}

const MATH = "acos asin atan atan2 cos cosh deg exp ldexp log log10 pow rad sin sinh sqrt tan tanh";

export const LIBRARY: ReadonlyMap<string, Results> = new Map([
  ...all("", "tostring type", one(STRING)),
  ...all("", "tonumber", one(NUMBER | NIL)),
  ...all("", "rawequal", one(BOOLEAN)),
  ...all("", "print error collectgarbage", one(NIL)),
  ...all("", "assert rawget rawset getmetatable setmetatable pairs ipairs require", one(UNKNOWN)),
  ...all("", "next select unpack", many(UNKNOWN, UNKNOWN)),
  ...all("", "pcall xpcall", many(BOOLEAN, UNKNOWN)),
  ...all("math.", `${MATH} abs fmod mod max min random`, one(NUMBER)),
  ...all("math.", "ceil floor", one(INTEGER)),
  ...all("math.", "randomseed", one(NIL)),
  ...all("math.", "modf", many(INTEGER, NUMBER)),
  ...all("string.", "char format lower rep reverse sub upper", one(STRING)),
  ...all("string.", "len", one(INTEGER)),
  ...all("string.", "gmatch", one(UNKNOWN)),
  ...all("string.", "byte", many(INTEGER | NIL, INTEGER)),
  ...all("string.", "find", many(INTEGER | NIL, INTEGER | STRING)),
  ...all("string.", "match", many(STRING | NIL, STRING)),
  ...all("string.", "gsub", many(STRING, INTEGER)),
  ...all("table.", "concat", one(STRING)),
  ...all("table.", "getn maxn", one(INTEGER)),
  ...all("table.", "insert sort", one(NIL)),
  ...all("table.", "remove", one(UNKNOWN)),
  ...all("table.", "unpack", many(UNKNOWN, UNKNOWN)),
  ...all("os.", "time difftime", one(INTEGER)),
  ...all("os.", "clock", one(NUMBER)),
  ...all("os.", "date", one(UNKNOWN)),
  ...all("bit.", "arshift band bnot bor bxor lshift rshift tobit", one(INTEGER)),
  ...all("bit.", "tohex", one(STRING)),
  ...all("coroutine.", "create running wrap", one(UNKNOWN)),
  ...all("coroutine.", "status", one(STRING)),
  ...all("coroutine.", "resume", many(BOOLEAN, UNKNOWN)),
  ...all("coroutine.", "yield", many(UNKNOWN, UNKNOWN)),
  ...all("Random.", "Int Roll0", one(INTEGER)),
  ...all("RuleI.", "Get", one(INTEGER)),
  ...all("RuleR.", "Get", one(NUMBER)),
  ...all("RuleB.", "Get", one(BOOLEAN)),
  ...all("RuleS.", "Get", one(STRING)),
  ...all("Random.", "Real", one(NUMBER)),
  ...all("Random.", "Roll RollReal", one(BOOLEAN)),
]);

export const LIBRARY_NUMBERS: Readonly<Record<string, string>> = { "math.huge": "Infinity", "math.pi": "Math.PI" };

const NAMESPACES: ReadonlySet<string> = new Set(
  "eq Event math string table os bit coroutine Random RuleB RuleI RuleR RuleS".split(" "),
);

/** Globals that have no counterpart in the sandbox, and what they are for. */
export const UNAVAILABLE: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "file access": "io dofile loadfile os.remove os.rename os.tmpname",
    "process access": "os.execute os.exit os.getenv os.setlocale",
    "code made at run time": "load loadstring string.dump",
    "access to the interpreter": "_G debug getfenv setfenv module package newproxy jit",
  }).flatMap(([what, names]) => names.split(" ").map((name): [string, string] => [name, what])),
);

/** Whether modules can add functions to this global for every script. */
export function isExtensible(name: string): boolean {
  return NAMESPACES.has(name) || classNamed(name) !== undefined;
}

export function isBuiltinGlobal(name: string): boolean {
  return isExtensible(name) || LIBRARY.has(name) || UNAVAILABLE.has(name) || Object.hasOwn(CONSTANTS, name);
}

export function isLibraryModule(name: string): boolean {
  return NAMESPACES.has(name);
}

/** The value of a name such as `MT.Yellow`. */
export function constantNamed(name: string): number | string | undefined {
  const [table = "", member = ""] = name.split(".");
  const values = Object.hasOwn(CONSTANTS, table) ? CONSTANTS[table]!.values : {};
  return Object.hasOwn(values, member) ? values[member] : undefined;
}
