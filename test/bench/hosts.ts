// The same quests on questhost, as built and with all limits on, and on the other ways to host scripts in Node.

import { deepStrictEqual } from "node:assert";
import { openHost } from "../../dist/index.js";
import { fengariHost, wasmoonHost } from "./hosts/lua.ts";
import { floorOf, handlesHost } from "./hosts/quickjs.ts";
import { type Line, WORKLOADS, type Workload } from "./hosts/workloads.ts";
import { printTable, sideBySide, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const ROUNDS = 9;
const COMPARED_LINES = 60;

function questhost({ scripts }: Workload) {
  const files = Object.entries(scripts).map(([name, { js }]) => [`zones/harbor/${name}.js`, js]);
  return openHost({ world: scratchWorld(Object.fromEntries(files)) });
}

const HOSTS = { questhost, handles: handlesHost, wasmoon: wasmoonHost, fengari: fengariHost };

/** Through JSON, as a game server's lines arrive. */
function linesOf({ line }: Workload, first: number, count: number): Line[] {
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, n) => line(first + n))));
}

/** The other hosts have no entity ids. */
function withoutEntities(effects: readonly object[]): object[] {
  return effects.map((effect) => ({ ...effect, entity: undefined }));
}

async function measure(workload: Workload): Promise<Record<string, number>> {
  const { linesARound } = workload;
  const rounds = Array.from({ length: ROUNDS + 1 }, (_, n) =>
    linesOf(workload, COMPARED_LINES + n * linesARound, linesARound),
  );
  const floor = await floorOf(workload, linesOf(workload, 0, linesARound));
  const jobs = { floor: floor.run };
  let expected: object[] | undefined;
  for (const [name, open] of Object.entries(HOSTS)) {
    const host = await open(workload);
    for (const line of workload.setUp) host.dispatch(line);
    const effects = linesOf(workload, 0, COMPARED_LINES).flatMap((line) => host.dispatch(line).effects);
    expected ??= effects;
    deepStrictEqual(withoutEntities(effects), withoutEntities(expected), `${name} gives other effects than questhost.`);
    let round = 0;
    jobs[name] = (): void => {
      for (const line of rounds[round++]) host.dispatch(line);
    };
  }
  const timings = Object.entries(sideBySide(jobs, ROUNDS));
  return Object.fromEntries(timings.map(([name, milliseconds]) => [name, (1000 * milliseconds) / floor.events]));
}

export async function run(): Promise<void> {
  const names = [...Object.keys(HOSTS), "floor"];
  const rows = [["Workload", ...names, "Faster Lua / questhost", "Handles / questhost", "questhost / floor"]];
  for (const [title, workload] of Object.entries(WORKLOADS)) {
    const time = await measure(workload);
    const ratios = [
      Math.min(time.wasmoon, time.fengari) / time.questhost,
      time.handles / time.questhost,
      time.questhost / time.floor,
    ];
    rows.push([title, ...names.map((name) => time[name].toFixed(2)), ...ratios.map(times)]);
  }
  printTable("Microseconds an event", rows);
}
