import { field } from "../../base/fields/index.ts";
import { client, entityList, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { LONGEST_LINK } from "../../core/world/links.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import type { Player } from "../../core/world/player.ts";
import { distance } from "../../core/world/position.ts";
import type { Zone } from "../../core/world/zone.ts";
import { sendMail } from "../../core/world/zone-router.ts";
import type { PopupEffect } from "../../protocol/effects.ts";
import { color } from "./shorthand.ts";

const { boolean, data, integer, number } = field;
const text = field.text("text");
const language = integer("language").optional(0);
const SPEECH_RANGE = 200;
const COLORS = { emote: 10, whisper: 315, staff: 0 } as const;
const STAFF_STATUS = 80;

function tellAll(
  zone: Zone,
  shade: number,
  line: string,
  fits: (player: Player) => boolean = (): boolean => true,
): void {
  zone.runner.charge(zone.entities.players.size);
  for (const player of zone.entities.players) if (fits(player)) player.message(shade, line);
}

function tellNear(from: Mob, range: number, shade: number, line: string, skipsSelf: boolean = false): void {
  const isNear = (player: Player): boolean => distance(player.position, from.position) <= range;
  tellAll(from.zone, shade, line, (player) => isNear(player) && !(skipsSelf && player === from));
}

type Popup = Pick<PopupEffect, "title" | "text" | "popup_id" | "buttons" | "negative_id" | "seconds">;

function showPopup(to: Player, from: Npc | undefined, { negative_id, seconds, ...shown }: Popup): void {
  const { zone } = to;
  to.popup = { id: shown.popup_id, from };
  const more = { ...(negative_id && { negative_id }), ...(seconds && { seconds }) };
  zone.emit({ t: zone.world.now, zone: zone.name, effect: "popup", to: to.name, ...shown, ...more });
}

function makeLink(frame: Frame, phrase: string, label: string | undefined): string {
  const shown = label || phrase;
  if (shown === "" || shown.length > LONGEST_LINK) return shown;
  return frame.zone.links.add(frame, shown, phrase.slice(0, LONGEST_LINK));
}

const POPUP = [field.text("title"), text, integer("popup_id").optional(0)] as const;
const buttons = integer("buttons").optional(0);
const seconds = integer("seconds").optional(0);
const label = field.text("label").optional();

export const SPEECH: readonly ApiFunction[] = [
  quest.modelled("say", {
    doc: "Speaks to those nearby. Text in [brackets] is a link that a player can click.",
    params: [text, language],
    run: (frame, line, spoken) => frame.mob.speak("say", line, spoken),
  }),
  quest.modelled("shout", {
    doc: "Speaks to the whole zone.",
    params: [text],
    run: (frame, line) => frame.mob.speak("shout", line),
  }),
  quest.modelled("shout2", {
    doc: "Speaks to every zone that is running.",
    params: [text],
    run: (frame, line) => sendMail(frame.zone, { kind: "shout", from: frame.mob.name, text: line }),
  }),
  quest.modelled("emote", {
    doc: "Describes an action to those nearby, after the speaker's name.",
    params: [text],
    run: (frame, line) => frame.mob.speak("emote", line),
  }),
  mob.modelled("Say", {
    doc: "Speaks to those nearby.",
    params: [text, language],
    run: (self, line, spoken) => self.speak("say", line, spoken),
  }),
  mob.modelled("Shout", {
    doc: "Speaks to the whole zone.",
    params: [text, language],
    run: (self, line, spoken) => self.speak("shout", line, spoken),
  }),
  mob.modelled("Emote", {
    doc: "Describes an action to those nearby.",
    params: [text],
    run: (self, line) => self.speak("emote", line),
  }),
  mob.modelled("QuestSay", {
    doc: "Speaks to a player, for their journal. `options.language` is the language.",
    params: [client.field("to"), text, data("options").optional()],
    unused: { to: "everyone near hears it" },
    run: (self, _to, line, options) =>
      self.speak("say", line, language.read((options as { language?: unknown } | undefined)?.language)),
  }),
  mob.modelled("Message", {
    doc: "Shows text to this player alone. An NPC has no screen, so a hate list can be told without checking each.",
    params: [color, text],
    run: (self, shade, line) => self.asPlayer?.message(shade, line),
  }),
  quest.modelled("message", {
    doc: "Shows text to the event's player.",
    lua: "message",
    params: [color, text],
    needs: "player",
    run: (frame, shade, line) => frame.requireClient().message(shade, line),
  }),
  quest.modelled("whisper", {
    doc: "Speaks to the event's player alone.",
    lua: "whisper",
    params: [text],
    needs: "player",
    run: (frame, line) => frame.requireClient().message(COLORS.whisper, `${frame.mob.cleanName} whispers, '${line}'`),
  }),
  quest.modelled("me", {
    doc: "Shows text, with no name before it, to the players within 200 units of the event's player, or else of this NPC.",
    params: [text],
    run: (frame, line) => tellNear(frame.client ?? frame.mob, SPEECH_RANGE, COLORS.emote, line),
  }),
  quest.modelled("echo", {
    doc: "As `me`, in a color.",
    params: [color, text],
    run: (frame, shade, line) => tellNear(frame.client ?? frame.mob, SPEECH_RANGE, shade, line),
  }),
  quest.modelled("ze", {
    doc: "Shows text to every player in the zone.",
    aliases: ["zone_emote"],
    lua: "zone_emote",
    params: [color, text],
    run: (frame, shade, line) => tellAll(frame.zone, shade, line),
  }),
  quest.modelled("we", {
    doc: "Shows text to every player in the world.",
    aliases: ["world_emote", "worldwidemessage"],
    lua: "world_emote",
    params: [color, text],
    run: (frame, shade, line) => sendMail(frame.zone, { kind: "message", value: shade, text: line }),
  }),
  quest.modelled("gmsay", {
    doc: "Shows text to the staff in this zone.",
    params: [text, color.optional(COLORS.staff)],
    run: (frame, line, shade) => tellAll(frame.zone, shade, line, ({ character }) => character.status >= STAFF_STATUS),
  }),
  entityList.modelled("MessageClose", {
    doc: "Shows text to the players within a distance of someone.",
    params: [mob.field("sender"), boolean("skip_sender"), number("distance"), color, text],
    run: (_self, sender, skips, range, shade, line) => tellNear(sender, range, shade, line, skips),
  }),
  quest.modelled("saylink", {
    doc: "Makes a link that says `phrase` when clicked. Returns its label, to put into what is said next.",
    aliases: ["say_link"],
    lua: "say_link",
    params: [field.text("phrase"), boolean("silent").optional(false), label],
    returns: field.text(),
    unused: { silent: "a click on a link is never repeated aloud" },
    run: (frame, phrase, _silent, shown) => makeLink(frame, phrase, shown),
  }),
  quest.modelled("silent_saylink", {
    doc: "As `saylink`.",
    lua: "silent_say_link",
    params: [field.text("phrase"), label],
    returns: field.text(),
    run: (frame, phrase, shown) => makeLink(frame, phrase, shown),
  }),
  quest.modelled("popup", {
    doc: "Shows the event's player a window. Its OK, or with `buttons` 1 its Yes, raises EVENT_POPUPRESPONSE with `popup_id`.",
    lua: "popup",
    needs: "player",
    params: [...POPUP, buttons, seconds],
    run: (frame, title, line, popup_id, kind, span) =>
      showPopup(frame.requireClient(), frame.npc, { title, text: line, popup_id, buttons: kind, seconds: span }),
  }),
  client.modelled("Popup", {
    doc: "Shows this player a window, as `quest.popup` does.",
    aliases: ["Popup2"],
    params: [...POPUP, integer("negative_id").optional(0), buttons, seconds],
    run: (self, title, line, popup_id, negative_id, kind, span) =>
      showPopup(self, self.zone.runner.frame?.npc, {
        title,
        text: line,
        popup_id,
        buttons: kind,
        negative_id,
        seconds: span,
      }),
  }),
];
