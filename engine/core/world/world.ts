import { Scheduler } from "../../base/scheduler.ts";
import type { ScriptLibrary } from "../../compiler/library.ts";
import type { Effect } from "../../protocol/effects.ts";
import { HOST, type Standing } from "../../protocol/shares.ts";
import { Store } from "../../storage/store.ts";
import { Answers } from "../answers/answers.ts";
import { readWorldConfig, type WorldConfig } from "../config/world-config.ts";
import type { ApiCatalog } from "../definitions/catalog.ts";
import { type Names, namesFrom } from "../game/index.ts";
import { Instruments } from "../runtime/instruments.ts";
import { requireShare } from "../runtime/quotas.ts";
import { syncWithFiles } from "./boot.ts";
import type { ChangeWatcher } from "./change-watcher.ts";
import { ContentLookup } from "./content-lookup.ts";
import type { Trade } from "./goods/trade.ts";
import type { Player } from "./player.ts";
import type { Character } from "./players/character.ts";
import type { UnloadedZone } from "./unloading.ts";
import { Zone } from "./zone.ts";
import { LocalRouter, type ZoneRouter } from "./zone-router.ts";

/** What `Date` says in a script at virtual time 0, unless the host is given a start time. */
export const DEFAULT_EPOCH: number = Date.UTC(2020, 0, 1);

/** Everything that exists, and the one clock that it runs on. */
export class World {
  config: WorldConfig;
  readonly scheduler: Scheduler = new Scheduler();
  readonly store: Store = new Store(this);
  readonly answers: Answers = new Answers(this);
  readonly zones: Map<string, Zone> = new Map();
  readonly unloaded: Map<string, UnloadedZone> = new Map();
  readonly players: Map<string, Player> = new Map();
  /** Everyone who has joined, online or not, by lower-case name. */
  readonly characters: Map<string, Character> = new Map();
  readonly lookup: ContentLookup = new ContentLookup(this);
  /** Replaced where zones run in different processes. */
  router: ZoneRouter = new LocalRouter(this);
  /** The hand-in whose handlers are running. */
  trade: Trade | undefined = undefined;
  /** What has happened since the caller last took it. */
  effects: Effect[] = [];
  /** Counts script errors, so that a trade can tell whether one of its handlers failed. */
  failures: number = 0;
  watcher: ChangeWatcher | undefined = undefined;
  epoch: number = DEFAULT_EPOCH;
  /** The `clockShift` that a zone starts with. */
  clockShift: number = 0;
  /** The zone whose script is running. */
  runningIn: Zone | undefined = undefined;
  /** When each script that fills a limit was last named for it. */
  readonly namedHolders: Map<string, number> = new Map();

  constructor(
    readonly library: ScriptLibrary,
    public seed: number,
    readonly instruments: Instruments = new Instruments(),
  ) {
    this.config = readWorldConfig(library.files);
    this.lookup.dataFingerprint = this.lookup.data?.fingerprint;
    library.useVariables(this.names.ownVariables);
  }

  /** Its events and functions, with those that world.yaml declares. */
  get names(): Names {
    return namesFrom(this.config.game);
  }

  get api(): ApiCatalog {
    return this.names.api;
  }

  /** Virtual milliseconds since the start. */
  get now(): number {
    return this.scheduler.now;
  }

  get writer(): string {
    return this.runningIn?.quotas.holder ?? HOST;
  }

  requireStoredShare(amount: number, standing: Standing): void {
    const request = { holder: this.writer, amount, limit: this.config.limits.stored_size };
    requireShare(this.runningIn, "stored", request, standing);
  }

  /** The zone or instance of this address, started if it is not running. */
  openZone(name: string): Zone {
    const running = this.zones.get(name);
    if (running) return running;
    this.router.checkZone?.(name);
    const zone = new Zone(this, name);
    this.zones.set(name, zone);
    this.unloaded.delete(name);
    zone.idleWatch.restart();
    syncWithFiles(zone);
    return zone;
  }

  close(): void {
    for (const zone of this.zones.values()) zone.runner.close();
    this.zones.clear();
    this.store.close();
  }
}
