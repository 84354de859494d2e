import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, test } from "vitest";

// Debian keeps servers here, which is not on an ordinary user's PATH.
const SERVER_FOLDER = "/usr/sbin";

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), SERVER_FOLDER];
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

/** A suite that needs a system program: without it, skipped by name locally and failed in CI. */
export function describeWith(program: string, title: string, suite: (path: string) => void): void {
  const path = findProgram(program);
  if (path) {
    describe(title, () => suite(path));
    return;
  }
  test.skipIf(!process.env.CI)(`${title} (needs ${program})`, () => {
    throw new Error(`${program} is not installed.`);
  });
}
