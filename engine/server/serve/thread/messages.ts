// What passes between the world's thread and the one that does its input and output.

import type { MessagePort } from "node:worker_threads";
import type { Address } from "../http.ts";
import type { Poll, Polled } from "../hub.ts";

/** Without an address, the game is on standard input and output. */
export type Transport = { readonly address: Address; readonly token: string } | { readonly address?: undefined };

export interface ThreadData {
  readonly transport: Transport;
  readonly port: MessagePort;
  /** Indexed by `SLOT`. */
  readonly shared: Int32Array;
}

/** `posted` counts the messages to the world, which sleeps on it while a question is open. */
export const SLOT = { posted: 0, lineSize: 1 } as const;

/** An overlong line is null, as a symbol cannot cross. */
export type ToWorld =
  | [kind: "lines", id: number, lines: (string | null)[], isLast: boolean]
  | [kind: "connect", id: number, name: string | undefined, canDrop: boolean, isRequest: boolean]
  | [kind: "disconnect" | "taken" | "closed" | "metrics" | "flooded" | "give up", id: number]
  | [kind: "poll", id: number, poll: Poll]
  | [kind: "ready", authority: string | undefined]
  | [kind: "ended"]
  | [kind: "failed", message: string]
  | [kind: "output failed", code: string | undefined, message: string];

export type ToTransport =
  | [kind: "send", id: number, lines: string, wantsReceipt: boolean]
  | [kind: "finish", id: number, lines: string]
  | [kind: "pause" | "resume" | "drop" | "close" | "caught up" | "answered", id: number]
  | [kind: "result", id: number, result: Polled | string]
  | [kind: "stopping" | "stop"];
