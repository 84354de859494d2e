// From what the guest sends, a number or a name, to the forms of the function that it calls.

import type { ApiCatalog } from "../definitions/catalog.ts";
import { type Callable, callable } from "./arguments.ts";

/** Each is prepared when it is first called. */
export class Callables {
  private readonly numbered: (Callable | undefined)[];
  private readonly named: Map<string, Callable> = new Map();

  constructor(private readonly api: ApiCatalog) {
    this.numbered = new Array(api.installed.length).fill(undefined);
  }

  /** One of the catalog's installed functions. */
  at(index: number): Callable {
    this.numbered[index] ??= callable(this.api.formsOf(this.api.installed[index]!));
    return this.numbered[index];
  }

  /** `key` is a class and a name, as in "Client.SummonItem_perl". */
  find(key: string): Callable | undefined {
    const known = this.named.get(key);
    if (known) return known;
    const dot = key.indexOf(".");
    const owner = this.api.classes.find(({ name }) => name === key.slice(0, dot));
    const forms = owner && this.api.formsNamed(owner, key.slice(dot + 1));
    if (forms) this.named.set(key, callable(forms));
    return this.named.get(key);
  }
}

const byCatalog = new Map<ApiCatalog, Callables>();

export function callablesOf(api: ApiCatalog): Callables {
  let callables = byCatalog.get(api);
  if (!callables) {
    callables = new Callables(api);
    byCatalog.set(api, callables);
  }
  return callables;
}
