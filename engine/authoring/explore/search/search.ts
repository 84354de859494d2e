import type { Npc } from "../../../core/world/npc.ts";
import type { Zone } from "../../../core/world/zone.ts";
import { actOf, type Line, Trail } from "../play/history.ts";
import type { Rig, Step } from "../play/simulator.ts";
import type { Attempt } from "./draft.ts";
import { Hunches } from "./follow-ups.ts";
import { Agenda, type Known, RANK, type Trial } from "./frontier.ts";
import { movesIn, nameOf, npcsOf } from "./moves.ts";
import { Outcomes, type Sighting } from "./outcomes.ts";
import { type Cast, spawnLine } from "./participants.ts";
import type { Neighbours } from "./partners.ts";
import { Quotas } from "./quotas.ts";
import { describeWorld, hasCallbacks, variablesOf } from "./state.ts";

/** Told of each step, while the rig still stands after it. */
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
  readonly sighting: Sighting;
  /** The NPC that the move was about, as it was before. */
  readonly npc: Npc | undefined;
  readonly state: string;
  readonly changesState: boolean;
  readonly changesData: boolean;
}

const MOST_STATES = 400;
/** How often a move is made again with nothing new, while dice may fall otherwise or a count reach its end; and in how many states. */
const REPEATS = { dice: 24, count: 40, states: 2 } as const;
/** The share of its steps that a search goes on for without finding anything new. */
const PATIENCE = 0.25;

/** Nothing was arranged for it and only words came of it, so the next move can start where it ended. */
function isTalk({ move, effects, rolledDice }: Step): boolean {
  const isSpoken = move.setup.length === 0 && move.lines.length === 1 && actOf(move).event === "say";
  return isSpoken && !rolledDice && effects.every(({ effect }) => /^(say|shout|emote|message|call)$/.test(effect));
}

function departure({ entities }: Zone, { npc, npc_id }: Line): Line[] {
  const found = npc === undefined ? entities.firstOfType(Number(npc_id)) : entities.findNpc(String(npc));
  return found ? [{ event: "depop", npc: nameOf(found) }] : [];
}

/** The same move once more, after whatever makes that possible. */
function encore({ step: { trail, move, rolledDice }, npc }: Change, zone: Zone): Attempt {
  const act = actOf(move);
  const setup = [
    ...(npc && !npc.isAlive ? [spawnLine(zone, npc.name, npc.typeId)] : []),
    ...(act.event === "spawn" ? move.lines.flatMap((line) => departure(zone, line)) : []),
    ...(act.event === "aggro" && npc?.isAlive ? [{ event: "calm", npc: act.npc }] : []),
    ...move.setup.filter(({ event }) => rolledDice && (event === "stored" || event === "update")),
  ];
  return { from: trail, move: { ...move, setup } };
}

/** Plays one script and its partners: each move in each state, and for each test the move that should turn it. */
export class Search {
  private readonly outcomes: Outcomes;
  private readonly agenda: Agenda;
  private readonly hunches: Hunches;
  private readonly root: Trail;
  private readonly quotas: Quotas = new Quotas();
  private readonly variables: WeakMap<Trail, string> = new WeakMap();
  private isCastChanged: boolean = true;
  private lastNewAt: number = 0;

  constructor(
    private readonly rig: Rig,
    private readonly cast: Cast,
    private readonly neighbours: Neighbours,
    private readonly watcher: Watcher,
  ) {
    this.outcomes = new Outcomes(rig.tracer, cast);
    this.agenda = new Agenda(this.outcomes);
    this.hunches = new Hunches(rig, cast, this.outcomes, this.agenda);
    this.root = new Trail(cast.lead.opening);
  }

  run(steps: number): void {
    const { rig } = this;
    rig.startAfresh();
    rig.goTo(this.root);
    const end = rig.steps + steps;
    this.lastNewAt = rig.steps;
    while (rig.steps < end) {
      if (this.isCastChanged) this.begin();
      const next = this.agenda.next();
      const isIdling = !next || next.rank > RANK.aimed;
      if (isIdling && !this.hunches.guess() && (!next || rig.steps - this.lastNewAt > steps * PATIENCE)) return;
      if (next) this.attempt(next.trial, end);
    }
  }

  /** Starts from the opening, and again whenever there is someone more to play with. */
  private begin(): void {
    const { rig, cast, root } = this;
    this.isCastChanged = false;
    rig.goTo(root);
    if (cast.lead.kind === "item" || cast.lead.kind === "spell") rig.load(cast.lead.file);
    cast.noteImports(rig.zone!);
    this.addState(root, describeWorld(rig) + JSON.stringify(cast.roles));
  }

  private addState(trail: Trail, description: string): void {
    const { zone, player } = this.rig;
    if (!zone || player?.zone !== zone || this.agenda.hasState(trail, description)) return;
    this.agenda.addState(trail, description, npcsOf(zone, this.cast).keys(), movesIn(zone, this.cast, player));
  }

  private attempt({ from, known }: Trial, end: number): void {
    const { rig } = this;
    const run: Run = { known, round: 0, lastNew: 0, states: new Set() };
    for (let next: Attempt = { from, move: known.move }; rig.steps < end && rig.goTo(next.from); run.round++) {
      const change = this.make(next);
      if (!change) return;
      this.takeIn(change, run);
      if (!this.isWorthRepeating(change, run)) return;
      next = encore(change, rig.zone!);
    }
  }

  private make({ from, move }: Attempt): Change | undefined {
    const { rig, cast } = this;
    rig.tracer.isAssuming = from.isAssumed || move.isAssumed;
    const known = this.variables.get(from) ?? variablesOf(rig, cast);
    this.variables.set(from, known);
    const { total } = rig.tracer;
    if (!rig.playAll(move.setup)) return undefined;
    const npc = move.npc === undefined ? undefined : rig.zone?.entities.findNpc(move.npc);
    const earlier = rig.tracer.total === total ? known : variablesOf(rig, cast);
    const before = describeWorld(rig) + earlier;
    const step = rig.watch(from, move);
    if (!step || !rig.zone) return undefined;
    cast.noteImports(rig.zone);
    const sighting = this.outcomes.note(step);
    const variables = sighting.changesVariables || actOf(move).event === "spawn" ? variablesOf(rig, cast) : earlier;
    this.variables.set(step.trail, variables);
    const state = describeWorld(rig) + variables;
    const changesData = variables !== earlier || step.writes.length > 0;
    return { step, sighting, npc, state, changesState: state !== before, changesData };
  }

  private takeIn({ step, sighting, npc, state, changesState }: Change, run: Run): void {
    const { rig, cast, agenda } = this;
    const { trail, move, calls } = step;
    const { isNew } = sighting;
    const zone = rig.zone!;
    if (isNew) [this.lastNewAt, run.lastNew] = [rig.steps, run.round];
    const newest = actOf(move).event === "spawn" ? [...zone.entities.npcs].at(-1) : undefined;
    const caller = calls.find(({ frame }) => frame.npc && cast.has(frame.script.file))?.frame.npc;
    this.hunches.follow(step, sighting, run.known, npc ?? caller ?? newest);
    this.recruit(step, zone);
    const hasRoom = agenda.stateCount < MOST_STATES && run.round === 0;
    if (changesState && (isNew || hasRoom)) this.addState(trail, state);
    else if (!changesState && isTalk(step)) trail.equal = trail.parent!.equal;
    // What waits on the clock has a state that nothing shows, such as the line that it has come to.
    else if (isNew && hasCallbacks(zone)) this.addState(trail, `${state} ${agenda.stateCount}`);
    this.watcher(step, { isNew, changesState });
  }

  private isWorthRepeating({ step, sighting, state, changesData }: Change, run: Run): boolean {
    const isCounting = changesData && !run.states.has(state);
    run.states.add(state);
    const patience = step.rolledDice ? REPEATS.dice : isCounting ? REPEATS.count : 0;
    if (run.round - run.lastNew >= patience || !sighting.met.some((met) => this.hunches.isUpToChance(met)))
      return false;
    return run.round > 0 || this.quotas.allow(JSON.stringify(step.move.lines), REPEATS.states);
  }

  /** Takes on the scripts that a step dealt with, and makes its move again with their NPCs there. */
  private recruit({ calls, trail, move }: Step, zone: Zone): void {
    const { cast } = this;
    const own = calls.filter(({ site }) => cast.files.has(site.file));
    const partners = own.flatMap((call) => this.neighbours.partnersIn(call, zone, this.quotas));
    const roles = partners.flatMap((partner) => cast.recruit(partner) ?? []);
    if (roles.length === 0) return;
    const absent = roles.filter(({ name, id }) => !(id ? zone.entities.firstOfType(id) : zone.entities.findNpc(name!)));
    const setup = absent.filter(({ file }) => file !== cast.lead.file).map(({ name, id }) => spawnLine(zone, name, id));
    this.agenda.allowRetries();
    this.agenda.hurry(trail.parent!, { ...move, setup: [...setup, ...move.setup] });
    this.isCastChanged = true;
  }
}
