import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Checker } from "../../engine/authoring/check/index.ts";
import type { Reported } from "../../engine/authoring/findings/index.ts";
import { PACKAGE_ROOT } from "../../engine/base/assets.ts";
import { WorldFiles } from "../../engine/compiler/index.ts";
import type { Fix, History } from "./history.ts";

export interface Outcome extends Fix {
  /** The findings that the fix removes. None means that it was missed. */
  readonly removed: readonly Reported[];
}

const EXPLORE_TIMEOUT_MS = 60_000;

/** Line numbers in a text move with the fix. */
function removedBy(before: readonly Reported[], after: readonly Reported[]): Reported[] {
  const keyOf = ({ code, text }: Reported): string => `${code} ${text.replace(/line \d+/gi, "")}`;
  const left = after.map(keyOf);
  return before.filter((found) => {
    const index = left.indexOf(keyOf(found));
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
}

function explore(sources: Readonly<Record<string, string>>, file: string): Reported[] {
  const world = mkdtempSync(join(tmpdir(), "questhost-recall-"));
  try {
    for (const [path, text] of Object.entries(sources)) {
      if (path.split("/").includes("..")) continue;
      mkdirSync(dirname(join(world, path)), { recursive: true });
      writeFileSync(join(world, path), text);
    }
    const args = [join(PACKAGE_ROOT, "dist/questhost.js"), "explore", "--json", "--world", world, join(world, file)];
    const { stdout } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: EXPLORE_TIMEOUT_MS });
    return stdout
      .split("\n")
      .filter((line) => line.endsWith("}"))
      .map((line) => JSON.parse(line))
      .filter(({ severity }) => severity !== undefined)
      .map((found) => ({ ...found, code: found.code ?? found.kind }));
  } finally {
    rmSync(world, { recursive: true });
  }
}

/** Runs `check` on the file before and after its fix, and if that misses it and `withExplore` is set, `explore`. */
export function judge(history: History, fix: Fix, withExplore: boolean): Outcome {
  const [sources, fixed] = [history.before(fix), history.after(fix)];
  const checker = new Checker(new WorldFiles(undefined, sources));
  const before = checker.findingsOf(fix.file);
  checker.update(fix.file, fixed);
  const removed = removedBy(before, checker.findingsOf(fix.file));
  if (removed.length > 0 || !withExplore) return { ...fix, removed };
  return {
    ...fix,
    removed: removedBy(explore(sources, fix.file), explore({ ...sources, [fix.file]: fixed }, fix.file)),
  };
}
