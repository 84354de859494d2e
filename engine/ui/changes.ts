import { isSame, type Props, type ViewElement, type ViewNode } from "./view.ts";

/** `path` leads from the `Window` to an element, by the index of a child at each step. */
export type ViewChange =
  /** Sets these props of the element, and removes those that are null. */
  | { readonly path: readonly number[]; readonly props: Props }
  /** Replaces `remove` of its children, starting at `from`. */
  | {
      readonly path: readonly number[];
      readonly from: number;
      readonly remove: number;
      readonly insert: readonly ViewNode[];
    };

function changedProps(before: Props, after: Props): Props | undefined {
  const names = Object.keys({ ...before, ...after }).filter((name) => !isSame(before[name], after[name]));
  return names.length === 0 ? undefined : Object.fromEntries(names.map((name) => [name, after[name] ?? null]));
}

function isAlike(before: ViewNode, after: ViewNode): boolean {
  if (typeof before === "string" || typeof after === "string") return before === after;
  return before.type === after.type && before.key === after.key;
}

/** Where a list has grown or shrunk, only a key or equal content shows that a child is the one that it was. */
function isKept(before: ViewNode, after: ViewNode): boolean {
  return typeof before !== "string" && before.key !== undefined ? isAlike(before, after) : isSame(before, after);
}

function compare(before: ViewElement, after: ViewElement, path: readonly number[], changes: ViewChange[]): void {
  const props = changedProps(before.props ?? {}, after.props ?? {});
  if (props) changes.push({ path, props });
  const [old, now] = [before.children ?? [], after.children ?? []];
  const shorter = Math.min(old.length, now.length);
  let head = old.length === now.length ? shorter : 0;
  let tail = 0;
  while (head < shorter && isKept(old[head]!, now[head]!)) head++;
  while (head + tail < shorter && isKept(old.at(-1 - tail)!, now.at(-1 - tail)!)) tail++;
  if (old.length !== now.length)
    changes.push({ path, from: head, remove: old.length - head - tail, insert: now.slice(head, now.length - tail) });
  for (const [index, child] of now.entries()) {
    if (index >= head && index < now.length - tail) continue;
    const former = old[index < head ? index : index + old.length - now.length]!;
    if (!isAlike(former, child)) changes.push({ path, from: index, remove: 1, insert: [child] });
    else if (typeof child !== "string") compare(former as ViewElement, child, [...path, index], changes);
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
