import { findScripts, type ScriptKey } from "../../compiler/lookup.ts";
import { type GuestRef, ScriptError } from "../../sandbox/index.ts";
import { noSuchEncounter } from "../config/read-zone.ts";
import { encounter } from "../definitions/classes.ts";
import type { ApiClass, Subject } from "../definitions/function.ts";
import type { EventDefinition, EventValues, Receiver } from "../events/define.ts";
import { EVENT_ENCOUNTER_LOAD, EVENT_ENCOUNTER_UNLOAD } from "../events/lifecycle.ts";
import { variablesOf } from "../events/variables.ts";
import { Callback } from "../runtime/activity.ts";
import { Frame } from "../runtime/frame.ts";
import { variablesFor } from "../runtime/loaded-scripts.ts";
import { Entity } from "./entity.ts";
import type { Mob } from "./mob.ts";
import type { Zone } from "./zone.ts";

export const ANY_ID = -1;

/** A script that belongs to no NPC, and handles the events of many. */
export class Encounter extends Entity {
  readonly id: number;
  isUnloading: boolean = false;

  constructor(
    readonly zone: Zone,
    readonly name: string,
    readonly file: string,
    readonly data: string,
  ) {
    super();
    this.id = zone.nextHiddenId();
  }

  get apiClass(): ApiClass<Subject> {
    return encounter;
  }

  get scriptKey(): ScriptKey {
    return { kind: "encounter", name: this.name };
  }

  start(): void {
    this.zone.raise(EVENT_ENCOUNTER_LOAD, this, undefined, { encounter: this, data: this.data });
  }

  /** Its registrations ended with the old code, and without them it would do nothing. */
  override restartAfterReload(): boolean {
    this.start();
    return true;
  }
}

function keyOf(kind: Receiver, id: number | string): string {
  return `${kind} ${id}`;
}

/** A function that handles one event of one NPC type, item or spell, or of all players. */
export class Registration extends Callback {
  private variables: readonly string[] | undefined = undefined;

  constructor(
    frame: Frame,
    fn: GuestRef,
    readonly event: EventDefinition,
    readonly key: string,
  ) {
    super(frame, "registered handler", fn);
  }

  argumentIn(frame: Frame): Map<string, unknown> {
    const all = variablesOf(this.event);
    this.variables ??= variablesFor(this.event, frame.script).map(([name]) => name);
    const argument = new Map<string, unknown>();
    for (const name of this.variables) {
      const value = all.get(name)!.read(frame);
      if (value !== undefined) argument.set(name, value);
    }
    return argument;
  }

  protected override onEnd(): void {
    this.owner.zone.encounters.forget(this);
  }
}

/** A zone's loaded encounters, and what they have registered. */
export class Encounters {
  readonly byFile: Map<string, Encounter> = new Map();
  /** By event index, then by whom they are for. */
  readonly registered: (Map<string, Set<Registration>> | undefined)[] = [];

  constructor(private readonly zone: Zone) {}

  find(name: string): Encounter | undefined {
    return this.byFile.get(this.fileOf(name) ?? "");
  }

  /** Loading one that is loaded does nothing. */
  load(name: string, data: string): void {
    const { zone } = this;
    const file = this.fileOf(name);
    if (file === undefined) throw new ScriptError(noSuchEncounter(zone.world.library.files, zone.shortName, name));
    if (this.byFile.has(file)) return;
    const loaded = new Encounter(zone, name, file, data);
    this.byFile.set(file, loaded);
    loaded.start();
  }

  /** One that unloads itself ends when its handler has. The next load starts its variables afresh. */
  unload(leaving: Encounter, data: string): void {
    if (leaving.isUnloading) return;
    leaving.isUnloading = true;
    const { runner, loaded } = this.zone;
    const end = (): void => {
      this.zone.raise(EVENT_ENCOUNTER_UNLOAD, leaving, undefined, { data });
      this.byFile.delete(leaving.file);
      leaving.leave();
      const script = loaded.get(leaving.file);
      if (script) loaded.dispose(script);
      loaded.byFile.delete(leaving.file);
    };
    if (runner.frame?.script.file === leaving.file) runner.defer(end);
    else end();
  }

  /** Registering again replaces the function. It ends with `owner`. */
  register(
    caller: Frame,
    owner: Entity,
    kind: Receiver,
    event: EventDefinition,
    id: number | string,
    fn: GuestRef,
  ): void {
    this.unregister(caller, owner, kind, event, id);
    const frame = new Frame(caller.script, caller.event, owner, undefined, {});
    const registration = new Registration(frame, fn, event, keyOf(kind, id));
    if (!registration.isActive) return;
    const byKey = this.registered[event.index] ?? new Map<string, Set<Registration>>();
    this.registered[event.index] = byKey;
    byKey.set(registration.key, (byKey.get(registration.key) ?? new Set()).add(registration));
  }

  unregister(caller: Frame, owner: Entity, kind: Receiver, event: EventDefinition, id: number | string): void {
    const rivals = this.registered[event.index]?.get(keyOf(kind, id)) ?? new Set();
    this.zone.runner.charge(rivals.size);
    for (const each of rivals) {
      if (each.owner === owner && (owner instanceof Encounter || each.frame.script === caller.script)) each.end();
    }
  }

  forget(registration: Registration): void {
    const { event, key } = registration;
    const byKey = this.registered[event.index];
    if (!byKey?.get(key)?.delete(registration) || byKey.get(key)!.size > 0) return;
    byKey.delete(key);
    if (byKey.size === 0) this.registered[event.index] = undefined;
  }

  hasAny(event: EventDefinition, to: Entity): boolean {
    return this.registered[event.index] !== undefined && this.matching(event, to).length > 0;
  }

  /** Those for its own id, then those for any, each oldest first. */
  matching(event: EventDefinition, to: Entity): Registration[] {
    const byKey = this.registered[event.index];
    const key = byKey && to.scriptKey;
    if (!key) return [];
    const own = key.id === undefined ? undefined : byKey.get(keyOf(key.kind, key.id));
    return [...(own ?? []), ...(byKey.get(keyOf(key.kind, ANY_ID)) ?? [])];
  }

  /** All that are registered for it, whatever their event. */
  handling(to: Entity): Registration[] {
    const events = this.registered.flatMap((byKey) =>
      [...(byKey?.values() ?? [])].flatMap(([first]) => first?.event ?? []),
    );
    const found = [...new Set(events)].flatMap((event) => this.matching(event, to));
    return found.sort((a, b) => Number(a.key.endsWith(` ${ANY_ID}`)) - Number(b.key.endsWith(` ${ANY_ID}`)));
  }

  /** Each function runs as the receiver's own handler would, so the timers that it sets are the receiver's. */
  deliver(event: EventDefinition, to: Entity, other: Mob | undefined, values: EventValues): number {
    const { dispatcher, world } = this.zone;
    let result = 0;
    for (const registration of this.matching(event, to)) {
      if (!registration.isActive) continue;
      const frame = new Frame(registration.frame.script, event, to, other, values);
      if (world.instruments.trace) dispatcher.trace(event, to.name, "ran", frame.script.file);
      const verdict = registration.call([registration.argumentIn(frame)], frame);
      result ||= verdict;
    }
    return result;
  }

  fileOf(name: string): string | undefined {
    return findScripts(this.zone.world.library.files, { kind: "encounter", name }, this.zone.folder)[0];
  }

  /** An encounter's code registers for the encounter, even while it is handling an NPC's event. A named one must be loaded. */
  ownerFor(caller: Frame, name: string | undefined): Entity | undefined {
    if (name !== undefined) return this.find(name);
    return this.byFile.get(caller.script.file) ?? caller.owner;
  }
}
