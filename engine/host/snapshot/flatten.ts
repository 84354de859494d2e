import { DATA, type Shape, type Slot, type StoredClass } from "./declare.ts";
import {
  type Cell,
  CONTAINERS,
  type Codec,
  DICTIONARY,
  type Graph,
  type GraphNode,
  ODD_VALUES,
  SHARED,
  TYPED_ARRAYS,
  type Vocabulary,
} from "./format.ts";

/** State that a snapshot cannot hold. It is a fault of the engine's, which test/host/snapshot guards against. */
export class UnsavableState extends Error {}

/** How the objects of one prototype are written. */
interface Writer {
  readonly type: string;
  readonly declared?: StoredClass;
  readonly codec?: Codec;
  /** Both are set when the first such object is met. */
  kind?: number;
  slots?: readonly Slot[];
}

type Fields = Record<string, unknown>;

const DECLARE = 'in engine/host/snapshot/state/ (see "Add state" in docs/architecture.md)';

class Flattener {
  readonly graph: Graph = { kinds: [], nodes: [], blobs: [] };
  private readonly writers: Map<unknown, Writer> = new Map([[null, { type: DICTIONARY }]]);
  private readonly sharedWriter: Writer = { type: SHARED };
  private readonly sharedNames: Map<unknown, string> = new Map();
  private readonly ids: Map<unknown, number> = new Map();
  private readonly queue: unknown[] = [];
  /** For each value, the one in which it was first met, and the shape that was declared there. */
  private readonly holders: number[] = [];
  private readonly shapes: (Shape | undefined)[] = [];

  constructor({ classes, codecs, shared }: Vocabulary) {
    const { writers } = this;
    for (const [type, { prototype }] of Object.entries({ ...CONTAINERS, ...TYPED_ARRAYS })) {
      writers.set(prototype, { type });
    }
    for (const [type, declared] of classes) writers.set(declared.of.prototype, { type, declared });
    for (const [type, codec] of Object.entries(codecs)) writers.set(codec.of.prototype, { type, codec });
    for (const [name, value] of shared) if (!this.sharedNames.has(value)) this.sharedNames.set(value, name);
  }

  add(root: object): void {
    const { queue, shapes, graph } = this;
    this.reference(root, DATA);
    for (let id = 0; id < queue.length; id++) graph.nodes.push(this.node(queue[id], shapes[id]));
  }

  private cell(value: unknown, shape: Shape | undefined): Cell {
    if (value === undefined) return null;
    if (typeof value === "boolean" || typeof value === "string") return value;
    if (typeof value !== "number" && value !== null) return this.reference(value, shape);
    if (Number.isFinite(value) && !Object.is(value, -0)) return value;
    return [-1 - ODD_VALUES.findIndex((odd) => Object.is(odd, value))];
  }

  private reference(value: unknown, shape: Shape | undefined): Cell {
    const known = this.ids.get(value);
    if (known !== undefined) return [known];
    const id = this.queue.push(value) - 1;
    this.ids.set(value, id);
    this.holders.push(this.graph.nodes.length);
    this.shapes.push(shape);
    return [id];
  }

  private node(value: unknown, shape: Shape | undefined): GraphNode {
    const name = this.sharedNames.get(value);
    if (name !== undefined) return [this.sharedWriter.kind ?? this.addKind(this.sharedWriter, {}), name];
    const writer = typeof value === "object" ? this.writers.get(Object.getPrototypeOf(value)) : undefined;
    if (!writer) throw this.unknownValue(value);
    const object = value as Fields;
    const node: GraphNode = [writer.kind ?? this.addKind(writer, object)];
    for (const { key, holds, methodOf } of writer.slots!) {
      node.push(methodOf ? this.methodName(object, key, methodOf) : this.cell(object[key], holds));
    }
    if (object instanceof Map)
      for (const [key, item] of object) node.push(this.cell(key, shape), this.cell(item, shape));
    else if (object instanceof Set || Array.isArray(object))
      for (const item of object) node.push(this.cell(item, shape));
    else if (writer.codec) for (const part of writer.codec.parts(object)) node.push(this.cell(part, DATA));
    else if (ArrayBuffer.isView(object)) {
      node.push(this.graph.blobs.push(new Uint8Array(object.buffer, object.byteOffset, object.byteLength)) - 1);
    } else if (!writer.declared) this.addKeys(node, object, shape);
    return node;
  }

  private addKeys(node: GraphNode, object: Fields, shape: Shape | undefined): void {
    if (!shape) throw this.unsavable(object, "", `a plain object. Say what the field \`holds\` ${DECLARE}`);
    for (const key of Object.keys(object)) {
      const slot = shape.byKey.get(key);
      if (slot) node.push(slot.as, this.cell(object[key], slot.holds));
      else if (shape.transients.has(key)) continue;
      else if (shape.others) node.push(key, this.cell(object[key], shape.others));
      else throw this.unsavable(object, `.${key}`, `not declared. Add it to its record ${DECLARE}`);
    }
  }

  /** All objects of a class have the same fields, so the first stands for them. */
  private addKind(writer: Writer, first: Fields): number {
    const { type, declared } = writer;
    if (declared) this.checkFields(declared, first);
    writer.slots = [...(declared?.byKey.values() ?? [])];
    writer.kind = this.graph.kinds.push({ type, fields: writer.slots.map(({ as }) => as) }) - 1;
    return writer.kind;
  }

  private checkFields({ of, byKey, transients }: StoredClass, object: Fields): void {
    const added = Object.keys(object).find((key) => !byKey.has(key) && !transients.has(key));
    if (added) throw this.unsavable(object, `.${added}`, `not declared. Add it to ${of.name} ${DECLARE}`);
    const gone = [...byKey.keys()].find((key) => !Object.hasOwn(object, key));
    if (gone) throw this.unsavable(object, `.${gone}`, `declared, but no field of ${of.name}. Retire it ${DECLARE}`);
  }

  private methodName(object: Fields, key: string, targetKey: string): string {
    const target = object[targetKey] as object;
    const name = this.writers.get(Object.getPrototypeOf(target))?.declared?.alarms[object[key] as string];
    if (name !== undefined) return name;
    const what = `"${object[key]}". Add that to the \`alarms\` of ${target.constructor.name} ${DECLARE}`;
    throw this.unsavable(object, `.${key}`, what);
  }

  private unknownValue(value: unknown): UnsavableState {
    const what =
      typeof value === "object"
        ? `a ${value?.constructor.name}. Declare its class ${DECLARE}`
        : `a ${typeof value}. Keep plain data instead, or an Alarm for a call that is due later`;
    return this.unsavable(value, "", what);
  }

  private unsavable(value: unknown, lastStep: string, what: string): UnsavableState {
    const steps = [lastStep];
    for (let id = this.ids.get(value)!; id > 0; id = this.holders[id]!) {
      const holder = this.queue[this.holders[id]!] as object;
      const field = Object.entries(holder).find(([, each]) => each === this.queue[id])?.[0];
      steps.unshift(field === undefined || Array.isArray(holder) ? "[]" : `.${field}`);
    }
    return new UnsavableState(`A snapshot cannot hold ${steps.join("").slice(1)}, which is ${what}.`);
  }
}

/** Everything that `root` reaches, by its declared names. What is not declared throws `UnsavableState`. */
export function flatten(root: object, vocabulary: Vocabulary): Graph {
  const flattener = new Flattener(vocabulary);
  flattener.add(root);
  return flattener.graph;
}
