// What the game reports of an NPC or a player that is already here.

import { field, type ValuesOf } from "../../base/fields/index.ts";
import { WORLD_FILE } from "../../core/config/world-config.ts";
import { COINS } from "../../core/world/goods/goods.ts";
import type { Mob, Position } from "../../core/world/mob.ts";
import type { Player } from "../../core/world/player.ts";
import { experienceFor, placeOnCurve } from "../../core/world/players/experience.ts";
import { idField } from "../../protocol/config/common.ts";
import { BUILD, hasPosition, movedFrom, NEW_POSITION, TRAITS } from "./fields.ts";

export const HEALTH = {
  hp: field.integer("Its health now.", { min: 0 }).optional(),
  max_hp: idField("Its full health.").optional(),
} as const;

export const UPDATE = { ...TRAITS, ...HEALTH, ...NEW_POSITION } as const;

const PLAYERS_ONLY = (Object.keys(TRAITS) as (keyof typeof TRAITS)[]).filter((key) => !(key in BUILD));

export function setBuild(mob: Mob, line: ValuesOf<typeof BUILD>): void {
  mob.level = line.level ?? mob.level;
  mob.race = line.race ?? mob.race;
  mob.classId = line.class ?? mob.classId;
  mob.gender = line.gender ?? mob.gender;
}

export function setTraits(player: Player, line: ValuesOf<typeof TRAITS>): void {
  const { character, inventory } = player;
  const level = line.level ?? character.level;
  placeOnCurve(player, level, line.exp ?? (level === character.level ? character.exp : experienceFor(level)));
  setBuild(player, line);
  for (const key of ["race", "class", "gender", "deity", "status", "guild"] as const) {
    character[key] = line[key] ?? character[key];
  }
  character.isGm = line.gm ?? character.isGm;
  character.guildRank = line.guild_rank ?? character.guildRank;
  for (const coin of COINS) character.purse[coin] = line[coin] ?? character.purse[coin];
  for (const [id, count] of line.items) inventory.add(id, count - inventory.count(id));
  for (const [id, points] of line.factions ?? []) character.factions[id] = points;
}

/** The game has moved someone, which may end a walk that it was told of. */
export function reportMove(mob: Mob, to: Position): void {
  const route = mob.asNpc?.route;
  if (route?.endsAt(to)) route.finish(to);
  else mob.moveTo(to);
}

/** Where the game moves everyone, no other line would ever cross the borders or end the walk. */
export function setPosition(mob: Mob, line: ValuesOf<typeof NEW_POSITION>): void {
  if (!hasPosition(line)) return;
  const to = movedFrom(mob.position, line);
  if (mob.zone.world.config.simulate.movement) mob.putAt(to);
  else reportMove(mob, to);
}

export function setReportedHealth(mob: Mob, { hp, max_hp }: ValuesOf<typeof HEALTH>): void {
  const { zone, name, maxHp: fullBefore, hp: before } = mob;
  mob.maxHp = max_hp ?? Math.max(fullBefore, hp ?? 0);
  mob.hp = Math.min(mob.maxHp, hp ?? before);
  if (mob.asPlayer) mob.asPlayer.character.hp = mob.maxHp;
  if (mob.hp === 0 && before > 0) {
    zone.note(
      "notice",
      `${name} has no health left, but lives: no script hears of a death without a "kill" line.`,
      WORLD_FILE,
    );
  } else if (max_hp === undefined && mob.maxHp > fullBefore && !zone.world.config.simulate.death) {
    zone.note("notice", `${name} has more than full health, which is now ${mob.maxHp}. Give "max_hp" too.`, WORLD_FILE);
  }
}

export function update(mob: Mob, line: ValuesOf<typeof UPDATE>): void {
  if (mob.asPlayer) setTraits(mob.asPlayer, line);
  else {
    setBuild(mob, line);
    const unused = PLAYERS_ONLY.filter((key) => line[key] !== TRAITS[key].fallback);
    if (unused.length > 0) {
      mob.zone.note("notice", `${mob.name} is an NPC, and only a player has: ${unused.join(", ")}.`, WORLD_FILE);
    }
  }
  setReportedHealth(mob, line);
  setPosition(mob, line);
}
