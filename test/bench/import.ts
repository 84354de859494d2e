// Importing a quests folder against only reading and parsing it. `QUESTS=<folder>` names it; the default is a fixture.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { importQuests } from "../../engine/authoring/import/index.ts";
import { readText } from "../../engine/base/input/index.ts";
import { findQuestFiles } from "../../engine/translators/folder.ts";
import { languageOf } from "../../engine/translators/layout.ts";
import { parseLua } from "../../engine/translators/lua/syntax/parse.ts";
import { parsePerl } from "../../engine/translators/perl/syntax/statements.ts";
import { median, printTable, times } from "./measure.ts";

const FIXTURE = join(import.meta.dirname, "../fixtures/lua-quests");
const ROUNDS = 3;
const PARSERS = { lua: parseLua, perl: parsePerl };

function parseAll(folder: string): void {
  for (const { path } of findQuestFiles(folder)) {
    try {
      PARSERS[languageOf(path)!](readText(join(folder, path)));
    } catch {
      // A broken script costs both sides the same.
    }
  }
}

function measured(job: () => void): { wall: number; cpu: number } {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  job();
  const { user, system } = process.cpuUsage(usage);
  return { wall: performance.now() - started, cpu: (user + system) / 1000 };
}

export async function run(): Promise<void> {
  const folder = process.env.QUESTS ?? FIXTURE;
  const rounds = Array.from({ length: ROUNDS }, () => {
    const world = mkdtempSync(join(tmpdir(), "questhost-bench-"));
    try {
      return [measured(() => parseAll(folder)), measured(() => importQuests(folder, world))] as const;
    } finally {
      rmSync(world, { recursive: true });
    }
  });
  const row = (clock: "wall" | "cpu"): string[] => {
    const [parsing, importing] = [0, 1].map((side) => median(rounds.map((round) => round[side]![clock])));
    return [`${parsing!.toFixed(0)} ms`, `${importing!.toFixed(0)} ms`, times(importing! / parsing!)];
  };
  printTable(`Import of ${findQuestFiles(folder).length} scripts, median of ${ROUNDS}`, [
    ["", "Read and parse", "Import", "Ratio"],
    ["Wall time", ...row("wall")],
    ["CPU time", ...row("cpu")],
  ]);
}
