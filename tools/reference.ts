// `npm run reference`: docs/reference/, from the definitions.

import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../engine/base/assets.ts";
import { REFERENCE_FOLDER, referencePages } from "./reference/pages.ts";

const folder = join(PACKAGE_ROOT, REFERENCE_FOLDER);
const pages = referencePages();
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
for (const [name, text] of pages) writeFileSync(join(folder, name), text);
