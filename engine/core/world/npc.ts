import type { Task } from "../../base/scheduler.ts";
import type { ScriptKey } from "../../compiler/lookup.ts";
import type { NpcType } from "../../protocol/config/catalogue.ts";
import type { ItemId } from "../../protocol/item-id.ts";
import { bot, merc, npc } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import type { HateList } from "./combat/hate.ts";
import type { Goods } from "./goods/goods.ts";
import { Mob } from "./mob.ts";
import type { Proximity } from "./places/borders.ts";
import type { Route } from "./places/route.ts";
import type { SpawnPoint } from "./places/spawn-point.ts";
import type { Position } from "./position.ts";
import type { Zone } from "./zone.ts";

export type { NpcType } from "../../protocol/config/catalogue.ts";

export const NO_THRESHOLD = -1;

export class Npc extends Mob {
  readonly typeId: number;
  /** Where it appeared. */
  readonly home: Position;
  guardSpot: Position;
  factionId: number;
  isMultiQuest: boolean;
  /** What log lines may call it instead of its name. */
  label: string | undefined = undefined;
  /** Set once it has been told to depop: whether its spawn point is then to refill. */
  leaving: { readonly willRespawn: boolean } | undefined = undefined;
  /** The earliest time for its next signal, under `signal_interval`. */
  nextSignalAt: number = 0;
  lastHitAt: number | undefined = undefined;
  fallingThreshold: number = NO_THRESHOLD;
  risingThreshold: number = NO_THRESHOLD;
  isInCombat: boolean = false;
  isRunning: boolean = false;
  hearsProximity: boolean = false;
  followId: number = 0;
  owner: Mob | undefined = undefined;
  spawnPoint: SpawnPoint | undefined = undefined;
  // Made on first use: most NPCs never need most of these.
  hate: HateList | undefined = undefined;
  route: Route | undefined = undefined;
  proximity: Proximity | undefined = undefined;
  loot: Goods | undefined = undefined;
  /** The parts of a multi-quest that it has been given so far. */
  heldParts: Map<ItemId, number> | undefined = undefined;
  ticker: Task | undefined = undefined;

  constructor(
    zone: Zone,
    readonly type: NpcType,
    position: Position,
  ) {
    super(zone, type, position);
    this.typeId = type.id;
    this.home = this.guardSpot = position;
    this.bodyType = type.body_type;
    this.factionId = type.faction;
    this.isMultiQuest = type.multiquest;
  }

  /** The id of a bot or a mercenary, and 0 for any other NPC. */
  idAs(role: "bot" | "merc"): number {
    return this.type.role === role ? this.typeId : 0;
  }

  get apiClass(): ApiClass<Subject> {
    const { role } = this.type;
    return role === undefined ? npc : { bot, merc }[role];
  }

  get scriptKey(): ScriptKey {
    return { kind: "npc", name: this.name, id: this.typeId };
  }

  override get asNpc(): Npc {
    return this;
  }

  override get position(): Position {
    return this.route?.position ?? this.place;
  }

  get isEngaged(): boolean {
    return this.hate !== undefined && this.hate.entries.size > 0;
  }

  /** One that was walking goes on from there. */
  override moveTo(position: Position): void {
    this.route?.restartFrom(position);
    super.moveTo(position);
  }

  override putAt(position: Position): void {
    this.route?.restartFrom(position);
    super.putAt(position);
  }

  /** Takes it out of the zone's lists. Its last events can still be raised. */
  withdraw(): void {
    const { entities, borders, world } = this.zone;
    this.place = this.position;
    this.route?.cancel();
    if (this.ticker) world.scheduler.cancel(this.ticker);
    if (this.owner?.pet === this) this.owner.pet = undefined;
    borders.clearProximity(this);
    entities.removeNpc(this);
  }

  override leave(): void {
    this.withdraw();
    this.hate?.discard();
    super.leave();
  }
}
