import { client } from "../api/classes.ts";
import type { ApiClass, Subject } from "../api/define.ts";
import type { ScriptKey } from "../scripts/lookup.ts";
import { Mob } from "./mob.ts";

/** A player's stay in one zone. Going to another zone makes a new `Player`. */
export class Player extends Mob {
  get apiClass(): ApiClass<Subject> {
    return client;
  }

  get scriptKey(): ScriptKey {
    return { kind: "player" };
  }

  override get cleanName(): string {
    return this.name;
  }

  message(color: number, text: string): void {
    const { zone } = this;
    zone.emit({ t: zone.world.now, zone: zone.name, effect: "message", to: this.name, text, color });
  }

  override leave(): void {
    this.zone.entities.removePlayer(this);
    super.leave();
  }
}
