import { InputError, readText } from "../base/input/index.ts";
import { WorldFiles } from "../compiler/index.ts";

/** A world's files that remember how they began, so that a recording can say so once they have been edited. */
export class PinnedFiles extends WorldFiles {
  /** The files that have changed since the start, as they were then; null for one that was not there. */
  readonly originals: Map<string, string | null> = new Map();
  private readonly firstReads: Map<string, string> = new Map();
  /** By folder: its entries as they were spelt when each was first listed. */
  private readonly firstSpellings: Map<string, readonly string[]> = new Map();

  override read(file: string, maxBytes?: number): string {
    const isPinned = this.originals.has(file);
    const text = (isPinned ? undefined : this.firstReads.get(file)) ?? super.read(file, maxBytes);
    if (!isPinned) this.firstReads.set(file, text);
    return text;
  }

  /** The text that the world runs on: null if it has no such file, undefined if it has not needed it yet. */
  inUse(file: string): string | null | undefined {
    if (!this.originals.has(file)) return this.firstReads.get(file);
    return this.find(file, [""]) === file ? super.read(file) : null;
  }

  /** The text on disk now, or null. */
  saved(file: string, maxBytes: number): string | null {
    return this.isOnDisk(file) ? readText(this.diskPath(file), file, maxBytes) : null;
  }

  /** Cuts a file off from the disk before its first reload. Returns whether this was the first. */
  pin(file: string, isNew: boolean, maxBytes: number): boolean {
    if (this.originals.has(file)) return false;
    // If nothing has read the file, its old text is lost and has had no effect either.
    const original = this.firstReads.get(file) ?? (isNew ? null : this.unneeded(file, maxBytes));
    this.restore(file, original);
    return true;
  }

  restore(file: string, original: string | null): void {
    this.originals.set(file, original);
    this.replace(file, original);
  }

  /** What only changes its letter case keeps its name here, because running zones and scripts go by that. */
  protected override namesOnDisk(folder: string): string[] {
    const [listed, earlier] = [super.namesOnDisk(folder), this.firstSpellings.get(folder)];
    if (!earlier) this.firstSpellings.set(folder, listed);
    if (!earlier || earlier.join("/") === listed.join("/")) return listed;
    const names = new Set(listed);
    const firsts = new Map([...earlier, ...listed].toReversed().map((name) => [name.toLowerCase(), name]));
    this.firstSpellings.set(folder, [...firsts.values()]);
    return listed.map((name) => (names.has(firsts.get(name.toLowerCase())!) ? name : firsts.get(name.toLowerCase())!));
  }

  private unneeded(file: string, maxBytes: number): string | null {
    try {
      return this.find(file, [""]) === file ? super.read(file, maxBytes) : null;
    } catch (error) {
      if (error instanceof InputError) return null;
      throw error;
    }
  }
}
