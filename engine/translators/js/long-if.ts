import { assign, atom, binary, statement } from "./build.ts";
import type { Statement } from "./tree.ts";

type If = Extract<Statement, { kind: "if" }>;

/** To a parser each `else if` is nested in the one before, so a longer chain is written in parts. */
export const MOST_BRANCHES = 200;
/** No name of Perl's or Lua's has a dollar sign. */
const PART = "$part";

/** The chain as several, of which each runs only if no branch of those before it did. */
export function inParts({ branches, otherwise }: If): Statement[] {
  const parts: Statement[] = [{ kind: "declaration", word: "let", target: PART, value: atom(0) }];
  for (let index = 0; index * MOST_BRANCHES < branches.length; index++) {
    const end = (index + 1) * MOST_BRANCHES;
    const chain: If = {
      kind: "if",
      branches: branches.slice(end - MOST_BRANCHES, end),
      otherwise: end < branches.length ? [statement(assign(atom(PART), atom(index + 1)))] : otherwise,
    };
    const test = binary(atom(PART), "===", atom(index));
    parts.push(index === 0 ? chain : { kind: "if", branches: [{ test, body: [chain] }] });
  }
  return parts;
}
