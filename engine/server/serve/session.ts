import { createRequire } from "node:module";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../base/assets.ts";
import { SECOND } from "../../base/input/duration.ts";
import { InputError } from "../../base/input/index.ts";
import { type LogLine, parseJsonLine, type RawLine } from "../../protocol/log/index.ts";
import { type Deployment, deploy } from "./deployment.ts";
import type { Ledger, Played } from "./ledger.ts";
import { isReceiptFor, type Receipt, type Seq } from "./receipts.ts";
import { BAD_SEQ, done, fieldOf, isSeq, refusal } from "./replies.ts";

export type ClockKind = "real" | "game";

/** Raised when a client can rely on more. Version 1 had no `hello`. */
const PROTOCOL_VERSION = 2;

/** Timers fire at their exact virtual time, and at most this much later in real time, in one batch. */
const SHORTEST_TICK = 10;
/** Time that has passed is journalled this often: it is all that a crash can add to a timer. */
const LONGEST_TICK = SECOND;
const CATCH_UP_STEP = 100;
/** Timers that need longer than this to catch up slow the clock down, rather than shut the lines out. */
const LONGEST_CATCH_UP = 100;
const LARGEST_DRIFT = SECOND;

/** Whoever sent a line. */
export interface Sender {
  /** Under which its `seq`s are remembered; with null they are not. */
  readonly name: string | null;
  reply(lines: string): void;
}

/** Speaks the protocol for one ledger: lines and time in, effects and replies out. */
export class Session {
  /** Real time at virtual time 0. The clock stands still while no session runs. */
  private origin: number;
  /** The time that lines get, or null if they bring their own. */
  private time: number | null = null;

  constructor(
    readonly ledger: Ledger,
    private readonly clock: ClockKind,
    private readonly broadcast: (effects: string, cause?: Sender) => void,
  ) {
    this.origin = performance.now() - ledger.engine.now;
  }

  /** Real milliseconds until `catchUp` has something to do. */
  get untilTick(): number | undefined {
    const { nextDue } = this.ledger.engine;
    if (this.clock === "game" || nextDue === undefined) return undefined;
    return Math.min(LONGEST_TICK, Math.max(SHORTEST_TICK, Math.ceil(nextDue + this.origin - performance.now())));
  }

  /** Runs what has fallen due, and sets the time of the lines that follow. `isTick` moves the world there in any case. */
  catchUp(isTick: boolean): void {
    const { engine } = this.ledger;
    // An upgrade's restart of the scripts has had effects of its own.
    if (engine.world.effects.length > 0) this.playOwn({ event: "wait" }, null);
    if (this.clock === "game") return;
    const start = performance.now();
    let time = Math.max(engine.now, Math.floor(start - this.origin));
    while ((engine.nextDue ?? Infinity) <= time) {
      this.playOwn({ event: "wait" }, Math.min(time, engine.nextDue! + CATCH_UP_STEP));
      if (performance.now() - start < LONGEST_CATCH_UP) continue;
      time = engine.now;
      this.origin = performance.now() - time;
    }
    this.time = time;
    const date = Date.now();
    if (Math.abs(engine.world.epoch + time - date) > LARGEST_DRIFT) this.playOwn({ event: "clock", date }, time);
    else if (isTick && engine.now < time) this.playOwn({ event: "wait" }, time);
  }

  /** `number` is the line's place in what the sender has sent. */
  receive(text: RawLine, number: number, sender: Sender): void {
    const { ledger } = this;
    let line: LogLine | undefined;
    try {
      line = parseJsonLine(text, ledger.engine.world.config.limits.line_size);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refuse(sender, number, error.message);
    }
    if (!line) return;
    const seq = line.seq ?? undefined;
    if (seq !== undefined && !isSeq(seq)) this.refuse(sender, number, BAD_SEQ, line);
    else if (line.event === "resume") this.resume(line, number, sender);
    else if (line.event === "hello") this.hello(line, number, sender);
    else if (seq === undefined || !this.isRepeat(line, seq, number, sender)) {
      const played = ledger.play(line, (text as string).trim(), this.time, seq === undefined ? null : sender.name);
      ledger.options.metrics.count.lines++;
      if (played.effects !== "") this.broadcast(played.effects, sender);
      if (played.refusal !== undefined) this.refuse(sender, number, played.refusal, line);
      else if (seq !== undefined) sender.reply(done(seq, played.result));
    }
  }

  playOwn(line: LogLine, t: number | null = this.time): Played {
    const played = this.ledger.playOwn(line, t);
    if (played.effects !== "") this.broadcast(played.effects);
    return played;
  }

  deploy(files: readonly string[]): Deployment {
    return deploy(this.ledger, files, (file) => this.playOwn({ event: "reload", file }));
  }

  refuse(sender: Sender, number: number, text: string, line?: LogLine): void {
    this.ledger.options.metrics.count.refused_lines++;
    sender.reply(refusal(this.ledger.engine.now, number, text, line));
  }

  /** Answers a line whose `seq` has been used. Only a refused line's may be used for another. */
  private isRepeat(line: LogLine, seq: Seq, number: number, sender: Sender): boolean {
    const receipt = sender.name === null ? undefined : this.ledger.receipts.find(sender.name, seq);
    if (receipt === undefined) return false;
    if (receipt !== "forgotten" && isReceiptFor(receipt, line)) {
      this.repeatAnswer(seq, receipt, sender);
      return true;
    }
    if (receipt !== "forgotten" && receipt[4] !== undefined) return false;
    const fault = receipt === "forgotten" ? "is too old to tell whether it was applied" : "was used for another line";
    const last = JSON.stringify(this.ledger.receipts.lastSeq(sender.name!));
    this.refuse(sender, number, `The seq ${JSON.stringify(seq)} ${fault}. Go on after ${last}.`, line);
    return true;
  }

  private repeatAnswer(seq: Seq, [, result, from, to, refused]: Receipt, sender: Sender): void {
    const { backlog, options } = this.ledger;
    const effects = options.memory.letters > 0 ? backlog.between(from, to) : undefined;
    options.metrics.count.duplicate_lines++;
    const more = `${fieldOf("error", refused)},"duplicate":true${effects ? `,"effects":${effects}` : ""}`;
    sender.reply(done(seq, result, more));
  }

  /** Tells a client what it is talking to. */
  private hello(line: LogLine, number: number, sender: Sender): void {
    const { backlog, receipts, engine, answers } = this.ledger;
    const { protocol = 1 } = line;
    if (typeof protocol !== "number" || protocol > PROTOCOL_VERSION) {
      const text = `This host speaks protocols 1 to ${PROTOCOL_VERSION}. "protocol" is the least that you need.`;
      this.refuse(sender, number, text, line);
      return;
    }
    const facts = {
      protocol: PROTOCOL_VERSION,
      version: createRequire(import.meta.url)(join(PACKAGE_ROOT, "package.json")).version,
      clock: this.clock,
      ask: answers.askGame !== undefined,
      t: engine.now,
      position: backlog.position,
      last_seq: sender.name === null ? undefined : receipts.lastSeq(sender.name),
    };
    sender.reply(done(line.seq as Seq | undefined, 0, `,${JSON.stringify(facts).slice(1, -1)}`));
  }

  /** Tells a client where things stand, and what it has missed. */
  private resume(line: LogLine, number: number, sender: Sender): void {
    const { backlog, receipts, engine } = this.ledger;
    const { position } = backlog;
    const given = (line.after ?? position) as number;
    const after = Number.isInteger(given) ? backlog.placeOf(given) : given;
    const isInRange = Number.isInteger(after) && after >= 0 && after <= position;
    const effects = isInRange ? backlog.between(after, position) : undefined;
    if (effects === undefined) {
      const text = isInRange
        ? `The effects after position ${after} are no longer kept. Resume without "after".`
        : `"after" must be a whole number from 0 to ${position}, the count of effects so far.`;
      this.refuse(sender, number, text, line);
      return;
    }
    const last = sender.name === null ? undefined : receipts.lastSeq(sender.name);
    const state = `,"t":${engine.now},"position":${position}${fieldOf("last_seq", last)},"effects":${effects}`;
    sender.reply(done(line.seq as Seq | undefined, 0, state));
  }
}
