// fixtures/formats/1/whole: release 0.1.0 served before.jsonl into served.db and stopped.
// after.effects.jsonl is what it then gave for after.jsonl.

import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import Database from "libsql";
import { expect, test } from "vitest";
import { diskWorld, parseJsonLines } from "../../support/cli.ts";
import released from "./released-names.json" with { type: "json" };

const WHOLE = join(import.meta.dirname, "..", "..", "fixtures", "formats", "1", "whole");
const SERVE = ["serve", "--stdio", "--clock", "game", "--db", "served.db"];
/** No served world holds one between two lines. */
const NEVER_SERVED = ["Callback", "Delivery", "Departure", "Profile", "WorldFiles"];

function copy() {
  const world = diskWorld();
  cpSync(WHOLE, world.root, { recursive: true });
  return world;
}

const effectsOf = (run) => run.json().filter(({ effect }) => effect !== "done");
const expected = parseJsonLines(readFileSync(join(WHOLE, "after.effects.jsonl"), "utf8"));

test("the stored world has every kind of state", () => {
  const database = new Database(copy().path("served.db"));
  const { bytes } = database.prepare("SELECT bytes FROM serve_parts WHERE name = 'snapshot'").get();
  database.close();
  const text = gunzipSync(Buffer.from(bytes)).toString("latin1");
  expect(Object.keys(released).filter((type) => !text.includes(`{"type":"${type}"`))).toEqual(NEVER_SERVED);
});

test("it goes on with the effects that its own release gave, and the operator hears what was cancelled", async () => {
  const world = copy();
  const run = await world.run(SERVE, { input: world.read("after.jsonl") });
  const [ofUpgrade, after] = [effectsOf(run).slice(0, 3), effectsOf(run).slice(3)];
  expect(after).toMatchObject(expected);
  expect(run.stderr).toContain("keep, zones/keep/Steward.js: The upgrade cancelled 1 wait and 1 timeout of Steward.");
  expect(ofUpgrade).toMatchObject([
    { effect: "modal_close", to: "Bram", reason: "cancelled" },
    { effect: "notice", text: expect.stringContaining("cancelled 1 wait and 1 timeout of Steward") },
    { effect: "notice", text: expect.stringContaining("cancelled 1 modal and 1 move loop of Goose") },
  ]);
});

test("once upgraded and saved again, it goes on in the same way", async () => {
  const world = copy();
  await world.run(SERVE, { input: "" });
  const run = await world.run(SERVE, { input: world.read("after.jsonl") });
  expect(effectsOf(run)).toMatchObject(expected);
});
