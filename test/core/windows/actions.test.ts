import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { clerk, failed, opened, refused, showing, uiWorld } from "./support.ts";

const SHOP = `ui_data: () => ({ price }), ${showing(`
  <Button onClick={act("buy", { item: 1, price: d.price })} /><Button onClick={act("buy", { item: 2, price: 9 })} />
  <Button disabled onClick={act("steal")} />
  <Tabs><Tabs.Tab label="Staff" disabled><Button onClick={act("fire")} /></Tabs.Tab></Tabs>`)}`;
const shop = () => opened(SHOP, "let price = 5;");

describe("an action", () => {
  test("gets the view's own params, of which the line needs only enough", () => {
    const world = shop();
    world.act("buy", { params: { item: 1, price: 5 } });
    world.act("buy", { params: { item: 2 } });
    expect(world.heard()).toEqual(['buy {"item":1,"price":5}', 'buy {"item":2,"price":9}']);
  });

  test.each([
    ["that is not offered", { action: "bye" }, 'no action "bye". Did you mean "buy"'],
    ["with another price", { action: "buy", params: { item: 1, price: 0 } }, "with those params"],
    ["with more params", { action: "buy", params: { item: 1, price: 5, free: true } }, "with those params"],
    ["with a param of another type", { action: "buy", params: { item: "1" } }, "with those params"],
    ["with an inherited param", { action: "buy", params: { constructor: {} } }, "with those params"],
    ["that could be two", { action: "buy" }, "more than once"],
    ["with a value", { action: "buy", params: { item: 1 }, value: 3 }, "takes no value"],
    ["that is disabled", { action: "steal" }, "disabled"],
    ["on a disabled tab", { action: "fire" }, "disabled"],
    ["in another window", { action: "buy", window: "wim" }, 'Did you mean "win"'],
    ["for an earlier window", { action: "buy", window: "win", id: 9 }, "is not open"],
    ["in another player's window", { action: "buy", player: "Bram", id: 1 }, "no such window"],
  ])("%s is refused", (_, line, why) => {
    const world = shop();
    world.join("Bram");
    world.line("window_action", line);
    expect(world.heard()).toEqual([refused(why)]);
  });

  test("is judged by the view as it would be now, not as it was last sent", () => {
    const world = shop();
    world.run("price = 6");
    world.act("buy", { params: { item: 1, price: 5 } });
    expect(world.heard()).toEqual([refused("with those params")]);
  });

  test("cannot be let in by changing an effect", () => {
    const world = shop();
    const { props } = world.of("window_open")[0].view.children[2];
    props.disabled = false;
    world.act("steal");
    props.disabled = true;
    expect(world.heard()).toEqual([refused("disabled")]);
  });

  test("that fails is reported at its line, also after an await, and the window goes on", () => {
    const world = opened("async ui_act() {\nawait quest.sleep();\nnull.x; },");
    world.act("go");
    world.advance(100);
    expect(world.errors()).toMatchObject([{ file: "zones/harbor/Clerk.tsx", line: 7 }]);
    expect(world.statuses()).toEqual(["interactive"]);
  });

  test("of any shape reaches ui_act only as one of those offered", () => {
    const world = shop();
    const often = (usual) => fc.oneof({ weight: 6, arbitrary: usual }, fc.jsonValue());
    const params = fc.record({ item: often(fc.nat(2)), price: often(fc.constantFrom(undefined, 0, 5, 9, "5")) });
    const action = fc.constantFrom("buy", "buy", "steal", "fire");
    const lines = fc.record({ action, params, value: often(fc.constant(undefined)) });
    for (const line of fc.sample(lines, { seed: 1, numRuns: 600 }))
      world.line("window_action", JSON.parse(JSON.stringify(line)));
    const reached = world.heard().filter((text) => !text.startsWith("window_refused"));
    expect(new Set(reached)).toEqual(new Set(['buy {"item":1,"price":5}', 'buy {"item":2,"price":9}']));
  });
});

describe.each([
  ["NumberInput minValue={1} maxValue={9} step={2}", [[1], [9]], [0, 2, 11, "3", null, [3]]],
  ["NumberInput step={0.1}", [[0.1 + 0.2, 0.3], [-4.7]], [0.25, 1e300]],
  ["NumberInput", [[123456789012345]], [1.5]],
  ["Input maxLength={4}", [["<b>"], ["a\u001b\nbcdef", "a bc"], [12, "12"], ["abc😀", "abc"], [""]], [true, {}]],
  ["Checkbox", [[true], [false]], [1, "true"]],
  ['Dropdown options={["a", { value: 2, displayText: "Two" }]}', [["a"], [2], ["2", 2]], ["Two", "A", ["a"]]],
  [
    "ColorInput",
    [
      ["#F80", "#ff8800"],
      ["00aa11", "#00aa11"],
    ],
    ["red", "#12345", "url(x)"],
  ],
])("<%s>", (input, good, bad) => {
  const form = () => opened(showing(`<${input} onChange={act("set")} />`));

  test("takes what fits", () => {
    const world = form();
    for (const [value] of good) world.act("set", { value });
    expect(world.heard()).toEqual(good.map((pair) => `set ${JSON.stringify({ value: pair.at(-1) })}`));
  });

  test("refuses the rest", () => {
    const world = form();
    for (const value of bad) world.act("set", { value });
    expect(world.heard()).toEqual(bad.map(() => refused("must be")));
  });
});

describe("states", () => {
  /** The status after a move, and whether an action then gets through. */
  function tryAt(world, x) {
    world.move(x);
    world.act("go");
    const [status = "closed"] = world.statuses();
    expect(world.heard().includes("go {}")).toBe(status === "interactive");
    return status;
  }

  test.each([
    ["", {}, [15, 16, 30, 31, 75, 15, 76], "interactive update update disabled disabled interactive closed"],
    ["reach: 100,", {}, [100, 200, 500, 501], "interactive update disabled closed"],
    ["", { gm: true }, [9000], "interactive"],
    ['ui_state: "physical",', { gm: true }, [16, 76], "update closed"],
    ['ui_state: "always",', {}, [9000], "interactive"],
    ['ui_state: "never",', {}, [0], "closed"],
    ['ui_state: "admin",', {}, [0], "closed"],
    ['ui_state: "admin",', { status: 80 }, [9000], "interactive"],
    ['ui_state: "inventory", item: 7,', { items: { 7: 1 } }, [9000], "interactive"],
    ['ui_state: "inventory", item: 7,', {}, [0], "closed"],
    ['ui_state: "inventory",', { items: { 7: 1 } }, [0], "closed"],
    ['ui_state: "not_contained",', { x: 10 }, [10, 20, 5], "interactive update closed"],
    ['ui_state: "contained",', {}, [5, 6], "interactive closed"],
    ['ui_state: (user) => user.GetX() === 3 ? "disabled" : "physical",', {}, [2, 3, 20], "interactive disabled update"],
  ])("{ %s } for %j at %j", (spec, aria, places, statuses) => {
    const world = opened(spec, "export function EVENT_SPAWN() { quest.set_proximity(-5, 5, -5, 5); }", { aria });
    expect(places.map((x) => tryAt(world, x)).join(" ")).toBe(statuses);
  });

  test.each([
    ["admin", { status: 80 }, { event: "update", status: 0 }, "not staff"],
    ["inventory", { items: { 7: 1 } }, { event: "destroy", item: 7 }, "does not carry"],
    ["default", {}, { event: "move", npc: "Clerk", x: 20, y: 0 }, "20 away from Clerk"],
    ["default", {}, { event: "feign" }, "playing dead"],
  ])("%s is checked on the action itself, with no time passing", (state, aria, change, why) => {
    const world = opened(`ui_state: "${state}", item: 7,`, "", { aria });
    world.line(change.event, change);
    world.act("go");
    expect(world.heard()).toEqual([refused(why)]);
  });

  test("is checked by the clock without autoupdate too", () => {
    const world = opened("autoupdate: false,");
    world.line("move", { npc: "Clerk", x: 99, y: 0 });
    expect(world.advance(900).effects).toMatchObject([{ effect: "window_close", reason: "state" }]);
  });

  test("a window opens view-only but not disabled, and says why not", () => {
    expect(opened("", "", { aria: { x: 30 } }).statuses()).toEqual(["update"]);
    const world = opened("ui_close() { print('closed'); },", "", { aria: { x: 31 } });
    expect(world.heard()).toEqual([refused("Aria is 31 away from Clerk, and its reach is 15")]);
  });

  test("a view-only window keeps up, and a disabled one is frozen until it thaws", () => {
    const world = opened(`ui_data: () => ({ n }), ${showing("{d.n}")}`, "let n = 0;");
    const texts = [20, 40, 0].map((x) => {
      world.move(x);
      world.run("n++; win.update_all()");
      return world.text();
    });
    expect(texts).toEqual(["1", "1", "3"]);
  });

  test.each([
    ["throws", "{ throw new Error('no'); }", "no"],
    ["returns true", "true", "must be one of closed"],
    ["is async", "Promise.resolve('always')", "cannot be async"],
  ])("a custom state that %s closes the window", (_, body, message) => {
    const world = opened(`ui_state: () => isBad ? (() => ${body})() : "always",`, "let isBad = false;");
    world.run("isBad = true");
    world.act("go");
    expect(world.heard()).toEqual([failed(message), refused("cannot be used")]);
    expect(world.statuses()).toEqual([]);
  });

  test("an item's window lasts while it is carried", () => {
    const source = clerk('ui_state: "inventory",').replace("EVENT_SAY", "EVENT_ITEM_CLICK");
    const world = uiWorld({ "global/items/7.tsx": source });
    world.join("Aria", { items: { 7: 1 } });
    world.line("use", { item: 7 });
    expect(tryAt(world, 500)).toBe("interactive");
    world.line("destroy", { item: 7 });
    expect(world.statuses()).toEqual([]);
  });

  test("a door's window goes by the door's place, and a zone's is everywhere", () => {
    const world = opened("", "", { files: { "zone.yaml": "doors: { 1: { x: 100, y: 0 } }" }, aria: { x: 100 } });
    world.run("win.open($client, { source: $entity_list.GetDoorsByDoorID(1) }); win.open($client, { source: $zone });");
    world.move(120);
    expect(world.statuses()).toEqual(["update", "interactive"]);
  });
});
