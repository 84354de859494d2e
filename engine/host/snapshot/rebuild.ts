import type { Field } from "../../base/fields/index.ts";
import { DATA, type Shape, type Slot, type StoredClass } from "./declare.ts";
import { addDefaults } from "./defaults.ts";
import {
  type Cell,
  CONTAINERS,
  DICTIONARY,
  type Graph,
  type GraphNode,
  type Kind,
  ODD_VALUES,
  SHARED,
  TYPED_ARRAYS,
  UnreadableSnapshot,
  type Vocabulary,
} from "./format.ts";

type Fields = Record<string, unknown>;
type Derive = (self: never) => unknown;

/** How the nodes of one kind become objects of a declared class. */
interface Plan {
  /** Makes one whose fields are all undefined, without running a constructor. */
  readonly create: () => object;
  /** For each stored field; undefined where it is retired. */
  readonly slots: readonly (Slot | undefined)[];
  /** The fields that the snapshot does not give. */
  readonly derived: readonly (readonly [key: string, derive: Derive])[];
}

/** `__proto__` is just a key. */
function define(object: Fields, key: string, value: unknown): void {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

function missing(name: string): UnreadableSnapshot {
  return new UnreadableSnapshot(`it needs ${name}, which this version of questhost does not have`);
}

const creators = new WeakMap<StoredClass, () => object>();

/** A generated constructor gives all objects of the class one hidden class, with their fields in place. */
function creatorOf(declared: StoredClass): () => object {
  const known = creators.get(declared);
  if (known) return known;
  const { of, byKey, transients } = declared;
  const Base = [Map, Set, Array].find((each) => of.prototype instanceof each) ?? Object;
  const fields = [...byKey.keys(), ...transients.keys()].map((key) => `${JSON.stringify(key)};`).join("");
  const Blank = new Function("Base", `return class ${Base === Object ? "" : "extends Base"} {${fields}}`)(Base);
  const create = (): object => Object.setPrototypeOf(new Blank(), of.prototype);
  creators.set(declared, create);
  return create;
}

function planFor({ type, fields }: Kind, declared: StoredClass): Plan {
  const slots = fields.map((name) => {
    if (declared.byName.has(name) || declared.retired.includes(name)) return declared.byName.get(name);
    throw missing(`${type}.${name}`);
  });
  const added = [...declared.byKey.values()].filter((slot) => !slots.includes(slot));
  const olders = added.map(({ key, as, older }): [string, Derive] => {
    if (older) return [key, older];
    throw new UnreadableSnapshot(`it has no ${type}.${as}, which this version of questhost needs`);
  });
  return { create: creatorOf(declared), slots, derived: [...declared.transients, ...olders] };
}

/** Builds only what is still reached, so that whatever a retired field held need not exist any more. */
class Rebuilder {
  private readonly objects: unknown[];
  private readonly plans: (Plan | undefined)[] = [];
  /** The nodes whose objects are still empty, each with the shape that its first holder declares. */
  private readonly queue: number[] = [];
  private readonly shapes: (Shape | undefined)[] = [];
  private readonly settings: Map<unknown, Field> = new Map();
  /** What has to wait until every stored field is set. */
  private readonly finishers: (() => void)[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly vocabulary: Vocabulary,
    private readonly isUpgraded: boolean,
  ) {
    this.objects = new Array(graph.nodes.length);
  }

  run(): unknown {
    const { queue, shapes } = this;
    const root = this.read([0], DATA);
    for (let at = 0; at < queue.length; at++) this.fill(queue[at]!, shapes[at]);
    for (const [value, yaml] of this.settings) addDefaults(value, yaml);
    for (const finish of this.finishers) finish();
    return root;
  }

  private read(cell: Cell, shape: Shape | undefined): unknown {
    if (typeof cell !== "object") return cell;
    if (cell === null) return undefined;
    const id = cell[0];
    if (id < 0) return ODD_VALUES[-1 - id];
    this.objects[id] ??= this.create(id, shape);
    return this.objects[id];
  }

  private create(id: number, shape: Shape | undefined): unknown {
    const { classes, codecs, shared } = this.vocabulary;
    const node = this.graph.nodes[id];
    const kind = node && this.graph.kinds[node[0]];
    if (!node || !kind) throw new UnreadableSnapshot("it is damaged");
    const { type } = kind;
    if (type === SHARED) {
      if (!shared.has(node[1] as string)) throw missing(node[1] as string);
      return shared.get(node[1] as string);
    }
    const codec = codecs[type];
    if (codec) return codec.build(...(node.slice(1).map((cell) => this.read(cell, DATA)) as never[]));
    const TypedArray = TYPED_ARRAYS[type];
    if (TypedArray) return new TypedArray(new Uint8Array(this.graph.blobs[node[1] as number]!).buffer);
    this.queue.push(id);
    this.shapes.push(shape);
    if (type === DICTIONARY) return Object.create(null);
    const Container = CONTAINERS[type] as (new () => object) | undefined;
    if (Container) return new Container();
    if (!classes.has(type)) throw missing(`the class ${type}`);
    this.plans[node[0]] ??= planFor(kind, classes.get(type)!);
    return this.plans[node[0]]!.create();
  }

  private fill(id: number, shape: Shape | undefined): void {
    const node = this.graph.nodes[id]!;
    const object = this.objects[id] as Fields;
    const plan = this.plans[node[0]];
    if (plan) this.addFields(object, node, plan);
    let at = 1 + (plan?.slots.length ?? 0);
    if (Array.isArray(object)) while (at < node.length) object.push(this.read(node[at++]!, shape));
    else if (object instanceof Set) while (at < node.length) object.add(this.read(node[at++]!, shape));
    else if (object instanceof Map) {
      while (at < node.length) object.set(this.read(node[at++]!, shape), this.read(node[at++]!, shape));
    } else if (!plan) this.addKeys(object, node, shape ?? DATA);
  }

  private addFields(object: Fields, node: GraphNode, { slots, derived }: Plan): void {
    for (let index = 0; index < slots.length; index++) {
      const slot = slots[index];
      if (slot) object[slot.key] = this.readSlot(object, slot, node[index + 1]!);
    }
    for (const [key, derive] of derived) this.derive(object, key, derive);
  }

  private addKeys(object: Fields, node: GraphNode, shape: Shape): void {
    for (let at = 1; at < node.length; at += 2) {
      const name = node[at] as string;
      const slot = shape.byName.get(name);
      if (slot) object[slot.key] = this.readSlot(object, slot, node[at + 1]!);
      else if (shape.retired.includes(name)) continue;
      else if (shape.others) define(object, name, this.read(node[at + 1]!, shape.others));
      else throw missing(`the key "${name}" beside "${[...shape.byName.keys()].join('", "')}"`);
    }
    for (const { key, older } of shape.byKey.values()) if (older && !(key in object)) this.derive(object, key, older);
    for (const [key, derive] of shape.transients) this.derive(object, key, derive);
    if (shape.yaml) this.settings.set(object, shape.yaml);
  }

  private readSlot(object: Fields, { key, holds, afterUpgrade, methodOf }: Slot, cell: Cell): unknown {
    if (afterUpgrade && this.isUpgraded) return afterUpgrade();
    if (methodOf) this.derive(object, key, () => this.methodNamed(cell as string, object[methodOf] as object));
    return this.read(cell, holds);
  }

  private derive(object: Fields, key: string, derive: Derive): void {
    this.finishers.push(() => {
      object[key] = derive(object as never);
    });
  }

  private methodNamed(name: string, target: object): string {
    for (const { of, alarms } of this.vocabulary.classes.values()) {
      if (of !== target.constructor) continue;
      const method = Object.keys(alarms).find((key) => alarms[key] === name);
      if (method !== undefined) return method;
    }
    throw missing(`the alarm "${name}" of a ${target.constructor.name}`);
  }
}

/** The inverse of `flatten`. `isUpgraded`: another release wrote the graph. */
export function rebuild(graph: Graph, vocabulary: Vocabulary, isUpgraded: boolean): unknown {
  return new Rebuilder(graph, vocabulary, isUpgraded).run();
}
