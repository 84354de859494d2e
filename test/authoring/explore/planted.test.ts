import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { explore, type Report } from "../../../engine/authoring/explore/index.ts";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { WorldFiles } from "../../../engine/compiler/index.ts";
import { Engine } from "../../../engine/host/index.ts";
import { jsonLines, runCli } from "../../support/cli.ts";

const PLANTED = join(PACKAGE_ROOT, "test/fixtures/explore/planted");
const MENDED = join(PACKAGE_ROOT, "test/fixtures/explore/mended");
const SLOW = 300_000;

/** `// planted: kind n` marks a bug whose shortest log has n lines. */
const BUGS = new WorldFiles(PLANTED).scripts().flatMap((file) =>
  readFileSync(join(PLANTED, file), "utf8")
    .split("\n")
    .flatMap((text, index) => {
      const [, finding, length] = /planted: ([\w-]+) (\d+)/.exec(text) ?? [];
      return finding ? [{ finding, file, line: index + 1, length: Number(length) }] : [];
    }),
);

const worth = ({ copper = 0, silver = 0, gold = 0, platinum = 0 }) =>
  copper + 10 * silver + 100 * gold + 1000 * platinum;

function gains(effects) {
  const totals = {};
  for (const each of effects) {
    const sign = { give: 1, take: -1, exp: 1 }[each.effect];
    const key = each.effect === "exp" ? "exp" : (each.item ?? "coins");
    if (sign) totals[key] = (totals[key] ?? 0) + sign * (each.amount ?? each.count ?? worth(each));
  }
  return Object.values(totals);
}

/** Whether what followed each line of a log shows a finding. Written apart from the explorer's own judges. */
function shows({ finding, file, line, log }, byLine) {
  const [all, last] = [byLine.flat(), byLine.at(-1)];
  if (finding === "error")
    return all.some((each) => each.effect === "error" && each.file === file && each.line === line);
  if (finding === "dead-link")
    return last.length === 0 && all.some(({ text }) => text?.includes(`[${log.at(-1).text}]`));
  if (finding === "eaten-item") return last.length > 0 && last.every(({ effect }) => effect === "take");
  if (finding === "runaway-spawn") return last.filter(({ effect }) => effect === "spawn").length >= 10;
  const rewards = byLine.filter((effects) => effects.some(({ effect }) => effect === "give" || effect === "exp"));
  return rewards.length >= 2 && gains(all).every((gain) => gain >= 0) && gains(all).some((gain) => gain > 0);
}

function play(world, log) {
  const engine = new Engine({ world });
  try {
    return log.map((line) => engine.dispatch(line).effects);
  } finally {
    engine.close();
  }
}

describe("a world with planted bugs", () => {
  let report: Report;
  beforeAll(async () => {
    report = await explore({ world: PLANTED, workers: 2 });
  }, SLOW);

  test("gives each of them and nothing else, with its line and its shortest log", () => {
    expect(BUGS.length).toBeGreaterThanOrEqual(15);
    const found = report.findings.map(({ finding, file, line, log }) => ({ finding, file, line, length: log.length }));
    expect(new Set(found)).toEqual(new Set(BUGS));
    expect(report.intended).toBe(1);
  });

  test("some lie four steps deep and across two NPCs", () => {
    const deep = report.findings.filter(({ log }) => {
      const acts = log.filter(({ event }) => event === "say" || event === "trade");
      return acts.length >= 4 && new Set(acts.map(({ npc }) => npc)).size >= 2;
    });
    expect(new Set(deep.map(({ finding }) => finding))).toEqual(new Set(["error", "dead-link", "free-reward"]));
  });

  test("every log shows its finding, and none does in the mended world", () => {
    for (const finding of report.findings) {
      expect([finding.text, shows(finding, play(PLANTED, finding.log))]).toEqual([finding.text, true]);
      expect([finding.text, shows(finding, play(MENDED, finding.log))]).toEqual([finding.text, false]);
    }
  });

  test(
    "`replay` takes the logs as they are",
    async () => {
      for (const kind of ["error", "runaway-spawn", "free-reward"]) {
        const { log } = report.findings.findLast(({ finding }) => finding === kind);
        const { status, json } = await runCli(["replay", "-", "--json", "--world", PLANTED], { input: jsonLines(log) });
        expect([status, json()]).toEqual([kind === "error" ? 1 : 0, play(PLANTED, log).flat()]);
      }
    },
    SLOW,
  );

  test(
    "the report is the same with one worker",
    async () => {
      expect(await explore({ world: PLANTED, workers: 1 })).toEqual(report);
    },
    SLOW,
  );
});

test(
  "the mended world gives nothing, and all of it is reached",
  async () => {
    const { findings, reach } = await explore({ world: MENDED });
    expect([findings, reach.flatMap(({ missed }) => missed)]).toEqual([[], []]);
  },
  SLOW,
);

test(
  "the sample world gives nothing",
  async () => {
    expect((await explore({ world: PACKAGE_ROOT })).findings).toEqual([]);
  },
  SLOW,
);
