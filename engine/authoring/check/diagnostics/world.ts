// Mistakes in how a world's files fit together.

import { type Diagnostic, EXAMPLE_FILE, error, handler, warning } from "./define.ts";

const setsBell = handler("EVENT_SPAWN", "", 'quest.settimer("bell", 60);');
const hears = (name: string): string => handler("EVENT_TIMER", "timer", `if (timer === "${name}") quest.say("Ding");`);
const signals = (value: number): Record<string, string> => ({
  [EXAMPLE_FILE]: handler("EVENT_SPAWN", "", `quest.signalwith(1002, ${value});`),
  "zones/harbor/1002.js": handler("EVENT_SIGNAL", "signal", 'if (signal === 1) quest.say("Aye");'),
});
const offers = (more: string): string =>
  handler("EVENT_SAY", "text", `if (/hail/i.test(text)) quest.say("Do you want [passage]?");${more}`);
const imports = (line: string): Record<string, string> => ({
  [EXAMPLE_FILE]: `${line}\n`,
  "scripts/tides.js": 'export const tide = "high";\n',
});

export const BROKEN_IMPORT: Diagnostic = error("broken-import", {
  doc: "The module does not exist, or is outside the world.",
  failing: imports('import { tide } from "scripts/tide";'),
  passing: imports('import { tide } from "scripts/tides";'),
});

export const UNKNOWN_EXPORT: Diagnostic = error("unknown-export", {
  doc: "The module does not export this name.",
  failing: imports('import { tides } from "scripts/tides";'),
  passing: imports('import { tide } from "scripts/tides";'),
});

export const UNHANDLED_TIMER: Diagnostic = warning("unhandled-timer", {
  doc: "A timer is set, and no EVENT_TIMER acts on it.",
  failing: setsBell,
  passing: setsBell + hears("bell"),
});

export const UNSET_TIMER: Diagnostic = warning("unset-timer", {
  doc: "EVENT_TIMER waits for a timer that nothing sets.",
  failing: hears("bell"),
  passing: setsBell + hears("bell"),
});

export const UNHANDLED_SIGNAL: Diagnostic = warning("unhandled-signal", {
  doc: "A signal is sent, and no EVENT_SIGNAL acts on its value.",
  failing: signals(2),
  passing: signals(1),
});

export const UNANSWERED_LINK: Diagnostic = warning("unanswered-link", {
  harm: "text",
  doc: "An NPC offers a `[link]`, and nothing in its script matches those words.",
  failing: offers(""),
  passing: offers('\n  if (/passage/i.test(text)) quest.say("Climb in.");'),
});

export const SHADOWED_FILE: Diagnostic = warning("shadowed-file", {
  harm: "untidy",
  doc: "Lookup always finds another file first, so this one never runs.",
  failing: { [EXAMPLE_FILE]: "", "zones/harbor/Ferryman.ts": "" },
  passing: { "global/Ferryman.js": "", "zones/harbor/Ferryman.ts": "" },
});

export const STRAY_FILE: Diagnostic = warning("stray-file", {
  doc: "A file never runs because of its folder, its ending, or a name that just misses an NPC of zone.yaml.",
  failing: { "zones/harbor/zone.yaml": "spawns:\n  - npc: Ferryman\n", "zones/harbor/Feryman.js": "" },
  passing: { "zones/harbor/zone.yaml": "spawns:\n  - npc: Ferryman\n", [EXAMPLE_FILE]: "" },
});

export const BAD_YAML: Diagnostic = error("bad-yaml", {
  doc: "world.yaml, a zone.yaml or a scenario cannot be used.",
  failing: { "world.yaml": "limits:\n  feul: 1000000\n" },
  passing: { "world.yaml": "limits:\n  fuel: 1000000\n" },
});

export const UNKNOWN_ID: Diagnostic = warning("unknown-id", {
  doc: "The game data has no item, NPC type, faction, spell or task with this id; or without game data, world.yaml declares only others. In the example the game data has only item 1001.",
  failing: handler("EVENT_SAY", "", "quest.summonitem(10001);"),
  passing: handler("EVENT_SAY", "", "quest.summonitem(1001);"),
  gameData: { items: [{ id: 1001 }] },
});
