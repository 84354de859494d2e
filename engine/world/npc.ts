import { npc } from "../api/classes.ts";
import type { ApiClass, Subject } from "../api/define.ts";
import type { ScriptKey } from "../scripts/lookup.ts";
import { Mob, type Position } from "./mob.ts";
import type { Zone } from "./zone.ts";

export interface NpcType {
  readonly id: number;
  readonly name: string;
  readonly level: number;
}

export class Npc extends Mob {
  readonly typeId: number;
  /** What log lines may call it instead of its name. */
  label: string | undefined = undefined;
  isLeaving: boolean = false;
  /** The earliest time for its next signal, under `signal_interval`. */
  nextSignalAt: number = 0;

  constructor(zone: Zone, type: NpcType, position: Position) {
    super(zone, type.name, position, type.level);
    this.typeId = type.id;
  }

  get apiClass(): ApiClass<Subject> {
    return npc;
  }

  get scriptKey(): ScriptKey {
    return { kind: "npc", name: this.name, id: this.typeId };
  }

  override leave(): void {
    this.zone.entities.removeNpc(this);
    super.leave();
  }
}
