import type { Cell } from "./format.ts";

/** A row of one of EQEmu's tables. Columns are named in lower case; give several names for one that was renamed. */
export class DataRow {
  constructor(
    private readonly places: ReadonlyMap<string, number>,
    private readonly cells: readonly Cell[],
  ) {}

  /** Undefined if the table has none of these columns, or the value is NULL. */
  get(...columns: string[]): string | number | undefined {
    for (const column of columns) {
      const place = this.places.get(column);
      if (place !== undefined) return this.cells[place] ?? undefined;
    }
    return undefined;
  }

  number(...columns: string[]): number | undefined {
    const value = Number(this.get(...columns));
    return Number.isFinite(value) ? value : undefined;
  }

  text(...columns: string[]): string | undefined {
    return this.get(...columns)?.toString();
  }
}
