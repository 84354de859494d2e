import type { Data } from "../fields/index.ts";

export interface Coins {
  platinum?: number;
  gold?: number;
  silver?: number;
  copper?: number;
}

interface Stamp {
  /** Virtual milliseconds since the start. */
  t: number;
  zone: string;
}

export interface SpeechEffect extends Stamp {
  effect: "say" | "shout" | "emote";
  from: string;
  text: string;
  /** Present unless it is Common. */
  language?: number;
}

export interface MessageEffect extends Stamp {
  effect: "message";
  to: string;
  text: string;
  color: number;
}

export interface NoteEffect extends Stamp {
  effect: "print" | "notice";
  text: string;
  file: string;
}

export interface NpcEffect extends Stamp {
  effect: "spawn" | "depop" | "death";
  npc: string;
  npc_id: number;
}

export interface GoodsEffect extends Stamp, Coins {
  effect: "give" | "take" | "return";
  player: string;
  item?: number;
  count?: number;
}

export interface CallEffect extends Stamp {
  effect: "call";
  name: string;
  /** The name of the entity that the command is for. */
  on: string;
  args: Data[];
}

export interface ErrorEffect extends Stamp {
  effect: "error";
  kind: "syntax" | "runtime" | "limit";
  file: string;
  line: number;
  text: string;
  column?: number;
  /** The source lines around the error, ready to print. */
  frame?: string;
}

/** Only with the `trace` option: a handler that ran (`file` is set), or why none did. */
export interface TraceEffect extends Stamp {
  effect: "trace";
  event: string;
  to: string;
  file?: string;
  text: string;
}

export type Effect =
  SpeechEffect | MessageEffect | NoteEffect | NpcEffect | GoodsEffect | CallEffect | ErrorEffect | TraceEffect;
