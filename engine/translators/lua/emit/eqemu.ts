// The functions of EQEmu's Lua, and of its usual modules, that are not simply an API function under another name.

import * as js from "../../js/index.ts";
import { eventArgument } from "../analysis/infer-builtins.ts";
import * as types from "../analysis/types.ts";
import { eventsNamed } from "../catalog.ts";
import { type Call, type Expression, keyOf } from "../syntax/tree.ts";
import { operandsOf, questCall } from "./calls.ts";
import { localName } from "./events.ts";
import { value, values } from "./expressions.ts";
import { type Translation, UNDEFINED } from "./translation.ts";

type Writer = (t: Translation, node: Call, name: string) => js.Expression;

const COINS = ["platinum", "gold", "silver", "copper"];
const SLOT = /^item[1-4]$/;
const CONSTRUCTORS: Readonly<Record<string, string>> = {
  ItemInst: "createitem",
  Item: "getitem",
  Spell: "getspell",
  Packet: "packet",
  Database: "database",
};
const MILLISECONDS = 1000;

/** An exported variable: from the handler's argument if that is being taken apart, or else the global. */
function exported(t: Translation, variable: string): js.Expression {
  const { event, routine } = t.frame;
  if (!event || routine.events.length === 0 || localName(t, variable) !== variable) return js.atom(`$${variable}`);
  event.variables.add(variable);
  return js.atom(variable);
}

function isEventField(t: Translation, node: Expression | undefined, name: string): boolean {
  return node?.kind === "index" && keyOf(node) === name && types.isAlways(t.typeOf(node.object), "event");
}

/** `{item1 = 1001, item2 = 1001, gold = 3}` is `{1001: 2, gold: 3}`. Undefined unless it is all constant. */
export function constantHandin(node: Expression | undefined): Record<string, number> | undefined {
  if (node?.kind !== "table") return undefined;
  const given = new Map<string, number>();
  for (const { key, value: item } of node.fields) {
    if (key?.kind !== "string" || item.kind !== "number") return undefined;
    given.set(key.value, item.value);
  }
  const required: Record<string, number> = {};
  for (const [key, amount] of given) {
    if (amount !== 0 && COINS.includes(key)) required[key] = amount;
    if (amount !== 0 && SLOT.test(key)) required[amount] = (required[amount] ?? 0) + 1;
  }
  return required;
}

function handin(t: Translation, { args: [, wanted] }: Call): js.Expression {
  const fields = wanted?.kind === "table" ? wanted.fields : [];
  const keys = fields.map(({ key }) => (key?.kind === "string" ? key.value : undefined));
  for (const [position, key] of keys.entries()) {
    const { at } = fields[position]!.value;
    if (key === undefined && !fields[position]!.key)
      t.bug(at, "check_turn_in ignores an item without a key, as in item1 = 1001.");
    else if (key !== undefined && !SLOT.test(key) && !COINS.includes(key))
      t.bug(at, `check_turn_in ignores "${key}": it knows item1 to item4 and the four coins.`);
    else if (key !== undefined && keys.indexOf(key) < position)
      t.bug(at, `${key} is given twice, and only the second counts.`);
  }
  const constant = constantHandin(wanted);
  if (!constant) return js.call("quest.handin", t.helper("goods", wanted ? value(t, wanted) : UNDEFINED));
  const order = fields.map(({ value: item }, position) =>
    SLOT.test(keys[position]!) && item.kind === "number" ? String(item.value) : keys[position],
  );
  const entries = Object.entries(constant).sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  return js.call("quest.handin", {
    kind: "object",
    properties: entries.map(([key, amount]) => ({ key, value: js.atom(amount) })),
  });
}

function returnItems(t: Translation, { args: [npc, player] }: Call): js.Expression {
  if (isEventField(t, npc, "self") && isEventField(t, player, "other")) return js.call("quest.return_items");
  return js.method(npc ? value(t, npc) : UNDEFINED, "ReturnHandinItems", player ? value(t, player) : UNDEFINED);
}

/** With a pattern that is no plain regular expression, the server's own `findi` decides what it means. */
function findIgnoringCase(t: Translation, node: Call): js.Expression {
  const origin = t.program.globals.get("string.findi");
  const callee = origin?.origin
    ? t.imported(origin.origin.module, origin.origin.binding.alias)
    : origin?.assignments
      ? js.atom(origin.alias)
      : t.library("findi");
  return js.call(callee, ...values(t, operandsOf(node)));
}

/** The encounter's name, which Lua may give first, is always that of the calling script here. */
function registration(t: Translation, node: Call, name: string): js.Expression {
  const member = name.slice("eq.".length);
  const expected = 1 + Number(!member.includes("player")) + Number(!member.startsWith("un"));
  const args = node.args.slice(Math.max(0, node.args.length - expected));
  const handler = member.startsWith("un") ? undefined : args.at(-1);
  if (handler && t.typeOf(handler) === types.plain(types.NIL)) {
    t.bug(
      handler.at,
      `${handler.kind === "name" ? handler.name : "The handler"} is not defined, so nothing is registered here.`,
    );
    return UNDEFINED;
  }
  const named = eventArgument(t.program, node);
  const written = values(t, [...args, ...otherEncounter(t, node.args.slice(0, -expected))]);
  const events = named && named.node === args[0] ? eventsNamed(named.member).map((event) => js.string(event.name)) : [];
  const calls = (events.length > 0 ? events : written.slice(0, 1)).map((event) =>
    js.call(`quest.${member}`, event, ...written.slice(1)),
  );
  return calls.length === 0 ? js.call(`quest.${member}`) : calls.reduce((all, next) => js.binary(all, ",", next));
}

/** The name that may come first, unless it is that of the file's own encounter. */
function otherEncounter(t: Translation, [name]: Call["args"]): Call["args"] {
  const isOwn = name?.kind === "string" && t.program.path.endsWith(`encounters/${name.value}.lua`);
  return name === undefined || isOwn ? [] : [name];
}

function rule(t: Translation, { args }: Call): js.Expression {
  return js.call("quest.get_rule", ...values(t, args));
}

const WRITERS: ReadonlyMap<string, Writer> = new Map<string, Writer>([
  ["items.check_turn_in", handin],
  ["items.return_items", returnItems],
  ["Client.HasItem", (t, node) => t.helper("hasOrOffers", ...values(t, operandsOf(node)))],
  ["string.findi", findIgnoringCase],
  ["eq.ChooseRandom", (t, { args }) => js.call("quest.ChooseRandom", ...values(t, args))],
  ["eq.get_entity_list", (t) => exported(t, "entity_list")],
  ["RuleS.Get", rule],
  ["RuleI.Get", (t, node) => js.call("Number.parseInt", rule(t, node), js.atom(10))],
  ["RuleR.Get", (t, node) => js.call("Number", rule(t, node))],
  ["RuleB.Get", (t, node) => js.binary(rule(t, node), "===", js.string("true"))],
  ["eq.clock", () => js.binary(js.call("Date.now"), "/", js.atom(MILLISECONDS))],
]);

/** `Client()` is an invalid entity, which scripts start a variable with. */
export function constructed(t: Translation, node: Call, className: string): js.Expression {
  if (node.args.length === 0 && className !== "Database") return js.atom("null");
  if (!Object.hasOwn(CONSTRUCTORS, className)) return t.unconverted(node.at, `the constructor ${className}`);
  return js.call(`quest.${CONSTRUCTORS[className]}`, ...values(t, node.args));
}

/** Lua's spawning functions give the NPC, and the API's its id. */
export function spawnCall(t: Translation, node: Call): js.Expression | undefined {
  const { target } = t.program.calls.get(node)!;
  const name = target.kind === "builtin" ? /^eq\.(\w*spawn\w*)$/.exec(target.name)?.[1] : undefined;
  return name === undefined ? undefined : questCall(t, node, name);
}

export function eqemuCall(t: Translation, node: Call, name: string): js.Expression | undefined {
  if (/^eq\.(?:un)?register_/.test(name)) return registration(t, node, name);
  const spawned = spawnCall(t, node);
  if (spawned) return js.method(exported(t, "entity_list"), "GetNPCByID", spawned);
  const writer = WRITERS.get(name);
  return writer || !name.startsWith("items.")
    ? writer?.(t, node, name)
    : t.unconverted(node.at, "the missing module items");
}
