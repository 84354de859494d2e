import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { expeditionOf, lockOut, obstacleFor } from "../../core/world/instances/expedition.ts";
import { addMembers, removeMember } from "../../core/world/instances/instances.ts";
import { REPLAY } from "../../core/world/instances/lockouts.ts";
import type { Player } from "../../core/world/player.ts";
import { defineLine, type LineDefinition } from "./define.ts";

function join({ zone, character }: Player, member: Player): void {
  const expedition = expeditionOf(zone, member.character.id);
  if (!expedition) throw new InputError(`${member.name} is in no expedition.`);
  const { charter, members } = expedition.read();
  const obstacle =
    (charter.isLocked ? `${charter.name} is locked.` : undefined) ??
    (members.length >= charter.maxPlayers ? `${charter.name} is full.` : undefined) ??
    obstacleFor(zone, character, charter.name, charter.lockouts);
  if (obstacle) throw new InputError(`${character.name} cannot join: ${obstacle}`);
  addMembers(zone, expedition.id, [character]);
  for (const lockout of charter.lockouts) {
    if (lockout.event !== REPLAY || charter.locksOutJoiners) lockOut(zone, charter, [character], lockout);
  }
}

export const EXPEDITIONS: readonly LineDefinition[] = [
  defineLine("expedition", {
    doc: "A player joins another's expedition and gets its lockouts or, without `with`, quits their own.",
    fields: { player: field.text("Who joins or quits."), with: field.text("A member of the expedition.").optional() },
    run(resolver, line) {
      const player = resolver.player(line.player);
      if (line.with !== undefined) {
        join(player, resolver.player(line.with));
        return;
      }
      const own = expeditionOf(player.zone, player.character.id);
      if (!own) throw new InputError(`${player.name} is in no expedition.`);
      removeMember(player.zone, own.id, player.character.id);
    },
  }),
];
