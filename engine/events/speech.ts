import { field } from "../fields/index.ts";
import { defineEvent } from "./define.ts";

export const EVENT_SAY = defineEvent("EVENT_SAY", {
  doc: "A player spoke. The player's script hears everything; an NPC hears what is said to it.",
  receivers: ["npc", "player", "bot", "merc"],
  other: "Client",
  lua: "event_say",
  luaFields: { message: "text", language: "langid" },
  exports: {
    text: field.text("What was said."),
    langid: field.integer("The language; 0 is Common."),
    data: field.integer("The listening NPC's type id."),
  },
});
