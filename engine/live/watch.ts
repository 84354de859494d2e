import { basename, relative, resolve, sep } from "node:path";
import { watch } from "chokidar";
import { messageOf } from "../base/input/index.ts";
import type { WorldFiles } from "../compiler/index.ts";

export interface Watcher {
  /** Reports at once what has changed and not settled yet. */
  flush(): void;
  close(): Promise<void>;
}

export interface WatchOptions {
  /** Whether a changed file looks like the middle of a save, and so deserves a little more time. */
  looksUnfinished(file: string): boolean;
  /** `created` are those of `files` that were not there before. */
  onChange(files: string[], created: ReadonlySet<string>): void;
  onProblem(message: string): void;
}

/** Editors save in steps: truncate and write, write twice, or rename. A save is over after this much quiet. */
const SETTLE_MS = 25;
const SECOND_CHANCE_MS = 45;

/** What to watch of a folder. Paths are relative to it, with forward slashes. */
export interface Watched {
  readonly folder: string;
  /** Further folders, outside it. */
  readonly beside?: readonly string[];
  isWatchedFolder(folder: string): boolean;
  isWatchedFile(file: string): boolean;
}

export function watchedWorld({ root, layout }: WorldFiles): Watched {
  return {
    folder: root!,
    beside: layout.beside.map((name) => layout.helperFolder(name)),
    isWatchedFolder: (folder: string): boolean => layout.isWorldFolder(folder),
    isWatchedFile: (file: string): boolean => layout.isWorldFile(file),
  };
}

/** Watches a folder, and reports the files of one save together, once it is over. */
export async function watchFiles(watched: Watched, options: WatchOptions): Promise<Watcher> {
  const root = resolve(watched.folder);
  const nameOf = (path: string): string => relative(root, path).split(sep).join("/");
  const changed = new Set<string>();
  let created = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  const flush = (): void => {
    clearTimeout(timer);
    const files = [...changed].sort();
    const newFiles = created;
    changed.clear();
    created = new Set();
    if (files.length > 0) options.onChange(files, newFiles);
  };
  const settled = (): void => {
    if ([...changed].some(options.looksUnfinished)) timer = setTimeout(flush, SECOND_CHANCE_MS);
    else flush();
  };
  const postpone = (): void => {
    clearTimeout(timer);
    timer = setTimeout(settled, SETTLE_MS);
  };

  const watcher = watch([root, ...(watched.beside ?? []).map((folder) => resolve(root, folder))], {
    ignoreInitial: true,
    // Its way of joining a rename's two events would hold every deletion back for 100 ms.
    atomic: false,
    ignored: (path: string, stats?: { isDirectory(): boolean }): boolean => {
      const name = nameOf(path);
      if (name === "" || !stats) return false;
      return !(stats.isDirectory() ? watched.isWatchedFolder(name) : watched.isWatchedFile(name));
    },
  });
  watcher.on("all", (event: string, path: string): void => {
    if (event.endsWith("Dir") || !watched.isWatchedFile(nameOf(path))) return;
    if (event === "add" && !changed.has(nameOf(path))) created.add(nameOf(path));
    changed.add(nameOf(path));
    postpone();
  });
  // chokidar announces a second write 50 ms late, but its raw events show that one is under way.
  watcher.on("raw", (_: string, path: string | null): void => {
    if (path && [...changed].some((file) => basename(file) === basename(path))) postpone();
  });
  watcher.on("error", (error: unknown): void => options.onProblem(`Watching files failed: ${messageOf(error)}`));
  await new Promise<void>((ready) => watcher.once("ready", ready));

  const close = (): Promise<void> => {
    clearTimeout(timer);
    return watcher.close();
  };
  return { flush, close };
}
