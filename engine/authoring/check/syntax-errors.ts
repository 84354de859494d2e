// Finds the syntax errors after the first, by taking the broken code out and parsing again.

import { InputError } from "../../base/input/index.ts";
import { CompileError } from "../../compiler/index.ts";
import { languageOf } from "../../translators/layout.ts";
import { parseLua } from "../../translators/lua/syntax/parse.ts";
import { PerlSyntaxError } from "../../translators/perl/syntax/scanner.ts";
import { parsePerl } from "../../translators/perl/syntax/statements.ts";
import { locator } from "../../translators/translator.ts";
import { SYNTAX } from "./diagnostics/index.ts";
import { type Finding, finding, startOf } from "./finding.ts";
import { parseScript } from "./parse.ts";

const MOST_ERRORS = 10;
const STARTS_FUNCTION = /^(?:sub\s+\w|(?:local\s+)?function\s+\w|(?:export\s+)?(?:async\s+)?function\b)/;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/g;
const COMMENTS = { lua: /--.*/, perl: /(?<!\$)#.*/, javascript: /\/\/.*/ };
/** A statement goes on after a line that ends so. */
const GOES_ON = /(?:[,(.+&|=]|=\s*\{|\b(?:and|or))\s*$/;
const LUA_OUTLINES: Readonly<Record<string, string>> = {
  if: "if x then",
  elseif: "elseif x then",
  else: "else",
  end: "end",
  for: "while x do",
  while: "while x do",
  function: "function f(...)",
};

function firstError(file: string, lines: readonly string[]): Finding | undefined {
  const text = lines.join("\n");
  try {
    const language = languageOf(file);
    if (language === "lua") parseLua(text);
    else if (language === "perl") parsePerl(text);
    else parseScript(file, text);
    return undefined;
  } catch (error) {
    const at = (place: object | undefined): Finding =>
      finding(SYNTAX, { ...startOf(file), ...place }, (error as Error).message);
    if (error instanceof CompileError) return at(error.position);
    if (error instanceof PerlSyntaxError) return at(locator(text)(error.at));
    if (error instanceof InputError) return at({ line: error.line ?? 1, column: error.column ?? 1 });
    throw error;
  }
}

function codeIn(file: string, line: string): string {
  return line.replace(STRING, "0").replace(COMMENTS[languageOf(file) ?? "javascript"], "");
}

/** A line that opens and closes the same blocks as this one, and does nothing else. */
function outline(file: string, line: string): string {
  const code = codeIn(file, line).replace(/["'].*/, "");
  if (languageOf(file) === "lua")
    return Array.from(code.matchAll(/\w+/g), ([word]) =>
      Object.hasOwn(LUA_OUTLINES, word) ? LUA_OUTLINES[word] : "",
    ).join(" ");
  const parts = code.replace(/(?<=[\w>])\{[^{}]*\}/g, "").match(/[{}]|\b(?:else if|elsif|if|else)\b/g) ?? [];
  return parts.map((part) => (part.endsWith("if") ? `${part} (1)` : part)).join(" ");
}

/** Texts without the error on the line at `index`, each with the last line that its repair may have disturbed. */
function* repairs(file: string, lines: readonly string[], index: number): Generator<[string[], number]> {
  const before = lines.findLastIndex((line, at) => at < index && codeIn(file, line).trim() !== "");
  const goesOn = (at: number): boolean => GOES_ON.test(codeIn(file, lines[at] ?? ""));
  // A missing semicolon or bracket is noticed on the next line.
  for (const at of [index, before]) {
    if (at >= 0 && !goesOn(at) && !goesOn(at - 1)) yield [lines.with(at, outline(file, lines[at]!)), index + 1];
  }
  const start = lines.findLastIndex((line, at) => at <= index && STARTS_FUNCTION.test(line));
  const end = lines.findIndex((line, at) => at > index && STARTS_FUNCTION.test(line));
  if (start >= 0 && end >= 0) yield [lines.map((line, at) => (at >= start && at < end ? "" : line)), end];
}

/** An error at the end of a block may be the repair's own doing. */
function mayBeEcho({ text, line }: Finding, lines: readonly string[]): boolean {
  return (
    /end of the file|closes nothing|never closed/.test(text) ||
    (/^\s*(?:[})]|end\b|els|$)/.test(lines[line - 1] ?? "") && !/\(/.test(lines[line - 1] ?? ""))
  );
}

export function syntaxErrors(file: string, text: string, first: CompileError): Finding[] {
  const found = [finding(SYNTAX, { ...startOf(file), ...first.position }, first.message)];
  let lines = text.split("\n");
  // The translator may refuse what parses.
  if (!firstError(file, lines)) return found;
  // Whatever is taken out of a chain that is too long, its next link is too.
  if (/too deeply/.test(first.message)) return found;
  while (found.length < MOST_ERRORS) {
    const index = Math.min(found.at(-1)!.line, lines.length) - 1;
    // After a quote that is left open, nothing that the parser says can be trusted.
    const isInString = lines.slice(0, index).some((line) => /["`]/.test(codeIn(file, line)));
    const outcomes = Array.from(isInString ? [] : repairs(file, lines, index), ([repaired, last]) => ({
      repaired,
      last,
      next: firstError(file, repaired),
    }));
    if (outcomes.some(({ next, last }) => !next && last === index + 1)) break;
    const best = outcomes.find(({ next, last, repaired }) => next && next.line > last && !mayBeEcho(next, repaired));
    if (!best) break;
    found.push(best.next!);
    lines = best.repaired;
  }
  return found;
}
