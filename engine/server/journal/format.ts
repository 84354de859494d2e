// The stored forms of a journal. A batch is a JSON list of entries, and from version 2 on it ends with a summary.

import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import type { AnswerLine } from "../../protocol/question.ts";
import type { Reads } from "../serve/recorded-reads.ts";

/** What a line took from outside the world. */
export interface Inputs extends Reads {
  file?: string | null;
  /** Why the file could not be read. */
  problem?: string;
  /** What the game replied to its questions. */
  answers?: AnswerLine[];
}

/**
 * One line, and what the game was told of it. Without `t` the line's own counts, and without `client` its `seq` is not
 * remembered. Where effects are not kept for clients, only their number is here. Version 1 ends at `inputs`.
 */
export type Entry = [
  t: number | null,
  client: string | null,
  line: LogLine,
  inputs?: Inputs | null,
  result?: number,
  effects?: object[] | number,
  refusal?: string,
];

/** In the order in which a recovery puts them right: a player needs their character. */
export const STATE_KINDS = ["character", "entity", "player", "zone", "kept"] as const;
export type StateKind = (typeof STATE_KINDS)[number];

/** One thing as a batch left it; null if it is gone. */
export type State = [kind: StateKind, key: string, value: unknown];
/** The value of something that may have changed, and was too large to write down. */
export const UNKNOWN = false;

/** A signal that is on its way to an NPC type, or to one NPC. */
export type Signal = [zone: string, to: number | { entity: number }, value: number, due: number];

/** What a batch changed, so that a build that plays its lines differently still ends where the game was left. */
export interface Summary {
  /** The build that played it. */
  readonly build: string;
  readonly now: number;
  readonly states?: State[];
  readonly signals?: Signal[];
  /** The waits, timeouts and loops that it started. They hold code, so they can be recognised but not made again. */
  readonly waits?: string[];
}

export type Batch = (Entry | Summary)[];

function isWellFormed(item: unknown): boolean {
  const line = Array.isArray(item) ? item[2] : item;
  return typeof line === "object" && line !== null;
}

export function parseBatch(text: string): Batch {
  try {
    const batch: Batch = JSON.parse(text);
    if (batch.every(isWellFormed)) return batch;
  } catch {
    // Refused below.
  }
  throw new UnreadableSnapshot("its journal is damaged");
}
