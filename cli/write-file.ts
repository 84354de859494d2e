import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../engine/base/input/index.ts";

/** Writes a file, making its folder if need be. */
export function writeText(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw new InputError(`The file cannot be written: ${messageOf(error)}`, { file: path });
  }
}
