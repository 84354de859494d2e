import { setMaxListeners } from "node:events";
import { setImmediate as nextTurn } from "node:timers/promises";
import type { Bundle } from "../../compiler/index.ts";
import { concerns } from "../../core/world/zone-router.ts";
import { UnreadableSnapshot, UnsavableState } from "../../host/snapshot/index.ts";
import { OVERLONG } from "../../protocol/log/index.ts";
import { LEDGER_VERSION } from "../serve/accounts.ts";
import { changedFiles, describeDeployment } from "../serve/deployment.ts";
import { Ledger, type LedgerOptions } from "../serve/ledger.ts";
import type { Metrics } from "../serve/metrics.ts";
import { UPGRADE_NOTICE } from "../serve/open-world.ts";
import type { ServiceOptions } from "../serve/service.ts";
import { Session } from "../serve/session.ts";
import { SnapshotSchedule, ZONE_ALLOWANCE } from "../serve/snapshot-schedule.ts";
import { admit } from "./admission.ts";
import type { Broker } from "./broker.ts";
import type { Bundles } from "./bundles.ts";
import { ClusterRouter } from "./cluster-router.ts";
import { Wakeup } from "./follow.ts";
import { type Delivery, Inbox } from "./inbox.ts";
import { zoneOf } from "./names.ts";
import { type Output, Publisher } from "./publisher.ts";
import type { Serials } from "./serials.ts";
import type { SharedData } from "./shared-data.ts";
import { ZoneData } from "./zone-data.ts";
import { ZoneJournal } from "./zone-journal.ts";
import { encodeBatch, encodeSnapshot, type Progress, ZoneHistory } from "./zone-recovery.ts";

/** What a worker's zones have in common. */
export interface WorkerContext {
  readonly options: ServiceOptions;
  readonly broker: Broker;
  readonly data: SharedData;
  readonly serials: Serials;
  readonly bundles: Bundles;
  readonly metrics: Metrics;
  /** The world's files as this worker last read them. */
  files: Bundle;
  /** Reads one again. */
  readFile(file: string): string | null;
}

const MEMORY = { seqs: 2000, letters: 0 } as const;
/** A zone that has gone quiet is saved, so that its journal never outlives the messages that it refers to. */
const QUIET_MS = 60_000;

/** One zone on the worker that holds its lease. Each turn plays what has arrived, journals it, and then sends it out. */
export class HostedZone {
  readonly schedule: SnapshotSchedule;
  ledger: Ledger | undefined = undefined;
  private readonly ending: AbortController = new AbortController();
  private readonly wakeup: Wakeup = new Wakeup(this.ending.signal);
  private readonly journal: ZoneJournal;
  private readonly publisher: Publisher;
  private readonly data: ZoneData;
  private readonly router: ClusterRouter;
  private progress!: Progress;
  private effects: string = "";
  private deployed: Bundle | undefined = undefined;
  private isLeaving: boolean = false;

  constructor(
    readonly token: string,
    private readonly context: WorkerContext,
  ) {
    const { broker, data, serials, options } = context;
    const { signal } = this.ending;
    setMaxListeners(0, signal);
    this.journal = new ZoneJournal(broker, token, signal);
    this.publisher = new Publisher(broker, data, token, signal);
    this.data = new ZoneData(data.rows, serials);
    this.router = new ClusterRouter(token, broker.names);
    this.schedule = new SnapshotSchedule(options.snapshotEvery, ZONE_ALLOWANCE);
  }

  /** Resolves once the zone is saved after `leave`. Rejects if it is lost, or cannot be brought back. */
  async run(): Promise<void> {
    try {
      this.ledger = await this.takeOver();
      await this.serve(this.ledger);
    } finally {
      this.abandon();
      this.ledger?.engine.close();
    }
  }

  /** Has it look whether the worker's files have changed. */
  wake(): void {
    this.wakeup.notify();
  }

  leave(): void {
    this.isLeaving = true;
    this.wakeup.notify();
  }

  abandon(): void {
    this.ending.abort();
  }

  private async takeOver(): Promise<Ledger> {
    const { broker, data, bundles, files, options } = this.context;
    const { signal } = this.ending;
    const { snapshot, batches } = await this.journal.takeOver();
    const past = snapshot && new ZoneHistory({ snapshot, batches });
    if (past?.unsent) await this.publisher.send(past.unsent);
    await data.catchUp(signal);
    const broadcast = await broker.persist(signal, () => broker.lastSequence(broker.names.stream("broadcast")));
    this.progress = past?.progress ?? {
      cursor: { events: 0, broadcast, letters: {} },
      batches: 0,
      letters: 0,
      files: "",
    };
    const restored = past && (await this.restore(past));
    if (!restored) this.progress.files = await bundles.put(files);
    const ledger = restored ?? this.begin(files);
    this.ledger = ledger;
    const { instruments } = ledger.engine.world;
    const isAsSaved = restored && !restored.isUpgraded && batches.length === 0 && instruments.trace === !!options.trace;
    instruments.trace = options.trace === true;
    const salvaged = restored ? undefined : past?.giveUp(ledger);
    const isOlder = ledger.version < LEDGER_VERSION;
    if (snapshot && (isOlder || salvaged)) {
      await this.setAside(isOlder ? `version-${ledger.version}` : "before-fresh", snapshot, batches);
    }
    if (!isAsSaved || isOlder) await this.save(ledger);
    if (salvaged) options.report(`${this.token}: ${salvaged.notice}`);
    // They go to the stored data with the first turn, so that their next login may be in any zone.
    for (const line of salvaged?.lines ?? []) ledger.playOwn(line);
    return ledger;
  }

  /** Copies the zone's records to a subject that no snapshot purges. */
  private async setAside(reason: string, snapshot: Buffer, batches: readonly Buffer[]): Promise<void> {
    const { broker, options } = this.context;
    const token = `${reason}.${this.token}`;
    const copy = new ZoneJournal(broker, token, this.ending.signal);
    await copy.takeOver();
    await copy.append("snapshot", snapshot);
    for (const batch of batches) await copy.append("batch", batch);
    options.report(`${this.token}: Its old records are kept in the subject ${broker.names.subject("journal", token)}.`);
  }

  private ledgerOptions(bundle: Bundle): LedgerOptions {
    const { metrics, readFile } = this.context;
    return { bundle, metrics, readFile, source: this.data, memory: MEMORY, outside: [["post", this.router]] };
  }

  private begin(files: Bundle): Ledger {
    const ledger = new Ledger(this.ledgerOptions(files));
    const { world, resolver } = ledger.engine;
    world.seed = this.context.options.seed ?? world.seed;
    resolver.lastZone = zoneOf(this.token);
    this.router.serve(world);
    return ledger;
  }

  private async restore(past: ZoneHistory): Promise<Ledger | undefined> {
    const { bundles, options } = this.context;
    try {
      const connect = ({ engine }: Ledger): void => {
        this.router.serve(engine.world);
      };
      const { ledger, notices } = await past.restore(bundles, (bundle) => this.ledgerOptions(bundle), connect);
      // They were sent when they were first written.
      this.router.takeLetters();
      if (ledger.isUpgraded) options.report(`${this.token}: ${UPGRADE_NOTICE}`);
      for (const notice of notices) options.report(`${this.token}: ${notice}`);
      return ledger;
    } catch (error) {
      if (!(error instanceof UnreadableSnapshot && options.fresh)) throw error;
      options.report(`${this.token} starts again, because ${error.message}.`);
      return undefined;
    }
  }

  private async serve(ledger: Ledger): Promise<void> {
    const { context, wakeup, schedule } = this;
    const { broker, data, serials, options } = context;
    const { signal } = this.ending;
    const inbox = new Inbox(this.token, this.progress.cursor, wakeup);
    const session = new Session(ledger, options.clock, (effects: string): void => {
      this.effects += effects;
    });
    inbox.open(broker, signal);
    for (let isLast = false; !isLast; ) {
      const delay = session.untilTick;
      let isDue = false;
      const notify = (): void => {
        isDue = true;
        wakeup.notify();
      };
      const timeout = delay !== undefined || schedule.lines > 0 ? setTimeout(notify, delay ?? QUIET_MS) : undefined;
      const hasWork = (): boolean => isDue || this.isLeaving || !inbox.isEmpty || this.deployed !== context.files;
      await wakeup.until(hasWork).finally(() => clearTimeout(timeout));
      // Messages that came in one read make one batch.
      await nextTurn();
      isLast = this.isLeaving;
      const deliveries = inbox.take();
      await admit(deliveries, data, serials, signal, () => this.turn(session, deliveries, isDue || isLast));
      const isQuiet = isLast || (isDue && delay === undefined);
      if (schedule.isDue || (isQuiet && schedule.lines > 0)) await this.save(ledger);
    }
  }

  private async turn(session: Session, deliveries: readonly Delivery[], isTick: boolean): Promise<void> {
    const { ledger } = session;
    const { progress, token } = this;
    const { metrics, data } = this.context;
    const start = performance.now();
    session.catchUp(isTick);
    this.deploy(session);
    for (const delivery of deliveries) this.play(session, delivery);
    if (ledger.journal.length === 0 && this.effects === "") return;
    const played = performance.now();
    const letters = this.router.takeLetters();
    const output: Output = {
      batch: ++progress.batches,
      writes: this.data.takeWrites(),
      stamp: data.stamp(token),
      letters,
      firstLetter: progress.letters + 1,
      effects: this.effects,
    };
    progress.letters += letters.length;
    const lines = ledger.journal.length;
    const batch = encodeBatch(progress, output, ledger.takeBatch());
    this.schedule.add(Math.max(1, lines), batch.length, played - start);
    this.effects = "";
    await this.journal.append("batch", batch);
    await this.publisher.send(output);
    metrics.time.commit.since(played);
    metrics.time.batch.since(start);
  }

  private deploy(session: Session): void {
    const { files, options } = this.context;
    if (this.deployed === files) return;
    this.deployed = files;
    const deployment = session.deploy(changedFiles(session.ledger, files));
    for (const message of describeDeployment(deployment)) options.report(`${this.token}: ${message}`);
  }

  private play(session: Session, { input, text, client, postmark }: Delivery): void {
    const { world } = session.ledger.engine;
    if (postmark) {
      const line = JSON.parse(text);
      // Most zones have nobody that a broadcast is for, and so nothing to journal.
      if (input === "events" || concerns(world, line.mail)) session.playOwn(line);
      return;
    }
    const { line_size } = world.config.limits;
    const reply = (lines: string): void => {
      this.effects += lines;
    };
    for (const [index, line] of text.split("\n").entries()) {
      session.receive(Buffer.byteLength(line) > line_size ? OVERLONG : line, index + 1, { name: client, reply });
    }
  }

  private async save(ledger: Ledger): Promise<void> {
    const { metrics, options } = this.context;
    const start = performance.now();
    try {
      const snapshot = ledger.snapshot();
      this.schedule.restart(performance.now() - start);
      metrics.time.snapshot.since(start);
      this.journal.dropBefore(await this.journal.append("snapshot", await encodeSnapshot(this.progress, snapshot)));
    } catch (error) {
      if (!(error instanceof UnsavableState)) throw error;
      this.schedule.restart(0);
      metrics.count.snapshot_failures++;
      options.report(`${this.token}: A snapshot failed, so the journal grows on; nothing is lost. ${error.message}`);
    }
  }
}
