import type { Fields } from "../../base/fields/index.ts";
import { formatDuration } from "../../base/input/duration.ts";
import type { ScriptKey } from "../../compiler/lookup.ts";
import { HOST } from "../../protocol/shares.ts";
import type { EventDefinition, EventValues } from "../events/define.ts";
import {
  EVENT_ENTITY_VARIABLE_DELETE,
  EVENT_ENTITY_VARIABLE_SET,
  EVENT_ENTITY_VARIABLE_UPDATE,
} from "../events/notices.ts";
import { type Activity, endAll } from "../runtime/activity.ts";
import type { Script } from "../runtime/script.ts";
import { ScriptObject } from "../runtime/script-object.ts";
import type { Listener } from "./listeners.ts";
import type { Mob } from "./mob.ts";
import type { Npc } from "./npc.ts";
import type { NamedTimer } from "./timers.ts";

/** Something in a zone that receives events, and owns the timers and callbacks that they start. */
export abstract class Entity extends ScriptObject {
  /** When it left the zone. */
  leftAt: number | undefined = undefined;
  // Made on first use: most entities never need most of these.
  timers: Map<string, NamedTimer> | undefined = undefined;
  activities: Set<Activity> | undefined = undefined;
  listeners: Map<string, Map<string, Listener>> | undefined = undefined;
  variables: Map<string, string> | undefined = undefined;
  /** Who last set each variable. */
  private variableHolders: Map<string, string> | undefined = undefined;
  /** Whose share of `limits.entities` it counts against. */
  holder: string = HOST;
  /** Its own script and the global one, once an event has needed them. */
  scripts: readonly Script[] | undefined = undefined;

  abstract readonly id: number;

  /** Undefined for an entity that has no scripts. */
  abstract get scriptKey(): ScriptKey | undefined;

  /** It stands in for `instanceof`, which would make the world's files import each other in circles. */
  get asNpc(): Npc | undefined {
    return undefined;
  }

  override get absence(): string | undefined {
    if (this.leftAt === undefined) return undefined;
    return `${this.name} (entity ${this.id}) left ${this.zone.name} at ${formatDuration(this.leftAt)}. Check \`valid\` first.`;
  }

  override get isLasting(): boolean {
    return this.leftAt === undefined;
  }

  /** The NPC or player that `quest.say` and the like act for in its events. */
  actorWith(_other: Mob | undefined): Mob | undefined {
    return undefined;
  }

  /** Who owns the timers and callbacks that its events start. */
  ownerWith(_other: Mob | undefined): Entity {
    return this;
  }

  /** Tells it of a change to its own timers or variables. That alone loads no script. */
  notice<F extends Fields>(event: EventDefinition<F>, values: EventValues<F>): void {
    this.zone.world.watcher?.entityChanged(this);
    if (this.scripts !== undefined && this.leftAt === undefined) this.zone.raiseIfHeard(event, this, undefined, values);
  }

  /** Called when its script was reloaded and has no EVENT_RELOAD. Returns whether it set itself up again. */
  restartAfterReload(): boolean {
    return false;
  }

  setVariable(name: string, value: string): void {
    const before = this.variables?.get(name);
    const { holder } = this.zone.quotas;
    this.zone.checkText(variableSize(name, value) - variableSize(name, before), holder);
    this.restoreOnUndo(name, before);
    // Most writes replace a script's own value with one as long, which changes no count.
    const isSameCost = before?.length === value.length && this.variableHolders?.get(name) === holder;
    if (isSameCost) this.variables!.set(name, value);
    else this.putVariable(name, value, holder);
    if (before === undefined) this.notice(EVENT_ENTITY_VARIABLE_SET, { variable_name: name, variable_value: value });
    else this.notice(EVENT_ENTITY_VARIABLE_UPDATE, { variable_name: name, old_value: before, new_value: value });
  }

  deleteVariable(name: string): void {
    const value = this.variables?.get(name);
    if (value === undefined) return;
    this.restoreOnUndo(name, value);
    this.putVariable(name, undefined, HOST);
    this.notice(EVENT_ENTITY_VARIABLE_DELETE, { variable_name: name, variable_value: value });
  }

  private putVariable(name: string, value: string | undefined, holder: string): void {
    this.variables ??= new Map();
    this.variableHolders ??= new Map();
    this.freeVariable(name);
    this.zone.bookText(variableSize(name, value), holder);
    if (value === undefined) {
      this.variables.delete(name);
      this.variableHolders.delete(name);
      return;
    }
    this.variables.set(name, value);
    this.variableHolders.set(name, holder);
  }

  private freeVariable(name: string): void {
    this.zone.bookText(-variableSize(name, this.variables?.get(name)), this.variableHolders?.get(name) ?? HOST);
  }

  /** A player keeps nothing that a failed trade stored on them. */
  private restoreOnUndo(name: string, value: string | undefined): void {
    const { trade } = this.zone.world;
    if (trade?.player !== (this as Entity)) return;
    const holder = this.variableHolders?.get(name) ?? HOST;
    trade.onUndo(() => this.putVariable(name, value, holder));
  }

  /** Ends all that belongs to it or listens to it. Scripts may still use it until the running event is over. */
  leave(): void {
    this.zone.jobs.bidFarewell(this);
    this.zone.windows.bidFarewell(this);
    this.leftAt = this.zone.world.now;
    this.zone.world.watcher?.entityChanged(this);
    for (const timer of this.timers?.values() ?? []) timer.end();
    if (this.activities) endAll(this.activities);
    for (const audience of this.listeners?.values() ?? []) for (const listener of audience.values()) listener.end();
    for (const name of this.variables?.keys() ?? []) this.freeVariable(name);
    this.zone.loaded.users.delete(this);
    this.zone.runner.retire(this);
  }
}

const ENTRY_OVERHEAD = 64;

function variableSize(name: string, value: string | undefined): number {
  return value === undefined ? 0 : ENTRY_OVERHEAD + name.length + value.length;
}
