import { expect, test } from "vitest";
import { importsOf, sourcesIn } from "./support/sources.ts";

test("the commands use only the index of each part of the engine", () => {
  const inEngine = sourcesIn("cli")
    .flatMap(importsOf)
    .filter(({ target }) => target.startsWith("engine/"));
  expect(inEngine.filter(({ target }) => !/^engine\/([\w-]+\/){0,2}index\.ts$/.test(target))).toEqual([]);
});

test("the engine needs nothing of the commands, the build or the tests", () => {
  const imports = sourcesIn("engine").flatMap(importsOf);
  expect(imports.filter(({ target }) => /^(cli|tools|test)\//.test(target))).toEqual([]);
});

test("the engine never prints or exits", () => {
  const printing = /^(?!\s*(\/\/|\/?\*)).*(\bconsole\.\w+\(|\bprocess\.(stdout|stderr|exit))/m;
  expect(
    sourcesIn("engine")
      .filter(({ text }) => printing.test(text))
      .map(({ file }) => file),
    // There, `process.exit` ends only a worker thread.
  ).toEqual(["engine/server/serve/thread/worker.ts"]);
});

test("the package exports only what is kept for good", async () => {
  expect(Object.keys(await import("../dist/index.js"))).toEqual(["InputError", "openHost"]);
});
