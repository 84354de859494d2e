import { Entity } from "./entity.ts";
import type { Zone } from "./zone.ts";

/** Never changed in place, so that an event can keep the position it began with. */
export interface Position {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly h: number;
}

/** An NPC or a player. */
export abstract class Mob extends Entity {
  readonly id: number;

  constructor(
    readonly zone: Zone,
    readonly name: string,
    public position: Position,
    public level: number,
  ) {
    super();
    this.id = zone.nextId();
  }

  get cleanName(): string {
    return this.name.replaceAll("_", " ").replace(/[#\d]/g, "").trim();
  }

  moveTo(position: Position): void {
    this.position = position;
  }

  speak(effect: "say" | "shout" | "emote", text: string, language: number = 0): void {
    const { zone, name: from } = this;
    const t = zone.world.now;
    zone.emit(
      language ? { t, zone: zone.name, effect, from, text, language } : { t, zone: zone.name, effect, from, text },
    );
  }
}
