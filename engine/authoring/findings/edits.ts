import { readFileSync, writeFileSync } from "node:fs";
import { InputError } from "../../base/input/index.ts";
import { decodeText, sniffEncoding } from "../../base/input/text.ts";
import type { Edit } from "./reported.ts";

const ASCII = /[^\x80-\uffff]/g;
/** Keeps the line ends, as every second part. */
const LINE_END = /(\r\n?|\n)/;

/** Last first, so that no edit moves another. Of two that overlap, one is left for the next run. */
function inOrder(edits: readonly Edit[]): Edit[] {
  const kept: Edit[] = [];
  for (const edit of edits.toSorted((a, b) => b.line - a.line || b.column - a.column)) {
    const next = kept.at(-1);
    if (next?.line !== edit.line || edit.column + Math.max(1, edit.length) <= next.column) kept.push(edit);
  }
  return kept;
}

function edited(text: string, edits: readonly Edit[], indexIn: (line: string, edit: Edit) => number): string {
  const parts = text.split(LINE_END);
  for (const edit of inOrder(edits)) {
    const line = parts[2 * (edit.line - 1)] ?? "";
    const at = indexIn(line, edit);
    parts[2 * (edit.line - 1)] = line.slice(0, at) + edit.text + line.slice(at + edit.length);
  }
  return parts.join("");
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  return edited(text, edits, (_, { column }) => column - 1);
}

/**
 * Edits a file and leaves every other byte as it was. Places are found by counting ASCII characters, which every
 * encoding keeps. Returns false, with the file untouched, if it is no longer `text`, or the result would be wrong.
 */
export function editFile(path: string, text: string, edits: readonly Edit[]): boolean {
  const bytes = readFileSync(path);
  const encoding = sniffEncoding(bytes);
  if (encoding !== "utf-8" && bytes.length % 2 === 1) return false;
  const units = encoding === "utf-8" ? "latin1" : "utf16le";
  const swapped = (buffer: Buffer): Buffer => (encoding === "utf-16be" ? Buffer.from(buffer).swap16() : buffer);
  const lines = text.split("\n");
  const raw = edited(swapped(bytes).toString(units), edits, (rawLine, { line, column }) => {
    const before = lines[line - 1]?.slice(0, column - 1).match(ASCII)?.length ?? 0;
    return Array.from(rawLine.matchAll(ASCII))[before]?.index ?? rawLine.length;
  });
  const result = swapped(Buffer.from(raw, units));
  if (decodeText(result) !== applyEdits(text, edits)) return false;
  try {
    // In place, which keeps links and permissions.
    writeFileSync(path, result);
  } catch (error) {
    throw new InputError(`The file cannot be written (${(error as NodeJS.ErrnoException).code}).`, { file: path });
  }
  return true;
}
