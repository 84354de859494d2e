// Files of each version of the stored formats. In each, Aria has made two deposits, and `serve` was killed after the second.

import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { diskWorld, jsonLines } from "./support/cli.ts";

const FORMATS = join(import.meta.dirname, "fixtures", "formats");
const ASK = { event: "say", player: "Aria", npc: "Warden", text: "Hail" };
const speech = (run) => run.json().flatMap(({ effect, t, text }) => (effect === "say" ? `${t} ${text}` : []));
const A_MINUTE_ON = [
  "31000 signal 9",
  "32000 signal 9",
  "60000 rounds",
  "60000 stored: 2 yes 3",
  "60000 live: stern 1 2",
];

describe.each(readdirSync(FORMATS))("version %s", (version) => {
  function copy() {
    const world = diskWorld();
    cpSync(join(FORMATS, version), world.root, { recursive: true });
    return world;
  }

  test("a served world goes on, and remembers what it has applied", async () => {
    const again = { seq: 4, event: "trade", player: "Aria", npc: "Warden", items: { 1: 1 } };
    const input = jsonLines([again, { ...ASK, t: 60_000 }]);
    const run = await copy().run(["serve", "--stdio", "--clock", "game", "--db", "served.db"], { input });
    expect(run.json()).toContainEqual(expect.objectContaining({ seq: 4, duplicate: true }));
    expect(speech(run)).toEqual(A_MINUTE_ON);
  });

  test("its stored data is read", async () => {
    const opening = [
      { event: "spawn", zone: "vault", npc: "Warden", npc_id: 7 },
      { event: "join", player: "Aria" },
    ];
    const run = await copy().run(["replay", "-", "--json", "--db", "served.db"], {
      input: jsonLines([...opening, ASK]),
    });
    expect(speech(run)[0]).toBe("0 stored: 2 yes 3");
  });

  test("a recording replays", async () => {
    const world = copy();
    const input = world.read("recording.jsonl") + jsonLines([{ ...ASK, t: 60_000 }]);
    expect(speech(await world.run(["replay", "-", "--json"], { input }))).toEqual(A_MINUTE_ON);
  });
});
