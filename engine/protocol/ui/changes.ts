import type { Props, ViewChange, ViewElement, ViewNode } from "./protocol.ts";
import { isSame } from "./view.ts";

function changedProps(before: Props, after: Props): Props | undefined {
  const names = Object.keys({ ...before, ...after }).filter((name) => !isSame(before[name], after[name]));
  return names.length === 0 ? undefined : Object.fromEntries(names.map((name) => [name, after[name] ?? null]));
}

function isAlike(before: ViewNode | undefined, after: ViewNode | undefined): boolean {
  if (typeof before !== "object" || typeof after !== "object") return before === after;
  return before.type === after.type && before.key === after.key;
}

function keyOf(node: ViewNode | undefined): string | undefined {
  return typeof node === "object" ? node.key : undefined;
}

/** How far beyond an index a list has a node's key. Infinity if it does not. */
function keyFinder(nodes: readonly ViewNode[]): (node: ViewNode | undefined, from: number) => number {
  let places: Map<string | undefined, number> | undefined;
  return (node: ViewNode | undefined, from: number): number => {
    places ??= new Map(nodes.map((each, index) => [keyOf(each), index]));
    const place = keyOf(node) === undefined ? undefined : places.get(keyOf(node));
    return place === undefined || place < from ? Infinity : place - from;
  };
}

/** Where a list has grown or shrunk, its unchanged end is set aside, so that rows without keys stay in step. */
function withoutSameEnd(old: readonly ViewNode[], now: readonly ViewNode[]): (readonly ViewNode[])[] {
  if (old.length === now.length) return [old, now];
  let same = 0;
  while (same < Math.min(old.length, now.length) && isSame(old.at(-1 - same), now.at(-1 - same))) same++;
  return [old.slice(0, old.length - same), now.slice(0, now.length - same)];
}

function compare(before: ViewElement, after: ViewElement, path: readonly number[], changes: ViewChange[]): void {
  const props = changedProps(before.props ?? {}, after.props ?? {});
  if (props) changes.push({ path, props });
  const [old = [], now = []] = withoutSameEnd(before.children ?? [], after.children ?? []);
  const [aheadInOld, aheadInNow] = [keyFinder(old), keyFinder(now)];
  let [oldAt, nowAt] = [0, 0];
  while (oldAt < old.length || nowAt < now.length) {
    const [oldStart, from] = [oldAt, nowAt];
    // Passes over what has gone and what has come, until the two lists agree again or both have ended.
    while (!isAlike(old[oldAt], now[nowAt])) {
      const surplus = old.length - oldAt - (now.length - nowAt);
      const [toRemove, toInsert] = [aheadInOld(now[nowAt], oldAt), aheadInNow(old[oldAt], nowAt)];
      if (toRemove < toInsert || (toRemove === toInsert && surplus >= 0)) oldAt++;
      if (toInsert < toRemove || (toRemove === toInsert && surplus <= 0)) nowAt++;
    }
    if (oldAt > oldStart || nowAt > from)
      changes.push({ path, from, remove: oldAt - oldStart, insert: now.slice(from, nowAt) });
    const child = now[nowAt];
    if (typeof child === "object") compare(old[oldAt] as ViewElement, child, [...path, nowAt], changes);
    oldAt++;
    nowAt++;
  }
}

/** The changes that, applied in order, turn one view into the other. */
export function diffViews(before: ViewElement, after: ViewElement): ViewChange[] {
  const changes: ViewChange[] = [];
  compare(before, after, [], changes);
  return changes;
}

interface Copy {
  props?: Props;
  children?: ViewNode[];
}

/** Leaves `view` as it is. What has not changed is shared with it. */
export function applyChanges(view: ViewElement, changes: readonly ViewChange[]): ViewElement {
  const copies = new Set<unknown>();
  const own = (element: ViewElement): ViewElement & Copy => {
    const copy = copies.has(element)
      ? element
      : { ...element, ...(element.children && { children: [...element.children] }) };
    copies.add(copy);
    return copy as ViewElement & Copy;
  };
  const root = own(view);
  for (const change of changes) {
    let element: Copy = root;
    for (const index of change.path) element = element.children![index] = own(element.children![index] as ViewElement);
    if ("props" in change) {
      const entries = Object.entries({ ...element.props, ...change.props }).filter(([, value]) => value !== null);
      if (entries.length > 0) element.props = Object.fromEntries(entries);
      else delete element.props;
      continue;
    }
    const { from, remove, insert } = change;
    const children = element.children ?? [];
    if (remove === 1 && insert.length === 1) children[from] = insert[0]!;
    else element.children = [...children.slice(0, from), ...insert, ...children.slice(from + remove)];
    if (element.children?.length === 0) delete element.children;
  }
  return root;
}
