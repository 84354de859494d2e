// `questhost/traits`: named states of an entity, each held for as long as it has a source.

import { attach, detach, type ElementType, keyOf } from "../components/elements.ts";
import * as check from "../shared/checks.ts";
import { grant, traitsOf, withdraw } from "../shared/trait-store.ts";

export { TRAIT_GAINED, TRAIT_LOST } from "../shared/trait-store.ts";

/** Why an entity has a trait. An entity, a component or an element takes its traits with it when it goes. */
export type TraitSource = string | number | object;

/** The source that `remove_trait` without a source spares. */
export const INNATE = "innate";

function checkSource(caller: string, source: unknown): void {
  const isUsable = ["string", "number", "object"].includes(typeof source) && source !== null;
  if (!isUsable) check.refuse(`${caller}: "source"`, 'what gives the trait, such as "potion" or an entity', source);
}

function checkQuestion(caller: string, entity: unknown, trait: unknown): void {
  if (check.isEntity(entity) && typeof trait === "string" && trait !== "") return;
  check.checkEntity(`${caller}: "entity"`, entity);
  check.text(`${caller}: "trait"`, trait);
}

function checkGrant(caller: string, entity: Entity, traits: readonly string[], source: unknown): void {
  check.checkPresent(`${caller}: "entity"`, entity);
  for (const trait of traits) check.text(`${caller}: "trait"`, trait);
  checkSource(caller, source);
  if (check.isEntity(source)) check.checkPresent(`${caller}: "source"`, source);
}

/** Adding the same source again changes nothing. The first source sends the gain signals. */
export function add_trait(entity: Entity, trait: string, source: TraitSource): void {
  checkGrant("add_trait", entity, [trait], source);
  grant(entity, trait, source);
}

export function add_traits(entity: Entity, traits: readonly string[], source: TraitSource): void {
  check.listOf(check.text)('add_traits: "traits"', traits);
  checkGrant("add_traits", entity, traits, source);
  for (const trait of traits) grant(entity, trait, source);
}

/** Removes one source; without one, all but `INNATE`. The last source to go sends the loss signals. */
export function remove_trait(entity: Entity, trait: string, source?: TraitSource): void {
  checkQuestion("remove_trait", entity, trait);
  if (source !== undefined) checkSource("remove_trait", source);
  const sources = source === undefined ? get_trait_sources(entity, trait).filter((each) => each !== INNATE) : [source];
  for (const each of sources) withdraw(entity, trait, each);
}

export function remove_traits(entity: Entity, traits: readonly string[], source?: TraitSource): void {
  check.listOf(check.text)('remove_traits: "traits"', traits);
  for (const trait of traits) remove_trait(entity, trait, source);
}

/** With `source`: whether that is one of the trait's sources. */
export function has_trait(entity: Entity, trait: string, source?: TraitSource): boolean {
  checkQuestion("has_trait", entity, trait);
  const holding = traitsOf(entity)?.get(trait);
  return holding !== undefined && (source === undefined || holding.sources.has(source));
}

/** Oldest first. */
export function get_traits(entity: Entity): string[] {
  check.checkEntity('get_traits: "entity"', entity);
  return [...(traitsOf(entity)?.keys() ?? [])];
}

export function get_trait_sources(entity: Entity, trait: string): TraitSource[] {
  checkQuestion("get_trait_sources", entity, trait);
  return [...(traitsOf(entity)?.get(trait)?.sources ?? [])] as TraitSource[];
}

/** Adds a trait, and keeps an element attached for as long as the entity has it. */
export function add_element_trait(
  entity: Entity,
  trait: string,
  source: TraitSource,
  type: ElementType,
  ...args: unknown[]
): void {
  checkGrant("add_element_trait", entity, [trait], source);
  const key = keyOf("add_element_trait", type, args);
  grant(entity, trait, source);
  // A listener may already have taken the trait away again.
  traitsOf(entity)
    ?.get(trait)
    ?.cleanUps.set(key, (): void => detach(entity, key));
  if (has_trait(entity, trait)) attach(entity, type, args);
}
