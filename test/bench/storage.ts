// What stored data costs: beside a plain variable, in a file, and in a larger store.

import { join } from "node:path";
import { openHost } from "../../dist/index.js";
import { printTable, sideBySide, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const EVENTS_A_ROUND = 10_000;
const ROWS_A_FILL = 1000;
const [FEW, MANY] = [1000, 200_000];

const WORLD = scratchWorld({
  "zones/harbor/Plain.js": "let visits = 0; export function EVENT_SAY() { quest.say(++visits); }",
  "zones/harbor/Scribe.js": `
    export function EVENT_SAY({ text }) {
      const visits = Number(quest.get_data(text)) + 1;
      quest.set_data(text, visits, "1h");
      quest.say(visits);
    }
    export function EVENT_SIGNAL({ signal }) { for (let n = 0; n < ${ROWS_A_FILL}; n++) quest.set_data(signal + n, 0); }`,
});

async function visiting(npc: string, rows: number, db?: string): Promise<() => void> {
  const host = await openHost({ world: WORLD, db: db && join(WORLD, db) });
  host.dispatch({ event: "spawn", npc });
  host.dispatch({ event: "join", player: "Aria" });
  for (let signal = 0; signal < rows; signal += ROWS_A_FILL) host.dispatch({ event: "EVENT_SIGNAL", npc, signal });
  return (): void => {
    for (let n = 0; n < EVENTS_A_ROUND; n++)
      host.dispatch({ event: "say", player: "Aria", npc, text: String((n * 7919) % rows) });
  };
}

export async function run(): Promise<void> {
  const results = sideBySide(
    {
      "A script variable": await visiting("Plain", FEW),
      [`In memory, ${FEW} rows`]: await visiting("Scribe", FEW),
      [`In memory, ${MANY} rows`]: await visiting("Scribe", MANY),
      [`SQLite, ${FEW} rows`]: await visiting("Scribe", FEW, "few.db"),
      [`SQLite, ${MANY} rows`]: await visiting("Scribe", MANY, "many.db"),
    },
    3,
  );
  printTable("An event that reads, writes and commits one value", [
    ["Kept in", "Events a second", "Time"],
    ...Object.entries(results).map(([name, time]) => [
      name,
      Math.round((1000 * EVENTS_A_ROUND) / time),
      times(time / results["A script variable"]),
    ]),
  ]);
}
