import type { Fields, ValuesOf } from "../fields/index.ts";

/** A kind of script. */
export type Receiver = "npc" | "player" | "zone" | "item" | "spell" | "encounter" | "bot" | "merc";

export interface EventSpec<F extends Fields> {
  readonly doc: string;
  readonly receivers: readonly Receiver[];
  /** Its own exported variables, by their Perl names. Every event also has those of variables.ts. */
  readonly exports?: F;
  /** The API class of the other party, if the event has one. With "Client", `client` is always there. */
  readonly other?: "Client" | "Mob" | "NPC";
  /** What a non-zero result does. Left out, the result is ignored. */
  readonly result?: string;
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
  const { doc, receivers, exports = {} as F, other, result, aliases, lua, luaFields } = spec;
  // One shape for all, as dispatch reads these on every event.
  return { name, index: defined++, doc, receivers, exports, other, result, aliases, lua, luaFields };
}
