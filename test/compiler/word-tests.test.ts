import fc from "fast-check";
import { expect, test } from "vitest";
import { CompiledScript } from "../../engine/compiler/compile.ts";
import { testWorld } from "../support/world.ts";

const PATTERNS = ["/ab/i", "/A b/i", "/k|b'|_z/i", "/aab/i", "/s/i", "/a.b/i", "/ab/"];
const SOURCE = `export function EVENT_SAY({ text }) { print(${PATTERNS.map((pattern) => `${pattern}.test(text)`)}); }`;

test("a pattern of plain words answers as the pattern would", () => {
  expect(new CompiledScript("a.js", SOURCE, false).code.match(/__hasWord\(/g)).toHaveLength(7);
  const world = testWorld({ "A.js": SOURCE });
  world.spawn("A");
  const letter = fc.constantFrom(..."aAbB kKzZ_'@`[{\0áÁ\x7f\u212aſ");
  const texts = fc.oneof(
    fc.string({ unit: letter, maxLength: 12 }),
    fc.string({ unit: letter, minLength: 120, maxLength: 140 }),
  );
  const agrees = (text) => {
    const expected = PATTERNS.map((pattern) => new RegExp(...pattern.split("/").slice(1)).test(text));
    expect(world.say("A", text).effects).toMatchObject([{ text: expected.join(" ") }]);
  };
  fc.assert(fc.property(texts, agrees), { seed: 1, numRuns: 1500 });
});

test("whatever it is given, and wherever it stands", () => {
  const source = `export async function EVENT_SAY({ text }) {
    for (const given of [undefined, 12, { toString: () => "Fine" }, "x".repeat(900) + text.repeat(900)]) print(/fine|2|hail/i.test(given));
    const check = () => /hail/i.test(text);
    print(await /hail/i.test(text), !/hail/i.test(text), check(), /no/i.test(text) || "neither", /hail/i.test(text).toString());
  }`;
  const world = testWorld({ "A.js": source }, { coverage: true });
  world.spawn("A");
  world.say("A");
  expect(world.take()).toEqual(["true", "true", "true", "true", "true false true neither true"]);
});
