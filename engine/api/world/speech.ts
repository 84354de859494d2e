import { field, isMapping } from "../../base/fields/index.ts";
import { client, entityList, mob, quest } from "../../core/definitions/classes.ts";
import type { ApiFunction } from "../../core/definitions/function.ts";
import type { Frame } from "../../core/runtime/frame.ts";
import { LONGEST_LINK, withoutMarks } from "../../core/world/links.ts";
import type { Mob } from "../../core/world/mob.ts";
import type { Npc } from "../../core/world/npc.ts";
import type { Player } from "../../core/world/player.ts";
import { distance } from "../../core/world/position.ts";
import type { Zone } from "../../core/world/zone.ts";
import { isAddressed, type Mail, sendMail } from "../../core/world/zone-router.ts";
import type { PopupEffect } from "../../protocol/effects.ts";
import { color, STATUS_RANGE } from "./shorthand.ts";

const { boolean, data, integer, number } = field;
const text = field.text("text");
const language = integer("language").optional(0);
const SPEECH_RANGE = 200;
const COLORS = { emote: 10, whisper: 315, staff: 7 } as const;
const STAFF_STATUS = 80;
/** By `SpeakMode`. Without one, the text is shown with no name before it. */
const SPEAK_MODES = [undefined, "say", "shout", undefined, "emote", "say"] as const;
const SAY_MODE = 1;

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

function speakAs(
  from: Mob,
  line: string,
  spoken: number,
  shade?: number,
  mode: number = SAY_MODE,
  journal?: number,
): void {
  const effect = SPEAK_MODES[mode];
  if (effect) from.speak(effect, line, spoken, { color: shade, journal });
  else tellNear(from, SPEECH_RANGE, shade ?? COLORS.emote, line);
}

function speakWithOptions(from: Mob, line: string, options: unknown): void {
  const given = isMapping(options) ? options : {};
  const [spoken = 0, ...style] = ["language", "message_type", "speak_mode", "journal_mode"].map((key) =>
    Number.isInteger(Number(given[key])) ? Number(given[key]) : undefined,
  );
  speakAs(from, line, spoken, ...style);
}

/** A zone's script has no place of its own, so there it is the event's player. */
function narrator(frame: Frame): Mob {
  return frame.actor ?? frame.client ?? frame.mob;
}

type Popup = Omit<PopupEffect, "t" | "zone" | "effect" | "to">;

function showPopup(to: Player, from: Npc | undefined, { title, text: line, popup_id, buttons, ...rest }: Popup): void {
  const { zone } = to;
  to.popup = { id: popup_id, from };
  const shown = { title: withoutMarks(title), text: line, popup_id, buttons };
  const more = Object.fromEntries(Object.entries(rest).filter(([, value]) => value));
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
    doc: "Speaks to those nearby. Text in [brackets] is a link that a player can click. `speak_mode` 2 shouts, 4 emotes, and 0 or 3 show the bare text.",
    example: "quest.say(`Well met, ${name}.`);",
    params: [text, language, color.optional(), integer("speak_mode").optional(), integer("journal_mode").optional()],
    run: (frame, line, spoken, shade, mode, journal) => speakAs(frame.mob, line, spoken, shade, mode, journal),
  }),
  quest.modelled("shout", {
    doc: "Speaks to the whole zone.",
    example: 'quest.shout("To arms!");',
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
    example: 'quest.emote("bows deeply.");',
    params: [text],
    run: (frame, line) => frame.mob.speak("emote", line),
  }),
  mob.modelled("Say", {
    doc: "Speaks to those nearby.",
    example: 'entity_list.GetMobByNpcTypeID(2002)?.Say("I heard that!");',
    params: [text, language],
    run: (self, line, spoken) => self.speak("say", line, spoken),
  }),
  mob.modelled("Shout", {
    doc: "Speaks to the whole zone.",
    example: 'npc.Shout("To arms!");',
    params: [text, language],
    run: (self, line, spoken) => self.speak("shout", line, spoken),
  }),
  mob.modelled("Emote", {
    doc: "Describes an action to those nearby.",
    example: 'npc.Emote("bows deeply.");',
    params: [text],
    run: (self, line) => self.speak("emote", line),
  }),
  mob.modelled("QuestSay", {
    doc: "Speaks to a player, for their journal. `options` may have `language`, `message_type` (a color), `speak_mode` and `journal_mode`.",
    params: [client.field("to"), text, data("options").optional()],
    unused: { to: "everyone near hears it" },
    run: (self, _to, line, options) => speakWithOptions(self, line, options),
  }),
  mob.modelled("Message", {
    doc: "Shows text to this player alone. An NPC has no screen, so a hate list can be told without checking each.",
    example: 'client.Message(MT.Yellow, "You feel watched.");',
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
    doc: "Shows text, with no name before it, to the players within 200 units of this NPC or player.",
    params: [text],
    run: (frame, line) => tellNear(narrator(frame), SPEECH_RANGE, COLORS.emote, line),
  }),
  quest.modelled("echo", {
    doc: "As `me`, in a color.",
    params: [color, text],
    run: (frame, shade, line) => tellNear(narrator(frame), SPEECH_RANGE, shade, line),
  }),
  quest.modelled("ze", {
    doc: "Shows text to every player in the zone.",
    example: 'quest.ze(MT.Yellow, "A horn sounds in the distance.");',
    aliases: ["zone_emote"],
    lua: "zone_emote",
    params: [color, text],
    run: (frame, shade, line) => tellAll(frame.zone, shade, line),
  }),
  quest.modelled("we", {
    doc: "Shows text to every player in the world.",
    aliases: ["world_emote"],
    lua: "world_emote",
    params: [color, text],
    run: (frame, shade, line) => sendMail(frame.zone, { kind: "message", value: shade, text: line }),
  }),
  quest.modelled("worldwidemessage", {
    doc: "Shows text to every player in the world, or to those within a range of status. A `max_status` of 0 is any.",
    lua: "world_wide_message",
    params: [color, text, ...STATUS_RANGE],
    run: ({ zone }, value, line, min_status, max_status) =>
      sendMail(zone, { kind: "message", value, text: line, min_status, max_status }),
  }),
  quest.modelled("gmsay", {
    doc: "Shows text to the players of at least a status, by default the staff, in this zone or the whole world. A `guild_id` of 0 is any.",
    params: [
      text,
      color.optional(COLORS.staff),
      boolean("to_world").optional(false),
      integer("guild_id").optional(0),
      integer("min_status").optional(STAFF_STATUS),
    ],
    run({ zone }, line, value, isForWorld, guild, min_status) {
      const mail: Mail = { kind: "message", value, text: line, guild_id: guild || undefined, min_status };
      if (isForWorld) sendMail(zone, mail);
      else tellAll(zone, value, line, (player) => isAddressed(mail, player));
    },
  }),
  entityList.modelled("MessageClose", {
    doc: "Shows text to the players within a distance of someone.",
    example: 'entity_list.MessageClose(npc, true, 100, MT.Yellow, "The floor shakes.");',
    params: [mob.field("sender"), boolean("skip_sender"), number("distance"), color, text],
    run: (_self, sender, skips, range, shade, line) => tellNear(sender, range, shade, line, skips),
  }),
  quest.modelled("saylink", {
    doc: "Makes a link that says `phrase` when clicked. Returns its label, to put into what is said next.",
    example: 'quest.say(`I have ${quest.saylink("what work", false, "work")} for you.`);',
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
    params: [
      ...POPUP,
      integer("negative_id").optional(0),
      buttons,
      seconds,
      field.text("yes_label").optional(),
      field.text("no_label").optional(),
      integer("sound_controls").optional(),
    ],
    run: (self, title, line, popup_id, negative_id, kind, span, yes, no, sound_controls) =>
      showPopup(self, self.zone.runner.frame?.npc, {
        title,
        text: line,
        popup_id,
        buttons: kind,
        negative_id,
        seconds: span,
        labels: yes || no ? [yes ?? "", no ?? ""] : undefined,
        sound_controls,
      }),
  }),
];
