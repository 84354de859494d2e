// Guards who are all awake: they patrol around walls, look for players twice a second, chase them and strike.

import { listJobs } from "../../engine/core/modules/index.ts";
import { Engine } from "../../engine/host/index.ts";
import { printTable, times } from "./measure.ts";

const CROWDS = [100, 1000];
const PLAYERS = 10;
/** Each crowd's turn is the same amount of work, so that a busy machine slows both alike. */
const GUARD_SECONDS_A_TURN = 2000;
const WARM_UP_TURNS = 10;
const TURNS = 60;
const PLAYERS_LAP = 10;
const MINUTE = 60_000;
const SECOND = 1000;
const SPACING = 60;

const GUARD = `
import { FINISH_PLANNING, define_behavior, start_ai } from "questhost/ai";
import { nearest_player } from "questhost/movement";

const chase = define_behavior({
  name: "chase",
  target: ({ blackboard }) => blackboard.foe,
  allow_planning: true,
  perform({ blackboard }) { blackboard.strikes++; },
});
const patrol = define_behavior({
  name: "patrol",
  target: ({ blackboard }) => blackboard.posts[blackboard.laps % 2],
  allow_planning: true,
  perform({ blackboard }) { blackboard.laps++; return "succeeded"; },
});
function fight(ai) {
  const foe = nearest_player(ai.pawn, 10);
  ai.blackboard.foe = foe;
  if (foe && ai.queue(chase)) return FINISH_PLANNING;
}
export function EVENT_SPAWN({ npc, x, y }) {
  const posts = [{ x: x + 50, y }, { x, y }];
  start_ai(npc, {
    blackboard: { posts, laps: 0, strikes: 0, foe: null },
    subtrees: [fight, (ai) => ai.queue(patrol)],
    wake_distance: 5000,
  });
}`;

/** Ten streets, each with a wall across it and a player who walks up and down. The guards share them. */
function openZone(guards: number): Engine {
  const streets = Array.from({ length: PLAYERS }, (_, index) => index * SPACING);
  const obstacles = streets.map((y) => ({ min_x: 24, max_x: 26, min_y: y - 3, max_y: y + 8 }));
  const engine = new Engine({
    files: { "zones/keep/Guard.js": GUARD, "zones/keep/zone.yaml": JSON.stringify({ obstacles }) },
  });
  for (const [index, y] of streets.entries())
    engine.dispatch({ event: "join", zone: "keep", player: `P${index}`, y: y + 30 });
  for (let index = 0; index < guards; index++) {
    const place = { x: (index * 7) % 19, y: streets[index % PLAYERS]! + (index % 7) };
    engine.dispatch({ t: engine.now + (index % 3), event: "spawn", npc: "Guard", ...place });
  }
  return engine;
}

/** Returns the milliseconds of CPU that it took. */
function play(engine: Engine, seconds: number): number {
  const before = process.cpuUsage();
  for (let played = 0; played < seconds; played++) {
    const second = Math.floor(engine.now / SECOND) % PLAYERS_LAP;
    for (let index = 0; index < PLAYERS; index++) {
      const isOnStreet = (second + index) % PLAYERS_LAP < 3;
      const place = { x: 5 * second, y: index * SPACING + (isOnStreet ? 10 : 30) };
      const { effects } = engine.dispatch({
        t: engine.now + SECOND / PLAYERS,
        event: "move",
        player: `P${index}`,
        ...place,
      });
      const error = effects.find(({ effect }) => effect === "error");
      if (error) throw new Error(JSON.stringify(error));
    }
  }
  const { user, system } = process.cpuUsage(before);
  return (user + system) / SECOND;
}

/** Shows that the guards did their work, so that a fast run of idle ones cannot pass. */
function census(engine: Engine): { awake: number; walking: number; laps: number; strikes: number } {
  const jobs = listJobs(engine.world.zones.get("keep")!);
  const brains = jobs.filter(({ kind }) => kind === "AI controller").map(({ details }) => details);
  const total = (key: string): number => brains.reduce((sum, { blackboard }) => sum + blackboard[key], 0);
  const awake = brains.filter(({ status }) => status === "on").length;
  return { awake, walking: jobs.length - brains.length, laps: total("laps"), strikes: total("strikes") };
}

export async function run(): Promise<void> {
  const zones = CROWDS.map((guards) => ({
    guards,
    engine: openZone(guards),
    seconds: GUARD_SECONDS_A_TURN / guards,
    cost: 0,
  }));
  for (let turn = 0; turn < WARM_UP_TURNS; turn++) for (const { engine, seconds } of zones) play(engine, seconds);
  // A sum rather than a median, which would leave out the collections and checkpoints.
  for (let turn = 0; turn < TURNS; turn++) {
    for (const zone of zones) zone.cost += play(zone.engine, zone.seconds) / (zone.seconds * TURNS);
  }
  const rows = zones.map(({ guards, engine, cost }) => {
    const { awake, walking, laps, strikes } = census(engine);
    const rates = [laps, strikes].map((total) => ((total * MINUTE) / engine.now / guards).toFixed(1));
    engine.close();
    return [guards, cost.toFixed(1), times(SECOND / cost), times(cost / zones[0]!.cost), awake, walking, ...rates];
  });
  printTable(
    "AI guards, stepping ten times a second. Targets for 1,000: at least 5x real time, at most 12x the cost of 100",
    [
      [
        "Guards",
        "CPU ms a game second",
        "Faster than real time",
        "Cost",
        "Awake",
        "Walking",
        "Posts a minute",
        "Strikes a minute",
      ],
      ...rows,
    ],
  );
}
