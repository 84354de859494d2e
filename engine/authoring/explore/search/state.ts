import type { Npc } from "../../../core/world/npc.ts";
import { contains } from "../../../core/world/places/box-index.ts";
import type { Player } from "../../../core/world/player.ts";
import { NamedTimer } from "../../../core/world/timers.ts";
import type { Zone } from "../../../core/world/zone.ts";
import type { Simulator } from "../play/simulator.ts";
import type { Participants } from "./participants.ts";
import { describeWindows } from "./windows.ts";

/** Three of a kind are as good as any more. */
const MANY = 3;

function describeNpc(npc: Npc, player: Player | undefined): string {
  const isNear = player?.isPlaced && npc.proximity && contains(npc.proximity.box, player.position);
  const { name, typeId, isEngaged, fallingThreshold, risingThreshold, variables = [], heldParts = [] } = npc;
  return [
    name,
    typeId,
    isEngaged,
    fallingThreshold,
    risingThreshold,
    isNear ?? !npc.proximity,
    ...variables,
    ...heldParts,
  ].join();
}

/** Sorted, with no more than `MANY` of each. */
function roughly(things: readonly string[]): string[] {
  return things.toSorted().filter((thing, index, sorted) => thing !== sorted[index - MANY]);
}

export function hasCallbacks({ world }: Zone): boolean {
  return world.scheduler.pending.some((task) => !(task instanceof NamedTimer));
}

/** The top-level variables that the participants' functions change. */
export function variablesOf(simulator: Simulator, participants: Participants): string {
  const values = [...participants.files].flatMap((file) => {
    const names = [...(participants.codeOf(file)?.variables ?? [])];
    const each = names.map((name) => `(() => { try { return JSON.stringify(${name}) && ${name} } catch {} })()`);
    return names.length > 0 ? [simulator.peek(file, `[${names}]`) ?? simulator.peek(file, `[${each}]`)] : [];
  });
  return JSON.stringify(values);
}

/** What the host knows of the state, leaving out what changes all the time, such as the clock, health and coins. */
export function describeWorld({ zone, player, engine: { world } }: Simulator): string {
  const { items = {}, tasks, completedTasks, extras } = player?.character ?? {};
  const tasksDue = world.scheduler.pending.map((task) =>
    task instanceof NamedTimer ? `${task.owner.name} ${task.name} ${task.period}` : "",
  );
  return JSON.stringify([
    roughly(Array.from(zone?.entities.npcs ?? [], (npc) => describeNpc(npc, player))),
    roughly(tasksDue),
    world.store.list().map(({ scope, key, value }) => `${scope} ${key} ${value}`),
    [...(zone?.encounters.byFile.keys() ?? []), ...(zone?.variables ?? []), ...(player?.variables ?? [])],
    [
      player?.zone.name,
      player?.popup?.id,
      player && describeWindows(player),
      Object.keys(items),
      tasks,
      completedTasks,
      extras,
    ],
  ]);
}
