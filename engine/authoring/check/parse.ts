import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Comment, Options, Program } from "acorn";
import { LineIndex } from "../../compiler/line-index.ts";
import { BoundedParser, transform } from "../../compiler/parsers.ts";
import { ECMA_VERSION, optionsFor, type Position, transpile } from "../../compiler/transpile.ts";

export interface Parsed {
  readonly program: Program;
  /** The JavaScript that the tree's offsets are in. */
  readonly code: string;
  readonly comments: readonly Comment[];
  /** Where an offset of the tree stands in the author's text. */
  locate(offset: number): Position;
  /** The same for a stretch of it. */
  span(start: number, end: number): Position & { readonly length: number };
}

/** The sandbox runs a script as a function's body, which allows what a module does not. */
const ALLOWED_IN_SCRIPTS =
  /has already been declared|^Duplicate export|^Export '.*' is not defined|^Cannot use (keyword )?'await'/;

function lineFinder(code: string): (offset: number) => Position {
  const lines = new LineIndex(code);
  return (offset: number): Position => lines.positionAt(offset);
}

/** Types and JSX are taken out, and imports and exports left in. Lines never move; columns do. */
function plainJavaScript(file: string, source: string): { code: string; locate: Parsed["locate"] } {
  if (/\.js$/i.test(file)) return { code: source, locate: lineFinder(source) };
  const usual = optionsFor(file);
  const transforms = usual.transforms.filter((name) => name !== "imports");
  const { code, sourceMap } = transform(source, {
    ...usual,
    transforms,
    filePath: file,
    sourceMapOptions: { compiledFilename: file },
  });
  const map = new TraceMap(sourceMap as ConstructorParameters<typeof TraceMap>[0]);
  const find = lineFinder(code);
  const locate = (offset: number): Position => {
    const { line, column } = find(offset);
    return { line, column: (originalPositionFor(map, { line, column: column - 1 }).column ?? 0) + 1 };
  };
  return { code, locate };
}

class LenientParser extends BoundedParser {
  hasForgiven: boolean = false;

  /** acorn's is protected. */
  public constructor(options: Options, code: string) {
    super(options, code);
  }

  raiseRecoverable(offset: number, message: string): void {
    if (!ALLOWED_IN_SCRIPTS.test(message)) throw new SyntaxError(`${message} (at ${offset})`);
    this.hasForgiven = true;
  }
}

/**
 * Parses a script as a module, or throws the `CompileError` that running it would give.
 * Gives nothing for the rare script that runs and is no module, such as one with a top-level `return`.
 */
export function parseScript(file: string, source: string): Parsed | undefined {
  let parsed: Parsed;
  let isDoubtful: boolean;
  try {
    const { code, locate } = plainJavaScript(file, source);
    const comments: Comment[] = [];
    const options = { ecmaVersion: ECMA_VERSION, sourceType: "module", ranges: true, onComment: comments } as const;
    const parser = new LenientParser(options, code);
    const span: Parsed["span"] = (start, end) => ({ ...locate(start), length: end - start });
    parsed = { program: parser.parse(), code, comments, locate, span };
    isDoubtful = parser.hasForgiven || /\bawait\b|\bimport\s*\./.test(code);
  } catch {
    transpile(file, source);
    return undefined;
  }
  if (isDoubtful) transpile(file, source);
  return parsed;
}
