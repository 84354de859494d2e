import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { placed, unreadable } from "../../engine/base/input/index.ts";
import type { Engine } from "../../engine/host/index.ts";
import { type LogEntry, type LogLine, readLog } from "../../engine/protocol/log/index.ts";

const CHUNK_BYTES = 64 * 1024;
export const STANDARD_INPUT = "-";

/** A file or standard input, read a chunk at a time. Opened at once, so a wrong name fails before anything runs. */
export class LogFile {
  readonly name: string;
  private readonly descriptor: number | undefined;
  private readonly size: number = 0;
  private bytesRead: number = 0;

  constructor(path: string) {
    this.name = path === STANDARD_INPUT ? "<stdin>" : path;
    if (path === STANDARD_INPUT) return;
    try {
      this.descriptor = openSync(path, "r");
      this.size = fstatSync(this.descriptor).size;
    } catch (error) {
      throw unreadable(error, path);
    }
  }

  /** From 0 to 1; unknown for a pipe. */
  get shareRead(): number | undefined {
    return this.size > 0 ? Math.min(1, this.bytesRead / this.size) : undefined;
  }

  /** Its events, in batches. */
  entries({ world }: Engine): AsyncGenerator<Iterable<LogEntry>> {
    return readLog({ chunks: this.chunks(), file: this.name, maxLineBytes: world.config.limits.line_size });
  }

  private chunks(): AsyncIterable<Buffer> | Iterable<Buffer> {
    return this.descriptor === undefined ? process.stdin : this.fileChunks();
  }

  /** Calls `play` with each event, and gives its `InputError` the event's place. */
  async forEach(engine: Engine, play: (event: LogLine) => void): Promise<void> {
    for await (const batch of this.entries(engine)) {
      for (const { event, line } of batch) {
        try {
          play(event);
        } catch (error) {
          throw placed(error, { file: this.name, line });
        }
      }
    }
  }

  /** For one that is not read to its end. */
  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  /** Its bytes, without promises. */
  *fileChunks(): Generator<Buffer> {
    const descriptor = this.descriptor ?? process.stdin.fd;
    try {
      for (;;) {
        const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
        const length = readSync(descriptor, chunk);
        if (length === 0) return;
        this.bytesRead += length;
        yield chunk.subarray(0, length);
      }
    } catch (error) {
      throw unreadable(error, this.name);
    } finally {
      closeSync(descriptor);
    }
  }
}
