import type { Fields, ValuesOf } from "../../base/fields/index.ts";
import type { Receiver } from "../../protocol/receiver.ts";

export type { Receiver };

export interface EventSpec<F extends Fields> {
  readonly doc: string;
  /** The body of a handler, which the reference shows and test/docs/event-examples.test.ts runs. */
  readonly example?: string;
  readonly receivers: readonly Receiver[];
  /** Its own exported variables, by their Perl names. Every event also has those of variables.ts. */
  readonly exports?: F;
  /** The API class of the other party, if the event has one. With "Client", `client` is always there. */
  readonly other?: "Client" | "Mob" | "NPC";
  /** What a non-zero result does. Left out, the result is ignored. */
  readonly result?: string;
  /** The one kind of script whose result counts, where that of the others is ignored. */
  readonly resultFrom?: Receiver;
  /** Those of `exports` that are worked out only for scripts that mention them. */
  readonly costly?: readonly string[];
  /** Other names that a handler may have. */
  readonly aliases?: readonly string[];
  /** Its name in EQEmu's Lua. */
  readonly lua?: string;
  /** Lua's fields, where they are spelt differently: field to variable. */
  readonly luaFields?: Readonly<Record<string, string>>;
}

export interface EventDefinition<F extends Fields = Fields> extends EventSpec<F> {
  readonly name: string;
  /** Its place in each script's table of handlers. */
  readonly index: number;
  readonly exports: F;
}

/** What the world passes when it raises an event. A variable that is left out is `undefined`. */
export type EventValues<F extends Fields = Fields> = Readonly<Partial<ValuesOf<F>>>;

let defined = 0;

export function defineEvent<const F extends Fields = Record<never, never>>(
  name: string,
  spec: EventSpec<F>,
): EventDefinition<F> {
  const { doc, receivers, exports = {} as F, other, result, resultFrom, costly, aliases, lua, luaFields } = spec;
  // One shape for all, as dispatch reads these on every event.
  return {
    name,
    index: defined++,
    doc,
    example: spec.example,
    receivers,
    exports,
    other,
    result,
    resultFrom,
    costly,
    aliases,
    lua,
    luaFields,
  };
}

/** An event that EQEmu has too. Unless `lua` says otherwise, Lua spells it in lower case. */
export function eqemuEvent<const F extends Fields = Record<never, never>>(
  name: string,
  spec: EventSpec<F>,
): EventDefinition<F> {
  return defineEvent(name, { lua: name.toLowerCase(), ...spec });
}

export const PLAYER: readonly Receiver[] = ["player"];
export const NPC: readonly Receiver[] = ["npc"];
export const ITEM: readonly Receiver[] = ["item"];
export const SPELL: readonly Receiver[] = ["spell"];
export const PLAYER_AND_ZONE: readonly Receiver[] = ["player", "zone"];
/** The zone's script, and before it the NPC called zone_controller. */
export const CONTROLLERS: readonly Receiver[] = ["npc", "zone"];
export const NPC_LIKE: readonly Receiver[] = ["npc", "bot", "merc"];
export const MOBS: readonly Receiver[] = ["npc", "player", "bot", "merc"];
export const MOBS_AND_ZONE: readonly Receiver[] = [...MOBS, "zone"];
