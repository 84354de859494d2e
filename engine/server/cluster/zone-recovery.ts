import type { Bundle } from "../../compiler/index.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import type { Batch as Entries } from "../journal/format.ts";
import { JournalReplay } from "../journal/replay.ts";
import { Ledger, type LedgerOptions } from "../serve/ledger.ts";
import { pack, unpack } from "../serve/packing.ts";
import type { Recovered } from "../serve/recovery.ts";
import { type Salvaged, salvage } from "../serve/salvage.ts";
import type { Bundles } from "./bundles.ts";
import type { Cursor } from "./inbox.ts";
import type { Output } from "./publisher.ts";
import type { History } from "./zone-journal.ts";

/** Where a zone stands among the streams. */
export interface Progress {
  readonly cursor: Cursor;
  /** How many batches it has journalled, and how many letters it has sent. */
  batches: number;
  letters: number;
  /** The digest of the files that it began with. */
  files: string;
}

/** A batch of the journal. Its output is kept too, so that whoever takes over can send what is still unsent. */
export interface Batch {
  readonly progress: Progress;
  readonly output: Output;
  readonly entries: Entries;
}

export function encodeBatch(progress: Progress, output: Output, entries: readonly string[]): Buffer {
  return Buffer.from(`${JSON.stringify({ progress, output }).slice(0, -1)},"entries":[${entries.join()}]}`);
}

export async function encodeSnapshot(progress: Progress, snapshot: Buffer): Promise<Buffer> {
  return Buffer.concat([Buffer.from(`${JSON.stringify(progress)}\n`), await pack(snapshot)]);
}

/** A zone's history, read. */
export class ZoneHistory {
  readonly progress: Progress;
  /** Each batch is sent before the next is written, so only the last can be unsent. */
  readonly unsent: Output | undefined;
  private readonly batches: Batch[];
  private readonly snapshot: Buffer;

  constructor(history: History & { snapshot: Buffer }) {
    const headEnd = history.snapshot.indexOf("\n");
    this.snapshot = history.snapshot.subarray(headEnd + 1);
    try {
      this.batches = history.batches.map((bytes) => JSON.parse(bytes.toString()));
      this.progress = this.batches.at(-1)?.progress ?? JSON.parse(history.snapshot.toString("utf8", 0, headEnd));
    } catch {
      throw new UnreadableSnapshot("its journal is damaged");
    }
    this.unsent = this.batches.at(-1)?.output;
  }

  /** `connect` gives the restored world its router before any line is played again. */
  async restore(
    bundles: Bundles,
    optionsFor: (bundle: Bundle) => LedgerOptions,
    connect: (ledger: Ledger) => void,
  ): Promise<Recovered> {
    const ledger = new Ledger(optionsFor(await bundles.get(this.progress.files)), unpack(this.snapshot));
    connect(ledger);
    const replay = new JournalReplay(ledger);
    for (const { entries } of this.batches) replay.play(entries);
    return { ledger, notices: replay.finish(), isInexact: replay.isInexact };
  }

  /** For a zone that cannot be restored: gives a new ledger its receipts, and returns its characters. */
  giveUp(into: Ledger): Salvaged {
    return salvage({ snapshot: this.snapshot, batches: this.batches.map(({ entries }) => entries) }, into);
  }
}
