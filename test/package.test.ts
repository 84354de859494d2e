// The package as a user has it: its listed files, and its dependencies without the development ones.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../engine/base/assets.ts";
import manifest from "../package.json" with { type: "json" };
import { diskWorld } from "./support/cli.ts";

function installed(files = {}) {
  const project = diskWorld({ "package.json": '{"type":"module"}', ...files });
  for (const entry of ["package.json", ...manifest.files]) {
    cpSync(join(PACKAGE_ROOT, entry), project.path(`node_modules/questhost/${entry}`), { recursive: true });
  }
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(project.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(join(PACKAGE_ROOT, "node_modules", name), project.path(`node_modules/${name}`), "junction");
  }
  return (args, input = "") => spawnSync(process.execPath, args, { cwd: project.root, input, encoding: "utf8" });
}

test("every command runs", () => {
  const node = installed({ "quests/pond/Frog.lua": 'function event_say(e) e.self:Say("Croak") end' });
  const joining = '{"seq":1,"event":"join","player":"Aria"}\n';
  const runs = [
    ["init w", "", ""],
    ["check --world w", "", "No problems"],
    ["test --world w", "", "2 scenarios passed"],
    ["replay w/logs/first-visit.jsonl --world w --db a.db", "", "Cat jumps"],
    ["dev --paused --world w", "hail innkeeper\n", "Welcome, Aria"],
    ["explore --world w", "", "Reached"],
    ["serve --stdio --world w --db b.db", joining, '"done"'],
    ["import quests --out pond", "", ""],
    ["dev --paused --world pond", "hail frog\n", "Croak"],
  ];
  for (const [command, input, shown] of runs) {
    const run = node([`node_modules/questhost/${manifest.bin.questhost}`, ...command.split(" ")], input);
    expect(run, command).toMatchObject({ status: 0, stdout: expect.stringContaining(shown) });
  }
});

test("it exports what is meant to be kept, with types that need no other package", () => {
  const node = installed({
    "game.ts": `
      import { type Dispatched, type Effect, type Host, type HostOptions, InputError, type LogLine, openHost, type Question } from "questhost";
      const options: HostOptions = { answer: ({ name }: Question) => name };
      const host: Host = await openHost(options);
      const line: LogLine = { event: "wait" };
      const { effects }: Dispatched = host.dispatch(line);
      export const texts: string[] = effects.flatMap((each: Effect) => (each.effect === "say" ? each.text : []));
      export const at: number | undefined = new InputError("").line;
      // @ts-expect-error: only some effects have a text
      effects[0].text;`,
    "tsconfig.json":
      '{"compilerOptions":{"strict":true,"module":"nodenext","types":[],"noEmit":true},"files":["game.ts"]}',
  });
  expect(node([join(PACKAGE_ROOT, "node_modules/typescript/bin/tsc")])).toMatchObject({ status: 0, stdout: "" });
  const names = node(["-e", 'import("questhost").then((all) => console.log(Object.keys(all).join()))']);
  expect(names.stdout).toBe("InputError,openHost\n");
  expect(node(["-e", 'import("questhost/engine/guest/traits/index.ts")']).stderr).toContain("PATH_NOT_EXPORTED");
});
