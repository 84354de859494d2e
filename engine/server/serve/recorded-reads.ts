import type { Standing } from "../../protocol/shares.ts";
import { ScriptError } from "../../sandbox/values.ts";
import type { Backend, Change, Row, Snapshot, StoredValue } from "../../storage/index.ts";
import { keepsWriters, sizeOf } from "../../storage/store.ts";
import { Rows } from "./rows.ts";

/** Where stored data really is. It must not change while a line is being played. */
export interface Source {
  readonly size: number;
  /** Who holds how much of it. */
  standing(writer: string): Standing;
  get(scope: string, key: string): StoredValue | undefined;
  in(scope: string): ReadonlyMap<string, StoredValue>;
  /** Where others count too: a number that nobody else has, if there is one at hand. */
  takeSerial?(): number | undefined;
  checkRow?(scope: string, key: string, value: string): void;
  /** One line's writes. With `isReplay`, they were made before, and the line is only being played again. */
  write(changes: readonly Change[], isReplay: boolean): void;
}

/** What a line found in the stored data and could not have known from the journal before it. */
export interface Reads {
  /** A snapshot was taken just before. It may have been lost, so a replay from an older one forgets here too. */
  forgets?: true;
  rows?: Change[];
  isFull?: boolean;
  /** By writer, for those that wrote while it was full. */
  standings?: Record<string, Standing>;
  serials?: (number | null)[];
}

function isSame(a: StoredValue | undefined, b: StoredValue | undefined): boolean {
  return a?.value === b?.value && a?.expires === b?.expires;
}

function withoutWriter({ scope, key, stored }: Change): Change {
  return { scope, key, stored: stored && { value: stored.value, expires: stored.expires } };
}

/**
 * A store's backend that notes what scripts read. Stored data has moved on by the time that a journal is played
 * again, so the replay reads these notes instead.
 */
export class RecordedReads implements Backend {
  /** `limits.stored_size`. */
  capacity: number = Infinity;
  /** What a replay from the last snapshot would know by now. */
  private known: Rows = new Rows();
  private isKnownFull: boolean = false;
  private replayedSerials: (number | null)[] = [];
  private replayedStandings: Reads["standings"] = undefined;
  private isReplay: boolean = false;
  private reads: Reads | undefined = undefined;

  constructor(private readonly source: Source) {}

  load(): Snapshot {
    return { rows: [], clock: undefined };
  }

  fetch(scope: string, key?: string): Row[] {
    if (key !== undefined) {
      if (!this.isReplay) this.learn(scope, key, this.source.get(scope, key));
      const stored = this.known.in(scope).get(key);
      return stored ? [{ scope, key, ...stored }] : [];
    }
    if (!this.isReplay) {
      const actual = this.source.in(scope);
      for (const each of [...this.known.in(scope).keys(), ...actual.keys()]) this.learn(scope, each, actual.get(each));
    }
    return Array.from(this.known.in(scope), ([each, stored]) => ({ scope, key: each, ...stored }));
  }

  isFull(): boolean {
    if (this.isReplay || this.isKnownFull === this.source.size >= this.capacity) return this.isKnownFull;
    this.isKnownFull = !this.isKnownFull;
    this.reads = { ...this.reads, isFull: this.isKnownFull };
    return this.isKnownFull;
  }

  standing(writer: string): Standing | undefined {
    if (this.isReplay) return this.replayedStandings?.[writer];
    this.reads ??= {};
    this.reads.standings ??= {};
    this.reads.standings[writer] ??= this.source.standing(writer);
    return this.reads.standings[writer];
  }

  nextSerial(): number | undefined {
    if (!this.source.takeSerial) return undefined;
    const serial = this.isReplay ? this.replayedSerials.shift() : this.source.takeSerial();
    if (!this.isReplay) {
      this.reads ??= {};
      this.reads.serials ??= [];
      this.reads.serials.push(serial ?? null);
    }
    if (serial) return serial;
    throw new ScriptError("too many ids were needed at once. Try again in a later event.");
  }

  checkRow(scope: string, key: string, value: string): void {
    this.source.checkRow?.(scope, key, value);
  }

  commit(changes: readonly Change[]): void {
    for (const change of changes) this.known.put(change);
    if (changes.length === 0) return;
    const size = changes.reduce((sum, { scope, key, stored }) => sum + sizeOf(scope, key, stored), this.source.size);
    this.source.write(keepsWriters(size, this.capacity) ? changes : changes.map(withoutWriter), this.isReplay);
  }

  close(): void {}

  takeReads(): Reads | undefined {
    const { reads } = this;
    this.reads = undefined;
    return reads;
  }

  replay<T>(reads: Reads | undefined, play: () => T): T {
    if (reads?.forgets) this.forget();
    this.reads = undefined;
    for (const change of reads?.rows ?? []) this.known.put(change);
    this.isKnownFull = reads?.isFull ?? this.isKnownFull;
    this.replayedSerials = reads?.serials ?? [];
    this.replayedStandings = reads?.standings;
    this.isReplay = true;
    const result = play();
    this.isReplay = false;
    return result;
  }

  /** At a snapshot: a replay from there starts out knowing nothing. */
  forget(): void {
    this.known = new Rows();
    this.isKnownFull = false;
    this.reads = { forgets: true };
  }

  private learn(scope: string, key: string, stored: StoredValue | undefined): void {
    if (isSame(stored, this.known.in(scope).get(key))) return;
    const change = { scope, key, stored };
    this.known.put(change);
    this.reads ??= {};
    this.reads.rows ??= [];
    this.reads.rows.push(change);
  }
}
