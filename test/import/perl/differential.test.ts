import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { importQuests } from "../../../engine/import/index.ts";
import { perl } from "../../differential/perl/index.ts";
import { phrasesOf } from "../../differential/perl/phrases.ts";
import { compareFolder } from "../../differential/runner.ts";
import { describeWith } from "../../support/programs.ts";

const QUESTS = join(import.meta.dirname, "../../fixtures/perl-quests");

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "questhost-perl-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

test("a pattern gives a phrase for each of its alternatives", () => {
  expect(phrasesOf("^hail\\b|good (?:morning|night)\\s+\\d+[!?]")).toEqual([
    "hail",
    "good morning 7!",
    "good night 7!",
  ]);
});

describeWith("perl", "Perl originals against their conversions", () => {
  test("they agree, and every line is reached", async () => {
    const compared = (await compareFolder(QUESTS, [perl], { rounds: 8 })).filter(({ leftOut }) => !leftOut);
    expect(compared).toHaveLength(5);
    for (const { source, differences, bothFail, lines, reached } of compared) {
      expect({ source, differences, bothFail, reached }).toEqual({
        source,
        differences: [],
        bothFail: [],
        reached: lines,
      });
    }
  });

  test("a wrong conversion is noticed", async () => {
    const world = scratch();
    importQuests(QUESTS, world);
    const file = join(world, "zones/harbor/Net_Mender.js");
    writeFileSync(file, readFileSync(file, "utf8").replace("num(qglobals.nets_mended) >= 2", "false"));
    const [{ differences }] = await compareFolder(QUESTS, [perl], { world, wanted: (path) => path.includes("Net_") });
    expect(differences[0].original).toBe('quest.settimer("wave",30)');
  });

  test.each([
    'open(my $file, ">", "TARGET");',
    'system("touch", "TARGET");',
    'eval q{mkdir "TARGET"}; die $@;',
    'POSIX::mkfifo("TARGET", 0600);',
  ])("an original reaches no file or process: %s", async (statement) => {
    const folder = scratch();
    const target = join(folder, "made");
    const source = { path: "harbor/Guard.pl", text: `sub EVENT_SPAWN { ${statement.replace("TARGET", target)} }` };
    const original = perl.start(new Map([[source.path, source]]));
    onTestFinished(() => original.close());
    const game = { oracle: { now: 0 } };
    const { error } = await original.load(source, game);
    const refusal = error ?? (await original.fire({ event: { name: "EVENT_SPAWN" }, variables: {} }, game)).error;
    expect(refusal).toMatch(/trapped by operation mask|Undefined subroutine/);
    expect(existsSync(target)).toBe(false);
  });
});
