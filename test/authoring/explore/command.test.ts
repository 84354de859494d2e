import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { formatMermaid, questGraphs } from "../../../engine/authoring/explore/index.ts";
import { diskWorld } from "../../support/cli.ts";

const BAKER = `export function EVENT_SAY({ text, client }) {
  if (/hail/i.test(text)) quest.say("Some [bread], or a [cake]?");
  else if (/bread/i.test(text)) quest.summonitem(5);
}
export function EVENT_ITEM({ client }) {
  if (quest.handin({ 6: 2 })) {
    quest.exp(10);
    client.SetBucket("helped", "yes");
  }
  quest.handin({ 7: 1 });
}
function unused() {
  quest.say("Never.");
}`;
const MENDED_BAKER = `export function EVENT_SAY({ text }) {
  if (/bread|cake/i.test(text)) quest.say("Sold out.");
}`;
const GUARD =
  'export function EVENT_SAY({ text }) {\n  if (/halt/.test(text) && Math.random() < 0.5) quest.sya("Halt.");\n}';
const NEST = `export function EVENT_SPAWN() { quest.settimer("hatch", 5); }
export function EVENT_TIMER() { quest.spawn2(9, 0, 0, 0, 0, 0, 0); }`;

const town = () => diskWorld({ "zones/town/Baker.js": BAKER, "zones/keep/Guard.js": GUARD });

test("warnings come with their logs and the lines never reached, and fail only under --strict", async () => {
  const world = town();
  const { status, stdout } = await world.run(["explore", "town"]);
  expect(stdout).toContain(`zones/town/Baker.js:2 warning dead-link
Baker offers [cake], and does nothing when a player says "cake".

  > Aria enters town.
  > Baker appears.
  > Aria says to Baker, "Hail"
  > Aria says to Baker, "cake"
`);
  expect(stdout).toContain("Never reached:\n  zones/town/Baker.js  13\n\nReached 6 of 7 lines (85.7%).");
  expect([status, stdout.trimEnd().split("\n").at(-1)]).toEqual([0, "0 errors and 3 warnings in 1 script."]);
  expect((await world.run(["explore", "baker", "--strict"])).status).toBe(1);
});

test("an error exits 1, and its log carries the seed", async () => {
  const world = town();
  const { status, json } = await world.run([
    "explore",
    "zones/keep/Guard.js",
    "--json",
    "--seed",
    "7",
    "--logs",
    "out",
  ]);
  const [finding, ...others] = json();
  expect([status, Object.keys(finding), others]).toEqual([1, ["finding", "file", "line", "text", "log"], []]);
  expect(finding.log[0]).toEqual({ event: "start", seed: 7 });
  const replayed = await world.run(["replay", "out/keep-Guard-2-error.jsonl", "--json"]);
  expect(replayed.json().at(-1)).toMatchObject({ effect: "error", line: 2, text: finding.text });
});

test("a comment marks a warning as intended, never an error, and `check` accepts it", async () => {
  const world = diskWorld({
    "zones/town/Baker.js": BAKER.replace('[cake]?");', '[cake]?"); // questhost-ignore unanswered-link')
      .replace("summonitem(5);", "summonitem(5); // questhost-ignore free-reward -- charity")
      .replace("  quest.handin({ 7", "  // questhost-ignore eaten-item\n  quest.handin({ 7"),
    "zones/keep/Guard.js": `// questhost-ignore-file\n${GUARD}`,
  });
  expect((await world.run(["explore"])).stdout).toContain("1 error and 0 warnings in 2 scripts; 3 marked as intended.");
  expect((await world.run(["check", "zones/town", "--strict"])).status).toBe(0);
});

test("the scenario of each kind of finding fails until it is mended, and is not overwritten", async () => {
  const world = town();
  world.write("zones/keep/Nest.js", NEST);
  await world.run(["explore", "--save", "tests"]);
  expect(readdirSync(world.path("tests"))).toHaveLength(5);
  expect((await world.run(["test"])).stdout).toContain("5 of 5 scenarios failed.");
  expect((await world.run(["explore", "--save", "tests"])).stderr).toContain("Wrote 0 scenarios to tests, and left 5");
  world.write("zones/town/Baker.js", MENDED_BAKER);
  world.write("zones/keep/Guard.js", GUARD.replace("sya", "say"));
  world.write("zones/keep/Nest.js", NEST.replace("spawn2", "unique_spawn"));
  expect((await world.run(["test"])).stdout).toContain("5 scenarios passed.");
});

test("--to saves the path to any line as a scenario that passes", async () => {
  const world = town();
  const { json } = await world.run(["explore", "--to", "Baker:8", "--save", "tests", "--json"]);
  expect(json()[0].log.at(-1)).toEqual({ event: "trade", player: "Aria", npc: "Baker", items: { 6: 2 } });
  expect(world.read("tests/town-Baker-8-path.test.yaml")).toContain("effect: exp");
  expect((await world.run(["test"])).status).toBe(0);
  expect(await world.run(["explore", "--to", "Baker:13"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("No path"),
  });
});

test("a graph has phrases and hand-ins in, and rewards and flags out", async () => {
  const world = town();
  const [graph, ...others] = await questGraphs(world.root, { zone: "town" });
  const label = (id) => graph.nodes.find((node) => node.id === id).label;
  expect(others).toEqual([]);
  expect(graph.edges.map(({ from, to }) => `${label(from)} > ${label(to)}`)).toEqual(
    expect.arrayContaining([
      "Baker > Hail",
      "Hail > bread",
      "bread > item 5",
      "item 6 > 2 × item 6",
      "2 × item 6 > 10 experience",
      "2 × item 6 > helped",
    ]),
  );
  await world.run(["explore", "town", "--graph", "quests.md"]);
  expect(world.read("quests.md")).toContain(`## town: Baker\n\n\`\`\`mermaid\n${formatMermaid(graph)}\n\`\`\``);
});

test("a script's text stays text in Mermaid", () => {
  const nodes = [{ id: "a", kind: "phrase", label: '"]) <b>`x`\n' }];
  expect(formatMermaid({ nodes, edges: [] })).toBe('flowchart LR\n  n1("#34;#93;#41; #60;b#62;#96;x#96;#10;")');
});

test("a search can be called off", async () => {
  const controller = new AbortController();
  const graphs = questGraphs(town().root, { signal: controller.signal });
  controller.abort();
  await expect(graphs).rejects.toThrow(/abort/i);
});

test.each([
  [["twon"], {}, 'no zone, folder or script "twon". Did you mean "town"?'],
  [["--steps", "0"], {}, "It must be 1 or more."],
  [["--to", "Baker"], {}, "--to needs a script and a line"],
  [["--to", "Baker:8", "--format", "sarif"], {}, "does not go with --format"],
  [["--baseline", "known.json"], { "known.json": "[]" }, "This is not a baseline."],
  [["--to", "Baker:4"], {}, "The next is on line 6."],
  [[], { "zones/town/zone.yaml": "spawns: 7" }, "zones/town/zone.yaml:1"],
])("explore %j with %j is refused", async (args, files, message) => {
  const { status, stderr } = await diskWorld({ "zones/town/Baker.js": BAKER, ...files }).run(["explore", ...args]);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test("a new world gives no findings", async () => {
  const world = diskWorld();
  await world.run(["init"]);
  expect((await world.run(["explore", "--strict"])).stdout).toMatch(/No findings in \d+ scripts; 1 marked as intended/);
});

test("a baseline hides known findings, but not a new repeat of their cause", async () => {
  const world = diskWorld({ "zones/keep/Guard.js": GUARD });
  expect((await world.run(["explore", "--write-baseline", "known.json"])).status).toBe(0);
  world.write("zones/keep/Guard.js", `// Moved down.\n${GUARD}`);
  world.write("zones/keep/Sentry.js", GUARD);
  const { status, stdout } = await world.run(["explore", "--baseline", "known.json"]);
  expect([status, stdout.match(/^zones.*/gm)]).toEqual([1, ["zones/keep/Sentry.js:2 error"]]);
  expect(stdout).toContain("Left out 1 finding of the baseline.");
});

test("--format writes SARIF and annotations, with every repeat and its log", async () => {
  const world = diskWorld({ "zones/keep/Guard.js": GUARD, "zones/keep/Sentry.js": GUARD });
  const { results } = JSON.parse((await world.run(["explore", "--format", "sarif"])).stdout).runs[0];
  expect(results).toMatchObject([{ ruleId: "error", level: "error" }, { ruleId: "error" }]);
  const { status, stdout } = await world.run(["explore", "Guard", "--format", "github"]);
  expect(stdout).toMatch(/^::error file=zones\/keep\/Guard.js,line=2,.*%0A {2}> Aria says to Guard, "halt"\n$/);
  expect(status).toBe(1);
});
