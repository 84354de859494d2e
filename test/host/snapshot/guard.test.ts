// Fails when the engine gains state that a snapshot would miss. test/support/world.ts adds a third guard:
// the world that any test leaves behind must be one that a snapshot can hold.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseExpressionAt } from "acorn";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { STATE } from "../../../engine/host/snapshot/state/index.ts";
import { vocabulary } from "../../../engine/host/snapshot/vocabulary.ts";

/** Classes with no object that lives from one line to the next, or only as a definition. */
const NOT_STATE = [
  ...[
    "ApiCatalog",
    "ApiClass",
    "Callables",
    "BoundedParser",
    "Field",
    "YamlFile",
    "Swap",
    "Resumption",
    "Succession",
    "KeptLoader",
    "Trade",
    "LineHeap",
    "SqliteBackend",
  ],
  // Part of a cascade, which is over when its line is.
  "Tally",
  // Part of a compiled script, which is saved as its source.
  "LineIndex",
  // Worked out again from the world's files.
  ...["Layout", "DataRow", "GameData", "Catalogue", "Content", "FixedContent"],
  // Only tools that take no snapshot of it switch it on.
  "Coverage",
];

/** Module variables that are the same in every process, or that only save work. */
const HARMLESS_VARIABLES = [
  // A world's own names: made again from its config, and in force only within one call.
  ...["eventsByKey", "namesByKey", "namesInForce", "ownAsked", "rawLines"],
  "askedByName",
  "builtIn",
  "builtIns",
  "byCatalog",
  "byPath",
  "columnLists",
  "defined",
  "id",
  "images",
  "inPlace",
  "loadAll",
  "members",
  "rereadable",
  "selfAnswered",
  "tables",
];

const { metafile } = buildSync({
  absWorkingDir: PACKAGE_ROOT,
  entryPoints: ["engine/host/engine.ts"],
  bundle: true,
  write: false,
  metafile: true,
  platform: "node",
  format: "esm",
  packages: "external",
});

/** All that a running engine uses. The sandbox is saved as its memory, and the translators only turn text into text. */
const sources = Object.keys(metafile.inputs)
  .filter((file) => !/^engine\/(sandbox|translators|guest\/perl)\//.test(file))
  .map((file) => ({ file, text: readFileSync(join(PACKAGE_ROOT, file), "utf8") }));

const find = (pattern) =>
  sources.flatMap(({ file, text }) => Array.from(text.matchAll(pattern), ([, name]) => ({ file, name })));

test("every class of the engine is declared in engine/host/snapshot/state/, or here as holding no state", () => {
  const known = [...STATE, ...Object.values(vocabulary([]).codecs)].map(({ of }) => of.name);
  const declared = find(/^(?:export )?(?:abstract )?class (\w+)(?!.* extends \w*Error\b)/gm).filter(
    ({ name }) => !/Error?$/.test(name),
  );
  expect(declared.map(({ name }) => name)).toContain("Zone");
  expect(declared.filter(({ name }) => !(known.includes(name) || NOT_STATE.includes(name)))).toEqual([]);
});

function fieldsOf(Class) {
  const { body } = parseExpressionAt(Class.toString(), 0, { ecmaVersion: "latest" });
  return body.body
    .filter((member) => member.type === "PropertyDefinition" && !member.static)
    .map(({ key }) => key.name);
}

test("every field of a stored class is declared as stored or transient, and nothing else is", () => {
  const declared = STATE.flatMap(({ of, byKey, transients }) =>
    [...byKey.keys(), ...transients.keys()].map((key) => `${of.name}.${key}`),
  );
  const actual = STATE.flatMap(({ of }) => fieldsOf(of).map((key) => `${of.name}.${key}`));
  expect(declared.sort()).toEqual(actual.sort());
});

test("every method that an alarm calls has a stored name", () => {
  const declared = STATE.flatMap(({ alarms }) => Object.keys(alarms));
  const called = find(/new Alarm\([^,]+, "(\w+)"/g);
  expect(called.map(({ name }) => name)).toContain("fire");
  expect(called.filter(({ name }) => !declared.includes(name))).toEqual([]);
});

test("no state is kept in a module, where a snapshot cannot see it", () => {
  const variables = [
    ...find(/^(?:export )?let (\w+)/gm),
    ...find(/^(?:export )?const ([a-z]\w*)(?::.*)? = (?:new (?:Map|Set)\b.*\(\)|\[\]|\{\});$/gm),
  ];
  expect(variables.map(({ name }) => name)).toContain("images");
  expect(variables.filter(({ name }) => !HARMLESS_VARIABLES.includes(name))).toEqual([]);
});

test("no state is kept where reflection cannot see it", () => {
  const hidden = find(/(this\.#\w+|new Weak(?:Map|Set|Ref)\b|enumerable: false)/g);
  // Open files, which a restored world opens again, and what is derived from its declared names.
  expect([...new Set(hidden.map(({ file }) => file))].sort()).toEqual([
    "engine/core/config/game-data/open.ts",
    "engine/core/game/names.ts",
  ]);
});
