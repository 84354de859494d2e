import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { clickDoor, findDoor } from "../../core/world/places/door.ts";
import { clickObject, type GroundObject } from "../../core/world/places/ground-object.ts";
import type { Player } from "../../core/world/player.ts";
import { distance } from "../../core/world/position.ts";
import { depop } from "../../core/world/spawning.ts";
import { idField } from "../../protocol/config/common.ts";
import { type ItemId, itemField } from "../../protocol/item-id.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { EITHER, hasPosition, movedFrom, NEW_POSITION, PLAYER } from "./fields.ts";
import { reportMove } from "./updates.ts";

function nearestLying({ zone, position }: Player, item: ItemId): GroundObject | undefined {
  const lying = [...zone.ground.objects.values()].filter(({ itemId }) => itemId === item);
  return lying.sort((a, b) => distance(a.position, position) - distance(b.position, position))[0];
}

export const PLACES: readonly LineDefinition[] = [
  defineLine("move", {
    doc: "An NPC or a player is somewhere else. A coordinate that is left out stays.",
    fields: { ...EITHER, ...NEW_POSITION },
    run(resolver, line) {
      const mob = resolver.subject(line);
      reportMove(mob, movedFrom(mob.position, line));
    },
  }),
  defineLine("arrive", {
    doc: "An NPC has got where it was sent, or as near as it can. It raises EVENT_WAYPOINT_ARRIVE.",
    fields: { npc: field.text("The NPC."), ...NEW_POSITION },
    run(resolver, line) {
      const npc = resolver.npc(resolver.zone(line), line.npc);
      const { route } = npc;
      // An order may have been withdrawn while the game's report was on its way.
      if (route?.isMoving && route.destination) route.finish(movedFrom(route.destination, line));
      else if (hasPosition(line)) npc.moveTo(movedFrom(npc.position, line));
    },
  }),
  defineLine("depop", {
    doc: "The game removes an NPC without its dying.",
    fields: { npc: field.text("The NPC."), respawn: field.boolean("Whether its spawn point refills.").optional(false) },
    run(resolver, line) {
      depop(resolver.npc(resolver.zone(line), line.npc), line.respawn);
    },
  }),
  defineLine("door", {
    doc: "A player clicks a door. Unless the result is 0, the door does not react.",
    fields: { player: PLAYER, door: field.integer("Its id in this zone.", { min: 0 }) },
    run(resolver, line) {
      const player = resolver.actor(line);
      const { zone } = player;
      const door = findDoor(zone, line.door);
      if (door) return clickDoor(player, door);
      throw new InputError(`${zone.name} has no door ${line.door}. Add it to "doors" in its zone.yaml.`);
    },
  }),
  defineLine("object", {
    doc: "A player clicks one of zone.yaml's objects: a fixture, or an item that they then pick up.",
    fields: { player: PLAYER, object: idField("Its id in this zone.") },
    run(resolver, line) {
      const player = resolver.actor(line);
      const { zone } = player;
      const object = zone.ground.find(line.object);
      if (object && object.leftAt === undefined) return clickObject(player, object);
      const why = object ? "It has been picked up." : 'Add it to "objects" in its zone.yaml.';
      throw new InputError(`${zone.name} has no object ${line.object}. ${why}`);
    },
  }),
  defineLine("pickup", {
    doc: "A player picks up the nearest item of a kind. Unless the result is 0, it stays on the ground.",
    fields: {
      player: PLAYER,
      item: itemField("The item's id. If none is known to lie there, the log is believed.", 1),
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      return clickObject(
        player,
        nearestLying(player, line.item) ?? player.zone.ground.assume(line.item, player.position),
      );
    },
  }),
];
