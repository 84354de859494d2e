import type { Effect } from "../host/index.ts";
import { closest, quote } from "../input/index.ts";
import type { Matcher } from "./matcher.ts";

const PLACE = ["x", "y", "z", "h"];
const SPEECH = ["from", "text", "language", "links"];
const NOTE = ["text", "file"];
const NPC = ["npc", "npc_id", ...PLACE];
const GOODS = ["player", "item", "count", "platinum", "gold", "silver", "copper"];
const STAMP = ["effect", "t", "zone"];

const FIELDS: Readonly<Partial<Record<Effect["effect"], readonly string[]>>> = {
  say: SPEECH,
  shout: SPEECH,
  emote: SPEECH,
  message: ["to", "text", "color", "links"],
  print: NOTE,
  notice: NOTE,
  spawn: NPC,
  depop: NPC,
  death: NPC,
  give: GOODS,
  take: [...GOODS, "from"],
  return: GOODS,
  exp: ["player", "amount"],
  level: ["player", "level"],
  faction: ["player", "faction", "amount", "points"],
  task: ["player", "task", "state", "activity", "done"],
  travel: ["player", "to", ...PLACE],
  slain: ["player", "by"],
  popup: ["to", "title", "text", "popup_id", "buttons"],
  moved: ["name", "entity", "x", "y", "z", "h"],
  door: ["door", "open"],
  object: ["object", "item", "present", ...PLACE],
  unload: [],
  call: ["name", "on", "args"],
  error: ["kind", "file", "line", "column", "text"],
};

/** What is misspelt in an expectation, if anything: with such a mistake, an `expect_no` could never fail. */
export function misspelling(matcher: Matcher): { key: string; text: string } | undefined {
  const { effect } = matcher;
  const own = typeof effect === "string" && Object.hasOwn(FIELDS, effect) ? FIELDS[effect as "say"] : undefined;
  if (typeof effect === "string" && !own) {
    const meant = closest(effect, Object.keys(FIELDS));
    if (meant) return { key: "effect", text: `There is no effect called ${quote(effect)}. Did you mean "${meant}"?` };
    return undefined;
  }
  const known = [...STAMP, ...(own ?? Object.values(FIELDS).flat())];
  const key = Object.keys(matcher).find((name) => !known.includes(name) && (own || closest(name, known)));
  if (key === undefined) return undefined;
  const meant = closest(key, known);
  const advice = meant ? `Did you mean "${meant}"?` : `Its fields: ${own!.join(", ")}.`;
  return { key, text: `${own ? `The effect "${effect}" has no` : "No effect has the"} field ${quote(key)}. ${advice}` };
}
