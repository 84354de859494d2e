import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../base/assets.ts";

/** The host's code, the sandbox's, and the `questhost/*` modules. */
const FOLDERS = [
  ["dist", false],
  ["dist/chunks", false],
  ["dist/assets", false],
  ["engine/guest", true],
] as const;
const CODE = /(?<!\.d)\.(js|ts|wasm|bin)$/;
const LETTERS = 16;

let id: string | undefined;

/** Differs between any two installations that might play a line differently, whatever their version numbers say. */
export function buildId(): string {
  if (id !== undefined) return id;
  const hash = createHash("sha1").update(process.versions.v8);
  for (const [folder, recursive] of FOLDERS) {
    const names = readdirSync(join(PACKAGE_ROOT, folder), { recursive, encoding: "utf8" });
    for (const name of names.filter((each) => CODE.test(each)).sort()) {
      hash.update(readFileSync(join(PACKAGE_ROOT, folder, name)));
    }
  }
  id = hash.digest("hex").slice(0, LETTERS);
  return id;
}
