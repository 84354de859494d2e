import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { accessBetween, meets } from "../../engine/guest/access/rules.ts";
import { testWorld } from "../support/world.ts";
import { printed, spawnScript } from "./support.ts";

const ACCESS = 'import * as a from "questhost/access"; import { path_to } from "questhost/movement";';
const value = (name, ...args) =>
  JSON.parse(printed(ACCESS, `print(JSON.stringify(a.${name}(...${JSON.stringify(args)})))`)[0]);

test.each([
  [["A", "B"], ["A", "B"], true],
  [["A", "B"], ["A"], false],
  [[["A", "B"]], ["B"], true],
  [["A", ["B", "C"]], ["A", "C"], true],
  [["A", ["B", "C"]], ["B", "C"], false],
  [[], [], true],
  [null, [], true],
  [[[]], ["A"], false],
  [["A"], "AB", false],
])("has_access(%j, %j) is %s", (required, held, expected) => {
  expect(value("has_access", required, held)).toBe(expected);
});

describe("door_access", () => {
  test.each([
    [
      ["A", "B"],
      ["B", "C"],
      ["A", "B", "C"],
      ["A", "C"],
    ],
    [[["A", "B"]], [["A", "B", "C"], "D"], [["A", "B"], "D"], [["A", "B"], "D"]],
    [["A"], [["A", "B"]], ["A"], ["A"]],
    [[["A", "B"]], ["A"], [["A", "B"], "A"], ["A"]],
  ])("between %j and %j", (front, rear, union, difference) => {
    const door = (first, second) =>
      value("door_access", { req_access: front, secure: first }, { req_access: rear, secure: second });
    expect([door(true, false), door(false, true), door(true, true), door(false, false)]).toEqual([
      union,
      union,
      union,
      difference,
    ]);
  });

  test("uses one area twice where the other side is solid", () => {
    expect(value("door_access", { req_access: ["A"], secure: true }, null)).toEqual(["A"]);
    expect(value("door_access", null, { req_access: ["A"] })).toEqual([]);
  });

  test("of a secure door admits exactly who may be on both sides; of another, who may cross from their own", () => {
    const code = fc.constantFrom("A", "B", "C", "D");
    const access = fc.array(fc.oneof(code, fc.array(code, { minLength: 1, maxLength: 3 })), { maxLength: 3 });
    const check = (front, rear, codes) => {
      const held = new Set(codes);
      const opens = (secure) => meets(accessBetween({ req_access: front, secure }, { req_access: rear }), held);
      const [inFront, inRear] = [meets(front, held), meets(rear, held)];
      expect(opens(true)).toBe(inFront && inRear);
      if (inFront || inRear) expect(opens(false)).toBe(inFront && inRear);
    };
    fc.assert(fc.property(access, access, fc.array(code, { maxLength: 3 }), check), { seed: 1, numRuns: 500 });
  });
});

const FILES = {
  "world.yaml":
    "items: { 1: { name: Pass, access: [crew] }, 2: { name: Seal, access: [purser] } }\nnpc_types: { 7: { name: Mate, access: [crew] } }",
  "zone.yaml": `
areas:
  1: { min_x: 0, max_x: 10, min_y: 0, max_y: 10, req_access: [crew] }
  2: { min_x: 10, max_x: 20, min_y: 0, max_y: 10, req_access: [[purser, captain]], secure: true }
doors:
  1: { x: 5, y: 0 }
  2: { x: 10, y: 5 }
  3: { x: 5, y: 5 }
  4: { x: 15, y: 5, autoset_access: false }
  5: { x: 50, autoset_access: false, req_access: [captain] }
  6: { x: 50, between: [2, 1] }
`,
};
const click = (world, door, player = "Aria") =>
  world.play({ event: "door", player, door }).effects.map(({ effect }) => effect);

describe("the doors of zone.yaml", () => {
  test("inherit from the areas on their sides, unless they opt out", () => {
    const body =
      "for (let id = 1; id <= 6; id++) print(a.describe_access(a.get_req_access($entity_list.FindDoor(id))));";
    expect(printed(ACCESS, body, 0, FILES)).toEqual([
      ...["crew", "(purser or captain) and crew", "nothing", "nothing", "captain", "(purser or captain) and crew"],
    ]);
  });

  test("open for the codes of carried items, with no script", () => {
    const world = testWorld(FILES);
    world.join("Aria", { items: { 1: 1 } });
    world.join("Bo", { items: { 1: 1, 2: 1 } });
    expect([click(world, 2), click(world, 1), click(world, 2, "Bo")]).toEqual([["message"], ["door"], ["door"]]);
  });

  test("open for granted codes until they are revoked", () => {
    const world = testWorld({
      ...FILES,
      "player.ts": `${ACCESS} export function EVENT_SAY({ client, text }) { a[text](client, "captain"); print(a.get_access(client), a.check_access(client, ["captain"])); }`,
    });
    world.join("Aria", { items: { 1: 1 } });
    world.say(undefined, "grant_access");
    expect(click(world, 2)).toEqual(["door"]);
    world.say(undefined, "revoke_access");
    expect(click(world, 5)).toEqual(["message"]);
    expect(world.texts().slice(0, 2)).toEqual(['["crew", "captain"] true', '["crew"] false']);
  });

  test("stay shut for codes that a failed trade granted", () => {
    const world = testWorld({
      ...FILES,
      "Clerk.ts": `${ACCESS} export function EVENT_ITEM({ client }) { a.grant_access(client, "captain"); throw new Error("oops"); }`,
    });
    world.spawn("Clerk");
    world.join("Aria");
    world.play({ event: "trade", player: "Aria", npc: "Clerk", gold: 1 });
    expect(click(world, 5)).toEqual(["message"]);
  });

  test("say so when their own list is overridden", () => {
    const world = testWorld({ "zone.yaml": "doors: { 1: { req_access: [crew] } }" });
    world.join();
    expect(world.of("notice")).toMatchObject([
      { file: "zones/harbor/zone.yaml", text: expect.stringContaining("autoset_access: false") },
    ]);
  });

  test.each([
    ["areas:\n  1: { min_x: 0, max_x: 1, min_y: 0, max_y: 1, req_access: [[[a]]] }", "must be text"],
    ["doors:\n  1: { between: [1, 2] }", "There is no area 1"],
    ["obstacles:\n  - { min_x: 0, max_x: 1, min_y: 0, max_y: 1, door: 3 }", "There is no door 3"],
    ["obstacles:\n  - { min_x: 2, max_x: 1, min_y: 0, max_y: 1 }", "Swap them"],
  ])("refuse %j at its line", (yaml, text) => {
    expect(() => testWorld({ "zone.yaml": yaml }).join()).toThrow(
      expect.objectContaining({ line: 2, message: expect.stringContaining(text) }),
    );
  });

  test("let a path through only for a mover who can open them", () => {
    const zone = `${FILES["zone.yaml"]}obstacles: [{ min_x: -99, max_x: 99, min_y: 0.5, max_y: 0.5, door: 1 }]`;
    const body = `const mate = $entity_list.GetMobByID(quest.spawn2(7, 0, 0, 0, 0, 0, 0));
      for (const mob of [npc, mate]) path_to(mob, { x: 0, y: 5 }); await quest.wait(1); print(npc.GetY() < 0.5, mate.GetY());`;
    expect(printed(ACCESS, body, 1, { ...FILES, "zone.yaml": zone })).toEqual(["true 5"]);
  });
});

describe("a policy", () => {
  const decide = (rules, request = "{ sender: aria, object: npc }") => {
    const world = spawnScript(
      ACCESS,
      `await quest.wait(1); const [aria, bo] = $entity_list.GetClientList(); print(await a.define_policy(${rules}).open(${request}));`,
    );
    world.join("Aria");
    world.join("Bo");
    world.advance(5000);
    return world.texts();
  };

  test.each([
    ["{}", undefined, "false"],
    ["{ open: () => true }", undefined, "true"],
    ["{ open: () => 'yes' }", undefined, "false"],
    ["{ open: () => true }", "{ sender: aria, actor: bo, object: npc }", "false"],
    ["{ open: () => true, owns: () => true }", "{ sender: aria, actor: bo, object: npc }", "true"],
    ["{ open: () => true }", "{ sender: npc, object: npc }", "false"],
    ["{ open: () => true }", "{ sender: aria, object: null }", "false"],
    ["{ async open() { await quest.wait(1); return true; } }", undefined, "true"],
    [
      "{ async open({ object }) { await quest.wait(1); object.Depop(); return true; } }",
      "{ sender: aria, object: $entity_list.GetMobByID(quest.spawn2(7, 0, 0, 0, 0, 0, 0)) }",
      "false",
    ],
    ["{ open() { throw new Error('oops'); } }", undefined, "error: oops"],
  ])("%s on %s gives %s", (rules, request, expected) => {
    expect(decide(rules, request)).toEqual([expected]);
  });

  test.each([
    [[["Aria", "1234"]], 0, 1],
    [
      [
        ["Aria", "9999"],
        ["Aria", "1234"],
      ],
      0,
      0,
    ],
    [[["Bo", "1234"]], 0, 0],
    [[["Aria", "1234"]], 31_000, 0],
  ])("asks for a PIN at a door: %j after %i ms", (answers, delay, openings) => {
    const world = spawnScript(
      ACCESS,
      `a.protect_door($entity_list.FindDoor(4), a.define_policy({ open: async ({ sender }) => (await a.ask(sender, "PIN?")) === "1234" }));`,
      FILES,
    );
    world.join("Aria");
    expect(click(world, 4)).toEqual(["message"]);
    world.advance(delay);
    for (const [player, text] of answers) world.say(undefined, text, { player });
    expect(world.of("door", "error")).toHaveLength(openings);
  });
});
