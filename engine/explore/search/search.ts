import { isMapping } from "../../fields/index.ts";
import type { Npc } from "../../world/npc.ts";
import type { Zone } from "../../world/zone.ts";
import type { Rig, Step } from "../play/rig.ts";
import { actOf, type Line, type Move, moveOf, sayLine, Trail } from "../play/trail.ts";
import type { Branch } from "../reading/code.ts";
import { phrasesMatching } from "../reading/phrases.ts";
import { type Wish, WishReader } from "../reading/wishes.ts";
import { type Cast, spawnLine } from "./cast.ts";
import { type Attempt, bare, Draft } from "./draft.ts";
import { Frontier, type Known, RANK, type Trial } from "./frontier.ts";
import { linksIn } from "./links.ts";
import { entrances, MUMBLE, movesIn, nameOf, npcsOf, WRONG_ITEM } from "./moves.ts";
import { type Met, Outcomes, outcomeOf, type Sighting } from "./outcomes.ts";
import type { Neighbours } from "./partners.ts";
import { describeWorld, hasCallbacks, variablesOf } from "./state.ts";
import { flips, grant, isLeftToChance } from "./variants.ts";

/** Told of each step, while the rig still stands after it. */
export type Watcher = (step: Step, facts: { readonly isNew: boolean; readonly changesState: boolean }) => void;

interface State {
  readonly trail: Trail;
  readonly npcs: ReadonlySet<string>;
}

/** One move, made over and over. */
interface Run {
  readonly known: Known;
  readonly states: Set<string>;
  round: number;
  lastNew: number;
}

const MOST_STATES = 400;
const MOST_ATTEMPTS = 8;
const MOST_WORDS = 60;
/** A move is made again while it may yet do something new: dice may fall otherwise, or a count reach its end. */
const REPEATS = { dice: 24, count: 40, states: 2 } as const;
/** The share of its steps that a search goes on for without finding anything new. */
const PATIENCE = 0.25;

/** Plays one script and its partners: each move in each state, and for each test the move that should turn it. */
export class Search {
  private readonly outcomes: Outcomes;
  private readonly frontier: Frontier = new Frontier((trial) => this.rankOf(trial));
  private readonly moves: Map<string, Known> = new Map();
  /** The moves that were worked out from the scripts, which no state suggests by itself. */
  private readonly learnt: Set<Known> = new Set();
  private readonly states: Map<string, State> = new Map();
  private readonly variables: WeakMap<Trail, string> = new WeakMap();
  private readonly ways: Map<string, Wish[][]> = new Map();
  private readonly counts: Map<string, number> = new Map();
  private readonly tried: WeakMap<Trail, Set<Known>> = new WeakMap();
  private readonly guesses: Attempt[] = [];
  private isCastChanged: boolean = false;
  private lastNewAt: number = 0;

  constructor(
    private readonly rig: Rig,
    private readonly cast: Cast,
    private readonly neighbours: Neighbours,
    private readonly watcher: Watcher,
  ) {
    this.outcomes = new Outcomes(rig.tracer, cast);
  }

  run(steps: number): void {
    const { rig } = this;
    const root = new Trail(this.cast.lead.opening);
    rig.startAfresh();
    rig.goTo(root);
    const end = rig.steps + steps;
    this.lastNewAt = rig.steps;
    this.isCastChanged = true;
    while (rig.steps < end) {
      if (this.isCastChanged) this.begin(root);
      const next = this.frontier.next();
      const hasGuesses = (next?.rank ?? RANK.idle) > RANK.aimed && this.guess();
      if (!hasGuesses && (!next || (next.rank > RANK.aimed && rig.steps - this.lastNewAt > steps * PATIENCE))) return;
      if (next) this.attempt(next.trial, end);
    }
  }

  /** Starts from the opening, again whenever there is someone more to play with. */
  private begin(root: Trail): void {
    this.isCastChanged = false;
    this.rig.goTo(root);
    const { kind, file } = this.cast.lead;
    if (kind === "item" || kind === "spell") this.rig.load(file);
    this.cast.noteImports(this.rig.zone!);
    this.addState(root, `${describeWorld(this.rig)}${this.cast.roles.length}`);
  }

  /** Once nothing better is left, and only if some of the script has not run. */
  private guess(): boolean {
    const guesses = this.guesses.splice(0);
    if (guesses.length === 0 || this.outcomes.isComplete(this.cast.lead.file)) return false;
    for (const { from, move } of guesses) this.frontier.addUrgent({ from, known: this.know(move) });
    return true;
  }

  /** Counts a use of `key`, and says whether it is among the first `most`. */
  private isWithin(most: number, key: string): boolean {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count <= most;
  }

  private rankOf({ known: { aims, isTried } }: Trial): number {
    if (!isTried) return RANK.fresh;
    let rank: number = RANK.idle;
    for (const aim of aims) {
      if (!this.outcomes.seen.has(aim)) return RANK.aimed;
      if (!this.outcomes.played.has(aim)) rank = RANK.assumedOnly;
    }
    return rank;
  }

  private know(move: Move): Known {
    const key = JSON.stringify([move.npc, move.setup, move.lines]);
    const known = this.moves.get(key) ?? { move, aims: new Set(), isTried: false };
    this.moves.set(key, known);
    return known;
  }

  private learn(move: Move, aim?: string, isGuess: boolean = false): Known {
    const known = this.know(move);
    if (aim) known.aims.add(aim);
    if (this.learnt.has(known)) return known;
    known.isTried ||= isGuess;
    this.learnt.add(known);
    for (const state of this.states.values()) this.offer(state, known);
    return known;
  }

  private offer({ trail, npcs }: State, known: Known): void {
    const { npc } = known.move;
    if (npc === undefined || npcs.has(npc)) this.frontier.add({ from: trail, known });
  }

  private addState(trail: Trail, description: string): void {
    const { zone, player } = this.rig;
    const key = `${trail.isAssumed} ${JSON.stringify(trail.opening)} ${description}`;
    if (!zone || player?.zone !== zone || this.states.has(key) || this.states.has(key.replace("true", "false"))) return;
    const state = { trail, npcs: new Set(npcsOf(zone, this.cast).keys()) };
    this.states.set(key, state);
    for (const move of movesIn(zone, this.cast, player)) this.frontier.add({ from: trail, known: this.know(move) });
    for (const known of this.learnt) this.offer(state, known);
  }

  private attempt({ from, known }: Trial, end: number): void {
    const tried = this.tried.get(from) ?? new Set();
    if (tried.has(known)) return;
    this.tried.set(from, tried.add(known));
    known.isTried = true;
    const { rig } = this;
    const run: Run = { known, round: 0, lastNew: 0, states: new Set() };
    let next: Attempt | undefined = { from, move: known.move };
    for (; next && rig.steps < end && rig.goTo(next.from); run.round++) next = this.advance(next, run);
  }

  /** Makes one move and takes in what it shows. Returns how to make it again, if that may show more. */
  private advance({ from, move }: Attempt, run: Run): Attempt | undefined {
    const { rig, cast } = this;
    rig.tracer.isAssuming = from.isAssumed || move.isAssumed;
    if (!rig.playAll(move.setup)) return undefined;
    const self = rig.zone?.entities.findNpc(move.npc ?? "");
    const earlier = this.variables.get(from) ?? variablesOf(rig, cast);
    const before = describeWorld(rig) + earlier;
    this.variables.set(from, earlier);
    const step = rig.watch(from, move);
    const { zone } = rig;
    if (!step || !zone) return undefined;
    cast.noteImports(zone);
    const sighting = this.outcomes.note(step);
    const isSpawn = actOf(move).event === "spawn";
    const variables = sighting.changesVariables || isSpawn ? variablesOf(rig, cast) : earlier;
    this.variables.set(step.trail, variables);
    const after = describeWorld(rig) + variables;
    const changesState = after !== before;
    if (sighting.isNew) this.lastNewAt = rig.steps;
    const actor = self ?? step.calls.find(({ frame }) => frame.npc && cast.has(frame.script.file))?.frame.npc;
    this.follow(step, zone, sighting, run.known, actor ?? (isSpawn ? [...zone.entities.npcs].at(-1) : undefined));
    const hasRoom = this.states.size < MOST_STATES && run.round === 0;
    // What waits on the clock may be in a state of its own that nothing shows, such as the line that it has come to.
    const isHidden = sighting.isNew && !changesState && !isTalk(step) && hasCallbacks(zone);
    if (isHidden) this.addState(step.trail, `${after} ${this.states.size}`);
    else if (changesState && (sighting.isNew || hasRoom)) this.addState(step.trail, after);
    if (sighting.isNew) run.lastNew = run.round;
    const isCounting = (variables !== earlier || step.writes.length > 0) && !run.states.has(after);
    run.states.add(after);
    const patience = step.rolledDice ? REPEATS.dice : isCounting ? REPEATS.count : 0;
    const again = run.round - run.lastNew < patience ? this.repeat(step, zone, sighting, self, run.round) : undefined;
    if (!changesState && !step.rolledDice && isTalk(step)) step.trail.equal = from.equal;
    this.watcher(step, { isNew: sighting.isNew, changesState });
    return again;
  }

  private repeat(step: Step, zone: Zone, { met }: Sighting, self: Npc | undefined, round: number): Attempt | undefined {
    const { trail, move } = step;
    const isOpen = ({ branch }: Met): boolean =>
      branch.inside !== undefined &&
      [true, false].some(
        (way) =>
          !this.outcomes.seen.has(outcomeOf(branch, way)) && this.waysTo(branch, way).flat().some(isLeftToChance),
      );
    if (!met.some(isOpen) || (round === 0 && !this.isWithin(REPEATS.states, `repeat ${JSON.stringify(move.lines)}`)))
      return undefined;
    const act = actOf(move);
    const setup: Line[] = [];
    if (self && !self.isAlive) setup.push(spawnLine(zone, self.name, self.typeId));
    if (act.event === "spawn") setup.push(...move.lines.flatMap((line) => departure(zone, line)));
    if (act.event === "aggro" && self?.isAlive) setup.push({ event: "calm", npc: act.npc });
    if (step.rolledDice) setup.push(...move.setup.filter(({ event }) => event === "stored" || event === "update"));
    return { from: trail, move: { ...move, setup } };
  }

  /** Queues what a step suggests. */
  private follow(step: Step, zone: Zone, sighting: Sighting, known: Known, npc: Npc | undefined): void {
    const { cast } = this;
    const draft = (addsToOffer: boolean): Draft => new Draft(step, zone, cast.lead, npc, addsToOffer);
    let isNew = sighting.isNew;
    let hasTaken = false;
    for (const call of step.calls) {
      const { definition, args, result, site } = call;
      if (!cast.files.has(site.file)) continue;
      const changes = flips(call);
      const isHandIn = /^(handin|CheckHandin)$/.test(definition.name);
      if (
        changes.length > 0 &&
        this.isWithin(1, `${site.line} ${definition.name} ${describe(args)} ${Boolean(result)}`)
      ) {
        isNew = true;
        for (const change of changes) {
          const changed = draft(hasTaken);
          if (change(changed)) this.queue(changed.attempt);
        }
        if (isHandIn && result) this.varyOffer(step.move);
      }
      hasTaken ||= isHandIn && result === true;
    }
    for (const met of isNew ? sighting.met : []) {
      for (const outcome of [true, false]) this.aimAt(met, outcome, step, known, () => draft(hasTaken && met.isFirst));
    }
    for (const { npc: speaker, phrase } of linksIn(step)) {
      const line = sayLine(nameOf(speaker), phrase);
      if (cast.heardBy(speaker).size > 0 && this.isWithin(1, `link ${line.npc} ${phrase}`)) {
        this.frontier.addUrgent({ from: step.trail, known: this.learn(moveOf(nameOf(speaker), line)) });
      }
    }
    if (actOf(step.move).text === MUMBLE && this.isWithin(1, `words ${step.move.npc}`)) this.guessWords(step);
    for (const effect of step.effects) {
      const point = effect.effect === "error" ? /has no spawn point (\d+)/.exec(effect.text)?.[1] : undefined;
      if (!point || !this.isWithin(MOST_ATTEMPTS, `point ${point}`)) continue;
      const changed = draft(true);
      changed.assume({ event: "spawn", npc: `Point_${point}`, spawn_id: Number(point) });
      this.queue(changed.attempt);
    }
    this.recruit(step, zone);
  }

  private aimAt({ branch, line, isFirst }: Met, outcome: boolean, step: Step, known: Known, draft: () => Draft): void {
    const aim = outcomeOf(branch, outcome);
    const isOpen = !this.outcomes.seen.has(aim);
    if (isFirst && !this.outcomes.played.has(aim) && branch.inside !== undefined) known.aims.add(aim);
    // A hand-in that is taken before another condition fails is lost.
    const mayEat = !outcome && branch.test.type === "LogicalExpression" && step.effects.some(isTake);
    if (!isOpen && !(mayEat && this.isWithin(2, `eat ${aim}`))) return;
    for (const [index, way] of this.waysTo(branch, outcome).entries()) {
      const changed = draft();
      grant(changed, way, step, branch.code.file, line);
      const { attempt } = changed;
      const key = JSON.stringify([attempt.from.opening, attempt.move]);
      if (key === JSON.stringify([step.trail.opening, step.move]) || !this.isWithin(1, `${aim} ${key}`)) continue;
      const most = branch.inside === undefined ? 1 : MOST_ATTEMPTS;
      if (this.isWithin(most, `${aim} ${index}`)) this.queue(attempt, branch.inside === undefined ? undefined : aim);
    }
  }

  private waysTo(branch: Branch, outcome: boolean): Wish[][] {
    const { code, test } = branch;
    const key = outcomeOf(branch, outcome);
    const ways =
      this.ways.get(key) ?? new WishReader(code, (text) => this.rig.peek(code.file, text)).waysTo(test, outcome);
    this.ways.set(key, ways);
    return ways;
  }

  private queue({ from, move }: Attempt, aim?: string): void {
    const isNew = !this.moves.has(JSON.stringify([move.npc, move.setup, move.lines]));
    const isSpawn = actOf(move).event === "spawn";
    const known = isSpawn || actOf(move).event === "wait" ? this.know(move) : this.learn(move, aim);
    if (isNew || from.depth > 1 || from.opening !== this.cast.lead.opening) this.frontier.addUrgent({ from, known });
    if (move.setup.length > 0 && /^(say|trade)$/.test(actOf(move).event)) this.learn(bare(move), aim, true);
  }

  /** A hand-in that was accepted is also tried with a part missing, and with something added. */
  private varyOffer(move: Move): void {
    const act = actOf(move);
    const items = isMapping(act.items) ? (act.items as Record<string, number>) : {};
    const [first] = Object.keys(items);
    const isDivisible = Object.values(items).reduce((sum, count) => sum + count, 0) > 1;
    const offers = [
      { ...items, [WRONG_ITEM]: 1 },
      ...(isDivisible ? [{ ...items, [first!]: items[first!]! - 1 }] : []),
    ];
    for (const each of offers) this.learn({ ...move, lines: [{ ...act, items: each }] }, undefined, true);
  }

  /** For a script that looks its topics up in a table, where no test names them. */
  private guessWords({ move, probes, trail }: Step): void {
    const code = this.cast.codeOf(
      this.cast.roles.find(({ file }) => probes.some((probe) => this.rig.tracer.fileOf(probe) === file))?.file ?? "",
    );
    const phrases = code ? [...code.patterns.flatMap(({ pattern }) => phrasesMatching(pattern)), ...code.words] : [];
    for (const text of phrases.slice(0, MOST_WORDS)) {
      const lines = [...move.lines.slice(0, -1), { ...actOf(move), text }];
      this.guesses.push({ from: trail.parent!, move: { ...move, lines } });
    }
  }

  private recruit(step: Step, zone: Zone): void {
    const { cast } = this;
    const calls = step.calls.filter(({ site }) => cast.files.has(site.file));
    const files = this.neighbours.partnersIn({ ...step, calls }, zone, (clue) => this.isWithin(1, clue));
    const roles = files.flatMap((file) => cast.recruit(file) ?? []);
    if (roles.length === 0) return;
    const { parent } = step.trail;
    const lines = entrances(zone, cast)[0]?.lines ?? [];
    const setup = lines.filter((line) => roles.some(({ name, id }) => line.npc === name && line.npc_id === id));
    this.frontier.addUrgent({
      from: parent!,
      known: this.know({ ...step.move, setup: [...setup, ...step.move.setup] }),
    });
    this.isCastChanged = true;
  }
}

function isTake({ effect }: { effect: string }): boolean {
  return effect === "take";
}

/** Nothing was arranged for it and only words came of it, so the next move can start where it ended. */
function isTalk({ move, effects }: Step): boolean {
  const isSpoken = move.setup.length === 0 && move.lines.length === 1 && actOf(move).event === "say";
  return isSpoken && effects.every(({ effect }) => /^(say|shout|emote|message|call)$/.test(effect));
}

function departure({ entities }: Zone, { npc, npc_id }: Line): Line[] {
  const found = npc === undefined ? entities.firstOfType(Number(npc_id)) : entities.findNpc(String(npc));
  return found ? [{ event: "depop", npc: nameOf(found) }] : [];
}

function describe(args: readonly unknown[]): string {
  return args.map((arg) => (arg instanceof Map ? [...arg].join() : typeof arg === "object" ? "" : arg)).join();
}
