import {
  type Cell,
  CONTAINERS,
  DICTIONARY,
  type Graph,
  type GraphNode,
  ODD_VALUES,
  SHARED,
  TYPED_ARRAYS,
  type Vocabulary,
} from "./format.ts";

/** State that a snapshot cannot hold. It is a fault of the engine's, which test/snapshot guards against. */
export class UnsavableState extends Error {}

const NO_FIELDS: readonly string[] = [];

function isSameList(a: readonly string[], b: readonly string[]): boolean {
  return a.length === b.length && a.every((name, index) => name === b[index]);
}

class Flattener {
  readonly graph: Graph = { kinds: [], nodes: [], blobs: [] };
  private readonly types: Map<unknown, string> = new Map([[null, DICTIONARY]]);
  private readonly sharedNames: Map<unknown, string> = new Map();
  private readonly kindsByType: Map<string, number[]> = new Map();
  private readonly ids: Map<unknown, number> = new Map();
  private readonly queue: unknown[] = [];
  /** For each value, the one in which it was first met. */
  private readonly holders: number[] = [];

  constructor(private readonly vocabulary: Vocabulary) {
    const { classes, codecs, shared } = vocabulary;
    for (const [type, { prototype }] of Object.entries({ ...CONTAINERS, ...TYPED_ARRAYS, ...classes })) {
      this.types.set(prototype, type);
    }
    for (const [type, { of }] of Object.entries(codecs)) this.types.set(of.prototype, type);
    for (const [name, value] of shared) if (!this.sharedNames.has(value)) this.sharedNames.set(value, name);
  }

  add(root: object): void {
    this.reference(root);
    for (const value of this.queue) this.graph.nodes.push(this.node(value));
  }

  private cell(value: unknown): Cell {
    if (value === undefined) return null;
    if (typeof value === "boolean" || typeof value === "string") return value;
    if (typeof value !== "number" && value !== null) return this.reference(value);
    if (Number.isFinite(value) && !Object.is(value, -0)) return value;
    return [-1 - ODD_VALUES.findIndex((odd) => Object.is(odd, value))];
  }

  private reference(value: unknown): Cell {
    const known = this.ids.get(value);
    if (known !== undefined) return [known];
    const id = this.queue.push(value) - 1;
    this.ids.set(value, id);
    this.holders.push(this.graph.nodes.length);
    return [id];
  }

  private node(value: unknown): GraphNode {
    const name = this.sharedNames.get(value);
    if (name !== undefined) return [this.kind(SHARED, NO_FIELDS), name];
    const type = typeof value === "object" ? this.types.get(Object.getPrototypeOf(value)) : undefined;
    if (type === undefined) throw this.unsavable(value);
    const object = value as Record<string, unknown>;
    if (ArrayBuffer.isView(object)) {
      const bytes = new Uint8Array(object.buffer, object.byteOffset, object.byteLength);
      return [this.kind(type, NO_FIELDS), this.graph.blobs.push(bytes) - 1];
    }
    const fields = type in this.vocabulary.classes ? Object.keys(object) : NO_FIELDS;
    const node: GraphNode = [this.kind(type, fields)];
    for (const field of fields) node.push(this.cell(object[field]));
    const codec = this.vocabulary.codecs[type];
    if (codec) for (const part of codec.parts(object)) node.push(this.cell(part));
    else if (object instanceof Map) for (const [key, item] of object) node.push(this.cell(key), this.cell(item));
    else if (object instanceof Set || Array.isArray(object)) for (const item of object) node.push(this.cell(item));
    else if (fields === NO_FIELDS) for (const key of Object.keys(object)) node.push(key, this.cell(object[key]));
    return node;
  }

  private kind(type: string, fields: readonly string[]): number {
    const { kinds } = this.graph;
    const candidates = this.kindsByType.get(type) ?? [];
    for (const index of candidates) if (isSameList(kinds[index]!.fields, fields)) return index;
    this.kindsByType.set(type, [...candidates, kinds.length]);
    return kinds.push({ type, fields }) - 1;
  }

  private unsavable(value: unknown): UnsavableState {
    const steps: string[] = [];
    for (let id = this.ids.get(value)!; id > 0; id = this.holders[id]!) {
      const holder = this.queue[this.holders[id]!] as object;
      const field = Object.entries(holder).find(([, each]) => each === this.queue[id])?.[0];
      steps.unshift(field === undefined || Array.isArray(holder) ? "[]" : `.${field}`);
    }
    const what =
      typeof value === "object"
        ? `a ${value?.constructor.name}. Add its class to engine/host/snapshot/classes.ts`
        : `a ${typeof value}. Keep plain data instead, or an Alarm for a call that is due later`;
    return new UnsavableState(`A snapshot cannot hold ${steps.join("").slice(1)}, which is ${what}.`);
  }
}

/** Everything that `root` reaches. Nothing is skipped: what cannot be saved throws `UnsavableState`. */
export function flatten(root: object, vocabulary: Vocabulary): Graph {
  const flattener = new Flattener(vocabulary);
  flattener.add(root);
  return flattener.graph;
}
