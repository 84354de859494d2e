// What the runner needs from each source language.

import type { Language as LanguageName } from "../../engine/translators/layout.ts";
import type { Source } from "../../engine/translators/translator.ts";
import type { Game } from "./game.ts";
import type { Stimulus } from "./plan.ts";

export type Literal = string | number;

/** Subjects, as in `Clues.literals`, whose values are fixed for a run. Null is for one that must be missing. */
export type Pins = Readonly<Record<string, Literal | null>>;

/** What the conditions on the way to one branch of a handler ask for. */
export interface Path {
  readonly event: string;
  readonly pins: Pins;
  readonly offered?: Record<string, number> | undefined;
}

/** What to add to the constant on the right of each operator for a value that satisfies it. */
const STEPS: Readonly<Record<string, number>> = { "==": 0, eq: 0, ">=": 0, "<=": 0, ">": 1, "<": -1 };

export function valueFor(operator: string, constant: Literal | undefined): Literal | undefined {
  const step = STEPS[operator];
  if (constant === undefined || step === undefined) return undefined;
  return step === 0 ? constant : Number(constant) + step;
}

export function pinned(path: Path, subject: string, value: Literal | null | undefined): Path {
  return subject === "" || value === undefined ? path : { ...path, pins: { ...path.pins, [subject]: value } };
}

/** What a script reacts to, read from the original's syntax tree. */
export class Clues {
  /** The events that it has handlers for, as `EVENT_*`. Those that it registers are found by running it. */
  readonly events: Set<string> = new Set();
  /** Each is item id or coin to amount. */
  readonly handins: Record<string, number>[] = [];
  /** For branches that need too many things at once to be met by chance. */
  readonly paths: Map<string, Path> = new Map();
  /**
   * What a value is compared with or matched against. The key is an exported variable (`text`, `timer`, `signal`),
   * an API function (`GetLevel`) or a quest global (`qglobals.name`). Under "" go those whose subject is not known.
   */
  readonly literals: Map<string, Set<Literal>> = new Map();

  add(subject: string, ...values: Literal[]): void {
    this.literals.set(subject, new Set([...(this.literals.get(subject) ?? []), ...values]));
  }

  addPaths(paths: readonly Path[]): void {
    for (const path of paths) {
      if (Object.keys(path.pins).length + Number(path.offered !== undefined) > 1)
        this.paths.set(JSON.stringify(path), path);
    }
  }

  of(subject: string): Literal[] {
    return [...(this.literals.get(subject) ?? [])];
  }
}

/** How a script's top level or one handler ended. */
export interface Ending {
  readonly result?: number;
  readonly error?: string;
}

/** A script in one of the two hosts. It makes its calls on the game that it is given. */
export interface Player {
  /** Starts a fresh instance, which keeps its variables until the next `load`. */
  load(source: Source, game: Game): Ending | Promise<Ending>;
  fire(stimulus: Stimulus, game: Game): Ending | Promise<Ending>;
  close(): void;
}

export interface Language {
  readonly name: LanguageName;
  /** The interpreter that must be installed. */
  readonly program: string;
  /** Milliseconds from one event to the next, if the interpreter follows `Oracle.now`. Otherwise time stands still. */
  readonly pace?: number;
  clues(source: Source, sources: ReadonlyMap<string, Source>): Clues;
  /** `sources` are all of the folder's files in this language, by path: the interpreter itself may read none. */
  start(sources: ReadonlyMap<string, Source>): Player;
}
