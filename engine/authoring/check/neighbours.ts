import { posix } from "node:path";
import { fileNameOf, isBuiltIn, isSharedFile, zoneOfFile } from "../../compiler/index.ts";
import type { Facts } from "./facts.ts";

export function stemOf(file: string): string {
  return posix.basename(file, posix.extname(file)).toLowerCase();
}

function group<Key>(all: Iterable<Facts>, keysOf: (facts: Facts) => readonly Key[]): Map<Key, Facts[]> {
  const groups = new Map<Key, Facts[]>();
  for (const facts of all) for (const key of keysOf(facts)) groups.get(key)?.push(facts) ?? groups.set(key, [facts]);
  return groups;
}

/** Which scripts can affect which. */
export class Neighbours {
  private readonly byZone: ReadonlyMap<string, Facts[]>;
  private readonly byStem: ReadonlyMap<string, Facts[]>;
  private readonly listeners: ReadonlyMap<string, Facts[]>;
  private readonly imported: ReadonlySet<string>;

  /** `npcNames` has the names that the world's YAML gives to each NPC type. */
  constructor(
    readonly all: ReadonlyMap<string, Facts>,
    private readonly npcNames: ReadonlyMap<number, ReadonlySet<string>>,
  ) {
    const scripts = [...all.values()].filter(({ file }) => !isSharedFile(file));
    this.byZone = group(scripts, ({ file }) => [zoneOfFile(file)]);
    const stems = (file: string): string[] => [stemOf(file), ...(/_(\d+)$/.exec(stemOf(file))?.slice(1) ?? [])];
    this.byStem = group(scripts, ({ file }) => stems(file).map((stem) => `${zoneOfFile(file)}/${stem}`));
    const events = ({ words }: Facts): string[] => [...words].filter((word) => word.startsWith("EVENT_"));
    this.listeners = group(scripts, (facts) =>
      [...new Set(this.withImports([facts]).flatMap(events))].map((event) => `${zoneOfFile(facts.file)}/${event}`),
    );
    this.imported = new Set([...all.values()].flatMap(({ imports }) => imports));
  }

  isImported(file: string): boolean {
    return this.imported.has(file);
  }

  inZone(zone: string): readonly Facts[] {
    return this.byZone.get(zone) ?? [];
  }

  /** `scripts` and the world's modules that they import, directly or not. */
  withImports(scripts: readonly Facts[]): Facts[] {
    const found = new Set(scripts);
    for (const { imports } of found)
      for (const file of imports) if (!isBuiltIn(file) && this.all.has(file)) found.add(this.all.get(file)!);
    return [...found];
  }

  /** The global script that runs after each script of this kind. */
  globalOf(kind: Facts["kind"]): readonly Facts[] {
    return this.byStem.get(`/global_${kind}`) ?? [];
  }

  /** The scripts in and over a zone that name an event in a string, as a listener or an encounter does. */
  listenersOf(event: string, zone: string): Facts[] {
    return this.withImports([...new Set([zone, ""])].flatMap((each) => this.listeners.get(`${each}/${event}`) ?? []));
  }

  /** The scripts that an NPC type has in a zone, or nothing if neither a file's name nor the YAML tells. */
  scriptsOfType(id: number, zone: string): readonly Facts[] | undefined {
    const names = [...(this.npcNames.get(id) ?? [])].map((name) => fileNameOf(name).toLowerCase());
    const named = (stems: readonly string[]): Facts[] =>
      stems.flatMap((stem) => [zone, ""].flatMap((each) => this.byStem.get(`${each}/${stem}`) ?? []));
    const own = named([String(id), ...names]).filter(({ kind }) => kind === "npc");
    if (own.length > 0) return own;
    return names.length > 0 ? named(["default"]).filter(({ kind }) => kind === "npc") : undefined;
  }
}
