import { type EventDefinition, type Receiver, variablesOf } from "../../engine/core/events/index.ts";
import { OFFERED_ITEM } from "./game.ts";
import type { Clues, Literal, Pins } from "./language.ts";
import type { Oracle } from "./oracle.ts";

/** One event, as both sides get it. */
export interface Stimulus {
  readonly event: EventDefinition;
  readonly receiver: Receiver;
  /** Every exported variable by its Perl name, with `self` and `other`. Objects are `StandIn`s. */
  readonly variables: Readonly<Record<string, unknown>>;
  /** For a handler that the script registered: its place among the script's registrations. */
  readonly registered?: number;
}

/** What sets one run of a handler apart from the others. */
export interface Variant {
  readonly values?: Readonly<Record<string, Literal>>;
  readonly offered?: Readonly<Record<string, number>>;
  readonly pins?: Pins;
}

const COINS = ["platinum", "gold", "silver", "copper"];
const SLOTS = [1, 2, 3, 4];
const SELVES: Readonly<Record<Receiver, [className: string, name: string]>> = {
  npc: ["NPC", "npc"],
  bot: ["NPC", "bot"],
  merc: ["NPC", "merc"],
  player: ["Client", "player"],
  item: ["Item", "item"],
  spell: ["Spell", "spell"],
  zone: ["Zone", "zone"],
  encounter: ["Encounter", "encounter"],
};
const STRAY_ITEM = { 1001: 1 };

/** One for each phrase, hand-in, timer, signal and other value that the script looks for, and one for none of them. */
export function variantsOf(event: EventDefinition, clues: Clues): Variant[] {
  const paths = [...clues.paths.values()].filter((path) => path.event === event.name);
  if (event.name === "EVENT_ITEM") {
    const aimed = paths.map(({ pins, offered = STRAY_ITEM }) => ({ pins, offered }));
    return [...[...clues.handins, STRAY_ITEM].map((offered) => ({ offered })), ...aimed];
  }
  const variants = Object.entries(event.exports).flatMap(([name, { kind }]): Variant[] => {
    if (kind !== "text" && kind !== "number") return [];
    const values = clues.of(name).map((value) => (kind === "text" ? String(value) : Number(value)));
    return [...new Set(values)].filter((value) => !Number.isNaN(value)).map((value) => ({ values: { [name]: value } }));
  });
  return [...variants, ...paths.map(({ pins }) => ({ pins })), {}];
}

export function variablesFor(
  event: EventDefinition,
  receiver: Receiver,
  { values, offered }: Variant,
  oracle: Oracle,
): Record<string, unknown> {
  const { cast } = oracle;
  const self = cast.get(...SELVES[receiver]);
  const player = cast.get("Client", "player");
  const other = event.other && (event.other === "NPC" ? cast.get("NPC", "other") : player);
  const party = receiver === "player" || receiver === "item" ? player : other;
  const isPresent = { always: true, other: party, player: party === player, [receiver]: true } as Record<
    string,
    unknown
  >;
  const known: Record<string, unknown> = {
    ...{ self, other, npc: self, questitem: self, client: player, owner: player, player },
    ...(receiver === "spell" && { spell: self }),
    entity_list: cast.get("EntityList", "entity_list"),
    qglobals: oracle.questGlobals(),
    ...values,
    ...(offered && tradeOf(offered, self, player, oracle)),
  };
  const variables: Record<string, unknown> = {};
  for (const [name, { field, presence }] of variablesOf(event)) {
    if (isPresent[presence]) variables[name] = name in known ? known[name] : oracle.value(field, name, "");
  }
  if ("joined" in variables) variables.joined = variables.combat_state = Number(variables.combat_state) % 2 === 1;
  if ("combat_state" in variables) variables.combat_state = Number(variables.combat_state);
  return variables;
}

function tradeOf(offered: Readonly<Record<string, number>>, self: unknown, other: unknown, { cast }: Oracle): object {
  const ids = Object.entries(offered)
    .filter(([key]) => !COINS.includes(key))
    .flatMap(([id, count]) => new Array<number>(Math.max(0, Math.min(count, SLOTS.length)) | 0).fill(Number(id)));
  const coins = Object.fromEntries(COINS.map((coin) => [coin, offered[coin] ?? 0]));
  const trade: Record<string, unknown> = { ...coins, self, other };
  const itemcount: Record<number, number> = {};
  const variables: Record<string, unknown> = { ...coins, itemcount, trade };
  for (const slot of SLOTS) {
    const id = ids[slot - 1] ?? 0;
    itemcount[id] = (itemcount[id] ?? 0) + 1;
    variables[`item${slot}`] = id;
    variables[`item${slot}_inst`] = trade[`item${slot}`] = id === 0 ? null : cast.get("Item", OFFERED_ITEM + id);
  }
  return variables;
}
