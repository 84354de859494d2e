import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { describe, test } from "vitest";

// Debian keeps servers and games here, which are not on every user's PATH.
const OTHER_FOLDERS = ["/usr/sbin", "/usr/games"];

export function findProgram(name: string): string | undefined {
  const folders = [...(process.env.PATH ?? "").split(delimiter), ...OTHER_FOLDERS];
  return folders.map((folder) => resolve(folder, name)).find((path) => existsSync(path));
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
