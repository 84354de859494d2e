import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../engine/base/assets.ts";

function sourcesIn(folder) {
  const files = readdirSync(join(PACKAGE_ROOT, folder), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(10);
  return files.map((name) => {
    const file = join(folder, name).replaceAll(sep, "/");
    return { file, text: readFileSync(join(PACKAGE_ROOT, file), "utf8") };
  });
}

function importsOf({ file, text }) {
  return Array.from(text.matchAll(/(?:from |import\()"(\.[^"]+)"/g), ([, path]) => ({
    file,
    target: relative(".", join(dirname(file), path)).replaceAll(sep, "/"),
  }));
}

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
  ).toEqual([]);
});

test("the package exports only what is kept for good", async () => {
  expect(Object.keys(await import("../dist/index.js"))).toEqual(["InputError", "openHost"]);
});
