// `dev` on an EQEmu quests folder: the first prompt, and saves. QUESTS names a real folder, which is copied first.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, parse, resolve } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { WorldFiles } from "../../engine/compiler/index.ts";
import { median, milliseconds, printTable, times } from "./measure.ts";
import { scratchWorld } from "./scratch.ts";

const COMMAND = resolve("dist/questhost.js");
const ZONE = process.env.ZONE ?? "qeynos";
const ZONES = 270;
const SCRIPTS_A_ZONE = 30;
const HELPERS = 30;
const BRANCHES = 12;
const START_ROUNDS = 11;
const COLD_ROUNDS = 3;
const SAVES = 9;
const HAILED = 5;
const BETWEEN_SAVES_MS = 300;
/** Nobody saves within a second of starting. */
const FIRST_PAUSE_MS = 1500;
/** Settings such as NODE_EXTRA_CA_CERTS slow every start alike, which would flatter the ratio. */
const ENV = {};

function repeated(count: number, part: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => part(index)).join("\n");
}

function madeUpFolder(): string {
  const perl = `sub EVENT_SAY {\n${repeated(BRANCHES, (n) => `if ($text =~ /word${n}/i) { quest::say(plugin::greet0_${n}($name)); }`)}\n}\n`;
  const lua = `local words = require("words0")\nfunction event_say(e)\n${repeated(BRANCHES, (n) => `if e.message:findi("word${n}") then e.self:Say(words.greet${n}(e.other:GetName())) end`)}\nend\n`;
  const files: Record<string, string> = {
    "global/global_player.lua": `local words = require("words1")\nfunction event_enter_zone(e) e.self:Message(15, words.greet0("you")) end\n`,
  };
  for (let helper = 0; helper < HELPERS; helper++) {
    files[`plugins/words${helper}.pl`] = repeated(
      BRANCHES,
      (n) => `sub greet${helper}_${n} { my $who = shift; return "Hello, $who"; }`,
    );
    files[`lua_modules/words${helper}.lua`] =
      `local M = {}\n${repeated(BRANCHES, (n) => `function M.greet${n}(who) return "Hello, " .. who end`)}\nreturn M\n`;
  }
  for (let zone = 0; zone < ZONES; zone++) {
    for (let npc = 0; npc < SCRIPTS_A_ZONE; npc++)
      files[`${zone === 0 ? ZONE : `zone${zone}`}/Npc${npc}.${npc % 2 ? "lua" : "pl"}`] = npc % 2 ? lua : perl;
  }
  return scratchWorld(files);
}

function copyOf(folder: string): string {
  const copy = scratchWorld({});
  cpSync(folder, copy, { recursive: true, filter: (path) => !/^\.(git|questhost)$/.test(basename(path)) });
  return copy;
}

function startDev(world: string) {
  const dev = spawn(process.execPath, [COMMAND, "dev", "--json", "--zone", ZONE, "--world", world], {
    env: ENV,
    stdio: ["pipe", "pipe", "ignore"],
  });
  const lines = createInterface({ input: dev.stdout })[Symbol.asyncIterator]();
  const until = async (text: string): Promise<string> => {
    for (;;) {
      const { value, done } = await lines.next();
      if (done) throw new Error("dev has ended.");
      if (value.includes(text)) return value;
    }
  };
  const obey = (...commands: string[]): Promise<string> => {
    dev.stdin.write(`${[...commands, "log"].join("\n")}\n`);
    return until('{"log"');
  };
  const quit = (): Promise<unknown> => {
    dev.stdin.end();
    return once(dev, "close");
  };
  return { until, obey, quit };
}

/** Until the player has entered the zone and the first command is answered. */
async function firstPrompt(world: string): Promise<number> {
  const began = performance.now();
  const dev = startDev(world);
  await dev.obey();
  const took = performance.now() - began;
  await dev.quit();
  return took;
}

async function starts(world: string): Promise<void> {
  const rows = [];
  for (const isCold of [true, false]) {
    const [bare, prompt]: number[][] = [[], []];
    for (let round = 0; round < (isCold ? COLD_ROUNDS : START_ROUNDS); round++) {
      if (isCold) rmSync(join(world, ".questhost"), { recursive: true, force: true });
      bare.push(milliseconds(() => spawnSync(process.execPath, ["-e", "0"], { env: ENV })));
      prompt.push(await firstPrompt(world));
    }
    const [floor, took] = [median(bare), median(prompt)];
    rows.push([isCold ? "None" : "Filled", floor.toFixed(0), took.toFixed(0), times(took / floor)]);
  }
  printTable(`Milliseconds to the first prompt in ${ZONE}`, [["Cache", "node -e 0", "dev", "Ratio"], ...rows]);
}

/** Each kind of file has a `dev` of its own, so that its first save is the first translation after a cached start. */
async function saves(world: string): Promise<void> {
  const files = new WorldFiles(world);
  const bySize = (folder: string, extension: string): string[] =>
    files
      .list(folder)
      .filter((name) => name.endsWith(extension) && !/^(player|script_init|default|zone)/.test(name))
      .map((name) => `${folder}/${name}`)
      .sort((a, b) => files.read(b).length - files.read(a).length);
  const [perl, lua] = [bySize(ZONE, ".pl").slice(0, HAILED), bySize(ZONE, ".lua").slice(0, HAILED)];
  const hails = [...perl, ...lua].map((file) => `hail ${parse(file).name}`);
  const middle = (all: string[]): string | undefined => all[all.length >> 1];
  const rows = [];
  const warm = startDev(world);
  await warm.obey(...hails);
  await warm.quit();
  for (const file of [perl[0], lua[0], middle(bySize("plugins", ".pl")), middle(bySize("lua_modules", ".lua"))]) {
    if (file === undefined) continue;
    const [path, latencies] = [join(world, file), [] as number[]];
    const original = readFileSync(path);
    const dev = startDev(world);
    await dev.obey(...hails);
    await sleep(FIRST_PAUSE_MS);
    for (let save = 0; save < SAVES; save++) {
      const line = file.endsWith(".pl") ? `my $saved = ${save};` : `local saved = ${save}`;
      writeFileSync(path, Buffer.concat([Buffer.from(`${line}\n`), original]));
      const saved = performance.now();
      if (!(await dev.until('"outcome"')).includes("reloaded")) throw new Error(`${file} was not taken.`);
      latencies.push(performance.now() - saved);
      await sleep(BETWEEN_SAVES_MS);
    }
    await dev.quit();
    writeFileSync(path, original);
    const again = startDev(world);
    await again.obey(...hails);
    await again.quit();
    rows.push([
      file,
      original.length,
      ...[latencies[0], median(latencies), Math.max(...latencies)].map((ms) => ms.toFixed(0)),
    ]);
  }
  printTable(`Milliseconds from a save until it is live, with ${hails.length} of the zone's largest scripts running`, [
    ["File", "Bytes", "First", "Median", "Worst"],
    ...rows,
  ]);
}

export async function run(): Promise<void> {
  const world = process.env.QUESTS ? copyOf(process.env.QUESTS) : madeUpFolder();
  await starts(world);
  await saves(world);
}
