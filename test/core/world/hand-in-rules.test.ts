import { describe, expect, test } from "vitest";
import { scene, trade } from "./support.ts";

function under(rules, body, yaml = "") {
  const script = body === undefined ? "function EVENT_SAY() {}" : `function EVENT_ITEM(event) { ${body} }`;
  const files = { "Guard.js": script, "world.yaml": `hand_in_rules: ${rules}\n${yaml}` };
  return scene(files, { aria: { items: { 7: 9, 8: 9 }, gold: 20 } });
}

const pet = { event: "spawn", npc: "Pup", npc_id: 1003, owner: "Aria" };

describe("under EQEmu's legacy rules", () => {
  test("what a script gives back is returned, and the NPC keeps the rest", () => {
    const world = under("eqemu_legacy", "quest.summonitem(9); quest.summonitem(8); quest.givecash(0, 0, 2, 0);");
    expect(world.tell(trade({ 7: 1, 8: 1 }, { gold: 5 }))).toEqual([
      "Aria receives item 9.",
      "Aria gets back item 8.",
      "Aria gets back 2 gold.",
      "Aria gives up item 7.",
      "Aria gives up 3 gold.",
    ]);
    expect(world.character().purse.gold).toBe(17);
  });

  test("more than was offered is a gift", () => {
    const world = under("eqemu_legacy", "quest.summonitem(7, 3); quest.givecash(0, 0, 6, 0);");
    expect(world.tell(trade({ 7: 1 }, { gold: 5 }))).toEqual([
      "Aria gets back item 7.",
      "Aria receives 2 × item 7.",
      "Aria receives 6 gold.",
      "Aria gives up 5 gold.",
    ]);
  });

  test.each([
    ["items that fit lie singly", trade({ 7: 2, 8: 1 }), '{"0":1,"7":2,"8":1} 1'],
    ["more lie in stacks", trade({ 7: 5 }), '{"0":3,"7":1} 5'],
    ["the line may say how they lie", trade({}, { slots: [{ item: 7, count: 2 }, { item: 7 }] }), '{"0":2,"7":2} 2'],
  ])("itemcount counts slots: %s", (_name, line, told) => {
    expect(under("eqemu_legacy", "print(JSON.stringify($itemcount), $item1_charges);").tell(line)[0]).toBe(told);
  });

  test.each(["quest.summonitem(9)", "quest.exp(1)", "quest.givecash(1)"])(
    "%s sets the time that old helpers read",
    (gift) => {
      const age = 'print(Date.now() / 1000 - $client.GetEntityVariable("Stop_Return") < 0.3);';
      const told = under("eqemu_legacy", `${age} ${gift}; ${age}`).tell(trade({ 7: 1 }, { t: "5s" }));
      expect(told.filter((text) => /^(true|false)$/.test(text))).toEqual(["false", "true"]);
    },
  );

  test("part of a stack can be given back", () => {
    const world = under("eqemu_legacy", "$item1_inst.SetCharges(2); $client.PushItemOnCursor($item1_inst);");
    expect(world.tell(trade({ 7: 5 }))).toEqual(["Aria gets back 2 × item 7.", "Aria gives up 3 × item 7."]);
  });

  test("what does not fit the window goes back", () => {
    const told = under("eqemu_legacy", "").tell(trade({ 1: 1, 2: 1, 3: 1, 4: 1, 5: 1 }));
    expect(told.filter((text) => text.includes("gets back"))).toEqual(["Aria gets back item 5."]);
  });

  test("a script that uses the host's check gets the host's returns", () => {
    expect(under("eqemu_legacy", "quest.handin({ 7: 1 });").tell(trade({ 7: 1, 8: 1 }))).toEqual([
      "Aria gives up item 7.",
      "Aria gets back item 8.",
    ]);
  });

  test("a failure returns each thing once", () => {
    const world = under("eqemu_legacy", "quest.summonitem(7); quest.givecash(0, 0, 1, 0); throw new Error('oops');");
    const { effects } = world.play(trade({ 7: 2 }, { gold: 2 }));
    expect(effects.map(({ effect, count, gold }) => [effect, count ?? gold])).toEqual([
      ["error", undefined],
      ["return", 2],
      ["return", 2],
    ]);
    expect([world.character().items[7].count, world.character().purse.gold]).toEqual([9, 20]);
  });

  test("an NPC with no handler keeps all, and drops what can be dropped", () => {
    const world = under("eqemu_legacy", undefined, "items: { 8: { name: Ring, no_drop: true } }");
    expect(world.play(trade({ 7: 1, 8: 1 })).effects.map(({ effect }) => effect)).toEqual(["take", "take"]);
    world.play({ event: "kill", player: "Aria", npc: "Guard" });
    expect(world.tell({ event: "loot", player: "Aria", npc: "Guard" })).toEqual(["Aria receives item 7."]);
  });
});

describe("under today's EQEmu rules", () => {
  test("once a script has given any coin, none of the offer's go back", () => {
    const world = under("eqemu", "quest.givecash(0, 0, $gold - 3, 0);");
    expect(world.tell(trade({}, { gold: 5 }))).toEqual(["Aria receives 2 gold.", "Aria gives up 5 gold."]);
    expect(world.tell(trade({}, { gold: 3 }))).toEqual(["Aria gets back 3 gold."]);
  });

  test("once it has given an offered item, no item goes back", () => {
    expect(under("eqemu", "quest.summonitem(7);").tell(trade({ 7: 1, 8: 1 }))).toEqual([
      "Aria receives item 7.",
      "Aria gives up item 7.",
      "Aria gives up item 8.",
    ]);
  });

  test.each(["no_drop: true", "quest_item: true", "pet_usable: false"])(
    "a pet refuses only an item with %s",
    (mark) => {
      const world = under("eqemu", undefined, `items: { 8: { name: Ring, ${mark} } }`);
      world.play(pet);
      const { effects } = world.play(trade({ 7: 1, 8: 1 }, { npc: "Pup" }));
      expect(effects.map(({ effect, item }) => [effect, item])).toEqual([
        ["take", 7],
        ["return", 8],
      ]);
    },
  );
});

test("a world that names no rules offsets gifts one by one, and its pets take nothing", () => {
  const world = scene({
    "Guard.js": "function EVENT_ITEM() { quest.givecash(0, 0, 2, 0); }",
    "world.yaml": "gifts_are_returns: true",
  });
  expect(world.tell(trade({}, { gold: 5 })).at(-1)).toBe("Aria gets back 3 gold.");
  world.play(pet);
  expect(world.tell(trade({ 7: 1 }, { npc: "Pup" }))).toEqual(["Aria gets back item 7."]);
});

test.each([
  ["npc.SetLevel(9)", "SetLevel"],
  ["quest.npcrace(60)", "npcrace"],
  ["quest.setanim(npc.GetNPCTypeID(), 1)", "SetAppearance"],
])("%s outlasts a failed trade, and so does its call", (change, name) => {
  const world = under("questhost", `const { npc } = event; ${change}; throw new Error("oops");`);
  expect(world.play(trade({ 7: 1 })).effects).toContainEqual(expect.objectContaining({ effect: "call", name }));
});

test.each([
  ["", false],
  ["true", true],
])("repopzone(%s) brings back an NPC that is waiting to respawn: %s", (force, isBack) => {
  const world = scene({
    "player.js": `function EVENT_SAY({ text }) { text === "repop" ? quest.repopzone(${force}) : print(quest.isnpcspawned(1002)); }`,
    "zone.yaml": "spawns: [{ npc: Gull, npc_id: 1002, respawn: 10m }]",
  });
  const look = { event: "say", player: "Aria", text: "look" };
  world.play({ event: "kill", player: "Aria", npc: "Gull" });
  world.play({ ...look, text: "repop" });
  expect(world.tell({ ...look, t: "1s" })).toEqual([`${isBack}`]);
  expect(world.tell({ ...look, t: "11m" }).at(-1)).toBe("true");
});
