import { describe, expect, test } from "vitest";
import { CLERK, clerk, failed, opened, refused } from "./support.ts";

function asked(call) {
  const world = opened(`async ui_act(_action, _params, ui) { print("got", JSON.stringify(await modal.${call})); },`);
  world.act("go");
  return world;
}

describe.each([
  ['message(ui, "Q")', [], true, "undefined", "undefined"],
  ['input(ui, "Q", { max_length: 5 })', [true, ["a"]], "<b>\u0007\nlong", '"<b> l"', "null"],
  ['choice(ui, "Q", ["Ale", "Milk"])', ["ale", "Rum", 1, ["Ale"]], "Milk", '"Milk"', "null"],
  [
    'bento(ui, "Q", [{ label: "A", icon: "fish" }, { label: "B", image: "images/b.png" }])',
    [0, 3, 1.5, "B"],
    2,
    "2",
    "null",
  ],
  ['yes_no(ui, "Q")', ["yes", 1], true, "true", "false"],
])("modal.%s", (call, bad, good, result, unanswered) => {
  test("stays open through answers that do not fit, and takes one that does, once", () => {
    const world = asked(call);
    for (const answer of [...bad, good, good]) world.answer(answer);
    expect(world.heard()).toEqual([...bad.map(() => refused("must be")), `got ${result}`, refused("no such modal")]);
  });

  test("can be dismissed", () => {
    const world = asked(call);
    expect(world.answer(undefined)).toMatchObject([{ reason: "dismissed" }, { text: `got ${unanswered}` }]);
  });
});

test("a modal's effect has all that a client needs", () => {
  const heading = { t: 0, zone: "harbor", effect: "modal_open", entity: 1, to: "Aria", id: 2, text: "Q" };
  expect(asked('yes_no(ui, "Q", { no: "Later" })').of("modal_open")).toEqual([
    { ...heading, parent: 1, kind: "yes_no", title: "Clerk", choices: [{ label: "Yes" }, { label: "Later" }] },
  ]);
  expect(asked('input(ui.user, "Q", { title: "T", value: "v" })').of("modal_open")).toEqual([
    { ...heading, kind: "input", title: "T", value: "v", max_length: 1024 },
  ]);
});

test("its window takes no action meanwhile, so a double click asks once", () => {
  const world = asked('yes_no(ui, "Q")');
  world.act("go");
  expect(world.heard()).toEqual([refused("waiting for the answer")]);
});

test("it can be answered only by its player, by its own id, and while its window is interactive", () => {
  const world = asked('yes_no(ui, "Q")');
  world.join("Bram");
  world.answer(true, { player: "Bram", id: 2 });
  world.answer(true, { id: 1 });
  world.line("move", { npc: "Clerk", x: 20, y: 0 });
  world.answer(true);
  world.move(20);
  world.answer(true, { id: 2 });
  expect(world.heard()).toEqual([refused("no such modal"), refused("no such modal"), refused("20 away"), "got true"]);
});

test.each([
  ["its window closes", "ui", (world) => world.line("window_close")],
  ["the player walks off", "ui", (world) => world.move(99)],
  ["the player leaves", "ui.user", (world) => world.line("leave")],
  ["another takes its window", "ui", (world) => world.run("ask.message(win.find($client), 'Next')")],
  ["its entity asks again", "ui.user", (world) => world.run("ask.message($client, 'Next')")],
])("it gives null when %s", (_, to, end) => {
  const world = asked(`input(${to}, "Q")`);
  end(world);
  expect(world.of("modal_close")).toMatchObject([{ id: 2, reason: "cancelled" }]);
  expect(world.heard()).toEqual(["got null"]);
});

test("it times out", () => {
  const world = asked('input(ui, "Q", { timeout: 30 })');
  expect(world.advance(29_999).effects).toEqual([]);
  expect(world.advance(1).effects).toMatchObject([{ reason: "timeout" }, { text: "got null" }]);
});

test.each([
  ["a reload", (world) => world.reload(CLERK, clerk())],
  ["its owner's leaving", (world) => world.run("quest.depop()")],
])("like any wait, it ends with %s and does not go on", (_, end) => {
  const world = asked('input(ui.user, "Q")');
  end(world);
  expect(world.shown().modals).toEqual([]);
  expect(world.heard()).toEqual([]);
});

test("a handler goes on in its own event, whoever has spoken since", () => {
  const world = opened();
  world.reload(
    CLERK,
    'import { modal } from "questhost/ui"; export async function EVENT_SAY() { const word = await modal.input($client, "Q"); quest.say($name + $text + word); }',
  );
  world.say("Clerk", "1");
  world.say("Clerk", "2", { player: "Bram" });
  world.answer("a");
  world.answer("b", { player: "Bram" });
  expect(world.heard()).toEqual(["Aria1a", "Bram2b"]);
});

test("of too many, the oldest goes", () => {
  const world = opened("", "", { files: { "world.yaml": "limits: { windows: 2 }" } });
  for (const npc of ["a", "b", "c"]) {
    world.spawn("Clerk", { as: npc });
    world.play({ event: "eval", npc, code: `void ask.message($entity_list.GetClientByName("Aria"), "${npc}")` });
  }
  expect(world.shown().modals.map(({ text }) => text)).toEqual(["b", "c"]);
});

test("on a window that has closed, it gives null at once", () => {
  expect(asked('input((ui.close(), ui), "Q")').heard()).toEqual(["got null"]);
});

test.each([
  ['input($npc, "Q")', "must be a player, not Clerk"],
  ["input(ui)", '"text" is missing'],
  ['input(ui, "Q", { maxlength: 3 })', 'Did you mean "max_length"'],
  ['choice(ui, "Q", [])', "from 1 to 200 entries"],
  ['choice(ui, "Q", ["Ale"], { value: "Rum" })', "one of Ale"],
  ['bento(ui, "Q", [{ label: "A", image: "https://example.invalid/a.png" }])', "images folder"],
])("modal.%s is the script's error", (call, message) => {
  expect(asked(call).heard()).toEqual([failed(message)]);
});
