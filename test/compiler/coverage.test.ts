import { expect, test } from "vitest";
import { testWorld } from "../support/world.ts";

const SOURCE = `export async function EVENT_SAY({ text }) {
  if (text === "a") print("a");
  else if (text === "b")
    print("b");
  outer: for (const n of [1, 2])
    for (;;) continue outer;
  switch (text) {
    case "c":
      print("c");
  }
  const twice = async (n) => (await n) * 2;
  print(await twice(await 2));
}`;

test("counts the lines that ran, and changes no effect", () => {
  const [plain, covered] = [{}, { coverage: true }].map((options) => {
    const world = testWorld({ "A.js": SOURCE }, options);
    world.spawn("A");
    world.say("A", "a");
    return world;
  });
  expect(covered.effects).toEqual(plain.effects);
  expect(plain.texts()).toEqual(["a", "4"]);
  const lines = covered.engine.coverage().get("zones/harbor/A.js");
  expect(
    [...lines]
      .filter(([, hits]) => hits === 0)
      .map(([line]) => line)
      .sort(),
  ).toEqual([3, 4, 9]);
  expect([2, 5, 6, 7, 11, 12].filter((line) => !lines.get(line))).toEqual([]);
});
