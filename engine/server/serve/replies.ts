// What `serve` says besides the world's effects. Each goes only to the sender of the line, and ends with a line end.

import type { LogLine } from "../../protocol/log/index.ts";
import type { Seq } from "./receipts.ts";

const LONGEST_SEQ = 200;
export const BAD_SEQ = `"seq" must be a number, or a text of at most ${LONGEST_SEQ} letters.`;

export function isSeq(value: unknown): value is Seq {
  return Number.isFinite(value) || (typeof value === "string" && value.length <= LONGEST_SEQ);
}

/** `more` is further fields as JSON, each with its leading comma. */
export function done(seq: Seq | undefined, result: number, more: string = ""): string {
  const id = typeof seq === "number" ? seq : JSON.stringify(seq ?? null);
  return `{"effect":"done","seq":${id},"result":${result}${more}}\n`;
}

export function fieldOf(name: string, value: unknown): string {
  return value === undefined ? "" : `,"${name}":${JSON.stringify(value)}`;
}

/** The answer to a line that cannot be used. `number` is its place in what the sender has sent. */
export function refusal(t: number, number: number, text: string, line: LogLine = {}): string {
  const zone = typeof line.zone === "string" ? line.zone : "";
  const seq = isSeq(line.seq) ? line.seq : undefined;
  const error = `${JSON.stringify({ t, zone, effect: "error", kind: "input", line: number, text, seq })}\n`;
  return seq === undefined ? error : error + done(seq, 0, fieldOf("error", text));
}
