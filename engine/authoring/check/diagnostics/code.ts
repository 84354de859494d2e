// Mistakes that one script shows by itself.

import { type Diagnostic, error, handler, warning } from "./define.ts";

const onSpawn = (body: string): string => handler("EVENT_SPAWN", "npc", body);

export const SYNTAX: Diagnostic = error("syntax", {
  doc: "The script cannot be parsed, or is over the size limit.",
  failing: onSpawn('quest.say("Ahoy";'),
  passing: onSpawn('quest.say("Ahoy");'),
});

export const UNKNOWN_NAME: Diagnostic = error("unknown-name", {
  doc: "A name that is neither declared nor one of the sandbox's globals.",
  failing: handler("EVENT_SAY", "", "quest.say(text);"),
  passing: handler("EVENT_SAY", "text", "quest.say(text);"),
});

export const READ_ONLY: Diagnostic = error("read-only", {
  doc: "An assignment to a constant, an import, a `$variable` or another global.",
  failing: `const visitors = 0;\n${onSpawn("visitors++;")}`,
  passing: `let visitors = 0;\n${onSpawn("visitors++;")}`,
});

export const DECLARED_TWICE: Diagnostic = warning("declared-twice", {
  doc: "Two top-level functions have one name, so the first never runs.",
  failing: onSpawn('quest.say("Ahoy");') + onSpawn('quest.say("Avast");'),
  passing: onSpawn('quest.say("Ahoy");\n  quest.say("Avast");'),
});

export const UNKNOWN_FUNCTION: Diagnostic = error("unknown-function", {
  doc: "`quest` has no such function.",
  failing: onSpawn('quest.sya("Ahoy");'),
  passing: onSpawn('quest.say("Ahoy");'),
});

export const UNKNOWN_METHOD: Diagnostic = error("unknown-method", {
  doc: "The entity or object has no such method.",
  failing: onSpawn("print(npc.GetLevle());"),
  passing: onSpawn("print(npc.GetLevel());"),
});

export const UNKNOWN_PROPERTY: Diagnostic = warning("unknown-property", {
  doc: "An entity, `quest` or a table of constants has no such property, so it reads as `undefined`.",
  failing: onSpawn("print(npc.level);"),
  passing: onSpawn("print(npc.GetLevel());"),
});

export const ARGUMENT_COUNT: Diagnostic = error("argument-count", {
  doc: "An API call lacks an argument. Surplus arguments are ignored when it runs, and are a warning.",
  failing: onSpawn('npc.SetEntityVariable("mood");'),
  passing: onSpawn('npc.SetEntityVariable("mood", "calm");'),
});

export const ARGUMENT_TYPE: Diagnostic = error("argument-type", {
  doc: "A literal, a constant or an entity that the parameter does not accept.",
  failing: handler("EVENT_SAY", "client", 'client.Message("Mind the gap.", 15);'),
  passing: handler("EVENT_SAY", "client", 'client.Message(15, "Mind the gap.");'),
});

export const MISSING_AWAIT: Diagnostic = warning("missing-await", {
  doc: "A `quest.wait`, a `quest.sleep` or a modal without `await` does not hold the handler up.",
  failing: onSpawn("quest.wait(2);"),
  passing: onSpawn("await quest.wait(2);").replace("function", "async function"),
});

export const UNKNOWN_EVENT: Diagnostic = error("unknown-event", {
  doc: "A handler or listener for an event that does not exist.",
  failing: handler("EVENT_SPWAN", "", 'quest.say("Ahoy");'),
  passing: handler("EVENT_SPAWN", "", 'quest.say("Ahoy");'),
});

export const UNEXPORTED_VARIABLE: Diagnostic = error("unexported-variable", {
  doc: "The event does not export this variable. It is an error where `undefined` would throw, and else a warning.",
  failing: handler("EVENT_TIMER", "client", 'client.Message(15, "Time is up.");'),
  passing: handler("EVENT_SAY", "client", 'client.Message(15, "Time is up.");'),
});

export const NOBODY_TO_ACT_ON: Diagnostic = error("nobody-to-act-on", {
  doc: "A `quest` function acts on the event's player or the script's NPC, and there is none.",
  failing: handler("EVENT_TIMER", "", "quest.summonitem(13005);"),
  passing: handler("EVENT_SAY", "", "quest.summonitem(13005);"),
});

export const UNREACHABLE_HANDLER: Diagnostic = warning("unreachable-handler", {
  doc: "This kind of script never receives the event, or the handler is inside another function.",
  failing: handler("EVENT_CONNECT", "", 'print("Welcome");'),
  passing: { "zones/harbor/player.js": handler("EVENT_CONNECT", "", 'print("Welcome");') },
});

export const BAD_IGNORE: Diagnostic = warning("bad-ignore", {
  harm: "untidy",
  doc: "A `questhost-ignore` comment names a code that does not exist, or silences nothing.",
  failing: onSpawn("print(npc.GetLevel()); // questhost-ignore unknown-property"),
  passing: onSpawn("print(npc.level); // questhost-ignore unknown-property"),
});

export const NOT_CONVERTED: Diagnostic = error("not-converted", {
  doc: "`import` could not convert the file, so it does nothing. A single unconverted statement is a warning.",
  failing: '// NOT CONVERTED: harbor/Ferryman.pl:1: This "{" is never closed.\n',
  passing: onSpawn('quest.say("Ahoy");'),
});
