// What the studio's server and its page tell each other. They ship together, so none of it is public.

import type { PlayerWindows } from "../../engine/protocol/ui/index.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly min_x: number;
  readonly max_x: number;
  readonly min_y: number;
  readonly max_y: number;
}

export type Line = Readonly<Record<string, unknown>>;

/** Someone or something that is in the zone, and can be clicked. */
export interface Thing extends Point {
  /** Its entity id. */
  readonly id: number;
  readonly kind: "you" | "player" | "npc" | "corpse" | "door" | "object";
  readonly name: string;
  /** For the living: the name that log lines give. */
  readonly address?: string;
  /** For the rest: what a click plays. */
  readonly use?: Line;
  readonly level?: number;
  /** From 0 to 1. */
  readonly health?: number;
  /** Degrees clockwise from north. */
  readonly facing?: number;
  readonly isHostile?: boolean;
  readonly isOpen?: boolean;
}

export type Path = readonly Point[];

/** What seldom changes of a zone. */
export interface Ground {
  readonly areas: readonly (Box & { readonly name: string })[];
  readonly obstacles: readonly Box[];
  readonly grids: readonly Path[];
}

export interface Scene {
  /** The nearest ones. */
  readonly things: readonly Thing[];
  readonly unshown: number;
  readonly proximities: readonly Box[];
  readonly destinations: readonly Path[];
}

export interface Place {
  readonly world: string;
  readonly zone: string;
  readonly longName: string;
  readonly zones: readonly string[];
  readonly player: string;
  readonly players: readonly string[];
  readonly isInWorld: boolean;
  /** The NPCs that have a script here, and are not here. */
  readonly absent: readonly string[];
}

export interface Target {
  readonly id: number;
  readonly name: string;
  readonly address: string;
  readonly script: string | undefined;
  readonly position: Point & { readonly z: number };
  readonly facts: readonly (readonly [label: string, value: string])[];
}

export interface Goods {
  readonly id: number | string;
  readonly name: string;
  readonly count: number;
}

export const COINS = ["platinum", "gold", "silver", "copper"] as const;

export interface Belongings {
  readonly items: readonly Goods[];
  readonly coins: Readonly<Record<(typeof COINS)[number], number>>;
}

export interface Popup {
  readonly title: string;
  readonly text: string;
  readonly buttons: readonly { readonly label: string; readonly id: number }[];
}

/** A time, and how many lines had been played by then: with the clock paused, many share one time. */
export interface Moment {
  readonly t: number;
  readonly step: number;
}

export interface Clock {
  readonly present: Moment;
  /** Set while the past is shown, or is being replayed to. The caption is its last line, in words. */
  readonly past: (Moment & { readonly caption: string; readonly isReached: boolean }) | null;
  readonly isPaused: boolean;
  readonly speed: number;
  readonly isTracing: boolean;
  /** What undo would take back. */
  readonly undoable: string | null;
}

export interface Mark {
  readonly t: number;
  readonly kind: "action" | "reload" | "error";
}

export interface Problem {
  readonly severity: "error" | "warning";
  readonly file: string;
  /** file:line:column */
  readonly place: string;
  readonly kind: string;
  readonly text: string;
  readonly frame: string;
  readonly count: number;
}

export const LISTINGS = [
  "timers",
  "listeners",
  "data",
  "tasks",
  "factions",
  "lockouts",
  "blackboards",
  "fuel",
] as const;
export type ListingName = (typeof LISTINGS)[number];

export interface Table {
  readonly name: ListingName;
  readonly heading: readonly string[];
  /** A number is a share, from 0 to 1. */
  readonly rows: readonly (readonly (string | number)[])[];
  readonly unshown: number;
}

export interface Save {
  /** Counts from 1. */
  readonly number: number;
  readonly isTaken: boolean;
  readonly text: string;
}

/** The world as the page shows it. Only the parts that have changed are sent. */
export interface View {
  readonly place: Place;
  readonly clock: Clock;
  readonly marks: readonly Mark[];
  readonly ground: Ground;
  readonly scene: Scene;
  readonly target: Target | null;
  readonly belongings: Belongings;
  readonly popup: Popup | null;
  readonly windows: PlayerWindows;
  readonly problems: readonly Problem[];
  readonly table: Table | null;
  readonly lastSave: Save | null;
}

export interface GraphNode {
  readonly id: string;
  readonly kind: "npc" | "phrase" | "hand-in" | "event" | "item" | "coins" | "exp" | "faction" | "task" | "flag";
  readonly label: string;
  /** file:line */
  readonly place: string;
}

export interface Graph {
  readonly name: string;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly { readonly from: string; readonly to: string; readonly label: string }[];
}

export interface Words {
  readonly text: string;
  /** If they can be clicked: the text of the `link` line. */
  readonly link?: string;
}

export type EntryKind =
  | "action"
  | "command"
  | "say"
  | "shout"
  | "emote"
  | "message"
  | "goods"
  | "happening"
  | "detail"
  | "notice"
  | "error"
  | "reload"
  | "answer"
  | "note"
  | "refusal";

/** A line of the chat. */
export interface Entry extends Moment {
  readonly id: number;
  readonly kind: EntryKind;
  readonly words: readonly Words[];
  readonly zone?: string;
  /** The speaker's name, as log lines give it and as it is shown. */
  readonly from?: { readonly address: string; readonly name: string };
  readonly to?: string;
  readonly frame?: string;
}

export const MOST_ENTRIES = 500;

/** Each request's fields, and its result. */
export interface Requests {
  /** A log line, by the current player. */
  play: [{ line: Line }, undefined];
  link: [{ text: string; from?: string | undefined }, undefined];
  target: [{ npc?: string | undefined }, undefined];
  spawn: [{ npc: string }, undefined];
  become: [{ player: string }, undefined];
  /** A command of the prompt. */
  command: [{ text: string }, undefined];
  save: [{ name: string }, undefined];
  trace: [{ on: boolean }, undefined];
  complete: [{ text: string }, string[]];
  items: [{ text: string }, Goods[]];
  clock: [{ paused?: boolean | undefined; speed?: number | undefined }, undefined];
  /** Without a time, to whatever is due next. */
  skip: [{ milliseconds?: number | undefined }, undefined];
  /** With neither, back to the present. */
  scrub: [{ t?: number | undefined; step?: number | undefined }, undefined];
  /** By so many lines from the moment that was last asked for, so that quick clicks add up. */
  step: [{ by: number }, undefined];
  /** Makes the moment that is shown the present. */
  branch: [Record<string, never>, undefined];
  inspect: [{ listing?: ListingName | undefined; filter: string }, undefined];
  /** Of the zone that is shown. */
  graphs: [Record<string, never>, Graph[]];
  dismiss: [Record<string, never>, undefined];
}

export type RequestName = keyof Requests;

export interface Update {
  readonly view: Partial<View>;
  readonly entries: readonly Entry[];
  /** The entries replace the chat, rather than add to it. */
  readonly isWhole: boolean;
  readonly reply?: { readonly id: number; readonly result?: unknown; readonly refusal?: string };
}
