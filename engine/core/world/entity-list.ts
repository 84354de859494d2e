import { entityList } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import type { ResourceName } from "../runtime/quotas.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import type { Corpse } from "./goods/corpse.ts";
import type { Mob } from "./mob.ts";
import type { Npc } from "./npc.ts";
import type { Player } from "./player.ts";
import type { Zone } from "./zone.ts";

/** NPCs grouped by a key, oldest first. */
export class Index<Key> extends Map<Key, Set<Npc>> {
  add(key: Key, npc: Npc): void {
    const group = this.get(key);
    if (group) group.add(npc);
    else this.set(key, new Set([npc]));
  }

  remove(key: Key, npc: Npc): void {
    const group = this.get(key);
    if (group?.delete(npc) && group.size === 0) this.delete(key);
  }

  first(key: Key): Npc | undefined {
    return this.get(key)?.values().next().value;
  }
}

/** A name as a person would type it: any letter case, spaces for underscores, no `#`. */
export function looseName(name: string): string {
  return name.toLowerCase().replaceAll(" ", "_").replaceAll("#", "");
}

/** The oldest of these namesakes. The game data's come last, so that a log means the NPC that it has spawned itself. */
function meantOf(namesakes: ReadonlySet<Npc> | undefined): Npc | undefined {
  for (const npc of namesakes ?? []) if (!npc.spawnPoint?.isGrouped) return npc;
  return namesakes?.values().next().value;
}

/** Who is in a zone. */
export class EntityList extends ScriptObject {
  readonly name: string = "entity_list";
  readonly mobs: Map<number, Mob> = new Map();
  readonly npcs: Set<Npc> = new Set();
  readonly players: Set<Player> = new Set();
  /** By entity id, oldest first. */
  readonly corpses: Map<number, Corpse> = new Map();
  readonly labels: Map<string, Npc> = new Map();
  readonly byType: Index<number> = new Index();
  private readonly byName: Index<string> = new Index();
  private readonly byLooseName: Index<string> = new Index();

  constructor(readonly zone: Zone) {
    super();
  }

  get apiClass(): ApiClass<Subject> {
    return entityList;
  }

  firstOfType(typeId: number): Npc | undefined {
    return this.byType.first(typeId);
  }

  /** The NPC with this label, or else the oldest with this name. `name@12` or `@12` is the one whose entity id is 12. */
  findNpc(name: string): Npc | undefined {
    const found =
      this.labels.get(name) ?? meantOf(this.byName.get(name)) ?? meantOf(this.byLooseName.get(looseName(name)));
    const at = found ? -1 : name.lastIndexOf("@");
    if (at < 0) return found;
    const numbered = this.mobs.get(Number(name.slice(at + 1)))?.asNpc;
    const given = name.slice(0, at);
    const fits = given === "" || given === numbered?.label || looseName(given) === looseName(numbered?.name ?? "");
    return fits ? numbered : undefined;
  }

  /** The plainest name by which `findNpc` finds this one. */
  addressOf(npc: Npc): string {
    const plain = npc.label ?? npc.name;
    return this.findNpc(plain) === npc ? plain : `${npc.name}@${npc.id}`;
  }

  /** In any letter case, if they are in this zone. */
  findPlayer(name: string): Player | undefined {
    const { players, characters } = this.zone.world;
    const player = players.get(characters.get(name.toLowerCase())?.name ?? "");
    return player?.zone === this.zone ? player : undefined;
  }

  get hasRoom(): boolean {
    const { quotas, world } = this.zone;
    return quotas.allowsOne("mobs", quotas.holder, this.mobs.size, world.config.limits.entities);
  }

  /** Doors, ground objects, areas and spells each have the same allowance as NPCs and players. */
  checkRoom(count: number = this.mobs.size, kind: ResourceName = "mobs"): void {
    const { quotas, world } = this.zone;
    quotas.check(kind, quotas.holder, count, 1, world.config.limits.entities);
  }

  addNpc(npc: Npc): void {
    npc.holder = this.zone.quotas.take("mobs");
    this.mobs.set(npc.id, npc);
    this.npcs.add(npc);
    this.zone.world.watcher?.entityChanged(npc);
    this.byType.add(npc.typeId, npc);
    this.byName.add(npc.name, npc);
    this.byLooseName.add(looseName(npc.name), npc);
    if (npc.label !== undefined) this.labels.set(npc.label, npc);
  }

  removeNpc(npc: Npc): void {
    if (this.mobs.delete(npc.id)) this.zone.quotas.book("mobs", npc.holder, -1);
    this.npcs.delete(npc);
    this.byType.remove(npc.typeId, npc);
    this.byName.remove(npc.name, npc);
    this.byLooseName.remove(looseName(npc.name), npc);
    if (npc.label !== undefined && this.labels.get(npc.label) === npc) this.labels.delete(npc.label);
  }

  addPlayer(player: Player): void {
    this.mobs.set(player.id, player);
    this.players.add(player);
    this.zone.world.players.set(player.name, player);
    this.zone.jobs.rouse();
  }

  removePlayer(player: Player): void {
    this.mobs.delete(player.id);
    this.players.delete(player);
    this.zone.world.players.delete(player.name);
    this.zone.idleWatch.restart();
  }
}
