import { formatDuration } from "../../../base/input/index.ts";
import { findScripts } from "../../../compiler/index.ts";
import type { Zone } from "../../../core/world/zone.ts";
import type { Effect, NpcEffect } from "../../../host/index.ts";
import { actOf, type Trail } from "../play/history.ts";
import type { Call, Step } from "../play/simulator.ts";
import { roleOf } from "../roles.ts";
import type { Site } from "../types.ts";
import { type Claim, type Court, type Judge, Shortlist } from "./detector.ts";

interface Birth {
  readonly trail: Trail;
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
  return grid !== 0 && !frame.zone.config.grids.has(grid);
}

/** NPCs that multiply while nobody does anything. */
export class RunawaySpawns implements Judge {
  private readonly births: Shortlist<Birth> = new Shortlist(2);

  constructor(private readonly court: Court) {}

  watch({ trail, move, effects, causes, calls }: Step): void {
    const { zone } = this.court.rig;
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
      this.births.add(`${call.site.file}:${call.site.line}`, { trail, site: call.site, spawn });
    }
  }

  claims(): Claim[] {
    const types = new Set<number>();
    return this.births.groups.flat().flatMap((birth) => {
      const { trail, site, spawn } = birth;
      const after = types.has(spawn.npc_id) ? undefined : this.timeToShow(birth);
      if (after === undefined) return [];
      types.add(spawn.npc_id);
      const who = spawn.npc === String(spawn.npc_id) ? `NPCs of type ${spawn.npc}` : `NPCs called ${spawn.npc}`;
      const claim: Claim = {
        finding: "runaway-spawn",
        ...site,
        text: `${who} keep coming with nobody doing anything: ${GROWTH.shown} more in ${formatDuration(after)}, and no end to it.`,
        opening: trail.opening,
        lines: trail.parent!.lines.concat(trail.move!.setup),
        ending: [{ event: "wait", after }],
        shows: (plays) => growthOf(spawn.npc_id, plays.at(-1)!.effects) >= GROWTH.shown,
      };
      return [claim];
    });
  }

  /** Lets time pass. If the numbers never level off, returns how long the first few take. */
  private timeToShow({ trail, spawn }: Birth): number | undefined {
    const { rig } = this.court;
    if (!rig.goTo(trail.parent!) || !rig.playAll(trail.move!.setup) || this.mayLeave(rig.zone!, spawn))
      return undefined;
    const { engine } = rig;
    const start = engine.now;
    const history: { at: number; growth: number }[] = [];
    let growth = 0;
    while (history.length < MOST_DEADLINES && growth < GROWTH.certain && engine.nextDue !== undefined) {
      const [play] = rig.playAll([{ event: "wait", after: engine.nextDue - engine.now }]) ?? [];
      if (!play || play.effects.some(({ effect }) => effect === "error")) return undefined;
      growth += growthOf(spawn.npc_id, play.effects);
      history.push({ at: engine.now - start, growth });
    }
    const elapsed = engine.now - start;
    const halfway = history.find(({ at }) => at >= elapsed / 2)?.growth ?? 0;
    const isEndInSight = engine.world.scheduler.pending.some(({ due }) => due - engine.now > elapsed);
    const isFighting = [...(rig.zone?.entities.npcs ?? [])].some((npc) => npc.isEngaged);
    const isGrowing = growth >= GROWTH.least && growth - halfway >= growth * STILL_GROWING;
    if (!isGrowing || isEndInSight || isFighting || engine.nextDue === undefined) return undefined;
    return history.find((moment) => moment.growth >= GROWTH.shown)!.at;
  }

  /** A type that nothing names may be any of the zone's named NPCs, and one of those may leave by itself. */
  private mayLeave({ world, folder, shortName }: Zone, { npc_id: id }: NpcEffect): boolean {
    const { neighbours, cast } = this.court;
    const [own] = findScripts(world.library.files, { kind: "npc", id, name: String(id) }, folder);
    if (world.config.npc_types.has(id) || (own && roleOf(own)?.id === id)) return false;
    return neighbours.textsIn(shortName).some(([file, text]) => {
      const { name } = roleOf(file) ?? {};
      const isUnknown =
        name !== undefined && file !== cast.lead.file && !world.lookup.resolveNpcType(name, undefined).id;
      return isUnknown && text.includes("EVENT_TIMER") && /depop/i.test(text);
    });
  }
}
