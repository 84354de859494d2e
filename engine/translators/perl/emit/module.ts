import type * as js from "../../js/index.ts";
import { PerlSyntaxError } from "../syntax/scanner.ts";
import type { Block, Statement } from "../syntax/tree.ts";
import { declare } from "./assignments.ts";
import { statements } from "./statements.ts";
import { captureRecord } from "./subs.ts";
import type { Translation } from "./translation.ts";

/** The whole file: its opening comment, imports, the package's variables and its code. */
export function moduleOf(t: Translation, file: Block): js.Statement[] {
  // Older Perls take what `refused` reports, but none takes this.
  for (const { sigil, name, at } of t.program.undeclared.values()) {
    throw new PerlSyntaxError(
      `${sigil}${name} is not declared, and "use strict" holds. Declare it with my or our.`,
      at,
    );
  }
  const body = statements(t, { statements: withoutFinalTruth(file.statements), isFile: true });
  const variables = packageVariables(t);
  const headerEnd = headerLength(body);
  const sections = [body.slice(0, headerEnd), importsOf(t), variables, body.slice(headerEnd), t.lifted];
  for (const [first] of sections) if (first) first.blankBefore = true;
  return sections.flat();
}

/** Perl wants a file to end on a true value. Code after a top-level `return` never runs, but its subs exist. */
function withoutFinalTruth(all: Statement[]): Statement[] {
  const end = all.findIndex((each) => each.kind === "expression" && each.expression.kind === "return");
  return all.filter(({ kind }, index) => end < 0 || index < end || kind === "sub" || kind === "comment");
}

/** The comments at the top describe the file, and stay above the imports. */
function headerLength(body: js.Statement[]): number {
  const end = body.findIndex((each) => each.kind !== "comment" || /^(?:FIXME|NOT CONVERTED)/.test(each.text));
  return end < 0 ? body.length : end;
}

function packageVariables(t: Translation): js.Statement[] {
  const hoisted = t.program.variables.filter((variable) => variable.hoisted && t.isMentioned(variable));
  const declarations = hoisted.map((variable): js.Statement => {
    const trailing = variable.exported
      ? "Stays from the last event that set it."
      : variable.isQglobal
        ? "A quest global. Stays from the last event that had it."
        : undefined;
    return { ...declare(t, variable), trailing };
  });
  return t.program.usesCaptures ? [captureRecord(t), ...declarations] : declarations;
}

function importsOf(t: Translation): js.Statement[] {
  return [...t.imports]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([from, names]) => ({
      kind: "import",
      from,
      names: [...names].map(([name, alias]) => (name === alias ? name : `${name} as ${alias}`)).sort(),
    }));
}
