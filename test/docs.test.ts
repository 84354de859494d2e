import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { LIMITS } from "../engine/protocol/config/limits.ts";

const inDocs = readdirSync("docs", { recursive: true }).filter((file) => file.endsWith(".md"));
const PAGES = ["README.md", ...inDocs.map((file) => join("docs", file))];

const proseOf = (page) => readFileSync(page, "utf8").replace(/^```[\s\S]*?^```/gm, "");

function anchorsOf(page) {
  const headings = Array.from(proseOf(page).matchAll(/^#+ (.*)$/gm), ([, title]) => title);
  return headings.map((title) =>
    title
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-"),
  );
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

test("the sandbox's page has every limit", () => {
  const page = proseOf("docs/guides/sandbox.md");
  expect(Object.keys(LIMITS.members).filter((name) => !page.includes(`| \`${name}\``))).toEqual([]);
});
