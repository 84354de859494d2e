import { type Example, handler } from "../check/diagnostics/define.ts";
import type { FindingKind } from "./types.ts";

/** One kind of finding. Its entry in the manual, its tests and its SARIF rule come from here. */
export interface Kind {
  readonly code: FindingKind;
  readonly doc: string;
  readonly failing: Example;
  readonly passing: Example;
}

function onSay(variables: string, ...lines: string[]): string {
  return handler("EVENT_SAY", variables, lines.join("\n  "));
}

function onItem(condition: string): string {
  return handler("EVENT_ITEM", "ulevel", `if (${condition}) quest.summonitem(5002);`);
}

function onTimer(statement: string): string {
  return `${handler("EVENT_SPAWN", "", 'quest.settimer("gull", 10);')}\n${handler("EVENT_TIMER", "", statement)}`;
}

function withTask(activity: string): Example {
  return {
    "world.yaml": `tasks:\n  4:\n    activities:\n      - ${activity}\n`,
    "zones/harbor/Ferryman.js": onSay("text", "if (/work/i.test(text)) quest.assigntask(4);"),
  };
}

const FARES = "const FARES = { island: { price: 5 } };\n\n";

export const KINDS: readonly Kind[] = [
  {
    code: "error",
    doc: "A script does not compile, or a handler throws or passes a limit.",
    failing: FARES + onSay("text", "if (/island/i.test(text)) quest.say(`${FARES.isle.price} silver.`);"),
    passing: FARES + onSay("text", "if (/island/i.test(text)) quest.say(`${FARES.island.price} silver.`);"),
  },
  {
    code: "free-reward",
    doc: "A player can gain coins, experience or items again and again at no cost, or is rewarded for a hand-in that comes back.",
    failing: onSay("text", "if (/wages/i.test(text)) quest.givecash(0, 5, 0, 0);"),
    passing: onSay(
      "text, client",
      'if (!/wages/i.test(text) || client.GetBucket("paid")) return;',
      'client.SetBucket("paid", "1");',
      "quest.givecash(0, 5, 0, 0);",
    ),
  },
  {
    code: "eaten-item",
    doc: "An NPC keeps a hand-in, and the player gets nothing for it.",
    failing: onItem("quest.handin({ 5001: 1 }) && ulevel >= 10"),
    passing: onItem("ulevel >= 10 && quest.handin({ 5001: 1 })"),
  },
  {
    code: "stuck-task",
    doc: "A script gives out a task of world.yaml that has an activity which nothing advances.",
    failing: withTask("{ text: Kill the rat }"),
    passing: withTask("{ text: Kill the rat, kill: 2102 }"),
  },
  {
    code: "runaway-spawn",
    doc: "NPCs of one type keep coming while nobody does anything, and their number does not level off.",
    failing: onTimer("quest.spawn2(2103, 0, 0, 10, 10, 0, 0);"),
    passing: onTimer("quest.unique_spawn(2103, 0, 0, 10, 10, 0, 0);"),
  },
  {
    code: "dead-link",
    doc: "An NPC offers a `[link]`, and saying it has no effect and changes nothing.",
    failing: onSay(
      "text",
      'if (/hail/i.test(text)) quest.say("Need [passage]?");',
      'if (/pasage/i.test(text)) quest.say("Aboard!");',
    ),
    passing: onSay(
      "text",
      'if (/hail/i.test(text)) quest.say("Need [passage]?");',
      'if (/passage/i.test(text)) quest.say("Aboard!");',
    ),
  },
];
