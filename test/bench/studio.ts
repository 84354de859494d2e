import { Screen } from "../../cli/dev/screen.ts";
import { Studio } from "../../cli/studio/studio.ts";
import { viewOf } from "../../cli/studio/view/index.ts";
import { NO_COLORS } from "../../cli/terminal/index.ts";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { type LiveOptions, LiveSession } from "../../engine/live/index.ts";
import { median, printTable, times } from "./measure.ts";

const MINUTE = 60_000;
const SCRUBS = 20;
const FRAMES = 30;
const KIB = 1024;

async function cpuMilliseconds(job: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await job();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

async function openStudio(options: LiveOptions): Promise<Studio> {
  const session = await LiveSession.open({ ...options, paused: true, history: true, profile: true });
  return new Studio(session, new Screen(false, () => undefined, NO_COLORS), { world: ".", player: "Aria" }, "");
}

async function scrubbing(minutes: number): Promise<string[]> {
  const studio = await openStudio({ world: PACKAGE_ROOT });
  const { session, timeline } = studio;
  const end = minutes * MINUTE;
  session.dispatch({ event: "join", zone: "customs", player: "Aria", x: -25, y: 20 });
  const play = await cpuMilliseconds(() => session.skip(end));
  const first = await cpuMilliseconds(() => timeline.goTo({ t: end }));
  const later: number[] = [];
  for (let scrub = SCRUBS; scrub > 0; scrub--) {
    later.push(await cpuMilliseconds(() => timeline.goTo({ t: Math.floor((end * scrub) / (SCRUBS + 1)) })));
  }
  studio.close();
  await session.close();
  const row = (ms: number): string => `${ms.toFixed(0)} (${times(ms / play)})`;
  return [`${minutes}`, play.toFixed(0), row(first), row(median(later))];
}

async function drawing(npcs: number): Promise<string[]> {
  const studio = await openStudio({ files: { "zones/field/Rat.js": "export function EVENT_SAY() {}" } });
  const { session } = studio;
  session.dispatch({ event: "join", zone: "field", player: "Aria" });
  for (let index = 0; index < npcs; index++)
    session.dispatch({ event: "spawn", npc: "Rat", x: (index * 37) % 1000, y: (index * 91) % 997 });
  const frame = (): string => JSON.stringify(viewOf(studio));
  const cost = await cpuMilliseconds(() => Array.from({ length: FRAMES }, frame));
  const { length } = frame();
  await session.close();
  return [`${npcs}`, (cost / FRAMES).toFixed(1), (length / KIB).toFixed(0)];
}

export async function run(): Promise<void> {
  await scrubbing(10);
  const scrubs = [await scrubbing(10), await scrubbing(60), await scrubbing(480)];
  printTable("Scrubbing in the sample's customs yard, where an AI patrols: CPU milliseconds", [
    ["minutes played", "playing them", "first scrub, to the end", "later scrubs back, median"],
    ...scrubs,
  ]);
  const frames = [await drawing(100), await drawing(1000), await drawing(19_000)];
  printTable("One frame of the studio's view", [
    ["NPCs in the zone", "CPU milliseconds", "KiB if all of it changed"],
    ...frames,
  ]);
}
