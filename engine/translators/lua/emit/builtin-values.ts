import { CONSTANTS } from "../../../api/catalog.ts";
import { didYouMean } from "../../../base/input/index.ts";
import * as js from "../../js/index.ts";
import { UNKNOWN } from "../analysis/types.ts";
import { eventsNamed, questFunction } from "../catalog.ts";
import { constantNamed, isLibraryModule, LIBRARY, LIBRARY_NUMBERS, UNAVAILABLE } from "../library.ts";
import { keyOf } from "../syntax/tree.ts";
import { type Translation, UNDEFINED } from "./translation.ts";

const UNAVAILABLE_TABLES: ReadonlySet<string> = new Set(["_G", "debug", "io", "jit", "package"]);

/** `eq` as it is handed to other code: those of its functions that this file or its modules may look up there. */
function questTable(t: Translation, at: number): js.Expression {
  const programs = new Set([t.program]);
  for (const program of programs) for (const module of program.modules) programs.add(module);
  const keys = [...programs].flatMap(({ types }) =>
    [...types.keys()].flatMap((node) =>
      node.kind === "index" && (types.get(node.object)?.bits ?? 0) & UNKNOWN ? (keyOf(node) ?? []) : [],
    ),
  );
  const properties = [...new Set(keys)].flatMap((key): js.Property[] => {
    if (key === "get_entity_list") return [{ key, value: js.arrow([], js.atom("$entity_list")) }];
    return questFunction(key) ? [{ key, value: builtinValue(t, `eq.${key}`, at) }] : [];
  });
  return { kind: "object", properties };
}

/** One of Lua's or EQEmu's own names, as a value. */
export function builtinValue(t: Translation, name: string, at: number, isCalled: boolean = false): js.Expression {
  const [owner = "", member] = name.split(".");
  const lacking = UNAVAILABLE.get(name) ?? UNAVAILABLE.get(owner);
  // Merely naming a function, as in `loadstring or load`, does no harm.
  if (lacking && !isCalled && UNAVAILABLE.has(name) && !UNAVAILABLE_TABLES.has(name))
    return js.arrow([], t.unconverted(at, lacking));
  if (lacking) return t.unconverted(at, lacking);
  if (name === "require") return t.unconverted(at, "a module chosen at run time");
  if (name === "print") return js.atom(name);
  if (Object.hasOwn(LIBRARY_NUMBERS, name)) return js.atom(LIBRARY_NUMBERS[name]!);
  if (/^Rule[BIRS]$/.test(owner)) return t.unconverted(at, `${name} as a value`);
  if (LIBRARY.has(name)) return t.library(name);
  if (name === "eq") return questTable(t, at);
  if (member === undefined) {
    if (Object.hasOwn(CONSTANTS, name)) return js.atom(name);
    const isWhole = isLibraryModule(name) && name !== "Event";
    return isWhole ? t.library(name) : t.unconverted(at, `${name} as a value`);
  }
  const definition = owner === "eq" ? questFunction(member) : undefined;
  if (definition) return js.member(js.atom("quest"), definition.name);
  const [event] = owner === "Event" ? eventsNamed(member) : [];
  if (event) return js.string(event.name);
  if (constantNamed(name) !== undefined) return js.member(js.atom(owner), member);
  const siblings = Object.hasOwn(CONSTANTS, owner) ? Object.keys(CONSTANTS[owner]!.values) : [];
  t.bug(at, `${name} does not exist, so it is nil.${didYouMean(member, siblings)}`, "undefined-variable");
  return UNDEFINED;
}
