import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { REFERENCE_FOLDER, referencePages } from "../../tools/reference/pages.ts";

test("the reference pages are current", () => {
  const pages = referencePages();
  const written = new Map(
    readdirSync(REFERENCE_FOLDER).map((name) => [name, readFileSync(join(REFERENCE_FOLDER, name), "utf8")]),
  );
  const stale = [...new Set([...pages.keys(), ...written.keys()])].filter(
    (name) => pages.get(name) !== written.get(name),
  );
  expect(stale, "Run `npm run reference`").toEqual([]);
});
