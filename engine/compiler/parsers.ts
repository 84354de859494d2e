// Scripts are parsed outside the sandbox, where no fuel is counted. Each parser has one input that would take it for ever.

import { type Options, Parser, type Program } from "acorn";
import * as sucrase from "sucrase";
import stateModule from "sucrase/dist/parser/tokenizer/state.js";
import * as baseModule from "sucrase/dist/parser/traverser/base.js";
import { LineIndex } from "./line-index.ts";
import { boundNesting } from "./nesting.ts";

/** Sucrase reads an arrow function's parameters twice, so arrows nested in parameters double its work each time. */
const REREADINGS = 20;
const LEAST_REREAD_LETTERS = 1_000_000;
/** Acorn compares each new name with all the others in its scope. */
const MOST_NAMES_A_SCOPE = 5000;

// A default export of CommonJS, which loaders unwrap differently.
const { prototype: state } = "default" in stateModule ? stateModule.default : stateModule;
const { restoreFromSnapshot } = state;
const sucraseBase = Reflect.get(baseModule, "default") ?? baseModule;
let rereadable = Infinity;

state.restoreFromSnapshot = function restore(snapshot: { pos: number }): void {
  rereadable -= this.pos - snapshot.pos;
  if (rereadable < 0) throw new RangeError("out of stack space");
  restoreFromSnapshot.call(this, snapshot);
};

export function transform(source: string, options: sucrase.Options): sucrase.TransformResult {
  rereadable = LEAST_REREAD_LETTERS + REREADINGS * source.length;
  try {
    return sucrase.transform(source, options);
  } catch (error) {
    // A full stack is the one error that Sucrase gives no place.
    if (error instanceof RangeError)
      Object.assign(error, { loc: new LineIndex(source).positionAt(Math.min(sucraseBase.state.start, source.length)) });
    throw error;
  } finally {
    rereadable = Infinity;
  }
}

interface Declaring {
  declareName(name: string, kind: number, offset: number): void;
  currentScope(): Record<"var" | "lexical" | "functions", string[]>;
  raise(offset: number, message: string): never;
}

export class BoundedParser extends Parser.extend(boundNesting) {
  declareName(this: Declaring, name: string, kind: number, offset: number): void {
    (Parser.prototype as unknown as Declaring).declareName.call(this, name, kind, offset);
    const scope = this.currentScope();
    if (scope.var.length + scope.lexical.length + scope.functions.length <= MOST_NAMES_A_SCOPE) return;
    this.raise(
      offset,
      `One scope declares more than ${MOST_NAMES_A_SCOPE} names. Keep the values in an object or a list`,
    );
  }
}

export function parse(code: string, options: Options): Program {
  return BoundedParser.parse(code, options);
}
