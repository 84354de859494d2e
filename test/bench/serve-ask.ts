// What a live question costs on stdio, in round trips of an ordinary line.

import { createInterface } from "node:readline";
import { median, printTable, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";
import { Served } from "./serve/paths.ts";

const WARM_UP_ROUNDS = 10;
const ROUNDS = 30;
const LINES_A_ROUND = 100;

const world = scratchWorld({
  "zones/field/Surveyor.js": `export function EVENT_SAY({ text }) {
    quest.say("It is " + (text === "ask" ? $npc.FindGroundZ(1, 2) : 3));
  }`,
});

/** A game that sends one line at a time, and answers every question at once. */
async function game(...args: string[]) {
  const { child } = new Served(world, ["--stdio", ...args]);
  const send = (line: object): boolean => child.stdin.write(`${JSON.stringify(line)}\n`);
  let onDone = (): void => {};
  let seq = 0;
  createInterface({ input: child.stdout }).on("line", (text) => {
    const { effect, id } = JSON.parse(text);
    if (effect === "ask") send({ event: "answer", id, value: 3 });
    else if (effect === "done") onDone();
    else if (effect === "error") throw new Error(text);
  });
  const play = (line: object): Promise<void> =>
    new Promise((resolve) => {
      onDone = resolve;
      send({ ...line, seq: ++seq });
    });
  await play({ event: "spawn", zone: "field", npc: "Surveyor" });
  await play({ event: "join", player: "Aria" });
  return { say: (text: string) => play({ event: "say", player: "Aria", npc: "Surveyor", text }), child };
}

export async function run(): Promise<void> {
  const [plain, asking] = [await game(), await game("--ask")];
  const runs = [
    { name: "An ordinary line", job: () => plain.say("tell") },
    { name: "An ordinary line, with --ask", job: () => asking.say("tell") },
    { name: "A line with a question", job: () => asking.say("ask") },
  ].map((run) => ({ ...run, waits: [] as number[] }));
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const { job, waits } of runs) {
      for (let line = 0; line < LINES_A_ROUND; line++) {
        const start = performance.now();
        await job();
        if (round >= 0) waits.push(performance.now() - start);
      }
    }
  }
  for (const { child } of [plain, asking]) child.kill("SIGKILL");
  const [ordinary, threaded, asked] = runs.map(({ waits }) => median(waits));
  const rows: [string, number][] = runs.map(({ name, waits }) => [name, median(waits)]);
  rows.push(["The question alone", asked - threaded]);
  printTable("One line at a time on stdio", [
    ["What", "Median ms", "Ordinary round trips", "Ordinary round trips with --ask"],
    ...rows.map(([name, time]) => [name, time.toFixed(3), times(time / ordinary), times(time / threaded)]),
  ]);
}
