import { Alarm, type Task } from "../../../base/scheduler.ts";
import type { ItemId } from "../../../protocol/item-id.ts";
import { HOST } from "../../../protocol/shares.ts";
import { corpse } from "../../definitions/classes.ts";
import type { ApiClass, Subject } from "../../definitions/function.ts";
import { EVENT_LOOT, EVENT_LOOT_ZONE } from "../../events/goods.ts";
import { Mob } from "../mob.ts";
import type { Player } from "../player.ts";
import { advanceTasks } from "../players/task-deeds.ts";
import type { Zone } from "../zone.ts";
import { giveCoins, giveItem } from "./giving.ts";
import { addCount, emptyPurse, type Goods, purseOf } from "./goods.ts";
import { lootOf } from "./loot.ts";

export class Corpse extends Mob {
  readonly ownerName: string;
  /** The entity id of who died. */
  readonly ownerId: number;
  readonly label: string | undefined;
  /** 0 for a player's. */
  readonly typeId: number;
  /** 0 for an NPC's. */
  readonly characterId: number;
  readonly decay: Task = new Alarm(this, "leave");
  loot: Goods | undefined;
  isLocked: boolean = false;

  constructor(dead: Mob) {
    const { zone, name, level, race, classId, gender, maxHp, asNpc, asPlayer } = dead;
    super(zone, { name: `${name}'s_corpse`, level, hp: maxHp, race, class: classId, gender }, dead.position);
    this.hp = 0;
    this.isDying = true;
    this.ownerName = name;
    this.ownerId = dead.id;
    this.label = asNpc?.label;
    this.typeId = asNpc?.typeId ?? 0;
    this.characterId = asPlayer?.character.id ?? 0;
    this.loot = asNpc && lootOf(asNpc);
  }

  get apiClass(): ApiClass<Subject> {
    return corpse;
  }

  get scriptKey(): undefined {
    return undefined;
  }

  decayAfter(milliseconds: number): void {
    if (this.leftAt === undefined) this.zone.world.scheduler.schedule(this.decay, milliseconds);
  }

  override leave(): void {
    if (this.leftAt !== undefined) return;
    this.zone.world.scheduler.cancel(this.decay);
    this.zone.entities.corpses.delete(this.id);
    this.zone.quotas.book("corpses", this.holder, -1);
    super.leave();
  }
}

/** The oldest corpse of whoever has left most. */
function spareCorpse({ entities: { corpses }, quotas }: Zone): Corpse | undefined {
  const { top, most, hosts } = quotas.standing("corpses", HOST, corpses.size);
  const holder = hosts > most ? HOST : top;
  for (const each of corpses.values()) if (each.holder === holder) return each;
  return undefined;
}

/** When a zone has as many corpses as it may have entities, an old one makes room. */
export function leaveCorpse(dead: Mob): Corpse {
  const { entities, world, quotas } = dead.zone;
  if (entities.corpses.size >= world.config.limits.entities) spareCorpse(dead.zone)?.leave();
  const left = new Corpse(dead);
  left.holder = dead.holder || quotas.holder;
  quotas.book("corpses", left.holder, 1);
  entities.corpses.set(left.id, left);
  left.decayAfter(world.config.corpse_decay);
  return left;
}

/** The log is believed: an item that the corpse is not known to have is looted all the same. */
export function lootItem(player: Player, from: Corpse, id: ItemId, count: number): number {
  const { zone, inventory } = player;
  const item = inventory.item(id);
  const values = {
    looted_id: id,
    looted_charges: count,
    corpse_name: from.ownerName,
    corpse_id: from.id,
    item,
    corpse: from,
  };
  const results = [
    zone.raise(EVENT_LOOT, player, undefined, values),
    zone.tellControllers(EVENT_LOOT_ZONE, player, { ...values, player }),
    zone.raiseIfHeard(EVENT_LOOT, item, undefined, values),
  ];
  const result = results.find((each) => each !== 0) ?? 0;
  if (result !== 0) return result;
  addCount(lootOf(from).items, id, -count);
  giveItem(player, id, count);
  advanceTasks(player, { kind: "loot", npc: { name: from.ownerName, typeId: from.typeId }, item: id }, count);
  return 0;
}

export function lootAll(player: Player, from: Corpse): number {
  const loot = lootOf(from);
  giveCoins(player, purseOf(loot));
  Object.assign(loot, emptyPurse());
  let result = 0;
  for (const id of [...loot.items.keys()]) {
    const count = from.leftAt === undefined ? loot.items.get(id) : undefined;
    const verdict = count === undefined ? 0 : lootItem(player, from, id, count);
    result ||= verdict;
  }
  return result;
}
