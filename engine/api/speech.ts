import { field } from "../fields/index.ts";
import { client, mob, quest } from "./classes.ts";
import type { ApiFunction } from "./define.ts";

const text = field.text("text");
const language = field.integer("language").optional(0);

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
  client.modelled("Message", {
    doc: "Shows text to this player alone.",
    params: [field.integer("color"), text],
    run: (self, color, line) => self.message(color, line),
  }),
];
