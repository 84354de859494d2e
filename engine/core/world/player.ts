import type { Task } from "../../base/scheduler.ts";
import type { ScriptKey } from "../../compiler/lookup.ts";
import { client } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import { Inventory } from "./goods/inventory.ts";
import { Mob } from "./mob.ts";
import type { Npc } from "./npc.ts";
import { crossBorders } from "./places/borders.ts";
import type { Character } from "./players/character.ts";
import { advanceTasks } from "./players/task-deeds.ts";
import type { Position } from "./position.ts";
import type { Zone } from "./zone.ts";

const EXPLORING = { kind: "explore" } as const;

/** A player's stay in one zone. Going to another zone makes a new `Player` of the same `Character`. */
export class Player extends Mob {
  readonly inventory: Inventory;
  isFeigning: boolean = false;
  /** False on arriving and after dying: the next move then enters every box that it ends in. */
  isPlaced: boolean = false;
  /** The popup that awaits an answer, and who showed it. */
  popup: { readonly id: number; readonly from: Npc | undefined } | undefined = undefined;
  /** The journey that a script has ordered, which starts once the running event is over. */
  departure: Task | undefined = undefined;
  /** Rings at the earliest time limit of their tasks. */
  taskAlarm: Task | undefined = undefined;

  constructor(
    zone: Zone,
    readonly character: Character,
    position: Position,
  ) {
    super(zone, character, position);
    this.inventory = new Inventory(this);
  }

  get apiClass(): ApiClass<Subject> {
    return client;
  }

  get scriptKey(): ScriptKey {
    return { kind: "player" };
  }

  override get asPlayer(): Player {
    return this;
  }

  override get cleanName(): string {
    return this.name;
  }

  override moveTo(position: Position): void {
    const from = this.isPlaced ? this.place : undefined;
    this.place = position;
    if (!this.isAlive) return;
    this.isPlaced = true;
    this.zone.windows.reconsider(this);
    crossBorders(this, from, position);
    if (this.isAlive) advanceTasks(this, EXPLORING);
  }

  message(color: number, text: string): void {
    const { zone } = this;
    zone.emit(
      zone.links.attach(
        { t: zone.world.now, zone: zone.name, effect: "message", to: this.name, text, color },
        zone.runner.frame,
      ),
    );
  }

  override leave(): void {
    const { entities, world } = this.zone;
    for (const task of [this.departure, this.taskAlarm]) if (task) world.scheduler.cancel(task);
    this.inventory.close();
    entities.removePlayer(this);
    super.leave();
  }
}
