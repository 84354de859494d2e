import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { diskWorld } from "../support/cli.ts";

const squeezed = (text) => text.replace(/ +/g, " ");

// A block is a file to write, commands to run, lines to type at the prompt, or lines that must then have been printed.
test("the tutorial works as it is written", async () => {
  const tutorial = readFileSync(join(PACKAGE_ROOT, "docs", "tutorial.md"), "utf8");
  const disk = diskWorld();
  let [folder, printed, prompt, comparisons] = ["", "", undefined, 0];
  const shell = async ([program, ...args]) => {
    if (program === "cd") folder = args[0];
    else if (args[0] === "dev") prompt = disk.start(args, { cwd: disk.path(folder) });
    else {
      const { status, stdout, stderr } = await disk.run(args, { cwd: disk.path(folder) });
      expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
      printed += stdout;
    }
  };
  const type = async (lines) => {
    for (const line of lines) prompt.send(line);
    if (lines.includes("quit")) {
      const { status, stdout } = await prompt.exited;
      expect(status).toBe(0);
      printed += stdout;
      return;
    }
    prompt.send("log");
    printed += await prompt.waitFor("The log is");
  };
  for (const [, language, role, body] of tutorial.matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms)) {
    const lines = body.trimEnd().split("\n");
    if (role.startsWith("file=")) disk.write(join(folder, role.slice("file=".length)), body);
    else if (role === "prompt") await type(lines);
    else if (language === "sh") for (const line of lines) await shell(line.split(" "));
    else {
      for (const line of lines) expect(squeezed(printed)).toContain(squeezed(line));
      printed = "";
      comparisons++;
    }
  }
  expect(comparisons).toBe(4);
});
