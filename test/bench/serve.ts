// What each way of reaching the host costs, against calling `dispatch`; and what a recovery costs.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { startNats } from "../support/nats.ts";
import { WORKLOADS } from "./hosts/workloads.ts";
import { median, printTable, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";
import { http, type Line, nats, type Path, stdio, webSocket } from "./serve/paths.ts";

const ZONES = 200;
const PLAYERS = 2000;
const LINES_A_ROUND = 20_000;
const WARM_UP_ROUNDS = 8;
const ROUNDS = 10;
const SINGLE_LINES = 1000;
const GROUP = 100;
const UPTIMES = [100_000, 500_000];
const MIB = 1024 * 1024;

const { scripts, line: dialogue } = WORKLOADS.dialogue;
const world = scratchWorld({ "global/Ferryman.js": scripts.Ferryman.js });

/** An endless log, the same for every path, in which consecutive lines are in different zones. */
class Log {
  private seq = 0;

  opening(): Line[] {
    const spawns = Array.from({ length: ZONES }, (_, n) => ({ event: "spawn", zone: `z${n}`, npc: "Ferryman" }));
    const joins = Array.from({ length: PLAYERS }, (_, n) => ({
      event: "join",
      zone: `z${n % ZONES}`,
      player: `P${n}`,
    }));
    return [...spawns, ...joins].map((line) => ({ ...line, seq: ++this.seq }));
  }

  next(count: number): Line[] {
    return Array.from({ length: count }, () => {
      const seq = ++this.seq;
      const { text } = dialogue(seq + Math.floor(seq / ZONES));
      return {
        event: "say",
        zone: `z${seq % ZONES}`,
        player: `P${seq % PLAYERS}`,
        npc: "Ferryman",
        text,
        t: seq >> 4,
        seq,
      };
    });
  }
}

async function inProcess(): Promise<Path> {
  const { openHost } = await import("../../dist/index.js");
  const host = await openHost({ world });
  const cpuSeconds = ({ user, system } = process.cpuUsage()): number => (user + system) / 1e6;
  return {
    prepare: (lines) => async () => {
      for (const line of lines) host.dispatch(line);
    },
    metric: async (name) => (name === "cpu_seconds_total" ? cpuSeconds() : Number.NaN),
    close: () => host.close(),
  };
}

async function timed(job: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await job();
  return performance.now() - start;
}

async function compare(paths: Record<string, Path>): Promise<void> {
  const runs = Object.entries(paths).map(([name, path]) => ({
    name,
    path,
    log: new Log(),
    rates: [],
    cpu: [],
    waits: [],
  }));
  for (const { path, log } of runs) await path.prepare(log.opening())();
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { path, log, rates, cpu, waits } of runs) {
      const send = path.prepare(log.next(LINES_A_ROUND));
      const before = await path.metric("cpu_seconds_total");
      const time = await timed(send);
      if (round < 0) continue;
      rates.push((1000 * LINES_A_ROUND) / time);
      cpu.push((1e6 * ((await path.metric("cpu_seconds_total")) - before)) / LINES_A_ROUND);
      for (const line of log.next(SINGLE_LINES / ROUNDS)) waits.push(await timed(path.prepare([line])));
    }
  }
  const p99 = (waits: number[]): number => waits.sort((a, b) => a - b)[Math.floor(0.99 * waits.length)];
  const [base] = runs;
  printTable(`Dialogue in ${ZONES} zones with ${PLAYERS} players: pipelined, and one line at a time`, [
    ["Path", "Events a second", "Ratio", "Host's CPU, µs an event", "Median ms", "p99 ms", "Ratio"],
    ...runs.map(({ name, rates, cpu, waits }) => [
      name,
      median(rates).toFixed(0),
      times(median(rates) / median(base.rates)),
      median(cpu).toFixed(1),
      median(waits).toFixed(3),
      p99(waits).toFixed(3),
      times(p99(waits) / p99(base.waits)),
    ]),
  ]);
}

/** The paths that HTTP is held against, alone: a shorter run than the whole table. */
export async function compareHttp(): Promise<void> {
  const paths = {
    [`WebSocket, ${GROUP} lines a message`]: await webSocket(world, GROUP),
    WebSocket: await webSocket(world, 1),
    [`HTTP, ${GROUP} lines a request`]: await http(world, GROUP),
  };
  await compare(paths);
  for (const path of Object.values(paths)) await path.close("SIGKILL");
}

async function recoveries(): Promise<void> {
  const start = (): Path => stdio(world, "--db", join(world, "recovery.db"));
  const log = new Log();
  const rows = [];
  let path = start();
  await path.prepare(log.opening())();
  let played = 0;
  for (const uptime of UPTIMES) {
    for (; played < uptime; played += LINES_A_ROUND) await path.prepare(log.next(LINES_A_ROUND))();
    const [seconds, count, memory] = await Promise.all(
      ["snapshot_seconds_sum", "snapshot_seconds_count", "resident_bytes"].map(path.metric),
    );
    await path.close("SIGKILL");
    path = start();
    const time = await timed(path.prepare(log.next(1)));
    const figures = [await path.metric("replayed_lines_total"), time, (1000 * seconds) / count, memory / MIB];
    rows.push([uptime, ...figures.map((figure) => figure.toFixed(0))]);
  }
  await path.close();
  printTable("Recovery after kill -9, in the same world", [
    ["Lines played", "Lines replayed", "ms to the first answer", "Mean snapshot pause, ms", "Resident MiB"],
    ...rows,
  ]);
}

export async function run(): Promise<void> {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  const program = folders.map((folder) => join(folder, "nats-server")).find(existsSync);
  const server = program && (await startNats(program));
  if (!server) console.log("nats-server is not installed, so NATS is left out.");
  try {
    const paths = {
      dispatch: await inProcess(),
      stdio: stdio(world),
      "stdio, --db": stdio(world, "--db", join(world, "served.db")),
      WebSocket: await webSocket(world, 1),
      [`WebSocket, ${GROUP} lines a message`]: await webSocket(world, GROUP),
      [`HTTP, ${GROUP} lines a request`]: await http(world, GROUP),
      "stdio, --ask": stdio(world, "--ask"),
      ...(server && {
        NATS: await nats(world, server.url, 1),
        [`NATS, ${GROUP} lines a message`]: await nats(world, server.url, GROUP),
      }),
    };
    await compare(paths);
    for (const path of Object.values(paths)) await path.close("SIGKILL");
  } finally {
    if (server) await server.stop();
  }
  await recoveries();
}
