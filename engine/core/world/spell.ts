import type { ScriptKey } from "../../compiler/lookup.ts";
import { spell } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import { Entity } from "./entity.ts";
import type { Mob } from "./mob.ts";
import type { Zone } from "./zone.ts";

/** One spell in one zone. Its script acts for whoever the spell is on. */
export class Spell extends Entity {
  readonly id: number;
  readonly name: string;

  constructor(
    readonly zone: Zone,
    readonly spellId: number,
  ) {
    super();
    this.id = zone.nextHiddenId();
    this.holder = zone.quotas.take("spells");
    this.name = `spell ${spellId}`;
  }

  get apiClass(): ApiClass<Subject> {
    return spell;
  }

  get scriptKey(): ScriptKey {
    return { kind: "spell", id: this.spellId };
  }

  override actorWith(other: Mob | undefined): Mob | undefined {
    return other;
  }

  override ownerWith(other: Mob | undefined): Entity {
    return other ?? this;
  }
}

/** EQEmu's id for "no spell". */
export const NO_SPELL = 0xffff;

/** Null for `NO_SPELL`, and for 0 and below, which mean the same. */
export function spellOf(zone: Zone, id: number): Spell | null {
  if (id <= 0 || id === NO_SPELL) return null;
  const known = zone.spells.get(id) ?? new Spell(zone, id);
  zone.spells.set(id, known);
  return known;
}
