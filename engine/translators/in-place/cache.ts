import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { threadId } from "node:worker_threads";

export const CACHE_FOLDER = ".questhost";
const NAME_LENGTH = 32;

export function digestOf(parts: Iterable<string>): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

/**
 * Results in a world's `.questhost/`, one for each name, so the folder grows with the world and not with its edits.
 * It only ever saves work: an entry that is stale or damaged is made again, and a read-only world goes without.
 */
export class DiskCache {
  private readonly folder: string | undefined;
  private state: "unused" | "writable" | "read-only" = "unused";

  constructor(
    private readonly root: string | undefined,
    subject: string,
  ) {
    this.folder = root === undefined ? undefined : join(root, CACHE_FOLDER, subject);
  }

  /** `key` is a digest of all that the result depends on. The result must be plain JSON. */
  remember<T>(name: string, key: string, make: () => T): T {
    const known = this.get<T>(name, key);
    if (known !== undefined) return known;
    const made = make();
    this.set(name, key, made);
    return made;
  }

  get<T>(name: string, key: string): T | undefined {
    const json = this.folder === undefined ? undefined : this.read(this.pathOf(name), key);
    return json === undefined ? undefined : JSON.parse(json);
  }

  set(name: string, key: string, value: unknown): void {
    if (this.folder !== undefined) this.write(this.pathOf(name), key, JSON.stringify(value));
  }

  private pathOf(name: string): string {
    return join(this.folder!, digestOf([name]).slice(0, NAME_LENGTH));
  }

  private read(path: string, key: string): string | undefined {
    try {
      const [check, json = ""] = readFileSync(path, "utf8").split("\n");
      return check === digestOf([key, json]) ? json : undefined;
    } catch {
      return undefined;
    }
  }

  private write(path: string, key: string, json: string): void {
    if (this.state === "read-only") return;
    try {
      if (this.state === "unused") {
        mkdirSync(this.folder!, { recursive: true });
        writeFileSync(join(this.root!, CACHE_FOLDER, ".gitignore"), "*\n");
        this.state = "writable";
      }
      // Other processes and threads may be reading or writing the same entry.
      const draft = `${path}.${process.pid}.${threadId}`;
      writeFileSync(draft, `${digestOf([key, json])}\n${json}`);
      renameSync(draft, path);
    } catch {
      this.state = "read-only";
    }
  }
}
