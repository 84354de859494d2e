// Instances are kept with the stored data, and end by its expiry.

import { ScriptError } from "../../../sandbox/values.ts";
import type { Row } from "../../../storage/backend.ts";
import { SCOPE } from "../../../storage/buckets.ts";
import { after } from "../../../storage/expiry.ts";
import { readRecord, writeRecord } from "../../../storage/records.ts";
import { nextSerial } from "../../../storage/serials.ts";
import type { Store } from "../../../storage/store.ts";
import type { Position } from "../position.ts";
import type { Zone } from "../zone.ts";

const INSTANCES = "host:instances";
const LETTERS_PER_FUEL = 4;

/** A span of dates during which an event cannot be played again. */
export interface Lockout {
  readonly event: string;
  readonly starts: number;
  readonly ends: number;
}

/** What makes an instance an expedition's. */
export interface ExpeditionDetails {
  readonly name: string;
  readonly uuid: string;
  readonly maxPlayers: number;
  isLocked: boolean;
  locksOutJoiners: boolean;
  zoneIn: Position | undefined;
  lockouts: Lockout[];
  /** Event names, under "npc 1001" or "spawn 7". */
  readonly lootEvents: Record<string, string>;
}

export interface Member {
  readonly id: number;
  readonly name: string;
}

export interface Instance {
  readonly id: number;
  readonly zone: string;
  readonly version: number;
  /** Undefined is never. */
  ends: number | undefined;
  /** An expedition's leader comes first. */
  members: Member[];
  readonly charter?: ExpeditionDetails | undefined;
}

function indexOf(characterId: number): string {
  return `${INSTANCES}:${characterId}`;
}

export function storedInstance(store: Store, id: number): Instance | undefined {
  return readRecord<Instance>(store, INSTANCES, id);
}

/** A copy: `saveInstance` keeps what is changed in it. The asking zone pays for the reading. */
export function findInstance({ world, runner }: Zone, id: number): Instance | undefined {
  runner.charge((world.store.get(INSTANCES, String(id))?.value.length ?? 0) / LETTERS_PER_FUEL);
  return storedInstance(world.store, id);
}

export function requireInstance(zone: Zone, id: number): Instance {
  const instance = findInstance(zone, id);
  if (!instance) throw new ScriptError(`there is no instance ${id}: it has ended, or was never created.`);
  return instance;
}

/** When its zone's buckets end. Just after the instance, which tells them from those that a script gave an expiry. */
export function bucketsEnd(instance: Instance | undefined): number | undefined {
  return instance?.ends === undefined ? undefined : instance.ends + 1;
}

function bucketsOf({ world, runner }: Zone, { zone, id }: Instance): Row[] {
  const rows = world.store.list(SCOPE.zone(zone, id));
  runner.charge(rows.length);
  return rows;
}

export function saveInstance(zone: Zone, instance: Instance): void {
  const { store } = zone.world;
  const before = findInstance(zone, instance.id);
  const key = String(instance.id);
  writeRecord(store, INSTANCES, key, instance, instance.ends);
  const kept = new Set(instance.members.map(({ id }) => id));
  const indexed = new Set(before?.ends === instance.ends ? before?.members.map(({ id }) => id) : []);
  for (const { id } of before?.members ?? []) if (!kept.has(id)) store.delete(indexOf(id), key);
  for (const id of kept) if (!indexed.has(id)) store.set(indexOf(id), key, "", instance.ends);
  if (!before || before.ends === instance.ends) return;
  for (const row of bucketsOf(zone, before)) {
    if (row.expires === bucketsEnd(before)) store.set(row.scope, row.key, row.value, bucketsEnd(instance));
  }
}

export function changeInstance(zone: Zone, id: number, change: (instance: Instance) => void): void {
  const instance = requireInstance(zone, id);
  change(instance);
  saveInstance(zone, instance);
}

/** Not yet saved. A duration of 0 is for ever. */
export function newInstance({ world: { store } }: Zone, shortName: string, version: number, seconds: number): Instance {
  const ends = seconds > 0 ? after(store.clock, seconds) : undefined;
  return { id: nextSerial(store, "instance"), zone: shortName, version, ends, members: [] };
}

export function destroyInstance(zone: Zone, id: number): void {
  const { store } = zone.world;
  const instance = findInstance(zone, id);
  if (!instance) return;
  for (const member of instance.members) store.delete(indexOf(member.id), String(id));
  for (const { scope, key } of bucketsOf(zone, instance)) store.delete(scope, key);
  store.delete(INSTANCES, String(id));
}

export function addMembers(zone: Zone, id: number, members: readonly Member[]): void {
  changeInstance(zone, id, (instance) => {
    const known = new Set(instance.members.map((member) => member.id));
    instance.members.push(...members.filter((member) => !known.has(member.id)).map(({ id, name }) => ({ id, name })));
  });
}

export function removeMember(zone: Zone, id: number, characterId: number): void {
  changeInstance(zone, id, (instance) => {
    instance.members = instance.members.filter((member) => member.id !== characterId);
  });
}

/** Oldest first. */
export function instancesOf(zone: Zone, characterId: number): Instance[] {
  const ids = zone.world.store.list(indexOf(characterId)).map(({ key }) => Number(key));
  return ids.sort((a, b) => a - b).flatMap((id) => findInstance(zone, id) ?? []);
}
