import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { History } from "../../../tools/recall/history.ts";
import { judge } from "../../../tools/recall/judge.ts";
import { diskWorld } from "../../support/cli.ts";

test("recall tells a fix that check asks for from one that it misses", () => {
  const script = (call, fare) => `sub EVENT_SAY {\n  plugin::${call}();\n  quest::exp(${fare});\n}\n`;
  const { root } = diskWorld({ "plugins/greet.pl": 'sub greet { quest::say("Ahoy"); }', "harbor/Gull.pl": "" });
  const git = (...args) =>
    execFileSync("git", ["-C", root, "-c", "user.name=test", "-c", "user.email=test@example.com", ...args], {
      stdio: "pipe",
    });
  git("init");
  for (const [subject, text] of [
    ["Add the gull", script("gret", 1)],
    ["Fix a typo", script("greet", 1)],
    ["Fix the reward", script("greet", 2)],
  ]) {
    writeFileSync(join(root, "harbor/Gull.pl"), text);
    git("add", ".");
    git("commit", "--no-gpg-sign", "-m", subject);
  }
  const history = new History(root);
  const outcomes = Array.from(history.fixes("1"), (fix) => [
    fix.subject,
    judge(history, fix, false).removed.map(({ code }) => code),
  ]);
  expect(Object.fromEntries(outcomes)).toEqual({ "Fix a typo": ["undefined-function"], "Fix the reward": [] });
});
