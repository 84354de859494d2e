// Further ways to show text.

import { type LazyTable, lazy } from "../../core/definitions/catalog.ts";
import { client, entityList, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import { invoke } from "../../core/definitions/invoke.ts";
import type { EntityList } from "../../core/world/entity-list.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Player } from "../../core/world/player.ts";
import { partyOf } from "../../core/world/players/parties.ts";
import { distance } from "../../core/world/position.ts";
import { coded, rows, table } from "../rows.ts";

const WHITE = 0;
/** Those this near overhear a message to a group. */
const EARSHOT = 100;
const MARQUEES = ["(color priority fade_in fade_out milliseconds text)", "(color text | milliseconds)"];
const NO_FILTERS = { unused: { filter: "the host does not know what a player has filtered out" } };

function tell(players: Iterable<Player>, color: number, text: string, fits: (player: Player) => boolean): void {
  for (const player of [...players]) if (fits(player)) player.message(color, text);
}

function tellGuild({ players }: EntityList, guild: number, status: number, color: number, text: string): void {
  tell(
    players,
    color,
    text,
    ({ character }) => (guild === 0 || character.guild === guild) && character.status >= status,
  );
}

function marquees(
  on: typeof client | typeof entityList | typeof quest,
  head: string,
  mark: string,
  whose: string,
): ApiFunction[] {
  const lines = MARQUEES.map((params) => `${head}${params}${mark} - Shows large text across ${whose}.`);
  return rows(on as typeof quest, lines.join("\n"));
}

export const ANNOUNCEMENTS: readonly LazyTable[] = [
  lazy(client, () => marquees(client, "Marquee", "", "their screen")),
  lazy(entityList, () => marquees(entityList, "Marquee", "", "every screen in the zone")),
  lazy(quest, () => [
    ...marquees(quest, "marquee~marquee", " @player", "the event's player's screen"),
    ...marquees(quest, "zonemarquee~zone_marquee", "", "every screen in the zone"),
  ]),
  table(
    client,
    `DialogueWindow/DiaWind(markup:text) - Has the game show them a popup, from its markup for dialogue.
    ReadBook/QuestReadBook(text type) - Shows them text as a scroll (0) or a book (1).
    ReadBookByName(name type) - Shows them one of the game's books.`,
  ),
  coded(client, ({ model }) => [
    model(
      "FilteredMessage(sender color filter text) - As `Message`.",
      (self, _sender: Mob, color: number, _filter: number, text: string) => self.message(color, text),
      {
        unused: { ...NO_FILTERS.unused, sender: "only a filter reads it" },
      },
    ),
  ]),
  table(
    mob,
    "MessageString/Message_StringID(color string_id | distance) - Shows one of the game client's own sentences to it, or to those within a distance.",
  ),
  coded(entityList, ({ model }) => [
    model(
      "Message(guild_id color text) - Shows text to the members of a guild in this zone; with 0, to everyone here.",
      (self, guild: number, color: number, text: string) => tellGuild(self, guild, -Infinity, color, text),
    ),
    model("MessageStatus(guild_id min_status color text) - As `Message`, to those of at least a status.", tellGuild),
    model(
      "MessageGroup(sender skip_close:flag color text) - Shows text to the others of a player's group in this zone, and unless `skip_close` to any other player within 100.",
      ({ players }, sender: Mob, skipsClose: boolean, color: number, text: string) => {
        const members = (sender.asPlayer && partyOf(sender.asPlayer, "group")?.present) ?? [];
        const overhears = (each: Player): boolean => !skipsClose && distance(each.position, sender.position) <= EARSHOT;
        tell(players, color, text, (each) => each !== sender && (members.includes(each) || overhears(each)));
      },
    ),
    model(
      "FilteredMessageClose(sender skip_sender:flag distance color filter text) - As `MessageClose`.",
      (self, sender: Mob, skipsSender: boolean, range: number, color: number, _filter: number, text: string) =>
        void invoke(self, "MessageClose", sender, skipsSender, range, color, text),
      NO_FILTERS,
    ),
  ]),
  table(
    entityList,
    "ChannelMessage(from:Mob channel language text) - Has someone speak on one of the game's chat channels.",
  ),
  table(
    quest,
    `send_channel_message(channel guild_id language fluency text) - Speaks on one of the game's chat channels.
    send_channel_message(from:Client channel guild_id language fluency text) - Has a player speak on one of the game's chat channels.
    send_channel_message(from:Client to:text channel guild_id language fluency text) - The same, to one listener.`,
  ),
  coded(quest, ({ model }) => [
    model(
      "itemlink(item_id) @player - Tells the event's player an item's link, in the name of this NPC.",
      (frame, id: number) =>
        frame.requireClient().message(WHITE, `${frame.mob.cleanName} tells you, ${invoke(frame, "varlink", id)}`),
    ),
  ]),
];
