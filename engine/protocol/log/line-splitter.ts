import { isUtf8 } from "node:buffer";
import { decodeEightBit, sniffEncoding } from "../../base/input/text.ts";

/** Stands for a line over the size limit, whose text is dropped unread. */
export const OVERLONG: unique symbol = Symbol("overlong line");
export type RawLine = string | typeof OVERLONG;

const LF = 0x0a;
const CR = 0x0d;
const SNIFFED_BYTES = 2;
const MOST_BYTES_PER_UNIT = 3;
const BYTE_ORDER_MARK = 0xfeff;
const LINE_END = /\r\n?|\n/;
const NOTHING = Buffer.alloc(0);

/** The lines of `block`, which has no final line end. Each is decoded alone, so chunking cannot change the result. */
function decodeLines(block: Buffer): string[] {
  if (isUtf8(block)) return block.toString("utf8").split(block.includes(CR) ? LINE_END : "\n");
  const lines = block.toString("latin1").split(LINE_END);
  return lines.map((line) => decodeEightBit(Buffer.from(line, "latin1")));
}

/** Cuts a byte stream into lines, in any encoding that `decodeText` reads, holding at most one line. */
export class LineSplitter {
  private toUtf8: ((chunk: Buffer) => Buffer) | undefined;
  private unsniffed: Buffer = NOTHING;
  private partial: Buffer[] = [];
  private partialBytes: number = 0;
  private isSkipping: boolean = false;
  private isAfterCr: boolean = false;

  constructor(private readonly maxLineBytes: number) {}

  /** The lines that `chunk` completes. An overlong line is reported at once, without waiting for its end. */
  push(chunk: Buffer): RawLine[] {
    const bytes = this.withoutSplitLineEnd(this.transcode(chunk));
    const end = Math.max(bytes.lastIndexOf(LF), bytes.lastIndexOf(CR));
    const lines = end < 0 ? [] : this.complete(bytes.subarray(0, end), bytes[end] === LF);
    if (this.isSkipping || end + 1 === bytes.length) return lines;
    this.partial.push(bytes.subarray(end + 1));
    this.partialBytes += bytes.length - end - 1;
    if (this.partialBytes <= this.maxLineBytes) return lines;
    this.takePartial();
    this.isSkipping = true;
    lines.push(OVERLONG);
    return lines;
  }

  /** The last line, if the stream ended without a line end. */
  end(): RawLine[] {
    const rest = this.unsniffed;
    return rest.length + this.partialBytes > 0 ? this.complete(rest, false) : [];
  }

  private transcode(chunk: Buffer): Buffer {
    if (this.toUtf8) return this.toUtf8(chunk);
    const start = Buffer.concat([this.unsniffed, chunk]);
    this.unsniffed = start.length < SNIFFED_BYTES ? start : NOTHING;
    if (start.length < SNIFFED_BYTES) return NOTHING;
    const encoding = sniffEncoding(start);
    const decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding);
    this.toUtf8 = (bytes: Buffer): Buffer => (decoder ? Buffer.from(decoder.decode(bytes, { stream: true })) : bytes);
    return this.toUtf8(start);
  }

  private withoutSplitLineEnd(bytes: Buffer): Buffer {
    if (bytes.length === 0) return bytes;
    const skipped = this.isAfterCr && bytes[0] === LF ? 1 : 0;
    this.isAfterCr = bytes.at(-1) === CR;
    return bytes.subarray(skipped);
  }

  private complete(tail: Buffer, endsInLf: boolean): RawLine[] {
    const text = endsInLf && tail.at(-1) === CR ? tail.subarray(0, -1) : tail;
    const lines = decodeLines(Buffer.concat([...this.takePartial(), text]));
    if (this.isSkipping) lines.shift();
    this.isSkipping = false;
    return lines.map((line) => this.checked(line));
  }

  private checked(line: string): RawLine {
    const mayBeOverlong = line.length * MOST_BYTES_PER_UNIT > this.maxLineBytes;
    if (mayBeOverlong && Buffer.byteLength(line) > this.maxLineBytes) return OVERLONG;
    // Not only on the first line: logs are joined with `cat`.
    return line.charCodeAt(0) === BYTE_ORDER_MARK ? line.slice(1) : line;
  }

  private takePartial(): Buffer[] {
    const parts = this.partial;
    this.partial = [];
    this.partialBytes = 0;
    return parts;
  }
}
