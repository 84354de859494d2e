// The functions that read and change one part of a character's profile.

import { type Field, field } from "../../base/fields/index.ts";
import { client } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Player } from "../../core/world/player.ts";
import { addToEntry, entriesOf, entryOf, type Part, SINGLE, setEntry } from "../../core/world/players/profile.ts";
import { command, method, type QuestNames } from "../commands.ts";

const { boolean, integer } = field;

interface Entry {
  readonly doc: (noun: string) => string;
  readonly takesAmount?: Field<number>;
  readonly returns?: Field;
  readonly isReading?: boolean;
  readonly run: (player: Player, part: Part, id: number, amount: number) => unknown;
}

const amount = integer("amount");

const OPERATIONS = {
  get: { doc: (noun) => `The player's ${noun}.`, returns: integer(), isReading: true, run: entryOf },
  set: { doc: (noun) => `Sets the player's ${noun}.`, takesAmount: amount, run: setEntry },
  add: { doc: (noun) => `Adds to the player's ${noun}.`, takesAmount: amount.optional(1), run: addToEntry },
  subtract: {
    doc: (noun) => `Takes from the player's ${noun}, down to 0.`,
    takesAmount: amount.optional(1),
    run: (player, part, id, less) => addToEntry(player, part, id, -less),
  },
  spend: {
    doc: (noun) => `Takes from the player's ${noun} if there is enough, and returns whether there was.`,
    takesAmount: integer("amount", { min: 0 }),
    returns: boolean(),
    run: (player, part, id, price) => {
      if (entryOf(player, part, id) < price) return false;
      addToEntry(player, part, id, -price);
      return true;
    },
  },
  has: {
    doc: (noun) => `Whether the player has ${noun}.`,
    returns: boolean(),
    isReading: true,
    run: (player, part, id) => entryOf(player, part, id) > 0,
  },
  grant: {
    doc: (noun) => `Gives the player ${noun}, and returns whether it is new.`,
    returns: boolean(),
    run: (player, part, id) => mark(player, part, id, true),
  },
  revoke: {
    doc: (noun) => `Takes ${noun} from the player, and returns whether it was there.`,
    returns: boolean(),
    run: (player, part, id) => mark(player, part, id, false),
  },
} as const satisfies Record<string, Entry>;

export function mark(player: Player, part: Part, id: number, isOn: boolean): boolean {
  if (entryOf(player, part, id) > 0 === isOn) return false;
  setEntry(player, part, id, Number(isOn));
  return true;
}

/** Raises the events of a change to an entry. */
export type Announce = (player: Player, change: number, id: number, operation: string) => void;

type Names = string | readonly [method: string, ...quest: QuestNames];

/** `key` names the id parameter; a part with a single amount has none. */
export function ledger(
  part: Part,
  key: string | undefined,
  noun: string,
  names: Readonly<Partial<Record<keyof typeof OPERATIONS, Names>>>,
  announce?: Announce,
): ApiFunction[] {
  return Object.entries(names).flatMap(([operation, written]) => {
    const { doc, takesAmount, returns, isReading, run }: Entry = OPERATIONS[operation as keyof typeof OPERATIONS];
    const [name, ...quest] = typeof written === "string" ? [written] : written;
    return (isReading ? method : command)(client, name, {
      doc: doc(noun),
      quest: quest.length > 0 ? (quest as QuestNames) : undefined,
      params: [...(key ? [integer(key)] : []), ...(takesAmount ? [takesAmount] : [])],
      ...(returns && { returns }),
      run(player: Player, first?: number, second?: number): unknown {
        const id = key ? first! : SINGLE;
        const before = entryOf(player, part, id);
        const result = run(player, part, id, key ? second! : first!);
        const change = entryOf(player, part, id) - before;
        if (change !== 0) announce?.(player, change, id, operation);
        return result;
      },
    });
  });
}

export function listing(name: string, part: Part, doc: string): ApiFunction {
  const run = (player: Player): number[] => Object.keys(entriesOf(player, part)).map(Number);
  return client.modelled(name, { doc, returns: field.list("", integer()), run });
}

export function total(name: string, part: Part, doc: string): ApiFunction {
  const run = (player: Player): number => {
    const values = Object.values(entriesOf(player, part));
    player.zone.runner.charge(values.length);
    return values.reduce((sum, value) => sum + value, 0);
  };
  return client.modelled(name, { doc, returns: integer(), run });
}
