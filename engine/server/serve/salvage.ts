// For `--fresh`: takes the characters and the receipts out of a world that is being given up, damaged or not.

import { plural } from "../../base/input/index.ts";
import { type Character, readCharacter } from "../../core/world/players/character.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import { type Batch, parseBatch } from "../journal/format.ts";
import { type Accounts, readAccounts, splitSnapshot } from "./accounts.ts";
import type { Ledger } from "./ledger.ts";
import { unpack, unpackPartly } from "./packing.ts";

/** A stored world. Any of it may be missing or damaged. */
export interface UnloadedZone {
  /** Packed. */
  readonly accounts?: Buffer | undefined;
  readonly snapshot: Buffer | undefined;
  readonly batches: readonly (string | Batch)[];
}

export interface Salvaged {
  /** They bring the characters back. */
  readonly lines: LogLine[];
  /** For the operator: what is kept, and what is not. */
  readonly notice: string;
}

const NO_RECEIPTS =
  "The count of effects and the receipts from before the last snapshot are lost: such a line would be applied again.";

/** The layout of a version-1 world, which never changes. */
const VERSION_1 = { version: 4, textSize: 8, text: 12, odd: [null, Number.NaN, Infinity, -Infinity, -0] } as const;
type Cell = string | number | boolean | null | [node: number];

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Reads only the graph's text, which stands before the sandboxes and so outlasts most damage. */
function charactersOfVersion1(world: Buffer): Character[] | undefined {
  if (world.readUInt32LE(VERSION_1.version) !== 1) return undefined;
  const text = world.toString("utf8", VERSION_1.text, VERSION_1.text + world.readUInt32LE(VERSION_1.textSize));
  const graph: { kinds: { type: string; fields: string[] }[]; nodes: [number, ...Cell[]][] } = JSON.parse(text);
  const read = (cell: Cell): unknown => {
    if (!Array.isArray(cell)) return cell ?? undefined;
    if (cell[0] < 0) return VERSION_1.odd[-1 - cell[0]];
    const [kind, ...cells] = graph.nodes[cell[0]]!;
    const items = cells.map(read);
    if (graph.kinds[kind]!.type === "Array") return items;
    return Object.fromEntries(items.flatMap((key, at) => (at % 2 === 0 ? [[key, items[at + 1]]] : [])));
  };
  const [kind, ...fields] = graph.nodes.find(([each]) => graph.kinds[each]!.type === "World")!;
  return Object.values(read(fields[graph.kinds[kind]!.fields.indexOf("characters")]!) as Record<string, Character>);
}

function describeLoss(characters: number, gaps: readonly string[]): string {
  return [
    "The world starts again. Lost: entities, timers, signals, waits, and scripts' variables and kept data.",
    `Kept: stored data, ${plural(characters, "character")}, and the receipts that could be read.`,
    "Send the spawn and join lines again, with seqs that have not been used.",
    ...gaps,
  ].join(" ");
}

function conclude(characters: Iterable<unknown>, gaps: readonly string[]): Salvaged {
  const lines = [...characters].flatMap((given) => {
    const character = attempt(() => readCharacter(given));
    // They are logged out now, and so in no party.
    return character ? [{ event: "character", character: { ...character, group: null, raid: null } }] : [];
  });
  return { lines: JSON.parse(JSON.stringify(lines)), notice: describeLoss(lines.length, gaps) };
}

/** From a world that could be brought back whole. `into` is the new one. */
export function inherit(old: Ledger, into: Ledger, lacksAccounts: boolean, notices: readonly string[]): Salvaged {
  into.adopt(old.receipts.save(), old.backlog.save());
  return conclude(old.engine.world.characters.values(), lacksAccounts ? [NO_RECEIPTS, ...notices] : notices);
}

/** From one that could not. No script runs. */
export function salvage({ accounts: packed, snapshot, batches }: UnloadedZone, into: Ledger): Salvaged {
  const [head, world] = splitSnapshot(snapshot ? unpackPartly(snapshot) : Buffer.alloc(0));
  const accounts: Accounts | undefined =
    attempt(() => readAccounts(unpack(packed!))) ?? attempt(() => readAccounts(head));
  const saved = accounts?.characters ?? attempt(() => charactersOfVersion1(world));
  const characters = new Map<string, unknown>(saved?.map((each) => [String(each.name).toLowerCase(), each]));
  const gaps = new Set<string>();
  if (accounts) into.adopt(accounts.receipts, accounts.backlog);
  else gaps.add(NO_RECEIPTS);
  if (!saved) gaps.add("Characters who have not changed since the last snapshot are lost.");
  for (const given of batches) {
    const batch = typeof given === "string" ? attempt(() => parseBatch(given)) : given;
    if (!batch) gaps.add("A part of the journal is damaged, and its receipts and changes to characters are lost.");
    for (const item of batch ?? []) {
      if (Array.isArray(item)) {
        into.enter(item);
        if (item[4] === undefined) gaps.add("Characters are as at the last snapshot: a version-1 journal has none.");
      } else for (const [kind, key, value] of item.states ?? []) if (kind === "character") characters.set(key, value);
    }
  }
  return conclude(characters.values(), [...gaps]);
}
