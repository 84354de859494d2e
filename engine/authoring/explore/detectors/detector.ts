import { CompiledScript } from "../../../compiler/index.ts";
import { hasOwnAnswer } from "../../../core/answers/index.ts";
import type { WorldConfig } from "../../../core/config/world-config.ts";
import { Npc } from "../../../core/world/npc.ts";
import type { History, Line, Opening } from "../play/history.ts";
import type { Call, Play, Simulator, Step } from "../play/simulator.ts";
import type { Participants } from "../search/participants.ts";
import type { Neighbours } from "../search/partners.ts";
import type { Proven, Site } from "../types.ts";

/** Lines that are said to show something, and the way to tell whether they do. */
export interface Evidence {
  readonly opening: Opening;
  /** Any of these may turn out to be needless. */
  readonly lines: readonly Line[];
  readonly ending: readonly Line[];
  /** More that is played to be sure, and left out of the log. */
  readonly repetition?: readonly Line[];
  /** It gets the plays of all three, and those of the opening first. */
  shows(plays: readonly Play[]): boolean;
}

export type Claim = Omit<Proven, "log"> & Evidence;

export interface Context {
  readonly simulator: Simulator;
  readonly participants: Participants;
  readonly neighbours: Neighbours;
  /** If not, a detector need not spend time on a doubtful claim. */
  readonly wantsDoubtful: boolean;
}

/** Looks for one kind of mistake. */
export interface Detector {
  /** The simulator stands just after the step, and must be left there. */
  watch(step: Step, changesState: boolean): void;
  /** Once the search is over. It may play. Of several claims to one finding, the better come first. */
  claims(): Claim[];
}

/** Whether it was the search that answered a call, in place of the game. */
export function isMadeUp({ definition: { kind, name }, frame }: Call): boolean {
  return (
    kind === "asked" && !hasOwnAnswer(name) && !frame.zone.world.config.answers.some((answer) => answer.name === name)
  );
}

/** In place or imported. Its quests follow EverQuest's customs, and much of what they rely on is not in the scripts. */
export function isFromEqemu({ hand_in_rules, gifts_are_returns }: WorldConfig): boolean {
  return hand_in_rules !== "questhost" || gifts_are_returns;
}

/** The same for a line that was copied from one script to another. */
export function sourceLine({ simulator }: Context, { file, line }: Site): string {
  const compiled = simulator.library.peek(file);
  const text = compiled instanceof CompiledScript ? compiled.source.split("\n")[line - 1] : undefined;
  return text?.trim() ?? `${file}:${line}`;
}

/** What an NPC is, where the world's files do not say and the game would. */
export function readsGameData({ on, definition: { name } }: Call): boolean {
  const isUndescribed = on instanceof Npc && !on.zone.world.lookup.npcTypes.has(on.typeId);
  return isUndescribed && /^Get(Class|Race|Level|(Max)?HP|NPCTypeID|Grid|SpawnPoint\w+|[XYZ])$/.test(name);
}

/** Of the things that were seen under each key, the few with the best histories: nothing assumed, then short. */
export class Shortlist<T extends { readonly history: History }> {
  private readonly lists: Map<string, T[]> = new Map();

  constructor(private readonly most: number) {}

  get groups(): T[][] {
    return [...this.lists.values()];
  }

  add(key: string, entry: T): void {
    const list = [...(this.lists.get(key) ?? []), entry];
    list.sort(({ history: a }, { history: b }) => Number(a.isAssumed) - Number(b.isAssumed) || a.depth - b.depth);
    this.lists.set(key, list.slice(0, this.most));
  }
}
