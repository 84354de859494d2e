// After an upgrade, scripts run their set-up again to get their callbacks back. The world already has all else that it did.

import { packet } from "../definitions/classes.ts";
import type { ApiFunction, Subject } from "../definitions/function.ts";
import { Loop } from "../world/delays.ts";
import { Npc, type NpcType } from "../world/npc.ts";
import type { Position } from "../world/position.ts";
import { Statement } from "../world/sql.ts";
import type { Zone } from "../world/zone.ts";
import type { Frame } from "./frame.ts";
import type { Succession } from "./succession.ts";

/** Functions that only read go by these prefixes, or are named below. Any other is taken to change the world. */
const READS = /^(?:get|is|has|can(?!cel)|count|find|check(?!increase)|calc|does|castto|fetch|select|popup|num_)/i;
const ALSO_RUN: ReadonlySet<string> = new Set([
  ...["Admin", "BehindMob", "ChooseRandom", "Enabled", "GuildRank", "RespawnTimer", "budget", "clock", "commify"],
  ...["createitem", "factionvalue", "keep", "saylink", "silent_saylink", "tasktimeleft", "timetoseconds", "varlink"],
  ...["CastingSpellID", "CharacterID", "CurrentNPCID", "EntityVariableExists", "GroupCount", "GuildID", "KeyRingCheck"],
  ...["NPCPointerValid", "RaidCount", "AreTasksCompleted", "aretaskscompleted", "Clone", "ContainsAugmentByID"],
  ...["Fighting", "RemoveNumbers", "SupportsContainers", "VariableExists", "convert_money_to_string", "secondstotime"],
  ...["bind_param", "connect_database", "database", "finish", "packet", "prepare", "quote", "rows"],
  // They give the NPC that is already there.
  ...["spawn2", "unique_spawn"],
]);
/** They look like questions, but take or make something. */
const NEVER_RUN: ReadonlySet<string> = new Set([
  "CheckHandin",
  "CreateExpeditionFromTemplate",
  "RemoveTaskDeliveredItems",
]);
const CANCELS = /^(?:unregister_|end_loop|stop_all_loops)/;
/** The modules' own functions that show in the game. */
const SHOWN = /^_(?:forward|notice|modal_open|window_open|step_)/;
const SKIPPED_RESULTS: Readonly<Record<string, unknown>> = { boolean: true, number: 0, text: "" };

/** Whether a function only reads, or deals in callbacks. */
export function runsAgain({ name, owner, kind, params, returns, isInternal }: ApiFunction): boolean {
  if (isInternal) return !SHOWN.test(name);
  if (NEVER_RUN.has(name)) return false;
  // A packet is the script's own until it is sent.
  if (owner === packet) return kind !== "forwarded";
  if (kind === "asked" || ALSO_RUN.has(name) || CANCELS.test(name)) return true;
  if (params.some((param) => param.kind === "function" || param.kind === "resolver")) return true;
  return returns !== undefined && READS.test(name);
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
    const isQuery = on instanceof Statement && on.isQuery;
    if (!isQuery && !runsAgain(definition))
      return definition.returns && (SKIPPED_RESULTS[definition.returns.kind] ?? null);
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
