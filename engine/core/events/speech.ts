import { field } from "../../base/fields/index.ts";
import { client } from "../definitions/classes.ts";
import { eqemuEvent, MOBS, MOBS_AND_ZONE, NPC, NPC_LIKE, PLAYER } from "./define.ts";

const { integer, text } = field;

const SPOKEN = {
  text: text("What was said."),
  langid: integer("The language; 0 is Common."),
  data: integer("The listening NPC's type id."),
};
const SPOKEN_IN_LUA = { message: "text", language: "langid" };
const COMMANDED = {
  ...SPOKEN,
  args: text("All that follows the command's name."),
  words: field.list("`args`, split at spaces.", text()),
};

export const EVENT_SAY = eqemuEvent("EVENT_SAY", {
  doc: "A player spoke. The player's script hears everything; an NPC hears what is said to it.",
  example: "if (/hail/i.test(text)) quest.say(`Well met, ${name}.`);",
  receivers: MOBS,
  other: "Client",
  luaFields: SPOKEN_IN_LUA,
  exports: SPOKEN,
  result: "In a player script that has no handler for a command: the command counts as handled.",
  resultFrom: "player",
});

export const EVENT_AGGRO_SAY = eqemuEvent("EVENT_AGGRO_SAY", {
  doc: "A player spoke to the NPC while it is fighting. It comes instead of EVENT_SAY.",
  example: 'quest.say("It is too late for words!");',
  receivers: NPC_LIKE,
  other: "Client",
  luaFields: SPOKEN_IN_LUA,
  exports: SPOKEN,
});

export const EVENT_PROXIMITY_SAY = eqemuEvent("EVENT_PROXIMITY_SAY", {
  doc: "A player spoke inside the NPC's proximity, which was set to listen.",
  example: "if (/friend/i.test(text)) quest.forcedooropen(1);",
  receivers: NPC,
  other: "Client",
  luaFields: SPOKEN_IN_LUA,
  exports: SPOKEN,
});

export const EVENT_COMMAND = eqemuEvent("EVENT_COMMAND", {
  doc: "The player said something that starts with `#`. No NPC hears it.",
  example: 'if (command === "where") {\n  client.Message(MT.Yellow, zoneln);\n  return 1;\n}',
  receivers: PLAYER,
  luaFields: { args: "words" },
  exports: { command: text("The first word, without its `#`."), ...COMMANDED },
  result: "The command counts as handled.",
});

export const EVENT_BOT_COMMAND = eqemuEvent("EVENT_BOT_COMMAND", {
  doc: "The player said something that starts with `^`. No NPC hears it.",
  example: 'if (bot_command === "dance") return 1; // Bots do not dance here.',
  receivers: PLAYER,
  luaFields: { args: "words" },
  exports: { bot_command: text("The first word, without its `^`."), ...COMMANDED },
  result: "The command counts as handled.",
});

export const EVENT_GM_COMMAND = eqemuEvent("EVENT_GM_COMMAND", {
  doc: "The player used one of the game's own commands.",
  example: "print(`${client.GetName()} used ${message}`);",
  receivers: PLAYER,
  exports: { message: text("The whole command.") },
});

export const EVENT_POPUPRESPONSE = eqemuEvent("EVENT_POPUPRESPONSE", {
  doc: "A player pressed a button of a popup.",
  example: 'if (popupid === 1) quest.say("Then we have a deal.");',
  receivers: MOBS_AND_ZONE,
  other: "Client",
  lua: "event_popup_response",
  aliases: ["EVENT_POPUP_RESPONSE"],
  luaFields: { popup_id: "popupid" },
  exports: { popupid: integer("The id that the popup gave that button."), player: client.field("Who pressed it.") },
});
