// Brings a zone back in step with the game, after either has restarted.

import { field, type ValueOf } from "../../base/fields/index.ts";
import { groupBy } from "../../base/group-by.ts";
import { InputError } from "../../base/input/errors.ts";
import { looseName } from "../../core/world/entity-list.ts";
import type { Npc } from "../../core/world/npc.ts";
import { logOut } from "../../core/world/players/travel.ts";
import { distance, ORIGIN } from "../../core/world/position.ts";
import { depop } from "../../core/world/spawning.ts";
import type { Zone } from "../../core/world/zone.ts";
import { idField } from "../../protocol/config/common.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { movedFrom, NEW_POSITION, nameField } from "./fields.ts";
import type { NameResolver } from "./name-resolver.ts";
import { join, SPAWN, spawnFrom } from "./presence.ts";
import { HEALTH, setBuild, setPosition, setReportedHealth, UPDATE, update } from "./updates.ts";

/** Among more NPCs of one kind than this, the nearest is looked for among the oldest only. */
const MOST_COMPARED = 200;

const { owner: _owner, ...OF_A_SPAWN } = SPAWN;
const NPC = field.record("An NPC that is there. What it leaves out stays as it was.", {
  entity: idField("Its entity id, if the game knows it.").optional(),
  ...OF_A_SPAWN,
  ...HEALTH,
  ...NEW_POSITION,
});
const PLAYER = field.record("A player who is there.", {
  player: nameField("The character's name."),
  character_id: idField("Their id, as in `join`.").optional(),
  ...UPDATE,
});

type Listed = ValueOf<typeof NPC>;
type ListedPlayer = ValueOf<typeof PLAYER>;

function fits(npc: Npc, { npc: name, npc_id }: Listed): boolean {
  return (name === undefined || looseName(name) === looseName(npc.name)) && (!npc_id || npc_id === npc.typeId);
}

function nearest(candidates: Iterable<Npc>, listed: Listed, isFree: (npc: Npc) => boolean): Npc | undefined {
  let [best, least, compared]: [Npc | undefined, number, number] = [undefined, Infinity, 0];
  for (const npc of candidates) {
    if (++compared > MOST_COMPARED || least === 0) break;
    const away = isFree(npc) ? distance(npc.position, movedFrom(npc.position, listed)) : Infinity;
    if (away < least) [best, least] = [npc, away];
  }
  return best;
}

/** The NPC that each entry means. An entity id may be from before a restart of the host, so a label comes first. */
function pairUp({ entities, spawnPoints }: Zone, listed: readonly Listed[], unpaired: Set<Npc>): (Npc | undefined)[] {
  const paired: (Npc | undefined)[] = listed.map(() => undefined);
  const suits = (npc: Npc, entry: Listed): boolean =>
    unpaired.has(npc) && fits(npc, entry) && (npc.label ?? entry.as) === (entry.as ?? npc.label);
  const pass = (find: (entry: Listed) => Npc | undefined): void => {
    for (const [index, entry] of listed.entries()) {
      const npc = paired[index] ? undefined : find(entry);
      if (npc && suits(npc, entry) && unpaired.delete(npc)) paired[index] = npc;
    }
  };
  pass(({ as }) => entities.labels.get(as ?? ""));
  pass(({ entity }) => entities.mobs.get(entity ?? 0)?.asNpc);
  pass(({ spawn_id }) => spawnPoints.byId.get(spawn_id ?? 0)?.npc);
  const sets = <Key>(keyOf: (npc: Npc) => Key): Map<Key, Set<Npc>> =>
    new Map(Array.from(groupBy([...unpaired], keyOf), ([key, npcs]) => [key, new Set(npcs)]));
  const [byName, byType] = [sets(({ name }) => looseName(name)), sets(({ typeId }) => typeId)];
  pass((entry) => {
    const alike = entry.npc_id ? byType.get(entry.npc_id) : byName.get(looseName(entry.npc ?? ""));
    const npc = nearest(alike ?? [], entry, (each) => suits(each, entry));
    if (npc) for (const group of [byType.get(npc.typeId), byName.get(looseName(npc.name))]) group?.delete(npc);
    return npc;
  });
  return paired;
}

function refuseRepeats(what: string, values: readonly unknown[]): void {
  const seen = new Set<unknown>();
  for (const value of values) {
    if (value !== undefined && seen.has(value))
      throw new InputError(`The ${what} ${JSON.stringify(value)} is listed twice.`);
    seen.add(value);
  }
}

function keep(npc: Npc, entry: Listed): Npc {
  if (!npc.isAlive) return npc;
  if (entry.as !== undefined) npc.zone.entities.labels.set(entry.as, Object.assign(npc, { label: entry.as }));
  npc.zone.world.watcher?.entityChanged(npc);
  setBuild(npc, entry);
  setReportedHealth(npc, entry);
  setPosition(npc, entry);
  return npc;
}

function add(resolver: NameResolver, zone: Zone, entry: Listed): Npc {
  const npc = spawnFrom(resolver, zone, { ...entry, ...movedFrom(ORIGIN, entry), hp: entry.max_hp, owner: undefined });
  if (npc.isAlive) setReportedHealth(npc, entry);
  return npc;
}

function admitPlayer(resolver: NameResolver, zone: Zone, entry: ListedPlayer): void {
  const known = resolver.findPlayer(entry.player);
  if (known?.zone === zone) {
    update(known, entry);
    return;
  }
  if (known) logOut(known);
  setReportedHealth(join(resolver, { ...entry, zone: zone.name, hp: entry.max_hp }), entry);
}

export const POPULATION: readonly LineDefinition[] = [
  defineLine("population", {
    doc: "States everyone who is in a zone. Those whom the host has stay, with no second EVENT_SPAWN; the others come or go.",
    fields: {
      npcs: field.list("All its NPCs. Left out, they stay as they are.", NPC).optional(),
      players: field.list("All its players. Left out, they stay as they are.", PLAYER).optional(),
    },
    run(resolver, { npcs, players, ...line }) {
      const zone = resolver.zone(line);
      const { entities, world } = zone;
      const listed = npcs ?? [];
      const names = players?.map(({ player }) => player.toLowerCase()) ?? [];
      refuseRepeats("player", names);
      for (const key of ["entity", "as", "spawn_id"] as const)
        refuseRepeats(
          `"${key}"`,
          listed.map((entry) => entry[key]),
        );
      const gone = new Set(npcs ? [...entities.npcs].filter((npc) => npc !== zone.controller) : []);
      const paired = pairUp(zone, listed, gone);
      const nameless = listed.findIndex((entry, index) => !paired[index] && entry.npc === undefined && !entry.npc_id);
      if (nameless >= 0)
        throw new InputError(`"npcs.${nameless}" is not in ${zone.name}, so it needs an "npc" or an "npc_id".`);
      const total = (npcs ?? [...entities.npcs]).length + (players ?? [...entities.players]).length;
      const limit = world.config.limits.entities;
      if (total > limit) throw new InputError(`That is ${total} NPCs and players, and limits.entities is ${limit}.`);

      const staying = new Set(names);
      for (const player of players ? [...entities.players] : [])
        if (!staying.has(player.name.toLowerCase())) logOut(player);
      for (const npc of gone) depop(npc);
      const present = listed.map((entry, index) =>
        paired[index] ? keep(paired[index], entry) : add(resolver, zone, entry),
      );
      for (const entry of players ?? []) admitPlayer(resolver, zone, entry);
      zone.emit({ t: world.now, zone: zone.name, effect: "population", entities: present.map(({ id }) => id) });
    },
  }),
];
