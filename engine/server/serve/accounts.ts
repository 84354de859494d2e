// What a served world owes its clients and players. It is stored apart from the world, so that it can outlive it.

import type { Character } from "../../core/world/players/character.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import type { SavedBacklog } from "./backlog.ts";
import { migrateReceipts, type SavedReceipts } from "./receipts.ts";

/** Of a ledger's snapshot and of the journal that follows it. */
export const LEDGER_VERSION = 2;
const LINE_END = 0x0a;

/** The first line of a ledger's snapshot. */
export interface Accounts {
  readonly version: number;
  readonly receipts: SavedReceipts;
  readonly backlog: SavedBacklog;
  readonly changedFiles: [string, string | null][];
  /** A copy of the world's. Version 1 has none. */
  readonly characters?: readonly Character[];
  /** How many effects the world had not handed over yet. */
  readonly pending?: number;
}

/** Stands before the world in a database, where the accounts have a row of their own. */
export const VERSION_LINE: Buffer = Buffer.from(`${JSON.stringify({ version: LEDGER_VERSION })}\n`);

export function splitSnapshot(snapshot: Buffer): [head: Buffer, world: Buffer] {
  const end = snapshot.indexOf(LINE_END) + 1;
  return [snapshot.subarray(0, end), snapshot.subarray(end)];
}

function parse(line: Buffer): Accounts {
  try {
    const accounts = JSON.parse(line.toString());
    if (Number.isInteger(accounts.version)) return accounts;
  } catch {
    // Refused below.
  }
  throw new UnreadableSnapshot("it is damaged");
}

/** `apart` gives the accounts' own row, for a head that has only the version. */
export function readAccounts(head: Buffer, apart?: () => Buffer): Accounts {
  const accounts = parse(head);
  const { version, receipts } = accounts;
  if (version > LEDGER_VERSION) {
    throw new UnreadableSnapshot(`it has format ${version}, and this questhost reads up to ${LEDGER_VERSION}`);
  }
  if (receipts) return version === 1 ? { ...accounts, receipts: migrateReceipts(receipts) } : accounts;
  if (!apart) throw new UnreadableSnapshot("its receipts are missing");
  return readAccounts(apart());
}
