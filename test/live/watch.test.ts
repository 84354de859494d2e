import { mkdirSync, renameSync, rmSync, symlinkSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { watchedWorld, watchFiles } from "../../engine/live/index.ts";
import { diskWorld, eventually } from "../support/cli.ts";

async function watching(prepare = () => {}) {
  const world = diskWorld({ "zones/harbor/Ferryman.js": "", "elsewhere/Heron.js": "", "elsewhere/marsh/Frog.js": "" });
  prepare(world);
  const seen = new Set();
  const watcher = await watchFiles(watchedWorld(new WorldFiles(world.path(""))), {
    looksUnfinished: () => false,
    onChange(files, created) {
      for (const file of files) seen.add(created.has(file) ? `new ${file}` : file);
    },
    onProblem: (message) => seen.add(message),
  });
  onTestFinished(() => watcher.close());
  const expectSeen = async (...files) => {
    await eventually(() => expect([...seen].sort()).toEqual(files));
    seen.clear();
  };
  return { world, expectSeen };
}

test("a folder that appears, is replaced and goes is followed, and other files are left out", async () => {
  const { world, expectSeen } = await watching();
  world.write("zones/harbor/notes.txt", "");
  renameSync(world.path("elsewhere/marsh"), world.path("zones/marsh"));
  await expectSeen("new zones/marsh/Frog.js");
  rmSync(world.path("zones/marsh"), { recursive: true });
  mkdirSync(world.path("zones/marsh"));
  await expectSeen("zones/marsh/Frog.js");
  world.write("zones/marsh/v1/Toad.js", "");
  await expectSeen("new zones/marsh/v1/Toad.js");
  renameSync(world.path("zones/marsh"), world.path("elsewhere/marsh"));
  await expectSeen("zones/marsh/v1/Toad.js");
});

test("linked files and folders are watched where they really are, and a link in a circle does no harm", async () => {
  const { world, expectSeen } = await watching(({ path }) => {
    symlinkSync(path("elsewhere/Heron.js"), path("zones/harbor/Heron.js"));
    symlinkSync(path("elsewhere/marsh"), path("zones/marsh"));
    symlinkSync(path("zones"), path("zones/harbor/loop"));
  });
  world.write("elsewhere/Heron.js", "1");
  world.write("elsewhere/marsh/Frog.js", "1");
  await expectSeen("zones/harbor/Heron.js", "zones/marsh/Frog.js");
});
