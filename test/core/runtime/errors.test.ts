import { describe, expect, test } from "vitest";
import { testWorld } from "../../support/world.ts";

function errorsOf(source, files = {}, name = "A.js") {
  const world = testWorld({ [name]: source, ...files });
  world.spawn("A");
  world.say("A");
  world.advance(5000);
  return world.errors();
}

describe("an error is shown at the author's own line", () => {
  test.each([
    ["a throw", "export function EVENT_SAY() {\n  throw new Error('no');\n}", 2, /^no$/],
    ["a thrown text", "\nexport function EVENT_SAY() { throw 'no'; }", 2, /It threw "no"/],
    [
      "a misspelt function",
      "export function EVENT_SAY() {\n\n  quest.settimre('a', 1);\n}",
      3,
      /Did you mean "settimer"/,
    ],
    ["a browser's habit", "export function EVENT_SAY() {\n  setTimeout(print, 5);\n}", 2, /Use quest\.set_timeout/],
    ["a bare variable", "export function EVENT_SAY() {\n  print(text);\n}", 2, /\{ text \}.*\$text/],
    [
      "a wrong argument",
      "export function EVENT_SAY() {\n  quest.settimer('a', 'soon');\n}",
      2,
      /"seconds" must be a number/,
    ],
    ["after an await", "export async function EVENT_SAY() {\n  await quest.wait(1);\n  null.x;\n}", 3, /TypeError/],
    [
      "in a callback",
      "export function EVENT_SAY() {\n  quest.set_timeout(1, () =>\n    missing());\n}",
      3,
      /"missing" is not defined/,
    ],
    ["a rejection nobody handles", "export function EVENT_SAY() {\n  Promise.reject(new Error('lost'));\n}", 2, /lost/],
    [
      "in a forgotten async call",
      "async function later() {\n  await quest.wait(1);\n  throw new Error('late');\n}\nexport function EVENT_SAY() { later(); }",
      3,
      /late/,
    ],
    ["at the top level", "const a = 1;\na.b.c;\nexport function EVENT_SAY() {}", 2, /TypeError/],
  ])("%s", (_what, source, line, text) => {
    expect(errorsOf(source)).toMatchObject([
      { kind: "runtime", file: "zones/harbor/A.js", line, text: expect.stringMatching(text) },
    ]);
  });

  test("through types and imports, with a frame of the source", () => {
    const source = 'import { fail } from "scripts/fail";\nexport function EVENT_SAY(): void { fail(1); }';
    const module =
      "interface Unused {\n  a: number;\n}\nexport function fail(n: number): number { return (n as any).x.y; }";
    const [error] = errorsOf(source, { "scripts/fail.ts": module }, "A.ts");
    expect(error).toMatchObject({ file: "scripts/fail.ts", line: 4 });
    expect(error.frame).toContain("> 4 | export function fail(n: number): number");
    expect(error.column).toBeGreaterThan(module.split("\n")[3].indexOf("(n as any)"));
  });

  test.each([
    ["a missing bracket", "export function EVENT_SAY() {\n  if (true {}\n}", 2],
    ["a name declared twice", "let a;\nlet a;", 2],
    ["await in a plain function", "function EVENT_SAY() {\n  await quest.wait(1);\n}", 2],
    ["a bad pattern", "\n\nconst a = /(/;", 3],
  ])("syntax: %s, reported once", (_what, source, line) => {
    expect(errorsOf(source)).toMatchObject([{ kind: "syntax", file: "zones/harbor/A.js", line }]);
  });
});

test("a rejection that is handled is no error", () => {
  const source =
    "export async function EVENT_SAY() { const p = Promise.reject(1); await null; try { await p; } catch {} }";
  expect(errorsOf(source)).toEqual([]);
});

test("an error ends that handler alone, and what it did stands", () => {
  const world = testWorld({
    "A.js":
      'export function EVENT_SAY() { quest.say("before"); quest.settimer("t", 1); null.x; quest.say("after"); }\nexport function EVENT_TIMER() { quest.say("timer"); }',
    "global/global_npc.js": 'export function EVENT_SAY() { quest.say("global"); }',
  });
  world.spawn("A");
  world.say("A");
  world.advance(1000);
  expect(world.take()).toEqual(["before", expect.stringMatching(/^error/), "global", "timer"]);
});

test.each([
  ["a message that never ends", "Object.defineProperty(new Error(), 'message', { get() { for (;;); } })"],
  ["a revoked proxy", "(() => { const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); return proxy; })()"],
  ["a message that calls the API", "Object.defineProperty(new Error(), 'message', { get() { quest.say('x'); } })"],
])("throwing %s is one error", (_what, thrown) => {
  expect(errorsOf(`export function EVENT_SAY() { throw ${thrown}; }`)).toMatchObject([{ kind: "runtime", line: 1 }]);
});
