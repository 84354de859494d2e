// Brings a running world up to date with the files on disk.

import type { Bundle } from "../../compiler/index.ts";
import { isSharedFile } from "../../compiler/index.ts";
import type { Ledger } from "./ledger.ts";

export interface Deployment {
  readonly reloaded: string[];
  /** Their `error` effects say why, and the old versions run on. */
  readonly rejected: string[];
}

/** The file as it was when last taken from the disk. What a `reload` line has put in its place does not count. */
function lastRead({ changedFiles, options }: Ledger, file: string): string | null {
  const changed = changedFiles.get(file);
  return changed === undefined ? (options.bundle.texts.get(file) ?? null) : changed;
}

export function changedFiles(ledger: Ledger, disk: Bundle): string[] {
  const all = new Set([...disk.texts.keys(), ...ledger.options.bundle.texts.keys(), ...ledger.changedFiles.keys()]);
  return [...all].filter((file) => lastRead(ledger, file) !== (disk.texts.get(file) ?? null));
}

/** Has `reload` play a line for each of `files` that differs from the disk. */
export function deploy(ledger: Ledger, files: readonly string[], reload: (file: string) => void): Deployment {
  const isStale = (file: string): boolean => {
    try {
      return lastRead(ledger, file) !== ledger.options.readFile(file);
    } catch {
      return true;
    }
  };
  // New files and modules go before their importers.
  const rank = (file: string): number => (lastRead(ledger, file) === null ? 0 : 2) + (isSharedFile(file) ? 0 : 1);
  const spelt = files.map((file) => ledger.engine.world.library.files.spell(file));
  const stale = [...new Set(spelt)].filter(isStale).sort((a, b) => rank(a) - rank(b));
  for (const file of stale) reload(file);
  const failed = stale.filter(isStale);
  // One may have failed for want of another that came after it.
  if (failed.length < stale.length) for (const file of failed) if (file !== stale.at(-1)) reload(file);
  const rejected = failed.filter(isStale);
  return { reloaded: stale.filter((file) => !rejected.includes(file)), rejected };
}

export function describeDeployment({ reloaded, rejected }: Deployment): string[] {
  return [
    ...reloaded.map((file) => `Reloaded ${file}.`),
    ...rejected.map((file) => `${file} was not reloaded, and its old version runs on.`),
  ];
}
