// Perl and Lua are checked as their translations, and everything is reported in the original's place and words.

import { type FolderTranslator, originOf, type Translation } from "../../compiler/index.ts";
import { LineIndex } from "../../compiler/line-index.ts";
import type { Finding } from "./finding.ts";
import { type Parsed, parseScript } from "./parse.ts";

/** A name with its sigil and qualifiers, or a string. */
const TOKEN = /[$@%&]?\w+(?:(?:::|\.)\w+)*|"[^"\n]*"|'[^'\n]*'/y;
const WORD = /^\w+$/;

export function tokenLength(original: string, at: number): number {
  TOKEN.lastIndex = at;
  return TOKEN.exec(original)?.[0].length ?? 1;
}

/** Throws a `CompileError`, as `parseScript` does. */
export function parseTranslation(file: string, original: string, translation: Translation): Parsed | undefined {
  const parsed = parseScript(`${file}.js`, translation.code);
  const lines = new LineIndex(original);
  const span: Parsed["span"] = (start, end) => {
    const origin = originOf(translation, start);
    const text = translation.code.slice(start, end);
    const position = lines.positionAt(origin);
    const rest = original.slice(origin, lines.starts[position.line]);
    const index = WORD.test(text) ? rest.search(new RegExp(`\\b${text}\\b`)) : -1;
    if (index < 0) return { ...position, length: tokenLength(original, origin) };
    return { line: position.line, column: position.column + index, length: text.length };
  };
  return parsed && { ...parsed, span, locate: (offset) => lines.positionAt(originOf(translation, offset)) };
}

export function inOwnWords(findings: readonly Finding[], translator: FolderTranslator | undefined): Finding[] {
  return findings.map((found) =>
    translator ? { ...found, text: translator.rephrase(found.file, found.text) } : found,
  );
}
