import { type Data, isMapping } from "../../../base/fields/index.ts";
import { InputError } from "../../../base/input/errors.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { emptyPurse, type Purse } from "../goods/goods.ts";
import type { Position } from "../position.ts";

const FORMAT = 1;
const FULL_HEALTH = 100;

export interface Stack {
  count: number;
  slot: number;
  /** Socket to the item id of the augment in it. */
  augments?: Readonly<Record<number, ItemId>> | undefined;
}

export interface TaskProgress {
  /** Activity id to how many are done. */
  readonly done: Readonly<Record<number, number>>;
  /** Milliseconds since 1970. */
  readonly deadline: number | null;
}

/** A group or a raid. Each member carries a copy, as they may be in different zones. */
export interface Membership {
  readonly id: number;
  /** The leader comes first. */
  readonly members: readonly string[];
}

/** What lasts of a player between zones and logins. It is plain JSON, and its times are dates. */
export interface Character {
  readonly format: typeof FORMAT;
  readonly name: string;
  id: number;
  level: number;
  exp: number;
  /** Full health. */
  hp: number;
  race: number;
  class: number;
  gender: number;
  deity: number;
  /** The account's status: 0 for a player, more for staff. */
  status: number;
  isGm: boolean;
  guild: number;
  guildRank: number;
  /** By item id. */
  readonly items: Record<ItemId, Stack>;
  readonly purse: Purse;
  readonly factions: Record<number, number>;
  tasks: Readonly<Record<number, TaskProgress>>;
  completedTasks: readonly number[];
  group: Membership | null;
  raid: Membership | null;
  /** Where they return to; null until they first arrive somewhere. */
  bind: { readonly zone: string; readonly position: Position } | null;
  /** Seconds since 1970; 0 if never. */
  lastLogin: number;
  /** Further plain data, by the name of what keeps it. */
  extras: Record<string, Data>;
}

export function newCharacter(name: string, id: number): Character {
  return {
    format: FORMAT,
    name,
    id,
    level: 1,
    exp: 0,
    hp: FULL_HEALTH,
    race: 1,
    class: 1,
    gender: 0,
    deity: 0,
    status: 0,
    isGm: false,
    guild: 0,
    guildRank: 0,
    items: {},
    purse: emptyPurse(),
    factions: {},
    tasks: {},
    completedTasks: [],
    group: null,
    raid: null,
    bind: null,
    lastLogin: 0,
    extras: {},
  };
}

/** A character that came from elsewhere. */
export function readCharacter(given: unknown): Character {
  if (!isMapping(given) || typeof given.name !== "string")
    throw new InputError("That is not a character: it has no name.");
  if (given.format !== FORMAT) {
    throw new InputError(
      `${given.name} is a character of format ${given.format}, and this version reads format ${FORMAT}.`,
    );
  }
  return { ...newCharacter(given.name, 0), ...structuredClone(given) };
}
