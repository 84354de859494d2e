import * as check from "../shared/checks.ts";
import { copyPlain } from "../shared/plain.ts";
import type { Status } from "./protocol.ts";
import type { OpenWindow, Params } from "./types.ts";

/** What a definition says of all its windows. */
export interface Outfit {
  readonly pages: readonly string[];
  readonly values: Readonly<Params>;
}

/** What the host keeps for a window, so that it outlives a reload. */
export interface Memory {
  readonly page?: string | undefined;
  readonly values?: Params | undefined;
}

/** What the module keeps for a window, out of scripts' reach. */
export interface Inside {
  readonly id: number;
  staticData: object | undefined;
  /** All that its view was last drawn from, as JSON. */
  drawnFrom: string | undefined;
}

const insides = new WeakMap<object, Inside>();

export function insideOf(window: unknown): Inside | undefined {
  return insides.get(window as object);
}

/** A copy of values that are to be set. */
export function checkedValues(what: string, given: unknown, { values }: Outfit): Params {
  check.record(what, given);
  const unknown = Object.keys(given as object).find((name) => !Object.hasOwn(values, name));
  if (unknown === undefined) return copyPlain(what, given as Params);
  const hint = quest._suggest(unknown, Object.keys(values)) || " Add it to the window's `values`.";
  throw new Error(`${what}: the window has no value "${unknown}".${hint}`);
}

export class Handle implements OpenWindow {
  readonly user: Client;
  readonly source: Entity;
  readonly key: string | undefined;
  readonly #id: number;
  readonly #outfit: Outfit;
  #page: string;
  #values: Readonly<Params>;

  /** After a reload, a page or a value that the new version lacks is dropped. */
  constructor(id: number, facts: [Client, Entity, string | undefined, string], outfit: Outfit) {
    const { page, values = {} }: Memory = JSON.parse(facts[3]);
    const kept = Object.entries(values).filter(([name]) => Object.hasOwn(outfit.values, name));
    [this.user, this.source, this.key] = facts;
    this.#id = id;
    this.#outfit = outfit;
    this.#page = outfit.pages.includes(page!) ? page! : outfit.pages[0]!;
    this.#values = Object.freeze({ ...copyPlain("values", outfit.values), ...Object.fromEntries(kept) });
    insides.set(this, { id, staticData: undefined, drawnFrom: undefined });
    Object.freeze(this);
  }

  get status(): Status {
    return quest._window_status(this.#id) as Status;
  }

  get is_open(): boolean {
    return quest._window_facts(this.#id) !== null;
  }

  get page(): string {
    return this.#page;
  }

  get values(): Readonly<Params> {
    return this.#values;
  }

  set_page(page: string): void {
    check.oneOf(this.#outfit.pages)("set_page: the page", page);
    this.#page = page;
    this.#remember();
  }

  set_values(values: Params): void {
    this.#values = Object.freeze({ ...this.#values, ...checkedValues("set_values", values, this.#outfit) });
    this.#remember();
  }

  update(): void {
    quest._window_update(this.#id);
  }

  update_static_data(): void {
    insides.get(this)!.staticData = undefined;
    this.update();
  }

  focus(): void {
    quest._window_update(this.#id, "focus");
  }

  flash(): void {
    quest._window_update(this.#id, "flash");
  }

  close(): void {
    quest._window_close(this.#id);
  }

  #remember(): void {
    quest._window_remember(this.#id, JSON.stringify({ page: this.#page, values: this.#values }));
    this.update();
  }
}
Object.freeze(Handle.prototype);
Object.freeze(Handle);
