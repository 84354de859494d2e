import { randomBytes } from "node:crypto";
import { setMaxListeners } from "node:events";
import { hostname } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { SECOND } from "../../base/input/duration.ts";
import { InputError, messageOf } from "../../base/input/index.ts";
import { BundledFiles } from "../../compiler/index.ts";
import { readWorldConfig } from "../../core/config/world-config.ts";
import { UnreadableSnapshot } from "../../host/snapshot/index.ts";
import type { Watcher } from "../../live/index.ts";
import { Metrics } from "../serve/metrics.ts";
import { gaugesOf, pendingFailure, type Service, type ServiceOptions } from "../serve/service.ts";
import { WorldFolder } from "../serve/world-folder.ts";
import { Broker, type BrokerOptions } from "./broker.ts";
import { Bundles } from "./bundles.ts";
import { HostedZone, type WorkerContext } from "./hosted-zone.ts";
import { BEATS_PER_LEASE, Leases } from "./leases.ts";
import { Serials } from "./serials.ts";
import { agreeOnSettings } from "./settings.ts";
import { SharedData } from "./shared-data.ts";
import { Fenced } from "./zone-journal.ts";

export interface WorkerOptions extends ServiceOptions, BrokerOptions {
  /** In seconds. */
  readonly lease: number;
}

/** A zone's first line waits up to this long to be noticed. */
const DISCOVERY_MS = 200;
const AFTER_FAILURE_MS = 10 * SECOND;
const SWEEP_MS = 60 * SECOND;
const HANDOVER_MS = 10 * SECOND;
const ZONE_TOKEN = /^[^.*>]+$/;

/** One process of a cluster. It takes its share of the zones, and those of workers that have died. */
export class Worker implements Service {
  readonly failure: Promise<never>;
  private readonly ending: AbortController = new AbortController();
  private readonly context: WorkerContext;
  private readonly leases: Leases;
  private readonly hosted: Map<string, { zone: HostedZone; ended: Promise<void> }> = new Map();
  private readonly knownZones: Set<string> = new Set();
  private readonly claiming: Set<string> = new Set();
  private readonly failed: Set<string> = new Set();
  private watcher: Watcher | undefined = undefined;
  private state: "starting" | "serving" | "closed" = "starting";
  private isBalancing: boolean = false;

  private constructor(options: WorkerOptions, broker: Broker, folder: WorldFolder, files: WorkerContext["files"]) {
    const { signal } = this.ending;
    setMaxListeners(0, signal);
    const { failure, fail } = pendingFailure();
    this.failure = failure;
    broker.closed().catch(fail);
    const [data, bundles] = [new SharedData(broker, signal), new Bundles(broker, signal, files.dataFolder)];
    this.context = {
      options,
      broker,
      data,
      serials: new Serials(broker, signal),
      bundles,
      files,
      metrics: new Metrics(),
      readFile: (file) => folder.read(file),
    };
    const name = `${hostname().replace(/[^\w-]/g, "-")}-${process.pid}-${randomBytes(3).toString("hex")}`;
    this.leases = new Leases(broker, name, signal, () => this.balanceSoon());
  }

  static async open(given: WorkerOptions): Promise<Worker> {
    const folder = new WorldFolder(given.world);
    const files = folder.bundle();
    // A mistake in world.yaml should stop the worker, not each of its zones.
    readWorldConfig(new BundledFiles(files));
    const broker = await Broker.open(given);
    let worker: Worker | undefined;
    try {
      worker = new Worker({ ...given, seed: await agreeOnSettings(broker, given) }, broker, folder, files);
      await worker.start(given.lease, folder);
      return worker;
    } catch (error) {
      worker?.ending.abort();
      await broker.close();
      throw error instanceof InputError
        ? error
        : new InputError(`The NATS server cannot be used: ${messageOf(error)}.`);
    }
  }

  get name(): string {
    return this.leases.worker;
  }

  get trouble(): string | undefined {
    if (this.state !== "serving") return "stopping";
    if (!this.context.broker.isConnected) return "not connected to NATS";
    return this.failed.size > 0 ? "a zone has failed" : undefined;
  }

  formatMetrics(): string {
    const zones = Array.from(this.hosted.values(), ({ zone }) => zone);
    return this.context.metrics.format({
      ...gaugesOf(zones.flatMap(({ ledger }) => ledger?.engine.world ?? [])),
      journal_lines: zones.reduce((sum, { schedule }) => sum + schedule.lines, 0),
      stored_bytes: this.context.data.rows.size,
    });
  }

  /** Saves each zone and hands it on. With NATS away that cannot be done, and the journals do as well. */
  async close(): Promise<void> {
    if (this.state === "closed") return;
    this.state = "closed";
    const { broker } = this.context;
    const hosted = [...this.hosted.values()];
    for (const { zone } of hosted) zone.leave();
    const handOver = async (): Promise<void> => {
      await Promise.all(hosted.map(({ ended }) => ended));
      this.ending.abort();
      await this.leases.resign().catch(() => {});
    };
    if (broker.isConnected) await Promise.race([handOver(), sleep(HANDOVER_MS, undefined, { ref: false })]);
    this.ending.abort();
    for (const { zone } of hosted) zone.abandon();
    await Promise.all([this.watcher?.close(), broker.close()]);
  }

  private async start(lease: number, folder: WorldFolder): Promise<void> {
    const { options, data } = this.context;
    await data.catchUp(this.ending.signal);
    if (options.watch) this.watcher = await folder.watch(() => this.reread(folder), options.report);
    await this.leases.beat();
    this.state = "serving";
    void this.repeat((lease * SECOND) / BEATS_PER_LEASE, () => this.leases.beat().then(() => this.balanceSoon()));
    void this.repeat(DISCOVERY_MS, () => this.discover());
    // Under the game's clock, zones do not agree on what has expired.
    if (options.clock === "real") void this.repeat(SWEEP_MS, async () => data.sweep(Date.now() - SWEEP_MS));
  }

  private async repeat(period: number, action: () => Promise<void>): Promise<void> {
    const { signal } = this.ending;
    while (!signal.aborted) {
      await action().catch((error) => signal.aborted || this.context.broker.note(error));
      await sleep(period, undefined, { signal }).catch(() => {});
    }
  }

  private reread(folder: WorldFolder): void {
    try {
      this.context.files = folder.bundle();
      for (const { zone } of this.hosted.values()) zone.wake();
    } catch (error) {
      this.context.options.report(`The world's files were not reloaded: ${messageOf(error)}`);
    }
  }

  private async discover(): Promise<void> {
    const { manager, names } = this.context.broker;
    const { state } = await manager.streams.info(names.stream("events"), { subjects_filter: names.subject("events") });
    const before = this.knownZones.size;
    for (const subject of Object.keys(state.subjects ?? {})) {
      const token = subject.slice(names.subject("events", "").length);
      if (ZONE_TOKEN.test(token)) this.knownZones.add(token);
    }
    if (this.knownZones.size > before) this.balanceSoon();
  }

  private balanceSoon(): void {
    if (this.isBalancing) return;
    this.isBalancing = true;
    setImmediate(() => {
      this.isBalancing = false;
      if (this.state !== "serving") return;
      for (const token of new Set([...this.knownZones, ...this.leases.zones])) this.balance(token);
    });
  }

  private balance(token: string): void {
    const { leases } = this;
    const holder = leases.holderOf(token);
    const isChosen = leases.choiceFor(token) === leases.worker;
    const zone = this.hosted.get(token)?.zone;
    if (zone && holder !== undefined && holder !== leases.worker) zone.abandon();
    else if (zone) {
      if (holder !== undefined && !isChosen) zone.leave();
    } else if (holder === leases.worker) {
      if (isChosen) this.host(token);
      else this.changeLease(token, () => leases.release(token));
    } else if (holder === undefined && isChosen) this.changeLease(token, () => leases.claim(token));
  }

  private changeLease(token: string, change: () => Promise<void>): void {
    if (this.claiming.has(token)) return;
    this.claiming.add(token);
    change()
      .catch((error) => this.context.broker.note(error))
      .finally(() => this.claiming.delete(token));
  }

  private host(token: string): void {
    const { options, metrics } = this.context;
    const zone = new HostedZone(token, this.context);
    const run = async (): Promise<void> => {
      metrics.count.zones_taken++;
      options.report(`Took ${token}.`, { took: token });
      try {
        await zone.run();
        options.report(`Handed on ${token}.`, { left: token });
      } catch (error) {
        await this.mourn(token, error);
      }
      this.hosted.delete(token);
      this.balanceSoon();
    };
    this.hosted.set(token, { zone, ended: run() });
  }

  private async mourn(token: string, error: unknown): Promise<void> {
    const { options, metrics } = this.context;
    if (this.state === "closed") return;
    if (error instanceof Fenced || this.leases.holderOf(token) !== this.leases.worker) {
      metrics.count.zones_lost++;
      options.report(`Lost ${token} to another worker.`, { left: token });
      // Its lease may not show that yet, and taking the zone again would shut the rightful holder out.
      await this.leases.beat().catch(() => {});
      return;
    }
    const way = error instanceof UnreadableSnapshot ? " With --fresh it starts again, and keeps the stored data." : "";
    options.report(`${token} has failed, and will be tried again: ${messageOf(error)}.${way}`, { left: token });
    this.failed.add(token);
    await sleep(AFTER_FAILURE_MS, undefined, { signal: this.ending.signal }).catch(() => {});
    this.failed.delete(token);
  }
}
