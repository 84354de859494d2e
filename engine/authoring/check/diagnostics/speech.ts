// Mistakes in what players read and type.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the examples are scripts

import { handler, lua, warning } from "./define.ts";

const onSay = (variables: string, body: string): string => handler("EVENT_SAY", variables, body);
const tale = (more: string): string =>
  `const VERSE = "${"Row, row, row the boat, and row it once again. ".repeat(2)}";\n` +
  `const SONG = \`${"${VERSE}".repeat(6)}\`;\n${onSay("", more)}`;

export const UNINTERPOLATED = warning("uninterpolated", {
  harm: "text",
  doc: "A variable or code stands in a string that does not fill it in, so players read it as it is written.",
  failing: lua('e.self:Say("Ahoy, $name.")'),
  passing: lua('e.self:Say("Ahoy, " .. e.other:GetCleanName() .. ".")'),
});

export const ID_IN_SPEECH = warning("id-in-speech", {
  harm: "text",
  doc: "Players read a number or an object where a name was meant.",
  failing: onSay("client", "quest.say(`Ahoy, ${client.GetRace()}.`);"),
  passing: onSay("client", "quest.say(`Ahoy, ${client.GetRaceName()}.`);"),
});

export const LONG_SPEECH = warning("long-speech", {
  harm: "text",
  doc: "Speech is longer than the 999 characters that EQEmu is sure to pass on.",
  failing: tale("quest.shout(SONG + SONG);"),
  passing: tale("quest.shout(SONG);\n  quest.shout(SONG);"),
});

export const BAD_FORMAT = warning("bad-format", {
  harm: "stops",
  doc: "A format has more places than values. More values than places is doubtful.",
  failing: lua('e.self:Say(string.format("Ahoy, %s the %s.", e.other:GetName()))'),
  passing: lua('e.self:Say(string.format("Ahoy, %s.", e.other:GetName()))'),
});

export const BAD_PHRASE = warning("bad-phrase", {
  doc: "A phrase matches all that players say, or misses it by its letter case.",
  failing: onSay("text", 'if (text === "hail") quest.say("Ahoy.");'),
  passing: onSay("text", 'if (/hail/i.test(text)) quest.say("Ahoy.");'),
});
