// `npm run build`: everything in dist/.

import { rmSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../engine/assets.ts";
import { buildAuthorAssets } from "./build/author-assets.ts";
import { buildGuestAssets } from "./build/guest-assets.ts";
import { buildBundles, buildDeclarations } from "./build/package.ts";

process.chdir(PACKAGE_ROOT);
rmSync(join("dist", "chunks"), { recursive: true, force: true });
await buildGuestAssets();
await buildBundles();
buildDeclarations("tools/tsconfig.declarations.json");
buildAuthorAssets();
