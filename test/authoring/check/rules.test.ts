import { expect, test } from "vitest";
import { codesOf, findingsOf } from "./support.ts";

const NPC = "zones/harbor/Ferryman.js";
const on = (event, body, argument = "e") => `export function EVENT_${event}(${argument}) { ${body} }\n`;
const sets = (name) => on("SPAWN", `quest.settimer(${name}, 5);`);
const offers = (more) => on("SAY", `quest.say("Ask about the [old ferry]."); ${more}`);

test.each<[string, unknown, string]>([
  ["a method through a chain of calls", on("SAY", "e.entity_list.GetMobByID(1)?.Sya();"), "error unknown-method"],
  [
    "a method on a list's elements",
    on("SAY", "for (const n of $entity_list.GetNPCList()) n.Sya();"),
    "error unknown-method",
  ],
  [
    "a method in a callback",
    on("SAY", "$entity_list.GetClientList().forEach((c) => c.Sya());"),
    "error unknown-method",
  ],
  [
    "a player's method on an NPC",
    on("SAY", "const { npc: me } = e; me.SummonItem(1); me.Sya?.();"),
    "error unknown-method,warning unknown-method",
  ],
  ["a misspelt constant", on("SAY", "print(MT.Yelow);"), "warning unknown-property"],
  ["a surplus argument", on("SAY", 'quest.shout("a", 1, 2, 3);'), "warning argument-count"],
  ["a number out of range", on("SAY", "const pause = -1; quest.set_timeout(pause, () => {});"), "error argument-type"],
  ["a call where a function belongs", on("SAY", 'quest.set_timeout(1, "later");'), "error argument-type"],
  ["an entity where text belongs", on("SAY", "quest.say(e.client);"), "error argument-type"],
  ["an assignment to a $variable", on("SAY", "$text = 1;"), "error read-only"],
  ["$client in a timer", on("TIMER", '$client.Message(1, "x");'), "error unexported-variable"],
  [
    "a guarded client in a timer",
    on("TIMER", 'if (e.client) e.client.Message(1, "x");'),
    "warning unexported-variable",
  ],
  ["a misspelt variable", on("SAY", "print(txt);", "{ txt }"), "warning unexported-variable"],
  ["a handler in lower case", "export function event_say() {}", "error unknown-event"],
  [
    "a handler that a missing brace has swallowed",
    on("SAY", "function EVENT_SPAWN() {}"),
    "warning unreachable-handler",
  ],
  ["await outside an async function", on("SAY", "await quest.wait(1);"), "error syntax"],
  ["await at the top level", "await quest.wait(1);", "error syntax"],
  ["an import from outside", 'import fs from "node:fs";', "error broken-import"],
  [
    "a built-in module's missing export",
    'import * as perl from "questhost/perl"; perl.nmu(1);',
    "error unknown-export",
  ],
  [
    "a misspelt timer, from both ends",
    sets('"bell"') + on("TIMER", 'if (e.timer !== "bel") return; print(1);'),
    "warning unhandled-timer,warning unset-timer",
  ],
  [
    "a timer that no case names",
    sets('"a"') + on("TIMER", 'switch ($timer) { case "a": quest.settimer("b", 1); }'),
    "warning unhandled-timer",
  ],
  [
    "a link that only its own sentence mentions",
    offers('if (/hail/i.test(e.text)) quest.say("old ferry");'),
    "warning unanswered-link",
  ],
  [
    "an unknown code in a comment",
    "// questhost-ignore unknwon-name\nnope();",
    "warning bad-ignore,error unknown-name",
  ],
  ["a script outside any zone", { "zones/Gull.js": on("SAY", "") }, "warning stray-file"],
  [
    "endings that are not read",
    { "world.yml": "", "zones/harbor/Gull.jsx": "" },
    "warning stray-file,warning stray-file",
  ],
  [
    "a script that its type's id hides",
    { "world.yaml": "npc_types: { 7: { name: Gull } }", "zones/harbor/7.js": "", "zones/harbor/Gull.js": "" },
    "warning shadowed-file",
  ],
  [
    "a signal to a type that the YAML names",
    {
      "world.yaml": "npc_types: { 7: { name: Gull } }",
      "zones/harbor/Gull.js": "",
      [NPC]: on("SAY", "quest.signal(7);") + on("SIGNAL", "print(1);"),
    },
    "warning unhandled-signal",
  ],
  ["a zone's bad YAML", { "zones/harbor/zone.yaml": "spawns: [{ npc: Gull, grid: 4 }]" }, "error bad-yaml"],
  [
    "an NPC's function in a player's script",
    { "zones/harbor/player.js": on("SAY", 'quest.attack("Aria");') },
    "error nobody-to-act-on",
  ],
  ["a scenario's bad line", { "a.test.yaml": "steps:\n  - { event: say, player: Aria }" }, "error bad-yaml"],
])("it reports %s", (_, files, codes) => expect(codesOf(files).join()).toBe(codes));

test.each<[string, unknown]>([
  ["a local called quest", on("SAY", "const quest = { mine() {} }; quest.mine();")],
  ["a variable that is assigned again", on("SAY", "let who = e.npc; who = { mine() {} }; who.mine();")],
  ["a Mob that may be a player", on("SAY", '$entity_list.GetMobByID(1).Message(1, "x");')],
  [
    "numbers as text and spread arguments",
    on("SAY", 'quest.set_timeout("5", print); quest.say(5); quest.shout(...[1]);'),
  ],
  ["client in a player's timer", { "global/global_player.js": on("TIMER", 'e.client.Message(1, "x");') }],
  ["a handler that another one calls", on("TIMER", "$client.GetID();") + on("SAY", "EVENT_TIMER();")],
  ["a constant called EVENT_", "export const EVENT_LENGTH = 5;"],
  ["a name behind typeof", on("SAY", 'if (typeof maybe === "function") maybe();')],
  ["a script that uses eval", on("SAY", 'const a = 1; eval("a"); print(a);')],
  ["a handler that takes any timer", sets('"bell"') + on("TIMER", 'quest.say("Ding");')],
  ["timers with names worked out", sets("`wave${$x}`") + on("TIMER", 'if (e.timer === "wave2") print(1);')],
  ["a timer that is a cooldown", on("SAY", 'if (!quest.hastimer("rest")) quest.settimer("rest", 5);')],
  [
    "a timer that the global script handles",
    { [NPC]: sets('"a"'), "global/global_npc.js": on("TIMER", 'if (e.timer === "a") print(1);') },
  ],
  [
    "a timer that a module sets",
    {
      [NPC]: `import "scripts/m";${on("TIMER", 'if (e.timer === "a") print(1);')}`,
      "scripts/m.js": 'export const go = () => quest.settimer("a", 1);',
    },
  ],
  [
    "a timer that another script sets",
    {
      [NPC]: on("TIMER", 'if (e.timer === "a") print(1);'),
      "zones/harbor/Gull.js": on("SAY", '$entity_list.GetMobByID(1).SetTimer("a", 1);'),
    },
  ],
  ["a link answered by a table", offers('quest.say({ ferry: "Gone." }[e.text]);')],
  ["a link answered by a whole question", offers("if (/what old ferry/i.test(e.text)) print(1);")],
  ["a pattern that would take for ever", on("SAY", `quest.say("[${"a".repeat(60)}]"); /(a+)+b/.test(e.text);`)],
  [
    "modules that import each other",
    {
      "scripts/a.js": 'import { b } from "./b"; export const a = () => b;',
      "scripts/b.js": 'import { a } from "./a"; export const b = () => a;',
    },
  ],
  [
    "types, enums and re-exports",
    {
      "scripts/a.ts": "export type T = 1; export enum E { A }",
      "scripts/b.ts": 'export * from "./a";',
      "zones/harbor/Gull.ts": 'import { E, T } from "scripts/b"; const t: T = E.A as SayEvent;',
    },
  ],
  ["silenced lines", "nope(); // questhost-ignore\n// questhost-ignore unknown-name -- the game has it\nnope();"],
  ["a silenced file", "/* questhost-ignore-file unknown-name */\n\nnope();"],
])("it accepts %s", (_, files) => expect(findingsOf(files)).toEqual([]));

test("a signal's constants are followed through a module", () => {
  const [found, ...others] = findingsOf({
    "scripts/crew.ts": "export const DOCKHAND: number = 1002, GO = 1, STOP = 2;",
    [NPC]: `import { DOCKHAND, STOP } from "scripts/crew";\n${on("SAY", "quest.signalwith(DOCKHAND, STOP);")}`,
    "zones/harbor/1002.js": `import * as crew from "scripts/crew";\n${on("SIGNAL", "if (e.signal === crew.GO) print(1);")}`,
  });
  expect([found.text, others]).toEqual(["zones/harbor/1002.js does nothing for signal 2. It handles 1.", []]);
});

test("a place in TypeScript is the author's, not that of the code without types", () => {
  const line = "export function EVENT_SAY({ text }: SayEvent): void { quest.sya(text as string); }";
  expect(findingsOf({ "zones/harbor/Gull.ts": `type A = 1;\n${line}` })).toMatchObject([
    { line: 2, column: line.indexOf("sya") + 1, length: 3, text: expect.stringContaining('Did you mean "say"?') },
  ]);
});

test("a timer that settimer gives to another owner needs no handler here", () => {
  expect(codesOf('export function EVENT_SAY({ client }) { quest.settimer("nap", 2, client); }')).toEqual([]);
});
