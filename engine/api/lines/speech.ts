import { field } from "../../base/fields/index.ts";
import { InputError } from "../../base/input/errors.ts";
import { EVENT_POPUPRESPONSE } from "../../core/events/speech.ts";
import { say } from "../../core/world/players/speaking.ts";
import { defineLine, type LineDefinition } from "./define.ts";
import { PLAYER } from "./fields.ts";

export const SPEECH: readonly LineDefinition[] = [
  defineLine("say", {
    doc: "A player speaks, to an NPC or to nobody in particular.",
    fields: {
      player: field.text("Who speaks."),
      npc: field.text("The NPC that they have targeted.").optional(),
      text: field.text("What they say."),
      langid: field.integer("The language; 0 is Common.").optional(0),
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      return say(
        player,
        line.npc === undefined ? undefined : resolver.npc(player.zone, line.npc),
        line.text,
        line.langid,
      );
    },
  }),
  defineLine("link", {
    doc: "A player clicks a link in what was said, and so says its phrase.",
    fields: {
      player: PLAYER,
      npc: field.text("The NPC that hears it. Default: the one that they last spoke to or targeted.").optional(),
      text: field.text("The link as it was shown."),
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      const npc = line.npc === undefined ? player.target?.asNpc : resolver.npc(player.zone, line.npc);
      return say(player, npc, player.zone.links.phraseOf(line.text, player.name, npc?.id), 0);
    },
  }),
  defineLine("popup", {
    doc: "A player presses a popup's button.",
    fields: {
      player: PLAYER,
      popup_id: field.integer("The button's id. Default: that of the popup that they were last shown.").optional(),
      npc: field.text("The NPC that hears of it. Default: the one that showed it.").optional(),
    },
    run(resolver, line) {
      const player = resolver.actor(line);
      const { zone, popup } = player;
      const npc = line.npc === undefined ? (popup?.from ?? player.target?.asNpc) : resolver.npc(zone, line.npc);
      const popupid = line.popup_id ?? popup?.id;
      if (popupid === undefined) throw new InputError(`${player.name} has no popup open. Give a "popup_id".`);
      player.popup = undefined;
      const own = zone.raise(EVENT_POPUPRESPONSE, player, undefined, { popupid, player });
      const theirs = npc?.isAlive ? zone.raise(EVENT_POPUPRESPONSE, npc, player, { popupid, player }) : 0;
      const zones = zone.raiseIfHeard(EVENT_POPUPRESPONSE, zone, player, { popupid, player });
      return own || theirs || zones;
    },
  }),
];
