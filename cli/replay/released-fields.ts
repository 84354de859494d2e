// A saved transcript may be older than a field of an effect. Such a field is compared only where the file has it.

import type { Effect } from "../../engine/host/index.ts";

const SPEECH = "from text language";
const NPC = "npc npc_id x y z h";
const GOODS = "player item count platinum gold silver copper from";

/** What every saved transcript shows of each effect. `links` is not among them: the first release missed some. */
const FIRST_FIELDS: Readonly<Partial<Record<Effect["effect"], string>>> = {
  say: SPEECH,
  shout: SPEECH,
  emote: SPEECH,
  message: "to text color",
  print: "text file",
  notice: "text file",
  spawn: NPC,
  depop: NPC,
  death: NPC,
  give: GOODS,
  take: GOODS,
  return: GOODS,
  exp: "player amount",
  level: "player level",
  faction: "player faction amount points",
  task: "player task state activity done",
  travel: "player to x y z h",
  slain: "player by",
  popup: "to title text popup_id buttons negative_id seconds",
  window_open: "to window id key parent from title status view",
  window_update: "to window id changes lines status attention",
  window_close: "to window id reason",
  window_refused: "to window text",
  modal_open: "to id parent kind title text value max_length choices",
  modal_close: "to id reason",
  moved: "name entity x y z h",
  door: "door open",
  object: "object item present x y z h",
  unload: "",
  call: "name on args",
  error: "kind file line column text frame",
};

/** The effect without its newer fields, except those that `saved` has. */
export function withoutNewFields(effect: Effect, saved: object = {}): Effect {
  const first = FIRST_FIELDS[effect.effect];
  if (first === undefined) return effect;
  const kept = ["t", "zone", "effect", ...first.split(" "), ...Object.keys(saved)];
  return Object.fromEntries(Object.entries(effect).filter(([key]) => kept.includes(key))) as unknown as Effect;
}
