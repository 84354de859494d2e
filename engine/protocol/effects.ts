import type { Data } from "../base/fields/data.ts";
import type { ItemId } from "./item-id.ts";
import type { WindowEffect } from "./ui/protocol.ts";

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
  /** The entity id of the NPC that it is about. If it is about none, of the NPC whose script caused it. */
  entity?: number;
}

/** There where the game cannot know it: for a spawn or a journey that the world began. */
interface Whereabouts {
  x?: number;
  y?: number;
  z?: number;
  h?: number;
}

export interface SpeechEffect extends Stamp {
  effect: "say" | "shout" | "emote";
  from: string;
  text: string;
  /** Present unless it is Common. */
  language?: number;
  /** Present if the script chose one. */
  color?: number;
  /** Whether the player's journal keeps it, if the script chose: 0 is no. */
  journal?: number;
  /** The parts of the text that `quest.saylink` made, each with what a click on it says. */
  links?: Record<string, string>;
}

export interface MessageEffect extends Stamp {
  effect: "message";
  to: string;
  text: string;
  color: number;
  links?: Record<string, string>;
}

export interface NoteEffect extends Stamp {
  effect: "print" | "notice";
  text: string;
  file: string;
}

export interface NpcEffect extends Stamp, Whereabouts {
  effect: "spawn" | "depop" | "death";
  npc: string;
  npc_id: number;
}

/** What sets an item apart from a plain one. */
export interface Fittings {
  attuned?: true;
  /** The item id in each socket, 0 for none. */
  augments?: ItemId[];
  /** Where it is put, if not on the cursor. */
  slot?: number;
}

export interface GoodsEffect extends Stamp, Coins, Fittings {
  effect: "give" | "take" | "return";
  player: string;
  item?: ItemId;
  count?: number;
  /** On a `take` that is not part of a hand-in's offer. */
  from?: "inventory";
}

export interface ExperienceEffect extends Stamp {
  effect: "exp";
  player: string;
  amount: number;
}

export interface LevelEffect extends Stamp {
  effect: "level";
  player: string;
  level: number;
}

export interface FactionEffect extends Stamp {
  effect: "faction";
  player: string;
  faction: number;
  amount: number;
  /** The player's points now. */
  points: number;
  /** EQEmu's code for how long the change lasts and whether the player is told, if it is not 0. */
  temporary?: number;
}

export interface TaskEffect extends Stamp {
  effect: "task";
  player: string;
  task: number;
  state: "offered" | "accepted" | "updated" | "completed" | "failed";
  activity?: number;
  done?: number;
}

export interface TravelEffect extends Stamp, Whereabouts {
  effect: "travel";
  player: string;
  /** The zone, which may be the same one. */
  to: string;
}

/** A player's death. */
export interface SlainEffect extends Stamp {
  effect: "slain";
  player: string;
  by?: string;
}

export interface PopupEffect extends Stamp {
  effect: "popup";
  to: string;
  title: string;
  text: string;
  popup_id: number;
  /** 0 for OK, 1 for Yes and No. */
  buttons: number;
  /** The id that No answers with. */
  negative_id?: number;
  /** How long it stays open. */
  seconds?: number;
  /** What the two buttons say, in place of Yes and No. */
  labels?: string[];
  sound_controls?: number;
}

export interface DoorEffect extends Stamp {
  effect: "door";
  door: number;
  open: boolean;
}

/** An item has appeared on the ground, or is gone from it. */
export interface ObjectEffect extends Stamp, Whereabouts {
  effect: "object";
  /** Its entity id. */
  object: number;
  item: ItemId;
  present: boolean;
}

/** The zone has stopped, and all that was in it is gone. */
export interface UnloadEffect extends Stamp {
  effect: "unload";
}

/** The answer to a `population` line. */
export interface PopulationEffect extends Stamp {
  effect: "population";
  /** The entity id of each NPC that it listed, in its order. */
  entities: number[];
}

/** Where a move loop or an AI has taken an NPC or a player. It comes at most twice a second for each. */
export interface MovedEffect extends Stamp {
  effect: "moved";
  name: string;
  /** Its entity id. */
  entity: number;
  x: number;
  y: number;
  z: number;
  h: number;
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
  | SpeechEffect
  | MessageEffect
  | NoteEffect
  | NpcEffect
  | GoodsEffect
  | ExperienceEffect
  | LevelEffect
  | FactionEffect
  | TaskEffect
  | TravelEffect
  | SlainEffect
  | PopupEffect
  | WindowEffect
  | DoorEffect
  | MovedEffect
  | ObjectEffect
  | UnloadEffect
  | PopulationEffect
  | CallEffect
  | ErrorEffect
  | TraceEffect;
