// The command as a whole: its start, and its time and memory over a long log.

import { spawnSync } from "node:child_process";
import { join, resolve } from "node:path";
import { WORKLOADS } from "./hosts/workloads.ts";
import { median, milliseconds, printTable, sideBySide, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const COMMAND = resolve("dist/questhost.js");
const ZONES = 200;
const SCRIPTS = 8000;
const START_ROUNDS = 21;
const LOG_ROUNDS = 3;
const KIB_A_MIB = 1024;
const REPORT_PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const { scripts, setUp, line } = WORKLOADS.dialogue;

function node(...args: string[]): string {
  const { status, stderr } = spawnSync(process.execPath, args, {
    // Settings such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter the ratio.
    env: {},
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  return stderr;
}

function start(): void {
  const greeter = `${scripts.Ferryman.js}\nexport function EVENT_SPAWN() { quest.say("Here."); }`;
  const files = Array.from({ length: SCRIPTS }, (_, n) => [`zones/zone${n % ZONES}/Npc${n}.js`, greeter]);
  const world = scratchWorld({
    ...Object.fromEntries(files),
    "world.yaml": "signal_interval: 500\n",
    "one.jsonl": '{"event":"spawn","zone":"zone7","npc":"Npc7"}\n',
  });
  const { bare, replay } = sideBySide(
    { bare: () => node("-e", "0"), replay: () => node(COMMAND, "replay", join(world, "one.jsonl"), "--world", world) },
    START_ROUNDS,
  );
  printTable("Milliseconds to start, in a world of 8,000 scripts", [
    ["node -e 0", "Replay of one line", "Ratio"],
    [bare.toFixed(0), replay.toFixed(0), times(replay / bare)],
  ]);
}

function replayOf(length: number): { time: number; peak: number } {
  const lines = [...setUp, ...Array.from({ length: length - setUp.length }, (_, n) => ({ t: 10 * n, ...line(n) }))];
  const world = scratchWorld({
    "zones/harbor/Ferryman.js": scripts.Ferryman.js,
    "long.jsonl": lines.map((each) => JSON.stringify(each)).join("\n"),
  });
  const peaks: number[] = [];
  const play = () =>
    peaks.push(Number(node("--import", REPORT_PEAK, COMMAND, "replay", join(world, "long.jsonl"), "--world", world)));
  const time = median(Array.from({ length: LOG_ROUNDS }, () => milliseconds(play)));
  return { time, peak: median(peaks) / KIB_A_MIB };
}

export async function run(): Promise<void> {
  start();
  const [short, long] = [replayOf(100_000), replayOf(1_000_000)];
  printTable("Replay of a long log", [
    ["Measure", "100,000 lines", "1,000,000 lines", "Ratio"],
    ["Milliseconds", short.time.toFixed(0), long.time.toFixed(0), times(long.time / short.time)],
    ["Peak MiB", short.peak.toFixed(0), long.peak.toFixed(0), times(long.peak / short.peak)],
  ]);
}
