import { createReadStream, statSync } from "node:fs";
import { createInterface } from "node:readline";
import { worldFile } from "../../api/lines/control.ts";
import { InputError, messageOf } from "../../base/input/index.ts";
import { formatLog, LogWriter } from "../../live/log-writer.ts";
import { isTick } from "../../live/recording.ts";
import type { LogLine } from "../../protocol/log/index.ts";
import type { Ledger } from "./ledger.ts";

const HEAD_LINE = /^\{"event":"(start|original)",/;

/** How a log begins: with these lines, and then that many bytes that an earlier run wrote. */
export interface Beginning {
  readonly head: LogLine[];
  readonly body: LogLine[];
  readonly keptBytes?: number;
}

/** The log of an earlier run, up to its last commit. */
export async function continuation(path: string, keptBytes: number): Promise<Beginning> {
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  const head: LogLine[] = [];
  if (size > 0) {
    const input = createReadStream(path);
    for await (const line of createInterface({ input })) {
      if (!HEAD_LINE.test(line)) break;
      head.push(JSON.parse(line));
    }
    input.destroy();
  }
  if (head.length > 0 && size >= Buffer.byteLength(formatLog(head)) + keptBytes) return { head, body: [], keptBytes };
  throw new InputError(
    "This is not the whole recording of the world on the database. Name that file, leave out --record, or add --fresh.",
    { file: path },
  );
}

/** Writes what a ledger plays as a log that `replay` repeats. */
export class Recorder {
  private writer: LogWriter | undefined;
  private readonly head: LogLine[];
  private readonly originals: Set<unknown>;
  private lines: LogLine[];
  private isHeadStale: boolean = false;

  constructor(
    private readonly ledger: Ledger,
    path: string,
    { head, body, keptBytes }: Beginning,
    private readonly onProblem: (message: string) => void,
  ) {
    this.writer = new LogWriter(path, head, keptBytes);
    this.head = head;
    this.lines = body;
    this.originals = new Set(head.map(({ file }) => file));
    ledger.onLine = (line: LogLine): void => this.add(line);
  }

  /** Returns the length of the log's body, or undefined once a failure has ended the recording. */
  flush(): number | undefined {
    const { writer, lines, isHeadStale } = this;
    this.lines = [];
    this.isHeadStale = false;
    try {
      if (isHeadStale) writer?.replaceHead(this.head);
      if (lines.length > 0) writer?.appendAll(lines);
    } catch (error) {
      // A full disk ends the recording, not the game.
      this.onProblem(`Recording to ${writer?.path} has stopped: ${messageOf(error)}`);
      this.writer = this.ledger.onLine = undefined;
    }
    return this.writer?.bodyBytes;
  }

  close(): void {
    this.writer?.close();
  }

  private add(line: LogLine): void {
    const last = this.lines.at(-1);
    if (last && isTick(last) && isTick(line)) this.lines.pop();
    this.lines.push(line);
    if (String(line.event).toLowerCase() !== "reload") return;
    const file = worldFile(this.ledger.engine.world, String(line.file));
    if (this.originals.has(file)) return;
    this.originals.add(file);
    this.head.push({ event: "original", file, source: this.ledger.options.bundle.texts.get(file) ?? null });
    this.isHeadStale = true;
  }
}
