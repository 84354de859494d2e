import { relative, resolve, sep } from "node:path";
import type { WorldFiles } from "../engine/compiler/index.ts";

/** Whether a file of the world is, or is in, a path given from the current folder or from the world's. */
export function isUnder({ root = "." }: WorldFiles, file: string, path: string): boolean {
  return [resolve(path), resolve(root, path)].some((absolute) => {
    const inWorld = relative(root, absolute).split(sep).join("/");
    return inWorld === "" || `${file}/`.startsWith(`${inWorld}/`);
  });
}
