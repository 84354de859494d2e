import { buildId } from "../../base/build-id.ts";
import { zoneOfFile } from "../../compiler/index.ts";
import { perNames } from "../../core/game/index.ts";
import { DiskCache, digestOf } from "../../translators/in-place/index.ts";
import type { Summary } from "./reader.ts";

/** An import, and a digest of what it gave. */
export type Dependency = readonly [specifier: string, digest: string];

export interface CachedSummary {
  /** A digest of the script, and of all else that its translation depends on. */
  readonly key: string;
  readonly dependencies: readonly Dependency[];
  readonly summary: Summary;
  /** A digest of the world's own names as it was read. */
  readonly names?: string;
}

const namesDigest = perNames(({ key }) => key && digestOf([key]));

/** Summaries in `.questhost/`. A zone's are one file, as opening a file costs more than reading a summary. */
export class SummaryCache {
  private readonly disk: DiskCache;
  private readonly zones: Map<string, Map<string, CachedSummary>> = new Map();
  private readonly changed: Set<string> = new Set();

  constructor(root: string | undefined) {
    this.disk = new DiskCache(root, "summaries");
  }

  get(file: string): CachedSummary | undefined {
    const entry = this.zone(zoneOfFile(file)).get(file);
    return entry?.names === namesDigest() ? entry : undefined;
  }

  set(file: string, entry: CachedSummary): void {
    this.zone(zoneOfFile(file)).set(file, { ...entry, names: namesDigest() });
    this.changed.add(zoneOfFile(file));
  }

  /** Writes the zones that have changed, without the files that are gone. */
  save(exists: (file: string) => boolean): void {
    for (const zone of this.changed) {
      const entries = [...this.zone(zone)].filter(([file]) => exists(file));
      this.disk.set(zone, buildId(), entries);
    }
    this.changed.clear();
  }

  private zone(name: string): Map<string, CachedSummary> {
    if (!this.zones.has(name)) this.zones.set(name, new Map(this.disk.get<[string, CachedSummary][]>(name, buildId())));
    return this.zones.get(name)!;
  }
}
