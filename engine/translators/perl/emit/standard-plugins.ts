// The plugins whose work questhost does itself: the three that reach the caller's package through Perl's call stack,
// which JavaScript has no way to, and stand-ins for a folder that comes without its hand-in helpers.

import * as js from "../../js/index.ts";
import { isOfOffer } from "../analysis/homes.ts";
import type { Program } from "../analysis/model.ts";
import { exportedType, isExported, isLeftOver } from "../catalog.ts";
import type { Node } from "../syntax/tree.ts";
import { flattened } from "../syntax/walk.ts";
import { ABSENT, ANY, BOOLEAN, REFERENCE, UNDEFINED, type Value } from "../types.ts";
import type { Builtin } from "./builtin.ts";
import { NOTHING, toText } from "./coerce.ts";
import { hashOf, isList } from "./lists.ts";
import { scalar } from "./scalars.ts";
import type { Plugin, Translation } from "./translation.ts";

const SIGIL = /^[$@%]/;
const LEFT_OUT: Value = { js: NOTHING, type: UNDEFINED };

function handin(t: Translation, { args, at }: Node<"call">): Value {
  const [offered, ...required] = flattened(args);
  if (offered && isList(t, offered)) {
    t.bug(at, "check_handin needs \\%itemcount, with its backslash. Converted as if it had it.");
  }
  return { js: js.call("quest.handin", hashOf(t, required).js), type: BOOLEAN };
}

function nameIn(t: Translation, { args: [name] }: Node<"call">): js.Expression {
  return toText(t, name ? scalar(t, name) : LEFT_OUT);
}

function eventValue(t: Translation, node: Node<"call">): Value {
  const key = nameIn(t, node);
  if (key.kind !== "string") return { js: t.helper("eventVariable", key), type: ANY };
  const name = key.value.replace(SIGIL, "");
  if (isOfOffer(name)) return { js: js.member(t.helper("offer"), name), type: name === "itemcount" ? REFERENCE : ANY };
  if (name === "mob") return { js: js.atom("$npc"), type: REFERENCE | ABSENT };
  if (isExported("%", name))
    return { js: js.binary(js.atom(`$${name}`), "??", { kind: "object", properties: [] }), type: REFERENCE };
  if (isExported("$", name)) {
    return { js: js.atom(`$${name}`), type: exportedType(name) | (isLeftOver("$", name) ? UNDEFINED : ABSENT) };
  }
  t.info(
    node.at,
    "quest-global",
    `No event exports $${name}, so it is read as a quest global, not from the calling script.`,
  );
  return { js: t.helper("eventVariable", js.string(name)), type: ANY };
}

function eventReference(t: Translation, node: Node<"call">): Value {
  const key = nameIn(t, node);
  const name = key.kind === "string" ? key.value.replace(SIGIL, "") : undefined;
  // For "mob" it gives the NPC itself, and no reference to it.
  if (name === "mob" || (name !== undefined && isExported("%", name))) return eventValue(t, node);
  if (name === undefined || isOfOffer(name)) return { js: t.helper("eventReference", key), type: REFERENCE };
  return { js: { kind: "object", properties: [{ key: "value", value: eventValue(t, node).js }] }, type: REFERENCE };
}

function setEventValue(t: Translation, node: Node<"call">): Value {
  const [key, given] = [nameIn(t, node), node.args[1]];
  if (!given) return LEFT_OUT;
  const name = key.kind === "string" ? key.value.replace(SIGIL, "") : undefined;
  if (name !== undefined && !isOfOffer(name)) {
    t.differs(node.at, `plugin::setval is left out: $${name} is read-only, as all are but a hand-in's variables.`);
    return LEFT_OUT;
  }
  const place = name ? js.member(t.helper("offer"), name) : js.member(t.helper("eventReference", key), "value");
  return { js: js.assign(place, scalar(t, given).js), type: ANY };
}

const doneByHost: Builtin = { scalar: () => LEFT_OUT, effect: () => [] };

export const CALLER_ACCESS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["val", { scalar: eventValue }],
  ["var", { scalar: eventReference }],
  [
    "setval",
    {
      scalar: setEventValue,
      effect: (t, node) => {
        const written = setEventValue(t, node);
        return written === LEFT_OUT ? [] : [js.statement(written.js)];
      },
    },
  ],
]);

const STAND_INS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["check_handin", { scalar: handin }],
  ["return_items", doneByHost],
  ["returnUnusedItems", doneByHost],
]);

export function standardPlugin({ plugins, program, receiver }: Translation, name: string): Builtin | undefined {
  const isOwn = (sub: string): boolean => plugins.has(sub) || (receiver === "plugin" && program.named.has(sub));
  // The stand-in's check leaves %itemcount alone, so a server's own `return_items` would give back what it has taken.
  const hasOwn = isOwn(name) || (name === "check_handin" && [...STAND_INS.keys()].some(isOwn));
  return CALLER_ACCESS.get(name) ?? (hasOwn ? undefined : STAND_INS.get(name));
}

/** Whether a script calls anything that can see its variables. */
export function reachesPlugins({ calls }: Program, plugins: ReadonlyMap<string, Plugin>): boolean {
  const names = calls.flatMap(({ node }) => /^plugin::(\w+)$/.exec(node.name)?.[1] ?? []);
  return names.some((name) => plugins.has(name) || CALLER_ACCESS.has(name));
}
