import { formatSize } from "../../protocol/config/limits.ts";
import { LimitError } from "../../protocol/limit-error.ts";
import type { Standing } from "../../protocol/shares.ts";
import type { Change, StoredValue } from "../../storage/index.ts";
import type { Source } from "../serve/recorded-reads.ts";
import type { Rows } from "../serve/rows.ts";
import { LARGEST_MESSAGE } from "./broker.ts";
import type { Serials } from "./serials.ts";

/** Room for the stamp and the expiry. */
const LARGEST_ROW = LARGEST_MESSAGE - 1024;
const MOST_BYTES_PER_LETTER = 6;

/** The stored data as one zone sees it: the worker's copy, under the zone's own writes that are not in it yet. */
export class ZoneData implements Source {
  private readonly unsent: Map<string, Map<string, Change>> = new Map();

  constructor(
    private readonly shared: Rows,
    private readonly serials: Serials,
  ) {}

  get size(): number {
    return this.shared.size;
  }

  standing(writer: string): Standing {
    return this.shared.standing(writer);
  }

  get(scope: string, key: string): StoredValue | undefined {
    const own = this.unsent.get(scope)?.get(key);
    return own ? own.stored : this.shared.in(scope).get(key);
  }

  in(scope: string): ReadonlyMap<string, StoredValue> {
    const own = this.unsent.get(scope);
    if (!own) return this.shared.in(scope);
    const rows = new Map(this.shared.in(scope));
    for (const { key, stored } of own.values()) {
      if (stored) rows.set(key, stored);
      else rows.delete(key);
    }
    return rows;
  }

  takeSerial(): number | undefined {
    return this.serials.take();
  }

  checkRow(...texts: [scope: string, key: string, value: string]): void {
    if (texts.reduce((sum, { length }) => sum + length, 0) * MOST_BYTES_PER_LETTER < LARGEST_ROW) return;
    if (Buffer.byteLength(JSON.stringify(texts)) <= LARGEST_ROW) return;
    throw new LimitError("value_size", `On NATS, a stored value and its key can be ${formatSize(LARGEST_ROW)} at most`);
  }

  write(changes: readonly Change[], isReplay: boolean): void {
    // The journal has them as they were first made.
    if (isReplay) return;
    for (const change of changes) {
      this.unsent.set(change.scope, (this.unsent.get(change.scope) ?? new Map()).set(change.key, change));
    }
  }

  /** No line may be played until these are in the worker's copy. */
  takeWrites(): Change[] {
    const writes = [...this.unsent.values()].flatMap((rows) => [...rows.values()]);
    this.unsent.clear();
    return writes;
  }
}
