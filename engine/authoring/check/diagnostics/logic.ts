// Code that runs, and does not do what its author meant.
// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the examples are scripts

import { handler, lua, warning } from "./define.ts";

const onSay = (variables: string, body: string): string => handler("EVENT_SAY", variables, body);
const onItem = (variables: string, body: string): string => handler("EVENT_ITEM", variables, body);
const onSpawn = (variables: string, body: string): string => handler("EVENT_SPAWN", variables, body);
const phrases = (first: string, second: string): string =>
  onSay(
    "text",
    `if (/${first}/i.test(text)) quest.say("Aye.");\n  else if (/${second}/i.test(text)) quest.say("Nay.");`,
  );
const encounter = (registration: string): Record<string, string> => ({
  "harbor/encounters/storm.lua": `function Cry(e)\n  e.self:Shout("Storm!")\nend\n\nfunction event_encounter_load(e)\n${registration}end\n`,
});
const registers = (name: string): string => `  eq.register_npc_event(${name}Event.spawn, 1002, Cry)\n`;
const charges = (call: string): string =>
  `function charge(client, gold) {\n  client.Message(15, \`That is \${gold * 2} gold.\`);\n}\n${onSay("client", call)}`;
const counts = (reset: string): string =>
  `let isPaid = false;\n${onItem("", `if (quest.handin({ gold: 5 })) isPaid = true;\n  if (isPaid) quest.summonitem(5001);${reset}`)}`;

export const CONSTANT_CONDITION = warning("constant-condition", {
  doc: "A condition, or a part of one, is always true or always false.",
  failing: onSay("race", 'if (race !== "Troll" || race !== "Ogre") quest.say("Welcome.");'),
  passing: onSay("race", 'if (race !== "Troll" && race !== "Ogre") quest.say("Welcome.");'),
});

export const UNREACHABLE_BRANCH = warning("unreachable-branch", {
  doc: "An earlier branch takes every case of this one, or the code before it always leaves.",
  failing: phrases("ferry", "old ferry"),
  passing: phrases("old ferry", "ferry"),
});

export const UNKNOWN_VALUE = warning("unknown-value", {
  doc: "A class, a race or a function's result is compared with a name that it just misses.",
  failing: onSay("", 'if ($class === "bard") quest.say("Play on.");'),
  passing: onSay("", 'if ($class === "Bard") quest.say("Play on.");'),
});

export const DUPLICATE_KEY = warning("duplicate-key", {
  doc: "A table has one key twice, so the first value is lost.",
  failing: "export const fares = { north: 5, north: 7 };\n",
  passing: "export const fares = { north: 5, south: 7 };\n",
});

export const CALL_MISMATCH = warning("call-mismatch", {
  harm: "stops",
  doc: "A call of your own function or plugin does not fit its parameters.",
  failing: charges("charge(5);"),
  passing: charges("charge(client, 5);"),
});

export const UNUSED_FUNCTION = warning("unused-function", {
  doc: "An encounter's handler is never registered. Any other function that nothing calls is doubtful.",
  failing: encounter(""),
  passing: encounter(registers("")),
});

export const WRONG_ENCOUNTER = warning("wrong-encounter", {
  harm: "untidy",
  doc: "A Lua encounter registers a handler under another encounter's name.",
  failing: encounter(registers('"calm", ')),
  passing: encounter(registers('"storm", ')),
});

export const UNSET_VALUE = warning("unset-value", {
  harm: "stops",
  doc: "A value that may not be set is compared, added to or joined, which stops Lua and gives JavaScript `NaN`.",
  failing: `let trips;\n${onSay("", "trips += 1;\n  quest.say(`Trip ${trips}.`);")}`,
  passing: `let trips = 0;\n${onSay("", "trips += 1;\n  quest.say(`Trip ${trips}.`);")}`,
});

export const JOINED_NUMBER = warning("joined-number", {
  doc: "A stored value is text, so `+` joins a number to it instead of adding.",
  failing: onSay("client", 'client.SetBucket("trips", client.GetBucket("trips") + 1);'),
  passing: onSay("client", 'client.SetBucket("trips", Number(client.GetBucket("trips")) + 1);'),
});

export const WRONG_UNIT = warning("wrong-unit", {
  doc: "A timer is given seconds for milliseconds or the reverse, or a time far from what its comment says.",
  failing: lua('if not eq.has_timer("rest") then eq.set_timer("rest", 30) end'),
  passing: lua('if not eq.has_timer("rest") then eq.set_timer("rest", 30 * 1000) end'),
});

export const REPEATED_COORDINATE = warning("repeated-coordinate", {
  doc: "One coordinate stands in another's place, or an area's bounds leave no room.",
  failing: onSpawn("x, y, z", "quest.moveto(x + 10, x, z);"),
  passing: onSpawn("x, y, z", "quest.moveto(x + 10, y, z);"),
});

export const BAD_HANDIN = warning("bad-handin", {
  harm: "items",
  doc: "A hand-in that no trade can meet, or that asks for something other than it seems to.",
  failing: onItem("", "if (quest.handin({ 5001: 1, 5002: 1, 5003: 1, 5004: 1, 5005: 1 })) quest.exp(10);"),
  passing: onItem("", "if (quest.handin({ 5001: 1, 5002: 1, 5003: 1, 5004: 1 })) quest.exp(10);"),
});

export const EATEN_HANDIN = warning("eaten-handin", {
  harm: "items",
  doc: "A hand-in takes the items, and then a test may fail, or the reward that it speaks of is not given.",
  failing: onItem("ulevel", "if (quest.handin({ 5001: 1 }) && ulevel >= 10) quest.exp(10);"),
  passing: onItem("ulevel", "if (ulevel >= 10 && quest.handin({ 5001: 1 })) quest.exp(10);"),
});

export const UNTAKEN_HANDIN = warning("untaken-handin", {
  harm: "items",
  doc: "Items are rewarded without being taken, or are given back twice.",
  failing: onItem("itemcount", "if (itemcount[5001] === 1) quest.exp(10);"),
  passing: onItem("", "if (quest.handin({ 5001: 1 })) quest.exp(10);"),
});

export const NEVER_RESET = warning("never-reset", {
  harm: "items",
  doc: "A flag that a hand-in sets is never set back. A count that only goes up is doubtful.",
  failing: counts(""),
  passing: counts("\n  isPaid = false;"),
});
