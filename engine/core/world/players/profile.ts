// What a character has learnt and earned, apart from items and experience. Like the inventory, it starts out empty.

import { ScriptError } from "../../../sandbox/values.ts";
import type { Player } from "../player.ts";

/** Numbers by id. */
export const TALLIES = {
  skills: "Values by `Skill`.",
  languages: "Fluency by `Language`.",
  advancements: "Ranks by advancement id.",
  currencies: "Amounts by alternate currency id.",
  ldon_points: "Adventure points by theme.",
  ldon_wins: "Adventures won, by theme.",
  ldon_losses: "Adventures lost, by theme.",
} as const;

/** Ids that it has or has not. */
export const MARKS = {
  zone_flags: "The zones that it is flagged for.",
  keys: "The items on its key ring.",
  recipes: "The recipes that it has learnt.",
  titles: "The title sets that it may use.",
  scribed_spells: "The spells in its book.",
  disciplines: "The disciplines that it has learnt.",
} as const;

export const AMOUNTS = {
  aa_points: "Unspent advancement points.",
  pvp_points: "Points won against other players.",
  radiant_crystals: "Radiant crystals.",
  ebon_crystals: "Ebon crystals.",
  pvp: "1 if other players may attack it.",
} as const;

export type Part = keyof typeof TALLIES | keyof typeof MARKS | keyof typeof AMOUNTS;

/** A mark is a 1 under its id, and an amount stands under this one. */
export const SINGLE = 0;
export const MOST_ENTRIES = 5000;

export function entriesOf({ character }: Player, part: Part): Readonly<Record<number, number>> {
  return (character.extras[part] as Record<number, number> | undefined) ?? {};
}

export function entryOf(player: Player, part: Part, id: number = SINGLE): number {
  return entriesOf(player, part)[id] ?? 0;
}

/** Entries never go below 0. The record is replaced, not changed, so a trade can put the old one back. */
export function setEntries(player: Player, part: Part, changes: Iterable<readonly [number, number]>): void {
  const entries = { ...entriesOf(player, part) };
  for (const [id, value] of changes) {
    if (value > 0) entries[id] = Math.min(value, Number.MAX_SAFE_INTEGER);
    else delete entries[id];
  }
  const count = Object.keys(entries).length;
  if (count > MOST_ENTRIES) throw new ScriptError(`a character can have at most ${MOST_ENTRIES} ${part}.`);
  player.zone.runner.charge(count);
  player.character.extras[part] = entries;
}

export function setEntry(player: Player, part: Part, id: number, value: number): void {
  setEntries(player, part, [[id, value]]);
}

export function addToEntry(player: Player, part: Part, id: number, amount: number): void {
  setEntry(player, part, id, entryOf(player, part, id) + amount);
}
