import type { Watcher } from "../../live/index.ts";
import { Clients } from "./clients.ts";
import type { Bounds } from "./connection.ts";
import { describeDeployment } from "./deployment.ts";
import type { Hub, Inlet, Link, Poll, Polled } from "./hub.ts";
import { Metrics } from "./metrics.ts";
import { type OpenWorld, openWorld, type WorldOptions } from "./open-world.ts";
import { Polls } from "./polls.ts";
import { LiveQuestions } from "./questions.ts";
import { gaugesOf, pendingFailure, type Service } from "./service.ts";
import { type Sender, Session } from "./session.ts";
import { WorldFolder } from "./world-folder.ts";

export interface ServerOptions extends WorldOptions {
  readonly bounds: Bounds;
  /** Milliseconds for the game to answer a question in. With it, nothing is played before `startAsking`. */
  readonly askTimeout?: number | undefined;
}

/** A turn ends once it has waited this long for answers, so that timers and signals are not shut out. */
const LONGEST_WAITING_MS = 50;

/** A whole world in one process. Each turn plays what has arrived, commits it once, and only then answers. */
export class Server implements Service, Hub {
  readonly failure: Promise<never>;
  private readonly fail: (error: unknown) => void;
  private readonly session: Session;
  private readonly clients: Clients;
  private readonly polls: Polls;
  private questions: LiveQuestions | undefined = undefined;
  /** Who sent the line that is being played. */
  private sender: Sender | undefined = undefined;
  /** When the work that is not yet committed began. */
  private workStart: number = 0;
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
    this.clients = new Clients(options.bounds, () => this.wake());
    this.polls = new Polls(world.ledger);
    this.session = new Session(world.ledger, options.clock, (effects, cause) => this.clients.broadcast(effects, cause));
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

  private get isHeld(): boolean {
    return this.clients.holdsWorld || (this.options.askTimeout !== undefined && !this.questions);
  }

  formatMetrics(): string {
    const { ledger, durability } = this.world;
    return ledger.options.metrics.format({
      ...gaugesOf([ledger.engine.world]),
      connections: this.clients.all.size,
      journal_lines: durability?.schedule.lines,
      stored_bytes: durability?.database.size,
    });
  }

  /** A client with no name has its `seq`s remembered only with a database. */
  connect(link: Link, name?: string): Inlet {
    const connection = this.clients.add(link, name ?? (this.options.db === undefined ? null : ""));
    return {
      receive: (lines, isLast = false) => {
        const { questions } = this;
        connection.isSilent = isLast;
        connection.receive(questions ? lines.map((line) => questions.intercept(line)) : lines);
        if (isLast) this.wake();
      },
      answered: () =>
        new Promise((resolve) => {
          this.onIdle = resolve;
          this.wake();
        }),
      disconnect: () => this.clients.remove(connection),
    };
  }

  poll(poll: Poll, respond: (polled: Polled) => void): () => void {
    return this.state === "serving" ? this.polls.add(poll, respond) : () => {};
  }

  /** `wait` blocks for at most that many milliseconds, and passes on what has arrived meanwhile. */
  startAsking(wait: (milliseconds: number) => void): void {
    const isOpen = (): boolean => this.state === "serving" && !this.clients.areSilent;
    this.questions = new LiveQuestions(this.world.ledger, this.options.askTimeout!, {
      get isOpen(): boolean {
        return isOpen();
      },
      pose: (line) => this.pose(line),
      wait: (milliseconds) => {
        for (const connection of this.clients.all) connection.readAhead();
        wait(Math.min(milliseconds, this.polls.untilDeadline));
        // The request that brought an answer is finished at once, so that its client can get the next question.
        this.answer();
      },
    });
    this.wake();
  }

  /** Lines that are still waiting their turn stay unplayed and unanswered. */
  async close(): Promise<void> {
    if (this.state === "closed") return;
    const { ledger, durability, recorder } = this.world;
    this.isTickDue = true;
    if (this.state === "serving") this.turn();
    const isSound = this.state === "serving";
    this.state = "closed";
    clearTimeout(this.tick);
    this.polls.close(isSound);
    const connections = [...this.clients.all];
    for (const connection of connections) connection.end();
    await Promise.all([
      this.watcher?.close(),
      durability?.close(isSound),
      ...connections.map(({ link }) => link.close()),
    ]);
    recorder?.close();
    ledger.engine.close();
  }

  /** Asks for a turn. */
  wake(): void {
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
      this.workStart = start;
      this.play();
      if (this.state === "failed") return;
      this.commit(false);
      this.answer();
      this.world.ledger.options.metrics.time.batch.since(start);
      this.world.durability?.saveIfDue();
      this.scheduleTick();
      if (this.onIdle && !this.clients.haveLines) this.onIdle();
    } catch (error) {
      this.giveUp(error);
    }
  }

  private giveUp(error: unknown): void {
    this.state = "failed";
    this.polls.close(false);
    this.fail(error);
  }

  private play(): void {
    const { session, staleFiles, questions } = this;
    if (questions) questions.isTick = true;
    session.catchUp(this.isTickDue);
    if (questions) questions.isTick = false;
    this.isTickDue = false;
    if (staleFiles.length > 0) {
      const deployment = session.deploy(staleFiles);
      [this.staleFiles, this.rejectedFiles] = [[], deployment.rejected];
      for (const message of describeDeployment(deployment)) this.options.report(message);
    }
    const mostWaited = (questions?.waited ?? 0) + LONGEST_WAITING_MS;
    this.clients.takeTurns((text, number, sender) => {
      this.sender = sender;
      session.receive(text, number, sender);
      this.sender = undefined;
      return !questions || questions.waited < mostWaited;
    });
  }

  /** The lines before the one that asks are committed and answered first, so the game has seen all that they did. */
  private pose(question: string | undefined): void {
    if (this.state !== "serving") return;
    this.polls.setQuestion(question);
    // Waiting is no work for a recovery.
    if (question === undefined) {
      this.workStart = performance.now();
      return;
    }
    try {
      this.commit(true);
      this.clients.broadcast(question, this.sender);
      this.answer();
    } catch (error) {
      // Thrown from here, it would be taken for the script's fault.
      this.giveUp(error);
    }
  }

  private commit(isMidLine: boolean): void {
    const { ledger, durability, recorder } = this.world;
    const recorded = recorder?.flush();
    if (ledger.journal.length > 0) durability?.commit(performance.now() - this.workStart, recorded, isMidLine);
  }

  private answer(): void {
    this.clients.flush(() => {
      this.world.ledger.options.metrics.count.slow_readers++;
      this.options.report("A connection was closed, because it did not read its effects.");
    });
    this.polls.publish();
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
