// import-data against MariaDB's loading of the same dump, and what the data adds to start-up. `SCALE=0.1` is quicker.

import { spawnSync } from "node:child_process";
import { openSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { startMariaDb } from "../support/mariadb.ts";
import { writeDump } from "./game-data/dump.ts";
import { median, printTable, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const COMMAND = join(PACKAGE_ROOT, "dist", "questhost.js");
const SERVER = "/usr/sbin/mariadbd";
const MIB = 2 ** 20;
const ROUNDS = 11;
const MILLISECONDS_A_TICK = 10;
const REPORTER = 'process.on("exit", () => require("fs").writeSync(3, JSON.stringify(process.resourceUsage())));';
const SCRIPT = 'sub EVENT_ENTERZONE { quest::say("Welcome"); }\n';

interface Cost {
  readonly wall: number;
  readonly cpu: number;
  readonly memory?: number;
}

function questhost(reporter: string, args: readonly string[]): Cost {
  const start = performance.now();
  const { status, stderr, output } = spawnSync(process.execPath, ["-r", reporter, COMMAND, ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  if (status !== 0) throw new Error(String(stderr));
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(String(output[3]));
  return { wall: performance.now() - start, cpu: (userCPUTime + systemCPUTime) / 1000, memory: maxRSS * 1024 };
}

/** The server's CPU time alone, without its client's. */
async function loadIntoMariaDb(dump: string): Promise<Cost> {
  const server = await startMariaDb(SERVER);
  const used = (): number => {
    const [user, system] = readFileSync(`/proc/${server.pid}/stat`, "utf8").split(" ").slice(13, 15).map(Number);
    return (user + system) * MILLISECONDS_A_TICK;
  };
  try {
    await server.sql("CREATE DATABASE peq");
    const [start, before] = [performance.now(), used()];
    const { status, stderr } = spawnSync("mariadb", [...server.login, "peq"], {
      stdio: [openSync(dump, "r"), "ignore", "pipe"],
    });
    if (status !== 0) throw new Error(String(stderr));
    return { wall: performance.now() - start, cpu: used() - before };
  } finally {
    await server.stop();
  }
}

function compared(ours: Cost, other: Cost): string[] {
  return (["wall", "cpu"] as const).flatMap((clock) => [
    `${other[clock].toFixed(0)} ms`,
    `${ours[clock].toFixed(0)} ms`,
    times(ours[clock] / other[clock]),
  ]);
}

export async function run(): Promise<void> {
  const scripts = (world: string) => ["zone1", "empty"].map((zone) => [`${world}/${zone}/player.pl`, SCRIPT]);
  const root = scratchWorld(
    Object.fromEntries([["reporter.cjs", REPORTER], ...scripts("with"), ...scripts("without")]),
  );
  const [dump, reporter] = [join(root, "dump.sql"), join(root, "reporter.cjs")];
  writeDump(dump, Number(process.env.SCALE ?? 1));
  const imported = questhost(reporter, ["import-data", dump, "--world", join(root, "with")]);
  printTable(`A dump of ${(statSync(dump).size / MIB).toFixed(0)} MiB`, [
    ["MariaDB, wall", "import-data", "Ratio", "MariaDB, CPU", "import-data", "Ratio", "Peak memory"],
    [...compared(imported, await loadIntoMariaDb(dump)), `${(imported.memory / MIB).toFixed(0)} MiB`],
  ]);
  const startUp = (zone: string): string[] => {
    const dev = (world: string): Cost => questhost(reporter, ["dev", "--zone", zone, "--world", join(root, world)]);
    const rounds = Array.from({ length: ROUNDS }, () => [dev("with"), dev("without")]);
    const [ours, other] = [0, 1].map((side) => ({
      wall: median(rounds.map((round) => round[side].wall)),
      cpu: median(rounds.map((round) => round[side].cpu)),
    }));
    return compared(ours, other);
  };
  printTable(`dev, from its start to its first prompt and out, median of ${ROUNDS}`, [
    ["Zone", "No data, wall", "With data", "Ratio", "No data, CPU", "With data", "Ratio"],
    ["Without spawn points", ...startUp("empty")],
    ["With 340 spawn points", ...startUp("zone1")],
  ]);
}
