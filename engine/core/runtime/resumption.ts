// After an upgrade, scripts run their set-up again to get their callbacks back. The world already has all else that it did.

import type { ApiFunction, Subject } from "../definitions/function.ts";
import { Loop } from "../world/delays.ts";
import { Npc, type NpcType } from "../world/npc.ts";
import type { Position } from "../world/position.ts";
import type { Zone } from "../world/zone.ts";
import type { Frame } from "./frame.ts";
import type { Succession } from "./succession.ts";

/** The functions that return something and also change the world, besides those that spawn. They go by their verbs. */
const CHANGES =
  /^(?:set|clear|delete|remove|add|create(?!item)|cast(?!to)|spellfinished|move|keyring(?!check)|enable|disable|nuke|grant|learn|(?:un)?scribe|(?:un)?train|update|take|give|summon|handin|return_|send_|spawn_from|_step_|_window_open)/i;
/** Those that return nothing and only end callbacks. */
const CANCELS = /^(?:unregister_|end_loop|stop_all_loops)/;
/** The modules' own functions that show in the game. */
const SHOWN = /^_(?:forward|notice|modal_open)/;
const SKIPPED_RESULTS: Readonly<Record<string, unknown>> = { boolean: true, number: 0, text: "" };

/** Whether a function only reads, or deals in callbacks. */
export function runsAgain({ name, params, returns, isInternal }: ApiFunction): boolean {
  if (returns) return !CHANGES.test(name);
  if (isInternal) return !SHOWN.test(name);
  return CANCELS.test(name) || params.some(({ kind }) => kind === "function" || kind === "resolver");
}

/** Stands between set-up code and the API, so that nothing is given, said, stored or spawned twice. */
export class Resumption {
  private readonly claimed: Set<Npc> = new Set();
  private readonly standIns: Npc[] = [];

  /** `files`: the scripts that had run before. */
  constructor(
    private readonly zone: Zone,
    private readonly files: ReadonlySet<string>,
    private readonly succession: Succession,
  ) {}

  covers({ script }: Frame): boolean {
    return this.files.has(script.file);
  }

  call(definition: ApiFunction, on: Subject, args: readonly unknown[]): unknown {
    const { zone } = this;
    if (!runsAgain(definition)) return definition.returns && (SKIPPED_RESULTS[definition.returns.kind] ?? null);
    const { lastLoopId } = zone;
    const result = (definition.run as (self: unknown, ...args: unknown[]) => unknown)(on, ...args);
    const loop = zone.lastLoopId > lastLoopId ? zone.loops.get(zone.lastLoopId) : undefined;
    const before = loop && this.succession.pair(loop);
    if (!loop || !(before instanceof Loop)) return result;
    // Kept data may hold its id.
    loop.succeed(before);
    zone.lastLoopId = lastLoopId;
    return loop.id;
  }

  /** The NPC that the same call spawned before. For one that has gone, a stand-in that leaves once set-up is over. */
  alreadySpawned(type: NpcType, position: Position): Npc {
    const { entities } = this.zone;
    const free = [...(entities.byType.get(type.id) ?? [])].filter((npc) => !this.claimed.has(npc) && !npc.spawnPoint);
    const atHome = free.find(({ home }) => home.x === position.x && home.y === position.y);
    const npc = atHome ?? free[0] ?? this.standIn(type, position);
    this.claimed.add(npc);
    return npc;
  }

  end(): void {
    for (const npc of this.standIns) npc.leave();
  }

  /** It takes none of the ids that the game sees. */
  private standIn(type: NpcType, position: Position): Npc {
    const { zone } = this;
    const { lastEntityId } = zone;
    const npc = Object.assign(new Npc(zone, type, position), { id: zone.nextHiddenId() });
    zone.lastEntityId = lastEntityId;
    zone.entities.addNpc(npc);
    this.standIns.push(npc);
    return npc;
  }
}
