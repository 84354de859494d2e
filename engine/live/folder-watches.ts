// One watch for each folder, and none for its files. Watching libraries, and Node's own `recursive` on Linux, look at
// every file before they are ready, which on a server's quests takes longer than all the rest of starting.

import {
  type Dirent,
  type FSWatcher,
  lstatSync,
  readdirSync,
  realpathSync,
  type Stats,
  statSync,
  watch,
} from "node:fs";
import { basename, dirname, join } from "node:path";

/** What to watch of a folder. Paths are relative to it, with forward slashes. */
export interface Watched {
  readonly folder: string;
  /** Further folders, outside it. */
  readonly beside?: readonly string[];
  isWatchedFolder(folder: string): boolean;
  isWatchedFile(file: string): boolean;
}

export interface FolderListener {
  /** A watched file was written, removed, or with `isNew` created. */
  onFile(file: string, isNew: boolean): void;
  onError(error: unknown): void;
}

interface Folder {
  readonly inode: number;
  /** Its own, and one for each file in it that is a link to elsewhere. */
  readonly watchers: Map<string, FSWatcher>;
  readonly files: Set<string>;
}

const GONE = /^(ENOENT|ENOTDIR|ELOOP)$/;

function pathIn(folder: string, name: string): string {
  return folder === "" ? name : `${folder}/${name}`;
}

export class FolderWatches {
  private readonly folders: Map<string, Folder> = new Map();
  /** By file: when it had last changed, as of its last report. */
  private readonly reported: Map<string, number> = new Map();
  private readonly began: number = Date.now();

  constructor(
    private readonly root: string,
    private readonly watched: Watched,
    private readonly listener: FolderListener,
  ) {
    for (const folder of ["", ...(watched.beside ?? [])]) this.add(folder, false);
  }

  close(): void {
    for (const { watchers } of this.folders.values()) for (const each of watchers.values()) each.close();
    this.folders.clear();
  }

  /** The watch starts before the listing, so that no file falls between the two. */
  private add(path: string, isNew: boolean): void {
    this.guarded(() => {
      const onDisk = join(this.root, path);
      const { ino: inode } = statSync(onDisk);
      if (this.isInsideItself(path, inode)) return;
      const folder: Folder = { inode, watchers: new Map(), files: new Set() };
      this.folders.set(path, folder);
      folder.watchers.set(
        "",
        this.watch(onDisk, (name, cameOrWent) => this.notice(path, name, cameOrWent)),
      );
      for (const entry of readdirSync(onDisk, { withFileTypes: true })) this.addEntry(path, folder, entry, isNew);
    });
  }

  private addEntry(parent: string, folder: Folder, entry: Dirent, isNew: boolean): void {
    const path = pathIn(parent, entry.name);
    const isLink = entry.isSymbolicLink();
    if ((isLink ? this.stat(path) : entry)?.isDirectory()) {
      if (this.watched.isWatchedFolder(path)) this.add(path, isNew);
      return;
    }
    folder.files.add(entry.name);
    if (isLink) this.follow(parent, folder, entry.name);
    if (isNew && this.watched.isWatchedFile(path)) this.listener.onFile(path, true);
  }

  /** A linked file is saved in the folder where it really is. */
  private follow(parent: string, { watchers }: Folder, name: string): void {
    const path = pathIn(parent, name);
    if (!this.watched.isWatchedFile(path)) return;
    this.guarded(() => {
      const real = realpathSync(join(this.root, path));
      watchers.get(name)?.close();
      watchers.set(
        name,
        this.watch(dirname(real), (changed) => changed === basename(real) && this.check(parent, name)),
      );
    });
  }

  /** A link may lead back to a folder above it. */
  private isInsideItself(path: string, inode: number): boolean {
    const steps = path.split("/");
    const isSame = (above: string): boolean =>
      this.folders.get(above)?.inode === inode &&
      realpathSync(join(this.root, above)) === realpathSync(join(this.root, path));
    return path !== "" && steps.some((_, depth) => isSame(steps.slice(0, depth).join("/")));
  }

  private remove(path: string): void {
    for (const [each, { watchers, files }] of this.folders) {
      if (each !== path && !each.startsWith(`${path}/`)) continue;
      this.folders.delete(each);
      for (const watcher of watchers.values()) watcher.close();
      for (const name of files)
        if (this.watched.isWatchedFile(pathIn(each, name))) this.listener.onFile(pathIn(each, name), false);
    }
  }

  /** Some systems do not say which entry has changed. */
  private notice(parent: string, name: string | null, cameOrWent: boolean): void {
    this.guarded(() => {
      const known = this.folders.get(parent)?.files ?? [];
      for (const each of name === null ? new Set([...known, ...readdirSync(join(this.root, parent))]) : [name])
        this.check(parent, each, cameOrWent && name !== null);
    });
  }

  private check(parent: string, name: string, cameOrWent: boolean = false): void {
    const [folder, path] = [this.folders.get(parent), pathIn(parent, name)];
    if (!folder) return;
    const stats = this.stat(path);
    // Even with its old inode it may be a new folder, whose watch has ended with the old one.
    if (this.folders.has(path) && (cameOrWent || !stats)) this.remove(path);
    if (stats?.isDirectory()) {
      if (!this.folders.has(path) && this.watched.isWatchedFolder(path)) this.add(path, true);
      return;
    }
    const wasThere = folder.files.has(name);
    if (stats) folder.files.add(name);
    else folder.files.delete(name);
    if (!this.watched.isWatchedFile(path) || !(stats || wasThere)) return;
    // Windows also tells of a file that was only read.
    const isOnlyRead =
      stats && stats.atimeMs > stats.ctimeMs && stats.ctimeMs <= (this.reported.get(path) ?? this.began);
    if (isOnlyRead && wasThere && !cameOrWent && process.platform === "win32") return;
    if (stats) this.reported.set(path, stats.ctimeMs);
    if (stats && cameOrWent && lstatSync(join(this.root, path), { throwIfNoEntry: false })?.isSymbolicLink())
      this.follow(parent, folder, name);
    this.listener.onFile(path, !wasThere);
  }

  private watch(folder: string, onName: (name: string | null, cameOrWent: boolean) => unknown): FSWatcher {
    return watch(folder, (kind, name) => onName(name, kind === "rename")).on("error", (error) =>
      this.listener.onError(error),
    );
  }

  private stat(path: string): Stats | undefined {
    return this.guarded(() => statSync(join(this.root, path)));
  }

  /** What has gone in the meantime is no problem: its folder's watch tells of that. */
  private guarded<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (!GONE.test((error as NodeJS.ErrnoException).code ?? "")) this.listener.onError(error);
      return undefined;
    }
  }
}
