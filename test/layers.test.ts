// The engine's folders are layers, and imports run one way. docs/architecture.md has the diagram.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../engine/base/assets.ts";
import { importsOf, sourcesIn } from "./support/sources.ts";

/** From the bottom up. A folder imports only from the rows before its own. */
const LAYERS = [
  ["base", "guest"],
  ["sandbox", "protocol"],
  ["compiler", "storage"],
  ["core"],
  ["api"],
  ["translators"],
  ["host"],
  ["authoring"],
  ["live"],
  ["server"],
];

const folderOf = (file) => file.split("/")[1];

/** engine/index.ts, the package's exports, stands above every layer. */
function rowOf(file) {
  const row = LAYERS.findIndex((folders) => folders.includes(folderOf(file)));
  return row === -1 ? LAYERS.length : row;
}

function wrongImports(sources) {
  return sources
    .flatMap(importsOf)
    .filter(({ file, target }) => folderOf(file) !== folderOf(target) && rowOf(target) >= rowOf(file))
    .map(({ file, line, target }) => `${file}:${line} imports ${target}, which is not in a layer below it`);
}

test("every folder of the engine is a layer", () => {
  expect(readdirSync(join(PACKAGE_ROOT, "engine")).sort()).toEqual([...LAYERS.flat(), "index.ts"].sort());
});

test("a layer imports only from the layers below it, types included", () => {
  expect(wrongImports(sourcesIn("engine"))).toEqual([]);
});

test.each([
  ['import { API } from "../api/index.ts";', "engine/api/index.ts"],
  ['import type { Store } from "../storage/store.ts";', "engine/storage/store.ts"],
  ['export * from "../index.ts";', "engine/index.ts"],
  ['import "../host/engine.ts";', "engine/host/engine.ts"],
  ['type Late = typeof import("../live/index.ts");', "engine/live/index.ts"],
])("the rule names the file and line of %s", (statement, target) => {
  const text = `import { field } from "../base/fields/index.ts";\n${statement}`;
  expect(wrongImports([{ file: "engine/compiler/example.ts", text }])).toEqual([
    `engine/compiler/example.ts:2 imports ${target}, which is not in a layer below it`,
  ]);
});
