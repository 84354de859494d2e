// Named visual effects on an entity. The game draws them: each change sends it the whole list.

import * as check from "../shared/checks.ts";
import { copyPlain } from "../shared/plain.ts";

export type FilterParams = Readonly<Record<string, unknown>>;

export interface Filter {
  readonly name: string;
  /** Lower ones are applied first. */
  readonly priority: number;
  readonly params: FilterParams;
}

export interface Transition {
  /** Seconds. */
  readonly time: number;
  /** A name that the game knows; "linear" unless set. */
  readonly easing?: string;
  /** How often to play it; -1 is endless. */
  readonly loop?: number;
}

const TRANSITION: Record<keyof Transition, check.Check> = {
  time: check.amount,
  easing: check.text,
  loop: check.number,
};
const filters = new WeakMap<Entity, readonly Filter[]>();

function listOf(caller: string, entity: Entity): readonly Filter[] {
  check.checkEntity(`${caller}: "entity"`, entity);
  return (entity.valid && filters.get(entity)) || [];
}

function readParams(caller: string, params: FilterParams): FilterParams {
  check.record(`${caller}: "params"`, params);
  return copyPlain(`${caller}: params`, params);
}

function publish(entity: Entity, list: readonly Filter[]): void {
  const sorted = list.toSorted((a, b) => a.priority - b.priority);
  quest._forward(entity, "set_filters", [sorted]);
  filters.set(entity, sorted);
}

/** The list with one filter changed, or undefined if there is none of that name. */
function changed(
  caller: string,
  entity: Entity,
  name: string,
  change: (old: Filter) => Partial<Filter>,
): Filter[] | undefined {
  const list = listOf(caller, entity);
  const index = list.findIndex((filter) => filter.name === name);
  return index < 0 ? undefined : list.with(index, { ...list[index]!, ...change(list[index]!) });
}

function add(caller: string, entity: Entity, added: readonly Filter[]): void {
  check.checkPresent(`${caller}: "entity"`, entity);
  const byName = new Map(listOf(caller, entity).map((filter) => [filter.name, filter]));
  for (const { name, priority, params } of added) {
    check.text(`${caller}: "name"`, name);
    check.number(`${caller}: "priority"`, priority);
    byName.set(name, { name, priority, params: readParams(caller, params) });
  }
  publish(entity, [...byName.values()]);
}

/** Adds a filter, or replaces the one of that name. */
export function add_filter(entity: Entity, name: string, priority: number, params: FilterParams): void {
  add("add_filter", entity, [{ name, priority, params }]);
}

/** Adds several with one effect. */
export function add_filters(entity: Entity, added: readonly Filter[]): void {
  check.listOf(check.record)('add_filters: "filters"', added);
  add("add_filters", entity, added);
}

/** Merges `params` into a filter's, or with `overwrite` replaces them. An unknown name is ignored. */
export function modify_filter(entity: Entity, name: string, params: FilterParams, overwrite: boolean = false): void {
  const given = readParams("modify_filter", params);
  const list = changed("modify_filter", entity, name, (old) => ({
    params: overwrite ? given : { ...old.params, ...given },
  }));
  if (list) publish(entity, list);
}

/** As `modify_filter`, and asks the game to animate the change. The final values count at once. */
export function transition_filter(entity: Entity, name: string, params: FilterParams, transition: Transition): void {
  const given = readParams("transition_filter", params);
  check.checkOptions("transition_filter", transition, TRANSITION);
  const { time, easing = "linear", loop = 1 } = transition;
  check.amount('transition_filter: "time"', time);
  const list = changed("transition_filter", entity, name, (old) => ({ params: { ...old.params, ...given } }));
  if (!list) return;
  quest._forward(entity, "transition_filter", [list.find((filter) => filter.name === name), { time, easing, loop }]);
  filters.set(entity, list);
}

export function change_filter_priority(entity: Entity, name: string, priority: number): void {
  check.number('change_filter_priority: "priority"', priority);
  const list = changed("change_filter_priority", entity, name, () => ({ priority }));
  if (list) publish(entity, list);
}

export function remove_filter(entity: Entity, names: string | readonly string[]): void {
  check.orType("string", check.listOf(check.text))('remove_filter: "names"', names);
  const list = listOf("remove_filter", entity);
  const gone = new Set([names].flat());
  const left = list.filter(({ name }) => !gone.has(name));
  if (left.length < list.length) publish(entity, left);
}

export function clear_filters(entity: Entity): void {
  if (listOf("clear_filters", entity).length > 0) publish(entity, []);
}

/** Copies, in the order in which they are applied. */
export function get_filters(entity: Entity): Filter[] {
  return copyPlain("filters", [...listOf("get_filters", entity)]);
}

export function get_filter(entity: Entity, name: string): Filter | null {
  return copyPlain("filter", listOf("get_filter", entity).find((filter) => filter.name === name) ?? null);
}

/** Its place in `get_filters`, from 0. */
export function get_filter_index(entity: Entity, name: string): number | null {
  const index = listOf("get_filter_index", entity).findIndex((filter) => filter.name === name);
  return index < 0 ? null : index;
}
