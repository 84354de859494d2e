// Each case is a handler's body, then what it says on lines that start with "#>". Real Perl vouches for those lines.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { describeWith } from "../../support/programs.ts";
import { perlWorld } from "../support.ts";

const FOLDER = join(import.meta.dirname, "../../fixtures/perl-language");

const topics = readdirSync(FOLDER).map((file) => ({
  file,
  cases: readFileSync(join(FOLDER, file), "utf8")
    .split(/^## /m)
    .slice(1)
    .map((text) => ({
      title: text.slice(0, text.indexOf("\n")),
      script: `sub EVENT_SPAWN {${text.slice(text.indexOf("\n")).replace(/^#>.*\n/gm, "")}}`,
      said: Array.from(text.matchAll(/^#> ?(.*)$/gm), ([, line]) => line),
    })),
}));

describe.each(topics)("$file", ({ cases }) => {
  test.each(cases)("$title", ({ script, said }) => {
    expect(perlWorld(script).texts()).toEqual(said);
  });
});

describeWith("perl", "real Perl says what the cases expect", (perl) => {
  test.each(topics)("$file", ({ cases }) => {
    for (const { title, script, said } of cases) {
      const program = `sub quest::say { print "$_[0]\\n" }\n${script}\nEVENT_SPAWN();`;
      expect(execFileSync(perl, ["-e", program], { encoding: "utf8" }), title).toBe(`${said.join("\n")}\n`);
    }
  });
});
