import { RECORDING_VERSION, recordedData } from "../api/lines/recording.ts";
import { messageOf } from "../base/input/index.ts";
import { DEFAULT_EPOCH, type World } from "../core/world/world.ts";
import type { Effect } from "../host/index.ts";
import type { LogLine } from "../protocol/log/index.ts";
import { LogWriter } from "./log-writer.ts";

/** A log line, with its time in milliseconds, and the effects that it had. */
export interface Play {
  readonly line: LogLine & { readonly t: number };
  readonly effects: readonly Effect[];
}

export interface RecordingOptions {
  readonly path: string | undefined;
  readonly keepsHistory: boolean;
  onProblem(message: string): void;
}

/** Passing time is written this often, in virtual milliseconds: it is all that a killed process can lose. */
const LONGEST_UNWRITTEN_WAIT = 10_000;

export function isTick(line: LogLine): boolean {
  return line.event === "wait" && line.zone === undefined;
}

/** What a session has played: in memory, in a file, or both. */
export class Recording {
  /** Empty without `keepsHistory`. Time that passes between two lines is one `wait`. */
  readonly plays: Play[] = [];
  /** The seed, the date and the stored data that the session began with. */
  readonly start: readonly LogLine[];
  private writer: LogWriter | undefined;
  private writtenUpTo: number = 0;

  constructor(
    world: World,
    private readonly originals: ReadonlyMap<string, string | null>,
    private readonly options: RecordingOptions,
  ) {
    const { seed, epoch, store } = world;
    const { path, keepsHistory } = options;
    const rows = path !== undefined || keepsHistory ? store.list() : [];
    this.start = [
      {
        event: "start",
        version: RECORDING_VERSION,
        seed,
        ...(epoch !== DEFAULT_EPOCH && { epoch }),
        ...recordedData(world),
      },
      ...rows.map((row) => ({ event: "stored", ...row })),
    ];
    this.writer = path === undefined ? undefined : new LogWriter(path, this.head);
  }

  get head(): LogLine[] {
    return [...this.start, ...Array.from(this.originals, ([file, source]) => ({ event: "original", file, source }))];
  }

  add({ line, effects }: Play): void {
    if (!isTick(line) || line.t - this.writtenUpTo >= LONGEST_UNWRITTEN_WAIT) this.write(line);
    if (!this.options.keepsHistory) return;
    const last = this.plays.at(-1);
    const joined = last && isTick(last.line) && isTick(line) ? (this.plays.pop()!.effects as Effect[]) : [];
    for (const effect of effects) joined.push(effect);
    this.plays.push({ line, effects: joined });
  }

  rewriteHead(): void {
    this.guarded((writer) => writer.replaceHead(this.head));
  }

  /** Makes these the only plays. */
  reset(plays: readonly Play[]): void {
    this.plays.length = 0;
    for (const play of plays) this.plays.push(play);
    this.writtenUpTo = plays.at(-1)?.line.t ?? 0;
    const body = plays.map(({ line }) => line);
    this.guarded((writer) => writer.replaceHead(this.head, body));
  }

  /** Brings the file up to the time `now`. */
  flush(now: number): void {
    if (now > this.writtenUpTo) this.write({ t: now, event: "wait" });
  }

  close(): void {
    this.guarded((writer) => writer.close());
    this.writer = undefined;
  }

  private write(line: Play["line"]): void {
    this.writtenUpTo = line.t;
    this.guarded((writer) => writer.append(line));
  }

  /** A full disk ends the recording, not the game. */
  private guarded(action: (writer: LogWriter) => void): void {
    const { writer } = this;
    if (!writer) return;
    try {
      action(writer);
    } catch (error) {
      this.writer = undefined;
      this.options.onProblem(`Recording to ${writer.path} has stopped: ${messageOf(error)}`);
    }
  }
}
