import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { COMMAND } from "../../support/cli.ts";
import { describeWith } from "../../support/programs.ts";

const linesOf = async (program, ...args) =>
  (await promisify(execFile)(program, args, { cwd: PACKAGE_ROOT })).stdout.trimEnd().split(/\r?\n/);

describeWith("python3", "the Python client", (python) => {
  test("updates a player, answers a question, trades, and goes on after its host is killed", async () => {
    expect(await linesOf(python, "-S", "examples/client.py", process.execPath, COMMAND)).toEqual([
      "Guard: You are hurt, Aria. Show me your seal, quickly.",
      "Aria gets item 200",
      "(the host is killed)",
      "Guard: Open the gate!",
    ]);
  });
});

test("the game loop embeds the package by its public exports", async () => {
  expect(await linesOf(process.execPath, "examples/game-loop.js")).toEqual([
    "50 Guard: Who goes there?",
    "600 Guard: Your seal, Aria.",
    "2700 Guard: Open the gate!",
    "Aria holds 200, and walks in.",
  ]);
});
