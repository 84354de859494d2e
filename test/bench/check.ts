// `check` after a save, in a large world and a small one; and with `QUESTS=<folder>`, its Lua against luacheck.

import { spawnSync } from "node:child_process";
import { appendFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Checker } from "../../engine/authoring/check/index.ts";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { median, printTable, sideBySide, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const SCRIPTS = 5000;
const SCRIPTS_A_ZONE = 50;
const ROUNDS = Number(process.env.ROUNDS ?? 3);
const SAVED = "zones/z0/Npc0.js";

interface Cost {
  readonly wall: number;
  readonly cpu: number;
}

function script(number: number): string {
  return `export function EVENT_SAY({ text, client }) {
  if (/hail/i.test(text)) quest.say("Do you want [passage ${number}]?");
  else if (/passage/i.test(text) && client.GetBucket("paid${number}") === "1") quest.settimer("depart", 60);
}
export function EVENT_ITEM({ client }) {
  if (quest.handin({ ${5000 + number}: 1 })) client.SetBucket("paid${number}", "1");
}
export function EVENT_TIMER({ timer }) {
  if (timer === "depart") quest.shout("All aboard!");
}
`;
}

function worldOf(count: number): string {
  const fileOf = (number: number): string => `zones/z${Math.floor(number / SCRIPTS_A_ZONE)}/Npc${number}.js`;
  return scratchWorld(Object.fromEntries(Array.from({ length: count }, (_, each) => [fileOf(each), script(each)])));
}

/** A whole process, in seconds. Both tools exit 1 or 2 on findings. */
function costOf(folder: string, ...command: string[]): Cost {
  const timed = 'TIMEFORMAT="%R %U %S"; time "$@" > /dev/null';
  const { stderr, status } = spawnSync("bash", ["-c", timed, "bash", ...command], { cwd: folder, encoding: "utf8" });
  if (status === null || status > (command[0] === "luacheck" ? 2 : 1)) throw new Error(stderr);
  const [wall = 0, user = 0, system = 0] = stderr.trim().split("\n").at(-1)!.split(" ").map(Number);
  return { wall, cpu: user + system };
}

function check(world: string, ...paths: string[]): Cost {
  return costOf(world, process.execPath, join(PACKAGE_ROOT, "dist/questhost.js"), "check", "--json", ...paths);
}

/** The first job is what the others are compared with. */
function compare(title: string, jobs: Record<string, () => Cost>): void {
  const rounds = Array.from({ length: ROUNDS }, () => Object.values(jobs).map((job) => job()));
  const cells = (index: number, clock: keyof Cost): string[] => {
    const [own, first] = [index, 0].map((side) => median(rounds.map((round) => round[side]![clock])));
    return [`${own!.toFixed(2)} s`, times(own! / first!)];
  };
  printTable(`${title}, median of ${ROUNDS}`, [
    ["", "Wall time", "Ratio", "CPU time", "Ratio"],
    ...Object.keys(jobs).map((name, index) => [name, ...cells(index, "wall"), ...cells(index, "cpu")]),
  ]);
}

function afterSave(): void {
  const [small, large] = [worldOf(1), worldOf(SCRIPTS)];
  check(large);
  const saveAndCheck = (world: string) => (): Cost => {
    appendFileSync(join(world, SAVED), "// Saved.\n");
    return check(world, SAVED);
  };
  compare("The command, on one saved file", { Alone: saveAndCheck(small), "Among 5,000": saveAndCheck(large) });
  const editing = (world: string): (() => void) => {
    const checker = new Checker(new WorldFiles(world), { isCached: true });
    let edits = 0;
    return () => {
      checker.update(SAVED, `${script(0)}// ${edits++}`);
      checker.findingsOf(SAVED);
    };
  };
  const { alone, among } = sideBySide({ alone: editing(small), among: editing(large) }, 51);
  printTable("A running checker, after an edit", [
    ["Alone", "Among 5,000", "Ratio"],
    [`${alone.toFixed(2)} ms`, `${among.toFixed(2)} ms`, times(among / alone)],
  ]);
}

function againstLuacheck(folder: string): void {
  const files = new WorldFiles(folder);
  const lua = files.scripts().filter((file) => file.endsWith(".lua"));
  const world = scratchWorld(Object.fromEntries(lua.map((file) => [file.replace("../", ""), files.read(file)])));
  compare(`${lua.length} Lua files`, {
    luacheck: () => costOf(world, "luacheck", "--no-config", "."),
    "check, cold": () => {
      rmSync(join(world, ".questhost"), { recursive: true, force: true });
      return check(world);
    },
    "check, warm": () => check(world),
  });
}

export async function run(): Promise<void> {
  if (process.env.QUESTS) againstLuacheck(process.env.QUESTS);
  else afterSave();
}
