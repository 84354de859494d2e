import { expect, test } from "vitest";
import { diskWorld } from "../support/cli.ts";

const harbor = () =>
  diskWorld({
    "zones/harbor/Ferryman.js": 'export function EVENT_SPAWN() {\n  quest.settimre("depart", 60);\n}\n',
    "zones/marsh/Heron.js": "export function EVENT_SPAWN() {\n  quest.wait(1);\n}\n",
  });

test("an error has a code frame and a suggestion, and exits 1", async () => {
  const { status, stdout } = await harbor().run(["check"]);
  expect(status).toBe(1);
  expect(stdout).toContain(`zones/harbor/Ferryman.js:2:9 error unknown-function
There is no quest function called "settimre". Did you mean "settimer"?

  1 | export function EVENT_SPAWN() {
> 2 |   quest.settimre("depart", 60);
    |         ^^^^^^^^
  3 | }
`);
  expect(stdout).toContain("1 error and 1 warning in 2 files.");
});

test("warnings alone exit 0, unless --strict", async () => {
  const world = harbor();
  const [plain, strict] = await Promise.all([
    world.run(["check", "zones/marsh", "--json"]),
    world.run(["check", "--ignore", "unknown-function", "--strict"]),
  ]);
  expect([plain.status, strict.status]).toEqual([0, 1]);
  expect(plain.json()).toEqual([
    {
      file: "zones/marsh/Heron.js",
      line: 2,
      column: 9,
      code: "missing-await",
      severity: "warning",
      text: expect.any(String),
    },
  ]);
});

test("a path or a folder with nothing to check exits 2 rather than pass", async () => {
  const results = await Promise.all([harbor().run(["check", "zones/mars"]), diskWorld().run(["check"])]);
  expect(results.map(({ status }) => status)).toEqual([2, 2]);
});
