import { expect, test } from "vitest";
import { YamlFile } from "../../engine/base/input/index.ts";

const read = (text) => new YamlFile(text, "world.yaml").value;

test("an anchor can be used thousands of times, also in merges", () => {
  const uses = Array.from({ length: 2000 }, (_, n) => `a${n}: *guard\nm${n}: { <<: *guard, level: ${n} }`);
  const value = read(`first: &guard { name: Guard, level: 10 }\n${uses.join("\n")}`);
  expect(value).toMatchObject({ a1999: { name: "Guard", level: 10 }, m1999: { name: "Guard", level: 1999 } });
});

test("an alias means the latest anchor of its name, and one in a merge can be used later", () => {
  expect(read("- &a 1\n- *a\n- &a 2\n- *a\n- <<: &b { x: 1 }\n- *b")).toEqual([1, 1, 2, 2, { x: 1 }, { x: 1 }]);
});

test("aliases that multiply are refused at their line, with the limit", () => {
  const levels = Array.from({ length: 30 }, (_, n) => `l${n + 1}: &l${n + 1} [${Array(10).fill(`*l${n}`)}]`);
  expect(() => read(`l0: &l0 x\n${levels.join("\n")}`)).toThrow(
    expect.objectContaining({ line: 7, message: expect.stringContaining("the limit of 1000000 values") }),
  );
});

test.each([
  ["a: 1\nb: *c", "no anchor &c"],
  ["a: 1\nb: &c [*c]", "never end"],
])("a wrong alias is named at its line: %j", (text, cause) => {
  expect(() => read(text)).toThrow(expect.objectContaining({ line: 2, message: expect.stringContaining(cause) }));
});
