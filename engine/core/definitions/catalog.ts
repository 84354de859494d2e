import { once } from "../../base/once.ts";
import type { ConstantTable } from "../../protocol/constant-table.ts";
import type { ApiClass, ApiFunction, Language, Subject } from "./function.ts";
import { type Form, formsOf, splitName } from "./overloads.ts";

type Owner = ApiClass<Subject>;
export type Overloads = readonly ApiFunction[];

/** Functions of one class that are only made when something asks for a function of that class by name. */
export interface LazyTable {
  readonly owner: Owner;
  readonly functions: () => readonly ApiFunction[];
}

export function lazy<Self extends Subject>(owner: ApiClass<Self>, make: () => readonly ApiFunction[]): LazyTable {
  return { owner, functions: once(make) };
}

/** A further name that a world gives to the function `of`. */
export interface Alias {
  readonly owner: Owner;
  readonly name: string;
  readonly of: string;
  readonly doc: string;
}

/** Gathers entries into functions: those of one class and name. */
function overloaded(entries: readonly ApiFunction[]): Overloads[] {
  const groups = new Map<string, ApiFunction[]>();
  for (const entry of entries) {
    const key = `${entry.owner.name}.${entry.name}`;
    const group = groups.get(key);
    if (group) group.push(entry);
    else groups.set(key, [entry]);
  }
  return [...groups.values()];
}

export function namesOf(overloads: Overloads): string[] {
  return [overloads[0]!.name, ...new Set(overloads.flatMap(({ aliases = [] }) => aliases))];
}

/** Everything that scripts can call. The tables stand above the world, so the host hands them to it in this form. */
export class ApiCatalog {
  /** The functions in every sandbox's heap. A sandbox fetches any other when a script first names it. */
  readonly installed: readonly Overloads[];
  private readonly members: Map<Owner, ReadonlyMap<string, Overloads>> = new Map();
  private readonly firsts: Map<Owner, ReadonlyMap<string, ApiFunction>> = new Map();
  private readonly forms: Map<Overloads, Record<string, readonly Form[]>> = new Map();
  private all: readonly ApiFunction[] | undefined = undefined;

  constructor(
    readonly classes: readonly Owner[],
    private readonly common: readonly ApiFunction[],
    private readonly tables: readonly LazyTable[],
    readonly constants: Readonly<Record<string, ConstantTable>>,
    readonly aliases: readonly Alias[] = [],
    private readonly extended?: ApiCatalog,
  ) {
    this.installed = extended?.installed ?? overloaded(common);
  }

  /** The catalog without any world's own names. Those are never installed, so all worlds share its heap image. */
  get builtIn(): ApiCatalog {
    return this.extended ?? this;
  }

  extendedWith(tables: readonly LazyTable[], aliases: readonly Alias[]): ApiCatalog {
    return new ApiCatalog(this.classes, this.common, [...this.tables, ...tables], this.constants, aliases, this);
  }

  /** Every overload of every function. This makes all the lazy tables. */
  get functions(): readonly ApiFunction[] {
    this.all ??= [...this.common, ...this.tables.flatMap(({ functions }) => functions())];
    return this.all;
  }

  /** A class's functions by every name they have. Its own hide inherited ones of the same name. */
  membersOf(owner: Owner): ReadonlyMap<string, Overloads> {
    const known = this.members.get(owner);
    if (known) return known;
    const all = new Map(owner.parent ? this.membersOf(owner.parent) : []);
    const made = this.tables.flatMap((table) => (table.owner === owner ? table.functions() : []));
    for (const overloads of [...overloaded(made), ...this.installed.filter(([first]) => first!.owner === owner)]) {
      for (const name of namesOf(overloads)) all.set(name, overloads);
    }
    for (const alias of this.aliases) if (owner.isA(alias.owner)) all.set(alias.name, all.get(alias.of)!);
    this.members.set(owner, all);
    return all;
  }

  /** As `membersOf`, with each function's first overload. */
  functionsOf(owner: Owner): ReadonlyMap<string, ApiFunction> {
    const known = this.firsts.get(owner);
    if (known) return known;
    const firsts = new Map([...this.membersOf(owner)].map(([name, [first]]) => [name, first!]));
    this.firsts.set(owner, firsts);
    return firsts;
  }

  /** The forms of a function as a script names it: `SummonItem`, or `SummonItem_perl`. */
  formsNamed(owner: Owner, written: string): readonly Form[] | undefined {
    const { name, language } = splitName(written);
    const overloads = this.membersOf(owner).get(name);
    return overloads && this.formsOf(overloads, language);
  }

  formsOf(overloads: Overloads, language?: Language): readonly Form[] {
    let known = this.forms.get(overloads);
    if (!known) {
      known = {};
      this.forms.set(overloads, known);
    }
    known[language ?? "js"] ??= formsOf(overloads, language);
    return known[language ?? "js"]!;
  }
}
