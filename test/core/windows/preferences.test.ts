import { describe, expect, test } from "vitest";
import { diskWorld } from "../../support/cli.ts";
import { failed, refused, uiWorld } from "./support.ts";

const IMPORT = 'import { open_preferences, preference, randomize_preferences } from "questhost/preferences";';
const FILE = "global/global_player.js";
const source = (code) => `${IMPORT} const open = open_preferences, randomize = randomize_preferences;\n${code}`;

function defined(code, files = {}, options = {}) {
  const world = uiWorld({ [FILE]: source(code), ...files }, options);
  world.join("Aria");
  return Object.assign(world, {
    ask(expression, player = "Aria") {
      const { effects } = world.play({
        event: "eval",
        player,
        file: FILE,
        code: `print(JSON.stringify(${expression}))`,
      });
      world.effects.length = 0;
      const [{ effect, text }] = effects.filter((each) => /print|error/.test(each.effect)).slice(-2);
      return effect === "error" ? `error: ${text}` : JSON.parse(text);
    },
    set: (key, value) => world.act("set", { params: { key }, value }),
  });
}

describe.each([
  ['numeric("p", { minimum: 1, maximum: 8, default: 2 })', 2, [[8], [3.4, 3], ["5", 5]], [0, 9, "", null, "x"]],
  [
    'numeric("p", { minimum: 0, maximum: 1, step: 0.15, default: 0 })',
    0,
    [
      [0.44, 0.45],
      [1, 0.9],
    ],
    [-0.1],
  ],
  ['toggle("p")', true, [[false], [1, true]], ["maybe", null]],
  ['choice("p", { choices: ["a", { value: "b", label: "B" }], default: "a" })', "a", [["b"]], ["B", 1]],
  ['color("p", { default: "#F80" })', "ff8800", [["#00AA11", "00aa11"], ["123456"]], ["red", 123456]],
  ['name("p")', "Aria", [["  Zoë  d'Or-Li ", "Zoë d'Or-Li"], ["李明"]], ["A", "<b>Bo</b>", "R2", "-x", "x".repeat(33)]],
  ['name("p", { allow_numbers: true })', "Aria", [["R2"]], ["R2!"]],
  ['text("p", { default: "x", max_length: 8 })', "x", [["<b>"], [""]], ["a\nb", "123456789"]],
])("preference.%s", (definition, initial, good, bad) => {
  const world = () => defined(`const p = preference.${definition};`);
  const setting = (value) => `[p.set($client, ${JSON.stringify(value)}), p.get($client)]`;

  test("takes valid values in their normal form, and can be reset", () => {
    const { ask } = world();
    expect(good.map(([value]) => ask(setting(value)))).toEqual(good.map((pair) => [true, pair.at(-1)]));
    expect(ask("(p.reset($client), p.get($client))")).toBe(initial);
  });

  test("refuses the rest, and keeps its value", () => {
    const { ask } = world();
    expect(bad.map((value) => ask(setting(value)))).toEqual(bad.map(() => [false, initial]));
  });
});

test("random defaults come from the seed, are valid, and stay until they are randomized", () => {
  const code = `const all = [preference.numeric("n", { minimum: 10, maximum: 1e6, step: 10 }), preference.color("c"),
    preference.choice("k", { choices: ["a", "b"] }), preference.toggle("t", { random: () => false }), preference.color("mine", { scope: "player" })];`;
  const start = (seed) => defined(code, { "world.yaml": "answers: [{ name: AccountName, value: me }]" }, { seed });
  const ALL = "all.map((p) => p.get($client))";
  const { ask } = start(1);
  const first = ask(ALL);
  expect(first.join()).toMatch(/^\d+0,[\da-f]{6},[ab],true,[\da-f]{6}$/);
  expect([ask(ALL), start(1).ask(ALL)]).toEqual([first, first]);
  expect(start(2).ask(ALL)).not.toEqual(first);
  const second = ask(`(randomize($client), ${ALL})`);
  expect([0, 1, 3, 4].map((index) => second[index] === first[index])).toEqual([false, false, false, true]);
});

test("a default can depend on another preference", () => {
  const { ask } = defined(`const tall = preference.toggle("tall");
    const size = preference.numeric("size", { minimum: 1, maximum: 9, default: (client) => (tall.get(client) ? 8 : 4) });`);
  expect(ask("(tall.set($client, false), size.get($client))")).toBe(4);
});

test("a character's preference is its own, and a player's is the account's", () => {
  const world = defined(
    'const own = preference.toggle("own"), shared = preference.toggle("shared", { scope: "player" });',
    {},
    { answer: ({ on }) => (on === "Cara" ? "other" : "same") },
  );
  world.ask("[own.set($client, false), shared.set($client, false)]");
  const of = (player) => world.join(player) && world.ask("[own.get($client), shared.get($client)]", player);
  expect([of("Bram"), of("Cara")]).toEqual([
    [true, false],
    [true, true],
  ]);
});

test("they last from one run to the next in the database", async () => {
  const code =
    'const p = preference.name("p"); export function EVENT_SAY({ text, client }) { print(p.get(client)); p.set(client, text); }';
  const visit = (text) => [
    { event: "join", zone: "inn", player: "Aria" },
    { event: "say", player: "Aria", text },
  ];
  const world = diskWorld({ [FILE]: source(code), "1.jsonl": visit("Wren"), "2.jsonl": visit("Lark") });
  const play = async (log) =>
    (await world.run(["replay", log, "--db", "w.db", "--json"])).json().map(({ text }) => text);
  expect([await play("1.jsonl"), await play("2.jsonl")]).toEqual([["Aria"], ["Wren"]]);
});

describe("hooks", () => {
  const hook = (key, more = "") =>
    `const ${key} = preference.toggle("${key}", { apply: (client, value) => print("${key}", client.GetName(), value), ${more} });`;

  test("apply on entering each zone, by priority, and one that fails stops no other", () => {
    const world = defined(hook("a", "priority: 2") + hook("b") + hook("c", "priority: 1, apply() { null.x; }"));
    const applied = ["b Aria true", failed("null"), "a Aria true"];
    expect(world.heard()).toEqual(applied);
    world.line("travel", { to: "marsh" });
    expect(world.heard()).toEqual(applied);
  });

  test("apply on a change, and only then", () => {
    const world = defined(
      hook("a") + hook("b", 'apply_updated: (_client, value, before) => print("updated", before, value)'),
    );
    world.ask("open($client).is_open");
    for (const key of ["a", "a", "b"]) world.set(key, false);
    expect(world.heard()).toEqual(["a Aria false", "updated true false"]);
  });

  test("an inaccessible preference is not applied, shown or set, from the moment that it is so", () => {
    const world = defined(hook("a", "is_accessible: (client) => client.GetLevel() >= 10"));
    expect(world.heard()).toEqual([]);
    expect(world.ask("a.set($client, false)")).toBe(false);
    world.line("update", { level: 10 });
    world.ask("open($client).is_open");
    expect(world.text()).toContain("A [x] On");
    world.line("update", { level: 9 });
    world.set("a", false);
    expect(world.heard()).toEqual([refused('no action "set"')]);
    expect(world.text()).toContain("nothing to set");
  });
});

describe("the window", () => {
  const ALL = `const age = preference.numeric("age", { minimum: 17, maximum: 85, default: 30, unit: "years", category: "Body" });
    preference.color("hair_color", { default: "000000", category: "Body", description: "Dye." });
    preference.name("alias", { is_valid: (name) => name !== "King" });
    preference.choice("pet", { choices: [{ value: "cat", icon: "cat" }, { value: "dog", label: "Hound", icon: "dog" }], default: "cat" });`;

  function open() {
    const world = defined(ALL);
    world.ask("open($client).is_open");
    return world;
  }

  test("has a tab for each category, and a fitting input for each kind", () => {
    expect(open().text().split("\n")).toEqual([
      ...["Body", "  Age <30 years>", "  Hair color Dye. <#000000>"],
      ...["General", "  Alias <Aria>", "  Pet [Pet: cat]", "[Reset all]"],
    ]);
  });

  test("says why a name is refused, until the next change", () => {
    const world = open();
    world.set("alias", "<b>");
    expect(world.text()).toMatch(/Alias <Aria>.*Alias must be 2 to 32 letters/s);
    world.set("alias", "King");
    expect(world.text()).toContain("Alias cannot be that.");
    expect(world.set("hair_color", "#fff")).toMatchObject([{ lines: ["Hair color Dye. <#ffffff>"] }]);
    expect(world.text()).not.toContain("cannot");
  });

  test("offers pictured choices as a bento, and resets after asking", () => {
    const world = open();
    world.act("pick");
    world.answer(2);
    expect(world.text()).toContain("Pet [Pet: Hound]");
    for (const answer of [false, true]) {
      world.act("reset");
      world.answer(answer);
      expect(world.text()).toContain(answer ? "Pet [Pet: cat]" : "Pet [Pet: Hound]");
    }
  });

  test("outlives a hook that runs away, which counts against its own script", () => {
    const world = defined(`${ALL} preference.toggle("bad", { is_accessible() { for (;;); } });`, {
      "world.yaml": "limits: { fuel: 2000000, strikes: 1 }",
    });
    world.ask("open($client).is_open");
    world.reload(FILE, source(ALL));
    expect(world.text()).toContain("<30 years>");
  });

  test("follows a script's changes and a reload, which loses no stored value", () => {
    const world = open();
    world.ask("age.set($client, 80)");
    expect(world.text()).toContain("<80 years>");
    world.reload(FILE, source(ALL.replace("85", "60")));
    expect(world.text()).toContain("<30 years>");
    world.reload(FILE, `${source(ALL.replace("years", "moons"))} throw 1;`);
    expect(world.text()).toContain("<30 years>");
    world.reload(FILE, source(ALL));
    expect(world.text()).toContain("<80 years>");
    world.reload(FILE, IMPORT);
    expect(world.text()).toContain("nothing to set");
  });
});

test.each([
  ['numeric("p", { minimum: 1 })', '"maximum" is missing'],
  ['numeric("p", { minimum: 5, maximum: 1 })', "above its maximum"],
  ['numeric("p", { minimum: 1, maximum: 5, default: 9 })', "a number from 1 to 5, not 9"],
  ['toggle("a.b")', "a word such as"],
  ['toggle("p", { catgory: "x" })', 'Did you mean "category"'],
  ['choice("p", { choices: ["a", "a"] })', "each of them once"],
  ['toggle("p"); preference.color("p")', "already a preference"],
])("preference.%s is an error at its line", (definition, message) => {
  expect(defined(`preference.${definition};`).errors()).toMatchObject([
    { file: FILE, line: 2, text: expect.stringContaining(message) },
  ]);
});
