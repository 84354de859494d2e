import { expect, test } from "vitest";
import { API, qualifiedName } from "../../engine/api/index.ts";
import { sageWorld } from "./console.ts";

function repeated(names) {
  const seen = new Set();
  return names.filter((name) => seen.has(name) || !seen.add(name));
}

test("no class has a name twice, and no two functions share a Lua name", () => {
  expect(
    repeated(API.flatMap(({ owner, name, aliases = [] }) => [name, ...aliases].map((each) => `${owner.name}.${each}`))),
  ).toEqual([]);
  expect(repeated(API.flatMap(({ lua }) => lua ?? []))).toEqual([]);
});

test("every function is documented, names its parameters, and has the optional ones last", () => {
  const isFaulty = ({ doc, params }) => {
    const written = params.filter(({ kind, isRest }) => kind !== "resolver" && !isRest);
    const isOrdered = written.every(({ isOptional }, index) => isOptional || !written[index - 1]?.isOptional);
    return doc === "" || !isOrdered || params.some(({ label }) => !/^\w+$/.test(label));
  };
  expect(API.filter(isFaulty).map(qualifiedName)).toEqual([]);
});

test("a refused call is billed, so that catching errors in a loop cannot hold the host up", () => {
  const cost =
    "const before = quest.budget(); for (let n = 0; n < 1000; n++) try { quest.settimer() } catch {}; before - quest.budget()";
  expect(Number(sageWorld().run(cost))).toBeGreaterThan(0.1);
});
