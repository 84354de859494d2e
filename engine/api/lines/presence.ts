import { field, type ValuesOf } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { zoneAddress } from "../../core/world/content-lookup.ts";
import type { Npc, NpcType } from "../../core/world/npc.ts";
import { SpawnPoint } from "../../core/world/places/spawn-point.ts";
import type { Player } from "../../core/world/player.ts";
import { newCharacter } from "../../core/world/players/character.ts";
import { admit, logOut, travel, welcome } from "../../core/world/players/travel.ts";
import { positionOf } from "../../core/world/position.ts";
import { CONTROLLER, spawn } from "../../core/world/spawning.ts";
import type { Zone } from "../../core/world/zone.ts";
import { deliver, MAIL } from "../../core/world/zone-router.ts";
import { idField, POSITION_FIELDS } from "../../protocol/config/common.ts";
import { SPAWN_POINT } from "../../protocol/config/zone-config.ts";
import { serialOf } from "../../storage/serials.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { BUILD, EITHER, hasPosition, movedFrom, NEW_POSITION, nameField, PLAYER, TRAITS } from "./fields.ts";
import type { NameResolver } from "./name-resolver.ts";
import { setTraits, UPDATE, update } from "./updates.ts";

export const SPAWN = {
  npc: nameField("Its name, which finds its script. It may be left out if world.yaml names the type.").optional(),
  npc_id: field.integer("Its type id.", { min: 0 }).optional(),
  as: field.text("A label that later lines give as `npc`.").optional(),
  ...POSITION_FIELDS,
  ...BUILD,
  hp: idField("Its full health. Default: its type's, or 100.").optional(),
  body_type: field.integer("Its body type.", { min: 0 }).optional(),
  faction: field.integer("The faction that decides what it thinks of a player.", { min: 0 }).optional(),
  multiquest: field.boolean("Whether it keeps the parts of a hand-in until all have come.").optional(),
  grid: field.integer("The grid of zone.yaml that it walks.", { min: 0 }).optional(0),
  respawn: field.duration("How long after dying it comes back.").optional(),
  spawn_id: idField("The id of its spawn point.").optional(),
  spawn_group: idField("The id of that point's spawn group.").optional(),
  owner: field.text("The player or NPC whose pet, bot or mercenary it is.").optional(),
  role: field.oneOf("Whether it is a bot or a mercenary. A bot's id is its `npc_id`.", ["bot", "merc"]).optional(),
} as const;

type Spawning = ValuesOf<typeof SPAWN>;

const OWN_TO_A_SPAWN = [
  "level",
  "hp",
  "race",
  "class",
  "gender",
  "body_type",
  "faction",
  "multiquest",
  "role",
] as const;

function typeOf(zone: Zone, line: Spawning): NpcType {
  const { world } = zone;
  if (line.npc === undefined && !line.npc_id) throw new InputError('The line needs an "npc", an "npc_id" or both.');
  let type = world.lookup.resolveNpcType(line.npc, line.npc_id, zone);
  for (const key of OWN_TO_A_SPAWN) if (line[key] !== undefined) type = { ...type, [key]: line[key] };
  world.lookup.learn(type);
  return type;
}

/** A line with a respawn time or a spawn point's id makes that point, in place of any that had the id. */
function pointOf(zone: Zone, type: NpcType, line: Spawning): SpawnPoint | undefined {
  const { respawn, spawn_id, spawn_group, grid, as } = line;
  if (respawn === undefined && spawn_id === undefined && spawn_group === undefined) return undefined;
  const { byId } = zone.spawnPoints;
  const known = byId.get(spawn_id ?? 0);
  // A game that respawns NPCs itself says which point it has filled.
  if (known && !known.npc && respawn === undefined && !zone.world.config.simulate.respawning) return known;
  const config = SPAWN_POINT.read({ ...positionOf(line), respawn, spawn_group, grid, as });
  const point = new SpawnPoint(zone, spawn_id ?? zone.spawnPoints.freeId(), config, type);
  byId.get(point.id)?.retire();
  byId.set(point.id, point);
  return point;
}

export function spawnFrom(resolver: NameResolver, zone: Zone, line: Spawning): Npc {
  const owner = line.owner === undefined ? undefined : resolver.mob(zone, line.owner);
  const type = typeOf(zone, line);
  if (type.name === CONTROLLER.name && zone.controller?.isAlive) return zone.controller;
  zone.entities.checkRoom();
  const point = pointOf(zone, type, line);
  return spawn(zone, type, positionOf(line), { label: line.as, grid: line.grid, point, owner, report: "plain" });
}

type Joining = ValuesOf<typeof TRAITS & typeof NEW_POSITION> & {
  readonly zone: string | undefined;
  readonly player: string;
  readonly character_id: number | undefined;
  readonly hp: number | undefined;
};

export function join(resolver: NameResolver, line: Joining): Player {
  const { world } = resolver;
  const known = world.characters.get(line.player.toLowerCase()) ?? world.router.recall?.(line.player);
  const online = known && world.players.get(known.name);
  if (online) {
    throw new InputError(`${online.name} has already joined ${online.zone.name}. A "travel" line changes zones.`);
  }
  const zone = resolver.zone(line);
  const id = line.character_id ?? known?.id ?? serialOf(world.store, "character", line.player);
  const character = known ?? newCharacter(line.player, id);
  Object.assign(character, { id, hp: line.hp ?? character.hp });
  const player = admit(zone, character, movedFrom(zone.config.safe_point, line));
  setTraits(player, line);
  welcome(player, true);
  return player;
}

export const PRESENCE: readonly LineDefinition[] = [
  defineLine("spawn", {
    doc: "An NPC appears.",
    fields: SPAWN,
    makesNpc: true,
    run: (resolver, line) => void spawnFrom(resolver, resolver.zone(line), line),
  }),
  defineLine("join", {
    doc: "A player logs in. One who was here before has all that they had, but for what the line says.",
    fields: {
      player: nameField("The character's name."),
      character_id: idField("Their id. Default: a number that stays theirs in this database.").optional(),
      ...TRAITS,
      hp: idField("Their full health. Default: 100.").optional(),
      ...NEW_POSITION,
    },
    run: (resolver, line) => void join(resolver, line),
  }),
  defineLine("leave", {
    doc: "A player logs out.",
    fields: { player: PLAYER },
    run: (resolver, line) => void logOut(resolver.actor(line)),
  }),
  defineLine("travel", {
    doc: "A player goes to another zone. The result is EVENT_ZONE's: unless it is 0, they stay.",
    fields: { player: PLAYER, to: field.text("The zone, or an instance as `harbor:7`."), ...NEW_POSITION },
    run(resolver, line) {
      const player = resolver.actor(line);
      const address = resolver.address(line.to);
      if (address === player.zone.name)
        throw new InputError(`${player.name} is in ${address} already. Use a "move" line.`);
      const { safe_point } = resolver.world.lookup.zoneConfig(address.split(":")[0]!);
      const verdict = travel(player, address, hasPosition(line) ? movedFrom(safe_point, line) : undefined);
      if (verdict === 0 && resolver.world.zones.has(address)) resolver.lastZone = address;
      return verdict;
    },
  }),
  defineLine("update", {
    doc: "The game has changed an NPC or a player by itself. Only what it names changes, and it raises no event.",
    fields: { ...EITHER, ...UPDATE },
    run: (resolver, line) => void update(resolver.subject(line), line),
  }),
  defineLine("boot", {
    doc: "Starts a zone or an instance of it, in a version. Later lines call an instance `harbor:7`.",
    fields: {
      instance: field.integer("The instance's id; 0 is the zone itself.", { min: 0 }).optional(0),
      version: field.integer("Which `v<N>` folder its scripts come from first.", { min: 0 }).optional(),
    },
    run(resolver, line) {
      if (line.zone === undefined) throw new InputError('The line needs a "zone".');
      const address = resolver.address(zoneAddress(line.zone, line.instance));
      const running = resolver.world.zones.get(address);
      if (running && running.version !== (line.version ?? running.version)) {
        throw new InputError(`${address} is already running, in version ${running.version}. Put this line earlier.`);
      }
      if (line.version !== undefined) resolver.world.lookup.versions.set(address, line.version);
      resolver.zone({ zone: address });
    },
  }),
  defineLine("mail", {
    doc: "A message from a zone that runs in another process.",
    fields: { mail: MAIL },
    run({ world }, { mail }) {
      deliver(world, mail);
    },
  }),
];
