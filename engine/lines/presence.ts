import { EVENT_CONNECT, EVENT_DISCONNECT, EVENT_ENTERZONE, EVENT_ZONE } from "../events/all.ts";
import { field } from "../fields/index.ts";
import { InputError } from "../input/errors.ts";
import { Player } from "../world/player.ts";
import { spawn } from "../world/spawning.ts";
import { defineLine, type LineDefinition, POSITION_FIELDS } from "./define.ts";

const level = field.integer("Its level.", { min: 1 }).optional(1);

export const PRESENCE: readonly LineDefinition[] = [
  defineLine("spawn", {
    doc: "An NPC appears.",
    fields: {
      npc: field.text("Its name, which finds its script."),
      npc_id: field.integer("Its type id.", { min: 0 }).optional(0),
      as: field.text("A label that later lines give as `npc`.").optional(),
      level,
      ...POSITION_FIELDS,
    },
    run(stage, line) {
      const { x, y, z, h } = line;
      const zone = stage.zone(line);
      const type = { id: line.npc_id, name: line.npc, level: line.level };
      if (type.id !== 0 && !stage.world.npcTypes.has(type.id)) stage.world.npcTypes.set(type.id, type);
      spawn(zone, type, { x, y, z, h }, line.as);
    },
  }),
  defineLine("join", {
    doc: "A player logs in.",
    fields: { player: field.text("The character's name."), level, ...POSITION_FIELDS },
    run(stage, line) {
      const { x, y, z, h } = line;
      if (stage.world.players.has(line.player)) throw new InputError(`${line.player} has already joined.`);
      const zone = stage.zone(line);
      zone.entities.checkRoom();
      const player = new Player(zone, line.player, { x, y, z, h }, line.level);
      zone.entities.addPlayer(player);
      zone.raise(EVENT_CONNECT, player);
      zone.raise(EVENT_ENTERZONE, player);
      zone.raise(EVENT_ENTERZONE, zone, player);
    },
  }),
  defineLine("leave", {
    doc: "A player logs out.",
    fields: { player: field.text("The character's name.") },
    run(stage, line) {
      const player = stage.player(line.player);
      const zone = stage.zone(line, player);
      zone.raise(EVENT_ZONE, player);
      zone.raise(EVENT_DISCONNECT, player);
      player.leave();
    },
  }),
];
