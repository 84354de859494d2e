import { InputError } from "../../base/input/errors.ts";
import { didYouMean, quote } from "../../base/input/suggest.ts";
import { parseAddress, zoneAddress } from "../../core/world/content-lookup.ts";
import { looseName } from "../../core/world/entity-list.ts";
import type { Corpse } from "../../core/world/goods/corpse.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import type { Player } from "../../core/world/player.ts";
import type { World } from "../../core/world/world.ts";
import type { Zone } from "../../core/world/zone.ts";

export const ZONE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .'-]{0,63}(:[1-9]\d{0,8})?$/u;

/** Turns the names in log lines into zones and entities. */
export class NameResolver {
  lastZone: string | undefined = undefined;

  constructor(readonly world: World) {}

  /** The zone that a line means. */
  zone(line: { readonly zone?: string | undefined }, player?: Player): Zone {
    if (line.zone === undefined && player) return player.zone;
    const zone = this.namedZone(line.zone ?? this.lastZone ?? this.onlyZone());
    this.lastZone = zone.name;
    if (player && player.zone !== zone)
      throw new InputError(`${player.name} is in ${player.zone.name}, not in ${zone.name}.`);
    return zone;
  }

  findPlayer(name: string): Player | undefined {
    const { players, characters } = this.world;
    return players.get(name) ?? players.get(characters.get(name.toLowerCase())?.name ?? "");
  }

  player(name: string): Player {
    const player = this.world.players.get(name) ?? this.findPlayer(name);
    if (player) return player;
    const hint = didYouMean(name, this.world.players.keys()) || ' Put a "join" line before this one.';
    throw new InputError(`There is no player called ${quote(name)}.${hint}`);
  }

  npc(zone: Zone, name: string): Npc {
    const { entities } = zone;
    const npc = entities.findNpc(name) ?? entities.findNpc(`@${name}`);
    if (npc) return npc;
    const id = /@(\d+)$/.exec(name)?.[1];
    if (id !== undefined) {
      const other = entities.mobs.get(Number(id));
      const why = other
        ? `That entity is ${other.asPlayer ? "the player " : ""}${other.name}.`
        : "It has left, or was never there.";
      throw new InputError(`There is no NPC ${quote(name)} in ${zone.name}. ${why}`);
    }
    const elsewhere = [...this.world.zones.values()].find((other) => other.entities.findNpc(name));
    const names = [...entities.labels.keys(), ...Array.from(entities.npcs, (each) => each.name)];
    const hint = elsewhere
      ? ` There is one in ${elsewhere.name}.`
      : didYouMean(name, names) || ' It has left, or no "spawn" line has brought it in.';
    throw new InputError(`There is no NPC called ${quote(name)} in ${zone.name}.${hint}`);
  }

  /** The NPC if the line names one, and else the player. */
  subject(line: {
    readonly zone?: string | undefined;
    readonly npc?: string | undefined;
    readonly player?: string | undefined;
  }): Mob {
    const player = line.player === undefined ? undefined : this.player(line.player);
    const zone = this.zone(line, player);
    const subject = line.npc === undefined ? player : this.npc(zone, line.npc);
    if (subject) return subject;
    throw new InputError('The line needs an "npc" or a "player".');
  }

  /** The player of a line that must have one, checked against its zone. */
  actor(line: { readonly zone?: string | undefined; readonly player: string }): Player {
    const player = this.player(line.player);
    this.zone(line, player);
    return player;
  }

  /** A player or an NPC. */
  mob(zone: Zone, name: string): Mob {
    const player = zone.entities.findNpc(name) ? undefined : this.findPlayer(name);
    if (player && player.zone !== zone)
      throw new InputError(`${player.name} is in ${player.zone.name}, not in ${zone.name}.`);
    return player ?? this.npc(zone, name);
  }

  /** The newest corpse of this name or label, or that of the NPC which had this entity id. */
  corpse(zone: Zone, name: string): Corpse {
    const corpses = [...zone.entities.corpses.values()];
    const wanted = looseName(name);
    const id = Number(/(?:^|@)(\d+)$/.exec(name)?.[1]);
    const found =
      corpses.findLast((each) => each.label === name || looseName(each.ownerName) === wanted) ??
      corpses.find((each) => each.ownerId === id || each.id === id);
    if (found) return found;
    const hint =
      didYouMean(
        name,
        corpses.map(({ ownerName }) => ownerName),
      ) || " It has not died, or has decayed.";
    throw new InputError(`There is no corpse of ${quote(name)} in ${zone.name}.${hint}`);
  }

  /** A zone's or instance's name as the world spells it. */
  address(name: string): string {
    if (!ZONE_NAME.test(name))
      throw new InputError(`${quote(name)} cannot be a zone's name. Use letters, digits, "_" and "-".`);
    const { shortName, instanceId } = parseAddress(name);
    return zoneAddress(this.world.lookup.spelling(shortName), instanceId);
  }

  private zoneFolders(): string[] {
    return this.world.library.files.zoneNames();
  }

  private onlyZone(): string {
    const [first, ...others] = this.zoneFolders();
    if (first !== undefined && others.length === 0) return first;
    throw new InputError(`No zone has been named yet. Add one to this line, as in "zone": "${first ?? "harbor"}".`);
  }

  /** A zone needs no folder: global scripts run in any. */
  private namedZone(name: string): Zone {
    const { world } = this;
    const running = world.zones.get(name);
    if (running) return running;
    const address = this.address(name);
    const { files } = world.library;
    const isKnown =
      world.zones.has(address) || files.find(files.layout.zoneFolder(parseAddress(address).shortName), [""]);
    const zone = world.openZone(address);
    const hint = isKnown ? "" : didYouMean(name, this.zoneFolders());
    if (hint)
      zone.note(
        "notice",
        `The zone ${quote(name)} has no folder, so only global scripts run in it.${hint}`,
        files.layout.zoneFolder(name),
      );
    return zone;
  }
}
