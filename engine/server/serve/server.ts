import type { Watcher } from "../../live/index.ts";
import type { RawLine } from "../../protocol/log/index.ts";
import { type Bounds, Connection, type Link } from "./connection.ts";
import { describeDeployment } from "./deployment.ts";
import { Metrics } from "./metrics.ts";
import { type OpenWorld, openWorld, type WorldOptions } from "./open-world.ts";
import { gaugesOf, pendingFailure, type Service } from "./service.ts";
import { type Sender, Session } from "./session.ts";
import { WorldFolder } from "./world-folder.ts";

export interface ServerOptions extends WorldOptions {
  readonly bounds: Bounds;
}

/** A whole world in one process. Each turn plays what has arrived, commits it once, and only then answers. */
export class Server implements Service {
  readonly failure: Promise<never>;
  private readonly fail: (error: unknown) => void;
  private readonly session: Session;
  private readonly connections: Set<Connection> = new Set();
  private watcher: Watcher | undefined = undefined;
  private state: "serving" | "closed" | "failed" = "serving";
  private staleFiles: readonly string[];
  private rejectedFiles: readonly string[] = [];
  private isAwake: boolean = false;
  private isTickDue: boolean = false;
  private tick: NodeJS.Timeout | undefined = undefined;
  private tickAt: number = Infinity;
  private onIdle: (() => void) | undefined = undefined;

  private constructor(
    private readonly options: ServerOptions,
    private readonly world: OpenWorld,
  ) {
    ({ failure: this.failure, fail: this.fail } = pendingFailure());
    this.staleFiles = world.staleFiles;
    this.session = new Session(world.ledger, options.clock, (effects: string): void => {
      for (const connection of this.connections) connection.reply(effects);
    });
  }

  static async open(options: ServerOptions): Promise<Server> {
    const folder = new WorldFolder(options.world);
    const server = new Server(options, await openWorld(options, folder, new Metrics()));
    const onChange = (files: string[]): void => {
      server.staleFiles = [...server.staleFiles, ...files, ...server.rejectedFiles];
      server.wake();
    };
    if (options.watch) server.watcher = await folder.watch(onChange, options.report);
    server.wake();
    return server;
  }

  get lineSize(): number {
    return this.world.ledger.engine.world.config.limits.line_size;
  }

  get trouble(): string | undefined {
    if (this.state !== "serving") return "stopping";
    return this.isHeld ? "waiting for its reader" : undefined;
  }

  /** A reader that cannot be dropped holds the world still. */
  private get isHeld(): boolean {
    for (const { link, isBehind } of this.connections) if (!link.drop && isBehind) return true;
    return false;
  }

  formatMetrics(): string {
    const { ledger, durability } = this.world;
    return ledger.options.metrics.format({
      ...gaugesOf([ledger.engine.world]),
      connections: this.connections.size,
      journal_lines: durability?.schedule.lines,
      stored_bytes: durability?.database.size,
    });
  }

  /** A client with no name has its `seq`s remembered only with a database. */
  connect(link: Link, name?: string): Connection {
    const { bounds, db } = this.options;
    const connection = new Connection(link, name ?? (db === undefined ? null : ""), bounds, () => this.wake());
    this.connections.add(connection);
    return connection;
  }

  disconnect(connection: Connection): void {
    connection.end();
    this.connections.delete(connection);
  }

  /** Resolves once every line that has arrived is answered. */
  idle(): Promise<void> {
    this.wake();
    return new Promise((resolve) => {
      this.onIdle = resolve;
    });
  }

  /** Lines that are still waiting their turn stay unplayed and unanswered. */
  async close(): Promise<void> {
    if (this.state === "closed") return;
    const { ledger, durability, recorder } = this.world;
    const connections = [...this.connections];
    this.isTickDue = true;
    if (this.state === "serving") this.turn();
    const isSound = this.state === "serving";
    this.state = "closed";
    clearTimeout(this.tick);
    for (const connection of connections) connection.end();
    await Promise.all([
      this.watcher?.close(),
      durability?.close(isSound),
      ...connections.map(({ link }) => link.close()),
    ]);
    recorder?.close();
    ledger.engine.close();
  }

  private wake(): void {
    if (this.isAwake) return;
    this.isAwake = true;
    setImmediate(() => {
      this.isAwake = false;
      if (this.state === "serving") this.turn();
    });
  }

  private turn(): void {
    try {
      if (this.isHeld) return;
      const start = performance.now();
      this.play();
      this.commit(performance.now() - start);
      this.answer();
      this.world.ledger.options.metrics.time.batch.since(start);
      this.world.durability?.saveIfDue();
      this.scheduleTick();
      if (this.onIdle && ![...this.connections].some(({ hasLines }) => hasLines)) this.onIdle();
    } catch (error) {
      this.state = "failed";
      this.fail(error);
    }
  }

  private play(): void {
    const { session, staleFiles } = this;
    session.catchUp(this.isTickDue);
    this.isTickDue = false;
    if (staleFiles.length > 0) {
      const deployment = session.deploy(staleFiles);
      [this.staleFiles, this.rejectedFiles] = [[], deployment.rejected];
      for (const message of describeDeployment(deployment)) this.options.report(message);
    }
    const receive = (text: RawLine, number: number, sender: Sender): void => session.receive(text, number, sender);
    for (const connection of this.connections) connection.takeTurn(receive);
  }

  private commit(work: number): void {
    const { ledger, durability, recorder } = this.world;
    const recorded = recorder?.flush();
    if (ledger.journal.length > 0) durability?.commit(work, recorded);
  }

  private answer(): void {
    for (const connection of this.connections) {
      if (!connection.isOverflowing || !connection.link.drop) {
        connection.flush();
        continue;
      }
      this.world.ledger.options.metrics.count.slow_readers++;
      this.options.report("A connection was closed, because it did not read its effects.");
      connection.link.drop();
      this.disconnect(connection);
    }
  }

  private scheduleTick(): void {
    const delay = this.session.untilTick;
    if (delay === undefined || performance.now() + delay >= this.tickAt) return;
    clearTimeout(this.tick);
    this.tickAt = performance.now() + delay;
    this.tick = setTimeout(() => {
      this.tickAt = Infinity;
      this.isTickDue = true;
      this.wake();
    }, delay);
  }
}
