import { expect, test } from "vitest";
import { DATA } from "../core/game-data/support.ts";
import { diskWorld, jsonLines, parseJsonLines } from "../support/cli.ts";
import { writeGameData } from "../support/game-data.ts";

const GUARD = `export function EVENT_SAY() {
  quest.say(quest.getitemname(13));
  quest.faction(200, 5);
  quest.MerchantSetItem(7002, 14);
}`;
const JOIN = { event: "join", zone: "harbor", player: "Aria" };
const HAIL = { event: "say", player: "Aria", npc: "Guard_Ren", text: "Hail" };
const RENAMED = { ...DATA, items: [{ id: 13, name: "Mouse Whiskers" }] };

function dataWorld(tables = DATA) {
  const world = diskWorld({ "zones/harbor/Guard_Ren.js": GUARD });
  writeGameData(world.root, tables);
  return world;
}

test("a transcript has names beside ids", async () => {
  const world = dataWorld();
  world.write("log.jsonl", [JOIN, HAIL]);
  const { stdout } = await world.run(["replay", "log.jsonl"]);
  expect(stdout).toContain("Aria gains 5 with Harbor Watch (200), and has 55.");
  expect(stdout).toContain("MerchantSetItem(7002,14)  7002 is a_rat, 14 is Rat Crown");
});

test("the prompt takes items by name, and asks for the id of a namesake", async () => {
  const notes = [20, 21].map((id) => ({ id, name: "A Note" }));
  const world = dataWorld({ ...DATA, items: [...DATA.items, ...notes] });
  const input = ["2 rat crowns and whisk", "a note", "rat", "rat crwn"]
    .map((goods) => `give ${goods} to guard\n`)
    .join("");
  const { stdout, stderr } = await world.run(["dev"], { input });
  expect(stdout).toContain("Aria hands Guard_Ren Rat Whiskers (13), 2 × Rat Crown (14).");
  expect(stderr).toContain('"a note" is the name of the items 20, 21.');
  expect(stderr).toContain('"rat" could be Rat Whiskers, Rat Crown.');
  expect(stderr).toContain('The game data has no item called "rat crwn". Did you mean "Rat Crown"?');
});

test("a recording replays exactly, and says so when the data has changed", async () => {
  const world = dataWorld();
  const served = await world.run(["serve", "--stdio", "--clock", "game", "--record", "log.jsonl"], {
    input: jsonLines([JOIN, HAIL]),
  });
  const replay = async () => (await world.run(["replay", "log.jsonl", "--json"])).json();
  const effects = await replay();
  expect(effects).toContainEqual(expect.objectContaining({ text: "Rat Whiskers" }));
  expect(served.json()).toEqual(expect.arrayContaining(effects));
  writeGameData(world.root, RENAMED);
  expect((await replay())[0]).toMatchObject({
    effect: "notice",
    text: expect.stringMatching(/game data has changed since this log/),
  });
});

test("a served world comes back from a crash, and says once that the data has changed", async () => {
  const world = dataWorld();
  const args = ["serve", "--stdio", "--clock", "game", "--db", "quests.db"];
  const crashing = world.start(args);
  crashing.child.stdin.write(jsonLines([JOIN, HAIL]));
  await crashing.waitFor("Rat Whiskers");
  crashing.child.kill("SIGKILL");
  await crashing.finish();
  writeGameData(world.root, RENAMED);
  const changed = await world.run(args, { input: jsonLines([HAIL]) });
  expect(changed.stderr).toContain("The game data has changed since this world was saved");
  expect(parseJsonLines(changed.stdout)).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ text: "Mouse Whiskers" }),
      expect.objectContaining({ points: 60 }),
    ]),
  );
  const again = await world.run(args, { input: jsonLines([HAIL]) });
  expect([again.stdout, again.stderr]).toEqual([
    expect.stringContaining("Mouse Whiskers"),
    expect.not.stringContaining("game data"),
  ]);
});
