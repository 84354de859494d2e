import { InputError, YamlFile } from "../base/input/index.ts";
import { isScriptFile, isSharedFile, type ScriptLibrary } from "../compiler/index.ts";
import type { LiveSession } from "./session.ts";
import { type Watcher, watchedWorld, watchFiles } from "./watch.ts";

export interface Reloaded {
  readonly file: string;
  /** `rejected`: the new version failed, its `error` effect says why, and the old one runs on. */
  readonly outcome: "reloaded" | "added" | "removed" | "rejected";
}

/** A file and its new text; null if it is gone. */
type Change = readonly [file: string, source: string | null];

function parses(library: ScriptLibrary, file: string, source: string): boolean {
  try {
    return Boolean(isScriptFile(file) ? library.compileText(file, source) : new YamlFile(source, file));
  } catch {
    return false;
  }
}

/** Whether a change that was refused may have wanted the file that has just been taken. */
function mayMend(library: ScriptLibrary, taken: string, [file, source]: Change): boolean {
  if (source === null) return true;
  const isRelated = isScriptFile(file)
    ? /\b(import|require)\b/.test(source) && isScriptFile(taken)
    : /^world\.|\/encounters\//i.test(taken);
  return isRelated && parses(library, file, source);
}

/** Turns saves into `reload` lines. */
export class HotReload {
  private watcher: Watcher | undefined;
  /** The texts that were last refused. */
  private readonly rejected: Map<string, string | null> = new Map();

  constructor(private readonly session: LiveSession) {}

  async start(): Promise<void> {
    const { session } = this;
    if (session.files.root === undefined) return;
    this.watcher = await watchFiles(watchedWorld(session.files), {
      looksUnfinished: (file: string): boolean => this.looksUnfinished(file),
      onChange: (files: string[], created: ReadonlySet<string>): void => this.apply(files, created),
      onProblem: (message: string): void => void session.emit("problem", message),
    });
  }

  flush(): void {
    this.watcher?.flush();
  }

  /** Reloads those of `files` that differ from the disk. */
  revisit(files: readonly string[]): void {
    this.rejected.clear();
    if (this.watcher) this.apply(files, new Set());
  }

  async close(): Promise<void> {
    await this.watcher?.close();
  }

  private saved(file: string): string | null {
    return this.session.files.saved(file, this.session.engine.world.config.limits.script_size);
  }

  private looksUnfinished(file: string): boolean {
    try {
      const source = this.saved(file);
      return !source || !parses(this.session.engine.world.library, file, source);
    } catch {
      return true;
    }
  }

  private apply(files: readonly string[], created: ReadonlySet<string>): void {
    // What others depend on goes first: world.yaml, new files, modules.
    const rank = (file: string): number =>
      !file.includes("/") ? 0 : created.has(file) ? 1 : isSharedFile(file) ? 2 : 3;
    const changes = [...new Set(files.map((file) => this.session.files.spell(file)))]
      .toSorted((a, b) => rank(a) - rank(b))
      .flatMap((file) => this.changeOf(file, created.has(file)));
    this.session.pin(
      changes.map(([file]) => file),
      created,
    );
    const waiting = new Set<string>();
    for (const change of changes) {
      if (!this.reload(change)) continue;
      for (const refused of this.rejected)
        if (mayMend(this.session.engine.world.library, change[0], refused)) waiting.add(refused[0]);
    }
    for (const refused of [...this.rejected]) if (waiting.has(refused[0])) this.reload(refused);
  }

  /** Nothing if the file holds what was last seen of it. */
  private changeOf(file: string, isNew: boolean): Change[] {
    try {
      const source = this.saved(file);
      const last = this.rejected.has(file) ? this.rejected.get(file) : this.session.files.inUse(file);
      const cameAndWent = source === null && isNew && last === undefined;
      return source === last || cameAndWent ? [] : [[file, source]];
    } catch (error) {
      this.complain(file, error);
      return [];
    }
  }

  private reload([file, source]: Change): boolean {
    const { session, rejected } = this;
    try {
      const wasThere = session.files.inUse(file) !== null;
      const { effects } = session.dispatch({ event: "reload", file, source });
      const isBroken = effects.some(
        (effect) => effect.effect === "error" && effect.kind === "syntax" && effect.file === file,
      );
      const isAccepted = !isBroken && session.files.inUse(file) === source;
      if (isAccepted) rejected.delete(file);
      else rejected.set(file, source);
      const change = source === null ? "removed" : wasThere ? "reloaded" : "added";
      session.emit("reload", { file, outcome: isAccepted ? change : "rejected" });
      return isAccepted;
    } catch (error) {
      this.complain(file, error);
      return false;
    }
  }

  private complain(file: string, error: unknown): void {
    if (!(error instanceof InputError)) throw error;
    this.session.emit("problem", `${file} was not reloaded. ${error.message}`);
  }
}
