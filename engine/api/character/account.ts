// A player's account, connection and game client.

import type { LazyTable } from "../../core/definitions/catalog.ts";
import { client, quest } from "../../core/definitions/classes.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import { change } from "../body/traits.ts";
import { coded, table } from "../rows.ts";
import { setKnown, settings } from "../settings.ts";

export const ACCOUNTS: readonly LazyTable[] = [
  settings(
    client,
    `GetAccountFlag(flag:text) SetAccountFlag(flag:text value:text) - a value that is stored on their account
    GetAFK SetAFK(away) - whether they show as away, as 1 or 0
    GetAnon SetAnon(mode) - how they show in lists of players: 0 plainly, 1 anonymous, 2 role-playing
    GetIPExemption SetIPExemption(count) - how many characters their account may have online from one address
    GetClientMaxLevel SetClientMaxLevel(level) - the highest level that they may reach, or 0 for the server's`,
  ),
  coded(client, ({ act, model }) => [
    model(
      "GetGetAccountBucketRemaining(key:text) text - As `GetAccountBucketRemaining`, which EQEmu's Perl spells so.",
      (self, key: string) => invoke(self, "GetAccountBucketRemaining", key),
    ),
    act("ClearAccountFlag(flag:text) - Removes a value from their account.", (self, flag: string) =>
      setKnown(self, "GetAccountFlag", "", flag),
    ),
    act("SetGMStatus(status) - Sets their account's status, which `Admin` gives.", (self, status: number) =>
      change(self, self.character, { status }),
    ),
  ]),
  table(
    client,
    `GetAccountFlags text[] - The names of the values that are stored on their account.
    GetAutoLoginCharacterName text - The character that their account logs in to by itself.
    SetAutoLoginCharacterName(| name) flag! - Chooses the character that their account logs in to; by default, this one.
    GetClientVersionBit integer - Their game client, as one bit of a mask.
    GetIPString text - Their IPv4 address, with dots.
    GetTotalSecondsPlayed integer - How long the character has been played.
    GetGuildPublicNote text - What their guild's roster says of them.
    Connected flag - Whether their game client has finished connecting.
    InZone flag - Whether they are connected or have only just lost their link.
    IsLD flag - Whether they have lost their link.
    IsNameChangeAllowed flag - Whether they may choose a new name.
    GrantNameChange - Lets them choose a new name.
    ClearNameChange flag! - Withdraws their leave to choose a new name.
    GrantPetNameChange - Lets them choose a new name for their pet.
    Disconnect - Closes their connection.
    Kick - Throws them out of the zone.
    WorldKick - Throws them off the server.
    GMKill - Kills them as a game master's command does.
    Freeze - Stops their game client from moving them.
    UnFreeze - Ends \`Freeze\`.
    SetHideMe(hidden:flag) - Hides a game master from players, or shows them again.
    UpdateAdmin(| from_database:flag) - Has the game apply their account's status afresh.
    UpdateWho(| remove) - Refreshes their entry in the list of players.
    SendGMCommand(text | ignore_status:flag) flag! - Runs a command that starts with # as if they had typed it.
    ReloadDataBuckets flag! - Has the game read their buckets again.
    LoadZoneFlags - Has the game read their zone flags again.
    SendZoneFlagInfo(to:Client) - Lists their zone flags to someone.
    KeyRingList(| to:Client) - Lists their keys to them, or to someone else.
    SendWebLink(url:text) - Opens a web page in their game client.
    SendTargetCommand(entity_id) - Makes their game client target an entity.
    SendPath(target) - Shows them the way to someone.
    ClearXTargets - Empties their list of extended targets.
    NotifyNewTitlesAvailable - Tells their game client that they have new titles.
    ShowZoneShardMenu - Offers them the copies of this zone.
    DescribeSpecialAbilities(npc:NPC) - Lists an NPC's special abilities to them.
    NPCSpawn(npc:NPC option:text | respawn_seconds) - Creates, adds, updates or deletes an NPC's entry in the game's database.
    ResetTrade - Cancels the trade that they have open.
    AutoSplitEnabled flag - Whether they share looted coins with their group.
    IsAutoAttackEnabled flag - Whether they swing by themselves.
    IsAutoFireEnabled flag - Whether they shoot by themselves.
    TGB flag - Whether their group spells go to their target's group.
    GetTargetRingX number - The x of the place at which they aim a spell.
    GetTargetRingY number - The y of the place at which they aim a spell.
    GetTargetRingZ number - The height of the place at which they aim a spell.`,
  ),
  table(
    quest,
    `GetAutoLoginCharacterNameByAccountID~(account_id) text - The character that an account logs in to by itself.
    SetAutoLoginCharacterNameByAccountID~(account_id name) flag! - Chooses the character that an account logs in to.
    checknamefilter~check_name_filter(name) flag - Whether the game allows a name.
    rename~rename(name) @player - Has the game rename the event's player. Effects and log lines keep the name that they joined with.
    createguild~create_guild(name leader:text) - Founds a guild.
    getplayercorpsecountbyzoneid~get_player_corpse_count_by_zone_id(character_id zone_id) integer - How many corpses a character has in a zone.
    SendMail~(to:text from:text subject:text text) - Sends a letter to a character's mailbox in the game.
    send_parcel(parcel:data) flag! - Sends a character an item by parcel. The mapping has \`name\` or \`character_id\`, \`item_id\` and \`quantity\`, and may have augments, \`from_name\` and \`note\`.
    discordsend~discord_send(webhook:text text) - Has the game post text to one of its Discord webhooks.
    tracknpc~track_npc(entity_id) @player - Starts the event's player tracking an NPC.`,
  ),
];
