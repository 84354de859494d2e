import { isEntity } from "./checks.ts";
import { Job } from "./job.ts";

export const TRAIT_GAINED = "trait_gained";
export const TRAIT_LOST = "trait_lost";

export interface Holding {
  readonly sources: Set<unknown>;
  /** Run when the trait goes. */
  readonly cleanUps: Map<unknown, () => void>;
}

/** What a component or an entity has granted, so that it can all be taken back when that goes. */
interface Grants {
  readonly traits: Map<Entity, Set<string>>;
  readonly watch: Job | undefined;
}

const holdings = new WeakMap<Entity, Map<string, Holding>>();
const grants = new WeakMap<object, Grants>();

export function traitsOf(entity: Entity): ReadonlyMap<string, Holding> | undefined {
  const traits = holdings.get(entity);
  return traits && entity.valid ? traits : undefined;
}

function announce(entity: Entity, signal: string, trait: string): void {
  if (entity.valid) quest.send_signal(entity, `${signal}:${trait}`, trait);
  if (entity.valid) quest.send_signal(entity, signal, trait);
}

function watchSource(source: Entity): Job {
  const leaving = (): void => withdrawSource(source);
  const job = new Job("trait source", { leaving }, { isLasting: true });
  job.watch(source);
  return job;
}

function noteGrant(source: object, entity: Entity, trait: string): void {
  const given = grants.get(source) ?? { traits: new Map(), watch: isEntity(source) ? watchSource(source) : undefined };
  grants.set(source, given);
  given.traits.set(entity, (given.traits.get(entity) ?? new Set()).add(trait));
}

function dropGrant(source: object, entity: Entity, trait: string): void {
  const given = grants.get(source);
  const traits = given?.traits.get(entity);
  if (traits?.delete(trait) && traits.size === 0) given!.traits.delete(entity);
  if (given?.traits.size !== 0) return;
  grants.delete(source);
  given.watch?.end();
}

export function grant(entity: Entity, trait: string, source: unknown): void {
  if (typeof source === "object") noteGrant(source!, entity, trait);
  const traits = holdings.get(entity) ?? new Map<string, Holding>();
  holdings.set(entity, traits);
  const known = traits.get(trait);
  if (known) known.sources.add(source);
  else {
    traits.set(trait, { sources: new Set([source]), cleanUps: new Map() });
    announce(entity, TRAIT_GAINED, trait);
  }
}

export function withdraw(entity: Entity, trait: string, source: unknown): void {
  if (typeof source === "object") dropGrant(source!, entity, trait);
  const traits = holdings.get(entity);
  const holding = traits?.get(trait);
  if (!holding?.sources.delete(source) || holding.sources.size > 0) return;
  traits!.delete(trait);
  for (const cleanUp of holding.cleanUps.values()) cleanUp();
  announce(entity, TRAIT_LOST, trait);
}

/** Takes back every trait that an object is a source of. */
export function withdrawSource(source: object): void {
  for (const [entity, traits] of [...(grants.get(source)?.traits ?? [])]) {
    for (const trait of [...traits]) withdraw(entity, trait, source);
  }
}
