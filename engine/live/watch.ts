import { resolve } from "node:path";
import { messageOf } from "../base/input/index.ts";
import type { WorldFiles } from "../compiler/index.ts";
import { FolderWatches, type Watched } from "./folder-watches.ts";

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

  const problems = new Set<string | undefined>();
  const watches = new FolderWatches(resolve(watched.folder), watched, {
    onFile(file: string, isNew: boolean): void {
      if (isNew && !changed.has(file)) created.add(file);
      changed.add(file);
      postpone();
    },
    // Once of each kind, and not before the caller can listen: a limit of the system's fails every further folder.
    onError(error: unknown): void {
      const { code } = error as NodeJS.ErrnoException;
      if (!problems.has(code)) setImmediate(() => options.onProblem(`Watching files failed: ${messageOf(error)}`));
      problems.add(code);
    },
  });

  const close = async (): Promise<void> => {
    clearTimeout(timer);
    watches.close();
  };
  return { flush, close };
}
