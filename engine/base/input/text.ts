import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError, messageOf } from "./errors.ts";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Windows-1252's 0x80 to 0x9F. Some Node releases decode that label as Latin-1, so it is spelt out here. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const WINDOWS_1252_FIRST = 0x80;
/** A sequence of UTF-8, or else one byte. */
const NON_ASCII_LETTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

/** The encoding that a file's first two bytes show: a byte-order mark, or ASCII padded with a zero. */
export function sniffEncoding([first, second]: Uint8Array): Encoding {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (letter) => WINDOWS_1252_HIGH[letter.charCodeAt(0) - WINDOWS_1252_FIRST]!);
}

/** Bytes that are not valid UTF-8 were saved as Windows-1252, or are a few such letters pasted into UTF-8. */
export function decodeEightBit(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString("utf8");
  const latin1 = bytes.toString("latin1");
  const letters = latin1.match(NON_ASCII_LETTER)!;
  if (2 * letters.filter(({ length }) => length > 1).length <= letters.length) return fromWindows1252(latin1);
  return latin1.replace(NON_ASCII_LETTER, (letter) =>
    letter.length > 1 ? Buffer.from(letter, "latin1").toString() : fromWindows1252(letter),
  );
}

/** Text without a byte-order mark, and with LF line ends. */
export function normalizeText(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

/** The text of a file, however its author's editor saved it. */
export function decodeText(bytes: Buffer): string {
  const encoding = sniffEncoding(bytes);
  return normalizeText(encoding === "utf-8" ? decodeEightBit(bytes) : new TextDecoder(encoding).decode(bytes));
}

const FILE_PROBLEMS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "Permission to read this file is denied.",
};

export function unreadable(error: unknown, file: string): InputError {
  const problem = FILE_PROBLEMS[(error as NodeJS.ErrnoException).code ?? ""];
  return new InputError(problem ?? `The file cannot be read: ${messageOf(error)}`, { file });
}

/** Reads and decodes a file. Errors call it `name`; one over `maxBytes` is refused unread. */
export function readText(path: string, name: string = path, maxBytes: number = Infinity): string {
  try {
    if (statSync(path).size <= maxBytes) return decodeText(readFileSync(path));
  } catch (error) {
    throw unreadable(error, name);
  }
  throw new InputError(`The file is larger than the limit of ${maxBytes} bytes.`, { file: name });
}
