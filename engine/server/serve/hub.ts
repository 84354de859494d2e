// What the transports see of a served world. With `--ask` they run on another thread, behind these same interfaces.

import type { RawLine } from "../../protocol/log/index.ts";

/** The transport's side of a connection. */
export interface Link {
  /** Bytes that were sent and that the other side has not taken yet. */
  readonly queued: number;
  /** Calls `onTaken` once they are out of the queue. */
  send(lines: string, onTaken: () => void): void;
  pause(): void;
  resume(): void;
  /** Ends it for not reading. Without this, the world waits for the reader instead. */
  drop?(): void;
  /** Sends the last lines. A link with this is one request: it brings its lines at once, and gets only their effects. */
  finish?(lines: string): void;
  /** Ends it once all is sent. */
  close(): Promise<void>;
}

/** The world's side of a connection. */
export interface Inlet {
  receive(lines: readonly RawLine[], isLast?: boolean): void;
  /** After the last lines: resolves once every line is answered. */
  answered(): Promise<void>;
  disconnect(): void;
}

/** A wait for effects. */
export interface Poll {
  readonly client: string | undefined;
  /** Left out, the position now. */
  readonly after: number | undefined;
  readonly waitMs: number;
}

export type Polled =
  | { readonly lines: string; readonly position: number }
  | { readonly fault: "ahead" | "gone"; readonly position: number };

/** Counts for the operator, and nothing of the game. */
export interface Monitored {
  /** Undefined while all is well. */
  readonly trouble: string | undefined;
  /** In Prometheus's text format. */
  formatMetrics(): string | Promise<string>;
}

export interface Hub extends Monitored {
  readonly lineSize: number;
  connect(link: Link, name?: string): Inlet;
  /** Returns the function that gives up waiting. */
  poll(poll: Poll, respond: (polled: Polled) => void): () => void;
}
