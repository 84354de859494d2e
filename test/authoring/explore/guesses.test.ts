import { describe, expect, test } from "vitest";
import { explored, onSay } from "./support.ts";

const BUG = 'client.Mesage(15, "x");';
const SAID = "const said = (text, word) => text.toLowerCase().includes(word);\n";

function lastLineOf(script, more = {}) {
  const { findings } = explored({ "N.js": script }, more);
  expect(findings).toMatchObject([{ finding: "error", text: expect.stringContaining("Mesage") }]);
  return findings[0].log.at(-1);
}

describe.each([
  ["a level", "if (client.GetLevel() < 10) return;"],
  ["an item and a stored value", 'if (!client.HasItem(7)) return;\nif (client.GetBucket("stage") !== "2") return;'],
  ["an earlier phrase", 'if (/hail/i.test(text)) { isMet = true; return quest.say("Hm."); }\nif (!isMet) return;'],
])("behind %s", (_, gate) => {
  test.each([
    ["a helper of the script's own", SAID, `if (said(text, "secret")) ${BUG}`],
    ["a helper that turns the player away", SAID, `if (!said(text, "secret")) return;\n${BUG}`],
    ["two words and a class", SAID, `if (said(text, "old") && e.class === "Wizard" && said(text, "secret")) ${BUG}`],
    ["a table of topics", `const TOPICS = { moss() {}, secret(client) { ${BUG} } };\n`, "TOPICS[text]?.(client);"],
    ["a loop over patterns", "const ALL = [/secret/i];\n", `for (const each of ALL) if (each.test(text)) ${BUG}`],
    [
      "an imported list",
      'import { WORDS } from "scripts/words";\n',
      `if (WORDS.some((each) => text.endsWith(each))) ${BUG}`,
    ],
  ])("a phrase is found in %s", (_, top, body) => {
    const script = `${top}let isMet = false;\n${onSay(`${gate}\n${body}`)}`;
    expect(lastLineOf(script, { "scripts/words.js": 'export const WORDS = ["secret"];' }).text).toContain("secret");
  });
});

test.each([
  ["[item1, item2, item3, item4].includes(5001)", { 5001: 1 }],
  ["[5001, 5002].every((id) => itemcount[id])", { 5001: 1, 5002: 1 }],
  ["[item1, item2, item3, item4].filter((id) => id === 5001).length === 3", Array(3).fill({ item: 5001 })],
  ["PARTS.every((id) => itemcount[id] >= 2)", { 6001: 2, 6002: 2 }],
  ["Object.entries(NEEDED).every(([id, count]) => itemcount[id] >= count)", { 7001: 5, 7002: 1 }],
  ["ulevel > 20 && has(itemcount, 5001)", { 5001: 1 }],
  ['[item1, item2].includes("farm:wheat")', { "farm:wheat": 1 }],
])("a hand-in is found for %s", (condition, items) => {
  const script = `const PARTS = [6001, 6002];
const NEEDED = { 7001: 5, 7002: 1 };
function has(counts, id) { const count = counts[id]; return count > 0; }
export function EVENT_ITEM({ item1, item2, item3, item4, itemcount, ulevel, client }) {
  if (${condition}) ${BUG}
}`;
  const trade = lastLineOf(script);
  expect(trade.items ?? trade.slots).toEqual(items);
});
