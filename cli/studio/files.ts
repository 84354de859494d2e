import { readdirSync, readFileSync } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { extname, join, relative, sep } from "node:path";
import { assetPath } from "../../engine/live/index.ts";
import { rules } from "../../engine/protocol/ui/index.ts";

export interface Served {
  readonly type: string;
  readonly body: Buffer | string;
}

const TYPES: Readonly<Record<string, string>> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".woff2": "font/woff2",
};
const NAMES_OTHERS = /\.(html|css)$/;
const ASSET_REFERENCE = /\.(js|css|svg|woff2)(?=")/g;
const LARGEST_IMAGE = 16 * 1024 * 1024;

/** The page's own files, by their paths. Where one names another, the token is added. */
export function readAssets(token: string): Map<string, Served> {
  const folder = assetPath("studio");
  const served = (name: string): [string, Served] => {
    const bytes = readFileSync(join(folder, name));
    const body = NAMES_OTHERS.test(name) ? bytes.toString().replace(ASSET_REFERENCE, `$&?token=${token}`) : bytes;
    return [name === "index.html" ? "/" : `/${name}`, { type: TYPES[extname(name)]!, body }];
  };
  return new Map(readdirSync(folder).map(served));
}

/** One of the world's images, by the path of its URL. The file that links lead to must be one too. */
export async function readImage(world: string, urlPath: string): Promise<Served | undefined> {
  try {
    const asked = decodeURIComponent(urlPath.slice(1));
    if (!rules.image.holds(asked)) return undefined;
    const root = await realpath(world);
    const file = await realpath(join(root, asked));
    const facts = await stat(file);
    const isImage = rules.image.holds(relative(root, file).replaceAll(sep, "/")) && facts.isFile();
    if (!isImage || facts.size > LARGEST_IMAGE) return undefined;
    return { type: TYPES[extname(file).toLowerCase()]!, body: await readFile(file) };
  } catch {
    // A path that is malformed, missing or unreadable is simply not an image.
    return undefined;
  }
}
