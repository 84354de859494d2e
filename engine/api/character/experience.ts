import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, quest, zone } from "../../core/definitions/classes.ts";
import type { Player } from "../../core/world/player.ts";
import { experienceFor, setLevel } from "../../core/world/players/experience.ts";
import type { Zone } from "../../core/world/zone.ts";
import { change } from "../body/traits.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown, settings } from "../settings.ts";

const HIGHEST_LEVEL = 1000;
const ANY_VERSION = -1;

function levelAt(exp: number): number {
  let level = 1;
  while (level < HIGHEST_LEVEL && experienceFor(level + 1) <= exp) level++;
  return level;
}

/** A factor can be set and read on the player, on the zone and on `quest`. This zone keeps what its scripts have set. */
function factors(word: string, lua: string, what: string): LazyTable[] {
  const [get, set] = [`Get${word}Modifier`, `Set${word}Modifier`];
  const [luaGet, luaSet] = [`get_${lua}_modifier_by_char_id`, `set_${lua}_modifier_by_char_id`];
  const keyOf = (here: Zone, character: number, id: number = here.zoneId, version: number = ANY_VERSION): number[] => [
    character,
    id,
    id === here.zoneId && version === ANY_VERSION ? here.version : version,
  ];
  const read = (here: Zone, character: number, id?: number, version?: number): number | undefined =>
    getKnown(here, get, ...keyOf(here, character, id, version));
  const write = (here: Zone, factor: number, character: number, id?: number, version?: number): void =>
    setKnown(here, get, factor, ...keyOf(here, character, id, version));
  const known = "Known without asking once a script of this zone has set it.";
  return [
    coded(client, ({ act, know }) => [
      know(
        `${get}(| zone_id version) number - The factor of their ${what}, here or in a zone. ${known}`,
        (self, id?: number, version?: number) => read(self.zone, self.character.id, id, version),
      ),
      act(
        `${set}(zone_id factor:number | version) - Sets the factor of their ${what} in a zone.`,
        (self, id: number, factor: number, version?: number) =>
          write(self.zone, factor, self.character.id, id, version),
      ),
      act(`${set}(factor:number) - Sets the factor of their ${what} here.`, (self, factor: number) =>
        write(self.zone, factor, self.character.id),
      ),
    ]),
    coded(zone, ({ act, know }) => [
      know(`${get}(player:Client) number - The factor of a player's ${what} here. ${known}`, (self, player: Player) =>
        read(self, player.character.id),
      ),
      act(
        `${set}(player:Client factor:number) - Sets the factor of a player's ${what} here.`,
        (self, player: Player, factor: number) => write(self, factor, player.character.id),
      ),
      know(`${get}ByCharacterID(character_id) number - The factor of a character's ${what} here. ${known}`, read),
      act(
        `${set}ByCharacterID(character_id factor:number) - Sets the factor of a character's ${what} here.`,
        (self, character: number, factor: number) => write(self, factor, character),
      ),
    ]),
    coded(quest, ({ act, know }) => [
      know(
        `${luaGet.replaceAll("_", "")}~${luaGet}(character_id zone_id | version) number - The factor of a character's ${what} in a zone. ${known}`,
        (frame, character: number, id: number, version?: number) => read(frame.zone, character, id, version),
      ),
      act(
        `${luaSet.replaceAll("_", "")}~${luaSet}(character_id zone_id factor:number | version) - Sets the factor of a character's ${what} in a zone.`,
        (frame, character: number, id: number, factor: number, version?: number) =>
          write(frame.zone, factor, character, id, version),
      ),
    ]),
  ];
}

export const EXPERIENCE: readonly LazyTable[] = [
  settings(
    client,
    `GetAAEXPPercentage SetAAEXPPercentage(percent) - the share of their experience that goes to advancements
    IsEXPEnabled SetEXPEnabled(enabled:flag) - whether they can earn experience`,
  ),
  ...factors("EXP", "exp", "experience"),
  ...factors("AAEXP", "aa_exp", "advancement experience"),
  coded(client, ({ act, know }) => [
    act(
      "SetEXP(exp aa_exp | from_resurrection:flag) - Sets their experience, and with it their level, and their advancement experience.",
      (self, exp: number, advancement: number) => {
        const level = levelAt(Math.max(0, exp));
        if (level !== self.level) setLevel(self, level);
        change(self, self.character, { exp: Math.max(0, exp) });
        setKnown(self, "GetAAExp", advancement);
      },
    ),
    know(
      "GetAAExp integer - Their experience towards the next advancement point. Known without asking after `SetEXP`.",
      (self) => getKnown(self, "GetAAExp"),
    ),
  ]),
  table(
    client,
    `CalcEXP(consider_level | ignore_modifiers:flag) integer - The experience that a kill of a consider level would bring them.
    GetAAPercent integer - How far they are towards the next advancement point, in percent.
    GetEXPPercentage integer - How far they are towards the next level, in percent.
    GetGroupPoints integer - Their unspent points of group leadership.
    GetRaidPoints integer - Their unspent points of raid leadership.
    UpdateGroupAAs(points type) - Adds points of leadership: type 0 for groups, 1 for raids.
    ResetLeadershipAA - Takes all their leadership abilities away.
    GrantAllAAPoints(| unlock_level skip_grant_only:flag) - Has the game give them every advancement up to a level.
    RefundAA - Has the game turn their advancements back into points.
    ResetAA - Has the game take all their advancements away, and give the points back.`,
  ),
  table(quest, "getaaname~get_aa_name(aa_id) text - An advancement's name."),
];
