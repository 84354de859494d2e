import type { Job } from "../shared/job.ts";

export const DUPE_MODES = ["highlander", "unique", "unique_passargs", "selective", "allowed", "sources"] as const;

/** What happens when an entity gets a second component of a type. */
export type DupeMode = (typeof DUPE_MODES)[number];

export interface ComponentType<C extends Component = Component, Args extends unknown[] = never[]> {
  new (...args: Args): C;
  readonly dupe_mode?: string;
  readonly dupe_type?: AnyComponentType;
  readonly can_transfer?: boolean;
  readonly process_every?: number;
  readonly version?: number;
  accepts?(parent: Entity): boolean;
}

export type AnyComponentType<C extends Component = Component> = abstract new (...args: never[]) => C;

/** What the module knows of a component. */
export interface State {
  parent: Entity;
  /** Its stay on its present parent. */
  job: Job | undefined;
  stage: "new" | "attached" | "moving" | "deleted";
  readonly sources: Set<unknown>;
}

const states = new WeakMap<object, State>();
let nextParent: Entity | undefined;

export function stateOf(component: Component): State {
  return states.get(component)!;
}

export function isComponent(value: unknown): value is Component {
  return states.has(value as object);
}

export function typeOf(component: Component): ComponentType {
  return component.constructor as ComponentType;
}

export function build<C extends Component>(type: ComponentType<C>, parent: Entity, args: readonly unknown[]): C {
  nextParent = parent;
  try {
    return new type(...(args as never[]));
  } finally {
    nextParent = undefined;
  }
}

/** State and behaviour that is added to one entity. Its hooks run for that entity, and all are optional. */
export class Component<Parent extends Entity = Entity> {
  /** A `DupeMode`; "highlander" unless set. */
  declare static readonly dupe_mode?: string;
  /** A base class whose components all count as duplicates of this one. Otherwise only its exact class does. */
  declare static readonly dupe_type?: AnyComponentType;
  declare static readonly can_transfer?: boolean;
  /** Seconds between calls of `process`; 1 unless set. */
  declare static readonly process_every?: number;
  /** Saved with its data, and given to `deserialize`; 1 unless set. */
  declare static readonly version?: number;
  /** Whether it can be added to this entity. */
  static accepts?(parent: Entity): boolean;

  constructor() {
    if (!nextParent)
      throw new Error(`A component is not made with \`new\`. Use add_component(entity, ${new.target.name}).`);
    states.set(this, { parent: nextParent, job: undefined, stage: "new", sources: new Set() });
    nextParent = undefined;
  }

  get parent(): Parent {
    return stateOf(this).parent as Parent;
  }

  get is_deleted(): boolean {
    return stateOf(this).stage === "deleted";
  }

  /** It has joined a parent. The listeners, timers and waits that its hooks start end when it leaves that parent. */
  attach?(): unknown;
  /** It is leaving its parent, for another or for good. */
  detach?(): unknown;
  /** It is deleted. */
  destroy?(): unknown;
  /** Runs every `process_every` seconds while it is attached. False stops that. */
  process?(seconds_per_tick: number): unknown;
  /** "highlander" and "unique": this one stays, and `other` is about to be deleted. */
  inherit?(other: Component): unknown;
  /** "unique_passargs": the arguments of a later `add_component`. */
  inherit_args?(...args: never[]): unknown;
  /** "selective": true takes the newcomer in, which is then deleted. */
  absorb?(newcomer: Component): unknown;
  /** "sources": a source was added, the first too. */
  source_added?(source: unknown, ...args: never[]): unknown;
  source_removed?(source: unknown): unknown;
  before_transfer?(to: Entity): unknown;
  /** It has a new parent, and is not yet attached. False refuses, which deletes it. */
  after_transfer?(from: Entity): unknown;
  /** Its plain data. Without this hook, its own fields. */
  serialize?(): unknown;
  /** Takes what `serialize` gave, before it is attached. Without this hook, the fields are assigned. */
  deserialize?(data: never, version: number): unknown;
}
