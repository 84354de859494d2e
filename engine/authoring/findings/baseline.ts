import { createHash } from "node:crypto";
import { renameSync, writeFileSync } from "node:fs";
import { InputError, messageOf, readText } from "../../base/input/index.ts";
import type { Reported } from "./reported.ts";

const VERSION = 1;
const DIGEST_LENGTH = 12;
const REPAIR = "Delete it, and make a new one with --write-baseline.";

/** A finding's file, its code, and a digest of its line's text. */
type Entry = readonly [file: string, code: string, digest: string];

function isEntry(value: unknown): value is Entry {
  return Array.isArray(value) && value.length === 3 && value.every((part) => typeof part === "string");
}

/** Findings are known by the text of their lines, so they may move within a file, and be indented or worded anew. */
function entriesOf(findings: readonly Reported[], sourceOf: (file: string) => string): Entry[] {
  const linesByFile = new Map<string, string[]>();
  return findings.map(({ file, line, code }) => {
    if (!linesByFile.has(file)) linesByFile.set(file, sourceOf(file).split("\n"));
    const text = linesByFile.get(file)![line - 1]?.replace(/\s+/g, "") ?? "";
    return [file, code, createHash("sha256").update(text).digest("hex").slice(0, DIGEST_LENGTH)];
  });
}

/** The findings that a world is known to have, so that only new ones fail. */
export class Baseline {
  constructor(private readonly entries: readonly Entry[] = []) {}

  static read(path: string): Baseline {
    const text = readText(path);
    let stored: { version?: unknown; findings?: unknown } | null;
    try {
      stored = JSON.parse(text);
    } catch (error) {
      throw new InputError(`This baseline is not JSON (${messageOf(error)}). ${REPAIR}`, { file: path });
    }
    if (typeof stored?.version === "number" && stored.version > VERSION)
      throw new InputError("This baseline was written by a newer questhost. Upgrade.", { file: path });
    if (stored?.version !== VERSION || !Array.isArray(stored.findings) || !stored.findings.every(isEntry))
      throw new InputError(`This is not a baseline. ${REPAIR}`, { file: path });
    return new Baseline(stored.findings);
  }

  /** Those of `findings` that it does not hold. A known line that is copied gives a new finding. */
  newIn<T extends Reported>(findings: readonly T[], sourceOf: (file: string) => string): T[] {
    const left = new Map<string, number>();
    for (const entry of this.entries) left.set(entry.join("\0"), (left.get(entry.join("\0")) ?? 0) + 1);
    const keys = entriesOf(findings, sourceOf).map((entry) => entry.join("\0"));
    return findings.filter((_, index) => {
      const count = left.get(keys[index]!) ?? 0;
      left.set(keys[index]!, count - 1);
      return count <= 0;
    });
  }

  /** With `findings` in place of all that it holds for the files that `wasChecked` accepts. */
  updated(
    findings: readonly Reported[],
    sourceOf: (file: string) => string,
    wasChecked: (file: string) => boolean = () => true,
  ): Baseline {
    return new Baseline([...this.entries.filter(([file]) => !wasChecked(file)), ...entriesOf(findings, sourceOf)]);
  }

  /** One finding a line, sorted, so that it merges well. */
  write(path: string): void {
    const lines = this.entries.map((entry) => `    ${JSON.stringify(entry)}`).sort();
    const draft = `${path}.${process.pid}`;
    try {
      writeFileSync(draft, `{\n  "version": ${VERSION},\n  "findings": [\n${lines.join(",\n")}\n  ]\n}\n`);
      renameSync(draft, path);
    } catch (error) {
      throw new InputError(`The baseline cannot be written (${(error as NodeJS.ErrnoException).code}).`, {
        file: path,
      });
    }
  }
}
