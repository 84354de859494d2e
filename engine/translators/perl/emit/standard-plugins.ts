// The plugins that every EQEmu server has, and whose work questhost does itself. They read the caller's package
// through the call stack, or settle a trade by hand, so their own Perl could not be converted to any purpose.

import * as js from "../../js/index.ts";
import { exportedType, isExported, isLeftOver } from "../catalog.ts";
import type { Node } from "../syntax/tree.ts";
import { flattened } from "../syntax/walk.ts";
import { ABSENT, ANY, BOOLEAN, REFERENCE, UNDEFINED, type Value } from "../types.ts";
import type { Builtin } from "./builtin.ts";
import { NOTHING, toText } from "./coerce.ts";
import { hashOf, isList } from "./lists.ts";
import { scalar } from "./scalars.ts";
import type { Translation } from "./translation.ts";

function handin(t: Translation, { args, at }: Node<"call">): Value {
  const [offered, ...required] = flattened(args);
  if (offered && isList(t, offered)) {
    t.bug(at, "check_handin needs \\%itemcount, with its backslash. Converted as if it had it.");
  }
  return { js: js.call("quest.handin", hashOf(t, required).js), type: BOOLEAN };
}

function eventValue(t: Translation, { args, at }: Node<"call">): Value {
  const key = toText(t, args[0] ? scalar(t, args[0]) : { js: NOTHING, type: UNDEFINED });
  if (key.kind !== "string") return { js: t.helper("eventVariable", key), type: ANY };
  const name = key.value.replace(/^[$@%]/, "");
  if (name === "mob") return { js: js.atom("$npc"), type: REFERENCE | ABSENT };
  if (isExported("%", name))
    return { js: js.binary(js.atom(`$${name}`), "??", { kind: "object", properties: [] }), type: REFERENCE };
  if (isExported("$", name)) {
    return { js: js.atom(`$${name}`), type: exportedType(name) | (isLeftOver("$", name) ? UNDEFINED : ABSENT) };
  }
  t.info(
    at,
    "quest-global",
    `No event exports $${name}, so it is read as a quest global, not from the calling script.`,
  );
  return { js: t.helper("eventVariable", js.string(name)), type: ANY };
}

function eventReference(t: Translation, node: Node<"call">): Value {
  const [name] = node.args;
  const value = eventValue(t, node);
  if (name?.kind === "string" && isExported("%", name.value.replace(/^[$@%]/, ""))) return value;
  return { js: { kind: "object", properties: [{ key: "value", value: value.js }] }, type: REFERENCE };
}

const doneByHost: Builtin = { scalar: () => ({ js: NOTHING, type: UNDEFINED }), effect: () => [] };

export const STANDARD_PLUGINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["check_handin", { scalar: handin }],
  ["return_items", doneByHost],
  ["returnUnusedItems", doneByHost],
  ["val", { scalar: eventValue }],
  ["var", { scalar: eventReference }],
  [
    "setval",
    {
      ...doneByHost,
      effect: (t, { at }) => {
        t.differs(at, "plugin::setval is left out: an event's variables are read-only.");
        return [];
      },
    },
  ],
]);
