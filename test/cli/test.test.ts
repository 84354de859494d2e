import { expect, test } from "vitest";
import { diskWorld, runCli } from "../support/cli.ts";

const SCRIPT = "zones/harbor/Ferryman.js";
const FERRYMAN = `export function EVENT_SAY({ text }) {
  if (text === "secret") {
    quest.say("Hush.");
  } else quest.say("Evening & welcome.");
}
`;
const scenarios = (...cases) => `setup:
  - { event: spawn, zone: harbor, npc: Ferryman }
  - { event: join, player: Aria }
  - { event: say, player: Aria, npc: Ferryman, text: Hail }
scenarios:
${cases.map(([name, text]) => `  - name: ${name}\n    steps:\n      - expect: { effect: say, text: ${text} }\n`).join("")}`;
const harbor = (...cases) => diskWorld({ [SCRIPT]: FERRYMAN, "tests/ferry.test.yaml": scenarios(...cases) });

test("the sample world's scenarios pass", async () => {
  const { status, stdout } = await runCli(["test"]);
  expect(stdout).toMatch(/\d+ scenarios passed/);
  expect(status).toBe(0);
});

test("a failure shows its step, the nearest effect and what happened, also in JUnit", async () => {
  const world = harbor(["greets", "/welcome/"], ["greets <warmly>", "Good morning."]);
  const { status, stdout } = await world.run(["test", "--junit", "out/junit.xml"]);
  expect(status).toBe(1);
  expect(stdout).toContain("✓ greets\n");
  expect(stdout).toContain('tests/ferry.test.yaml:11  Expected { effect: "say", text: "Good morning." }');
  expect(stdout).toContain('In the nearest, text is "Evening & welcome.", not "Good morning.".');
  expect(stdout).toContain("> 11 |       - expect:");
  expect(stdout).toContain('> Aria says to Ferryman, "Hail"');
  expect(stdout).toContain("1 of 2 scenarios failed.");
  const report = world.read("out/junit.xml");
  expect(report).toContain('<testsuites name="questhost" tests="2" failures="1" errors="0"');
  expect(report).toMatch(/<testcase name="greets &lt;warmly&gt;".*\n.*<failure [\s\S]*Evening &amp; welcome/);
});

test("a filter picks by name or by file, and one that picks nothing exits 2", async () => {
  const world = harbor(["greets", "/welcome/"], ["sulks", "Go away."]);
  const run = (...args) => world.run(["test", "--json", ...args]);
  const [byName, byFile, none] = await Promise.all([run("GREETS"), run("./tests", "-t", "sulk"), run("dances")]);
  expect([byName.status, byName.json()]).toMatchObject([0, [{ name: "greets", line: 6, status: "passed" }]]);
  expect([byFile.status, byFile.json()]).toMatchObject([1, [{ name: "sulks", failure: { line: 11 } }]]);
  expect([none.status, none.stderr]).toEqual([2, 'error: No scenario matches "dances".\n']);
});

test("an unusable file exits 2 with its line, and the others still run", async () => {
  const world = harbor(["greets", "/welcome/"]);
  world.write("a.test.yaml", "name: typo\nsteps:\n  - expcet: { effect: say }\n");
  const { status, stdout, stderr } = await world.run(["test"]);
  expect(status).toBe(2);
  expect(stderr).toBe('a.test.yaml:3: error: "expcet" is not a kind of step. Did you mean "expect"?\n');
  expect(stdout).toContain("✓ greets");
});

test("--coverage adds up the scenarios, and counts scripts that never loaded", async () => {
  const world = harbor(["one", "/welcome/"], ["two", "/Evening/"]);
  world.write("zones/harbor/Gull.js", "export function EVENT_SAY() {\n  quest.say('Caw');\n}\n");
  const { stdout } = await world.run(["test", "--coverage"]);
  expect(stdout).toMatch(/Ferryman\.js +2\/3 +66% +3\n.*Gull\.js +0\/1 +0% +2\nall +2\/4 +50%/);
  expect(world.read("coverage/lcov.info")).toContain(
    `SF:${SCRIPT}\nDA:2,2\nDA:3,0\nDA:4,2\nLF:3\nLH:2\nend_of_record\n`,
  );
});

test("--watch runs again when a script is saved", async () => {
  const world = harbor(["greets", "/morning/"]);
  const running = world.start(["test", "--watch"]);
  await running.waitFor("1 of 1 scenario failed.");
  world.write(SCRIPT, FERRYMAN.replace("Evening", "Good morning"));
  await running.waitFor("1 scenario passed.");
});
