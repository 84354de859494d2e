import { formatDuration } from "../../../base/input/index.ts";
import { findScripts } from "../../../compiler/index.ts";
import type { Zone } from "../../../core/world/zone.ts";
import type { Effect, NpcEffect } from "../../../host/index.ts";
import { actOf, type History } from "../play/history.ts";
import type { Call, Step } from "../play/simulator.ts";
import { roleOf } from "../roles.ts";
import type { Site } from "../types.ts";
import { type Claim, type Context, type Detector, Shortlist } from "./detector.ts";

interface Spawning {
  readonly history: History;
  readonly site: Site;
  readonly spawn: NpcEffect;
}

/** How many more there must be: for a log to show, to count at the end of a long wait, and to settle it at once. */
const GROWTH = { shown: 10, least: 50, certain: 500 } as const;
const MOST_DEADLINES = 4000;
/** The second half of the wait must bring this share of the growth, or the numbers are levelling off. */
const STILL_GROWING = 0.4;

function growthOf(type: number, effects: readonly Effect[]): number {
  const changes = effects.map((each) =>
    "npc_id" in each && each.npc_id === type ? (each.effect === "spawn" ? 1 : -1) : 0,
  );
  return changes.reduce((total: number, change) => total + change, 0);
}

/** It is sent along a grid that only the game has, at whose end it may leave. */
function walksOff({ definition: { params }, args, frame }: Call): boolean {
  const grid = Number(args[params.findIndex(({ label }) => label === "grid")] ?? 0);
  return grid !== 0 && !frame.zone.world.lookup.grid(frame.zone, grid);
}

/** NPCs that multiply while nobody does anything. */
export class RunawaySpawns implements Detector {
  private readonly spawnings: Shortlist<Spawning> = new Shortlist(2);

  constructor(private readonly context: Context) {}

  watch({ history, move, effects, causes, calls }: Step): void {
    const { zone } = this.context.simulator;
    // Adds that keep coming in a fight end with it.
    if (actOf(move).event !== "wait" || !zone || [...zone.entities.npcs].some((npc) => npc.isEngaged)) return;
    // It goes on only for lack of someone whom the game may have there.
    const isWaitingForSomeone = calls.some(
      ({ definition, result }) => /Spawned|ByNpcTypeID/i.test(definition.name) && !result,
    );
    if (isWaitingForSomeone && zone.config.spawns.length === 0) return;
    for (const spawn of effects) {
      const call = causes.get(spawn);
      if (spawn.effect !== "spawn" || !call || !/spawn/i.test(call.definition.name) || walksOff(call)) continue;
      this.spawnings.add(`${call.site.file}:${call.site.line}`, { history, site: call.site, spawn });
    }
  }

  claims(): Claim[] {
    const types = new Set<number>();
    return this.spawnings.groups.flat().flatMap((spawning) => {
      const { history, site, spawn } = spawning;
      const after = types.has(spawn.npc_id) ? undefined : this.timeToShow(spawning);
      if (after === undefined) return [];
      types.add(spawn.npc_id);
      const who = spawn.npc === String(spawn.npc_id) ? `NPCs of type ${spawn.npc}` : `NPCs called ${spawn.npc}`;
      const claim: Claim = {
        finding: "runaway-spawn",
        ...site,
        text: `${who} keep coming with nobody doing anything: ${GROWTH.shown} more in ${formatDuration(after)}, and no end to it.`,
        opening: history.opening,
        lines: history.parent!.lines.concat(history.move!.setup),
        ending: [{ event: "wait", after }],
        shows: (plays) => growthOf(spawn.npc_id, plays.at(-1)!.effects) >= GROWTH.shown,
      };
      return [claim];
    });
  }

  /** Lets time pass. If the numbers never level off, returns how long the first few take. */
  private timeToShow({ history, spawn }: Spawning): number | undefined {
    const { simulator } = this.context;
    if (
      !simulator.goTo(history.parent!) ||
      !simulator.playAll(history.move!.setup) ||
      this.mayLeave(simulator.zone!, spawn)
    )
      return undefined;
    const { engine } = simulator;
    const start = engine.now;
    const counts: { at: number; growth: number }[] = [];
    let growth = 0;
    while (counts.length < MOST_DEADLINES && growth < GROWTH.certain && engine.nextDue !== undefined) {
      const [play] = simulator.playAll([{ event: "wait", after: engine.nextDue - engine.now }]) ?? [];
      if (!play || play.effects.some(({ effect }) => effect === "error")) return undefined;
      growth += growthOf(spawn.npc_id, play.effects);
      counts.push({ at: engine.now - start, growth });
    }
    const elapsed = engine.now - start;
    const halfway = counts.find(({ at }) => at >= elapsed / 2)?.growth ?? 0;
    const isEndInSight = engine.world.scheduler.pending.some(({ due }) => due - engine.now > elapsed);
    const isFighting = [...(simulator.zone?.entities.npcs ?? [])].some((npc) => npc.isEngaged);
    const isGrowing = growth >= GROWTH.least && growth - halfway >= growth * STILL_GROWING;
    if (!isGrowing || isEndInSight || isFighting || engine.nextDue === undefined) return undefined;
    return counts.find((moment) => moment.growth >= GROWTH.shown)!.at;
  }

  /** A type that nothing names may be any of the zone's named NPCs, and one of those may leave by itself. */
  private mayLeave({ world, folder, shortName }: Zone, { npc_id: id }: NpcEffect): boolean {
    const { neighbours, participants } = this.context;
    const [own] = findScripts(world.library.files, { kind: "npc", id, name: String(id) }, folder);
    if (world.lookup.npcTypes.has(id) || (own && roleOf(own)?.id === id)) return false;
    return neighbours.textsIn(shortName).some(([file, text]) => {
      const { name } = roleOf(file) ?? {};
      const isUnknown =
        name !== undefined && file !== participants.main.file && !world.lookup.resolveNpcType(name, undefined).id;
      return isUnknown && text.includes("EVENT_TIMER") && /depop/i.test(text);
    });
  }
}
