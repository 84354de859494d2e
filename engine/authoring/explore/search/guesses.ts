// For when nothing better is left: say the words that a script mentions, and hand in the ids.

import { type ItemId, itemIdOf } from "../../../protocol/item-id.ts";
import type { Node } from "../../check/tree.ts";
import { actOf, type History, type Line, type Move } from "../play/history.ts";
import type { Simulator, Step } from "../play/simulator.ts";
import type { Branch, Code } from "../reading/code.ts";
import { type Mentions, mentionsIn } from "../reading/mentions.ts";
import type { Attempt } from "./draft.ts";
import type { Outcomes } from "./outcomes.ts";
import type { Participants } from "./participants.ts";
import { Quotas } from "./quotas.ts";

/** A move that got as far as some code, and may get further with other words or items. */
interface Approach extends Attempt {
  readonly code: Code;
  /** After this, the script is loaded. */
  readonly seenAfter: History;
  /** Without a test, all of the script is drawn on. */
  readonly test?: Node;
  readonly aim?: string;
}

const MOST = { forTest: 16, forScript: 60, approaches: 6, approachesToTest: 2 } as const;
const TRADE_SLOTS = 4;
const LARGEST_GROUP = 8;

function phrasesFrom({ words }: Mentions, isTest: boolean): string[] {
  return isTest && words.size > 1 ? [[...words].join(" "), ...words] : [...words];
}

/** Each id alone, then together, and then as many times over as a small number may ask for. */
function offersFrom({ ids: all, groups }: Mentions, isItem: (id: ItemId) => boolean): Record<string, number>[] {
  const counts = [...all].map(Number).filter((number) => number > 1 && number <= TRADE_SLOTS);
  const ids = [...all].filter((id) => isItem(id) && !(Number(id) <= TRADE_SLOTS));
  const sets = [...groups, new Map(ids.map((id) => [id, 1])), ...ids.map((id) => new Map([[id, 1]]))];
  const usable = sets.filter((set) => set.size > 0 && set.size <= LARGEST_GROUP && [...set.keys()].every(isItem));
  return [1, ...counts].flatMap((times) =>
    usable.map((set) => Object.fromEntries(Array.from(set, ([id, count]) => [id, count * times]))),
  );
}

/** In stacks, and one to a slot for a script that counts slots. */
function tradesOf({ items: _, slots: __, ...act }: Line, items: Record<string, number>): Line[] {
  const counts = Object.values(items);
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total === counts.length || total > TRADE_SLOTS) return [{ ...act, items }];
  const slots = Object.entries(items).flatMap(([id, count]) => Array(count).fill({ item: itemIdOf(id) }));
  return [
    { ...act, items },
    { ...act, slots },
  ];
}

function contentOf({ text, items, slots }: Line): string {
  return JSON.stringify(items ?? slots ?? text);
}

function isSayOrTrade(move: Move): boolean {
  return /^(say|trade)$/.test(actOf(move).event);
}

export class Guesses {
  private readonly approaches: Approach[] = [];
  private readonly quotas: Quotas = new Quotas();
  private readonly made: Set<string> = new Set();
  /** The phrases and offers that a test has asked for. They get through the gates before that test by themselves. */
  private readonly workedOut: Set<string> = new Set();

  constructor(
    private readonly simulator: Simulator,
    private readonly participants: Participants,
    private readonly outcomes: Outcomes,
  ) {}

  has(move: Move): boolean {
    return this.made.has(JSON.stringify(move));
  }

  /** A step that came to new code may have passed a gate, behind which a table holds the topics or the items. */
  noteStep({ move, probes, history }: Step): void {
    if (!isSayOrTrade(move)) return;
    const { event } = actOf(move);
    if (!this.has(move)) this.workedOut.add(contentOf(actOf(move)));
    const ran = new Set(probes.map((probe) => this.simulator.tracer.fileOf(probe)));
    const code = this.participants.codeOf(this.participants.roles.find(({ file }) => ran.has(file))?.file ?? "");
    const from = history.parent!;
    const isFirstHere = this.quotas.allow(JSON.stringify([move.npc, event, move.setup, from.equal.lines]));
    if (code && isFirstHere && this.quotas.allow(`${move.npc} ${event}`, MOST.approaches))
      this.approaches.push({ from, move, code, seenAfter: history });
  }

  /** `attempt` has all that could be worked out for the outcome `aim`. */
  noteTest(attempt: Attempt, { code, test }: Branch, aim: string, { history }: Step): void {
    if (isSayOrTrade(attempt.move) && this.quotas.allow(aim, MOST.approachesToTest))
      this.approaches.push({ ...attempt, code, test, aim, seenAfter: history });
  }

  /** Those for single tests first. It may move the simulator. */
  take(): Attempt[] {
    const all = this.approaches.splice(0);
    const forTests = all.filter(({ aim }) => aim !== undefined && !this.outcomes.seen.has(aim));
    const forScripts = all.filter(({ aim }) => aim === undefined);
    const attempts = forTests.flatMap((approach) => this.attemptsFrom(approach));
    if (attempts.length > 0) {
      this.approaches.push(...forScripts);
      return attempts;
    }
    const open = forScripts.filter(({ code }) => !this.outcomes.isComplete(code.file));
    return open.flatMap((approach) => this.attemptsFrom(approach));
  }

  private attemptsFrom({ from, move, code, test, seenAfter }: Approach): Attempt[] {
    const { simulator } = this;
    if (!simulator.zone?.loaded.get(code.file)) simulator.goTo(seenAfter);
    const mentions = mentionsIn(code, test, (expression) => simulator.peek(code.file, expression));
    // Any word could be an item's id, so only those that look like one are tried.
    const isItem = (id: ItemId): boolean =>
      typeof id === "number" || id.includes(":") || simulator.engine.world.config.items.has(id);
    const act = actOf(move);
    const acts: Line[] =
      act.event === "say"
        ? phrasesFrom(mentions, test !== undefined).map((text) => ({ ...act, text }))
        : offersFrom(mentions, isItem).flatMap((items) => tradesOf(act, items));
    const untried = test ? acts : acts.filter((each) => !this.workedOut.has(contentOf(each)));
    return untried.slice(0, test ? MOST.forTest : MOST.forScript).map((each) => {
      const guess = { ...move, lines: move.lines.with(-1, each) };
      this.made.add(JSON.stringify(guess));
      return { from, move: guess };
    });
  }
}
