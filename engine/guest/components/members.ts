// Adding, finding, removing and moving components.

import * as check from "../shared/checks.ts";
import {
  type AnyComponentType,
  build,
  Component,
  type ComponentType,
  DUPE_MODES,
  isComponent,
  stateOf,
  typeOf,
} from "./component.ts";
import { adopt, componentsOf, duplicatesOf, leave, remove, runHook, settle } from "./lifecycle.ts";

export function checkType(caller: string, given: unknown): void {
  const type = given as ComponentType | undefined;
  if (given !== Component && !(type?.prototype instanceof Component)) {
    check.refuse(`${caller}: "type"`, "a class that extends Component", type);
  }
  if (type!.dupe_mode !== undefined) check.oneOf(DUPE_MODES)(`${type!.name}.dupe_mode`, type!.dupe_mode);
  if (type!.process_every !== undefined) check.positive(`${type!.name}.process_every`, type!.process_every);
}

export function isAccepted(entity: Entity, type: ComponentType): boolean {
  if (!type.accepts || type.accepts(entity)) return true;
  quest._notice(`${type.name} does not accept ${entity}, and was not added.`);
  return false;
}

function create(entity: Entity, type: ComponentType, args: readonly unknown[]): Component | null {
  if (!isAccepted(entity, type)) return null;
  const component = build(type, entity, args);
  adopt(component, entity);
  return settle(component);
}

/** Builds `new type(...args)` and adds it. Returns the component that the entity then has, or null if it was refused. */
export function add_component<C extends Component, Args extends unknown[]>(
  entity: Entity,
  type: ComponentType<C, Args>,
  ...args: Args
): C | null {
  check.checkPresent('add_component: "entity"', entity);
  checkType("add_component", type);
  const kind = type as unknown as ComponentType;
  if (type.dupe_mode === "sources") {
    throw new Error(`${type.name} needs a source. Use add_component_from(entity, source, ${type.name}).`);
  }
  const [existing] = type.dupe_mode === "unique_passargs" ? duplicatesOf(entity, kind) : [];
  if (!existing) return create(entity, kind, args) as C | null;
  runHook(existing, () => existing.inherit_args?.(...(args as unknown as never[])));
  return existing.is_deleted ? null : (existing as C);
}

/** For the "sources" mode: the first source builds the component, and it stays until the last is removed. */
export function add_component_from<C extends Component, Args extends unknown[]>(
  entity: Entity,
  source: unknown,
  type: ComponentType<C, Args>,
  ...args: Args
): C | null {
  check.checkPresent('add_component_from: "entity"', entity);
  checkType("add_component_from", type);
  if (source === undefined || source === null)
    check.refuse('add_component_from: "source"', "text or an object", source);
  if (type.dupe_mode !== "sources")
    throw new Error(`${type.name} takes no source. Give it \`static dupe_mode = "sources"\`.`);
  const kind = type as unknown as ComponentType;
  const component = duplicatesOf(entity, kind)[0] ?? create(entity, kind, args);
  if (!component || stateOf(component).sources.has(source)) return component as C | null;
  stateOf(component).sources.add(source);
  runHook(component, () => component.source_added?.(source, ...(args as unknown as never[])));
  return component.is_deleted ? null : (component as C);
}

export function remove_component_source(entity: Entity, source: unknown, type: AnyComponentType): void {
  for (const component of matching("remove_component_source", entity, type)) {
    const { sources } = stateOf(component);
    if (!sources.delete(source)) continue;
    runHook(component, () => component.source_removed?.(source));
    if (sources.size === 0) remove(component);
  }
}

function matching<C extends Component>(caller: string, entity: Entity, type: AnyComponentType<C>): C[] {
  check.checkEntity(`${caller}: "entity"`, entity);
  checkType(caller, type);
  return componentsOf(entity).filter((component): component is C => component instanceof type);
}

function single<C extends Component>(caller: string, entity: Entity, type: AnyComponentType<C>): C[] {
  const found = matching(caller, entity, type);
  const mode = (type as ComponentType<C>).dupe_mode;
  if (mode !== "allowed" && mode !== "selective") return found;
  throw new Error(`${caller}: an entity can have several of ${type.name}. Use get_components.`);
}

/** The entity's components of a class or its subclasses, oldest first. Without a class, all. */
export function get_components<C extends Component = Component>(entity: Entity, type?: AnyComponentType<C>): C[] {
  return matching("get_components", entity, (type ?? Component) as AnyComponentType<C>);
}

/** Its component of a class or a subclass. It is an error to ask for a class that allows several. */
export function get_component<C extends Component>(entity: Entity, type: AnyComponentType<C>): C | null {
  return single("get_component", entity, type)[0] ?? null;
}

export function get_exact_component<C extends Component>(entity: Entity, type: AnyComponentType<C>): C | null {
  return single("get_exact_component", entity, type).find((component) => component.constructor === type) ?? null;
}

/** The component that the entity has, or else a new one. */
export function ensure_component<C extends Component, Args extends unknown[]>(
  entity: Entity,
  type: ComponentType<C, Args>,
  ...args: Args
): C | null {
  const [existing] = single("ensure_component", entity, type as unknown as AnyComponentType<C>);
  return existing ?? add_component(entity, type, ...args);
}

/** Deletes a component, or all of a class that an entity has. Deleting again does nothing. */
export function remove_component(component: Component | null): void;
export function remove_component(entity: Entity, type: AnyComponentType): void;
export function remove_component(subject: Component | Entity | null, type?: AnyComponentType): void {
  if (subject === null) return;
  for (const each of isComponent(subject) ? [subject] : matching("remove_component", subject, type!)) remove(each);
}

/** Moves a component to another entity, where its duplicate mode applies. Returns the one that stands for it there. */
export function transfer_component<C extends Component>(component: C, to: Entity): C | null {
  if (!isComponent(component)) check.refuse('transfer_component: "component"', "a component", component);
  check.checkPresent('transfer_component: "to"', to);
  const type = typeOf(component);
  const state = stateOf(component);
  const { parent: from, job } = state;
  if (!type.can_transfer)
    throw new Error(`${type.name} cannot be transferred. Give it \`static can_transfer = true\`.`);
  if (state.stage !== "attached") throw new Error(`This ${type.name} cannot be transferred, as it is not attached.`);
  if (to === from) return component;
  if (!isAccepted(to, type)) return null;
  runHook(component, () => component.before_transfer?.(to));
  if (state.job !== job || component.is_deleted) return null;
  leave(component, "moving");
  if (!component.is_deleted) runHook(component, () => adopt(component, to));
  job!.end();
  if (runHook(component, () => component.after_transfer?.(from)) === false) remove(component);
  return component.is_deleted ? null : (settle(component) as C | null);
}

/** Moves all the components that have `can_transfer`. */
export function transfer_components(from: Entity, to: Entity): void {
  check.checkPresent('transfer_components: "to"', to);
  for (const component of matching("transfer_components", from, Component)) {
    if (typeOf(component).can_transfer && !component.is_deleted) transfer_component(component, to);
  }
}
