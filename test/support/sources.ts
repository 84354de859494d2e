// Reads the project's own source, for the tests of its structure.

import { readdirSync, readFileSync } from "node:fs";
import { join, posix, sep } from "node:path";
import { expect } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";

export function sourcesIn(folder) {
  const files = readdirSync(join(PACKAGE_ROOT, folder), { recursive: true }).filter((file) => /\.tsx?$/.test(file));
  expect(files.length).toBeGreaterThan(10);
  return files.map((name) => {
    const file = join(folder, name).replaceAll(sep, "/");
    return { file, text: readFileSync(join(PACKAGE_ROOT, file), "utf8") };
  });
}

export function importsOf({ file, text }) {
  return Array.from(text.matchAll(/(?:from |import[( ])"(\.[^"]+)"/g), (match) => ({
    file,
    line: text.slice(0, match.index).split("\n").length,
    target: posix.join(posix.dirname(file), match[1]),
  }));
}
