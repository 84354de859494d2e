import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Writes files into a folder that is removed when the process ends. */
export function scratchWorld(files: Record<string, string>): string {
  const root = mkdtempSync(join(tmpdir(), "questhost-bench-"));
  process.on("exit", () => rmSync(root, { recursive: true, force: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), text);
  }
  return root;
}
