import { describe, expect, test } from "vitest";
import { GLOBALS } from "../../../engine/authoring/check/globals.ts";
import { checkWorld, DIAGNOSTICS } from "../../../engine/authoring/check/index.ts";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { testWorld } from "../../support/world.ts";
import { codesOf } from "./support.ts";

describe.each(DIAGNOSTICS)("$code", ({ code, severity, failing, passing, gameData, isDoubtful }) => {
  test("its failing example gives it, and nothing else", () =>
    expect(codesOf(failing, gameData, { withDoubtful: isDoubtful })).toEqual([`${severity} ${code}`]));
  test("its passing example is clean", () =>
    expect(codesOf(passing, gameData, { withDoubtful: isDoubtful })).toEqual([]));
});

test("the sample world checks clean", () => {
  const { findings, files } = checkWorld(new WorldFiles(PACKAGE_ROOT));
  expect(files).toContain("zones/harbor/Ferryman.js");
  expect(findings).toEqual([]);
});

test("check knows exactly the sandbox's globals", () => {
  const world = testWorld({ "Gull.js": "print(Object.getOwnPropertyNames(globalThis).join());" });
  world.spawn("Gull");
  expect(new Set(world.texts()[0].split(","))).toEqual(GLOBALS);
});
