// `npm run build`: everything in dist/.

import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../engine/base/assets.ts";
import { buildAuthorAssets } from "./build/author-assets.ts";
import { writeBuildId } from "./build/build-id.ts";
import { writeFormat1Image } from "./build/format-1-image.ts";
import { buildGuestAssets } from "./build/guest-assets.ts";
import { noticesOf } from "./build/notices.ts";
import { buildBundles, buildPublicTypes } from "./build/package.ts";
import { buildStudioPage } from "./build/studio-page.ts";

process.chdir(PACKAGE_ROOT);
rmSync(join("dist", "chunks"), { recursive: true, force: true });
await buildGuestAssets();
writeFormat1Image();
writeFileSync(join("dist", "NOTICES.txt"), noticesOf([await buildBundles(), await buildStudioPage()]));
writeBuildId();
buildPublicTypes();
buildAuthorAssets();
