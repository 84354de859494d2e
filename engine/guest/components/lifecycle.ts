// How a component joins and leaves an entity.

import { Job } from "../shared/job.ts";
import { sketch } from "../shared/plain.ts";
import { withdrawSource } from "../shared/trait-store.ts";
import { type Component, type ComponentType, stateOf, typeOf } from "./component.ts";
import { start_processing, stop_processing } from "./processing.ts";

export const COMPONENT_ADDED = "component_added";
export const COMPONENT_REMOVING = "component_removing";

const members = new WeakMap<Entity, Set<Component>>();

/** Oldest first. */
export function componentsOf(entity: Entity): Component[] {
  return [...(members.get(entity) ?? [])].filter((component) => stateOf(component).job!.isCurrent);
}

export function duplicatesOf(entity: Entity, type: ComponentType): Component[] {
  const { dupe_type } = type;
  return componentsOf(entity).filter((each) => (dupe_type ? each instanceof dupe_type : typeOf(each) === type));
}

/** Runs a hook for the component's parent and the script that added it. A failure ends only the hook. */
export function runHook<T>(component: Component, hook: () => T): T | undefined {
  return stateOf(component).job!.run(hook);
}

/** Makes `parent` the owner of its hooks. The script is the one whose frame is running. */
export function adopt(component: Component, parent: Entity): void {
  const state = stateOf(component);
  const hooks = {
    leaving: (): void => remove(component),
    ended(): void {
      if (state.job !== job) return;
      state.stage = "deleted";
      members.get(parent)?.delete(component);
      stop_processing(component);
      withdrawSource(component);
    },
    details: (): Record<string, unknown> => ({ name: typeOf(component).name, fields: sketch(component) }),
  };
  const job: Job = new Job("component", hooks, { owner: parent });
  state.parent = parent;
  state.job = job;
  if (!job.isActive) state.stage = "deleted";
}

function join(component: Component): void {
  const state = stateOf(component);
  const { parent } = state;
  if (component.is_deleted) return;
  state.stage = "attached";
  members.set(parent, (members.get(parent) ?? new Set()).add(component));
  const hasAttached = runHook(component, (): boolean => {
    if (component.process) start_processing(component as Required<Component>, typeOf(component).process_every);
    component.attach?.();
    return true;
  });
  // Half attached is worse than absent.
  if (!hasAttached) state.job!.end();
  if (!component.is_deleted) quest.send_signal(parent, COMPONENT_ADDED, component);
}

/** Takes it off its parent. `stage` is set first, so that its hooks cannot start this again. */
export function leave(component: Component, stage: "moving" | "deleted"): void {
  const state = stateOf(component);
  const { parent, job } = state;
  const wasAttached = state.stage === "attached";
  state.stage = stage;
  members.get(parent)?.delete(component);
  job!.closeScope();
  stop_processing(component);
  if (!wasAttached) return;
  if (component.detach) runHook(component, () => component.detach!());
  withdrawSource(component);
  if (parent.valid) quest.send_signal(parent, COMPONENT_REMOVING, component);
}

export function remove(component: Component): void {
  if (component.is_deleted) return;
  leave(component, "deleted");
  if (component.destroy) runHook(component, () => component.destroy!());
  stateOf(component).job!.end();
}

function yieldTo(survivor: Component, loser: Component): void {
  if (survivor.inherit) runHook(survivor, () => survivor.inherit!(loser));
  if (typeOf(loser).dupe_mode === "sources")
    for (const source of stateOf(loser).sources) stateOf(survivor).sources.add(source);
  remove(loser);
}

function absorber(rivals: readonly Component[], newcomer: Component): Component | undefined {
  return rivals.find((rival) => runHook(rival, () => rival.absorb?.(newcomer)) === true);
}

/** Joins an adopted component to its parent under its duplicate mode. Returns the one that stands for it. */
export function settle(newcomer: Component): Component | null {
  const type = typeOf(newcomer);
  const mode = type.dupe_mode ?? "highlander";
  const rivals = mode === "allowed" ? [] : duplicatesOf(newcomer.parent, type);
  const keeper = mode === "highlander" ? undefined : mode === "selective" ? absorber(rivals, newcomer) : rivals[0];
  if (mode === "highlander") for (const rival of rivals) yieldTo(newcomer, rival);
  if (!keeper) join(newcomer);
  else if (mode === "selective") remove(newcomer);
  else yieldTo(keeper, newcomer);
  const survivor = keeper ?? newcomer;
  return survivor.is_deleted ? null : survivor;
}
