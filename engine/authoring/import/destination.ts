import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { isMap, parseDocument } from "yaml";
import { InputError, messageOf, readText } from "../../base/input/index.ts";
import type { Setting } from "../../compiler/eqemu-settings.ts";

const SETTINGS_FILE = "world.yaml";

/** The world that an import writes to. */
export class Destination {
  private readonly madeFolders: Set<string> = new Set();

  constructor(private readonly world: string) {}

  /** Refuses, before anything is written, an import that would change its own source. */
  keepOutOf(questsFolder: string, files: readonly string[]): void {
    const source = realpathSync(questsFolder);
    for (const folder of new Set(files.map(dirname))) {
      const way = relative(source, realPathOf(resolve(this.world, folder)));
      if (way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way)) continue;
      throw new InputError("The import would write inside the quests folder. Give --out a folder outside it.", {
        file: join(this.world, folder),
      });
    }
  }

  refuseToOverwrite(files: readonly string[]): void {
    if (!existsSync(this.world)) return;
    const present = files.filter((file) => existsSync(join(this.world, file)));
    if (present.length === 0) return;
    const others = present.length > 1 ? `, as do ${present.length - 1} more that the import would write` : "";
    throw new InputError(`This file exists already${others}. Add --force to overwrite, or give another --out.`, {
      file: join(this.world, present[0]!),
    });
  }

  write(file: string, text: string): void {
    const path = join(this.world, file);
    try {
      if (!this.madeFolders.has(dirname(path))) mkdirSync(dirname(path), { recursive: true });
      this.madeFolders.add(dirname(path));
      writeFileSync(path, text);
    } catch (error) {
      throw new InputError(`The file cannot be written: ${messageOf(error)}`, { file: path });
    }
  }

  /** Adds the settings that imported quests rely on, and keeps whatever world.yaml already says. */
  addSettings(wanted: readonly Setting[]): void {
    const path = join(this.world, SETTINGS_FILE);
    const settings = parseDocument(existsSync(path) ? readText(path) : "");
    if (settings.errors.length > 0 || (settings.contents !== null && !isMap(settings.contents))) {
      throw new InputError("This is not a YAML mapping of settings. Repair or remove it.", { file: path });
    }
    const missing = wanted.filter(({ name }) => !settings.has(name));
    for (const { name, value, why } of missing) {
      settings.set(name, Object.assign(settings.createNode(value), { comment: ` ${why}` }));
    }
    if (missing.length > 0) this.write(SETTINGS_FILE, settings.toString({ lineWidth: 0 }));
  }
}

/** `path` with links resolved, as far as it exists. */
function realPathOf(path: string): string {
  if (existsSync(path) || dirname(path) === path) return realpathSync(path);
  return join(realPathOf(dirname(path)), basename(path));
}
