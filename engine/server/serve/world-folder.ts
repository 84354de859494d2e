import { realpathSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { readText } from "../../base/input/index.ts";
import { type Bundle, WorldFiles } from "../../compiler/index.ts";
import { type Watcher, watchedWorld, watchFiles } from "../../live/index.ts";
import { MIB } from "../../protocol/config/limits.ts";

/** The most that `limits.script_size` can be. */
const LARGEST_FILE = 64 * MIB;

/** The world on disk. A served world reads it whole at the start, and after that only to reload. */
export class WorldFolder {
  private readonly disk: WorldFiles;

  constructor(private readonly root: string) {
    this.disk = new WorldFiles(root);
  }

  bundle(): Bundle {
    const files = new WorldFiles(this.root);
    const { layout } = files;
    const bundle = { texts: new Map<string, string>(), folders: new Map(), foreign: new Set<string>() };
    const visit = (folder: string, above: readonly string[]): void => {
      const real = realpathSync(join(this.root, folder));
      // A link may lead back up.
      if (above.includes(real)) return;
      const names: string[] = [];
      for (const name of files.list(folder)) {
        const path = posix.join(folder, name);
        const stats = statSync(join(this.root, path), { throwIfNoEntry: false });
        if (stats?.isDirectory() && layout.isWorldFolder(path)) visit(path, [...above, real]);
        else if (stats?.isFile() && layout.isWorldFile(path)) {
          bundle.texts.set(path, files.read(path, LARGEST_FILE));
          if (!files.isInside(path)) bundle.foreign.add(path);
        } else continue;
        names.push(name);
      }
      bundle.folders.set(folder, names);
    };
    for (const folder of ["", ...layout.beside.map((name) => layout.helperFolder(name))]) visit(folder, []);
    return { ...bundle, dataFolder: files.dataFolder };
  }

  /** Null if there is no such file. */
  read(file: string): string | null {
    const path = this.disk.diskPath(file);
    return statSync(path, { throwIfNoEntry: false }) ? readText(path, file, LARGEST_FILE) : null;
  }

  watch(onChange: (files: string[]) => void, onProblem: (message: string) => void): Promise<Watcher> {
    return watchFiles(watchedWorld(new WorldFiles(this.root)), {
      looksUnfinished: (file) => !statSync(join(this.root, file), { throwIfNoEntry: false })?.size,
      onChange,
      onProblem,
    });
  }
}

export function encodeBundle({ texts, folders, foreign }: Bundle): Buffer {
  return Buffer.from(JSON.stringify([[...texts], [...folders], [...foreign]]));
}

export function decodeBundle(bytes: Buffer, dataFolder: string | undefined): Bundle {
  const [texts, folders, foreign] = JSON.parse(bytes.toString());
  return { texts: new Map(texts), folders: new Map(folders), foreign: new Set(foreign), dataFolder };
}
