// A ledger in which one click changes one row, as the list and the number of viewers grow.

import { Engine } from "../../engine/host/index.ts";
import { median, printTable, times } from "./measure.ts";

const CASES = [
  [10, 1],
  [100, 1],
  [500, 1],
  [10, 10],
  [10, 100],
];
const ROUNDS = 9;
const ROWS_A_ROUND = 5000;
const REFRESH_MS = 900;

const clerk = (rows: number): string => `
import { act, Button, define_window, LabeledList, Window } from "questhost/ui";
const stock = Array.from({ length: ${rows} }, () => 1e6);
const ledger = define_window("ledger", {
  ui_data: () => ({ stock }),
  ui_act(_action, { row }) { stock[row]--; },
  view: ({ stock }) => <Window><LabeledList>{stock.map((left, row) => (
    <LabeledList.Item key={row} label={"Ware " + row} buttons={<Button content="Buy" onClick={act("buy", { row })} />}>{left} left</LabeledList.Item>
  ))}</LabeledList></Window>,
});
export function EVENT_SAY({ client }) { ledger.open(client); }`;

function cpuMilliseconds(job: () => void): number {
  const before = process.cpuUsage();
  job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function openCase([rows, viewers]: number[]) {
  const engine = new Engine({ files: { "zones/bank/Clerk.tsx": clerk(rows) } });
  engine.dispatch({ event: "spawn", zone: "bank", npc: "Clerk" });
  const openings = Array.from({ length: viewers }, (_, index) => {
    engine.dispatch({ event: "join", player: `P${index}` });
    return engine.dispatch({ event: "say", player: `P${index}`, npc: "Clerk", text: "Hail" }).effects[0];
  });
  function click(): object {
    const { effects } = engine.dispatch({ event: "window_action", player: "P0", action: "buy", params: { row: 3 } });
    if (effects.filter(({ effect }) => effect === "window_update").length === viewers) return effects[0];
    throw new Error(JSON.stringify(effects).slice(0, 500));
  }
  const idle = (): unknown => engine.dispatch({ event: "wait", t: engine.now + REFRESH_MS });
  const bytes = [openings[0], click()].map((effect) => JSON.stringify(effect).length);
  return { rows, viewers, engine, click, idle, bytes, costs: { click: [] as number[], idle: [] as number[] } };
}

export async function run(): Promise<void> {
  const cases = CASES.map(openCase);
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of cases) {
      const repeats = ROWS_A_ROUND / each.rows / each.viewers;
      for (const kind of ["click", "idle"] as const)
        each.costs[kind].push(cpuMilliseconds(() => Array.from({ length: repeats }, each[kind])) / repeats);
    }
  }
  const perRow = ({ rows, viewers, costs }): number => median(costs.click) / rows / viewers;
  printTable("Script windows. The cost of a row for a viewer should not grow", [
    [
      "Rows",
      "Viewers",
      "CPU ms a click",
      "Cost a row and viewer",
      "Idle refresh, of a click",
      "Bytes to open",
      "Bytes to update",
    ],
    ...cases.map((each) => [
      each.rows,
      each.viewers,
      median(each.costs.click).toFixed(2),
      times(perRow(each) / perRow(cases[0])),
      times(median(each.costs.idle) / median(each.costs.click)),
      ...each.bytes,
    ]),
  ]);
  for (const { engine } of cases) engine.close();
}
