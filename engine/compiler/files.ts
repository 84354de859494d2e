import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve, sep } from "node:path";
import { InputError } from "../base/input/errors.ts";
import { normalizeText, readText } from "../base/input/text.ts";
import { findLayout, worldRoot } from "./find-layout.ts";
import {
  BESIDE,
  isScriptFile,
  isSharedFile,
  isTranslatedFile,
  type Layout,
  LUA_MODULES_FOLDER,
  mayBeZone,
  PLUGINS_FOLDER,
  placeOf,
} from "./layout.ts";

/** A folder's entries: as they are spelt, by their lower-case names. */
type Listing = Map<string, string[]>;

function isArchived(file: string): boolean {
  return isTranslatedFile(file) && !isSharedFile(file) && placeOf(file) === undefined;
}

/** A world's files, by paths relative to it. Folders are listed on first need, and letter case is forgiven. */
export class WorldFiles {
  readonly root: string | undefined;
  /** Texts that stand in for the disk's; null marks a deleted file. */
  private readonly overlay: Map<string, string | null> = new Map();
  private readonly listings: Map<string, Listing> = new Map();
  private knownLayout: Layout | undefined = undefined;

  /** Without a root, the world is `sources` alone. */
  constructor(root: string | undefined, sources: Readonly<Record<string, string>> = {}) {
    this.root = root === undefined ? undefined : resolve(worldRoot(root));
    if (root !== undefined && !statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError("There is no such folder. Give the world's folder with --world.", { file: root });
    }
    for (const [file, source] of Object.entries(sources)) this.replace(file, source);
  }

  /** Decided on first need, and then kept: a world does not change its kind as it runs. */
  get layout(): Layout {
    this.knownLayout ??= findLayout((folder) => this.namesIn(folder), this.root);
    return this.knownLayout;
  }

  /** Where the game data would be. */
  get dataFolder(): string | undefined {
    return this.root;
  }

  /** The path of the first of `stem` + extension that exists. */
  find(stem: string, extensions: readonly string[] = this.layout.scriptExtensions): string | undefined {
    if (stem.startsWith(BESIDE) && this.layout.beside.includes(stem.slice(BESIDE.length))) return stem;
    const slash = stem.lastIndexOf("/");
    const folder = slash < 0 ? "" : this.find(stem.slice(0, slash), [""]);
    if (folder === undefined) return undefined;
    const listing = this.listing(folder);
    for (const extension of extensions) {
      const name = stem.slice(slash + 1) + extension;
      const spellings = listing.get(name.toLowerCase());
      if (spellings) return posix.join(folder, spellings.includes(name) ? name : spellings[0]!);
    }
    return undefined;
  }

  /** A path as the world spells it, as far as it exists. */
  spell(path: string): string {
    const slash = path.lastIndexOf("/");
    return this.find(path, [""]) ?? (slash < 0 ? path : this.spell(path.slice(0, slash)) + path.slice(slash));
  }

  /** The names in a folder, sorted. */
  list(folder: string): string[] {
    const found = folder === "" ? "" : this.find(folder, [""]);
    return found === undefined ? [] : this.namesIn(found).sort();
  }

  /** The zones that have a folder. */
  zoneNames(): string[] {
    const isQuestFile = (name: string): boolean => /^(zone\.ya?ml|v\d+|encounters)$/i.test(name) || isScriptFile(name);
    return this.zoneFolders().filter((name) => !this.layout.isEqemu || this.list(name).some(isQuestFile));
  }

  /** The files with such a name in `global/` and the zones' folders. Only a folder that has one is fully listed. */
  inEveryZone(name: RegExp): string[] {
    const overlaid = [...this.overlay.keys()].filter((file) => name.test(posix.basename(file))).map(posix.dirname);
    const folders = ["global", ...this.zoneFolders().map((zone) => this.layout.zoneFolder(zone))];
    return folders
      .filter(
        (folder) =>
          folder === "global" || overlaid.includes(folder) || this.namesOnDisk(folder).some((each) => name.test(each)),
      )
      .flatMap((folder) => this.list(folder).flatMap((each) => (name.test(each) ? `${folder}/${each}` : [])));
  }

  /** Every script and module of the world. */
  scripts(): string[] {
    return this.everyScript().filter((file) => !isArchived(file));
  }

  /** The Perl and Lua in folders where EQEmu never looks, such as those of old copies. */
  archivedScripts(): string[] {
    return this.everyScript().filter(isArchived);
  }

  /** Every script under a folder, sorted. */
  scriptsIn(folder: string): string[] {
    return this.list(folder).flatMap((name) => {
      const path = `${folder}/${name}`;
      if (name.startsWith(".") || name === "node_modules") return [];
      if (isScriptFile(name)) return this.layout.isScript(name) ? [path] : [];
      return this.scriptsIn(path);
    });
  }

  read(file: string, maxBytes: number = Infinity): string {
    const source = this.overlay.has(file) ? this.overlay.get(file) : this.heldText(file);
    if (source === undefined && this.root !== undefined) return readText(this.diskPath(file), file, maxBytes);
    if (typeof source !== "string") throw new InputError("There is no such file.", { file });
    if (Buffer.byteLength(source) <= maxBytes) return source;
    throw new InputError(`The file is larger than the limit of ${maxBytes} bytes.`, { file });
  }

  /** Puts a text in place of the file's: null deletes it, undefined goes back to the disk. Returns what stood there. */
  replace(file: string, source: string | null | undefined): string | null | undefined {
    const before = this.overlay.get(file);
    if (source === undefined) this.overlay.delete(file);
    else this.overlay.set(file, source === null ? null : normalizeText(source));
    this.listings.clear();
    return before;
  }

  isOnDisk(file: string): boolean {
    return this.root !== undefined && existsSync(this.diskPath(file));
  }

  /** False for a file that a symbolic link brings in from elsewhere. */
  isInside(file: string): boolean {
    if (this.root === undefined || this.overlay.has(file)) return true;
    try {
      return realpathSync(this.diskPath(file)).startsWith(realpathSync(this.root) + sep);
    } catch {
      return false;
    }
  }

  /** Where a file or folder is now. Its name may have changed its letter case since the world learnt it. */
  diskPath(path: string): string {
    const exact = join(this.root!, path);
    if (existsSync(exact)) return exact;
    const folder = path.includes("/") ? this.diskPath(posix.dirname(path)) : this.root!;
    const name = posix.basename(path).toLowerCase();
    try {
      const spelling = readdirSync(folder).find((each) => each.toLowerCase() === name);
      return spelling === undefined ? exact : join(folder, spelling);
    } catch {
      return exact;
    }
  }

  /** For a subclass that holds the disk's texts. */
  protected heldText(_file: string): string | undefined {
    return undefined;
  }

  private namesIn(folder: string): string[] {
    return [...this.listing(folder).values()].flat();
  }

  private everyScript(): string[] {
    const { layout } = this;
    const helpers = [PLUGINS_FOLDER, LUA_MODULES_FOLDER].map((name) => layout.helperFolder(name));
    const folders = ["global", "scripts", ...(layout.isEqemu ? [...helpers, ...this.zoneFolders()] : ["zones"])];
    const atTop = this.list("").filter((name) => isTranslatedFile(name) && layout.isWorldFile(name));
    return [...folders.flatMap((name) => this.scriptsIn(this.find(name, [""]) ?? name)), ...atTop];
  }

  private zoneFolders(): string[] {
    const { isEqemu, zonesFolder } = this.layout;
    return this.list(zonesFolder).filter((name) => (isEqemu ? mayBeZone(name) : !name.includes(".")));
  }

  private listing(folder: string): Listing {
    const known = this.listings.get(folder);
    if (known) return known;
    const prefix = folder === "" ? "" : `${folder}/`;
    const names = new Set(this.namesOnDisk(folder));
    for (const [file, source] of this.overlay) {
      if (!file.startsWith(prefix) || (folder === "" && file.startsWith(BESIDE))) continue;
      if (source === null) names.delete(file.slice(prefix.length));
      else names.add(file.slice(prefix.length).split("/", 1)[0]!);
    }
    const listing: Listing = new Map();
    for (const name of [...names].sort()) {
      const key = name.toLowerCase();
      listing.set(key, [...(listing.get(key) ?? []), name]);
    }
    this.listings.set(folder, listing);
    return listing;
  }

  protected namesOnDisk(folder: string): string[] {
    if (this.root === undefined) return [];
    try {
      return readdirSync(this.diskPath(folder));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "ENOENT" || code === "ENOTDIR" || code === "ELOOP") return [];
      throw new InputError(`The folder cannot be read (${code}).`, { file: folder || this.root });
    }
  }
}
