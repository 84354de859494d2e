import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { SCHEMA_NAMES, schemaFor } from "../../engine/authoring/schemas/index.ts";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { readNames } from "../../engine/core/config/world-config.ts";
import { GAME } from "../core/game/sample.ts";
import { diskWorld } from "../support/cli.ts";
import { checkEffect, checkLine, misfits } from "../support/schemas.ts";

const names = readNames(new WorldFiles(undefined, { "world.yaml": GAME }));
const ajv = new Ajv({ allowUnionTypes: true, strictTuples: false, inlineRefs: false, code: { optimize: false } });
const validators = {};
const validator = (name) => (validators[name] ??= ajv.compile(schemaFor(name, names)));
const STAMP = { t: 0, zone: "farm" };

test.each([
  ["lines", { event: "EVENT_HARVEST", player: "Aria", crop: "wheat" }, { crpo: "rye" }],
  ["lines", { event: "trade", player: "Aria", entity: 2, items: { "farm:wheat": 1 } }, { entity: undefined }],
  ["lines", { event: "answer", id: 7, value: "rain" }, { id: "seven" }],
  ["effects", { ...STAMP, effect: "call", name: "ring", on: "Aria", args: [2] }, { args: ["twice"] }],
  ["effects", { ...STAMP, effect: "give", player: "Aria", item: "farm:wheat", later: 1 }, { player: undefined }],
  ["effects", { ...STAMP, effect: "error", kind: "input", line: 3, text: "No." }, { kind: "runtime" }],
  ["world", parse(GAME), { simulate: { movment: false } }],
  ["zone", { spawns: [{ npc: "Rat", respawn: "5s" }], doors: null }, { doors: { front: {} } }],
  [
    "scenario",
    { steps: [{ event: "EVENT_HARVEST" }, { expect: { effect: "call" } }] },
    { steps: [{ expect: { txet: "" } }] },
  ],
])("the schema of %s takes %j, and not a slip in it", (name, right, slip) => {
  expect([validator(name)(right), validator(name)({ ...right, ...slip })]).toEqual([true, false]);
});

test("the project's own YAML files fit their schemas", () => {
  const roots = ["zones", "cli/init/starter"].map((folder) => join(PACKAGE_ROOT, folder));
  const files = roots.flatMap((root) => readdirSync(root, { recursive: true }).map((file) => join(root, file)));
  const yaml = [join(PACKAGE_ROOT, "world.yaml"), ...files.filter((file) => file.endsWith(".yaml"))];
  const kindOf = (file) => (file.endsWith(".test.yaml") ? "scenario" : /(world|zone)\.yaml$/.exec(file)[1]);
  expect(new Set(yaml.map(kindOf)).size).toBe(3);
  expect(yaml.filter((file) => !validator(kindOf(file))(parse(readFileSync(file, "utf8"))))).toEqual([]);
});

test("the suite's own check notices a line or an effect that does not fit", () => {
  checkEffect({ ...STAMP, effect: "door", door: 1, open: true, unlisted: 1 });
  checkLine({ event: "leave" });
  expect(misfits.size).toBe(2);
  misfits.clear();
});

describe("on the command line", () => {
  test("schema prints them, with the world's own names", async () => {
    const world = diskWorld({ "world.yaml": GAME });
    const [all] = (await world.run(["schema", "--json"])).json();
    expect(Object.keys(all)).toEqual(SCHEMA_NAMES);
    expect(all.lines.definitions.EVENT_HARVEST.description).toBe("A crop was cut.");
    expect(await world.run(["schema", "zoen"])).toMatchObject({ status: 2, stderr: expect.stringContaining('"zone"') });
  });

  test("init wires them into the editor, and keeps the author's settings", async () => {
    const own = '{\n\t// mine\n\t"yaml.schemas": { "./types/schemas/zone.schema.json": "mine.yaml" },\n}\n';
    const world = diskWorld({ "world.yaml": GAME, ".vscode/settings.json": own });
    await world.run(["init"]);
    const settings = world.read(".vscode/settings.json");
    for (const part of ["// mine", '"mine.yaml"', "world.schema.json", "*.test.yaml"]) expect(settings).toContain(part);
    expect(settings).not.toContain("zone.yaml");
    expect(world.read("types/schemas/scenario.schema.json")).toContain("EVENT_HARVEST");

    world.write(".vscode/settings.json", "{ broken");
    expect((await world.run(["init"])).stderr).toContain("left alone");
    expect(world.read(".vscode/settings.json")).toBe("{ broken");
  });
});
