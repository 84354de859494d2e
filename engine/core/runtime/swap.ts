import { EVENT_RELOAD } from "../events/host.ts";
import type { Entity } from "../world/entity.ts";
import type { Zone } from "../world/zone.ts";
import { type Activity, Callback, endAll } from "./activity.ts";
import { Frame } from "./frame.ts";
import type { Handler, Script } from "./script.ts";

/** `scripts`, and all in the zone that import any of them, directly or not. */
export function withImporters(zone: Zone, scripts: Iterable<Script>): Set<Script> {
  const importers = new Map<Script, Script[]>();
  for (const script of zone.loaded.byFile.values()) {
    for (const module of script.imports) importers.set(module, [...(importers.get(module) ?? []), script]);
  }
  const all = new Set(scripts);
  for (const script of all) for (const importer of importers.get(script) ?? []) all.add(importer);
  return all;
}

/** "2 loops and 1 wait" */
export function countKinds(callbacks: readonly Callback[]): string {
  const counts = new Map<string, number>();
  for (const { kind } of callbacks) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts].map(([kind, count]) => `${count} ${kind}${count === 1 ? "" : "s"}`).join(" and ");
}

export function reloadHandler({ state, handlers }: Script): Handler | undefined {
  return state === "running" ? handlers[EVENT_RELOAD.index] : undefined;
}

/** What a swap changed for one entity. */
export interface Handover {
  readonly entity: Entity;
  readonly arriving: readonly Script[];
  readonly ended: readonly Activity[];
}

/** Replaces scripts in one zone in two steps, so that a new version that fails to load costs nothing. Needs a scope. */
export class Swap {
  private readonly before: Map<string, Script>;
  private readonly assignments: Map<Entity, readonly Script[]> = new Map();

  /** Loads the new versions beside the old ones. */
  constructor(
    private readonly zone: Zone,
    private readonly outgoing: ReadonlySet<Script>,
  ) {
    const { loaded, world } = zone;
    this.before = new Map(loaded.byFile);
    loaded.forgetLookups();
    for (const { file } of outgoing) loaded.byFile.delete(file);
    for (const entity of [...loaded.users]) this.assignments.set(entity, loaded.scriptsOf(entity));
    for (const { file, state } of outgoing) {
      if (state !== "broken" && world.library.files.find(file, [""]) === file) loaded.load(file);
    }
  }

  /** Whether something is broken now that was not before. */
  get hasFailed(): boolean {
    return this.incoming().some(({ file, state }) => state === "broken" && this.before.get(file)?.state !== "broken");
  }

  abandon(): void {
    const { loaded } = this.zone;
    const incoming = new Set(this.incoming());
    for (const script of incoming) loaded.dispose(script);
    loaded.forgetLookups();
    loaded.byFile.clear();
    for (const [file, script] of this.before) loaded.byFile.set(file, script);
    // A new version's top level may have spawned something.
    for (const entity of loaded.users)
      if (entity.scripts?.some((script) => incoming.has(script))) entity.scripts = undefined;
  }

  commit(): void {
    for (const handover of this.switchOver()) if (handover.entity.leftAt === undefined) this.tell(handover);
  }

  /** Ends the old versions, and tells nobody. */
  switchOver(): Handover[] {
    const { loaded } = this.zone;
    const ending = new Map<Entity, Activity[]>();
    const doomed = new Set<Activity>();
    const end = (activity: Activity): void => {
      const own = ending.get(activity.owner) ?? [];
      ending.set(activity.owner, own);
      if (!doomed.has(activity)) own.push(activity);
      doomed.add(activity);
    };
    const arriving = new Map<Entity, Script[]>();
    for (const [entity, scripts] of this.assignments) {
      const dropped = (entity.scripts ?? []).filter((script) => !scripts.includes(script));
      for (const activity of entity.activities ?? []) if (dropped.includes(activity.frame.script)) end(activity);
      arriving.set(
        entity,
        scripts.filter((script) => !entity.scripts?.includes(script)),
      );
      entity.scripts = scripts;
    }
    for (const script of this.outgoing) for (const activity of script.activities) end(activity);
    endAll(doomed);
    for (const script of this.outgoing) loaded.dispose(script);
    return Array.from(new Set([...arriving.keys(), ...ending.keys()]), (entity) => ({
      entity,
      arriving: arriving.get(entity) ?? [],
      ended: ending.get(entity) ?? [],
    }));
  }

  /** Raises EVENT_RELOAD. Only the new versions hear of it: the entity's other script still has its loops. */
  announce({ entity, arriving }: Handover): boolean {
    let wasHeard = false;
    for (const script of arriving) {
      const handler = reloadHandler(script);
      if (handler) this.zone.dispatcher.handle(new Frame(script, EVENT_RELOAD, entity, undefined, {}), handler);
      wasHeard ||= handler !== undefined;
    }
    return wasHeard;
  }

  private incoming(): Script[] {
    return [...this.zone.loaded.byFile.values()].filter((script) => this.before.get(script.file) !== script);
  }

  private tell(handover: Handover): void {
    const { entity, arriving, ended } = handover;
    if (this.announce(handover) || (arriving.length > 0 && entity.restartAfterReload())) return;
    // What a top level started, the new top level has started again.
    const callbacks = ended.filter((activity) => activity instanceof Callback).filter(({ frame }) => frame.event);
    if (callbacks.length === 0) return;
    const text = `The reload cancelled ${countKinds(callbacks)} of ${entity.name}. An EVENT_RELOAD handler can start them again.`;
    this.zone.note("notice", text, callbacks[0]!.frame.script.file);
  }
}
