import { formatSize, type Limits } from "../protocol/config/limits.ts";
import { LimitError } from "../protocol/limit-error.ts";
import { HOST, Shares, type Standing } from "../protocol/shares.ts";
import type { Backend, Change, Row, StoredValue } from "./backend.ts";

/** What the store needs of its world. */
export interface StoreContext {
  /** `Date` at virtual time 0. */
  epoch: number;
  readonly now: number;
  readonly config: { readonly limits: Limits };
  /** The file of the script that is running. */
  readonly writer: string;
  /** Throws a `LimitError` unless that script may add so much to a full store. */
  requireStoredShare(amount: number, standing: Standing): void;
}

const ROW_OVERHEAD = 128;
const FIRST_SWEEP = 1024;
const UNATTRIBUTED_SHARE = 1 / 16;
const HOST_SCOPES = "host:";

export function sizeOf(scope: string, key: string, stored: StoredValue | undefined): number {
  return stored ? ROW_OVERHEAD + scope.length + key.length + stored.value.length : 0;
}

/** Rows name their writers only in a store of some size, so most worlds never pay for it. */
export function keepsWriters(size: number, limit: number): boolean {
  return size > limit * UNATTRIBUTED_SHARE;
}

/** Who has written how much of some rows. */
export function sharesOf(scopes: ReadonlyMap<string, ReadonlyMap<string, StoredValue>>): Shares {
  const shares = new Shares();
  for (const [scope, rows] of scopes) {
    for (const [key, stored] of rows) shares.add(stored.writer ?? HOST, sizeOf(scope, key, stored));
  }
  return shares;
}

/** Keeps `sharesOf` true as a row changes. */
export function rebook(shares: Shares, { scope, key, stored }: Change, before: StoredValue | undefined): void {
  shares.add(before?.writer ?? HOST, -sizeOf(scope, key, before));
  shares.add(stored?.writer ?? HOST, sizeOf(scope, key, stored));
}

/** Half a surrogate pair cannot be written as UTF-8, and would read differently after a restart. */
function wellFormed(text: string): string {
  return (text as string & { toWellFormed(): string }).toWellFormed();
}

function byPlace(a: Row, b: Row): number {
  if (a.scope !== b.scope) return a.scope < b.scope ? -1 : 1;
  return a.key < b.key ? -1 : 1;
}

/** Text by scope and key. Reads come from memory; writes reach the backend together, at `commit`. */
export class Store {
  /** While set, `Engine.dispatch` leaves `commit` to its caller, who can then commit many lines at once. */
  holdsCommits: boolean = false;
  /** Told of every write, also of one that undoes another or drops an expired row. */
  onWrite: ((change: Change) => void) | undefined = undefined;
  private backend: Backend | undefined = undefined;
  private readonly scopes: Map<string, Map<string, StoredValue>> = new Map();
  private readonly uncommitted: Map<string, Set<string>> = new Map();
  private readonly undo: Change[] = [];
  private savepoints: number = 0;
  private size: number = 0;
  /** Worked out when the store first fills. */
  private shares: Shares | undefined = undefined;
  /** What has been granted past the limit and is not yet in a backend that others write too. */
  private overdraft: number = 0;
  private writesUntilSweep: number = FIRST_SWEEP;

  constructor(private readonly world: StoreContext) {}

  /** `Date.now()` as scripts see it. */
  get clock(): number {
    return this.world.epoch + this.world.now;
  }

  get hasUncommitted(): boolean {
    return this.uncommitted.size > 0;
  }

  /** Reads a backend in. The calendar goes on from where its last run stopped, and never goes back. */
  attach(backend: Backend): void {
    try {
      const { rows, clock = 0 } = backend.load();
      for (const { scope, key, ...stored } of rows) this.place(scope, key, stored);
      this.world.epoch = Math.max(this.world.epoch, clock - this.world.now);
    } catch (error) {
      backend.close();
      throw error;
    }
    this.backend = backend;
    this.sweep();
  }

  get(scope: string, givenKey: string): StoredValue | undefined {
    const key = wellFormed(givenKey);
    this.refresh(scope, key);
    const stored = this.scopes.get(scope)?.get(key);
    return stored && this.isLive(stored) ? stored : undefined;
  }

  /** Throws a `LimitError`, having changed nothing, if the value is too large or the writer has had its share. */
  set(scope: string, givenKey: string, value: string, expires?: number): void {
    const { value_size, stored_size } = this.world.config.limits;
    if (value.length > value_size) {
      throw new LimitError("value_size", `A stored value would be larger than ${formatSize(value_size)}`);
    }
    if (--this.writesUntilSweep <= 0) this.sweep();
    const key = wellFormed(givenKey);
    this.backend?.checkRow?.(scope, key, value);
    const isFull = this.backend?.isFull?.() === true;
    if (this.savepoints > 0 || isFull) this.refresh(scope, key);
    const stored: StoredValue = { value: wellFormed(value), expires };
    const growth = sizeOf(scope, key, stored) - sizeOf(scope, key, this.scopes.get(scope)?.get(key));
    const { writer } = this.world;
    // The host's own records, such as a new player's id, are never refused.
    const isExempt = (): boolean => writer === HOST && scope.startsWith(HOST_SCOPES);
    if (growth > 0 && (isFull || this.size + growth > stored_size) && !isExempt()) this.requireShare(growth, isFull);
    const isNamed = writer !== HOST && (this.backend?.fetch || keepsWriters(this.size + growth, stored_size));
    this.write(scope, key, isNamed ? { value: stored.value, expires, writer } : stored);
  }

  /** Puts back a row that a script once wrote. It may have come out of the reserve, so the limit is not asked. */
  restore({ scope, key, value, ...rest }: Row): void {
    this.write(scope, wellFormed(key), { value: wellFormed(value), ...rest });
  }

  /** Returns whether there was such a value. */
  delete(scope: string, key: string): boolean {
    if (!this.get(scope, key)) return false;
    this.write(scope, wellFormed(key), undefined);
    return true;
  }

  /** One scope's rows, or all of them, sorted so that the order is the same after a restart. */
  list(only?: string): Row[] {
    if (only !== undefined) this.refresh(only);
    const rows: Row[] = [];
    for (const scope of only === undefined ? this.scopes.keys() : [only]) {
      for (const [key, stored] of this.scopes.get(scope) ?? []) {
        if (this.isLive(stored)) rows.push({ scope, key, ...stored });
      }
    }
    return rows.sort(byPlace);
  }

  /** Undefined unless the backend gives out the numbers. */
  sharedSerial(): number | undefined {
    return this.backend?.nextSerial?.();
  }

  /** Each one must be ended by `rollback` or `release`, innermost first. */
  savepoint(): number {
    this.savepoints++;
    return this.undo.length;
  }

  rollback(savepoint: number): void {
    for (const { scope, key, stored } of this.undo.splice(savepoint).reverse()) this.apply(scope, key, stored);
    this.release();
  }

  release(): void {
    if (--this.savepoints === 0) this.undo.length = 0;
  }

  /** If the backend fails, the writes stay uncommitted and go with the next commit. */
  commit(evenIfUnchanged: boolean = false): void {
    if (!this.backend) return;
    if (evenIfUnchanged || this.hasUncommitted) this.backend.commit(this.changes(), this.clock);
    this.uncommitted.clear();
    if (!this.backend.fetch) return;
    this.scopes.clear();
    this.size = this.overdraft = 0;
    this.shares = undefined;
  }

  private requireShare(growth: number, isBackendFull: boolean): void {
    const { writesUntilSweep, overdraft, world } = this;
    // If this is refused, the next write looks for expired rows to make room.
    this.writesUntilSweep = 0;
    this.shares ??= sharesOf(this.scopes);
    const known = isBackendFull
      ? this.backend?.standing?.(world.writer)
      : this.shares.standing(world.writer, this.size);
    if (!known) {
      const limit = formatSize(world.config.limits.stored_size);
      throw new LimitError("stored_size", `The stored data would be larger than ${limit}`);
    }
    world.requireStoredShare(growth, { ...known, own: known.own + overdraft, total: known.total + overdraft });
    if (isBackendFull) this.overdraft += growth;
    this.writesUntilSweep = writesUntilSweep;
  }

  private changes(): Change[] {
    const changes: Change[] = [];
    for (const [scope, keys] of this.uncommitted) {
      for (const key of keys) changes.push({ scope, key, stored: this.scopes.get(scope)?.get(key) });
    }
    return changes;
  }

  close(): void {
    try {
      if (this.backend) this.sweep();
      this.commit(true);
    } finally {
      this.backend?.close();
      this.backend = undefined;
    }
  }

  private refresh(scope: string, only?: string): void {
    if (!this.backend?.fetch) return;
    for (const { key, value, expires, writer } of this.backend.fetch(scope, only)) {
      if (this.uncommitted.get(scope)?.has(key)) continue;
      this.place(scope, key, writer === undefined ? { value, expires } : { value, expires, writer });
    }
  }

  private isLive({ expires }: StoredValue): boolean {
    return expires === undefined || expires > this.clock;
  }

  private write(scope: string, key: string, stored: StoredValue | undefined): void {
    if (this.savepoints > 0) this.undo.push({ scope, key, stored: this.scopes.get(scope)?.get(key) });
    this.apply(scope, key, stored);
  }

  private apply(scope: string, key: string, stored: StoredValue | undefined): void {
    this.place(scope, key, stored);
    if (this.backend) this.uncommitted.set(scope, (this.uncommitted.get(scope) ?? new Set<string>()).add(key));
    this.onWrite?.({ scope, key, stored });
  }

  private place(scope: string, key: string, stored: StoredValue | undefined): void {
    const rows = this.scopes.get(scope) ?? new Map<string, StoredValue>();
    this.size += sizeOf(scope, key, stored) - sizeOf(scope, key, rows.get(key));
    if (this.shares) rebook(this.shares, { scope, key, stored }, rows.get(key));
    if (stored) rows.set(key, stored);
    else rows.delete(key);
    if (rows.size > 0) this.scopes.set(scope, rows);
    else this.scopes.delete(scope);
  }

  /** Drops expired rows. It runs once for as many writes as there are rows, so its cost is amortised. */
  private sweep(): void {
    let kept = 0;
    for (const [scope, rows] of this.scopes) {
      for (const [key, stored] of rows) {
        if (this.isLive(stored)) kept++;
        else if (!this.backend?.fetch) this.apply(scope, key, undefined);
      }
    }
    this.writesUntilSweep = Math.max(FIRST_SWEEP, kept);
  }
}
