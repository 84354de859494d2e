import { closeSync, ftruncateSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError, messageOf } from "../base/input/index.ts";
import type { LogLine } from "../protocol/log/index.ts";

const COPY_BYTES = 1024 * 1024;

export function formatLog(lines: readonly LogLine[]): string {
  return lines.map((line) => `${JSON.stringify(line)}\n`).join("");
}

/** A log on disk that is complete after every line, and whose head can be replaced. */
export class LogWriter {
  bodyBytes: number;
  private descriptor: number;
  private headBytes: number = 0;

  /** With `keptBytes`, the file already starts with `head`, and goes on after that much of its body. */
  constructor(
    readonly path: string,
    head: readonly LogLine[],
    keptBytes?: number,
  ) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.descriptor = openSync(path, keptBytes === undefined ? "w+" : "a+");
      this.headBytes = keptBytes === undefined ? this.write(this.descriptor, head) : Buffer.byteLength(formatLog(head));
      this.bodyBytes = keptBytes ?? 0;
      if (keptBytes !== undefined) ftruncateSync(this.descriptor, this.headBytes + keptBytes);
    } catch (error) {
      throw new InputError(`The log cannot be written: ${messageOf(error)}`, { file: path });
    }
  }

  append(line: LogLine): void {
    this.appendAll([line]);
  }

  appendAll(lines: readonly LogLine[]): void {
    this.bodyBytes += this.write(this.descriptor, lines);
  }

  /** Writes a new file beside the old and renames it, so that a crash leaves one or the other. */
  replaceHead(head: readonly LogLine[], body?: readonly LogLine[]): void {
    const draft = `${this.path}.tmp`;
    const descriptor = openSync(draft, "w+");
    const headBytes = this.write(descriptor, head);
    if (body) this.bodyBytes = this.write(descriptor, body);
    else this.copyBody(descriptor);
    this.close();
    renameSync(draft, this.path);
    this.descriptor = descriptor;
    this.headBytes = headBytes;
  }

  close(): void {
    closeSync(this.descriptor);
  }

  private write(descriptor: number, lines: readonly LogLine[]): number {
    const bytes = Buffer.from(formatLog(lines));
    writeFileSync(descriptor, bytes);
    return bytes.length;
  }

  private copyBody(to: number): void {
    const buffer = Buffer.allocUnsafe(COPY_BYTES);
    for (let position = this.headBytes; ; ) {
      const length = readSync(this.descriptor, buffer, 0, COPY_BYTES, position);
      if (length === 0) return;
      writeFileSync(to, buffer.subarray(0, length));
      position += length;
    }
  }
}
