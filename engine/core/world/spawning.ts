import { Task } from "../../base/scheduler.ts";
import { EVENT_DESPAWN, EVENT_DESPAWN_ZONE, EVENT_SPAWN, EVENT_SPAWN_ZONE, EVENT_TICK } from "../events/lifecycle.ts";
import { forgetEverywhere } from "./combat/hate.ts";
import { rollLoot } from "./goods/loot.ts";
import type { Mob } from "./mob.ts";
import { Npc, type NpcType } from "./npc.ts";
import { routeOf } from "./places/route.ts";
import type { SpawnPoint } from "./places/spawn-point.ts";
import type { Position } from "./position.ts";
import type { Zone } from "./zone.ts";

export const CONTROLLER = { name: "zone_controller", id: 10 } as const;
const TICK_PERIOD = 6000;

export interface SpawnOptions {
  readonly label?: string | undefined;
  readonly grid?: number;
  readonly point?: SpawnPoint | undefined;
  readonly owner?: Mob | undefined;
  /** How the effect tells of it: `placed` adds the position, which the game does not know yet. */
  readonly report?: "placed" | "plain" | "none";
}

export class Ticker extends Task {
  constructor(readonly npc: Npc) {
    super();
  }

  get zone(): Zone {
    return this.npc.zone;
  }

  run(): void {
    const { zone } = this.npc;
    zone.world.scheduler.repeat(this, TICK_PERIOD);
    zone.raise(EVENT_TICK, this.npc);
  }
}

/** Only an NPC that something handles EVENT_TICK for is on the clock. */
export function startTicking(npc: Npc): void {
  if (npc.ticker || !npc.zone.dispatcher.isHeard(EVENT_TICK, npc) || !npc.isAlive) return;
  npc.ticker = new Ticker(npc);
  npc.zone.world.scheduler.schedule(npc.ticker, TICK_PERIOD);
}

export function announce(effect: "spawn" | "depop" | "death", { zone, name, typeId, id }: Npc, at?: Position): void {
  zone.emit({ t: zone.world.now, zone: zone.name, effect, npc: name, npc_id: typeId, ...at, entity: id });
}

export function spawn(zone: Zone, type: NpcType, position: Position, options: SpawnOptions = {}): Npc {
  const { label, grid = 0, point, owner, report = "placed" } = options;
  const { resumption, frame } = zone.runner;
  if (frame && resumption?.covers(frame)) return resumption.alreadySpawned(type, position);
  zone.entities.checkRoom();
  const npc = new Npc(zone, type, position);
  npc.label = label;
  npc.spawnPoint = point;
  npc.owner = owner;
  if (point) point.npc = npc;
  if (owner && !type.role) owner.pet = npc;
  if (type.name === CONTROLLER.name) zone.controller = npc;
  npc.loot = rollLoot(zone, type);
  if (report !== "none") announce("spawn", npc, report === "placed" ? position : undefined);
  zone.entities.addNpc(npc);
  if (grid !== 0) routeOf(npc).follow(grid);
  const scope = zone.runner.openScope();
  zone.raise(EVENT_SPAWN, npc);
  startTicking(npc);
  const values = {
    spawned: npc,
    spawned_entity_id: npc.id,
    spawned_npc_id: npc.typeId,
    spawned_bot_id: npc.idAs("bot"),
  };
  if (npc !== zone.controller) zone.tellControllers(EVENT_SPAWN_ZONE, npc, values);
  zone.runner.closeScope(scope);
  return npc;
}

export function spawnByType(zone: Zone, id: number, position: Position, grid: number = 0): Npc {
  return spawn(zone, zone.world.lookup.npcType(id), position, { grid });
}

/** Carries out a depop that was asked for. During its death that waits: a handler may yet cancel the death. */
export function finishDepop(npc: Npc): void {
  if (!npc.isAlive || !npc.leaving) return;
  const { zone, leaving } = npc;
  const scope = zone.runner.openScope();
  const values = {
    despawned: npc,
    despawned_entity_id: npc.id,
    despawned_npc_id: npc.typeId,
    despawned_bot_id: npc.idAs("bot"),
  };
  zone.raise(EVENT_DESPAWN, npc, undefined, { ...values, despawned_merc_id: npc.idAs("merc") });
  zone.tellControllers(EVENT_DESPAWN_ZONE, npc, values);
  if (npc.isAlive) {
    npc.leave();
    announce("depop", npc);
    npc.spawnPoint?.vacate(npc, leaving.willRespawn);
    forgetEverywhere(npc);
  }
  zone.runner.closeScope(scope);
}

/** An NPC whose own handler is running leaves when that has ended; any other leaves now. */
export function depop(npc: Npc, willRespawn: boolean = false): void {
  if (npc.leaving) return;
  npc.leaving = { willRespawn };
  const { runner } = npc.zone;
  if (runner.frame?.npc === npc) runner.defer(() => finishDepop(npc));
  else finishDepop(npc);
}
