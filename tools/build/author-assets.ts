import { cpSync, rmSync, writeFileSync } from "node:fs";
import { globalDeclarations, TYPES_FOLDER } from "../../engine/api/typings/index.ts";
import { assetPath } from "../../engine/base/assets.ts";
import { buildDeclarations } from "./package.ts";

/** What `questhost init` copies: the starter world, and the types of the globals and the `questhost/*` modules. */
export function buildAuthorAssets(): void {
  for (const folder of ["starter", TYPES_FOLDER]) rmSync(assetPath(folder), { recursive: true, force: true });
  cpSync("cli/init/starter", assetPath("starter"), { recursive: true });
  buildDeclarations("tools/tsconfig.modules.json");
  writeFileSync(assetPath(`${TYPES_FOLDER}/quest.d.ts`), globalDeclarations());
}
