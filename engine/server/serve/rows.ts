import type { Shares, Standing } from "../../protocol/shares.ts";
import type { Change, StoredValue } from "../../storage/index.ts";
import { rebook, sharesOf, sizeOf } from "../../storage/store.ts";

const NO_ROWS: ReadonlyMap<string, StoredValue> = new Map();

/** Stored data by scope and key, expired or not. */
export class Rows {
  /** As `limits.stored_size` counts. */
  size: number = 0;
  private readonly scopes: Map<string, Map<string, StoredValue>> = new Map();
  /** Worked out when the data first fills. */
  private shares: Shares | undefined = undefined;

  standing(writer: string): Standing {
    this.shares ??= sharesOf(this.scopes);
    return this.shares.standing(writer, this.size);
  }

  in(scope: string): ReadonlyMap<string, StoredValue> {
    return this.scopes.get(scope) ?? NO_ROWS;
  }

  put({ scope, key, stored }: Change): void {
    const rows = this.scopes.get(scope) ?? new Map<string, StoredValue>();
    this.size += sizeOf(scope, key, stored) - sizeOf(scope, key, rows.get(key));
    if (this.shares) rebook(this.shares, { scope, key, stored }, rows.get(key));
    if (stored) rows.set(key, stored);
    else rows.delete(key);
    if (rows.size > 0) this.scopes.set(scope, rows);
    else this.scopes.delete(scope);
  }

  *all(): Generator<Change> {
    for (const [scope, rows] of this.scopes) for (const [key, stored] of rows) yield { scope, key, stored };
  }

  /** The deletion of each row that has ended by `date`. */
  expiredBy(date: number): Change[] {
    const expired: Change[] = [];
    for (const [scope, rows] of this.scopes) {
      for (const [key, { expires = Infinity }] of rows)
        if (expires <= date) expired.push({ scope, key, stored: undefined });
    }
    return expired;
  }
}
