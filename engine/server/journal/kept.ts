// `quest.keep` data in a journal, a script of a zone at a time. It has the form that a snapshot gives it.

import type { Script } from "../../core/runtime/script.ts";
import { restartWithKept } from "../../core/runtime/upgrade.ts";
import { Entity } from "../../core/world/entity.ts";
import type { World } from "../../core/world/world.ts";
import type { Zone } from "../../core/world/zone.ts";
import type { Cell, KeptNode } from "../../guest/prelude/kept-format.ts";
import type { GuestRef, KeptData } from "../../sandbox/index.ts";
import { findEntity, keyIn, splitKey } from "./entities.ts";
import { UNKNOWN } from "./format.ts";

const CALLS_KEEP = /\bkeep\s*[(<]/;
/** Reading takes time by its size, so past this many letters it is journalled only with a reward. */
const LARGE = 32 * 1024;

function read({ runner: { started } }: Zone, file?: string): KeptData | undefined {
  return started?.sandbox.readKept(started.services.kept, (at) => started.objectAt(at) !== undefined, file);
}

/** An address means nothing to another process, so a journal has the id and the name of what stands there. */
function nameOfHandle(zone: Zone, address: Cell | undefined): string {
  const object = zone.runner.started!.objectAt(address as number)!;
  return `${object instanceof Entity ? object.id : ""} ${object.name}`;
}

function withHandles(data: KeptData, convert: (handle: Cell | undefined) => Cell): KeptData {
  const nodes = data.nodes.map((node): KeptNode => (node[0] === "Handle" ? ["Handle", [convert(node[1][0])]] : node));
  return { ...data, nodes };
}

export function keptKeys(world: World): string[] {
  return [...world.zones.values()].flatMap((zone) => [
    ...new Set(read(zone)?.entries.map(([file]) => keyIn(zone, file))),
  ]);
}

export function describeKept(world: World, key: string): KeptData | null {
  const [name, file] = splitKey(key);
  const zone = world.zones.get(name);
  const data = zone && read(zone, file);
  return data ? withHandles(data, (address) => nameOfHandle(zone, address)) : null;
}

function merge(parts: readonly KeptData[]): KeptData {
  const all: KeptData = { nodes: [], entries: [], losses: [] };
  for (const { nodes, entries, losses } of parts) {
    const first = all.nodes.length;
    const shift = (cell: Cell): Cell => (Array.isArray(cell) && cell[0] >= 0 ? [cell[0] + first] : cell);
    for (const node of nodes)
      all.nodes.push(node.map((part) => (Array.isArray(part) ? part.map(shift) : part)) as KeptNode);
    for (const [file, key, value] of entries) all.entries.push([file, key, shift(value)]);
    for (const loss of losses) all.losses.push(loss);
  }
  return all;
}

/**
 * Gives some files of a zone other kept data. Scripts hold parts of it in their variables, so the zone's scripts start
 * again, as at an upgrade. Returns what that loses, a sentence each.
 */
export function replaceKept(zone: Zone, byFile: ReadonlyMap<string, KeptData | null>): string[] {
  const present = read(zone);
  const handles = present?.nodes.filter(([type]) => type === "Handle") ?? [];
  const addresses = new Map(handles.map(([, [address]]) => [nameOfHandle(zone, address), address!]));
  const addressOf = (name: Cell | undefined): Cell => {
    const entity = findEntity(zone.world, keyIn(zone, Number.parseInt(String(name), 10)));
    return addresses.get(String(name)) ?? (zone.runner.guest.encode(entity) as GuestRef | undefined)?.pointer ?? 0;
  };
  const others = [...new Set(present?.entries.map(([file]) => file))].filter((file) => !byFile.has(file));
  const replaced = [...byFile.values()].flatMap((data) => (data ? [withHandles(data, addressOf)] : []));
  return restartWithKept(zone, merge([...others.map((file) => read(zone, file)!), ...replaced]));
}

/** Kept data changes inside the sandbox, unseen. This finds the changes by reading it after a script has run. */
export class KeptWatch {
  private readonly callsKeep: WeakMap<Script, boolean> = new WeakMap();
  /** By zone and file: what the journal has, as JSON. */
  private readonly written: WeakMap<Zone, Map<string, { text: string; isCurrent: boolean }>> = new WeakMap();

  /** The keys of the kept data that a script's code can reach: its own, and its modules'. */
  reachedBy(script: Script, zone: Zone): string[] {
    if (script.imports.size === 0 && !this.mayKeep(script)) return [];
    const all = new Set([script]);
    for (const each of all) for (const module of each.imports) all.add(module);
    const scripts = [...all];
    return scripts.some((each) => this.mayKeep(each)) ? scripts.map(({ file }) => keyIn(zone, file)) : [];
  }

  /** Its value as JSON, or undefined if the journal has that already. */
  news(world: World, key: string, hasReward: boolean): string | undefined {
    const zone = world.zones.get(splitKey(key)[0]);
    if (!zone) return "null";
    const written = this.written.get(zone) ?? new Map();
    this.written.set(zone, written);
    const last = written.get(key);
    const isCurrent = hasReward || !last || last.text.length <= LARGE;
    const text = isCurrent ? JSON.stringify(describeKept(world, key)) : last.text;
    written.set(key, { text, isCurrent });
    if (!isCurrent) return String(UNKNOWN);
    return last?.isCurrent && last.text === text ? undefined : text;
  }

  private mayKeep(script: Script): boolean {
    const known = this.callsKeep.get(script);
    if (known !== undefined) return known;
    const callsKeep = CALLS_KEEP.test(script.compiled?.source ?? "");
    this.callsKeep.set(script, callsKeep);
    return callsKeep;
  }
}
