import { HOUR } from "../../base/input/duration.ts";
import { formatSize, type Limits } from "../../protocol/config/limits.ts";
import { LimitError, NeighbourLimitError } from "../../protocol/limit-error.ts";
import { HOST, holdsMost, isFilledByHost, mayExceed, Shares, type Standing } from "../../protocol/shares.ts";
import type { Zone } from "../world/zone.ts";

/** How long a script that fills a limit is not named again for it. */
const REMINDER_INTERVAL = HOUR;

interface Resource {
  readonly limit: keyof Limits;
  /** Follows "holds 12". */
  readonly noun: string;
  readonly isSize?: true;
  /** What the script that holds most is told. */
  full(total: number, limit: number): string;
}

function entities(noun: string): Resource {
  return { limit: "entities", noun, full: (_total, limit) => `The zone already has ${limit} entities` };
}

const RESOURCES = {
  timers: {
    limit: "timers",
    noun: "of the zone's timers and listeners",
    full: (total) => `The zone already has ${total} timers and listeners`,
  },
  awaits: {
    limit: "timers",
    noun: "of the zone's unfinished awaits",
    full: (total) => `The zone already has ${total} unfinished awaits`,
  },
  text: {
    limit: "memory",
    noun: "of the names and variables that the host keeps for the zone",
    isSize: true,
    full: (_total, limit) => `The host already keeps ${formatSize(limit)} of this zone's names and variables`,
  },
  stored: {
    limit: "stored_size",
    noun: "of the stored data",
    isSize: true,
    full: (_total, limit) => `The stored data would be larger than ${formatSize(limit)}`,
  },
  mobs: entities("of the zone's entities"),
  corpses: entities("of the zone's corpses"),
  objects: entities("of the zone's ground objects"),
  doors: entities("of the zone's doors"),
  areas: entities("of the zone's areas"),
  spells: entities("of the zone's spells"),
} as const satisfies Record<string, Resource>;

/** Snapshots store these names. */
export type ResourceName = keyof typeof RESOURCES;

function describeTop({ noun, isSize }: Resource, { top, most }: Standing): string {
  return `${top} holds ${isSize ? formatSize(most) : most} ${noun}`;
}

/** Whether it is news that this script fills this limit. */
function isNews(zone: Zone, name: ResourceName, file: string): boolean {
  const { namedHolders, now } = zone.world;
  const key = `${name === "stored" ? "" : zone.name} ${name} ${file}`;
  if (now - (namedHolders.get(key) ?? -Infinity) < REMINDER_INTERVAL) return false;
  namedHolders.set(key, now);
  return true;
}

/** Decides on a request that passes a limit. The script that holds most is named, whether or not it is the one asking. */
export function requireShare(
  zone: Zone | undefined,
  name: ResourceName,
  { holder, amount, limit }: { readonly holder: string; readonly amount: number; readonly limit: number },
  standing: Standing,
): void {
  const resource: Resource = RESOURCES[name];
  const hasCulprit = standing.top !== HOST && !isFilledByHost(standing, limit);
  if (mayExceed(holder, standing, amount, limit)) {
    if (!zone || !hasCulprit || !isNews(zone, name, standing.top)) return;
    const what = `${describeTop(resource, standing)}, and gets no more while the limit is full`;
    zone.runner.failures.name(standing.top, new LimitError(resource.limit, what).message);
    return;
  }
  const full = resource.full(standing.total, limit);
  if (holder === HOST) throw new LimitError(resource.limit, full);
  if (holdsMost(standing, limit)) {
    if (zone) isNews(zone, name, holder);
    throw new LimitError(resource.limit, full);
  }
  const others = hasCulprit ? ` ${describeTop(resource, standing)}.` : "";
  throw new NeighbourLimitError(resource.limit, full, `${holder} has had its share of the reserve.${others}`);
}

/** What each script holds of the things that a zone limits. */
export class Quotas {
  private readonly shares: Map<ResourceName, Shares> = new Map();

  constructor(private readonly zone: Zone) {}

  /** Who holds what is made now: the script whose handler is running, also in a module's code. */
  get holder(): string {
    return this.zone.runner.frame?.script.file ?? HOST;
  }

  /** A negative amount frees. */
  book(name: ResourceName, holder: string, amount: number): void {
    if (holder === HOST || amount === 0) return;
    let shares = this.shares.get(name);
    if (!shares) {
      shares = new Shares();
      this.shares.set(name, shares);
    }
    shares.add(holder, amount);
  }

  /** Books one to the running script, and returns its name. */
  take(name: ResourceName): string {
    const { holder } = this;
    this.book(name, holder, 1);
    return holder;
  }

  standing(name: ResourceName, holder: string, total: number): Standing {
    return (this.shares.get(name) ?? new Shares()).standing(holder, total);
  }

  /** Throws a `LimitError` unless `holder` may add `amount` to the `total` that there is. */
  check(name: ResourceName, holder: string, total: number, amount: number, limit: number): void {
    if (total + amount <= limit) return;
    requireShare(this.zone, name, { holder, amount, limit }, this.standing(name, holder, total));
  }

  allowsOne(name: ResourceName, holder: string, total: number, limit: number): boolean {
    return total < limit || mayExceed(holder, this.standing(name, holder, total), 1, limit);
  }
}
