import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../../engine/protocol/config/limits.ts";

const inDocs = readdirSync("docs", { recursive: true }).filter((file) => file.endsWith(".md"));
const atRoot = readdirSync(".").filter((file) => file.endsWith(".md"));
const PAGES = [...atRoot, ...inDocs.map((file) => join("docs", file))];

const proseOf = (page) => readFileSync(page, "utf8").replace(/^```[\s\S]*?^```/gm, "");

/** As GitHub makes them: a repeated heading gets -1, -2 and so on. */
function anchorsOf(page) {
  const seen = new Map();
  return Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, title]) => {
    const anchor = title
      .toLowerCase()
      .replace(/\]\([^)]*\)|[^\p{L}\d_\- ]/gu, "")
      .replaceAll(" ", "-");
    const repeats = seen.get(anchor) ?? 0;
    seen.set(anchor, repeats + 1);
    return repeats > 0 ? `${anchor}-${repeats}` : anchor;
  });
}

const LINKS = PAGES.flatMap((page) =>
  Array.from(
    proseOf(page)
      .replace(/`[^`\n]*`/g, "")
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ([, path, anchor]) => ({
      page,
      target: path ? join(dirname(page), path) : page,
      anchor,
    }),
  ),
);

test("every link leads to a file and a heading that exist", () => {
  expect(LINKS.length).toBeGreaterThan(PAGES.length);
  const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  expect(LINKS.filter(isBroken)).toEqual([]);
});

test("every page can be reached from the README", () => {
  const reached = new Set(["README.md"]);
  for (const each of reached) for (const { page, target } of LINKS) if (page === each) reached.add(target);
  expect(PAGES.filter((page) => !reached.has(page))).toEqual([]);
});

test("every page that the code or a message names exists", () => {
  const sources = ["engine", "cli", "tools"].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => /\.tsx?$/.test(file))
      .map((file) => join(folder, file)),
  );
  const named = sources.flatMap((file) => readFileSync(file, "utf8").match(/\bdocs\/[\w/-]+\.md/g) ?? []);
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((page) => !existsSync(page))).toEqual([]);
});

test("the index lists every guide", () => {
  const listed = LINKS.filter(({ page }) => page === join("docs", "README.md")).map(({ target }) => target);
  expect(PAGES.filter((page) => dirname(page) === join("docs", "guides") && !listed.includes(page))).toEqual([]);
});

test("the sandbox's page has every limit", () => {
  const page = proseOf("docs/guides/sandbox.md");
  expect(Object.keys(LIMITS.members).filter((name) => !page.includes(`| \`${name}\``))).toEqual([]);
});
