import { readdirSync, readFileSync } from "node:fs";
import { readFile, realpath, stat } from "node:fs/promises";
import { extname, join, relative, sep } from "node:path";
import { assetPath } from "../../engine/live/index.ts";

export interface Served {
  readonly type: string;
  readonly body: Buffer | string;
}

const IMAGE_TYPES: Readonly<Record<string, string>> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".svg": "image/svg+xml",
};
const ASSET_TYPES: Readonly<Record<string, string>> = {
  ...IMAGE_TYPES,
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
    return [name === "index.html" ? "/" : `/${name}`, { type: ASSET_TYPES[extname(name)]!, body }];
  };
  return new Map(readdirSync(folder).map(served));
}

function imageType(parts: readonly string[]): string | undefined {
  const isPlain = parts.every((part) => part !== "" && !part.startsWith(".") && part !== "node_modules");
  return isPlain ? IMAGE_TYPES[extname(parts.at(-1)!).toLowerCase()] : undefined;
}

/** An image in the world's folder. The file that links lead to must be one too. */
export async function readImage(world: string, encodedPath: string): Promise<Served | undefined> {
  try {
    const parts = decodeURIComponent(encodedPath).split(/[/\\]/);
    if (!imageType(parts)) return undefined;
    const root = await realpath(world);
    const file = await realpath(join(root, ...parts));
    const type = file.startsWith(root + sep) ? imageType(relative(root, file).split(sep)) : undefined;
    const facts = await stat(file);
    return type && facts.isFile() && facts.size <= LARGEST_IMAGE ? { type, body: await readFile(file) } : undefined;
  } catch {
    // A path that is malformed, missing or unreadable is simply not an image.
    return undefined;
  }
}
