import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

function findPackageRoot(): string {
  // This file runs from engine/base/ in a checkout and from dist/ once bundled.
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, "package.json")) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}

export const PACKAGE_ROOT: string = findPackageRoot();

/** A file that `npm run build` makes. */
export function assetPath(name: string): string {
  return join(PACKAGE_ROOT, "dist", "assets", name);
}
