import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, quest, zone } from "../../core/definitions/classes.ts";
import { experienceFor, setLevel } from "../../core/world/players/experience.ts";
import { change } from "../body/traits.ts";
import { coded, table } from "../rows.ts";
import { getKnown, setKnown, settings } from "../settings.ts";

const HIGHEST_LEVEL = 1000;

function levelAt(exp: number): number {
  let level = 1;
  while (level < HIGHEST_LEVEL && experienceFor(level + 1) <= exp) level++;
  return level;
}

export const EXPERIENCE: readonly LazyTable[] = [
  settings(
    client,
    `GetEXPModifier(| zone_id version) SetEXPModifier(zone_id factor:number | version) SetEXPModifier(factor:number) - the factor of their experience, here or in a zone
    GetAAEXPModifier(| zone_id version) SetAAEXPModifier(zone_id factor:number | version) SetAAEXPModifier(factor:number) - the factor of their advancement experience, here or in a zone
    GetAAEXPPercentage SetAAEXPPercentage(percent) - the share of their experience that goes to advancements
    IsEXPEnabled SetEXPEnabled(enabled:flag) - whether the game lets them earn experience`,
  ),
  settings(
    zone,
    `GetEXPModifier(player:Client) SetEXPModifier(player:Client factor:number) - the factor of a player's experience here
    GetAAEXPModifier(player:Client) SetAAEXPModifier(player:Client factor:number) - the factor of a player's advancement experience here
    GetEXPModifierByCharacterID(character_id) SetEXPModifierByCharacterID(character_id factor:number) - the factor of a character's experience here
    GetAAEXPModifierByCharacterID(character_id) SetAAEXPModifierByCharacterID(character_id factor:number) - the factor of a character's advancement experience here`,
  ),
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
  table(
    quest,
    `getexpmodifierbycharid~get_exp_modifier_by_char_id(character_id zone_id | version) number - The factor of a character's experience in a zone.
    getaaexpmodifierbycharid~get_aa_exp_modifier_by_char_id(character_id zone_id | version) number - The factor of a character's advancement experience in a zone.
    setexpmodifierbycharid~set_exp_modifier_by_char_id(character_id zone_id factor:number | version) - Sets the factor of a character's experience in a zone.
    setaaexpmodifierbycharid~set_aa_exp_modifier_by_char_id(character_id zone_id factor:number | version) - Sets the factor of a character's advancement experience in a zone.
    getaaname~get_aa_name(aa_id) text - An advancement's name.`,
  ),
];
