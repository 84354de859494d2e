import { formatPlace, InputError, YamlFile } from "../input/index.ts";
import { CompiledScript, isScriptFile } from "../scripts/index.ts";
import type { LiveSession } from "./session.ts";
import { isWorldFile, isWorldFolder, type Watcher, watchFiles } from "./watch.ts";

export interface Reloaded {
  readonly file: string;
  /** `rejected`: the new version failed, its `error` effect says why, and the old one runs on. */
  readonly outcome: "reloaded" | "added" | "removed" | "rejected";
}

function parses(file: string, source: string): boolean {
  try {
    return Boolean(isScriptFile(file) ? new CompiledScript(file, source, false) : new YamlFile(source, file));
  } catch {
    return false;
  }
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
    this.watcher = await watchFiles(session.files.root, {
      isWatchedFolder: isWorldFolder,
      isWatchedFile: isWorldFile,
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
      return !source || !parses(file, source);
    } catch {
      return true;
    }
  }

  private apply(files: readonly string[], created: ReadonlySet<string>): void {
    const waiting = [...this.rejected.keys()].filter((file) => !files.includes(file));
    const rank = (file: string): number => (created.has(file) ? 0 : 2) + (file.startsWith("scripts/") ? 0 : 1);
    // Modules go before their importers.
    const accepted = files.toSorted((a, b) => rank(a) - rank(b)).filter((file) => this.offer(file, created.has(file)));
    if (accepted.length === 0) return;
    // What was refused for want of another file may work now.
    for (const file of waiting) {
      const source = this.rejected.get(file);
      if (source !== null && !parses(file, source!)) continue;
      this.rejected.delete(file);
      this.offer(file, false);
    }
  }

  private offer(file: string, isNew: boolean): boolean {
    try {
      return this.reload(file, isNew);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.session.emit("problem", `${formatPlace({ ...error, file })} was not reloaded. ${error.message}`);
      return false;
    }
  }

  private reload(file: string, isNew: boolean): boolean {
    const { session, rejected } = this;
    const source = this.saved(file);
    const before = session.files.inUse(file);
    const wasRejected = rejected.has(file);
    if (source === (wasRejected ? rejected.get(file) : before)) return false;
    if (source === null && isNew && before === undefined) return false;
    session.pin(file, isNew);
    const wasThere = session.files.inUse(file) !== null;
    const { effects } = session.dispatch({ event: "reload", file, source });
    const isRefused = effects.some(
      (effect) => effect.effect === "error" && effect.kind === "syntax" && effect.file === file,
    );
    const isAccepted = !isRefused && session.files.inUse(file) === source;
    if (isAccepted) rejected.delete(file);
    else rejected.set(file, source);
    const change = source === null ? "removed" : wasThere ? "reloaded" : "added";
    session.emit("reload", { file, outcome: isAccepted ? change : "rejected" });
    return isAccepted;
  }
}
