import * as check from "../shared/checks.ts";
import { identityOf } from "../shared/identity.ts";
import { Job } from "../shared/job.ts";
import { traitsOf, withdraw } from "../shared/trait-store.ts";

/** Behaviour that many entities share. It has one instance, so it keeps nothing about a single entity. */
export class Element<Target extends Entity = Entity> {
  /** One instance for each set of arguments, which go to the constructor. */
  declare static readonly bespoke?: boolean;
  /** Whether `detach` also runs when the entity leaves. */
  declare static readonly detach_on_delete?: boolean;

  /** Runs for the target: the listeners and timers that it starts end with the attachment. False refuses. */
  attach?(target: Target, ...args: never[]): unknown;
  detach?(target: Target): unknown;
}

export interface ElementType<E extends Element<never> = Element<never>> {
  new (...args: never[]): E;
  readonly bespoke?: boolean;
  readonly detach_on_delete?: boolean;
}

interface Shared {
  readonly element: Element;
  users: number;
}

interface Attachment {
  readonly key: string;
  readonly element: Element;
  readonly job: Job;
  isDetaching: boolean;
}

/** By type, so that a reloaded class takes its instances with it. */
const instances = new WeakMap<object, Map<string, Shared>>();
const attachments = new WeakMap<Entity, Set<Attachment>>();

export function keyOf(caller: string, type: ElementType, args: readonly unknown[]): string {
  if (!(type?.prototype instanceof Element)) check.refuse(`${caller}: "type"`, "a class that extends Element", type);
  return identityOf(type.bespoke ? [type, ...args] : [type]);
}

function find(entity: Entity, key: string): Attachment | undefined {
  for (const each of attachments.get(entity) ?? [])
    if (each.key === key && !each.isDetaching && each.job.isCurrent) return each;
  return undefined;
}

function share(type: ElementType, key: string, args: readonly unknown[]): Shared {
  const byKey = instances.get(type) ?? new Map<string, Shared>();
  const shared = byKey.get(key) ?? {
    element: new type(...((type.bespoke ? args : []) as never[])) as Element,
    users: 0,
  };
  instances.set(type, byKey.set(key, shared));
  return shared;
}

function end(entity: Entity, attachment: Attachment): void {
  if (attachment.isDetaching) return;
  attachment.isDetaching = true;
  attachment.job.closeScope();
  attachment.job.run(() => attachment.element.detach?.(entity));
  attachment.job.end();
}

export function attach(entity: Entity, type: ElementType, args: readonly unknown[]): Element | null {
  const key = keyOf("add_element", type, args);
  const known = find(entity, key);
  if (known) return known.element;
  const shared = share(type, key, args);
  const { element } = shared;
  const all = attachments.get(entity) ?? new Set();
  const hooks = {
    leaving: (): void => (type.detach_on_delete ? end(entity, attachment) : job.end()),
    ended(): void {
      all.delete(attachment);
      if (--shared.users === 0 && type.bespoke) instances.get(type)!.delete(key);
      if (find(entity, key)) return;
      for (const trait of [...(traitsOf(entity)?.keys() ?? [])]) withdraw(entity, trait, element);
    },
    details: (): Record<string, unknown> => ({ name: type.name }),
  };
  const job: Job = new Job("element", hooks, { owner: entity });
  const attachment: Attachment = { key, element, job, isDetaching: false };
  if (!job.isActive) return null;
  shared.users++;
  attachments.set(entity, all.add(attachment));
  if (job.run(() => element.attach?.(entity, ...(args as never[])), false) === false) job.end();
  return job.isActive ? element : null;
}

export function detach(entity: Entity, key: string): void {
  const attachment = find(entity, key);
  if (attachment) end(entity, attachment);
}

/** Attaches the type's instance and returns it, or null if it refused. Attaching twice changes nothing. */
export function add_element<E extends Element<never>>(
  entity: Entity,
  type: ElementType<E>,
  ...args: unknown[]
): E | null {
  check.checkPresent('add_element: "entity"', entity);
  return attach(entity, type, args) as E | null;
}

/** A bespoke element is found by the arguments that it was added with. */
export function remove_element(entity: Entity, type: ElementType, ...args: unknown[]): void {
  check.checkEntity('remove_element: "entity"', entity);
  detach(entity, keyOf("remove_element", type, args));
}

export function has_element(entity: Entity, type: ElementType, ...args: unknown[]): boolean {
  check.checkEntity('has_element: "entity"', entity);
  return find(entity, keyOf("has_element", type, args)) !== undefined;
}
