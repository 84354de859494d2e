import { build } from "esbuild";
import { expect, test } from "vitest";
import { ApiCatalog, lazy } from "../../engine/core/definitions/catalog.ts";
import { client, entity, mob, npc } from "../../engine/core/definitions/classes.ts";

async function importedAtOnceBy(root) {
  const options = { bundle: true, write: false, format: "esm", platform: "node", packages: "external", metafile: true };
  const { inputs } = (await build({ ...options, entryPoints: [root], logLevel: "silent" })).metafile;
  const reached = new Set([root]);
  for (const file of reached) {
    for (const { kind, path } of inputs[file]?.imports ?? []) if (kind !== "dynamic-import") reached.add(path);
  }
  return reached;
}

test("nothing that the host imports makes the whole API", async () => {
  const reached = await importedAtOnceBy("engine/index.ts");
  expect(["engine/api/catalog.ts", "engine/api/index.ts"].map((file) => reached.has(file))).toEqual([true, false]);
});

test("looking a name up makes the lazy tables of that class and its parents, and no others", () => {
  const made = [];
  const tables = [entity, mob, npc, client].map((owner) => lazy(owner, () => made.push(owner.name) && []));
  const catalog = new ApiCatalog([], [], tables, {});
  expect(made).toEqual([]);
  catalog.formsNamed(client, "Duck");
  expect(made).toEqual(["Entity", "Mob", "Client"]);
});
