// Rebuilds, byte for byte, the guest image that format 1 of the snapshot stored its heaps against.
// This folder is frozen: it uses nothing of today's engine, and has a QuickJS package of its own.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { COVERAGE_CALL, WORD_CALL } from "./layout.ts";
import { Machine, type Ref } from "./machine.ts";
import { meter } from "./wasm/meter.ts";

export const IMAGE_SHA256 = "bca3f8eb975e51b39b1b7da2d90438fb30e20bd167d8e152c73ac48aa907e006";

const INTRINSICS = ["random", "suspend", "resume", "require", "constants", "valid", "name"];
const SERVICES = ["wrap", "identity", "load", "handlerNames", "adapt", "evaluate", "describe", "stack", "forget"];
const ALIGNMENT = 8;

const HELPER_SOURCES: Readonly<Record<string, string>> = {
  list: "((...items) => items)",
  record: `((...entries) => {
    const record = {};
    for (let at = 0; at < entries.length; at += 2) {
      if (entries[at] !== "__proto__") record[entries[at]] = entries[at + 1];
      else Object.defineProperty(record, entries[at], { value: entries[at + 1], enumerable: true, writable: true });
    }
    return record;
  })`,
  fail: "((message) => { throw new Error(message); })",
  where: "(() => new Error().stack)",
};

const FUNCTION_SAMPLES = [
  "(() => {})",
  "(async () => {})",
  "(function* () {})",
  "(async function* () {})",
  "(() => {}).bind()",
  "Math.abs",
  "Promise.withResolvers().resolve",
  "Promise.withResolvers().reject",
];

/** Git may have changed its line ends. */
function frozenText(name: string): string {
  return readFileSync(new URL(name, import.meta.url), "utf8").replaceAll("\r\n", "\n");
}

function describeFunction([owner, names, ...marks]: string[]): { names: string[] } & Record<string, unknown> {
  const numbers = (mark: string): number[] =>
    marks.filter((each) => each.startsWith(mark)).map((each) => Number(each.slice(mark.length)));
  return {
    owner,
    names: names!.split(","),
    isHidden: marks.includes("hidden"),
    packed: numbers("packed="),
    packsRest: marks.includes("rest"),
    resolverAt: numbers("resolver=")[0],
  };
}

/** What the prelude was told of the API, and the name of each host function. */
function readApi(): { recipe: string; names: string[] } {
  const rows = frozenText("api.txt")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(" "));
  const [classNames = [], variables = [], constants] = rows.splice(0, 3).map((row) => row.slice(1));
  const classes = classNames.map((each) => each.split(":")).map(([name, parent]) => ({ name, parent }));
  const functions = rows.map(describeFunction);
  return {
    recipe: JSON.stringify({ classes, variables, functions, constants }),
    names: [...INTRINSICS, ...variables.map(() => ""), ...functions.map(({ names }) => names[0]!)],
  };
}

function asStored(refs: [string, Ref][]): object {
  return Object.fromEntries(refs.map(([name, ref]) => [name, { ...ref, isFunction: false, lost: false }]));
}

/** A line of JSON, the static data and the heap. */
export function buildFormat1Image(): Buffer {
  const folder = dirname(createRequire(import.meta.url).resolve("quickjs-format-1/package.json"));
  const machine = new Machine(meter(readFileSync(join(folder, "dist", "emscripten-module.wasm"))));
  const evaluate = (code: string): Ref => machine.evaluate(code, "<host>");
  const helpers = Object.entries(HELPER_SOURCES).map(([name, code]): [string, Ref] => [name, evaluate(code)]);
  machine.list = helpers[0]![1];
  const samples = [...FUNCTION_SAMPLES.map(evaluate), machine.newFunction("sample", 1)];
  const { recipe, names } = readApi();
  const natives = names.map((name, index) => machine.newFunction(name, index + 1));
  const compiled = [COVERAGE_CALL, WORD_CALL].map((id) => machine.newFunction("", id));
  const source = `(() => { ${frozenText("prelude.js.txt")}; return prelude.install; })()`;
  const service = machine.call(machine.evaluate(source, "<prelude>"), [recipe, natives, ...compiled]);
  const header = JSON.stringify({
    runtime: machine.runtime,
    context: machine.context,
    functionClasses: [...new Set(samples.map((sample) => machine.classOf(sample)))],
    helpers: asStored(helpers),
    installed: asStored(SERVICES.map((name) => [name, machine.call(service, [name])])),
    recipe,
  });
  const padding = " ".repeat(ALIGNMENT - 1 - (header.length % ALIGNMENT));
  return Buffer.concat([Buffer.from(`${header}${padding}\n`), ...machine.finish()]);
}
