import type { Effect } from "../protocol/effects.ts";
import type { Answerer, AnswerLine } from "../protocol/question.ts";

export interface HostOptions {
  /** The world's folder. Default: the current one. */
  readonly world?: string | undefined;
  /** Decides every random number. Default: 1. */
  readonly seed?: number | undefined;
  /** An SQLite file for stored data. Default: in memory. */
  readonly db?: string | undefined;
  /** Answers the asked functions, such as `CheckLoS`, at once. Undefined leaves a question to world.yaml. */
  readonly answer?: Answerer | undefined;
  /** Adds `trace` effects: which handler ran, and why none did. */
  readonly trace?: boolean | undefined;
}

/** A line of an event log. docs/guides/log.md lists the events and their fields. */
export interface LogLine {
  readonly event: string;
  readonly t?: number | string | undefined;
  readonly zone?: string | undefined;
  readonly [field: string]: unknown;
}

export interface Dispatched {
  /** All that happened, in order: what fell due up to the line's time, then what the line caused. */
  readonly effects: Effect[];
  /** The first result of the event's handlers that was not zero, or else 0. */
  readonly result: number;
  /** What the `answer` option answered, if anything. A log with these before the line replays exactly. */
  readonly answers?: readonly AnswerLine[];
}

export interface Host {
  /** Virtual milliseconds since the start. */
  readonly now: number;
  /** Plays one line. One that cannot be used throws an `InputError`, and the host goes on. */
  dispatch(line: LogLine): Dispatched;
  close(): Promise<void>;
}
