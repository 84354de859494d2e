import { copyFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build, type Metafile, type Plugin } from "esbuild";
import { compile } from "sass";
import { assetPath } from "../../engine/base/assets.ts";

const PAGE = "cli/studio/page";

/** tgui-core has its styles only as Sass. */
const SASS: Plugin = {
  name: "sass",
  setup(bundler): void {
    bundler.onLoad({ filter: /\.scss$/ }, ({ path }) => ({ contents: compile(path).css, loader: "css" }));
  },
};

/** All that the studio's page loads, in one folder. */
export async function buildStudioPage(): Promise<Metafile> {
  const folder = assetPath("studio");
  rmSync(folder, { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: { studio: join(PAGE, "main.tsx") },
    outdir: folder,
    assetNames: "[name]",
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2023",
    define: { "process.env.NODE_ENV": '"production"' },
    loader: { ".woff2": "file" },
    plugins: [SASS],
    legalComments: "none",
    metafile: true,
    logLevel: "warning",
  });
  for (const file of ["index.html", "icon.svg"]) copyFileSync(join(PAGE, file), join(folder, file));
  return metafile;
}
