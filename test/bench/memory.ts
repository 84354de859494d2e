// Resident memory: for each zone, over many reloads, and after zones are unloaded.

import { setTimeout as pause } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { openHost } from "../../dist/index.js";
import { WORKLOADS } from "./hosts/workloads.ts";
import { printTable, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const ZONES = 40;
const SCRIPTS_A_ZONE = 100;
const SAYS_A_SCRIPT = 50;
const RELOADS = 1000;
const MIB = 2 ** 20;
/** Freed buffers go back to the system from another thread. */
const SETTLE_MILLISECONDS = 300;

setFlagsFromString("--expose-gc");
const collect = runInNewContext("gc");

const { dialogue, timers } = WORKLOADS;
const version = (n: number): string =>
  `${dialogue.scripts.Ferryman.js}\n${timers.scripts.Guard.js}\nexport function EVENT_RELOAD() { quest.start_loop(9, -1, () => ${n}); }`;
const range = (length: number): number[] => [...Array(length).keys()];

async function resident(): Promise<number> {
  for (const _ of range(2)) {
    collect();
    await pause(SETTLE_MILLISECONDS);
  }
  return process.memoryUsage.rss() / MIB;
}

function populate(host, zone: string): void {
  host.dispatch({ event: "join", zone, player: zone });
  for (const n of range(SCRIPTS_A_ZONE)) {
    host.dispatch({ event: "spawn", zone, npc: `Npc${n}` });
    for (const _ of range(SAYS_A_SCRIPT)) host.dispatch({ event: "say", player: zone, npc: `Npc${n}`, text: "Hail" });
  }
}

function reload(host, count: number): void {
  for (const n of range(count)) {
    const { effects } = host.dispatch({ event: "reload", file: "zones/first/Npc0.js", source: version(n) });
    if (effects.length > 0) throw new Error(JSON.stringify(effects));
  }
}

export async function run(): Promise<void> {
  const zones = range(ZONES).map((n) => `zone${n}`);
  const files = ["first", ...zones].flatMap((zone) =>
    range(SCRIPTS_A_ZONE).map((n) => [`zones/${zone}/Npc${n}.js`, version(n)]),
  );
  const host = await openHost({ world: scratchWorld(Object.fromEntries(files)) });
  populate(host, "first");
  reload(host, RELOADS);
  const warm = await resident();
  reload(host, RELOADS);
  const reloaded = await resident();
  for (const zone of zones) populate(host, zone);
  const full = await resident();
  for (const zone of zones) {
    host.dispatch({ event: "leave", player: zone });
    host.dispatch({ event: "unload", zone });
  }
  const unloaded = await resident();
  printTable("Resident memory", [
    ["Measure", "Result"],
    ["MiB for each zone of 100 scripts", ((full - reloaded) / ZONES).toFixed(1)],
    ["After 1,000 more reloads / before", times(reloaded / warm)],
    ["MiB left of each zone once unloaded", ((unloaded - reloaded) / ZONES).toFixed(1)],
  ]);
}
