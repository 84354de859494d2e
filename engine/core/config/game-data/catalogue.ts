import { type DataRow, type GameData, storedName, type TableName } from "../../../storage/game-data/index.ts";

const MOST_MATCHES = 100;

/** How one kind of thing is made from its row. */
export interface Mapping<T> {
  readonly table: TableName;
  convert(row: DataRow, data: GameData): T;
}

/** The things of one kind that scripts know by id: world.yaml's entry for an id, or else the game data's. */
export class Catalogue<T extends { readonly name?: string | undefined }, Id extends number | string = number> {
  constructor(
    private readonly written: ReadonlyMap<Id, T>,
    private readonly data: GameData | undefined,
    private readonly mapping: Mapping<T>,
    private readonly reader?: { onRead(): void },
  ) {}

  /** Whether the game data has this table, so that an id which is not found does not exist. */
  get isComplete(): boolean {
    return this.data?.has(this.mapping.table) ?? false;
  }

  get(id: Id): T | undefined {
    const { data, mapping } = this;
    const written = this.written.get(id);
    if (written || !data || typeof id !== "number") return written;
    this.reader?.onRead();
    return data.remember(`type of ${mapping.table} ${id}`, () => {
      const row = data.row(mapping.table, id);
      return row && mapping.convert(row, data);
    });
  }

  has(id: Id): boolean {
    return this.written.has(id) || this.row(id) !== undefined;
  }

  /** Every column of the game data's entry. Undefined where world.yaml replaces it. */
  row(id: Id): DataRow | undefined {
    if (!this.data || this.written.has(id) || typeof id !== "number") return undefined;
    this.reader?.onRead();
    return this.data.row(this.mapping.table, id);
  }

  /** The ids with a name, in any letter case and with `_` for a space. world.yaml's come first. */
  named(name: string, limit: number = MOST_MATCHES): Id[] {
    return this.search(name, "is", limit);
  }

  startingWith(prefix: string, limit: number = MOST_MATCHES): Id[] {
    return this.search(prefix, "starts", limit);
  }

  /** This reads every name, so it is for a person's search, not for scripts. */
  containing(part: string, limit: number = MOST_MATCHES): Id[] {
    return this.search(part, "contains", limit);
  }

  private search(text: string, match: "is" | "starts" | "contains", limit: number): Id[] {
    const wanted = storedName(text);
    const fits = (name: string): boolean =>
      match === "is" ? name === wanted : match === "starts" ? name.startsWith(wanted) : name.includes(wanted);
    const written = [...this.written].filter(([, { name }]) => name !== undefined && fits(storedName(name)));
    const stored = (this.data?.idsByName(this.mapping.table, text, match, limit) ?? []) as Id[];
    return [...written.map(([id]) => id), ...stored.filter((id) => !this.written.has(id))].slice(0, limit);
  }
}
