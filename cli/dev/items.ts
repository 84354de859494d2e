// Items by the names that people type.

import { didYouMean, InputError, quote } from "../../engine/base/input/index.ts";
import { type ItemId, isTextId, itemIdOf } from "../../engine/host/index.ts";
import { loose, pick } from "./names.ts";
import type { PromptState } from "./prompt-state.ts";

const MOST_LISTED = 8;
/** Fewer letters than this begin too many of the game data's names to be worth completing. */
const SHORTEST_PREFIX = 3;

function writtenNames({ engine }: PromptState): Map<ItemId, string> {
  return new Map(Array.from(engine.world.config.items, ([id, { name }]) => [id, name]));
}

function heldIds({ engine, playerName }: PromptState): ItemId[] {
  return Object.keys(engine.resolver.findPlayer(playerName)?.character.items ?? {}).map(itemIdOf);
}

function namesOf({ engine }: PromptState, ids: readonly ItemId[]): string[] {
  return [...new Set(ids.flatMap((id) => engine.world.lookup.items.get(id)?.name ?? []))];
}

export function isItemName({ engine }: PromptState, text: string): boolean {
  return engine.world.lookup.items.named(text, 1).length > 0;
}

/** For Tab: world.yaml's names, and those of the game data that some end of `typed` begins. */
export function itemCompletions(promptState: PromptState, typed: string): string[] {
  const ends = Array.from(typed.matchAll(/(?<=^| )\S/g), ({ index }) => typed.slice(index));
  const { items } = promptState.engine.world.lookup;
  const ids = ends.filter(({ length }) => length >= SHORTEST_PREFIX).flatMap((end) => items.startingWith(end));
  return [...writtenNames(promptState).values(), ...namesOf(promptState, ids)];
}

/** A whole name wins; then part of one in world.yaml, in the player's inventory, and in the game data. */
function wholeName(promptState: PromptState, typed: string): string | undefined {
  const { items } = promptState.engine.world.lookup;
  const spellings = [typed, typed.replace(/s\b/i, "")];
  const among = (names: (spelling: string) => string[]): string | undefined =>
    pick(typed, names(typed)) ?? pick(spellings[1]!, names(spellings[1]!));
  return (
    spellings.find((spelling) => isItemName(promptState, spelling)) ??
    among(() => [...writtenNames(promptState).values()]) ??
    among(() => namesOf(promptState, heldIds(promptState))) ??
    among((spelling) => namesOf(promptState, [...items.startingWith(spelling), ...items.containing(spelling)]))
  );
}

function noSuchItem(promptState: PromptState, typed: string): InputError {
  const { items } = promptState.engine.world.lookup;
  const alike = namesOf(promptState, items.startingWith(typed.slice(0, Math.max(SHORTEST_PREFIX, typed.length / 2))));
  const hint = didYouMean(typed, [...writtenNames(promptState).values(), ...alike]) || " Give its id instead.";
  return new InputError(
    `${items.isComplete ? "The game data" : "world.yaml"} has no item called ${quote(typed)}.${hint}`,
  );
}

export function findItem(promptState: PromptState, typed: string): ItemId {
  if (/^\d+$/.test(typed)) return Number(typed);
  const written = writtenNames(promptState);
  if (written.has(typed) || (isTextId(typed) && typed.includes(":"))) return typed;
  const name = wholeName(promptState, typed);
  if (name === undefined) throw noSuchItem(promptState, typed);
  const own = [...written].find(([, each]) => loose(each) === loose(name));
  if (own) return own[0];
  // The game data has many namesakes, such as "A Note". The one that the player holds is meant.
  const ids = promptState.engine.world.lookup.items.named(name);
  const held = heldIds(promptState).filter((id) => ids.includes(id));
  const meant = held.length > 0 ? held : ids;
  if (meant.length === 1) return meant[0]!;
  const listed = `${meant.slice(0, MOST_LISTED).join(", ")}${meant.length > MOST_LISTED ? " and more" : ""}`;
  throw new InputError(`${quote(name)} is the name of the items ${listed}. Give the id instead.`);
}
