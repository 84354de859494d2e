import { expect, test } from "vitest";
import { diskWorld } from "../support/cli.ts";

const FILES = {
  "zones/harbor/Cook.js": `export function EVENT_SAY({ client, qglobals }) {
    quest.say([quest.get_data("meals") || "none", client.GetBucketRemaining("fed"), qglobals.met ?? "stranger"].join());
    quest.set_data("meals", Number(quest.get_data("meals")) + 1);
    client.SetBucket("fed", "yes", "1h");
    quest.setglobal("met", "friend", 0, "F");
  }`,
  "log.jsonl": [
    { event: "spawn", zone: "harbor", npc: "Cook", npc_id: 1 },
    { event: "join", player: "Aria" },
    { event: "say", player: "Aria", npc: "Cook", text: "Hail" },
    { event: "wait", t: "10m" },
  ],
};

test("what one replay --db stores, the next one reads, with its remaining time", async () => {
  const world = diskWorld(FILES);
  const said = async (...flags) =>
    (await world.run(["replay", "log.jsonl", "--json", ...flags])).json().find(({ effect }) => effect === "say").text;
  expect(await said("--db", "quests.db")).toBe("none,0,stranger");
  expect(await said("--db", "quests.db")).toBe("1,3000,friend");
  expect(await said()).toBe("none,0,stranger");
}, 60_000);

test("a file that is no database is unusable input, and stays as it was", async () => {
  const world = diskWorld(FILES);
  const before = world.read("log.jsonl");
  const { status, stdout, stderr } = await world.run(["replay", "log.jsonl", "--db", "log.jsonl"]);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain('The database "log.jsonl" is not an SQLite file');
  expect(world.read("log.jsonl")).toBe(before);
}, 60_000);

test("SQLite's native module is loaded only for --db", async () => {
  const probe =
    'process.on("exit", () => console.error(Object.keys(require.cache).some((file) => file.includes("libsql"))));';
  const world = diskWorld({ ...FILES, "probe.cjs": probe });
  const env = { NODE_OPTIONS: "--require ./probe.cjs" };
  const isLoaded = async (...flags) => (await world.run(["replay", "log.jsonl", ...flags], { env })).stderr.trim();
  expect([await isLoaded(), await isLoaded("--db", "quests.db")]).toEqual(["false", "true"]);
}, 60_000);
