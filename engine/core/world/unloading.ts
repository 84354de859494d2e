import { Task } from "../../base/scheduler.ts";
import type { Random } from "./random.ts";
import type { Zone } from "./zone.ts";

/** What a zone that starts again takes over, so that it repeats no entity id and no random number. */
export interface UnloadedZone {
  readonly lastEntityId: number;
  readonly random: Random;
}

/** Stops a zone that has no players, and frees its sandbox. No script hears of it. Only between events. */
export function unload(zone: Zone): void {
  const { world, name, lastEntityId, random } = zone;
  for (const task of world.scheduler.pending.filter((each) => each.zone === zone)) world.scheduler.cancel(task);
  zone.runner.close();
  world.zones.delete(name);
  world.unloaded.set(name, { lastEntityId, random });
  world.effects.push({ t: world.now, zone: name, effect: "unload" });
}

/** Unloads a zone that has been empty for `unload_after`. */
export class IdleWatch extends Task {
  constructor(readonly zone: Zone) {
    super();
  }

  /** Call it as the zone starts, and whenever a player has left. */
  restart(): void {
    const { config, scheduler } = this.zone.world;
    if (config.unload_after !== undefined) scheduler.schedule(this, config.unload_after);
  }

  run(): void {
    if (this.zone.entities.players.size === 0) unload(this.zone);
  }
}
