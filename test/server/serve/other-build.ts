import { appendFileSync, cpSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { PACKAGE_ROOT } from "../../../engine/base/assets.ts";
import { diskWorld } from "../../support/cli.ts";

/** A WebAssembly section that means nothing. */
const EMPTY_SECTION = Buffer.from([0, 2, 1, 120]);

/**
 * Copies the built package, as a later release. `host` is a pattern and its replacement in the host's code; with
 * `sandbox`, saved heaps are of no use to it. Returns `world` with its commands run by that copy.
 */
export function upgraded(world, { host, sandbox }) {
  const release = diskWorld();
  for (const path of ["dist", "engine/guest", "package.json"]) {
    cpSync(join(PACKAGE_ROOT, path), release.path(path), { recursive: true });
  }
  symlinkSync(join(PACKAGE_ROOT, "node_modules"), release.path("node_modules"), "junction");
  if (sandbox) appendFileSync(release.path("dist/assets/quickjs.wasm"), EMPTY_SECTION);
  if (host) {
    const chunks = readdirSync(release.path("dist/chunks")).map((name) => `dist/chunks/${name}`);
    const changed = chunks.filter((file) => host[0].test(release.read(file)));
    expect(changed).not.toEqual([]);
    for (const file of changed) release.write(file, release.read(file).replace(...host));
  }
  return { ...world, start: (args) => world.start(args, { command: release.path("dist/questhost.js") }) };
}
