import { describe, expect, test } from "vitest";
import { aria, both, hit, say, scene, trade } from "./support.ts";

const onItem = (body) => ({ "Guard.js": `function EVENT_ITEM(event) { ${body} }` });
const checks = (...required) => onItem(required.map((each) => `print(quest.handin(${each}));`).join(" "));
const verdicts = (told) => told.filter((text) => /^(true|false)$/.test(text)).join();
const counts = ({ items }) => Object.fromEntries(Object.entries(items).map(([id, { count }]) => [id, count]));

describe("a hand-in", () => {
  test("with no script, all comes back", () => {
    const world = scene({}, { aria: { items: { 7: 3 }, gold: 5 } });
    world.reload("Guard.js", null);
    expect(world.tell(trade({ 7: 2 }, { gold: 1, copper: 0 }))).toEqual([
      "Aria gets back 2 × item 7.",
      "Aria gets back 1 gold.",
    ]);
    expect([counts(world.character()), world.character().purse.gold]).toEqual([{ 7: 3 }, 5]);
  });

  test("takes what is required from a stack, and returns the rest", () => {
    const world = scene(onItem("if (quest.handin({ 7: 2, gold: 3 })) quest.summonitem(9);"), {
      aria: { items: { 7: 5 }, gold: 4 },
    });
    expect(world.play(trade({ 7: 3, 8: 1 }, { gold: 3 })).effects.map(({ t, zone, entity, ...rest }) => rest)).toEqual([
      { effect: "take", ...aria, item: 7, count: 2 },
      { effect: "take", ...aria, gold: 3 },
      { effect: "give", ...aria, item: 9, count: 1 },
      { effect: "return", ...aria, item: 7, count: 1 },
      { effect: "return", ...aria, item: 8, count: 1 },
    ]);
    expect([counts(world.character()), world.character().purse.gold]).toEqual([{ 7: 3, 8: 1, 9: 1 }, 1]);
  });

  test.each([
    ["checks can repeat", ["{ 7: 2 }", "{ 7: 2 }", "{ 7: 2 }", "{ 7: 1 }"], trade({ 7: 5 }), "true,true,false,true"],
    [
      "a failed check uses nothing up",
      ["{ 7: 1, 8: 1 }", "{ 7: 1, gold: 9 }", "{ 7: 1 }"],
      trade({ 7: 1 }),
      "false,false,true",
    ],
    [
      "coins must be exact",
      ["{ platinum: 1 }", "{ gold: 9 }", "{ gold: 10 }", "{ gold: 10 }"],
      trade({}, { gold: 10 }),
      "false,false,true,false",
    ],
    ["coins that nobody asked for fail an item check", ["{ 7: 1 }"], trade({ 7: 1 }, { copper: 1 }), "false"],
    ["a check of coins alone fails while items remain", ["{ gold: 1 }"], trade({ 7: 1 }, { gold: 1 }), "false"],
    ["asking for nothing never succeeds", ["{}", "{ 7: 0 }", "{ 0: 1 }"], trade({}), "false,false,false"],
  ])("%s", (_what, required, line, results) => {
    expect(verdicts(scene(checks(...required)).tell(line))).toBe(results);
  });

  test("exports the window's slots, with items that do not stack spread over them", () => {
    const world = scene({
      "world.yaml": "items: { 8: { name: Sword, stackable: false } }",
      ...onItem(
        "print($item1, $item1_charges, $item2, $item3, $item4, $item2_inst.GetName(), $item4_inst, $gold, JSON.stringify($itemcount), event.trade.item1.GetCharges());",
      ),
    });
    expect(world.tell(trade({ 7: 5, 8: 2 }, { gold: 1 }))[0]).toBe('7 5 8 8 0 Sword null 1 {"7":5,"8":2} 5');
  });

  test("has one ledger for the local, the global and an encounter's handlers", () => {
    const check = "print(quest.handin({ 7: 1 }))";
    const world = scene({
      ...onItem(check),
      "global/global_npc.js": `function EVENT_ITEM() { ${check} }`,
      "zone.yaml": "encounters: [toll]",
      "encounters/toll.js": `quest.register_npc_event("EVENT_ITEM", 1, () => { ${check} });`,
    });
    expect(verdicts(world.tell(trade({ 7: 2 })))).toBe("true,true,false");
  });

  test("may be handled as EVENT_TRADE", () => {
    expect(scene({ "Guard.js": "function EVENT_TRADE() { quest.handin({ 7: 1 }); }" }).tell(trade({ 7: 1 }))).toEqual([
      "Aria gives up item 7.",
    ]);
  });

  test("to an NPC that is fighting the player goes straight back", () => {
    expect(scene(checks("{ 7: 1 }")).tell(hit(1), trade({ 7: 1 }))).toEqual(["Aria gets back item 7."]);
  });

  test("is over at the first await, and says so", () => {
    const world = scene({ "Guard.js": "async function EVENT_ITEM() { await quest.wait(1); quest.handin({ 7: 1 }); }" });
    expect(world.tell(trade({ 7: 1 }))).toEqual(["Aria gets back item 7."]);
    expect(world.after(1000)).toEqual([expect.stringContaining("no hand-in is under way")]);
  });

  test("refuses a misspelt coin", () => {
    expect(scene(checks("{ plat: 1 }")).tell(trade({}, { platinum: 1 }))).toEqual([
      expect.stringContaining("an item id or one of platinum"),
      "Aria gets back 1 platinum.",
    ]);
  });

  test("that comes back is worn and augmented as before", () => {
    const world = scene({ "Guard.js": "" });
    world.tell(
      { event: "equip", ...aria, item: 7, slot: "head" },
      { event: "augment", ...aria, item: 7, augment: 8 },
      trade({ 7: 1 }),
    );
    expect(
      world.run("[$client.HasItemEquippedByID(7), $client.GetAugmentIDAt(2, 0), $client.HasItem(8)].join()"),
    ).toEqual([expect.stringContaining("true,8,true")]);
  });

  test("with EQEmu's settings, a gift of what was offered is its return, and the NPC remarks on the rest", () => {
    const world = scene({
      "world.yaml": '{ gifts_are_returns: true, return_remark: "Keep it, {name}." }',
      ...onItem("quest.summonitem($item1); quest.givecash(0, 0, $gold, 0);"),
    });
    expect(world.tell(trade({ 7: 1, 8: 1 }, { gold: 2 })).slice(-2)).toEqual([
      'Guard says, "Keep it, Aria."',
      "Aria gets back item 8.",
    ]);
    expect([counts(world.character()), world.character().purse.gold]).toEqual([{ 7: 1, 8: 1 }, 2]);
  });
});

describe("a multi-quest", () => {
  const quest = (more = "") =>
    scene(onItem(`if (quest.handin({ 7: 2, 8: 1 })) { quest.summonitem(9); ${more} }`), {
      guard: { multiquest: true },
    });

  test("keeps the parts that it needs from each player, and rewards the last", () => {
    const world = quest();
    expect(world.tell(trade({ 7: 3, 6: 1 }))).toEqual([
      "Aria gives up 2 × item 7.",
      "Aria gets back item 6.",
      "Aria gets back item 7.",
    ]);
    expect(world.tell({ event: "join", player: "Bram" }, trade({ 8: 1, 7: 1 }, { player: "Bram" }))).toEqual([
      "Bram gives up item 8.",
      "Bram receives item 9.",
      "Bram gets back item 7.",
    ]);
    expect(world.tell(trade({ 8: 1 }))).toEqual(["Aria gives up item 8."]);
  });

  test("still has the earlier parts after a trade has failed", () => {
    const world = quest("if ($item2) throw 1;");
    world.tell(trade({ 7: 2 }), trade({ 8: 1, 6: 1 }));
    expect(world.tell(trade({ 8: 1 }))).toContain("Aria receives item 9.");
  });
});

describe("a trade whose handler fails", () => {
  const GENEROUS = `quest.handin({ 7: 1, gold: 1 }); quest.say("Here.");
    quest.summonitem(9); quest.givecash(1, 2, 3, 4); quest.exp(9000); quest.faction(3, 5); quest.assigntask(4);
    $client.NukeItem(6); $client.AddAAPoints(3); quest.ding(); quest.creategroundobject(9, 0, 0, 0); quest.addloot(9);
    quest.set_timeout(1, () => quest.summonitem(9)); $client.SetEntityVariable("paid", 1);
    quest.set_data("paid", 1); $client.SetBucket("paid", 1); quest.setglobal("paid", 1, 5, "F"); quest.movepc("isle", 0, 0, 0);`;
  const STATE = `JSON.stringify([quest.get_data("paid"), $client.GetBucket("paid"), $qglobals, $client.GetLevel(), $client.GetAAPoints(),
    $client.GetEntityVariables(), $client.HasItem(6), $npc.HasItem(9), $entity_list.GetObjectList(), $client.GetCharacterFactionLevel(3), $client.IsTaskActive(4)])`;

  test.each([
    ["throws", onItem(`${GENEROUS} throw new Error("no");`)],
    ["never ends", onItem(`${GENEROUS} for (;;);`)],
    ["rejects", { "Guard.js": `async function EVENT_ITEM() { ${GENEROUS} await null; throw new Error("no"); }` }],
    [
      "is followed by a global one that throws",
      { ...onItem(GENEROUS), "global/global_npc.js": "function EVENT_ITEM() { null.x; }" },
    ],
    [
      "has a listener that throws",
      {
        "Guard.js": `function EVENT_SPAWN() { quest.register_signal($npc, "EVENT_ITEM", () => null.x); } function EVENT_ITEM() { ${GENEROUS} }`,
      },
    ],
  ])("is undone whole if it %s", (_how, files) => {
    const world = scene(
      { "world.yaml": "limits: { fuel: 100000 }", ...files },
      { aria: { items: { 6: 1, 7: 1 }, gold: 1 } },
    );
    const [before, state] = [structuredClone(world.character()), world.run(STATE)];
    expect(world.tell(trade({ 7: 1 }, { gold: 1 }))).toEqual([
      'Guard says, "Here."',
      expect.stringMatching(/^error/),
      "Aria gets back item 7.",
      "Aria gets back 1 gold.",
    ]);
    expect(world.after(1000)).toEqual([]);
    expect(world.character()).toEqual(before);
    expect(world.run(STATE)).toEqual(state);
  });

  test("reports no gift when it is stopped for its effects in a command on the NPC", () => {
    const world = scene({ "world.yaml": "limits: { effects: 1 }", ...onItem("quest.summonitem(9); $npc.SetHP(5);") });
    expect(world.tell(trade({ 7: 1 }))).toEqual([expect.stringContaining("limits.effects"), "Aria gets back item 7."]);
  });

  test("stands if what failed was another event inside it", () => {
    const world = scene({
      ...onItem("quest.handin({ 7: 1 }); quest.spawn2(2, 0, 0, 0, 0, 0); quest.summonitem(9);"),
      "2.js": "function EVENT_SPAWN() { null.x; }",
    });
    world.tell(trade({ 7: 1 }));
    expect([world.errors().length, counts(world.character())]).toEqual([1, { 9: 1 }]);
  });
});

test("paying from the purse gives change, and takes nothing if there is too little", () => {
  const world = scene(
    { "Guard.js": "function EVENT_SAY() { print($client.TakeMoneyFromPP(Number($text))); }" },
    { aria: { platinum: 1, copper: 3 } },
  );
  expect(world.tell(say("1004"), say("25"))).toEqual([
    "false",
    "Aria gives up 1 platinum, 3 copper.",
    "Aria receives 9 gold, 7 silver, 8 copper.",
    "true",
  ]);
});

test("QuestReward takes its parts in order or by name", () => {
  const world = scene({
    "Guard.js":
      "function EVENT_SAY() { $client.QuestReward($npc, 1, 0, 2, 0, 7, 10); $client.QuestReward($npc, { items: [8, 9], faction: [3, -5] }); }",
  });
  expect(world.tell({ event: "say", ...both, text: "" })).toEqual([
    "Aria receives 2 gold, 1 copper.",
    "Aria receives item 7.",
    "Aria gains 10 experience.",
    "Aria receives item 8.",
    "Aria receives item 9.",
    "Aria loses 5 with faction 3, and has -5.",
  ]);
});
