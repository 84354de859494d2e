import type { Npc } from "../../../core/world/npc.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { actOf, History, type Line } from "../play/history.ts";
import type { Simulator, Step } from "../play/simulator.ts";
import type { Attempt } from "./draft.ts";
import { FollowUps } from "./follow-ups.ts";
import { Frontier, type Known, RANK, type Trial } from "./frontier.ts";
import { movesIn, nameOf, npcsOf } from "./moves.ts";
import { type Observation, Outcomes } from "./outcomes.ts";
import { type Participants, spawnLine } from "./participants.ts";
import type { Neighbours } from "./partners.ts";
import { Quotas } from "./quotas.ts";
import { describeWorld, hasCallbacks, variablesOf } from "./state.ts";

/** Told of each step, while the simulator still stands after it. */
export type Watcher = (step: Step, facts: { readonly isNew: boolean; readonly changesState: boolean }) => void;

/** One move, made over and over. */
interface Run {
  readonly known: Known;
  readonly states: Set<string>;
  round: number;
  lastNew: number;
}

interface Change {
  readonly step: Step;
  readonly observation: Observation;
  /** The NPC that the move was about, as it was before. */
  readonly npc: Npc | undefined;
  readonly state: string;
  readonly changesState: boolean;
  readonly changesData: boolean;
}

const MOST_STATES = 400;
/** How often a move is made again with nothing new, while chance may decide otherwise or a count reach its end; and in how many states. */
const REPEATS = { chance: 24, count: 40, states: 2 } as const;
/** The share of its steps that a search goes on for without finding anything new. */
const STALE_SHARE = 0.25;

/** Nothing was arranged for it and only words came of it, so the next move can start where it ended. */
function isTalk({ move, effects, drewRandom }: Step): boolean {
  const isSpoken = move.setup.length === 0 && move.lines.length === 1 && actOf(move).event === "say";
  return isSpoken && !drewRandom && effects.every(({ effect }) => /^(say|shout|emote|message|call)$/.test(effect));
}

function departure({ entities }: Zone, { npc, npc_id }: Line): Line[] {
  const found = npc === undefined ? entities.firstOfType(Number(npc_id)) : entities.findNpc(String(npc));
  return found ? [{ event: "depop", npc: nameOf(found) }] : [];
}

/** The same move once more, after whatever makes that possible. */
function repetition({ step: { history, move, drewRandom }, npc }: Change, zone: Zone): Attempt {
  const act = actOf(move);
  const setup = [
    ...(npc && !npc.isAlive ? [spawnLine(zone, npc.name, npc.typeId)] : []),
    ...(act.event === "spawn" ? move.lines.flatMap((line) => departure(zone, line)) : []),
    ...(act.event === "aggro" && npc?.isAlive ? [{ event: "calm", npc: act.npc }] : []),
    ...move.setup.filter(({ event }) => drewRandom && (event === "stored" || event === "update")),
  ];
  return { from: history, move: { ...move, setup } };
}

/** Plays one script and its partners: each move in each state, and for each test the move that should turn it. */
export class Search {
  private readonly outcomes: Outcomes;
  private readonly frontier: Frontier;
  private readonly followUps: FollowUps;
  private readonly root: History;
  private readonly quotas: Quotas = new Quotas();
  private readonly variables: WeakMap<History, string> = new WeakMap();
  private hasNewParticipant: boolean = true;
  private lastNewAt: number = 0;

  constructor(
    private readonly simulator: Simulator,
    private readonly participants: Participants,
    private readonly neighbours: Neighbours,
    private readonly watcher: Watcher,
  ) {
    this.outcomes = new Outcomes(simulator.tracer, participants);
    this.frontier = new Frontier(this.outcomes);
    this.followUps = new FollowUps(simulator, participants, this.outcomes, this.frontier);
    this.root = new History(participants.main.opening);
  }

  run(steps: number): void {
    const { simulator } = this;
    simulator.startAfresh();
    simulator.goTo(this.root);
    const end = simulator.steps + steps;
    this.lastNewAt = simulator.steps;
    while (simulator.steps < end) {
      if (this.hasNewParticipant) this.begin();
      const next = this.frontier.next();
      const isIdling = !next || next.rank > RANK.aimed;
      if (isIdling && !this.followUps.guess() && (!next || simulator.steps - this.lastNewAt > steps * STALE_SHARE))
        return;
      if (next) this.attempt(next.trial, end);
    }
  }

  /** Starts from the opening, and again whenever there is someone more to play with. */
  private begin(): void {
    const { simulator, participants, root } = this;
    this.hasNewParticipant = false;
    simulator.goTo(root);
    if (participants.main.kind === "item" || participants.main.kind === "spell") simulator.load(participants.main.file);
    participants.noteImports(simulator.zone!);
    this.addState(root, describeWorld(simulator) + JSON.stringify(participants.roles));
  }

  private addState(history: History, description: string): void {
    const { zone, player } = this.simulator;
    if (!zone || player?.zone !== zone || this.frontier.hasState(history, description)) return;
    this.frontier.addState(
      history,
      description,
      npcsOf(zone, this.participants).keys(),
      movesIn(zone, this.participants, player),
    );
  }

  private attempt({ from, known }: Trial, end: number): void {
    const { simulator } = this;
    const run: Run = { known, round: 0, lastNew: 0, states: new Set() };
    for (
      let next: Attempt = { from, move: known.move };
      simulator.steps < end && simulator.goTo(next.from);
      run.round++
    ) {
      const change = this.make(next);
      if (!change) return;
      this.takeIn(change, run);
      if (!this.isWorthRepeating(change, run)) return;
      next = repetition(change, simulator.zone!);
    }
  }

  private make({ from, move }: Attempt): Change | undefined {
    const { simulator, participants } = this;
    simulator.tracer.isAssuming = from.isAssumed || move.isAssumed;
    const known = this.variables.get(from) ?? variablesOf(simulator, participants);
    this.variables.set(from, known);
    const { total } = simulator.tracer;
    if (!simulator.playAll(move.setup)) return undefined;
    const npc = move.npc === undefined ? undefined : simulator.zone?.entities.findNpc(move.npc);
    const earlier = simulator.tracer.total === total ? known : variablesOf(simulator, participants);
    const before = describeWorld(simulator) + earlier;
    const step = simulator.watch(from, move);
    if (!step || !simulator.zone) return undefined;
    participants.noteImports(simulator.zone);
    const observation = this.outcomes.note(step);
    const variables =
      observation.changesVariables || actOf(move).event === "spawn" ? variablesOf(simulator, participants) : earlier;
    this.variables.set(step.history, variables);
    const state = describeWorld(simulator) + variables;
    const changesData = variables !== earlier || step.writes.length > 0;
    return { step, observation, npc, state, changesState: state !== before, changesData };
  }

  private takeIn({ step, observation, npc, state, changesState }: Change, run: Run): void {
    const { simulator, participants, frontier } = this;
    const { history, move, calls } = step;
    const { isNew } = observation;
    const zone = simulator.zone!;
    if (isNew) [this.lastNewAt, run.lastNew] = [simulator.steps, run.round];
    const newest = actOf(move).event === "spawn" ? [...zone.entities.npcs].at(-1) : undefined;
    const caller = calls.find(({ frame }) => frame.npc && participants.has(frame.script.file))?.frame.npc;
    this.followUps.follow(step, observation, run.known, npc ?? caller ?? newest);
    this.addPartner(step, zone);
    const hasRoom = frontier.stateCount < MOST_STATES && run.round === 0;
    if (changesState && (isNew || hasRoom)) this.addState(history, state);
    else if (!changesState && isTalk(step)) history.equal = history.parent!.equal;
    // What waits on the clock has a state that nothing shows, such as the line that it has come to.
    else if (isNew && hasCallbacks(zone)) this.addState(history, `${state} ${frontier.stateCount}`);
    this.watcher(step, { isNew, changesState });
  }

  private isWorthRepeating({ step, observation, state, changesData }: Change, run: Run): boolean {
    const isCounting = changesData && !run.states.has(state);
    run.states.add(state);
    const mostRepeats = step.drewRandom ? REPEATS.chance : isCounting ? REPEATS.count : 0;
    if (run.round - run.lastNew >= mostRepeats || !observation.met.some((met) => this.followUps.isUpToChance(met)))
      return false;
    return run.round > 0 || this.quotas.allow(JSON.stringify(step.move.lines), REPEATS.states);
  }

  /** Takes on the scripts that a step dealt with, and makes its move again with their NPCs there. */
  private addPartner({ calls, history, move }: Step, zone: Zone): void {
    const { participants } = this;
    const own = calls.filter(({ site }) => participants.files.has(site.file));
    const partners = own.flatMap((call) => this.neighbours.partnersIn(call, zone, this.quotas));
    const roles = partners.flatMap((partner) => participants.addPartner(partner) ?? []);
    if (roles.length === 0) return;
    const absent = roles.filter(({ name, id }) => !(id ? zone.entities.firstOfType(id) : zone.entities.findNpc(name!)));
    const setup = absent
      .filter(({ file }) => file !== participants.main.file)
      .map(({ name, id }) => spawnLine(zone, name, id));
    this.frontier.allowRetries();
    this.frontier.addUrgent(history.parent!, { ...move, setup: [...setup, ...move.setup] });
    this.hasNewParticipant = true;
  }
}
