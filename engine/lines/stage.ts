import { InputError } from "../input/errors.ts";
import { didYouMean, quote } from "../input/suggest.ts";
import type { Npc } from "../world/npc.ts";
import type { Player } from "../world/player.ts";
import type { World } from "../world/world.ts";
import type { Zone } from "../world/zone.ts";

const ZONE_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_ .'-]{0,63}$/u;

/** Turns the names in log lines into zones and entities. */
export class Stage {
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
    const { players } = this.world;
    const wanted = name.toLowerCase();
    return players.get(name) ?? [...players.values()].find((player) => player.name.toLowerCase() === wanted);
  }

  player(name: string): Player {
    const player = this.world.players.get(name) ?? this.findPlayer(name);
    if (player) return player;
    const hint = didYouMean(name, this.world.players.keys()) || ' Put a "join" line before this one.';
    throw new InputError(`There is no player called ${quote(name)}.${hint}`);
  }

  npc(zone: Zone, name: string): Npc {
    const { entities } = zone;
    const npc = entities.findNpc(name);
    if (npc) return npc;
    const elsewhere = [...this.world.zones.values()].find((other) => other.entities.findNpc(name));
    const names = [...entities.labels.keys(), ...Array.from(entities.npcs, (each) => each.name)];
    const hint = elsewhere
      ? ` There is one in ${elsewhere.name}.`
      : didYouMean(name, names) || ' It has left, or no "spawn" line has brought it in.';
    throw new InputError(`There is no NPC called ${quote(name)} in ${zone.name}.${hint}`);
  }

  private zoneFolders(): string[] {
    return this.world.library.files.list("zones").filter((name) => !name.includes("."));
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
    if (!ZONE_NAME.test(name))
      throw new InputError(`${quote(name)} cannot be a zone's name. Use letters, digits, "_" and "-".`);
    const folder = world.library.files.find(`zones/${name}`, [""])?.slice("zones/".length);
    const zone = world.openZone(folder ?? name);
    const hint = folder ? "" : didYouMean(name, this.zoneFolders());
    if (hint)
      zone.note(
        "notice",
        `The zone ${quote(name)} has no folder, so only global scripts run in it.${hint}`,
        `zones/${name}`,
      );
    return zone;
  }
}
