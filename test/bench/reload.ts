import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { median, printTable } from "./measure.ts";

const SAVES = 20;
const BETWEEN_SAVES_MS = 120;
const BETWEEN_WRITES_MS = 10;
const SCRIPTS_A_ZONE = 40;
const BRANCHES = 60;

const branches = Array.from(
  { length: BRANCHES },
  (_, index) => `if (/word${index}/i.test(text)) quest.say(greet(${index}));`,
);
const script = (version: number): string => `import { greet } from "scripts/words";
export function EVENT_SAY({ text }) {\n${branches.join("\n")}\n}
export function EVENT_RELOAD() { quest.say("version " + ${version}); }\n`;
const words = (version: number): string => `export const greet = (n) => "Hello ${version} " + n;`;

/** Each way to save returns once the editor's last write is done. */
const WAYS: Record<string, (root: string, version: number) => Promise<void> | void> = {
  "one write": (root, version) => writeFileSync(join(root, "zones/z0/Npc0.js"), script(version)),
  rename(root, version) {
    writeFileSync(join(root, "zones/z0/Npc0.js.tmp"), script(version));
    renameSync(join(root, "zones/z0/Npc0.js.tmp"), join(root, "zones/z0/Npc0.js"));
  },
  async "two writes"(root, version) {
    writeFileSync(join(root, "zones/z0/Npc0.js"), "");
    await sleep(BETWEEN_WRITES_MS);
    writeFileSync(join(root, "zones/z0/Npc0.js"), script(version));
  },
  "a module with 5 importers": (root, version) => writeFileSync(join(root, "scripts/words.js"), words(version)),
};

function writeWorld(zones: number): string {
  const root = mkdtempSync(join(tmpdir(), "questhost-bench-"));
  mkdirSync(join(root, "scripts"));
  writeFileSync(join(root, "scripts/words.js"), words(0));
  for (let zone = 0; zone < zones; zone++) {
    mkdirSync(join(root, `zones/z${zone}`), { recursive: true });
    for (let npc = 0; npc < SCRIPTS_A_ZONE; npc++) writeFileSync(join(root, `zones/z${zone}/Npc${npc}.js`), script(0));
  }
  return root;
}

async function measure(zones: number): Promise<(string | number)[][]> {
  const root = writeWorld(zones);
  const command = [join(PACKAGE_ROOT, "dist/questhost.js"), "dev", "--json", "--zone", "z0", "--world", root];
  const dev = spawn(process.execPath, command, { stdio: ["pipe", "pipe", "ignore"] });
  const lines = createInterface({ input: dev.stdout })[Symbol.asyncIterator]();
  const until = async (text: string): Promise<string> => {
    for (;;) {
      const { value, done } = await lines.next();
      if (done) throw new Error("dev has ended.");
      if (value.includes(text)) return value;
    }
  };
  const rows: (string | number)[][] = [];
  try {
    dev.stdin.write("hail Npc0\nhail Npc1\nhail Npc2\nhail Npc3\nhail Npc4\nlog\n");
    await until('"log"');
    let version = 0;
    for (const [way, save] of Object.entries(WAYS)) {
      const latencies: number[] = [];
      for (let round = 0; round < SAVES; round++) {
        await sleep(BETWEEN_SAVES_MS);
        await save(root, ++version);
        const saved = performance.now();
        if (!(await until('"outcome"')).includes("reloaded")) throw new Error(`A save by ${way} was not taken.`);
        latencies.push(performance.now() - saved);
      }
      rows.push([zones * SCRIPTS_A_ZONE, way, median(latencies).toFixed(0), Math.max(...latencies).toFixed(0)]);
    }
  } finally {
    dev.stdin.end();
    await new Promise((resolve) => dev.on("close", resolve));
    rmSync(root, { recursive: true });
  }
  return rows;
}

export async function run(): Promise<void> {
  printTable(`From a save's last write until a running \`questhost dev\` has run the new code, ${SAVES} saves each`, [
    ["scripts in the world", "saved by", "median ms", "worst ms"],
    ...(await measure(1)),
    ...(await measure(200)),
  ]);
}
