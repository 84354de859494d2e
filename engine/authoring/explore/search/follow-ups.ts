import { isMapping } from "../../../base/fields/index.ts";
import type { Npc } from "../../../core/world/npc.ts";
import { actOf, type Move, moveOf, PLAYER, sayLine } from "../play/history.ts";
import type { Simulator, Step } from "../play/simulator.ts";
import type { Branch } from "../reading/code.ts";
import { type Constraint, ConstraintReader } from "../reading/constraints.ts";
import { type Attempt, bare, Draft } from "./draft.ts";
import type { Frontier, Known } from "./frontier.ts";
import { Guesses } from "./guesses.ts";
import { linksIn } from "./links.ts";
import { nameOf, WRONG_ITEM } from "./moves.ts";
import { type Met, type Observation, type Outcomes, outcomeOf } from "./outcomes.ts";
import type { Participants } from "./participants.ts";
import { Quotas } from "./quotas.ts";
import { flips, grant, isLeftToChance } from "./variants.ts";

/** Makes a draft of the step in hand. */
type Drafter = (addsToOffer: boolean) => Draft;

/** For each way to an outcome. */
const MOST_ATTEMPTS = 8;
const HAND_IN = /^(handin|CheckHandin)$/;
const NO_SPAWN_POINT = /has no spawn point (\d+)/;

function describe(args: readonly unknown[]): string {
  return args.map((arg) => (arg instanceof Map ? [...arg].join() : typeof arg === "object" ? "" : arg)).join();
}

/** Puts on the frontier what a step suggests: from its calls, the tests that it came to, and what was said. */
export class FollowUps {
  private readonly quotas: Quotas = new Quotas();
  private readonly ways: Map<string, Constraint[][]> = new Map();
  private readonly guesses: Guesses;

  constructor(
    private readonly simulator: Simulator,
    private readonly participants: Participants,
    private readonly outcomes: Outcomes,
    private readonly frontier: Frontier,
  ) {
    this.guesses = new Guesses(simulator, participants, outcomes);
  }

  /** `npc` is the one whose event it was. The simulator stands just after the step. */
  follow(step: Step, observation: Observation, known: Known, npc: Npc | undefined): void {
    const draft: Drafter = (addsToOffer) =>
      new Draft(step, this.simulator.zone!, this.participants.main, npc, addsToOffer);
    const hasNewCalls = this.flipCalls(step, draft);
    const hasTaken = step.effects.some((told) => told.effect === "take" && told.item !== WRONG_ITEM);
    for (const met of hasNewCalls || observation.isNew ? observation.met : []) {
      const drafter = (): Draft => draft(hasTaken && met.isFirst);
      for (const outcome of [true, false]) this.aimAt(met, outcome, step, known, drafter, hasTaken);
    }
    this.clickLinks(step);
    this.supplySpawnPoints(step, draft);
    this.acceptTasks(step);
    if (!observation.isNew) return;
    this.guesses.noteStep(step);
    // A script that tests the offer itself makes no call that would show its acceptance.
    const isRewarded = step.effects.some(({ effect }) => effect === "give" || effect === "exp");
    if (isRewarded && actOf(step.move).event === "trade") this.varyOffer(step.move);
    if (this.guesses.has(known.move)) this.frontier.learn(known.move);
  }

  /** Whether a test has an outcome still to see that only chance or a count can bring about. */
  isUpToChance({ branch }: Met): boolean {
    const isOpen = (outcome: boolean): boolean =>
      !this.outcomes.seen.has(outcomeOf(branch, outcome)) && this.waysTo(branch, outcome).flat().some(isLeftToChance);
    return branch.inside !== undefined && (isOpen(true) || isOpen(false));
  }

  /** For when nothing better is left. Returns whether there was anything to guess. */
  guess(): boolean {
    const guesses = this.guesses.take();
    for (const { from, move } of guesses) this.frontier.addUrgent(from, move);
    return guesses.length > 0;
  }

  private queue({ from, move }: Attempt, aim?: string): void {
    const { frontier } = this;
    const { event } = actOf(move);
    const isElsewhere = from.depth > 1 || from.opening !== this.participants.main.opening;
    if (isElsewhere || !frontier.knows(move)) frontier.addUrgent(from, move);
    if (event !== "spawn" && event !== "wait") frontier.learn(move, aim);
    if (move.setup.length > 0 && (event === "say" || event === "trade")) frontier.learn(bare(move), aim, true);
  }

  /** Returns whether any call, or its result, had not been seen before. */
  private flipCalls({ calls, move }: Step, draft: Drafter): boolean {
    let [isNew, hasTaken] = [false, false];
    for (const call of calls.filter(({ site }) => this.participants.files.has(site.file))) {
      const { definition, args, result, site } = call;
      const changes = flips(call);
      const isAccepted = HAND_IN.test(definition.name) && result === true;
      if (changes.length > 0 && this.quotas.allow(`${site.line} ${definition.name} ${describe(args)} ${!result}`)) {
        isNew = true;
        for (const change of changes) {
          const changed = draft(hasTaken);
          if (change(changed)) this.queue(changed.attempt);
        }
        if (isAccepted) this.varyOffer(move);
      }
      hasTaken ||= isAccepted;
    }
    return isNew;
  }

  private aimAt(met: Met, outcome: boolean, step: Step, known: Known, draft: () => Draft, hasTaken: boolean): void {
    const { branch, line, isFirst } = met;
    const aim = outcomeOf(branch, outcome);
    const isTracked = branch.inside !== undefined;
    if (isFirst && isTracked && !this.outcomes.played.has(aim)) known.aims.add(aim);
    // A hand-in that is taken before another condition fails is lost.
    const mayEat = !outcome && hasTaken && met.wasEntered && branch.test.type === "LogicalExpression";
    if (this.outcomes.seen.has(aim) && !(mayEat && this.quotas.allow(`eat ${aim}`))) return;
    for (const [index, way] of this.waysTo(branch, outcome).entries()) {
      const changed = draft();
      grant(changed, way, step, branch.code.file, line);
      const { attempt } = changed;
      if (isTracked) this.guesses.noteTest(attempt, branch, aim, step);
      const key = JSON.stringify([attempt.from.opening, attempt.move]);
      if (key === JSON.stringify([step.history.opening, step.move]) || !this.quotas.allow(`${aim} ${key}`)) continue;
      if (this.quotas.allow(`${aim} ${index}`, isTracked ? MOST_ATTEMPTS : 1))
        this.queue(attempt, isTracked ? aim : undefined);
    }
  }

  private waysTo(branch: Branch, outcome: boolean): Constraint[][] {
    const { code, test } = branch;
    const key = outcomeOf(branch, outcome);
    const ways =
      this.ways.get(key) ??
      new ConstraintReader(code, (text) => this.simulator.peek(code.file, text)).waysTo(test, outcome);
    this.ways.set(key, ways);
    return ways;
  }

  /** A hand-in that was accepted is also tried with a part missing, and with something added. */
  private varyOffer(move: Move): void {
    const act = actOf(move);
    if (act.slots) return;
    const items = isMapping(act.items) ? (act.items as Record<string, number>) : {};
    const [first = ""] = Object.keys(items);
    const isDivisible = Object.values(items).reduce((sum, count) => sum + count, 0) > 1;
    const offers = [{ ...items, [WRONG_ITEM]: 1 }, ...(isDivisible ? [{ ...items, [first]: items[first]! - 1 }] : [])];
    for (const each of offers) this.frontier.learn({ ...move, lines: [{ ...act, items: each }] }, undefined, true);
  }

  private clickLinks(step: Step): void {
    for (const { npc, phrase } of linksIn(step)) {
      const click = moveOf(nameOf(npc), sayLine(nameOf(npc), phrase));
      if (this.participants.heardBy(npc).size === 0 || !this.quotas.allow(`link ${click.npc} ${phrase}`)) continue;
      this.frontier.addUrgent(step.history, click);
      this.frontier.learn(click);
    }
  }

  private acceptTasks({ effects, causes, history }: Step): void {
    for (const effect of effects) {
      const npc = causes.get(effect)?.frame.npc;
      if (effect.effect !== "task" || effect.state !== "offered" || !npc?.isAlive) continue;
      const line = { event: "task", player: PLAYER, task: effect.task, npc: nameOf(npc) };
      if (this.quotas.allow(`task ${effect.task} ${history.isAssumed}`))
        this.frontier.addUrgent(history, moveOf(line.npc, line));
    }
  }

  /** A world without YAML has none of the game's spawn points, and a handler that needs one gets no further. */
  private supplySpawnPoints({ effects }: Step, draft: Drafter): void {
    for (const effect of effects) {
      const id = effect.effect === "error" ? NO_SPAWN_POINT.exec(effect.text)?.[1] : undefined;
      if (!id || !this.quotas.allow(`point ${id}`, MOST_ATTEMPTS)) continue;
      const changed = draft(true);
      changed.assume({ event: "spawn", npc: `Point_${id}`, spawn_id: Number(id) });
      this.queue(changed.attempt);
    }
  }
}
