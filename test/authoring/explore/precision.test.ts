import { describe, expect, test } from "vitest";
import { KINDS } from "../../../engine/authoring/explore/index.ts";
import { explored, onSay, reported } from "./support.ts";

const onItem = (body) => `export function EVENT_ITEM({ item1, ulevel }) {\n${body}\n}`;
const EQEMU = { "world.yaml": "hand_in_rules: eqemu" };
const LEGACY = { "world.yaml": "hand_in_rules: eqemu_legacy" };

/** Each finding's text, marked if it is doubtful. */
function texts(script, more = {}) {
  const { findings } = explored({ "N.js": script }, more, { doubtful: true });
  return findings.map(({ text, doubt }) => `${doubt ? "doubtful: " : ""}${text}`);
}

describe.each(KINDS)("$code", ({ code, failing, passing }) => {
  const filesOf = (example) => (typeof example === "string" ? { "zones/harbor/Ferryman.js": example } : example);

  test("its failing example gives it, and its mended twin nothing", async () => {
    expect((await reported(filesOf(failing))).map(({ finding }) => finding)).toEqual([code]);
    expect(await reported(filesOf(passing), { doubtful: true })).toEqual([]);
  });
});

describe("an item that is free for the asking", () => {
  const quest = (reward, more = {}) => ({
    "zones/town/N.js": onSay("if (/letter/i.test(text)) quest.summonitem(100);"),
    "zones/town/M.js": onItem(`if (quest.handin({ 100: 2 })) ${reward};`),
    ...more,
  });

  test("is only doubtful if a hand-in takes it for thanks, whichever scripts are explored", async () => {
    const files = quest('quest.say("Thanks.")');
    expect(await reported(files, { files: ["zones/town/N.js"] })).toEqual([]);
    expect(await reported(files, { doubtful: true })).toMatchObject([
      { finding: "free-reward", doubt: expect.stringMatching(/quest's item/) },
    ]);
  });

  test.each([
    ["quest.exp(50)", "50 experience"],
    ["quest.summonitem(200)", "item 200"],
  ])("is reported if the hand-in does %s", async (reward, gain) => {
    const [found, ...others] = await reported(quest(reward));
    expect([found.file, found.text, others]).toEqual([
      "zones/town/N.js",
      `N gives item 100 again and again, and each round earns ${gain} from M (zones/town/M.js:2).`,
      [],
    ]);
  });

  test("is followed through a second hand-in in another zone", async () => {
    const buyer = { "zones/keep/B.js": onItem("if (quest.handin({ 200: 1 })) quest.givecash(0, 1, 0, 0);") };
    expect(await reported(quest("quest.summonitem(200)", buyer))).toMatchObject([
      { text: expect.stringMatching(/1 silver from B/) },
    ]);
  });

  test("is not reported if the hand-in pays once", async () => {
    const once = 'quest.get_data("paid") ? quest.say("Thanks.") : (quest.set_data("paid", "1"), quest.exp(50))';
    expect(await reported(quest(once))).toEqual([]);
  });

  test("is doubtful in a world from EQEmu, where free coins are not", () => {
    const script = onSay(
      "if (/kit/i.test(text)) quest.summonitem(100);\nif (/pay/i.test(text)) quest.givecash(1, 0, 0, 0);",
    );
    expect(texts(script, EQEMU).toSorted()).toEqual([
      "N gives 1 copper again and again, for nothing.",
      "doubtful: N gives item 100 again and again, for nothing.",
    ]);
  });
});

describe("hand-ins", () => {
  const reward = "quest.exp(10);";
  const refusal = `if (!quest.handin({ 50: 1 })) return;\nif (ulevel > 9) ${reward}\nelse quest.say("Too young.");`;

  test.each([
    ["returned twice", "quest.summonitem(item1);", {}, ["N hands back item 1 more than was offered, again and again."]],
    ["kept with a refusal", refusal, {}, ["N takes item 50, and withholds the reward."]],
    ["kept with a refusal, as in EverQuest", refusal, EQEMU, ["doubtful: N takes item 50, and withholds the reward."]],
    ["kept for thanks alone", 'if (quest.handin({ 50: 1 })) quest.say("Thanks.");', {}, []],
    ["kept in a game of chance", refusal.replace("ulevel > 9", "Math.random() < 0.5"), {}, []],
    [
      "taken before the rest of the condition fails",
      `if (quest.handin({ 50: 1 }) && ulevel > 9) ${reward}\nelse quest.say("No.");`,
      EQEMU,
      [expect.stringMatching(/^N takes item 50, and withholds the reward.*put the check last/)],
    ],
    [
      "turned down and not handed back",
      'quest.say("I have no need for this.");',
      LEGACY,
      ["N takes item 1, turns it down, and does not hand it back."],
    ],
    [
      "paid for and given back",
      `if (quest.handin({ 50: 1 })) { quest.summonitem(50); ${reward} }`,
      EQEMU,
      ["N gives 10 experience again and again, for a hand-in that the player gets back."],
    ],
    [
      "kept by a refusal that forgets to hand it back",
      'if (ulevel < 10) return quest.say("Go away.");\nif (item1 === 50) quest.exp(10);\nelse quest.return_items();',
      LEGACY,
      ["N takes item 50, and withholds the reward."],
    ],
    [
      "kept beside the right one",
      "if (item1 === 50 || $item2 === 50) quest.exp(10);\nelse quest.return_items();",
      LEGACY,
      ["doubtful: N takes item 1 too, when it is added to the right hand-in."],
    ],
  ])("%s", (_, body, more, expected) => {
    expect(texts(onItem(body), more)).toEqual(expected);
  });
});

test.each([
  ["Ask of the [golems].", "moss", false],
  ["See my [lists of things].", "list of things", false],
  ["I am the [tea-maker].", "tea maker", false],
  ["Some [moss], or a [cake]?", "moss", false],
  ["I grow [moss]. I hate [golems].", "moss", true],
  ["Hear a [story].", "what story?", true],
  ["Ask Ping to [mend it], will you?", "moss", true],
  ["I need a [favor].", "what favor", true],
  ["I can [bind your soul].", "bind my soul", true],
  ["Beware of [Lord Grey].", "moss", true],
  ["Bring me two [silk threads].", "moss", true],
  ["Say that you [want] to craft [moss].", "moss", true],
  ["Go and tell him [all is well].", "moss", true],
])("in a world from EQEmu, with %j and /%s/, a dead link being doubtful is %s", (speech, pattern, isDoubtful) => {
  const script = onSay(
    `if (/hail/i.test(text)) quest.say("${speech}");\nif (/${pattern}/i.test(text)) quest.say("Hm.");`,
  );
  expect(texts(script, EQEMU).map((text) => text.startsWith("doubtful"))).toEqual([isDoubtful]);
});

test("repeats of one cause are one finding, and the most harmful comes first", async () => {
  const findings = await reported({
    "zones/town/A.js": onSay('if (/hail/i.test(text)) quest.say("A [job]?");'),
    "zones/town/B.js": onSay("if (/pay/i.test(text)) quest.exp(5);"),
    "zones/town/C.js": onSay('if (/one/i.test(text)) quest.sya("1");\nif (/two/i.test(text)) quest.sya("2");'),
    "zones/town/D.js": onSay('quest.sya("3");'),
  });
  expect(findings.map(({ finding, also }) => [finding, also?.length])).toEqual([
    ["error", 2],
    ["free-reward", undefined],
    ["dead-link", undefined],
  ]);
});

test("missing plugins are one finding, and a refund that only they could settle is none", async () => {
  const findings = await reported({
    "quay/Bram.pl": "sub EVENT_SAY { plugin::greet(); }",
    "quay/Tolla.pl": "sub EVENT_SAY { plugin::scold(); }\nsub EVENT_ITEM { if ($item1 == 50) { quest::exp(5); } }",
  });
  expect(findings).toMatchObject([{ finding: "error", also: [{ file: "quay/Tolla.pl", line: 1 }] }]);
});

test("a finding in an elsif is at that line", async () => {
  const script = `sub EVENT_ITEM {
  if (plugin::check_handin(\\%itemcount, 50 => 1)) {
    quest::exp(5);
  } elsif (plugin::check_handin(\\%itemcount, 51 => 1) && $ulevel > 9) {
    quest::exp(6);
  }
}`;
  expect(await reported({ "quay/Tolla.pl": script })).toMatchObject([{ finding: "eaten-item", line: 4 }]);
});

test("a finding says what it assumed", async () => {
  const script = 'export function EVENT_SIGNAL({ signal }) { if (signal === 4) quest.sya("Hm."); }';
  expect(await reported({ "zones/town/N.js": script })).toMatchObject([{ assumed: ["something sends signal 4"] }]);
});

test("an item's link is not a dead link", () => {
  expect(texts(onSay("if (/hail/i.test(text)) quest.say(`Bring me ${quest.varlink(50)}.`);"))).toEqual([]);
});
