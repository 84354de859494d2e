// Handles on what the game knows. They hold only enough to say what a question is about.

import type { ItemId } from "../../protocol/item-id.ts";
import { buff, itemData, statBonuses } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import type { Mob } from "./mob.ts";
import type { Zone } from "./zone.ts";

export class ItemRecord extends ScriptObject {
  constructor(
    readonly zone: Zone,
    readonly itemId: ItemId,
  ) {
    super();
  }

  get name(): string {
    return `item ${this.itemId}`;
  }

  get apiClass(): ApiClass<Subject> {
    return itemData;
  }
}

export class Bonuses extends ScriptObject {
  constructor(
    readonly zone: Zone,
    readonly name: string,
  ) {
    super();
  }

  get apiClass(): ApiClass<Subject> {
    return statBonuses;
  }
}

export class BuffRecord extends ScriptObject {
  constructor(
    readonly bearer: Mob,
    readonly spellId: number,
  ) {
    super();
  }

  get zone(): Zone {
    return this.bearer.zone;
  }

  get name(): string {
    return `${this.bearer.name}'s spell ${this.spellId}`;
  }

  get apiClass(): ApiClass<Subject> {
    return buff;
  }
}
