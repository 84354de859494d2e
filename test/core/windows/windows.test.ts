import { describe, expect, test } from "vitest";
import { CLERK, clerk, failed, IMPORTS, opened, refused, showing, uiWorld } from "./support.ts";

const COUNTER = `ui_data: () => ({ n }), ui_act() { n++; },
  ${showing('<Box>Fixed</Box><Box>n is {d.n}</Box><Button onClick={act("go")}>Go</Button>')}`;

function withBram(world) {
  world.say("Clerk", "Hail", { player: "Bram" });
  world.effects.length = 0;
  return world;
}

describe("opening", () => {
  test("sends the view as a plain tree", () => {
    const world = opened(
      showing(
        '<Section title="S" buttons={<Button key={7} onClick={act("go", { a: 1 })} content="Go" />}>n = {1}{null}{false}{[2, 3]}</Section>',
      ),
    );
    const button = {
      type: "Button",
      key: "7",
      props: { onClick: { action: "go", params: { a: 1 } } },
      children: ["Go"],
    };
    const section = {
      type: "Section",
      props: { title: "S" },
      children: [{ type: "Buttons", children: [button] }, "n = 123"],
    };
    expect(world.of("window_open", "error")).toEqual([
      {
        ...{ t: 0, zone: "harbor", entity: 1, effect: "window_open", to: "Aria", window: "win", id: 1, from: "Clerk" },
        ...{ title: "T", status: "interactive", view: { type: "Window", props: { title: "T" }, children: [section] } },
      },
    ]);
  });

  test("again brings the same window to the front", () => {
    const world = opened();
    expect(world.say("Clerk").effects).toMatchObject([{ effect: "window_update", id: 1, attention: "focus" }]);
    world.run("win.find($client).flash()");
    expect(world.shown().windows).toMatchObject([{ attention: { kind: "flash", count: 2 } }]);
  });

  test("gives one window for each entity and key", () => {
    const world = opened("ui_act(_a, _p, ui) { print(ui.source.GetID(), ui.key); },");
    world.run("for (const key of ['a', 7, 'a']) win.open($client, { key });");
    world.spawn("Clerk", { as: "second" });
    world.say("second");
    for (const address of [{}, { key: "a" }, { key: 7 }, { id: 1 }]) world.act("go", address);
    expect(world.shown().windows).toHaveLength(4);
    expect(world.heard()).toEqual(["3 undefined", "1 a", "1 7", "1 undefined"]);
  });

  test("needs no JSX", () => {
    const world = uiWorld({
      "Clerk.js": `${IMPORTS} const w = define_window("w", { view: () => Window({ children: [Box({ content: "a" }), createElement(Box, { key: 1 }, "b")] }) });
        function EVENT_SAY() { w.open($client); }`,
    });
    world.spawn("Clerk");
    world.say("Clerk");
    expect(world.text()).toBe("a\nb");
  });
});

test("hooks act for the window's entity and its viewer, even when that entity is another player", () => {
  const world = withBram(opened("ui_act() { quest.summonitem(7); print($name, $npc); },"));
  world.act("go");
  world.run("win.open($client, { source: $entity_list.GetClientByName('Bram') })");
  world.act("go");
  expect(world.of("give").map(({ player }) => player)).toEqual(["Aria", "Aria"]);
  expect(world.heard()).toEqual(["Aria [NPC Clerk]", "Aria undefined"]);
});

describe("updates", () => {
  test("reach every viewer, with only what changed", () => {
    const world = withBram(opened(COUNTER, "let n = 0;"));
    const change = { changes: [{ path: [1], from: 0, remove: 1, insert: ["n is 1"] }], lines: ["n is 1"] };
    expect(world.act("go")).toMatchObject([
      { to: "Aria", ...change },
      { to: "Bram", ...change },
    ]);
  });

  test("come by themselves every 0.9 seconds, and call the view only for new data", () => {
    const world = opened(
      `ui_data: () => ({ n }), view: (d) => (print("drawn"), <Window>{d.n}</Window>),`,
      "let n = 0;",
    );
    world.advance(9000);
    expect(world.heard()).toEqual(["drawn"]);
    world.run("n++");
    expect(world.advance(899).effects).toEqual([]);
    expect(world.advance(1).effects).toMatchObject([{ text: "drawn" }, { t: 9900, lines: ["1"] }]);
  });

  test("notice a change inside a Map", () => {
    const world = opened(`ui_data: () => ({ m }), ${showing("{d.m.size}")}`, "const m = new Map();");
    world.run("m.set(1, 2)");
    world.advance(900);
    expect(world.text()).toBe("1");
  });

  test.each([
    ["false", []],
    ["5", [5000]],
  ])("follow autoupdate: %s", (autoupdate, times) => {
    const world = opened(`${COUNTER} autoupdate: ${autoupdate},`, "let n = 0;");
    world.run("n++");
    expect(world.advance(60_000).effects.map(({ t }) => t)).toEqual(times);
  });

  test("that one event asks for are sent as one", () => {
    const world = opened(COUNTER, "let n = 0;");
    const effects = world.run("for (let i = 0; i < 50; i++) { n++; win.update_all($npc); }");
    expect(effects.filter(({ effect }) => effect === "window_update")).toMatchObject([{ lines: ["n is 50"] }]);
  });

  test("follow the end of an async action", () => {
    const world = opened(`${COUNTER} autoupdate: false, async ui_act() { await quest.wait(2); n = 9; },`, "let n = 0;");
    world.act("go");
    expect(world.advance(2000).effects).toMatchObject([{ lines: ["n is 9"] }]);
  });

  test("leave static data alone until it is asked for", () => {
    const world = opened(
      `ui_static_data: () => ({ fixed: n }), ui_data: () => ({ n }), ${showing("<Both />")}`,
      "let n = 0; const Both = () => useBackend().data.fixed + ' ' + useBackend().data.n;",
    );
    world.run("n++; win.update_all()");
    expect(world.text()).toBe("0 1");
    world.run("win.update_static_data()");
    expect(world.text()).toBe("1 1");
  });

  test("do not loop when a view asks for one", () => {
    const world = opened(`view: (_d, ui) => (ui.update(), print("drawn"), <Window />),`);
    expect(world.heard()).toEqual(["drawn"]);
  });

  test("cost nothing for a window that cannot change", () => {
    expect(opened('ui_state: "always", autoupdate: false,').engine.nextDue).toBeUndefined();
  });
});

test("pages turn for one viewer or for all", () => {
  const world = withBram(opened("pages: { one: () => <Window>1</Window>, two: () => <Window>2</Window> },"));
  const pages = () => [world.text("Aria"), world.text("Bram")];
  world.run("win.find($client).set_page('two')");
  expect(pages()).toEqual(["2", "1"]);
  world.run("win.set_page('two')");
  expect(pages()).toEqual(["2", "2"]);
  world.run("win.set_page('tow')");
  expect(world.heard()).toEqual([failed('Did you mean "two"')]);
});

describe("two-way values", () => {
  const form = (hook) =>
    opened(
      `values: { n: 1, word: "a" }, ${hook} ${showing('<NumberInput bind="n" maxValue={9} /><Input bind="word" />')}`,
    );

  test.each([
    ["are accepted without a hook", "", "<5> <a>"],
    ["are accepted by a hook that returns nothing", "ui_change() {},", "<5> <a>"],
    ["can be vetoed", "ui_change: () => false,", "<1> <a>"],
    ["can be corrected", "ui_change: ({ n }, _ui, field) => ({ n: n - 2, word: field }),", "<3> <n>"],
    ["stay as they were if the hook fails", "ui_change() { throw 1; },", "<1> <a>"],
  ])("%s", (_, hook, text) => {
    const world = form(hook);
    world.edit("n", 5);
    expect(world.text()).toBe(text);
  });

  test("belong to one window", () => {
    const world = withBram(form(""));
    world.edit("word", "b");
    expect([world.text("Aria"), world.text("Bram")]).toEqual(["<1> <b>", "<1> <a>"]);
  });

  test("that no input is bound to, or that do not fit, never reach the hook", () => {
    const world = form("ui_change() { print('reached'); },");
    world.edit("wrod", "b");
    world.edit("__proto__", { n: 5 });
    world.edit("n", 10);
    expect(world.heard()).toEqual([refused('Did you mean "word"'), refused("no input"), refused("up to 9")]);
  });
});

describe("closing", () => {
  const HEARS = "ui_close(user, ui, reason) { print(user.GetName(), reason, ui.is_open, ui.status); },";

  test.each([
    ["player", (world) => world.line("window_close", { window: "win" })],
    ["script", (world) => world.run("win.close_all()")],
    ["state", (world) => world.move(76)],
    ["left", (world) => world.run("quest.depop()")],
    ["left", (world) => world.line("leave")],
    ["left", (world) => world.line("travel", { to: "marsh" })],
    ["left", (world) => world.line("kill", { npc: "Clerk" })],
  ])("for the reason %s tells the client and the script, and leaves nothing behind", (reason, close) => {
    const world = opened(HEARS);
    close(world);
    expect(world.of("window_close")).toMatchObject([{ id: 1, reason }]);
    expect(world.heard()).toEqual([`Aria ${reason} false closed`]);
    const zone = world.engine.world.zones.get("harbor");
    expect([zone.windows.byId.size, zone.heldText, zone.timerCount]).toEqual([0, 0, 1]);
  });

  test("cannot be undone by reopening for a player who is leaving", () => {
    const world = opened('ui_state: "always", ui_close(user) { print(win.open(user)); modal.message(user, "Bye"); },');
    world.line("leave");
    expect(world.of("window_open", "modal_open")).toHaveLength(1);
    expect(world.heard()).toEqual(["null"]);
  });
});

describe("a child window", () => {
  function family() {
    const world = opened(
      "",
      `const child = define_window("child", { ui_state: "always", autoupdate: false, ui_act() { print("acted"); },
      view: () => <Window><Button onClick={act("go")} /></Window> });`,
    );
    world.run("child.open($client, { parent: win.find($client) })");
    return world;
  }

  test("closes with its parent", () => {
    const world = family();
    expect(world.shown().windows[1]).toMatchObject({ parent: 1, from: "Clerk" });
    expect(world.line("window_close", { window: "win" })).toMatchObject([
      { window: "child", reason: "parent" },
      { window: "win", reason: "player" },
    ]);
  });

  test("is never more usable than its parent, even before anything has noticed", () => {
    const world = family();
    world.line("move", { npc: "Clerk", x: 20, y: 0 });
    world.act("go", { window: "child" });
    expect(world.heard()).toEqual([refused("20 away")]);
    expect(world.statuses()).toEqual(["update", "update"]);
    world.line("move", { npc: "Clerk", x: 0, y: 0 });
    world.advance(900);
    expect(world.statuses()).toEqual(["interactive", "interactive"]);
  });
});

describe("a reload", () => {
  const version = (
    word,
  ) => `values: { n: 1 }, ui_static_data: () => ({ word: "${word}" }), ui_act() { print("${word}"); },
    pages: { one: () => <Window />, two: (d) => <Window>{d.word}<NumberInput bind="n" /><Button onClick={act("go")} /></Window> },`;

  function used() {
    const world = opened(version("old"));
    world.run("win.set_page('two')");
    world.edit("n", 4);
    world.effects.length = 0;
    return world;
  }

  test("redraws an open window at once, and keeps its page and values", () => {
    const world = used();
    expect(world.reload(CLERK, clerk(version("new"))).effects).toMatchObject([{ id: 1, lines: ["new <4> []"] }]);
    world.act("go");
    expect(world.heard()).toEqual(["new"]);
  });

  test.each(["oops(", "throw new Error('late');"])("that fails with %s leaves it working", (tail) => {
    const world = used();
    world.reload(CLERK, clerk(version("new")) + tail);
    world.act("go");
    expect(world.heard()).toEqual([failed(""), "old"]);
    expect(world.text()).toBe("old <4> []");
  });

  test("of a module that the view imports redraws it too", () => {
    const world = opened(showing("{word}"), 'import { word } from "scripts/word";', {
      files: { "scripts/word.ts": "export const word = 'old';" },
    });
    world.reload("scripts/word.ts", "export const word = 'new';");
    expect(world.text()).toBe("new");
  });

  test("falls back from a page that is gone, and closes a window whose definition is", () => {
    const world = used();
    world.reload(CLERK, clerk(showing("only")));
    expect(world.text()).toBe("only");
    expect(world.reload(CLERK, "").effects).toMatchObject([{ effect: "window_close", reason: "reload" }]);
  });

  test("lets EVENT_RELOAD find the window", () => {
    const world = used();
    world.reload(CLERK, `${clerk(version("new"))} export function EVENT_RELOAD() { print(win.all()[0].values.n); }`);
    expect(world.heard()).toEqual(["4"]);
  });

  test("mends a view that was failing, whose error came once", () => {
    const world = used();
    world.reload(CLERK, clerk(`${version("new")} ui_data() { throw new Error("broken"); },`));
    world.advance(60_000);
    expect(world.heard()).toEqual([failed("broken")]);
    world.act("go");
    expect(world.heard()).toEqual([failed("broken"), refused("has failed")]);
    world.reload(CLERK, clerk(version("newer")));
    expect(world.text()).toBe("newer <4> []");
  });
});

describe("limits", () => {
  test("a window too many is refused, and counts against no script", () => {
    const world = opened("", "", { files: { "world.yaml": "limits: { windows: 2 }" } });
    world.run("for (const key of [1, 2]) print(win.open($client, { key }) !== null);");
    expect(world.heard()).toEqual(["true", refused("limits.windows"), "false"]);
  });

  test.each([
    ["too many parts", "{Array.from({ length: 5000 }, () => <Divider />)}", "5001 parts.*limits.window_nodes"],
    ["too much text", '{"x".repeat(2e6)}', "limits.value_size"],
    ["too deep a tree", "{Array.from({ length: 48 }).reduce((inner) => <Box>{inner}</Box>, null)}", "48 deep"],
    ["an endless loop", "{(() => { for (;;); })()}", 'The window "win" used more than'],
  ])("a view with %s does not open, and the zone goes on", (_, jsx, message) => {
    const world = opened(showing(jsx));
    world.run("print('alive')");
    expect(world.heard()).toEqual([failed(message), "alive"]);
    expect(world.shown().windows).toEqual([]);
  });

  test("an action that runs away three times switches its script off, which closes its windows", () => {
    const world = opened("ui_act() { for (;;); },", "", { files: { "world.yaml": "limits: { fuel: 1000000 }" } });
    for (let n = 0; n < 3; n++) world.act("go");
    expect(world.of("window_close")).toMatchObject([{ reason: "reload" }]);
  });

  test("a view of nearly the most parts fits the default budget", () => {
    const row =
      '<LabeledList.Item key={n} label={"Ware " + n} buttons={<Button content="Buy" onClick={act("buy", { n })} />}>{n} left</LabeledList.Item>';
    const world = opened(showing(`<LabeledList>{Array.from({ length: 999 }, (_, n) => ${row})}</LabeledList>`));
    world.act("buy", { params: { n: 998 } });
    expect(world.heard()).toEqual(['buy {"n":998}']);
  });

  test("more viewers than one event's work covers are all updated within a tick, and no limit is passed", () => {
    const world = opened(
      `${COUNTER} autoupdate: false, ui_data() { for (let i = 0; i < 5000; i++); return { n }; },`,
      "let n = 0;",
      {
        files: { "world.yaml": "limits: { fuel: 1000000, cascade_budgets: 3 }" },
      },
    );
    for (let index = 1; index < 150; index++) world.say("Clerk", "Hail", { player: `P${index}` });
    expect(world.act("go").length).toBeLessThan(150);
    world.advance(100);
    expect(world.of("window_update", "error").map(({ lines }) => lines)).toEqual(Array(150).fill(["n is 1"]));
  });

  test("a script that is restarted for hoarding keeps its windows", () => {
    const world = opened(
      `values: { n: 1 }, ui_change() { hoard.push(new Array(100000).fill(1)); }, ${showing('<NumberInput bind="n" />')}`,
      "const hoard = [];",
      {
        files: { "world.yaml": "limits: { memory: 8MiB }" },
      },
    );
    for (let n = 0; n < 20 && world.errors().length === 0; n++) world.edit("n", n);
    expect(world.heard()).toContainEqual(failed("limits.memory"));
    world.edit("n", 77);
    expect(world.text()).toBe("<77>");
  });

  test("two windows that keep updating each other are cut off", () => {
    const world = opened("ui_data() { win.update_all(); return {}; },", "", {
      files: { "world.yaml": "limits: { cascade: 200 }" },
    });
    world.run("win.open($client, { key: 2 }); win.update_all();");
    expect(world.heard()).toEqual([failed("limits.cascade")]);
  });
});
