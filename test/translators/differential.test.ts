import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { importQuests } from "../../engine/authoring/import/index.ts";
import { EVENTS_BY_NAME } from "../../engine/core/events/index.ts";
import { lua } from "../differential/lua/index.ts";
import { perl } from "../differential/perl/index.ts";
import { phrasesOf } from "../differential/perl/phrases.ts";
import { compareFolder } from "../differential/runner.ts";
import { diskWorld } from "../support/cli.ts";
import { describeWith } from "../support/programs.ts";

const SUITES = [
  {
    language: perl,
    compared: 6,
    unreached: {},
    failures: [],
    mistake: ["harbor/Net_Mender", "num(qglobals.nets_mended) >= 2", "false", 'quest.settimer("wave",30)'],
    script: (statement) => ({ path: "harbor/Guard.pl", text: `sub EVENT_SPAWN { ${statement} }` }),
    reaches: [
      'open(my $file, ">", "TARGET");',
      'system("touch", "TARGET");',
      'eval q{mkdir "TARGET"}; die $@;',
      'POSIX::mkfifo("TARGET", 0600);',
    ],
    refusal: /trapped by operation mask|Undefined subroutine/,
  },
  {
    language: lua,
    compared: 17,
    unreached: { "language/patterns.lua": 1, "quay/#Watchman.lua": 1, "quay/Harbormaster.lua": 1 },
    failures: ["language/numbers.lua:16: attempt to compare number with nil"],
    mistake: ["quay/Harbormaster", 'SetTimer("lamp", 30)', 'SetTimer("lamp", 30000)', 'npc.SetTimer("lamp",30)'],
    script: (statement) => ({ path: "harbor/Guard.lua", text: `function event_spawn(e) ${statement} end` }),
    reaches: [
      'io.open("TARGET", "w")',
      'os.execute("touch TARGET")',
      'require("os").execute("touch TARGET")',
      'getfenv(0).io.open("TARGET", "w")',
    ],
    refusal: /a nil value/,
  },
];

test("a pattern gives a phrase for each of its alternatives", () => {
  expect(phrasesOf("^hail\\b|good (?:morning|night)\\s+\\d+[!?]")).toEqual([
    "hail",
    "good morning 7!",
    "good night 7!",
  ]);
});

for (const { language, compared, unreached, failures, mistake, script, reaches, refusal } of SUITES) {
  const quests = join(import.meta.dirname, `../fixtures/${language.name}-quests`);

  describeWith(language.program, `${language.name} originals against their conversions`, () => {
    test("they load and agree, and their lines are reached", async () => {
      const all = await compareFolder(quests, [language], { rounds: 8 });
      const missed = all.filter(({ lines, reached }) => reached < lines);
      expect(all.flatMap(({ differences, loadError = [] }) => [differences, loadError].flat())).toEqual([]);
      expect(all.filter(({ leftOut }) => !leftOut)).toHaveLength(compared);
      expect([...new Set(all.flatMap(({ bothFail }) => bothFail))]).toEqual(failures);
      expect(Object.fromEntries(missed.map((each) => [each.source, each.lines - each.reached]))).toEqual(unreached);
    });

    test("a wrong conversion is noticed, and so is one that does not load", async () => {
      const [stem, right, wrong, original] = mistake;
      const [world, file] = [diskWorld(), `zones/${stem}.js`];
      const compare = () =>
        compareFolder(quests, [language], { world: world.root, wanted: (path) => path.includes(stem) });
      importQuests(quests, world.root);
      world.write(file, world.read(file).replace(right, wrong));
      expect((await compare())[0].differences[0].original).toBe(original);
      world.write(file, 'import "scripts/missing";');
      expect((await compare())[0].loadError).toContain("scripts/missing");
    });

    test.each(reaches)("an original reaches no file or process: %s", async (statement) => {
      const target = diskWorld().path("made");
      const source = script(statement.replace("TARGET", target));
      const original = language.start(new Map([[source.path, source]]));
      onTestFinished(() => original.close());
      const game = { oracle: { now: 0 }, registrations: [] };
      const stimulus = { event: EVENTS_BY_NAME.get("EVENT_SPAWN"), variables: {} };
      const { error } = await original.load(source, game);
      expect(error ?? (await original.fire(stimulus, game)).error).toMatch(refusal);
      expect(existsSync(target)).toBe(false);
    });
  });
}
