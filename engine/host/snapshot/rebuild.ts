import { addedFields } from "./fields.ts";
import {
  type Cell,
  CONTAINERS,
  DICTIONARY,
  type Graph,
  type GraphNode,
  ODD_VALUES,
  SHARED,
  TYPED_ARRAYS,
  UnreadableSnapshot,
  type Vocabulary,
} from "./format.ts";

/** Defined, not assigned: V8 keeps such objects fast however many fields they have, and `__proto__` is just a key. */
function define(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

function missing(name: string): UnreadableSnapshot {
  return new UnreadableSnapshot(`it needs ${name}, which this version of questhost does not have`);
}

/** A node's object, still empty, made without running a constructor. */
function shell([kind, first]: GraphNode, { kinds, blobs }: Graph, { classes, codecs, shared }: Vocabulary): unknown {
  const { type } = kinds[kind]!;
  if (type in codecs) return undefined;
  if (type === DICTIONARY) return Object.create(null);
  if (type === SHARED) {
    if (!shared.has(first as string)) throw missing(first as string);
    return shared.get(first as string);
  }
  const TypedArray = TYPED_ARRAYS[type];
  if (TypedArray) return new TypedArray(new Uint8Array(blobs[first as number]!).buffer);
  const Class = classes[type] ?? CONTAINERS[type];
  if (!Class) throw missing(`the class ${type}`);
  const Base = [Map, Set, Array].find((each) => Class === each || Class.prototype instanceof each);
  if (Base === Class) return new (Base as new () => object)();
  return Base ? Reflect.construct(Base, [], Class) : Object.create(Class.prototype);
}

function addElements(object: object, items: readonly unknown[]): void {
  if (Array.isArray(object)) for (const item of items) object.push(item);
  else if (object instanceof Set) for (const item of items) object.add(item);
  else if (object instanceof Map) for (let at = 0; at < items.length; at += 2) object.set(items[at], items[at + 1]);
  else for (let at = 0; at < items.length; at += 2) define(object, items[at] as string, items[at + 1]);
}

/** The inverse of `flatten`. */
export function rebuild(graph: Graph, vocabulary: Vocabulary): unknown {
  const { kinds, nodes } = graph;
  const { classes, codecs } = vocabulary;
  const added = kinds.map(({ type, fields }) => (classes[type] ? addedFields(type, classes[type], fields) : []));
  const objects = nodes.map((node) => shell(node, graph, vocabulary));
  const read = (cell: Cell): unknown => {
    if (typeof cell !== "object") return cell;
    if (cell === null) return undefined;
    return cell[0] < 0 ? ODD_VALUES[-1 - cell[0]] : objects[cell[0]];
  };
  for (const [id, node] of nodes.entries()) {
    const codec = codecs[kinds[node[0]]!.type];
    if (codec) objects[id] = codec.build(...(node.slice(1).map(read) as never[]));
  }
  for (const [id, node] of nodes.entries()) {
    const { type, fields } = kinds[node[0]]!;
    if (type === SHARED || type in codecs || type in TYPED_ARRAYS) continue;
    const object = objects[id] as object;
    for (let index = 0; index < fields.length; index++) define(object, fields[index]!, read(node[index + 1]!));
    for (const [field, initial] of added[node[0]]!) define(object, field, initial());
    addElements(object, node.slice(fields.length + 1).map(read));
  }
  return objects[0];
}
