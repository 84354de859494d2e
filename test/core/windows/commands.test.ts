// Windows under the built command: the manual's examples, the prompt, tsc, scenario tests and `serve`.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { CATALOGUE } from "../../../engine/guest/ui/catalogue.ts";
import { Engine } from "../../../engine/host/index.ts";
import { restoreSnapshot, takeSnapshot } from "../../../engine/host/snapshot/index.ts";
import { overStdio } from "../../server/serve/support.ts";
import { diskWorld } from "../../support/cli.ts";
import { GALLERY, GALLERY_WORLD } from "./gallery.ts";

const TSC = join(dirname(createRequire(import.meta.url).resolve("typescript/package.json")), "bin", "tsc");
const tsc = (world) => spawnSync(process.execPath, [TSC, "-p", "."], { cwd: world.root, encoding: "utf8" });
const pageOf = (name) => readFileSync(join(PACKAGE_ROOT, "docs", "guides", name), "utf8");

function exampleOf(page) {
  const blocks = [...pageOf(page).matchAll(/^```(\w+)\n(.*?)^```/gms)];
  const block = (language) => blocks.find(([, each]) => each === language)[2];
  const named = blocks.map(([, , text]) => [/^(?:\/\/|#) (\S+\.\w+)\n/.exec(text)?.[1], text]).filter(([file]) => file);
  return { files: { ...Object.fromEntries(named), "log.jsonl": block("jsonl") }, transcript: block("text") };
}

describe("the manual", () => {
  test.each(["windows.md", "preferences.md"])(
    "the example of %s checks clean and gives its transcript",
    async (page) => {
      const { files, transcript } = exampleOf(page);
      const world = diskWorld(files);
      expect(await world.run(["replay", "log.jsonl"])).toMatchObject({ status: 0, stdout: transcript });
      expect(await world.run(["check", "--strict"])).toMatchObject({ status: 0 });
    },
  );

  test("its scenario passes, and fails when the window shows something else", async () => {
    const world = diskWorld(exampleOf("windows.md").files);
    const scenario = world.read("tests/bar.test.yaml");
    world.write("tests/text.test.yaml", scenario.replace("Ale: 0", "Ale: 1"));
    world.write("tests/closed.test.yaml", scenario.replace("title: The bar,", "window: till,"));
    world.write("tests/open.test.yaml", scenario.replace(/title: The bar.*"/, "status: closed"));
    const results = (await world.run(["test", "--json"])).json();
    expect(Object.fromEntries(results.map(({ file, status, failure }) => [file, failure?.text ?? status]))).toEqual({
      "tests/bar.test.yaml": "passed",
      "tests/text.test.yaml": expect.stringMatching(/^The text of Aria's window "bar" is "Ale: 0 left/),
      "tests/closed.test.yaml": `Aria's window "till" is "closed", not "open".`,
      "tests/open.test.yaml": `Aria's window "bar" is "interactive", not "closed".`,
    });
  });

  test("it lists every prop of every component", () => {
    const rows = new Map(
      Array.from(pageOf("windows.md").matchAll(/^\| (.*?) +\|(.*)\|$/gm), ([, name, text]) => [name, text]),
    );
    const expand = (text) => text.replace(/Spacing|Box props|Input props/g, (group) => expand(rows.get(group)));
    const missing = Object.entries(CATALOGUE).flatMap(([type, { props }]) =>
      Object.keys(props)
        .filter((name) => !expand(rows.get(`\`${type}\``)).includes(`\`${name}\``))
        .map((name) => `${type} ${name}`),
    );
    expect(missing).toEqual([]);
  });
});

test("tsc accepts the examples and every component in a fresh world, and rejects mistakes in a view", async () => {
  const world = diskWorld();
  await world.run(["init"]);
  const examples = { ...exampleOf("windows.md").files, ...exampleOf("preferences.md").files };
  for (const [file, text] of Object.entries({ ...examples, "zones/inn/Clerk.tsx": GALLERY })) world.write(file, text);
  expect(tsc(world)).toMatchObject({ status: 0, stdout: "" });

  const wrong = GALLERY.replace("<Box bold", "<Box bolt")
    .replace("({ pressure, name }, {", "({ pressure, name, nmae }, {")
    .replace('onClick={act("stoke")}', 'onClick={() => act("stoke")}')
    .replace("<Divider />", "<hr />")
    .replace('name="anchor"', "")
    .replace("({ boat })", "({ boat, baot })");
  world.write("zones/inn/Clerk.tsx", wrong);
  const { stdout } = tsc(world);
  for (const mistake of [/'bolt'/, /'nmae'/, /'\(\) => Action'/, /'hr'/, /'name' is missing/, /'baot'/])
    expect(stdout).toMatch(mistake);
});

test("the prompt shows windows and uses every kind of control and modal, and the play can be saved as a test", async () => {
  const world = diskWorld(GALLERY_WORLD);
  const commands = [
    ...["hail clerk", "press stoke", "set boat Sea Wren", "set crew 7", "press armed", "set port light", "set 7 f00"],
    ...[
      "press input",
      "reply Tern",
      "press choice",
      "reply light",
      "press bento",
      "reply anchor",
      "press yes_no",
      "reply n",
    ],
    ...["press message", "reply", "press input", "close", "press note", "close note", "windows", "save tour"],
    ...["set crew 70", "press nothing", "reply yes", "close gallery", "windows"],
  ];
  const { stdout, stderr } = await world.run(["dev", "--paused"], { input: commands.join("\n") });
  const said = Array.from(stdout.matchAll(/Clerk says, "(.*)"/g), ([, text]) => text);
  expect(said).toEqual(["input Tern", "choice Lighthouse", "bento 2", "yes_no false", "input null"]);
  expect(stdout).toMatch(/Gallery \(gallery, interactive\)\n {2}Display\n {4}Boiler \[1: Stoke\]\n {6}Pressure: 75%/);
  expect(stdout).toContain("Sea Wren / 7 / true / Lighthouse / #ff0000");
  expect(stdout).toMatch(/refused to Aria: .*up to 9.*window gallery closes\.\nNo windows\./s);
  expect(stderr).toMatch(/"nothing" is no control.*No modal is waiting/s);
  expect(await world.run(["test"])).toMatchObject({ status: 0, stdout: expect.stringContaining("1 scenario passed") });
});

test("at the prompt, an open window holds up no skip, and a modal with no timeout is no timer", async () => {
  const source = `${GALLERY} export function EVENT_SPAWN() { quest.settimer("bell", 60); }`;
  const world = diskWorld({ ...GALLERY_WORLD, "zones/harbor/Clerk.tsx": source });
  const { stdout } = await world.run(["dev", "--paused"], { input: "hail clerk\npress input\nskip\ntimers" });
  const [, timers] = stdout.split("The clock is at 01:00.000");
  expect(timers).toContain("bell");
  expect(timers).not.toContain("modal");
});

const aria = (event, fields) => ({ event, player: "Aria", ...fields });
const BEFORE = [
  aria("join", { zone: "harbor" }),
  aria("say", { npc: "Clerk", text: "Hail" }),
  aria("window_edit", { field: "crew", value: 8 }),
  aria("window_action", { action: "note" }),
  aria("window_action", { window: "gallery", action: "input" }),
];

test("an engine that is restored from a snapshot after every line gives the same effects", () => {
  const steady = new Engine({ files: GALLERY_WORLD });
  let restored = new Engine({ files: GALLERY_WORLD });
  onTestFinished(() => [steady, restored].forEach((engine) => void engine.close()));
  const lines = [
    ...BEFORE,
    aria("modal_answer", { t: 5000, answer: "Tern" }),
    { event: "reload", file: "zones/harbor/Clerk.tsx", source: GALLERY.replace("All is well", "All is new") },
    aria("move", { x: 30, y: 5 }),
    aria("leave"),
  ];
  const effects = lines.flatMap((line) => {
    const expected = steady.dispatch(line);
    expect(restored.dispatch(line)).toEqual(expected);
    const snapshot = takeSnapshot(restored);
    restored.close();
    restored = restoreSnapshot(snapshot).engine;
    return expected.effects;
  });
  expect(effects.flatMap(({ text, lines = [], reason = [] }) => text ?? [lines, reason].flat())).toEqual([
    ...["Crew: <8 hands>", "Gull / 8 / false / Harbor / #3fa7d6", "Name the boat.", "answered", "input Tern"],
    ...["All is new.", "parent", "left"],
  ]);
});

test.each([
  ["the journal", []],
  ["a snapshot", ["--snapshot-every", "1"]],
])("after serve is killed, windows, values and the awaited modal come back from %s", async (_, args) => {
  const world = diskWorld(GALLERY_WORLD);
  const start = () => overStdio(world, "--db", "world.db", "--clock", "game", ...args);
  const before = start();
  await before.ask(...BEFORE);
  await before.stop("SIGKILL");
  const effects = await start().ask(
    aria("modal_answer", { id: 3, answer: "Tern" }),
    aria("window_edit", { id: 1, field: "boat", value: "Tern" }),
  );
  expect(effects.flatMap(({ text, lines = [] }) => text ?? lines)).toEqual([
    "input Tern",
    "Boat: <Tern>",
    "Tern / 8 / false / Harbor / #3fa7d6",
  ]);
});
