import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Program } from "acorn";
import type { Options } from "sucrase";
import { parse, transform } from "./parsers.ts";

/** Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A script that cannot be used at all. */
export class CompileError extends Error {
  constructor(
    message: string,
    readonly file: string,
    readonly position: Position,
    readonly source: string,
    readonly kind: "syntax" | "limit" = "syntax",
  ) {
    super(message);
  }
}

export const ECMA_VERSION = 2024;
export const START: Position = { line: 1, column: 1 };

export function optionsFor(file: string): Options {
  const typed = /\.tsx?$/i.test(file) ? (["typescript"] as const) : [];
  const jsx = /\.tsx$/i.test(file) ? (["jsx"] as const) : [];
  return {
    transforms: ["imports", ...typed, ...jsx],
    disableESTransforms: true,
    jsxRuntime: "automatic",
    jsxImportSource: "questhost/ui",
    production: true,
  };
}

/** Gives the place in the source of a position in the transpiled code. Lines never move; columns do. */
export function sourceMapper(file: string, source: string): (position: Position) => Position {
  const options = { ...optionsFor(file), filePath: file, sourceMapOptions: { compiledFilename: file } };
  const map = new TraceMap(transform(source, options).sourceMap as ConstructorParameters<typeof TraceMap>[0]);
  return ({ line, column }: Position): Position => {
    const original = originalPositionFor(map, { line, column: Math.max(0, column - 1) });
    return { line, column: (original.column ?? 0) + 1 };
  };
}

interface ParserError extends Error {
  readonly loc?: Position;
}

function sentence({ message }: ParserError): string {
  if (/'await' outside/.test(message)) return "`await` needs an async function. Write `async function` here.";
  if (/call stack|stack space/i.test(message)) return "The code is nested too deeply.";
  return `${message.replace(/\s*\(\d+:\d+\)$/, "").replace(/\.$/, "")}.`;
}

/** A parser that knows the mode reports `await` in a plain function as just that. */
function explain(code: string, error: ParserError): ParserError {
  try {
    parse(code, { ecmaVersion: ECMA_VERSION, sourceType: "module" });
  } catch (asModule) {
    return asModule as ParserError;
  }
  return Object.assign(error, { message: "'await' outside an async function" });
}

/** Strips types and turns imports and exports into calls and assignments. */
export function transpile(file: string, source: string): { code: string; program: Program } {
  let code: string;
  try {
    code = transform(source, optionsFor(file)).code.replace(/^#!/, "//");
  } catch (error) {
    throw new CompileError(sentence(error as ParserError), file, (error as ParserError).loc ?? START, source);
  }
  try {
    return { code, program: parse(code, { ecmaVersion: ECMA_VERSION }) };
  } catch (first) {
    const error = explain(code, first as ParserError);
    const { line, column } = error.loc ?? { line: 1, column: 0 };
    throw new CompileError(sentence(error), file, sourceMapper(file, source)({ line, column: column + 1 }), source);
  }
}
