// Whether the world's rules cost more in a crowded zone. Every NPC has a proximity that listens.

import { Engine } from "../../engine/host/index.ts";
import { printTable, sideBySide, times } from "./measure.ts";

const [FEW, MANY] = [10, 10_000];
const LINES = 5000;
const SPACING = 30;
const ROW = 100;

const SCRIPT = `
  export function EVENT_SPAWN() { quest.set_proximity_range(10, 10, 10, true); quest.setnexthpevent(1); }
  export function EVENT_SAY({ name }) { quest.say("Hail, " + name); }
  export function EVENT_ENTER() { quest.emote("nods."); }
  export function EVENT_ITEM() { if (quest.handin({ 7: 2, gold: 3 })) quest.summonitem(9); }
  export function EVENT_DEATH_COMPLETE() { quest.spawn2(2, 0, 0, $x, $y, $z); }`;

const aria = { player: "Aria" };

/** The lines of each kind take turns. */
const KINDS: Record<string, object[]> = {
  say: [{ event: "say", ...aria, npc: "Guard", text: "Hail" }],
  trade: [{ event: "trade", ...aria, npc: "Guard", items: { 7: 3 }, gold: 3 }],
  move: [0, SPACING].map((x) => ({ event: "move", ...aria, x })),
  damage: [{ event: "damage", ...aria, npc: "Boss", amount: 1 }],
  "kill and respawn": [{ event: "kill", ...aria, npc: "Rat" }],
};

function zoneOf(crowd: number): Engine {
  const engine = new Engine({ files: { "zones/harbor/default.js": SCRIPT, "world.yaml": "corpse_decay: 0" } });
  for (let index = 0; index < crowd; index++) {
    const [x, y] = [(index % ROW) * SPACING, Math.floor(index / ROW) * SPACING];
    engine.dispatch({ event: "spawn", zone: "harbor", npc: "Guard", npc_id: 1, x, y });
  }
  engine.dispatch({ event: "spawn", npc: "Boss", hp: 1e12, y: -SPACING });
  engine.dispatch({ event: "spawn", npc: "Rat", npc_id: 2, y: -SPACING });
  engine.dispatch({ event: "join", ...aria });
  return engine;
}

export async function run(): Promise<void> {
  const [quiet, crowded] = [zoneOf(FEW), zoneOf(MANY)];
  const rows = Object.entries(KINDS).map(([kind, lines]) => {
    const playOn = (engine: Engine) => (): void => {
      for (let index = 0; index < LINES; index++) engine.dispatch(lines[index % lines.length]);
    };
    const { few, many } = sideBySide({ few: playOn(quiet), many: playOn(crowded) });
    const each = (milliseconds: number): string => ((milliseconds * 1000) / LINES).toFixed(1);
    return [kind, each(few), each(many), times(many / few)];
  });
  printTable("Microseconds a line", [["Line", `${FEW} NPCs`, `${MANY} NPCs`, "Ratio"], ...rows]);
  quiet.close();
  crowded.close();
}
