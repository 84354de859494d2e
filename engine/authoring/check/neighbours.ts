import { posix } from "node:path";
import { fileNameOf, isSharedFile, zoneOfFile } from "../../compiler/index.ts";
import type { Facts } from "./facts.ts";
import type { Store } from "./stored.ts";
import { UNKNOWN } from "./values.ts";

export function stemOf(file: string): string {
  return posix.basename(file, posix.extname(file)).toLowerCase();
}

/** Scripts by the keys that each has. Adding or removing one costs only its own keys. */
class Index {
  private readonly groups: Map<string, Set<Facts>> = new Map();

  constructor(private readonly keysOf: (facts: Facts) => Iterable<string>) {}

  add(facts: Facts): void {
    for (const key of this.keysOf(facts)) this.groups.get(key)?.add(facts) ?? this.groups.set(key, new Set([facts]));
  }

  delete(facts: Facts): void {
    for (const key of this.keysOf(facts)) {
      this.groups.get(key)?.delete(facts);
      if (this.groups.get(key)?.size === 0) this.groups.delete(key);
    }
  }

  has(key: string): boolean {
    return this.groups.has(key);
  }

  /** By file, whatever the order of adding. */
  get(key: string): Facts[] {
    return [...(this.groups.get(key) ?? [])].sort((a, b) => (a.file < b.file ? -1 : 1));
  }

  keys(): string[] {
    return [...this.groups.keys()].sort();
  }
}

function stemsOf(file: string): string[] {
  const stem = stemOf(file);
  return [stem, ...(/_(\d+)$/.exec(stem)?.slice(1) ?? [])];
}

/** Which scripts can affect which. */
export class Neighbours {
  readonly all: Map<string, Facts> = new Map();
  private readonly byZone: Index = new Index(({ file }) => (isSharedFile(file) ? [] : [zoneOfFile(file)]));
  private readonly importers: Index = new Index(({ imports }) => imports);
  private readonly byKey: Index = new Index(({ stored }) =>
    stored.map(({ store, key }) => `${store}:${key.includes(UNKNOWN) ? UNKNOWN : key}`),
  );
  private readonly byFarSignal: Index = new Index(({ farSignalValues }) => farSignalValues);
  private readonly indexes: readonly Index[] = [this.byZone, this.importers, this.byKey, this.byFarSignal];
  private readonly worked: Map<string, unknown> = new Map();

  /** `npcNames` has the names that the world's YAML gives to each NPC type. Without `withDoubtful`, rules may skip doubtful kinds. */
  constructor(
    private readonly npcNames: ReadonlyMap<number, ReadonlySet<string>>,
    readonly withDoubtful: boolean,
  ) {}

  /** Takes a script's new facts, or none if it is broken or gone. */
  set(file: string, facts: Facts | undefined): void {
    const before = this.all.get(file);
    if (before === facts) return;
    for (const index of this.indexes) {
      if (before) index.delete(before);
      if (facts) index.add(facts);
    }
    if (facts) this.all.set(file, facts);
    else this.all.delete(file);
    if (this.worked.size > 0) this.worked.clear();
  }

  /** Keeps what was worked out from the facts until any of them changes. */
  remember<T>(name: string, make: () => T): T {
    if (!this.worked.has(name)) this.worked.set(name, make());
    return this.worked.get(name) as T;
  }

  isImported(file: string): boolean {
    return this.importers.has(file);
  }

  importersOf(file: string): readonly Facts[] {
    return this.importers.get(file);
  }

  /** The scripts that set or read a key. `UNKNOWN` stands for every key with unknown parts. */
  storing(store: Store, key: string): readonly Facts[] {
    return this.byKey.get(`${store}:${key}`);
  }

  keysIn(store: Store): readonly string[] {
    return this.remember(`keys ${store}`, () =>
      this.byKey.keys().flatMap((key) => (key.startsWith(store) ? [key.slice(store.length + 1)] : [])),
    );
  }

  isSentFromAfar(signal: string): boolean {
    return this.byFarSignal.has(signal);
  }

  inZone(zone: string): readonly Facts[] {
    return this.remember(`zone ${zone}`, () => this.byZone.get(zone));
  }

  /** All that may run in a zone: its scripts, the global ones, and their modules. */
  around(zone: string): readonly Facts[] {
    return this.remember(`around ${zone}`, () => this.withImports([...this.inZone(zone), ...this.inZone("")]));
  }

  /** `scripts` and the world's modules that they import, directly or not. */
  withImports(scripts: readonly Facts[]): Facts[] {
    const found = new Set(scripts);
    for (const { imports } of found) for (const file of imports) if (this.all.has(file)) found.add(this.all.get(file)!);
    return [...found];
  }

  /** The global script that runs after each script of this kind. */
  globalOf(kind: Facts["kind"]): readonly Facts[] {
    return this.named("", `global_${kind}`);
  }

  /** The scripts in and over a zone that name an event in a string, as a listener or an encounter does. */
  listenersOf(event: string, zone: string): readonly Facts[] {
    const listening = (each: string): Facts[] =>
      this.remember(`listening ${event} ${each}`, () =>
        this.inZone(each).filter((facts) => this.withImports([facts]).some(({ words }) => words.includes(event))),
      );
    return this.remember(`listeners ${event} ${zone}`, () => this.withImports([...listening(zone), ...listening("")]));
  }

  /** The scripts that an NPC type has in a zone, or nothing if neither a file's name nor the YAML tells. */
  scriptsOfType(id: number, zone: string): readonly Facts[] | undefined {
    const names = [...(this.npcNames.get(id) ?? [])].map((name) => fileNameOf(name).toLowerCase());
    const named = (stems: readonly string[]): Facts[] =>
      stems
        .flatMap((stem) => [zone, ""].flatMap((each) => this.named(each, stem)))
        .filter(({ kind }) => kind === "npc");
    const own = named([String(id), ...names]);
    if (own.length > 0) return own;
    return names.length > 0 ? named(["default"]) : undefined;
  }

  private named(zone: string, stem: string): readonly Facts[] {
    const index = this.remember(`stems ${zone}`, () => {
      const made = new Index(({ file }) => stemsOf(file));
      for (const facts of this.inZone(zone)) made.add(facts);
      return made;
    });
    return index.get(stem);
  }
}
